"""The ship as measured: the entered weights as far as the step has got, and what the sensors add to them.

Unexplained weight is then tried in each place where it could do most harm.
"""

from onboard.assessment import assess
from onboard.errors import OutsideTables
from onboard.floating.fitting import weigh
from onboard.margin import FAIL, severity, worst
from onboard.monitor.plan import ACROSS, FORWARD, MASS, totals
from onboard.monitor.thresholds import MOST_SPACES
from onboard.space import FULL
from onboard.weight import Weight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Container

    from onboard.assessment import Assessment
    from onboard.condition import Condition
    from onboard.margin import Margin
    from onboard.monitor.comparison import Comparison
    from onboard.monitor.plan import Plan
    from onboard.monitor.report import Report
    from onboard.ship import Ship
    from onboard.space import Space
    from onboard.tables.grid import Numbers

    Trial = tuple[str, Callable[[], list[Weight]]]

SMALL_CHANGE, LARGE_CHANGE = 1, 2


class Additions:
    """Unexplained tonnes and their moment about midships; t·m to starboard and upward that heel and roll show."""

    mass = 0.0
    moment = 0.0
    across = 0.0
    rise = 0.0


def _shift_of_g(ship: "Ship", across: float, rise: float) -> "list[Weight]":
    """Two weights that cancel but for these moments, to starboard and upward, in t·m. They stand on no deck."""
    if not (across or rise):
        return []
    mass, name = ship.lightship.mass, "Measured shift of G"
    x, y, z = ship.lpp / 2, -ship.breadth if across >= 0 else ship.breadth, ship.depth
    return [Weight(name, mass, (x, y, z + rise / mass)), Weight(name, -mass, (x, y - across / mass, z))]


def _signature(
    condition: "Condition", plan: "Plan", shares: "Numbers", added: Additions
) -> "tuple[object, list[float]]":
    """What tells one estimate from another: its make-up, and its totals in tonnes at a usual arm."""
    ship = plan.ship
    arms = 1.0, ship.lpp / 4, ship.breadth / 4, ship.depth
    extra = added.mass, added.moment, added.across, added.rise
    stage = [int(share > 0) + int(share >= 1) for share in shares]
    slack = [0 < (it.fill or 0.0) < 100 * FULL for it in plan.gauged.values()]
    groups = plan.start, plan.added(shares), extra
    figures = [value / arm for group in groups for value, arm in zip(group, arms)]
    return (plan, stage, slack, [bool(it) for it in extra]), figures + [condition.density * plan.start[MASS]]


