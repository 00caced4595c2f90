"""The demonstration: a copy of a sample ship, loaded with simulated sensors."""

import contextlib
import hashlib
import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from datetime import datetime
from pathlib import Path

from platformdirs import user_cache_path

from draftmark.files.conditions import read_condition
from draftmark.files.sensor_file import read_sensors
from draftmark.files.text import write_whole
from draftmark.live.listening import Listening
from draftmark.simulator.running import Player
from draftmark.simulator.scenario import HiddenWeight, Scenario
from draftmark.simulator.ship import LANDING_SECONDS, StepTimes
from draftmark.simulator.simulation import Simulation
from hull_tables.samples import sample_folder, sample_names
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.selftest import first_fault
from onboard.ship import Ship
from onboard.version import VERSION
from tui.app import DeckApp
from tui.building import build_with_progress
from tui.deck.rows import step_words
from tui.deck.state import Deck
from tui.drawing.panels import tonnes
from tui.simulating import Files
from tui.starting import Start, first_look, read_deck
from tui.watching import WatchLines


def _folder(sample: str) -> Path:
    home = os.environ.get("DRAFTMARK_HOME")
    folder = (Path(home) if home else user_cache_path("draftmark", appauthor=False)) / "demo" / sample
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder if os.access(folder, os.W_OK) else Path(tempfile.mkdtemp(prefix="draftmark-"))


def _pass_self_test(tables: Path) -> bool:
    try:
        return not first_fault(Ship.open(tables))
    except (InputError, LookupError):  # left by another build of this version
        return False


def demo_files(sample: str) -> Files:
    """The tables are built once, and again if the sample has changed or they fail their self-test."""
    playable = [name for name in sample_names() if (sample_folder(name) / "sensors.toml").exists()]
    if sample not in playable:
        raise InputError(
            f'there is no sample ship "{sample}" with sensors. Name one of: {", ".join(playable)}.'
        )
    folder, source = _folder(sample), sample_folder(sample)
    contents = {path.name: path.read_bytes() for path in sorted(source.iterdir()) if path.is_file()}
    digest = hashlib.sha256(VERSION.encode() + b"".join(contents.values())).hexdigest()[:8]
    tables = folder / f"{sample}-{digest}.tables"
    if not _pass_self_test(tables):
        print(f"Building the {sample}'s tables. This is done once.", file=sys.stderr)
        write_whole(tables, build_with_progress(source / "ship.toml").tables)
    for name in ("loading.csv", "sensors.toml"):
        write_whole(folder / name, contents[name])
    return Files(tables, folder / "loading.csv", folder / "sensors.toml")


STEP_SECONDS, PAUSE_SECONDS = 35.0, 14.0
SEARCH_SECONDS = 20.0  # from the alarm until the crew has found the weight
HIDDEN_NAME = "Found on deck"


def scenario_for(condition: Condition) -> Scenario:
    """As the first step ends, 6 % of the lightship's weight lands on deck and is not entered."""
    ship = condition.ship
    place = round(0.25 * ship.lpp, 1), 0.0, round(ship.depth * 1.1, 1)
    mass = float(f"{0.06 * ship.lightship.mass:.2g}")
    hidden = HiddenWeight(mass, *place, start=PAUSE_SECONDS + STEP_SECONDS - LANDING_SECONDS)
    calm = min(0.03, ship.lpp / 2000)
    return Scenario(step_seconds=STEP_SECONDS, pause=PAUSE_SECONDS, waves=calm, roll=0.1, hidden=(hidden,))


