"""Tests the stream wrapper of a decoder with retries, with cocotb under Icarus.

Usage: tag_bench.py DESIGN LLRS_A_BEAT. It reads tkeep, and most frames fail their first try.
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


if __name__ == "__main__":
    sys.exit(not run(__file__, sys.argv[1], "_axis", [], LLRS=sys.argv[2], KEEP_ENABLE="1"))
