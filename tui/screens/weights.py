"""F2: weights and tanks, with the result of each entry above them."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical

from onboard.errors import InputError
from onboard.weight import AMOUNTS, Weight
from tui.deck.rows import (
    Item,
    in_doubt,
    lacks_stowage,
    read_cell,
    set_columns,
    value_of,
)
from tui.drawing.gauges import attitude, drafts, summary_line
from tui.drawing.lines import Line, first_that_fits, wrapped
from tui.drawing.margins import margin_bars
from tui.screens.base import DeckScreen
from tui.screens.dialogs import Field, Form
from tui.screens.weight_forms import space_form, step_form, voyage_form, weight_form
from tui.widgets.key_bar import Key
from tui.widgets.readout import Readout
from tui.widgets.ship_view import ShipView
from tui.widgets.weight_table import WeightTable

_AFTER_ENTRY = {
    "left": (0, -1),
    "shift+tab": (0, -1),
    "right": (0, 1),
    "tab": (0, 1),
    "up": (-1, 0),
    "down": (1, 0),
}


class WeightsScreen(DeckScreen):
    TAKES_DIGITS = True
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("n,insert", "new", "New"),
        Binding("e", "edit", "Edit"),
        Binding("s", "later_step", "Step"),
        Binding("delete,backspace,x", "remove", "Remove"),
        Binding("v", "voyage", "Voyage"),
        Binding("o", "order", "Order"),
        Binding("slash", "find", "Find", key_display="/"),
        Binding("f", "fill", show=False),
        Binding("c", "confirm", show=False),
    ]
    _search_text = ""

    def compose_body(self) -> ComposeResult:
        deck = self.deck
        self.table = WeightTable()
        yield Readout(self._results, id="results")
        yield self.table
        yield Readout(self._hint, id="hint", grows_to=3)
        with Horizontal(id="effect"):
            yield ShipView(lambda: deck.planned)
            with Vertical():
                yield Readout(
                    lambda *size: margin_bars(
                        deck.after_self_test(deck.planned.margins), size, deck.units, self.plain, terse=True
                    ),
                    lambda: "Limits with all steps done" if deck.condition.steps else "Limits",
                )

    @property
    def takes_letters(self) -> bool:
        return self.is_mounted and self.table.typed is not None

    def keys(self) -> list[Key]:
        if self.table.typed is not None:
            return [Key("Enter", "Accept", "enter"), Key("Esc", "Cancel", "escape")]
        *own, back = super().keys()
        return [
            *[Key("C", "Confirm", "c")] * bool(self._doubt()),
            *own,
            Key("U", "Undo", "u"),
            back,
            Key("F", "Fill up", "f"),
            Key("W", "What-if", "w"),
            Key("^S", "Save", "ctrl+s"),
        ]

    def _results(self, width: int, height: int) -> list[Line]:
        """Of the whole plan, which every entry changes."""
        deck = self.deck
        result, units = deck.planned, deck.units
        figures = [it._replace(caption="") for it in drafts(result, units)]
        gm = [("GM ", "accent"), (units.amount(result.gm, "m", 2), "bold")]
        second = summary_line(attitude(result, units))
        weighed = [("   DISPL. ", "accent"), (units.amount(result.displacement, "t"), "bold")]
        lead = [("At the end  " if deck.condition.steps else "As entered  " if deck.live else "", "muted")]
        indent = [(" " * len(lead[0][0]), "")]
        firsts = ([*lead, *summary_line(figures, gap), (gap, ""), *gm] for gap in ("   ", " "))
        return [
            first_that_fits(firsts, width),
            first_that_fits([indent + second + weighed, second + weighed], width),
        ]

    def _hint(self, width: int, height: int) -> list[Line]:
        table, column = self.table, self.table.column
        if table.problem:
            lines = wrapped(f"✖ {table.problem}", width, "bad bold")[:3]
        elif not isinstance(table.current, Item):
            lines = [[("This row is calculated. Press N to add a weight.", "muted")]]
        elif table.typed is None and (doubt := self._doubt()):
            lines = wrapped(doubt, width, "warn")[:3]
        else:
            unit = self.deck.units.name(column.unit)
            name = f"{column.label}{', ' * bool(unit)}{unit}: "
            typing = [(f"{table.typed}_  ", "bold")] if table.typed is not None else []
            lines = [[(name, "accent"), *typing, (column.means + ".", "muted")]]
        return lines

    def _doubt(self) -> str:
        """Of the row under the cursor."""
        item = self.table.current
        if not (isinstance(item, Item) and item.weight):
            return ""
        doubt = in_doubt(self.deck.condition).get(item.weight, "")
        return f"Confirmed: {doubt}" if doubt and "confirmed" in item.weight.entry else doubt

    def action_confirm(self) -> None:
        """A second time takes the confirmation back."""
        item = self._item()
        if item and item.weight and self._doubt():
            was = "confirmed" in item.weight.entry
            with self.deck.editing(f"confirm {item.name}") as condition:
                weight = condition.replace(item.weight, confirmed=None if was else "yes")
            self._point_at(weight)
            self.terminal.say(
                "The row is in doubt again." if was else "Confirmed. The report will list this row."
            )
        elif item:
            self.terminal.say("This row is not in doubt.")

    def on_listing_chosen(self) -> None:
        self.table.begin()

    def on_weight_table_entered(self, event: WeightTable.Entered) -> None:
        table, item = self.table, self.table.current
        if table.typed is None or not isinstance(item, Item):
            return
        key = table.column.key
        try:
            value = read_cell(table.typed, key, self.deck.units)
            if key in AMOUNTS and item.weight and table.typed.lstrip().startswith("+"):
                value = float(value or 0.0) + (value_of(item.weight, key) or 0.0)
            if key in AMOUNTS and value and lacks_stowage(self.deck.condition, item):
                self._ask(space_form(self.deck, item, self._point_at, {key: value}))
            elif table.changed_text:
                with self.deck.editing(f"{table.column.label} of {item.name}") as condition:
                    weight = set_columns(condition, item, {key: value})
                self._point_at(weight)
        except InputError as error:
            table.refuse(error.problem)
            self.app.bell()
            return
        table.end()
        rows, columns = _AFTER_ENTRY.get(event.then, (0, 0))
        table.action_move(rows)
        table.action_shift(columns)

    def _point_at(self, weight: Weight) -> None:
        self.table.point_at(weight)
        self.table.redraw()

    def _ask(self, form: Form) -> None:
        self.app.push_screen(form)

    def _item(self) -> Item | None:
        item = self.table.current
        if isinstance(item, Item):
            return item
        self.terminal.say("Move to a tank, hold or weight first.")
        return None

    def action_new(self) -> None:
        self._ask(weight_form(self.deck, None, self._point_at))

    def action_edit(self) -> None:
        if item := self._item():
            form = space_form if item.space else weight_form
            self._ask(form(self.deck, item, self._point_at))

    def action_later_step(self) -> None:
        if item := self._item():
            self._ask(step_form(self.deck, item, self._point_at))

    def action_fill(self) -> None:
        if self._item():
            self.table.enter("fill", "100")

    def action_remove(self) -> None:
        if (item := self._item()) and item.weight:
            with self.deck.editing(f"remove {item.name}") as condition:
                condition.remove(item.weight)
            self.terminal.say(f"Removed: {item.name}. Press U to undo.")

    def action_voyage(self) -> None:
        self._ask(voyage_form(self.deck))

    def action_order(self) -> None:
        table, item = self.table, self.table.current
        table.in_steps = not table.in_steps
        if isinstance(item, Item) and item.weight:
            table.point_at(item.weight)
        self.redraw()
        self.terminal.say(
            "Sorted by step." if table.in_steps else "Sorted by kind, with every tank and hold."
        )

    def action_find(self) -> None:
        def accept(answers: dict[str, str]) -> None:
            self._search_text = answers["name"]
            if not self.table.find(self._search_text):
                raise InputError(f'No row has "{self._search_text}" in its name. Try a shorter part.')

        self._ask(Form("Find the next row", [Field("name", "Part of its name", self._search_text)], accept))
