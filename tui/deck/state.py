"""The state that every screen reads, and the only way to change it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from draftmark.files.document import Document, fingerprint
from draftmark.live.departure import Departure
from draftmark.text.figures import METRIC, Units
from onboard.assessment import Assessment, Verdict
from onboard.condition import Condition
from onboard.margin import FAIL, Criterion, Margin, verdict
from tui.deck.history import History, Sample, Trend

if TYPE_CHECKING:
    from draftmark.live.feed import Feed
    from onboard.monitor.report import Report


WAITING = Criterion("comparison", "Sensors", "Entered against measured", "")
SELF_TEST = Criterion("self_test", "Self-test", "The test conditions stored in the tables", "")
OUTDATED = Criterion("file", "Condition file", "The weights on the screen are those of the file", "")
STORE_EVERY = 30.0  # seconds, for what the monitor learns by itself


class Watch:
    """The live monitor. A calibration is written to `sensor_file`. `is_demo` means simulated sensors."""

    is_demo = False

    def __init__(self, feed: "Feed", condition: Condition, sensor_file: Path) -> None:
        self.feed, self.sensor_file = feed, sensor_file
        self.monitor = feed.monitor
        self.is_replay = feed.is_replay
        self._given = condition
        self._kept = self.monitor.revision, 0.0

    @property
    def report(self) -> "Report | None":
        """None for the first second."""
        return self.feed.report

    @property
    def step(self) -> int:
        """The one that is running. Beyond the last, the work is done."""
        return self.monitor.step

    @property
    def ringing(self) -> bool:
        return self.report is not None and any(not it.acknowledged for it in self.report.alarms)

    @property
    def test_moment(self) -> float:
        """Of a GM test that is going on, in t·m to starboard."""
        return self.monitor.comparison.heeling.test[1]

    def margins(self, entered: Assessment) -> list[Margin]:
        if self.report:
            return self.report.margins
        return [WAITING.unknown("no signal yet"), *(it for it in entered.margins if it.status == FAIL)]

    def follow(self, condition: Condition) -> None:
        """Gives the monitor the ship's own condition, if that has changed."""
        if condition is not self._given:
            self._given = condition
            self.feed.edit(condition)

    def logged_condition(self) -> Condition | None:
        """In a replay, the weights as the log has them, where they differ from those last given."""
        if self.is_replay and self.monitor.condition.to_dict() != self._given.to_dict():
            self._given = self.monitor.condition.copy()
            return self._given
        return None

    def needs_storing(self) -> bool:
        now = self.feed.now / 1000
        return self.monitor.revision != self._kept[0] or now - self._kept[1] >= STORE_EVERY

    def state(self) -> dict[str, Any]:
        """Less the condition, which the terminal keeps itself."""
        self._kept = self.monitor.revision, self.feed.now / 1000
        return {key: value for key, value in self.feed.state().items() if key != "condition"}


