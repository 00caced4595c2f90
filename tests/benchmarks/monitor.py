"""The monitor on 200 seeded loadings, with 5 mm of sensor noise and waves of 10 cm.

`python -m tests.benchmarks.monitor [COUNT [FIRST_SEED]]`. The truth is the simulator's own stowage, judged by the core.
"""

import statistics
import sys
import time
from dataclasses import dataclass, field
from itertools import chain

from draftmark.simulator.simulation import Simulation
from onboard import assess
from onboard.monitor import Monitor
from onboard.monitor.entries import apply
from tests.benchmarks.loadings import KINDS, loading
from tests.benchmarks.showing import shown_from

AFTER_SECONDS = 95
IN_TIME = 60
MASS_WITHIN = 0.2
SETTLING_SECONDS = 30  # after the last of a hidden weight is aboard, before its mass is judged


@dataclass
class Outcome:
    """`delay` is from exceeding the plan to the alarm. `covered` is whether each pass held the true displacement.

    `shown_passes` are those of the `false_passes` that came when the sensors could have shown the breach.
    `rested` is whether each report of an honest loading's last half minute was a pass.
    """

    false_alarms: list = field(default_factory=list)
    false_passes: list = field(default_factory=list)
    shown_passes: list = field(default_factory=list)
    rested: list = field(default_factory=list)
    delay: float | None = None
    mass_error: float | None = None
    broken_seconds: int = 0
    covered: list = field(default_factory=list)


def _lightens(case):
    before, after = (sum(it.mass for it in case.condition.aboard(step)) for step in (1, 2))
    return after < before


def reports(case, simulation):
    """Each second's report, with the crew entering each step as it begins, and mostly the end."""
    monitor = Monitor(case.condition, case.setup)
    stowage = simulation.stowage
    coming = [it.start for it in stowage.steps[1:]] + [stowage.duration] * (_lightens(case) or case.seed % 2)
    for now, _ in simulation.play(monitor.instruments, simulation.stowage.duration + AFTER_SECONDS):
        if coming and now >= 1000 * coming[0]:
            apply(monitor, "STEP", now)
            del coming[0]
        if now and now % 1000 == 0:
            yield monitor.update(now)


def broken_beyond(truth, uncertainty):
    """Whether a limit is broken, and stays so with this many tonnes given back where that helps most."""
    result = assess(truth)
    broken = {it.id for it in result.margins if it.status == "fail"}
    for mass, vcg in ((-uncertainty, truth.ship.depth), (uncertainty, 0.0)) if broken else ():
        eased = truth.copy()
        eased.add("uncertainty", mass=mass, lcg=result.lcg, vcg=vcg)
        broken &= {it.id for it in assess(eased).margins if it.status == "fail"}
    return sorted(broken)


def run(case):
    simulation = Simulation(case.condition, case.setup, case.scenario)
    stowage, outcome = simulation.stowage, Outcome()
    planned = sum(it.mass for it in case.condition.aboard())
    # In a step that lightens her, extra weight looks like work still to do, until the crew ends the step.
    last_begins = stowage.duration if _lightens(case) else stowage.steps[-1].start
    exceeded, landed, judged = None, None, (None, False)
    for report in reports(case, simulation):
        truth, now, left = stowage.at(report.time), report.time, report.unexplained
        mass = sum(it.mass for it in truth.weights)
        if report.status == "pass":
            error = report.measured.displacement - case.condition.ship.lightship.mass - mass
            outcome.covered.append(abs(error) <= left.uncertainty)
        if case.kind == "honest":
            outcome.false_alarms = outcome.false_alarms or [f"{now:.0f} s: {it.text}" for it in report.alarms]
            if now > stowage.duration + AFTER_SECONDS - 30:
                outcome.rested.append(report.status == "pass")
            continue
        if case.kind == "hidden" and now >= last_begins:
            exceeded = exceeded or (now if mass - planned > 0.01 * case.hidden else None)
            landed = landed or (now if mass - planned > 0.99 * case.hidden else None)
            if exceeded and outcome.delay is None and any(it.id == "weight_mismatch" for it in report.alarms):
                outcome.delay = now - exceeded
            if landed and now == max(exceeded + IN_TIME, landed + SETTLING_SECONDS):
                outcome.mass_error = abs(left.mass / case.hidden - 1)
        if stowage.stage(now) != judged[0]:
            judged = stowage.stage(now), assess(truth).status == "fail"
        outcome.broken_seconds += judged[1]
        if judged[1] and report.status == "pass" and broken_beyond(truth, left.uncertainty):
            outcome.false_passes.append(now)
    if outcome.false_passes:
        shown = shown_from(case, now)
        outcome.shown_passes = [it for it in outcome.false_passes if it >= shown]
    return outcome


def is_missed(case, outcome):
    in_time = outcome.delay is not None and outcome.delay <= IN_TIME
    missed = case.kind == "hidden" and not (in_time and outcome.mass_error <= MASS_WITHIN)
    return bool(missed or outcome.false_alarms or outcome.shown_passes)


def main(count=200, first=0):
    began = time.process_time()
    outcomes = {kind: [] for kind in KINDS}
    for case in map(loading, range(first, first + count)):
        it = run(case)
        outcomes[case.kind].append(it)
        if is_missed(case, it) or it.false_passes:
            found = it.false_alarms or it.false_passes or (it.delay, it.mass_error)
            print(
                f"{'MISSED' if is_missed(case, it) else 'Hidden by the waves:'} {case}: {found}", flush=True
            )
    honest, hidden, every = outcomes["honest"], outcomes["hidden"], [*chain(*outcomes.values())]
    delays = [it.delay for it in hidden if it.delay is not None and it.delay <= IN_TIME]
    print(f"{count} loadings, {time.process_time() - began:.0f} s of CPU")
    print(f"Honest loadings with an alarm: {sum(bool(it.false_alarms) for it in honest)} of {len(honest)}")
    rested = [*chain(*(it.rested for it in honest))]
    print(f"  passes in their last half minute: {sum(rested)} of {len(rested)}")
    print(f"Hidden weight flagged within {IN_TIME} s: {len(delays)} of {len(hidden)}")
    print(f"  delay: median {statistics.median(delays):.0f} s, longest {max(delays):.0f} s")
    print(f"  error of its mass: at most {100 * max(it.mass_error for it in hidden):.0f} %")
    print(f"Seconds with a limit truly broken: {sum(it.broken_seconds for it in every)}")
    print(f"  passes while broken beyond the uncertainty: {sum(len(it.false_passes) for it in every)}")
    print(f"  of those, where the sensors could have shown it: {sum(len(it.shown_passes) for it in every)}")
    covered = statistics.fmean(chain(*(it.covered for it in every)))
    print(f"Passes with the true displacement inside the uncertainty: {100 * covered:.1f} %")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
