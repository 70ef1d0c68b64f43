"""Makes one noisy PDCCH frame, saves it as a NumPy file, and prints the payload that it carries.

Usage: transmit.py FILE.npy. The frame is a DCI of 40 bits at aggregation level 2, which is 216 bits
in 108 QPSK symbols, for the RNTI 0x4601. The file is what a receiver has after it has equalised and
descrambled: a real number for each bit, which without noise is +1 for a 0 and -1 for a 1.
"""

import subprocess
import sys

import numpy as np

ESN0_DB = 1.0

random = np.random.default_rng(1)
payload = "".join(map(str, random.integers(2, size=40)))
command = "fpgen encode --nr dci --k 40 --e 216 --rnti 0x4601".split()
sent = subprocess.check_output(command, input=payload, text=True).strip()
# Each axis of a QPSK symbol carries one bit, and has half of the noise.
symbols = 1.0 - 2.0 * np.array([int(bit) for bit in sent])
np.save(sys.argv[1], symbols + random.normal(scale=10 ** (-ESN0_DB / 20), size=len(sent)))
print(payload)
