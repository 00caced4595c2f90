"""One weight, and how a row of a condition as entered becomes one."""

import math

from onboard.errors import InputError
from onboard.wording import suggestion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.ship import Ship
    from onboard.space import Space
    from onboard.tables.grid import Numbers

GRAVITY = 9.81  # m/s2, as the rules give it; and so the kN in one tonne


class Weight:
    """Never changed once a condition holds it, so conditions share weights freely.

    The class attributes are the defaults; leaving them off the instance saves the board's heap.
    """

    entry: "dict[str, Any]" = {}  # the columns as they were entered
    step: "int | None" = None
    aft: "float | None" = None
    fore: "float | None" = None
    fsm: "float | None" = None  # t·m; where given, it stands in for a liquid's real shift
    space: "Space | None" = None
    volume: "float | None" = None  # None for cargo that is known by its height alone
    density: "float | None" = None
    liquid = False
    # On a row of a kind of cargo: that kind, and the row as typed. `entry` is then the plain row that it gives.
    cargo: "tuple[Any, dict[str, Any]] | None" = None
    level_doubt: "str | None" = None  # set once a level is corrected for good: empty, or why it could not be
    # Worked out when first needed:
    doubt: "str | None" = None
    free_surfaces: "tuple[float, float] | None" = None

    def __init__(self, name: str, mass: float, centre: "Numbers") -> None:
        self.name = name
        self.mass = mass
        self.lcg, self.tcg, self.vcg = centre

    @classmethod
    def in_space(cls, space: "Space", volume: float, density: float, liquid: bool) -> "Weight":
        """Level contents of a tank or hold. Liquid in a hold is free water."""
        contents = space.contents(volume)
        weight = cls(space.name, volume * density, (contents.lcg, contents.tcg, contents.vcg))
        weight.space, weight.volume, weight.density, weight.liquid = space, volume, density, liquid
        return weight

    @property
    def columns(self) -> "dict[str, Any]":
        """The row that makes this weight again."""
        return self.cargo[1] if self.cargo else self.entry

    @property
    def fill(self) -> "float | None":
        """Per cent of the space's volume."""
        if self.space is None or self.volume is None:
            return None
        return 100 * self.volume / self.space.capacity


# From one row of a condition to a weight, or to an error that says what is wrong with the row.

AMOUNTS = ("mass", "fill", "sounding", "ullage")
_FOR_RULES = ("role", "windage", "top")
_OF_WEIGHT = ("mass", "lcg", "tcg", "vcg", "aft", "fore", "fill", "sounding", "ullage", "density", "fsm")
COLUMNS = _OF_WEIGHT + ("step",) + _FOR_RULES + ("confirmed",)
YES, NO = ("yes", "true", "y", "on", "1"), ("no", "false", "n", "off", "0")
ROLES = ("general", "grain", "timber", "hook")
_LARGEST = 1e7
_DENSITIES = (0.05, 23.0)  # t/m3: from liquid hydrogen to the heaviest metal
_ROUNDING = 1.001  # a full space's mass, rounded up, is still a full space


def make_weight(ship: "Ship", name: str, columns: "dict[str, Any]") -> Weight:
    if not isinstance(name, str) or not name.strip():
        raise InputError("a weight has no name. Give each one a name.")
    name = name.strip()
    for kind in ship.cargo:
        if any(columns.get(key) is not None for key in kind.fields):
            typed = {key: value for key, value in columns.items() if value is not None}
            weight = make_weight(ship, name, kind.plain_row(name, typed))
            weight.cargo = kind, typed
            return weight
    entry = {key: _checked(name, key, value) for key, value in columns.items() if value is not None}
    if entry.get("confirmed") == "no":
        del entry["confirmed"]
    by_level = "fill" in entry or "sounding" in entry or "ullage" in entry
    space = ship.space(name) if by_level else ship.find_space(name)
    weight = _in_space(space, entry) if space else _loose(ship, name, entry)
    weight.entry, weight.doubt = entry, None  # to add an attribute later would cost a board a millisecond
    for key in ("step", "aft", "fore"):
        if key in entry:
            setattr(weight, key, entry[key])
    _check_spread(weight)
    role = entry.get("role")
    if space and (role == "hook" or (role and space.is_tank)):
        raise InputError(f'"{name}" is a tank or hold, so its role cannot be {role}. Leave it empty.')
    if entry.get("top", weight.vcg) < weight.vcg:
        raise _wrong(name, "top", "is below its vcg. Give both in metres above the baseline.")
    return weight


def _word(key: str) -> str:
    """A column's name in a message."""
    return "weight" if key == "mass" else key


def _wrong(name: str, key: str, problem: str) -> InputError:
    return InputError(f'"{name}": {_word(key)} {problem}', key=key)


