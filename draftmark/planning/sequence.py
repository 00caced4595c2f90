"""A loading sequence, checked at every step and between them, and its ballast."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from draftmark.planning import wording
from draftmark.planning.answer import Answer, Course
from draftmark.planning.ballast.advice import NO_TANKS, no_worse_list, obstacles
from draftmark.planning.ballast.order import Pumping, pumpings
from draftmark.planning.ballast.problem import Goal, Moment, Problem, ballast_tanks
from draftmark.planning.ballast.search import Search
from draftmark.planning.target import DRAFT_TOLERANCE, Target
from draftmark.planning.trials import assessed, is_unstable, not_met, row_of, up_to, weighed, with_voyage
from draftmark.text.figures import STATUS_WORDS, Units
from draftmark.text.table import Table, status_marks
from onboard.assessment import Assessment, Verdict, during_steps
from onboard.assessment import Step as StepEnd
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.floating.loading import with_levels_corrected
from onboard.margin import PASS, Margin, severity

# Close at both ends, since a tank's free surface is all there from the first tonne to the last.
SHARES = (0.03, 0.25, 0.5, 0.75, 0.97, 1.0)
TOGETHER = (
    "Work the rows of one step together: when half the cargo is loaded, half the ballast must be pumped."
)
LOLL = "GM is negative before step {}, so no ballast is proposed from there on. Ask for ballast advice first."
_CLOSER = 3  # halvings about the worst moment of a step


@dataclass(frozen=True)
class State:
    """The ship with this share of a step done. Step 0 is before them all."""

    step: int
    share: float
    result: Assessment

    @property
    def rank(self) -> tuple[int, float]:
        return severity(self.result.closest)

    @property
    def when(self) -> str:
        if self.step == 0:
            return "before the first step"
        return (
            f"at the end of step {self.step}"
            if self.share == 1
            else f"{self.share:.0%} through step {self.step}"
        )

    def as_dict(self) -> dict[str, Any]:
        figures = {
            key: getattr(self.result, key)
            for key in ("status", "draft_aft", "draft_fore", "trim", "heel", "gm")
        }
        return {"step": self.step, "share": self.share, **figures, "closest": self.result.closest.as_dict()}


@dataclass(frozen=True)
class Step:
    """`work` is the tonnes that each of its rows adds. `proposed` is the ballast that differs from the plan."""

    number: int
    work: Sequence[tuple[str, float]]
    states: Sequence[State]
    proposed: Sequence[Pumping] = ()

    @property
    def worst(self) -> State:
        return min(reversed(self.states), key=lambda it: it.rank)


@dataclass(frozen=True, kw_only=True)
class SequenceAnswer(Answer):
    """`result` is the ship when all is done, under the condition's own limits."""

    QUESTION = "sequence"

    target: Target
    steps: Sequence[Step]

    @property
    def worst(self) -> State:
        return min((step.worst for step in self.steps), key=lambda it: it.rank)

    @property
    def closest(self) -> Margin:
        return min(super().closest, self.worst.result.closest, key=severity)

    @property
    def overall(self) -> Verdict:
        """A step that ends well may still break a limit on the way, and then has no number in the headline."""
        ends = [StepEnd(it.number, it.states[-1].result, it is self.steps[-1]) for it in self.steps[1:]]
        broken = any(it.status != PASS for it in ends)
        return Verdict(self.result.margins if broken else [self.closest], self.result, ends)

    def advice(self, units: Units) -> str:
        worst, changed = self.worst, [str(step.number) for step in self.steps if step.proposed]
        plan = (
            f"With ballast changed in step{'s' * (len(changed) > 1)} {wording.listed(changed)}"
            if changed
            else "As planned"
        )
        kind = "harbour" if during_steps(self.condition)["harbour"] else "sea"
        keeps = (
            f"meets every {kind} limit" if worst.result.status == PASS else f"does not meet the {kind} limits"
        )
        limit = wording.limit_words(worst.result.closest, units)
        words = f"{plan}, the ship {keeps}. The worst moment is {worst.when}: {limit}."
        if self.result.status != PASS:
            words += f" After the last step the ship must not sail: {wording.limit_words(self.result.closest, units)}."
        if not self.reached:
            obstacle = (
                wording.limit_names(self.in_the_way) if self.in_the_way else "the capacity of the tanks"
            )
            words += f" No ballast gives {wording.target_words(self.target, units)}. Limited by: {obstacle}."
        return words

    def tables(self, units: Units) -> list[Table]:
        columns = wording.columns("", "Aft", "Fore", "Heel", "GM", "Worst at", "Closest limit", "", left=(6,))
        work_columns = wording.columns("", "Row", f"Change, {units.name('t')}", "", left=(1, 3))
        rows, work = [], []
        for step in self.steps:
            end, worst = step.states[-1].result, step.worst
            closest = worst.result.closest
            rows.append(
                (
                    str(step.number),
                    *(units.figure(it, "m", 2) for it in (end.draft_aft, end.draft_fore)),
                    wording.short_heel(end.heel, end.gm),
                    units.figure(end.gm, "m", 2),
                    "start" if step.number == 0 else "end" if worst.share == 1 else f"{worst.share:.0%}",
                    closest.name[:22],
                    units.margin_words(closest) if closest.status == PASS else STATUS_WORDS[closest.status],
                )
            )
            proposed = {it.tank: f"proposed: to {it.after:.0f} % full" for it in step.proposed}
            for n, (name, mass) in enumerate(step.work):
                change = wording.in_or_out(mass, units) if mass else "none"
                work.append(("" if n else str(step.number), name, change, proposed.get(name, "")))
        marks = status_marks(step.worst.result.closest.status for step in self.steps)
        return [
            Table(columns, rows, marks, f"After each step, in {units.name('m')}"),
            Table(work_columns, work, title="The steps"),
        ]

    def course(self) -> Course:
        states = [(n - 1 + it.share, it.result) for n, step in enumerate(self.steps) for it in step.states]
        return Course("steps done", states)

    def figures(self) -> dict[str, Any]:
        steps = [
            {
                "step": step.number,
                "work": [{"name": name, "mass": mass} for name, mass in step.work],
                "proposed": [asdict(it) for it in step.proposed],
                "worst": step.worst.as_dict(),
                "states": [state.as_dict() for state in step.states],
            }
            for step in self.steps
        ]
        return {"target": self.target.wanted, "worst": self.worst.as_dict(), "steps": steps}


