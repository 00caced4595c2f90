"""The spaces that can flood, and the damage cases made of them."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise, product

import numpy as np
from manifold3d import Manifold, OpType

from hull_tables.context import BuildContext, errors_at
from hull_tables.geometry.solid import Solid
from hull_tables.shapes import cut_space
from hull_tables.shapes.solids import to_solid, to_triangles
from hull_tables.shapes.triangles import box_triangles
from hull_tables.ship_file.damage import MOST_CASES, DamageKeys, FloodedKeys
from hull_tables.ship_file.names import repeated_name
from hull_tables.ship_file.shapes import ShapeKeys, SolidKeys
from onboard.errors import InputError
from onboard.wording import name_key, side_name, suggestion

_VOID = (0.95,)
HOLD = (0.95, 0.70)  # empty, and full of dry cargo
_SLIVER = 2e-3  # of a space: neighbours that share a curved boundary overlap by less


@dataclass(frozen=True, eq=False)
class Compartment:
    """`solid` is moulded. `space` is its place among the ship's tanks and holds, if it is one of them."""

    name: str
    solid: Solid
    permeabilities: tuple[float, ...]
    space: int | None = None

    @cached_property
    def manifold(self) -> Manifold:
        return to_solid(self.solid.triangles)

    def near(self, other: "Compartment", gap: float = 0.0) -> bool:
        mine, theirs = self.solid, other.solid
        return bool((mine.low < theirs.high + gap).all() and (theirs.low < mine.high + gap).all())

    def shared_with(self, other: "Compartment") -> float:
        """In m3."""
        return float((self.manifold ^ other.manifold).volume()) if self.near(other) else 0.0

    def without(self, others: "list[Compartment]") -> "Compartment | None":
        """None if nothing is left."""
        inside = [it.manifold for it in others if self.shared_with(it) > 1e-9 * self.solid.volume]
        if not inside:
            return self
        left = Manifold.batch_boolean([self.manifold, *inside], OpType.Subtract)
        if left.volume() < _SLIVER * self.solid.volume:
            return None
        return replace(self, solid=Solid(to_triangles(left)))


class Arrangement:
    """`spaces` are the tanks and holds; `all` has the other compartments after them."""

    def __init__(self, context: BuildContext) -> None:
        assert context.geometry
        self._context, self._geometry = context, context.geometry
        self.spaces = [
            Compartment(it.name, Solid(it.solid.triangles), _VOID if it.is_tank else HOLD, index)
            for index, it in enumerate(context.geometry.spaces)
        ]
        self.all = list(self.spaces)
        subdivision = context.keys.subdivision
        for keys in subdivision.compartment:
            with errors_at(f'compartment "{keys.name}"'):
                self._add(self.shaped(keys, keys.name))
        self._add_zones(sorted(set(subdivision.bulkheads)))

    def _add(self, compartment: Compartment) -> None:
        """Tanks that stand in a compartment are no part of it."""
        if any(name_key(it.name) == name_key(compartment.name) for it in self.all):
            raise InputError(f'another space is named "{compartment.name}". Rename one.')
        left = compartment.without(self.all)
        if left is None:
            raise InputError("other spaces fill all of it. Check its limits, or remove it.")
        self.all.append(left)

    def _add_zones(self, bulkheads: list[float]) -> None:
        hull = self._geometry.solid
        for x in bulkheads:
            if not hull.low[0] < x < hull.high[0]:
                raise InputError(
                    f"a bulkhead at x {x:g} is not within the hull, from {hull.low[0]:.4g} to {hull.high[0]:.4g}. "
                    "Give metres forward of the aft perpendicular, and leave out the ends.",
                    place="subdivision.bulkheads",
                )
        low, high = hull.low - 1, hull.high + 1
        for number, (aft, fore) in enumerate(pairwise([low[0], *bulkheads, high[0]] if bulkheads else []), 1):
            slab = to_solid(box_triangles((aft, fore, low[1], high[1], low[2], high[2])))
            zone = Compartment(f"Zone {number}", Solid(to_triangles(slab ^ to_solid(hull.triangles))), _VOID)
            left = zone.without(self.all)
            if left and left.solid.volume > 0.02 * zone.solid.volume:
                self._add(left)

    def shaped(self, keys: FloodedKeys, name: str) -> Compartment:
        shape = ShapeKeys.model_construct(**{key: getattr(keys, key) for key in SolidKeys.model_fields})
        triangles = cut_space(shape, self._context.folder, self._geometry.hull, self._context.notes)
        return Compartment(name, Solid(triangles), keys.permeability or _VOID)

    def named(self, name: str) -> Compartment:
        for compartment in self.all:
            if name_key(compartment.name) == name_key(name):
                return compartment
        hint = suggestion(name, [it.name for it in self.all]) or " Check the name, or give the space a box."
        raise InputError(f'the ship has no tank, hold or compartment named "{name}".{hint}')

    def mirrored(self, compartment: Compartment, name: str) -> Compartment:
        """Its twin to the other side, which is itself if it is symmetric. A shape of a case's own is turned over."""
        solid = compartment.solid.mirrored()
        turned = Compartment(name, solid, compartment.permeabilities)
        if not any(it.solid is compartment.solid for it in self.all):
            inside = turned.manifold ^ to_solid(self._geometry.solid.triangles)
            if inside.volume() < 0.5 * solid.volume:
                raise InputError(
                    f'the mirror image of "{compartment.name}" is outside the hull. Remove both_sides.'
                )
            return turned if self._geometry.symmetric else replace(turned, solid=Solid(to_triangles(inside)))
        for twin in sorted(self.all, key=lambda it: float(np.abs(it.solid.centre - solid.centre).sum()))[:3]:
            if turned.shared_with(twin) > 0.8 * max(solid.volume, twin.solid.volume):
                return replace(twin, permeabilities=compartment.permeabilities)
        raise InputError(
            f'"{compartment.name}" has no twin on the other side. '
            "Remove both_sides, and write a separate case for that side."
        )


