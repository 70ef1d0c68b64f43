"""The fpgen command."""

import signal
import sys

from . import _core


def main() -> int:
    """Runs the command line, and returns its exit status."""
    # The command answers Ctrl-C itself. Python would also raise KeyboardInterrupt after it.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.run(["fpgen", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
