"""The ship with part of her weight on the ground or the blocks: how she lies, and what she has left."""

from onboard import plausibility
from onboard.assessment import Assessment
from onboard.errors import OutsideTables
from onboard.margin import Criterion, Judged
from onboard.rules import afloat
from onboard.strength.beam import G
from onboard.strength.curves import Curves
from onboard.strength.judge import judge
from onboard.verdict import Verdict

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.condition import Condition
    from onboard.floating.floating import Floating
    from onboard.grounding.trials import Trials
    from onboard.margin import Margin
    from onboard.strength.curves import Peak
    from onboard.tables.axis import Numbers

GM_LEFT = Criterion("aground_gm", "GM that is left", "The least of IS Code A 2.2.4, as a guide", "m")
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

    `lying` is the ship as she lies, the reaction being a negative weight; `afloat` is the ship without it.
    `gm` is referred to her whole `weight`.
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

    def not_judged(self, why: str) -> None:
        self.margins = [GM_LEFT.unknown(why)]
        self.warnings.append(why)

    def rest(self, trials: "Trials", tonnes: float, point: "Numbers") -> "Floating":
        floating, lying = trials.lifted(tonnes, point), self.lying
        self.weight, self.reaction_mass, self.reaction = trials.weight, tonnes, tonnes * G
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
        self.margins += [GM_LEFT.at_least(self.gm, _LEAST_GM), afloat.heel(floating)]
        self.margins += [it for it in lying.margins if it.id not in ("hold_mass", "floor_load")]
        if trials.is_estimate(floating):
            self.margins.append(
                _TRIM.unknown("She is trimmed far beyond her booklet, so these are estimates.")
            )
        if self.gm is not None and self.gm <= 0:
            self.warnings.append("No GM is left: she will fall over to one side.")
        if lying.freeboard is not None and lying.lowest_point:
            ship = self.condition.ship
            scale = ship.depth - ship.summer_draft
            self.margins.append(
                afloat.FREEBOARD.at_least(lying.freeboard, 0.0, lying.lowest_point.place, scale)
            )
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
        """The greatest bending moment as she lies, in kN·m; None without a Bonjean table."""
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
