"""Draft surveys against published ones, a textbook, and boxes worked by hand.

Surveys A, B and C are the test cases of github.com/AVZotov/draft-survey. C's answers were worked by hand.
"""

from importlib.resources import files

import pytest

from draftmark.papers.survey import survey_paper
from draftmark.surveys.draft_survey import read_survey
from hull_tables.samples import sample_folder
from onboard import InputError, Ship, assess
from tests.support import papers
from tests.support.command import assert_refused, draftmark, draftmark_json
from tests.support.portable import ship
from tests.support.tables import built, built_from, tables
from tests.support.terminal import sample

TEMPLATES = files("tui") / "templates"
SHIP = """
name = "{name}"
lpp = {lpp}
breadth = {breadth}
depth = 20
summer_draft = 12
[lightship]
mass = {light}
lcg = {middle}
vcg = 10
[booklet]
hydrostatics = '{table}'
x_origin = "ap"
"""
# Draft, displacement, TPC, LCF and MCT. The outer rows are there for their MCT, and B's next for their TPC.
POLAR_A = [
    (4.144, 17060, 44.7, 98.9, 500.2),
    (4.617, 19182.7, 45.2, 98.457, 513),
    (4.667, 19409.0, 45.3, 98.405, 514),
    (5.144, 21580, 45.8, 97.9, 526.9),
]
POLAR_B = [
    (4.112, 16915, 44.7, 98.9, 498.8),
    (4.54, 18834.8, 45.129, 98.537, 510),
    (4.567, 18956.7, 45.2, 98.509, 511),
    (4.617, 19182.7, 45.2, 98.457, 512),
    (4.64, 19286.7, 45.212, 98.433, 513),
    (5.112, 21435, 45.8, 97.9, 525.7),
]
BEAM = [
    (8.799, 93190, 112.2, 152.9, 2023.1),
    (9.25, 98258.2, 112.7, 152.419, 2047),
    (9.30, 98821.8, 112.7, 152.368, 2050),
    (9.799, 104460, 113.2, 151.9, 2076.1),
]
POLAR_MARKS = "[marks]\nfore = 178.2\nmid = 91.0\naft = -1.2\n"
PUBLISHED = {
    "A": (
        {"lpp": 183, "breadth": 28, "light": 8000, "rows": POLAR_A},
        POLAR_MARKS
        + "[initial]\ndensity = 1.017\nfore = [3.33, 3.33]\nmid = [4.64, 4.64]\naft = [6.12, 6.12]\n",
        (-0.075, -0.008, -0.019, 3.255, 4.632, 6.101, 4.644),
        (19304.902, 45.254, -6.929, -487.653, 59.088, 0.0, -147.328, 18729.009),
        18727.900,
    ),
    "B": (
        {"lpp": 183, "breadth": 28, "light": 8000, "rows": POLAR_B},
        POLAR_MARKS
        + "[initial]\ndensity = 1.017\nfore = [3.39, 3.36]\nmid = [4.64, 4.54]\naft = [6.12, 6.12]\n",
        (-0.073, -0.008, -0.018, 3.302, 4.582, 6.102, 4.612),
        (19160.100, 45.200, -6.962, -481.481, 57.622, 0.050, -146.234, 18590.057),
        18590.767,
    ),
    "C": (
        {"lpp": 283.5, "breadth": 45, "light": 26328, "rows": BEAM},
        "list_correction = false\n[marks]\nfore = 286.92\nmid = 140.92\naft = 15.40\n"
        "[initial]\ndensity = 1.020\nfore = [9.35, 9.25]\nmid = [9.45, 9.08]\naft = [9.52, 9.47]\n"
        "[initial.deductibles]\nballast = 53099.555\nfresh_water = 179.930\nfuel = 863.380\ndiesel = 204.930\n"
        "lube_oil = 62.100\nother = 17000\n",
        (0.002, -0.001, 0.011, 9.302, 9.264, 9.506, 9.299),
        (98810.528, 112.7, -10.619, -86.116, 0.389, None, -481.584, 98243.217),
        98247.506,
    ),
}
DRAFTS = ("correction_fore", "correction_mid", "correction_aft", "fore", "mid", "aft", "quarter_mean")
WEIGHTS = (
    "tabulated",
    "tpc",
    "lcf",
    "first_trim_correction",
    "second_trim_correction",
    "list_correction",
    "density_correction",
    "displacement",
)


def surveyed(vessel, text, tmp_path):
    (tmp_path / "survey.toml").write_text(text, "utf-8")
    return read_survey(tmp_path / "survey.toml", vessel)


