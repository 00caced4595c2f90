"""IS Code 2008, A 3.3.2: timber deck cargo. Named by a voyage, it stands in for the general criteria."""

from onboard.margin import Criterion
from onboard.rules.case import flooding_or, reached, unless_cut_short
from onboard.rules.heeling import NO_END, Heeling

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case

AREA = Criterion("timber_area", "Area to 40° or flooding, timber", "IS Code A 3.3.2.1", "m·rad")
GZ = Criterion("timber_gz", "Greatest GZ, timber", "IS Code A 3.3.2.2", "m")
GM = Criterion("timber_gm", "GM, timber", "IS Code A 3.3.2.3", "m")


def judge(case: "Case") -> "list[Margin]":
    if not case.timber:
        case.warn("No row has the role timber, so the general criteria and the ordinary marks still apply.")
    if "is-code-weather" not in case.sets:
        case.warn("A ship with timber must also meet the weather criterion. Add is-code-weather to rules.")
    case.warn(
        "The timber criteria apply only to secured cargo over the full breadth, between the superstructures."
    )
    if not case.voyage.get("water_uptake"):
        case.warn("The timber is assumed dry. Check the arrival too, with water_uptake = 10.")
    if case.afloat and case.afloat.gm > 0.03 * case.ship.breadth:
        case.warn("GM is over 3 % of the breadth: high loads on the timber's lashings (IS Code B 3.7.5).")
    return case.least_gm(GM, 0.10) + case.worse_side((AREA, GZ), _curve)


def _curve(case: "Case", side: "Side") -> "list[Margin]":
    free, note = Heeling("", side), "to " + side.name
    end, flooding = reached(side, flooding_or(side, 40.0)), flooding_or(side, NO_END)
    angle, lever = free.peak(flooding)
    area = AREA.at_least(side.gz.area(free.start, end), 0.08, note)
    greatest = unless_cut_short(
        GZ.at_least(lever, 0.25, note), side, flooding if angle >= side.gz.reach else 0.0
    )
    return [
        case.sketch(area, side, None, (free.start, end)),
        case.sketch(greatest, side, None, (angle, angle)),
    ]
