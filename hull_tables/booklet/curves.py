"""A booklet's single curves against draft or displacement: immersion angles, and limits of KG or GM."""

import itertools
from dataclasses import dataclass, replace

import numpy as np

from hull_tables.booklet.cross_curves import entered_by, upright_beside
from hull_tables.booklet.headings import CURVES, limits_trim
from hull_tables.booklet.hydrostatics import SERIOUS
from hull_tables.booklet.layout import Kind
from hull_tables.booklet.model import Booklet, Page, label
from hull_tables.booklet.pages import mark_trims, read_pages
from hull_tables.booklet.typos import check_column
from hull_tables.ship_file.booklet import Sources


@dataclass(frozen=True)
class Curve:
    """`key` is its key in the ship file, `stored` its name in the tables, `value` its column."""

    key: str
    stored: str
    value: str
    title: str

    @property
    def is_limit(self) -> bool:
        return self.value in ("kg", "gm")


CURVE_KINDS = (
    Curve("flooding_angle", "flooding_angle", "flooding_angle", "flooding angles"),
    Curve("deck_angle", "deck_angle", "deck_angle", "deck-edge angles"),
    Curve("limiting_kg", "booklet_kg", "kg", "limits of KG"),
    Curve("least_gm", "booklet_gm", "gm", "limits of GM"),
    Curve("damage_limiting_kg", "booklet_damage_kg", "kg", "damage limits of KG"),
    Curve("damage_least_gm", "booklet_damage_gm", "gm", "damage limits of GM"),
)


def kind_of(curve: Curve) -> Kind:
    value, fields = curve.value, dict(CURVES)
    if value.endswith("angle"):
        fields[value] = fields[value]._replace(names=f"{fields[value].names}|angle")
    others = tuple(it.value for it in CURVE_KINDS if it.value != value)
    needs = (("draft", "displacement", "volume"), (value,))
    return Kind(curve.title, fields, needs, "trims", value, others, wants=(("trim",),), sole=True)


def read_curve(booklet: Booklet, sources: Sources, curve: Curve, hydrostatics: list[Page]) -> list[Page]:
    """One page for each trim, with a figure in every row under `curve.value`."""
    value, is_angle = curve.value, curve.value.endswith("angle")
    pages = read_pages(booklet, sources, kind_of(curve))
    if pages[0].series:
        if len(pages) > 1:
            raise pages[0].error("gives trims both as columns and as rows or sheets. Use one way.")
        pages = [_at_trim(pages[0], trim, key, value) for trim, key in pages[0].series.items()]
        mark_trims(pages)
    if curve.is_limit and len(pages) == 1 and not booklet.keys.limit_trims:
        _refuse_trim_range(pages[0], value)
    entered_by(booklet, pages, "draft")
    for page in pages:
        page.keep(np.flatnonzero(np.isfinite(page[value])).tolist())
        if len(page.rows) < 2:
            raise page.error(f"has fewer than two {curve.title} at a trim of {page.trim:g} m. Add rows.")
        check_column(booklet, page, value, *((2.0, 2.0) if is_angle else (SERIOUS, SERIOUS)))
        _check_size(booklet, page, value, hydrostatics)
    return pages


def check_angle_order(booklet: Booklet, curves: dict[Curve, list[Page]]) -> None:
    """An opening is seldom lower than the deck edge, so such a table may have its headings swapped."""
    pages = {curve.key: each for curve, each in curves.items()}
    for flooding, deck in itertools.product(pages.get("flooding_angle", ()), pages.get("deck_angle", ())):
        by = "draft" if flooding.has("draft") and deck.has("draft") else "volume"
        if flooding.trim != deck.trim or not deck.has(by):
            continue
        above = flooding["flooding_angle"] - np.interp(
            flooding[by], deck[by], deck["deck_angle"], np.nan, np.nan
        )
        known = above[np.isfinite(above)]
        if known.size and (known <= 0).all() and np.median(known) < -1:
            fault = "the flooding angle is less than the deck-edge angle at every draft. Are the headings swapped?"
            booklet.doubt_rows(
                flooding, (0, len(flooding.rows) - 1), label(flooding.sheet, flooding.rows[0]), fault
            )


def _refuse_trim_range(page: Page, value: str) -> None:
    """A single curve is used at every trim, so a title that allows fewer must not be passed over."""
    sheet = page.sheet
    texts = [sheet.name or "", page.columns[value].title, *page.titles.split(" ; ")]
    for text in (*texts, *(note.text for note in sheet.notes)):
        if limits_trim(text):
            raise page.error(
                f'"{text[:80]}" gives a range of trims for this curve. Add the range to [booklet], in metres '
                "by the stern. For example, limit_trims = [-0.5, 1.0] is from 0.5 m by the head to 1 m by the stern."
            )


def _at_trim(page: Page, trim: float, key: str, value: str) -> Page:
    entries = {name: column for name, column in page.values.items() if name not in page.series.values()}
    return replace(
        page,
        trim=trim,
        values=entries | {value: page[key]},
        columns=page.columns | {value: page.columns[key]},
        series={},
        unread=[it for it in page.unread if it[1] == key or it[1] in entries],
    )


def _check_size(booklet: Booklet, page: Page, value: str, hydrostatics: list[Page]) -> None:
    km, figures = upright_beside(page, hydrostatics, "kmt"), page[value]
    most = 180.0 if value.endswith("angle") else booklet.size.breadth + 3 * booklet.size.depth
    if np.median(figures) > most or np.median(figures) < 0:
        raise page.error(f"{page.name(value)} is about {np.median(figures):g}. Give its unit in the heading.")
    for k in np.flatnonzero((figures > most) | (figures < 0)).tolist():
        booklet.doubt(page, k, value, "cannot be right.", serious=True)
    for k in np.flatnonzero(figures > km + SERIOUS).tolist() if value == "kg" else ():
        booklet.doubt(
            page, k, value, f"is above KM, {km[k]:.3f} m, so it would allow a negative GM.", serious=True
        )
