"""The trim, heel and drafts that are wanted, and how near counts as reached."""

import math
from dataclasses import asdict, dataclass

from onboard.assessment import Assessment
from onboard.errors import InputError
from onboard.floating.hull import Waterline
from onboard.ship import Ship

DRAFT_TOLERANCE = 0.01  # m, for trim too
HEEL_TOLERANCE = 0.1  # degrees
GREATEST_HEEL = 30.0
STATIONS = {"draft_aft": 0.0, "draft_mid": 0.5, "draft_fore": 1.0}  # as shares of Lpp


def tolerance(name: str) -> float:
    return HEEL_TOLERANCE if name == "heel" else DRAFT_TOLERANCE


def figures_of(waterline: Waterline, ship: Ship) -> dict[str, float]:
    """Named as a target's are."""
    drafts = {name: waterline.draft_at(share * ship.lpp) for name, share in STATIONS.items()}
    return {"trim": drafts["draft_aft"] - drafts["draft_fore"], "heel": waterline.heel, **drafts}


@dataclass(frozen=True)
class Target:
    """Named and signed as an assessment's figures are; drafts are moulded. None leaves one free."""

    trim: float | None = None
    heel: float | None = None
    draft_aft: float | None = None
    draft_mid: float | None = None
    draft_fore: float | None = None

    @property
    def wanted(self) -> dict[str, float]:
        return {name: value for name, value in asdict(self).items() if value is not None}

    def check(self, ship: Ship) -> None:
        """Refuse what no ship of this size could float at."""
        wanted = self.wanted
        if len(wanted.keys() - {"heel"}) > 2:
            raise InputError("there are too many targets. Give at most two of the trim and the three drafts.")
        spans = {"heel": (-GREATEST_HEEL, GREATEST_HEEL), "trim": (-ship.lpp / 2, ship.lpp / 2)}
        for name, value in wanted.items():
            low, high = spans.get(name, (0.0, 2 * ship.depth))
            if not low <= value <= high:
                unit = "degrees" if name == "heel" else "metres"
                raise InputError(
                    f"the wanted {name.replace('_', ' ')} is {value:g}. "
                    f"Give it in {unit}, from {low:g} to {high:g}."
                )

    def misses(self, result: Assessment) -> dict[str, float]:
        """How far each figure is from the one wanted, in tolerances."""
        found = {name: getattr(result, name) for name in self.wanted}
        return {
            name: math.inf if found[name] is None else abs(found[name] - value) / tolerance(name)
            for name, value in self.wanted.items()
        }

    def reached(self, result: Assessment) -> bool:
        """A loll is never the heel that was wanted."""
        lolls = self.heel is not None and result.loll is not None
        return not lolls and all(miss <= 1 for miss in self.misses(result).values())
