"""NMEA 0183: which sentence and name a sensor may have, and the sentences of a simulated one."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING

from draftmark.protocols.protocol import Protocol, Talker
from onboard.errors import InputError
from onboard.sensors.nmea import field, sentence
from onboard.sensors.sensor import UNITS
from onboard.sensors.setup import SensorSetup

if TYPE_CHECKING:
    from draftmark.simulator.instruments import Moment, Transducer

_SENTENCE_KINDS = {"HRM": "heel", "DPT": "depth", "DBT": "depth", "DBK": "depth"}
_XDR = {"m": "D,{:.3f},M", "deg": "A,{:.2f},D", "Pa": "P,{:.0f},P", "%": "E,{:.2f},P", "m3": "V,{:.3f},M"}


def _check(sensor: SensorSetup, keys: Mapping[str, object]) -> None:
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
    if sensor.sentence in _SENTENCE_KINDS:
        return sensor.talker, "$" + sensor.sentence
    return sensor.talker, (sensor.channel or sensor.name).upper()


class NmeaTalker(Talker):
    def speak(self, moment: Moment) -> bytes:
        speed, wind = self._scenario.speed, self._scenario.wind
        log = sentence(f"VWVHW,,T,,M,{speed:.1f},N,,K") if speed else b""
        return super().speak(moment) + log + (sentence(f"WIMWV,90.0,R,{wind:.1f},N,A") if wind else b"")

    def _message(self, sensor: Transducer, moment: Moment) -> bytes:
        setup, number = sensor.setup, sensor.number
        form = setup.sentence or self._usual_sentence(setup)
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
    keys=("require_checksum", "channel", "sentence", "talker"),
    check=_check,
    source=_source,
    unit=lambda sensor: sensor.unit,
    talker=NmeaTalker,
)