def _checked(name: str, key: str, value: "Any") -> "Any":
    if key not in COLUMNS:
        raise InputError(f'"{name}": a weight has no "{key}".{suggestion(key, COLUMNS)}')
    if key == "fsm" and value == "max":
        return value
    if key == "confirmed":
        word = str(value).strip().lower()
        if word not in YES + NO:
            raise _wrong(name, key, f'is "{value}". Write yes, or nothing.')
        return "yes" if word in YES else "no"
    if key == "role":
        role = str(value).strip().lower()
        if role not in ROLES:
            raise _wrong(name, key, f'is "{value}". Write one of {", ".join(ROLES)}, or nothing.')
        return role
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not abs(number) < _LARGEST:
        raise _wrong(name, key, f"is {value}. Give an ordinary number.")
    if key == "step":
        if number < 1 or number != int(number):
            raise _wrong(name, key, f"is {value}. Number steps 1, 2, 3; leave it empty if aboard.")
        return int(number)
    if key == "density" and not _DENSITIES[0] <= number <= _DENSITIES[1]:
        raise _wrong(name, key, f"is {value}. Give it in t/m3, such as 1.025.")
    if number < 0 and key in ("fill", "sounding", "ullage", "fsm", "windage"):
        raise _wrong(name, key, f"is {value}. It cannot be less than 0.")
    return number


def _loose(ship: "Ship", name: str, entry: "dict[str, Any]") -> Weight:
    missing = [key for key in ("mass", "lcg", "vcg") if key not in entry]
    if missing:
        hint = ship.suggest_space(name) if "lcg" in missing else ""
        keys = " and ".join([_word(key) for key in missing])
        raise InputError(f'"{name}" is not a tank or hold, so it needs {keys}. Nothing is assumed.{hint}')
    if entry.get("fsm") == "max":
        raise InputError(f'"{name}" is not a tank, so its fsm cannot be "max". Give the moment in t·m.')
    weight = Weight(name, entry["mass"], (entry["lcg"], entry.get("tcg", 0.0), entry["vcg"]))
    if "fsm" in entry:
        weight.fsm = entry["fsm"]
    return weight


def _in_space(space: "Space", entry: "dict[str, Any]") -> Weight:
    given = [key for key in AMOUNTS if key in entry]
    if not given:
        raise InputError(f'"{space.name}" has no contents. Give its weight, fill, sounding or ullage.')
    if entry.get("mass", 0) < 0:
        raise InputError(f'"{space.name}": the weight is negative. Give what the space holds after the step.')
    density = entry.get("density", space.density)
    volumes = [_volume(space, key, entry[key], density) for key in given if density or key != "mass"]
    if volumes and max(volumes) - min(volumes) > 0.01 * space.capacity:
        keys = " and ".join([_word(key) for key in given])
        raise InputError(f'"{space.name}": its {keys} disagree. Give only one of them.')
    if density is None and volumes and volumes[0] > 0 and "mass" in entry:
        density = entry["mass"] / volumes[0]
    if density:
        weight = Weight.in_space(space, min(volumes[0], space.capacity), density, space.is_tank)
        weight.mass = entry.get("mass", weight.mass)
    else:
        weight = _stowed(space, entry, volumes)
    for key in ("lcg", "tcg", "vcg", "fsm"):
        if key in entry:
            setattr(weight, key, entry[key])
    if entry.get("fsm") == "max":
        weight.fsm = space.greatest_inertia() * (density or 0.0)
    return weight


def _stowed(space: "Space", entry: "dict[str, Any]", volumes: "list[float]") -> Weight:
    """Cargo of unknown density stands at the hold's own centre, at the height given."""
    mass = entry.get("mass", 0.0)
    if any(volumes):
        raise InputError(f'"{space.name}": the level gives no weight without a density. Add the density.')
    if mass and "vcg" not in entry:
        raise InputError(f'"{space.name}": the height of the cargo is not known. Give its density or vcg.')
    whole = space.contents(space.capacity)
    weight = Weight(space.name, mass, (whole.lcg, whole.tcg, whole.vcg))
    weight.space = space
    if not mass:
        weight.volume = 0.0
    return weight


def _volume(space: "Space", key: str, amount: float, density: "float | None") -> float:
    most = {"mass": space.capacity * (density or 0.0), "fill": 100.0}.get(key, space.height)
    if amount > most * (1.0 if key == "fill" else _ROUNDING):
        unit = {"mass": "t", "fill": "%"}.get(key, "m")
        problem = f"{amount:g} {unit} is more than the space can take. Give at most {most:.2f} {unit}."
        raise _wrong(space.name, key, problem)
    if key in ("mass", "fill"):
        return space.capacity * amount / most
    return space.volume_at(amount if key == "sounding" else space.height - amount)


def _check_spread(weight: Weight) -> None:
    aft, fore = weight.aft, weight.fore
    if aft is None and fore is None:
        return
    if aft is None or fore is None:
        raise InputError(f'"{weight.name}" has only one of aft and fore. Give both ends, or neither.')
    if not aft <= weight.lcg <= fore:
        raise InputError(
            f'"{weight.name}": lcg {weight.lcg:g} is not between aft {aft:g} and fore {fore:g}. '
            "All three are metres forward of the aft perpendicular.",
            key="lcg",
        )
