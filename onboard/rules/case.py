"""What a rule set is given, and the ways in which any criterion can go all_unknown."""

from onboard.errors import OutsideTables
from onboard.floating.stability import BEAM_ENDS
from onboard.margin import FAIL, severity

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from onboard.floating.hull import Waterline
    from onboard.floating.stability import Floating, Side
    from onboard.margin import Criterion, Margin
    from onboard.rules.heeling import Heeling
    from onboard.ship import Ship

    Span = tuple[float, float]
    Sketch = tuple[Margin, Side, Heeling | None, tuple[Span, ...]]

KNOT = 1852 / 3600  # m/s


class NotChecked(Exception):
    """Data is missing. The message says what to add."""


NO_DATA = (NotChecked, OutsideTables)


def all_unknown(criteria: "Sequence[Criterion]", why: Exception) -> "list[Margin]":
    return [criterion.unknown(why.args[0]) for criterion in criteria]


class Case:
    """One ship afloat, on one voyage. `afloat` is None where the tables do not reach the ship.

    `sets` are in the order of `RULE_SETS`, which ends with the inland ones.
    `memo` keeps what does not depend on the height of G. `sketches` is None unless a picture is wanted.
    """

    sketches: "list[Sketch] | None" = None
    unloaded: "Case | None" = None  # the same without the load on the hook, once it is known
    timber = False  # whether the timber set is in force, with timber aboard
    swung = False  # whether the ship came to this state from another, at a heel
    grain_moment: "float | None" = None  # t·m, once it is known

    def __init__(
        self, ship: "Ship", voyage: "dict[str, Any]", sets: "list[str]", afloat: "Floating | None"
    ) -> None:
        self.ship = ship
        self.voyage = voyage
        self.sets = sets
        self.afloat = afloat
        self.inland = bool(sets) and sets[-1].startswith("inland")
        self.warnings: list[str] = []
        self.memo: dict[str, Any] = {}

    def floated(self, floating: "Floating") -> "Case":
        """The same voyage and rules, with the ship floating otherwise."""
        other = Case(self.ship, self.voyage, self.sets, floating)
        other.grain_moment, other.timber = self.grain_moment, self.timber
        if self.afloat and floating.upright is self.afloat.upright:
            other.memo = self.memo
        return other

    @property
    def floating(self) -> "Floating":
        if self.afloat is None:
            raise NotChecked("The condition is outside the tables.")
        return self.afloat

    @property
    def waterline(self) -> "Waterline":
        waterline = self.floating.waterline
        if waterline is None:
            raise NotChecked("No equilibrium is found.")
        return waterline

    @property
    def displacement(self) -> float:
        return self.floating.loading.displacement

    @property
    def draft(self) -> float:
        """Moulded, at midships, upright."""
        return self.floating.upright.draft_at(self.ship.lpp / 2)

    @property
    def kg(self) -> float:
        """With the free-surface correction."""
        floating = self.floating
        return floating.vcg + floating.free_surface

    @property
    def gm(self) -> float:
        gm = self.floating.gm
        if gm != gm:
            raise NotChecked("The booklet has no KM at this draft. Add kmt to its hydrostatics.")
        return gm

    @property
    def length(self) -> float:
        """Of the waterline; Lpp where a booklet does not give it."""
        length = self.floating.waterline_length
        return length if length > 0 else self.ship.lpp

    @property
    def block(self) -> float:
        """The block coefficient, on the waterline's length and the moulded breadth."""
        return self.floating.loading.volume / (self.length * self.ship.breadth * self.draft)

    def key(self, table: str, key: str) -> "Any":
        """A key of the ship file that the rule cannot do without."""
        value = self.option(table, key, None)
        if value is None:
            raise NotChecked(f"Add {key} to [{table}] in the ship file.")
        return value

    def option(self, table: str, key: str, default: "Any") -> "Any":
        return (self.ship.section("rules/" + table) or {}).get(key, default)

    def warn(self, warning: str) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)

    def sketch(self, margin: "Margin", side: "Side", heeling: "Heeling | None", *spans: "Span") -> "Margin":
        """Note the lever and the ranges of heel that a margin rests on."""
        if self.sketches is not None:
            self.sketches.append((margin, side, heeling, spans))
        return margin

    def checked(
        self, criteria: "Sequence[Criterion]", rule: "Callable[..., list[Margin]]", *more: "Any"
    ) -> "list[Margin]":
        """What `rule(case, *more)` finds, or each of its criteria unknown if it lacks data."""
        try:
            return rule(self, *more)
        except NO_DATA as why:
            return all_unknown(criteria, why)

    def worse_side(
        self, criteria: "Sequence[Criterion]", rule: "Callable[..., list[Margin]]", *more: "Any"
    ) -> "list[Margin]":
        """Each criterion's worse margin from `rule(case, side, *more)`. The side has a curve and a rest."""
        floating = self.afloat
        if floating is None:
            return [criterion.unknown("The condition is outside the tables.") for criterion in criteria]
        if not floating.has_curve:
            why = "No cross curves cover this condition. Add them as cross_curves in [booklet]."
            return [criterion.unknown(why) for criterion in criteria]
        starboard, port = floating.sides
        for side in floating.sides:
            if side.equilibrium is None:
                if side.gz.reach >= BEAM_ENDS:
                    return [criterion.broken("The ship capsizes.") for criterion in criteria]
                return [
                    criterion.unknown("No equilibrium is found within the tables.") for criterion in criteria
                ]
        found = []
        # Not through `checked`: a small board's stack holds under 30 calls.
        for side in (starboard,) if self._mirrors() else (starboard, port):
            try:
                found.append(rule(self, side, *more))
            except NO_DATA as why:
                found.append(all_unknown(criteria, why))
        return [b if severity(b) < severity(a) else a for a, b in zip(found[0], found[-1])]

    def _mirrors(self) -> bool:
        """Whether both sides must give the same. After a load is dropped they do not, though the ship lies upright."""
        starboard, port = self.floating.sweeps
        return starboard is port and not self.swung and bool(self.ship.section("rules/mirrored"))

    def least_gm(self, criterion: "Criterion", limit: float) -> "list[Margin]":
        return self.checked((criterion,), lambda case: [criterion.at_least(case.gm, limit)])


