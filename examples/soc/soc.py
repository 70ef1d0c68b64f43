"""Builds a small LiteX SoC around a 5G NR core, and runs firmware.py on it under Icarus.

Usage: soc.py DESIGN. The SoC has a RAM, and the decoder with its registers and its DMA. Where a
CPU would be, it has a Wishbone port, through which the firmware reads and writes.
"""

import json
import logging
import runpy
import sys
import tempfile
from pathlib import Path
from typing import Any

from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from litex.build.generic_platform import Pins
from litex.build.lattice import LatticePlatform
from litex.soc.integration.export import get_csr_json
from litex.soc.integration.soc_core import SoCMini
from litex.soc.interconnect import wishbone
from migen import ClockDomain

CLOCK_HZ = 100_000_000
RAM_ADDRESS = 0x1000_0000
RAM_WORDS = 2048


def make_soc(design: Path) -> Any:
    """The SoC for an ECP5, with the LiteX module that comes with a design."""
    top = json.loads((design / "design.json").read_text())["top"]
    cores = runpy.run_path(str(design / "litex" / f"{top}.py"))
    host = wishbone.Interface()
    pins = [("clk", 0, Pins(1)), ("rst", 0, Pins(1)), *host.get_ios("host")]
    platform = LatticePlatform("LFE5U-85F-8BG381C", pins, toolchain="trellis")

    soc = SoCMini(platform, CLOCK_HZ, with_ctrl=False)
    soc.add_ram("sram", RAM_ADDRESS, 4 * RAM_WORDS, contents=[0] * RAM_WORDS)
    soc.decoder = cores["DecoderDMA"](platform, soc.bus)
    soc.bus.add_master(master=host)
    soc.cd_sys = ClockDomain("sys")
    soc.comb += [
        soc.cd_sys.clk.eq(platform.request("clk")),
        soc.cd_sys.rst.eq(platform.request("rst")),
        *host.connect_to_pads(platform.request("host"), mode="slave"),
    ]
    return soc


def simulate(design: Path, work: Path) -> bool:
    """Writes the SoC's Verilog and its map of addresses, and says whether the firmware passes."""
    soc = make_soc(design)
    soc.build(build_dir=str(work), build_name="soc", run=False, regular_comb=False)
    addresses = work / "csr.json"
    addresses.write_text(get_csr_json(soc.csr_regions, soc.constants, soc.mem_regions))

    runner = get_runner("icarus")
    sources = [source[0] for source in soc.platform.sources]
    # In SystemVerilog an initial value is no event, so LiteX's state machines would not start.
    runner.build(sources=sources, hdl_toplevel="soc", build_dir=work, build_args=["-g2005"])
    settings = {
        "DESIGN": str(design),
        "CSR_JSON": str(addresses),
        "COCOTB_LOG_LEVEL": "WARNING",
        "GPI_LOG_LEVEL": "ERROR",
    }
    tests, failed = get_results(runner.test("firmware", "soc", extra_env=settings))
    return tests > 0 and failed == 0


if __name__ == "__main__":
    logging.disable(logging.INFO)
    with tempfile.TemporaryDirectory() as directory:
        sys.exit(not simulate(Path(sys.argv[1]).resolve(), Path(directory)))
