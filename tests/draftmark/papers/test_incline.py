"""Inclining tests against a textbook, scipy's regression, and ships whose centre of gravity is known."""

import math
import random
from functools import reduce
from importlib.resources import files
from itertools import accumulate

import pytest
from scipy.stats import linregress

from draftmark.papers.incline import as_dict, incline_paper
from draftmark.surveys.inclining import Point, read_inclining, suspect
from hull_tables.samples import sample_folder
from onboard import Condition, InputError, assess
from tests.support import papers
from tests.support.command import draftmark_json
from tests.support.portable import ship
from tests.support.tables import built

TEMPLATES = files("tui") / "templates"
SIDES = (1, 1, -1, -1, -1, -1, 1, 1)
STEPS = list(accumulate(SIDES))
# The box barge at 3 m, with a GM of 0.378 m: each shift of 10 t·m swings a 5 m pendulum 86.0 mm.
BARGE = "[drafts]\ndensity = 1.025\nfore = [3, 3]\nmid = [3, 3]\naft = [3, 3]\n"
SWING = 5000 * 10 / (1537.5 * 0.378)


def inclined(name, text, tmp_path):
    (tmp_path / "incline.toml").write_text(text, "utf-8")
    return read_inclining(tmp_path / "incline.toml", ship(name))


def shifts(readings, mass=2.0, distance=5.0):
    return "".join(
        f'[[shift]]\nmass = {mass}\ndistance = {distance}\nto = "{"port" if side < 0 else "starboard"}"\n{read}\n'
        for side, read in zip(SIDES, readings, strict=True)
    )


def on_the_barge(tmp_path, *errors, top="", end=""):
    """One pendulum for each list of errors, in millimetres."""
    rows = [[round(step * SWING + it[k], 1) for it in errors] for k, step in enumerate(STEPS)]
    text = (
        top
        + BARGE
        + "[[pendulum]]\nlength = 5\n" * len(errors)
        + shifts(f"pendulums = {row}" for row in rows)
    )
    return inclined("barge", text + end, tmp_path)


QUIET = [0.4, -0.6, 0.2, 0.5, -0.3, 0.6, -0.5, -0.2]
STILL = QUIET[::-1]


def test_the_textbooks_single_shift(tmp_path):
    text = "[drafts]\ndensity = 1.025\naft = 3.85\nfore = 3.61\n[[pendulum]]\nlength = 4.675\n"
    text += '[[shift]]\nmass = 1.23\ndistance = 5.85\nto = "port"\npendulums = [34]\n'
    found = as_dict(inclined("cargo-67", text, tmp_path))
    assert (found["gm"], found["kg"]) == pytest.approx((0.50, 4.25), abs=0.008)
    assert (found["status"], found["accepted"], found["gm_error"]) == ("unknown", False, None)


def test_gm_and_its_error_are_those_of_the_regression(tmp_path):
    test = on_the_barge(tmp_path, [3, -4, 1, 2, -3, 4, -2, 0])
    line = linregress([it.moment for it in test.points], [it.tangent for it in test.points])
    assert test.gm == pytest.approx(1 / (1537.5 * line.slope), rel=1e-4)
    assert test.error == pytest.approx(line.stderr / line.slope)
    assert (test.status, test.suspect) == ("pass", None)
    assert test.inclined.vcg == pytest.approx(3.9, abs=0.006)


def test_over_three_per_cent_is_not_accepted_however_many_pendulums_agree(tmp_path):
    gusts = [14, -16, 12, -13, 15, -12, -14, 13]
    one, three = on_the_barge(tmp_path, gusts), on_the_barge(tmp_path, gusts, gusts, gusts)
    assert one.error > 0.03 and three.error == pytest.approx(one.error)
    assert three.status == "fail" and three.suspect
    words = papers.text(papers.pdf_of(incline_paper(three)))
    assert "TEST NOT ACCEPTED" in words and "TEST ACCEPTED" not in words


@pytest.mark.parametrize("shift", range(1, 9))
def test_a_misread_pendulum_is_named(shift, tmp_path):
    wrong = [it + 10 * (k == shift) for k, it in enumerate(QUIET, 1)]
    found = as_dict(on_the_barge(tmp_path, STILL, wrong))
    assert found["suspect"] == {
        "shift": shift,
        "instrument": "Pendulum 2",
        "gm_without": pytest.approx(0.378, abs=0.001),
    }


def test_a_gust_on_every_pendulum_names_the_shift_which_can_be_left_out(tmp_path):
    gust = [[it + 60 * (k == 8) for k, it in enumerate(errors, 1)] for errors in (QUIET, STILL)]
    test = on_the_barge(tmp_path, *gust)
    assert (test.status, test.suspect[:2]) == ("fail", (8, ""))
    again = on_the_barge(tmp_path, *gust, end='left_out = "A tug passed"')
    assert (again.status, again.suspect, again.gm) == ("pass", None, pytest.approx(0.378, abs=0.001))
    assert "Left out: A tug passed" in papers.text(papers.pdf_of(incline_paper(again)))


def test_ordinary_scatter_seldom_names_a_suspect():
    chance = random.Random(3)

    def noisy():
        return [
            Point(k, it, step, step + chance.gauss(0, 0.03))
            for it in "ab"
            for k, step in enumerate([0, *STEPS])
        ]

    assert sum(suspect(noisy(), surely=True) is not None for _ in range(300)) < 0.1 * 300


def test_a_batten_may_be_numbered_from_either_side(tmp_path):
    rows = [f"pendulums = [{500 + step * SWING}, {300 - step * SWING}]" for step in STEPS]
    text = BARGE + "[[pendulum]]\nlength = 5\n" * 2 + "[start]\npendulums = [500, 300]\n" + shifts(rows)
    assert inclined("barge", text, tmp_path).gm == pytest.approx(0.378, abs=1e-4)


