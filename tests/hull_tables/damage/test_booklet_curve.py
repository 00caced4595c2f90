"""A booklet ship is judged by her approved damage limit curve, on a PC and on a board."""

import io
import shutil

import pytest
from pytest import approx

from draftmark.files.conditions import read_condition
from hull_tables.build import build
from hull_tables.samples import sample_folder
from onboard import InputError, Ship, assess
from onboard.damage.damaged import assess_damage
from onboard.tables.file import TableFile, for_board


def test_the_curve_fails_what_the_intact_rules_pass_and_sets_the_limiting_kg(tmp_path):
    folder = shutil.copytree(sample_folder("booklet"), tmp_path / "ship")
    (folder / "damage.csv").write_text("Draught (m),Min. GM (m)\n1.4,3.0\n4.0,3.0\n", encoding="utf-8")
    text = (
        (folder / "ship.toml")
        .read_text("utf-8")
        .replace("[booklet]\n", '[booklet]\ndamage_least_gm = "damage.csv"\n')
    )
    (folder / "ship.toml").write_text(text, encoding="utf-8")
    whole = TableFile(io.BytesIO(build(folder / "ship.toml", cores=1).tables))
    for tables in (whole, TableFile(io.BytesIO(for_board(whole)))):
        condition = read_condition(folder / "departure.csv", Ship(tables))
        result = assess(condition)
        assert [it.id for it in result.margins if it.status != "pass"] == ["booklet_damage_gm"]
        assert result.margin("booklet_damage_gm").margin == approx(result.gm - 3.0, abs=1e-4)
        assert (result.kg_limit.gm, result.kg_limit.governing.id) == (
            approx(3.0, abs=0.002),
            "booklet_damage_gm",
        )
    with pytest.raises(InputError, match="limit curve"):
        assess_damage(condition, "Hold")
