"""Opening, saving, comparing, the departure check, and coming back."""

import csv
import json

import pytest

from draftmark.files.conditions import read_condition
from draftmark.files.document import Document
from tests.support.portable import ship
from tests.support.terminal import terminal

HEAVIER = "2/Excavator\n45\n"


def excavator(source):
    condition = source.deck.condition if hasattr(source, "deck") else read_condition(source, ship("barge"))
    return next(it.mass for it in condition.weights if it.name == "Excavator")


def test_the_file_changes_only_when_it_is_saved(office):
    with office.terminal() as t:
        t.burst(HEAVIER)
        t.shows("unsaved")
        assert excavator(office.file) == 40
        t.press("ctrl+s")
        assert excavator(office.file) == 45
        assert "unsaved" not in t.text


def test_copy_compare_and_open(office):
    with office.terminal() as t:
        t.burst(HEAVIER + "\x1b9kheavy.xlsx\n")
        assert excavator(office.folder / "heavy.xlsx") == 45
        t.type("c")
        t.shows("Excavator 45.00 t 40.00 t", "Displacement 1600.0 t 1595.0 t")
        t.press("escape", "up", "enter")
        t.shows("has unsaved changes")
        t.type("d")
        t.shows("BOX BARGE · heavy", "Displacement 1600.0 t")
        t.type("u")
        t.shows("Nothing to undo")
    assert excavator(office.file) == 40


def test_a_copy_or_a_new_name_replaces_no_file_unasked(office):
    (office.folder / "other.csv").write_text("name,mass,lcg,vcg\n")
    with office.terminal() as t:
        t.burst("9kother\n")
        t.shows("other.csv exists already")
        t.burst("\x1bvother\n")
        t.shows("other.csv exists already", "Nothing has been written")
        assert "Excavator" not in (office.folder / "other.csv").read_text()
        t.type("r")
        assert excavator(office.folder / "other.csv") == 40


def test_a_bad_file_is_refused_and_the_ship_stays(office):
    (office.folder / "a.csv").write_text("name,fill\nWB 1,120\n")
    with office.terminal() as t:
        t.press("f9", "home", "enter")
        t.shows("a.csv", "more than the space can take")
        assert excavator(t) == 40


def test_a_new_condition_is_saved_before_quitting(office):
    with office.terminal(None) as t:
        t.burst("2/WB 1\nfqs")
        t.burst("ballast\n")
    assert read_condition(office.folder / "ballast.csv", ship("barge")).weights[0].fill == 100


def test_unsaved_work_and_a_what_if_come_back(office):
    with office.terminal() as t:
        t.burst(HEAVIER + "w50\n")
    with office.terminal() as t:
        t.shows("Your work is restored", "WHAT-IF")
        assert excavator(t) == 50
        t.type("wd")
        assert excavator(t) == 45


def test_a_file_changed_meanwhile_is_shown_and_unsaved_work_is_one_undo_away(office):
    with office.terminal() as t:
        t.burst(HEAVIER)
    office.file.write_text(office.file.read_text().replace("Excavator,40", "Excavator,33"))
    with office.terminal() as t:
        t.shows("loading.csv has changed")
        assert excavator(t) == 33
        t.type("u")
        assert excavator(t) == 45


@pytest.mark.parametrize("damage", [b"", b'{"format": 1', b"[]", b'{"format": 99}', b"\xff\xfe\x00"])
def test_damaged_work_in_hand_is_set_aside(office, damage):
    with office.terminal() as t:
        t.burst(HEAVIER)
    next(office.home.rglob("*.json")).write_bytes(damage)
    with office.terminal() as t:
        t.shows("It is kept as")
        assert excavator(t) == 40
    assert next(office.home.rglob("*.unread")).read_bytes() == damage


