"""The `deft` command of an installed package, which hands over to the C++ program."""

import os
import signal
import sys

from . import _core


def main() -> None:
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    program = os.path.join(os.fsdecode(_core.installation()), "bin", "deft")
    os.environ["DEFT_PYTHON"] = sys.executable
    os.execv(program, [program, *sys.argv[1:]])


if __name__ == "__main__":
    main()
