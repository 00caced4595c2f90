"""A log replays to the same results, stays within its bound, and survives a power cut and a full disk."""

import errno
import json
import os

import pytest

from draftmark.live.replaying import Replaying
from onboard import InputError
from onboard.sensors.nmea import alr, xdr
from onboard.sensors.setup import Setup
from tests.draftmark.live.wired import EVERY_PROTOCOL, Wired, two_steps
from tests.support.data import ROOT

RELEASED = ROOT / "tests" / "fixtures" / "release-0.1.log"


def replayed(path, setup=EVERY_PROTOCOL):
    with Replaying(two_steps(), Setup(setup), path) as replaying:
        return [report.as_dict() for report in replaying.reports]


def eventful(live):
    reports = live.run(40)
    live.enter("DENSITY 1.024")
    reports += live.run(60)
    live.enter("STEP")
    live.enter("SENSOR OFF MID")
    reports += live.run(115)
    condition = live.monitor.condition.copy()
    condition.add("Экскаватор, 30 t", mass=30, lcg=8, vcg=5)
    live.edit(condition)
    reports += live.run(140)
    live.acknowledge()
    return reports + live.run(150)


@pytest.fixture(scope="module")
def recorded(tmp_path_factory):
    with Wired(tmp_path_factory.mktemp("log"), part_bytes=12000) as live:
        return eventful(live), sorted(live.log.folder.iterdir())


def test_a_log_in_parts_replays_to_the_same_results(recorded):
    reports, parts = recorded
    assert len(parts) > 3 and {it["status"] for it in reports} >= {"pass", "unknown"}
    assert reports[-1]["status"] == "pass" and not reports[-1]["alarms"]
    for path in (parts[0], parts[0].parent):
        assert replayed(path)[: len(reports)] == reports
    text = "".join(part.read_text() for part in parts)
    assert "ALARM RAISED weight_mismatch" in text and "ALARM OVER sensor" in text


def test_a_later_part_replays_by_itself(recorded):
    reports, parts = recorded
    alone = replayed(parts[-2])[-2]
    same = next(it for it in reports if it["time"] == alone["time"])
    assert alone["declared"] == pytest.approx(same["declared"], abs=2)
    assert alone["progress"]["step"] == 2 and [it["state"] for it in alone["sensors"]].count("off") == 1


def test_a_torn_last_line_changes_nothing(tmp_path):
    with Wired(tmp_path / "log") as live:
        reports = live.run(8)
        whole = live.log.path.read_bytes()
    torn = tmp_path / "torn.log"
    torn.write_bytes(whole)
    expected = replayed(torn)
    assert expected[: len(reports)] == reports
    for line in (
        b"8.300 STEP 12",
        b"8.300 DENSITY 1.025",
        b"8.300 [c] R3456;",
        b'8.300 CONDITION 00000000 {"ver',
    ):
        for end in range(1, len(line) + 1):
            torn.write_bytes(whole + line[:end] + b"\0" * (end % 3 * 40))
            assert replayed(torn) == expected


def test_the_folder_stays_within_its_bound_and_other_files_are_spared(tmp_path):
    (tmp_path / "notes.log").write_text("mine")
    with Wired(tmp_path, part_bytes=3000, folder_bytes=15000) as live:
        for second in range(10, 120, 10):
            live.run(second)
            assert sum(path.stat().st_size for path in tmp_path.iterdir()) < 15000 + 500
    assert (tmp_path / "notes.log").read_text() == "mine"
    assert replayed(tmp_path)[-1]["time"] >= 110


