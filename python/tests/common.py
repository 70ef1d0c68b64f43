import subprocess
import sys

import numpy as np

RANDOM = np.random.default_rng(1)
COMMAND = [sys.executable, "-m", "fpgen"]


def noisy(code, frames, sigma):
    messages = RANDOM.integers(2, size=(frames, code.k))
    received = RANDOM.normal(1.0 - 2.0 * code.encode(messages), sigma)
    return messages, np.clip(np.round(code.input_scale * received), -127, 127).astype(np.int8)


def command(line, text=""):
    return subprocess.check_output([*COMMAND, *line.split()], input=text, text=True)
