"""A condition as a table of weights: its rows, its columns, and what typing in them does."""

from functools import lru_cache
from typing import Any, NamedTuple

from draftmark.text.figures import Units
from draftmark.text.typed import read_figure
from draftmark.weights import summed
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.floating.loading import with_levels_corrected
from onboard.plausibility import doubts
from onboard.space import Space
from onboard.weight import AMOUNTS, Weight

HOLDS, OTHERS, LIGHTSHIP = "Holds", "Other weights", "Lightship"


class Group(NamedTuple):
    """`total` is what the group's weights come to. `capacity` and `volume` are of its tanks, in m3."""

    total: Weight
    capacity: float = 0.0
    volume: float = 0.0
    step: int | None = None

    @property
    def name(self) -> str:
        return self.total.name


class Item(NamedTuple):
    """`weight` is None for an empty space with no row. It is not `final` if a later step replaces it."""

    name: str
    space: Space | None
    weight: Weight | None
    final: bool = True


Row = Group | Item


@lru_cache(4)
def corrected(condition: Condition) -> dict[Weight, Weight]:
    """Each row, and the same with its level corrected for trim and heel."""
    return dict(zip(condition.weights, with_levels_corrected(condition).weights, strict=True))


@lru_cache(2)
def in_doubt(condition: Condition) -> dict[Weight, str]:
    return dict(doubts(condition))


def group_of(space: Space | None) -> str:
    return OTHERS if space is None else (space.kind or "tanks").capitalize() if space.is_tank else HOLDS


def groups(condition: Condition) -> list[Group]:
    """What is aboard with every step done: the holds, the other weights, then each kind of tank."""
    spaces = sorted(condition.ship.spaces, key=lambda it: it.is_tank)
    names = [*(group_of(it) for it in spaces if not it.is_tank), OTHERS, *map(group_of, spaces)]
    held: dict[str, list[Weight]] = {name: [] for name in names}
    for weight in condition.aboard():
        held[group_of(weight.space)].append(corrected(condition)[weight])
    return [
        Group(
            summed(name, weights, no_centre=0.0),
            sum(it.capacity for it in spaces if it.is_tank and group_of(it) == name),
            sum(it.volume or 0.0 for it in weights),
        )
        for name, weights in held.items()
    ]


@lru_cache(2)
def by_kind(condition: Condition) -> list[Row]:
    final = set(condition.aboard())
    in_space: dict[Space | None, list[Weight]] = {}
    for weight in condition.weights:
        in_space.setdefault(weight.space, []).append(weight)
    items = {OTHERS: [Item(it.name, None, it) for it in in_space.get(None, [])]}
    for space in condition.ship.spaces:
        weights = sorted(in_space.get(space, []), key=lambda it: it.step or 0)
        own = [Item(space.name, space, it, it in final) for it in weights]
        if not weights or weights[0].step:
            own.insert(0, Item(space.name, space, None, not weights))
        items.setdefault(group_of(space), []).extend(own)
    rows: list[Row] = []
    for group in groups(condition):
        rows += [group, *items[group.name]]
    return [*rows, Group(summed(LIGHTSHIP, [condition.ship.lightship]))]


class Move(NamedTuple):
    """What one row of a step brings aboard, in tonnes. A discharge is negative."""

    weight: Weight
    change: float


@lru_cache(4)
def moves(condition: Condition) -> dict[int, list[Move]]:
    """By step, in order. Step 0 is what is aboard already."""
    held: dict[Space, float] = {}
    steps: dict[int, list[Move]] = {}
    for weight in sorted(condition.weights, key=lambda it: it.step or 0):
        before = held.get(weight.space, 0.0) if weight.space else 0.0
        mass = corrected(condition)[weight].mass
        if weight.space:
            held[weight.space] = mass
        steps.setdefault(weight.step or 0, []).append(Move(weight, mass - before))
    return steps


@lru_cache(2)
def by_step(condition: Condition) -> list[Row]:
    rows: list[Row] = []
    for step, done in moves(condition).items():
        total = Weight(f"Step {step}" if step else "On board", sum(it.change for it in done), (0.0, 0.0, 0.0))
        rows += [Group(total, step=step), *(Item(it.weight.name, it.weight.space, it.weight) for it in done)]
    return rows


def step_words(condition: Condition, step: int) -> str:
    """Such as "load Hold 1" or "pump out DB 2 P, DB 2 S"."""
    names: dict[str, list[str]] = {}
    for weight, change in moves(condition).get(step, []):
        verbs = ("fill", "pump out") if weight.liquid else ("load", "discharge")
        names.setdefault(verbs[change < 0], []).append(weight.name)
    return "; ".join(f"{verb} {', '.join(its)}" for verb, its in names.items())


# The columns of the table of weights: what each shows, and what typing in it does.


class Column(NamedTuple):
    key: str
    title: str
    unit: str
    width: int
    decimals: int
    means: str

    @property
    def label(self) -> str:
        """The title in full."""
        return self.key.capitalize() if self.key in ("sounding", "density") else self.title


COLUMNS = (
    Column("step", "Step", "", 4, 0, "the number of its step; empty if it is already on board"),
    Column("mass", "Weight", "t", 9, 1, "total in a tank or hold; other weights: negative to discharge"),
    Column("fill", "Fill", "%", 6, 1, "per cent of the volume of the tank or hold"),
    Column("sounding", "Sound", "m", 6, 2, "as read; corrected for trim if the ship file has the pipe"),
    Column("ullage", "Ullage", "m", 7, 2, "as read; corrected for trim if the ship file has the pipe"),
    Column("density", "Dens.", "t/m3", 6, 3, "of the contents; for cargo it is 1 / stowage factor"),
    Column("lcg", "LCG", "m", 7, 2, "forward of the aft perpendicular"),
    Column("tcg", "TCG", "m", 8, 2, "from the centreline, such as 1.2 P or 1.2 S"),
    Column("vcg", "VCG", "m", 6, 2, "height of the centre of gravity above the baseline"),
    Column("fsm", "FSM", "t·m", 8, 1, "free surface moment, or max; calculated if empty"),
    Column("aft", "Aft", "m", 7, 2, "aft end of the weight, forward of the aft perpendicular"),
    Column("fore", "Fore", "m", 7, 2, "forward end of the weight, forward of the aft perpendicular"),
)
BY_KEY = {column.key: column for column in COLUMNS}


def applies(item: Item, key: str) -> bool:
    return item.space is not None or key not in ("fill", "sounding", "ullage", "density")


def value_of(weight: Weight, key: str) -> float | None:
    """As entered, or as calculated from what was entered."""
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
        raise InputError(f'"{weight.name}" changed while this form was open. Press Esc, and open it again.')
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
        raise InputError(f'"{name}" is a tank or hold. Enter its contents in its own row of the table.')
    return name
