"""Tables over uneven axes, and their interpolation: rows of floats, and long rows of 16-bit values."""

import struct
import sys
from array import array

from onboard.errors import OutsideTables
from onboard.tables.sums import RowSum, plus_product

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from onboard.tables.file import TableFile

    Numbers = Sequence[float]
    Stencil = tuple[int, Numbers]  # the first node's index, and a weight for each node from there

# Interpolation along one rising, unevenly spaced axis.


def compact(numbers: "list[float]") -> "list[float]":
    """For numbers that are kept: a fifth of the heap under MicroPython, where it cannot be compared whole."""
    return array("f", numbers) if sys.implementation.name == "micropython" else numbers  # type: ignore[return-value]


def cell(axis: "Numbers", x: float) -> int:
    """The index of the interval that holds x; the first or last one if x is off the axis."""
    low, high = 0, len(axis) - 1
    while high - low > 1:
        middle = (low + high) >> 1
        if x < axis[middle]:
            high = middle
        else:
            low = middle
    return low


def covers(axis: "Numbers", x: float) -> bool:
    """Whether x is on the axis, allowing for the axis being stored in single precision."""
    slack = 1e-6 * (abs(axis[0]) + abs(axis[-1]))
    return axis[0] - slack <= x <= axis[-1] + slack


def linear(axis: "Numbers", x: float) -> "Stencil":
    if len(axis) == 1:
        return 0, (1.0,)
    i = cell(axis, x)
    share = (x - axis[i]) / (axis[i + 1] - axis[i])
    return i, (1.0 - share, share)


def lagrange(a: float, b: float, c: float, d: float) -> "Numbers":
    """The weights that give a cubic's value at zero from its values at a, b, c and d."""
    ab, ac, ad, bc, bd = a - b, a - c, a - d, b - c, b - d
    ends = c * d / ab
    first = -b * ends / (ac * ad)
    second = a * ends / (bc * bd)
    third = -a * b * d / (ac * bc * (c - d))
    return first, second, third, 1.0 - first - second - third


def cubic(axis: "Numbers", x: float) -> "Stencil":
    """The cubic through the four nearest nodes, or the straight line on a shorter axis."""
    count = len(axis)
    if count < 4:
        return linear(axis, x)
    i = cell(axis, x)
    if x == axis[i]:
        return i, (1.0,)
    i = min(max(i - 1, 0), count - 4)
    return i, lagrange(axis[i] - x, axis[i + 1] - x, axis[i + 2] - x, axis[i + 3] - x)


def apply(stencil: "Stencil", values: "Numbers") -> float:
    """The interpolated value, from the values at every node of the axis."""
    i, weights = stencil
    total = 0.0
    for weight in weights:
        total += weight * values[i]
        i += 1
    return total


def interpolate(axis: "Numbers", values: "Numbers", x: float) -> float:
    """Linear interpolation that holds the end values, as the rules' own small tables ask."""
    return apply(linear(axis, min(max(x, axis[0]), axis[-1])), values)


def mix(weights: "Numbers", rows: "Sequence[Numbers]") -> "Numbers":
    """The weighted sum of one, two or four rows."""
    if len(weights) == 4:
        p, q, r, s = weights
        return [p * a + q * b + r * c + s * d for a, b, c, d in zip(*rows)]
    if len(weights) == 2:
        p, q = weights
        return [p * a + q * b for a, b in zip(*rows)]
    return rows[0]


# A table of single-precision rows over any number of axes, read from the file as needed.

GRID_HEADER = "<BBH"  # number of axes, 1 for cubic interpolation, values in a row


