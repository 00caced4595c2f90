"""The public names: each can be had, is in the manual, and stays where a release had it."""

import re
from importlib import import_module

import pytest
from pytest import approx

import draftmark
from tests.support.data import ROOT
from tests.support.tables import tables

PAGE = (ROOT / "docs" / "python.md").read_text("utf-8")
RELEASED = {
    "onboard": "Assessment Condition InputError OutsideTables Ship assess",
    "onboard.monitor": "Monitor",
    "onboard.damage.damaged": "assess_damage",
    "onboard.grounding": "Aground Docking dock from_drafts from_waterline on_ground",
    "onboard.booklet": "BookletHull BookletSpace",
    "hull_tables.shapes": "CriticalPoint Hull HullSpace Overlap Size Triangles cut_space find_overlaps read_hull",
    "hull_tables.conditions": "read_condition write_condition",
    "hull_tables.build": "build",
    "tui.cli": "main",
}


def test_each_export_exists_and_is_in_the_manual():
    assert [name for name in draftmark.__all__ if not callable(getattr(draftmark, name))] == []
    assert [name for name in draftmark.__all__ if f"`{name}`" not in PAGE] == []
    assert not hasattr(draftmark, "nothing")


@pytest.mark.parametrize("module", RELEASED)
def test_released_names_stay_at_their_paths(module):
    assert [name for name in RELEASED[module].split() if not hasattr(import_module(module), name)] == []


def test_the_manuals_example_runs(tmp_path, monkeypatch, capsys):
    (tmp_path / "ship.tables").write_bytes(tables("coaster").read_bytes())
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1], names)
    assert capsys.readouterr().out.startswith(names["result"].headline)
    assert names["answer"].done and names["answer"].result.trim == approx(1.0, abs=0.02)
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
