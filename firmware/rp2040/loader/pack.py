"""A read-only file system of the modules in `program.pack`. As files, each would take a 4 KiB block of flash.

The pack starts with a 16-bit count, and for each path its CRC-32 and the offset of its entry. An entry
follows its file, and holds the file's offset and a count of spans, then each span's offset, size and kind.
A span is a function's bytecode (kind 0) or a string (1), which `in_place` can leave in the flash.

The entry of the path /names is another: the count of the program's names, the offsets of a byte of hash and of
a byte of length for each, and then each name's own offset.
"""

import io
import struct
import sys
from binascii import crc32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, BinaryIO

gc: "Any" = __import__("gc")  # a PC reads this module too, and its gc has no threshold

NAME = "program.pack"
MOUNT = "/@"  # short, since MicroPython keeps each module's path for ever
ENTRY, SPAN, NAMES = "<II", "<IHH", "<III"
_LOADING_GARBAGE = 8192  # bytes between collections, so that what a module keeps lies low in the heap
_FOLDER, _FILE, _NO_SUCH_FILE = 0x4000, 0x8000, 2


def name_hash(name: bytes) -> int:
    """As MicroPython's, where it keeps one byte."""
    value = 5381
    for byte in name:
        value = (33 * value ^ byte) & 255
    return value or 1


class Pack:
    def __init__(self, path: str) -> None:
        self.path = path
        self.mapped: Any = None
        self.stack: Any = None
        self._threshold = gc.threshold()
        gc.threshold(_LOADING_GARBAGE)
        with open(path, "rb") as file:
            self._index = file.read(8 * struct.unpack("<H", file.read(2))[0])

    def _entry(self, path: str) -> int:
        key = struct.pack("<I", crc32(path.encode()))
        at = self._index.find(key)
        while at > 0 and at % 8:
            at = self._index.find(key, at + 1)
        if at < 0:
            raise OSError(_NO_SUCH_FILE)
        offset: int = struct.unpack_from("<I", self._index, at + 4)[0]
        return offset

    def leave_in_flash(self) -> None:
        """On an RP2040: the index and the names at once, and each module's code as it is loaded."""
        mapped = __import__("mapped").Mapped(self.path)
        self._index = mapped.view(2, len(self._index)) or self._index
        with self.at_entry("/names") as file:
            __import__("names").intern(file, mapped)
        __import__("in_place")
        self.mapped = mapped

    def core_loaded(self) -> None:
        gc.threshold(self._threshold)

    def at_entry(self, path: str) -> "BinaryIO":
        entry = self._entry(path)
        file: BinaryIO = open(self.path, "rb")
        file.seek(entry)
        return file

    def mount(self, *_: object) -> None:
        pass

    def stat(self, path: str) -> "tuple[int, ...]":
        return (_FILE if self._entry(path) else _FOLDER,) + (0,) * 9

    def open(self, path: str, mode: str) -> "Any":
        """Bytecode tells its own end, so it is read straight from the pack."""
        file = self.at_entry(path)
        entry = file.tell()
        start = file.seek(struct.unpack(ENTRY, file.read(8))[0])
        if path.endswith(".mpy"):
            return file
        with file:
            return io.BytesIO(file.read(entry - start))

    def loaded(self, name: str, path: str) -> None:
        """Each module calls this as its last statement."""
        if self.mapped:
            with self.at_entry(path[len(MOUNT) :]) as file:
                sys.modules["in_place"].adopt(sys.modules[name], file, self.mapped)


def mount(folder: str) -> Pack:
    import os

    import vfs

    pack = Pack(("" if folder[0] == "/" else os.getcwd().rstrip("/") + "/") + folder + "/" + NAME)
    vfs.mount(pack, MOUNT)
    sys.path.insert(0, MOUNT)
    if "RP2040" in sys.implementation._machine:
        try:
            pack.stack = __import__("stack").extend()
            pack.leave_in_flash()
            for name in ("stack", "names", "blocks"):
                del sys.modules[name]
        except Exception:  # another image, on which the program runs all the same if it has the heap
            pass
    return pack
