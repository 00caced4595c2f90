"""Each screen at 80 × 24 and large, and what holds for them all."""

import ast
import asyncio
import os

import pytest

from draftmark.simulator.scenario import HiddenWeight, Scenario
from hull_tables.samples import sample_folder, sample_names
from onboard import Condition
from tests.support.data import ROOT
from tests.support.live_terminal import live_terminal, watched
from tests.support.portable import ship
from tests.support.tables import tables
from tests.support.terminal import LARGE, SMALL, assert_screen, running, sample, terminal
from tui.demo import demo_app
from tui.help.texts import explained_ids, usual_remedy
from tui.screens.pages import PAGES
from tui.simulating import Files

sizes = pytest.mark.parametrize("size", [SMALL, LARGE], ids=["small", "large"])


@sizes
@pytest.mark.parametrize("page", ["main", "weights", "help"])
def test_typed(page, size, snapshot):
    with terminal(sample("barge", "loading.csv"), page, size) as t:
        assert_screen(t, snapshot)


@sizes
@pytest.mark.parametrize("page", ["main", "sensors"])
def test_alarm(page, size, snapshot):
    scenario = Scenario(
        pause=200, waves=0, roll=0, noise=0, angle_noise=0, hidden=(HiddenWeight(-40, 25, 0, 1, start=20),)
    )
    deck = watched(sample("barge", "loading.csv"), sample_folder("barge") / "sensors.toml", scenario)
    with live_terminal(deck, page, size) as t:
        t.until(80)
        assert_screen(t, snapshot)


@sizes
def test_files(size, office, snapshot, monkeypatch):
    monkeypatch.setattr("tui.screens.files.FilesScreen._place", lambda _: "ship")
    with office.terminal(size=size) as t:
        os.utime(office.file, (t.deck.clock().timestamp(),) * 2)
        t.burst("9dMate\n\n")
        assert_screen(t, snapshot)


def test_plain(snapshot):
    with terminal(sample("barge", "loading.csv"), look="plain") as t:
        assert t.text.isascii()
        assert_screen(t, snapshot)


@pytest.mark.parametrize("name", sample_names())
def test_each_sample_shows_the_drafts_that_the_core_finds(name):
    with terminal(sample(name, "loading.csv")) as t:
        result = t.deck.planned
        t.shows("LIMITS MET", "KG margin", "Can load")
        t.press("up", "down", "t", "left", "f2")
        t.shows(f"AFT {result.draft_aft:.2f} m", f"GM {result.gm:.2f} m")


@pytest.mark.parametrize("size", [SMALL, LARGE, (20, 6), (60, 18), (250, 70)])
@pytest.mark.parametrize(
    ("mass", "vcg"), [(9000, 2), (1100, 9), (-900, 2)], ids=["sunk", "capsized", "nothing"]
)
@pytest.mark.sweep(4)
def test_a_ship_beyond_her_tables_is_drawn_at_any_size_and_never_passes(size, mass, vcg):
    condition = Condition(ship("barge"))
    condition.add("Cargo", mass=mass, lcg=25, vcg=vcg)
    with terminal(condition, size=size) as t:
        for key in PAGES.values() if size == SMALL else (PAGES["weights"], PAGES["help"]):
            assert "LIMITS MET" not in t.text
            t.press(f"f{key.key}" if key.key != "0" else "escape")


def criteria_in(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        named = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Criterion"
        if named and isinstance(node.args[0], ast.Constant):
            yield node.args[0].value


def test_help_explains_every_margin_and_has_a_remedy_for_it():
    ids = {
        id
        for folder in ("onboard", "tui")
        for path in (ROOT / folder).rglob("*.py")
        for id in criteria_in(path)
    }
    assert len(ids) > 70
    assert ids - set(explained_ids()) == set()
    assert all(usual_remedy(id) for id in explained_ids())


def test_every_topic_of_help_can_be_read():
    with terminal(sample("barge", "loading.csv"), "weights") as t:
        t.press("f1")
        topics = [it for it in t.app.screen.contents.items() if it.lines]
        assert all(it.lines(40) for it in topics)
        t.press(*["down"] * 8)
        t.shows("Load line", ", maximum", "If it is broken: Stop loading")
        t.press("escape")
        assert t.app.current_mode == "weights"


def test_the_demo_needs_no_pseudo_terminal_on_windows(monkeypatch):
    folder = sample_folder("barge")
    files = Files(tables("barge"), folder / "loading.csv", folder / "sensors.toml")
    monkeypatch.delattr("os.openpty", raising=False)
    monkeypatch.setattr("draftmark.simulator.running.sys", type("Windows", (), {"platform": "win32"}))
    with demo_app(files, "day") as app, running(app) as t:
        assert all(it.setup.url.startswith("socket://127.0.0.1:") for it in app.deck.live.feed.ports.values())
        for _ in range(300):
            if app.deck.report and app.deck.report.measured:
                break
            t.run(asyncio.sleep(0.1))
        assert app.deck.report.measured.draft_mid == pytest.approx(605 / 512.5, abs=0.1)


def test_a_change_of_screen_does_not_wait_on_a_timer():
    """A busy machine can make Textual drop one, and nothing would ever be painted again."""
    with terminal(sample("barge", "loading.csv")) as t:
        t.app.set_timer = lambda *_, **__: None
        t.press("f2")
        assert t.app._batch_count == 0
        t.shows("Excavator")
