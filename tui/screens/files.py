"""Conditions on the disk: open, save, copy and compare them. And the departure check."""

import contextlib
import os
from datetime import datetime
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from draftmark.files.document import SUFFIXES, Document
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.margin import FAIL, PASS
from tui.deck import departure
from tui.drawing.lines import Line, cell, wrapped
from tui.drawing.margins import INKS, SIGNS
from tui.screens import questions
from tui.screens.base import DeckScreen
from tui.screens.dialogs import Comparison, Field, Form
from tui.widgets.listing import Listing
from tui.widgets.readout import Readout

MOST_LISTED = 2000
_MOST_LEFT_OUT = 4


class Entry(NamedTuple):
    """`changed` is None for a folder."""

    name: str
    path: Path
    changed: datetime | None


def entries(folder: Path) -> list[Entry]:
    """The condition files by name, then the folders."""
    files, folders = [], []
    with contextlib.suppress(OSError), os.scandir(folder) as found:
        for it, _ in zip(found, range(MOST_LISTED), strict=False):
            with contextlib.suppress(OSError, ValueError, OverflowError):
                path = folder / it.name
                if it.name.startswith((".", "~$")):
                    continue
                if it.is_dir():
                    folders.append(Entry(it.name + os.sep, path, None))
                elif path.suffix.lower() in SUFFIXES and it.is_file():
                    files.append(Entry(it.name, path, datetime.fromtimestamp(it.stat().st_mtime)))
    above = [Entry(".." + os.sep, folder.parent, None)] if folder.parent != folder else []
    return [it for part in (files, folders) for it in sorted(part, key=lambda it: it.name.lower())] + above


class FilesScreen(DeckScreen):
    DEFAULT_CSS = "FilesScreen #departure { height: 8; } FilesScreen #left-out { height: 2; }"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter,o", "open", "Open"),
        Binding("s", "save", "Save"),
        Binding("v", "save_as", "Save as"),
        Binding("k", "copy", "Copy"),
        Binding("c", "compare", "Compare"),
        Binding("n", "new", "New"),
        Binding("d", "depart", "Departure"),
    ]

    def compose_body(self) -> ComposeResult:
        self._folder = self.deck.folder
        self._entries: list[Entry] = []
        self._listed: object = None
        self.listing = Listing(lambda: self._entries, self._row, title="Conditions", note=self._place)
        yield self.listing
        yield Readout(self._left_out, "Left out of the open file", id="left-out", grows_to=7)
        yield Readout(self._departure, "Departure check", id="departure", grows_to=12)

    def prepare(self) -> None:
        self.query_one("#left-out").display = bool(self.deck.condition.left_out)
        with contextlib.suppress(OSError):
            state = self._folder, self._folder.stat().st_mtime_ns, self.deck.document
            if state != self._listed:
                chosen, self._listed, self._entries = self.listing.current, state, entries(self._folder)
                wanted = chosen.path if chosen else self.deck.document and self.deck.document.path
                self.listing.cursor = next((k for k, it in enumerate(self._entries) if it.path == wanted), 0)

    def _place(self) -> str:
        room = self.listing.size.width - 16
        return text if len(text := str(self._folder)) <= room else "…" + text[-room:]

    def _row(self, entry: Entry, width: int) -> Line:
        document = self.deck.document
        state = ""
        if document and document.path == entry.path:
            state = "open, with unsaved changes" if self.deck.unsaved else "open"
        when = f"{entry.changed:%Y-%m-%d %H:%M}" if entry.changed else ""
        name = cell(entry.name, min(width - 45, 50))
        return [(name, "" if entry.changed else "accent"), (cell(state, 28), "accent bold"), (when, "muted")]

    def _left_out(self, width: int, height: int) -> list[Line]:
        found = self.deck.condition.left_out
        lines: list[Line] = [
            [(cell(f'{it["place"]}, "{it["text"]}": {it["reason"]}', width), "")]
            for it in found[:_MOST_LEFT_OUT]
        ]
        if found[_MOST_LEFT_OUT:]:
            lines[-1] = [(f"{len(found) - _MOST_LEFT_OUT + 1} more. F1 lists them all.", "muted")]
        return lines

    def _departure(self, width: int, height: int) -> list[Line]:
        done = self.deck.departure
        lines: list[Line] = []
        if done and not done.voided and not self.deck.what_if:
            doubt = "" if done.status == PASS else ", WITH LIMITS NOT CHECKED"
            words = f"{SIGNS[done.status]} Accepted by {done.who}, {done.when}{doubt}"
            lines += wrapped(words, width, f"{INKS[done.status]} bold")
            lines += wrapped(f"{done.figures}. {done.remark}", width, "", "  ")[:2]
        elif done and done.voided:
            lines += wrapped(f"✖ The check by {done.who} is VOID since {done.voided}.", width, "bad bold")
        else:
            lines += wrapped(
                "Not done. Press D to accept this condition. A later change voids the check.", width
            )
        for status, text, _ in departure.findings(self.deck):
            first, *rest = wrapped(text, width - 2)
            lines.append([(f"{SIGNS[status]} ", f"{INKS[status]} bold"), *first])
            lines += [[("  ", ""), *line] for line in rest]
        return lines

    def _read(self) -> tuple[Document, Condition]:
        entry = self.listing.current
        if entry is None or entry.changed is None:
            raise InputError("Move to a condition file first.")
        try:
            return Document.read(entry.path, self.deck.ship)
        except InputError as error:
            raise InputError(" ".join(error.problem.split("\n")), entry.name, error.place) from None

    def on_listing_chosen(self) -> None:
        self.action_open()

    def action_open(self) -> None:
        entry = self.listing.current
        if entry and entry.changed is None:
            self._folder = entry.path
            self.redraw()
            return

        def open_it() -> None:
            document, condition = self._read()
            self.deck.open(condition, document)
            self.terminal.action_go("main")

        def ask() -> None:
            self._read()
            questions.once_saved(self.terminal, "open the other file", open_it)

        self.terminal.attempt(ask)

    def action_new(self) -> None:
        def begin() -> None:
            self.deck.open(Condition(self.deck.ship, self.deck.condition.density), None)
            self.terminal.action_go("weights")

        self.terminal.attempt(lambda: questions.once_saved(self.terminal, "start from the lightship", begin))

    def action_save(self) -> None:
        self.terminal.action_ask("save")

    def action_save_as(self) -> None:
        self.terminal.action_ask("save_copy" if self.deck.what_if else "save_as")

    def action_copy(self) -> None:
        self.terminal.action_ask("save_copy")

    def action_compare(self) -> None:
        def compare() -> None:
            document, other = self._read()
            here = "What-if" if self.deck.what_if else "On the screen"
            self.app.push_screen(Comparison(self.deck.condition, other, (here, document.path.name)))

        self.terminal.attempt(compare)

    def action_depart(self) -> None:
        deck = self.deck
        found = departure.findings(deck)
        status = departure.outcome(found)
        if status == FAIL:
            self.terminal.attempt(lambda: departure.accept(deck, ""))
            return

        def accept(answers: dict[str, Any]) -> None:
            departure.accept(deck, answers["who"], answers["remark"] or "")

        why = "" if status == PASS else "how you checked the rest"
        fields = [Field("who", "Name and rank"), Field("remark", "Remark", hint=why, optional=True)]
        intro = "You confirm that these weights, heights and levels are on board. Read the draft marks first."
        self.app.push_screen(Form("Departure check", fields, accept, intro))
