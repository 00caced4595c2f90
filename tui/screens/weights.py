"""F2: weights and tanks, with the result of each entry above them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical

from onboard.errors import InputError
from onboard.weight import AMOUNTS, ROLES, Weight
from tui.deck.rows import (
    BY_KEY,
    Item,
    in_doubt,
    known_stowage,
    lacks_stowage,
    read_cell,
    refuse_space_name,
    replace_row,
    set_columns,
)
from tui.deck.state import Deck
from tui.drawing.gauges import attitude, drafts, summary_line
from tui.drawing.lines import Line, first_that_fits, wrapped
from tui.drawing.margins import margin_bars
from tui.screens.base import DeckScreen
from tui.screens.dialogs import Field, Form
from tui.widgets.key_bar import Key
from tui.widgets.readout import Readout
from tui.widgets.ship_view import ShipView
from tui.widgets.weight_table import WeightTable

# The forms of the Weights screen.

Done = Callable[[Weight], None]

_LABELS = {
    "sounding": "Sounding",
    "density": "Density",
    "fsm": "Free-surface moment",
    "aft": "Spread from",
    "fore": "Spread to",
}
_HINTS = {
    "lcg": "forward of the AP",
    "tcg": "such as 1.2 P or 1.2 S",
    "vcg": "above the baseline",
    "step": "empty if it is aboard",
}


def _field(deck: Deck, key: str, entry: Mapping[str, Any], needed: bool = False, hint: str = "") -> Field:
    column = BY_KEY[key]
    return Field(
        key,
        _LABELS.get(key, column.title),
        entry.get(key),
        column.unit,
        hint or _HINTS.get(key, "" if needed else "if known"),
        optional=not needed,
        axis="y" if key == "tcg" else "",
        read=(lambda text: read_cell(text, key, deck.units)) if key == "fsm" else None,
        help=column.means[0].upper() + column.means[1:] + ".",
    )


def weight_form(deck: Deck, item: Item | None, done: Done) -> Form:
    """For a weight that is in no tank or hold. Its height is never assumed."""
    old = item.weight if item else None
    entry = old.entry if old else {}
    fields = [
        Field("name", "Name", old.name if old else "", read=lambda it: refuse_space_name(deck.condition, it))
    ]
    fields += [
        _field(deck, key, entry, key in ("mass", "lcg", "vcg"))
        for key in ("mass", "lcg", "tcg", "vcg", "step", "aft", "fore", "fsm")
    ]
    fields += [
        _role_field(entry, ROLES),
        Field(
            "windage",
            "Side area",
            entry.get("windage"),
            "",
            "m2",
            True,
            help="What it adds to her side, for wind.",
        ),
        Field(
            "top",
            "Its top",
            entry.get("top"),
            "m",
            "above the baseline",
            True,
            help="For wind, and the view ahead.",
        ),
    ]

    def accept(answers: dict[str, Any]) -> None:
        with deck.editing(f"{'change' if old else 'add'} {answers['name']}") as condition:
            weight = replace_row(condition, old, answers) if old else condition.add(**answers)
        done(weight)

    form = Form(f"Change {old.name}" if old else "A new weight", fields, accept)
    form.ends_at = lambda key, text: bool(old) or key not in ("name", "mass", "lcg", "tcg", "vcg")
    return form


def _role_field(entry: Mapping[str, Any], roles: Sequence[str]) -> Field:
    words = "Grain, deck timber and a load on the hook bring rules of their own."
    return Field("role", "Kind", entry.get("role"), None, ", ".join(roles), True, help=words)


def _ending_when_placed(form: Form, item: Item, entry: Mapping[str, Any]) -> Form:
    """Enter accepts as soon as there is an amount, and what places it."""
    placed = not item.space or item.space.density or {"density", "vcg"} & set(entry)
    form.ends_at = lambda key, text: (
        bool(text.strip()) and key != "step" and (bool(placed) or key not in AMOUNTS)
    )
    return form


def _space_fields(deck: Deck, item: Item, entry: Mapping[str, Any]) -> list[Field]:
    assert item.space
    own = item.space.density
    return [
        *(_field(deck, key, entry, hint="give one of these four") for key in AMOUNTS),
        _field(deck, "density", entry, hint=f"{own:.3f} if empty" if own else "or give the VCG"),
        *(_field(deck, key, entry, hint="if not the level stow's") for key in ("vcg", "lcg", "tcg")),
        _field(deck, "fsm", entry, hint="if not the real shift"),
    ]


def _one_amount(answers: dict[str, Any], before: Mapping[str, Any]) -> dict[str, Any]:
    """An amount typed beside the one that stood there takes its place."""
    if any(answers[key] is not None and key not in before for key in AMOUNTS):
        return answers | {key: None for key in AMOUNTS if answers[key] == before.get(key)}
    return answers


def space_form(deck: Deck, item: Item, done: Done, amount: Mapping[str, Any] | None = None) -> Form:
    """With an `amount` that was typed in the table, it asks only for what places the cargo."""
    old = item.weight
    entry = old.entry if old else known_stowage(deck.condition, item)
    fields = [*_space_fields(deck, item, entry), _field(deck, "step", entry)]
    if item.space and not item.space.is_tank:
        fields.append(_role_field(entry, [role for role in ROLES if role != "hook"]))
    if amount:
        fields = [_field(deck, "density", {}, hint="1 / stowage factor")]
        fields += [_field(deck, "vcg", {}, hint="or this, above the baseline")] if "mass" in amount else []

    def accept(answers: dict[str, Any]) -> None:
        columns = {**amount, **answers} if amount else _one_amount(answers, entry)
        with deck.editing(f"contents of {item.name}") as condition:
            weight = replace_row(condition, old, columns) if old else condition.add(item.name, **columns)
        done(weight)

    asking = (f"How does the cargo stow in {item.name}?", "Its height is never assumed.")
    title, intro = asking if amount else (f"What {item.name} holds", "")
    return _ending_when_placed(Form(title, fields, accept, intro), item, entry)


def step_form(deck: Deck, item: Item, done: Done) -> Form:
    """A further row for the same space or weight, in a step to come."""
    step = _field(deck, "step", {"step": max(deck.condition.steps, default=0) + 1}, True, "its number")
    old, stowage = item.weight, known_stowage(deck.condition, item)
    place: dict[str, Any]
    if item.space:
        fields = [step, *_space_fields(deck, item, stowage)[:6]]
        title, intro, place = f"{item.name} in a later step", "Give all that it holds after that step.", {}
        place |= {"role": stowage["role"]} if "role" in stowage else {}
    else:
        assert old
        fields = [step, _field(deck, "mass", {"mass": -old.mass}, True, "minus discharges")]
        title, intro = (
            f"{item.name} in a later step",
            "More of it is loaded, or some discharged, at the same place.",
        )
        place = {
            key: value
            for key, value in old.entry.items()
            if key not in ("mass", "step", "fsm", "windage", "confirmed")
        }

    def accept(answers: dict[str, Any]) -> None:
        with deck.editing(f"step {answers['step']:g} for {item.name}") as condition:
            weight = condition.add(item.name, **place, **answers)
        done(weight)

    form = Form(title, fields, accept, intro)
    form.cursor = 1
    return _ending_when_placed(form, item, stowage)


# Weights and tanks, with the result of each entry above them.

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
    _sought = ""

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
                        deck.vouched(deck.planned.margins), size, deck.units, self.plain, terse=True
                    ),
                    lambda: "Limits with every step done" if deck.condition.steps else "Limits",
                )

    @property
    def takes_letters(self) -> bool:
        return self.is_mounted and self.table.typed is not None

    def keys(self) -> list[Key]:
        if self.table.typed is not None:
            return [Key("Enter", "Take it", "enter"), Key("Esc", "Drop it", "escape")]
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
        lead = [("At the end  " if deck.condition.steps else "As typed    " if deck.live else "", "muted")]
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
            lines = [[("This row is worked out. N adds a weight.", "muted")]]
        elif table.typed is None and (doubt := self._doubt()):
            lines = wrapped(doubt, width, "warn")[:3]
        else:
            unit = self.deck.units.name(column.unit)
            name = f"{column.title.rstrip('.')}{', ' * bool(unit)}{unit}: "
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
            self.terminal.say("It is in doubt again." if was else "Confirmed. The report will list this row.")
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
            if key in AMOUNTS and value and lacks_stowage(self.deck.condition, item):
                self._ask(space_form(self.deck, item, self._point_at, {key: value}))
            elif table.changed_text:
                with self.deck.editing(f"{key} of {item.name}") as condition:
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
            self.terminal.say(f"Removed: {item.name}. U brings it back.")

    def action_voyage(self) -> None:
        from tui.screens.dialogs import voyage_form

        self._ask(voyage_form(self.deck))

    def action_order(self) -> None:
        table, item = self.table, self.table.current
        table.in_steps = not table.in_steps
        if isinstance(item, Item) and item.weight:
            table.point_at(item.weight)
        self.redraw()
        self.terminal.say(
            "In the order of the steps." if table.in_steps else "By kind, with every tank and hold."
        )

    def action_find(self) -> None:
        def accept(answers: dict[str, str]) -> None:
            self._sought = answers["name"]
            if not self.table.find(self._sought):
                raise InputError(f'No row has "{self._sought}" in its name.')

        self._ask(Form("Find the next row", [Field("name", "Part of its name", self._sought)], accept))
