"""Numbers and units as people write them, and their values in metres, tonnes and degrees."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

# Numbers: either decimal mark, thousands separators, typographic signs.

_MINUS = str.maketrans(dict.fromkeys("−–—‐‑", "-") | {"’": "'", "′": "'", "″": '"', "”": '"'})
_PLAIN = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([., '])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)([.,])[0-9]*)?")
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_LEADING = re.compile(r"([+-]? ?[0-9.,]+(?:[ '][0-9]{3}(?![0-9])[0-9.,]*)*(?:[eE][+-]?[0-9]+)?) ?(.*)")
_OTHER = {".": ",", ",": "."}
LONGEST = 60


class AmbiguousNumber(ValueError):
    """Such as 1,250 in a file that does not show which mark is its decimal one."""

    def __init__(self, text: str) -> None:
        whole, decimal = re.sub("[.,]", "", text), text.replace(",", ".")
        super().__init__(f'"{text}" could mean {whole} or {float(decimal):g}. Write {whole}, or {decimal}0.')


def split_number(text: str) -> tuple[str, str]:
    """The figure that `text` begins with, and what follows it: "12,5 m" gives "12,5" and "m"."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", re.sub("(?<=[0-9])[²³¹¼½¾]", "?", text).translate(_MINUS))
    found = _LEADING.fullmatch(text) if len(text) <= LONGEST else None
    return (re.sub("^([+-]) ", r"\1", found[1]), found[2]) if found else ("", text)


def parse_number(figure: str, decimal: str | None = None) -> float | None:
    """The finite value of a figure, or None if it is not one. `decimal` settles the likes of 1,250."""
    if either := _EITHER.fullmatch(figure):
        if decimal is None:
            raise AmbiguousNumber(figure)
        figure = figure.replace(either[1], "." if either[1] == decimal else "")
    elif grouped := _GROUPED.fullmatch(figure):
        figure = figure.replace(grouped[1], "")
    elif not _PLAIN.fullmatch(figure):
        return None
    value = float(figure.replace(",", "."))
    return value if math.isfinite(value) else None


def doubtful_mark(figure: str) -> str | None:
    """The mark in a figure such as 1,250, which may be a decimal mark or stand between thousands."""
    either = _EITHER.fullmatch(figure)
    return either[1] if either else None


def decimal_marks(figures: Iterable[str]) -> set[str]:
    """The decimal marks that these figures prove to be in use."""
    marks: set[str] = set()
    for figure in figures:
        if _EITHER.fullmatch(figure):
            continue
        if grouped := _GROUPED.fullmatch(figure):
            marks.update(grouped[2] or _OTHER.get(grouped[1], ""))
        elif _PLAIN.fullmatch(figure):
            marks.update(mark for mark in ".," if mark in figure[:-1])
    return marks


# Units in headings and cells.

FOOT = 0.3048
INCH = FOOT / 12
LONG_TON = 1.0160469088
SHORT_TON = 0.90718474
POUND = SHORT_TON / 2000
US_GALLON = 231 * INCH**3


class Measure(NamedTuple):
    """A kind of quantity. `units` gives the factor of each spelling, the project's own unit first."""

    name: str
    units: dict[str, float]

    @property
    def own(self) -> str:
        return next(iter(self.units))

    def factor(self, unit: str) -> float | None:
        """What one `unit` is in the project's unit; None if it is not a unit of this measure."""
        return self.units.get(unit_key(unit))

    def refusal(self, unit: str) -> str:
        """Why `unit` cannot be used, and what can."""
        if "ton" in unit_key(unit):
            return f'"{unit}" may mean metric, long or short tons. Write t, LT or ST.'
        quantity = self.name.replace("mass", "weight")
        return f'"{unit}" is not a unit of {quantity}. Use one of: {", ".join(list(self.units)[:7])}.'


_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": INCH}
_MASSES = {"t": 1.0, "kg": 0.001, "lt": LONG_TON, "st": SHORT_TON, "lb": POUND}
_MOMENTS = {
    spelling: _MASSES[mass] * _LENGTHS[arm]
    for mass, arm in (("t", "m"), ("lt", "ft"), ("kg", "m"), ("st", "ft"), ("lb", "ft"))
    for spelling in (mass + arm, arm + mass)
}


def _per_length(units: dict[str, float]) -> dict[str, float]:
    """Each unit for one centimetre, metre, inch or foot, as so much for one centimetre."""
    return {
        f"{name}/{per}": factor * 0.01 / _LENGTHS[per]
        for name, factor in units.items()
        for per in ("cm", "m", "in", "ft")
    }


