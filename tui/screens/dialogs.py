"""Questions asked over a screen. The banner stays in view above them, so that no alarm is hidden."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import ModalScreen

from draftmark.text.figures import Units
from draftmark.text.typed import as_typed, read_figure
from onboard.assessment import assess
from onboard.condition import Condition
from onboard.errors import InputError
from tui.drawing.comparison import comparison_lines
from tui.drawing.lines import Line, cell, fitted, wrapped
from tui.widgets.line_editor import LineEditor, entry_box
from tui.widgets.readout import Card, OnDeck

_BANNER_ROWS = 6  # with an alarm
_COMPARISON_WIDTH = 75
_MOVES = {"down": 1, "tab": 1, "up": -1, "shift+tab": -1, "pagedown": 8, "pageup": -8}


@dataclass(frozen=True)
class Field:
    """With a metric `unit` ("" for a plain number) the answer is a float in it; without, the text.

    `axis` is as for `read_figure`. `read`, if given, turns the text into the answer or raises `InputError`.
    An `optional` field left empty gives None.
    """

    key: str
    label: str
    value: float | str | None = None
    unit: str | None = None
    hint: str = ""
    optional: bool = False
    axis: str = ""
    read: Callable[[str], object] | None = None
    help: str = ""  # shown below the fields while the cursor is in this one

    def text(self, units: Units) -> str:
        if isinstance(self.value, str):
            return self.value
        return as_typed(self.value, self.unit or "", units, self.axis)

    def answer(self, text: str, units: Units) -> object:
        if not text.strip():
            if self.optional:
                return None
            raise InputError(f'"{self.label}" is empty. Enter a value.')
        if self.read:
            return self.read(text.strip())
        if self.unit is None:
            return text.strip()
        untouched = isinstance(self.value, float) and text == self.text(units)
        return self.value if untouched else read_figure(text, self.unit, units, self.axis)


class Dialog(OnDeck, ModalScreen[None]):
    """A title, an introduction, rows with a cursor, and a foot. Rows that do not fit scroll."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "dismiss", show=False),
        Binding("a", "app.acknowledge", show=False),
    ]

    def __init__(self, title: str, intro: str, count: int) -> None:
        super().__init__()
        self._heading, self._intro, self.count = title, intro, count
        self.cursor = self._top = 0
        self.shown = range(0)
        self._placed: dict[int, int] = {}
        self._card = Card(self._lines)

    def row(self, index: int, width: int) -> Line:
        raise NotImplementedError

    def foot(self, width: int) -> list[Line]:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        yield self._card

    def on_screen_resume(self) -> None:
        self.terminal.redraw_banner()

    def _lines(self, width: int) -> list[Line]:
        head = wrapped(self._heading, width, "accent bold")[:2]
        head += [*wrapped(self._intro, width)[:6], []] if self._intro else []
        foot = self.foot(width)
        room = max(self.app.size.height - _BANNER_ROWS - 2 - len(head) - len(foot), 2)
        self._top = max(min(self._top, self.cursor, self.count - room), self.cursor - room + 1, 0)
        shown = self.shown = range(self._top, min(self._top + room, self.count))
        self._placed = dict(enumerate(shown, len(head)))
        signs = {shown.start: "▲" * (shown.start > 0), shown.stop - 1: "▼" * (shown.stop < self.count)}
        rows = [[*fitted(self.row(it, width - 1), width - 1), (signs.get(it, ""), "accent")] for it in shown]
        return head + rows + foot

    def move_to(self, index: int) -> None:
        self.cursor = min(max(index, 0), self.count - 1)
        self._card.redraw()

    def clicked(self, index: int) -> None:
        self.move_to(index)

    def on_click(self, event: events.Click) -> None:
        area = self._card.content_region
        index = self._placed.get(event.screen_y - area.y)
        if index is not None and area.contains(event.screen_x, event.screen_y):
            self.clicked(index)

    def on_key(self, event: events.Key) -> None:
        if event.key in _MOVES:
            self.move_to(self.cursor + _MOVES[event.key])
            event.stop()


