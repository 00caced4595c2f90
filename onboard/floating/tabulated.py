"""A hull tabulated from its shape: heeled with free trim, while the liquids shift."""

import math

from onboard.errors import OutsideTables
from onboard.floating.hull import COLUMNS, Buoyancy, Hull, Hydrostatics, Sweep
from onboard.floating.stability import Floating
from onboard.tables.grid import (
    UNIT,
    PackedGrid,
    RowSum,
    apply,
    cell,
    compact,
    covers,
    cubic,
    lagrange,
    plus_product,
    whole_weights,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.hull import Immersion, Waterline
    from onboard.floating.loading import Loading
    from onboard.floating.stability import Side
    from onboard.ship import Ship
    from onboard.tables.file import TableFile
    from onboard.tables.grid import Numbers, Stencil

    Node = tuple[float, Numbers, Numbers, Numbers]

# A hull's cross table: KN, the trimming lever and the water's level over (volume, trim slope, heel).

KN, LEVER, LEVEL = 0, 1, 2


class CrossTable:
    """For heels to one side. A row holds KN at each heel, then the lever, then the level.

    The lever is how far forward of midships a weight on the keel line must be to hold that trim, and the
    level is the waterline's at midships. Each column of each trim has its own offset and step.
    """

    def __init__(self, tables: "TableFile", name: str, heels: "Numbers") -> None:
        self._grid = PackedGrid(tables, name)
        self._scales = tables.grid(name + "/scales")
        self.volumes, self.slopes = self._grid.axes
        self.heels = heels

    def at_volume(self, volume: float) -> "CrossRows":
        return CrossRows(self, volume)

    def row(self, first: int, weights: "list[int]", slope_node: int) -> "Numbers":
        grid = self._grid
        total = RowSum(grid.width, 1)
        total.add_rows(weights, grid, first, slope_node)
        scales = self._scales.rows(slope_node)
        return plus_product(scales[: grid.width], scales[grid.width :], total.rows()[0])

    def at_level(self, level: float, slope: float, heel: float) -> "tuple[float, float, float]":
        """The volume, the lever and KN under a given waterline."""
        if not (covers(self.slopes, slope) and covers(self.heels, heel)):
            raise OutsideTables("The trim or heel is outside the ship's tables.")
        trim, tilt = cubic(self.slopes, slope), cubic(self.heels, heel)
        levels = _Column(self, LEVEL, trim, tilt)
        if not covers(levels, level):  # type: ignore[arg-type]
            raise OutsideTables("The drafts are outside the ship's tables.")
        volume = apply(cubic(levels, level), self.volumes)  # type: ignore[arg-type]
        # One correction makes this the inverse of the look-up by volume.
        volume += volume - apply(cubic(levels, levels.at(volume)), self.volumes)  # type: ignore[arg-type]
        return volume, _Column(self, LEVER, trim, tilt).at(volume), _Column(self, KN, trim, tilt).at(volume)


class CrossRows:
    """The table at one volume; each trim's row is worked out when first wanted."""

    def __init__(self, table: CrossTable, volume: float) -> None:
        self.table = table
        self._first, weights = cubic(table.volumes, volume)
        self._weights = whole_weights(weights, UNIT)
        self._rows: dict[int, Numbers] = {}

    def row(self, slope_node: int) -> "Numbers":
        if slope_node not in self._rows:
            self._rows[slope_node] = self.table.row(self._first, self._weights, slope_node)
        return self._rows[slope_node]


class _Column:
    """One quantity at one attitude against the volume axis: a sequence that reads only what is indexed."""

    def __init__(self, table: CrossTable, quantity: int, trim: "Stencil", tilt: "Stencil") -> None:
        self._table = table
        self._first, self._count = trim[0], len(trim[1])
        self._offset = 0.0
        self._terms = []
        self._known: dict[int, float] = {}
        width = table._grid.width
        for row, across in enumerate(trim[1]):
            scales = table._scales.rows(trim[0] + row)
            for k, along in enumerate(tilt[1]):
                column = quantity * len(table.heels) + tilt[0] + k
                self._offset += across * along * scales[column]
                self._terms.append((row, column, across * along * scales[width + column] * UNIT))

    def __len__(self) -> int:
        return len(self._table.volumes)

    def __getitem__(self, node: int) -> float:
        node %= len(self)
        if node not in self._known:
            grid = self._table._grid
            block = grid.block(node, self._first, self._count)
            parts = [weight * grid.pick(block, row, column) for row, column, weight in self._terms]
            self._known[node] = self._offset + sum(parts)
        return self._known[node]

    def at(self, volume: float) -> float:
        return apply(cubic(self._table.volumes, volume), self)  # type: ignore[arg-type]


# How far the slack tanks' liquid shifts G, at every tabulated heel, for a given trim.

_ALL_TANKS = UNIT * 7 // 8  # their weights' sum, with room left for a cubic to overshoot
_AT_ONCE = 8  # trims: one long block costs less than several short ones


class LiquidShift:
    """All tanks share their heels and trim slopes, so their rows add up before anything is unpacked.

    `side` is 0 for heels to starboard and 1 for port. Multiplied by `step`, a row holds the shift of G
    toward the low side at each heel, then its shift forward, in metres. `other` is the other side's, if known.
    """

    def __init__(self, loading: "Loading", side: int, other: "LiquidShift | None" = None) -> None:
        liquids = loading.liquids
        scale = _ALL_TANKS / sum([it.density * it.space.shift_step for it in liquids])
        self.step = 1 / scale / loading.displacement
        self._terms: list[tuple[list[int], PackedGrid, int]] = []
        for k, it in enumerate(liquids):
            table = it.space.shifts()[side]
            if other and other._terms[k][1].axes[0] is table.axes[0]:
                whole, _, first = other._terms[k]
            else:
                first, weights = cubic(table.axes[0], it.volume / it.space.capacity)
                whole = whole_weights(weights, scale * it.density * it.space.shift_step)
            self._terms.append((whole, table, first))
        self._stencils: dict[float, tuple[int, list[int]]] = other._stencils if other else {}
        self._slopes = table.axes[1]
        self._width = table.width
        self._blocks: list[bytes | bytearray | None] = [None] * len(self._slopes)

    def at(self, slope: float) -> "Numbers":
        if slope not in self._stencils:
            first, weights = cubic(self._slopes, slope)
            self._stencils[slope] = first, whole_weights(weights, UNIT)
        first, whole = self._stencils[slope]
        total = RowSum(self._width, 1)
        for node, weight in enumerate(whole, first):
            total.add(weight, self._blocks[node] or self._sum(node))
        return total.rows()[0]

    def _sum(self, node: int) -> "bytes | bytearray":
        """Sum the tanks at a trim and at its neighbours, mostly those toward the even keel that heeling leads to."""
        blocks = self._blocks
        low = max(min(node - 1, cell(self._slopes, 0.0) - 3), node + 5 - _AT_ONCE)
        low = max(min(low, len(blocks) - _AT_ONCE), 0)
        start, end = node, node + 1
        while start > low and blocks[start - 1] is None:
            start -= 1
        while end < min(low + _AT_ONCE, len(blocks)) and blocks[end] is None:
            end += 1
        total = RowSum(self._width, end - start)
        for weights, table, first in self._terms:
            total.add_rows(weights, table, first, start)
        summed = total.blocks()
        blocks[start:end] = summed
        return summed[node - start]


# Heels the ship to one side, free to trim.
#
# At each tabulated trim the levers of buoyancy, the solid weights and the liquids simply add. At each heel
# the trim is then the one at which the trimming lever changes sign, found by inverse interpolation.


class FreeTrim:
    """The solver, for an intact ship and for a flooded one. Each gives it the levers at the tabulated trims.

    The ship balances where the trimming lever equals `x`.
    """

    by_the_stern = False  # the end that goes down, if the sweep stops short

    def __init__(self, heels: "Numbers", slopes: "Numbers", x: float) -> None:
        self._heels = heels
        self._slopes = slopes
        self._x = x
        self._nodes: list[Node | None] = [None] * len(slopes)

    def _node(self, j: int) -> "Node":
        """Trim j's slope, and at each heel the trimming lever, the righting lever and the level at midships."""
        raise NotImplementedError

    def _as_sweep(self, levers: "list[float]", levels: "list[float]", slopes: "list[float]") -> Sweep:
        """From what `_node` gives to GZ and the waterline, in metres."""
        raise NotImplementedError

    def _bracket(self, j: int, k: int) -> int:
        """From interval j, the nearest in which the ship balances at heel k; -1 if it runs off the table."""
        while self._node(j + 1)[1][k] > self._x:
            j += 1
            if j + 1 == len(self._slopes):
                self.by_the_stern = True
                return -1
        while j >= 0 and self._node(j)[1][k] < self._x:
            j -= 1
        return j

    def sweep(self, j: int, enough: "tuple[float, float] | None" = None) -> Sweep:
        """The search for the upright trim starts in interval j.

        `enough` ends the curve so many degrees after the lever turns positive, and at least so many from upright.
        """
        levers: list[float] = []
        levels: list[float] = []
        slopes: list[float] = []
        x, last, end = self._x, len(self._slopes) - 4, None
        aft = fore = None
        for k, heel in enumerate(self._heels):
            if aft is None or fore is None or not aft[k] >= x >= fore[k]:
                j = self._bracket(j, k)
                if j < 0:
                    break
                s_aft, aft, kn_aft, h_aft = self._node(j)
                s_fore, fore, kn_fore, h_fore = self._node(j + 1)
                first = min(max(j - 1, 0), last)
                s0, m0, kn0, h0 = self._node(first)
                s1, m1, kn1, h1 = self._node(first + 1)
                s2, m2, kn2, h2 = self._node(first + 2)
                s3, m3, kn3, h3 = self._node(first + 3)
            a, b, c, d = m0[k] - x, m1[k] - x, m2[k] - x, m3[k] - x
            slope = math.inf
            if a > b > c > d:
                a, b, c, d = lagrange(a, b, c, d)
                slope = a * s0 + b * s1 + c * s2 + d * s3
            if s_aft <= slope <= s_fore:
                kn = a * kn0[k] + b * kn1[k] + c * kn2[k] + d * kn3[k]
                level = a * h0[k] + b * h1[k] + c * h2[k] + d * h3[k]
            else:
                # Close to plunging the lever stops falling steadily with trim, and a cubic cannot be trusted.
                share = (aft[k] - x) / (aft[k] - fore[k]) if aft[k] > x else 0.0
                slope = s_aft + share * (s_fore - s_aft)
                kn = kn_aft[k] + share * (kn_fore[k] - kn_aft[k])
                level = h_aft[k] + share * (h_fore[k] - h_aft[k])
            levers.append(kn)
            levels.append(level)
            slopes.append(slope)
            if end and heel >= end:
                break
            if enough and k and kn > 0:
                end, enough = max(heel + enough[0], enough[1]), None
        return self._as_sweep(levers, levels, slopes)


class IntactTrim(FreeTrim):
    """To starboard; or to port, if given the one to `starboard`."""

    def __init__(
        self,
        hull: "TabulatedHull",
        rows: "CrossRows",
        loading: "Loading",
        starboard: "IntactTrim | None" = None,
    ) -> None:
        super().__init__(hull.heels, rows.table.slopes, loading.lcg - hull.middle)
        self._middle = hull.middle
        self._rows = rows
        y, z = -loading.tcg if starboard else loading.tcg, loading.vcg
        fluid_z = z + loading.fsm / loading.displacement
        nothing = compact([0.0] * len(hull.sines))
        self._g_across = plus_product(plus_product(nothing, y, hull.cosines), fluid_z, hull.sines)
        self._g_up = plus_product(plus_product(nothing, z, hull.cosines), -y, hull.sines)
        self._liquid: LiquidShift | None = None
        if loading.liquids:
            self._liquid = (
                LiquidShift(loading, 1, starboard._liquid) if starboard else LiquidShift(loading, 0)
            )

    def _node(self, j: int) -> "Node":
        """The trimming lever is the LCG from midships that holds this trim. The other is KN less the liquids."""
        node = self._nodes[j]
        if node is None:
            slope, count = self._slopes[j], len(self._g_up)
            row = self._rows.row(j)
            levers = row[: 2 * count]
            if self._liquid:
                levers = plus_product(levers, -self._liquid.step, self._liquid.at(slope))
            lcg = plus_product(levers[count:], slope, self._g_up)
            node = self._nodes[j] = slope, lcg, levers, row[2 * count :]
        return node

    def first_guess(self) -> int:
        """The interval that the hull alone suggests upright, which spares summing the liquids on the way."""
        j, count = cell(self._slopes, 0.0), len(self._g_up)
        x, z, slopes, row = self._x, self._g_up[0], self._slopes, self._rows.row
        while j + 2 < len(slopes) and row(j + 1)[count] + slopes[j + 1] * z > x:
            j += 1
        while j > 0 and row(j)[count] + slopes[j] * z < x:
            j -= 1
        return j

    def _as_sweep(self, levers: "list[float]", levels: "list[float]", slopes: "list[float]") -> Sweep:
        slopes = compact(slopes)
        if not slopes:
            return Sweep(self._heels, [], [], [])
        gz, at_stern = plus_product(levers, -1, self._g_across), plus_product(levels, self._middle, slopes)
        return Sweep(self._heels, compact(gz), compact(at_stern), slopes)  # type: ignore[arg-type]


# A hull that the builder tabulated from its shape.


class TabulatedHull(Hull):
    """Reads the sections under one name: `hull` for the intact ship, others for a damaged one."""

    def __init__(self, ship: "Ship", name: str) -> None:
        self._ship = ship
        self._name = name
        tables = ship.tables
        data = tables.json(name)
        self.heels = data["heels"]
        self.drafts = compact(data["drafts"])
        self.symmetric: bool = data["symmetric"]
        self.middle = ship.lpp / 2
        self.sines = compact([math.sin(math.radians(heel)) for heel in self.heels])
        self.cosines = compact([math.cos(math.radians(heel)) for heel in self.heels])
        starboard = CrossTable(tables, name + "/starboard", self.heels)
        self.cross = (
            starboard,
            starboard if self.symmetric else CrossTable(tables, name + "/port", self.heels),
        )
        self._km = tables.grid(name + "/km")
        self._upright = tables.grid(name + "/upright")
        self._openings = {sign: self._exposed(sign) for sign in (1, -1)}

    def _exposed(self, sign: int) -> "tuple[list[list[float]], list[str]]":
        """The openings, less each that has a twin further out on this side and so cannot dip first."""
        outmost = {}
        for opening in sorted(self._ship.openings, key=lambda it: sign * it.at[1]):
            outmost[opening.at[0], opening.at[2]] = opening
        kept = sorted(outmost.values(), key=lambda it: it.name)
        return [it.at for it in kept], [it.name for it in kept]

    def sweeps(self, loading: "Loading") -> "list[Sweep]":
        """To starboard and to port."""
        starboard, port = self.cross
        if loading.volume > starboard.volumes[-1]:
            raise OutsideTables(
                "The ship sinks: the hull has too little buoyancy for this weight. Check the weights.",
                lost=True,
            )
        if not covers(starboard.volumes, loading.volume):
            raise OutsideTables(
                "The displacement is far below lightship, outside the tables. Check the weights."
            )
        rows = starboard.at_volume(loading.volume)
        trim = IntactTrim(self, rows, loading)
        first = second = trim.sweep(trim.first_guess())
        if not (self.symmetric and _mirrors_itself(loading)):
            trim = IntactTrim(self, rows if self.symmetric else port.at_volume(loading.volume), loading, trim)
            second = trim.sweep(trim.first_guess())
        if len(first.gz) < 2 or len(second.gz) < 2:
            end = "stern" if loading.lcg < self.middle else "head"
            raise OutsideTables(
                f"No equilibrium within the tables: the ship goes down by the {end}. Check each LCG."
            )
        return [first, second]

    def float_with(self, loading: "Loading") -> Floating:
        sweeps = self.sweeps(loading)
        km = self._km.value(loading.volume, sweeps[0].slopes[0])
        return Floating(self._ship, self, loading, sweeps, km)

    def hydrostatics(self, draft: float, trim: float = 0.0) -> Hydrostatics:
        ship = self._ship
        by_draft = f"pc/{self._name}/hydrostatics"
        if ship.tables.has(by_draft):
            return Hydrostatics(ship, trim, ship.tables.grid(by_draft).at(draft, trim / ship.lpp))
        return self.displacing(self.cross[0].at_level(draft, trim / ship.lpp, 0.0)[0], trim)

    def displacing(self, volume: float, trim: float = 0.0) -> Hydrostatics:
        return Hydrostatics(self._ship, trim, self._upright.at(volume, trim / self._ship.lpp))

    def waterline_length(self, volume: float, trim: float) -> float:
        return self._upright.value(volume, trim / self._ship.lpp, COLUMNS.index("waterline_length"))

    def buoyancy(self, waterline: "Waterline") -> Buoyancy:
        to_port = waterline.heel < 0
        level = waterline.level - waterline.slope * self.middle
        volume, lever, kn = self.cross[to_port].at_level(level, waterline.slope, abs(waterline.heel))
        return Buoyancy(volume, self.middle + lever, -kn if to_port else kn)

    def flooding(self, side: "Side") -> "Immersion":
        return side.immersion(*self._openings[side.sign])

    def deck_immersion(self, side: "Side") -> "Immersion":
        return side.immersion(self._ship.deck_edge[side.sign < 0])


def _mirrors_itself(loading: "Loading") -> bool:
    """Whether the weights, and the way that the liquids shift, are the same to either side."""
    if abs(loading.tcg) > 1e-7:
        return False
    starboard, port = [
        sorted([(it.space.shifts()[side].start, it.volume, it.density) for it in loading.liquids])
        for side in (0, 1)
    ]
    return starboard == port
