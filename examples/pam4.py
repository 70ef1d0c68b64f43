"""Predicts a PAM4 link's error rates from samples, and checks that against a simulation.

Usage: pam4.py EBN0_DB ERRORS. It fails unless both rates are within a factor of 2.
"""

import sys

import numpy as np
from numpy.typing import NDArray

import fpgen

LEVELS = np.array([3, 1, -3, -1], np.float32)  # for the bits 00, 01, 10 and 11
FRAMES_A_BATCH = 20_000
SAMPLES = 20_000_000


def link(
    bits: NDArray[np.uint8], sigma: float, scale: float, random: np.random.Generator
) -> NDArray[np.int8]:
    """Sends each two neighbours as one symbol, and gives their LLRs.

    The first bit is the symbol's sign, and the second says whether it is an inner level. Each LLR
    is the distance from the nearest threshold, which is 1 for the weakest noiseless bit.
    """
    received = LEVELS[2 * bits[..., ::2] + bits[..., 1::2]]
    received += np.float32(sigma) * random.standard_normal(received.shape, np.float32)
    llrs = np.empty(bits.shape, np.float32)
    llrs[..., ::2] = received
    llrs[..., 1::2] = np.abs(received) - 2
    whole: NDArray[np.int8] = np.rint(llrs * np.float32(scale)).clip(-127, 127).astype(np.int8)
    return whole


def main(ebn0_db: float, errors: int) -> bool:
    code = fpgen.Code(n=64, k=40, design_bler=1e-6)
    random = np.random.default_rng(1)
    sigma = float(np.sqrt(5 * code.e / (4 * code.k) / 10 ** (ebn0_db / 10)))

    bits = random.integers(2, size=SAMPLES, dtype=np.uint8)
    llrs = link(bits, sigma, code.input_scale, random)
    predicted = [
        float(code.predict(llrs=llrs, bits=bits, bits_per_symbol=2, ber=ber))
        for ber in (False, True)
    ]

    # Encoding is slower than the channel, so the same frames meet new noise again and again.
    messages = random.integers(2, size=(FRAMES_A_BATCH, code.k), dtype=np.uint8)
    sent = code.encode(messages)
    frames = wrong_frames = wrong_bits = 0
    while wrong_frames < errors:
        wrong = code.decode(link(sent, sigma, code.input_scale, random)).bits != messages
        frames += FRAMES_A_BATCH
        wrong_frames += int(wrong.any(1).sum())
        wrong_bits += int(wrong.sum())
    simulated = [wrong_frames / frames, wrong_bits / frames / code.k]

    for name, own, seen in zip(["BLER", "BER"], predicted, simulated):
        print(f"{name}: predicted {own:.2e}, simulated {seen:.2e}")
    return all(0.5 < own / seen < 2 for own, seen in zip(predicted, simulated))


if __name__ == "__main__":
    sys.exit(not main(float(sys.argv[1]), int(sys.argv[2])))
