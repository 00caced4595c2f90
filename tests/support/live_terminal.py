"""The deck terminal with simulated sensors, on a clock that the test turns. No port is opened."""

from contextlib import contextmanager
from datetime import timedelta

from draftmark.files.sensor_file import read_sensors
from draftmark.live.feed import Feed
from draftmark.simulator.scenario import Scenario
from draftmark.simulator.simulation import Simulation
from tests.support.terminal import NOON, SMALL, running
from tui.app import DeckApp
from tui.deck.state import Deck


class SimulatedFeed(Feed):
    """Plays the simulation's bytes up to `until` seconds."""

    interval = 1000.0

    def __init__(self, condition, setup, simulation):
        super().__init__(condition, setup)
        self.simulation, self.until = simulation, 0.0

    def poll(self):
        reports = []
        for now, _ in self.simulation.play(self.monitor.instruments, self.until):
            self.now = now
            reports += self._advance(now + 1)
        return reports


class StillApp(DeckApp):
    """The wall clock does nothing here, and the bell is counted."""

    rings = 0

    def set_interval(self, *_):
        pass

    def bell(self):
        self.rings += 1


def watched(condition, sensors, scenario=None, simulation=None):
    ship = condition.ship
    simulation = simulation or Simulation(condition, read_sensors(sensors, ship), scenario or Scenario())
    feed = SimulatedFeed(condition, read_sensors(sensors, ship), simulation)
    deck = Deck(condition, clock=lambda: NOON + timedelta(seconds=feed.until))
    deck.watch(feed, sensors)
    return deck


@contextmanager
def live_terminal(deck, page="main", size=SMALL, look="day"):
    """`t.wait(30)` lets half a minute pass, and `t.until(90)` the rest of the first 90 seconds."""
    with running(StillApp(deck, page, look), size) as driven:
        feed = deck.live.feed

        def until(seconds):
            feed.until = seconds
            driven.do(driven.app.listen)
            driven.do(driven.app.each_second)

        driven.until, driven.wait = until, lambda seconds: until(feed.until + seconds)
        yield driven
