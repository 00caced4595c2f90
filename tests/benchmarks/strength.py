"""Strength's error and cost on a PC: `python -m tests.benchmarks.strength`."""

import time

import numpy as np

from draftmark.files.conditions import read_condition
from hull_tables.samples import sample_folder
from onboard import assess
from onboard.strength.judge import judge
from tests.support.portable import ship
from tests.support.sofia import weight_by_weight
from tests.support.sofia_strength import approved_strength, sofia_with_strength
from tests.support.strength_trials import errors, trial

TRIALS = 40
UPRIGHT_ENOUGH = 7.0  # degrees


def accuracy(name):
    trials = [trial(name, seed) for seed in range(TRIALS)]
    found = np.array([errors(*it) for it in trials])
    heels, trims = np.abs([(direct.heel, direct.trim) for _, direct in trials]).T
    whole = max(errors(result, direct, 0.4 * result.ship.depth)[1] for result, direct in trials)
    print(f"{name}: {TRIALS} conditions, trim to {trims.max():.1f} m, heel to {heels.max():.0f} degrees")
    for label, figures in (
        ("median", np.median(found, axis=0)),
        (f"worst within {UPRIGHT_ENOUGH:g} degrees", found[heels <= UPRIGHT_ENOUGH].max(axis=0)),
        ("worst of all", found.max(axis=0)),
    ):
        print(f"  {label}: shear {figures[0]:.2f} %, bending {figures[1]:.2f} % of the peak")
    print(f"  with the forces along her keel counted where they act: bending {whole:.2f} % at worst")


def sofia(number):
    rows = {row.name: row for row in assess(weight_by_weight(sofia_with_strength(), number)).strength}
    shear, bending = np.abs(
        [
            (
                (rows[name].shear - force) / rows[name].shear_limit,
                (rows[name].bending - moment) / rows[name].bending_limit,
            )
            for name, (force, moment) in approved_strength(number).items()
        ]
    ).max(axis=0)
    print(f"Sofia, condition {number}: shear within {shear:.1%}, bending within {bending:.1%} of the limit")


def cost():
    result = assess(read_condition(sample_folder("coaster") / "departure.csv", ship("coaster")))
    began = time.process_time()
    for _ in range(1000):
        result.margins = []
        judge(result)
    size = len(result.ship.tables.section("girder")) / 1024
    print(f"The coaster at departure: {time.process_time() - began:.2f} ms, from {size:.0f} KiB of tables")


def main():
    cost()
    accuracy("coaster")
    accuracy("dtmb")
    sofia(1)
    sofia(3)


if __name__ == "__main__":
    main()
