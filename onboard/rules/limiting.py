"""The limiting KG of one condition: the search for the height of G at which the first limit is reached."""

from onboard.errors import OutsideTables
from onboard.floating.hull import least_freeboard
from onboard.floating.loading import Loading
from onboard.margin import PASS, UNKNOWN, verdict, worst
from onboard.rules.case import Case
from onboard.rules.judge import (
    case_of,
    consumable_margins,
    freeboard_margin,
    list_margin,
    load_line_margin,
    mark_in_force,
    stability,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Iterator
    from typing import Any

    from onboard.assessment import Assessment
    from onboard.floating.stability import Floating
    from onboard.margin import Margin

    Judge = Callable[[Floating], list[Margin]]
    Trial = tuple[float, list[Margin]]
    Trials = Generator[None, None, tuple[float | None, Margin | None]]
    Steps = Iterator["KgLimit | None"]

_WITHIN = 0.001  # m of KG
_SAME_TRIM = 0.03  # m; a smaller rise changes the trim too little to move the limit by a millimetre
_PROBE = 0.004  # of the breadth
_LONGEST_STEP = 0.1  # of the breadth: a low G can break a limit too, so no step down may be long
_MOST_TRIALS = 60


class KgLimit:
    """`reserve` is the KG margin, and is negative where KG is too high.

    `kg` is the limiting KG, with the free-surface correction, and `gm` the least GM. All are None where no
    height of G is known to meet every limit. `governing` is the margin that sets it, just past its limit.
    """

    intact_kg: "float | None" = None  # on a limit curve, the two of which `kg` is the lower
    damage_kg: "float | None" = None

    def __init__(
        self, floating: "Floating | None", reserve: "float | None", governing: "Margin | None"
    ) -> None:
        self.reserve = reserve
        self.governing = governing
        self.kg: float | None = None
        self.gm: float | None = None
        if floating and reserve is not None:
            self.gm = floating.gm - reserve
            self.kg = floating.km - self.gm

    def __getitem__(self, key: str) -> "Any":
        return self.as_dict()[key]

    def as_dict(self) -> "dict[str, Any]":
        governing = self.governing and self.governing.id
        return {"reserve": self.reserve, "kg": self.kg, "gm": self.gm, "governing": governing}


def kg_limit(result: "Assessment") -> KgLimit:
    """For this very condition: its tanks, list, cargo and voyage, intact and damaged."""
    return _finished(kg_limit_steps(result))


def kg_limit_steps(result: "Assessment") -> "Steps":
    """The same for a board: None after each trial, which costs less than one assessment, and then the limit."""
    floating = result.floating
    if floating is None:
        yield KgLimit(None, None, None)
        return
    case = case_of(result)
    judge, mark = judge_of(case), mark_in_force(case, result.density)
    # A list grows as G rises, and takes the low side down with it. A mark that is under water already is
    # a matter of the weight, and not of KG.
    passed = [it.id for it in result.margins if it.status == PASS] if floating.heel else []

    def margins(trial: "Floating") -> "list[Margin]":
        found = judge(trial) + [list_margin(trial)]
        if passed and trial.waterline:
            lowest = least_freeboard(case.ship, trial.waterline)
            low = load_line_margin(case.floated(trial), mark), freeboard_margin(case, lowest)
            found += [margin for margin in low if margin.id in passed]
        return found

    for limit in _steps(floating, margins, 0.0):
        yield _with_damage(result, limit) if limit else limit


def _with_damage(result: "Assessment", intact: KgLimit) -> KgLimit:
    if intact.reserve is None or result.damage is None:
        return intact
    rise, governing = result.damage.kg_reserve()
    return KgLimit(result.floating, rise, governing) if rise is None or rise < intact.reserve else intact


def judge_of(case: "Case") -> "Judge":
    """The stability margins of a case's rules, for the ship floating in any way."""
    latest = [case]

    def judge(floating: "Floating") -> "list[Margin]":
        latest[0] = latest[0].floated(floating)
        found = stability(latest[0])
        return found + consumable_margins(latest[0], found, stability)

    return judge


def search(floating: "Floating", judge: "Judge", slope: float = 0.0) -> KgLimit:
    """The nearest KG at which `judge` turns from pass to fail as G rises; the answer is on the side that passes.

    G moves straight up, or forward by `slope` for each metre, which with the ship's own slope keeps the trim.
    """
    return _finished(_steps(floating, judge, slope))


def _finished(steps: "Steps") -> KgLimit:
    return next(limit for limit in steps if limit)


def _steps(floating: "Floating", judge: "Judge", slope: float) -> "Steps":
    """Trials keep the trim at each heel, which is quick; the ship is then floated again and the answer corrected."""
    base, rise, governing = floating, 0.0, None
    for _ in range(8 if floating.gm == floating.gm else 0):
        step, governing = yield from _at_same_trim(base, judge)
        if step is None:
            break
        if governing is None:
            step = base.gm
        rise += step
        if abs(step) < _SAME_TRIM:
            yield KgLimit(floating, rise, governing)
            return
        old = floating.loading
        loading = Loading(floating.ship, old.weights, old.density)
        loading.lcg, loading.vcg = old.lcg + slope * rise, floating.vcg + rise
        try:
            base = floating.hull.float_with(loading)
        except OutsideTables:
            break
        yield None
    yield KgLimit(None, None, governing)


def _at_same_trim(floating: "Floating", judge: "Judge") -> "Trials":
    def margins(rise: float) -> "list[Margin]":
        raised = floating.raised(rise) if rise else floating
        raised.has_curve = floating.has_curve
        return judge(raised)

    bounds = -abs(floating.vcg), floating.gm + _WITHIN / 2
    # A ship with no equilibrium has margins that are not known, and may have them with G a little lower.
    return rise_trials(margins, 0.0, bounds, _WITHIN, floating.ship.breadth, int(floating.heel is None))


def rise_trials(
    margins_at: "Callable[[float], list[Margin]]",
    start: float,
    bounds: "tuple[float, float]",
    within: float,
    breadth: float,
    unknown_trials: int = _MOST_TRIALS,
) -> "Trials":
    """The search, for an intact ship and for a flooded one. It yields after each trial.

    It returns the rise of G that just passes, or None, and the margin that fails beyond it, or None at the upper
    bound. With no pass found, a margin that is not known ends it after `unknown_trials`.
    """
    bottom, top = bounds
    good = bad = governing = before = None
    trial = start, margins_at(start)
    for count in range(_MOST_TRIALS):
        yield None
        rise, margins = trial
        status = verdict(margins) if margins else PASS
        if status == PASS:
            good = rise
        else:
            bad, governing = rise, worst(margins)
        if good is None and (rise <= bottom or (status == UNKNOWN and count >= unknown_trials)):
            return None, governing
        aim = (
            _next_rise(before, trial) if before else rise + (_PROBE if status == PASS else -_PROBE) * breadth
        )
        if aim is not None:
            aim += 0.4 * (within if status == PASS else -within)
        if good is None:
            lowest = rise - _LONGEST_STEP * breadth
            aim = min(max(aim, lowest) if aim is not None and aim < rise else lowest, top - 2 * within)
            aim = max(aim, bottom)
        elif bad is None:
            if rise >= top:
                return top, None
            aim = top if aim is None or aim <= rise else min(aim, top)
        elif bad - good <= within:
            break
        elif aim is None or not good < aim < bad or (count > 6 and count % 2):
            aim = (good + bad) / 2
        before, trial = trial, (aim, margins_at(aim))
    return good, governing


def _next_rise(before: "Trial", after: "Trial") -> "float | None":
    """The least rise at which a margin that shrinks as G rises would reach nothing, by straight lines."""
    earlier = {margin.id: margin.margin for margin in before[1]}
    zeros = []
    for margin in after[1]:
        old, new = earlier.get(margin.id), margin.margin
        if old is not None and new is not None and (new - old) * (after[0] - before[0]) < 0:
            zeros.append(after[0] - new * (after[0] - before[0]) / (new - old))
    return min(zeros) if zeros else None
