"""The `draftmark` command: runs the subcommand, and turns bad input into one message and status 2."""

import atexit
import gc
import io
import os
import sys

from onboard.errors import InputError
from tui.commands.menu import BAD_INPUT, run

_INTERRUPTED = 130
_YOUNG_OBJECTS = 20_000  # between collections: more than an assessment or a drawing makes


def _skip_last_collection() -> None:
    """It would add 5 ms to a `check`. The geometry library needs it, or it reports leaks."""
    if "manifold3d" not in sys.modules:
        gc.freeze()


def main() -> None:
    gc.set_threshold(_YOUNG_OBJECTS)
    if sys.argv[1:2] == ["check"]:
        atexit.register(_skip_last_collection)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        sys.exit(run(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except InputError as error:
        print(f"draftmark: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except OSError as error:
        problem = f"{error.strerror or error}. Check the path, its permissions and the free space."
        print(f"draftmark: {InputError(problem, error.filename)}", file=sys.stderr)
        sys.exit(BAD_INPUT)
