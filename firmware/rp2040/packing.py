"""Writes the pack that firmware/rp2040/loader reads."""

import io
import struct
from collections.abc import Container
from zlib import crc32

from firmware.rp2040.loader.blocks import BLOCK, block_ends
from firmware.rp2040.loader.pack import ENTRY, NAMES, SPAN, name_hash

Span = tuple[int, int, bool]  # offset, size, and whether it is a string
_STRING, _BYTES, _TUPLE = 5, 6, 10  # kinds of constant; those before a string have no data
_LONGEST_NAME = 255
_MOST_NAMES = BLOCK - 64  # a byte for each must lie in one block; further names are copied as usual


class _Bytecode:
    """Finds the spans and names of an .mpy file of version 6 (MicroPython's reference, "MicroPython .mpy files")."""

    def __init__(self, mpy: bytes) -> None:
        self._file = io.BytesIO(mpy)
        self.spans: list[Span] = []
        self.names: dict[bytes, int] = {}  # with the offset of each
        self._file.seek(4)
        names, constants = self._number(), self._number()
        for _ in range(names):
            if not (code := self._number()) & 1:
                self._name(code // 2)
        for _ in range(constants):
            self._constant()
        self._function(kept=False)  # the module's own statements are garbage once they have run
        if self._file.tell() != len(mpy):
            raise ValueError("mpy-cross wrote a file of another layout")

    def _number(self) -> int:
        number = 0
        while True:
            byte = self._file.read(1)[0]
            number = number << 7 | byte & 127
            if byte < 128:
                return number

    def _name(self, size: int) -> None:
        at = self._file.tell()
        self.names[self._file.read(size + 1)[:-1]] = at

    def _data(self, size: int, kept: bool, string: bool = False) -> None:
        if kept:
            self.spans.append((self._file.tell(), size, string))
        self._file.seek(size, io.SEEK_CUR)

    def _constant(self) -> None:
        kind = self._file.read(1)[0]
        if kind == _TUPLE:
            for _ in range(self._number()):
                self._constant()
        elif kind >= _STRING:
            size = self._number()
            if kind == _STRING and size <= _LONGEST_NAME:
                self._name(size)  # MicroPython makes no object of a string that it has interned
                self._file.seek(-size - 1, io.SEEK_CUR)
            self._data(size + (kind in (_STRING, _BYTES)), kind == _STRING, string=True)

    def _function(self, kept: bool = True) -> None:
        code = self._number()
        self._data(code >> 3, kept)
        for _ in range(self._number() if code & 4 else 0):
            self._function()


def pack(modules: dict[str, bytes], resident: Container[str]) -> bytes:
    """`modules` are by path, such as "onboard/ship.mpy". The names of the `resident` ones stay in the flash."""
    folders = sorted({path.rpartition("/")[0] for path in modules} - {""})
    entries = dict.fromkeys(folders, 0)
    packed = bytearray(2 + 8 * (len(modules) + len(folders) + 1))
    names: dict[bytes, int] = {}
    for path, data in modules.items():
        start = len(packed)
        packed += data
        spans: list[Span] = []
        if path.endswith(".mpy"):
            bytecode = _Bytecode(data)
            spans = bytecode.spans
            if path in resident:
                names |= {name: start + at for name, at in bytecode.names.items()}
                spans = [
                    (at, size, string) for at, size, string in spans if not string or size > _LONGEST_NAME
                ]
        places = [
            struct.pack(SPAN, _in_one_block(packed, start + at, size), size, kind) for at, size, kind in spans
        ]
        entries[path] = len(packed)
        packed += struct.pack(ENTRY, start, len(places)) + b"".join(places)
    entries["names"] = _add_names(packed, names)
    index = {crc32(f"/{path}".encode()): offset for path, offset in entries.items()}
    if len(index) < len(entries):
        raise ValueError("two modules' paths have the same CRC; rename one")
    head = struct.pack("<H", len(index)) + b"".join(struct.pack("<II", *it) for it in index.items())
    return head + packed[len(head) :]


def _add_names(packed: bytearray, offsets: dict[bytes, int]) -> int:
    """Returns where their list starts. It opens with one that no image has, as the loader needs."""
    first = b"\1draftmark"
    offsets = {
        first: len(packed),
        **{name: at for name, at in offsets.items() if name > first and 0 not in name},
    }
    packed += first + b"\0"
    names = sorted(list(offsets)[:_MOST_NAMES])
    places = [_in_one_block(packed, offsets[name], len(name) + 1) for name in names]
    lists = [_add_unbroken(packed, bytes(map(measure, names))) for measure in (name_hash, len)]
    start = len(packed)
    packed += struct.pack(NAMES, len(names), *lists) + struct.pack(f"<{len(names)}I", *places)
    return start


def _in_one_block(packed: bytearray, offset: int, size: int) -> int:
    """Where the span lies unbroken in the flash: where it is, or else in a copy that is added to the pack."""
    if size < BLOCK // 2 and _block_end(offset) < offset + size:
        return _add_unbroken(packed, packed[offset : offset + size])
    return offset


def _add_unbroken(packed: bytearray, data: bytes | bytearray) -> int:
    """Returns where it starts: in the next block, if it would not fit in this one."""
    room = _block_end(len(packed)) - len(packed)
    packed += bytes(room if len(data) > room else 0) + data
    return len(packed) - len(data)


def _block_end(offset: int) -> int:
    return max(block_ends(offset + 1))
