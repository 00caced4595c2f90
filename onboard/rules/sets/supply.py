"""IS Code 2008, B 2.4: offshore supply vessels, by the criteria of 2.4.5.2 that stand in for the general ones."""

from onboard.margin import Criterion
from onboard.rules.case import stern_freeboard
from onboard.rules.sets import general
from onboard.rules.sets.wide_hull import early_peak

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.margin import Margin
    from onboard.rules.case import Case

AREA = Criterion("supply_area", "Area to the greatest GZ, supply", "IS Code B 2.4.5.2.1", "m·rad")
ANGLE = Criterion("supply_angle", "Angle of greatest GZ, supply", "IS Code B 2.4.5.2.4", "°")
STERN = Criterion("supply_stern", "Freeboard at the stern", "IS Code B 2.4.4.2, unconfirmed", "m")
_UNCHANGED = (general.GM, general.AREA_30_40, general.GZ_30)


def judge(case: "Case") -> "list[Margin]":
    if not 24 <= case.ship.lpp <= 100:
        case.warn(
            "The criteria for supply vessels are for lengths from 24 to 100 m. This ship is outside them."
        )
    margins = [margin for margin in general.judge(case) if margin.criterion in _UNCHANGED]
    margins += case.worse_side((ANGLE, AREA), early_peak, ANGLE, AREA)
    return margins + case.checked((STERN,), stern_freeboard, STERN)
