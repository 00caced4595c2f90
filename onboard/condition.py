"""A loading condition: weights aboard, weights still to come in numbered steps, and the water outside."""

from onboard.errors import InputError
from onboard.floating.loading import with_levels_corrected
from onboard.plausibility import doubt_of
from onboard.weight import AMOUNTS, make_weight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from onboard.ship import Ship
    from onboard.weight import Weight

SEA_WATER = 1.025
WATER_DENSITIES = (0.95, 1.3)  # t/m3: from hot fresh water to a salt lake
STORED_VERSION = 1


class Condition:
    """The lightship is always included, and a space with no weight is empty.

    `left_out` is what its file held and the reader did not use: each a dict of `place`, `text` and `reason`.
    `fixed` is for a board, which gets a cargo's rows summed and its margins as results. Any edit voids those.
    """

    left_out: "Sequence[Any]" = ()
    fixed: "dict[str, Any] | None" = None
    is_moment = False  # of a plan: its rows keep their step numbers, but nothing is still to come

    def __init__(self, ship: "Ship", density: float = SEA_WATER, name: str = "") -> None:
        self.ship = ship
        self.name = name
        self.density = density
        self.weights: list[Weight] = []
        self.voyage: dict[str, Any] = {}

    @property
    def density(self) -> float:
        """Of the water outside, in t/m3."""
        return self._density

    @density.setter
    def density(self, density: float) -> None:
        low, high = WATER_DENSITIES
        if not (isinstance(density, (int, float)) and low <= density <= high):
            raise InputError(f"the water's density is {density}. Give it in t/m3, from {low} to {high}.")
        self._density = density

    def set_voyage(self, key: str, value: "Any") -> None:
        """Set one of `onboard.voyage.SETTINGS`; None takes it away."""
        from onboard.voyage import checked

        key = "headroom" if key == "air_draft_limit" else key
        if value is None:
            self.voyage.pop(key, None)
        else:
            self.voyage[key] = checked(key, value)
        self._edited()

    def add(self, name: str, **columns: "Any") -> "Weight":
        """Add one row. The keywords are the condition file's columns."""
        weight = make_weight(self.ship, name, columns)
        self._refuse_second(weight, None)
        self.weights.append(weight)
        self._edited()
        return weight

    def fill(self, name: str, **columns: "Any") -> "Weight":
        """Set what a tank or hold holds, in place of its row in the same step if it has one."""
        space = self.ship.space(name)
        for weight in self.weights:
            if weight.space is space and weight.step == columns.get("step"):
                return self.replace(weight, **columns)
        return self.add(name, **columns)

    def replace(self, weight: "Weight", **changes: "Any") -> "Weight":
        """Change some columns of a row, or its `name`. None clears a column; a new amount clears the old.

        A confirmation was given for one doubt, and does not pass on to another.
        """
        columns = dict(weight.columns)
        if any(changes.get(key) is not None for key in AMOUNTS):
            columns = {key: value for key, value in columns.items() if key not in AMOUNTS}
        columns.update(changes)
        changed = make_weight(self.ship, columns.pop("name", weight.name), columns)
        inherited = (
            "confirmed" in changed.entry and "confirmed" not in changes and changed.entry != weight.entry
        )
        if inherited and (changed.mass < 0 or doubt_of(self.ship, changed) != doubt_of(self.ship, weight)):
            del changed.entry["confirmed"]
            changed.columns.pop("confirmed", None)
        self._refuse_second(changed, weight)
        self.weights[self.weights.index(weight)] = changed
        self._edited()
        return changed

    def remove(self, weight: "Weight") -> None:
        self.weights.remove(weight)
        self._edited()

    def _edited(self) -> None:
        if self.fixed:
            self.fixed = dict(self.fixed, void=True)

    def _refuse_second(self, weight: "Weight", replaced: "Weight | None") -> None:
        if weight.space is None:
            return
        for other in self.weights:
            if other.space is weight.space and other.step == weight.step and other is not replaced:
                raise InputError(
                    f'"{weight.name}" is filled twice. Give its whole contents in one row, or number the steps.'
                )

    def copy(self) -> "Condition":
        return self.with_weights(list(self.weights))

    def with_weights(self, weights: "list[Weight]") -> "Condition":
        """The same ship, water and voyage, with other weights."""
        other = Condition(self.ship, self.density, self.name)
        other.voyage = dict(self.voyage)
        other.weights = weights
        if self.left_out:
            other.left_out = self.left_out
        if self.fixed:
            other.fixed = self.fixed
        if self.is_moment:
            other.is_moment = True
        return other

    @property
    def steps(self) -> "list[int]":
        return sorted({weight.step for weight in self.weights if weight.step is not None})

    def aboard(self, last_step: "int | None" = None) -> "list[Weight]":
        """The weights aboard after a step, or after them all: of a space's rows, only the latest."""
        weights = self.weights
        if last_step is not None:
            weights = [weight for weight in weights if (weight.step or 0) <= last_step]
        latest: dict[int, int] = {}
        for weight in weights:
            if weight.space and weight.step:
                latest[weight.space.index] = max(weight.step, latest.get(weight.space.index, 0))
        return [w for w in weights if w.space is None or (w.step or 0) == latest.get(w.space.index, 0)]

    def at_step(self, step: int, fraction: float = 1.0) -> "Condition":
        """The ship with the earlier steps done and this share of this one. Step 0 is before them all."""
        plan = with_levels_corrected(self)
        if fraction >= 1:
            weights = plan.aboard(step)
        else:
            running = [weight for weight in plan.weights if weight.step == step] if fraction > 0 else []
            weights = part_way(self.ship, plan.aboard(max(step - 1, 0)), running, fraction)
        moment = self.with_weights(weights)
        moment.is_moment = True
        return moment

    def to_dict(self) -> "dict[str, Any]":
        """Plain data for JSON, holding each row as it was entered."""
        data = {
            "version": STORED_VERSION,
            "name": self.name,
            "density": self.density,
            "voyage": dict(self.voyage),
            "weights": [[weight.name, dict(weight.columns)] for weight in self.weights],
        }
        return dict(data, fixed=self.fixed) if self.fixed else data

    @classmethod
    def from_dict(cls, ship: "Ship", data: "dict[str, Any]") -> "Condition":
        if data["version"] > STORED_VERSION:
            raise InputError("the condition was saved by a newer Draftmark. Update Draftmark.")
        condition = cls(ship, data["density"], data["name"])
        for key, value in data["voyage"].items():
            condition.set_voyage(key, value)
        for name, columns in data["weights"]:
            condition.add(name, **columns)
        if "fixed" in data:
            condition.fixed = data["fixed"]
        return condition


