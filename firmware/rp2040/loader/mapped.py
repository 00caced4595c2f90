"""Finds where a file's bytes lie in the RP2040's flash, which is mapped in memory."""

import os
from array import array

import vfs
from _rp2 import Flash
from blocks import BLOCK, block_ends
from machine import mem32
from uctypes import bytearray_at, bytes_at

_FLASH_AT, _MOST_FLASH = 0x10000000, 1 << 24
_PROOF = 16  # bytes of each block that are compared


class _Watched:
    """The flash, read-only, with a note of the block last read."""

    def __init__(self) -> None:
        self.device = Flash()
        self.ioctl = self.device.ioctl
        self.block = 0

    def readblocks(self, block: int, buffer: bytearray, offset: int) -> None:
        self.block = block
        self.device.readblocks(block, buffer, offset)


class Mapped:
    """Raises `OSError` on another file system or image. The file must not be rewritten without a restart."""

    def __init__(self, path: str) -> None:
        """littlefs itself is made to show where the file lies, since a free block may hold an older copy."""
        self._ends = array("i", block_ends(os.stat(path)[6]))
        self._shifts = array("i")  # for each block, from an offset in the file to an address
        watched = _Watched()
        files_at = mem32[id(watched.device) + 4]  # ports/rp2/rp2_flash.c
        if not 0 < files_at < _MOST_FLASH:
            raise OSError
        with vfs.VfsLfs2(watched, progsize=256).open(path, "rb") as file:  # type: ignore[arg-type]
            start = 0
            for end in self._ends:
                file.seek(start)
                first = file.read(_PROOF)
                self._shifts.append(_FLASH_AT + files_at + (watched.block + 1) * BLOCK - end)
                if bytes_at(start + self._shifts[-1], len(first)) != first:
                    raise OSError
                start = end

    def address(self, offset: int, size: int) -> int:
        """0 for bytes that do not lie in one block."""
        block = offset // BLOCK
        while offset >= self._ends[block]:
            block += 1
        return offset + self._shifts[block] if offset + size <= self._ends[block] else 0

    def view(self, offset: int, size: int) -> "bytearray | None":
        address = self.address(offset, size)
        return bytearray_at(address, size) if address else None
