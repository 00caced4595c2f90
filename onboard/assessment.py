"""One condition, checked, and the headline of its verdict. Every screen, command, paper and board shows this.

`status` says whether the limits that were checked are met. The headline also says which limits those were:
what such a ship must normally meet and has no data for, harbour limits, and a step that breaks one.
"""

import math

from onboard import plausibility
from onboard.errors import OutsideTables
from onboard.floating.hull import least_freeboard
from onboard.floating.loading import Loading, float_loading, with_levels_corrected
from onboard.margin import FAIL, PASS, UNKNOWN, Criterion, Judged, Margin, Record, verdict, worst
from onboard.rules.judge import INTACT_SETS, case_of, has_own_wind, judge_rules, weights_of
from onboard.wording import tokens

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import Any

    from onboard.condition import Condition
    from onboard.damage.limit import ByTable
    from onboard.damage.survey import Survey
    from onboard.floating.hull import Freeboard, Waterline
    from onboard.floating.stability import Floating
    from onboard.rules.case import Case
    from onboard.rules.figures import Stability
    from onboard.rules.limiting import KgLimit


# By id: the word in the headline, and what would have it checked.
UNCHECKED = (
    ("intact", "intact stability", "No intact rule set or limit curve applies. Name one under rules."),
    ("load_line", "load line", "The summer draft is far beyond the hydrostatics. Check it, or add their last rows."),
    ("zone", "winter load line", "The condition's name says winter, but its zone is not set. Set the zone."),
    ("weather", "wind", "The wind criterion needs cross curves, and the ship's side profile in [weather]."),
    ("deck_cargo_wind", "wind on deck cargo", '"{}" is above the deck. Enter its windage (side area), or 0.'),
    ("flooding_angle", "flooding angle", "No opening is given, so the hull counts as watertight. Add [[opening]]."),
    ("grain", "grain", '"{}" may be grain in bulk. Give its role: grain on the row of its hold, or general.'),
    ("passengers", "passengers", "Crowding and turning need cross curves. Add them to [booklet]."),
    ("towing", "towing", "The towing criteria need cross curves. Add them to [booklet]."),
    ("inland", "inland rules", "The ship file has [inland], but no inland rule set applies. Name one."),
    ("strength", "strength", "No limit of shear force or bending moment is given. Add them as [[readout]]."),
    ("shear", "shear force", "Only the bending moment has limits. Add shear to each [[readout]]."),
    ("bending", "bending moment", "Only the shear force has limits. Add bending to each [[readout]]."),
    ("damage", "damage", "No damage case or damage limit curve is given. Add [[damage]] or the curve."),
)  # fmt: skip
_GRAIN = ("grain", "wheat", "maize", "corn", "oats", "rye", "barley", "rice", "soya", "soybeans", "sorghum")
_CONVENTION_LENGTH = 24.0  # m; the IS Code and the Load Line Convention apply from here
_SUBDIVIDED_FROM = 80.0, 110.0  # m, for a cargo ship: at sea (SOLAS II-1), and inland (ES-TRIN)


