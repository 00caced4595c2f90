"""How many slips of the keyboard the cross-checks find in the sample's sheets, and that rubbish never crashes."""

import csv
import json
import random
import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from hull_tables.samples import sample_folder
from onboard import InputError
from tests.hull_tables.booklet.barge import PLAIN, at_three_metres, cross_curves, hydrostatics, made, suspects
from tests.support.sweeps import examples

HEAD = 'name = "A"\nlpp = 60\nbreadth = 10\ndepth = 6.613\nsummer_draft = 3.36\n'
HEAD += "[lightship]\nmass = 420\nlcg = 25\nvcg = 4\n[booklet]\n"


def sample(name):
    with open(sample_folder("booklet") / name, encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def swapped(cell, draw):
    digits = [found.start() for found in re.finditer("[0-9]", cell)]
    first = draw.randrange(len(digits) - 1)
    i, j = digits[first], digits[first + 1]
    return cell[:i] + cell[j] + cell[i + 1 : j] + cell[i] + cell[j + 1 :]


def found_of(folder, trials, seed=1):
    """Swaps two digits of a KM or KN, by more than the class tolerance of 5 cm, in each of `trials` builds."""
    draw, found = random.Random(seed), 0
    for _ in range(trials):
        sheets = {"h": sample("hydrostatics.csv"), "kn": sample("cross-curves.csv")}
        while True:
            name = draw.choice(["h", "kn"])
            at = draw.choice(
                [k for k, row in enumerate(sheets[name]) if len(row) > 1 and row[0][0].isdigit()]
            )
            row, column = sheets[name][at], 7 if name == "h" else draw.randrange(2, 13)
            typed = swapped(row[column], draw)
            if abs(float(typed) - float(row[column])) > 0.05:
                break
        row[column] = typed
        found += any(
            f"{name}.csv, row {at + 1}:" in it for it in suspects(made(folder, PLAIN, HEAD, **sheets)[1])
        )
    return found


@pytest.mark.long
def test_swapped_digits_are_found_in_their_own_row(tmp_path):
    assert found_of(tmp_path, 40) >= 36


CELLS = st.sampled_from(
    ["", "nan", "-", "0", "-1", "1e9", "1e-9", "x", "5 F", "Trim 1", "draft", "10", "3", "1e308"]
)
EDITS = st.lists(st.tuples(st.integers(0, 40), st.integers(-1, 8), CELLS, st.booleans()), max_size=3)


def edited(rows, edits):
    for at, column, cell, whole_column in edits:
        if column < 0:
            rows = rows[: at + 1]
        for row in rows[1:] if whole_column else [rows[at % len(rows)]]:
            row[column % len(row)] = cell
    return rows


TANK = [
    ["sounding", "volume", "lcg", "tcg", "vcg", "inertia"],
    *([z, 50 * z, 25, 0, z / 2, 400] for z in range(5)),
]
CURVES, SHEETS = cross_curves(), hydrostatics((0, 1))


@settings(
    max_examples=examples(120), deadline=None, derandomize=True, suppress_health_check=list(HealthCheck)
)
@given(st.sampled_from(["h", "kn", "t", "f"]), EDITS)
def test_a_spoilt_sheet_is_refused_or_gives_a_ship_that_can_be_asked(tmp_path, name, edits):
    sheets = {"h": SHEETS, "kn": CURVES, "t": TANK, "f": [["draft", "angle"], [1, 60], [2, 50], [4, 45]]}
    sheets[name] = edited([list(row) for row in sheets[name]], edits)
    keys = PLAIN + 'flooding_angle = "f.csv"\n[[tank]]\nname = "T"\ndensity = 1\ntable = "t.csv"'
    try:
        ship, _ = made(tmp_path, keys, **sheets)
    except InputError as refusal:
        assert refusal.file
        return
    json.dumps(at_three_metres(ship, lcg=24.8, tcg=0.01).as_dict(), allow_nan=False)
