"""Decodes the frame of transmit.py on the Verilog of a 5G NR core, with cocotb under Icarus.

Usage: receive.py DESIGN FILE.npy. It prints the payload, and `ok` if its CRC holds.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import cocotb
import numpy as np
from cocotb.clock import Clock
from cocotb.triggers import RisingEdge
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamSink, AxiStreamSource

DCI, A, E, RNTI = 1, 40, 216, 0x4601


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def receive(dut: Any) -> None:
    # The best scale depends on the size and on the core.
    command = f"fpgen construct --nr dci --k {A} --e {E} --json --design".split()
    facts = json.loads(subprocess.check_output([*command, os.environ["DESIGN"]]))
    scale = facts["input_scale"] / facts["input_divisor"]
    llrs = np.clip(np.round(scale * np.load(os.environ["FRAME"])), -127, 127).astype(np.int8)

    dut.aresetn.value = 0
    Clock(dut.aclk, 10, unit="ns").start(start_high=False)
    await RisingEdge(dut.aclk)
    dut.aresetn.value = 1
    control = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis_ctrl"), dut.aclk)
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), dut.aclk)
    sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), dut.aclk)

    await control.send((RNTI << 48 | E << 32 | A << 16 | DCI).to_bytes(8, "little"))
    await source.send(llrs.tobytes())
    packet = await sink.recv(compact=False)
    bits = np.unpackbits(np.array(packet.tdata, np.uint8), bitorder="little")[:A]
    status = "ok" if packet.tuser[-1] == 1 else "fail"
    Path("result.txt").write_text(f"{''.join(map(str, bits))} {status}")


if __name__ == "__main__":
    design, frame = (Path(word).resolve() for word in sys.argv[1:])
    manifest, runner = json.loads((design / "design.json").read_text()), get_runner("icarus")
    sources, top = [design / name for name in manifest["files"]], manifest["top"]
    with tempfile.TemporaryDirectory() as work:
        log, result = Path(work) / "log.txt", Path(work) / "result.txt"
        runner.build(sources=sources, hdl_toplevel=top, build_dir=work)
        settings = {"DESIGN": str(design), "FRAME": str(frame)}
        runner.test(Path(__file__).stem, top, extra_env=settings, log_file=log)
        if not result.exists():
            sys.exit(log.read_text())
        print(result.read_text())