class Form(Dialog):
    """Enter goes to the next field and, from the last, to `accept`. An `InputError` from it is shown here.

    `ends_at(key, text)` may be set to say where else Enter accepts.
    """

    takes_letters = True

    def __init__(
        self, title: str, fields: Sequence[Field], accept: Callable[[dict[str, Any]], object], intro: str = ""
    ) -> None:
        super().__init__(title, intro, len(fields))
        self.ends_at: Callable[[str, str], bool] = lambda key, text: False
        self._fields, self._accept = fields, accept
        self._editors = [LineEditor(field.text(self.deck.units)) for field in fields]
        self._problem = ""

    def _hint(self, field: Field) -> str:
        return ", ".join(part for part in (self.deck.units.name(field.unit or ""), field.hint) if part)

    def row(self, index: int, width: int) -> Line:
        field, editor, here = self._fields[index], self._editors[index], index == self.cursor
        names = min(max(len(it.label) for it in self._fields) + 1, width // 3)
        hints = min(max(len(self._hint(it)) for it in self._fields), width - names - 18)
        room = min(width - names - hints - 2, 44)
        colour = "bad" if self._problem else "accent"
        box = entry_box(editor, room, colour) if here else [(cell(editor.text, room), "on band")]
        sign = ("✖" if self._problem else "▶") if here else " "
        name = (cell(field.label, names), "bold" * here)
        return [(sign, f"{colour} bold"), name, *box, (f" {self._hint(field)}", "muted")]

    def _is_last(self) -> bool:
        here = self.cursor
        return here == len(self._fields) - 1 or self.ends_at(self._fields[here].key, self._editors[here].text)

    def foot(self, width: int) -> list[Line]:
        """What is wrong or else what the field means, and what Enter will do there."""
        note = wrapped(f"✖ {self._problem}", width, "bad bold") if self._problem else []
        note = note[:4] or wrapped(self._fields[self.cursor].help, width, "accent")[:4]
        note += [[]] * (1 + any(it.help for it in self._fields) - len(note))
        keys = f"Enter {'accept' if self._is_last() else 'next'}   "
        if self._fields[1:]:
            keys += f"↑↓ field {self.cursor + 1} of {len(self._fields)}   Ctrl+S accept now   "
        return [*note, [(keys + "Esc cancel", "muted")]]

    def move_to(self, index: int, problem: str = "") -> None:
        self._problem = problem
        self._editors[min(max(index, 0), len(self._editors) - 1)].renew()
        super().move_to(index)

    def on_key(self, event: events.Key) -> None:
        editor = self._editors[self.cursor]
        if event.key == "ctrl+s" or (event.key == "enter" and self._is_last()):
            self._finish()
        elif event.key == "enter":
            if self._answers([self.cursor]) is not None:
                self.move_to(self.cursor + 1)
        elif event.is_printable or editor.press(event.key):
            if event.is_printable:
                editor.insert(event.character or "")
            self._problem = ""
            self._card.redraw()
        else:
            return
        event.stop()

    def on_paste(self, event: events.Paste) -> None:
        self._editors[self.cursor].insert(" ".join(event.text.split()))
        self._card.redraw()

    def _answers(self, indices: Sequence[int]) -> dict[str, Any] | None:
        answers = {}
        for index in indices:
            field = self._fields[index]
            try:
                answers[field.key] = field.answer(self._editors[index].text, self.deck.units)
            except InputError as error:
                self.move_to(index, error.problem)
                return None
        return answers

    def _finish(self) -> None:
        answers = self._answers(range(len(self._fields)))
        if answers is None:
            return
        try:
            self._accept(answers)
        except InputError as error:
            named = [k for k, it in enumerate(self._fields) if it.key in (error.key, error.place)]
            self.move_to(named[0] if named else self.cursor, str(error) if error.file else error.problem)
        else:
            self.dismiss()


@dataclass(frozen=True)
class Choice:
    """`key` picks it at once; it may be empty."""

    key: str
    label: str
    do: Callable[[], object]


class Menu(Dialog):
    """A question with a few answers, or a list to pick from."""

    def __init__(self, title: str, choices: Sequence[Choice], intro: str = "") -> None:
        super().__init__(title, intro, len(choices))
        self._choices = choices

    def row(self, index: int, width: int) -> Line:
        choice, here = self._choices[index], index == self.cursor
        ink = "bold on band" * here
        return [
            (f"{'▶' if here else ' '} {choice.key.upper():1} ", f"accent bold {ink}"),
            (cell(choice.label, width - 4), ink),
        ]

    def foot(self, width: int) -> list[Line]:
        return [[("Enter choose   Esc cancel", "muted")]]

    def clicked(self, index: int) -> None:
        if self.is_active:
            self.dismiss()
            self.terminal.attempt(self._choices[index].do)

    def on_key(self, event: events.Key) -> None:
        picked = [index for index, choice in enumerate(self._choices) if choice.key == event.key.lower()]
        if picked or (event.key == "enter" and self._choices):
            event.stop()
            self.clicked(picked[0] if picked else self.cursor)


class Comparison(Dialog):
    """Two conditions side by side."""

    def __init__(self, first: Condition, second: Condition, names: tuple[str, str]) -> None:
        super().__init__("Comparison, with all steps done", "", 0)
        self._rows = comparison_lines(self.deck, (assess(first), assess(second)), names, _COMPARISON_WIDTH)
        self.count = len(self._rows)

    def row(self, index: int, width: int) -> Line:
        return self._rows[index]

    def foot(self, width: int) -> list[Line]:
        return [[("↑↓ more   Esc close", "muted")]]

    def move_to(self, index: int) -> None:
        """There is no cursor to see, so each key scrolls."""
        way = index - self.cursor
        super().move_to((self.shown.stop - 1 if way > 0 else self.shown.start) + way)
