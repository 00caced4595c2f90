"""One simulated sensor: from the true state of things to the number that it sends."""

import copy
import math
import random
from dataclasses import dataclass

from draftmark.protocols import protocol_named
from draftmark.simulator.scenario import Scenario, Waves
from draftmark.simulator.ship import Afloat
from onboard.condition import SEA_WATER
from onboard.floating.hull import Waterline
from onboard.sensors.sensor import (
    KINDS,
    KNOT,
    LENGTH,
    PERCENT,
    PRESSURE,
    STANDARD_GRAVITY,
    UNITS,
    VOLUME,
    pascals_per_metre,
    upright_share,
)
from onboard.sensors.setup import SensorSetup

AIR_PRESSURE = 101325.0
_SUCTION = 0.1  # the share of the velocity head, v2 / 2g, by which a gauge under way reads low


@dataclass(frozen=True)
class Moment:
    """`waterline` is that of still water, with the ship rolled."""

    seconds: float
    afloat: Afloat
    waterline: Waterline
    waves: Waves
    density: float
    water_depth: float


class Transducer:
    """`number` is in `unit`, before the set-up's scale and offset: without a fault, the chain reads true."""

    def __init__(self, setup: SensorSetup, protocol: str, scenario: Scenario) -> None:
        self.setup = copy.copy(setup)  # calibrating the listener must not change what is sent
        self.unit = setup.unit or protocol_named(protocol).unit(setup) or KINDS[setup.kind][0][0]
        self.number = 0.0
        self.silent = False
        self.garbled = False
        self._scenario = scenario
        self._faults = [fault for fault in scenario.faults if fault.sensor.upper() == setup.name.upper()]
        self._chance = random.Random(f"{scenario.seed} {setup.name}")
        self._has_read = False

    @property
    def milliamps(self) -> float:
        """As a NAMUR NE 43 transmitter, which saturates at 3.8 and 20.5 mA."""
        low, high = self.setup.span or (0.0, 1.0)
        return min(max(4 + 16 * (self.number - low) / (high - low), 3.8), 20.5)

    def read(self, moment: Moment) -> None:
        active = [fault for fault in self._faults if fault.start <= moment.seconds < fault.end]
        kinds = {fault.kind for fault in active}
        self.silent, self.garbled = "silence" in kinds, "garble" in kinds
        spread = self._scenario.angle_noise if self.setup.kind in ("heel", "trim") else self._scenario.noise
        error = self._chance.gauss(0, spread) + sum(
            fault.amount for fault in active if fault.kind == "offset"
        )
        if not (self._has_read and "freeze" in kinds):
            self.number = self._as_sent(moment, error)
            self._has_read = True

    def _as_sent(self, moment: Moment, error: float) -> float:
        setup = self.setup
        quantity, size = UNITS[self.unit]
        if quantity == LENGTH and setup.probe_density:
            quantity, size = PRESSURE, size * pascals_per_metre(setup.probe_density)
        per_offset = pascals_per_metre(SEA_WATER) if quantity == PRESSURE else 1.0
        value = (self._true(moment, quantity) + (error - setup.offset) * per_offset) / setup.scale
        return (value + (AIR_PRESSURE if setup.absolute else 0.0)) / size

    def _true(self, moment: Moment, quantity: str) -> float:
        kind, waterline = self.setup.kind, moment.waterline
        x, y, z = self.setup.at or (0.0, 0.0, 0.0)
        if kind == "heel":
            return waterline.heel
        if kind == "trim":
            return math.degrees(math.atan(waterline.slope))
        if kind == "barometer":
            return AIR_PRESSURE
        if kind == "level":
            return self._contents(moment, quantity)
        if kind == "depth":
            return moment.water_depth - waterline.draft_at(x, y) + max(z, 0.0)
        change = moment.afloat.bend(x) - _SUCTION * (self._scenario.speed * KNOT) ** 2 / (
            2 * STANDARD_GRAVITY
        )
        if quantity == PRESSURE:
            head = -waterline.height_of(x, y, z) + change
            head += moment.waves.height(moment.seconds, x, y, max(head, 0.0))
            return max(head, 0.0) * pascals_per_metre(moment.density)
        height = waterline.draft_at(x, y) - z + change + moment.waves.height(moment.seconds, x, y)
        return max(-height if kind == "range" else height, 0.0)

    def _contents(self, moment: Moment, quantity: str) -> float:
        tank = moment.afloat.tanks[self.setup.name]
        if quantity == PRESSURE:
            still = moment.afloat.waterline
            return tank.height * upright_share(still.heel, still.slope) * pascals_per_metre(tank.density)
        return {PERCENT: 100 * tank.volume / tank.capacity, VOLUME: tank.volume}.get(quantity, tank.height)
