import io

import numpy as np
import pytest

from hull_tables.build import build
from hull_tables.context import Geometry
from hull_tables.geometry.solid import Solid
from hull_tables.samples import sample_names
from hull_tables.tabulate.accuracy import measure
from hull_tables.workers import Workers
from onboard import Condition, InputError, Ship, assess
from onboard.tables.file import TableFile, for_board
from tests.support.direct import DirectShip, box
from tests.support.portable import ship
from tests.support.tables import built_from, ship_file

BARGE = ship_file("vented").read_text()


@pytest.mark.long
def test_the_same_input_gives_the_same_bytes_on_any_number_of_cores():
    assert build(ship_file("barge"), cores=1).tables == build(ship_file("barge"), cores=2).tables


def test_one_changed_number_changes_the_fingerprint():
    changed = Ship.open(built_from(BARGE.replace("vcg = 2.6", "vcg = 2.601")))
    assert changed.fingerprint != ship("vented").fingerprint


@pytest.mark.parametrize("name", [name for name in sample_names() if "[hull]" in ship_file(name).read_text()])
def test_each_sample_meets_its_measured_error(name):
    accuracy = ship(name).section("pc/accuracy")
    assert accuracy["met"] and accuracy["conditions"] >= 50
    assert set(accuracy["errors"]) == {"draft", "gm", "gz", "heel"}


def test_the_error_check_notices_tables_of_another_hull():
    wider = Geometry(None, Solid(box(0, 50, -5.05, 5.05, 0, 5)), [], None, True)
    accuracy = measure(ship("vented"), wider, Workers(1), count=10)
    assert accuracy.over(1.0) >= {"draft", "gm", "gz"}
    assert not accuracy.met and "did not reach" in accuracy.warning()


def test_a_light_ship_with_her_forefoot_out_of_the_water():
    condition = Condition(ship("vented"))
    condition.add("crane", mass=250, lcg=1, tcg=0.01, vcg=4)
    _, aft, fore = DirectShip(box(0, 50, -5, 5, 0, 5), 50, [(400, 25, 0, 2.6), (250, 1, 0.01, 4)]).rest()
    result = assess(condition)
    assert fore < -0.1
    assert (result.draft_aft, result.draft_fore) == pytest.approx((aft, fore), abs=0.005)


def test_an_itemised_lightship_is_summed():
    items = "".join(
        f'[[lightship.item]]\nname = "{name}"\nmass = {mass}\nlcg = {x}\ntcg = {y}\nvcg = {z}\n'
        for name, mass, x, y, z in (("Steel", 300, 26, 0, 2), ("Crane", 100, 10, 0.4, 6))
    )
    text = BARGE.replace("[lightship]\nmass = 400.0\nlcg = 25.0\nvcg = 2.6\n", items)
    light = Ship.open(built_from(text)).lightship
    assert (light.mass, light.lcg, light.tcg, light.vcg) == pytest.approx((400, 22, 0.1, 3))


def test_the_boards_copy_answers_as_the_whole_file_does():
    whole = ship("barge")
    small = Ship(TableFile(io.BytesIO(for_board(whole.tables))))
    assert not any(name.startswith("pc/") for name in small.tables.names())
    results = []
    for each in (whole, small):
        condition = Condition(each)
        condition.add("Wing P", fill=40)
        results.append([(it.id, it.value) for it in assess(condition, by_table=True).margins])
    assert results[0] == results[1] and small.fingerprint == whole.fingerprint


