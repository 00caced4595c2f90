"""IS Code 2008, A 3.3.2: timber deck cargo. Named by a voyage, it stands in for the general criteria."""

from onboard.margin import Criterion
from onboard.rules.case import flooding_or, reached, so_far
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
        case.warn("No row has the role timber, so the general criteria and her ordinary marks still apply.")
    if "is-code-weather" not in case.sets:
        case.warn("A ship with timber must meet the weather criterion too. Add is-code-weather to her rules.")
    case.warn(
        "The timber criteria hold only for a secured stow over her full breadth, between the superstructures."
    )
    if not case.voyage.get("water_uptake"):
        case.warn("The timber is taken as dry. Check her arrival too, with water_uptake = 10.")
    if case.afloat and case.afloat.gm > 0.03 * case.ship.breadth:
        case.warn("GM is over 3 % of her breadth, which strains the timber's lashings (IS Code B 3.7.5).")
    return case.least_gm(GM, 0.10) + case.worse_side((AREA, GZ), _curve)


def _curve(case: "Case", side: "Side") -> "list[Margin]":
    free, note = Heeling("", side), "to " + side.name
    end, flooding = reached(side, flooding_or(side, 40.0)), flooding_or(side, NO_END)
    angle, lever = free.peak(flooding)
    area = AREA.at_least(side.gz.area(free.start, end), 0.08, note)
    greatest = so_far(GZ.at_least(lever, 0.25, note), side, flooding if angle >= side.gz.reach else 0.0)
    return [
        case.sketch(area, side, None, (free.start, end)),
        case.sketch(greatest, side, None, (angle, angle)),
    ]
