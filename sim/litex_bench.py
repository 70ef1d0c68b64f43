"""Builds a 5G NR core's LiteX wrappers with LiteX, and runs that build under Icarus.

Usage: litex_bench.py DESIGN. A payload goes through the encoder, becomes LLRs, and is decoded.
"""

import json
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from litex.build.generic_platform import Pins
from litex.build.lattice import LatticePlatform
from litex.gen import LiteXModule
from litex.soc.interconnect import stream
from migen import Array, ClockDomain, Display, Finish, If, Mux, Signal

PAYLOAD = b"polar"
E = 112
RNTI = 0x4601
TAG = 0x5A
CLOCK = """module bench;
  reg clk = 0, rst = 1;
  always #5 clk = !clk;
  initial #22 rst = 0;
  initial #100000 $finish;
  top u_top (.clk(clk), .rst(rst));
endmodule
"""


def loop(platform: Any, cores: dict[str, Any]) -> Any:
    """The encoder feeds the decoder, which is told neither the RNTI nor the scale."""
    top = LiteXModule()
    top.cd_sys = ClockDomain("sys")
    top.comb += [
        top.cd_sys.clk.eq(platform.request("clk")),
        top.cd_sys.rst.eq(platform.request("rst")),
    ]
    encoder = cores["Encoder"](platform)
    decoder = cores["Decoder"](platform, 1)
    top.encoder = encoder
    top.decoder = decoder
    for core, fields in [
        (encoder, {"rnti": RNTI}),
        (decoder, {"any_rnti": 1, "own_scale": 1, "tag": TAG}),
    ]:
        taken = Signal(name="taken")
        fields |= {"channel": 1, "a": 8 * len(PAYLOAD), "e": E}
        top.comb += [
            core.ctrl.valid.eq(~taken),
            *(getattr(core.ctrl, k).eq(v) for k, v in fields.items()),
        ]
        top.sync += If(core.ctrl.ready, taken.eq(1))

    place = Signal(4, name="place")
    top.bits = stream.Converter(8, 1)
    sink = encoder.sink
    bits = top.bits.source
    answer = decoder.source
    top.sync += If(sink.valid & sink.ready, place.eq(place + 1))
    top.comb += [
        sink.valid.eq(place < len(PAYLOAD)),
        sink.data.eq(Array(PAYLOAD)[place]),
        sink.last.eq(place == len(PAYLOAD) - 1),
        encoder.source.connect(top.bits.sink, omit={"ok", "illegal"}),
        bits.connect(decoder.sink, keep={"valid", "ready", "last"}),
        decoder.sink.data.eq(Mux(bits.data, 256 - 90, 90)),
        answer.ready.eq(1),
    ]
    shown = [answer.data, answer.ok, answer.tag, answer.rnti]
    top.sync += If(answer.valid, Display("%0d %0d %0d %0d", *shown), If(answer.last, Finish()))
    return top


def main(design: Path) -> None:
    """Stops with an error unless the payload comes back, with its tag and its RNTI."""
    name = json.loads((design / "design.json").read_text())["top"]
    cores = runpy.run_path(str(design / "litex" / f"{name}.py"))
    pins = [("clk", 0, Pins("A1")), ("rst", 0, Pins("A2"))]
    platform = LatticePlatform("LFE5U-25F-8BG256C", pins, toolchain="trellis")
    with tempfile.TemporaryDirectory() as work:
        platform.build(loop(platform, cores), build_dir=work, run=False, regular_comb=False)
        Path(work, "bench.v").write_text(CLOCK)
        sources = [source[0] for source in platform.sources]
        subprocess.run(["iverilog", "-s", "bench", "bench.v", *sources], cwd=work, check=True)
        log = subprocess.check_output(["vvp", "-n", "a.out"], cwd=work, text=True)
    beats = [[int(word) for word in line.split()] for line in log.splitlines() if line[0].isdigit()]
    assert bytes(beat[0] for beat in beats) == PAYLOAD and beats[-1][1:] == [1, TAG, RNTI], log
    print("PASS")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
