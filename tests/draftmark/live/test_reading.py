"""Logs written by hand or by other programs, and rubbish."""

import contextlib
import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from draftmark.files import logs as reading
from draftmark.files.logs import data_record
from draftmark.live.replaying import Replaying
from onboard import InputError
from onboard.sensors.setup import Setup
from tests.onboard.monitor.berth import TWO, barge, drafts
from tests.onboard.sensors.bench import framed
from tests.support.sweeps import examples

SETUP = {"port": [{"name": "p"}], "sensor": [dict(it, port="p") for it in drafts(TWO)]}
LEVEL = framed("YXXDR,D,3.000,M,AFT,D,3.000,M,FWD").decode().strip()
FUZZ = settings(
    max_examples=examples(60),
    deadline=None,
    derandomize=True,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)


def play(folder, data):
    path = folder / "given.log"
    path.write_bytes(data if isinstance(data, bytes) else data.encode(errors="replace"))
    with Replaying(barge(), Setup(SETUP), path) as replaying:
        return list(replaying.reports)


def lines(times, form="{} {}\n"):
    return "".join(form.format(time, LEVEL) for time in times)


@pytest.mark.parametrize(
    "data",
    [
        lines(range(21)),
        lines(range(21)).rstrip(),
        lines(range(21), "{:.1f}\t{}\r\n").encode("utf-16"),
        lines(range(21), "  {},0  {} \r").encode("utf-8-sig"),
        "# by hand\n\n0 step 1\n0 density 1,025\n" + lines(range(21)),
        lines(range(21), "{} \\s:kplex,c:1423133048*5F\\{}\n"),
        lines(range(10))
        + "junk\n9.5 more junk\n9.6 DENSITY 1025\n9.7 $YXXDR,D,9,M,AFT*00\n"
        + lines(range(10, 21)),
        lines([*range(10), 9000, *range(10, 21)]),
        lines([*range(10), 1, *range(10, 21)]),
        lines([*range(11), *range(11)]),
    ],
    ids=range(10),
)
def test_each_way_of_writing_a_log_gives_one_report_a_second(tmp_path, data):
    reports = play(tmp_path, data)
    assert [it.time for it in reports] == list(range(1, 21))
    assert reports[-1].status == "pass" and not reports[-1].alarms


def test_a_log_may_start_at_any_time(tmp_path):
    reports = play(tmp_path, lines([1_700_000_000.5 + second for second in range(10)]))
    assert (len(reports), reports[0].time, reports[-1].status) == (10, 1_700_000_001, "pass")


def test_silence_is_reported_and_a_long_one_is_cut_short(tmp_path):
    reports = play(tmp_path, lines([*range(10), *range(30, 40), *range(10**9, 10**9 + 10)]))
    assert [reports[k].status for k in (8, 20, 38, 70, -1)] == ["pass", "unknown", "pass", "unknown", "pass"]
    assert len(reports) == 39 + 59 + 10


@pytest.mark.parametrize("data", ["", "\n\n", LEVEL + "\n", bytes(range(256)) * 50], ids=range(4))
def test_what_is_no_log_is_refused(tmp_path, data):
    with pytest.raises(InputError, match="has no record"):
        play(tmp_path, data)


def test_an_endless_line_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "LONGEST_LINE", 1000)
    with pytest.raises(InputError, match="line 2: is longer than the limit"):
        play(tmp_path, lines([0]) + "x" * 5000)


WORDS = [
    "STEP",
    "DENSITY",
    "MODE",
    "MOMENT",
    "SENSOR",
    "STATE",
    "CONDITION",
    "ACK",
    "DEPART",
    "AFT",
    "FWD",
    "OFF",
]
WORDS += [
    "OFFSET=1e5",
    "1e400",
    "nan",
    "-0",
    "1",
    "2.5",
    "9999999",
    "aground",
    "[p]",
    "$YXXDR,D,3.0,M,AFT",
    "٣",
    "\0",
]
RECORDS = st.lists(st.sampled_from(WORDS) | st.text(max_size=6), max_size=3).map(" ".join)
TIMES = st.sampled_from(["-1", "nan", "1e9", "999999999999", "", "٣"]) | st.floats(0, 30).map(str)
VALUES = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=6) | st.dictionaries(st.text(max_size=2), inner, max_size=2),
    max_leaves=6,
)


@FUZZ
@given(
    st.lists(st.tuples(TIMES, RECORDS).map(" ".join), max_size=12).map("\n".join) | st.binary(max_size=200)
)
def test_rubbish_never_gives_an_all_clear(tmp_path, data):
    with contextlib.suppress(InputError):
        assert all(report.status != "pass" for report in play(tmp_path, data))


@FUZZ
@given(st.lists(st.tuples(st.integers(0, 11), RECORDS), max_size=6))
def test_any_entries_leave_a_mismatch_a_mismatch(tmp_path, entries):
    short = framed("YXXDR,D,2.6,M,AFT,D,2.6,M,FWD").decode().strip()
    records = sorted([(second, short) for second in range(12)] + entries, key=lambda it: it[0])
    with contextlib.suppress(InputError):
        reports = play(tmp_path, "".join(f"{second} {record}\n" for second, record in records))
        assert all(json.dumps(it.as_dict()) and it.status != "pass" for it in reports)


@FUZZ
@given(st.data())
def test_a_state_with_any_value_changed_is_refused_or_runs(tmp_path, data):
    from onboard.monitor import Monitor, state

    saved = state.save(Monitor(barge(), Setup(SETUP)), 0)
    part = data.draw(st.sampled_from([saved, saved["condition"]]))
    part[data.draw(st.sampled_from(sorted(part)))] = data.draw(VALUES)
    head = data_record("STATE", {"ship": "Gauged barge", "tables": "", "offsets": {}, "monitor": saved})
    with contextlib.suppress(InputError):
        assert len(play(tmp_path, f"0 {head}\n" + lines(range(7)))) == 6
