"""Keeps a terminal's work on the disk, so that it comes back after a kill or a power cut."""

import contextlib
import hashlib
import json
import os
from dataclasses import asdict
from itertools import count
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout
from platformdirs import user_state_path

from draftmark.files.document import Document, as_json, fingerprint
from draftmark.files.text import read_bytes, write_whole
from draftmark.live.departure import Departure, append_to_record
from onboard.condition import Condition
from onboard.errors import InputError
from tui.deck.history import History
from tui.deck.state import Deck


def home() -> Path:
    return Path(os.environ.get("DRAFTMARK_HOME") or user_state_path("draftmark", appauthor=False))


class Desk:
    """The file for a terminal's unsaved work. Each terminal locks its own, so two never write to the same file.

    `shared` says that another terminal has the same files open. `problem` is why the last write failed.
    """

    def __init__(self, tables: Path, condition: Path | None, root: Path | None = None) -> None:
        self.folder = (root or home()) / _named(tables)
        self.problem = ""
        self._written = ""
        for number in count(1):
            self.path = self.folder / f"{_named(condition) if condition else 'unnamed'}-{number}.json"
            self.shared = number > 1
            self._lock = FileLock(self.path.with_suffix(".lock"), timeout=0, thread_local=False)
            try:
                self._take()
            except Timeout:
                continue
            except OSError:
                break  # each write tries again, and reports it
            for draft in self.folder.glob(f".{self.path.name}.*.part"):
                with contextlib.suppress(OSError):
                    draft.unlink()
            break

    def _take(self) -> None:
        if not self._lock.is_locked:
            self.folder.mkdir(parents=True, exist_ok=True)
            self._lock.acquire()

    def read(self) -> Any:
        return json.loads(read_bytes(self.path)) if self.path.exists() else None

    def set_aside(self) -> Path:
        """Keep work that cannot be restored from being written over."""
        kept = self.path.with_suffix(f".{os.urandom(3).hex()}.unread")
        with contextlib.suppress(OSError):
            self.path.replace(kept)
        return kept

    def keep_copy(self) -> None:
        with contextlib.suppress(OSError, InputError):
            write_whole(self.path.with_suffix(".before"), read_bytes(self.path))

    def write(self, text: str) -> None:
        if text == self._written:
            self.problem = ""
            return
        try:
            self._take()
            write_whole(self.path, text.encode())
        except (InputError, OSError) as error:
            cause = error.__context__ if isinstance(error, InputError) else error
            self.problem = f"{getattr(cause, 'strerror', None) or 'Cannot write'} in {self.folder}"
        else:
            self.problem, self._written = "", text

    def close(self) -> None:
        self._lock.release()


def _named(path: Path) -> str:
    """A name that a person can recognise, and that no other path has."""
    return f"{path.stem[:40]}-{hashlib.sha256(os.fsencode(path.resolve())).hexdigest()[:8]}"


FORMAT = 1
_UNREADABLE = (InputError, ValueError, KeyError, TypeError, AttributeError)


class Autosave:
    """Writes each change to the desk before it is shown, and restores the work at the next start.

    `view` is the screen and the look. `notice` is what the mate is to be told about the start.
    """

    def __init__(self, deck: Deck, desk: Desk) -> None:
        self.deck, self.desk = deck, desk
        self.view: dict[str, str] = {}
        self.notice = ""
        try:
            if (stored := desk.read()) is not None:
                self._resume(stored)
        except _UNREADABLE:
            self.notice = (
                f"Your earlier work does not fit these tables. It is kept as {desk.set_aside().name}."
            )
        if desk.shared:
            self.notice = "Another terminal has this condition open. Changes are kept separately."
        self._recorded = deck.departure
        deck.record = desk.folder / "departures.csv"

    def _resume(self, stored: dict[str, Any]) -> None:
        deck = self.deck
        if stored["format"] > FORMAT:
            raise ValueError
        own = Condition.from_dict(deck.ship, stored["own"])
        trial = stored["trial"] and Condition.from_dict(deck.ship, stored["trial"])
        document = stored["file"] and Document(Path(stored["file"][0]), *stored["file"][1:])
        departure = stored["departure"] and Departure(**stored["departure"])
        unsaved = fingerprint(own) != document.holds if document else bool(own.weights)
        asked_for_another = deck.document and (not document or document.path != deck.document.path)
        self.view = {"look": stored["view"].get("look", "")}
        if stored["closed"] and asked_for_another and not unsaved:
            return
        deck.own, deck.document, deck.departure = History(own), document, departure
        if trial:
            deck.trial = History(trial)
        deck.step = stored["step"]
        deck.resumed = stored["live"]
        if not stored["closed"]:
            self.view = dict(stored["view"])
        if unsaved or not stored["closed"]:
            self.notice = "Your work is restored." + " Press Ctrl+S to save the changes." * unsaved
        if document:
            self._follow_file(document, unsaved)
        if departure and departure.tables != deck.ship.fingerprint:
            deck.void_departure("the ship's tables were changed")

    def _follow_file(self, document: Document, unsaved: bool) -> None:
        """A file that was changed meanwhile is what the mate expects to see."""
        deck = self.deck
        try:
            latest, condition = Document.read(document.path, deck.ship)
        except InputError:
            deck.document = Document(document.path)
            self.notice = f"{document.path.name} cannot be read now. Your last work is shown."
            return
        deck.own.condition.left_out = condition.left_out
        if latest.on_disk != document.on_disk:
            deck.document = latest
            deck.own.change(f"read {document.path.name} again", condition)
            deck.void_departure(f"{document.path.name} was changed")
            if unsaved:
                self.desk.keep_copy()
            self.notice = (
                f"{document.path.name} has changed." + " Press U to get your unsaved work back." * unsaved
            )

    def store(self, closed: bool = False) -> None:
        deck, document = self.deck, self.deck.document
        small = {
            "format": FORMAT,
            "closed": closed,
            "view": self.view,
            "step": deck.step,
            "file": document and [str(document.path), document.on_disk, document.holds],
            "departure": deck.departure and asdict(deck.departure),
            "live": deck.live.state() if deck.live else deck.resumed,
        }
        trial = as_json(deck.trial.condition) if deck.trial else "null"
        self.desk.write(f'{json.dumps(small)[:-1]}, "own": {as_json(deck.own.condition)}, "trial": {trial}}}')
        deck.store_problem = self.desk.problem
        if deck.departure and deck.record and deck.departure != self._recorded:
            try:
                append_to_record(deck.record, deck.departure)
                self._recorded = deck.departure
            except (InputError, OSError):
                deck.store_problem = deck.store_problem or f"Cannot write {deck.record}"
