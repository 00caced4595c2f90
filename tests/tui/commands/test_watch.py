"""`draftmark watch` as a process: on a log written by hand, and on real lines from the simulator."""

import json
import os
import subprocess
import threading
import time

import pytest

from tests.draftmark.sensors.listening import needs_pty
from tests.onboard.sensors.bench import framed
from tests.support.command import COMMAND, ENVIRONMENT, assert_refused, draftmark
from tests.support.tables import tables

CONDITION = "name,mass,lcg,vcg,step\ncargo,1137.5,25,3.91,\ncoils,51.25,25,2.0,1\nplates,51.25,25,2.0,2\n"
SENSORS = """
port = [{{ name = "gauges", url = "{url}" }}]
sensor = [
    {{ name = "DRAFT_AFT", kind = "draft", at = [2, 0, 0] }},
    {{ name = "DRAFT_MID", kind = "draft", at = [25, 0, 0] }},
    {{ name = "DRAFT_FWD", kind = "draft", at = [48, 0, 0] }},
    {{ name = "HEEL", kind = "heel" }},
]
"""


def arguments(folder, url="COM3"):
    (folder / "condition.csv").write_text(CONDITION)
    (folder / "sensors.toml").write_text(SENSORS.format(url=url))
    return [tables("gauged"), folder / "condition.csv", "--sensors", folder / "sensors.toml"]


def sentence(ends, middle):
    return framed(
        f"YXXDR,D,{ends:.3f},M,DRAFT_AFT,D,{middle:.3f},M,DRAFT_MID,D,{ends:.3f},M,DRAFT_FWD,A,0.0,D,HEEL"
    )


def replay(folder, draft, *options, entries=""):
    (folder / "given.log").write_text(
        entries + "".join(f"{t} {sentence(draft, draft).decode()}" for t in range(31))
    )
    return draftmark("watch", *arguments(folder), "--replay", folder / "given.log", *options)


def test_each_key_of_the_json(tmp_path):
    done = replay(tmp_path, 3.3, "--json", entries="0 STEP 2\n")
    lines = [json.loads(line) for line in done.stdout.splitlines()]
    assert (done.returncode, done.stderr, [it["time"] for it in lines]) == (1, "", list(range(1, 31)))
    last = lines[-1]
    assert last["status"] in ("fail", "unknown") and 0 < last["gm"] < 0.7
    level = {
        "draft_aft": 3.3,
        "draft_mid": 3.3,
        "draft_fore": 3.3,
        "trim": 0,
        "heel": 0,
        "displacement": 1691.25,
        "lcg": 25,
    }
    assert {key: last["measured"][key] for key in level} == pytest.approx(level, rel=2e-4, abs=1e-3)
    assert (last["unexplained"]["mass"], last["unexplained"]["lcg"]) == pytest.approx((51.25, 25), abs=0.3)
    assert 2 < last["unexplained"]["uncertainty"] < 8
    assert [(it["name"], it["state"], it["age"]) for it in last["sensors"]][3] == ("HEEL", "ok", 0)
    assert any(
        it["id"] == "weight_mismatch" and "51 t more than entered" in it["text"] for it in last["alarms"]
    )
    keys = {"id", "name", "rule", "value", "limit", "unit", "margin", "status"}
    assert all(keys <= set(it) for it in last["margins"])
    assert {"load_line", "freeboard", "list", "gm", "area_30"} <= {it["id"] for it in last["margins"]}


def test_lines_for_people_and_the_density_option(tmp_path):
    done = replay(tmp_path, 3.1, "--density", "1.0")
    assert done.returncode == 0 and len(done.stdout.splitlines()) == 30
    assert "LIMITS MET" in done.stdout.splitlines()[-1] and "measured 1550.0" in done.stdout
    assert replay(tmp_path, 2.8).stdout.count("t less than entered") == 2  # as it is seen, and as the alarm


def test_bad_input(tmp_path):
    assert_refused(
        draftmark("watch", *arguments(tmp_path), "--replay", tmp_path / "absent.log"), "absent.log"
    )
    assert_refused(replay(tmp_path, 3.0, "--density", "1025"), "density")


def watch(folder, *given):
    command = [*COMMAND, "watch", *map(str, given), "--json", "--log", str(folder / "logs")]
    return subprocess.Popen(
        command, env=ENVIRONMENT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    )


def until(process, wanted, seen):
    """The patience is only used up by a failure."""
    for _ in range(90):
        seen.append(json.loads(process.stdout.readline()))
        if wanted(seen[-1]):
            return seen[-1]
    raise AssertionError(seen[-1])


@needs_pty
@pytest.mark.long
def test_the_whole_chain_over_a_pseudo_terminal(tmp_path):
    """She sags 6 cm with step 1 aboard; then the gauges fall silent. The log replays to the same lines."""
    import tty

    master, slave = os.openpty()
    tty.setraw(slave)
    silent, seen = threading.Event(), []

    def send():
        while not silent.wait(0.2):
            os.write(master, b"\xff\x00noise" + sentence(3.0692, 3.12) + b"$YXXDR,D,9.9,M,DRAFT_AFT*00\r\n")

    sender = threading.Thread(target=send, daemon=True)
    given = arguments(tmp_path, os.ttyname(slave))
    with watch(tmp_path, *given) as process:
        try:
            until(process, lambda it: True, seen)
            sender.start()
            report = until(process, lambda it: it["status"] == "pass", seen)
            assert report["measured"]["hog"] == pytest.approx(-0.06, abs=0.001)
            assert report["measured"]["displacement"] == pytest.approx(1588.75, abs=0.5)
            assert report["ports"][0]["bad_checksums"] > 0 and report["ports"][0]["noise"] > 0
            print("step", file=process.stdin, flush=True)
            until(process, lambda it: it["progress"]["step"] == 2, seen)
            silent.set()
            report = until(process, lambda it: it["measured"] is None, seen)
            assert report["status"] == "unknown" and {it["state"] for it in report["sensors"]} == {"stale"}
        finally:
            silent.set()
            process.terminate()
    assert process.returncode == 1
    os.close(master)
    os.close(slave)
    again = draftmark("watch", *given, "--replay", tmp_path / "logs", "--json").stdout.splitlines()
    for live, replayed in zip(seen, map(json.loads, again), strict=False):
        for key in ("time", "status", "measured", "unexplained", "margins", "sensors", "alarms"):
            assert live[key] == replayed[key]
    assert len(again) >= len(seen)


@pytest.mark.parametrize("line", [pytest.param("pty", marks=needs_pty), "socket"])
@pytest.mark.long
def test_the_simulator_is_heard_and_its_hidden_weight_caught(tmp_path, line):
    import shlex

    options = ["--hide", "40,35,0,5", "--waves", "0", "--pause", "300"] + ["--sockets"] * (line == "socket")
    command = [*COMMAND, "simulate", *map(str, arguments(tmp_path)), *options]
    with subprocess.Popen(command, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True) as simulator:
        try:
            printed = next(it for it in simulator.stdout if "draftmark watch" in it)
            with watch(tmp_path, *shlex.split(printed, posix=os.name == "posix")[2:]) as process:
                try:
                    began, seen = time.monotonic(), []
                    report = until(
                        process, lambda it: "weight_mismatch" in [a["id"] for a in it["alarms"]], seen
                    )
                finally:
                    process.terminate()
        finally:
            simulator.terminate()
    assert (report["unexplained"]["mass"], report["unexplained"]["lcg"]) == pytest.approx((40, 35), abs=3)
    assert all(it["status"] != "pass" for it in seen) and len(seen) <= time.monotonic() - began + 1
