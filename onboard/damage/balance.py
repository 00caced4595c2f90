"""A flooded ship's weights and liquids, and the balance at each heel."""

import struct

from onboard.floating.hull import Sweep
from onboard.floating.loading import Loading
from onboard.floating.tabulated import FreeTrim
from onboard.tables.grid import ZERO, PackedGrid, cell, cubic, lagrange, whole_weights

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from onboard.damage.subdivision import Subdivision
    from onboard.floating.tabulated import Node
    from onboard.tables.file import TableFile
    from onboard.tables.grid import Numbers

    Term = tuple["Rows", int, list[int], list[list[int] | None]]
    Pool = tuple[list["LiquidRows"], float, float]  # a liquid's tables, share of the space and density

# Rows of levers at every heel, each held as one long integer so that a weighted sum is a few multiplications.
#
# A row has 64 bits for each value: the lever across at each heel, then the lever along, then the water's level.

METRE = 1 << 50  # in a weighted sum
STORED_METRE = 1 << 26  # in a hull's row, whose weight makes up the rest
_TRIM_WEIGHT = 1 << 14


class Layout:
    """The heels that the damage tables share, and every trim that one of them has."""

    def __init__(self, heels: "Numbers", slopes: "list[float]") -> None:
        self.heels = heels
        self.slopes = slopes
        self._width = 3 * len(heels)
        self._format = f"<{self._width}q"
        self._signs = int.from_bytes(b"\0\0\0\0\0\0\0\x80" * self._width, "little")

    def pack(self, values: "list[int]") -> int:
        """Values that are left off the end are nothing."""
        packed = struct.pack(self._format, *(values + [0] * (self._width - len(values))))
        return (int.from_bytes(packed, "little") ^ self._signs) - self._signs

    def unpack(self, row: int) -> "Sequence[int]":
        signs = self._signs
        return struct.unpack(self._format, ((row + signs) ^ signs).to_bytes(8 * self._width, "little"))


class Rows:
    """A table for heels to one side, over an amount and the trim. Rows are read when first wanted, and kept."""

    unit = 1.0  # the weight that turns a row into METREs

    def __init__(self, layout: Layout, grid: PackedGrid) -> None:
        self.layout = layout
        self.amounts = grid.axes[0]
        self._grid = grid
        self._rows: dict[tuple[int, int], int] = {}
        self._fours: dict[int, list[list[int] | None]] = {}

    def _counts(self, amount_node: int, slope_node: int) -> "list[int]":
        """Each with ZERO added."""
        counts = list(struct.unpack(f"<{self._grid.width}H", self._grid.block(amount_node, slope_node, 1)))
        return counts[0::2] + counts[1::2]

    def _read(self, amount_node: int, slope_node: int) -> int:
        raise NotImplementedError

    def four(self, first: int, slope_node: int) -> "list[int]":
        """The rows at four amounts."""
        rows = self._rows
        keys = [(first + k, slope_node) for k in range(4)]
        for key in keys:
            if key not in rows:
                rows[key] = self._read(*key)
        found = self._fours[first][slope_node] = [rows[key] for key in keys]
        return found

    def term(self, amount: float, factor: float) -> "Term":
        x = self.amounts
        first = min(max(cell(x, amount) - 1, 0), len(x) - 4)
        weights = lagrange(
            x[first] - amount, x[first + 1] - amount, x[first + 2] - amount, x[first + 3] - amount
        )
        if first not in self._fours:
            self._fours[first] = [None] * len(self.layout.slopes)
        return self, first, whole_weights(weights, factor * self.unit), self._fours[first]


def summed(terms: "list[Term]", slope_node: int) -> int:
    total = 0
    for rows, first, (p, q, r, s), known in terms:
        a, b, c, d = known[slope_node] or rows.four(first, slope_node)
        total += p * a + q * b + r * c + s * d
    return total


class HullRows(Rows):
    """KN, the trimming lever and the level, as `onboard.floating.tabulated` defines them, over the volume."""

    unit = METRE / STORED_METRE

    def __init__(self, layout: Layout, tables: "TableFile", name: str) -> None:
        super().__init__(layout, PackedGrid(tables, name))
        self.nodes = [layout.slopes.index(slope) for slope in self._grid.axes[1]]  # its trims, among all
        self.slopes = [layout.slopes[node] for node in self.nodes]
        offsets, self._steps = tables.json(name + "/scales")
        self._offsets = [offset - ZERO * step for offset, step in zip(offsets, self._steps)]

    def _read(self, amount_node: int, slope_node: int) -> int:
        counts = self._counts(amount_node, self.nodes.index(slope_node))
        return self.layout.pack([a + b * count for a, b, count in zip(self._offsets, self._steps, counts)])


