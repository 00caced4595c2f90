"""Whether the sensors could have shown an undeclared weight, by the simulated signal and not by the monitor."""

from dataclasses import replace

import numpy as np

from draftmark.simulator.simulation import Simulation
from onboard.sensors.instruments import Instruments
from onboard.sensors.sensor import surface_height

WELL_BEYOND = 1.5
LONGEST_AVERAGE = 30  # seconds


def _drafts(case, scenario, seconds):
    """The mean of the gauges at each reading, in metres."""
    instruments = Instruments(case.setup)
    gauges = [it for it in instruments.sensors if it.reads_draft]
    return np.array(
        [
            np.mean([surface_height(it, it.value or 0.0, case.condition.density, 1.0) for it in gauges])
            for _ in Simulation(case.condition, case.setup, scenario).play(instruments, seconds)
        ]
    )


def shown_from(case, seconds):
    """The first moment at which the gauges' mean lies off the plan by half as much again as this same sea ever
    puts it, in a plain or a Hann average of any length up to 30 s. The plan itself is known, so it shows from 0."""
    if not case.scenario.hidden:
        return 0.0
    honest = replace(case.scenario, hidden=())
    planned = _drafts(case, replace(honest, waves=0.0, noise=0.0, roll=0.0), seconds)
    sea, seen = _drafts(case, honest, seconds) - planned, _drafts(case, case.scenario, seconds)
    seen -= planned[: len(seen)]
    rate, earliest = case.scenario.readings_a_second, seconds
    for length in range(1, round(LONGEST_AVERAGE * rate) + 1):
        for kernel in (np.ones(length), np.hanning(length + 2)[1:-1]):
            most = np.abs(np.convolve(sea, kernel, "valid")).max()
            beyond = np.flatnonzero(np.abs(np.convolve(seen, kernel, "valid")) > WELL_BEYOND * most)
            earliest = min([earliest, *((beyond[:1] + length - 1) / rate)])
    return earliest
