"""The booklet's printed figures against the box barge's closed forms, and its pages for other ships."""

import math
import re
from functools import cache

import pytest

from draftmark.papers.booklet.book import PARTS, booklet_paper
from draftmark.papers.booklet.by_hand import worked
from draftmark.papers.booklet.source import Source
from draftmark.papers.paper import Chapter
from onboard import Condition, assess
from tests.support import papers
from tests.support.command import draftmark
from tests.support.portable import ship
from tests.support.sofia_strength import sofia_with_strength
from tests.support.tables import tables


@cache
def printed(name):
    paper = booklet_paper(Source(sofia_with_strength() if name == "sofia" else ship(name)))
    return paper, papers.pdf_of(paper)


@cache
def pages(name):
    return papers.pages(printed(name)[1])


def barge(title):
    """From a heading on."""
    words = " ".join(pages("barge")[1:])
    return words[words.index(title) :]


@pytest.mark.parametrize("name", ["coaster", "sofia", "barge", "cargo-67"])
@pytest.mark.sweep("cargo-67")
def test_nothing_is_clipped_overlapping_or_empty(name):
    assert papers.layout_faults(printed(name)[1]) == []


@pytest.mark.parametrize("name", ["coaster", "sofia"])
@pytest.mark.long
def test_every_page_is_stamped_and_the_contents_find_each_chapter(name):
    paper, _ = printed(name)
    assert all(paper.stamp in page and paper.ship.name in page for page in pages(name))
    titles = [it.title for it in paper.blocks if isinstance(it, Chapter)]
    assert titles == [it.title for it in PARTS if (name, it.title) != ("sofia", "Body plan")]
    for number, title in enumerate(titles, 1):
        (page,) = papers.figures_after(pages(name)[0].partition("Contents")[2], f"{number} {title}")
        assert f"{number} {title}" in pages(name)[int(page) - 1]


def test_what_cannot_be_made_is_named_on_the_cover():
    assert "Cross curves (the booklet has no cross curves)" in pages("cargo-67")[0]
    assert "No flag state or class has approved" in pages("cargo-67")[0]


def test_hydrostatics():
    row = papers.figures_after(barge("Hydrostatics: even keel"), " 3.000 ", 10)
    kb, bm, bml = 1.5, 100 / 36, 2500 / 36
    expected = [1500, 1537.5, 25, kb, 500, 25, kb + bm, kb + bml, 5.125, 1537.5 * bml / 5000]
    assert row == pytest.approx(expected, abs=0.006)


def test_bonjean_areas_and_the_deadweight():
    rows = re.findall(r"(\d\.\d00) (\d+\.\d\d) \2 \2", barge("Sectional areas")[:2500])
    assert len(rows) > 5 and all(float(area) == pytest.approx(10 * float(draft)) for draft, area in rows)
    assert papers.figures_after(barge("Deadweight Draft Sea"), " 3.000 ", 2) == [1137.5, 1100]


def test_kn_is_wall_sided():
    row = papers.figures_after(barge("KN: even keel"), " 1537.50 ", 4)
    angles = map(math.radians, (5, 10, 15, 20))
    assert row == pytest.approx(
        [math.sin(a) * (1.5 + 100 / 36 * (1 + math.tan(a) ** 2 / 2)) for a in angles], abs=0.002
    )


def test_trim_curves():
    """With G 1 m aft of the middle, the trim is L × 1 m / GML."""
    head = barge("Draft aft in metres")
    masses = papers.figures_after(head, " LCG ", 14)
    row = papers.figures_after(head, " 24.00 ", 14)
    nearest = min(range(len(masses)), key=lambda k: abs(masses[k] - 1600))
    draft = masses[nearest] / 512.5
    trim = 50 / (draft / 2 + 2500 / 12 / draft - 3)
    assert row[nearest] == pytest.approx(draft + trim / 2, abs=0.002)


