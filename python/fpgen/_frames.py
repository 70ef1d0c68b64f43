"""Arrays of frames in any shape, type and order, as the compiled part takes them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

# An array that must be copied or converted goes in pieces of about so many values.
PIECE = 1 << 21

# The types that the compiled part reads as they are. Any other becomes the first that holds it.
NATIVE = [np.dtype(name) for name in ["i1", "u1", "i2", "i4", "i8", "f4", "f8"]]


class Frames:
    """A caller's frames. One may also stand as a column, as in py3gpp and MATLAB."""

    def __init__(self, values: ArrayLike, width: int, name: str, kinds: str) -> None:
        array = np.asarray(values)
        if array.dtype.kind not in kinds:
            raise ValueError(f"{name} of type {array.dtype} are not allowed: use real numbers")
        self._is_column = width > 1 and array.shape[-2:] == (width, 1)
        self._array = array[..., 0] if self._is_column else array
        if self._array.shape[-1:] != (width,):
            is_turned = array.ndim == 2 and len(array) == width
            advice = "; if each column is a frame, give the transpose, .T" if is_turned else ""
            raise ValueError(
                f"{name} have the shape {array.shape}, but the last axis must be {width} long"
                + advice
            )
        self.shape: tuple[int, ...] = self._array.shape[:-1]

    def room(self, width: int) -> NDArray[np.uint8]:
        """An array for so many bits of each frame. Frames in columns get columns."""
        return np.empty((*self.shape, width, 1) if self._is_column else (*self.shape, width), "u1")

    def pieces(self) -> Iterator[NDArray[Any]]:
        """All values, in flat and native pieces of whole frames."""
        array = self._array.view(np.uint8) if self._array.dtype.kind == "b" else self._array
        dtype = next((own for own in NATIVE if np.can_cast(array.dtype, own)), NATIVE[-1])
        is_ready = dtype == array.dtype and array.flags.c_contiguous and array.flags.aligned
        for part in [array] if is_ready else _parts(array):
            yield np.require(part, dtype, ["C", "A"]).reshape(-1)


def _parts(array: NDArray[Any]) -> Iterator[NDArray[Any]]:
    """Views of whole frames, in order. Each has a single frame, or at most a piece of values."""
    if array.size <= PIECE or array.ndim == 1:
        yield array
    elif array[0].size > PIECE:
        for inner in array:
            yield from _parts(inner)
    else:
        step = PIECE // array[0].size
        for first in range(0, len(array), step):
            yield array[first : first + step]