def part_way(ship: "Ship", before: "list[Weight]", rows: "list[Weight]", share: float) -> "list[Weight]":
    """`before`, with the same share done of each of a step's rows."""
    weights = list(before)
    for row in rows:
        earlier = [weight for weight in weights if row.space and weight.space is row.space]
        if earlier:
            weights.remove(earlier[0])
            columns = _between(earlier[0], row, share)
        else:
            columns = _with_mass(row, row.mass * share)
        weight = make_weight(ship, row.name, columns)
        ends = [it for it in [row] + earlier if "confirmed" not in it.entry and doubt_of(ship, it)]
        weight.doubt = ends[0].doubt if ends else ""
        weight.entry.pop("confirmed", None)
        if row.mass < 0 and "confirmed" in row.entry:
            weight.entry["confirmed"] = "yes"
        if row.cargo:
            weight.cargo = row.cargo
        weights.append(weight)
    return weights


def _with_mass(weight: "Weight", mass: float) -> "dict[str, Any]":
    columns = {key: value for key, value in weight.entry.items() if key not in AMOUNTS}
    columns["mass"] = mass
    if weight.density:
        columns["density"] = weight.density
    # The moment entered for a full tank says nothing of it half empty.
    space = weight.space
    if space and weight.liquid and weight.fsm is not None and columns["fsm"] != "max":
        volume = min(mass / (weight.density or 1.0), space.capacity)
        if not space.level_inertia(weight.volume or 0.0) and space.level_inertia(volume):
            del columns["fsm"]
    return columns


def _between(start: "Weight", end: "Weight", share: float) -> "dict[str, Any]":
    """A space on its way from one row's contents to another's: mass, volume and moments change evenly."""
    first, last = start.mass * (1 - share), end.mass * share
    mass = first + last
    columns = _with_mass(end if end.mass else start, mass)
    columns["step"] = end.step
    if not (first and last):
        return columns
    by_height = start.volume is None or end.volume is None
    if start.volume is None or end.volume is None:
        columns.pop("density", None)
    else:
        columns["density"] = mass / (start.volume * (1 - share) + end.volume * share)
    for key in ("lcg", "tcg", "vcg"):
        if by_height or key in start.entry or key in end.entry:
            columns[key] = (first * getattr(start, key) + last * getattr(end, key)) / mass
    if "aft" in columns and "lcg" in columns:
        columns["aft"] = min(columns["aft"], columns["lcg"])
        columns["fore"] = max(columns["fore"], columns["lcg"])
    return columns
