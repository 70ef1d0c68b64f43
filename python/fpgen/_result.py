"""What a decoder gives."""

from __future__ import annotations

import numbers
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray


def _is_array_like(value: object) -> bool:
    """Another result is not: two results are equal only if they are the same object."""
    is_numbers = hasattr(value, "__array__") or isinstance(value, (list, tuple, numbers.Number))
    return is_numbers and not isinstance(value, Result)


@dataclass(frozen=True, eq=False)
class Result:
    """Decoded frames. Every array has the leading shape of the LLRs.

    Among arrays a result stands for its bits, so `result != messages` marks the wrong ones.
    """

    bits: NDArray[np.uint8]
    """The messages, with K bits on the last axis."""
    ok: NDArray[np.bool_]
    """Whether the CRC holds; always, if there is none."""
    passes: NDArray[np.int32]
    """How often a frame was decoded: once, unless it had retries."""
    rnti: NDArray[np.int32] | None
    """For DCI, the RNTI that a frame is for; 0 if it failed."""
    metric: NDArray[np.int32] | None
    """From the 5G NR core's model, the metric of m_axis_status: 0 is a perfect fit."""
    rival: NDArray[np.bool_] | None = None
    """For DCI, whether a frame passed although a better path is a message for another RNTI."""
    flips: NDArray[np.int32] | None = None
    """With a design that has a monitor, out_flips: about how many signs were overruled."""

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.bits, dtype) if copy else np.asarray(self.bits, dtype)

    def __eq__(self, other: object) -> Any:
        return self.bits == np.asarray(other) if _is_array_like(other) else NotImplemented

    def __ne__(self, other: object) -> Any:
        return self.bits != np.asarray(other) if _is_array_like(other) else NotImplemented

    __hash__ = object.__hash__
