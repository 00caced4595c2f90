"""What each protocol's module gives the sensor file's reader and the simulator."""

from __future__ import annotations

import random
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from onboard.sensors.setup import SensorSetup

if TYPE_CHECKING:
    from draftmark.simulator.instruments import Moment, Transducer
    from draftmark.simulator.scenario import Scenario


@dataclass(frozen=True)
class Protocol:
    title: str  # as a message names it
    recognises: Callable[[bytes], bool]  # whether a port's bytes hold one of its messages
    keys: tuple[str, ...]  # of a port or a sensor, which only some protocols take
    check: Callable[
        [SensorSetup, Mapping[str, object]], None
    ]  # given the keys as written; raises `InputError`
    source: Callable[[SensorSetup], Hashable]  # what tells a sensor's signal from the others on its port
    unit: Callable[[SensorSetup], str | None]  # of its readings; None if each message says
    talker: type[Talker]
    # Checks and completes the keys of all the sensors on one port.
    together: Callable[[list[dict[str, Any]]], None] = lambda sensors: None


class Talker:
    """What the simulated instruments on one port send, and how they answer."""

    def __init__(self, transducers: list[Transducer], scenario: Scenario) -> None:
        self._transducers = transducers
        self._scenario = scenario
        self._chance = random.Random(scenario.seed)

    def speak(self, moment: Moment) -> bytes:
        """What is sent unasked after each reading."""
        return b"".join(
            self._garble(self._message(sensor, moment)) if sensor.garbled else self._message(sensor, moment)
            for sensor in self._transducers
            if not sensor.silent
        )

    def answer(self, request: bytes) -> bytes:
        return b""

    def _message(self, sensor: Transducer, moment: Moment) -> bytes:
        return b""

    def _garble(self, message: bytes) -> bytes:
        """One byte damaged, short of the message's end: by a flipped bit, or as at a wrong baud rate."""
        damaged = bytearray(message)
        if damaged:
            damaged[self._chance.randrange(1, len(damaged) - 2)] ^= self._chance.choice((0x40, 0x80))
        return bytes(damaged)