class Crew:
    """Does what the mate would: enters each step as it begins, and enters the hidden weight once it is detected."""

    def __init__(self, deck: Deck, simulation: Simulation) -> None:
        self._deck, self._hidden = deck, simulation.scenario.hidden[0]
        steps = simulation.stowage.steps
        self._coming = [(it.start - 1, it.step) for it in steps[1:]]
        self._coming.append((simulation.stowage.duration, steps[-1].step + 1))
        self._greeted = self._entered = False
        self._detected_at: float | None = None

    @property
    def finished(self) -> bool:
        return not self._coming

    def act(self, seconds: float) -> str:
        """What there is to tell, if anything."""
        deck = self._deck
        assert deck.live
        if not self._greeted:
            self._greeted = True
            return "Demo: a very fast loading. Watch for a weight that is not entered."
        detected = deck.live.report and any(
            it.id == "weight_mismatch" and it.active for it in deck.live.report.alarms
        )
        if detected and self._detected_at is None and seconds > self._hidden.start:
            self._detected_at = seconds
            mass = tonnes(self._hidden.mass, deck.ship, deck.units)
            return f"Demo: {mass} came on board and was not entered. The drafts show it."
        if (
            self._detected_at
            and not (self._entered or deck.what_if)
            and seconds >= self._detected_at + SEARCH_SECONDS
        ):
            self._entered = True
            if detected:
                return self._enter_weight()
        if self._coming and seconds >= self._coming[0][0]:
            step, own = self._coming.pop(0)[1], deck.own.condition
            deck.enter(f"STEP {step}")
            if self.finished:
                return "Demo: loading is finished. Press F9, then D, for the departure check. Q quits."
            return "" if detected else f"Demo: step {step} begins: {step_words(own, step)}."
        return ""

    def _enter_weight(self) -> str:
        deck, hidden = self._deck, self._hidden
        assert hidden.lcg is not None
        spread = {"aft": hidden.lcg - deck.ship.lpp / 20, "fore": hidden.lcg + deck.ship.lpp / 20}
        with deck.editing(f"add {HIDDEN_NAME}") as condition:
            side = round(hidden.mass ** (2 / 3), 1)  # m2, of a cube as dense as water
            condition.add(
                HIDDEN_NAME, mass=hidden.mass, lcg=hidden.lcg, vcg=hidden.vcg, windage=side, **spread
            )
        deck.enter("ACK")
        return "Demo: the crew has found the weight on deck, and entered it on F2."


class DemoApp(DeckApp):
    def __init__(self, deck: Deck, look: str, simulation: Simulation, seconds: Callable[[], float]) -> None:
        super().__init__(deck, look=look)
        self.crew, self.played = Crew(deck, simulation), seconds

    def each_second(self) -> None:
        super().each_second()
        if news := self.crew.act(self.played()):
            self.say(news)


def simulation_of(files: Files) -> Simulation:
    """On a ship of its own, since it runs in another thread. The monitor gets only its bytes, through a port."""
    ship = Ship.open(files.tables)
    plan = read_condition(files.condition, ship)
    simulation = Simulation(plan, read_sensors(files.sensors, ship), scenario_for(plan))
    stowage, stop = simulation.stowage, SEARCH_SECONDS + 2 * PAUSE_SECONDS  # cargo stops for the alarm
    stowage.steps[1:] = [StepTimes(it.step, it.start + stop, it.end + stop) for it in stowage.steps[1:]]
    stowage.duration += stop
    return simulation


@contextlib.contextmanager
def demo_app(files: Files, look: str | None = None, imperial: bool = False) -> Iterator[DemoApp]:
    """Over a pseudo-terminal, or on Windows a loopback socket. Nothing is kept."""
    deck = read_deck(Start(files.tables, files.condition, imperial=imperial), datetime.now)
    with Player(simulation_of(files)) as player, Listening(deck.own.condition, player.setup) as feed:
        deck.watch(feed, files.sensors).is_demo = True
        player.start()
        yield DemoApp(deck, first_look(look), player.simulation, lambda: player.seconds)


def print_demo(app: DemoApp) -> None:
    """The same loading as lines of text, where there is no terminal to draw on."""
    deck = app.deck
    assert deck.live
    lines = WatchLines(deck.units)
    with contextlib.suppress(KeyboardInterrupt):
        while not app.crew.finished:
            time.sleep(deck.live.feed.interval)
            if deck.listen() and deck.report:
                print(lines.line(deck.report), flush=True)
                if news := app.crew.act(app.played()):
                    print(news, flush=True)
