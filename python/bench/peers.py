"""Times the package beside Sionna's and py3gpp's decoders on one thread, as a Markdown table.

It also checks that they agree.
"""

from collections.abc import Callable

import numpy as np
import py3gpp
import torch
from sionna.phy.fec.polar import Polar5GDecoder, Polar5GEncoder
from timing import compared

import fpgen

RANDOM = np.random.default_rng(1)


def row(
    title: str, peer: str, frames: int, own: Callable[[], object], theirs: Callable[[], object]
) -> None:
    seconds, ratio = compared(own, theirs, rounds=3)
    print(f"| {title} | {frames / seconds:,.0f} | {peer} | {ratio:,.0f} |", flush=True)


def against_sionna(a: int, e: int, paths: int) -> None:
    """Both encoders must agree, and both decoders give the payloads back."""
    code = fpgen.Code(nr="uci", k=a, e=e, list=paths)
    encoder = Polar5GEncoder(a, e)
    payloads = RANDOM.integers(2, size=(256, a))
    sent = code.encode(payloads)
    assert np.array_equal(encoder(torch.tensor(payloads, dtype=torch.float32)).numpy(), sent)
    symbols = RANDOM.normal(1.0 - 2.0 * sent, 0.4)
    decoder = Polar5GDecoder(encoder, dec_type="SCL" if paths > 1 else "SC", list_size=paths)
    logits = torch.tensor(-2 * symbols / 0.4**2, dtype=torch.float32)

    def own() -> fpgen.Result:
        return code.decode(symbols, scale=code.input_scale, threads=1)

    assert np.array_equal(decoder(logits).numpy(), own().bits)
    row(f"UCI ({a}, {e}), list of {paths}", "Sionna", len(sent), own, lambda: decoder(logits))


def against_py3gpp() -> None:
    """Its decoder has one path, and leaves the CRC on the payload."""
    code = fpgen.Code(nr="pbch")
    payloads = RANDOM.integers(2, size=(64, 32))
    symbols = RANDOM.normal(1.0 - 2.0 * code.encode(payloads), 0.5)

    def theirs() -> list[object]:
        mothers = (py3gpp.nrRateRecoverPolar(frame, 56, 512, False, False) for frame in symbols)
        return [py3gpp.nrPolarDecode(mother, 56, 864, 1)[:32] for mother in mothers]

    def own() -> fpgen.Result:
        return code.decode(symbols, scale=code.input_scale, threads=1)

    assert np.array_equal(np.array(theirs()).reshape(payloads.shape), own().bits)
    row("PBCH, list of 1", "py3gpp", len(symbols), own, theirs)


if __name__ == "__main__":
    torch.set_num_threads(1)
    print("| code | our frames/s | peer | times the peer's |\n|---|---|---|---|")
    for size in [(189, 1024, 1), (189, 1024, 8), (64, 200, 8)]:
        against_sionna(*size)
    against_py3gpp()
