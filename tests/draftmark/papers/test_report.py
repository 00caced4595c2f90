"""The loading report, read back from each of its forms."""

import csv
import io
import os
import re
from datetime import datetime

import openpyxl
import pytest

from draftmark.files.conditions import read_condition
from draftmark.papers.loading_report import Record, record_paper
from draftmark.papers.saving import rendered, save
from draftmark.text.figures import METRIC, Units
from hull_tables.samples import sample_folder
from onboard import Condition, InputError, assess
from onboard.strength.curves import Curves
from onboard.version import VERSION
from tests.support import papers, sofia
from tests.support.command import assert_refused, draftmark
from tests.support.portable import ship
from tests.support.sofia_strength import sofia_with_strength
from tests.support.tables import tables
from tests.support.terminal import NOON, sample

NAMES = [
    "Árvíztűrő tükörfúrógép, Łódź, Đà Nẵng",
    "Αμπάρι πλώρης",
    "Трюм № 2, ґанок",
    "=SUM(A1:A9)",
    "+49 crates",
    "@home",
    "<b>bold</b> & <img src='x.png'/>",
    "$x^2$ [red]",
]


def paper_of(condition, units=METRIC):
    return record_paper(Record(assess(condition), units, time=NOON))


@pytest.fixture(scope="module")
def coaster():
    result = assess(sample("coaster", "departure.csv"))
    return result, papers.pdf_of(record_paper(Record(result, time=NOON)))


def test_every_page_says_what_it_is(coaster):
    result, pdf = coaster
    pages = papers.pages(pdf)
    for number, page in enumerate(pages, 1):
        wanted = (
            "Coaster",
            "2026-03-14 12:00",
            f"Draftmark {VERSION}",
            result.ship.fingerprint,
            "ALL LIMITS MET",
        )
        assert all(it in page for it in (*wanted, f"Page {number} of {len(pages)}")), number
    assert "Chief officer" in pages[0] and "Master" in pages[0]
    assert papers.layout_faults(pdf) == []


def test_the_figures_are_the_cores(coaster):
    result, pdf = coaster
    words = papers.text(pdf)
    drafts = [result.draft_aft, result.draft_mid, result.draft_fore]
    assert papers.figures_after(words, "Moulded drafts", 3) == pytest.approx(drafts, abs=5e-4)
    assert papers.figures_after(words, "At the marks", 4) == pytest.approx(
        [it.draft for it in result.marks], abs=5e-4
    )
    assert papers.figures_after(words, "Flooding angle") == [round(result.flooding_angle, 1)]
    assert f"{result.trim:.2f} m by the stern" in words and result.flooding_opening in words
    weights = words.partition("Weights and tanks")[2]
    *totals, moment = papers.figures_after(weights, "Displacement", 5)
    assert totals == pytest.approx([result.displacement, result.lcg, result.tcg, result.vcg], abs=0.005)
    assert moment / result.displacement == pytest.approx(result.gm_solid - result.gm, abs=1e-4)
    assert papers.figures_after(words, "GZ, m", 9) == pytest.approx([it.gz for it in result.gz[:9]], abs=5e-4)


def test_every_criterion_stands_with_its_value_limit_and_result(coaster):
    result, pdf = coaster
    words = papers.text(pdf).partition("Criteria")[2]
    for it in result.margins:
        value, limit, margin = (METRIC.figure(each, it.unit) for each in (it.value, it.limit, it.margin))
        row = " ".join(f"{value} {'≥' if it.sense > 0 else '≤'} {limit} {margin} {it.unit} met".split())
        assert re.search(f"{re.escape(it.name)} {re.escape(it.rule)}.{{0,150}}{re.escape(row)}", words), it.id


def test_strength_and_the_worst_damage_case(coaster):
    result, pdf = coaster
    words = papers.text(pdf)
    point = result.strength[1]
    assert papers.figures_after(words, point.name, 5)[::4] == pytest.approx(
        [point.x, abs(point.bending)], abs=0.5
    )
    assert papers.figures_after(words, "Greatest bending") == [
        round(abs(Curves(result).bending.greatest.value))
    ]
    assert f"The worst case: {result.damage.worst}" in words
    assert all(case.name in words for case in result.damage.cases)


def test_sofias_report_meets_her_approved_figures():
    pdf = papers.pdf_of(paper_of(sofia.weight_by_weight(sofia_with_strength(), 3)))
    approved, words = sofia.approved(3), papers.text(pdf)
    aft, _, fore = papers.figures_after(words, "Moulded drafts", 3)
    assert (aft, fore) == pytest.approx((approved.draft_aft, approved.draft_fore), abs=0.02)
    assert papers.figures_after(words, "GM, fluid") == [pytest.approx(approved.gm, abs=0.02)]
    assert papers.layout_faults(pdf) == []


@pytest.mark.parametrize(
    ("weight", "said"),
    [
        ({"mass": 9000, "vcg": 3}, "The ship sinks"),
        ({"mass": 900, "vcg": 14, "tcg": 1}, "The ship capsizes"),
        ({"mass": 1137.5, "vcg": 4.9}, "LOLL"),
        ({"mass": 1500, "vcg": 2}, "Load line"),
    ],
)
def test_a_ship_in_danger_says_so_on_top_and_on_every_page(weight, said):
    condition = Condition(ship("barge"))
    condition.add("Cargo", lcg=25, **weight)
    pdf = papers.pdf_of(paper_of(condition))
    pages = papers.pages(pdf)
    assert said in pages[0]
    assert all("LIMIT BROKEN" in page and "LIMITS MET" not in page for page in pages)
    assert papers.layout_faults(pdf) == []