class Deck:
    """The ship's own condition, and a what-if beside it while one is being tried.

    `step` is the one after which an entered condition is shown; None is after them all. `fault` is why the
    self-test failed, and `store_problem` why the latest change is not on the disk.
    """

    def __init__(
        self, condition: Condition, units: Units = METRIC, clock: Callable[[], datetime] = datetime.now
    ) -> None:
        self.ship = condition.ship
        self.units = units
        self.clock = clock
        self.own = History(condition)
        self.trial: History | None = None
        self.live: Watch | None = None
        self.step: int | None = None
        self.document: Document | None = None
        self.departure: Departure | None = None
        self.record: Path | None = None  # of the departure checks
        self.resumed: Any = None  # what the monitor knew when the terminal last ran
        self.trend = Trend()
        self.fault = ""
        self.store_problem = ""
        self.outdated = ""  # says so, while another program has rewritten the condition's file
        self.listeners: list[Callable[[], None]] = []
        self._began = clock()
        self._own_step: int | None = None

    @property
    def what_if(self) -> bool:
        return self.trial is not None

    @property
    def history(self) -> History:
        return self.trial or self.own

    @property
    def condition(self) -> Condition:
        """The one being edited, with all its steps. Read it only; `editing` changes it."""
        return self.history.condition

    @property
    def unsaved(self) -> bool:
        """Whether the ship's own condition differs from its file."""
        own = self.own.condition
        return fingerprint(own) != self.document.holds if self.document else bool(own.weights)

    @property
    def folder(self) -> Path:
        """Where the mate's files are."""
        return self.document.path.parent if self.document else Path.cwd()

    @property
    def planned(self) -> Assessment:
        """The condition being edited, with every step done."""
        return self.history.assessment()

    @property
    def shown(self) -> Assessment:
        """What the screens draw: the what-if, else the ship as measured, else as entered."""
        if self.live and not self.trial:
            return self.report.assessment if self.report else self.own.assessment(max(self.live.step - 1, 0))
        return self.history.assessment(self.step)

    @property
    def report(self) -> "Report | None":
        """The monitor's, while it is the real ship that is shown."""
        return self.live.report if self.live and not self.trial else None

    @property
    def margins(self) -> list[Margin]:
        """With the sensors, unexplained weight is taken at its worst."""
        live = None if self.trial else self.live
        margins = self.after_self_test(live.margins(self.shown) if live else self.shown.margins)
        return [OUTDATED.unknown("changed by another program"), *margins] if self.outdated else margins

    @property
    def in_doubt(self) -> bool:
        """While it is so, no room may be promised from `shown`."""
        return bool(self.fault) or any(it.id in ("comparison", "input", "file") for it in self.margins)

    @property
    def gm(self) -> float | None:
        return self.report.gm if self.report else self.shown.gm

    @property
    def warnings(self) -> list[str]:
        return (self.report or self.shown).warnings

    def after_self_test(self, margins: list[Margin]) -> list[Margin]:
        """Tables that fail their self-test meet no limit."""
        if not self.fault:
            return margins
        doubted = [it.criterion.unknown("The self-test failed.") for it in margins]
        return [SELF_TEST.unknown("failed"), *doubted]

    @property
    def status(self) -> str:
        return verdict(self.margins)

    @property
    def overall(self) -> Verdict:
        """Where a whole plan is shown as entered, the end of each of its steps counts too."""
        whole = self.step is None and (self.what_if or not self.live) and not self.fault
        return Verdict(self.margins, self.shown, self.history.step_checks.first_broken() if whole else ())

    @contextmanager
    def editing(self, label: str) -> Iterator[Condition]:
        """Change a copy, as one step of undo. If the block raises, nothing has changed."""
        condition = self.condition.copy()
        yield condition
        self.change(label, condition)

    def change(self, label: str, condition: Condition) -> None:
        self.history.change(label, condition)
        self._edited(label)

    def open(self, condition: Condition, document: Document | None) -> None:
        """Another condition for the real ship. Undo does not reach back into the last one's file."""
        self.own, self.trial, self.document, self.step = History(condition), None, document, None
        self._edited(f"open {condition.name or 'an empty condition'}")
        if self.live:
            self.enter(f"STEP {min(condition.steps, default=1)}")

    def save(self, document: Document, replace: bool = False) -> None:
        """A condition that is named after its file takes the new file's name, unless it has been signed for."""
        condition, old = self.own.condition, self.document.path.stem if self.document else ""
        signed = self.departure and not self.departure.voided
        renaming = condition.name == old != document.path.stem and not (signed or self.trial)
        if renaming:
            condition = condition.copy()
            condition.name = document.path.stem
        self.document = document.written(condition, replace)
        self.own.condition.left_out = ()  # the file now holds the weights alone
        if renaming:
            self.own.rename(old, condition.name)
        self._edited(None)

    def read_again(self) -> None:
        """Takes the file's weights, as one step of undo. The running step stays."""
        assert self.document
        self.document, condition = Document.read(self.document.path, self.ship)
        label = f"read {self.document.path.name} again"
        self.own.change(label, condition)
        self._edited(label)

    def start_what_if(self, condition: Condition | None = None, label: str = "what-if") -> None:
        """Try a condition beside the ship's own, which stays as it is."""
        if not self.trial:
            self.trial, self._own_step = History(self.own.condition), self.step
        if condition is not None:
            self.trial.change(label, condition)
        self._edited(label)

    def end_what_if(self, adopt: bool = False) -> None:
        trial, self.trial = self.trial, None
        self.step = self._own_step if trial else self.step
        if trial and adopt and trial.condition is not self.own.condition:
            self.own.change("adopt the what-if", trial.condition)
            self._edited("adopt the what-if")
        else:
            self._edited(None)

    def undo(self) -> str | None:
        label = self.history.undo()
        self._edited(label and f"undo {label}")
        return label

    def redo(self) -> str | None:
        label = self.history.redo()
        self._edited(label)
        return label

    def show_step(self, step: int | None) -> None:
        self.step = step
        self._edited(None)

    def watch(self, feed: "Feed", sensor_file: Path) -> Watch:
        """From here on the ship is shown as measured. The feed was started on the ship's own condition."""
        self.live = Watch(feed, self.own.condition, sensor_file)
        self.step = self.step if self.trial else None
        return self.live

    def enter(self, entry: str, voids: str = "") -> None:
        """One of the crew's entries, worded as in the log. `voids` names it, if it ends a departure check."""
        assert self.live
        self.live.feed.enter(entry)
        if voids:
            self.void_departure(voids)
        self.changed()

    def listen(self) -> bool:
        """Takes in what the sensors have sent, without waiting. True if there is a new report."""
        assert self.live
        reports = self.live.feed.poll()
        for report in reports:
            drafts = report.measured
            aft, fore = (drafts.draft_aft, drafts.draft_fore) if drafts else (None, None)
            self.trend.add(Sample(report.time, aft, fore, report.gm))
            for alarm in report.alarms:
                if alarm.active and alarm.id != "sensor":
                    self.void_departure(f"alarm: {alarm.text}")
        if reports and (logged := self.live.logged_condition()):
            self.own = History(logged)
        return bool(reports)

    def check_file(self) -> bool:
        """Whether the condition's file has just been found rewritten, or as it was again."""
        document = self.document
        rewritten = (
            f"{document.path.name} was changed by another program."
            if document and document.is_outdated()
            else ""
        )
        if rewritten == self.outdated:
            return False
        self.outdated = rewritten
        if rewritten:
            self.void_departure(rewritten.rstrip("."))
        if self.live:
            self.live.feed.doubt_weights(rewritten)
        return True

    def void_departure(self, why: str) -> None:
        if self.departure and not self.departure.voided:
            self.departure = replace(self.departure, voided=f"{self.clock():%Y-%m-%d %H:%M} ({why})")

    def _edited(self, label: str | None) -> None:
        """`label` is None where no condition was changed."""
        steps = self.condition.steps
        if not steps or (self.step or 0) >= steps[-1] or (self.live and not self.trial):
            self.step = None
        if self.live:
            self.live.follow(self.own.condition)
        if self.outdated:
            self.check_file()
        if label and not self.what_if:
            self.void_departure(label)
        self.changed()

    def note_trend(self) -> None:
        """Of the real ship as entered, never of a what-if. The sensors' reports go in as they come."""
        if self.live:
            return
        ship = self.own.assessment(self._own_step if self.trial else self.step)
        seconds = (self.clock() - self._began).total_seconds()
        self.trend.add(Sample(seconds, ship.draft_aft, ship.draft_fore, ship.gm))

    def changed(self) -> None:
        for listener in self.listeners:
            listener()