class Grid:
    """After the header come each axis's length, the axes, and the rows with the last axis changing fastest."""

    def __init__(self, tables: "TableFile", name: str) -> None:
        self.tables = tables
        offset = tables.offset(name)
        count, smooth, width = struct.unpack(GRID_HEADER, tables.read(offset, 4))
        self.width: int = width
        self.weights = cubic if smooth else linear
        self.axes: list[Numbers] = []
        lengths = struct.unpack(f"<{count}H", tables.read(offset + 4, 2 * count))
        offset += 4 + 2 * count
        for length in lengths:
            self.axes.append(array("f", tables.read(offset, 4 * length)))
            offset += 4 * length
        self.start: int = offset

    def covers(self, *point: float) -> bool:
        return all(covers(axis, x) for axis, x in zip(self.axes, point))

    def rows(self, first: int, count: int = 1) -> "Numbers":
        """The values of `count` rows, end to end."""
        size = 4 * self.width
        return array("f", self.tables.read(self.start + first * size, count * size))

    def at(self, *point: float) -> "Numbers":
        """The row at a point. Nothing is ever extrapolated."""
        if not self.covers(*point):
            raise OutsideTables("This state is outside the ship's tables.")
        return self._blend([self.weights(axis, x) for axis, x in zip(self.axes, point)], 0, 0)

    def value(self, x: float, y: float, index: int = 0) -> float:
        """One value of `at`, much quicker, for a grid of two axes."""
        down, across = self.axes
        if not (down[0] <= x <= down[-1] and across[0] <= y <= across[-1]):
            return self.at(x, y)[index]
        row, row_weights = self.weights(down, x)
        column, weights = self.weights(across, y)
        if len(weights) < 4:
            return self.at(x, y)[index]
        p, q, r, s = weights
        size = 4 * self.width
        stride, layout = size * len(across), "<" + f"f{size - 4}x" * 3 + "f" if size > 4 else "<4f"
        offset, total = self.start + row * stride + size * column + 4 * index, 0.0
        for weight in row_weights:
            a, b, c, d = struct.unpack(layout, self.tables.read(offset, 3 * size + 4))
            total += weight * (p * a + q * b + r * c + s * d)
            offset += stride
        return total

    def _blend(self, stencils: "list[Stencil]", depth: int, row: int) -> "Numbers":
        first, weights = stencils[depth]
        row = row * len(self.axes[depth]) + first
        count, width = len(weights), self.width
        if depth + 1 < len(stencils):
            return mix(weights, [self._blend(stencils, depth + 1, row + k) for k in range(count)])
        values = self.rows(row, count)
        return mix(weights, [values[k * width : (k + 1) * width] for k in range(count)])


class Column:
    """One column of a grid of one axis, as a sequence that reads only what is indexed."""

    def __init__(self, grid: Grid, column: int) -> None:
        self._grid = grid
        self._column = column

    def __len__(self) -> int:
        return len(self._grid.axes[0])

    def __getitem__(self, node: int) -> float:
        return self._grid.rows(node % len(self._grid.axes[0]))[self._column]


# Long rows of 16-bit values over (volume, trim slope), and their weighted sums.
#
# A float operation costs a board 7 µs, and an assessment would need a hundred thousand. So rows are summed
# as whole numbers, a block at a time, by `RowSum`. Each 32-bit word of a row holds value k in its low half and
# value k + width / 2 in its high half, with ZERO added.

__all__ = ["UNIT", "ZERO", "PackedGrid", "RowSum", "plus_product", "whole_weights"]

ZERO = 1 << 15  # the stored form of 0
UNIT = 1 << 15  # a weight of 1. No sum may come to twice UNIT times the largest value.


class PackedGrid(Grid):
    """Laid out as a `Grid` of two axes, but for the rows' values."""

    def block(self, volume_node: int, slope_node: int, count: int) -> bytes:
        size = 2 * self.width
        return self.tables.read(
            self.start + (volume_node * len(self.axes[1]) + slope_node) * size, count * size
        )

    def pick(self, block: bytes, row: int, column: int) -> int:
        """One value out of a block."""
        half = self.width >> 1
        at = 4 * (row * half + column % half) + 2 * (column // half)
        return block[at] + (block[at + 1] << 8) - ZERO


def whole_weights(weights: "Numbers", total: float) -> "list[int]":
    """Interpolation weights as whole numbers that add up to `total`."""
    whole = [round(weight * total) for weight in weights]
    whole[len(whole) >> 1] += round(total) - sum(whole)
    return whole
