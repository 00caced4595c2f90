"""IS Code 2008, B 2.9: lifting, by the method of 2.9.6 and 2.9.7.

A load on the hook is a weight at the jib head, so the GZ curve is already net of it and of any counter-ballast.
"""

from onboard.margin import Criterion
from onboard.rules.case import NO_DATA, NotChecked, all_unknown, deck_or, flooding_or, unless_cut_short
from onboard.rules.heeling import NO_END, NO_LOAD, Heeling, has_hook_load, sudden_heeling, without_load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case

HEEL = Criterion("lift_heel", "Heel with the load", "IS Code B 2.9.7", "°")
AREA = Criterion("lift_area", "Area with the load", "IS Code B 2.9.7", "m·rad")
DROP = Criterion("lift_drop", "Area left if the load drops", "IS Code B 2.9.7", "m·rad")


def judge(case: "Case") -> "list[Margin]":
    try:
        dropped = _dropped(case)
    except NO_DATA as why:
        dropped = all_unknown((DROP,), why)
    return case.worse_side((HEEL, AREA), _lifted) + dropped


def _water(case: "Case") -> str:
    return "sheltered water" if case.voyage.get("sheltered") else "exposed water"


def _lifted(case: "Case", side: "Side") -> "list[Margin]":
    heeling = Heeling("", side)
    limit = deck_or(side, min(10.0, case.option("lifting", "crane_heel", 10.0)))
    end = flooding_or(side, 40.0)
    peak = heeling.peak(end)[0]
    least = 0.053 if case.voyage.get("sheltered") else 0.080
    area = AREA.at_least(heeling.reserve(peak), least, f"to {side.name}; {_water(case)}")
    return [
        case.sketch(heeling.heel_within(HEEL, limit), side, None, (heeling.start, heeling.start)),
        case.sketch(unless_cut_short(area, side, end), side, None, (heeling.start, peak)),
    ]


def _dropped(case: "Case") -> "list[Margin]":
    if not has_hook_load(case):
        if "is-code-lifting" in case.ship.rules and "is-code-lifting" not in case.voyage.get("rules", ()):
            case.warn(NO_LOAD)
            return []
        raise NotChecked(NO_LOAD)
    return without_load(case).worse_side((DROP,), _swing, case.waterline.heel)


def _swing(case: "Case", side: "Side", heel: float) -> "list[Margin]":
    """Area 2, beyond the new equilibrium, less area 1, which is gained on the way to it."""
    heeling = sudden_heeling("Load dropped", side, heel)
    start, rest = heeling.start, side.equilibrium or 0.0
    end = min(flooding_or(side, NO_END), heeling.second)
    least = 0.0 if case.voyage.get("sheltered") else 0.037
    left = heeling.reserve(end) - heeling.energy(start)
    margin = unless_cut_short(DROP.at_least(left, least, f"to {side.name}; {_water(case)}", 0.037), side, end)
    return [case.sketch(margin, side, heeling, (start, rest), (rest, heeling.end(end)))]
