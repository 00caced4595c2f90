"""MSC.1/Circ.1281, chapter 4: the general criteria for a wide, shallow hull, whose GZ peaks before 25°."""

from onboard.margin import Criterion
from onboard.rules.case import flooding_or, reached
from onboard.rules.heeling import Heeling
from onboard.rules.sets import general

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case

_RULE = "MSC.1/Circ.1281 4, unconfirmed"
ANGLE = Criterion("wide_angle", "Angle of greatest GZ, wide hull", _RULE, "°")
AREA = Criterion("wide_area", "Area to the greatest GZ, wide hull", _RULE, "m·rad")


def judge(case: "Case") -> "list[Margin]":
    if case.ship.breadth < 2.5 * case.ship.depth:
        case.warn("The criteria for wide hulls are for B/D of 2.5 or more. This ship has less.")
    kept = [margin for margin in general.judge(case) if margin.criterion is not general.ANGLE_MAX_GZ]
    return kept + case.worse_side((ANGLE, AREA), early_peak, ANGLE, AREA)


def early_peak(case: "Case", side: "Side", angle: Criterion, area: Criterion) -> "list[Margin]":
    """The peak at 15° or more, and 0.055 + 0.001·(30° − φmax) m·rad up to it or to 30°."""
    reached(side, 30.0)
    free, note = Heeling("", side), "to " + side.name
    peak = free.peak()[0]
    end = flooding_or(side, min(peak, 30.0))
    least = 0.055 + 0.001 * (30 - max(end, 15.0))
    return [
        case.sketch(angle.at_least(peak, 15.0, note), side, None, (peak, peak)),
        case.sketch(area.at_least(free.reserve(end), least, note), side, None, (free.start, end)),
    ]
