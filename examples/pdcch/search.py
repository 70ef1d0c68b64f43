"""Searches a slot's 44 candidates for our messages, on the Verilog of a 5G NR core under Verilator.

Usage: search.py DESIGN FILE.npy, with a slot from slot.py.
"""

import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from slot import CCE, OURS, A, scrambling

import fpgen

DCI = 1
OWN_SCALE = 1 << 3
# For each aggregation level, the first CCEs that our search space has.
STARTS = {
    16: range(0, 48, 16),
    8: range(0, 48, 8),
    4: range(0, 48, 4),
    2: range(0, 24, 2),
    1: range(16, 27),
}
CANDIDATES = [(first, level) for level, starts in STARTS.items() for first in starts]
# A candidate whose metric is this far above another's holds more than the message.
MARGIN = 12


@dataclass
class Answer:
    """What the core says of a candidate."""

    payload: NDArray[np.uint8]
    ok: bool
    tag: int
    metric: int


def descrambled(region: NDArray[np.int8], first: int, level: int) -> NDArray[np.int8]:
    """A candidate's LLRs. Candidates overlap, so each is descrambled on its own."""
    llrs = region[first * CCE : (first + level) * CCE]
    return np.where(scrambling(len(llrs)), -llrs, llrs)


def run(design: Path, frames: list[NDArray[np.int8]]) -> tuple[list[Answer], int]:
    """Sends the frames through bench.v, each with its number as its tag. Also gives the cycles."""
    manifest = json.loads((design / "design.json").read_text())
    words = [
        OURS << 48 | len(own) << 32 | A << 16 | tag << 8 | OWN_SCALE | DCI
        for tag, own in enumerate(frames)
    ]
    beats = [own.view("<u4").astype(np.uint64) for own in frames]
    for packet in beats:
        packet[-1] |= np.uint64(1 << 32)
    with tempfile.TemporaryDirectory() as work:
        Path(work, "words.hex").write_text("".join(f"{word:x}\n" for word in words))
        Path(work, "beats.hex").write_text("".join(f"{beat:x}\n" for beat in np.concatenate(beats)))
        sources = [
            Path(__file__).resolve().with_name("bench.v"),
            *(design / name for name in manifest["files"]),
        ]
        sizes = [
            f"-GFRAMES={len(frames)}",
            f"-GBEATS={sum(map(len, beats))}",
            f"-DCORE={manifest['top']}",
        ]
        build = [
            "verilator",
            "--binary",
            "-j",
            "0",
            "-MAKEFLAGS",
            "OPT_FAST=-O0 OPT_GLOBAL=-O0",
            "--top-module",
            "bench",
        ]
        subprocess.run(
            [*build, *sizes, *map(str, sources)], cwd=work, check=True, stdout=subprocess.DEVNULL
        )
        log = subprocess.check_output([Path(work, "obj_dir/Vbench")], cwd=work, text=True)
    answers = []
    cycles = "0"
    for line in log.splitlines()[: len(frames)]:
        payload, user, status, cycles = line.split()
        bits = np.unpackbits(np.frombuffer(bytes.fromhex(payload), np.uint8), bitorder="little")
        answers.append(
            Answer(bits[:A], user == "1", int(status, 16) & 0xFF, int(status, 16) >> 8 & 0xFF)
        )
    return answers, int(cycles)


if __name__ == "__main__":
    design = Path(sys.argv[1]).resolve()
    llrs = np.load(sys.argv[2])
    frames = [descrambled(llrs, first, level) for first, level in CANDIDATES]
    answers, cycles = run(design, frames)
    for frame, answer in zip(frames, answers, strict=True):
        model = fpgen.Code(design=design, nr="dci", k=A, e=len(frame), rnti=OURS).decode(
            frame, scale="auto"
        )
        assert model.ok == answer.ok and model.metric == answer.metric
        assert (model.bits == answer.payload).all()

    # Levels 8 and 16 repeat one codeword, so both may pass. The longest that fits is the one.
    passed = [own for own in answers if own.ok]
    shown = set()
    for own in passed:
        first, level = CANDIDATES[own.tag]
        text = np.packbits(own.payload).tobytes().hex()
        best = min(other.metric for other in passed if (other.payload == own.payload).all())
        is_it = own.metric <= best + MARGIN and text not in shown
        if is_it:
            shown.add(text)
        remark = "" if is_it else ", set aside"
        print(f"CCE {first}, level {level}: {text}, metric {own.metric}{remark}")
    print(f"{len(answers)} candidates in {cycles} cycles, all equal to the model")
