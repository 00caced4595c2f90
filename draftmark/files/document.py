"""The condition file behind the weights on the screen. It is never written over another's changes."""

import contextlib
import hashlib
import json
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from pathlib import Path

from draftmark.files.conditions import read_condition, write_condition
from draftmark.files.text import read_bytes, write_whole
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.ship import Ship

SUFFIXES = (".csv", ".xlsx")
_WAIT_SECONDS = 2


class ChangedElsewhere(InputError):
    """The file holds something that this terminal has not seen."""


@lru_cache(8)
def as_json(condition: Condition) -> str:
    """For a condition that is no longer altered."""
    return json.dumps(condition.to_dict())


def fingerprint(condition: Condition) -> str:
    return hashlib.sha256(as_json(condition).encode()).hexdigest()[:16]


def digest(path: Path) -> str:
    """Empty where there is no file."""
    return hashlib.sha256(read_bytes(path)).hexdigest() if path.exists() else ""


@dataclass(frozen=True)
class Document:
    """`on_disk` is the file's digest when it was last read or written, and `holds` its condition's fingerprint."""

    path: Path
    on_disk: str = ""
    holds: str = ""

    @classmethod
    def read(cls, path: Path, ship: Ship) -> tuple["Document", Condition]:
        on_disk = digest(path)  # first, so that a change during the reading shows as one
        condition = read_condition(path, ship)
        return cls(path.resolve(), on_disk, fingerprint(condition)), condition

    def is_outdated(self) -> bool:
        """Whether another program has rewritten the file. One that is gone, or cannot be read, says nothing new."""
        try:
            return self.path.is_file() and digest(self.path) not in ("", self.on_disk)
        except (InputError, OSError):
            return False

    @property
    def backup(self) -> Path:
        """Saving writes the weights alone, so a file that held more is first copied here. No copy is replaced."""
        names = (f"{self.path.name}.{number}.bak" for number in count(1))
        return next(path for name in names if not (path := self.path.with_name(name)).exists())

    def written(self, condition: Condition, replace: bool = False) -> "Document":
        """Unless told to `replace` it, a file that differs from the one last seen is left alone."""
        from filelock import FileLock, Timeout

        with contextlib.ExitStack() as held:
            try:
                held.enter_context(FileLock(self.path.with_name(f".{self.path.name}.lock"), _WAIT_SECONDS))
            except Timeout:
                raise InputError("another terminal is saving it. Try again.", self.path.name) from None
            except OSError:
                pass  # where no lock can be made, the writing fails with the better message
            if not replace and digest(self.path) not in ("", self.on_disk):
                why = "has been changed by someone else." if self.on_disk else "exists already."
                raise ChangedElsewhere(f"{self.path.name} {why}")
            try:
                if condition.left_out and self.on_disk and digest(self.path):
                    write_whole(self.backup, read_bytes(self.path))
                write_condition(self.path, condition)
            except InputError as error:  # a whole path would push the reason off the screen
                raise InputError(error.problem, self.path.name) from None
            return Document(self.path, digest(self.path), fingerprint(condition))