# The cases: those in the ship file, their mirror images, and generated ones.

_MOST_COMBINED = 3  # compartments with two permeabilities, beyond which they all change together
_SIDE_WORDS = {"s": "p", "sb": "ps", "stbd": "port", "starboard": "port"}
_OTHER_SIDE = {**{port: starboard for starboard, port in _SIDE_WORDS.items()}, **_SIDE_WORDS}


@dataclass(frozen=True, eq=False)
class Case:
    """`holed` has (tank or hold, compartment of this case, share): how much of the one lies in the other."""

    name: str
    compartments: list[Compartment]
    holed: list[tuple[int, int, float]]
    flooded_openings: list[str]

    @property
    def permeabilities(self) -> list[tuple[float, ...]]:
        """Each way in which the compartments can flood, the wettest first."""
        each = [it.permeabilities for it in self.compartments]
        if sum(len(it) > 1 for it in each) > _MOST_COMBINED:
            return [tuple(it[end] for it in each) for end in (0, -1)]
        return list(product(*each))


def read_cases(context: BuildContext) -> list[Case]:
    arrangement = Arrangement(context)
    cases = []
    for keys in context.keys.damage:
        with errors_at(f'damage "{keys.name}"'):
            cases += _given(context, arrangement, keys)
    if twice := repeated_name([case.name for case in cases]):
        raise InputError(f'two damage cases are named "{twice}", apart from case and spaces. Rename one.')
    for compartments in _generated(context, arrangement):
        name = " + ".join(it.name for it in compartments)
        same = any(name_key(it.name) == name_key(name) for it in cases)
        cases.append(_case(context, arrangement, f"{name} (generated)" if same else name, compartments, []))
    if len(cases) > MOST_CASES:
        raise InputError(
            f'{len(cases)} damage cases are more than the {MOST_CASES} allowed. Use generate = "compartments", '
            "or list only the cases that matter.",
            place="[subdivision]",
        )
    return cases


def _given(context: BuildContext, arrangement: Arrangement, keys: DamageKeys) -> list[Case]:
    compartments = []
    for number, space in enumerate(keys.spaces, 1):
        if space.has_shape:
            label = space.name or (keys.name if len(keys.spaces) == 1 else f"Space {number}")
            compartments.append(arrangement.shaped(space, label))
        else:
            found = arrangement.named(space.name or "")
            if any(it.solid is found.solid for it in compartments):
                raise InputError(f'"{found.name}" is named twice. Keep one.')
            compartments.append(replace(found, permeabilities=space.permeability or found.permeabilities))
    openings = _openings(context)
    flooded = [_opening_named(name, openings) for name in keys.flooded_openings]
    if not keys.both_sides:
        return [_case(context, arrangement, keys.name, compartments, flooded)]

    twins = [arrangement.mirrored(it, _other_side(it.name) or it.name) for it in compartments]
    if all(any(it.shared_with(twin) > 0.99 * it.solid.volume for twin in twins) for it in compartments):
        return [_case(context, arrangement, keys.name, compartments, flooded)]
    points = [(x, -y, z) for name, (x, y, z) in openings if name in flooded]
    turned = [name for name, at in openings if any(np.allclose(at, it, atol=0.05) for it in points)]
    offset = sum(it.solid.volume * it.solid.centre[1] for it in compartments)
    other = _other_side(keys.name)
    names = (
        (keys.name, other)
        if other
        else [f"{keys.name}, {side_name(sign * offset or sign)}" for sign in (1, -1)]
    )
    return [
        _case(context, arrangement, names[0], compartments, flooded),
        _case(context, arrangement, names[1], twins, turned),
    ]


