"""A code with its decoder, for arrays of any shape."""

from __future__ import annotations

import builtins
import copy
import functools
import json
import numbers
import os
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core, _options, _remarks, _samples
from ._frames import Frames
from ._keywords import CodeKeywords, SimulationKeywords, UnrollKeywords, shown
from ._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

GRAFTED = (
    "warning: this code has grafted nodes, which frozen positions do not describe, so no other "
    "decoder takes it; construction='plain' gives an ordinary polar code"
)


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


@functools.lru_cache(maxsize=8)
def _rebuilt(words: tuple[str, ...], files: str) -> _core.Code:
    """A pickled code. A pool sends one with every task, so the last few are kept."""
    own = _core.Code(list(words), files)
    # The user has had these warnings when the code was made.
    own.remarks()
    return own


class Code:
    """A code and its decoder, as in Code(n=1024, k=896, crc="crc16", list=4).

    n is the mother length, k the message's, and e the bits that are sent. A file is read once, so
    a copy or a pickle is the same code anywhere. Threads may share a code.
    """

    @shown("code", CodeKeywords)
    def __init__(self, **options: Unpack[CodeKeywords]) -> None:
        """Chooses a code.

        frozen: An ordinary polar code with these frozen positions, or with this mask of them. An
            array may also stand in ranking, as all positions in order or as their reliabilities
        """
        words, files = _options.code_words(options)
        self._become(_core.Code(words, files), words)
        self._arguments = ", ".join(f"{key}={value!r}" for key, value in options.items())
        _remarks.warn(_options.doubts(options) + self._own.remarks())

    def _become(self, own: _core.Code, words: builtins.list[str]) -> None:
        self._own = own
        self._words = words
        self.n, self.k, self.e, self.list, self.retries, self.channel_bits = own.sizes()

    def __repr__(self) -> str:
        return f"Code({self._arguments})"

    def __copy__(self) -> Code:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        return twin

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_own": self._own.files}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _own=_rebuilt(tuple(state["_words"]), state["_own"]))

    @property
    def hardware(self) -> str:
        """Which hardware decode is the bit-exact model of, with its list and its width."""
        return self._own.hardware()

    @property
    def info_positions(self) -> NDArray[np.intp]:
        """The positions that are not frozen, ascending. They hold the message and its CRC."""
        return np.array(self._own.info_positions(), np.intp)

    @property
    def frozen_positions(self) -> NDArray[np.intp]:
        """All other positions, ascending."""
        if self._own.is_grafted():
            _remarks.warn([GRAFTED])
        return np.setdiff1d(np.arange(self.n), self.info_positions)

    @property
    def input_scale(self) -> builtins.float:
        """The LLR that a noiseless BPSK symbol should be scaled to."""
        scale = self._own.input_scale()
        _remarks.warn(self._own.remarks())
        return int(scale) if scale.is_integer() else scale

    def encode(self, messages: ArrayLike, *, threads: int | None = None) -> NDArray[np.uint8]:
        """Encodes [..., K] zeros and ones into [..., E].

        The result is unsigned, so its symbols are 1.0 - 2.0 * bits, and not 1 - 2 * bits. A large
        batch uses all cores, unless threads says otherwise.
        """
        frames = Frames(messages, self.k, "the messages", "biuf")
        sent = frames.room(self.e)
        remarks = self._own.encode(frames.pieces(), sent.reshape(-1), _options.threads(threads))
        _remarks.warn(remarks)
        return sent

    def decode(
        self,
        llrs: ArrayLike,
        *,
        scale: builtins.float | Literal["auto"] | None = None,
        float: bool = False,
        threads: int | None = None,
    ) -> Result:
        """Decodes [..., E] LLRs. Whole numbers go through the bit-exact model; int8 is fastest.

        With a scale they are multiplied by it and rounded first; "auto" finds one for each frame.
        float=True decodes in floating point. A large batch uses all cores, unless threads says
        otherwise.
        """
        frames = Frames(llrs, self.e, "the LLRs", "iuf")
        bits = frames.room(self.k)
        columns, remarks = self._own.decode(
            frames.pieces(), bits.reshape(-1), *_mode(scale, float), _options.threads(threads)
        )
        _remarks.warn(self._own.remarks() + remarks)
        fields: dict[str, Any] = {
            name: None if own is None else own.reshape(frames.shape)
            for name, own in columns.items()
        }
        return Result(bits, **fields)

    def metric_limit(self, false_alarm: builtins.float) -> int:
        """For the 5G NR core's model: the limit of `fpgen construct --false-alarm`.

        A frame of pure noise passes with a metric of at most that, with at most this chance.
        """
        return self._own.metric_limit(false_alarm)

    @shown("simulate", SimulationKeywords)
    def simulate(
        self, ebn0_db: builtins.float, **options: Unpack[SimulationKeywords]
    ) -> dict[str, builtins.float]:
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

    @shown("unroll", UnrollKeywords)
    def unroll(self, directory: str | os.PathLike[str], **options: Unpack[UnrollKeywords]) -> str:
        """Writes an unrolled decoder, as `fpgen unroll` does. Returns a summary.

        A target or a part may change the arithmetic. Give it to Code, and not here, so that the
        hardware decodes as the code does.
        """
        shaping = {key: value for key, value in options.items() if key in ("target", "part")}
        code = self._shaped(shaping) if shaping else self
        words = _options.words({key: own for key, own in options.items() if key not in shaping})
        command = _options.command("unroll", code._words + words)
        summary, remarks = _core.generate("unroll", code._own, words, command, directory)
        if not self._own.decodes_as(code._own):
            keywords = ", ".join(f"{key}={value!r}" for key, value in shaping.items())
            remarks.append(
                f"warning: with {keywords} the hardware has another arithmetic than this code, and "
                f"decodes some frames differently; Code(..., {keywords}).unroll() keeps them "
                f"equal, and Code(design={os.fspath(directory)!r}) is the model of what was written"
            )
        _remarks.warn(code._own.remarks() + remarks)
        return summary

    def _shaped(self, shaping: dict[str, object]) -> Code:
        """This code, with another target or part."""
        replaced = tuple(f"--{key}=" for key in shaping)
        kept = [word for word in self._words if not word.startswith(replaced)]
        words = kept + _options.words(shaping)
        shaped = copy.copy(self)
        shaped._become(_core.Code(words, self._own.files), words)
        return shaped


def _restore(options: CodeKeywords) -> Code:
    """Opens the pickles of earlier releases, which hold only the keywords."""
    return Code(**options)
