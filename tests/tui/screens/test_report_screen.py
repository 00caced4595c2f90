"""The report screen, and the keys that save a report."""

import pytest

from tests.support import papers
from tests.support.terminal import LARGE, SMALL, assert_screen, sample, terminal


def coaster(**options):
    return terminal(sample("coaster", "departure.csv"), "report", **options)


@pytest.mark.parametrize("size", [SMALL, LARGE], ids=["small", "large"])
def test_screen(size, snapshot):
    with coaster(size=size) as t:
        assert_screen(t, snapshot)


def test_the_whole_report_can_be_read_in_plain_ascii():
    with coaster(look="plain") as t:
        seen = ""
        for _ in range(14):
            seen += t.text
            t.press("pagedown")
    assert seen.isascii()
    assert all(
        it in seen for it in ("Criteria", "Weights and tanks", "Read-out point", "Intermediate stages")
    )


@pytest.mark.long
def test_a_key_saves_each_form_and_replaces_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with coaster() as t:
        t.press("p", "t", "x", "t")
        assert "Saved reports" in t.text
        gm = t.deck.shown.gm
    stem = "20260314-1200-departure"
    saved = {it.name: it.read_bytes() for it in (tmp_path / "reports").iterdir()}
    assert set(saved) == {f"{stem}.pdf", f"{stem}.txt", f"{stem}-2.txt", f"{stem}.xlsx"}
    assert papers.figures_after(papers.text(saved[f"{stem}.pdf"]), "GM, fluid") == [round(gm, 3)]


@pytest.mark.long
def test_a_what_if_is_marked_on_every_page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with coaster() as t:
        t.do(t.deck.start_what_if)
        t.press("p")
    (path,) = (tmp_path / "reports").iterdir()
    assert path.stem.endswith("what-if")
    assert all("WHAT-IF" in page for page in papers.pages(path.read_bytes()))


def test_an_edit_renews_the_report():
    with coaster() as t:
        heavier = t.deck.condition.copy()
        heavier.add("More", mass=200, lcg=30, vcg=3)
        t.do(t.deck.change, "add More", heavier)
        assert "Broken: " in t.text and "LIMITS MET" not in t.text


def test_a_folder_that_cannot_be_made_is_reported(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "reports").write_text("a file")
    with coaster() as t:
        t.press("t")
        assert "cannot be saved" in t.text
