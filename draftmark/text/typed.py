"""Figures as a mate types them: 12,5 or 850 LT or 12' 6" or 1.2 P."""

from draftmark.files.headings import Field
from draftmark.files.tables import read_quantity, signed
from draftmark.files.units import ANGLE, DENSITY, LENGTH, MASS, MOMENT, NUMBER, PERCENT, AmbiguousNumber
from draftmark.text.figures import Units
from onboard.errors import InputError

_MEASURES = {"m": LENGTH, "t": MASS, "t·m": MOMENT, "%": PERCENT, "°": ANGLE, "t/m3": DENSITY}
_POSITIVE = {"y": "starboard", "trim": "aft"}
_LETTERS = {"y": "PS", "trim": "FA"}
_EXAMPLES = {"y": "1.2 P or 1.2 S", "trim": "0.5 A (by the stern) or 0.5 F", "": "12.5"}


def worth(unit: str, units: Units) -> float:
    """What one of the unit on the screen is in the metric one."""
    return _MEASURES.get(unit, NUMBER).factor(units.name(unit)) or 1.0


def read_figure(text: str, unit: str, units: Units, axis: str = "") -> float:
    """In the metric `unit`. An `axis` of "y" takes P and S for the sign, and "trim" takes A and F."""
    measure = _MEASURES.get(unit, NUMBER)
    field = Field(measure, "", axis=axis, small=measure not in (MASS, MOMENT))
    text = text.strip()
    try:
        reading = read_quantity(text, field, worth(unit, units), None if "," in text else ".")
    except AmbiguousNumber as doubt:
        raise InputError(str(doubt)) from None
    if reading is None:
        raise InputError(f'"{text}" is not a figure. Type a number, such as {_EXAMPLES[axis]}.')
    value = signed(reading, _POSITIVE[axis]) if axis else reading.value
    return 0.0 - value if axis == "trim" else value  # `signed` counts forward, and trim is by the stern


def as_typed(value: float | None, unit: str, units: Units, axis: str = "") -> str:
    """What `read_figure` reads back."""
    if value and axis:
        return f"{as_typed(abs(value), unit, units)} {_LETTERS[axis][value > 0]}"
    return "" if value is None else f"{value / worth(unit, units):.4f}".rstrip("0").rstrip(".")
