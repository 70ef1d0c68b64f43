"""What a CPU would do in the SoC of soc.py, which runs this file with cocotb.

It puts a frame's LLRs into the RAM, starts the decoder, waits, and reads the payload and the
verdict. Each answer must equal the model's.
"""

import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cocotb
import numpy as np
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge
from numpy.typing import NDArray

import fpgen

WORD = 4  # the bytes of a word
PAYLOAD_OFFSET = 4096  # where in the RAM the payload goes
# Parts of a control word.
DCI = 1
UCI = 2
OWN_SCALE = 1 << 3
# The bits of the register `flags`.
BUSY = 1
OK = 2
ILLEGAL = 4
RIVAL = 8
OURS = 0x4601  # our RNTI


@dataclass
class Answer:
    """What the decoder leaves in the RAM and in its registers."""

    payload: NDArray[np.uint8]
    flags: int
    metric: int


class Host:
    """Reads and writes the SoC's bus, as a little-endian CPU does."""

    def __init__(self, dut: Any) -> None:
        self.dut = dut
        addresses = json.loads(Path(os.environ["CSR_JSON"]).read_text())
        self.registers = {name: own["addr"] for name, own in addresses["csr_registers"].items()}
        self.ram = addresses["memories"]["sram"]["base"]

    async def access(self, address: int, value: int | None = None) -> int:
        """One cycle of Wishbone: a write if there is a value, or else a read."""
        dut = self.dut
        dut.host_adr.value = address // WORD
        dut.host_we.value = value is not None
        dut.host_dat_w.value = value or 0
        dut.host_sel.value = (1 << WORD) - 1
        dut.host_cyc.value = 1
        dut.host_stb.value = 1
        await RisingEdge(dut.clk)
        while not dut.host_ack.value:
            await RisingEdge(dut.clk)
        word = int(dut.host_dat_r.value) if value is None else value
        dut.host_cyc.value = 0
        dut.host_stb.value = 0
        await RisingEdge(dut.clk)
        return word

    async def decode(self, control: int, llrs: NDArray[np.int8], bits: int) -> Answer:
        """Has the SoC decode a frame whose payload has so many bits."""
        for index, word in enumerate(np.pad(llrs, (0, -len(llrs) % WORD)).view("<u4")):
            await self.access(self.ram + WORD * index, int(word))

        # LiteX keeps the upper word of a long register first.
        await self.access(self.registers["decoder_control"], control >> 32)
        await self.access(self.registers["decoder_control"] + WORD, control & 0xFFFF_FFFF)
        await self.access(self.registers["decoder_llrs"], self.ram)
        await self.access(self.registers["decoder_payload"], self.ram + PAYLOAD_OFFSET)
        await self.access(self.registers["decoder_start"], 1)
        while (flags := await self.access(self.registers["decoder_flags"])) & BUSY:
            await ClockCycles(self.dut.clk, 50)

        status = await self.access(self.registers["decoder_status"])
        offsets = range(PAYLOAD_OFFSET, PAYLOAD_OFFSET + (bits + 7) // 8, WORD)
        words = np.array([await self.access(self.ram + offset) for offset in offsets], "<u4")
        payload = np.unpackbits(words.view(np.uint8), count=bits, bitorder="little")
        return Answer(payload, flags, metric=status >> 8 & 0xFF)


def received(sender: fpgen.Code, noise: float, seed: int) -> NDArray[np.int8]:
    """The LLRs of a random message."""
    random = np.random.default_rng(seed)
    symbols = 1.0 - 2.0 * sender.encode(random.integers(2, size=sender.k))
    return np.clip(np.round(24 * random.normal(symbols, noise)), -127, 127).astype(np.int8)


async def show(
    host: Host, name: str, channel: int, code: fpgen.Code, llrs: NDArray[np.int8]
) -> None:
    """Decodes a frame, checks the answer against the model, and prints it."""
    control = OURS << 48 | code.e << 32 | code.k << 16 | OWN_SCALE | channel
    answer = await host.decode(control, llrs, code.k)
    model = code.decode(llrs, scale="auto")
    assert (answer.payload == model.bits).all() and answer.metric == model.metric
    assert answer.flags == OK * bool(model.ok) + RIVAL * bool(model.rival)
    verdict = "fails" if not model.ok else "passes, with a rival" if model.rival else "passes"
    print(f"{name}: {np.packbits(answer.payload).tobytes().hex()} {verdict}")


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def decode_some_frames(dut: Any) -> None:
    host = Host(dut)
    dut.host_cyc.value = 0
    dut.host_stb.value = 0
    dut.rst.value = 1
    Clock(dut.clk, 10, unit="ns").start()
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0

    design = os.environ["DESIGN"]
    dci = fpgen.Code(design=design, nr="dci", k=40, e=216, rnti=OURS)
    neighbour = fpgen.Code(nr="dci", k=40, e=216, rnti=OURS ^ 0x8000)
    uci = fpgen.Code(design=design, nr="uci", k=24, e=70)
    await show(host, "our DCI", DCI, dci, received(dci, noise=0.9, seed=1))

    # With this seed, the noise makes the neighbour's message pass as ours.
    await show(host, "a neighbour's DCI", DCI, dci, received(neighbour, noise=0.9, seed=14))

    # An illegal control word does the next frame no harm.
    answer = await host.decode(0, np.zeros(0, np.int8), bits=1)
    assert answer.flags == ILLEGAL
    await show(host, "a UCI", UCI, uci, received(uci, noise=0.5, seed=1))
