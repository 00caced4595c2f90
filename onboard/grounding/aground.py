"""A ship that rests on the ground at one point, and what would refloat it."""

from onboard.errors import InputError, OutsideTables
from onboard.floating.fitting import weigh
from onboard.floating.hull import Waterline
from onboard.grounding.supported import Supported, Trials, depth_over, first_zero, keel_height
from onboard.margin import Record
from onboard.weight import Weight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from onboard.condition import Condition
    from onboard.ship import Ship
    from onboard.tables.grid import Numbers

_READING = 0.01  # m: drafts are read no closer
_SOUND = "This assumes an intact hull that touches at one point. Sound every space before the ship is moved."
_BEYOND = "The water is too shallow: the draft or the trim is outside the tables."


class Remedy(Record):
    """Enough by itself: `mass` tonnes to "discharge" from a weight or space, or of ballast to "load" in a tank.

    `gm` is the GM once afloat.
    """

    def __init__(self, action: str, name: str, mass: float, gm: float) -> None:
        self.action = action
        self.name = name
        self.mass = mass
        self.gm = gm if gm == gm else None


class Refloating(Record):
    """Each of these refloats the ship by itself; None where it cannot.

    `rise` is of the tide. `discharge` is in tonnes, taken from right over the contact. `shift` is a moment in t·m,
    toward the end that `toward` names.
    """

    def __init__(self, trials: "Trials", point: "Numbers", depth: float) -> None:
        self._trials, self._point, self._depth = trials, point, depth
        loading, lpp = trials.free.loading, trials.ship.lpp
        self.rise = depth_over(point, trials.free) - depth
        over = (point[0], point[1], loading.vcg)
        self.discharge = self._enough(lambda mass: [Weight("", -mass, over)], trials.weight)
        sign = 1 if point[0] < trials.free.hydrostatics.lcf else -1
        self.toward = "bow" if sign > 0 else "stern"
        here, there = (lpp / 2, 0.0, 0.0), (lpp / 2 + sign * lpp, 0.0, 0.0)
        shifted = self._enough(
            lambda mass: [Weight("", -mass, here), Weight("", mass, there)], trials.weight / 8
        )
        self.shift = None if shifted is None else shifted * lpp
        self.remedies = sorted(self._discharges() + self._ballast(), key=lambda it: it.mass)

    def _enough(self, weights: "Callable[[float], list[Weight]]", most: float) -> "float | None":
        trials, point = self._trials, self._point
        amount, found = first_zero(
            lambda mass: depth_over(point, trials.added(*weights(mass))) - self._depth, 0, most
        )
        return amount if found else None

    def _remedy(
        self, action: str, name: str, weights: "Callable[[float], list[Weight]]", most: float
    ) -> "list[Remedy]":
        mass = self._enough(weights, most) if most > 0 else None
        return [] if mass is None else [Remedy(action, name, mass, self._trials.added(*weights(mass)).gm)]

    def _discharges(self) -> "list[Remedy]":
        found = []
        for weight in self._trials.free.loading.weights:
            found += self._remedy("discharge", weight.name, _changing(weight, -1), weight.mass)
        return found

    def _ballast(self) -> "list[Remedy]":
        loading = self._trials.free.loading
        found = []
        for tank in self._trials.ship.spaces:
            if tank.kind == "ballast":
                held = [
                    it for it in loading.weights if it.space and it.space.index == tank.index and it.volume
                ]
                weight = held[0] if held else Weight.in_space(tank, 0.0, loading.density, True)
                room = (tank.capacity - (weight.volume or 0.0)) * (weight.density or loading.density)
                found += self._remedy("load", tank.name, _changing(weight, 1), room)
        return found

    def as_dict(self) -> "dict[str, object]":
        data = {key: getattr(self, key) for key in ("rise", "discharge", "shift", "toward")}
        data["remedies"] = [it.as_dict() for it in self.remedies]
        return data


def _changing(weight: Weight, sign: int) -> "Callable[[float], list[Weight]]":
    """The weights that make so many tonnes more or less of one. A space's level follows its contents."""
    centre = weight.lcg, weight.tcg, weight.vcg

    def change(mass: float) -> "list[Weight]":
        space, density = weight.space, weight.density
        if space is None or not density:
            return [Weight("", sign * mass, centre)]
        volume = min(max((weight.mass + sign * mass) / density, 0.0), space.capacity)
        # A tank that is slack already has its free surface among the ship's.
        slack = weight.liquid and 0 < (weight.volume or 0.0) < space.capacity
        return [
            Weight("", -weight.mass, centre),
            Weight.in_space(space, volume, density, weight.liquid and not slack),
        ]

    return change


class Aground(Supported):
    """`depth` is of the water over the point of contact. `aground` is None where that cannot be told.

    GM reaches zero when the tide has fallen by `critical_fall`. If that is None, it stays positive for a
    fall of `safe_fall`, where the contact is dry or the tables end.
    """

    aground: "bool | None" = None
    depth: "float | None" = None
    critical_fall: "float | None" = None
    safe_fall: "float | None" = None
    _refloating: "Refloating | None" = None

    def settle(self, trials: Trials, tonnes: float, point: "Numbers") -> None:
        self._trials, self._point = trials, point
        self.aground = tonnes > 0
        self.warnings += [_SOUND] if self.aground else []
        depth = self.depth = depth_over(point, self.rest(trials, tonnes, point))
        if self.gm is None:
            return

        def left(lift: float) -> float:
            floating = trials.lifted(lift, point)
            if depth_over(point, floating) < 0:
                raise OutsideTables("The point of contact is out of the water.")
            return floating.gm

        try:
            lift, found = first_zero(left, tonnes, trials.weight)
            fall = max(depth - depth_over(point, trials.lifted(lift - 1e-4 * (lift - tonnes), point)), 0.0)
        except OutsideTables:
            return
        self.critical_fall, self.safe_fall = (fall, None) if found else (None, fall)

    @property
    def refloating(self) -> "Refloating | None":
        """It costs a search for each weight aboard, so it is worked out when first asked for."""
        if self._refloating is None and self.aground and self.depth is not None:
            try:
                self._refloating = Refloating(self._trials, self._point, self.depth)
            except OutsideTables:
                return None
        return self._refloating

    def as_dict(self) -> "dict[str, Any]":
        data = super().as_dict()
        for key in ("aground", "depth", "critical_fall", "safe_fall"):
            data[key] = getattr(self, key)
        data["refloating"] = self.refloating and self.refloating.as_dict()
        return data


