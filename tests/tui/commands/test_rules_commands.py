"""The rules as a user meets them: a condition file with roles and a voyage, `check`, and the limit table."""

import csv
import io

import pytest

from draftmark.files.conditions import read_condition, write_condition
from tests.onboard.rules.box import Box, root
from tests.support.command import assert_refused, draftmark, draftmark_json
from tests.support.portable import ship
from tests.support.tables import built_from, ship_file, tables

GRAIN = """# rules = general, weather
# zone = winter
name,mass,lcg,vcg,fill,stowage factor,Role,Windage (m2),top
Hold,,,,50,1.25,Grain,,
Boxes,80,50,13,,,,20,14
Rest,6800,50,6,,,general,,
"""


@pytest.fixture
def grain(tmp_path):
    path = tmp_path / "grain.csv"
    path.write_text(GRAIN, encoding="utf-8")
    return path


def test_check_gives_the_limit_the_roll_and_the_levers(grain):
    status, data = draftmark_json("check", tables("deep-box"), grain)
    box = Box(ship("deep-box"), 6.0, (2000 * 6 + 960 * 3.5 + 80 * 13 + 6800 * 6) / 9840)
    lever = 1.12 * 20 * 144 * 0.46631 * 0.8 / 9840
    limit = root(lambda kg: Box(box.ship, 6.0, kg).gz(12) - 0.94 * lever, 5, 6.5)
    assert (status, data["kg_limit"]["governing"]) == (0, "grain_heel")
    assert data["kg_limit"]["reserve"] == pytest.approx(limit - box.kg, abs=0.002)
    assert data["roll_period"] == pytest.approx(2 * 0.39133 * 16 / box.gm**0.5, abs=0.01)
    levers = {it["name"]: it["lever"] for it in data["stability"]["levers"]}
    wind = 504 * (10800 + 20 * 10) / 9810 / 9840
    del levers["Crowding"], levers["Turning"]  # the ship file has [passengers]
    assert levers == pytest.approx(
        {"Steady wind": wind, "Gust": 1.5 * wind, "Shift of grain": lever}, rel=1e-3
    )
    text = draftmark("check", tables("deep-box"), grain).stdout
    assert all(
        words in text for words in ("KG margin 0.", "Grain Code A 7.1.1", "winter", "Shift of grain, S")
    )


def test_roles_are_written_and_read_back(grain, tmp_path):
    condition = read_condition(grain, ship("deep-box"))
    write_condition(tmp_path / "grain.xlsx", condition)
    assert read_condition(tmp_path / "grain.xlsx", ship("deep-box")).to_dict() == condition.to_dict()


def test_an_unknown_role_is_refused(grain):
    grain.write_text(GRAIN.replace("Grain", "wheat"), encoding="utf-8")
    assert_refused(draftmark("check", tables("deep-box"), grain), "grain.csv", "4", "wheat", "timber")


def test_the_limit_table_of_a_ship_with_no_rules_is_her_km():
    bare = built_from(ship_file("flat-box").read_text("utf-8").partition("[weather]")[0])
    done = draftmark("show", bare, "limiting-kg", "--csv", "--trim", "0")
    rows = list(csv.DictReader(io.StringIO(done.stdout)))
    assert len(rows) > 25
    for row in rows[8:20]:
        km = Box(ship("flat-box"), float(row["displacement"]) / 410, 0).km
        assert (float(row["kg"]), row["governing"]) == (pytest.approx(km, abs=0.005), "List")
