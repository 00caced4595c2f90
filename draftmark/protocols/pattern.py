"""A sensor's `pattern`, for a maker's own NMEA sentence: its check, and the sentence of a simulated sensor."""

import re
from itertools import combinations, zip_longest

from onboard.errors import InputError
from onboard.sensors.pattern import ANY, VALID, VALUE
from onboard.sensors.setup import SensorSetup

_EXAMPLE = '"$PXYZ,FWD,{any},{value},{valid=A}"'
_TEXT = r"[^$!*\\^~{}]*"
_FIELD = re.compile(rf"{_TEXT}(\{{value\}}{_TEXT})?|\{{any\}}|\{{valid=(?!\}}){_TEXT}\}}")


def check(sensor: SensorSetup) -> None:
    address, *fields = _fields(sensor)
    if not re.fullmatch(r"\$[A-Za-z0-9]{2,}", address):
        raise InputError(f"its pattern must start with $ and the sentence's name, as in {_EXAMPLE}.")
    for field in fields:
        if not (field.isascii() and _FIELD.fullmatch(field)):
            raise InputError(
                f"its pattern cannot have the field '{field}'. "
                "Write plain text, {any}, {value} or {valid=A}, and leave out the checksum."
            )
    if sum(VALUE in field for field in fields) != 1:
        raise InputError(f"its pattern needs {VALUE} once, in the place of the reading, as in {_EXAMPLE}.")
    if sensor.channel or sensor.sentence or sensor.talker:
        raise InputError("its pattern already names the sentence. Remove channel, sentence and talker.")
    if not sensor.unit:
        raise InputError('its pattern gives a number with no unit. Add one, such as unit = "mm".')


def check_apart(sensors: list[SensorSetup]) -> None:
    """No two patterns may take the same field of the same sentence."""
    for first, second in combinations([sensor for sensor in sensors if sensor.pattern], 2):
        pairs = list(zip(_fields(first), _fields(second), strict=False))
        differ = any("{" not in one + other and one != other for one, other in pairs)
        leads = [[it.partition(VALUE)[0] for it in pair] for pair in pairs if all(VALUE in it for it in pair)]
        if not differ and any(max(lead).startswith(min(lead)) for lead in leads):
            raise InputError(
                f"it has the same signal as '{first.name}'. Put into each pattern the field that names its gauge.",
                place=f'sensor "{second.name}"',
            )


def sentence_body(sensor: SensorSetup, readings: list[tuple[SensorSetup, float | None]]) -> str:
    """The sentence that `sensor` reads. It holds the number of each sensor in `readings` that shares it."""
    fields = _fields(sensor)
    numbers = {}
    for other, number in readings:
        theirs = _fields(other)
        if _can_share(fields, theirs):
            fields = [one if one != ANY else two for one, two in zip_longest(fields, theirs, fillvalue=ANY)]
            numbers.update({i: number for i, field in enumerate(theirs) if VALUE in field})
    return ",".join(_filled(field, numbers.get(i)) for i, field in enumerate(fields))[1:]


def _can_share(fields: list[str], others: list[str]) -> bool:
    return all(one == other or ANY in (one, other) for one, other in zip(fields, others, strict=False))


def _filled(field: str, number: float | None) -> str:
    if field.startswith(VALID):
        return field[len(VALID) : -1].split("|")[0]
    return field.replace(ANY, "").replace(VALUE, "" if number is None else f"{number:.5f}")


def _fields(sensor: SensorSetup) -> list[str]:
    return (sensor.pattern or "").split(",")
