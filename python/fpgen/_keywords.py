"""The keywords of each call, for editors and type checkers. None leaves a keyword out."""

from __future__ import annotations

import builtins
import inspect
import os
import textwrap
from collections.abc import Callable, Sequence, Set
from typing import Any, Literal, TypedDict, TypeVar

from numpy.typing import ArrayLike

from . import _core

Function = TypeVar("Function", bound=Callable[..., Any])


class CodeKeywords(TypedDict, total=False):
    """What chooses a code and its decoder."""

    n: int | None
    """The mother length, a power of two."""
    k: int | None
    """The message's length, without the CRC."""
    e: int | None
    """The bits that are sent."""
    n_max: int | None
    """A bound on the mother length that follows from e."""
    construction: Literal["optimal", "reallocate", "plain", "compact"] | None
    """Only "plain" gives an ordinary polar code, which other decoders take."""
    ranking: Literal["ga", "pw", "nr"] | ArrayLike | None
    """The order of reliability: by its name, as all positions in order, or as reliabilities."""
    ranking_file: str | os.PathLike[str] | None
    """That order, from a file."""
    design_snr: float | None
    """The Eb/N0 in dB that the code is designed for."""
    design_bler: float | None
    """The block error rate that code and decoder are designed for."""
    frozen: ArrayLike | Set[int] | None
    """The frozen positions of an ordinary polar code, or a mask that is true for them."""
    frozen_file: str | os.PathLike[str] | None
    """That set, from a file."""
    frozen_means: Literal["frozen", "info"] | None
    """Which positions that set names."""
    frozen_base: Literal[0, 1] | None
    """Its first index."""
    frozen_order: Literal["natural", "reversed"] | None
    """Its bit order."""
    layout: str | None
    """The leaves, as in "rep:16 spc:16"."""
    nodes: Literal["paper", "soft"] | None
    """The node types."""
    crc: str | int | None
    """A name such as "crc11", or a polynomial with its top term such as 0x107. It is no length."""
    crc_init: Literal["zeros", "ones"] | None
    """What the CRC's register starts at."""
    list: int | None
    """The decoder's paths."""
    retries: int | None
    """More tries of a frame whose CRC fails."""
    nr: Literal["pbch", "dci", "uci", "bch", "pdcch", "pucch", "pusch"] | None
    """The whole chain of this 5G NR channel."""
    core: bool
    """With nr: the model of the 5G NR core, and not that of an unrolled decoder."""
    rnti: int | str | None
    """The RNTI of a DCI, or "any"."""
    cell_id: int | None
    """With PBCH: the message is the broadcast block of this cell."""
    l_max: Literal[4, 8, 64] | None
    """That cell's most beams."""
    systematic: bool
    """Whether the message appears in the codeword."""
    channel_bits: int | None
    """The width of a channel LLR."""
    internal_bits: int | None
    """The width of every internal LLR."""
    input_scale: int | None
    """The LLR of a noiseless symbol."""
    target: Literal["asic", "xilinx", "ecp5"] | None
    """What the decoder is shaped for. It may change the arithmetic."""
    part: str | None
    """The FPGA that it must fit, which implies the target."""
    preset: Literal["paper"] | None
    """A named set of options."""
    design: str | os.PathLike[str] | None
    """The directory of a generated design, whose model it is."""


class SimulationKeywords(TypedDict, total=False):
    """How a code is simulated."""

    errors: builtins.float | None
    """The frame errors that end a point."""
    frames: builtins.float | None
    """The frames that end it."""
    shard: str | None
    """A share of the work, as in "2/8"."""
    float: bool
    """Decode in floating point."""
    scalar: bool
    """Use the golden decoder, and not the SIMD lanes."""
    no_uniqueness: bool
    """Leave the uniqueness circuit out."""
    threads: int | None
    """The threads; by default one for each core."""
    simd: Literal["portable", "avx2", "avx512"] | None
    """The vector instructions."""
    seed: int | None
    """The seed."""


class _GeneratorKeywords(TypedDict, total=False):
    name: str | None
    """The core's module."""
    axis_llrs: int | None
    """The LLRs of a beat of the input stream."""


class UnrollKeywords(_GeneratorKeywords, total=False):
    """What shapes an unrolled decoder."""

    latency: int | None
    """The most cycles of latency."""
    interval: int | None
    """The fewest cycles between frames."""
    delay_lines: Literal["shift", "ram", "ring"] | None
    """What long delay lines are made of."""
    monitor: bool
    """Add the output out_flips."""
    without: str | Sequence[str] | None
    """The generator's ideas that are left out: "borrowing" or "speculation"."""
    max_luts: float | None
    """The most LUTs of an FPGA."""
    max_flip_flops: float | None
    """The most flip-flops."""
    max_block_rams: float | None
    """The most tiles of block RAM."""
    target: Literal["asic", "xilinx", "ecp5"] | None
    """Better given to Code, since it may change the arithmetic."""
    part: str | None
    """Better given to Code, since it implies the target."""


class RecursiveKeywords(_GeneratorKeywords, total=False):
    """What shapes a programmable decoder."""

    n_max: int | None
    """The longest mother code."""
    lanes: int | None
    """The PEs."""
    list: int | None
    """Build it on the list engine, with so many paths."""
    nodes: Literal["paper", "soft"] | None
    """The node types."""
    channel_bits: int | None
    """The width of a channel LLR."""
    internal_bits: int | None
    """The width of every internal LLR."""


class NrKeywords(_GeneratorKeywords, total=False):
    """What shapes a 5G NR core."""

    list: int | None
    """The decoder's paths."""
    profile: Literal["fast", "small"] | None
    """Several frames at once, or one."""
    lanes: int | None
    """The PEs that a frame's paths share."""
    axis_out_bytes: int | None
    """The bytes of a beat of bits."""


def shown(call: str, keywords: type) -> Callable[[Function], Function]:
    """Shows a call's keywords to help() and to notebooks, with the command's own help for each."""

    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        *parameters, _options = signature.parameters.values()
        for name, hint in keywords.__annotations__.items():
            text = getattr(hint, "__forward_arg__", hint)
            kind = inspect.Parameter.KEYWORD_ONLY
            parameters.append(inspect.Parameter(name, kind, default=None, annotation=text))
        vars(function)["__signature__"] = signature.replace(parameters=parameters)
        lines = [inspect.cleandoc(function.__doc__ or ""), ""]
        for name, text in _core.keywords(call):
            lines += textwrap.wrap(f"{name}: {text}", 88, subsequent_indent="    ")
        function.__doc__ = "\n".join(lines)
        return function

    return decorate
