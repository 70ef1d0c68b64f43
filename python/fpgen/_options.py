"""From keywords to the words of the command line."""

from __future__ import annotations

import io
import numbers
import os
import shlex
from collections.abc import Mapping, Set
from typing import Any

import numpy as np

from . import _core

# An even number up to this is surely meant as the length of a CRC.
LONGEST_CRC = 64
# An odd one below this may be meant so too. From here on it is more likely a polynomial, as 0x13.
LIKELY_POLYNOMIAL = 16


def _word(key: str, value: object) -> str:
    """The text of a value that is no flag."""
    if isinstance(value, os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, (float, np.floating)) and float(value).is_integer():
        value = int(value)
    if key == "crc" and isinstance(value, numbers.Integral):
        # No polynomial is even. As a decimal number, it gets the command's advice on lengths.
        is_length = int(value) % 2 == 0 and int(value) <= LONGEST_CRC
        return str(value) if is_length else f"{int(value):#x}"
    return str(value)


def _plain(value: Any) -> object:
    """A Python number in place of an array or a tensor that has no axes."""
    return value.item() if not np.isscalar(value) and getattr(value, "ndim", None) == 0 else value


def words(options: Mapping[str, object]) -> list[str]:
    """True is a flag, None and False leave an option out, and a list repeats it."""
    result = []
    for key, values in options.items():
        name = "--" + key.replace("_", "-")
        for value in map(_plain, values if isinstance(values, (list, tuple)) else [values]):
            if isinstance(value, (bool, np.bool_)):
                result += [name] if value else []
            elif value is not None:
                result.append(f"{name}={_word(key, value)}")
    return result


def doubts(options: Mapping[str, object]) -> list[str]:
    """A warning for each keyword whose value suggests another meaning than it has."""
    crc = _plain(options.get("crc"))
    if not isinstance(crc, numbers.Real) or not 0 < float(crc) < LIKELY_POLYNOMIAL:
        return []
    polynomial = round(float(crc))
    return [
        f"warning: crc={polynomial} is the polynomial {polynomial:#x}, which has "
        f"{polynomial.bit_length() - 1} check bits; for 5G's CRC of 11 bits give crc='crc11', "
        f"and if you mean the polynomial, crc='{polynomial:#x}'"
    ]


def _saved(key: str, values: Any) -> bytes:
    """The bytes of a .npy file, which the command's own reader then understands."""
    array = np.asarray(sorted(values) if isinstance(values, Set) else values)
    if array.dtype.kind not in "biuf" or array.ndim == 0:
        raise ValueError(f"{key} must be an array of numbers; a file goes into {key}_file")
    file = io.BytesIO()
    np.save(file, np.ascontiguousarray(array))
    return file.getvalue()


def code_words(options: Mapping[str, object]) -> tuple[list[str], str]:
    """The words of a code, and the files that stand for its arrays."""
    plain = dict(options)
    saved: dict[str, bytes | None] = {"frozen": None, "ranking": None}
    for key in saved:
        value = plain.get(key)
        if value is None or (key == "ranking" and isinstance(value, str)):
            continue
        if plain.get(f"{key}_file") is not None:
            raise ValueError(f"give {key} or {key}_file, not both")
        saved[key] = _saved(key, plain.pop(key))
        plain[f"{key}_file"] = f"<{key} array>"
    return words(plain), _core.files_of_arrays(**saved)


def threads(count: object) -> int | None:
    """The number of threads that a caller allows, if any."""
    if count is None:
        return None
    if not isinstance(count, numbers.Integral) or not 1 <= int(count) < 2**16:
        raise ValueError(f"threads={count!r} is not allowed: use a positive whole number, or None")
    return int(count)


def command(kind: str, arguments: list[str]) -> str:
    """The command line that would make the same design."""
    return shlex.join(["fpgen", kind, *arguments])
