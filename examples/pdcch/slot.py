"""Makes the control region of one slot, as a receiver has it once it is equalised.

Usage: slot.py FILE.npy. The region has 48 control channel elements (CCEs) of 108 bits. It holds two
messages for us, three for others, and noise, at a gain that the receiver does not know.
"""

import functools
import sys
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

import fpgen

CCE = 108  # the bits of a control channel element
CCES = 48
A = 40  # the bits of a payload
OURS = 0x4601  # our RNTI
# Each message's first CCE, its aggregation level, and its RNTI. 0xC601 is one bit from ours.
MESSAGES = [(0, 8, OURS), (20, 2, OURS), (8, 4, 0x1234), (22, 2, 0xC601), (32, 16, 0xBEEF)]
ESN0_DB = 1.0  # of a QPSK symbol
GAIN = 31
CELL = 500
SEED = 1  # in its slot, the noise makes the message for 0xC601 pass as ours


@dataclass(frozen=True)
class Message:
    """A payload, and where it lies."""

    first: int
    level: int
    payload: bytes

    def __str__(self) -> str:
        return f"CCE {self.first}, level {self.level}: {self.payload.hex()}"


@functools.cache
def scrambling(length: int) -> NDArray[np.uint8]:
    """The Gold sequence of TS 38.211, 5.2.1, started with the cell's identity.

    Every message is scrambled from the start of this sequence, wherever it lies (7.3.2.3).
    """
    skipped = 1600
    degree = 31
    first = [1] + [0] * (degree - 1)
    second = [CELL >> bit & 1 for bit in range(degree)]
    for at in range(skipped + length - degree):
        first.append(first[at + 3] ^ first[at])
        second.append(second[at + 3] ^ second[at + 2] ^ second[at + 1] ^ second[at])
    return np.array(first[skipped:], np.uint8) ^ np.array(second[skipped:], np.uint8)


def make_slot(seed: int) -> tuple[NDArray[np.int8], list[Message]]:
    """A region's LLRs, and our messages in it."""
    random = np.random.default_rng(seed)
    symbols = np.zeros(CCES * CCE)
    ours = []
    for first, level, rnti in MESSAGES:
        payload = random.integers(2, size=A)
        sent = fpgen.Code(nr="dci", k=A, e=level * CCE, rnti=rnti).encode(payload)
        symbols[first * CCE : (first + level) * CCE] = 1.0 - 2.0 * (sent ^ scrambling(len(sent)))
        if rnti == OURS:
            ours.append(Message(first, level, np.packbits(payload).tobytes()))
    received = GAIN * random.normal(symbols, 10 ** (-ESN0_DB / 20))
    return np.clip(np.round(received), -127, 127).astype(np.int8), ours


if __name__ == "__main__":
    llrs, messages = make_slot(SEED)
    np.save(sys.argv[1], llrs)
    print(*messages, sep="\n")
