"""The ship with part of its weight on the ground or the blocks: its drafts, its GM and its margins."""

from onboard import plausibility
from onboard.assessment import Assessment, Verdict
from onboard.errors import OutsideTables
from onboard.floating.loading import Loading, float_loading
from onboard.margin import Criterion, Judged
from onboard.rules.judge import FREEBOARD, list_margin, weights_of
from onboard.ship import Ship
from onboard.strength.curves import Curves
from onboard.strength.judge import judge
from onboard.tables.grid import interpolate
from onboard.weight import GRAVITY, Weight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from onboard.booklet import BookletHull
    from onboard.condition import Condition
    from onboard.floating.stability import Floating
    from onboard.margin import Margin
    from onboard.strength.curves import Peak
    from onboard.tables.grid import Numbers


_STEPS = 24
_BOOKLET_TRIM = (
    0.07  # of Lpp: aground the trim is far more than in any loading, so it is extrapolated further
)


def keel_height(ship: "Ship", x: float) -> float:
    """Of the underside on the centreline; a ship without lines has it on the baseline."""
    lines = ship.section("pc/lines")
    moulded = (
        interpolate([it[0] for it in lines["profile"]], [it[1] for it in lines["profile"]], x) if lines else 0
    )
    return moulded - ship.keel_thickness


def _booklet(ship: Ship) -> "BookletHull":
    return ship.hull  # type: ignore[return-value]


class Trials:
    """`free` is the ship afloat as loaded, and `weight` its displacement. Raises `OutsideTables`."""

    def __init__(self, condition: "Condition") -> None:
        self.condition = condition
        self.ship = condition.ship
        if self.ship.is_booklet:
            self.ship = Ship(self.ship.tables)
            upright = _booklet(self.ship).upright
            upright.reach = max(upright.reach, _BOOKLET_TRIM * self.ship.lpp)
        self.free = float_loading(self.ship, Loading(self.ship, weights_of(condition), condition.density))
        self.weight = self.free.loading.displacement

    def added(self, *weights: Weight) -> "Floating":
        loading = self.free.loading
        return self.ship.hull.float_with(Loading(self.ship, loading.weights + list(weights), loading.density))

    def lifted(self, tonnes: float, point: "Numbers") -> "Floating":
        return self.added(Weight("Ground", -tonnes, point))

    def is_estimate(self, floating: "Floating") -> bool:
        """Whether the trim is further outside the booklet's tables than an ordinary check allows."""
        ship = self.condition.ship
        try:
            if ship.is_booklet:
                _booklet(ship).upright.beyond(floating.upright.slope * ship.lpp)
        except OutsideTables:
            return True
        return False

    def gm_left(self, lifted: "Floating") -> float:
        """The righting moment over the whole weight W: KM − KG less P·KM/W, with KM at the lesser draft."""
        return lifted.gm * lifted.loading.displacement / self.weight


def depth_over(point: "Numbers", floating: "Floating") -> float:
    """How far under the water a point of the hull is. A ship that loses its stability is taken as held upright."""
    waterline = floating.waterline
    if waterline is None or floating.loll is not None:
        if abs(point[1]) > 0.01 * floating.ship.breadth:
            raise OutsideTables("The ship capsizes.")
        waterline = floating.upright
    return -waterline.height_of(*point)


def first_zero(excess: "Callable[[float], float]", start: float, most: float) -> "tuple[float, bool]":
    """The least amount from `start` to `most` at which `excess` is no longer positive, and True.

    If there is none, or the tables end first: the furthest amount that could be tried, and False.
    """
    low, before = start, excess(start)
    if before <= 0:
        return start, True
    step = (most - start) / _STEPS
    while step > 1e-4 * (most - start) and low < most:
        high = min(low + step, most)
        try:
            after = excess(high)
        except OutsideTables:
            after = float("nan")
        if after <= 0:
            return _between(excess, (low, before), (high, after)), True
        if after > 0:
            low, before = high, after
        else:
            step /= 2
    return low, False


def _between(
    excess: "Callable[[float], float]", low: "tuple[float, float]", high: "tuple[float, float]"
) -> float:
    """False position, with every third step a halving so that neither end can stick."""
    span, amount = high[0] - low[0], high[0]
    for count in range(30):
        share = 0.5 if count % 3 == 2 else low[1] / (low[1] - high[1])
        before, amount = amount, low[0] + share * (high[0] - low[0])
        if abs(amount - before) < 1e-5 * span:
            break
        found = amount, excess(amount)
        low, high = (found, high) if found[1] > 0 else (low, found)
    return amount


