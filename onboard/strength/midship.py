"""The midship section under the still-water and rule wave moments: stress, modulus and deflection."""

import math

from onboard.condition import SEA_WATER
from onboard.margin import Criterion
from onboard.strength.beam import BENDING
from onboard.tables.grid import interpolate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.condition import Condition
    from onboard.margin import Margin
    from onboard.ship import Ship
    from onboard.strength.beam import Spans


RULE_LENGTHS = (90.0, 500.0)  # m: the ships that UR S11 covers
STRESS = Criterion("stress", "Hull bending stress", "Ship's own limit", "N/mm2")
MILD_STEEL_STRESS = 175.0  # N/mm2 (UR S11.3.1.1)
_PANELS = 60


class RuleWave:
    """The wave loads of UR S11.2.2 for a rule length and breadth in metres, and a block coefficient."""

    def __init__(self, length: float, breadth: float, block: float) -> None:
        self.length = length
        self.breadth = breadth
        self.block = max(block, 0.6)
        self.applies = RULE_LENGTHS[0] <= length <= RULE_LENGTHS[1]

    @classmethod
    def of(cls, ship: "Ship") -> "RuleWave | None":
        """Lpp stands for the rule length unless the ship file gives that. None without a summer displacement."""
        if ship.summer_displacement is None:
            return None
        length = ship.section("rule_length") or ship.lpp
        box = length * ship.breadth * ship.summer_draft
        return cls(length, ship.breadth, ship.summer_displacement / SEA_WATER / box)

    @property
    def coefficient(self) -> float:
        """C. Under 90 m, where the rule stops, it falls in proportion to the length."""
        length = min(max(self.length, RULE_LENGTHS[0]), RULE_LENGTHS[1])
        short = max((300 - length) / 100, (length - 350) / 150, 0.0)
        return (10.75 - math.pow(short, 1.5)) * min(self.length / length, 1.0)

    def moments(self, x: float) -> "tuple[float, float]":
        """Sagging and hogging, in kN·m (S11.2.2.1)."""
        factor = interpolate((0.0, 0.4, 0.65, 1.0), (0.0, 1.0, 1.0, 0.0), x / self.length)
        common = factor * self.coefficient * self.length**2 * self.breadth
        return -0.110 * common * (self.block + 0.7), 0.190 * common * self.block

    def least_modulus(self, material: float) -> float:
        """In m3, for the steel's factor k (UR S7)."""
        return 1e-6 * self.coefficient * self.length**2 * self.breadth * (self.block + 0.7) * material

    @property
    def least_inertia(self) -> float:
        """In m4 (S11.3.1.2)."""
        return 0.03 * self.length * self.least_modulus(1.0)


def required_modulus(moment: float, stress: float) -> float:
    """In m3, for a moment in kN·m and a permissible stress in N/mm2."""
    return abs(moment) / (1000 * stress)


def design_moment(spans: "Spans", lpp: float, wave: "RuleWave | None") -> float:
    """The greatest of still-water plus rule wave moment within 0.4 L amidships, in kN·m (S11.3.1.1)."""
    aft, fore = 0.3 * lpp, 0.7 * lpp
    places = [x for x in spans.xs if aft < x < fore] + [aft + k * (fore - aft) / 24 for k in range(25)]
    moments = []
    for x in places:
        still = spans.at(BENDING, x)
        moments += [still + added for added in wave.moments(x)] if wave else [still]
    return max(moments, key=abs)


class Midship:
    """Heights are in m above the baseline, `area` in m2, `inertia` in m4, moduli in m3, stresses in N/mm2."""

    def __init__(self, data: "dict[str, Any]") -> None:
        self.area: float = data["area"]
        self.neutral_axis: float = data["neutral_axis"]
        self.inertia: float = data["inertia"]
        self.material: float = data["material_factor"]
        self.elasticity: float = data["elasticity"]
        self.permissible_stress: float = data["permissible_stress"] or MILD_STEEL_STRESS / self.material
        self.deck_modulus: float = self.inertia / (data["deck"] - self.neutral_axis)
        self.bottom_modulus = self.inertia / self.neutral_axis

    @classmethod
    def of(cls, ship: "Ship") -> "Midship | None":
        data = ship.section("midship")
        return cls(data) if data else None

    def stresses(self, moment: float) -> "tuple[float, float]":
        """At the deck and at the bottom, tension positive, for a hogging moment in kN·m."""
        return moment / (1000 * self.deck_modulus), -moment / (1000 * self.bottom_modulus)

    def modulus_needed(self, spans: "Spans", lpp: float, wave: RuleWave) -> float:
        """For this condition at sea, and never less than the rule's least."""
        needed = required_modulus(design_moment(spans, lpp, wave), self.permissible_stress)
        return max(needed, wave.least_modulus(self.material))

    def hog(self, spans: "Spans", lpp: float) -> float:
        """How far midships stands above the line through the perpendiculars, in m; negative for sag.

        By unit load, ∫ M·m / EI, with the midship inertia throughout and no deflection in shear.
        """
        step, total = lpp / _PANELS, 0.0
        for k in range(1, _PANELS):
            x = k * step
            total += (4 if k & 1 else 2) * spans.at(BENDING, x) * min(x, lpp - x) / 2
        return total * step / 3 / (1000 * self.elasticity * self.inertia)


def stress_margin(condition: "Condition", spans: "Spans | None", why_not: str) -> "Margin":
    """At sea the rule wave adds to the still-water moment; in harbour it does not."""
    ship, at_sea = condition.ship, not condition.voyage.get("harbour")
    section, wave = Midship.of(ship), RuleWave.of(ship) if at_sea else None
    if section is None or spans is None or (at_sea and wave is None):
        return STRESS.unknown(why_not or "The hydrostatic table does not reach the summer draft. Extend it.")
    moment = design_moment(spans, ship.lpp, wave)
    note = ("sagging" if moment < 0 else "hogging") + (", with the rule wave" if at_sea else ", in harbour")
    return STRESS.at_most(abs(max(section.stresses(moment), key=abs)), section.permissible_stress, note)
