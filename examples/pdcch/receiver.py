"""The candidates of a blind search, and which of the core's answers a receiver should believe."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from slot import CCE, OURS, A, Message, scrambling

import fpgen

# For each aggregation level, the first CCEs that our search space has.
STARTS = {
    16: range(0, 48, 16),
    8: range(0, 48, 8),
    4: range(0, 48, 4),
    2: range(0, 24, 2),
    1: range(16, 27),
}
CANDIDATES = [(first, level) for level, starts in STARTS.items() for first in starts]
# The chance that a candidate of pure noise is believed. With the CRC alone it is 5e-7.
FALSE_ALARM = 1e-8
# A candidate whose metric is this far above another's holds more than the message.
MARGIN = 20


@dataclass(frozen=True)
class Answer:
    """What the core says of a candidate that passes."""

    message: Message
    metric: int
    has_rival: bool


def descrambled(region: NDArray[np.int8], first: int, level: int) -> NDArray[np.int8]:
    """A candidate's LLRs. Candidates overlap, so each is descrambled on its own."""
    llrs = region[first * CCE : (first + level) * CCE]
    return np.where(scrambling(len(llrs)), -llrs, llrs)


class Receiver:
    """Has a design's model for each level, and the limit on that level's metric."""

    def __init__(self, design: Path) -> None:
        self.codes = {
            level: fpgen.Code(design=design, nr="dci", k=A, e=level * CCE, rnti=OURS)
            for level in STARTS
        }
        self.limits = {level: code.metric_limit(FALSE_ALARM) for level, code in self.codes.items()}

    def modelled(self, region: NDArray[np.int8]) -> list[Answer]:
        """The candidates that pass in the bit-exact model."""
        answers = []
        for first, level in CANDIDATES:
            result = self.codes[level].decode(descrambled(region, first, level), scale="auto")
            if result.ok and result.metric is not None:
                message = Message(first, level, np.packbits(result.bits).tobytes())
                answers.append(Answer(message, int(result.metric), bool(result.rival)))
        return answers

    def doubt(self, answer: Answer, answers: list[Answer]) -> str | None:
        """Why one of a slot's answers is not to be believed, if it is not."""
        if answer.has_rival:
            return "it has a rival"
        if answer.metric > self.limits[answer.message.level]:
            return "it is over the limit"

        # Levels 8 and 16 repeat one codeword, so both may pass. The longest that fits is the one.
        twins = [own for own in answers if own.message.payload == answer.message.payload]
        best = min(own.metric for own in twins)
        fitting = [own for own in twins if own.metric <= best + MARGIN]
        longest = max(fitting, key=lambda own: own.message.level)
        return None if answer == longest else f"it is at level {longest.message.level}"
