"""Row arithmetic for any Python. Deploying puts machine code with the same results in its place.

`RowSum` reads a block as one long integer and multiplies it at once. Masking parts each word's two halves,
which leaves every value 16 bits of room for its product.
"""

import struct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from onboard.tables.grid import Numbers, PackedGrid


def plus_product(base: "Numbers", factor: "float | Numbers", values: "Numbers") -> "Numbers":
    """base + factor · values, term by term, for as long as `base` is. The factor is a number or a row."""
    if isinstance(factor, (int, float)):
        return [a + factor * b for a, b in zip(base, values)]
    return [a + b * c for a, b, c in zip(base, factor, values)]


class RowSum:
    """A running weighted sum of blocks, each of `count` rows of `width` values."""

    def __init__(self, width: int, count: int) -> None:
        self._half = width >> 1
        self._count = count
        self._words = self._half * count
        self._ones = int.from_bytes(b"\1\0\0\0" * self._words, "little")
        self._mask = self._ones * 0xFFFF
        self._low = self._both = self._weight = 0

    def add(self, weight: int, block: "bytes | bytearray") -> None:
        words = int.from_bytes(block, "little")
        self._both += weight * words
        self._low += weight * (words & self._mask)
        self._weight += weight

    def add_rows(
        self, weights: "Sequence[int]", grid: "PackedGrid", volume_node: int, slope_node: int
    ) -> None:
        """The grid's blocks from a volume on, one for each weight."""
        for weight in weights:
            if weight:
                self.add(weight, grid.block(volume_node, slope_node, self._count))
            volume_node += 1

    def _halves(self, lift: int) -> "list[int]":
        """The low values' sums and the high ones'. The lift stops a negative one borrowing from the next."""
        bias = self._ones * (lift - (self._weight << 15))
        return [self._low + bias, ((self._both - self._low) >> 16) + bias]

    def rows(self) -> "list[Numbers]":
        signs, words, half = self._ones << 31, self._words, self._half
        low, high = [
            struct.unpack(f"<{words}i", (sums ^ signs).to_bytes(4 * words, "little"))
            for sums in self._halves(1 << 31)
        ]
        return [low[k : k + half] + high[k : k + half] for k in range(0, words, half)]

    def blocks(self) -> "list[bytes] | list[bytearray]":
        """Each row divided by UNIT and packed again, for a further sum. The values must fit."""
        low, high = [(sums >> 15) & self._mask for sums in self._halves((1 << 30) + (1 << 14))]
        packed, size = (low | high << 16).to_bytes(4 * self._words, "little"), 4 * self._half
        return [packed[k : k + size] for k in range(0, len(packed), size)]
