"""IS Code 2008, A 3.1: passenger ships. The general and weather criteria apply as well."""

from onboard.margin import Criterion
from onboard.rules.case import KNOT
from onboard.rules.heeling import Heeling
from onboard.weight import GRAVITY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case

CROWDING = Criterion("crowding_heel", "Heel from crowding", "IS Code A 3.1.1", "°")
TURNING = Criterion("turning_heel", "Heel in a turn", "IS Code A 3.1.2", "°")
PERSON = 0.075  # t


def judge(case: "Case") -> "list[Margin]":
    return case.worse_side((CROWDING,), _crowding) + case.worse_side((TURNING,), _turning)


def crowding_moment(case: "Case", allowance: float = 1.0) -> float:
    """In t·m: the booklet's own, or everyone at `crowd_at` from the centreline, or at the ship's side."""
    moment: float | None = case.option("passengers", "crowding_moment", None)
    if moment is None:
        distance = case.option("passengers", "crowd_at", case.ship.breadth / 2)
        moment = allowance * PERSON * case.key("passengers", "persons") * distance
    return moment


def _crowding(case: "Case", side: "Side") -> "list[Margin]":
    moment = crowding_moment(case)
    heeling = Heeling("Crowding", side, moment / case.displacement)
    return [case.sketch(heeling.heel_within(CROWDING, 10.0, f"moment {moment:.1f} t·m"), side, heeling)]


def _turning(case: "Case", side: "Side") -> "list[Margin]":
    """MR = 0.200·(v²/Lwl)·Δ·(KG − d/2), in kN·m."""
    knots = case.key("passengers", "speed")
    lever = 0.2 * (knots * KNOT) ** 2 / case.length * abs(case.kg - case.draft / 2) / GRAVITY
    heeling = Heeling("Turning", side, lever)
    return [case.sketch(heeling.heel_within(TURNING, 10.0, f"at {knots:g} kn"), side, heeling)]