def published(case, tmp_path, top=""):
    particulars, readings, *_ = PUBLISHED[case]
    table, middle = tmp_path / "hydrostatics.csv", particulars["lpp"] / 2
    rows = [",".join(map(str, (*row, row[3] + 3))) for row in particulars["rows"]]
    table.write_text("\n".join(["draft,displacement,tpc,lcf,mct,lcb", *rows]))
    vessel = Ship.open(built_from(SHIP.format(name=case, middle=middle, table=table, **particulars)))
    return surveyed(vessel, top + readings, tmp_path)


@pytest.mark.parametrize("case", PUBLISHED)
def test_every_line_of_a_published_survey(case, tmp_path):
    *_, drafts, weights, unrounded = PUBLISHED[case]
    found = published(case, tmp_path).as_dict()["initial"]
    assert [found[key] for key in DRAFTS] == list(drafts)
    # The tables are stored in single precision, which holds 98,000 t to about 0.01 t.
    assert [found[key] for key in WEIGHTS] == [
        it and pytest.approx(it, abs=0.001 + 2e-7 * abs(it)) for it in weights
    ]
    exact = published(case, tmp_path, "rounded = false\n").stages[0].weights.displacement
    assert exact == pytest.approx(unrounded, abs=0.05)


def test_the_constant_and_the_printed_form(tmp_path):
    survey = published("C", tmp_path)
    assert survey.stages[0].deducted == 71409.895
    assert survey.constant == pytest.approx(505.322, abs=0.02)
    assert survey.cargo is None
    words = papers.text(papers.pdf_of(survey_paper(survey)))
    assert papers.figures_after(words, "Mean of mean of means 152 m") == [9.299]
    assert papers.figures_after(words, "trim / Lpp 162 t") == [-86.116]
    assert papers.figures_after(words, "Net displacement 170 t") == [pytest.approx(26833.322, abs=0.02)]
    assert "10.619 fwd" in words and "0.204 by the stern" in words and "0.140 hog" in words


def test_the_textbooks_weight_from_drafts(tmp_path):
    text = "[initial]\ndensity = 1.025\naft = 3.45\nfore = 1.57\nvcg = 4.24\n"
    text += "[final]\ndensity = 1.025\naft = 4.90\nfore = 3.10\nvcg = 4.24\n"
    survey = surveyed(ship("cargo-67"), text, tmp_path)
    found = [(it.direct.displacement, it.direct.lcg - 33.5) for it in survey.stages]
    assert [mass for mass, _ in found] == pytest.approx([1333, 2183], abs=3)
    assert [lcg for _, lcg in found] == pytest.approx([-2.41, -2.03], abs=0.02)
    assert survey.direct_cargo == pytest.approx(850, abs=3)
    assert survey.cargo == pytest.approx(850, abs=6)


def test_a_sagging_box_is_weighed_by_its_parabola(tmp_path):
    """The form counts three quarters of the sag, where a box's true share is two thirds."""
    text = "[final]\ndensity = 1.0\nfore = [2.8, 2.8]\nmid = [3.06, 3.06]\naft = [3.2, 3.2]\n"
    stage = surveyed(ship("barge"), text, tmp_path).stages[0]
    assert stage.weights.displacement == pytest.approx(500 * (3 + 0.06 * 3 / 4), abs=0.01)
    assert stage.direct.displacement == pytest.approx(500 * (3 + 0.06 * 2 / 3), abs=0.2)


def marks_of(result):
    aft, port, starboard, fore = (round(it.draft, 3) for it in result.marks)
    return f"density = 1.025\nfore = {fore}\nmid = [{port}, {starboard}]\naft = {aft}\n"


def test_the_coasters_cargo_comes_back_from_her_marks(tmp_path):
    """Her marks stand off the perpendiculars, and read from under a keel 12 mm thick."""
    light, loaded = (assess(sample("coaster", it)) for it in ("ballast.csv", "arrival.csv"))
    tanks = ", ".join(
        f'{{ name = "{it.name}", fill = {it.fill:.0f} }}' for it in light.loading.weights if it.space
    )
    stores = '[{ name = "Fuel P", fill = 10 }, { name = "Fuel S", fill = 10 }, { name = "Fresh water", fill = 10 }]'
    text = f"[initial]\n{marks_of(loaded)}tanks = {stores}\n[final]\n{marks_of(light)}tanks = [{tanks}]\n"
    found = surveyed(ship("coaster"), text, tmp_path).as_dict()
    assert found["operation"] == "discharged"
    assert found["direct_cargo"] == pytest.approx(600, abs=0.8)
    assert found["cargo"] == pytest.approx(600, abs=3)
    assert found["constant"] == pytest.approx(4, abs=3)
    assert found["final"]["deductibles"]["fresh_water"] == pytest.approx(1.777, abs=0.01)


