"""A deployed ship on the bench: the simulator plays her sensors into a board, and a test works its console."""

import re
from functools import cache

from draftmark.files.conditions import read_condition
from draftmark.files.sensor_file import read_sensor_data
from draftmark.simulator.scenario import Scenario
from draftmark.simulator.simulation import Simulation
from firmware.board.terminal import ROWS
from firmware.deploy.bundle import bundle
from firmware.deploy.install import manifest
from firmware.deploy.wiring import PICO_PINS, wire
from hull_tables.samples import sample_folder
from onboard import Condition, Ship
from onboard.sensors.setup import Setup
from tests.support.tables import tables

RELAY, BUZZER, BUTTON = (PICO_PINS[name] for name in ("relay", "buzzer", "button"))
_TURN_MS = 100
_PAGE = re.compile(rb"\x1b\[H((?:[^\x1b]*\x1b\[K\r?\n){%d})" % ROWS)


@cache
def sample_ship(name):
    return Ship.open(tables(name))


def sample_condition(name, file):
    return read_condition(sample_folder(name) / file, sample_ship(name))


def sample_wiring(name):
    return wire(read_sensor_data(sample_folder(name) / "sensors.toml", sample_ship(name)))


def deployed(condition, wiring, **changed):
    """The files that a deployment leaves, with some changed before the manifest is made."""
    files = {**bundle(condition.ship, wiring, condition), **changed}
    return {**files, "manifest.txt": manifest(files)}


class Bench:
    """`board` is a `Pico` or an `Interpreter`. The sensors show `condition` until `show` is given another."""

    def __init__(self, board, condition, wiring, scenario=None):
        self.board = board
        self._setup = Setup(wiring)
        self._answered = [0, 0]
        self.silent = False
        self.show(condition, scenario)

    def show(self, condition, scenario=None):
        self.simulation = Simulation(condition, self._setup, scenario or Scenario())
        self._began = None

    def run(self, seconds):
        board, ports = self.board, self._setup.ports
        turn = 10 if any(port.polled for port in ports) else _TURN_MS
        end = board.ms + 1000 * seconds
        while board.ms < end:
            self._began = board.ms if self._began is None else self._began
            output = self.simulation.output(round(board.ms - self._began))
            for port in ports:
                data, asked = output[port.name], board.sent[port.uart][self._answered[port.uart] :]
                if port.polled and len(asked) >= 8:
                    self._answered[port.uart] += len(asked)
                    data = self.simulation.answer(port.name, bytes(asked[-8:]))
                if data and not self.silent:
                    board.feed(port.uart, data, port.baud)
            board.run(turn)

    def until(self, *texts, seconds=60):
        """Runs until a page painted from now on shows all the texts, and returns it."""
        start, end = len(self.board.console), self.board.ms + 1000 * seconds
        while True:
            self.run(0.2)
            for page in reversed(self.pages(start)):
                if all(text in page for text in texts):
                    return page
            assert self.board.ms < end, f"no {texts} in {seconds} s:\n{self.board.console[-2500:].decode()}"
            start = max(start, len(self.board.console) - 3000)

    def pages(self, start=0):
        found = _PAGE.findall(self.board.console, start)
        return [page.decode().replace("\x1b[K", "").replace("\r", "") for page in found]

    def command(self, line, *answer):
        self.board.type(line.encode() + b"\r")
        return self.until(*answer, seconds=10)

    def press_button(self, seconds=0.1):
        self.board.drive(BUTTON, False)
        self.board.run(1000 * seconds)
        self.board.drive(BUTTON, True)

    @property
    def relay(self):
        return self.board.is_high(RELAY)

    @property
    def buzzer(self):
        return self.board.is_high(BUZZER)


def start(power_up, condition, wiring=None, scenario=None, **options):
    """A bench whose sensors show the barge's, or another ship's, condition as it was deployed."""
    wiring = wiring or sample_wiring("barge")
    return Bench(power_up(deployed(condition, wiring), **options), condition, wiring, scenario)


def laden_barge(**more):
    """400 t of lightship and 625 t of cargo in a box of 50 m by 10 m: she draws 2 m of sea water."""
    condition = Condition(sample_ship("barge"), name="laden")
    condition.add("Cargo", mass=625.0, lcg=25.0, vcg=2.5, aft=0.0, fore=50.0)
    for name, columns in more.items():
        condition.add(name, **columns)
    return condition
