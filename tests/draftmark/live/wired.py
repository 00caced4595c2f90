"""`Listening` on a clock that the test turns, with a simulation in place of the ports' threads."""

from draftmark.files.conditions import read_condition
from draftmark.files.logs import Log
from draftmark.files.sensor_file import read_sensors
from draftmark.live.listening import Listening
from draftmark.simulator.scenario import HiddenWeight, Scenario, SensorFault
from draftmark.simulator.simulation import Simulation
from hull_tables.samples import sample_folder
from onboard import Condition
from onboard.sensors.setup import Setup
from tests.support.portable import ship

EVERY_PROTOCOL = {
    "port": [{"name": "a"}, {"name": "b", "protocol": "modbus"}, {"name": "c", "protocol": "rangefinder"}],
    "sensor": [
        {"name": "AFT", "port": "a", "kind": "draft", "at": [2, 0, 0]},
        {"name": "HEEL", "port": "a", "kind": "heel"},
        {"name": "MID", "port": "b", "kind": "pressure", "at": [25, 0, 0], "device": "keller"},
        {"name": "FWD", "port": "c", "kind": "range", "at": [48, 5, 6]},
    ],
}
TROUBLE = Scenario(
    step_seconds=30,
    pause=15,
    hidden=(HiddenWeight(30, 8, start=50),),
    faults=(SensorFault("garble", "HEEL", 20, 30),),
)


def two_steps():
    condition = Condition(ship("gauged"))
    condition.add("ballast", mass=800, lcg=25, vcg=2.5)
    condition.add("coils", mass=100, lcg=20, vcg=2.1, step=1)
    condition.add("plates", mass=80, lcg=30, vcg=2.1, step=2)
    return condition


def sample(name):
    folder = sample_folder(name)
    return read_condition(folder / "loading.csv", ship(name)), read_sensors(
        folder / "sensors.toml", ship(name)
    )


class Wired(Listening):
    def __init__(self, folder, scenario=TROUBLE, **limits):
        self.seconds = 0.0
        super().__init__(two_steps(), Setup(EVERY_PROTOCOL), clock=lambda: self.seconds)
        self.log = Log(folder, self._head, **limits)
        self.ports = {}
        self._simulation = Simulation(two_steps(), Setup(EVERY_PROTOCOL), scenario)
        self._lines.exchange = self._exchange

    def _exchange(self, instruments, now):
        records = []
        for port, data in self._simulation.output(now).items():
            data += self._simulation.answer(port, instruments.request(port, now))
            records += instruments.receive(port, data, now)
        return records

    def run(self, until):
        """Polls unevenly, as a screen does. Returns each report as plain data."""
        reports = []
        while self.seconds < until:
            self.seconds += 0.05 + 0.07 * (round(self.seconds * 100) % 3)
            reports += [report.as_dict() for report in self.poll()]
        return reports