def flooding_or(side: "Side", heel: float) -> float:
    """The lesser of a heel and the flooding angle."""
    flooding = side.flooding
    if not flooding.known:
        raise NotChecked("The flooding angle is not known at this draft. Extend flooding_angle in [booklet].")
    return heel if flooding.angle is None else min(heel, flooding.angle)


def deck_or(side: "Side", heel: float, share: float = 1.0) -> float:
    """The lesser of a heel and a share of the angle at which the deck edge goes under."""
    ship, full = side.floating.ship, heel / share
    # One look at the deck edge costs a board a tenth of the search for its angle.
    near = full <= min(20.0, side.gz.reach) and not ship.is_booklet
    if near and min(side.waterline(full).heights(ship.deck_edge[side.sign < 0])) > 0:
        return heel
    deck = side.deck_immersion
    if not deck.known:
        raise NotChecked("The deck-edge angle is not known at this draft. Extend deck_angle in [booklet].")
    return heel if deck.angle is None else min(heel, share * deck.angle)


def curve_ends_message(side: "Side") -> str:
    return f"The GZ curve ends at {side.gz.reach:.0f}°. Extend cross_curves in [booklet], or reduce the trim."


def reached(side: "Side", heel: float) -> float:
    """A heel that the curve must reach."""
    if heel > side.gz.reach:
        raise NotChecked(curve_ends_message(side))
    return heel


def unless_cut_short(margin: "Margin", side: "Side", end: float) -> "Margin":
    """For a value that can only grow with more of the curve: if that stops before `end`, a failure is not proved."""
    if margin.status == FAIL and side.gz.reach < min(end, BEAM_ENDS):
        return margin.criterion.unknown(curve_ends_message(side))
    return margin


def stern_freeboard(case: "Case", criterion: "Criterion") -> "list[Margin]":
    """For tugs and supply vessels: 0.005 L, upright, at the lowest deck edge in the after tenth, or at the AP."""
    ship = case.ship
    points = [point for side in ship.deck_edge for point in side if point[0] < 0.1 * ship.lpp]
    height = min(case.floating.upright.heights(points or [[0.0, 0.0, ship.depth]]))
    return [criterion.at_least(height, 0.005 * ship.lpp, "", ship.depth - ship.summer_draft)]
