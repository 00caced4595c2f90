"""The simulation itself: the time goes in and bytes come out. The same seed gives the same bytes."""

import random
from collections.abc import Iterator

from draftmark.protocols import protocol_named
from draftmark.simulator.instruments import Moment, Transducer
from draftmark.simulator.scenario import Roll, Scenario, Waves
from draftmark.simulator.ship import Afloat, Stowage, afloat
from onboard.condition import Condition
from onboard.errors import InputError, OutsideTables
from onboard.floating.hull import Waterline
from onboard.sensors.instruments import Instruments
from onboard.sensors.setup import Setup

_POLLING_TURN_MS = 20


class Simulation:
    """`stowage.at(seconds)` is the true condition. `lost` says why the sensors stopped, if the ship left its tables."""

    def __init__(self, condition: Condition, setup: Setup, scenario: Scenario | None = None) -> None:
        self.scenario = scenario = scenario or Scenario()
        self.setup = setup
        self.stowage = Stowage(condition, scenario)
        self.density = condition.density
        self.lost: str | None = None
        known = Instruments(setup)
        for fault in scenario.faults:
            known.sensor(fault.sensor)
        protocols = {port.name: port.protocol for port in setup.ports}
        self._transducers = [Transducer(keys, protocols[keys.port], scenario) for keys in setup.sensors]
        self._talkers = {
            name: protocol_named(protocol).talker(
                [it for it in self._transducers if it.setup.port == name], scenario
            )
            for name, protocol in protocols.items()
        }
        chance = random.Random(scenario.seed)
        self._waves, self._roll = Waves(scenario.waves, chance), Roll(scenario.roll, chance)
        self._ship = condition.ship
        self._readings = 0
        self._still: tuple[tuple[float, ...], Afloat] | None = None
        try:
            self._afloat(0.0)
        except OutsideTables as outside:
            raise InputError(
                f"the loading cannot start. {outside.reason} Change the weights aboard."
            ) from None

    @property
    def next_reading(self) -> int:
        """When `output` next has something to give, in milliseconds."""
        return round(1000 * self._readings / self.scenario.readings_a_second)

    def output(self, now: int) -> dict[str, bytes]:
        """What each port has sent unasked since the last call, up to `now` milliseconds."""
        sent = dict.fromkeys(self._talkers, b"")
        while self.next_reading <= now:
            moment = self._moment(self.next_reading / 1000)
            self._readings += 1
            if moment:
                for transducer in self._transducers:
                    transducer.read(moment)
                for name, talker in self._talkers.items():
                    sent[name] += talker.speak(moment)
        return sent

    def answer(self, port: str, request: bytes) -> bytes:
        """A polled port's reply, from the latest readings."""
        return b"" if self.lost or not self._readings else self._talkers[port].answer(request)

    def play(self, instruments: Instruments, seconds: float) -> Iterator[tuple[int, list[str]]]:
        """Feeds `instruments` directly and at full speed, yielding each moment's time and log records."""
        polled = any(port.polled for port in self.setup.ports)
        now = self.next_reading
        while now <= seconds * 1000:
            records = []
            for port, data in self.output(now).items():
                data += self.answer(port, instruments.request(port, now))
                records += instruments.receive(port, data, now) if data else []
            yield now, records
            now = min(now + _POLLING_TURN_MS, self.next_reading) if polled else self.next_reading

    def _moment(self, seconds: float) -> Moment | None:
        if self.lost:
            return None
        try:
            still = self._afloat(seconds)
        except OutsideTables as outside:
            self.lost = outside.reason
            return None
        ship, mean = self._ship, still.waterline
        heel = mean.heel + self._roll.advance(seconds, still.roll_period)
        rolled = Waterline.from_drafts(mean.draft_at(0.0), mean.draft_at(ship.lpp), ship.lpp, heel)
        depth = self.scenario.water_depth or ship.summer_draft + 2
        return Moment(seconds, still, rolled, self._waves, self.density, depth)

    def _afloat(self, seconds: float) -> Afloat:
        """Found anew once a second at most, and only while weights are moving."""
        second = float(int(seconds))
        stage = self.stowage.stage(second)
        if not self._still or self._still[0] != stage:
            gauges = [keys for keys in self.setup.sensors if keys.kind == "level"]
            self._still = stage, afloat(self.stowage.at(second), gauges, self.scenario.hog)
        return self._still[1]


# A simulation written as a log, for `--replay`.


def log_lines(simulation: Simulation, seconds: float) -> Iterator[str]:
    """The sensors' records, with the crew's entry of the density and of each step as it begins."""
    yield f"0.000 DENSITY {simulation.density:g}\n"
    coming = simulation.stowage.steps[1:]  # the monitor starts in the first
    for now, records in simulation.play(Instruments(simulation.setup), seconds):
        while coming and coming[0].start * 1000 <= now:
            yield f"{now / 1000:.3f} STEP {coming.pop(0).step}\n"
        for record in records:
            yield f"{now / 1000:.3f} {record}\n"
