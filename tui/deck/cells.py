"""The columns of the table of weights: what each shows, and what typing in it does."""

from typing import Any, NamedTuple

from onboard.condition import Condition
from onboard.entry import AMOUNTS
from onboard.errors import InputError
from onboard.weight import Weight
from tui.deck.rows import Item
from tui.deck.typed import read_figure
from tui.text.figures import Units


class Column(NamedTuple):
    key: str
    title: str
    unit: str
    width: int
    decimals: int
    means: str


COLUMNS = (
    Column("step", "Step", "", 4, 0, "the step in which it is done; none if it is aboard"),
    Column("mass", "Mass", "t", 9, 1, "a space's whole contents; for another weight, minus discharges"),
    Column("fill", "Fill", "%", 6, 1, "of the space's volume"),
    Column(
        "sounding", "Sound", "m", 6, 2, "as read; corrected for the trim at its step if the pipe is known"
    ),
    Column("ullage", "Ullage", "m", 7, 2, "as read; corrected for the trim at its step if the pipe is known"),
    Column("density", "Dens.", "t/m3", 6, 3, "of the contents; for cargo, 1 / stowage factor"),
    Column("lcg", "LCG", "m", 7, 2, "forward of the aft perpendicular"),
    Column("tcg", "TCG", "m", 8, 2, "off the centreline, such as 1.2 P or 1.2 S"),
    Column("vcg", "VCG", "m", 6, 2, "the centre's height above the baseline"),
    Column("fsm", "FSM", "t·m", 8, 1, "a typed moment, or max, replaces the liquid's real shift"),
    Column("aft", "From", "m", 7, 2, "the aft end of its spread along the ship"),
    Column("fore", "To", "m", 7, 2, "the fore end of its spread along the ship"),
)
BY_KEY = {column.key: column for column in COLUMNS}


def applies(item: Item, key: str) -> bool:
    return item.space is not None or key not in ("fill", "sounding", "ullage", "density")


def value_of(weight: Weight, key: str) -> float | None:
    """As typed, or as worked out from what was typed."""
    space, volume = weight.space, weight.volume
    if key in ("sounding", "ullage"):
        if space is None or volume is None or not space.height > 0:
            return None
        sounding: float = weight.entry.get("sounding", space.contents(volume).sounding)
        if "ullage" in weight.entry:
            sounding = space.height - weight.entry["ullage"]
        return sounding if key == "sounding" else space.height - sounding
    if key == "fsm" and weight.fsm is None and weight.liquid and space and volume:
        return space.surface_inertia(volume, 0.0) * (weight.density or 0.0)
    value: float | None = getattr(weight, key)
    return value


def read_cell(text: str, key: str, units: Units) -> float | str | None:
    """Nothing clears a cell."""
    if not text.strip():
        return None
    if key == "fsm" and text.strip().lower() == "max":
        return "max"
    return read_figure(text, BY_KEY[key].unit, units, "y" if key == "tcg" else "")


def replace_row(condition: Condition, weight: Weight, columns: dict[str, Any]) -> Weight:
    """A replay may have changed the weights while a form was open."""
    if weight not in condition.weights:
        raise InputError(f'"{weight.name}" has been changed meanwhile. Press Esc, and look at it again.')
    return condition.replace(weight, **columns)


def set_columns(condition: Condition, item: Item, columns: dict[str, Any]) -> Weight:
    """Change the item's row, or give an empty space its first one."""
    if item.weight:
        return replace_row(condition, item.weight, columns)
    if not any(columns.get(key) is not None for key in AMOUNTS):
        columns = {**columns, "mass": 0.0}
    return condition.add(item.name, **{**known_stowage(condition, item), **columns})


def known_stowage(condition: Condition, item: Item) -> dict[str, Any]:
    """The density and the role that other rows of the same space were given."""
    rows = [it for it in condition.weights if item.space and it.space is item.space]
    return {key: it.entry[key] for it in rows for key in ("density", "role") if key in it.entry}


def lacks_stowage(condition: Condition, item: Item) -> bool:
    """Whether an amount alone would leave the height of a hold's cargo unknown."""
    if item.space is None or item.space.density:
        return False
    return not {"density", "vcg"} & set(item.weight.entry if item.weight else known_stowage(condition, item))


def refuse_space_name(condition: Condition, name: str) -> str:
    if condition.ship.find_space(name):
        raise InputError(f'"{name}" is a tank or hold. Type in its own row of the table.')
    return name
