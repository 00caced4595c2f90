"""The two lines at the foot of every screen: what can be done here, and where else to go."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from textual import events

from tui.drawing.lines import Line, fitted, width_of, wrapped
from tui.widgets.readout import Readout


class Key(NamedTuple):
    """`press` is Textual's name for the key that `legend` shows."""

    legend: str
    does: str
    press: str


class Destination(Protocol):
    """A screen that has a function key."""

    @property
    def name(self) -> str: ...
    @property
    def key(self) -> str: ...
    @property
    def title(self) -> str: ...


class KeyBar(Readout):
    """A click on a key presses it. A notice takes the place of the keys until the next key.

    Textual's `Footer` has one row and no notices, and adds 7 ms to a screen's opening, which has none to spare.
    """

    def __init__(
        self, keys: Callable[[], Sequence[Key]], pages: Sequence[Destination], takes_digits: bool
    ) -> None:
        super().__init__()
        self._keys, self._destinations, self._takes_digits = keys, pages, takes_digits
        self._places: list[list[tuple[int, str]]] = [[], []]

    def draw(self, width: int, height: int) -> list[Line]:
        notice = self.terminal.notice
        self._places = [[], []]
        if notice is None:
            return [self._actions(width), self._pages(width)]
        text, ink = notice
        first, *rest = [line[0][0] for line in wrapped(text, width - 2)] or [""]
        lines = [fitted([(f" {row}", ink)], width, ink) for row in (first, " ".join(rest)) if row]
        return lines if rest else [*lines, self._pages(width)]

    def _actions(self, width: int) -> Line:
        keys = self._keys()
        gap = "  " if sum(len(key.legend + key.does) + 3 for key in keys) <= width + 1 else " "
        line: Line = [(" ", "on band")]
        for key in keys:
            part = [(key.legend, "accent bold on band"), (f" {key.does}", "on band")]
            if width_of(line + part) <= width:
                line += [*part, (gap, "on band")]
                self._places[0].append((width_of(line), key.press))
        return fitted(line[:-1], width, "on band")

    def _pages(self, width: int) -> Line:
        here = self.terminal.current_mode
        pages = list(self._destinations)
        forms = [(" F{} ", " "), (" F{} ", ""), (" {} ", ""), (" {}", "")]
        if self._takes_digits:
            forms[2:] = [(" F{}", "")]
        for lead, gap in forms:
            needed = sum(len(lead.format(0) + page.title + gap) for page in pages)
            if needed <= width:
                break
        else:
            pages = [page for page in pages if page.name != here]
        line: Line = []
        for page in pages:
            ink = "bar-ink bold underline on bar" if page.name == here else "bar-ink on bar"
            line += [(lead.format(page.key), "key bold on bar"), (page.title, ink), (gap, "on bar")]
            self._places[1].append((width_of(line), f"f{page.key}"))
        return fitted(line, width, "on bar")

    def on_click(self, event: events.Click) -> None:
        for end, key in self._places[min(event.y, 1)]:
            if event.x < end:
                self.app.simulate_key(key)
                return
