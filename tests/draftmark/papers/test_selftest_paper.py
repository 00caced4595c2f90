"""The self-test against a damaged file, altered data, an altered program and approved results."""

import io
import json
import random
from importlib.resources import files

import pytest

from draftmark.papers.selftest import all_passed, reruns, selftest_paper
from hull_tables.build import build
from hull_tables.samples import sample_folder
from onboard import InputError, Ship, selftest
from onboard.floating.loading import Loading
from onboard.tables.file import TableFile, assemble, for_board
from tests.support import papers
from tests.support.command import assert_refused, draftmark, draftmark_json
from tests.support.portable import ship
from tests.support.tables import SHIPS, tables

DEPARTURE = sample_folder("booklet") / "departure.csv"
TEMPLATES = files("tui") / "templates"


def opened(content):
    return Ship(TableFile(io.BytesIO(content)))


def resealed(name, change):
    """With one number of the particulars changed, and a checksum to match."""
    file = ship(name).tables
    sections = {it: file.section(it) for it in file.names()}
    particulars = file.json("ship")
    change(particulars)
    return assemble(sections | {"ship": json.dumps(particulars).encode()})


def lower_g(particulars):
    particulars["lightship"][3] -= 0.01


def test_one_changed_byte_anywhere_is_found():
    whole, chance = tables("booklet").read_bytes(), random.Random(1)
    for place in [*range(200), *range(200, len(whole), 7), *range(len(whole) - 40, len(whole))]:
        changed = bytearray(whole)
        changed[place] ^= 1 << chance.randrange(8)
        with pytest.raises(InputError, match="damaged"):
            opened(bytes(changed))


@pytest.mark.parametrize(
    "command",
    [
        ["selftest"],
        ["check", DEPARTURE],
        ["report", DEPARTURE],
        ["advise", DEPARTURE, "-o", "advised.csv"],
        ["watch", DEPARTURE, "--sensors", DEPARTURE.with_name("sensors.toml"), "--replay", "none.log"],
        ["deck", DEPARTURE],
        ["booklet", "-o", "booklet.pdf"],
        ["survey", TEMPLATES / "survey.toml"],
        ["incline", TEMPLATES / "incline.toml"],
    ],
    ids=lambda command: command[0],
)
def test_no_command_gives_a_verdict_from_a_damaged_file(command, tmp_path):
    changed = bytearray(tables("booklet").read_bytes())
    changed[len(changed) // 2] ^= 1
    (tmp_path / "ship.tables").write_bytes(changed)
    assert_refused(draftmark(command[0], "ship.tables", *command[1:], cwd=tmp_path), "ship.tables", "damaged")
    assert [it.name for it in tmp_path.iterdir()] == ["ship.tables"]


def test_a_changed_number_is_found_behind_a_good_checksum(tmp_path):
    path = tmp_path / "ship.tables"
    path.write_bytes(resealed("booklet", lower_g))
    status, found = draftmark_json("selftest", path)
    assert (status, found["status"]) == (1, "fail")
    gm = next(it for it in found["conditions"][0]["stored"] if it["key"] == "gm")
    assert gm["found"] - gm["expected"] == pytest.approx(0.01 * 420 / 1072.7, abs=2e-4)
    done = draftmark("report", path, DEPARTURE)
    assert done.returncode == 1
    assert "NOT CHECKED" in done.stdout.splitlines() and "self-test" in done.stdout
    assert "LIMITS MET" not in done.stdout and " met\n" not in done.stdout


@pytest.mark.parametrize("name", ["coaster", "booklet"])
def test_a_boards_copy_has_results_of_its_own(name):
    assert selftest.first_fault(opened(for_board(ship(name).tables))) == ""
    changed = opened(for_board(opened(resealed(name, lower_g)).tables))
    assert '"Loaded, departure" gives vcg' in selftest.first_fault(changed)


def test_a_program_that_forgets_free_surface_fails(monkeypatch):
    monkeypatch.setattr(Loading, "free_surface_moment", lambda *_: 0.0)
    assert "gives gm" in selftest.first_fault(ship("coaster"))


def test_tables_without_conditions_do_not_pass():
    file = ship("booklet").tables
    bare = opened(assemble({it: file.section(it) for it in file.names() if "standard" not in it}))
    assert "no test conditions" in selftest.first_fault(bare)
    assert not all_passed(reruns(bare))


def textbook(tmp_path, approved, more=""):
    """The 67 m ship's loading example. The book has 4.79 m aft, 3.77 m forward and a GM of 1.47 m."""
    (tmp_path / "loaded.csv").write_text(
        "name,mass,lcg,vcg\nAft hold,400,25.70,1.68\nFore hold,600,39.38,2.10\n"
    )
    text = (SHIPS / "cargo-67.toml").read_text("utf-8")
    text = text.replace('"cargo-67.csv"', f"'{SHIPS / 'cargo-67.csv'}'")
    text += f'[[standard]]\ncondition = "loaded.csv"\ndensity = 1.016\napproved = {{ {approved} }}\n{more}'
    (tmp_path / "ship.toml").write_text(text, "utf-8")
    return opened(build(tmp_path / "ship.toml", cores=1).tables)


def test_approved_results_are_held_to_class_tolerance(tmp_path):
    built = textbook(
        tmp_path, "displacement = 2333, lcg = 32.3, draft_aft = 4.79, draft_fore = 3.77, gm = 1.47"
    )
    (rerun,) = reruns(built)
    allowed = {it.key: it.tolerance for it in rerun.approved}
    assert allowed == {"displacement": 46.66, "lcg": 0.5, "draft_aft": 0.05, "draft_fore": 0.05, "gm": 0.05}
    assert rerun.passed and selftest.first_fault(built) == ""
    words = papers.text(papers.pdf_of(selftest_paper(built, [rerun])))
    assert "SELF-TEST PASSED" in words
    approved, found = papers.figures_after(words.partition("Against the approved")[2], "Draft aft m", 2)
    assert (approved, found) == (4.79, pytest.approx(4.79, abs=0.005))


def test_the_imo_reading_takes_the_lesser_tolerance(tmp_path):
    assert selftest.first_fault(textbook(tmp_path, "gm = 1.50")) == ""
    strict = textbook(tmp_path, 'gm = 1.50, tolerance = "imo"')
    assert reruns(strict)[0].approved[0].tolerance == 0.015
    assert "the approved result is 1.5" in selftest.first_fault(strict)


def test_a_missed_approved_result_is_a_standing_warning(tmp_path):
    built = textbook(tmp_path, "gm = 1.40")
    assert any("differ from the approved results" in it for it in built.warnings)
    words = papers.text(papers.pdf_of(selftest_paper(built, reruns(built))))
    assert "SELF-TEST FAILED" in words and "DIFFERS" in words and "PASSED" not in words


@pytest.mark.parametrize(
    ("approved", "more", "words"),
    [
        ("margins = { area30 = 0.1 }", "", 'Did you mean "area_30"'),
        ("shear = [[20, 100]]", "", "no read-out point at x 20"),
        ("gm = 1.47", '[[standard]]\ncondition = "loaded.csv"', "two standard conditions"),
        ("gm = 1.47", '[[standard]]\ncondition = "lost.csv"', "lost.csv"),
    ],
)
def test_bad_standard_conditions_are_refused(tmp_path, approved, more, words):
    with pytest.raises(InputError, match=words):
        textbook(tmp_path, approved, more)