def test_the_change_of_drafts_for_100_t():
    """A box sinks 100/TPC amidships. From one end it sinks four times that there, and rises twice that at the other."""
    table, sinkage = barge("Station x Aft"), 100 / 5.125
    assert papers.figures_after(table, " 10 25.00 ", 6) == pytest.approx([sinkage] * 6, abs=0.06)
    aft, fore = papers.figures_after(table, " 0 0.00 ", 2)
    assert (aft, fore) == pytest.approx((4 * sinkage, 2 * sinkage), rel=0.03)
    assert re.search(r" 0 0\.00 \S+ down \S+ up ", table)


def test_the_deck_edge_angle():
    draft, _, angle = (
        float(it) for it in re.search(r" (3\.[0-4]00) (\S+) (\S+)", barge("Angles of flooding")).groups()
    )
    assert angle == pytest.approx(math.degrees(math.atan((5 - draft) / 5)), abs=0.15)


def test_a_printed_limiting_kg_passes_and_a_centimetre_more_does_not():
    table = barge("Displacement Limiting KG Minimum GM")
    (kg,) = papers.figures_after(table, " 1500.0 ")

    def status(height):
        condition = Condition(ship("barge"))
        condition.add("Cargo", mass=1100, lcg=25, vcg=(1500 * height - 400 * 2.6) / 1100)
        return assess(condition).status

    assert (status(kg), status(kg + 0.01)) == ("pass", "fail")


def test_a_tanks_table():
    expected = [1, 50, 100, 25, 0, 0.5, 10_000 / 12, 102.5, 10_250 / 12]
    assert papers.figures_after(barge("WB 1: ballast"), " 1.000 ", 9) == pytest.approx(expected, abs=0.01)
    assert papers.figures_after(barge("Hold Volume"), " Hold ", 1) == [840]


def test_gm_from_the_roll_period():
    table = barge("GM against the period of roll")
    draft, factor = map(float, re.search(r"GM at (\S+) m, f = (\S+)", table).groups())
    assert factor == pytest.approx(2 * (0.373 + 0.23 / draft - 0.0215), abs=0.003)
    assert papers.figures_after(table, " 10.0 ") == [pytest.approx(factor**2, abs=0.006)]


def test_the_hand_calculation_of_a_box():
    source, condition = Source(ship("barge")), Condition(ship("barge"), density=1.0)
    condition.add("Cargo", mass=1100, lcg=24.5, tcg=-0.03, vcg=(1500 * 3.9 - 400 * 2.6) / 1100)
    hand = worked(assess(condition), source.hydrostatics, source.cross_curves, {})
    trim = 50 * (0.5 * 1100 / 1500) / (2500 / 36)
    assert hand.drafts == pytest.approx((3 + trim / 2, 3 - trim / 2), abs=0.001)
    assert (hand.gm, hand.heel) == pytest.approx((0.378, -math.degrees(math.atan(0.022 / 0.378))), abs=0.005)
    assert hand.gz(20) == pytest.approx(0.192 - 0.022 * math.cos(math.radians(20)), abs=0.003)


@pytest.mark.parametrize("name", ["coaster", "sofia"])
@pytest.mark.sweep("coaster")
def test_the_printed_hand_calculation_agrees_with_the_computer(name):
    words = " ".join(pages(name)).partition("Comparison with the computer")[2]
    by_hand, computer = (papers.figures_after(words, it, 5) for it in ("By hand", "Computer"))
    assert by_hand == pytest.approx(computer, abs=0.02)


def test_the_standard_conditions_are_the_cores():
    words = " ".join(pages("coaster")).partition("Draft aft Draft forward Trim KG")[2]
    conditions = Source(ship("coaster")).conditions
    assert len(conditions) == 4
    for it in conditions:
        expected = [it.displacement, it.draft_aft, it.draft_fore]
        assert papers.figures_after(words, it.condition.name, 3) == pytest.approx(expected, abs=0.005)


def test_the_command(tmp_path):
    done = draftmark("booklet", tables("booklet"), "-o", tmp_path / "booklet.xlsx")
    assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "booklet.xlsx").read_bytes().startswith(b"PK")
