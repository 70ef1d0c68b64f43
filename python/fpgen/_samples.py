"""Samples of a user's own channel, as the compiled part takes them."""

from __future__ import annotations

import math
import numbers

import numpy as np
from numpy.typing import ArrayLike, NDArray


def _whole(llrs: ArrayLike, scale: float | None) -> NDArray[np.int8]:
    """Rounds as a decoder does: halves away from zero, and saturating."""
    array = np.asarray(llrs)
    if array.dtype.kind not in "if":
        raise ValueError(f"LLRs of type {array.dtype} are not allowed: use signed real numbers")
    if scale is not None and not (isinstance(scale, numbers.Real) and 0 < scale < math.inf):
        raise ValueError(f"the scale {scale!r} is not allowed: use a positive number")
    if array.dtype == np.int8 and scale is None:
        return array
    scaled = array * np.float64(1 if scale is None else scale)
    if np.isnan(scaled).any():
        raise ValueError("an LLR is not a number")
    rounded = np.copysign(np.floor(np.abs(scaled) + 0.5), scaled)
    if scale is None and (rounded != scaled).any():
        raise ValueError("the LLRs are no whole numbers: give a scale")
    whole: NDArray[np.int8] = rounded.clip(-127, 127).astype(np.int8)
    return whole


def checked(
    llrs: ArrayLike, bits: ArrayLike, scale: float | None, bits_per_symbol: int
) -> tuple[NDArray[np.int8], NDArray[np.uint8], int]:
    """Flat arrays of whole LLRs and of bits, and the bits of a symbol."""
    whole = _whole(llrs, scale)
    sent = np.asarray(bits)
    if whole.shape != sent.shape:
        raise ValueError(f"the LLRs have the shape {whole.shape}, but the bits {sent.shape}")
    if not ((sent == 0) | (sent == 1)).all():
        raise ValueError("the bits must be only 0 and 1")
    if not isinstance(bits_per_symbol, numbers.Integral) or not 1 <= bits_per_symbol <= 64:
        raise ValueError(f"{bits_per_symbol!r} bits a symbol are not allowed: use 1 to 64")
    return whole.flatten(), sent.astype(np.uint8).flatten(), int(bits_per_symbol)