class Estimate:
    """Assessed again only when something has changed by more than a millimetre of draft would.

    `bias` is what the drafts and heel of this ship would show beyond the plan's plain totals: liquid that has
    run with its trim, soundings corrected for it, and spaces that do not fill evenly. `serial` counts assessments.
    """

    assessment: "Assessment"
    pause: "Callable[[], None] | None" = None
    plan: "Plan | None" = None
    serial = 0
    resolution = 0.0  # the least change that counts, in tonnes
    _layout: object = None

    def __init__(self) -> None:
        self.bias = [0.0] * 4
        self.additions = Additions()
        self._figures: list[float] = []

    def change(self, condition: "Condition", plan: "Plan", shares: "Numbers", added: Additions) -> int:
        """How this ship differs from the one that was checked: 0, `SMALL_CHANGE` or `LARGE_CHANGE`."""
        kind, figures = _signature(condition, plan, shares, added)
        if kind != self._layout:
            return LARGE_CHANGE
        return SMALL_CHANGE * (max([abs(a - b) for a, b in zip(figures, self._figures)]) > self.resolution)

    def reassess(self, condition: "Condition", plan: "Plan", shares: "Numbers", added: Additions) -> None:
        ship, sums = plan.ship, plan.added(shares)
        self._layout, self._figures = _signature(condition, plan, shares, added)
        self._condition, self.additions = condition, added
        self.weights = weights = plan.weights(shares)
        self.plan = plan
        self.serial += 1
        if self.serial > 1:
            del self.assessment  # the board has no room for two
        result = self.assessment = assess(self.condition_of(weights + self.unexplained()))
        self.bias = [0.0] * 4
        if result.loading and result.floating:
            declared = totals([ship.lightship] + result.loading.weights[: len(weights)], ship.lpp / 2)
            self.bias = [a - b - c for a, b, c in zip(declared, plan.start, sums)]
            if result.loading.liquids:
                self._allow_for_shift(result)

    def _allow_for_shift(self, result: "Assessment") -> None:
        loading, floating = result.loading, result.floating
        assert loading and floating
        try:
            found = weigh(
                result.ship, floating.waterline or floating.upright, loading.density, 0.0, loading.vcg
            )
        except OutsideTables:
            return
        self.bias[FORWARD] += loading.displacement * (found.lcg - loading.lcg)

    def unexplained(self) -> "list[Weight]":
        """What is extra stands as high as cargo can, and what is missing comes from the keel."""
        added, ship = self.additions, self._condition.ship
        if not (added.mass or added.moment):
            return []
        return _solid_weights(ship, added.mass, added.moment, _top_of(ship, self.weights))

    def condition_of(self, weights: "list[Weight]", across: float = 0.0) -> "Condition":
        """These weights, with G moved as heel and roll show it, and by further t·m to starboard.

        The caller assesses it at once, and itself: a board's stack has room for four calls above `assess`.
        """
        if self.pause:
            self.pause()
        shift = _shift_of_g(self._condition.ship, across + self.additions.across, self.additions.rise)
        return self._condition.with_weights(weights + shift)

    def declared(self, plan: "Plan", shares: "Numbers") -> "list[float]":
        """The totals that the sensors would show with these shares done."""
        added = plan.added(shares)
        return [plan.start[k] + added[k] + self.bias[k] for k in (MASS, FORWARD, ACROSS)]


# The worst case for unexplained weight.

NAME = "Unexplained"
_SLACK = (0.05, 0.9)  # shares of a space at which its liquid has most of its free surface


def _top_of(ship: "Ship", weights: "list[Weight]") -> float:
    return max([ship.top_of_cargo or ship.depth] + [it.vcg for it in weights if it.mass > 0])


def _solid_weights(ship: "Ship", mass: float, moment: float, top: float) -> "list[Weight]":
    """Weights with this mass and this moment about midships: what is extra stands at `top`, what is missing
    comes from the keel. A moment that no one place aboard gives is the least weight moved from end to end."""
    half = ship.lpp / 2
    if abs(moment) <= half * abs(mass):
        parts = [(mass, half + moment / mass)] if mass else []
    else:
        parts = [((mass + moment / half) / 2, ship.lpp), ((mass - moment / half) / 2, 0.0)]
    return [Weight(NAME, part, (x, 0.0, top if part > 0 else 0.0)) for part, x in parts]


def _liquid_trials(
    ship: "Ship", weights: "list[Weight]", left: "tuple[float, float, float]", gauged: "Container[Space]"
) -> "list[Trial]":
    """The trials with liquid, the most harmful first. `left` is the mass, its moment and the water's density."""
    mass, moment, water = left
    top, held = _top_of(ship, weights), {it.space: it for it in weights if it.space}
    ranked = []
    for space in ship.spaces:
        row = held.get(space) if space.is_tank else None
        if space in gauged or (row and row.volume is None) or (mass < 0 and not (row and row.mass)):
            continue
        volume, density = (row.volume or 0.0, row.density or water) if row and row.mass else (0.0, water)
        if mass > 0:
            after = min(volume + mass / density, _SLACK[1] * space.capacity)
        else:
            after = max(volume + mass / density, min(_SLACK[0] * space.capacity, volume / 2))
        if (after - volume) * mass > 0:
            liquid = Weight.in_space(space, after, density, True)
            rest = mass - (after - volume) * density
            harm = density * (
                space.surface_inertia(after, 0.0) - (volume and space.surface_inertia(volume, 0.0))
            )
            harm += liquid.mass * liquid.vcg - (row.mass * row.vcg if row else 0.0) + max(rest, 0.0) * top
            ranked.append((harm, space.index, liquid))
    ranked.sort(key=lambda it: -it[0])
    return [_trial(ship, weights, it[2], (mass, moment, top)) for it in ranked[:MOST_SPACES]]


