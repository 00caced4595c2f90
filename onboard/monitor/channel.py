"""One sensor's readings, with the waves averaged out.

Every channel is averaged over the same window, with weights that are all positive. So the means describe one
moment, half a window ago, and never overshoot: what they show, the ship has really been through.
"""

import math
from array import array

from onboard.condition import SEA_WATER
from onboard.monitor.thresholds import (
    CHANGE_MS,
    LEAST_LEAK,
    LONGEST_PERIOD,
    LONGEST_WINDOW,
    MEDIAN_SECONDS,
    MOST_LEAK,
    OFTEN_MS,
    SCATTER_SECONDS,
    SEA_PERIOD,
    SEA_SCATTER,
    SPIKE,
    SPIKE_WAVES,
    STILL_MS,
    SWELL_SECONDS,
    YOUNG_PERIOD,
)
from onboard.sensors.sensor import PRESSURE, STALE_MS, pascals_per_metre

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from onboard.sensors.sensor import Sensor
    from onboard.tables.grid import Numbers

# Three running figures stand before the bins, where a float takes a quarter of the heap that it would alone.
_AREA, _BEFORE, _MOVE, _BINS = range(4)
_kernels: "dict[int, Numbers]" = {}


def _kernel(seconds: int) -> "Numbers":
    """Hann's window, which passes under 3 % of any wave shorter than half its length."""
    if seconds not in _kernels:
        if len(_kernels) > 2:
            _kernels.clear()
        step = math.pi / (seconds + 1)
        _kernels[seconds] = array(
            "f", [math.sin(step * (k + 1)) ** 2 * 2 / (seconds + 1) for k in range(seconds)]
        )
    return _kernels[seconds]


