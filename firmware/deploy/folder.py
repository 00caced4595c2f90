"""A folder on the PC that takes the files of a board."""

import os
import shutil
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from firmware.deploy.install import PACKAGES, STAGED, START_UP, Checksum, Room
from onboard.errors import InputError

BLOCK = 4096
SIGNATURE = b'"""Draftmark'  # how the start-up file begins


def _is_handmade(path: str, names: list[str]) -> bool:
    return path not in names and not path.endswith((".mpy", STAGED))


class Folder:
    """A deployment replaces and removes files, so a folder that holds others of the same names is refused."""

    def __init__(self, path: Path) -> None:
        self.name = str(path)
        self._root = path
        if path.exists() and not path.is_dir():
            raise InputError("this is a file. Give a folder.", path)
        path.mkdir(parents=True, exist_ok=True)

    def refuse_foreign(self, names: list[str]) -> None:
        """Raises if the deployment of `names` would cost a file that no deployment made."""
        start_up = self._root / START_UP
        deployed = start_up.is_file() and start_up.read_bytes().startswith(SIGNATURE)
        for path in self.paths():
            if (path in names and not deployed) or ("/" in path and _is_handmade(path, names)):
                raise InputError(f"it holds {path}, which would be lost. Give an empty folder.", self.name)

    def room(self) -> Room:
        return Room(BLOCK, shutil.disk_usage(self._root).free // BLOCK)

    def paths(self) -> list[str]:
        found = list(self._root.iterdir())
        for folder in PACKAGES:
            found += (self._root / folder).rglob("[!.]*")
        return sorted(path.relative_to(self._root).as_posix() for path in found if path.is_file())

    def checksum(self, path: str) -> Checksum:
        return Checksum.of((self._root / path).read_bytes())

    def write(self, path: str, data: bytes, advance: Callable[[int], None]) -> None:
        with self._make_way(path).open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        advance(len(data))

    def move(self, path: str, new_path: str) -> None:
        (self._root / path).replace(self._make_way(new_path))
        self._prune(path)

    def remove(self, path: str) -> None:
        (self._root / path).unlink()
        self._prune(path)

    def _make_way(self, path: str) -> Path:
        (self._root / path).parent.mkdir(parents=True, exist_ok=True)
        return self._root / path

    def _prune(self, path: str) -> None:
        with suppress(OSError):
            for folder in Path(path).parents[:-1]:
                (self._root / folder).rmdir()
