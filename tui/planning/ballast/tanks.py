"""The tanks that may be pumped, and what each weighs at any level."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from onboard.condition import SEA_WATER, Condition
from onboard.entry import make_weight
from onboard.errors import InputError
from onboard.space import FULL, Space
from onboard.weight import Weight
from tui.planning.rows import row_of

Array = NDArray[np.float64]
Fills = tuple[float, ...]  # per cent, one for each tank

MASS, MOMENT_X, MOMENT_Y, MOMENT_Z, FREE_SURFACE = range(5)  # the parts of a load, in t and t·m
RESOLUTION = 0.01  # per cent: the fills are written to this


def is_slack(fill: float) -> bool:
    return 0 < fill < 100 * FULL


def _fill_of(row: Weight | None) -> float:
    """Rounded, lest a full tank be a hair over 100 %."""
    return round(row.fill or 0.0, 9) if row else 0.0


class Tank:
    """`start` is the fill that the condition gives, and `before` that at the beginning of the step."""

    def __init__(self, space: Space, condition: Condition, step: int | None) -> None:
        self.space = space
        self._ship = condition.ship
        self._row = row_of(condition, space)
        earlier = self._row if step is None else row_of(condition, space, step - 1)
        self.start = _fill_of(self._row)
        self.before = _fill_of(earlier)
        own = space.density or condition.density
        self._intake = own if condition.density == SEA_WATER else condition.density
        self._density = (self._row.density or own) if self._row and self.start else self._intake
        self._loads: dict[float, Array] = {}

    def snapped(self, fill: float) -> float:
        """The nearest fill that can be written. A tank that is left alone keeps its row."""
        if abs(fill - self.start) < 1.5 * RESOLUTION:
            return self.start
        return min(max(round(fill, 2), 0.0), 100.0) + 0.0

    def columns(self, fill: float) -> dict[str, float | str]:
        """Water taken in is that outside. A typed free surface stays only where it is the worse."""
        added = max(fill - self.start, 0.0) / fill if fill else 0.0
        density = round(self._density + added * (self._intake - self._density), 4)
        columns: dict[str, float | str] = {"fill": fill}
        if 0 < fill <= 1:  # alone, it could be read as a share of 1
            columns["mass"] = float(f"{fill / 100 * self.space.capacity * density:.7g}")
        if density != self.space.density:
            columns["density"] = density
        typed = self._row.entry.get("fsm") if self._row else None
        real = density * self.space.surface_inertia(fill / 100 * self.space.capacity, 0.0)
        if is_slack(fill) and typed is not None and (typed == "max" or typed > real):
            columns["fsm"] = typed
        return columns

    def weight(self, fill: float) -> Weight:
        if fill == self.start and self._row:
            return self._row
        return make_weight(self._ship, self.space.name, self.columns(fill))

    def load(self, fill: float) -> Array:
        """Mass, moments about midships, the centreline and the baseline, and free-surface moment."""
        if fill not in self._loads:
            it = self.weight(fill)
            surface = it.fsm
            if surface is None and it.volume and it.density:
                # Above 98 % a tank costs no GM, but its water still shifts when she heels.
                fading = min((100 - fill) / (100 - 100 * FULL), 1.0)
                volume = min(it.volume, 0.999 * FULL * self.space.capacity)
                surface = it.density * self.space.surface_inertia(volume, 0.0) * fading
            arms = (1.0, it.lcg - self._ship.lpp / 2, it.tcg, it.vcg)
            self._loads[fill] = np.array([*(it.mass * arm for arm in arms), surface or 0.0])
        return self._loads[fill]

    def part_way(self, fill: float, share: float) -> float:
        """The fill when this share of the step is done."""
        return fill if share == 1 else self.before + share * (fill - self.before)

    def moved(self, fill: float) -> float:
        """Tonnes pumped in, or out if negative."""
        return float(self.load(fill)[MASS] - self.load(self.start)[MASS])

    @property
    def tonnes(self) -> float:
        """When full."""
        return self.space.capacity * self._intake


def are_twins(one: Tank, other: Tank) -> bool:
    """Whether they lie across from each other."""
    a, b = (it.space.contents(it.space.capacity) for it in (one, other))
    length = one.space.bounds[1] - one.space.bounds[0]
    return (
        a.tcg * b.tcg < 0 and abs(a.lcg - b.lcg) <= 0.25 * length and abs(a.tcg + b.tcg) <= 0.25 * abs(a.tcg)
    )


def ballast_tanks(condition: Condition, step: int | None, keep: Sequence[str] = ()) -> list[Tank]:
    """Those of kind "ballast", less those to be left alone and those whose level is not known."""
    kept = [condition.ship.space(name) for name in keep]
    for space in kept:
        if space.kind != "ballast":
            raise InputError(f'"{space.name}" is not a ballast tank, and is never pumped. Leave it out.')
    unknown = [weight.space for weight in condition.weights if weight.space and weight.volume is None]
    return [
        Tank(space, condition, step)
        for space in condition.ship.spaces
        if space.is_tank and space.kind == "ballast" and space not in kept and space not in unknown
    ]
