"""Damage's cost on a PC, and how the limit table stands to the cases: `python -m tests.benchmarks.damage`."""

import statistics
import time
from random import Random

from onboard import assess
from onboard.damage import judge_damage
from onboard.floating.hull import deck_freeboard
from tests.benchmarks.timing import machine, report
from tests.support.damage import at_the_tables_limit, damage_status, random_condition
from tests.support.portable import ship

TIMED, TRIED = 100, 1000


def milliseconds(result, by_table):
    start = time.process_time()
    judge_damage(result, by_table)
    return 1000 * (time.process_time() - start)


def speed(coaster):
    random = Random(1)
    results = [assess(random_condition(coaster, random)) for _ in range(TIMED)]
    results = [it for it in results if it.waterline and deck_freeboard(coaster, it.waterline).height > 0]
    for label, by_table, target in (("every case", False, "under 20 ms"), ("the limit table", True, "")):
        times = sorted(milliseconds(it, by_table) for it in results)
        report(f"Coaster, {label}: median CPU time", f"{statistics.median(times):.2f} ms", target)
        report("  nine in ten within", f"{times[len(times) * 9 // 10]:.2f} ms")


def strictness(name):
    wrong, gaps = 0, []
    for count, condition in enumerate(at_the_tables_limit(ship(name), TRIED, seed=2)):
        result = assess(condition)
        wrong += damage_status(result) != "pass"
        if count % 10 == 0:
            gaps.append(result.damage.kg_reserve()[0] - assess(condition, True).margin("damage_kg").margin)
    report(f"{ship(name).name}: passed by the table, failed by a case", f"{wrong} of {TRIED}", "none")
    report(
        "  KG that the table gives away: least, median", f"{min(gaps):.2f}, {statistics.median(gaps):.2f} m"
    )


def main():
    print(machine())
    speed(ship("coaster"))
    for name in ("coaster", "flooded"):
        strictness(name)


if __name__ == "__main__":
    main()