def test_a_sounding_is_corrected_for_the_trim_that_the_marks_show(tmp_path):
    """The pipe is 4.5 m aft of the tank's middle, so 1 m of trim in 50 m raises its level by 0.09 m."""
    text = (TEMPLATES / "ship.toml").read_text("utf-8").replace("# sounding_at", "sounding_at")
    readings = (
        '[initial]\ndensity = 1.025\nfore = 1.0\naft = 2.0\ntanks = [{ name = "WB 1", sounding = 1.09 }]'
    )
    stage = surveyed(Ship.open(built_from(text)), readings, tmp_path).stages[0]
    assert stage.deductibles["ballast"] == pytest.approx(102.5, abs=0.1)
    assert any(
        "not corrected for trim" in it for it in surveyed(ship("barge"), readings, tmp_path).warnings()
    )


def test_one_survey_with_a_known_constant_gives_the_cargo(tmp_path):
    text = "constant = 5\nshore_figure = 1100\n[final]\ndensity = 1.025\nfore = 3\nmid = [3, 3]\naft = 3\n"
    survey = surveyed(ship("barge"), text, tmp_path)
    assert survey.cargo == pytest.approx(1537.5 - 400 - 5, abs=0.01)
    assert survey.warnings() == ["The survey and the shore figure differ by 2.95 %."]


def test_drafts_from_the_sensors_weigh_what_was_loaded(tmp_path):
    folder = sample_folder("barge")
    (tmp_path / "plan.csv").write_text("name,mass,lcg,vcg,step\nGravel,600,26,3,1\n")
    pace = ("--step-seconds", 20, "--pause", 70, "--log", tmp_path / "gauges.log")
    done = draftmark(
        "simulate", tables("barge"), tmp_path / "plan.csv", "--sensors", folder / "sensors.toml", *pace
    )
    assert done.returncode == 0, done.stderr
    stage = "density = 1.025\nlog = 'gauges.log'\n"
    text = f"sensors = '{folder / 'sensors.toml'}'\n[initial]\n{stage}between = [40, 65]\n[final]\n{stage}"
    survey = surveyed(ship("barge"), text, tmp_path)
    assert survey.cargo == pytest.approx(600, abs=4)
    assert "by the sensors, from 40 to 65 s" in survey.stages[0].drafts.how
    loading = surveyed(ship("barge"), text.replace("[40, 65]", "[72, 88]"), tmp_path)
    assert any("was changing" in it for it in loading.warnings())
    with pytest.raises(InputError, match="log ends before"):
        surveyed(ship("barge"), text.replace("[40, 65]", "[900, 950]"), tmp_path)


def test_the_example_runs_as_new_writes_it(tmp_path):
    draftmark("new", tmp_path)
    example, output = built(TEMPLATES / "ship.toml"), tmp_path / "survey.pdf"
    status, found = draftmark_json("survey", example, tmp_path / "survey.toml", "-o", output)
    assert (status, found["warnings"]) == (0, [])
    assert found["cargo"] == pytest.approx(500 * 1.018 * (2.259 - 1.197) + 0.1, abs=0.01)
    assert f"Cargo loaded {found['cargo']:.3f} t" in papers.pages(output.read_bytes())[0]
    assert papers.layout_faults(output.read_bytes()) == []


GOOD = "density = 1.025\nfore = 2\naft = 2\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("port = 'Here'", "no readings"),
        ("[initial]\ndensity = 1025\nfore = 2\naft = 2", "t/m3"),
        ("[initial]\ndensity = 1.025\nfore = 2", "marks are missing"),
        ("[initial]\ndensity = 1.025\nfore = 210\naft = 2", "in metres"),
        ("[initial]\ndensity = 1.025\nfore = [2,15]\naft = 2", "in metres"),
        ("[initial]\ndensity = 1.025\nfore = 7.4\naft = 7.4", "do not reach"),
        (f"[marks]\nfore = -2\n[initial]\n{GOOD}", "forward of the aft perpendicular"),
        (f"[initial]\n{GOOD}deductibles = {{ balast = 5 }}", "ballast"),
        (f"[initial]\n{GOOD}deductibles = {{ ballast = 5000 }}", "more than the ship displaces"),
        (f"[initial]\n{GOOD}tanks = [{{ name = 'WB 7', fill = 5 }}]", "no tank or hold"),
        (f"[initial]\n{GOOD}tanks = [{{ name = 'WB 1', fill = 5 }}, {{ name = 'wb1', fill = 6 }}]", "twice"),
        ("[initial]\ndensity = 1.025\nlog = 'a.log'", "sensor file"),
    ],
)
def test_bad_readings_are_refused(text, words, tmp_path):
    with pytest.raises(InputError, match=words) as refused:
        surveyed(ship("barge"), text, tmp_path)
    assert "survey.toml" in str(refused.value)


def test_the_command_refuses_with_one_message(tmp_path):
    assert_refused(draftmark("survey", tables("barge"), tmp_path / "lost.toml"), "lost.toml")
