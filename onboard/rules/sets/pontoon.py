"""IS Code 2008, B 2.2: unmanned pontoons with deck cargo."""

import math

from onboard.floating.hull import deck_freeboard
from onboard.margin import Criterion
from onboard.rules.case import flooding_or, unless_cut_short
from onboard.rules.heeling import NO_END, Heeling
from onboard.rules.windage import wind_pressure, windage
from onboard.tables.grid import interpolate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case

AREA = Criterion("pontoon_area", "Area to the greatest GZ", "IS Code B 2.2.4.1", "m·rad")
WIND = Criterion("pontoon_wind", "Heel in wind, to half the freeboard", "IS Code B 2.2.4.2", "°")
RANGE = Criterion("pontoon_range", "Range of stability", "IS Code B 2.2.4.3", "°")


def judge(case: "Case") -> "list[Margin]":
    return case.worse_side((AREA, RANGE), _curve) + case.worse_side((WIND,), _wind)


def _curve(case: "Case", side: "Side") -> "list[Margin]":
    ship, free, note = case.ship, Heeling("", side), "to " + side.name
    if case.block < 0.9 or ship.breadth <= 3 * ship.depth:
        case.warn(
            "The pontoon criteria are for a block coefficient of 0.9 or more and B/D over 3. This hull differs."
        )
    flooding = flooding_or(side, NO_END)
    peak, end = free.peak(flooding)[0], free.end(flooding)
    area = unless_cut_short(
        AREA.at_least(free.reserve(peak), 0.08, note), side, flooding if peak >= side.gz.reach else 0.0
    )
    least = interpolate((100, 150), (20, 15), ship.lpp)
    if least < 20:
        note += "; the limit for over 100 m is unconfirmed"
    span = unless_cut_short(RANGE.at_least(end - free.start, least, note), side, min(flooding, free.second))
    return [case.sketch(area, side, None, (free.start, peak)), case.sketch(span, side, None, (end, end))]


def _wind(case: "Case", side: "Side") -> "list[Margin]":
    pressure = max(540.0, wind_pressure(case.voyage.get("wind_speed", 0.0)))
    heeling = Heeling("Wind", side, windage(case, True).moment(pressure, case.draft / 2) / case.displacement)
    freeboard = max(deck_freeboard(case.ship, case.floating.upright).height, 0.0)
    limit = math.degrees(math.atan(freeboard / case.ship.breadth))
    return [case.sketch(heeling.heel_within(WIND, limit, f"wind {pressure:.0f} Pa"), side, heeling)]