@pytest.mark.long
def test_two_terminals_on_one_file_do_not_overwrite_each_other(office):
    with office.terminal() as first:
        first.burst(HEAVIER)
        with office.terminal() as second:
            second.shows("Another terminal has this condition open")
            second.burst("2/Excavator\n50\n")
            first.press("ctrl+s")
            second.press("ctrl+s")
            second.shows("loading.csv has been changed by someone else")
            second.burst("nmine\n")
    assert (excavator(office.file), excavator(office.folder / "mine.csv")) == (45, 50)
    kept = [
        json.loads(path.read_text())["own"]["weights"][-1][1]["mass"] for path in office.home.rglob("*.json")
    ]
    assert sorted(kept) == [45, 50]


def test_a_departure_check_stands_until_any_edit_and_is_recorded(office):
    with office.terminal() as t:
        t.burst("9d=Mate\n\n")
        t.shows("Accepted by =Mate, 2026-03-14 12:00", "1595.0 t")
        t.burst("w\x1b" + HEAVIER + "wd")
        t.shows("departure checked")
    with office.terminal() as t:
        t.shows("departure checked")
        t.burst(HEAVIER + "u\x1b9")
        t.shows("check VOID", "VOID since 2026-03-14 12:00 (Weight of Excavator)")
    with next(office.home.rglob("departures.csv")).open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [(row["who"], row["status"], bool(row["voided"])) for row in rows] == [
        ("'=Mate", "pass", False),
        ("'=Mate", "pass", True),
    ]


def test_a_check_is_void_if_the_file_was_changed_behind_it(office):
    with office.terminal() as t:
        t.burst("9dMate\n\n")
    office.file.write_text(office.file.read_text().replace("Excavator,40", "Excavator,41"))
    with office.terminal() as t:
        t.shows("check VOID")


@pytest.mark.parametrize(
    ("keys", "why"),
    [("2/Excavator\n400\n\x1b", "LIMIT BROKEN"), ("p", "Some steps"), ("w\x1b", "what-if")],
)
def test_what_cannot_be_signed_for(office, keys, why):
    with office.terminal() as t:
        t.burst(keys + "9d")
        t.shows("The condition cannot be accepted", why)
        assert t.deck.departure is None


def test_tables_that_fail_their_self_test_meet_no_limit(office, monkeypatch):
    monkeypatch.setattr("onboard.floating.loading.Loading.free_surface_moment", lambda *_: 100.0)
    with office.terminal() as t:
        t.shows("? NOT CHECKED", "SELF-TEST FAILED", "Do not trust any figure")
        assert "✔" not in t.text
        t.burst("9d")
        t.shows("The condition cannot be accepted")


def test_saved_under_another_name_it_bears_that_name_and_undo_leaves_it(office):
    with office.terminal() as t:
        t.burst("2/Excav\n45\n\x1b9vsecond\n")
        t.shows("BOX BARGE · second · all steps done AS ENTERED")
        assert "name =" not in (office.folder / "second.csv").read_text()
        t.type("u")
        t.shows("BOX BARGE · second", "Undone: Weight of Excavator")


def test_a_condition_that_is_signed_for_keeps_its_name(office):
    with office.terminal() as t:
        t.burst("9dMate\n\nvsecond\n")
        t.shows("BOX BARGE · loading", "departure checked", "Accepted by Mate")


def test_what_was_left_out_is_shown_and_outlasts_a_save(tmp_path):
    path, typed = tmp_path / "load.csv", "name,mass,lcg,vcg,Remarks\nPipes,40,25,6,ticket ZX\n"
    path.write_text(typed, encoding="utf-8")
    document, condition = Document.read(path, ship("barge"))
    with terminal(condition, "files") as t:
        t.deck.document = document
        t.shows("Left out of the open file", "Remarks")
        for _ in range(2):
            t.do(lambda: t.deck.save(t.deck.document))
        assert "Left out of" not in t.text
    assert [it.read_text("utf-8") for it in tmp_path.glob("*.bak")] == [typed]
    assert "ticket" not in path.read_text("utf-8")