LENGTH = Measure("length", _LENGTHS | {"'": FOOT, '"': INCH, "dm": 0.1})
MASS = Measure("mass", _MASSES | {"mt": 1.0})
AREA = Measure("area", {"m2": 1.0, "ft2": FOOT**2})
VOLUME = Measure("volume", {"m3": 1.0, "l": 0.001, "ft3": FOOT**3, "usgal": US_GALLON, "bbl": 42 * US_GALLON})
INERTIA = Measure("moment of area or volume", {"m4": 1.0, "ft4": FOOT**4})
MOMENT = Measure("moment", _MOMENTS | {"mtm": 1.0})
DENSITY = Measure(
    "density",
    {
        "t/m3": 1.0,
        "kg/m3": 0.001,
        "kg/l": 1.0,
        "g/cm3": 1.0,
        "lb/ft3": POUND / FOOT**3,
        "lt/ft3": LONG_TON / FOOT**3,
        "mt/m3": 1.0,
    },
)
STOWAGE = Measure(
    "stowage factor", {"m3/t": 1.0, "ft3/lt": FOOT**3 / LONG_TON, "ft3/t": FOOT**3, "m3/mt": 1.0}
)
IMMERSION = Measure("mass to immerse", _per_length({"t": 1.0, "lt": LONG_TON, "mt": 1.0}))
TRIM_MOMENT = Measure("moment to change trim", _per_length(MOMENT.units))
ANGLE = Measure("angle", {"deg": 1.0, "rad": math.degrees(1)})
PERCENT = Measure("share", {"%": 1.0})
NUMBER = Measure("a plain number", {"": 1.0})

_SPELLINGS = [
    (re.compile(rf"(?<![^\W\d])(?:{written})(?![^\W\d])"), meant)
    for written, meant in (
        (r"long ?tons?|l ?tons?|lts|ltsw", "lt"),
        (r"short ?tons?|s ?tons?", "st"),
        (r"metric ton(?:ne)?s?|tonnes?|te|т", "t"),
        (r"тм", "tm"),
        (r"кг|kgs|kilo(?:gram)?s?", "kg"),
        (r"lbs|pounds?", "lb"),
        (r"centimet(?:re|er)s?|см", "cm"),
        (r"millimet(?:re|er)s?|мм", "mm"),
        (r"met(?:re|er)s?|mtrs?|м", "m"),
        (r"feet|foot", "ft"),
        (r"inch(?:es)?|ins", "in"),
        (r"lit(?:re|er)s?|ltrs?|л", "l"),
        (r"cbm|cu(?:b|bic)? ?m", "m3"),
        (r"cu(?:b|bic)? ?ft|cft", "ft3"),
        (r"sq(?:uare)? ?m", "m2"),
        (r"sq(?:uare)? ?ft", "ft2"),
        (r"degrees?|degs|град", "deg"),
        (r"per ?cent|pct", "%"),
        (r"per", "/"),
    )
]


def words(text: str) -> list[str]:
    """The words and signs of a heading in lower case: "L.C.G. (m)" gives lcg and m."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("№", " no ")).casefold()
    text = re.sub(
        r"(?<![^\W_])((?:[a-z]\.){2,}[a-z]?)(?![a-z])", lambda dotted: dotted[1].replace(".", "") + " ", text
    )
    return re.findall(r"[^\W_]+|[%'\"/+⊗∆∇]", text.replace("°", " deg "))


def unit_key(unit: str) -> str:
    """One spelling for each unit: "tonne·m per cm" gives tm/cm."""
    text = " ".join(words(unit))
    for written, meant in _SPELLINGS:
        text = written.sub(meant, text)
    return text.replace(" ", "").replace("/1", "/")


def is_unit(text: str) -> bool:
    """Whether the text is a unit of anything that a ship's sheets hold."""
    key = unit_key(text)
    measures = (LENGTH, MASS, AREA, VOLUME, INERTIA, MOMENT, DENSITY, STOWAGE, ANGLE, PERCENT)
    return key in ("ton", "tons") or any(key in measure.units for measure in measures)


def feet_and_inches(metres: float) -> str:
    """A length to the nearest quarter of an inch, such as 12' 6.25"."""
    feet, quarters = divmod(round(abs(metres) / INCH * 4), 48)
    return f"{'-' if metres < 0 and (feet or quarters) else ''}{feet}' {quarters / 4:g}\""


def round_step(rough: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that is no more than `rough`."""
    power = 10.0 ** math.floor(math.log10(rough))
    return max(factor * power for factor in (1, 2, 5) if factor * power <= rough * (1 + 1e-9))
