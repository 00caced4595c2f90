"""The waterplane fitted to the draft, heel and trim sensors, less those that are frozen or outliers."""

import math

from onboard.floating.fitting import ALONE, HOG, MEAN, SIDE, TRIM, Fit, dot, draft_row
from onboard.monitor.thresholds import (
    CALM_WINDOW,
    CLEAR_LEAD,
    FROZEN_MS,
    GAUGE_ACCURACY,
    HALTED_MS,
    HALTED_WAVE,
    HEEL_ACCURACY,
    HOG_SECONDS,
    KNOWN_DRAFT,
    KNOWN_HOG,
    KNOWN_SIDE,
    LEAST_OUTLIER,
    LEAST_REDUNDANCY,
    LEAST_SWING,
    LENGTHS_PER_HOG,
    LONGEST_WINDOW,
    MOVED,
    OUTLYING,
    READMIT_MS,
    SEA_PERIOD,
    SETTLED_ERROR,
    SHORTEST_HISTORY,
    SWELL_SECONDS,
    TRIM_ACCURACY,
    TURNED,
    WAVE_WINDOW,
    WAVES_BEFORE,
    WAVY,
    WINDOW_PER_RIPPLE,
    WINDOW_PER_SCATTER,
)
from onboard.monitor.trend import Forecast, Trend
from onboard.sensors.sensor import PRESSURE, pascals_per_metre, surface_height, upright_share

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.monitor.channel import Channel
    from onboard.monitor.monitor import Settings
    from onboard.ship import Ship
    from onboard.tables.grid import Numbers


ACCURACY = {"heel": HEEL_ACCURACY, "trim": TRIM_ACCURACY}
_DEGREE = math.pi / 180


def _extra_window(channel: "Channel") -> float:
    """The seconds by which a channel would have the window longer than in calm water."""
    swell = 2 * (channel.period - SEA_PERIOD) if channel.count >= SWELL_SECONDS else 0.0
    return min(WINDOW_PER_SCATTER * channel.scatter, WAVE_WINDOW - CALM_WINDOW) + max(
        WINDOW_PER_RIPPLE * channel.ripple, swell
    )