class Verdict:
    """`margins` decide it, and `result` gives its scope. `limits` names them if they are not those for sea.

    `steps` are the ends of steps that count too. `status` and `closest` are the worst of all.
    `words` and `scope` are the two halves of the headline.
    """

    def __init__(
        self, margins: "list[Margin]", result: "Assessment", steps: "Sequence[Any]" = (), limits: str = ""
    ) -> None:
        self.status, self.closest = verdict(margins), worst(margins)
        missing = [it["id"] for it in result.not_checked]
        limits = limits or ("HARBOUR" if result.condition.voyage.get("harbour") else "")
        # A plan may begin beyond a limit in order to get the ship within it. That is said, but decides nothing.
        begins_broken = any(it.status == FAIL and not it.step for it in steps)
        steps = [it for it in steps if it.step]
        unmet = [it for it in steps if it.status == FAIL]
        if self.status == PASS:
            unmet = unmet or [it for it in steps if it.status == UNKNOWN]
        when = ""
        if unmet:
            step = unmet[0]
            when = f" after step {step.step}" + " (loll)" * step.lolls
            when += " and at the end" * (self.status == FAIL and not step.is_last)
            self.status, self.closest = step.status, step.closest
        if self.status == PASS:
            words = f"{limits} LIMITS MET" if limits or missing or begins_broken else "ALL LIMITS MET"
        elif self.status == FAIL:
            words = f"{limits} LIMIT BROKEN"
        else:
            words = "NOT CHECKED" + f" ({limits} LIMITS)" * bool(limits)
        self.words = words.strip() + when
        scope = ["LIGHTSHIP ONLY"] * result.is_lightship
        scope += ["A limit is BROKEN before step 1"] * begins_broken
        if missing:
            lead = "Also no data for: " if self.status == UNKNOWN else "NOT CHECKED: "
            scope.append(lead + ", ".join([it[1] for it in UNCHECKED if it[0] in missing]))
        self.scope = ". ".join(scope)

    @property
    def headline(self) -> str:
        return f"{self.words}. {self.scope}" if self.scope else self.words


def unchecked(result: "Assessment", waived: bool = False) -> "list[dict[str, str]]":
    """What the ship must normally meet and has no data for; or those of them that its ship file has `waived`."""
    case = case_of(result)
    missing, reasons = (
        _missing(case, [it.id for it in result.margins], result.condition.name),
        result.ship.section("rules/not_applicable"),
    )
    return [
        {"id": id, "reason": reasons[id] if waived else remedy.format(missing[id])}
        for id, _, remedy in UNCHECKED
        if id in missing and waived == (id in (reasons or ()))
    ]


def _missing(case: "Case", ids: "list[str]", title: str) -> "dict[str, object]":
    ship, sets = case.ship, case.sets
    large, pontoon = ship.lpp >= _CONVENTION_LENGTH, "is-code-pontoon" in sets
    curves = getattr(ship.hull, "curves", ())
    passengers = "is-code-passenger" in sets or "inland-passenger" in sets
    strength = ship.section("strength") or {}
    shear, bending = "shear" in strength, "bending" in strength or strength.get("stress")
    subdivided = passengers or "passengers" in ship.has_data_for or "is-code-supply" in sets
    if large and not pontoon and not subdivided:
        subdivided = ship.lpp >= _SUBDIVIDED_FROM[case.inland] or any(
            it.kind == "cargo" for it in ship.spaces
        )
    damage = ship.tables.has("damage") or "booklet_damage_kg" in curves or "booklet_damage_gm" in curves
    windy = (large or "windage" in ship.has_data_for) and not (case.inland or pontoon)
    found = {
        "intact": not _has_intact_limits(case, ids, large),
        "load_line": ship.is_booklet and ship.summer_draft > 1.1 * ship.hull.drafts[-1],
        "zone": "zone" not in case.voyage and any(it in ("winter", "wna") for it in tokens(title)),
        "weather": windy and "is-code-weather" not in sets and (large or not has_own_wind(ship)),
        "deck_cargo_wind": "is-code-weather" in sets and _bare_cargo(case),
        "grain": "grain" not in sets and _named_as_grain(case, title),
        "flooding_angle": not ship.openings and "flooding_angle" not in curves,
        "passengers": "passengers" in ship.has_data_for and not passengers,
        "towing": "towing" in ship.has_data_for and "is-code-towing" not in sets,
        "inland": "inland" in ship.has_data_for and not case.inland,
        "strength": large and not (shear or bending),
        "shear": large and bending and not shear,
        "bending": large and shear and not bending,
        "damage": subdivided and not damage,
    }
    return {id: it for id, it in found.items() if it}


def _has_intact_limits(case: "Case", ids: "list[str]", large: bool) -> bool:
    """A small craft's own criteria may be all that it has to meet."""
    if any(it in case.sets for it in INTACT_SETS) or "booklet_kg" in ids or "booklet_gm" in ids:
        return True
    return not large and any(it.startswith("own_") for it in ids)


