"""A condition's settings: the names that they go by, their values in any unit, and what is nearly one."""

import math
import re
from typing import Any

from draftmark.files.conditions.columns import FIELDS
from draftmark.files.headings import Field
from draftmark.files.spelling import closest
from draftmark.files.tables import read_quantity, signed
from draftmark.files.units import (
    ANGLE,
    LENGTH,
    MOMENT,
    PERCENT,
    AmbiguousNumber,
    Measure,
    doubtful_mark,
    is_unit,
    split_number,
    words,
)
from onboard.condition import SEA_WATER, Condition
from onboard.errors import InputError
from onboard.voyage import SETTINGS, checked
from onboard.weight import NO, YES
from onboard.wording import one_slip_apart

SAVED_SHEET = "Condition"  # the name of the sheet in a workbook that Draftmark writes

_KNOT = 1852 / 3600
_SPEED = Measure(
    "speed",
    dict.fromkeys(("kn", "knots", "knot", "kts", "kt"), 1.0)
    | {"m/s": 1 / _KNOT, "km/h": 1 / 1.852, "kmh": 1 / 1.852, "kph": 1 / 1.852, "mph": 1.609344 / 1.852},
)
_TIME = Measure("time", dict.fromkeys(("s", "sec", "secs", "seconds"), 1.0))
_MEASURES = {"m": LENGTH, "t·m": MOMENT, "°": ANGLE, "%": PERCENT, "kn": _SPEED, "s": _TIME}
_SIGNED = {"m": "trim", "°": "y"}  # the axis of a setting that may be negative, by its unit

_OTHER_NAMES = {
    "name": "condition|condition name|condition's name",
    "density": "water density|sea water density|seawater density|dock water density|dock density|sea density"
    "|dockwater density|harbour water density",
    "harbour": "harbor",
    "zone": "load line|loadline zone|seasonal zone",
    "rules": "rule sets|rule set",
    "keel_clearance": "under keel clearance|ukc",
    "water_depth": "depth at berth|depth alongside|water depth at berth",
    "headroom": "headroom|air_draft_limit|air draught limit",
}
_HINTS = {
    "density": {"sg", "rho", "water", "gravity", "dens"},
    "harbour": {"port", "berth", "alongside", "sea"},
}
_FILLERS = ("of", "the", "in", "at")
_BEAUFORT = re.compile(r"beaufort|\bbft?\b|\dbft?\b|force|^f ?\d", re.IGNORECASE)


def _terms(text: str) -> list[str]:
    return [word for word in words(text) if word not in _FILLERS]


def _names() -> dict[str, str]:
    """Each name of a setting, and its key."""
    names = {name: key for key, others in _OTHER_NAMES.items() for name in others.split("|")}
    names |= {setting.label: key for key, setting in SETTINGS.items()}
    return names | {key: key for key in ("name", "density", *SETTINGS)}


_NAMES = _names()
_SPELLINGS = {
    "".join(terms): key for name, key in _NAMES.items() for terms in (_terms(name), sorted(_terms(name)))
}


def setting_named(text: str) -> tuple[str, str] | None:
    """The key that a text names, and the unit that follows the name: "Depth of water (ft)"."""
    if len(text) > 80:
        return None
    bracket = re.fullmatch(r"([^(\[]+)[(\[]([^)\]]+)[)\]]\W*", text)
    terms = _terms(text)
    for count in range(len(terms), 0, -1):
        key = _SPELLINGS.get("".join(terms[:count])) or _SPELLINGS.get("".join(sorted(terms[:count])))
        unit = " ".join(terms[count:])
        if key and (not unit or is_unit(unit) or _SPEED.factor(unit) or _TIME.factor(unit)):
            return key, unit
        if key and (_BEAUFORT.search(unit) or (bracket and _terms(bracket[1]) == terms[:count])):
            return key, unit
    return None


def value_of(key: str, unit: str, text: str, decimal: str | None = None) -> Any:
    """A setting's value as a condition stores it. `unit` is the one that stood beside its name."""
    if key == "name":
        return text
    text = text.strip('"“” ')
    if key == "density":
        density = _number(key, FIELDS["density"], unit, text, ".")
        if density is None:
            raise InputError(f'the water\'s density is "{text}". Give it in t/m3, such as 1.025.')
        return density
    setting = SETTINGS[key]
    if setting.kind != "number":
        return checked(key, text.rstrip("."))
    if setting.unit == "kn" and (_BEAUFORT.search(unit) or _BEAUFORT.search(text)):
        raise InputError(f"{key} is given as a Beaufort force, which is a range. Give it in knots.")
    measure = _MEASURES.get(setting.unit, Measure(setting.unit, {setting.unit: 1.0}))
    small = setting.most < 1000
    field = Field(measure, "", _SIGNED.get(setting.unit, "") if setting.least < 0 else "", small)
    mark = doubtful_mark(split_number(text)[0])
    number = _number(key, field, unit, text, "." if mark == "." and decimal != "," else None)
    return checked(key, text if number is None else number)


def _number(key: str, field: Field, unit: str, text: str, decimal: str | None) -> float | None:
    assert field.measure
    factor = field.measure.factor(unit) if unit else 1.0
    if factor is None:
        raise InputError(f"{key}: {field.measure.refusal(unit)}")
    try:
        reading = read_quantity(text, field, factor, decimal)
    except AmbiguousNumber as doubt:
        raise InputError(f"{key}: {doubt}") from None
    if reading and reading.toward:
        return signed(reading, "starboard") * (-1 if field.axis == "trim" else 1)  # trim is by the stern
    return reading.value if reading else None


