"""The generators that need no code."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from . import _core, _options, _remarks
from ._keywords import NrKeywords, RecursiveKeywords, shown

if TYPE_CHECKING:
    from typing_extensions import Unpack


@shown("recursive", RecursiveKeywords)
def recursive(directory: str | os.PathLike[str], **options: Unpack[RecursiveKeywords]) -> str:
    """Writes a programmable decoder, as `fpgen recursive` does. Returns a summary."""
    words = _options.words(options)
    command = _options.command("recursive", words)
    summary, remarks = _core.generate("recursive", None, words, command, directory)
    _remarks.warn(remarks)
    return summary


@shown("nr", NrKeywords)
def nr(directory: str | os.PathLike[str], **options: Unpack[NrKeywords]) -> str:
    """Writes a 5G NR decoder and encoder, as `fpgen nr` does. Returns a summary.

    Code(nr=..., core=True) is its model.
    """
    words = _options.words(options)
    command = _options.command("nr", words)
    summary, remarks = _core.generate("nr", None, words, command, directory)
    _remarks.warn(remarks)
    return summary
