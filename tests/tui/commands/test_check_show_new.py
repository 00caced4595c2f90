import csv
import subprocess
import sys

import pytest

from hull_tables.samples import FOLDER
from tests.support.command import ENVIRONMENT, assert_refused, draftmark, draftmark_json, draftmark_process
from tests.support.tables import tables
from tui.commands.menu import COMMANDS

HEADER = "name,mass,lcg,vcg,fill\n"
CONDITIONS = sorted(
    path for path in FOLDER.glob("*/*.csv") if path.stem in ("loading", "departure", "ballast", "arrival")
)


@pytest.fixture
def condition(tmp_path):
    def write(rows):
        path = tmp_path / "load.csv"
        path.write_text(HEADER + rows, encoding="utf-8")
        return path

    return write


@pytest.mark.long
def test_new_then_build_then_check(tmp_path):
    folder = tmp_path / "my ship"
    assert draftmark("new", folder).returncode == 0
    built = draftmark_process("build", "ship.toml", cwd=folder)
    assert built.returncode == 0 and "measured error" in built.stdout
    checked = draftmark("check", "ship.tables", "condition.csv", cwd=folder)
    assert checked.returncode == 0 and "LIMITS MET" in checked.stdout
    (folder / "ship.toml").write_text("mine")
    assert_refused(draftmark("new", folder), "exists")
    assert (folder / "ship.toml").read_text() == "mine"


@pytest.mark.parametrize("path", CONDITIONS, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_each_sample_condition_is_within_its_limits(path):
    done = draftmark("check", tables(path.parent.name), path)
    assert done.returncode == 0, done.stdout + done.stderr


def test_json_has_the_fixed_keys(condition):
    status, data = draftmark_json(
        "check", tables("barge"), condition("cargo,1100,25,3,\n"), "--density", "1.0"
    )
    assert (status, data["status"], data["loll"], data["flooding_angle"]) == (0, "pass", None, None)
    assert [data[key] for key in ("draft_aft", "draft_mid", "draft_fore", "trim", "heel")] == pytest.approx(
        [3, 3, 3, 0, 0], abs=0.001
    )
    assert data["gm"] == data["gm_solid"] == pytest.approx(1.5 + 100 / 36 - data["vcg"], abs=0.001)
    assert [point["heel"] for point in data["gz"]] == list(range(0, 91, 5))
    ids = {
        "load_line",
        "freeboard",
        "list",
        "gm",
        "area_30",
        "area_40",
        "area_30_40",
        "gz_30",
        "angle_max_gz",
    }
    assert {margin["id"] for margin in data["margins"]} >= ids
    assert set(data["margins"][0]) >= {"id", "name", "rule", "value", "limit", "unit", "margin", "status"}


@pytest.mark.parametrize("row", ["cargo,1500,25,3,", "cargo,9000,25,3,", "cargo,1100,25,9,", "x,-300,25,1,"])
def test_a_broken_or_unjudged_limit_is_status_1(condition, row):
    assert draftmark_json("check", tables("barge"), condition(row))[0] == 1
    done = draftmark("check", tables("barge"), condition(row), "--imperial")
    assert (done.returncode, done.stderr) == (1, "") and "LIMITS MET" not in done.stdout


@pytest.mark.parametrize(
    ("row", "words"),
    [("WB 7,,,,50", "WB 1"), ("WB 1,,,,101", "100"), ("crate,5,25,,", "vcg"), ("crate,nan,25,2,", "mass")],
)
def test_a_wrong_row_names_the_file_the_row_and_the_remedy(condition, row, words):
    assert_refused(draftmark("check", tables("barge"), condition(row), "--json"), "load.csv", "2", words)


def test_options_mean_the_same_however_they_are_written(condition):
    files = tables("barge"), condition("cargo,1100,25,3,")
    plain = draftmark("check", "--density", "1.01", *files, "--damage", "Bow", "--imperial")
    joined = draftmark("check", *files, "--imperial", "--density=1.01", "--damage=Bow")
    assert " ft" in plain.stdout and (plain.returncode, plain.stdout) == (joined.returncode, joined.stdout)
    for mistake in (["--density"], ["--density", "salt"], ["--jsno"], ["third.csv"]):
        done = draftmark("check", *files, *mistake)
        assert (done.returncode, done.stdout) == (2, "") and "Traceback" not in done.stderr


def test_a_value_may_begin_with_a_minus_and_arguments_may_stand_anywhere(condition, tmp_path):
    usual = draftmark("show", tables("barge"), "hydrostatics", "--csv", "--trim=-0.5")
    mixed = draftmark("show", tables("barge"), "--csv", "--trim", "-5e-1", "hydrostatics")
    assert (mixed.returncode, mixed.stdout) == (0, usual.stdout) and "-0.5" in usual.stdout
    condition("cargo,1100,25,3,").rename(tmp_path / "-load.csv")
    assert draftmark("check", "--json", "--", tables("barge"), "-load.csv", cwd=tmp_path).returncode == 0
    assert_refused(draftmark("check", tables("barge"), "load.csv", "--jsno"), '"--json"')


def test_the_help_lists_every_command_under_its_job():
    lines = draftmark("--help").stdout.splitlines()
    for heading, names in COMMANDS.items():
        for name in names:
            place = next(k for k, line in enumerate(lines) if line.startswith(f"  {name} "))
            assert [line for line in lines[:place] if line.endswith(":")][-1] == f"{heading}:"
            helped = draftmark(name, "--help")
            assert helped.returncode == 0 and "<bool>" not in helped.stdout
    assert '"check"' in draftmark("chek").stderr


def test_ctrl_c_is_not_taken_for_a_broken_limit(condition, monkeypatch):
    def interrupted(_):
        raise KeyboardInterrupt

    monkeypatch.setattr("tui.commands.check.assess", interrupted)
    assert draftmark("check", tables("barge"), condition("cargo,1100,25,3,")).returncode == 130


def test_missing_and_damaged_files(tmp_path, condition):
    good = condition("cargo,100,25,3,")
    damaged = tmp_path / "damaged.tables"
    damaged.write_bytes(tables("barge").read_bytes()[:-100])
    assert_refused(draftmark("check", damaged, good), "damaged.tables", "checksum")
    assert_refused(draftmark("check", good, good), "load.csv", "not a table file")
    assert_refused(draftmark("check", tables("barge"), tmp_path / "none.csv"), "none.csv")
    assert_refused(draftmark("check", tables("barge"), good, "--density", "nan"), "density")
    assert_refused(draftmark("build", tmp_path / "none.toml"), "none.toml")
    assert_refused(draftmark("show", tables("barge"), "hydrostatic"), '"hydrostatics"')


def shown(*arguments):
    rows = csv.DictReader(draftmark("show", tables("barge"), *arguments, "--csv").stdout.splitlines())
    return [{key: float(value or "nan") for key, value in row.items()} for row in rows]


def row_with(rows, **wanted):
    return next(row for row in rows if all(abs(row[key] - value) < 0.01 for key, value in wanted.items()))


def test_show_gives_the_closed_forms_of_a_box():
    trimmed = row_with(shown("hydrostatics"), draft=3, trim=1)
    assert (trimmed["displacement"], trimmed["lcb"]) == pytest.approx((1537.5, 25 - 50 / 36), abs=0.002)
    kn = row_with(shown("cross-curves", "--trim", "0"), displacement=1537.5)
    assert kn["30"] == pytest.approx(0.286 + 3.9 / 2, abs=0.002)
    level = row_with(shown("trim"), displacement=1500, lcg=25)
    assert (level["draft_aft"], level["draft_fore"]) == pytest.approx((1500 / 512.5,) * 2, abs=0.001)
    assert row_with(shown("bonjean"), draft=2)["25"] == pytest.approx(20)
    tank = row_with(shown("wb 1"), sounding=0.5)
    assert [tank[key] for key in ("ullage", "volume", "vcg", "inertia")] == pytest.approx(
        [1.5, 50, 0.25, 833.333], abs=0.002
    )
    assert "measured error" in draftmark("show", tables("barge")).stdout


@pytest.mark.parametrize("command", ["check", "show", "watch", "deck"])
def test_deck_commands_start_without_the_geometry_libraries(command):
    program = (
        f"import sys, tui.commands.menu as menu; menu.load({command!r});"
        "print(*{'numpy', 'scipy', 'trimesh', 'manifold3d', 'matplotlib'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", program], env=ENVIRONMENT, capture_output=True, text=True)
    assert (done.returncode, done.stdout.strip()) == (0, ""), done.stderr


