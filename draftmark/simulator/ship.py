"""The simulated ship: what is truly aboard at each moment, and how it floats."""

from dataclasses import dataclass

from draftmark.simulator.scenario import HiddenWeight, Scenario
from onboard.condition import Condition
from onboard.errors import InputError, OutsideTables
from onboard.floating.fitting import HOG, draft_row
from onboard.floating.hull import Waterline
from onboard.floating.loading import Loading, float_ship
from onboard.rules.case import Case
from onboard.rules.roll import roll_factor
from onboard.sensors.setup import SensorSetup
from onboard.ship import Ship
from onboard.space import Space
from onboard.weight import Weight

# How the simulated ship lies in still water, and what its tank gauges would read.

LEAST_GM = 0.02  # metres; a ship in a loll still rolls


@dataclass(frozen=True)
class Gauging:
    """`height` is the liquid's above the gauge, in metres."""

    height: float
    volume: float
    capacity: float
    density: float


@dataclass(frozen=True)
class Afloat:
    """`waterline` is that of the hull unbent. With `hog`, the ends sink by `droop` to keep the buoyancy."""

    waterline: Waterline
    roll_period: float
    tanks: dict[str, Gauging]
    ship: Ship
    hog: float
    droop: float

    def bend(self, x: float) -> float:
        """How much the bend of the hull adds to the draft at `x`."""
        return self.droop + self.hog * draft_row(self.ship, x, 0.0)[HOG]


def afloat(condition: Condition, gauges: list[SensorSetup], hog: float = 0.0) -> Afloat:
    """Raises `OutsideTables` if the ship has no waterline."""
    ship = condition.ship
    floating = float_ship(condition)
    waterline = floating.waterline
    if waterline is None:
        raise OutsideTables("The ship has no equilibrium.", lost=True)
    contents = {weight.space: weight for weight in floating.loading.weights}
    tanks = {}
    for gauge in gauges:
        space = ship.space(gauge.tank or gauge.name)
        weight = contents.get(space)
        volume = (weight and weight.volume) or 0.0
        density = (weight and weight.density) or space.density or 1.0
        tanks[gauge.name] = Gauging(
            _height(space, volume, gauge.at, waterline), volume, space.capacity, density
        )
    gm = floating.gm if floating.gm > LEAST_GM else LEAST_GM
    period = roll_factor(Case(ship, condition.voyage, [], floating)) * ship.breadth / gm**0.5
    droop = hog and hog * floating.hydrostatics.hog_volume / floating.hydrostatics.waterplane_area
    return Afloat(waterline, period, tanks, ship, hog, droop)


def _height(space: Space, volume: float, at: list[float] | None, waterline: Waterline) -> float:
    """The reading for which the tank's own tables give this volume at this trim and heel."""
    if volume <= 0:
        return 0.0
    sounding = space.contents(volume).sounding
    height = sounding - (at[2] - space.bounds[4] if at else 0.0)
    for _ in range(30):
        if at:
            found = space.volume_under((at[0], at[1], at[2] + height), waterline)
        else:
            found = space.volume_sounded(height, waterline)
        error = sounding - space.contents(found).sounding
        height += error
        if abs(error) < 2e-4:
            break
    return max(height, 0.0)


# What is truly aboard at each moment.

LANDING_SECONDS = 10.0  # for a crane to set a hidden weight down


@dataclass(frozen=True)
class StepTimes:
    step: int
    start: float
    end: float


class Stowage:
    """`steps` is the timetable, and `duration` the seconds until the pause after the last step ends."""

    def __init__(self, condition: Condition, scenario: Scenario) -> None:
        self._plan = condition.copy()
        self._scenario = scenario
        self.steps: list[StepTimes] = []
        self.duration = scenario.pause
        for step in condition.steps:
            seconds = 3600 * self._moved(step) / scenario.rate if scenario.rate else scenario.step_seconds
            self.steps.append(StepTimes(step, self.duration, self.duration + max(seconds, 1.0)))
            self.duration = self.steps[-1].end + scenario.pause
        for hidden in scenario.hidden:
            if hidden.step is not None and hidden.step not in condition.steps:
                raise InputError(
                    f"the condition has no step {hidden.step} for the hidden weight. Name one of its steps."
                )

    def _moved(self, step: int) -> float:
        """Tonnes taken in and put out during a step."""
        before = {weight.space: weight.mass for weight in self._plan.aboard(step - 1) if weight.space}
        rows = [weight for weight in self._plan.weights if weight.step == step]
        return sum(abs(row.mass - (before.get(row.space, 0.0) if row.space else 0.0)) for row in rows)

    def progress(self, seconds: float) -> tuple[int, float]:
        """The step that is running or was last begun, and the share of it done. Step 0 is before them all."""
        for times in reversed(self.steps):
            if seconds >= times.start:
                return times.step, min((seconds - times.start) / (times.end - times.start), 1.0)
        return 0, 1.0

    def stage(self, seconds: float) -> tuple[float, ...]:
        """Equal for two moments at which the same weights are aboard."""
        return (*self.progress(seconds), *(self._landed(hidden, seconds) for hidden in self._scenario.hidden))

    def at(self, seconds: float) -> Condition:
        ship = self._plan.ship
        condition = self._plan.at_step(*self.progress(seconds))
        for hidden in self._scenario.hidden:
            if share := self._landed(hidden, seconds):
                lcg = ship.lpp / 2 if hidden.lcg is None else hidden.lcg
                vcg = ship.depth if hidden.vcg is None else hidden.vcg
                condition.weights.append(Weight("Undeclared", hidden.mass * share, (lcg, hidden.tcg, vcg)))
        if rise := self._scenario.raise_g:
            whole = Loading(ship, condition.weights, condition.density)
            for sign, height in ((1, rise), (-1, 0.0)):
                centre = (whole.lcg, whole.tcg, whole.vcg + height)
                condition.weights.append(Weight("Rise of G", sign * whole.displacement, centre))
        return condition

    def _landed(self, hidden: HiddenWeight, seconds: float) -> float:
        if hidden.step is None:
            return min(max((seconds - hidden.start) / LANDING_SECONDS, 0.0), 1.0) if hidden.start else 1.0
        step, share = self.progress(seconds)
        return share if step == hidden.step else float(step > hidden.step)
