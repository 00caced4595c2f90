"""The natural roll period, and the warnings of a stiff ship and of resonance with the sea."""

import math

from onboard.weight import GRAVITY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.rules.case import Case


_STIFF = 8.0  # Kempf's roll number, T·√(g/B), below which a ship is stiff
_SHORTEST = 24.0  # m; that yardstick is not for boats


def code_factor(length: float, breadth: float, draft: float) -> float:
    """f in T = f·B/√GM, with T in seconds: twice the C of IS Code A 2.3.4."""
    return 2 * (0.373 + 0.023 * breadth / draft - 0.043 * length / 100)


def roll_factor(case: "Case") -> float:
    """From the ship's own radius of gyration, by T = 2π·i/√(g·GM), if the file gives it."""
    gyradius: float | None = case.option("roll", "gyradius", None)
    if gyradius:
        return 2 * math.pi * gyradius / math.sqrt(GRAVITY) / case.ship.breadth
    # Lpp spares a look-up. Beyond 300 m the formula's length term would take the period toward nothing.
    return code_factor(min(case.ship.lpp, 300.0), case.ship.breadth, case.draft)


def roll_period(case: "Case") -> "float | None":
    """One whole roll, out and back, in seconds; None without a positive GM."""
    if case.afloat is None or not case.afloat.gm > 0 or case.draft <= 0:
        return None
    return roll_factor(case) * case.ship.breadth / math.sqrt(case.gm)


def warn_if_stiff(case: "Case") -> None:
    ship = case.ship
    least = case.option("roll", "least_period", None)
    if least is None:
        if ship.lpp < _SHORTEST or case.inland or "is-code-pontoon" in case.sets:
            return
        least = _STIFF * math.sqrt(ship.breadth / GRAVITY)
    period = None if case.voyage.get("harbour") else roll_period(case)
    if period and period < least:
        case.warn(
            f"The ship is stiff: the roll period is {period:.1f} s. Under {least:.1f} s, "
            "rolling puts high loads on cargo, lashings and crew."
        )


# Warnings for a given sea, speed and heading, after MSC.1/Circ.1228. They never clear a heading.

BAND = 0.2  # how near two periods must be, as a share. The circular gives no figure; the roll period is an estimate.
NEVER_SAFE = "No heading is safe by calculation: real waves have many periods. Watch the rolling."


def encounter_period(wave_period: float, knots: float, heading: float) -> float:
    """In seconds, with `heading` 0° in head seas (1.6). It is long where the ship keeps pace with the waves."""
    closing = abs(3 * wave_period + knots * math.cos(math.radians(heading)))
    return 3 * wave_period * wave_period / max(closing, 1e-3)


def dangers(case: "Case", knots: float, heading: float) -> "list[str]":
    """What the circular warns of at this speed and heading, in the voyage's sea."""
    wave, length, roll = case.voyage["wave_period"], case.ship.lpp, roll_period(case)
    met, wavelength = encounter_period(wave, knots, heading), 1.56 * wave * wave
    found = []
    if roll and abs(met / roll - 1) <= BAND:
        found.append("synchronous rolling")
    if roll and abs(2 * met / roll - 1) <= BAND:
        found.append("parametric rolling")
    astern = -math.cos(math.radians(heading))
    if astern > 0.7071:
        if knots * astern > 1.8 * math.sqrt(length):
            found.append("surf-riding and broaching")
        high = case.voyage.get("wave_height", length) > 0.04 * length
        if high and wavelength > 0.8 * length and 1.8 <= met / wave <= 3.0:
            found.append("successive high waves")
    return found


def warn_of_waves(case: "Case") -> None:
    voyage, roll = case.voyage, roll_period(case)
    if "speed" not in voyage or "wave_heading" not in voyage:
        case.warn("Resonance is not checked: give speed and wave_heading as well as wave_period.")
        return
    met = encounter_period(voyage["wave_period"], voyage["speed"], voyage["wave_heading"])
    periods = f"the ship meets a wave every {met:.1f} s and " + (
        f"rolls in {roll:.1f} s" if roll else "has no known roll period"
    )
    found = " and of ".join(dangers(case, voyage["speed"], voyage["wave_heading"]))
    if found:
        case.warn(f"Danger of {found}: {periods}. Change course or speed (MSC.1/Circ.1228).")
    else:
        case.warn(f"In this sea {periods}. {NEVER_SAFE}")
