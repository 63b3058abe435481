"""The `halfwidth` command of a wheel. Functions run in the Python that it is installed in."""

import os
import signal
import subprocess
import sys

from ._tool import locate


def main() -> None:
    command = [locate(), *sys.argv[1:]]
    os.environ.setdefault("HALFWIDTH_PYTHON", sys.executable)
    if sys.platform != "win32":
        os.execv(command[0], command)
    # The tool hears Ctrl-C for itself, and has a result to print.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
