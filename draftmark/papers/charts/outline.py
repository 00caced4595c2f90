"""What the pictures of the ship are drawn from: its outline, and what stands in each space."""

from functools import lru_cache
from typing import NamedTuple

from onboard.ship import Ship
from onboard.space import Space
from onboard.weight import Weight

# What a picture is filled with.
AIR, SEA, HULL, SPACE, CARGO, WATER, OIL, INSIDE = range(8)  # INSIDE is hull that a space may take

Loop = list[list[float]]


class Outline(NamedTuple):
    """`profile` rows are x, keel and deck. `stations` pairs an x with closed loops of y and z."""

    profile: list[list[float]]
    stations: list[tuple[float, list[Loop]]]
    is_true: bool


@lru_cache(4)
def outline(ship: Ship) -> Outline:
    """A booklet gives no lines, so such a ship gets a plain shape of its size."""
    if lines := ship.section("pc/lines"):
        stations = [(it["x"], it["loops"]) for it in lines["stations"] if it["loops"]]
        return Outline(lines["profile"], stations, True)
    length, half, depth = ship.lpp, ship.breadth / 2, ship.depth
    keel = ((-0.02, 0.6), (0.03, 0.0), (0.97, 0.0), (1.03, 0.95))
    bilge = 0.15 * min(half, depth)
    side = [[half - bilge, 0.0], [half, bilge], [half, depth]]
    loop = [*side, *([-y, z] for y, z in reversed(side))]
    profile = [[x * length, z * depth, depth] for x, z in keel]
    return Outline(profile, [(length * k / 20, [loop]) for k in range(21)], False)


class Filling(NamedTuple):
    """`share` is of the space's height. `percent` is of its volume, where that is known."""

    space: Space
    stuff: int
    share: float
    mass: float
    percent: float | None


def fillings(ship: Ship, aboard: list[Weight]) -> list[Filling]:
    """One for each space that has a place, empty or not."""
    held: dict[Space, Filling] = {}
    for weight in aboard:
        if weight.space and weight.mass > 0:
            held[weight.space] = _filling(weight.space, weight)
    placed = [it for it in ship.spaces if it.bounds[1] > it.bounds[0] and it.bounds[5] > it.bounds[4]]
    return [held.get(space) or Filling(space, CARGO, 0.0, 0.0, 0.0) for space in placed]


@lru_cache(1024)
def _filling(space: Space, weight: Weight) -> Filling:
    volume = weight.volume
    level = 2 * (weight.vcg - space.bounds[4]) if volume is None else space.contents(volume).sounding
    stuff = CARGO if not weight.liquid else WATER if 0.995 <= (weight.density or 0) <= 1.04 else OIL
    share = level / space.height if space.height > 0 else (weight.fill or 0.0) / 100
    return Filling(space, stuff, min(share, 1.0) if share > 0 else 0.0, weight.mass, weight.fill)


@lru_cache(4)
def fullest_station(ship: Ship) -> int:
    """In the middle third, the one that cuts the most spaces."""
    xs = [x for x, _ in outline(ship).stations]

    def merit(index: int) -> tuple[int, float]:
        off = abs(xs[index] / ship.lpp - 0.5)
        cut = sum(it.bounds[0] < xs[index] < it.bounds[1] for it in ship.spaces)
        return cut if off < 1 / 6 else -1, -off

    return max(range(len(xs)), key=merit)


class Pile(NamedTuple):
    """A weight that is in no space. `height` is that of the same mass of water, over its spread."""

    weight: Weight
    height: float


def piles(ship: Ship, aboard: list[Weight]) -> list[Pile]:
    """Those large enough to draw, less what has been discharged from the same place."""
    net: dict[tuple[float, ...], tuple[Weight, float]] = {}
    for it in aboard:
        if it.space is None:
            place = it.lcg, it.tcg, it.vcg
            net[place] = it, it.mass + net.get(place, (it, 0.0))[1]
    found = []
    for weight, mass in net.values():
        length = (weight.fore or 0.0) - (weight.aft or 0.0)
        height = (
            min(mass / (0.8 * ship.breadth * length), 2 * weight.vcg - ship.depth / 4)
            if length > 0
            else ship.depth / 8
        )
        if mass >= 0.01 * ship.lightship.mass and height > ship.depth / 100:
            found.append(Pile(weight, height))
    return found
