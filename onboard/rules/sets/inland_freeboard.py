"""Inland freeboard and safety clearance: ES-TRIN 4.01 and 4.02, as read in the Rhine rules."""

from onboard.floating.hull import deck_freeboard
from onboard.margin import Criterion, worst
from onboard.rules.case import NotChecked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.margin import Margin
    from onboard.rules.case import Case

FREEBOARD = Criterion("inland_freeboard", "Inland freeboard", "RheinSchUO 4.02; as ES-TRIN, unconfirmed", "m")
CLEARANCE = Criterion("safety_clearance", "Safety clearance", "RheinSchUO 4.01; as ES-TRIN, unconfirmed", "m")


def judge(case: "Case") -> "list[Margin]":
    return case.checked((FREEBOARD,), _freeboard) + case.checked((CLEARANCE,), _clearance)


def _freeboard(case: "Case") -> "list[Margin]":
    """0.15 m for a flush deck; the certificate gives less for sheer and superstructures."""
    lowest = deck_freeboard(case.ship, case.waterline)
    return [
        FREEBOARD.at_least(
            round(lowest.height, 3), case.option("inland", "freeboard", 0.15), lowest.place, 0.15
        )
    ]


def _clearance(case: "Case") -> "list[Margin]":
    points = [(it.at, 0.50, it.name) for it in case.ship.openings]
    points += [(at, 0.30, "a weathertight opening") for at in case.option("inland", "weathertight", ())]
    if not points:
        raise NotChecked("Add each [[opening]] to the ship file, or weathertight to [inland].")
    height_of = case.waterline.height_of
    return [worst([CLEARANCE.at_least(round(height_of(*at), 3), least, name) for at, least, name in points])]
