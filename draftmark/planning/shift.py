"""How far to shift a weight, or how much from one space to another, for a wanted trim or heel."""

from dataclasses import dataclass, replace
from typing import Any

from draftmark.planning import wording
from draftmark.planning.answer import Answer
from draftmark.planning.places import Point, Stow
from draftmark.planning.search import resolution, setting_for, tidy
from draftmark.planning.target import Target
from draftmark.planning.trials import assessed, is_unstable, next_step, not_met, unused_name, weighed
from draftmark.text.figures import Units
from onboard.assessment import Assessment
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.weight import Weight
from onboard.wording import name_key, side_name, suggestion

LOLL = (
    "Shift nothing: GM is negative, so this is a loll and not a list. Lower G first. Ask for ballast advice."
)
_PASSES = 3  # trim and heel hardly affect each other


@dataclass(frozen=True, kw_only=True)
class ShiftAnswer(Answer):
    """`forward` and `to_starboard` are in metres; `to` names the space, for a shift between two."""

    QUESTION = "shift"

    target: Target
    name: str
    mass: float
    forward: float = 0.0
    to_starboard: float = 0.0
    to: str | None = None
    lolls: bool = False

    def _work(self, units: Units) -> str:
        amount = wording.mass(self.mass, units)
        if self.to:
            return f"shift {amount} from {self.name} to {self.to}" if self.mass else "shift nothing"
        ways = (
            (self.forward, "forward" if self.forward > 0 else "aft"),
            (self.to_starboard, f"to {side_name(self.to_starboard)}"),
        )
        moves = [f"{wording.length(abs(far), units)} {way}" for far, way in ways if far]
        return f"shift {self.name} ({amount}) {wording.listed(moves)}" if moves else "shift nothing"

    def advice(self, units: Units) -> str:
        if self.lolls:
            return LOLL
        wanted, work = wording.target_words(self.target, units), self._work(units)
        broken = (
            f" But that does not meet every limit: {wording.limit_names(self.in_the_way)}."
            if self.in_the_way
            else ""
        )
        if self.reached:
            return f"For {wanted}: {work}.{broken}"
        found = wording.target_words(self.target, units, self.result)
        return f"This shift cannot give {wanted}. The nearest: {work}, for {found}.{broken}"

    def figures(self) -> dict[str, Any]:
        keys = ("name", "mass", "forward", "to_starboard", "to")
        return {"target": self.target.wanted} | {key: getattr(self, key) for key in keys}


def _checked(condition: Condition, target: Target) -> Target:
    """Upright, unless something else is wanted."""
    target.check(condition.ship)
    if len(target.wanted.keys() - {"heel"}) > 1:
        raise InputError("a shift does not change the displacement. Give the trim or one draft, not both.")
    return target if target.wanted else Target(heel=0.0)


def _answer(result: Assessment, target: Target, name: str, mass: float) -> ShiftAnswer:
    lolls = is_unstable(result)
    return ShiftAnswer(
        condition=result.condition,
        result=result,
        reached=target.reached(result) and not lolls,
        in_the_way=not_met(result),
        target=target,
        name=name,
        mass=mass,
        lolls=lolls,
    )


def _aboard(condition: Condition, name: str) -> Weight:
    """The last row of that name. Its mass counts only if no other row has taken it off again."""
    rows = [it for it in condition.aboard() if name_key(it.name) == name_key(name)]
    if not any(it.mass > 0 for it in rows):
        hint = suggestion(name, [it.name for it in condition.aboard() if it.mass > 0])
        raise InputError(f'no weight named "{name}" is aboard.{hint or " Name a row of the condition."}')
    left: dict[tuple[float, ...], tuple[Weight, float]] = {}
    for row in rows:
        centre = (row.lcg, row.tcg, row.vcg)
        left[centre] = row, left.get(centre, (row, 0.0))[1] + row.mass
    standing = [(row, mass) for row, mass in left.values() if mass > 1e-9]
    if len(standing) != 1 or abs(sum(it.mass for it in rows) - standing[0][1]) > 1e-6:
        raise InputError(
            f'"{name}" is in several places, or is no longer aboard. Give the weight and its place.'
        )
    row, mass = standing[0]
    if mass == row.mass:
        return row
    return condition.with_weights([]).add(row.name, **(row.entry | {"mass": mass}))