def _trial(
    ship: "Ship", weights: "list[Weight]", liquid: Weight, left: "tuple[float, float, float]"
) -> "Trial":
    space = liquid.space
    assert space
    mass, moment, top = left

    def make() -> "list[Weight]":
        """The liquid gives its height and its free surface; trim and list stay as they were measured."""
        old = [it for it in weights if it.space is space]
        replaced = old if space.is_tank else []
        liquid.step = old[0].step if old else None
        moved = liquid.mass - sum([it.mass for it in replaced])
        x, y = [
            (liquid.mass * getattr(liquid, key) - sum([it.mass * getattr(it, key) for it in replaced]))
            / moved
            for key in ("lcg", "tcg")
        ]
        back = Weight(NAME, -moved, (x, y, 0.0))
        back.aft, back.fore = min(space.bounds[0], x), max(space.bounds[1], x)
        measured = _solid_weights(ship, mass, moment, 0.0)
        rest = Weight(NAME, max(mass - moved, 0.0), (ship.lpp / 2, 0.0, top))
        lifted = [rest, Weight(NAME, -rest.mass, (rest.lcg, 0.0, 0.0))]
        return [it for it in weights if it not in replaced] + [liquid, back] + measured + lifted

    return (
        f"as free water in {space.name}" if mass > 0 else f"taken from {space.name}, which is then slack"
    ), make


class WorstCase:
    """The worst of each margin over a round of trials. The last round stands until the next is complete."""

    def __init__(self) -> None:
        self._waiting: list[Trial] = []
        self._rounds: list[dict[str, Margin]] = [{}, {}]
        self._gms: list[list[tuple[float, str]]] = [[], []]
        self._serial = 0

    def apply(self, comparison: "Comparison", report: "Report", count: int) -> bool:
        """Runs up to `count` trials, and puts the worst that is known into the report. True if some are left."""
        estimate = comparison.estimate
        added, result = estimate.additions, estimate.assessment
        if not self._waiting and self._serial != estimate.serial:
            self._serial, self._waiting = estimate.serial, _plan_round(comparison)
            self._close_if_done()
        for _ in range(min(count, len(self._waiting))):
            words, make = self._waiting.pop(0)
            self._keep(assess(estimate.condition_of(make()), by_table=True), words)
            self._close_if_done()
        for k, margin in enumerate(report.margins):
            report.margins[k] = worst([margin] + [it[margin.id] for it in self._rounds if margin.id in it])
        known = [margin.id for margin in report.margins]
        for id, margin in (self._rounds[0] or self._rounds[1]).items():
            if id not in known and margin.status == FAIL:
                report.margins.append(margin)
        plain = (
            "at the top of the cargo"
            if added.mass > 0
            else "taken from the keel"
            if added.mass
            else "moved up"
        )
        gms = self._gms[0] + self._gms[1] + ([] if result.gm is None else [(result.gm, plain)])
        if gms and (added.mass or added.moment or len(gms) > 1):
            report.gm, report.worst_case = min(gms)
        return bool(self._waiting)

    def _keep(self, result: "Assessment", words: str) -> None:
        kept = self._rounds[1]
        for margin in result.margins:
            if margin.id not in kept or severity(margin) < severity(kept[margin.id]):
                margin.note = (margin.note.rstrip(".") + "; " if margin.note else "") + "worst case: " + words
                kept[margin.id] = margin
        if result.gm is not None:
            self._gms[1].append((result.gm, words))

    def _close_if_done(self) -> None:
        if not self._waiting:
            self._rounds, self._gms = [self._rounds[1], {}], [self._gms[1], []]


def _plan_round(comparison: "Comparison") -> "list[Trial]":
    estimate, plan = comparison.estimate, comparison.plan
    added, heeling, ship = estimate.additions, comparison.heeling, plan.ship
    if added.mass:
        return _liquid_trials(
            ship, estimate.weights, (added.mass, added.moment, estimate.assessment.density), plan.gauged
        )
    if heeling.possible_rise and not added.moment:
        shifted = estimate.weights + _shift_of_g(ship, -heeling.off, heeling.possible_rise)
        return [("KG higher than entered", lambda: shifted)]
    return []
