"""A heeling lever against the GZ curve: the one mechanism under all the rules.

A lever is in metres, positive toward the side, and is a number or a function of the heel in degrees.
"""

import math

from onboard.floating.loading import Loading
from onboard.floating.stability import BEAM_ENDS, RADIAN, Curve
from onboard.rules.case import curve_ends_message
from onboard.tables.grid import cell

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from onboard.floating.stability import Side
    from onboard.margin import Criterion, Margin
    from onboard.rules.case import Case
    from onboard.weight import Weight

    Lever = float | Callable[[float], float]

NO_END = 180.0


def cosine(upright: float, power: float = 1.0) -> "Lever":
    """A lever that falls off as a power of the cosine: 1 for a shifted weight, 2 for wind on sails."""
    if not power:
        return upright
    return lambda heel: upright * max(math.cos(heel * RADIAN), 0.0) ** power


def lever_at(lever: "Lever", heel: float) -> float:
    return lever(heel) if callable(lever) else lever


class _Lowered:
    """GZ less a constant lever. It answers as a `Curve` does, from the work that GZ has done already."""

    def __init__(self, gz: Curve, lever: float) -> None:
        self._gz = gz
        self._lever = lever
        self.heels = gz.heels
        self.reach = gz.reach

    def at(self, heel: float) -> float:
        return self._gz.at(heel) - self._lever

    def area(self, start: float, end: float) -> float:
        return self._gz.area(start, end) - self._lever * max(end - start, 0.0) * RADIAN

    def peak(self, start: float, end: float) -> "tuple[float, float]":
        heel, value = self._gz.peak(start, end)
        return heel, value - self._lever

    def crossing(self, start: float, rising: bool = True) -> "float | None":
        heels, values, lever = self.heels, self._gz.values, self._lever
        for i in range(cell(heels, start), len(heels) - 1):
            if (values[i + 1] > lever) == rising:
                first = max(min(i - 1, len(heels) - 4), 0)
                near = [value - lever for value in values[first : first + 4]]
                heel = Curve(heels[first : first + 4], near, self._gz.smooth).crossing(
                    max(start, heels[i]), rising
                )
                if heel is not None and heel <= heels[i + 1] + 1e-3:
                    return heel
        return None


class Heeling:
    """`net` is GZ less the lever. `static` is the heel of equilibrium; None if the lever is greater than GZ.

    `start` is the heel when the lever is applied: the resting heel, unless it is set otherwise.
    """

    _second: "float | None" = None

    def __init__(self, name: str, side: "Side", lever: "Lever" = 0.0) -> None:
        assert side.equilibrium is not None
        self.name = name
        self.side = side
        self.lever = lever
        self.start = side.equilibrium
        self.static: float | None = self.start
        gz = side.gz
        self.net: Curve | _Lowered = gz
        if callable(lever):
            self.net = gz.less([lever(heel) for heel in gz.heels])
        elif lever:
            self.net = _Lowered(gz, lever)
        if lever and self.net.at(self.start) < 0:
            heel = self.net.crossing(self.start)
            self.static = heel if heel is not None and heel < BEAM_ENDS and self._stable_to(heel) else None

    def _stable_to(self, heel: float) -> bool:
        """A second hump, beyond where stability is already lost, holds nothing."""
        gz = self.side.gz
        between = gz.values[cell(gz.heels, self.start + 0.5) + 1 : cell(gz.heels, heel) + 1]
        return not between or min(between) >= 0

    @property
    def second(self) -> float:
        """Where the lever exceeds GZ again; `NO_END` if the curve ends first."""
        if self.static is None:
            return self.start
        if self._second is None:
            heel = self.net.crossing(min(self.static + 0.01, self.net.reach), rising=False)
            self._second = NO_END if heel is None else heel
        return self._second

    def end(self, heel: float) -> float:
        """The least of a heel, the second crossing and the end of the curve."""
        return min(heel, self.second, self.net.reach)

    def peak(self, end: float = NO_END) -> "tuple[float, float]":
        """The heel of the greatest net lever up to `end`, and that lever."""
        start = self.start if self.static is None else self.static
        return self.net.peak(start, max(self.end(end), start))

    def reserve(self, end: float) -> float:
        """The net area from the static heel to `end` or the second crossing, in m·rad."""
        return 0.0 if self.static is None else self.net.area(self.static, self.end(end))

    def energy(self, start: float) -> float:
        """The net area by which the lever drives the ship from `start` to the static heel, in m·rad."""
        return 0.0 if self.static is None else -self.net.area(start, self.static)

    def heel_within(self, criterion: "Criterion", limit: float, note: str = "") -> "Margin":
        note = f"to {self.side.name}; {note}" if note else f"to {self.side.name}"
        if self.static is not None:
            return criterion.at_most(self.static, limit, note)
        if self.net.reach < min(limit, BEAM_ENDS):
            return criterion.unknown(curve_ends_message(self.side))
        return criterion.broken("The heeling lever is greater than GZ " + note, limit=limit)


def ratio(part: float, whole: float) -> float:
    """Bounded, so that a lever of nothing still gives a number."""
    return min(part / max(whole, 1e-6), 999.0)


# A load on a crane. It acts at the jib head, so it is a weight there, with the role `hook`.

NO_LOAD = "No load is on the hook. For a lift, set the role of its row to hook."


def _loads(case: "Case") -> "list[Weight]":
    return [it for it in case.floating.loading.weights if it.entry.get("role") == "hook"]


def has_hook_load(case: "Case") -> bool:
    return sum([it.mass for it in _loads(case)]) > 0


def without_load(case: "Case") -> "Case":
    if case.unloaded:
        return case.unloaded
    floating, loads = case.floating, _loads(case)
    rest = [it for it in floating.loading.weights if it not in loads]
    loading = Loading(case.ship, rest, floating.loading.density)
    # G may stand higher than the weights put it, in the search for its limit.
    moment = case.displacement * floating.vcg - sum([it.mass * it.vcg for it in loads])
    loading.vcg = moment / loading.displacement
    other = case.unloaded = case.floated(floating.hull.float_with(loading))
    other.sketches, other.swung = case.sketches, True
    return other


def sudden_heeling(name: str, side: "Side", heel: float, lever: "Lever" = 0.0) -> Heeling:
    """The ship lay at `heel`, positive to starboard, when the load came on or off, and swings to this side."""
    heeling = Heeling(name, side, lever)
    heeling.start = max(min(side.sign * heel, heeling.start), side.gz.heels[0])
    return heeling
