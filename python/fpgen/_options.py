"""From keywords to the words of the command line."""

from __future__ import annotations

import numbers
import os
import shlex

import numpy as np


def words(options: dict[str, object]) -> list[str]:
    """True is a flag, None and False leave an option out, and a list repeats it."""
    result = []
    for key, values in options.items():
        name = "--" + key.replace("_", "-")
        for value in values if isinstance(values, (list, tuple)) else [values]:
            if isinstance(value, (bool, np.bool_)):
                result += [name] if value else []
            elif isinstance(value, os.PathLike):
                result.append(f"{name}={os.fspath(value)}")
            elif key == "crc" and isinstance(value, numbers.Integral):
                result.append(f"{name}={int(value):#x}")
            elif value is not None:
                result.append(f"{name}={value}")
    return result


def command(kind: str, arguments: list[str]) -> str:
    """The command line that would make the same design."""
    return shlex.join(["fpgen", kind, *arguments])
