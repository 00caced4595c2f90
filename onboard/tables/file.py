"""The table file: a header, a directory of named sections, the sections, and a SHA-256 of all that.

Sections whose names start with `pc/` are never read on the board. docs/formats.md has the layout.
"""

import binascii
import hashlib
import io
import json
import struct
import sys

from onboard.errors import InputError
from onboard.tables.grid import Grid

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, BinaryIO, TypeVar

    AnyGrid = TypeVar("AnyGrid", bound=Grid)

MAGIC = b"DRAFTMRK"
FORMAT_VERSION = 1
HEADER = "<8sII8s"  # magic, format version, length of the directory, fingerprint
HEADER_SIZE = 24
CHECKSUM_SIZE = 32
LARGEST_FILE = 1 << 29
# What reading a file raises that has a right checksum, but that no build wrote.
MALFORMED = (
    LookupError,
    ValueError,
    TypeError,
    AttributeError,
    ArithmeticError,
    getattr(struct, "error", ValueError),
)
_REBUILD = "Copy it again from a good original, or make it with `draftmark build`."


class TableFile:
    """An opened table file whose checksum has been verified."""

    def __init__(self, stream: "BinaryIO", path: object = None) -> None:
        self.stream = stream
        self.path = path
        header = stream.read(HEADER_SIZE)
        if len(header) < HEADER_SIZE or header[:8] != MAGIC:
            raise InputError(f"this is not a table file, or its start is damaged. {_REBUILD}", path)
        _, self.version, directory_size, fingerprint = struct.unpack(HEADER, header)
        self.verify()
        if self.version > FORMAT_VERSION:
            raise InputError(
                f"the tables are of format {self.version}, newer than the {FORMAT_VERSION} that this "
                "program reads. Update Draftmark, or build the tables again with this version.",
                path,
            )
        self.fingerprint: str = binascii.hexlify(fingerprint).decode()
        self._start: int = HEADER_SIZE + directory_size
        # Slices of a file in memory share no position, so threads may read at once.
        self._content = stream.getvalue() if isinstance(stream, io.BytesIO) else b""
        self._directory = self.read(HEADER_SIZE, min(directory_size, self.stream.seek(0, 2)))
        self._shared: dict[str, Any] = {}
        try:
            self._check_directory()
        except MALFORMED:
            raise self.malformed()

    def _check_directory(self) -> None:
        """The sections follow one another, and fill the file."""
        end = 0
        for offset, size in sorted(json.loads(self._directory).values()):
            if offset != end or size < 0 or not isinstance(offset + size, int):
                raise ValueError
            end += size
        if self._start + end + CHECKSUM_SIZE != self.stream.seek(0, 2):
            raise ValueError

    def malformed(self) -> InputError:
        return InputError(f"the table file is damaged: its parts do not fit together. {_REBUILD}", self.path)

    @classmethod
    def open(cls, path: object) -> "TableFile":
        """A board seeks in the file. A PC holds it in memory, so that it cannot change once verified."""
        try:
            stream: BinaryIO = open(str(path), "rb")
        except OSError:
            raise InputError("cannot open the table file. Check the path, or run `draftmark build`.", path)
        if sys.implementation.name != "micropython":
            with stream:
                if stream.seek(0, 2) > LARGEST_FILE:
                    raise InputError(f"this is too large for a table file. {_REBUILD}", path)
                stream.seek(0)
                return cls(io.BytesIO(stream.read()), path)
        try:
            return cls(stream, path)
        except InputError:
            stream.close()
            raise

    def verify(self) -> None:
        left = self.stream.seek(0, 2) - CHECKSUM_SIZE
        self.stream.seek(0)
        digest = hashlib.sha256()
        while left > 0:
            digest.update(self.stream.read(min(left, 2048)))
            left -= 2048
        if digest.digest() != self.stream.read(CHECKSUM_SIZE):
            raise InputError(f"the table file is damaged: its checksum is wrong. {_REBUILD}", self.path)

    def close(self) -> None:
        self.stream.close()

    def names(self) -> "list[str]":
        return sorted(json.loads(self._directory))

    def has(self, name: str) -> bool:
        return f'"{name}":'.encode() in self._directory

    def _place(self, name: str) -> "list[int]":
        # Searching the directory's text saves a board the heap that a dictionary would take.
        start = self._directory.index(f'"{name}":'.encode()) + len(name) + 3
        place: list[int] = json.loads(self._directory[start : self._directory.index(b"]", start) + 1])
        return place

    def offset(self, name: str) -> int:
        return self._start + self._place(name)[0]

    def read(self, offset: int, size: int) -> bytes:
        if self._content:
            return self._content[offset : offset + size]
        self.stream.seek(offset)
        return self.stream.read(size)

    def section(self, name: str) -> bytes:
        offset, size = self._place(name)
        return self.read(self._start + offset, size)

    def json(self, name: str) -> "Any":
        return json.loads(self.section(name))

    def grid(self, name: str) -> Grid:
        """Reads the grid's axes. Keep the result if it is needed again."""
        return Grid(self, name)

    def shared(self, kind: "type[AnyGrid]", name: str) -> "AnyGrid":
        """One grid, kept for all who ask. Equal axes of such grids are one object."""
        if name not in self._shared:
            new = kind(self, name)
            known = {bytes(axis): axis for it in list(self._shared.values()) for axis in it.axes}
            new.axes = [known.get(bytes(axis), axis) for axis in new.axes]  # type: ignore[arg-type]
            self._shared[name] = new
        grid: AnyGrid = self._shared[name]
        return grid


# Puts sections together as a table file. The builder and `deploy` use this; the board does not.

PC_ONLY = "pc/"


def assemble(sections: "dict[str, bytes]", fingerprint: "bytes | None" = None) -> bytes:
    """The same sections always give the same bytes. The fingerprint is their hash unless one is given."""
    directory = {}
    offset = 0
    for name in sorted(sections):
        if json.dumps(name) != f'"{name}"':
            raise ValueError(f"the section name {name!r} is not plain ASCII")
        directory[name] = [offset, len(sections[name])]
        offset += len(sections[name])
    index = json.dumps(directory, separators=(",", ":")).encode()
    body = index + b"".join([sections[name] for name in sorted(sections)])
    fingerprint = fingerprint or hashlib.sha256(body).digest()[:8]
    content = struct.pack(HEADER, MAGIC, FORMAT_VERSION, len(index), fingerprint) + body
    return content + hashlib.sha256(content).digest()


def for_board(tables: TableFile) -> bytes:
    """The file without the sections that only a PC reads. It keeps the whole file's fingerprint."""
    kept = {name: tables.section(name) for name in tables.names() if not name.startswith(PC_ONLY)}
    return assemble(kept, bytes.fromhex(tables.fingerprint))