def test_the_lightship_by_hand(tmp_path):
    """Half of WB 1 is 102.5 t at 0.5 m, with a free surface of 1.025 × 10⁴/12 t·m."""
    items = "[[weight]]\nname = 'Blocks'\nmass = 8\nlcg = 20\nvcg = 5.5\n"
    items += "[[add]]\nname = 'Boat'\nmass = 3\nlcg = 10\ntcg = 4\nvcg = 7\n"
    light = on_the_barge(
        tmp_path, [0] * 8, top="tanks = [{ name = 'WB 1', fill = 50 }]\n", end=items
    ).lightship
    kg = 3.9 - 854.17 / 1537.5
    moments = 1537.5 * 25 - 102.5 * 25 - 160 + 30, 12, 1537.5 * kg - 51.25 - 44 + 21
    assert light.mass == pytest.approx(1430, abs=0.1)
    assert [light.lcg, light.tcg, light.vcg] == pytest.approx([it / 1430 for it in moments], abs=0.002)


def test_the_coasters_own_lightship_comes_back(tmp_path):
    """She trims by the stern, lists a little, and has a slack tank."""

    def floated(moment):
        condition = Condition(ship("coaster"))
        condition.add("DB 2 P", fill=50)
        condition.add("Fore peak", fill=100)
        condition.add("Blocks", mass=8, lcg=30, tcg=4 + moment / 8, vcg=7)
        return assess(condition, by_table=True)

    aft, port, starboard, fore = (round(it.draft, 4) for it in floated(0).marks)
    text = "tanks = [{ name = 'DB 2 P', fill = 50 }, { name = 'Fore peak', fill = 100 }]\n"
    text += f"[drafts]\ndensity = 1.025\nfore = {fore}\nmid = [{port}, {starboard}]\naft = {aft}\n"
    text += f"[start]\nheel = {floated(0).heel}\n" + shifts(
        [f"heel = {floated(6 * it).heel}" for it in STEPS], 1, 6
    )
    text += "[[weight]]\nname = 'Blocks'\nmass = 8\nlcg = 30\ntcg = 4\nvcg = 7\n"
    found, light = inclined("coaster", text, tmp_path).lightship, ship("coaster").lightship
    assert found.mass == pytest.approx(light.mass, abs=0.3)
    assert (found.lcg, found.tcg) == pytest.approx((light.lcg, light.tcg), abs=0.006)
    assert found.vcg == pytest.approx(light.vcg, abs=0.015)


def test_the_heel_sensors_log_is_averaged_over_her_roll(tmp_path):
    lines = []
    for tenth in range(0, 5400, 5):
        heel = 0.2 + math.degrees(math.atan([0, *STEPS][tenth // 600] * SWING / 5000))
        body = f"IIXDR,A,{heel + 0.3 * math.sin(tenth * math.pi / 50):.3f},D,HEEL"
        lines.append(f"{tenth / 10} ${body}*{reduce(lambda sum, it: sum ^ it, body.encode()):02X}\n")
    (tmp_path / "heel.log").write_text("".join(lines))
    sensors = sample_folder("barge") / "sensors.toml"
    text = f"sensors = '{sensors}'\nlog = 'heel.log'\n{BARGE}[start]\nbetween = [15, 55]\n"
    text += shifts(f"between = [{60 * k + 15}, {60 * k + 55}]" for k in range(1, 9))
    test = inclined("barge", text, tmp_path)
    assert (test.status, test.gm) == ("pass", pytest.approx(0.378, abs=0.001))
    with pytest.raises(InputError, match="no signal from a heel sensor from 900 to 950 s"):
        inclined("barge", text.replace("[15, 55]", "[900, 950]"), tmp_path)


def test_the_example_finds_the_example_ships_lightship(tmp_path):
    output = tmp_path / "incline.pdf"
    status, found = draftmark_json(
        "incline", built(TEMPLATES / "ship.toml"), TEMPLATES / "incline.toml", "-o", output
    )
    assert (status, found["warnings"]) == (0, [])
    assert found["lightship"] == pytest.approx(
        {"mass": 400, "lcg": 25, "tcg": 0, "vcg": 2.6}, rel=0.005, abs=0.002
    )
    words = papers.text(output.read_bytes())
    assert papers.figures_after(words, "GM = slope / Δ") == [round(found["gm"], 3)]
    assert papers.figures_after(words, "VCG m", 2) == [round(found["lightship"]["vcg"], 3), 2.6]
    assert "Fitted line" in words
    assert papers.layout_faults(output.read_bytes()) == []


ONE = BARGE + "[[pendulum]]\nlength = 5\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ONE, '"shift" is missing'),
        (ONE + shifts(["pendulums = [12,5]"] * 8), "2 readings for 1 pendulums"),
        (ONE + shifts(["pendulums = [0]"] * 8), "does not move"),
        (ONE + shifts(f"pendulums = [{it * SWING / 1000}]" for it in STEPS), "millimetres"),
        (ONE.replace("length = 5", "length = 5000") + shifts(["pendulums = [1]"] * 8), "length"),
        (BARGE + shifts([""] * 8), "nothing measures"),
        (BARGE + shifts(["heel = 1"] * 7 + [""]), "heel is missing"),
        (BARGE + shifts(["between = [1, 9]"] * 8), "needs log"),
        (ONE + shifts(f"pendulums = [{it * SWING}]\nleft_out = 'Wind'" for it in STEPS), "no shift"),
    ],
)
def test_bad_readings_are_refused(text, words, tmp_path):
    with pytest.raises(InputError, match=words) as refused:
        inclined("barge", text, tmp_path)
    assert "incline.toml" in str(refused.value)
