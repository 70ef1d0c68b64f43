"""The 5G NR decoder {=top=} and its encoder, for LiteX.

    self.decoder = Decoder(platform)

gives the streams ctrl, sink and source in the clock domain sys. ../DATASHEET.md says what they carry.
"""

from pathlib import Path
from typing import Any

from litex.gen import LiteXModule
from litex.soc.interconnect import stream
from migen import Cat, ClockSignal, Instance, ResetSignal

DESIGN = Path(__file__).resolve().parent.parent

# The fields of a control word, and those of a packet's last beat, from bit 0 up.
CONTROL = [("channel", 2), ("any_rnti", 1), ("own_scale", 1), ("broadcast", 1), ("spare", 3)]
CONTROL += [("tag", 8), ("a", 16), ("e", 16), ("rnti", 16)]
USER = [("ok", 1), ("illegal", 1)]
STATUS = [("tag", 8), ("metric", 8), ("rnti", 16)]


def _joined(endpoint: Any, layout: list[tuple[str, int]]) -> Any:
    return Cat(getattr(endpoint, name) for name, _ in layout)


class _Core(LiteXModule):
    def __init__(self, platform: Any, in_bytes: int, out_bytes: int, fields: Any) -> None:
        self.ctrl = stream.Endpoint(CONTROL)
        self.sink = stream.Endpoint([("data", 8 * in_bytes)])
        self.source = stream.Endpoint([("data", 8 * out_bytes), *fields])
        for name in (DESIGN / "{=top=}.f").read_text().split():
            platform.add_source(str(DESIGN / name))

    def _connect(self, module: str, **ports: Any) -> None:
        self.specials += Instance(
            module,
            i_aclk=ClockSignal(),
            i_aresetn=~ResetSignal(),
            i_s_axis_ctrl_tdata=_joined(self.ctrl, CONTROL),
            i_s_axis_ctrl_tvalid=self.ctrl.valid,
            o_s_axis_ctrl_tready=self.ctrl.ready,
            i_s_axis_tdata=self.sink.data,
            i_s_axis_tkeep=2 ** (len(self.sink.data) // 8) - 1,
            i_s_axis_tvalid=self.sink.valid,
            o_s_axis_tready=self.sink.ready,
            i_s_axis_tlast=self.sink.last,
            o_m_axis_tdata=self.source.data,
            o_m_axis_tvalid=self.source.valid,
            i_m_axis_tready=self.source.ready,
            o_m_axis_tlast=self.source.last,
            o_m_axis_tuser=_joined(self.source, USER),
            **ports,
        )


class Decoder(_Core):
    """Takes so many LLRs a beat, a byte each, and gives the payload."""

    def __init__(self, platform: Any, llrs: int = {=llrs=}, out_bytes: int = 1) -> None:
        super().__init__(platform, llrs, out_bytes, USER + STATUS)
        status = _joined(self.source, STATUS)
        self._connect("{=top=}", p_LLRS=llrs, p_OUT_BYTES=out_bytes, o_m_axis_status=status)


class Encoder(_Core):
    """Takes the payload, and gives the bits to send."""

    def __init__(self, platform: Any, in_bytes: int = 1, out_bytes: int = 1) -> None:
        super().__init__(platform, in_bytes, out_bytes, USER)
        self._connect("{=top=}_encoder", p_IN_BYTES=in_bytes, p_OUT_BYTES=out_bytes)
