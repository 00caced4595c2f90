"""`watch` and the deck's feed listen to what a board sends on, with the sensor file of docs/monitor.md."""

import json
import socket
import subprocess

import pytest

from draftmark.simulator.scenario import HiddenWeight, Scenario, SensorFault
from firmware.deploy.wiring import wire
from tests.firmware.bench import laden_barge, start
from tests.support.command import COMMAND, ENVIRONMENT, draftmark
from tests.support.data import ROOT
from tests.support.tables import tables

CALM = {"waves": 0.0, "roll": 0.0, "readings_a_second": 1}


def arguments(folder, url="COM3"):
    manual = (ROOT / "docs" / "monitor.md").read_text(encoding="utf-8")
    keys = manual.split("## Listening to a board")[1].split("```toml")[1].split("```")[0]
    keys = keys.replace("[30,", "[25,").replace("[60,", "[50,").replace("/dev/ttyUSB0", url)
    (folder / "board.toml").write_text(keys)
    (folder / "laden.csv").write_text("name,mass,lcg,vcg,aft,fore\nCargo,625,25,2.5,0,50\n")
    return [tables("barge"), folder / "laden.csv", "--sensors", folder / "board.toml", "--json"]


def each_second(bench, seconds):
    """The whole sentences that the board sends in each."""
    taken = 0
    for _ in range(seconds):
        bench.run(1)
        sent = bytes(bench.board.sent[0][taken:])
        whole = sent[: sent.rfind(b"\n") + 1]
        taken += len(whole)
        yield whole


def overheard(bench, seconds, folder):
    with (folder / "board.log").open("w") as log:
        for second, sent in enumerate(each_second(bench, seconds)):
            log.writelines(f"{second} {sentence}\n" for sentence in sent.decode().splitlines())
    done = draftmark("watch", *arguments(folder), "--replay", folder / "board.log")
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_a_weight_that_comes_aboard_is_found_from_what_the_board_sends(interpreter, tmp_path):
    """She draws 2 m, until 51.25 t come aboard amidships and make it 2.1 m."""
    scenario = Scenario(hidden=(HiddenWeight(51.25, start=40.0),), **CALM)
    lines = overheard(start(interpreter, laden_barge(), scenario=scenario), 75, tmp_path)
    before, last = next(it for it in lines if it["time"] == 38), lines[-1]
    assert (before["status"], before["alarms"]) == ("pass", [])
    assert before["measured"]["draft_mid"] == pytest.approx(2.0, abs=0.005)
    assert last["status"] != "pass" and "weight_mismatch" in [it["id"] for it in last["alarms"]]
    assert (last["unexplained"]["mass"], last["unexplained"]["lcg"]) == pytest.approx((51.25, 25), abs=2)
    assert any("received by NMEA" in it and "t more than entered" in it for it in last["warnings"])
    assert last["ports"][0]["bad_checksums"] == last["ports"][0]["noise"] == 0


@pytest.mark.long
def test_gauges_that_disagree_at_the_board_give_its_listener_no_all_clear(interpreter, tmp_path):
    """Two opposite corners read too deep and two too shallow, so the drafts that it sends are just as declared."""
    corners = {"AP": (2, -5, 1), "AS": (2, 5, -1), "FP": (48, -5, -1), "FS": (48, 5, 1)}
    gauges = [{"name": name, "port": "p", "at": [x, y, 0]} for name, (x, y, _) in corners.items()]
    faults = tuple(SensorFault("offset", name, 30, amount=0.04 * it[2]) for name, it in corners.items())
    wiring = wire({"port": [{"name": "p", "protocol": "nmea"}], "sensor": gauges})
    bench = start(interpreter, laden_barge(), wiring, Scenario(faults=faults, **CALM))
    lines = overheard(bench, 60, tmp_path)
    assert lines[25]["status"] == "pass"
    assert lines[-1]["measured"]["displacement"] == pytest.approx(1025, abs=3)
    assert lines[-1]["status"] == "unknown" and "board gives no" in lines[-1]["margins"][-1]["note"]


@pytest.mark.long
def test_watch_hears_the_board_over_a_socket(interpreter, tmp_path):
    """The board runs for a second with each line that `watch` prints."""
    bench = start(interpreter, laden_barge(), scenario=Scenario(**CALM))
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(60)
        given = arguments(tmp_path, f"socket://127.0.0.1:{server.getsockname()[1]}")
        command = [*COMMAND, "watch", *map(str, given), "--no-log"]
        with subprocess.Popen(
            command, env=ENVIRONMENT, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE
        ) as watch:
            try:
                with server.accept()[0] as line:
                    for sent in each_second(bench, 90):
                        line.sendall(sent)
                        report = json.loads(watch.stdout.readline())
                        if report["status"] == "pass":
                            break
            finally:
                watch.terminate()
    assert report["status"] == "pass" and bench.relay
    assert report["measured"]["displacement"] == pytest.approx(1025, abs=3)