def test_feet_and_long_tons():
    condition = Condition(ship("barge"))
    condition.add("Cargo", mass=1137.5, lcg=25, vcg=3)
    words = papers.text(papers.pdf_of(paper_of(condition, Units(imperial=True))))
    assert papers.figures_after(words, "Draft aft") == [pytest.approx(3 / 0.3048, abs=0.01)]
    assert papers.figures_after(words, "Displacement") == [pytest.approx(1537.5 / 1.016047, abs=0.1)]


def named():
    condition = Condition(ship("barge"), name="=Ταξίδι <i>7</i>")
    for name in NAMES:
        condition.add(name, mass=12.5, lcg=25, tcg=-0.5, vcg=3)
    return paper_of(condition)


@pytest.mark.parametrize("form", [".pdf", ".txt"])
def test_names_print_as_they_were_typed(form):
    made = rendered(named(), form)
    words = papers.text(made) if form == ".pdf" else " ".join(made.decode().split())
    assert [name for name in [*NAMES, "=Ταξίδι <i>7</i>"] if name not in words] == []


def test_a_workbook_keeps_names_as_text_and_figures_as_numbers():
    book = openpyxl.load_workbook(io.BytesIO(rendered(named(), ".xlsx")))
    assert not [it for sheet in book for row in sheet.iter_rows() for it in row if it.data_type == "f"]
    rows = {row[0].value: row for row in book["Weights and tanks"].iter_rows()}
    for name in NAMES:
        assert [it.value for it in rows[name][3:7]] == [12.5, 25, -0.5, 3]
    assert rows[NAMES[0]][5].number_format == '0.000" S";0.000" P";0.000'
    assert all(book.worksheets[0]["A4"].value == sheet["A4"].value for sheet in book)


def test_a_csv_file_holds_no_formula():
    cells = [
        it for row in csv.reader(io.StringIO(rendered(named(), ".csv").decode("utf-8-sig"))) for it in row
    ]
    assert "'=SUM(A1:A9)" in cells and NAMES[2] in cells
    assert not [it for it in cells if it.startswith(("=", "@")) or re.match(r"[+-]\D", it)]


@pytest.mark.long
def test_long_names_and_many_weights_stay_on_the_page():
    condition = Condition(ship("barge"), name="W" * 300)
    for k in range(500):
        condition.add("Ж" * 150 if k == 0 else f"Crate {k}\x1b[2J 貨", mass=1, lcg=k / 10, vcg=3)
    paper = paper_of(condition)
    pdf = papers.pdf_of(paper)
    assert papers.layout_faults(pdf) == []
    assert "Crate 499" in papers.text(pdf)
    assert b"\x1b" not in rendered(paper, ".txt")


def test_a_failed_write_leaves_the_old_report_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "report.txt").write_text("the old one")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space"):
        save(named(), tmp_path / "report.txt")
    assert [(it.name, it.read_text()) for it in tmp_path.iterdir()] == [("report.txt", "the old one")]


def test_the_command(tmp_path):
    path = tmp_path / "cargo.csv"
    path.write_text("name,mass,lcg,vcg\nCargo,1000,25,3\n")
    done = draftmark("report", tables("barge"), path, "--density", 1.0)
    assert done.returncode == (assess(read_condition(path, ship("barge"))).status != "pass")
    assert "aft 2.800 m" in done.stdout and f"{datetime.now():%Y}" in done.stdout
    assert_refused(draftmark("report", tables("barge"), path, "-o", path), "overwrite")
    assert_refused(draftmark("report", tables("barge"), path, "-o", tmp_path / "report.doc"), ".pdf")
    assert_refused(draftmark("report", tables("barge"), path, "-o", tmp_path / "lost" / "a.txt"), "folder")
    assert [it.name for it in tmp_path.iterdir()] == ["cargo.csv"]


def test_unexplained_weight_and_a_typed_gauge_withhold_the_all_clear(tmp_path):
    folder, log, output = sample_folder("coaster"), tmp_path / "gauges.log", tmp_path / "report.pdf"
    given = tables("coaster"), folder / "departure.csv", "--sensors", folder / "sensors.toml"
    assert (
        draftmark(
            "simulate", *given, "--log", log, "--hide", 30, "--seconds", 45, "--silence", "FUEL_P@10-99"
        ).returncode
        == 0
    )
    with log.open("a") as file:
        file.write("45.0 SENSOR 2.55 FUEL_P\n")
    assert draftmark("report", *given, "--replay", log, "-o", output).returncode == 1
    pdf = output.read_bytes()
    words = papers.text(pdf)
    (measured,), (declared,) = (
        papers.figures_after(words, f"{it} displacement") for it in ("Measured", "Entered")
    )
    assert measured - declared == pytest.approx(30, abs=3)
    assert "LIMITS MET" not in words and "more than entered" in papers.pages(pdf)[0]
    assert "stale, manual" in words and "entered by hand" in words
    assert papers.layout_faults(pdf) == []
