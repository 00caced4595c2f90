"""Ballast advice for 100 seeded conditions of the coaster: python -m tests.benchmarks.advice"""

import statistics
import time

from draftmark.planning.ballast.advice import advise_ballast
from hull_tables.samples import sample_folder
from onboard import Ship
from tests.benchmarks.timing import command_seconds, machine, report
from tests.support import ballast_cases as cases
from tests.support.tables import tables


def main():
    print(machine())
    ship, times, solved, missed = Ship.open(tables("coaster")), [], 0, 0
    for seed in range(100):
        condition, target, witness = cases.seeded(ship, seed)
        start = time.process_time()
        answer = advise_ballast(condition, target)
        times.append(time.process_time() - start)
        solved += cases.solves(answer.condition, target)
        missed += witness is not None and not answer.done
    report("Reached within 1 cm and 0.1°, every limit met", f"{solved} of 100")
    report("Missed, though a solution was planted", f"{missed} of 50", "target 0")
    report("Processor time for one answer, median", f"{statistics.median(times):.2f} s")
    report("Processor time for one answer, longest", f"{max(times):.2f} s", "target 2 s")
    departure = sample_folder("coaster") / "departure.csv"
    whole = command_seconds("advise", tables("coaster"), departure, "--trim", "0.1", "--heel", "0")
    report("`draftmark advise`, as a whole process", f"{whole:.2f} s")


if __name__ == "__main__":
    main()
