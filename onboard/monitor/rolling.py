"""GM from the roll period, which goes as 1 / √GM (IS Code A 2.3.4)."""

from onboard.monitor.gm_tests import HEEL_TEST, ROLL_PERIOD, MeasuredGm
from onboard.monitor.thresholds import (
    CYCLES,
    LEAST_DIFFERENCE,
    LEAST_ROLL,
    LEAST_WAVE,
    REGULAR,
    REPORTED_MS,
    ROLL_TOLERANCE,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.monitor.estimate import Estimate
    from onboard.monitor.gm_tests import GmTests
    from onboard.monitor.waterplane import Waterplane


class PeriodTimer:
    """Times the upward crossings of a signal through its own slow mean. `least` is the amplitude that counts."""

    def __init__(self, least: float) -> None:
        self._least = least
        self._last: tuple[float, int] | None = None
        self._centre = self._low = self._high = 0.0
        self._weight = 0
        self._crossed: int | None = None
        self._periods: list[float] = []

    def add(self, value: float, now: int) -> None:
        last, time = self._last or (value, now)
        self._last = value, now
        self._weight = min(self._weight + now - time, 60000)
        self._centre += (value - self._centre) * (
            min((now - time) / self._weight, 1.0) if self._weight else 1.0
        )
        self._low, self._high = min(self._low, value - self._centre), max(self._high, value - self._centre)
        if last < self._centre <= value and self._low < -self._least / 3:
            crossed = time + int((now - time) * (self._centre - last) / (value - last))
            if self._crossed is not None and self._high - self._low >= 2 * self._least:
                self._periods = self._periods[1 - CYCLES :] + [(crossed - self._crossed) / 1000]
            else:
                self._periods = []
            self._crossed, self._low, self._high = crossed, 0.0, 0.0

    def period(self, now: int) -> "float | None":
        """Seconds, if the latest swings were alike and have not stopped."""
        periods = self._periods
        if len(periods) < CYCLES or now - (self._crossed or 0) > 2000 * max(periods):
            return None
        mean = sum(periods) / CYCLES
        return mean if max([abs(it / mean - 1) for it in periods]) < REGULAR else None


class Rolling:
    """Takes an inclinometer's own period (HRM), or else times the roll. `note` says why one was not used."""

    note = ""

    def __init__(self, plane: "Waterplane") -> None:
        self._plane = plane
        self._roll, self._waves = PeriodTimer(LEAST_ROLL), PeriodTimer(LEAST_WAVE)
        self._reported: tuple[float, int] | None = None
        for channel in [it for it in plane.channels if it.sensor.kind == "heel"][:1]:
            channel.listener = self._roll.add

    def update(self, tests: "GmTests", estimate: "Estimate", reported: "float | None", now: int) -> None:
        plane, result = self._plane, estimate.assessment
        if plane.shape:
            heights = [(it.average(1) - it.mean) * it.size for it in plane.used]
            self._waves.add(plane.fit.shape(heights)[0], now)
        period = self._held(reported, now) if reported else self._roll.period(now)
        waves, self.note = self._waves.period(now), ""
        if not (period and result.roll_period and result.gm and result.displacement):
            return
        measured = result.gm * (result.roll_period / period) ** 2
        calculated = result.gm + estimate.additions.rise / result.displacement
        measurement = MeasuredGm(
            measured, calculated, LEAST_DIFFERENCE + ROLL_TOLERANCE * calculated, result.displacement
        )
        if waves and abs(waves / period - 1) < REGULAR:
            self.note = "The ship rolls with the waves, so the roll period does not show GM."
        elif measured > calculated + 2 * measurement.tolerance:
            self.note = (
                f"Roll period {period:.1f} s is too short for this GM. Waves may cause it. Do a heel test."
            )
        elif HEEL_TEST not in tests.measurements or measurement.rise:
            if measured > calculated:
                measurement.tolerance *= 2
            elif ROLL_PERIOD in tests.measurements and tests.measurements[ROLL_PERIOD].disagrees:
                measurement.tolerance *= 0.8
            tests.measurements[ROLL_PERIOD] = measurement
        else:
            tests.measurements.pop(ROLL_PERIOD, None)

    def _held(self, reported: float, now: int) -> "float | None":
        mean, since = self._reported or (reported, now)
        if abs(reported / mean - 1) > REGULAR:
            mean, since = reported, now
        self._reported = mean + (reported - mean) / 8, since
        return self._reported[0] if now - since >= REPORTED_MS else None
