"""What a simulation plays: the pace, the sea, and what goes wrong."""

import math
import random
import re
from dataclasses import dataclass
from typing import Literal

from onboard.errors import InputError
from onboard.sensors.sensor import STANDARD_GRAVITY

# Times are seconds from the start.


@dataclass(frozen=True)
class HiddenWeight:
    """Weight that is not in the condition; negative for entered weight that is missing.

    It comes aboard along with `step`, or without one at `start`. By default it stands on deck amidships.
    """

    mass: float
    lcg: float | None = None
    tcg: float = 0.0
    vcg: float | None = None
    step: int | None = None
    start: float = 0.0


@dataclass(frozen=True)
class SensorFault:
    """`amount` is an offset's size, in metres or degrees."""

    kind: Literal["freeze", "offset", "silence", "garble"]
    sensor: str
    start: float = 0.0
    end: float = math.inf
    amount: float = 0.0


@dataclass(frozen=True)
class Scenario:
    seed: int = 0
    step_seconds: float = 120.0
    rate: float | None = None  # t/h, in place of `step_seconds`
    pause: float = 30.0  # before the first step and after each
    readings_a_second: float = 2.0
    waves: float = 0.05  # metres: the amplitude of a regular wave with the same energy
    roll: float = 0.3  # degrees of amplitude, at the natural period
    noise: float = 0.003  # metres, one standard deviation
    angle_noise: float = 0.02  # degrees
    water_depth: float | None = None  # metres; by default 2 m more than the summer draft
    speed: float = 0.0  # knots
    wind: float = 0.0  # knots, reported but not felt
    hog: float = 0.0  # metres; negative for sag
    raise_g: float = 0.0  # metres by which G truly stands above the entered height
    hidden: tuple[HiddenWeight, ...] = ()
    faults: tuple[SensorFault, ...] = ()


# Reads the command line's short forms for what goes wrong, such as DRAFT_FWD=0.2@60-120.

_NUMBER = r"[-+]?(?:\d{1,6}(?:\.\d*)?|\.\d+)"
_SECONDS = r"\d{1,7}(?:\.\d*)?"
_FAULT = re.compile(rf"(.+?)(?:=({_NUMBER}))?(?:@({_SECONDS})(?:-({_SECONDS}))?)?")
_HIDDEN = re.compile(
    rf"({_NUMBER})(?:,({_NUMBER}),({_NUMBER}),({_NUMBER}))?(?:@(?:step(\d{{1,6}})|({_SECONDS})))?"
)


def sensor_fault(kind: Literal["freeze", "offset", "silence", "garble"], text: str) -> SensorFault:
    found = _FAULT.fullmatch(text.strip())
    if found and (found[2] is not None) == (kind == "offset"):
        name, amount, start, end = found.groups()
        fault = SensorFault(kind, name, float(start or 0), float(end or math.inf), float(amount or 0))
        if fault.start < fault.end:
            return fault
    form = "NAME=SIZE" if kind == "offset" else "NAME"
    problem = f"'{text}' is not understood. Write {form}, {form}@START or {form}@START-END, in seconds."
    raise InputError(problem, None, f"--{kind}")


def hidden_weight(text: str) -> HiddenWeight:
    found = _HIDDEN.fullmatch(text.replace(" ", "").lower())
    if not found:
        problem = (
            f"'{text}' is not understood. Write TONNES or TONNES,X,Y,Z, and you may add @SECONDS or @step2."
        )
        raise InputError(problem, None, "--hide")
    mass, x, y, z, step, start = found.groups()
    lcg, vcg = (float(x), float(z)) if x else (None, None)
    return HiddenWeight(float(mass), lcg, float(y or 0), vcg, int(step) if step else None, float(start or 0))


# Waves and rolling, from a seed.

_WAVE_PERIODS = (3.0, 4.0, 5.0, 6.0, 7.0, 8.0)  # seconds; each train's lies up to one second above


class Waves:
    """Six trains of deep-water waves from about one direction, as one of `amplitude` metres in energy."""

    def __init__(self, amplitude: float, chance: random.Random) -> None:
        self._amplitude = amplitude / math.sqrt(len(_WAVE_PERIODS))
        self._trains = []
        heading = chance.uniform(0, math.tau)
        for period in _WAVE_PERIODS:
            frequency = math.tau / (period + chance.random())
            number = frequency**2 / STANDARD_GRAVITY
            direction = chance.gauss(heading, 0.4)
            along, across = number * math.cos(direction), number * math.sin(direction)
            self._trains.append((frequency, number, along, across, chance.uniform(0, math.tau)))

    def height(self, seconds: float, x: float, y: float, depth: float = 0.0) -> float:
        """Metres above still water; or as the pressure at `depth` shows it, fading as exp(-k depth)."""
        return self._amplitude * sum(
            math.exp(-number * depth) * math.sin(frequency * seconds - along * x - across * y + phase)
            for frequency, number, along, across, phase in self._trains
        )


class Roll:
    """Rolling at the natural period, in groups that swell and fade."""

    def __init__(self, amplitude: float, chance: random.Random) -> None:
        self._amplitude = amplitude
        self._phase = chance.uniform(0, math.tau)
        self._group = chance.uniform(50, 90)
        self._seconds = 0.0

    def advance(self, seconds: float, period: float) -> float:
        """Degrees to starboard of the mean heel."""
        self._phase += math.tau * (seconds - self._seconds) / period
        self._seconds = seconds
        return (
            self._amplitude * (1 + 0.3 * math.sin(math.tau * seconds / self._group)) * math.sin(self._phase)
        )
