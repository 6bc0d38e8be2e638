"""The `quadrille` command."""

import os
import subprocess
import sys

from ._server import launcher


def main() -> None:
    command = [*launcher(), *sys.argv[1:]]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execvp(command[0], command)


if __name__ == "__main__":
    main()
