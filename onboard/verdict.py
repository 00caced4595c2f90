"""The verdict with its scope: the one headline that every screen, paper and board shows.

`status` says whether the limits that were checked are met. The headline also says which limits those were:
what such a ship must normally meet and has no data for, harbour limits, and a step that breaks one.
"""

from onboard.margin import FAIL, PASS, UNKNOWN, verdict, worst
from onboard.rules import INTACT_SETS, case_of, has_own_wind

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from onboard.assessment import Assessment
    from onboard.margin import Margin
    from onboard.rules.case import Case

# By id: the word in the headline, and what would have it checked.
UNCHECKED = (
    ("intact", "intact stability", "No intact rule set or limit curve applies. Name one under rules."),
    ("weather", "wind", "The wind criterion needs cross curves, and the ship's side profile in [weather]."),
    ("deck_cargo_wind", "wind on deck cargo", '"{}" is above the deck. Give its side area as windage, or 0.'),
    ("flooding_angle", "flooding angle", "No opening is given, so the hull counts as watertight. Add [[opening]]."),
    ("passengers", "passengers", "Crowding and turning need cross curves. Add them to [booklet]."),
    ("towing", "towing", "The towing criteria need cross curves. Add them to [booklet]."),
    ("inland", "inland rules", "The ship file has [inland], but no inland rule set applies. Name one."),
    ("strength", "strength", "No limit of shear force or bending moment is given. Add them as [[readout]]."),
    ("shear", "shear force", "Only the bending moment has limits. Add shear to each [[readout]]."),
    ("bending", "bending moment", "Only the shear force has limits. Add bending to each [[readout]]."),
    ("damage", "damage", "No damage case or damage limit curve is given. Add [[damage]] or the curve."),
)  # fmt: skip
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
            words = "NOT JUDGED" + f" ({limits} LIMITS)" * bool(limits)
        self.words = words.strip() + when
        scope = ["LIGHTSHIP ONLY"] * result.is_lightship
        scope += ["A limit is BROKEN before step 1"] * begins_broken
        if missing:
            scope.append("NOT CHECKED: " + ", ".join([it[1] for it in UNCHECKED if it[0] in missing]))
        self.scope = ". ".join(scope)

    @property
    def headline(self) -> str:
        return f"{self.words}. {self.scope}" if self.scope else self.words


def unchecked(result: "Assessment", waived: bool = False) -> "list[dict[str, str]]":
    """What the ship must normally meet and has no data for; or those of them that her ship file has `waived`."""
    case = case_of(result)
    missing, reasons = (
        _missing(case, [it.id for it in result.margins]),
        result.ship.section("rules/not_applicable"),
    )
    return [
        {"id": id, "reason": reasons[id] if waived else remedy.format(missing[id])}
        for id, _, remedy in UNCHECKED
        if id in missing and waived == (id in (reasons or ()))
    ]


def _missing(case: "Case", ids: "list[str]") -> "dict[str, object]":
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
        "weather": windy and "is-code-weather" not in sets and (large or not has_own_wind(ship)),
        "deck_cargo_wind": "is-code-weather" in sets and _bare_cargo(case),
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
    """A small craft's own criteria may be all that she has to meet."""
    if any(it in case.sets for it in INTACT_SETS) or "booklet_kg" in ids or "booklet_gm" in ids:
        return True
    return not large and any(it.startswith("own_") for it in ids)


def _bare_cargo(case: "Case") -> str:
    from onboard.rules.windage import without_windage

    return without_windage(case) if case.afloat else ""