@pytest.mark.parametrize(
    ("row", "status", "said"),
    [
        # The barge displaces 50 x 10 x 3.5 x 1.025 = 1793.75 t at her mark, and 0.5 t is a millimetre.
        ("Cargo,1393.9,25,0,2,0,50", "pass", "t, at the load line\n"),
        ("Cargo,1381.75,25,0.05,2,0,50", "fail", "12.00 t more to the load line if upright on an even keel"),
        ("Cargo,1405.75,25,0,2,0,50", "fail", "12.00 t over the load line\n"),
        ("Cargo,1381.75,25,0,2,0,50", "pass", "12.00 t more to the load line\n"),
    ],
)
def test_the_tonnes_to_the_load_line_never_contradict_its_margin(tmp_path, row, status, said):
    path = tmp_path / "deep.csv"
    path.write_text(f"name,mass,lcg,tcg,vcg,aft,fore\n{row}\n", encoding="utf-8")
    margins = draftmark_json("check", tables("barge"), path)[1]["margins"]
    assert [it["status"] for it in margins if it["id"] == "load_line"] == [status]
    assert said in draftmark("check", tables("barge"), path).stdout


def test_a_capsized_ship_is_not_asked_for_a_least_list(condition):
    printed = draftmark("check", tables("barge"), condition("Cargo,1100,25,9,\n")).stdout
    (line,) = [it for it in printed.splitlines() if it.startswith("List ") and "5.0" in it]
    assert "≥" not in line


@pytest.mark.parametrize(("name", "warned"), [("flat-box", True), ("barge", False)])
def test_a_ship_without_a_rule_set_says_so(condition, name, warned):
    warnings = draftmark_json("check", tables(name), condition("Cargo,300,20,1,\n"))[1]["warnings"]
    assert any("names no rule set" in it for it in warnings) == warned
