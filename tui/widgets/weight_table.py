"""The table of weights. Typing over a cell changes it, as in a spreadsheet."""

from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.message import Message

from draftmark.text.figures import Units
from draftmark.text.typed import as_typed
from onboard.weight import Weight
from onboard.wording import name_key
from tui.deck.rows import (
    BY_KEY,
    COLUMNS,
    Column,
    Group,
    Item,
    Row,
    applies,
    by_kind,
    by_step,
    corrected,
    in_doubt,
    value_of,
)
from tui.drawing.lines import Line, Span, cell
from tui.widgets.listing import Listing

_LEAST_NAME, _MOST_NAME, _LONGEST_ENTRY = 14, 34, 24
_PLACE = ("lcg", "tcg", "vcg")
_BEGINS_A_FIGURE = "0123456789.,-+"


class WeightTable(Listing[Row]):
    """`typed` is the text of the cell being edited, and `problem` what is wrong with it."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left,shift+tab", "shift(-1)", show=False),
        Binding("right,tab", "shift(1)", show=False),
    ]

    class Entered(Message):
        """`then` is the key that ended the entry, to be obeyed once the entry is taken."""

        def __init__(self, then: str) -> None:
            super().__init__()
            self.then = then

    def __init__(self) -> None:
        super().__init__(self._rows, self._row_line, self._titles)
        self.in_steps = False
        self.column = BY_KEY["mass"]
        self.typed: str | None = None
        self.problem = ""
        self._fresh = False  # the next character replaces the text
        self._shown: list[Column] = list(COLUMNS)
        self._names = _LEAST_NAME
        self.cursor = 1

    def _rows(self) -> list[Row]:
        return (by_step if self.in_steps else by_kind)(self.terminal.deck.condition)

    def point_at(self, weight: Weight) -> None:
        for index, row in enumerate(self.items()):
            if isinstance(row, Item) and row.weight is weight:
                self.cursor = index

    def _titles(self, width: int) -> Line:
        """Columns that do not fit come into view as the cursor reaches them."""
        self._shown = list(COLUMNS)
        while sum(it.width for it in self._shown) > width - _LEAST_NAME and self._shown[1:]:
            self._shown.pop(0 if self._shown[-1] is self.column else -1)
        self._names = min(width - sum(it.width for it in self._shown), _MOST_NAME)
        inks = {True: "accent bold underline", False: "accent"}
        titles = [
            span
            for it in self._shown
            for span in ((" " * (it.width - len(it.title)), ""), (it.title, inks[it is self.column]))
        ]
        return [(cell("Name", self._names), "accent"), *titles]

    def _row_line(self, row: Row, width: int) -> Line:
        units = self.terminal.deck.units
        if isinstance(row, Group):
            cells = "".join(cell(_total(row, it, units), it.width, ">") for it in self._shown)
            return [(cell(row.name.upper(), self._names) + cells, "accent bold")]
        ink = "" if row.final and row.weight else "muted"
        line = [(cell(f" {row.name}", self._names), ink)]
        if row.weight and row.weight in in_doubt(self.terminal.deck.condition):
            sign, look = ("!", ink) if "confirmed" in row.weight.entry else ("?", "warn bold")
            line = [(cell(f"{sign}{row.name}", self._names), look)]
        return line + [self._cell(row, it, units, ink) for it in self._shown]

    def _cell(self, item: Item, column: Column, units: Units, ink: str) -> Span:
        """What was typed is bold. What follows from it is not."""
        weight = item.weight
        if weight is None:
            return cell("empty" if column.key == "mass" else "", column.width, ">"), ink
        weight = corrected(self.terminal.deck.condition).get(weight, weight)
        nowhere = column.key in _PLACE and not weight.mass and column.key not in weight.entry
        text = "" if nowhere else _figure(value_of(weight, column.key), column, units)
        return cell(text, column.width, ">"), f"{ink} bold" if column.key in weight.entry else "muted"

    def under_cursor(self, line: Line) -> Line:
        line = super().under_cursor(line)
        place = self._shown.index(self.column) + 1
        if isinstance(self.current, Item) and place < len(line):
            text, width = line[place][0], self.column.width
            if self.typed is not None:
                text = f"{self.typed}{'✖' if self.problem else '_'}"[-width:].rjust(width)
            line[place] = text, "paper bold on bad" if self.problem else "paper bold on accent"
        return line

    def action_shift(self, way: int) -> None:
        self.column = COLUMNS[min(max(COLUMNS.index(self.column) + way, 0), len(COLUMNS) - 1)]
        self.post_message(self.Moved())

    def begin(self, text: str | None = None) -> None:
        """Without a text, from what the cell holds."""
        item, column = self.current, self.column
        if not isinstance(item, Item):
            self.terminal.say("This row is calculated. Move to a tank, hold or weight.")
        elif not applies(item, column.key):
            self.terminal.say(f"Only a tank or hold has a {column.key}. Use the column Weight.")
        else:
            held = item.weight.entry.get(column.key) if item.weight else None
            shown = held if isinstance(held, str) else as_typed(held, column.unit, self.terminal.deck.units)
            self.typed, self._fresh = text or shown, text is None
            self.post_message(self.Moved())

    @property
    def changed_text(self) -> bool:
        """Enter on a cell and Enter again leave it as it was, to the last decimal."""
        return not self._fresh or bool(self.problem)

    def enter(self, key: str, text: str) -> None:
        """As if typed in that column."""
        self.column = BY_KEY[key]
        self.begin(text)
        self.post_message(self.Entered("down"))

    def find(self, part: str) -> bool:
        rows = self.items()
        for index in [*range(self.cursor + 1, len(rows)), *range(self.cursor + 1)]:
            if (
                index < len(rows)
                and isinstance(rows[index], Item)
                and name_key(part) in name_key(rows[index].name)
            ):
                self.action_move(index - self.cursor)
                return True
        return False

    def end(self) -> None:
        self.typed, self.problem = None, ""
        self.post_message(self.Moved())

    def refuse(self, problem: str) -> None:
        self.problem, self._fresh = problem, True
        self.post_message(self.Moved())

    def on_key(self, event: events.Key) -> None:
        sign = event.character if event.is_printable else None
        if self.typed is None:
            if not sign or sign not in _BEGINS_A_FIGURE:
                return
            self.begin(sign)
        elif event.key == "escape":
            self.end()
        elif event.key in ("enter", "up", "down", "left", "right", "tab", "shift+tab"):
            self.post_message(self.Entered(event.key))
        elif sign or event.key in ("backspace", "delete"):
            self._take(sign or "")
        else:
            self.terminal.say("Press Enter to accept the figure, or Esc to cancel.")
        event.stop()
        event.prevent_default()

    def _take(self, text: str) -> None:
        """Without text, it deletes the last character."""
        before = "" if self._fresh else self.typed or ""
        self.typed = (before + text)[:_LONGEST_ENTRY] if text else before[:-1]
        self.problem, self._fresh = "", False
        self.post_message(self.Moved())

    def on_paste(self, event: events.Paste) -> None:
        text = " ".join(event.text.split())[:_LONGEST_ENTRY]
        if text and self.typed is None:
            self.begin(text)
        elif text:
            self._take(text)

    def on_click(self, event: events.Click) -> None:
        event.prevent_default()
        index, edge, picked = self.index_at(event), self._names + 1, None
        for column in self._shown:
            picked = column if event.x >= edge else picked
            edge += column.width
        if index == self.cursor and picked in (None, self.column):
            self.action_choose()
        elif index is not None:
            self.column = picked or self.column
            self.action_move(index - self.cursor)

    def action_move(self, rows: int) -> None:
        self.typed, self.problem = None, ""
        super().action_move(rows)


def _figure(value: float | None, column: Column, units: Units) -> str:
    """With fewer decimals where it would not fit, and a side in place of a sign."""
    if value is None:
        return ""
    side = ""
    if column.key == "tcg":
        side = "  " if abs(value) < 0.005 else " S" if value > 0 else " P"
        value = abs(value)
    most = column.decimals + (column.key == "mass") * ((0 < abs(value) < 10) + (0 < abs(value) < 1))
    texts = [units.figure(value, column.unit, decimals) + side for decimals in range(most, -1, -1)]
    return next((text for text in texts if len(text) < column.width), texts[-1])


def _total(group: Group, column: Column, units: Units) -> str:
    if column.key == "fill" and group.capacity:
        return _figure(100 * group.volume / group.capacity, column, units)
    placed = column.key in _PLACE and group.total.mass and group.step is None
    return _figure(getattr(group.total, column.key), column, units) if placed or column.key == "mass" else ""
