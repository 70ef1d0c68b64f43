"""Searches a slot's 44 candidates for our messages, on the Verilog of a 5G NR core under Verilator.

Usage: search.py DESIGN FILE.npy, with a slot from slot.py.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from receiver import CANDIDATES, Answer, Receiver, descrambled
from slot import OURS, A, Message

DCI = 1
OWN_SCALE = 1 << 3
LAST_BEAT = np.uint64(1 << 32)
BENCH = Path(__file__).resolve().with_name("bench.v")
# A short run is over sooner if its C++ is not optimized.
VERILATOR = ["verilator", "--binary", "-j", "0", "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0"]


def simulate(design: Path, frames: list[NDArray[np.int8]]) -> list[str]:
    """Sends the frames through bench.v, each with its number as its tag. Gives a line for each."""
    manifest = json.loads((design / "design.json").read_text())
    words = [
        OURS << 48 | len(own) << 32 | A << 16 | tag << 8 | OWN_SCALE | DCI
        for tag, own in enumerate(frames)
    ]
    packets = [own.view("<u4").astype(np.uint64) for own in frames]
    for packet in packets:
        packet[-1] |= LAST_BEAT
    beats = np.concatenate(packets)

    sources = [str(BENCH), *(str(design / name) for name in manifest["files"])]
    settings = [f"-GFRAMES={len(frames)}", f"-GBEATS={len(beats)}", f"-DCORE={manifest['top']}"]
    with tempfile.TemporaryDirectory() as work:
        Path(work, "words.hex").write_text("".join(f"{word:x}\n" for word in words))
        Path(work, "beats.hex").write_text("".join(f"{beat:x}\n" for beat in beats))
        build = [*VERILATOR, "--top-module", "bench", *settings, *sources]
        subprocess.run(build, cwd=work, check=True, stdout=subprocess.DEVNULL)
        log = subprocess.check_output([Path(work, "obj_dir/Vbench")], cwd=work, text=True)
    return log.splitlines()[: len(frames)]


def answer_of(line: str) -> Answer | None:
    """What a line of the bench says, if its candidate passes."""
    beats, user, status, rival, _ = line.split()
    if user != "1":
        return None
    tag, metric = int(status, 16).to_bytes(4, "little")[:2]
    bits = np.unpackbits(np.frombuffer(bytes.fromhex(beats), np.uint8), count=A, bitorder="little")
    return Answer(Message(*CANDIDATES[tag], np.packbits(bits).tobytes()), metric, rival == "1")


if __name__ == "__main__":
    design = Path(sys.argv[1]).resolve()
    region = np.load(sys.argv[2])
    receiver = Receiver(design)
    lines = simulate(design, [descrambled(region, first, level) for first, level in CANDIDATES])
    answers = [answer for answer in map(answer_of, lines) if answer]
    assert answers == receiver.modelled(region)

    for answer in answers:
        doubt = receiver.doubt(answer, answers)
        remark = f"; set aside, since {doubt}" if doubt else ""
        print(f"{answer.message}, metric {answer.metric}{remark}")
    print(f"{len(lines)} candidates in {lines[-1].split()[-1]} cycles, all equal to the model")
