"""Every fault of a file in one message, so that one run shows all that must be corrected.

    with Faults() as faults:                 # raises on leaving, if anything was added or caught
        for row in rows:
            with faults.caught(sheet.file, sheet.place(row)):
                read(row)                    # an InputError here is kept, and the loop goes on
        faults.add(sheet.error("...", row))

The error is an ordinary InputError. Its `file` and `place` are those of the first fault, and its `problem`
goes on with a line for each of the others. One that is caught by an outer `Faults` joins that one's list.
"""

import contextlib
from collections.abc import Iterator

from onboard.errors import InputError

MOST_LISTED = 20


class SeveralFaults(InputError):
    def __init__(self, faults: list[InputError]) -> None:
        first, *others = faults[:MOST_LISTED]
        lines = [
            str(each if each.file != first.file else InputError(each.problem, place=each.place))
            for each in others
        ]
        if len(faults) > MOST_LISTED:
            lines.append(f"There are {len(faults) - MOST_LISTED} more faults.")
        super().__init__("\n  ".join([first.problem, *lines]), first.file, first.place)
        self.args = (faults,)  # what pickle calls the class with
        self.faults = faults

    def at(self, file: object = None, place: str | None = None) -> InputError:
        return SeveralFaults([each.at(file, place) for each in self.faults])


class Faults:
    """True once it holds a fault. The same fault is kept once."""

    def __init__(self) -> None:
        self._found: dict[str, InputError] = {}

    def __bool__(self) -> bool:
        return bool(self._found)

    def __enter__(self) -> "Faults":
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, InputError):
            self.add(error)
        elif error is not None:
            return
        self.stop_if_any()

    def add(self, error: InputError) -> None:
        for each in error.faults if isinstance(error, SeveralFaults) else [error]:
            self._found.setdefault(str(each), each)

    @contextlib.contextmanager
    def caught(self, file: object = None, place: str | None = None) -> Iterator[None]:
        """Keep an InputError of the block, with this file and place where it has none."""
        try:
            yield
        except InputError as error:
            self.add(error.at(file, place))

    def stop_if_any(self) -> None:
        found = list(self._found.values())
        if found:
            raise (found[0] if len(found) == 1 else SeveralFaults(found)) from None
