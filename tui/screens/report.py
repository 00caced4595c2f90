"""The loading report: read it here, and save it as a PDF, as text or as a spreadsheet."""

import re
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from draftmark.papers.loading_report import Record, record_paper
from draftmark.papers.paper import Paper, Tiles
from draftmark.papers.saving import save, styled_lines
from onboard.errors import InputError
from tui.deck.state import Deck
from tui.drawing.lines import Line
from tui.drawing.margins import INKS
from tui.screens.base import DeckScreen
from tui.widgets.readout import Pager

FOLDER = "reports"
_NARROWEST = 36  # columns that a paper can be set in
_NO_DEPARTURE = "No departure check is recorded. To add one, press F9, then D."
_INKS = {"title": "accent bold", "head": "muted", "note": "muted", "total": "bold", "group": "accent"}


def _source(deck: Deck) -> str:
    if deck.live and deck.live.is_demo:
        return "SIMULATED, in the demonstration"
    return "from the replay of a log" if deck.live and deck.live.is_replay else "live"


def record_of(deck: Deck) -> Record:
    """A what-if is never printed with the ship's own sensors or departure check."""
    own = not deck.what_if
    live = deck.live.report if own and deck.live else None
    return Record(
        deck.planned if live else deck.history.assessment(deck.step),
        deck.units,
        deck.fault,
        stage=""
        if live or deck.step is None
        else f"after step {deck.step}"
        if deck.step
        else "before the first step",
        what_if=deck.what_if,
        live=live,
        source=_source(deck),
        departure=deck.departure if own else None,
        time=deck.clock(),
    )


def free_path(folder: Path, record: Record, form: str) -> Path:
    """An earlier report is never replaced."""
    name = re.sub(r"[^\w-]+", "-", record.result.condition.name).strip("-")[:40] or "condition"
    stem = f"{record.time:%Y%m%d-%H%M}-{name}{'-what-if' * record.what_if}"
    path, number = folder / f"{stem}{form}", 1
    while path.exists():
        number += 1
        path = folder / f"{stem}-{number}{form}"
    return path


class ReportScreen(DeckScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("p,enter", "save('.pdf')", "PDF"),
        Binding("t", "save('.txt')", "Text"),
        Binding("x", "save('.xlsx')", "Spreadsheet"),
    ]

    def compose_body(self) -> ComposeResult:
        self._of: object = None
        self._paper: Paper | None = None
        self._set: tuple[int, list[Line]] = 0, []
        self._saving = False
        yield Pager(self._lines, "Loading report", f"saved in {FOLDER}, beside the condition")

    def prepare(self) -> None:
        """A report takes a moment to compose, so the sensors renew it only as their verdict or alarms change."""
        record = record_of(self.deck)
        live = record.live
        heard = live and (live.status, [it.id for it in live.alarms if it.active], live.time // 30)
        state = record.result, record.units, record.fault, record.what_if, record.departure, heard
        if state != self._of:
            self._of, self._paper, self._set = state, record_paper(record), (0, [])

    def _lines(self, width: int, height: int) -> list[Line]:
        if self._paper and self._set[0] != width:
            inks = _INKS | {status: f"{ink} bold" for status, ink in INKS.items()}
            blocks = [it for k, it in enumerate(self._paper.blocks) if not (k == 1 and isinstance(it, Tiles))]
            lines = styled_lines(blocks, max(width - 2, _NARROWEST), to_sign=False)
            if not (self.deck.departure or self.deck.what_if):
                lines = [(_NO_DEPARTURE, "note"), ("", ""), *lines]
            self._set = width, [[(text, inks.get(look, ""))] for text, look in lines]
        return self._set[1]

    def action_save(self, form: str) -> None:
        if self._saving:
            self.terminal.say("The last report is still being saved.")
            return
        self._saving = True
        record = record_of(self.deck)
        self.terminal.say("Saving the report…")
        # In a thread, so that the sensors are still read meanwhile.
        self.app.run_worker(partial(self._save, record, record_paper(record), form), thread=True)

    def _save(self, record: Record, paper: Paper, form: str) -> None:
        folder = self.deck.folder / FOLDER
        try:
            folder.mkdir(exist_ok=True)
            path = free_path(folder, record, form)
            save(paper, path)
            said = f"Saved {Path(FOLDER, path.name)}", False
        except InputError as error:
            said = f"The report {error.problem}", True
        except OSError as error:
            said = f"The report cannot be saved ({error.strerror}). Check the folder {folder}.", True
        except Exception as error:  # no fault in a paper may stop the watch on the ship
            said = f"The report could not be made ({error!r}). Press T to save it as text.", True
        finally:
            self._saving = False
        self.terminal.call_later(self.terminal.say, *said)  # which waits for no terminal that has quit
