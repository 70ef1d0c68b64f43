"""Makes the control region of one slot, as a receiver has it once it is equalised.

Usage: slot.py FILE.npy. The region has 48 control channel elements (CCEs) of 108 bits. It holds two
messages for us, three for others, and noise, at a gain that the receiver does not know.
"""

import sys

import numpy as np
from numpy.typing import NDArray

import fpgen

CCE = 108  # the bits of a control channel element
CCES = 48
A = 40  # the bits of a payload
OURS = 0x4601  # our RNTI
# Each message's first CCE, its aggregation level, and its RNTI. 0x4609 is one bit from ours.
MESSAGES = [(0, 8, OURS), (20, 2, OURS), (8, 4, 0x1234), (22, 1, 0x4609), (32, 16, 0xBEEF)]
NOISE = 0.6
GAIN = 31
CELL = 500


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


if __name__ == "__main__":
    random = np.random.default_rng(1)
    symbols = np.zeros(CCES * CCE)
    for first, level, rnti in MESSAGES:
        payload = random.integers(2, size=A)
        sent = fpgen.Code(nr="dci", k=A, e=level * CCE, rnti=rnti).encode(payload)
        symbols[first * CCE : (first + level) * CCE] = 1.0 - 2.0 * (sent ^ scrambling(len(sent)))
        if rnti == OURS:
            print(f"CCE {first}, level {level}: {np.packbits(payload).tobytes().hex()}")
    received = GAIN * random.normal(symbols, NOISE)
    np.save(sys.argv[1], np.clip(np.round(received), -127, 127).astype(np.int8))
