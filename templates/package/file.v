{% for line in origin -%}
// {=line=}
{% endfor -%}
// This file may be used, changed and passed on without conditions.

`timescale 1ns / 1ps
`default_nettype none

{=body=}

`default_nettype wire

