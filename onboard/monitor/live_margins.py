"""The live margins: those of the ship as measured, at their worst, and by the measured waterline."""

from onboard.floating.hull import least_freeboard
from onboard.margin import FAIL, Criterion, severity
from onboard.rules.judge import FREEBOARD, LIST
from onboard.wording import heel_words

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.margin import Margin
    from onboard.monitor.comparison import Comparison
    from onboard.monitor.estimate import WorstCase
    from onboard.monitor.hidden_states import HiddenStates
    from onboard.monitor.report import Measured, Report

COMPARISON = Criterion("comparison", "Sensor check", "Entered against measured", "t")


class LiveMargins:
    """`hidden_breach` says which limit the running step may already have broken without the drafts showing it.

    `waiting` is set while trials are left over for the next update.
    """

    hidden_breach = ""
    waiting = False
    _worst: "WorstCase | None" = None
    _order: "HiddenStates | None" = None

    def __init__(self, comparison: "Comparison") -> None:
        self._comparison = comparison

    def judge(self, report: "Report", trials: int, now: int) -> None:
        """Runs at most this many further assessments."""
        comparison = self._comparison
        result = comparison.estimate.assessment
        report.margins, report.gm = list(result.margins), result.gm
        if comparison.significant:
            from onboard.monitor.estimate import WorstCase

            self._worst, self._order, self.hidden_breach = self._worst or WorstCase(), None, ""
            self.waiting = self._worst.apply(comparison, report, trials)
        elif min(comparison.shares or [1.0]) < 1:
            from onboard.monitor.hidden_states import HiddenStates

            self._worst, self._order = None, self._order or HiddenStates()
            self.waiting = self._order.check(comparison, not report.suspended, trials, now)
            self.hidden_breach = self._order.breach
        else:
            self.forget()
        if report.measured:
            _use_measured_waterline(report, report.measured)

    def forget(self) -> None:
        """After an entry, what was tried no longer holds."""
        self._worst, self._order, self.hidden_breach, self.waiting = None, None, "", False


def _use_measured_waterline(report: "Report", measured: "Measured") -> None:
    """Under way the drafts mislead, but a heel is still a heel."""
    ship, margins = report.assessment.ship, report.margins
    for k, margin in enumerate(margins):
        found: Margin | None = None
        if margin.id == "list" and measured.heel is not None:
            found = LIST.at_most(abs(measured.heel), ship.max_list, heel_words(measured.heel))
        elif report.suspended:
            continue
        elif margin.id == "load_line":
            half = ship.breadth / 2
            draft = round(max([measured.draft_at(ship.lpp / 2, y) for y in (-half, half)]), 3)
            limit = ship.summer_draft if margin.limit is None else margin.limit
            found = margin.criterion.at_most(draft, limit, "as measured")
            if margin.limit is None and found.status != FAIL:
                found = None
        elif margin.id == "freeboard":
            lowest = least_freeboard(ship, measured.waterline)
            height = lowest.height + min(measured.hog or 0.0, 0.0)
            found = FREEBOARD.at_least(height, 0.0, lowest.place, ship.depth - ship.summer_draft)
        # A loll or a capsize has no margin in figures, and no measurement undoes it.
        if found and (
            margin.margin is not None or margin.status != FAIL or severity(found) < severity(margin)
        ):
            margins[k] = found
