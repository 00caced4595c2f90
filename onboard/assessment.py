"""One condition, judged. Every screen, command, paper and board shows what this returns."""

import math

from onboard import plausibility, rules
from onboard.errors import OutsideTables
from onboard.floating.freeboard import least_freeboard
from onboard.floating.loading import Loading
from onboard.floating.position import float_loading
from onboard.margin import Criterion, Judged
from onboard.verdict import Verdict, unchecked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.condition import Condition
    from onboard.damage.limit import ByTable
    from onboard.damage.survey import Survey
    from onboard.floating.floating import Floating
    from onboard.floating.freeboard import Freeboard
    from onboard.floating.waterline import Waterline
    from onboard.margin import Margin
    from onboard.rules.figures import Stability
    from onboard.rules.limiting import KgLimit
    from onboard.steps import Step

_TABLES = Criterion("table_error", "Accuracy of the tables", "Measured by the builder", "")
_FIGURES = (
    "status",
    "headline",
    "not_checked",
    "not_applicable",
    "left_out",
    "confirmed",
    "displacement",
    "lcg",
    "tcg",
    "vcg",
    "draft_aft",
    "draft_mid",
    "draft_fore",
    "trim",
    "heel",
    "gm_solid",
    "gm",
    "loll",
    "flooding_angle",
    "flooding_opening",
    "freeboard",
    "deadweight",
    "deadweight_available",
    "density",
    "roll_period",
    "warnings",
)


class Record:
    """A row of a result that reads both ways: `point.gz` and `point["gz"]`."""

    def __getitem__(self, key: str) -> "Any":
        return getattr(self, key)

    def as_dict(self) -> "dict[str, Any]":
        return dict(self.__dict__)


class Lever(Record):
    def __init__(self, heel: float, gz: float) -> None:
        self.heel = heel
        self.gz = gz


class MarkDraft(Record):
    """As read on the marks: from the underside of the keel."""

    def __init__(self, name: str, draft: float) -> None:
        self.name = name
        self.draft = draft


