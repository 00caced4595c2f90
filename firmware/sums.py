"""Row arithmetic in machine code, for MicroPython alone: the results of `onboard.tables.sums`, with little garbage.

A deployment puts it in that module's place, as source, so that each board compiles it for its own processor.
Machine code checks no bounds, and its integers have 32 bits or 64, so each caller checks lengths
and no sum relies on a sign bit.
"""

import sys
from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any, TypeAlias

    from onboard.tables.grid import Numbers, PackedGrid

    micropython: Any = None  # the compiler knows these three names without an import
    ptr16: TypeAlias = Any
    ptr32: TypeAlias = Any

__all__ = ["RowSum", "plus_product"]

if not TYPE_CHECKING and "RP2040" in sys.implementation._machine:
    from firmware.rp2040.thumb import accumulate, plus_product
else:
    from onboard.tables.sums import plus_product

    @micropython.viper  # type: ignore[untyped-decorator]
    def accumulate(sums: ptr32, block: ptr16, i: int, weight: int):  # type: ignore[no-untyped-def]
        while i:
            i -= 1
            sums[i] += weight * block[i]


@micropython.viper  # type: ignore[untyped-decorator]
def _unzip(row: ptr32, sums: ptr32, k: int, start: int, weight: int):  # type: ignore[no-untyped-def]
    half = k
    while k:
        k -= 1
        row[k] = sums[start + 2 * k] - (weight << 15)
        row[k + half] = sums[start + 2 * k + 1] - (weight << 15)


@micropython.viper  # type: ignore[untyped-decorator]
def _pack(block: ptr16, sums: ptr32, k: int, start: int, weight: int):  # type: ignore[no-untyped-def]
    while k:
        k -= 1
        block[k] = ((sums[start + k] + 16384) >> 15) + 32768 - weight


@micropython.viper  # type: ignore[untyped-decorator]
def _clear(sums: ptr32, k: int):  # type: ignore[no-untyped-def]
    while k:
        k -= 1
        sums[k] = 0


# Long blocks are kept from one sum to the next, since a heap that has run for a while may have no gap for them.
_buffer = [bytearray()]
_spare_sums: "list[bytearray]" = []


class RowSum:
    """`blocks` ends the sum."""

    def __init__(self, width: int, count: int) -> None:
        self._width = width
        size = self._size = width * count
        self._weight = 0
        sums = _spare_sums.pop() if count > 1 and _spare_sums else None
        if sums and len(sums) >= 4 * size:
            _clear(sums, size)
        else:
            sums = bytearray(4 * size)
        self._sums = sums

    def add(self, weight: int, block: "bytes | bytearray") -> None:
        if len(block) != 2 * self._size:
            raise ValueError("a block is of the wrong size")
        accumulate(self._sums, block, self._size, weight)
        self._weight += weight

    def add_rows(
        self, weights: "Sequence[int]", grid: "PackedGrid", volume_node: int, slope_node: int
    ) -> None:
        sums, size, row = self._sums, self._size, 2 * self._width
        if 2 * len(_buffer[0]) < len(sums):
            _buffer[0] = bytearray(len(sums) // 2)
        buffer = _buffer[0]
        stride = row * len(grid.axes[1])
        offset = grid.start + volume_node * stride + row * slope_node
        stream: Any = grid.tables.stream
        for weight in weights:
            if weight:
                stream.seek(offset)
                stream.readinto(buffer, 2 * size)
                accumulate(sums, buffer, size, weight)
            offset += stride
        self._weight += sum(weights)

    def rows(self) -> "list[Numbers]":
        width = self._width
        rows: list[Numbers] = []
        for start in range(0, self._size, width):
            rows.append(array("i", bytearray(4 * width)))
            _unzip(rows[-1], self._sums, width >> 1, start, self._weight)
        return rows

    def blocks(self) -> "list[bytearray]":
        width = self._width
        blocks = []
        for start in range(0, self._size, width):
            blocks.append(bytearray(2 * width))
            _pack(blocks[-1], self._sums, width, start, self._weight)
        if self._size > width:
            _spare_sums.append(self._sums)
        del self._sums
        return blocks