class LiquidRows(Rows):
    """A liquid's heeling and trimming moments of volume, over its share of the space. `step` is m4 a count."""

    def __init__(self, layout: Layout, grid: PackedGrid, step: float) -> None:
        super().__init__(layout, grid)
        self.unit = step * METRE / _TRIM_WEIGHT
        self._stored: dict[tuple[int, int], int] = {}
        self._stencils: dict[int, tuple[int, list[int]]] = {}
        self._zero = layout.pack([ZERO] * (2 * len(layout.heels)))

    def _read(self, amount_node: int, slope_node: int) -> int:
        """The table has its own trims, and may have more heels."""
        if slope_node not in self._stencils:
            first, weights = cubic(self._grid.axes[1], self.layout.slopes[slope_node])
            self._stencils[slope_node] = first, whole_weights(weights, _TRIM_WEIGHT)
        first, whole = self._stencils[slope_node]
        count, half = len(self.layout.heels), self._grid.width >> 1
        total = 0
        for node, weight in enumerate(whole, first):
            if (amount_node, node) not in self._stored:
                counts = self._counts(amount_node, node)
                row = self.layout.pack(counts[:count] + counts[half : half + count])
                self._stored[amount_node, node] = row - self._zero
            total += weight * self._stored[amount_node, node]
        return total


# What the ship weighs, and how its liquids shift: before any damage, and as sums that flooding changes.


class Totals(Loading):
    """A ship's mass and centre. `fsm` is the entered moments; `surface` is every free surface's, in t·m."""

    def __init__(self, mass: float, centre: "Numbers", density: float, fsm: float = 0.0) -> None:
        self.weights, self.liquids = [], []
        self.displacement, self.density, self.volume = mass, density, mass / density
        self.lcg, self.tcg, self.vcg = centre
        self.fsm = self.surface = fsm

    def plus(self, added: "list[tuple[float, Numbers]]") -> "Totals":
        mass = self.displacement
        x, y, z = mass * self.lcg, mass * self.tcg, mass * self.vcg
        for more, (lcg, tcg, vcg) in added:
            mass, x, y, z = mass + more, x + more * lcg, y + more * tcg, z + more * vcg
        mass = max(mass, 1e-9)
        totals = Totals(mass, (x / mass, y / mass, z / mass), self.density, self.fsm)
        totals.surface = self.surface
        return totals

    def raised(self, rise: float) -> "Totals":
        totals = Totals(self.displacement, (self.lcg, self.tcg, self.vcg + rise), self.density, self.fsm)
        totals.surface = self.surface
        return totals

    def free_surface_moment(self, slope: float) -> float:
        return self.surface


class IntactShip:
    """A loaded ship before any damage, and the sum of its slack tanks' shifts, which every case shares."""

    def __init__(self, subdivision: "Subdivision", loading: Loading, slope: float = 0.0) -> None:
        self.subdivision = subdivision
        self.loading = loading
        self.slope = slope
        self.pools: list[Pool] = [
            (
                [subdivision.shifts(it.space, side) for side in (0, 1)],
                it.volume / it.space.capacity,
                it.density,
            )
            for it in loading.liquids
        ]
        self.surfaces = [it.density * it.space.surface_inertia(it.volume, slope) for it in loading.liquids]
        self._terms = [self.terms(self.pools, side) for side in (0, 1)]
        self._sums: list[dict[int, int]] = [{}, {}]
        self.symmetric = alike(self._terms[0], self._terms[1])

    def terms(self, pools: "list[Pool]", side: int) -> "list[Term]":
        """All rows are weighted by mass over this displacement."""
        mass = self.loading.displacement
        return [rows[side].term(share, -density / mass) for rows, share, density in pools]

    def liquids(self, side: int, slope_node: int) -> int:
        sums = self._sums[side]
        if slope_node not in sums:
            sums[slope_node] = summed(self._terms[side], slope_node)
        return sums[slope_node]


def alike(starboard: "list[Term]", port: "list[Term]") -> bool:
    return sorted([(id(it[3]), it[2]) for it in starboard]) == sorted([(id(it[3]), it[2]) for it in port])


# A flooded ship's levers, for the free-trim solver.
#
# One condition is floated some seventy times, so here every lever is summed while it is still a packed row.


class FloodedTrim(FreeTrim):
    """At a trim, the row is the `terms`, `liquids` at that trim, `fixed`, and `tilting` times the slope.

    Each of its values times `scale` is in metres: GZ, the lever that lifts the bow, and the level at midships.
    """

    def __init__(
        self,
        hull: "HullRows",
        terms: "list[Term]",
        liquids: "Callable[[int], int]",
        scale: float,
        middle: float,
    ) -> None:
        super().__init__(hull.layout.heels, hull.slopes, 0.0)
        self._middle = middle
        self._hull = hull
        self._terms = terms
        self._liquids = liquids
        self._scale = scale / METRE
        self.fixed = 0
        self.tilting: list[tuple[float, int]] = []

    def _node(self, j: int) -> "Node":
        node = self._nodes[j]
        if node is None:
            hull, count = self._hull, len(self._heels)
            total = summed(self._terms, hull.nodes[j]) + self._liquids(hull.nodes[j]) + self.fixed
            for weight, row in self.tilting:
                total += round(weight * hull.slopes[j]) * row
            values = hull.layout.unpack(total)
            node = self._nodes[j] = hull.slopes[j], values[count:], values, values[2 * count :]
        return node

    def _as_sweep(self, levers: "list[float]", levels: "list[float]", slopes: "list[float]") -> Sweep:
        scale, middle = self._scale, self._middle
        at_stern = [level * scale + slope * middle for level, slope in zip(levels, slopes)]
        return Sweep(self._heels, [lever * scale for lever in levers], at_stern, slopes)
