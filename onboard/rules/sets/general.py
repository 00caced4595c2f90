"""IS Code 2008, A 2.2: the general criteria for the righting lever curve."""

from onboard.margin import FAIL, Criterion
from onboard.rules.case import NO_DATA, all_unknown, flooding_or, reached, unless_cut_short

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case

AREA_30 = Criterion("area_30", "Area to 30°", "IS Code A 2.2.1", "m·rad")
AREA_40 = Criterion("area_40", "Area to 40° or flooding", "IS Code A 2.2.1", "m·rad")
AREA_30_40 = Criterion("area_30_40", "Area from 30° to 40° or flooding", "IS Code A 2.2.1", "m·rad")
GZ_30 = Criterion("gz_30", "GZ at 30° or more", "IS Code A 2.2.2", "m")
ANGLE_MAX_GZ = Criterion("angle_max_gz", "Angle of greatest GZ", "IS Code A 2.2.3", "°")
GM = Criterion("gm", "GM", "IS Code A 2.2.4", "m")
CURVE_CRITERIA = (AREA_30, AREA_40, AREA_30_40, GZ_30, ANGLE_MAX_GZ)


def judge(case: "Case") -> "list[Margin]":
    return case.least_gm(GM, 0.15) + case.worse_side(CURVE_CRITERIA, _curve)


def _curve(case: "Case", side: "Side") -> "list[Margin]":
    gz, rest, lost, note = side.gz, side.equilibrium or 0.0, side.vanishing, "to " + side.name
    to_30 = gz.area(rest, reached(side, 30.0))
    end = gz.reach if lost is None else max(lost, 0.0)
    angle, greatest = gz.peak(max(rest, 0.0), end)
    margins = [case.sketch(AREA_30.at_least(to_30, 0.055, note), side, None, (rest, 30.0))]
    try:
        margins += _to_flooding(case, side, to_30)
    except NO_DATA as why:
        margins += all_unknown((AREA_40, AREA_30_40), why)
    margins.append(_gz_30(case, side, end, (angle, greatest)))
    margins.append(case.sketch(ANGLE_MAX_GZ.at_least(angle, 25.0, note), side, None, (angle, angle)))
    return margins


def _to_flooding(case: "Case", side: "Side", to_30: float) -> "list[Margin]":
    rest, end, note = side.equilibrium or 0.0, reached(side, flooding_or(side, 40.0)), "to " + side.name
    if end < 40:
        note += f"; {side.flooding.name} floods at {end:.1f}°"
    start = max(rest, 30.0)
    beyond = side.gz.area(start, end)
    whole = to_30 + beyond if end >= 30 else side.gz.area(rest, end)
    return [
        case.sketch(AREA_40.at_least(whole, 0.090, note), side, None, (rest, end)),
        case.sketch(AREA_30_40.at_least(beyond, 0.030, note), side, None, (min(start, end), end)),
    ]


def _gz_30(case: "Case", side: "Side", end: float, peak: "tuple[float, float]") -> "Margin":
    """The curve counts only as far as the flooding angle (B 3.5.2.8)."""
    flooding = side.flooding
    cut = 180.0 if flooding.angle is None else flooding.angle
    last = max(30.0, min(end, cut) if flooding.known else 0.0)
    angle, lever = peak if 30 <= peak[0] <= last else side.gz.peak(30.0, last)
    margin = GZ_30.at_least(lever, 0.20, "to " + side.name)
    if margin.status == FAIL and not flooding.known:
        return GZ_30.unknown("The flooding angle is not known at this draft.")
    if angle >= side.gz.reach:
        margin = unless_cut_short(margin, side, cut)
    return case.sketch(margin, side, None, (angle, angle))