def _other_side(name: str) -> str | None:
    """Such as "Wing P" for "Wing S"; None if the name has no word for a side."""

    def turned(word: re.Match[str]) -> str:
        other = _OTHER_SIDE.get(word[0].lower())
        if other is None:
            return word[0]
        return other.upper() if word[0].isupper() else other.title() if word[0].istitle() else other

    changed = re.sub(r"(?<!')\b[^\W\d_]+\b|(?<=\d)[PS]\b", turned, name)
    return changed if changed != name else None


def _openings(context: BuildContext) -> list[tuple[str, tuple[float, float, float]]]:
    return [
        *context.particulars["openings"],
        *((it.name, it.at) for it in context.keys.subdivision.weathertight),
    ]


def _opening_named(typed: str, openings: list[tuple[str, tuple[float, float, float]]]) -> str:
    names = [name for name, _ in openings]
    for name in names:
        if name_key(name) == name_key(typed):
            return name
    raise InputError(
        f'the ship has no opening named "{typed}".{suggestion(typed, names) or " Check the name."}'
    )


def _case(
    context: BuildContext, arrangement: Arrangement, name: str, given: list[Compartment], flooded: list[str]
) -> Case:
    """No part floods twice: a tank or hold keeps what it shares with a box, and an earlier box with a later."""
    assert context.geometry
    kept: list[Compartment] = []
    for compartment in sorted(given, key=lambda it: it.space is None):
        overlapped = [
            it for it in kept if compartment.shared_with(it) > _SLIVER * min(_volumes(it, compartment))
        ]
        left = compartment.without(overlapped)
        kept += [left] if left else []
    lost = sum(it.solid.volume * it.permeabilities[0] for it in kept)
    if lost > 0.99 * context.geometry.solid.volume:
        raise InputError("the spaces fill the whole hull. Check their limits.", place=f'damage "{name}"')

    holed = []
    for space in arrangement.spaces:
        assert space.space is not None
        shares = [space.shared_with(it) / space.solid.volume for it in kept]
        shares = [share if share > 5 * _SLIVER else 0.0 for share in shares]
        total = sum(shares)
        whole = total > 1 - 10 * _SLIVER
        holed += [
            (space.space, k, round(it / total if whole else it, 6)) for k, it in enumerate(shares) if it
        ]
        if total and not whole and context.geometry.spaces[space.space].is_tank:
            context.notes.append(
                f'Damage case "{name}" includes {100 * total:.0f} % of "{space.name}", so that part of its liquid '
                "runs out and the rest stays. Name the tank in the case to flood all of it."
            )
    return Case(name, kept, holed, flooded)


def _volumes(*compartments: Compartment) -> list[float]:
    return [it.solid.volume for it in compartments]


def _generated(context: BuildContext, arrangement: Arrangement) -> list[list[Compartment]]:
    wanted = context.keys.subdivision.generate
    if wanted is None:
        return []
    if not arrangement.all:
        raise InputError(
            "there is nothing to generate cases from. Add bulkheads, compartments, tanks or holds.",
            place="subdivision.generate",
        )
    singles = [[it] for it in arrangement.all]
    if wanted == "compartments":
        return singles
    gap = 0.005 * context.keys.breadth
    return singles + [[a, b] for a, b in combinations(arrangement.all, 2) if _adjacent(a, b, gap)]


def _adjacent(first: Compartment, second: Compartment, gap: float) -> bool:
    """Whether they share a boundary, and not just an edge: moved a little, the one then cuts into the other."""
    if not first.near(second, gap):
        return False
    least = 0.002 * gap * min(_volumes(first, second)) ** (2 / 3)
    moves = [tuple(sign * gap * axis) for axis in np.eye(3) for sign in (1, -1)]
    return any((first.manifold.translate(move) ^ second.manifold).volume() > least for move in moves)
