"""The running step: what was aboard before it, and what each of its rows changes."""

from onboard.floating.fitting import dot
from onboard.floating.loading import with_levels_corrected
from onboard.monitor.thresholds import LIQUID_SLOPE
from onboard.weight import Weight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from onboard.condition import Condition
    from onboard.space import Space
    from onboard.tables.grid import Numbers

MASS, FORWARD, ACROSS, UP = range(4)


def totals(weights: "Iterable[Weight]", middle: float) -> "list[float]":
    """Mass, and its moments forward of midships, to starboard and upward."""
    mass = x = y = z = 0.0
    for it in weights:
        mass += it.mass
        x += it.mass * (it.lcg - middle)
        y += it.mass * it.tcg
        z += it.mass * it.vcg
    return [mass, x, y, z]


def _moved(space: "Space | None") -> str:
    return (space.kind or "liquid") if space and space.is_tank else "cargo"


class Change:
    """One row of the step. `sums` are the totals that it adds, and `earlier` what its space held before."""

    def __init__(self, row: Weight, earlier: "Weight | None", middle: float) -> None:
        self.row = row
        self.earlier = earlier
        before = totals([earlier] if earlier else [], middle)
        self.sums = [a - b for a, b in zip(totals([row], middle), before)]
        self.mass = self.sums[MASS]

    def moment_allowance(self, share: float, axis: int) -> float:
        """The moment, in t·m, by which cargo part of the way in may lie to one end or side of its place."""
        row = self.row
        if row.space:
            low, high = row.space.bounds[2 * axis - 2 : 2 * axis]
            extent = (high - low) * (LIQUID_SLOPE if row.liquid else 1.0)
        else:
            extent = (
                row.fore - row.aft
                if axis == FORWARD and row.fore is not None and row.aft is not None
                else 0.0
            )
        return share * (1 - share) * abs(self.mass) * extent / 2


class Plan:
    """`changes` leaves out the tanks that are `gauged`, since their contents are known."""

    def __init__(self, condition: "Condition", step: int) -> None:
        condition = with_levels_corrected(condition)
        self.ship = ship = condition.ship
        self.steps = condition.steps
        self._middle = ship.lpp / 2
        self._before = condition.aboard(max(step - 1, 0))
        self._held = {weight.space: weight for weight in self._before if weight.space}
        self._start = totals([ship.lightship] + self._before, self._middle)
        self._all = [
            Change(row, self._held.get(row.space) if row.space else None, self._middle)
            for row in condition.weights
            if row.step == step
        ]
        self.planned = sum([change.mass for change in self._all])
        self.gauged: dict[Space, Weight] = {}
        self.changes: list[Change] = []
        self.gauge({})

    def rows_of(self, space: "Space") -> "list[Weight]":
        """What a space is entered to hold before the step, and after it if that differs."""
        held = self._held.get(space) or Weight.in_space(space, 0.0, 0.0, space.is_tank)
        return [held] + [change.row for change in self._all if change.row.space is space]

    def gauge(self, contents: "dict[Space, Weight]") -> None:
        """Sets `start`, the totals with none of `changes` done, and `pumped`, the step's share in the gauges."""
        self.gauged = dict(contents)
        self.changes = [it for it in self._all if it.row.space not in contents and it.mass]
        held = totals([self._held[space] for space in contents if space in self._held], self._middle)
        self.start = [
            a + b - c for a, b, c in zip(self._start, totals(contents.values(), self._middle), held)
        ]
        self.pumped = 0.0
        for it in self._all:
            if it.row.space and it.row.space in contents:
                self.pumped += contents[it.row.space].mass - (it.earlier.mass if it.earlier else 0.0)

    def rows_done(self, shares: "Numbers") -> "list[tuple[str, float, float]]":
        """For each row of the step: what it moves, the tonnes planned, and those that the sensors show."""
        rows = []
        for it in self._all:
            space = it.row.space
            if space and space in self.gauged:
                done = self.gauged[space].mass - (it.earlier.mass if it.earlier else 0.0)
                rows.append((_moved(space), it.mass, done))
        return rows + [
            (_moved(it.row.space), it.mass, share * it.mass) for it, share in zip(self.changes, shares)
        ]

    def added(self, shares: "Numbers") -> "list[float]":
        """The totals that these shares of the changes bring aboard."""
        return [sum([share * it.sums[k] for share, it in zip(shares, self.changes)]) for k in range(4)]

    def weights(self, shares: "Numbers") -> "list[Weight]":
        begun = [(it, share) for it, share in zip(self.changes, shares) if share > 0]
        replaced = set(self.gauged) | {it.row.space for it, _ in begun if it.row.space}
        weights = [it for it in self._before if it.space not in replaced] + list(self.gauged.values())
        for it, share in begun:
            if share < 1:
                from onboard.condition import part_way

                weights += part_way(self.ship, [it.earlier] if it.earlier else [], [it.row], share)
            else:
                weights.append(it.row)
        return weights

    def credit(self, gain: float, moment: float, tolerances: "Numbers") -> float:
        """The one share of every change that best gives this mass, or failing that this moment.

        A small parcel takes a gain that counts, however the ship trims: the trim may be another weight's doing.
        """
        whole = self.added([1.0] * len(self.changes))
        one_way = 2 * abs(whole[MASS]) > sum([abs(it.mass) for it in self.changes])
        if one_way and gain * whole[MASS] > 0 and abs(gain) > tolerances[MASS] / 2:
            return min(gain / whole[MASS], 1.0)
        for k, found in ((MASS, gain), (FORWARD, moment)):
            if abs(whole[k]) > 2 * tolerances[k]:
                return min(max(found / whole[k], 0.0), 1.0)
        scaled = [whole[MASS] / tolerances[MASS], whole[FORWARD] / tolerances[FORWARD], 0.0, 0.0]
        seen = [gain / tolerances[MASS], moment / tolerances[FORWARD], 0.0, 0.0]
        return min(max(dot(scaled, seen) / max(dot(scaled, scaled), 0.01), 0.0), 1.0)

    def rounded(self, shares: "Numbers", near: float) -> "list[float]":
        """Rows within `near` tonnes of done, or half that of not begun, are taken so: noise must not slacken a tank."""
        masses: dict[float, float] = {}
        for it, share in zip(self.changes, shares):
            masses[share] = masses.get(share, 0.0) + abs(it.mass)
        ends = {}
        for share, mass in masses.items():
            end = float(share > 0.5)
            ends[share] = end if abs(end - share) * mass < (near if end else near / 2) else share
        return [ends[share] for share in shares]
