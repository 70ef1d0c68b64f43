"""Calls fpgen's C model from Python: model.py LIBRARY DESIGN [SIGMA] prints a block error rate."""

import ctypes
import random
import sys


class Model:
    """The encoder and decoder of an unrolled design."""

    def __init__(self, library: str, design: str) -> None:
        self._lib = ctypes.CDLL(library)
        self._lib.fpgen_open.restype = ctypes.c_void_p
        self._lib.fpgen_error.restype = ctypes.c_char_p
        self._handle = ctypes.c_void_p(self._lib.fpgen_open(design.encode()))
        self._check(self._handle.value is not None)
        self.k: int = self._lib.fpgen_k(self._handle)
        self.e: int = self._lib.fpgen_e(self._handle)
        self.scale: int = self._lib.fpgen_input_scale(self._handle)

    def _check(self, succeeded: bool) -> None:
        if not succeeded:
            raise ValueError(self._lib.fpgen_error().decode())

    def _call(self, function: str, values: list[int], length: int) -> list[int]:
        given = (ctypes.c_int8 * len(values))(*values)
        result = (ctypes.c_uint8 * length)()
        self._check(self._lib[function](self._handle, given, len(values), result, length) == 0)
        return list(result)

    def encode(self, message: list[int]) -> list[int]:
        """The E bits that are sent for K bits."""
        return self._call("fpgen_encode", message, self.e)

    def decode(self, symbols: list[float]) -> list[int]:
        """The K bits decoded from E received symbols, +1 being a noiseless bit 0."""
        llrs = [max(-127, min(127, round(self.scale * symbol))) for symbol in symbols]
        return self._call("fpgen_decode", llrs, self.k)

    def close(self) -> None:
        """Frees the model."""
        self._lib.fpgen_close(self._handle)
        self._handle = ctypes.c_void_p()


def main(library: str, design: str, sigma: str = "0.45") -> None:
    """Sends 200 random frames over a noisy channel."""
    model, noise, frames, errors = Model(library, design), random.Random(1), 200, 0
    for _ in range(frames):
        message = [noise.getrandbits(1) for _ in range(model.k)]
        symbols = [1 - 2 * bit + noise.gauss(0, float(sigma)) for bit in model.encode(message)]
        errors += model.decode(symbols) != message
    model.close()
    print(f"{errors} of {frames} frames failed")


if __name__ == "__main__":
    main(*sys.argv[1:])
