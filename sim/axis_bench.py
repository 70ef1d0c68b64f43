"""Tests a design's AXI4-Stream wrapper as an outside client would, with cocotb under Icarus.

Usage: axis_bench.py DESIGN LLRS_A_BEAT [CODE ...], where each CODE is the code options, in one
word, to run on a recursive design. Expected bits come from `fpgen decode`, found on the PATH.
"""

import itertools
import json
import os
import random
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cocotb
from bench_tools import fpgen, packed, run, stalls, start_streams
from cocotb.triggers import ClockCycles, RisingEdge
from cocotbext.axi import AxiStreamSink, AxiStreamSource

FRAMES = 12


@dataclass
class Case:
    """A code, with packets to send and the packets that must come back."""

    program: list[int]
    n: int
    cycles: int
    latency: int
    is_exact: bool  # the list engine's cycles are an estimate, and a systematic code's packing adds
    sent: list[bytes]
    wanted: list[bytes]
    crc_ok: list[bool]


def make_case(design: str, code: list[str]) -> Case:
    """Noisy frames, some of which saturate, with the model's answers."""
    if code:
        facts = json.loads(fpgen("program", "--hardware", design, "--json", *code))
    else:
        facts = json.loads((Path(design) / "design.json").read_text())
    noise = random.Random(1)
    options = ["--design", design, *code]
    messages = ["".join(noise.choices("01", k=facts["k"])) for _ in range(FRAMES)]
    words = fpgen("encode", *options, text="\n".join(messages)).split()
    frames = [
        [max(-128, min(127, round(gain * noise.gauss(1 - 2 * int(bit), 0.7)))) for bit in word]
        for word, gain in zip(words, itertools.cycle([facts["input_scale"], 2, 90]))
    ]
    text = "\n".join(" ".join(map(str, frame)) for frame in frames)
    status = ["--status"] if "crc" in facts else []
    lines = [line.split() for line in fpgen("decode", *options, *status, text=text).splitlines()]
    decoded = [line[0] for line in lines]
    return Case(
        program=facts.get("words", []),
        n=facts["n"],
        cycles=facts.get("cycles") or facts["interval"],
        latency=facts.get("latency") or 2 * facts["cycles"],
        is_exact="latency" in facts and not (code and facts["systematic"]),
        sent=[bytes(llr & 0xFF for llr in frame) for frame in frames],
        wanted=[packed(bits) for bits in decoded],
        crc_ok=[line[1] == "ok" for line in lines if status],
    )


class Client:
    """Both sides of the wrapper, and a watch on its rules."""

    def __init__(self, dut: Any, source: AxiStreamSource, sink: AxiStreamSink) -> None:
        self.dut = dut
        self.source = source
        self.sink = sink
        self.cycle = 0
        self.flagged = 0
        design, *codes = json.loads(os.environ["BENCH"])
        self.cases = [make_case(design, code.split()) for code in codes or [""]]

    @classmethod
    async def start(cls, dut: Any) -> "Client":
        if hasattr(dut, "cfg_we"):
            dut.cfg_we.value = 0
        client = cls(dut, *await start_streams(dut))
        dut.aresetn.value = 1
        cocotb.start_soon(client.watch())
        return client

    async def watch(self) -> None:
        """A beat that is not taken stays as it is."""
        dut = self.dut
        waiting = None
        while True:
            await RisingEdge(dut.aclk)
            self.cycle += 1
            self.flagged += int(dut.tlast_error.value)
            beat = None
            if dut.m_axis_tvalid.value:
                beat = (int(dut.m_axis_tdata.value), int(dut.m_axis_tlast.value))
            assert waiting in (None, beat) or not dut.aresetn.value
            waiting = None if dut.m_axis_tready.value else beat

    async def configure(self, case: Case) -> None:
        await ClockCycles(self.dut.aclk, 2)
        for address, word in enumerate(case.program):
            assert self.dut.idle.value
            self.dut.cfg_we.value = 1
            self.dut.cfg_addr.value = address
            self.dut.cfg_data.value = word
            await RisingEdge(self.dut.aclk)
            self.dut.cfg_we.value = 0

    def send(self, packets: list[bytes]) -> None:
        for packet in packets:
            # The spare bytes of the last beat must be ignored.
            self.source.send_nowait(packet + b"\x95" * (-len(packet) % self.source.byte_lanes))

    async def expect(self, packets: list[bytes]) -> None:
        for packet in packets:
            padding = bytes(-len(packet) % self.sink.byte_lanes)
            assert bytes((await self.sink.recv()).tdata) == packet + padding

    async def expect_no_more(self, case: Case) -> None:
        await ClockCycles(self.dut.aclk, 2 * case.latency + 10)
        assert self.sink.empty() and not self.dut.m_axis_tvalid.value


