"""A code with its decoder, for arrays of any shape."""

from __future__ import annotations

import builtins
import json
import numbers
import os
import warnings
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core, _options, _remarks, _samples


@dataclass(frozen=True, eq=False)
class Result:
    """Decoded frames. Every array has the leading shape of the LLRs."""

    bits: NDArray[np.uint8]
    """The messages, with K bits on the last axis."""
    ok: NDArray[np.bool_]
    """Whether the CRC holds; always, if there is none."""
    passes: NDArray[np.int32]
    """How often a frame was decoded: once, unless it had retries."""
    rnti: NDArray[np.int32] | None
    """For DCI, the RNTI that a frame is for; 0 if it failed."""
    metric: NDArray[np.int32] | None
    """With a 5G NR core's design, the metric of m_axis_status: 0 is a perfect fit."""
    rival: NDArray[np.bool_] | None = None
    """For DCI, whether a frame passed although a better path is a message for another RNTI."""
    flips: NDArray[np.int32] | None = None
    """With a design that has a monitor, out_flips: about how many signs were overruled."""


def _frames(values: ArrayLike, width: int, name: str, kinds: str) -> NDArray[Any]:
    array = np.asarray(values)
    if array.dtype.kind not in kinds:
        raise ValueError(f"{name} of type {array.dtype} are not allowed: use real numbers")
    if array.shape[-1:] != (width,):
        raise ValueError(
            f"{name} have the shape {array.shape}, but the last axis must be {width} long"
        )
    return array


def _mode(scale: object, is_float: bool) -> tuple[str, builtins.float]:
    if scale is None:
        return ("float" if is_float else "exact"), 1.0
    if is_float:
        raise ValueError("give a scale or float=True, not both")
    if isinstance(scale, str) and scale == "auto":
        return "auto", 1.0
    if not isinstance(scale, numbers.Real):
        raise ValueError(f"the scale {scale!r} is not allowed: use a positive number, or 'auto'")
    return "scaled", builtins.float(scale)


class Code:
    """A code and its decoder, as in Code(n=1024, k=896, crc="crc16", list=4).

    n is the mother length, k the message's, and e the bits that are sent. Threads may share a code.
    """

    def __init__(self, **options: object) -> None:
        self._keywords = options
        self._words = _options.words(options)
        self._own = _core.Code(self._words)
        self.n, self.k, self.e, self.list, self.retries, self.channel_bits = self._own.sizes()
        _remarks.warn(self._own.remarks())

    def __repr__(self) -> str:
        return f"Code({', '.join(f'{key}={value!r}' for key, value in self._keywords.items())})"

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self._keywords,)

    @property
    def input_scale(self) -> builtins.float:
        """The LLR that a noiseless BPSK symbol should be scaled to."""
        scale = self._own.input_scale()
        _remarks.warn(self._own.remarks())
        return int(scale) if scale.is_integer() else scale

    def encode(self, messages: ArrayLike) -> NDArray[np.uint8]:
        """Encodes [..., K] zeros and ones into [..., E]."""
        array = _frames(messages, self.k, "the messages", "biuf")
        if not ((array == 0) | (array == 1)).all():
            raise ValueError("the messages must hold only 0 and 1")
        sent = np.empty((*array.shape[:-1], self.e), np.uint8)
        self._own.encode(np.require(array, np.uint8, ["C", "A"]).reshape(-1), sent.reshape(-1))
        return sent

    def decode(
        self,
        llrs: ArrayLike,
        *,
        scale: builtins.float | Literal["auto"] | None = None,
        float: bool = False,
    ) -> Result:
        """Decodes [..., E] LLRs. Whole numbers go through the bit-exact model; int8 is fastest.

        With a scale they are multiplied by it and rounded first; "auto" finds one for each frame.
        float=True decodes in floating point.
        """
        array = _frames(llrs, self.e, "the LLRs", "iuf")
        shape = array.shape[:-1]
        if array.size >= 48 and array.dtype.kind == "u" and array.min() != array.max():
            warnings.warn("unsigned LLRs all say 0; a bit 1 needs a negative LLR", stacklevel=2)
        flat = np.require(
            array, np.int8 if array.dtype == np.int8 else np.float64, ["C", "A"]
        ).reshape(-1)
        bits = np.empty((*shape, self.k), np.uint8)
        answers, remarks = self._own.decode(flat, bits.reshape(-1), *_mode(scale, float))
        _remarks.warn(self._own.remarks() + remarks)
        ok, passes, *optional = (column.reshape(shape) for column in answers.reshape(-1, 6).T)
        rntis, metrics, rivals, flips = (None if (own < 0).any() else own for own in optional)
        has_rival = None if rivals is None else np.asarray(rivals != 0)
        return Result(bits, np.asarray(ok != 0), passes, rntis, metrics, has_rival, flips)

    def metric_limit(self, false_alarm: builtins.float) -> int:
        """With a 5G NR core's design: the limit of `fpgen construct --false-alarm`.

        A frame of pure noise passes with a metric of at most that, with at most this chance.
        """
        return self._own.metric_limit(false_alarm)

    def simulate(self, ebn0_db: builtins.float, **options: object) -> dict[str, builtins.float]:
        """Simulates one Eb/N0 over AWGN, with the options and the keys of `fpgen bler --json`."""
        point: dict[str, builtins.float] = json.loads(
            self._own.simulate(ebn0_db, _options.words(options))
        )
        _remarks.warn(self._own.remarks())
        return point

    def predict(
        self,
        ebn0_db: ArrayLike | None = None,
        *,
        llrs: ArrayLike | None = None,
        bits: ArrayLike | None = None,
        scale: builtins.float | None = None,
        bits_per_symbol: int = 1,
        ber: bool = False,
    ) -> NDArray[np.float64]:
        """The BLER of one path in fixed point, by density evolution; with ber=True, its BER.

        That is over white noise at each Eb/N0, or else over a channel of your own. For that, give
        samples of its LLRs, scaled as for decode, and the bits that were sent for them. Each LLR of
        a frame is then taken to be drawn on its own from these samples, so the link must have no
        bursts or slow fading. If each symbol carries several neighbouring bits, as in PAM4, say how
        many: each of them gets a distribution of its own.
        """
        if ebn0_db is None and llrs is not None and bits is not None:
            samples = _samples.checked(llrs, bits, scale, bits_per_symbol)
            rates = np.array(self._own.predict_from(*samples)[1 if ber else 0])
        elif ebn0_db is None or llrs is not None or bits is not None:
            raise ValueError("give either an Eb/N0, or both llrs and the bits that were sent")
        elif scale is not None or bits_per_symbol != 1:
            raise ValueError("scale and bits_per_symbol are for samples, not for an Eb/N0")
        else:
            points = np.asarray(ebn0_db, np.float64)
            at = self._own.predict_ber if ber else self._own.predict
            rates = np.array([at(db) for db in points.flat]).reshape(points.shape)
        _remarks.warn(self._own.remarks())
        return rates[()]

    def unroll(self, directory: str | os.PathLike[str], **options: object) -> str:
        """Writes an unrolled decoder, as `fpgen unroll` does. Returns a summary."""
        given = [key for key in ("target", "part") if key in options]
        shaping: dict[str, object] = {key: options.pop(key) for key in given}
        if shaping:
            return Code(**{**self._keywords, **shaping}).unroll(directory, **options)
        words = _options.words(options)
        command = _options.command("unroll", self._words + words)
        summary, remarks = _core.generate("unroll", self._own, words, command, directory)
        _remarks.warn(self._own.remarks() + remarks)
        return summary


def _restore(options: dict[str, object]) -> Code:
    return Code(**options)
