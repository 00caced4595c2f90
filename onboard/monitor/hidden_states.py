"""Checks the states of the running step that the drafts cannot tell from the one that was credited."""

from onboard.assessment import assess
from onboard.margin import FAIL
from onboard.monitor.plan import ACROSS, FORWARD, MASS, UP
from onboard.monitor.thresholds import RECHECK_MS, WORTH_TRYING

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.monitor.comparison import Comparison


class HiddenStates:
    """`breach` is a sentence if one of those states breaks a limit that the credited state meets."""

    breach = ""
    _found = ""
    _checked = (0, 0, True)

    def __init__(self) -> None:
        self._states: list[list[float]] = []

    def check(self, comparison: "Comparison", watched: bool, count: int, now: int) -> bool:
        """Checks up to `count` states, and returns whether some are left. `watched` is off under way."""
        plan, estimate, heeled = comparison.plan, comparison.estimate, comparison.heeling.valid
        serial, time, was_watched = self._checked
        due = watched != was_watched or not serial or (serial != estimate.serial and now - time >= RECHECK_MS)
        if due and not self._states and (comparison.weighed or not watched):
            self._states, self._found = _states(comparison, watched), ""
            self._checked = estimate.serial, now, watched
        shown = [it.id for it in estimate.assessment.margins if it.status == FAIL]
        shown += (["load_line", "freeboard"] + ["list"] * heeled) * watched
        for _ in range(min(count, len(self._states))):
            state = self._states.pop()
            across = plan.added(comparison.shares)[ACROSS] - plan.added(state)[ACROSS] if heeled else 0.0
            for margin in assess(estimate.condition_of(plan.weights(state), across)).margins:
                if margin.status == FAIL and margin.id not in shown:
                    self._found = f"This step may break a limit before the drafts show it: {margin.name}."
                    self._found += " Divide it into smaller steps." * (len(state) > 1)
        if self._found or not self._states:
            self.breach = self._found
        return bool(self._states)


def _states(comparison: "Comparison", watched: bool) -> "list[list[float]]":
    """Work that shows in no draft, half done and done; a tank just opened; and the highest order of work."""
    plan, shares = comparison.plan, comparison.shares
    whole = plan.added([1.0] * len(shares))
    liquid = [it.row.liquid or bool(it.earlier and it.earlier.liquid) for it in plan.changes]
    hidden = not watched or (
        abs(whole[MASS]) <= 2 * comparison.tolerance and abs(whole[FORWARD]) <= 2 * comparison.trim_tolerance
    )
    states = []
    if hidden:
        states = [[1.0] * len(shares)] + ([[0.5] * len(shares)] if any(liquid) else [])
    elif any(wet and not share for wet, share in zip(liquid, shares)):
        begun = [min(comparison.tolerance / abs(it.mass), 0.5) for it in plan.changes]
        states = [[share or wet * first for share, wet, first in zip(shares, liquid, begun)]]
    now = plan.added(shares)
    if len(shares) > 1 and watched:
        from onboard.monitor.order import highest

        found = highest(plan, shares, comparison.trim_tolerance)
        if plan.added(found)[UP] - now[UP] > WORTH_TRYING * plan.start[MASS]:
            states.append(found)
    return states
