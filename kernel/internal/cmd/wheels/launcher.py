"""Starts the command tropical, which is a compiled program in this folder."""

import os
import signal
import sys
from typing import NoReturn


def main() -> NoReturn:
    """Replaces this process by the command, and tells it which Python has its Jupyter."""
    program = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bin", "tropical")
    for number in (signal.SIGPIPE, signal.SIGXFSZ):  # Python ignores them, and the command would inherit that.
        signal.signal(number, signal.SIG_DFL)
    try:
        os.execve(program, [program, *sys.argv[1:]], {**os.environ, "TROPICAL_PYTHON": sys.executable})
    except OSError as error:
        sys.exit(f"tropical: cannot start {program}: {error.strerror}. Install the wheel for this platform again.")


if __name__ == "__main__":
    main()
