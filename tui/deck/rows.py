"""A condition as the rows of a table: every tank and hold, the other weights, and the groups' totals."""

from functools import lru_cache
from typing import NamedTuple

from onboard.condition import Condition
from onboard.floating.position import with_levels_corrected
from onboard.plausibility import doubts
from onboard.space import Space
from onboard.weight import Weight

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


def summed(name: str, weights: list[Weight]) -> Weight:
    mass = x = y = z = 0.0
    for it in weights:
        mass, x, y, z = mass + it.mass, x + it.mass * it.lcg, y + it.mass * it.tcg, z + it.mass * it.vcg
    return Weight(name, mass, (x / mass, y / mass, z / mass) if abs(mass) > 1e-9 else (0.0, 0.0, 0.0))


def groups(condition: Condition) -> list[Group]:
    """What is aboard with every step done: the holds, the other weights, then each kind of tank."""
    spaces = sorted(condition.ship.spaces, key=lambda it: it.is_tank)
    names = [*(group_of(it) for it in spaces if not it.is_tank), OTHERS, *map(group_of, spaces)]
    held: dict[str, list[Weight]] = {name: [] for name in names}
    for weight in condition.aboard():
        held[group_of(weight.space)].append(corrected(condition)[weight])
    return [
        Group(
            summed(name, weights),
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
        total = Weight(f"Step {step}" if step else "Aboard", sum(it.change for it in done), (0.0, 0.0, 0.0))
        rows += [Group(total, step=step), *(Item(it.weight.name, it.weight.space, it.weight) for it in done)]
    return rows


def step_words(condition: Condition, step: int) -> str:
    """Such as "load Hold 1" or "pump out DB 2 P, DB 2 S"."""
    names: dict[str, list[str]] = {}
    for weight, change in moves(condition).get(step, []):
        verbs = ("fill", "pump out") if weight.liquid else ("load", "discharge")
        names.setdefault(verbs[change < 0], []).append(weight.name)
    return "; ".join(f"{verb} {', '.join(its)}" for verb, its in names.items())
