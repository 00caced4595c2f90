"""Ultrasonic rangefinders: what one may measure, and the lines of a simulated one."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from draftmark.protocols.protocol import Protocol, Talker
from onboard.errors import InputError
from onboard.sensors.rangefinder import BLANKED, DIGITS, NO_TARGET
from onboard.sensors.setup import SensorSetup

if TYPE_CHECKING:
    from draftmark.simulator.instruments import Moment, Transducer


def _check(sensor: SensorSetup, keys: Mapping[str, object]) -> None:
    if sensor.kind != "range" and not (sensor.kind == "level" and sensor.scale < 0):
        raise InputError(
            'a rangefinder measures downward. Write kind = "range"; or for a tank, kind = "level" with '
            "scale = -1 and its height above the tank's bottom as offset."
        )
    if sensor.span or (sensor.unit or "mm") not in DIGITS:
        raise InputError(
            f"a rangefinder counts in one of {', '.join(DIGITS)}. Set its unit, and give no span."
        )


class RangefinderTalker(Talker):
    def _message(self, sensor: Transducer, moment: Moment) -> bytes:
        unit = sensor.unit
        distance = min(max(round(sensor.number), BLANKED[unit][0]), NO_TARGET[unit][-1])
        return f"R{distance:0{DIGITS[unit][0]}d}\r".encode()


PROTOCOL = Protocol(
    title="a rangefinder's lines",
    recognises=lambda data: bool(re.search(rb"[\r\n]R\d{3,4} ?[\r\n]", data)),
    keys=(),
    check=_check,
    source=lambda sensor: None,  # a port has one rangefinder
    unit=lambda sensor: sensor.unit or "mm",
    talker=RangefinderTalker,
)