def _named_as_grain(case: "Case", title: str) -> str:
    """A large row with no role may be grain by its own name, or by the condition's."""
    for weight in case.floating.loading.weights if case.afloat else ():
        if not weight.liquid and "role" not in weight.entry and weight.mass > 0.05 * case.displacement:
            for name in (title, "" if weight.space else weight.name):
                if any(it in _GRAIN for it in tokens(name)) and "bag" not in name.lower():
                    return weight.name
    return ""


def _bare_cargo(case: "Case") -> str:
    from onboard.rules.windage import without_windage

    return without_windage(case) if case.afloat else ""


# The assessment.

_SAME_WATER = 0.002  # t/m3
_VOID = "The condition was changed after the PC checked this. Check it on the PC again."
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
        """Before a plan's first step, and after each. They cost an assessment each, so are checked when asked for."""
        if self._steps is None:
            self._steps = []
            numbers = self.condition.steps
            if numbers and not self.condition.is_moment:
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
        """The rows that the user has confirmed, each with the doubt that it would raise."""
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
        """The KG margin. It costs some ten trials, so it is worked out when first asked for."""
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

        return roll_period(case_of(self))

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
        for kind in self.ship.cargo:
            data.update(kind.figures(self))
        data["ship"], data["fingerprint"] = self.ship.name, self.ship.fingerprint
        return data


def assess(condition: "Condition", by_table: bool = False) -> Assessment:
    """Check a condition with every step done. One that the tables do not reach is never a pass.

    `by_table` checks damage as a board does, by the limit table alone: far quicker, and a little stricter.
    """
    result = Assessment(condition)
    try:
        result._weigh(Loading(condition.ship, weights_of(condition), condition.density))
        assert result.loading
        result._float(float_loading(condition.ship, result.loading))
    except OutsideTables as outside:
        result.outside = outside
        result.warnings.append(outside.reason)
    result.margins += plausibility.judge(condition, result.loading, result.warnings)
    judge_rules(result)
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
    for kind in condition.ship.cargo:
        result.margins += kind.margins(result)
    if condition.fixed:
        result.margins += _fixed_margins(condition, condition.fixed)
    return result


def _fixed_margins(condition: "Condition", fixed: "dict[str, Any]") -> "list[Margin]":
    """A broken one stays broken after an edit; one that was met is no longer known to be."""
    void = fixed.get("void") or abs(condition.density - fixed["density"]) > _SAME_WATER
    margins = []
    for criterion, value, limit, sense, status, reserve, note in fixed["margins"]:
        margin = Margin(Criterion(*criterion), value, limit, note=note, sense=sense)
        margin.status, margin.reserve = status, reserve
        margins.append(margin.criterion.unknown(_VOID) if void and status == PASS else margin)
    return margins


# The ship at the end of each step, so that a plan that ends well is not taken for a safe one.


class Step(Record):
    """`harbour` says that it was held to harbour limits."""

    def __init__(self, step: int, result: "Assessment", is_last: bool = False) -> None:
        self.step = step
        self.status = result.status
        self.closest = result.closest
        self.harbour = bool(result.condition.voyage.get("harbour"))
        self.lolls = result.loll is not None
        self.is_last = is_last

    def as_dict(self) -> "dict[str, Any]":
        data = {key: getattr(self, key) for key in ("step", "status", "harbour")}
        return dict(data, closest=self.closest.as_dict())


def during_steps(condition: "Condition") -> "dict[str, bool]":
    """The voyage setting that holds until the last step is done: in harbour, unless the condition says no."""
    return {"harbour": condition.voyage.get("harbour", True)}


def middle_steps(condition: "Condition", quick: bool = False) -> "Iterator[Step]":
    """Step 0, which is before them all, and each but the last.

    With `quick`, damage is checked by the stricter table wherever that passes.
    """
    plan = with_levels_corrected(condition).copy()
    plan.voyage.update(during_steps(condition))
    for step in ([0] + plan.steps)[:-1]:
        state = plan.at_step(step)
        result = assess(state, quick)
        yield Step(step, assess(state) if quick and result.status != PASS else result)