def _within(ship: "Ship", x: float, y: float) -> bool:
    return -0.1 * ship.lpp <= x <= 1.1 * ship.lpp and abs(y) <= 0.51 * ship.breadth


def on_ground(condition: "Condition", point: "Numbers", depth: float) -> Aground:
    """`point` is x, then y if it is off the centreline, then z if it is not on the keel."""
    ship = condition.ship
    x, y = point[0], point[1] if len(point) > 1 else 0.0
    z = point[2] if len(point) > 2 else keel_height(ship, x)
    if not (_within(ship, x, y) and -ship.depth < z < ship.depth):
        raise InputError(
            f"the contact at x {x:g}, y {y:g}, z {z:g} is outside the ship. Give metres forward of the aft "
            "perpendicular, to starboard of the centreline and above the baseline."
        )
    if not 0 <= depth < 12000:
        raise InputError(f"the depth is {depth:g}. Give the water depth at the point of contact, in metres.")
    result, contact = Aground(condition), (x, y, z)
    try:
        trials = Trials(condition)
        tonnes, found = first_zero(
            lambda lift: depth_over(contact, trials.lifted(lift, contact)) - depth, 0, trials.weight
        )
        if not found:
            result.aground = True
            raise OutsideTables(
                _BEYOND if abs(y) < 0.01 * ship.breadth else "The ship capsizes, or is outside the tables."
            )
        result.settle(trials, tonnes, contact)
    except OutsideTables as outside:
        result.not_checked_because(outside.reason)
        return result
    clearance = 0.0 if tonnes else depth - (result.depth or 0.0)
    result.depth = depth
    if result.critical_fall is not None:
        result.critical_fall += clearance
    if result.safe_fall is not None:
        result.safe_fall += clearance
    if not tonnes:
        result.warnings.append(
            f"The ship is afloat. It touches there when the tide has fallen {clearance:.2f} m."
        )
    return result


def from_drafts(condition: "Condition", aft: float, fore: float, heel: float = 0.0) -> Aground:
    """Moulded, on the centreline at the perpendiculars."""
    ship = condition.ship
    if not (abs(aft) < 2 * ship.depth and abs(fore) < 2 * ship.depth and aft + fore > 0):
        raise InputError(
            f"drafts of {aft:g} aft and {fore:g} fore are not possible for this ship. Give them in metres."
        )
    if not abs(heel) < 60:
        raise InputError(f"a heel of {heel:g}° is too large. Give less than 60° to either side.")
    return from_waterline(condition, Waterline.from_drafts(aft, fore, ship.lpp, heel))


def from_waterline(condition: "Condition", waterline: "Waterline") -> Aground:
    """The reaction is the weight less the displacement, and stands where it balances their moments."""
    result = Aground(condition)
    try:
        trials = Trials(condition)
        tonnes, point = _reaction(trials, waterline)
        hydrostatics = trials.free.hydrostatics
        least = 100 * _READING * hydrostatics.tpc(condition.density)
        least = least if least == least else 0.003 * trials.weight
        if tonnes < -2 * least:
            raise OutsideTables(
                f"The displacement is {-tonnes:.0f} t more than the weights entered. The ship may be flooding. "
                "Sound every space, and check the drafts and the weights."
            )
        if tonnes < least:
            raise OutsideTables(
                "The drafts show no ground reaction: the difference is within a reading error of 1 cm."
            )
        if not _within(condition.ship, point[0], point[1]):
            raise OutsideTables(
                f"These drafts put a reaction of {tonnes:.0f} t outside the ship. The ship may be flooding. "
                "Sound every space, and check the drafts and the weights."
            )
        result.settle(trials, tonnes, point)
    except OutsideTables as outside:
        result.not_checked_because(outside.reason)
    return result


def _reaction(trials: Trials, measured: "Waterline") -> "tuple[float, Numbers]":
    """Each pass weighs the ship as measured and as calculated, and moves the reaction by the difference."""
    ship, density, floating = trials.ship, trials.condition.density, trials.free
    tonnes = moment_x = moment_y = 0.0
    point: Numbers = (ship.lpp / 2, 0.0, 0.0)
    for count in range(10):
        # Trim and heel move the liquids too, which a weighing counts as part of G.
        lying = floating.waterline if floating.loll is None else None
        vcg = floating.vcg + floating.free_surface
        ours, theirs = (
            weigh(ship, lying or floating.upright, density, 0.0, vcg),
            weigh(ship, measured, density, 0.0, vcg),
        )
        tonnes += ours.displacement - theirs.displacement
        moment_x += ours.displacement * ours.lcg - theirs.displacement * theirs.lcg
        moment_y += (ours.displacement * ours.tcg - theirs.displacement * theirs.tcg) if lying else 0.0
        if tonnes <= 0:
            break
        x, y = moment_x / tonnes, moment_y / tonnes
        point = (x, y, keel_height(ship, x))
        if count and not _within(ship, x, y):
            break
        floating = trials.lifted(tonnes, point)
    return tonnes, point
