"""Tests the stream wrapper of a decoder with retries, with cocotb under Icarus.

Usage: tag_bench.py DESIGN LLRS_A_BEAT. It reads tkeep, and most frames fail their first try.
The design must have a monitor.
"""

import json
import os
import sys
from typing import Any

import cocotb
import numpy as np
from bench_tools import run, stalls, start_streams
from cocotb.triggers import ClockCycles, RisingEdge
from cocotbext.axi import AxiStreamFrame

import fpgen

FRAMES = 60


@cocotb.test(timeout_time=2, timeout_unit="ms")
async def every_frame_comes_out_once_with_its_tag(dut: Any) -> None:
    code = fpgen.Code(design=json.loads(os.environ["BENCH"])[0])
    random = np.random.default_rng(1)
    symbols = 1.0 - 2.0 * code.encode(random.integers(2, size=(FRAMES, code.k)))
    llrs = np.round(code.input_scale * random.normal(symbols, 0.85)).astype(np.int8)
    wanted = code.decode(llrs)
    assert (
        (wanted.passes > 1).mean() > 0.5
        and (wanted.ok & (wanted.passes > 1)).any()
        and not wanted.ok.all()
    )

    dut.give_up.value = 0
    source, sink = await start_streams(dut)
    sink.set_pause_generator(stalls(1, 0.4))
    source.log.setLevel("ERROR")  # a reset would print each frame that it cuts off
    # The first round is cut off by a reset.
    for count in [FRAMES // 3, FRAMES]:
        dut.aresetn.value = 1
        await RisingEdge(dut.aclk)
        for tag, frame in enumerate(llrs):
            source.send_nowait(AxiStreamFrame(frame.tobytes(), tid=tag))
            # A packet that lacks its last byte is dropped.
            source.send_nowait(AxiStreamFrame(frame.tobytes()[:-1], tid=FRAMES))
        tags = []
        for _ in range(count):
            packet = await sink.recv(compact=False)
            tag = packet.tid[-1]
            bits = np.unpackbits(np.array(packet.tdata, np.uint8), bitorder="little")
            assert (bits[: code.k] == wanted.bits[tag]).all() and packet.tuser[-1] == wanted.ok[tag]
            tags.append(tag)
        if count < FRAMES:
            source.clear()
            dut.aresetn.value = 0
            await RisingEdge(dut.aclk)
            sink.clear()
    await ClockCycles(dut.aclk, 200)
    assert sorted(tags) == list(range(FRAMES)) != tags and sink.empty()


async def counts_of_messages(dut: Any, counts: list[int]) -> None:
    """Appends m_axis_flips of each message."""
    while True:
        await RisingEdge(dut.aclk)
        if dut.m_axis_tvalid.value and dut.m_axis_tready.value and dut.m_axis_tlast.value:
            counts.append(int(dut.m_axis_flips.value))


@cocotb.test(timeout_time=2, timeout_unit="ms")
async def a_core_that_gives_up_keeps_the_order_and_wrong_signs_are_counted(dut: Any) -> None:
    code = fpgen.Code(design=json.loads(os.environ["BENCH"])[0])
    random = np.random.default_rng(1)
    llrs = 9 - 18 * code.encode(random.integers(2, size=(FRAMES, code.k))).astype(np.int8)
    # Of every four frames, one is noise. The others have no, one and two weak and wrong signs.
    llrs[0::4] = random.integers(-9, 10, llrs[0::4].shape)
    llrs[2::4, :1] //= -9
    llrs[3::4, :2] //= -9
    assert (code.decode(llrs).passes > 1).any()

    dut.give_up.value = 1
    source, sink = await start_streams(dut)
    dut.aresetn.value = 1
    await RisingEdge(dut.aclk)
    counts: list[int] = []
    cocotb.start_soon(counts_of_messages(dut, counts))
    for tag, frame in enumerate(llrs):
        source.send_nowait(AxiStreamFrame(frame.tobytes(), tid=tag))
    tags = [(await sink.recv(compact=False)).tid[-1] for _ in llrs]
    await RisingEdge(dut.aclk)
    assert tags == list(range(FRAMES))
    assert [set(counts[first::4]) for first in (1, 2, 3)] == [{0}, {1}, {2}]


if __name__ == "__main__":
    parameters = {"LLRS": sys.argv[2], "KEEP_ENABLE": "1", "GIVE_UP_ENABLE": "1"}
    sys.exit(not run(__file__, sys.argv[1], "_axis", [], **parameters))