def test_a_tank_cut_by_the_hull_and_its_bonjean_areas_agree():
    coaster = ship("coaster")
    areas = np.array(coaster.tables.grid("pc/bonjean").at(0.9))
    simpson = 3 / 3 * (areas[0] + 4 * areas[1::2].sum() + 2 * areas[2:-1:2].sum() + areas[-1])
    assert coaster.hull.hydrostatics(0.9).volume == pytest.approx(simpson, rel=0.005)
    between = np.trapezoid(np.interp(np.arange(14, 52.1, 0.5), np.arange(0, 61, 3), areas), dx=0.5)
    double_bottom = sum(space.capacity for space in coaster.spaces if space.name.startswith("DB"))
    assert double_bottom == pytest.approx(between, rel=0.01)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("lpp", "llp", "lpp"),
        ("vcg = 2.6", "", "vcg"),
        ("vcg = 2.6", "vcg = nan", "vcg"),
        ("mass = 400.0", "mass = 400000.0", "tonnes"),
        ("lcg = 25.0", "lcg = 0.0", "aft perpendicular"),
        ("summer_draft = 3.5", "summer_draft = 5.5", "depth"),
        ("summer_draft = 3.5", 'summer_draft = 3.5\nrules = ["is-code-genral"]', "is-code-general"),
        ("[[opening]]", '[[hold]]\nname = "H"\nbox = [60, 70, -1, 1, 0, 1]\n[[opening]]', 'hold "H"'),
        ("[[opening]]", '[[hold]]\nname = "H 1"\n[[hold]]\nname = "h1"\n[[opening]]', "Rename"),
    ],
)
def test_a_wrong_ship_file_is_refused_by_name(tmp_path, old, new, words):
    path = tmp_path / "ship.toml"
    path.write_text(BARGE.replace(old, new))
    with pytest.raises(InputError) as refusal:
        build(path, cores=1)
    assert str(path) in str(refusal.value) and words in str(refusal.value)


def test_tables_beyond_class_tolerance_never_pass():
    """Once her deck dips, a column-stabilised rig trips about a diagonal, which tables by heel cannot follow."""
    columns = [[x, x + 12, y, y + 12, 8, 30] for x in (8, 60) for y in (-30, 18)]
    boxes = [[0, 80, -30, -18, 0, 8], [0, 80, 18, 30, 0, 8], [0, 80, -30, 30, 30, 35], *columns]
    rig = Ship.open(
        built_from(
            "name = 'Rig'\nlpp = 80\nbreadth = 60\ndepth = 35\nsummer_draft = 20\nrules = []\n"
            f"hull.boxes = {boxes}\nlightship = {{ mass = 12000, lcg = 40, vcg = 20 }}"
        )
    )
    result = assess(Condition(rig))
    assert rig.section("pc/accuracy")["errors"]["gz"][0] > 0.05
    assert [margin.id for margin in result.margins if margin.status != "pass"] == ["stability", "table_error"]
    assert result.status == "unknown"


@pytest.mark.parametrize(("top", "noted"), [(5.1, False), (6.2, True)])
def test_a_hull_drawn_far_above_her_depth_is_pointed_out(tmp_path, top, noted):
    path = tmp_path / "ship.toml"
    path.write_text(
        "name = 'Bulwarks'\nlpp = 50\nbreadth = 10\ndepth = 5\nsummer_draft = 3.5\n"
        f"[hull]\nbox = [0, 50, -5, 5, 0, {top}]\n[lightship]\nmass = 400\nlcg = 25\nvcg = 2.6\n"
    )
    assert any(f"nowhere below z {top}" in note for note in build(path, cores=1).notes) == noted


@pytest.mark.parametrize("line", ["max_list = 2", "rules = ['grain']"])
def test_a_particular_typed_below_a_table_is_sent_to_the_top(tmp_path, line):
    path = tmp_path / "ship.toml"
    path.write_text(
        "name = 'Late'\nlpp = 50\nbreadth = 10\ndepth = 5\nsummer_draft = 3.5\n"
        f"[hull]\nbox = [0, 50, -5, 5, 0, 5]\n[lightship]\nmass = 400\nlcg = 25\nvcg = 2.6\n{line}\n"
    )
    with pytest.raises(InputError, match=r"line 12.*Move it above the first \[table\]"):
        build(path)