test = cocotb.test(timeout_time=2, timeout_unit="ms")


@test
async def both_sides_stall(dut: Any) -> None:
    client = await Client.start(dut)
    for case, shares in itertools.product(client.cases, [(0.4, 0.4), (0.0, 0.9)]):
        await client.configure(case)
        client.source.set_pause_generator(stalls(1, shares[0]))
        client.sink.set_pause_generator(stalls(2, shares[1]))
        client.send(case.sent)
        await client.expect(case.wanted)
        await client.expect_no_more(case)
    assert client.flagged == 0


@test
async def tuser_is_the_flag_of_a_crc(dut: Any) -> None:
    client = await Client.start(dut)
    case = client.cases[0]
    assert hasattr(dut, "m_axis_tuser") == (set(case.crc_ok) == {False, True})
    await client.configure(case)
    client.sink.set_pause_generator(stalls(4, 0.5))
    client.send(case.sent[: len(case.crc_ok)])
    for holds in case.crc_ok:
        assert (await client.sink.recv(compact=False)).tuser[-1] == holds


@test
async def ready_drops_on_the_last_beat_until_all_is_full(dut: Any) -> None:
    client = await Client.start(dut)
    case = client.cases[0]
    await client.configure(case)
    beats = -(-len(case.wanted[0]) // client.sink.byte_lanes)
    # Here ready is driven by hand, since the sink reacts a cycle late.
    client.sink.assert_reset(True)
    client.send(case.sent * 4)
    taken = b""
    for beat in range(beats):
        if beat == beats - 1:
            dut.m_axis_tready.value = 0
            await ClockCycles(dut.aclk, 50 * (case.latency + len(case.sent[0]) // 8))
            assert dut.m_axis_tlast.value and not dut.s_axis_tready.value
        dut.m_axis_tready.value = 1
        await RisingEdge(dut.aclk)
        while not dut.m_axis_tvalid.value:
            await RisingEdge(dut.aclk)
        taken += int(dut.m_axis_tdata.value).to_bytes(client.sink.byte_lanes, "little")
    dut.m_axis_tready.value = 0
    assert taken.startswith(case.wanted[0])
    client.sink.assert_reset(False)
    client.sink.set_pause_generator(stalls(3, 0.5))
    await client.expect((case.wanted * 4)[1:])
    await client.expect_no_more(case)


@test
async def a_wrong_tlast_is_flagged_and_the_next_frame_is_right(dut: Any) -> None:
    client = await Client.start(dut)
    faults = 0
    lanes = client.source.byte_lanes
    for case in client.cases:
        await client.configure(case)
        good = case.sent[0]
        early = [good[:lanes], good[:-lanes]] if len(good) > lanes else []
        for bad in [*early, good + bytes(lanes), good * 2 + bytes(lanes)]:
            client.send([good, bad, case.sent[1]])
            await client.expect(case.wanted[:2])
            faults += 1
            assert client.flagged == faults
        await client.expect_no_more(case)


@test
async def nothing_stale_follows_a_reset(dut: Any) -> None:
    client = await Client.start(dut)
    case = client.cases[0]
    await client.configure(case)
    for cycles in [2, case.latency + 3, 5 * case.latency]:
        client.sink.pause = True
        client.send(case.sent)
        await ClockCycles(dut.aclk, cycles)
        client.source.clear()
        dut.aresetn.value = 0
        await RisingEdge(dut.aclk)
        dut.aresetn.value = 1
        client.sink.pause = False
        client.send(case.sent[5:7])
        await client.expect(case.wanted[5:7])
        await client.expect_no_more(case)


@test
async def no_throughput_is_lost(dut: Any) -> None:
    client = await Client.start(dut)
    for case in (case for case in client.cases if case.is_exact):
        await client.configure(case)
        client.send(case.sent * 4)
        await client.expect(case.wanted)
        start = client.cycle
        await client.expect(case.wanted * 3)
        # A beat with several copies of a repeated codeword takes a cycle for each.
        lanes = min(client.source.byte_lanes, case.n) if case.program else client.source.byte_lanes
        assert client.cycle - start == 3 * FRAMES * max(case.cycles, -(-len(case.sent[0]) // lanes))


if __name__ == "__main__":
    sys.exit(not run(__file__, sys.argv[1], "_axis", sys.argv[3:], LLRS=sys.argv[2]))
