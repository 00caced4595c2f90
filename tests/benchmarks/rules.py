"""What the rules cost on a PC, in CPU time: `python -m tests.benchmarks.rules`."""

import time

from draftmark.text.ship_tables import limiting_kg
from onboard import assess
from onboard.assessment import Assessment
from onboard.floating.loading import float_ship
from onboard.rules.figures import Stability
from onboard.rules.judge import judge_rules
from onboard.rules.limiting import kg_limit
from tests.support.terminal import sample


def milliseconds(work, repeats=30):
    """The best of several runs."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return 1000 * min(times)


def main():
    condition = sample("coaster", "departure.csv")

    def floated():
        result = Assessment(condition)
        result._float(float_ship(condition))
        return result

    intact = floated()
    judge_rules(intact)
    whole = assess(condition)
    for label, figure in (
        (
            "Her rules, in one assessment",
            milliseconds(lambda: judge_rules(floated())) - milliseconds(floated),
        ),
        ("KG margin, intact", milliseconds(lambda: kg_limit(intact))),
        ("KG margin, with damage", milliseconds(lambda: kg_limit(whole))),
        ("Angles and levers", milliseconds(lambda: Stability(whole))),
        ("The limit table at one trim", milliseconds(lambda: limiting_kg(condition.ship), 5)),
    ):
        print(f"{label:34}{figure:7.2f} ms")


if __name__ == "__main__":
    main()
