import csv
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from draftmark.files.conditions import read_condition, write_condition
from draftmark.files.text import one_line
from hull_tables.samples import sample_folder
from onboard import Condition, InputError, assess
from tests.support.portable import ship
from tests.support.sweeps import examples

FUZZ = settings(max_examples=examples(300), deadline=None, derandomize=True, database=None)
GOOD = (sample_folder("coaster") / "loading.csv").read_bytes()
TOKENS = [b",", b";", b"\n", b'"', b"#", b"-", b"nan", b"1e999", b"9999999", b"0", b"max", b"\xff", b"Total"]
EDITS = st.lists(
    st.tuples(st.integers(0, len(GOOD)), st.integers(0, 6), st.sampled_from(TOKENS) | st.binary(max_size=3)),
    min_size=1,
    max_size=4,
)
AWKWARD = [
    "=1+1",
    "@SUM(A1)",
    "-x",
    "# note",
    "Total",
    "Lightship",
    "'quoted",
    'a;b|"c"',
    "12",
    "name",
    "Груз",
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("conditions")


@FUZZ
@given(edits=EDITS)
def test_an_edited_file_is_refused_or_judged_on_ordinary_figures(folder, edits):
    content = GOOD
    for at, cut, put in edits:
        content = content[:at] + put + content[at + cut :]
    (folder / "load.csv").write_bytes(content)
    try:
        result = assess(read_condition(folder / "load.csv", ship("coaster")))
    except InputError as error:
        assert "load.csv" in str(error).split("\n")[0] and str(error).count("\n") <= 20
        return
    json.dumps(result.as_dict(), allow_nan=False)
    assert result.status != "pass" or (
        0 < result.draft_mid <= result.ship.summer_draft + 0.001 and result.gm > 0
    )


@FUZZ
@given(content=st.binary(max_size=300) | st.binary(max_size=100).map(b"PK\x03\x04".__add__))
def test_rubbish_is_never_a_condition(folder, content):
    (folder / "rubbish.csv").write_bytes(content)
    with pytest.raises(InputError):
        read_condition(folder / "rubbish.csv", ship("barge"))


@FUZZ
@given(
    names=st.lists((st.sampled_from(AWKWARD) | st.text(max_size=12).map(one_line)).filter(bool), max_size=4),
    mass=st.floats(-2000, 2000),
    suffix=st.sampled_from([".csv", ".csv", ".xlsx"]),
)
def test_what_is_written_reads_back_and_holds_no_formula(folder, names, mass, suffix):
    condition = Condition(ship("barge"), density=1.012, name="Arrival, Cádiz")
    condition.add("WB 1", fill=37.125, fsm="max", step=2)
    for name in names:
        condition.add(name, mass=mass, lcg=1.234, vcg=2)
    path = folder / f"written{suffix}"
    write_condition(path, condition)
    again = read_condition(path, ship("barge"))
    assert (again.name, again.density) == (condition.name, condition.density)
    assert [it.name for it in again.weights] == [it.name for it in condition.weights]
    assert [it.entry for it in again.weights] == [pytest.approx(it.entry) for it in condition.weights]
    if suffix == ".csv":
        with open(path, encoding="utf-8-sig", newline="") as file:
            assert not [row for row in csv.reader(file) if row[0][0] in "=+-@"]
