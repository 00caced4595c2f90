"""The long sweep: `python -m tests.slips [seeds]`. It prints the counts, and keeps the files of each fault."""

import argparse
import shutil
import tempfile
from collections import Counter
from functools import partial
from itertools import cycle
from pathlib import Path

from hull_tables.build import build
from onboard import Ship
from tests.slips import condition_slips, ship_slips
from tests.slips.trials import CRASH, FALSE_PASS, OUTCOMES, TRUE, condition_trial, ship_trial, usual_ship_text

CONDITIONS_TO_A_SHIP = 25


def sweep(title, trial, seeds, slips, kept):
    """Prints a row of counts, and returns the faults."""
    counts, faults = Counter(), []
    for seed, slip in zip(range(seeds), cycle(slips)):
        folder = kept / f"{title.replace(',', '').replace(' ', '-').lower()}-{seed}"
        folder.mkdir()
        done = trial(folder, seed, slip)
        counts.update(
            [done.outcome, *["safe"] * done.safe, *["passed"] * (done.safe and done.outcome == TRUE)]
        )
        if done.outcome in (FALSE_PASS, CRASH) or (slip is None and done.outcome != TRUE):
            faults.append(f"{done.outcome}: {folder} ({done.written}): {done.said}")
        else:
            shutil.rmtree(folder)
    print(
        f"{title:24}{seeds:11}" + "".join(f"{counts[key]:11}" for key in ("safe", "passed", *OUTCOMES)),
        flush=True,
    )
    return faults


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.slips", description=__doc__)
    parser.add_argument(
        "seeds", nargs="?", type=int, default=2500, help="conditions in each row of the table"
    )
    parser.add_argument("--only", choices=("conditions", "ships"))
    arguments = parser.parse_args()
    kept, faults = Path(tempfile.mkdtemp(prefix="slips-")), []
    (kept / "ship.toml").write_text(usual_ship_text())
    (kept / "ship.tables").write_bytes(build(kept / "ship.toml", cores=1).tables)
    kinds = {
        "conditions": (partial(condition_trial, Ship.open(kept / "ship.tables")), condition_slips.SLIPS, 1),
        "ships": (ship_trial, ship_slips.SLIPS, CONDITIONS_TO_A_SHIP),
    }
    print(f"{'':24}" + "".join(f"{key:>11}" for key in ("files", "safe", "passed", *OUTCOMES)))
    for kind, (trial, slips, fewer) in kinds.items():
        if arguments.only in (None, kind):
            seeds = arguments.seeds // fewer
            faults += sweep(f"Honest {kind}", trial, seeds, [None], kept)
            faults += sweep(f"{kind.title()}, one slip", trial, seeds, slips, kept)
            faults += sweep(f"{kind.title()}, two slips", partial(trial, paired=True), seeds, slips, kept)
    if faults:
        print("", *faults, sep="\n")
    else:
        shutil.rmtree(kept)
    return 1 if faults else 0


if __name__ == "__main__":
    raise SystemExit(main())
