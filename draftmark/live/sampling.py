"""One settled report, for a paper or a test that takes its readings from the sensors."""

from collections import deque
from pathlib import Path

from draftmark.live.listening import Listening
from draftmark.live.replaying import Replaying
from onboard.condition import Condition
from onboard.monitor.report import Report
from onboard.sensors.setup import Setup

LEAST_SECONDS = 12
PATIENCE_SECONDS = 60


def measure(
    condition: Condition, setup: Setup, replay: Path | None = None, step: int | None = None
) -> Report:
    """The last report of a log, or that of the live ports once the waves are averaged out.

    Live, every step counts as done unless `step` is running. `measured` is None if the sensors give too little.
    """
    if replay:
        with Replaying(condition, setup, replay) as replaying:
            return deque(replaying.reports, maxlen=1)[0]
    with Listening(condition, setup) as listening:
        listening.enter(f"STEP {max(condition.steps, default=0) + 1 if step is None else step}")
        plane = listening.monitor.plane
        while True:
            listening.wait()
            for report in listening.poll():
                full = plane.history >= plane.window or not report.measured
                if (report.time >= LEAST_SECONDS and full) or report.time >= PATIENCE_SECONDS:
                    return report
