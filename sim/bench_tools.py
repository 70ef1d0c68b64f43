"""What the cocotb benches share."""

import json
import random
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from cocotb.clock import Clock
from cocotb.triggers import RisingEdge
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamSink, AxiStreamSource

PERIOD_NS = 10


def fpgen(*arguments: str, text: str = "") -> str:
    """What a command prints. fpgen is found on the PATH."""
    return subprocess.check_output(["fpgen", *arguments], input=text, text=True)


def packed(bits: str) -> bytes:
    """A line of 0 and 1 as a packet, from bit 0 of byte 0."""
    return int(bits[::-1], 2).to_bytes((len(bits) + 7) // 8, "little")


def stalls(seed: int, share: float) -> Iterator[bool]:
    """Pauses at random, in bursts."""
    noise = random.Random(seed)
    while True:
        yield from [noise.random() < share] * noise.choice([1, 1, 2, 9])


def clocking(dut: Any) -> dict[str, Any]:
    """The clock and the reset of every stream."""
    return {"clock": dut.aclk, "reset": dut.aresetn, "reset_active_level": False}


def source_at(dut: Any, prefix: str) -> AxiStreamSource:
    """Drives the stream whose ports start with this prefix."""
    return AxiStreamSource(AxiStreamBus.from_prefix(dut, prefix), **clocking(dut))


async def start_streams(dut: Any) -> tuple[AxiStreamSource, AxiStreamSink]:
    """Starts the clock, and attaches to s_axis and m_axis. The device is left in reset."""
    dut.aresetn.value = 0
    Clock(dut.aclk, PERIOD_NS, unit="ns").start(start_high=False)
    await RisingEdge(dut.aclk)
    source = source_at(dut, "s_axis")
    return source, AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), **clocking(dut))


def run(bench: str, design: str, suffix: str, words: list[str], **parameters: str) -> bool:
    """Runs the tests of a file on one of a design's tops under Icarus, and says whether all pass.

    They find the design's directory and then the words in $BENCH, as JSON.
    """
    directory = Path(design).resolve()
    manifest = json.loads((directory / "design.json").read_text())
    top = manifest["top"] + suffix
    runner = get_runner("icarus")
    with tempfile.TemporaryDirectory() as work:
        runner.build(
            sources=[directory / name for name in manifest["files"]],
            hdl_toplevel=top,
            parameters=parameters,
            defines={"FPGEN_ASSERT": 1},
            build_dir=work,
            timescale=("1ns", "1ps"),
        )
        settings = {
            "BENCH": json.dumps([str(directory), *words]),
            "COCOTB_LOG_LEVEL": "WARNING",
            "PYTHONWARNINGS": "ignore::DeprecationWarning",
        }
        tests, failed = get_results(runner.test(Path(bench).stem, top, extra_env=settings))
    print(f"{tests} stream tests ran, {failed} failed")
    return tests > 0 and failed == 0