class _Mover:
    """A whole row gets another place, unless that would alter the ship before the plan begins.

    Anything else is taken off in one row and put on in another.
    """

    def __init__(self, base: Condition, what: str | Point, mass: float | None, as_step: bool) -> None:
        self._base, self._step = base, next_step(base, as_step)
        self._row: Weight | None = None
        self._by_place = isinstance(what, Point)
        self._columns: dict[str, Any] = {}
        if isinstance(what, Point):
            what.check(base.ship)
            self.name, self.point, most = unused_name(base, "Shifted weight"), what, 1e6
            if mass is None:
                raise InputError("the weight to shift from that place is not given. Give it in tonnes.")
        else:
            row = _aboard(base, what)
            if row.space:
                raise InputError(f'"{row.name}" is a tank or hold. Name the one to shift its contents to.')
            self.name, self.point, most = row.name, Point(row.lcg, row.tcg, row.vcg), row.mass
            self._columns = {key: it for key, it in row.entry.items() if key != "step"}
            movable = not as_step and (row.step or not base.steps) and row in base.weights
            self._row = row if movable and mass in (None, most) else None
        self.mass = most if mass is None else mass
        if not 0 < self.mass <= most:
            raise InputError(
                f"the weight to shift is {self.mass:g} t. Give more than 0 and at most {most:g} t."
            )
        self._columns = self.point.columns(self.mass) | self._columns | {"mass": self.mass}

    @property
    def spans(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """How far it can go lengthwise and across, and still stand aboard."""
        ship, columns = self._base.ship, self._columns
        aft, fore = columns.get("aft", self.point.x), columns.get("fore", self.point.x)
        half, y = ship.breadth / 2, self.point.y
        return (min(-aft, 0.0), max(ship.lpp - fore, 0.0)), (min(-half - y, 0.0), max(half - y, 0.0))

    def moved(self, forward: float, to_starboard: float) -> Condition:
        condition, columns = self._base.copy(), self._columns
        if not (forward or to_starboard):
            return condition
        moves = {"lcg": forward, "aft": forward, "fore": forward, "tcg": to_starboard}
        there = {key: round(columns[key] + far, 6) for key, far in moves.items() if key in columns}
        if self._row:
            condition.replace(self._row, **there)
        else:
            shape = {
                key: columns[key] for key in ("lcg", "tcg", "vcg", "aft", "fore", "role") if key in columns
            }
            # A weight that is known by its place alone is there on the user's word, which the report will say.
            confirmed = "yes" if self._by_place else columns.get("confirmed")
            condition.add(self.name, **shape, mass=-self.mass, step=self._step, confirmed=confirmed)
            # The first row's windage still counts, at the same height.
            there |= {
                key: it for key, it in (("windage", 0.0), ("top", columns.get("top"))) if key in columns
            }
            condition.add(self.name, **(shape | there), mass=self.mass, step=self._step)
        return condition


def shift_weight(
    condition: Condition, what: str | Point, target: Target, mass: float | None = None, as_step: bool = False
) -> ShiftAnswer:
    """`what` is a row's name or a place; `mass` is the part of it to shift. It stays at its height."""
    base, target = weighed(condition), _checked(condition, target)
    mover = _Mover(base, what, mass, as_step)
    start = _answer(assessed(base), target, mover.name, mover.mass)
    if start.lolls:
        return start
    move = [0.0, 0.0]
    for _ in range(_PASSES):
        for name, wanted in target.wanted.items():
            axis = int(name == "heel")

            def made(far: float, axis: int = axis) -> Condition:
                return mover.moved(*(far if n == axis else it for n, it in enumerate(move)))

            move[axis] = round(setting_for(made, name, wanted, mover.spans[axis], move[axis]), 3) + 0.0
    answer = _answer(assessed(mover.moved(*move)), target, mover.name, mover.mass)
    return replace(answer, forward=move[0], to_starboard=move[1], lolls=False)


def shift_between(
    condition: Condition, names: tuple[str, str], target: Target, as_step: bool = False
) -> ShiftAnswer:
    """Cargo from one hold to another, or liquid from one tank to another of its kind."""
    base, target = weighed(condition), _checked(condition, target)
    if len(target.wanted) > 1:
        raise InputError(
            "a shift between two spaces can have only one target. Give the trim, a draft or the heel."
        )
    source, sink = (base.ship.space(name) for name in names)
    if source is sink or (source.is_tank, source.kind) != (sink.is_tank, sink.kind):
        raise InputError(
            f'nothing can be shifted from "{source.name}" to "{sink.name}". '
            "Name two holds, or two tanks of one kind."
        )
    _aboard(base, source.name)
    out = Stow(base, source)
    into = Stow(base, sink, out.density)
    step, unit = next_step(base, as_step), resolution(base.ship) / 10
    start = replace(_answer(assessed(base), target, source.name, 0.0), to=sink.name)
    if start.lolls:
        return start

    def made(mass: float) -> Condition:
        trial = base.copy()
        out.add(trial, -mass, step)
        into.add(trial, mass, step)
        return trial

    most = min(out.held, into.room)
    ((name, wanted),) = target.wanted.items()
    mass = min(tidy(setting_for(made, name, wanted, (0.0, most), 0.0), unit), most)
    return replace(_answer(assessed(made(mass)), target, source.name, mass), to=sink.name, lolls=False)