class Waterplane:
    """`shape` is as in `fitting`, half a window ago, or None with too few good sensors.

    `trends` follow sinkage, trim and heel.
    `knows` says which of its lengths the sensors fix; the others are assumed. `wave_error` is what waves leave
    in it, and `disagreement` is the message where sensors disagree and the wrong one is not known.
    """

    shape: "list[float] | None" = None
    fit: Fit
    window = CALM_WINDOW
    settled = False
    wave_error = 0.0
    disagreement = ""
    discrepancy = 0.0  # metres by which they disagree
    hog: "float | None" = None  # as it has lately been, while the sensors agreed
    upright = 1.0
    sinking: "Numbers" = (1.0, 0.0, 0.0, -2 / 3)  # the row of the draft that the displacement goes by
    typed = False  # whether an entered value stands in for a sensor that is needed
    history = 0  # seconds of readings in the averages
    _installed: "tuple[list[Channel], bool]" = ([], False)
    _fitted: object = None

    def __init__(self, ship: "Ship", channels: "list[Channel]", settings: "Settings") -> None:
        self.ship = ship
        self._settings = settings
        self._arms = {"heel": ship.breadth / 2, "trim": ship.lpp}
        for channel in channels:
            sensor = channel.sensor
            if sensor.kind in self._arms:
                channel.row = ALONE[SIDE if sensor.kind == "heel" else TRIM]
                channel.size = self._arms[sensor.kind] * _DEGREE
            elif sensor.reads_draft and sensor.at:
                channel.row = draft_row(ship, sensor.at[0], sensor.at[1])
        self.channels = [channel for channel in channels if channel.row]
        self.used: list[Channel] = []
        self._good: list[Channel] = []
        self.knows = self._good_knows = self.fixes([])
        self.trends = [Trend(), Trend(), Trend()]
        self._forecast = Forecast()
        self.unchanged_since: dict[Channel, tuple[int, dict[Channel, float]]] = {}

    def accuracy(self, channel: "Channel") -> float:
        """One standard deviation, in metres."""
        sensor = channel.sensor
        if sensor.reads_draft:
            return sensor.setup.accuracy or GAUGE_ACCURACY
        return (sensor.setup.accuracy or ACCURACY[sensor.kind]) * channel.size

    def length(self, channel: "Channel", value: float, density: float) -> float:
        """A reading as its row has it, in metres."""
        sensor = channel.sensor
        if sensor.manual is not None:
            value = sensor.manual * (pascals_per_metre(density) if sensor.quantity == PRESSURE else 1.0)
        if sensor.reads_draft:
            return surface_height(sensor, value, density, self.upright)
        return self._arms[sensor.kind] * math.tan(value * _DEGREE)

    def fixes(self, channels: "list[Channel]") -> "list[bool]":
        """Which lengths these sensors fix, each given that those before it are unknown too."""
        rows = [channel.row for channel in channels] + list(ALONE)
        errors = [self.accuracy(channel) for channel in channels]
        ship, loose, tight = self.ship, [1.0, 4.0, 1.0, 1.0], 0.001
        limits = (
            KNOWN_DRAFT,
            max(KNOWN_DRAFT, ship.lpp / 500),
            max(KNOWN_SIDE, ship.breadth * _DEGREE / 4),
            KNOWN_HOG,
        )
        known = [False] * 4
        for k in (TRIM, MEAN, SIDE, HOG) if channels else ():
            guesses = [loose[i] if i <= TRIM or i == k or known[i] else tight for i in range(4)]
            known[k] = Fit(rows, errors + guesses).error(ALONE[k]) < limits[k]
        return known

    def should_know_heel(self) -> bool:
        """Whether the sensors that are switched on would show it, if all were good."""
        switched = [it for it in self.channels if not it.sensor.off]
        if switched != self._installed[0]:
            self._installed = switched, self.fixes(switched)[SIDE]
        return self._installed[1]

    def choose_window(self, now: int) -> None:
        """Short in calm water, so that a change shows at once; long enough for the waves otherwise."""
        heard = [it for it in self.channels if it.count > 1 and it.sensor.state(now) == "ok"]
        sea = sorted([_extra_window(it) for it in heard])
        wanted = min(CALM_WINDOW + int(sea[len(sea) * 2 // 3] if sea else 0), LONGEST_WINDOW)
        if wanted > self.window or (wanted < self.window - 2 and now // 1000 % 2):
            young = all(it.count <= self.window for it in heard)
            self.window = wanted if young else self.window + (1 if wanted > self.window else -1)

    def update(self, density: float, heel: float, still: bool, now: int) -> None:
        """`heel` is assumed if no sensor shows it. Sensors are compared with each other only in `still` water."""
        live = [it for it in self.channels if it.sensor.state(now) == "ok"]
        if still and any(it.stopped or now - it.changed > 1000 * CALM_WINDOW for it in live):
            _find_frozen(self, live, density, now)
        self.disagreement, self.discrepancy = "", 0.0
        self._solve(live, density, heel, now)
        disputed = self.shape and still and (self._disagree() or any(it.excluded == "outlier" for it in live))
        if disputed and _review_outliers(self, live, density, now):
            self._solve(live, density, heel, now)
            if self.shape and self._disagree():
                _review_outliers(self, live, density, now)
                self._solve(live, density, heel, now)
        if self.shape:
            self._follow(self.shape, density, now)
        else:
            self.settled, self.trends = False, [Trend(), Trend(), Trend()]

    def _solve(self, live: "list[Channel]", density: float, heel: float, now: int) -> None:
        used = [it for it in live if not it.excluded and it.sensor.manual is None]
        if used != self._good:
            self._good, self._good_knows = used, self.fixes(used)
        knows, typed = self._good_knows, []
        if not (knows[MEAN] and knows[TRIM] and knows[SIDE]):
            typed = [it for it in self.channels if it.sensor.manual is not None]
        if used + typed != self.used:
            self.used = used + typed
            self.knows = self.fixes(self.used) if typed else knows
        used, self.typed = self.used, bool(typed)
        self.shape = None
        if not (self.knows[MEAN] and self.knows[TRIM]):
            return
        history = min(max([it.count for it in used]), self.window)
        drift = abs(self.trends[MEAN].rate) + 2 * self.trends[MEAN].doubt / self.window
        errors = []
        for it in used:
            # One that joined late, or sends seldom, describes another moment than the rest.
            apart = (history - min(it.count, history)) / 2 + (now - (it.sensor.time or 0)) // 1000
            apart = apart if it.sensor.manual is None else 0
            errors.append(math.sqrt(self.accuracy(it) ** 2 + it.error**2 + (drift * apart) ** 2))
        rows, guesses = [it.row for it in used], []
        half = self.ship.breadth / 2
        for k, guess, error in (
            (SIDE, half * math.tan(heel * _DEGREE), half * ACCURACY["heel"] * _DEGREE),
            (HOG, self.hog or 0.0, self._settings.deflection / 2),
        ):
            if not self.knows[k]:
                rows.append(ALONE[k])
                errors.append(error)
                guesses.append(guess)
        if self._fitted is not self.used or any(
            abs(a / b - 1) > 0.1 for a, b in zip(errors, self.fit.errors)
        ):
            self.fit, self._fitted = Fit(rows, errors), self.used
        for _ in range(2):
            self.readings = [self.length(it, it.mean, density) for it in used] + guesses
            shape = self.shape = self.fit.shape(self.readings)
            upright = upright_share(math.atan(shape[SIDE] / half) / _DEGREE, shape[TRIM] / self.ship.lpp)
            upright, self.upright = self.upright, upright
            if abs(upright - self.upright) < 1e-4:
                break
        gauges = [it.error for it in used if it.sensor.reads_draft]
        self.wave_error = sorted(gauges)[len(gauges) // 2]
        self.settled = history >= SHORTEST_HISTORY and (
            history >= self.window or self.wave_error < SETTLED_ERROR
        )
        self.history = history

    def _disagree(self) -> bool:
        assert self.shape
        return self.history >= SHORTEST_HISTORY and self.misfit(self.fit, self.readings, self.shape) > 0

    def misfit(self, fit: Fit, readings: "Numbers", shape: "Numbers") -> float:
        """The most by which a reading differs from what the others give for it, if too much; else 0.

        This is Baarda's test. It also fails a hog that no hull would stand.
        """
        worst = 0.0
        if abs(shape[HOG]) > max(self.ship.lpp / LENGTHS_PER_HOG, 0.05) + OUTLYING * fit.error(ALONE[HOG]):
            worst = abs(shape[HOG])
        least = LEAST_OUTLIER + 0.1 * abs(shape[HOG])  # a hull does not bend in a perfect parabola
        for row, reading, error, spread in zip(fit.rows, readings, fit.errors, fit.spreads):
            spare = 1 - (spread / error) ** 2
            if spare > LEAST_REDUNDANCY:
                gap = abs(reading - dot(row, shape)) / spare
                if gap > max(OUTLYING * error / math.sqrt(spare), least):
                    worst = max(worst, gap)
        return worst

    def _follow(self, shape: "Numbers", density: float, now: int) -> None:
        used, fit, short = self.used, self.fit, max(self.history // 3, 1)
        if self.history >= SHORTEST_HISTORY:
            pairs = list(zip(used, self.readings))
            ahead = fit.shape([self.length(it, it.average(short), density) - mean for it, mean in pairs])
            latest = fit.shape([self.length(it, it.latest(), density) - mean for it, mean in pairs])
            leaks = sorted([it.leak(short) for it in used])
            sunk, trim, side = self.trends
            usual, time = leaks[len(used) // 2], (self.history, now)
            scatter = max([it.scatter for it in used])
            mean, last = dot(self.sinking, shape), dot(self.sinking, latest)
            sunk.follow(mean, dot(self.sinking, ahead), usual, time)
            sunk.take_large_step(last, scatter)
            # Other sensors meet the waves otherwise, just as if their readings were of another moment.
            age = now - min([it.time for it in used]) + 2000 * len(used)
            sunk.detect_step(last, self._forecast.residual(mean + last, age, sunk.wave), self.window)
            trim.follow(shape[TRIM], ahead[TRIM], 3 * usual, time)
            side.follow(shape[SIDE], ahead[SIDE], 2 * leaks[-1], time)
            side.take_large_step(latest[SIDE], 2 * scatter)
        if self.knows[HOG] and self.settled and not self.disagreement:
            self.hog = shape[HOG] if self.hog is None else self.hog + (shape[HOG] - self.hog) / HOG_SECONDS

    def has_jumped(self) -> bool:
        """Whether several sensors hold back a spike at once, which is not one sensor's fault."""
        return sum([it.spike_held for it in self.used]) > 1

    def lead(self) -> "list[float]":
        """What brings `shape` up to the present."""
        sunk, trim, side = [it.lead for it in self.trends]
        return [sunk - self.sinking[TRIM] * trim, trim, side, 0.0]

    def head(self, draft: float) -> float:
        """The metres of a draft that come from pressures, and so depend on the density."""
        gauges = [it.sensor for it in self.used if it.sensor.reads_draft]
        heads = [draft - it.at[2] for it in gauges if it.at and it.quantity == PRESSURE]
        return sum(heads) / len(gauges)


# Frozen sensors: no change for a minute, while the others show that there should be one.


def _find_frozen(plane: "Waterplane", live: "list[Channel]", density: float, now: int) -> None:
    """What the others read is noted one window after it stopped, when their means have caught up."""
    for channel in live:
        noted = plane.unchanged_since.get(channel)
        if noted and noted[0] != channel.changed:
            del plane.unchanged_since[channel]
            noted = None
        idle = now - channel.changed
        if channel.stopped and idle < HALTED_MS:
            channel.excluded, channel.count = "", 0
        elif channel.excluded == "halted" and idle >= FROZEN_MS:
            channel.excluded = "frozen"
        elif not channel.stopped and _halted(channel, live, idle):
            channel.excluded = "halted"
        if channel.stopped or idle <= 1000 * plane.window:
            continue
        if not noted:
            plane.unchanged_since[channel] = (
                channel.changed,
                {it: plane.length(it, it.mean, density) for it in live},
            )
        elif idle >= FROZEN_MS:
            others = [it for it in live if it in noted[1] and not it.excluded and it is not channel]
            moves = [plane.length(it, it.mean, density) - noted[1][it] for it in others]
            # Where most stand still, it is the one that moved that is wrong.
            changing = [it.changed > channel.changed + 2000 for it in others if it.sensor.reads_draft]
            if 2 * sum(changing) <= len(changing) - (not channel.sensor.reads_draft):
                continue
            if _in_waves(channel, others) or _failed_to_follow(plane, channel, others, moves):
                channel.excluded = "frozen"


def _halted(channel: "Channel", live: "list[Channel]", idle: int) -> bool:
    """Whether it rose and fell with the waves and then stopped suddenly, as no sea does; or stopped with one that did.

    This needs no other sensor, and so finds a multiplexer that repeats all its last readings.
    """
    if not channel.sensor.reads_draft or idle < max(HALTED_MS, 7 * channel.gap):
        return False
    if any(it.excluded == "halted" and abs(it.changed - channel.changed) <= it.gap for it in live):
        return True
    stop = idle // 1000 + 1
    if stop + WAVES_BEFORE > channel.count:
        return False
    bins = channel.bins[-stop - WAVES_BEFORE : -stop]
    moves = [(b - a) * channel.size for a, b in zip(bins, bins[1:])]
    swings = min(sum([it > LEAST_SWING for it in moves]), sum([it < -LEAST_SWING for it in moves]))
    return swings >= WAVES_BEFORE // 4 and (max(bins) - min(bins)) * channel.size > HALTED_WAVE


def _in_waves(channel: "Channel", others: "list[Channel]") -> bool:
    """Only gauges at one height compare, since waves fade with depth; rolling stirs only those outboard."""
    sensor = channel.sensor
    alike = [
        it.scatter > WAVY and it.count >= SWELL_SECONDS
        for it in others
        if it.sensor.kind == sensor.kind
        and abs(it.row[2]) <= abs(channel.row[2]) + 0.1
        and not (it.sensor.at and sensor.at and it.sensor.at[2] > sensor.at[2] + 0.5)
    ]
    return 2 * sum(alike) > len(alike)


def _failed_to_follow(
    plane: "Waterplane", channel: "Channel", others: "list[Channel]", moves: "list[float]"
) -> bool:
    """Where the others do not fix the trim or the heel, it is taken as unchanged."""
    least = MOVED if channel.sensor.reads_draft else TURNED * channel.size
    if not moves or max([abs(move) for move in moves]) < MOVED / 2:
        return False
    errors = [plane.accuracy(it) + it.error for it in others]
    fit = Fit([it.row for it in others] + list(ALONE), errors + [1.0, 0.1, 0.1, 0.002])
    if not channel.sensor.reads_draft and fit.error(channel.row) > 0.05:
        return False
    return abs(dot(channel.row, fit.shape(moves))) > least + 3 * max([it.error for it in others])


# Outliers: a sensor that disagrees with the others.


def _review_outliers(plane: "Waterplane", live: "list[Channel]", density: float, now: int) -> bool:
    """Whether a sensor was left out or taken back."""
    assert plane.shape
    for channel in live:
        if channel.excluded == "outlier" and _still_majority(plane, channel):
            channel.excluded = ""
            return True
    discrepancy = plane.misfit(plane.fit, plane.readings, plane.shape)
    if discrepancy:
        return _exclude_outlier(plane, discrepancy)
    changed = False
    for channel in live:
        if channel.excluded != "outlier":
            continue
        gap = abs(plane.length(channel, channel.mean, density) - dot(channel.row, plane.shape))
        if gap > max(OUTLYING / 2 * plane.accuracy(channel), LEAST_OUTLIER * 2 / 3):
            channel.agrees_since = None
        elif channel.agrees_since is None:
            channel.agrees_since = now
        elif now - channel.agrees_since >= READMIT_MS:
            channel.excluded, changed = "", True
    return changed


def _exclude_outlier(plane: "Waterplane", discrepancy: float) -> bool:
    ranked = sorted([(_fit_without(plane, k), k) for k in range(len(plane.used))])
    (cost, agree), first = ranked[0]
    suspects = [plane.used[k] for (other, _), k in ranked if other - cost < CLEAR_LEAD]
    outlier = plane.used[first]
    still = _still_majority(plane, outlier)
    if agree and len(suspects) == 1 and not still:
        knows = plane.fixes([it for it in plane.used if it is not outlier])
        if knows[MEAN] and knows[TRIM]:
            outlier.excluded, outlier.agrees_since = "outlier", None
            return True
    names = ", ".join([it.sensor.name for it in plane.used if it in suspects or not agree])
    plane.discrepancy = discrepancy
    plane.disagreement = f"Sensors disagree by {discrepancy:.2f} m. Check them against the marks: {names}."
    if still:
        plane.disagreement = (
            f"Sensors disagree by {discrepancy:.2f} m. {outlier.sensor.name} changes, but these may be frozen: "
            f"{', '.join([it.sensor.name for it in still])}. Read the marks."
        )
    return False


def _still_majority(plane: "Waterplane", channel: "Channel") -> "list[Channel]":
    """The other gauges that stand still while this one changes, if they are most. They cannot outvote it."""
    others = [it for it in plane.used if it is not channel and it.sensor.reads_draft]
    still = [it for it in others if it.stands_still_beside(channel)]
    return still if 2 * len(still) > len(others) else []


def _fit_without(plane: "Waterplane", k: int) -> "tuple[float, bool]":
    """The chi-square of the others, and whether they agree.

    One gauge of a pair too deep looks like the other too shallow on a hull bent differently. A hull bends
    slowly and little, so the hog that each case needs counts against it.
    """
    shape, lpp = plane.shape, plane.ship.lpp
    assert shape
    rows, errors = list(plane.fit.rows), list(plane.fit.errors)
    gaps = [reading - dot(row, shape) for row, reading in zip(rows, plane.readings)]
    del rows[k], errors[k], gaps[k]
    bend = max(lpp / (3000 if plane.hog is None else 10000), 0.004)
    gaps += [0.0, 0.0, 0.0, (plane.hog or 0.0) - shape[HOG]]
    fit = Fit(rows + list(ALONE), errors + [1.0, 2.0, 1.0, bend])
    change = fit.shape(gaps)
    cost = sum(
        [((gap - dot(row, change)) / error) ** 2 for row, gap, error in zip(fit.rows, gaps, fit.errors)]
    )
    fit = Fit(fit.rows, errors + [1.0, 2.0, 1.0, 10 * bend])
    change = fit.shape(gaps)
    bent = [a + b for a, b in zip(shape, change)]
    return cost, not plane.misfit(fit, [gap + dot(row, shape) for row, gap in zip(rows, gaps)], bent)
