"""IS Code 2008, B 2.1: fishing vessels. The general criteria apply as well."""

from onboard.margin import Criterion
from onboard.tables.grid import interpolate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.margin import Margin
    from onboard.rules.case import Case

GM = Criterion("fishing_gm", "GM, fishing vessel", "IS Code B 2.1.3.1, unconfirmed", "m")


def judge(case: "Case") -> "list[Margin]":
    """The flag state may allow less than 0.35 m to a long vessel, or one with a complete superstructure."""
    if case.ship.lpp >= 24 and "is-code-weather" not in case.sets:
        case.warn(
            "The flag state may also require the weather criterion (B 2.1.4). Add is-code-weather to rules."
        )
    return case.least_gm(GM, case.option("fishing", "least_gm", 0.35))


def wind_on(height: float) -> float:
    """The weather criterion's pressure for 24 to 45 m, in Pa, by the windage's centre above water (2.1.4.2)."""
    return interpolate((1, 2, 3, 4, 5, 6), (316, 386, 429, 460, 485, 504), height)