def test_the_monitor_runs_on_with_a_full_disk_and_logs_again_once_there_is_room(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with Wired(tmp_path) as live:
        live.run(10)
        with monkeypatch.context() as patched:
            patched.setattr(os, "fsync", full)
            live.run(55)
            live.enter("STEP 2")
            report = live.run(110)[-1]
            assert "weight_mismatch" in [it["id"] for it in report["alarms"]]
            assert "No space left" in " ".join(report["warnings"]) and len(list(tmp_path.iterdir())) == 1
        report = live.run(165)[-1]
        assert "No space left" not in " ".join(report["warnings"])
    again = next(it for it in replayed(tmp_path) if it["time"] == report["time"])
    assert again["progress"]["step"] == 2
    assert again["unexplained"]["mass"] == pytest.approx(report["unexplained"]["mass"], abs=1)


def test_a_folder_that_cannot_be_made_stops_nothing(tmp_path):
    (tmp_path / "file").write_text("")
    with Wired(tmp_path / "file" / "log") as live:
        assert "not being written" in " ".join(live.run(12)[-1]["warnings"])


def test_a_damaged_edit_ends_the_replay(recorded, tmp_path):
    text = "".join(part.read_text() for part in recorded[1])
    (tmp_path / "damaged.log").write_text(text.replace('"mass":30.0', '"mass":80.0', 1))
    with pytest.raises(InputError, match=r"damaged.log, line \d+: a record of the weights is damaged"):
        replayed(tmp_path / "damaged.log")


def test_a_restart_goes_on_in_the_same_step_and_counts_the_time_it_was_off(tmp_path):
    from draftmark.live.listening import Listening

    with Wired(tmp_path) as live:
        live.enter("STEP 2")
        live.enter("SENSOR 2.5 AFT")
        saved = json.loads(json.dumps(live.state()))
    saved["saved"] -= 3600
    with Listening(two_steps(), Setup(EVERY_PROTOCOL), state=saved) as again:
        report = again.monitor.update(0)
    assert report.progress.step == 2 and report.sensors[0].manual_age == pytest.approx(3600, abs=60)


def test_what_a_board_sends_on_is_enough_to_watch_by(tmp_path):
    places = {"DRAFT_AP": 0, "DRAFT_MS": 25, "DRAFT_FP": 50}
    sensors = [{"name": name, "port": "board", "at": [x, 0, 0]} for name, x in places.items()]
    setup = {
        "port": [{"name": "board"}],
        "sensor": [*sensors, {"name": "HEEL", "port": "board", "kind": "heel"}],
    }
    readings = [(name, 1200 / 512.5, "m") for name in places] + [
        ("HEEL", 0.0, "deg"),
        ("DISPLACEMENT", 1200.0, ""),
    ]
    lines = []
    for second in range(20):
        sent = xdr(readings) + alr(7, "30 t more than entered", second < 15, False)
        lines += [f"{second} {sentence}\n" for sentence in sent.decode().split("\r\n") if sentence]
    (tmp_path / "board.log").write_text("".join(lines))
    reports = replayed(tmp_path / "board.log", setup)
    assert reports[-1]["status"] == "pass" and reports[-1]["measured"]["displacement"] == pytest.approx(
        1200, abs=0.5
    )
    assert ["30 t more than entered" in " ".join(reports[k]["warnings"]) for k in (10, -1)] == [True, False]


def test_the_log_of_release_0_1_still_replays():
    """She gained 100 t in step 1, 30 t that were entered later, and 80 t in step 2. The file must never change."""
    reports = replayed(RELEASED)
    assert not any("skipped" in warning for warning in reports[-1]["warnings"])
    flagged = next(it for it in reports if it["time"] == 114)
    assert "weight_mismatch" in [it["id"] for it in flagged["alarms"]] and flagged["status"] != "pass"
    last = reports[-1]
    assert (last["status"], last["alarms"], last["density"]) == ("unknown", [], 1.024)
    (doubted,) = [it for it in last["margins"] if it["status"] != "pass"]
    assert (
        doubted["id"] == "input" and 'inside the tank "WB 1"' in doubted["note"]
    )  # where the coils were typed
    assert last["measured"]["displacement"] == pytest.approx(1410, abs=6)
