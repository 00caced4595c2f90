"""The cargo interface, with a small kind of its own: drums of 1 m stacked in piles on the barge's deck, 5 m up."""

import io
import sys
from importlib.machinery import ModuleSpec
from types import SimpleNamespace

import pytest
from pytest import approx

from draftmark import (
    CargoKind,
    Condition,
    InputError,
    Ship,
    assess,
    read_condition,
    write_condition,
    write_report,
)
from draftmark.cargo import summed_for_board
from draftmark.files.headings import Field
from draftmark.files.units import NUMBER
from draftmark.text.table import Column, Table
from onboard.margin import Criterion
from onboard.tables.file import TableFile, assemble, for_board
from onboard.weight import make_weight
from tests.support.portable import ship

PILE = Criterion("pile_mass", "Weight of a pile", "Ship's own limit", "t")


class Drums(CargoKind):
    title = "Drums"
    fields = {"pile": Field(NUMBER, "pile")}  # noqa: RUF012

    def plain_row(self, name, columns):
        row = dict(columns)
        x = self.ship.section("pc/cargo/drums")["piles"][int(row.pop("pile")) - 1]
        return {**row, "lcg": x, "vcg": 5.5, "aft": x - 1, "fore": x + 1, "windage": 2}

    def stowed(self, weights):
        heights, placed = {}, []
        for weight in weights:
            if weight.cargo:
                below = heights[weight.lcg] = heights.get(weight.lcg, -1) + 1
                cargo, weight = (
                    weight.cargo,
                    make_weight(self.ship, weight.name, {**weight.entry, "vcg": 5.5 + below}),
                )
                weight.cargo = cargo
            placed.append(weight)
        return placed

    def margins(self, result):
        piles = [sum(it.mass for it, row in self.rows(result) if row["pile"] == pile) for pile in (1, 2)]
        return [PILE.at_most(max(piles), 50.0)]

    def figures(self, result):
        return {"drums": len(self.rows(result))}

    def tables(self, result):
        rows = [[it.name, f"pile {row['pile']:g}"] for it, row in self.rows(result)]
        return [Table([Column("Drum"), Column("Pile")], rows)]


def fitted(name="drums"):
    tables = ship("barge").tables
    sections = {it: tables.section(it) for it in tables.names()}
    sections |= {"pc/cargo": f'["{name}"]'.encode(), "pc/cargo/drums": b'{"piles": [20, 30]}'}
    return Ship(TableFile(io.BytesIO(assemble(sections))))


@pytest.fixture
def drums(monkeypatch, tmp_path):
    module = SimpleNamespace(Cargo=Drums, __spec__=ModuleSpec("draftmark.cargo.drums", None))
    monkeypatch.setitem(sys.modules, "draftmark.cargo.drums", module)
    path = tmp_path / "drums.csv"
    path.write_text("name,mass,pile,step\nA,20,1,\nB,20,1,1\nC,40,2,1\n", encoding="utf-8")
    return read_condition(path, fitted())


def on_board(condition):
    board = Ship(TableFile(io.BytesIO(for_board(condition.ship.tables))))
    return Condition.from_dict(board, summed_for_board(condition).to_dict())


KG = (400 * 2.6 + 20 * 5.5 + 20 * 6.5 + 40 * 5.5) / 480


def test_rows_become_weights_and_the_verdict_has_the_kinds_margins(drums):
    result = assess(drums)
    assert (result.displacement, result.lcg, result.vcg) == approx((480, 25, KG))
    assert (result.margin("pile_mass").value, result.as_dict()["drums"]) == (40, 3)
    assert assess(drums.at_step(1, 0.5)).margin("pile_mass").value == 30
    drums.replace(drums.weights[2], pile=1)
    assert assess(drums).margin("pile_mass").status == assess(drums).status == "fail"


def test_rows_are_stored_and_reported_as_entered(drums, tmp_path):
    write_condition(tmp_path / "drums.xlsx", drums)
    again = read_condition(tmp_path / "drums.xlsx", drums.ship)
    assert again.to_dict() == Condition.from_dict(drums.ship, drums.to_dict()).to_dict()
    assert again.to_dict()["weights"][0] == ["A", {"mass": 20, "pile": 1}]
    write_report(tmp_path / "report.txt", assess(again))
    assert "pile 2" in (tmp_path / "report.txt").read_text("utf-8")


def test_a_ship_without_the_kind_knows_none_of_its_columns():
    with pytest.raises(InputError, match='"pile"'):
        Condition(ship("barge")).add("A", mass=20, pile=1)
    with pytest.raises(InputError, match='does not know the cargo "eggs"'):
        fitted("eggs")


def test_a_board_gets_sums_and_fixed_margins(drums):
    board = on_board(drums)
    result = assess(board)
    assert [(it.name, it.step, it.mass) for it in board.weights] == [("Drums", None, 20), ("Drums", 1, 60)]
    assert (result.displacement, result.lcg, result.vcg) == approx((480, 25, KG))
    assert (result.margin("pile_mass").value, result.margin("pile_mass").status) == (40, "pass")
    assert "input" not in [it.id for it in result.margins]


@pytest.mark.parametrize(
    "edit",
    [
        lambda it: it.add("Crate", mass=1, lcg=25, vcg=6),
        lambda it: it.replace(it.weights[0], mass=21),
        lambda it: it.remove(it.weights[0]),
        lambda it: it.set_voyage("harbour", "yes"),
        lambda it: setattr(it, "density", 1.0),
    ],
)
def test_an_edit_on_the_board_voids_them_for_good(drums, edit):
    board = on_board(drums)
    edited = board.copy()
    edit(edited)
    restarted = Condition.from_dict(board.ship, edited.to_dict())
    assert [assess(it).margin("pile_mass").status for it in (board, restarted)] == ["pass", "unknown"]
