"""Extrapolates an average to the present, and tells a sudden weight from a wave crest.

Waves can be predicted a second ahead, and a weight cannot.
"""

from array import array

from onboard.monitor.balance import within
from onboard.monitor.thresholds import (
    FORECAST_MEMORY,
    FORECAST_ORDER,
    LEARNING,
    LEAST_CREST,
    LEAST_MISS,
    STEP_LIMIT,
    UNUSUAL,
    WAVE_BAND,
)

_LEVEL, _RATE, _MISS, _USUAL, _BLUR, _STAGES = range(6)


class Forecast:
    """Burg's lattice, which is stable in single precision and keeps three numbers for each second of its order."""

    _count = 0
    _age = 0

    def __init__(self) -> None:
        self._cells = array("f", bytes(4 * (_STAGES + 3 * FORECAST_ORDER)))

    def residual(self, draft: float, age: int, wave: float) -> float:
        """Takes each second's latest draft. Returns how far the last few were missed, in standard deviations.

        A reading whose `age` in ms is not that of the one before catches waves of this size at another phase.
        """
        cells = self._cells
        if not self._count:
            cells[_LEVEL], self._age = draft, age
        self._count = min(self._count + 1, FORECAST_MEMORY)
        height = draft - cells[_LEVEL]
        cells[_RATE] += 0.05 * height
        cells[_LEVEL] += 0.35 * height + cells[_RATE]
        miss = cells[_MISS] = cells[_MISS] / 2 + self._whiten(height)
        cells[_BLUR] = max(0.8 * cells[_BLUR], 2 * wave * min(abs(age - self._age) / 1000, 2))
        self._age = age
        usual, learnt = max(cells[_USUAL], LEAST_MISS), self._count > LEARNING
        size = 1.25 * abs(miss)  # the mean size of a normal error is 0.8 standard deviations
        size = min(size, 2.5 * usual) if learnt else size
        cells[_USUAL] += (size - cells[_USUAL]) / min(1 + self._count / 2, 60)
        return miss / max(usual, cells[_BLUR]) if learnt else 0.0

    def _whiten(self, height: float) -> float:
        """What the heights before it do not predict of this one."""
        cells, forward, backward = self._cells, height, height
        keep = 1 - 1 / (self._count + 10)
        for k in range(_STAGES, len(cells), 3):
            earlier, cells[k] = cells[k], backward
            reflection = cells[k + 1] / (cells[k + 2] + 1e-9)
            cells[k + 1] = keep * cells[k + 1] + 2 * forward * earlier
            cells[k + 2] = keep * cells[k + 2] + forward * forward + earlier * earlier
            forward, backward = forward - reflection * earlier, earlier - reflection * forward
        return forward


class Trend:
    """For one length of the water's shape. All figures are in metres, and `rate` in metres a second.

    `lead` is what to add to the average: what a `rate` that has held for a window gives, as far as a shorter
    average bears it out. `doubt` is how far that may be wrong by the longer average, and `unsure` by either.
    `sure` is the least movement since the average's time, and `band` the movement that waves could
    still be hiding. After a movement that no wave explains, `step_detected` counts the seconds down, with its sign,
    and `step_size` is how far the ship may be from `lead`.
    """

    lead = 0.0
    band = 0.0
    doubt = 0.0
    rate = 0.0
    sure = 0.0
    unsure = 0.0
    moved = 0.0  # by the average itself, in its last half window
    hint = 0.0  # how far beyond `lead` the shorter average or the forecast has lately put the ship
    step_size = 0.0
    step_detected = 0
    wave = 0.0  # the median height of the latest readings
    _usual = 0.0
    _times: "tuple[int, ...]" = ()

    def __init__(self) -> None:
        self._past = array("f", bytes(16))  # the averages at `_times`, the latest last
        self._aheads = array("f", bytes(12))

    def follow(self, average: float, ahead: float, leak: float, time: "tuple[int, int]") -> None:
        """`ahead` is how far the average of a third of the window differs, and `leak` what waves put in it.

        `time` is the window in seconds, and the present in milliseconds.
        """
        window, now = time
        lag, then = window / 2 + 0.5, now - 500 * window
        if not self._times:
            self._aheads = array("f", [ahead] * 3)
        if not self._times or then - self._times[-1] >= 500 * window:
            self._times = self._times[-3:] + (then,)
            _push(self._past, average)
        past = list(zip(self._times, self._past[-len(self._times) :]))
        points = (past[:-1] if then - past[-1][0] < 125 * window else past[-3:]) + [(then, average)]
        rates = [1000 * (b[1] - a[1]) / (b[0] - a[0]) for a, b in zip(points, points[1:])]
        recent = rates[-1] if rates else 0.0
        held = len(rates) == 3 and min(rates) * max(rates) > 0
        self.rate = min(rates, key=abs) if held else 0.0
        usual = self._learn(ahead, leak)
        self.band = band = WAVE_BAND * usual
        self.sure = _beyond(ahead, band)
        # In steady loading the shorter average is ahead by two thirds of the lead.
        trend = self.rate * lag
        lead = within(trend, 1.5 * (ahead + (usual if trend > 0 else -usual)) if trend * ahead > 0 else 0.0)
        self.lead = lead if abs(lead) > 1.5 * abs(self.sure) else 1.5 * self.sure
        self.hint = max(_beyond(ahead - self.lead, 1.5 * usual), 0.9 * self.hint, key=abs)
        self.moved = recent * lag
        self.doubt = abs(self.moved - self.lead) + abs(self.lead) / 5
        self.unsure = max(self.doubt, abs(2 * ahead - self.lead) - abs(lead) / 3 - 2 * usual)

    def take_large_step(self, latest: float, scatter: float) -> None:
        """The latest readings count by themselves where they lie beyond any crest or trough."""
        wave = max(min(self.wave or 1.0, scatter), scatter / 8, 0.001)
        self.wave = wave * (1.03 if abs(latest - self.lead) > wave else 0.97)
        crest = WAVE_BAND * wave + LEAST_CREST
        beyond = _beyond(latest, crest)
        if abs(beyond) > abs(self.sure):
            self.sure, self.unsure = beyond, max(self.unsure, 1.5 * crest)
            self.lead = max(self.lead, beyond, key=abs)

    def detect_step(self, latest: float, residual: float, window: int) -> None:
        """`residual` is by how much the waves' forecast was missed. Work that stops is no movement."""
        sign = 1 if residual > 0 else -1
        if self.step_detected:
            self.step_detected -= 1 if self.step_detected > 0 else -1
        elif abs(residual) > STEP_LIMIT and sign * self.moved > -self.band / 2 - 0.005:
            self.step_detected = sign * (window // 2)  # by then the averages show what it was
        self.hint = max(self.hint, _beyond(residual, UNUSUAL / 2) * self.wave / 3, key=abs)
        odd = self.step_detected or abs(residual) > (UNUSUAL / 2 if self.step_size else UNUSUAL)
        self.step_size = abs(latest - self.lead) + 3 * self.wave if odd else 0.0

    def _learn(self, ahead: float, leak: float) -> float:
        """The median of what waves put into `ahead`, from how it changes in 3 s, as loading hardly changes it."""
        usual = max(min(self._usual or 1.0, leak), leak / 5, 0.001)
        self._usual = usual * (1.03 if abs(ahead - self._aheads[0]) > 1.3 * usual else 0.96)
        _push(self._aheads, ahead)
        return usual


def _beyond(value: float, band: float) -> float:
    return value - min(max(value, -band), band)


def _push(numbers: "array[float]", latest: float) -> None:
    numbers[:-1] = numbers[1:]
    numbers[-1] = latest
