"""The fpgen command."""

import sys

from . import _core


def main() -> int:
    """Runs the command line, and returns its exit status."""
    return _core.run(["fpgen", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