def _states(plan: Condition, step: int) -> list[State]:
    """Through one step, with more states about the worst."""
    moored = with_voyage(with_levels_corrected(plan), **during_steps(plan))

    def at(share: float) -> State:
        return State(step, share, assessed(moored.at_step(step, share)))

    states = [at(share) for share in (SHARES if step else (1.0,))]
    for _ in range(_CLOSER):
        n = min(range(len(states)), key=lambda n: states[n].rank)
        if not 0 < n < len(states) - 1 or states[n].rank in (states[n - 1].rank, states[n + 1].rank):
            break
        before, after = (at((states[n].share + states[k].share) / 2) for k in (n - 1, n + 1))
        states[n : n + 1] = before, states[n], after
    return states


def _work(plan: Condition, step: int) -> list[tuple[str, float]]:
    work, plan = [], with_levels_corrected(plan)
    for row in (weight for weight in plan.weights if weight.step == step):
        earlier = row_of(plan, row.space, step - 1) if row.space else None
        work.append((row.name, row.mass - (earlier.mass if earlier else 0.0)))
    return work


def _numbers(plan: Condition) -> list[int]:
    if not plan.steps:
        raise InputError("the condition has no steps. Number them 1, 2, 3 in a column named step.")
    return plan.steps


def _answer(
    plan: Condition, steps: Sequence[Step], target: Target, limits: Sequence[Margin], notes: Sequence[str]
) -> SequenceAnswer:
    result = assessed(plan)
    broken = [margin for step in steps for margin in not_met(step.worst.result)] + not_met(result)
    return SequenceAnswer(
        condition=plan,
        result=result,
        reached=target.reached(result),
        in_the_way=sorted(broken, key=severity) or limits,
        warnings=[*notes, *([TOGETHER] if any(len(step.work) > 1 for step in steps) else [])],
        target=target,
        steps=steps,
    )


def check_sequence(plan: Condition) -> SequenceAnswer:
    """As it is written."""
    steps = [Step(number, _work(plan, number), _states(plan, number)) for number in (0, *_numbers(plan))]
    return _answer(plan, steps, Target(), (), ())


def ballast_sequence(
    plan: Condition, target: Target, keep: Sequence[str] = (), greatest_trim: float | None = None
) -> SequenceAnswer:
    """Step by step, the least change to the planned ballast that keeps every limit.

    `target` is for the end of the last step. `greatest_trim`, either way, is a wish for the end of each.
    """
    target.check(plan.ship)
    if greatest_trim is not None and not 0 <= greatest_trim <= plan.ship.lpp:
        raise InputError(f"the greatest trim is {greatest_trim:g}. Give it in metres, with no sign.")
    numbers = _numbers(plan)
    plan = weighed(plan)
    steps = [Step(0, (), _states(plan, 0))]
    limits: list[Margin] = []
    notes = [] if ballast_tanks(plan, None, keep) else [NO_TANKS]
    steady = True
    for number in numbers:
        if steady and is_unstable(steps[-1].states[-1].result):
            steady = False
            notes.append(LOLL.format(number))
        last, head = number == numbers[-1], up_to(plan, number)
        wanted = target if last else Target()
        wishes = no_worse_list(head, wanted)
        if greatest_trim is not None and wanted.trim is None:
            wishes.append(Goal("trim", -greatest_trim, greatest_trim, DRAFT_TOLERANCE, wish=True))
        tanks = ballast_tanks(head, number, keep) if steady else []
        moments = [Moment(share, during_steps(plan)) for share in SHARES] + [Moment()] * last
        for _ in range(2):
            problem = Problem(head, number, tanks, wanted, wishes, moments)
            search = Search(problem)
            best = search.run()
            filled = problem.filled(best.fills)
            step = Step(
                number,
                _work(filled, number),
                _states(filled, number),
                pumpings(tanks, problem.start, best.fills),
            )
            if best.unmet or step.worst.result.status == PASS:
                break
            moments = [Moment(step.worst.share, during_steps(plan)), *moments]
        limits = [] if best.solves else obstacles(search, best)
        plan = filled.with_weights(filled.weights + [it for it in plan.weights if (it.step or 0) > number])
        steps.append(step)
    return _answer(plan, steps, target, limits, notes)
