"""The forms that change a condition: a weight, the contents of a space, a later step, and the voyage."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from draftmark.text.typed import read_figure
from onboard.errors import InputError
from onboard.voyage import SETTINGS, Setting, checked
from onboard.weight import AMOUNTS, ROLES, Weight
from tui.deck.rows import (
    BY_KEY,
    Item,
    known_stowage,
    read_cell,
    refuse_space_name,
    replace_row,
)
from tui.deck.state import Deck
from tui.screens.dialogs import Field, Form

Done = Callable[[Weight], None]

_HINTS = {
    "lcg": "forward of the AP",
    "tcg": "such as 1.2 P or 1.2 S",
    "vcg": "above the baseline",
    "step": "empty if already on board",
}


def _field(deck: Deck, key: str, entry: Mapping[str, Any], needed: bool = False, hint: str = "") -> Field:
    column = BY_KEY[key]
    return Field(
        key,
        column.label,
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
            "Windage",
            entry.get("windage"),
            "",
            "m2",
            True,
            help="The side area that this weight adds to the ship, for the wind criterion.",
        ),
        Field(
            "top",
            "Top",
            entry.get("top"),
            "m",
            "above the baseline",
            True,
            help="Height of its top, for the wind criterion and the view from the bridge.",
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
    words = "Grain, deck timber and a load on the hook have their own rules."
    return Field("role", "Role", entry.get("role"), None, ", ".join(roles), True, help=words)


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
        *(_field(deck, key, entry, hint="calculated if empty") for key in ("vcg", "lcg", "tcg")),
        _field(deck, "fsm", entry, hint="calculated if empty"),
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

    asking = (f"Cargo in {item.name}", "The height of the cargo is not known. Enter its density or its VCG.")
    title, intro = asking if amount else (f"Contents of {item.name}", "")
    return _ending_when_placed(Form(title, fields, accept, intro), item, entry)


def step_form(deck: Deck, item: Item, done: Done) -> Form:
    """A further row for the same space or weight, in a step to come."""
    step = _field(deck, "step", {"step": max(deck.condition.steps, default=0) + 1}, True, "its number")
    old, stowage = item.weight, known_stowage(deck.condition, item)
    place: dict[str, Any]
    if item.space:
        fields = [step, *_space_fields(deck, item, stowage)[:6]]
        title, intro, place = f"{item.name} in a later step", "Enter the total contents after that step.", {}
        place |= {"role": stowage["role"]} if "role" in stowage else {}
    else:
        assert old
        fields = [step, _field(deck, "mass", {"mass": -old.mass}, True, "negative to discharge")]
        title, intro = (
            f"{item.name} in a later step",
            "Load more, or discharge some, at the same place.",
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


def _setting_field(deck: Deck, key: str, setting: Setting) -> Field:
    value = deck.condition.voyage.get(key)
    if isinstance(value, bool):
        value = "yes" if value else "no"
    elif isinstance(value, list):
        value = ", ".join(value)
    if setting.kind == "number":

        def read(text: str) -> object:
            return checked(key, read_figure(text, "m", deck.units) if setting.unit == "m" else text)

        unit = setting.unit if setting.unit == "m" else None
        return Field(
            key, setting.label, value, unit, "" if unit else setting.unit, True, read=read, help=setting.help
        )
    choices = ", ".join(it.removeprefix("is-code-") for it in setting.choices)
    hint = {"switch": "yes or no", "choice": "one from the list below"}.get(
        setting.kind, "any from the list below"
    )
    words = f"{setting.help} {choices}"
    return Field(
        key, setting.label, value, hint=hint, optional=True, read=lambda it: checked(key, it), help=words
    )


def voyage_form(deck: Deck) -> Form:
    now = deck.condition
    fields = [
        Field(
            "density",
            "Water density",
            now.density,
            "t/m3",
            help="Density of the water around the ship, by hydrometer.",
        ),
        Field(
            "name", "Condition name", now.name, optional=True, help="Shown on the screen and in the reports."
        ),
        *(_setting_field(deck, key, setting) for key, setting in SETTINGS.items()),
    ]

    def accept(answers: dict[str, Any]) -> None:
        condition = deck.condition.copy()
        try:
            condition.density = answers.pop("density")
        except InputError as error:
            raise error.at(place="density") from None
        condition.name = answers.pop("name") or ""
        for key, value in answers.items():
            condition.set_voyage(key, value)
        if (condition.density, condition.name, condition.voyage) != (now.density, now.name, now.voyage):
            deck.change("the water and voyage", condition)

    form = Form("Water and voyage", fields, accept)
    form.ends_at = lambda key, text: True
    return form
