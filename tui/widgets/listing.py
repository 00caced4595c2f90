"""Rows with a cursor. Only those in view are drawn, so a long list costs no more than a short one.

A key may take 50 ms, and every entry changes many rows. Renewing 560 rows takes 5 ms here and about 150 ms in
Textual's `DataTable`. Its `OptionList` takes 20 ms for 40 rows, and adds 20 ms to a screen's opening.
"""

from collections.abc import Callable, Sequence
from typing import ClassVar, Generic, TypeVar

from textual import events
from textual.binding import Binding, BindingType
from textual.message import Message

from tui.drawing.lines import Line, fitted
from tui.widgets.readout import Caption, Readout

Item = TypeVar("Item")


class Listing(Readout, Generic[Item], can_focus=True):
    """`row(item, width)` draws one of `items()`, and `header(width)` the line above them."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
        Binding("pageup", "page(-1)", show=False),
        Binding("pagedown", "page(1)", show=False),
        Binding("home", "move(-1000000)", show=False),
        Binding("end", "move(1000000)", show=False),
        Binding("enter", "choose", show=False),
    ]

    class Moved(Message):
        """The cursor is on another row."""

    class Chosen(Message):
        """Enter, or a click on the cursor's row."""

    def __init__(
        self,
        items: Callable[[], Sequence[Item]],
        row: Callable[[Item, int], Line],
        header: Callable[[int], Line] | None = None,
        *,
        title: Caption = "",
        note: Caption = "",
        id: str | None = None,
    ) -> None:
        super().__init__(None, title, note, id=id)
        self.items, self._row, self._header = items, row, header
        self.cursor = 0
        self.top = 0
        self.room = 1

    @property
    def current(self) -> Item | None:
        items = self.items()
        return items[min(self.cursor, len(items) - 1)] if items else None

    def draw(self, width: int, height: int) -> list[Line]:
        items = self.items()
        lines: list[Line] = [[(" ", ""), *self._header(width - 2)]] if self._header else []
        room = self.room = max(height - len(lines), 1)
        self.cursor = max(min(self.cursor, len(items) - 1), 0)
        self.top = max(min(self.top, self.cursor, len(items) - room), self.cursor - room + 1, 0)
        last = min(self.top + room, len(items)) - 1
        for index in range(self.top, last + 1):
            line = fitted(self._row(items[index], width - 2), width - 2)
            more = "▲" if index == self.top > 0 else "▼" if index == last < len(items) - 1 else " "
            if index == self.cursor:
                lines.append([("▶", "accent bold"), *self.under_cursor(line), (more, "muted")])
            else:
                lines.append([(" ", ""), *line, (more, "muted")])
        return lines

    def under_cursor(self, line: Line) -> Line:
        if not self.has_focus:
            return line
        return [(text, ink if " on " in f" {ink}" else f"{ink} bold on band") for text, ink in line]

    def action_move(self, rows: int) -> None:
        self.cursor = max(min(self.cursor + rows, len(self.items()) - 1), 0)
        self.redraw()
        self.post_message(self.Moved())

    def action_page(self, pages: int) -> None:
        self.action_move(pages * self.room)

    def action_choose(self) -> None:
        if self.items():
            self.post_message(self.Chosen())

    def index_at(self, event: events.MouseEvent) -> int | None:
        offset = event.get_content_offset(self)
        row = offset.y - (self.size.height - self.room) if offset else -1
        return self.top + row if 0 <= row < len(self.items()) - self.top else None

    def on_click(self, event: events.Click) -> None:
        index = self.index_at(event)
        if index == self.cursor:
            self.action_choose()
        elif index is not None:
            self.action_move(index - self.cursor)

    def on_mouse_scroll_down(self) -> None:
        self.action_move(3)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-3)

    def watch_has_focus(self, _has_focus: bool) -> None:
        self.redraw()