def is_value_of(key: str, unit: str, text: str) -> bool:
    """Whether the text is a value that this setting can have."""
    try:
        value = value_of(key, unit, text)
    except InputError:
        return False
    return 0.99 <= value <= 1.04 if key == "density" else key != "name" and value != []


def is_prose(key: str, text: str) -> bool:
    """Whether what follows a setting's name is a sentence or a harbour's name, and no attempt at a value."""
    tokens = words(text)
    if key == "harbour" and tokens and len(tokens[0]) > 2 and tokens[0].isalpha():
        answers = (*YES, *NO, "not", "none", "nope", "sea", "limits")
        if not any(it in answers for it in tokens) and not one_slip_apart(tokens[0], "yes"):
            return True
    choices = SETTINGS[key].choices if key in SETTINGS else ()
    valued = {word for choice in choices for word in words(choice)} - {"is"}
    return len(tokens) > 2 and not (re.search(r"\d", text) or tokens[0] in YES or valued & set(tokens))


def likely_setting(name: str, text: str) -> str | None:
    """The key of the setting that an unknown name with this value was probably meant for."""
    terms = _terms(name)
    if not 0 < len(terms) <= 5:
        return None
    if "water" in terms and text.lower() in ("fresh", "brackish", "fw"):
        return "density"
    alike = closest(name, _NAMES, 0.8)
    if alike and _NAMES[alike] != "name" and (is_value_of(_NAMES[alike], "", text) or split_number(text)[0]):
        return _NAMES[alike]
    for key in ("density", *SETTINGS):
        kind = SETTINGS[key].kind if key in SETTINGS else "number"
        own = set(words(key)) if kind != "number" or "_" not in key else set()
        spelt = any(set(_terms(it)) <= set(terms) for it, meant in _NAMES.items() if meant == key)
        hinted = (own | _HINTS.get(key, set())) & set(terms) and (
            kind != "switch" or text.lower() in YES[:2] + NO[:2]
        )
        if (spelt or hinted or kind == "choice") and is_value_of(key, "", text):
            return key
    return None


def unknown_setting(name: str, likely: str | None) -> InputError:
    likely = likely or _NAMES.get(closest(name, _NAMES, 0.6) or "")
    offer = (
        f'Did you mean "{likely}"?' if likely else f"The settings are: name, density, {', '.join(SETTINGS)}."
    )
    remark = "If it is a remark, write it as a sentence."
    return InputError(f'there is no setting "{name[:60]}". {offer} {remark}')


class Settings:
    """Puts settings on a condition, each once. `small` are those figures that show a decimal mark.

    `roles` are those that the titles declare, such as grain, and `texts` the words that are not marked
    with #. Each has its place.
    """

    def __init__(self, condition: Condition) -> None:
        self._condition = condition
        self._given: dict[str, tuple[Any, str]] = {}
        self._hints: list[tuple[str, Any, InputError]] = []
        self._mentions: list[tuple[str, Any, InputError]] = []
        self.small: list[str] = []
        self.roles: list[tuple[str, str]] = []
        self.texts: list[tuple[str, str]] = []

    def hint(self, key: str, unit: str, text: str, doubt: InputError) -> None:
        """Words that may be meant as a setting. They are harmless if the condition has that value anyway."""
        self._hints.append((key, value_of(key, unit, text) if is_value_of(key, unit, text) else None, doubt))

    def mention(self, key: str, unit: str, text: str, doubt: InputError) -> None:
        """Words that only speak of a setting. They are also harmless if the file gives it any value."""
        self._mentions.append((key, value_of(key, unit, text), doubt))

    def limit_draft(self, text: str, doubt: InputError) -> None:
        """Words that limit the draft. They are harmless if the load line is as strict, or the depth is given."""
        if value_of("water_depth", "", text) < (self._condition.ship.summer_draft or math.inf) - 0.005:
            self._mentions.append(("water_depth", None, doubt))

    def doubts(self) -> list[InputError]:
        """Of the hints that differ from the settings, once all have been read."""
        unset = {key: False for key, setting in SETTINGS.items() if setting.kind == "switch"}
        values = unset | {"zone": "summer", "density": self._condition.density} | self._condition.voyage
        hints = self._hints + [each for each in self._mentions if each[0] not in self._given]
        differing = [(key, doubt) for key, value, doubt in hints if value is None or value != values.get(key)]
        return list({(key, doubt.place): doubt for key, doubt in reversed(differing)}.values())[::-1]

    def put(self, key: str, unit: str, text: str, place: str, decimal: str | None) -> None:
        value = value_of(key, unit, text, decimal)
        first, where = self._given.setdefault(key, (value, place))
        if first != value:
            raise InputError(f"{key} is {_written(value)} here, but {_written(first)} in {where}. Keep one.")
        if key == "name":
            self._condition.name = value
        elif key == "density":
            self._condition.density = value
            self.small += [text] if "," in text and not unit else []
        else:
            self._condition.set_voyage(key, value)


def setting_lines(condition: Condition, default_name: str) -> list[str]:
    """The lines that read back as this condition's name, water and voyage."""
    settings: dict[str, object] = {}
    if condition.name and condition.name != default_name:
        settings["name"] = condition.name
    if condition.density != SEA_WATER:
        settings["density"] = condition.density
    return [f"# {key} = {_written(value)}" for key, value in (settings | condition.voyage).items()]


def _written(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list | tuple):
        return ", ".join(map(_written, value))
    return str(value)