GM_LEFT = Criterion("aground_gm", "Remaining GM", "Minimum of IS Code A 2.2.4, as a guide", "m")
_TRIM = Criterion("aground_trim", "Trim within the booklet", "Approved hydrostatics", "m")
_LEAST_GM = 0.15
_DRAFTS = ("draft_aft", "draft_mid", "draft_fore", "trim", "heel")
_OWN = (
    "status",
    "headline",
    "weight",
    "reaction",
    "reaction_mass",
    "x",
    "y",
    "z",
    "gm",
    "gm_afloat",
    "gm_lost",
)


class Supported(Judged):
    """`reaction` is in kN and `reaction_mass` in tonnes, at (`x`, `y`, `z`). What cannot be known is None.

    `lying` is the ship on the ground, the reaction being a negative weight; `afloat` is the ship without it.
    `gm` is referred to the whole `weight`.
    """

    LIMITS = "GROUNDING"
    weight: "float | None" = None
    reaction: "float | None" = None
    reaction_mass: "float | None" = None
    x: "float | None" = None
    y: "float | None" = None
    z: "float | None" = None
    gm: "float | None" = None
    gm_afloat: "float | None" = None
    gm_lost: "float | None" = None

    def __init__(self, condition: "Condition") -> None:
        self.condition = condition
        self.lying, self.afloat = Assessment(condition), Assessment(condition)
        self.margins: list[Margin] = []
        self.warnings: list[str] = []

    def not_checked_because(self, why: str) -> None:
        self.margins = [GM_LEFT.unknown(why)]
        self.warnings.append(why)

    def rest(self, trials: "Trials", tonnes: float, point: "Numbers") -> "Floating":
        floating, lying = trials.lifted(tonnes, point), self.lying
        self.weight, self.reaction_mass, self.reaction = trials.weight, tonnes, tonnes * GRAVITY
        self.x, self.y, self.z = point
        self.afloat._float(trials.free)
        lying._float(floating)
        self.gm_afloat = self.afloat.gm
        if lying.gm is not None:
            self.gm = trials.gm_left(floating)
            self.gm_lost = None if self.gm_afloat is None else self.gm_afloat - self.gm
        if self.condition.ship.section("strength"):
            judge(lying)
        self.margins = plausibility.judge(self.condition, trials.free.loading, self.warnings)
        self.margins += [GM_LEFT.at_least(self.gm, _LEAST_GM), list_margin(floating)]
        self.margins += [it for it in lying.margins if it.id not in ("hold_mass", "floor_load")]
        if trials.is_estimate(floating):
            self.margins.append(
                _TRIM.unknown("The trim is far outside the booklet's tables. The results are estimates.")
            )
        if self.gm is not None and self.gm <= 0:
            self.warnings.append("No GM is left: the ship will fall over to one side.")
        if lying.freeboard is not None and lying.lowest_point:
            ship = self.condition.ship
            scale = ship.depth - ship.summer_draft
            self.margins.append(FREEBOARD.at_least(lying.freeboard, 0.0, lying.lowest_point.place, scale))
        self.warnings += lying.warnings
        return floating

    @property
    def overall(self) -> Verdict:
        """Of the sea's limits, only those of strength bear on a ship that is held."""
        lying = self.lying
        lying._not_checked = [it for it in lying.not_checked if it["id"] in ("strength", "shear", "bending")]
        return Verdict(self.margins, lying, limits=self.LIMITS)

    @property
    def headline(self) -> str:
        return self.overall.headline

    @property
    def bending(self) -> "Peak | None":
        """The greatest bending moment on the ground, in kN·m; None without a Bonjean table."""
        return _greatest_bending(self.lying)

    @property
    def bending_afloat(self) -> "Peak | None":
        return _greatest_bending(self.afloat)

    def as_dict(self) -> "dict[str, Any]":
        data = {key: getattr(self, key) for key in _OWN}
        for key in _DRAFTS:
            data[key] = getattr(self.lying, key)
        for key in ("bending", "bending_afloat"):
            peak = getattr(self, key)
            data[key] = peak and peak.as_dict()
        data["strength"] = [row.as_dict() for row in self.lying.strength]
        data["margins"], data["warnings"] = [it.as_dict() for it in self.margins], self.warnings
        data["ship"], data["fingerprint"] = self.condition.ship.name, self.condition.ship.fingerprint
        return data


def _greatest_bending(result: Assessment) -> "Peak | None":
    try:
        return Curves(result).bending.greatest
    except OutsideTables:
        return None
