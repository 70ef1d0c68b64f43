"""The 5G NR decoder {=top=} and its encoder, for LiteX.

    self.decoder = Decoder(platform)

gives the streams ctrl, sink and source in the clock domain sys. ../DATASHEET.md says what they carry.

    self.decoder = DecoderDMA(platform, self.bus)

gives a SoC a decoder that has registers, and that reads and writes its memory.
"""

from pathlib import Path
from typing import Any

from litex.gen import LiteXModule
from litex.soc.cores.dma import WishboneDMAReader, WishboneDMAWriter
from litex.soc.interconnect import stream, wishbone
from litex.soc.interconnect.csr import CSR, CSRField, CSRStatus, CSRStorage
from migen import Cat, ClockSignal, If, Instance, Mux, ResetSignal, Signal

DESIGN = Path(__file__).resolve().parent.parent

# The fields of a control word, and those of a packet's last beat, from bit 0 up.
CONTROL = [("channel", 2), ("any_rnti", 1), ("own_scale", 1), ("broadcast", 1), ("spare", 3)]
CONTROL += [("tag", 8), ("a", 16), ("e", 16), ("rnti", 16)]
USER = [("ok", 1), ("illegal", 1)]
STATUS = [("tag", 8), ("metric", 8), ("rnti", 16)]
WORD = 4  # the bytes of a word in memory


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
    """Takes so many LLRs a beat, a byte each, and gives the payload.

    The signal `rival` stands beside `source`, and counts on its last beat.
    """

    def __init__(self, platform: Any, llrs: int = {=llrs=}, out_bytes: int = {=bytes=}) -> None:
        super().__init__(platform, llrs, out_bytes, USER + STATUS)
        self.rival = Signal(name="rival")
        self._connect(
            "{=top=}",
            p_LLRS=llrs,
            p_OUT_BYTES=out_bytes,
            o_m_axis_status=_joined(self.source, STATUS),
            o_m_axis_rival=self.rival,
        )


class Encoder(_Core):
    """Takes the payload, and gives the bits to send."""

    def __init__(self, platform: Any, in_bytes: int = {=bytes=}, out_bytes: int = {=bytes=}) -> None:
        super().__init__(platform, in_bytes, out_bytes, USER)
        self._connect("{=top=}_encoder", p_IN_BYTES=in_bytes, p_OUT_BYTES=out_bytes)


class DecoderDMA(LiteXModule):
    """Decodes a frame at a time from memory into memory, as two masters of a SoC's bus.

    Write the registers `control`, `llrs` and `payload`, and then anything to `start`. Leave them
    alone until `flags` is no longer busy. The LLRs are E bytes, and the payload fills whole words,
    from bit 0 of its first byte. Both addresses are multiples of four. `endianness` is the CPU's.
    """

    def __init__(self, platform: Any, bus: Any, endianness: str = "little") -> None:
        self.core = Decoder(platform, llrs=WORD, out_bytes=WORD)
        self._add_registers()
        self._add_masters(bus, endianness)

        core = self.core
        busy = self.flags.fields.busy
        self.comb += [
            _joined(core.ctrl, CONTROL).eq(self.control.storage),
            self.reader.enable.eq(busy),
            self.reader.source.connect(core.sink),
            self.writer.enable.eq(busy),
            core.source.connect(self.writer.sink, omit={name for name, _ in USER + STATUS}),
        ]
        self.sync += [
            If(core.ctrl.ready, core.ctrl.valid.eq(0)),
            If(busy & self.reader.done & self.writer.done, busy.eq(0)),
            If(self.start.re & ~busy, busy.eq(1), core.ctrl.valid.eq(1)),
            If(
                core.source.valid & core.source.last,
                self.flags.fields.ok.eq(core.source.ok),
                self.flags.fields.illegal.eq(core.source.illegal),
                self.flags.fields.rival.eq(core.rival),
                _joined(self.status.fields, STATUS).eq(_joined(core.source, STATUS)),
            ),
        ]

    def _add_registers(self) -> None:
        def fields(layout: list[tuple[str, int]]) -> list[Any]:
            return [CSRField(name, size=bits) for name, bits in layout]

        self.control = CSRStorage(name="control", fields=fields(CONTROL))
        self.llrs = CSRStorage(32, name="llrs")
        self.payload = CSRStorage(32, name="payload")
        self.start = CSR(name="start")
        self.flags = CSRStatus(name="flags", fields=fields([("busy", 1), *USER, ("rival", 1)]))
        self.status = CSRStatus(name="status", fields=fields(STATUS))

    def _add_masters(self, bus: Any, endianness: str) -> None:
        # LiteX's DMA puts a memory's first byte into the top of a beat, but the core has it at the
        # bottom. So the DMA is told the other order.
        other = {"little": "big", "big": "little"}[endianness]
        self.reader = WishboneDMAReader(wishbone.Interface(8 * WORD), endianness=other)
        self.writer = WishboneDMAWriter(wishbone.Interface(8 * WORD), endianness=other)
        self.reader.add_ctrl()
        self.writer.add_ctrl(ready_on_idle=0)
        bus.add_master(master=self.reader.bus)
        bus.add_master(master=self.writer.bus)

        # The reader drops a last word that is not full. Even an illegal E of 0 needs a packet. The
        # writer stops at the end of the core's packet, so its length is only a bound.
        e = self.control.fields.e
        self.comb += [
            self.reader.base.eq(self.llrs.storage),
            self.reader.length.eq(Mux(e == 0, WORD, e + WORD - 1)),
            self.writer.base.eq(self.payload.storage),
            self.writer.length.eq(1 << len(self.control.fields.a)),
        ]
