"""Replaces one set of files by another, so that at no moment can a mixture of the two run.

The new files are first copied beside the old, which go on working if that is interrupted. Then the manifest
is removed, the files are moved into place and read back, and the new manifest follows. Without a manifest
the board refuses to run (firmware/main.py).
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import ceil
from typing import NamedTuple, Protocol
from zlib import crc32

from firmware.layout import PLAN, SAVED, TABLES
from firmware.main import MANIFEST
from onboard.errors import InputError

START_UP = "main.py"
PACKAGES = ("onboard", "firmware")
STAGED = ".part"
FOREIGN_START_UP = "main.old"
SPARE_BLOCKS = 16  # for the crew's condition, and for littlefs, which writes a copy before it frees a block
_LINKS = 8  # bytes of each littlefs block that point to the others, on average

Progress = Callable[[int, int], None]


class Checksum(NamedTuple):
    size: int
    crc: int

    @classmethod
    def of(cls, data: bytes) -> "Checksum":
        return cls(len(data), crc32(data))


@dataclass(frozen=True)
class Room:
    block: int
    free_blocks: int


class Target(Protocol):
    """Paths are relative, with `/` between their parts."""

    name: str

    def room(self) -> Room: ...

    def paths(self) -> list[str]:
        """The files at the top, and all those under PACKAGES."""

    def checksum(self, path: str) -> Checksum:
        """Of the file as it is read back."""

    def write(self, path: str, data: bytes, advance: Callable[[int], None]) -> None:
        """Makes the folders on the way, and calls `advance` with each number of bytes written."""

    def move(self, path: str, new_path: str) -> None:
        """Makes the folders on the way, and replaces what is there."""

    def remove(self, path: str) -> None:
        """Also removes the folders that this leaves empty."""


@dataclass(frozen=True)
class Outcome:
    bytes_copied: int
    condition_kept: bool


def blocks(files: dict[str, int], block: int) -> int:
    """The most that files of these sizes take in littlefs, where a folder takes two blocks."""
    folders = {path.rpartition("/")[0] for path in files}
    return sum(ceil(size / (block - _LINKS)) for size in files.values()) + 2 * len(folders)


def manifest(files: dict[str, bytes]) -> bytes:
    lines = [f"{path} {len(data)} {crc32(data):08x}\n" for path, data in sorted(files.items())]
    return "".join([*lines, "end\n"]).encode()


def _staged(path: str) -> str:
    """In the file's own folder: littlefs takes two steps to move a file to another, or to remove a folder."""
    return path + STAGED


class Installation:
    """`progress(done, total)` is told of the bytes copied. Files that are there already are not copied."""

    def __init__(self, target: Target, files: dict[str, bytes], progress: Progress) -> None:
        self._target = target
        self._progress = progress
        self._files = {**files, MANIFEST: manifest(files)}  # in this order: the manifest goes in last
        paths = target.paths()
        self._saved = [path for path in SAVED if path in paths]
        ours = [path for path in paths if "/" in path or path.removesuffix(STAGED) in (PLAN, *self._files)]
        self._found = {path: target.checksum(path) for path in ours}
        self._changed = [path for path in self._files if path == MANIFEST or not self._holds(path, path)]
        self._to_copy = [path for path in self._changed if not self._holds(_staged(path), path)]
        kept = {*self._files, *(_staged(path) for path in self._changed if path not in self._to_copy)}
        self._obsolete = [path for path in self._found if path not in kept]
        self._copied = 0

    def run(self, forget_condition: bool = False) -> Outcome:
        if not self._fits_beside_the_old():
            self._remove([MANIFEST, *self._obsolete, *(path for path in self._changed if path != START_UP)])
        self._remove(path for path in self._obsolete if path.endswith(STAGED))
        if MANIFEST not in self._found and START_UP in self._changed:
            self._install_start_up()
        for path in self._changed:
            self._stage(path)
        self._remove([MANIFEST, *self._obsolete])
        for path in self._saved if forget_condition else ():
            self._target.remove(path)
        for path in self._changed:
            self._put_in_place(path)
        return Outcome(self._copied, bool(self._saved) and not forget_condition)

    def _holds(self, place: str, path: str) -> bool:
        return self._found.get(place) == Checksum.of(self._files[path])

    def _fits_beside_the_old(self) -> bool:
        """False if the new files fit only in place of the old. Raises if they do not fit even so."""
        room = self._target.room()
        needed = blocks({path: len(self._files[path]) for path in self._to_copy}, room.block) + SPARE_BLOCKS
        replaced = [
            self._found[path].size for path in (*self._obsolete, *self._changed) if path in self._found
        ]
        short = needed - room.free_blocks - sum(size // room.block for size in replaced)
        if short > 0:
            raise InputError(
                f"the tables ({len(self._files[TABLES]) // 1024} KiB) are too large: "
                f"{short * room.block // 1024} KiB more is needed. Nothing was changed. Remove other files "
                "from the board, or build with fewer tanks or damage cases, or use a board with more flash.",
                self._target.name,
            )
        return needed <= room.free_blocks

    def _install_start_up(self) -> None:
        """With no set to keep working, this file goes in first: it is what says so. Another program's is kept."""
        if START_UP in self._found and not any(path.startswith(PACKAGES) for path in self._found):
            self._target.move(START_UP, FOREIGN_START_UP)
        self._stage(START_UP)
        self._put_in_place(START_UP)
        self._changed.remove(START_UP)

    def _stage(self, path: str) -> None:
        if path in self._to_copy:
            self._target.write(_staged(path), self._files[path], self._advance)
            self._verify(_staged(path), path)

    def _advance(self, count: int) -> None:
        self._copied += count
        self._progress(self._copied, sum(len(self._files[path]) for path in self._to_copy))

    def _put_in_place(self, path: str) -> None:
        self._target.move(_staged(path), path)
        self._verify(path, path)

    def _verify(self, place: str, path: str) -> None:
        if self._target.checksum(place) != Checksum.of(self._files[path]):
            raise InputError(
                f"{path} reads back differently from what was written. Deploy again. If that fails too, "
                "change the cable. Then change the board.",
                self._target.name,
            )

    def _remove(self, paths: Iterable[str]) -> None:
        for path in paths:
            if self._found.pop(path, None):
                self._target.remove(path)
