"""Tests a 5G NR decoder and its encoder as an outside client would, with cocotb under Icarus.

Usage: nr_bench.py DESIGN. The control words are made here, from the documented fields.
"""

import json
import os
import random
import sys
from dataclasses import dataclass
from typing import Any

import cocotb
from bench_tools import fpgen, packed, run, source_at, stalls, start_streams
from cocotb.triggers import ClockCycles, RisingEdge

CHANNELS = ["pbch", "dci", "uci"]


@dataclass
class Frame:
    """A control word, its packet, and what must come back."""

    control: int
    packet: bytes
    answer: bytes = b"\0"
    tuser: int = 2


def frame(is_encoder: bool, channel: str, a: int, e: int, rnti: int = 0) -> Frame:
    """A random payload, to be encoded, or to be decoded from light noise."""
    noise = random.Random(a)
    control = rnti << 48 | e << 32 | a << 16 | CHANNELS.index(channel)
    payload = "".join(noise.choices("01", k=a))
    options = f"--nr {channel} --k {a} --e {e} --rnti {rnti}".split()
    sent = fpgen("encode", *options, text=payload).strip()
    if is_encoder:
        return Frame(control, packed(payload), packed(sent), 0)
    llrs = bytes(round(noise.gauss(8 - 16 * int(bit), 3)) & 0xFF for bit in sent)
    return Frame(control, llrs, packed(payload), 1)


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def faults_and_stalls_harm_no_frame(dut: Any) -> None:
    source, sink = await start_streams(dut)
    controls = source_at(dut, "s_axis_ctrl")
    for seed, stream in enumerate([controls, source, sink]):
        stream.set_pause_generator(stalls(seed, 0.3))
        stream.log.setLevel("ERROR")  # a reset would print each frame that it cuts off

    is_encoder = json.loads(os.environ["BENCH"])[1] == "_encoder"
    dci = frame(is_encoder, "dci", 40, 108, 0xBEEF)
    frames = [
        dci,
        Frame(dci.control | 3, dci.packet),
        frame(is_encoder, "uci", 14, 61),
        Frame(dci.control, dci.packet[: source.byte_lanes]),
        Frame(dci.control, dci.packet * 2),
        Frame(dci.control, dci.packet[:-1]),
        frame(is_encoder, "pbch", 32, 864),
    ]
    # The first round is cut off by a reset.
    for is_cut in [True, False]:
        dut.aresetn.value = 1
        await RisingEdge(dut.aclk)
        for own in frames:
            controls.send_nowait(own.control.to_bytes(8, "little"))
            source.send_nowait(own.packet)
        for own in frames[: 1 if is_cut else None]:
            received = await sink.recv(compact=False)
            assert (bytes(received.tdata), received.tuser[-1]) == (own.answer, own.tuser)
        if is_cut:
            controls.clear()
            source.clear()
            dut.aresetn.value = 0
            await RisingEdge(dut.aclk)
            sink.clear()
    await ClockCycles(dut.aclk, 100)
    assert sink.empty() and not dut.m_axis_tvalid.value


if __name__ == "__main__":
    sys.exit(
        not all(run(__file__, sys.argv[1], top, [top], KEEP_ENABLE="1") for top in ["", "_encoder"])
    )
