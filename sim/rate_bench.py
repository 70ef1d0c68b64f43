"""Tests that the stream wrapper of a decoder with retries is as fast as its core, under Icarus.

Usage: rate_bench.py DESIGN LLRS_A_BEAT. Every frame fails all its tries, and the sink never stalls.
"""

import json
import os
import sys
from typing import Any

import cocotb
import numpy as np
from bench_tools import PERIOD_NS, run, start_streams
from cocotb.triggers import RisingEdge
from cocotb.utils import get_sim_time
from cocotbext.axi import AxiStreamFrame

import fpgen

FRAMES = 200


@cocotb.test(timeout_time=2, timeout_unit="ms")
async def frames_of_noise_come_at_the_rate_of_their_beats_or_their_passes(dut: Any) -> None:
    code = fpgen.Code(design=json.loads(os.environ["BENCH"])[0])
    random = np.random.default_rng(1)
    noise = random.integers(-15, 16, size=(4 * FRAMES, code.e), dtype=np.int8)
    failing = noise[~code.decode(noise).ok][:FRAMES]
    assert len(failing) == FRAMES

    source, sink = await start_streams(dut)
    dut.aresetn.value = 1
    await RisingEdge(dut.aclk)
    began = get_sim_time("ns")
    for frame in failing:
        source.send_nowait(AxiStreamFrame(frame.tobytes()))
    for _ in failing:
        await sink.recv()
    cycles = (get_sim_time("ns") - began) / PERIOD_NS

    # The last frame still has to get through, and the first ones may wait for their slots.
    beats = int(dut.IN_BEATS.value)
    passes = code.retries + 2
    latency = int(dut.LATENCY.value)
    allowed = FRAMES * max(beats, passes) + 2 * (passes * latency + beats)
    print(f"{FRAMES} frames in {cycles} cycles, of {allowed} allowed")
    assert cycles <= allowed


if __name__ == "__main__":
    sys.exit(not run(__file__, sys.argv[1], "_axis", [], LLRS=sys.argv[2]))
