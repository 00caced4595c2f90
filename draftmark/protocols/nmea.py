"""NMEA 0183: which sentence and name a sensor may have, and the sentences of a simulated one."""

from __future__ import annotations

import re
from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING

from draftmark.protocols import pattern
from draftmark.protocols.protocol import Protocol, Talker
from onboard.errors import InputError
from onboard.sensors.nmea import checksum, field, sentence
from onboard.sensors.sensor import UNITS
from onboard.sensors.setup import SensorSetup

if TYPE_CHECKING:
    from draftmark.simulator.instruments import Moment, Transducer

_SENTENCE_KINDS = {"HRM": "heel", "DPT": "depth", "DBT": "depth", "DBK": "depth"}
_FRAME = re.compile(rb"[$!]([A-Z][A-Z0-9]{2,},[ -#%-)+-~]*)\*([0-9A-Fa-f]{2})")
_XDR = {"m": "D,{:.3f},M", "deg": "A,{:.2f},D", "Pa": "P,{:.0f},P", "%": "E,{:.2f},P", "m3": "V,{:.3f},M"}


def _check(sensor: SensorSetup, keys: Mapping[str, object]) -> None:
    if sensor.pattern is not None:
        pattern.check(sensor)
        return
    if sensor.sentence == "PASHR":
        if sensor.kind not in ("heel", "trim") or sensor.channel or sensor.unit or sensor.talker:
            raise InputError(
                'PASHR gives heel and trim. Write kind = "heel" or "trim", with no channel, unit or talker.'
            )
        return
    if sensor.sentence in _SENTENCE_KINDS:
        kind = _SENTENCE_KINDS[sensor.sentence]
        if sensor.kind != kind or sensor.channel or sensor.unit:
            raise InputError(
                f'{sensor.sentence} gives {kind}. Write kind = "{kind}", with no channel or unit.'
            )
        return
    channel = sensor.channel or sensor.name
    if field(channel) != channel and (sensor.channel or sensor.kind not in _SENTENCE_KINDS.values()):
        raise InputError(
            f"an XDR sentence cannot hold the name '{channel}'. "
            "Set channel to the name that the sensor sends: plain ASCII, without $ ! * , \\ ^ or ~."
        )


def _source(sensor: SensorSetup) -> Hashable:
    if sensor.pattern:
        return sensor.pattern
    if sensor.sentence == "PASHR":
        return "$PASHR", sensor.kind
    if sensor.sentence in _SENTENCE_KINDS:
        return sensor.talker, "$" + sensor.sentence
    return sensor.talker, (sensor.channel or sensor.name).upper()


def _recognises(data: bytes) -> bool:
    return any(checksum(body) == int(digits, 16) for body, digits in _FRAME.findall(data))


class NmeaTalker(Talker):
    def speak(self, moment: Moment) -> bytes:
        speed, wind = self._scenario.speed, self._scenario.wind
        log = sentence(f"VWVHW,,T,,M,{speed:.1f},N,,K") if speed else b""
        return super().speak(moment) + log + (sentence(f"WIMWV,90.0,R,{wind:.1f},N,A") if wind else b"")

    def _message(self, sensor: Transducer, moment: Moment) -> bytes:
        setup, number = sensor.setup, sensor.number
        if setup.pattern:
            return self._makers_sentence(sensor)
        form = setup.sentence or self._usual_sentence(setup)
        if form == "PASHR":
            angles = {
                it.setup.kind: f"{it.number:+.2f}"
                for it in self._transducers
                if it.setup.sentence == form and not it.silent
            }
            return sentence(f"PASHR,,0.00,T,{angles.get('heel', '')},{angles.get('trim', '')},,,,,1,1")
        if form == "HRM":
            roll = self._scenario.roll
            fields = f"{number:.2f},{moment.afloat.roll_period:.1f},{roll:.1f},{roll:.1f},A,,,,,"
        elif form == "DPT":
            fields = f"{max(number, 0):.2f},"
        elif form == "XDR":
            fields = f"{_group(sensor)},{field(setup.channel or setup.name)}"
        else:
            depth = number - (max(setup.at[2], 0.0) if form == "DBK" and setup.at else 0.0)
            fields = f"{depth / UNITS['ft'][1]:.1f},f,{depth:.2f},M,{depth / UNITS['fathom'][1]:.1f},F"
        return sentence(f"{setup.talker or ('YX' if form == 'XDR' else 'II')}{form},{fields}")

    def _makers_sentence(self, sensor: Transducer) -> bytes:
        sensors = [it for it in self._transducers if it.setup.pattern]
        readings = [
            (it.setup, None if it.silent else it.milliamps if it.setup.span else it.number) for it in sensors
        ]
        return sentence(pattern.sentence_body(sensor.setup, readings))

    def _usual_sentence(self, setup: SensorSetup) -> str:
        alone = sum(other.setup.kind == setup.kind for other in self._transducers) == 1
        if setup.channel or setup.unit or not (alone or setup.talker):
            return "XDR"
        if setup.kind == "heel" and field(setup.name) != setup.name:
            return "HRM"
        return "DPT" if setup.kind == "depth" else "XDR"


def _group(sensor: Transducer) -> str:
    if sensor.setup.span:
        return f"I,{sensor.milliamps / 1000:.6f},A"
    return _XDR.get(sensor.unit, "G,{:.6f},").format(sensor.number)


PROTOCOL = Protocol(
    title="NMEA 0183",
    recognises=_recognises,
    together=lambda sensors: pattern.check_apart([SensorSetup(keys) for keys in sensors]),
    keys=("require_checksum", "channel", "sentence", "talker", "pattern"),
    check=_check,
    source=_source,
    unit=lambda sensor: sensor.unit,
    talker=NmeaTalker,
)
