"""A booklet's hydrostatic tables: read, checked, and completed from what they do give."""

import numpy as np

from hull_tables.booklet import hydrostatic_checks as checks
from hull_tables.booklet.fields import HYDROSTATICS
from hull_tables.booklet.layout import Kind
from hull_tables.booklet.pages import read_pages
from hull_tables.booklet.signs import check_x_sign
from hull_tables.booklet.slips import put_in_order
from hull_tables.booklet.study import Page, Study
from hull_tables.geometry.solid import Floats
from onboard.booklet.upright import STORED, STORED_IF_GIVEN
from onboard.condition import SEA_WATER

KIND = Kind(
    "hydrostatics",
    HYDROSTATICS,
    (("draft",), ("displacement", "volume"), ("lcb",)),
    wants=(("trim",), ("lcf",), ("kb",), ("kmt", "bmt", "inertia_t"), ("mct", "kml", "bml", "inertia_l")),
)


def water_density(study: Study, page: Page) -> float:
    """Of the water for which a page gives displacements."""
    return page.source.density or study.keys.density or SEA_WATER


def read_hydrostatics(study: Study) -> list[Page]:
    """Each page has every column of `STORED`. Its volume is the displacement over the water's density."""
    pages = read_pages(study, study.keys.hydrostatics, KIND)
    for page in pages:
        density = water_density(study, page)
        weighed = page.has("displacement")
        put_in_order(study, page, "draft", "displacement" if weighed else "volume")
        if weighed:
            checks.check_density(study, page, density)
            page.values["volume"] = page["displacement"] / density
        rises = np.diff(page["volume"], prepend=0.0) > 1e-6 * page["volume"]
        for k in np.flatnonzero(~rises).tolist():
            study.ledger.drop_row(page.sheet, page.rows[k], "it adds no displacement")
            if page["volume"][k] > 0 and page["draft"][k] < study.size.depth:
                fault = "is the same as in the row before. The row is left out."
                study.doubt(page, k, "displacement" if weighed else "volume", fault)
        page.keep(np.flatnonzero(rises).tolist())
        if len(page.rows) < 2 or not page.has("lcb"):
            raise page.error("has under two rows with a displacement, or none with an LCB. Add them.")
        study.note(f"The hydrostatics are for water of {density:g} t/m3.")
        checks.check_page(study, page, density)
        _complete(study, page, density)
    checks.check_trims(study, pages)
    check_x_sign(study, pages)
    study.counts_aft = "aft" in (pages[0].source.x_positive, pages[0].columns["lcb"].heading.positive)
    _inertia_from_trims(study, pages)
    for page in pages:
        if (page.source.draft_at or study.keys.draft_at) == "lcf":
            page.values["draft"] = page["draft"] + page.trim * (page["lcf"] / study.size.lpp - 0.5)
    return pages


def between(x: Floats, y: Floats) -> Floats:
    """With the blanks between its figures filled in linearly; those beyond them stay."""
    known = np.isfinite(y)
    return np.interp(x, x[known], y[known], left=np.nan, right=np.nan) if known.any() else y


def _first_of(*columns: Floats) -> Floats:
    found = columns[0]
    for column in columns[1:]:
        found = np.where(np.isnan(found), column, found)
    return found


def _by_layers(volume: Floats, centre: Floats, layer_centre: Floats) -> Floats:
    """A centre of buoyancy carried past its last figure: each layer adds its volume at its own centre."""
    known = np.flatnonzero(np.isfinite(centre))
    if not known.size:
        return centre
    added = np.concatenate([[0.0], np.cumsum(np.diff(volume) * (layer_centre[1:] + layer_centre[:-1]) / 2)])
    nearest = np.clip(np.arange(len(volume)), known[0], known[-1])
    return _first_of(centre, (volume[nearest] * centre[nearest] + added - added[nearest]) / volume)


def _complete(study: Study, page: Page, density: float) -> None:
    draft, volume, lpp = page["draft"], page["volume"], study.size.lpp
    given = {key: between(draft, page[key]) for key in HYDROSTATICS}
    area = _first_of(given["tpc"] * 100 / density, given["waterplane_area"], np.gradient(volume, draft))
    lcb = given["lcb"]
    held = np.interp(draft, draft[np.isfinite(lcb)], lcb[np.isfinite(lcb)])
    lcf = _first_of(given["lcf"], np.gradient(volume * held, volume))
    kb = _by_layers(volume, given["kb"], draft - page.trim * (lcf / lpp - 0.5))
    found = {
        "waterplane_area": area,
        "lcf": lcf,
        "lcb": _by_layers(volume, lcb, lcf),
        "kb": _first_of(kb, given["kmt"] - given["bmt"]),
        "kmt": _first_of(given["kmt"], kb + given["bmt"], kb + given["inertia_t"] / volume),
        "inertia_l": _first_of(
            given["mct"] * 100 * lpp / density,
            given["inertia_l"],
            given["bml"] * volume,
            (given["kml"] - _first_of(kb, draft / 2)) * volume,
        ),
    }
    for key in ("lcb", "kb", "lcf"):
        if (np.isnan(page[key]) & np.isfinite(found[key])).any():
            study.note(
                f"Where the hydrostatics give no {key.upper()}, it is worked out from the other figures."
            )
    if np.isnan(found["kmt"]).any():
        study.note("The hydrostatics give no KM at some drafts or at all: GM will be unknown there.")
    page.values |= {key: given[key] for key in STORED_IF_GIVEN} | found


def _inertia_from_trims(study: Study, pages: list[Page]) -> None:
    """Without MCT, the way that LCB moves from one trim to the next gives BML."""
    for k, page in enumerate(pages):
        if page.has("inertia_l"):
            continue
        if len(pages) == 1:
            study.note(
                "The hydrostatics give no MCT, so a condition that trims her cannot be judged. Add it."
            )
            return
        other = pages[k - 1 if k else 1]
        moved = np.interp(page["volume"], other["volume"], other["lcb"], np.nan, np.nan) - page["lcb"]
        page.values["inertia_l"] = page["volume"] * moved * study.size.lpp / (page.trim - other.trim)


def stored_rows(pages: list[Page]) -> list[Floats]:
    keys = STORED + (
        STORED_IF_GIVEN if any(page.has(key) for page in pages for key in STORED_IF_GIVEN) else ()
    )
    return [np.column_stack([page[key] for key in keys]) for page in pages]
