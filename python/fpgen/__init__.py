"""Polar codes: the bit-exact model of fpgen's hardware, and its generator.

Keywords are the options of the fpgen command, with _ for -. A positive LLR means 0.
Bad arguments raise ValueError.
"""

from ._code import Code
from ._core import __version__
from ._generators import nr, recursive
from ._result import Result

__all__ = ["Code", "Result", "__version__", "nr", "recursive"]
