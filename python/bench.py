"""Times the package on one thread, beside `fpgen bler` and beside Sionna's and py3gpp's decoders.

It also checks our 5G NR chain against Sionna's. `make bench-python` runs it.
"""

import time
from collections.abc import Callable

import numpy as np
import py3gpp
import torch
from sionna.phy.fec.polar import Polar5GDecoder, Polar5GEncoder

import fpgen

RANDOM = np.random.default_rng(1)


def rate(frames: int, work: Callable[[], object]) -> float:
    """Frames a second, at the best of three runs."""
    seconds = []
    for _ in range(3):
        started = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - started)
    return frames / min(seconds)


def against_the_simulator(paths: int, frames: int) -> None:
    """decode must be at least as fast as the simulator's whole chain."""
    code = fpgen.Code(n=1024, k=896, crc="crc16" if paths > 1 else None, list=paths)
    symbols = 1.0 - 2.0 * code.encode(RANDOM.integers(2, size=(4096, code.k)))
    llrs = np.round(code.input_scale * RANDOM.normal(symbols, 0.42)).astype(np.int8)
    llrs = np.tile(llrs, (frames // len(llrs), 1))
    own = rate(frames, lambda: code.decode(llrs))
    chain = rate(frames, lambda: code.simulate(5, frames=frames, errors=1e12, threads=1))
    print(
        f"(1024,896), list of {paths}: decode {own:,.0f} frames/s, {own / chain:.2f} times bler's"
    )


def against_sionna(a: int, e: int, paths: int) -> None:
    """Both encoders must agree, and both decoders give the payloads back."""
    code = fpgen.Code(nr="uci", k=a, e=e, list=paths)
    encoder = Polar5GEncoder(a, e)
    payloads = RANDOM.integers(2, size=(256, a))
    sent = code.encode(payloads)
    assert np.array_equal(encoder(torch.tensor(payloads, dtype=torch.float32)).numpy(), sent)
    symbols = RANDOM.normal(1.0 - 2.0 * sent, 0.4)
    decoder = Polar5GDecoder(encoder, dec_type="SCL" if paths > 1 else "SC", list_size=paths)
    theirs = torch.tensor(-2 * symbols / 0.4**2, dtype=torch.float32)
    assert np.array_equal(decoder(theirs).numpy(), code.decode(symbols, scale="auto").bits)
    ratio = rate(256, lambda: code.decode(symbols, scale="auto")) / rate(
        256, lambda: decoder(theirs)
    )
    print(f"UCI ({a}, {e}), list of {paths}: equal to Sionna, and {ratio:.1f} times as fast")


def against_py3gpp() -> None:
    """Its decoder has one path, and leaves the CRC on the payload."""
    code = fpgen.Code(nr="pbch")
    payloads = RANDOM.integers(2, size=(32, 32))
    symbols = RANDOM.normal(1.0 - 2.0 * code.encode(payloads), 0.5)

    def theirs() -> list[object]:
        return [
            py3gpp.nrPolarDecode(py3gpp.nrRateRecoverPolar(own, 56, 512, False, False), 56, 864, 1)[
                :32
            ]
            for own in symbols
        ]

    assert np.array_equal(
        np.array(theirs()).reshape(32, 32), code.decode(symbols, scale="auto").bits
    )
    ratio = rate(32, lambda: code.decode(symbols, scale="auto")) / rate(32, theirs)
    print(f"PBCH, one path: equal to py3gpp, and {ratio:.0f} times as fast")


if __name__ == "__main__":
    torch.set_num_threads(1)
    against_the_simulator(1, 1 << 18)
    against_the_simulator(8, 1 << 15)
    for size in [(189, 1024, 1), (189, 1024, 8), (64, 200, 8)]:
        against_sionna(*size)
    against_py3gpp()
