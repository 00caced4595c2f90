"""Puts the deck terminal together from its files, and runs it."""

import contextlib
import gc
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from draftmark.files.document import Document
from draftmark.text.figures import Units
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.selftest import first_fault
from onboard.ship import Ship
from tui.app import DeckApp
from tui.deck.autosave import Autosave, Desk
from tui.deck.state import Deck
from tui.looks import LOOKS, needs_plain
from tui.screens.pages import PAGES

if TYPE_CHECKING:
    from draftmark.live.feed import Feed


@dataclass(frozen=True)
class Start:
    """`home` is where unsaved work is kept, if not in the user's own folder."""

    tables: Path
    condition: Path | None = None
    sensors: Path | None = None
    replay: Path | None = None
    speed: float = 1.0
    log: Path | None = None
    density: float | None = None
    look: str | None = None
    imperial: bool = False
    home: Path | None = None


def read_deck(start: Start, clock: Callable[[], datetime]) -> Deck:
    ship = Ship.open(start.tables)
    document, condition = Document.read(start.condition, ship) if start.condition else (None, Condition(ship))
    deck = Deck(condition, Units(start.imperial), clock)
    deck.document = document
    deck.fault = first_fault(ship)
    return deck


def first_look(asked: str | None, last: str = "") -> str:
    """Plain is never taken over from an earlier start, which may have been on another terminal."""
    return asked or ("plain" if needs_plain() else last if last in LOOKS and last != "plain" else "day")


def _set_density(deck: Deck, density: float | None) -> None:
    if density is not None and density != deck.own.condition.density:
        condition = deck.own.condition.copy()
        condition.density = density
        deck.own.change("water density", condition)
        deck.void_departure("water density")


def _feed(start: Start, deck: Deck, sensors: Path) -> "Feed":
    from draftmark.files.logs import default_folder
    from draftmark.files.sensor_file import read_sensors
    from draftmark.live.listening import Listening
    from draftmark.live.replaying import Replaying

    condition, setup = deck.own.condition, read_sensors(sensors, deck.ship)
    if start.replay:
        return Replaying(condition, setup, start.replay, start.speed)
    folder = start.log or default_folder(deck.ship)
    if deck.resumed:
        try:
            return Listening(
                condition, setup, folder, state={**deck.resumed, "condition": condition.to_dict()}
            )
        except (InputError, TypeError):
            deck.void_departure("the monitor was restarted")
            deck.resumed = None
    return Listening(condition, setup, folder)


@contextlib.contextmanager
def opened(start: Start, clock: Callable[[], datetime] = datetime.now) -> Iterator[DeckApp]:
    """A replay keeps nothing, and is tied to no file: its weights are the log's."""
    if start.replay and not start.sensors:
        raise InputError("a replay needs its sensor file. Add --sensors FILE.", start.replay)
    deck, autosave = read_deck(start, clock), None
    with contextlib.ExitStack() as held:
        if start.replay:
            deck.document = None
        else:
            desk = held.enter_context(contextlib.closing(Desk(start.tables, start.condition, start.home)))
            autosave = Autosave(deck, desk)
        _set_density(deck, start.density)
        if start.sensors:
            resuming = deck.resumed
            deck.watch(held.enter_context(_feed(start, deck, start.sensors)), start.sensors)
            if autosave and resuming and not deck.resumed:
                autosave.notice = "The monitor has restarted. Check the step, and check the sensors on F5."
        view = autosave.view if autosave else {}
        page = view["page"] if view.get("page") in PAGES else "main"
        app = DeckApp(deck, page, first_look(start.look, view.get("look", "")), autosave)
        yield app
        if autosave:
            autosave.view["page"] = "main"  # if a screen brought the terminal down, it is not opened again
            autosave.store(closed=not app.return_code)


def has_terminal() -> bool:
    """To read keys from, and to draw on. Textual draws on the standard error, except on Windows."""
    screen = sys.__stdout__ if sys.platform == "win32" else sys.__stderr__
    return all(it is not None and it.isatty() for it in (sys.stdin, screen))


def show(app: DeckApp) -> None:
    """Runs it on the terminal that the command was typed in."""
    if not has_terminal():
        raise InputError(
            "the deck screen needs a terminal. Over SSH, use ssh -t. In a script, use draftmark watch."
        )
    gc.freeze()  # what is loaded by now stays, and need not be searched for garbage between keys
    try:
        app.run()
    finally:
        gc.unfreeze()


def run(start: Start) -> None:
    with opened(start) as app:
        show(app)
    sys.exit(app.return_code)