class Channel:
    """`mean` is in the sensor's own quantity, of which one unit is `size` metres of draft.

    `scatter` is the size of the waves and the noise, and `error` the standard deviation that they leave in
    the mean, both in metres. `excluded` is "frozen" or "outlier" where the other sensors show it, and
    "halted" for the first minute of one that stopped suddenly in waves.
    """

    row: "Numbers" = ()  # empty unless it reads how the ship floats
    excluded = ""
    size = 1.0
    count = 0
    mean = 0.0
    scatter = 0.0
    error = 0.0
    ripple = 0.0
    period = SEA_PERIOD
    changed = 0  # when its reading last differed from the one before
    changed_before = 0  # the same, some seconds before that
    agrees_since: "int | None" = None
    listener: "Callable[[float, int], None] | None" = None
    _last: "float | None" = None
    time = 0  # of its latest reading
    gap = 1000  # ms between readings, as a rule
    spike_held = False  # its last reading was a spike, and is held back
    _form: object = None
    _sampled = 0

    def __init__(self, sensor: "Sensor") -> None:
        self.sensor = sensor
        # The mean of each second, the latest last.
        self.bins = array("f", bytes(4 * (_BINS + LONGEST_WINDOW)))

    def add(self, value: float, now: int) -> None:
        last, time, bins = self._last, self.time, self.bins
        form = self.sensor.quantity, self.sensor.setup.offset
        if last is None or now - time >= STALE_MS or form != self._form:
            self.count, bins[_AREA], self._form = 0, value * (now % 1000), form
            if value != last or not self.stopped:
                self.changed = now
            if self.sensor.quantity == PRESSURE:
                self.size = 1 / pascals_per_metre(SEA_WATER)
            last, time = value, now
        elif abs(value - last) * self.size > SPIKE + SPIKE_WAVES * self.scatter and not self.spike_held:
            self.spike_held = True
            return
        if value != last:
            if now // CHANGE_MS != self.changed // CHANGE_MS:
                self.changed_before = self.changed
            self.changed = now
        while time < now:
            span = min(1000 - time % 1000, now - time)
            reached = last + (value - last) * span / (now - time)
            bins[_AREA] += (last + reached) * span / 2
            last, time = reached, time + span
            if time % 1000 == 0:
                bins[_BINS:-1] = bins[_BINS + 1 :]
                bins[-1], bins[_AREA] = bins[_AREA] / 1000, 0.0
                self.count = min(self.count + 1, LONGEST_WINDOW)
        self.gap += (
            (min(now - self.time, STALE_MS) - self.gap) // min(self.count // 4 + 1, 8) if self.count else 0
        )
        self._last, self.time, self.spike_held = value, now, False
        if self.listener:
            self.listener(value, now)

    @property
    def stopped(self) -> bool:
        return self.excluded in ("frozen", "halted")

    def stands_still_beside(self, other: "Channel") -> bool:
        """Whether the other's reading has gone on changing since this one last did."""
        return self.changed + STILL_MS < other.changed_before

    def freeze(self, value: float, since: int) -> None:
        """Takes up an earlier finding that it is frozen at this reading."""
        self.excluded, self._last, self.changed = "frozen", value, since

    def latest(self) -> float:
        return self._last or 0.0

    def average(self, seconds: int) -> float:
        seconds = min(seconds, self.count)
        if seconds < 2:
            return self.bins[-1] if seconds else self.latest()
        latest = self.bins[-1]
        return latest + sum([a * (b - latest) for a, b in zip(_kernel(seconds), self.bins[-seconds:])])

    def leak(self, seconds: int) -> float:
        """The standard deviation, in metres, that the waves leave in an average this long."""
        return self.scatter * min(
            LEAST_LEAK + (0.6 * self.period / max(min(seconds, self.count), 1)) ** 3, MOST_LEAK
        )

    def update_mean(self, window: int, now: int) -> None:
        self.mean, bins = self.average(window), self.bins
        if self.count < window:
            self._sampled, bins[_BEFORE], bins[_MOVE] = now, self.mean, 0.0
        due = now - self._sampled >= max(250 * window, 3000)
        if due or self.count < window:
            self._estimate_scatter()
        if due:
            # Loading moves the mean one way. What moves it to and fro is swell, or noise, that it lets through.
            move = (self.mean - bins[_BEFORE]) * self.size
            back = min(abs(move), abs(bins[_MOVE])) if move * bins[_MOVE] < 0 else 0.0
            self.ripple += (min(2 * back, 4 * self.error + 0.002) - self.ripple) * 0.15
            self._sampled, bins[_BEFORE], bins[_MOVE] = now, self.mean, move
        self.error = max(self.leak(window), self.ripple)
        if self.gap > OFTEN_MS:
            aliased = 0.7 * min((self.gap - OFTEN_MS) / OFTEN_MS, 1.0) * self.scatter
            self.error = max(self.error, aliased * math.sqrt(self.gap / 1000 / min(window, self.count or 1)))

    def _estimate_scatter(self) -> None:
        """The median of second differences, to which steady loading adds nothing."""
        count, self.period = min(self.count, SCATTER_SECONDS), SEA_PERIOD
        if count < 2:
            self.scatter = SPIKE
            return
        bins = self.bins[-count:]
        if count < MEDIAN_SECONDS:
            self.scatter = (max(bins) - min(bins)) * self.size
            self.period = YOUNG_PERIOD if self.scatter > 3 * SEA_SCATTER else SEA_PERIOD
            return
        self.scatter = _second_difference(bins, 2) * self.size
        if self.scatter > SEA_SCATTER:
            # Over 5 s and over 2 s, a wave of period P bends in the ratio 6.25 − 400 / P², nearly.
            long = _second_difference(bins, min(count // 4, 5)) * self.size
            self.period = (
                min(SEA_PERIOD + 7 * max(long / self.scatter - 3, 0.0), LONGEST_PERIOD)
                if count >= SWELL_SECONDS
                else YOUNG_PERIOD
            )
            self.scatter = max(self.scatter, long)


def _second_difference(bins: "Numbers", lag: int) -> float:
    bends = sorted([abs(a - 2 * b + c) for a, b, c in zip(bins, bins[lag:], bins[2 * lag :])])
    return bends[len(bends) // 2]
