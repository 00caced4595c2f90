"""The monitor: readings and the time go in, and a report comes out once a second.

Each update has three stages. `measuring` turns readings into a waterline, `comparison` reconciles that with the
entered weights, and `decision` says whether the `evidence` of both allows a pass.
"""

from onboard.monitor import reporting
from onboard.monitor.alarms import Alarms
from onboard.monitor.comparison import Comparison
from onboard.monitor.decision import HARBOUR, UNCHECKED, WAS_CHECKED
from onboard.monitor.live_margins import LiveMargins
from onboard.monitor.measuring import Entries, Measuring
from onboard.monitor.plan import totals
from onboard.monitor.report import Report
from onboard.monitor.reporting import StepRate, sensor_state
from onboard.monitor.thresholds import NOTICEABLE_ROLL
from onboard.sensors.instruments import Instruments
from onboard.sensors.sensor import STALE_MS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from onboard.condition import Condition
    from onboard.monitor.channel import Channel
    from onboard.monitor.gauges import Gauges
    from onboard.monitor.rolling import Rolling
    from onboard.monitor.undo import Beliefs
    from onboard.sensors.sensor import Sensor
    from onboard.sensors.setup import Setup
    from onboard.ship import Ship


class Settings:
    """The sensor file's [monitor] table, and its defaults. Tolerances are two standard deviations."""

    density_uncertainty = 0.0015  # t/m3, of an entered density
    heel_tolerance = 1.0  # degrees of list that wind and moorings may cause
    under_keel = 0.5  # metres
    under_way_speed = 1.0  # knots
    alarm_delay = 5.0  # seconds in calm water
    load_line_warning = 5.0  # minutes

    def __init__(self, ship: "Ship", keys: "dict[str, Any]") -> None:
        self.trim_tolerance = ship.lpp / 2000  # metres, for the centres of cargo that were estimated by eye
        self.deflection = max(ship.lpp / 10000, 0.002)  # metres of hog or sag that no sensor shows
        for key, value in keys.items():
            setattr(self, key, value)