class Assessment(Judged):
    """Attributes are named as the keys of `check --json`. What cannot be known is None.

    `floating` is None where the tables do not reach the condition, and `outside` then says why.
    """

    displacement: "float | None" = None
    lcg: "float | None" = None
    tcg: "float | None" = None
    vcg: "float | None" = None
    deadweight: "float | None" = None
    deadweight_available: "float | None" = None
    draft_aft: "float | None" = None
    draft_mid: "float | None" = None
    draft_fore: "float | None" = None
    trim: "float | None" = None
    heel: "float | None" = None
    gm_solid: "float | None" = None
    gm: "float | None" = None
    loll: "float | None" = None
    flooding_angle: "float | None" = None
    flooding_opening: "str | None" = None
    freeboard: "float | None" = None
    lowest_point: "Freeboard | None" = None
    waterline: "Waterline | None" = None
    loading: "Loading | None" = None
    floating: "Floating | None" = None
    outside: "OutsideTables | None" = None
    damage: "Survey | ByTable | None" = None
    _kg_limit: "KgLimit | None" = None
    _stability: "Stability | None" = None
    _not_checked: "list[dict[str, str]] | None" = None
    _steps: "list[Step] | None" = None

    def __init__(self, condition: "Condition") -> None:
        self.condition = condition
        self.ship = condition.ship
        self.density = condition.density
        self.margins: list[Margin] = []
        self.strength: list[Any] = []
        self.warnings = list(self.ship.warnings)

    def _weigh(self, loading: Loading) -> None:
        self.loading = loading
        self.displacement = loading.displacement
        self.lcg, self.tcg, self.vcg = loading.lcg, loading.tcg, loading.vcg
        self.deadweight = loading.displacement - self.ship.lightship.mass

    def _float(self, floating: "Floating") -> None:
        self._weigh(floating.loading)
        self.floating = floating
        self.warnings += floating.warnings
        self.loll = floating.loll
        if math.isfinite(floating.gm):
            self.gm_solid, self.gm = floating.gm_solid, floating.gm
        flooding = floating.flooding
        self.flooding_angle, self.flooding_opening = flooding.angle, flooding.name or None
        self.heel = floating.heel
        waterline = self.waterline = floating.waterline
        if waterline:
            self.draft_aft, self.draft_fore = waterline.draft_at(0.0), waterline.draft_at(self.ship.lpp)
            self.draft_mid = (self.draft_aft + self.draft_fore) / 2
            self.trim = self.draft_aft - self.draft_fore
            self.lowest_point = least_freeboard(self.ship, waterline)
            self.freeboard = self.lowest_point.height

    def margin(self, id: str) -> "Margin":
        for margin in self.margins:
            if margin.id == id:
                return margin
        raise KeyError(id)

    @property
    def overall(self) -> Verdict:
        """Of this condition and the end of each of its steps. `status` is that of the finished condition alone."""
        return Verdict(self.margins, self, self.states)

    @property
    def headline(self) -> str:
        return self.overall.headline

    @property
    def steps(self) -> "list[Step]":
        return self.states[1:]

    @property
    def states(self) -> "list[Step]":
        """Before a plan's first step, and after each. They cost an assessment each, so are judged when asked for."""
        if self._steps is None:
            self._steps = []
            numbers = self.condition.steps
            if numbers and not self.condition.is_moment:
                from onboard.steps import Step, middle_steps

                self._steps = list(middle_steps(self.condition)) + [Step(numbers[-1], self, is_last=True)]
        return self._steps

    @property
    def not_checked(self) -> "list[dict[str, str]]":
        if self._not_checked is None:
            self._not_checked = unchecked(self)
        return self._not_checked

    @property
    def not_applicable(self) -> "list[dict[str, str]]":
        return unchecked(self, waived=True)

    @property
    def left_out(self) -> "list[dict[str, str]]":
        return list(self.condition.left_out)

    @property
    def confirmed(self) -> "list[dict[str, str]]":
        """The rows that the user has vouched for, each with the doubt that it would raise."""
        doubts = dict(plausibility.doubts(self.condition))
        rows = [it for it in self.condition.weights if "confirmed" in it.entry]
        return [{"name": it.name, "doubt": doubts.get(it, "")} for it in rows]

    @property
    def is_lightship(self) -> bool:
        return not any(it.mass for it in self.condition.weights)

    @property
    def gz(self) -> "list[Lever]":
        """Every 5° toward the side of the list."""
        if self.floating is None or not self.floating.has_curve:
            return []
        curve = self.floating.side.gz
        return [Lever(float(heel), curve.at(heel)) for heel in range(0, int(curve.reach) + 1, 5)]

    @property
    def kg_limit(self) -> "KgLimit":
        """How far G may rise. It costs some ten trials, so it is worked out when first asked for."""
        if self._kg_limit is None:
            from onboard.rules.limiting import kg_limit

            self._kg_limit = kg_limit(self)
        return self._kg_limit

    @property
    def stability(self) -> "Stability":
        if self._stability is None:
            from onboard.rules.figures import Stability

            self._stability = Stability(self)
        return self._stability

    @property
    def roll_period(self) -> "float | None":
        from onboard.rules.roll import roll_period

        return roll_period(rules.case_of(self))

    @property
    def marks(self) -> "list[MarkDraft]":
        waterline = self.waterline
        if waterline is None:
            return []
        return [
            MarkDraft(it.name, waterline.draft_at(it.at[0], it.at[1]) - it.at[2]) for it in self.ship.marks
        ]

    def as_dict(self) -> "dict[str, Any]":
        data = {key: getattr(self, key) for key in _FIGURES}
        for key in ("gz", "marks", "strength", "margins", "steps"):
            data[key] = [row.as_dict() for row in getattr(self, key)]
        data["kg_limit"], data["stability"] = self.kg_limit.as_dict(), self.stability.as_dict()
        data["damage"] = self.damage and self.damage.as_dict()
        data["ship"], data["fingerprint"] = self.ship.name, self.ship.fingerprint
        return data


def assess(condition: "Condition", by_table: bool = False) -> Assessment:
    """Judge a condition with every step done. One that the tables do not reach is never a pass.

    `by_table` judges damage as a board does, by the limit table alone: far quicker, and a little stricter.
    """
    result = Assessment(condition)
    try:
        result._weigh(Loading(condition.ship, rules.weights_of(condition), condition.density))
        assert result.loading
        result._float(float_loading(condition.ship, result.loading))
    except OutsideTables as outside:
        result.outside = outside
        result.warnings.append(outside.reason)
    result.margins += plausibility.judge(condition, result.loading, result.warnings)
    rules.judge(result)
    for side in result.floating.sides if result.floating else ():
        side.gz.forget()
    if condition.ship.section("inaccurate"):
        result.margins.append(_TABLES.unknown(condition.ship.section("inaccurate")))
    if condition.ship.section("strength"):
        from onboard.strength.judge import judge

        judge(result)
    if condition.ship.tables.has("damage"):
        from onboard.damage import judge_damage

        judge_damage(result, by_table)
    return result
