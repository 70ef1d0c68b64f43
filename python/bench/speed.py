"""Times the package and the command against the simulator's whole chain, as a Markdown table."""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from timing import compared

import fpgen

RANDOM = np.random.default_rng(1)


def link(code: fpgen.Code, frames: int, ebn0_db: float) -> tuple[NDArray[Any], NDArray[Any]]:
    """Messages, and the symbols that are received for them."""
    messages = RANDOM.integers(2, size=(frames, code.k), dtype=np.uint8)
    sigma = (code.e / (2 * code.k) / 10 ** (ebn0_db / 10)) ** 0.5
    noise = sigma * RANDOM.standard_normal((frames, code.e), np.float32)
    return messages, 1 - 2 * code.encode(messages).astype(np.float32) + noise


def rounded(code: fpgen.Code, symbols: NDArray[Any]) -> NDArray[np.int8]:
    whole: NDArray[np.int8] = np.round(code.input_scale * symbols).clip(-127, 127).astype(np.int8)
    return whole


def table(title: str, code: fpgen.Code, ebn0_db: float, frames: int, calls: dict[str, Any]) -> None:
    """A row for each call, which works on so many frames."""
    chain = partial(code.simulate, ebn0_db, frames=frames, errors=1e12, threads=1)
    for name, call in calls.items():
        seconds, ratio = compared(call, chain)
        print(f"| {title} | {name} | {frames / seconds:,.0f} | {ratio:.2f} |", flush=True)


def one_path() -> None:
    code = fpgen.Code(n=1024, k=896)
    messages, symbols = link(code, 1 << 17, 5)
    llrs = rounded(code, symbols)
    scaled = partial(code.decode, scale=code.input_scale, threads=1)
    calls = {
        "`decode` of int8": partial(code.decode, llrs, threads=1),
        "`decode` of float32, with a scale": partial(scaled, symbols),
        "`decode` of float64, with a scale": partial(scaled, symbols.astype(np.float64)),
        "`encode` of uint8": partial(code.encode, messages, threads=1),
        "`encode` of int64": partial(code.encode, messages.astype(np.int64), threads=1),
        "`decode` of int8, on all cores": partial(code.decode, llrs),
    }
    table("(1024,896)", code, 5, len(llrs), calls)


def lists() -> None:
    for title, ebn0_db, code in [
        ("(1024,896), list of 8", 4.5, fpgen.Code(n=1024, k=896, crc="crc16", list=8)),
        ("DCI (40, 432), list of 8", 3.0, fpgen.Code(nr="dci", k=40, e=432, list=8)),
    ]:
        llrs = rounded(code, link(code, 1 << 14, ebn0_db)[1])
        calls = {"`decode` of int8": partial(code.decode, llrs, threads=1)}
        table(title, code, ebn0_db, len(llrs), calls)


def the_command(folder: Path) -> None:
    """The whole process, from a file in the page cache to nowhere."""
    code = fpgen.Code(n=1024, k=896)
    code.unroll(folder / "design")
    messages, symbols = link(code, 1 << 16, 5)
    copies = (32, 1)
    np.save(folder / "messages.npy", np.tile(messages, copies))
    np.save(folder / "llrs.npy", np.tile(rounded(code, symbols), copies))

    def command(name: str, file: str) -> Callable[[], object]:
        line = [sys.executable, "-m", "fpgen", name, "--design", "design", "--threads", "1"]
        run = partial(subprocess.run, cwd=folder, stdout=subprocess.DEVNULL, check=True)
        return partial(run, [*line, "-i", file])

    calls = {
        "`fpgen decode` of int8 in `.npy`": command("decode", "llrs.npy"),
        "`fpgen encode` of uint8 in `.npy`": command("encode", "messages.npy"),
    }
    table("(1024,896)", code, 5, copies[0] * len(messages), calls)


if __name__ == "__main__":
    print("| code | call | frames/s | times the simulator's |\n|---|---|---|---|")
    one_path()
    lists()
    with tempfile.TemporaryDirectory() as scratch:
        the_command(Path(scratch))