class Monitor:
    """Give bytes to `instruments`, and call `update` once a second. Times are milliseconds that never wrap.

    `condition` is the crew's, with all its steps; change it through `edit`. `revision` counts the changes that
    are worth saving. `pause` is called before each assessment, so that a board can empty its ports meanwhile.
    `suspects` has the sensors that are left out though they would break a limit, with that limit's name.
    With `trials_per_update` at 1, an update makes one assessment in all, and trials take turns with the ship.
    """

    report: "Report | None" = None
    pause: "Callable[[], None] | None" = None
    trials_per_update = 4
    revision = 0
    mode = HARBOUR  # as the crew set it
    state = UNCHECKED
    weights_doubt = ""
    departure: "str | None" = None
    density_entered = False
    gauges: "Gauges | None" = None
    _rolling: "Rolling | None" = None
    _started: "int | None" = None
    _alarm_changes = 0
    _beliefs: "Beliefs | None" = None

    def __init__(self, condition: "Condition", setup: "Setup") -> None:
        ship = condition.ship
        self.settings = Settings(ship, setup.monitor)
        self.instruments = Instruments(setup, self._on_reading)
        self.measuring = Measuring(ship, self.instruments, self.settings)
        self.channels, self.plane = self.measuring.channels, self.measuring.plane
        self.comparison = Comparison(self.plane, self.settings)
        self.live_margins = LiveMargins(self.comparison)
        self.alarms = Alarms()
        self.suspects: dict[str, str] = {}
        levels = [it for it in self.channels if it.sensor.kind == "level"]
        if levels:
            from onboard.monitor.gauges import Gauges

            self.gauges = Gauges(ship, levels)
        self.condition = condition.copy()
        self.go_to((condition.steps or [1])[0])

    def _on_reading(self, sensor: "Sensor", now: int) -> None:
        self.measuring.by_sensor[sensor].add(sensor.value or 0.0, now)

    def go_to(self, step: int, done: "dict[str, float] | None" = None) -> None:
        """Every earlier step is taken as done. One beyond the last ends the work."""
        if done is None:
            self._step_rate, self._beliefs = StepRate(step), None
        self.step = step
        self.comparison.begin(self.condition.copy(), step, done)
        self.live_margins.forget()
        self.entered()

    def edit(self, condition: "Condition") -> None:
        """Takes a changed condition. The running step, and what was credited to it, stay.

        A condition that was in force earlier in this step is an undo, and brings back what was believed then.
        """
        from onboard.monitor.undo import Beliefs

        beliefs = self._beliefs = self._beliefs or Beliefs()
        beliefs.keep(self)
        old, new = [totals(it.aboard(self.step), 0.0) for it in (self.condition, condition)]
        self.comparison.gm_tests.correct(new[0] - old[0], new[3] - old[3])
        other_water = condition.density != self.condition.density
        self.density_entered = self.density_entered or other_water
        self.condition = condition.copy()
        self.go_to(self.step, self.comparison.done())
        self.comparison.hold(firmly=other_water)
        beliefs.bring_back(self)

    def doubt_weights(self, reason: str) -> None:
        """For a caller that knows why the entered weights may be out of date. No reason ends the doubt."""
        self.weights_doubt = reason
        self.entered()

    def entered(self) -> None:
        """Any entry that bears on the weights voids the departure check."""
        self.departure = self.departure and "void"
        self.revision += 1

    def acknowledge(self, only: "tuple[str, str] | None" = None) -> None:
        """Every alarm, or `only` the one with this id and subject."""
        self.alarms.acknowledge(only)
        self.revision += 1
        if self.report:
            self.report.alarms = self.alarms.raised()

    def means(self) -> "dict[Sensor, float]":
        """Of the sensors that are reading, for a calibration; an outlier is among them."""
        now = int(1000 * self.report.time) if self.report else 0
        return {it.sensor: it.mean for it in self.channels if it.sensor.state(now) == "ok" and not it.stopped}

    def update(self, now: int) -> Report:
        self.report = None  # the board has no room for two assessments
        self._started = now if self._started is None else self._started
        comparison, one_assessment = self.comparison, self.trials_per_update == 1
        measurement = self.measuring.measure(self._entries(), now)
        mode = measurement.mode
        comparison.condition.density = measurement.density
        if self.gauges:
            self.gauges.update(comparison, measurement.waterline, now)
        comparison.estimate.pause = self.pause
        comparison.defers = self.live_margins.waiting and comparison.reassessed
        comparison.reconcile(measurement, self.gauges.variance if self.gauges else 0.0, one_assessment, now)
        self._time_roll(now)
        report = Report(now / 1000, comparison.estimate.assessment)
        report.density_source, report.mode, report.departure = (
            measurement.density_source,
            mode,
            self.departure,
        )
        report.wind, report.speed = self.instruments.wind_speed.reading(now), self.instruments.speed(now)
        if mode != HARBOUR:
            report.suspended = (
                f"The ship is {mode}: drafts are not compared. The last still-water result is shown."
            )
        report.progress = self._step_rate.progress(comparison, now)
        reporting.add_measured(self, report)
        self.live_margins.judge(
            report, 0 if one_assessment and comparison.reassessed else self.trials_per_update, now
        )
        self._conclude(report, now)
        self.report = report
        return report

    def _entries(self) -> Entries:
        estimate = self.comparison.estimate
        entries = Entries(self.condition.density, self.density_entered, self.mode)
        entries.step_open = self.step in self.comparison.plan.steps
        entries.waterline = estimate.assessment.waterline if estimate.serial else None
        entries.heel = (estimate.assessment.heel or 0.0) if estimate.serial else 0.0
        return entries

    def _conclude(self, report: Report, now: int) -> None:
        alarms = self.alarms
        alarms.begin(now)
        report.sensors = [
            sensor_state(it, self.plane, alarms, self._started or 0, now) for it in self.channels
        ]
        sounders = [it for it in self.channels if it.sensor.kind == "depth"]
        if sounders:
            from onboard.monitor.sounding import under_keel

            report.margins += under_keel(
                self.plane.ship, sounders, self.measuring.waterline, self.settings.under_keel, now
            )
        reporting.add_verdict(self, report, now - (self._started or 0) < STALE_MS, now)
        if report.state != self.state:
            self.revision += not (report.state in WAS_CHECKED and self.state in WAS_CHECKED)
            self.state = report.state
        alarms.finish(now)
        report.alarms = alarms.raised()
        if self.departure == "valid" and any(it.active and it.id != "sensor" for it in report.alarms):
            self.entered()
            report.departure = self.departure
        if alarms.changes != self._alarm_changes:
            self._alarm_changes = alarms.changes
            self.revision += 1

    def _time_roll(self, now: int) -> None:
        reported, comparison = self.instruments.roll_period.reading(now), self.comparison
        if not self._rolling and (reported or any(_rolls(it) for it in self.plane.channels)):
            from onboard.monitor.rolling import Rolling

            self._rolling = Rolling(self.plane)
        if self._rolling and not comparison.balance.mismatch:
            self._rolling.update(comparison.gm_tests, comparison.estimate, reported, now)
        comparison.gm_tests.expire(comparison.estimate.assessment.displacement or 0.0)

    def notes(self, report: Report) -> "list[str]":
        """What the crew should know, though it forbids no all-clear."""
        found = [self._rolling.note] if self._rolling else []
        if self.departure == "void":
            found.append("An entry or an alarm came after the departure check. Do the check again.")
        if report.mode == HARBOUR and (report.speed or 0.0) > self.settings.under_way_speed:
            found.append(
                "The log shows a current, which can disturb the gauges. If under way, enter that mode."
            )
        if self.plane.shape and not self.plane.knows[2]:
            found.append("No sensor measures the heel: it is calculated.")
        return found + (self.gauges.notes if self.gauges else [])


def _rolls(channel: "Channel") -> bool:
    if channel.sensor.kind != "heel" or channel.count < 4:
        return False
    heels = channel.bins[-channel.count :]
    return max(heels) - min(heels) > NOTICEABLE_ROLL
