"""A booklet's hydrostatic tables: read, checked against the particulars and each other, and completed."""

import itertools

import numpy as np

from draftmark.files.units import FOOT, LENGTH, LONG_TON, MASS
from hull_tables.arrays import Floats
from hull_tables.booklet.conventions import ORIGIN_NAMES, check_x_sign
from hull_tables.booklet.headings import HYDROSTATICS
from hull_tables.booklet.layout import Kind
from hull_tables.booklet.model import Booklet, Page, label
from hull_tables.booklet.pages import read_pages
from hull_tables.booklet.typos import check_column, diagnosis, put_in_order
from onboard.booklet.tables import STORED, STORED_IF_GIVEN

KIND = Kind(
    "hydrostatics",
    HYDROSTATICS,
    (("draft",), ("displacement", "volume"), ("lcb",)),
    wants=(("trim",), ("lcf",), ("kb",), ("kmt", "bmt", "inertia_t"), ("mct", "kml", "bml", "inertia_l")),
)


def read_hydrostatics(booklet: Booklet) -> list[Page]:
    """Each page has every column of `STORED`. Its volume is the displacement over the water's density."""
    pages = read_pages(booklet, booklet.keys.hydrostatics, KIND)
    for page in pages:
        density = booklet.water_density(page.source)
        weighed = page.has("displacement")
        put_in_order(booklet, page, "draft", "displacement" if weighed else "volume")
        if weighed:
            _check_density(booklet, page, density)
            page.values["volume"] = page["displacement"] / density
        rises = np.diff(page["volume"], prepend=0.0) > 1e-6 * page["volume"]
        for k in np.flatnonzero(~rises).tolist():
            booklet.usage.drop_row(page.sheet, page.rows[k], "it adds no displacement")
            if page["volume"][k] > 0 and page["draft"][k] < booklet.size.depth:
                fault = "is the same as in the row before. The row is left out."
                booklet.doubt(page, k, "displacement" if weighed else "volume", fault)
        page.keep(np.flatnonzero(rises).tolist())
        if len(page.rows) < 2 or not page.has("lcb"):
            raise page.error("has fewer than two rows with a displacement, or none with an LCB. Add them.")
        booklet.note(f"The hydrostatics are for water of {density:g} t/m3.")
        _check_page(booklet, page, density)
        _complete(booklet, page, density)
    _check_trims(booklet, pages)
    check_x_sign(booklet, pages)
    booklet.counts_aft = "aft" in (pages[0].source.x_positive, pages[0].columns["lcb"].heading.positive)
    _inertia_from_trims(booklet, pages)
    for page in pages:
        if (page.source.draft_at or booklet.keys.draft_at) == "lcf":
            page.values["draft"] = page["draft"] + page.trim * (page["lcf"] / booklet.size.lpp - 0.5)
    return pages


def with_gaps_filled(x: Floats, y: Floats) -> Floats:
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


def _complete(booklet: Booklet, page: Page, density: float) -> None:
    draft, volume, lpp = page["draft"], page["volume"], booklet.size.lpp
    given = {key: with_gaps_filled(draft, page[key]) for key in HYDROSTATICS}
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
            booklet.note(
                f"Where the hydrostatics give no {key.upper()}, it is calculated from the other figures."
            )
    if np.isnan(found["kmt"]).any():
        booklet.note("The hydrostatics give no KM at some or all drafts. GM will be unknown there.")
    page.values |= {key: given[key] for key in STORED_IF_GIVEN} | found


def _inertia_from_trims(booklet: Booklet, pages: list[Page]) -> None:
    """Without MCT, the way that LCB moves from one trim to the next gives BML."""
    for k, page in enumerate(pages):
        if page.has("inertia_l"):
            continue
        if len(pages) == 1:
            booklet.note("The hydrostatics give no MCT, so a condition with trim cannot be checked. Add MCT.")
            return
        other = pages[k - 1 if k else 1]
        moved = np.interp(page["volume"], other["volume"], other["lcb"], np.nan, np.nan) - page["lcb"]
        page.values["inertia_l"] = page["volume"] * moved * booklet.size.lpp / (page.trim - other.trim)


def stored_rows(pages: list[Page]) -> list[Floats]:
    keys = STORED + (
        STORED_IF_GIVEN if any(page.has(key) for page in pages for key in STORED_IF_GIVEN) else ()
    )
    return [np.column_stack([page[key] for key in keys]) for page in pages]


# The checks. A whole column that cannot be right is refused, with the likely cause. One cell is reported and kept.

SERIOUS = 0.05  # m: the class tolerance on KM and KN

_LIKELY_UNITS = "Give its unit in the heading, or with `units` in the ship file."


def _typical(values: Floats) -> float:
    known = values[np.isfinite(values)]
    return float(np.median(known)) if known.size else np.nan


def _check_density(booklet: Booklet, page: Page, density: float) -> None:
    """Shell and appendages may add a little to the displacement of a moulded volume, but never take away."""
    ratios = page["displacement"] / page["volume"]
    ratio = _typical(ratios)
    if ratio < 0.99 * density or ratio > 1.03 * density:
        remedy = (
            f"If the table is for that water, add density = {ratio:.3f}."
            if 0.95 < ratio < 1.3
            else _LIKELY_UNITS
        )
        raise page.error(
            f"displacement over volume is {ratio:.4g}, where the water is {density:g} t/m3. {remedy}"
        )
    slack = 0.01 * page["displacement"] + 1.0
    for k in np.flatnonzero(np.abs(page["displacement"] - ratio * page["volume"]) > slack).tolist():
        booklet.doubt(
            page, k, "displacement", f"does not agree with the volume, {page.printed(k, 'volume')}."
        )


def _check_page(booklet: Booklet, page: Page, density: float) -> None:
    _check_sizes(booklet, page, density)
    _check_origin(booklet, page)
    lpp = booklet.size.lpp
    weighed = "displacement" if page.has("displacement") else "volume"
    check_column(booklet, page, weighed, 0.001 * page[weighed].max(), serious=0.02 * page[weighed].max())
    check_column(booklet, page, "lcb", 0.0005 * lpp, serious=0.005 * lpp)
    check_column(booklet, page, "lcf", 0.002 * lpp)
    for key in ("kb", "kmt", "bmt"):
        check_column(
            booklet, page, key, 0.02, serious=SERIOUS if key == "kmt" or not page.has("kmt") else np.inf
        )
    for key in ("tpc", "mct", "waterplane_area", "inertia_t", "inertia_l", "kml", "bml"):
        if page.has(key):
            check_column(booklet, page, key, 0.02 * _typical(page[key]))
    summed = page["kb"] + page["bmt"]
    for k in np.flatnonzero(np.abs(page["kmt"] - summed) > 0.02 + 0.005 * summed).tolist():
        if not booklet.has_doubted(page, k):
            serious = page["kmt"][k] - summed[k] > SERIOUS
            booklet.doubt(page, k, "kmt", f"is not KB + BM, which is {summed[k]:.3f} m.", serious)
    _check_long_tons(booklet, page)
    _check_immersion(booklet, page, density)


def _check_sizes(booklet: Booklet, page: Page, density: float) -> None:
    """Each quantity against the same for a box of the ship's length and breadth."""
    lpp, breadth, depth = booklet.size.lpp, booklet.size.breadth, booklet.size.depth
    draft, volume = page["draft"], page["volume"]
    if not (0.05 * depth < draft[-1] and _typical(draft) < 1.3 * depth and draft[-1] < 2.5 * depth):
        raise page.error(
            f"{page.name('draft')} goes up to {draft[-1]:g} m in a ship {depth:g} m deep. {_LIKELY_UNITS}"
        )
    area = np.gradient(volume, draft)
    longitudinal = area * lpp**2 / 12
    weighed = "displacement" if page.has("displacement") else "volume"
    shares = {
        weighed: (volume / (lpp * breadth * draft), 0.02, 1.5),
        "kb": (page["kb"] / draft, 0.25, 1.2),
        "kmt": (page["kmt"] / (0.55 * draft + area * breadth**2 / 12 / volume), 0.3, 3.2),
        "mct": (page["mct"] * 100 * lpp / density / longitudinal, 0.2, 1.9),
        "inertia_l": (page["inertia_l"] / longitudinal, 0.2, 1.9),
        "tpc": (page["tpc"] * 100 / density / area, 0.7, 1.4),
    }
    loaded = np.abs(draft / (booklet.size.draft or depth) - 1) < 0.25  # a fin keel alone says little
    for key, (share, least, most) in shares.items():
        typical = _typical(share[loaded] if np.isfinite(share[loaded]).any() else share)
        if typical < least or typical > most:
            per_metre = key in ("mct", "tpc") and least < typical / 100 < most
            unit = "t·m/m" if key == "mct" else "t/m"
            remedy = (
                f'If it is per metre, add units = {{ {key} = "{unit}" }}.' if per_metre else _LIKELY_UNITS
            )
            raise page.error(
                f"{page.name(key)} is about {typical:.3g} times the usual value for this ship's size and "
                f"displacements. {remedy}"
            )


def _check_origin(booklet: Booklet, page: Page) -> None:
    lpp = booklet.size.lpp
    slack = 0.2 + min(abs(page.trim) / booklet.size.depth, 0.2)
    for key in ("lcb", "lcf"):
        share = _typical(page[key]) / lpp
        if abs(share - 0.5) > slack:
            origin = "midships" if share < 0.5 else "ap"
            likely = min(abs(share), abs(share - 1)) < slack
            where = ORIGIN_NAMES[origin]
            remedy = (
                f'If it is measured from {where}, add x_origin = "{origin}".' if likely else _LIKELY_UNITS
            )
            raise page.error(
                f"{page.name(key)} is {share * lpp:.1f} m forward of the aft perpendicular, in a ship of "
                f"{lpp:g} m. {remedy}"
            )
    # Each layer of displacement is added at LCF, so LCB and LCF cannot be signed opposite ways unnoticed.
    volume, lcf = page["volume"], (page["lcf"][1:] + page["lcf"][:-1]) / 2 - lpp / 2
    layers = np.diff(volume * page["lcb"]) / np.diff(volume) - lpp / 2
    as_read, mirrored = _typical(np.abs(layers - lcf)), _typical(np.abs(layers + lcf))
    if as_read > 0.005 * lpp and mirrored < 0.25 * as_read and len(volume) > 3:
        raise page.error(
            f"{page.name('lcf')} and {page.name('lcb')} seem to have opposite signs. "
            'Add "+aft" to the heading of the one that is, or correct its signs.'
        )


def _check_long_tons(booklet: Booklet, page: Page) -> None:
    """Long tons beside metres, or tonnes beside feet, may be a wrong heading. The two differ by only 1.6 %."""
    if not page.has("displacement") or {"mass", "displacement"} & set(booklet.units(page.source)):
        return
    in_long_tons = MASS.factor(page.columns["displacement"].heading.unit) == LONG_TON
    if in_long_tons == (LENGTH.factor(page.columns["draft"].heading.unit) == FOOT):
        return
    layers = np.diff(page["draft"]) * 100 * (page["tpc"][1:] + page["tpc"][:-1]) / 2
    known = np.isfinite(layers)
    ratio = np.diff(page["displacement"])[known].sum() / layers[known].sum() if known.any() else np.nan
    read, other = ("long tons", "tonnes") if in_long_tons else ("tonnes", "long tons")
    unit = "LT" if in_long_tons else "t"
    remedy = f'Correct the heading. If it is right, add units = {{ displacement = "{unit}" }}.'
    slip = LONG_TON if in_long_tons else 1 / LONG_TON
    if abs(ratio - slip) < abs(slip - 1) / 2:
        raise page.error(
            f"{page.name('displacement')} is in {read}, but agrees with {page.name('tpc')} only as {other}. {remedy}"
        )
    warning = (
        f"{label(page.sheet)}: the displacements are read as {read}, but the drafts are not in that system."
    )
    if np.isnan(ratio) and f"{warning} {remedy}" not in booklet.warnings:
        booklet.warnings.append(f"{warning} {remedy}")


def _check_immersion(booklet: Booklet, page: Page, density: float) -> None:
    """The displacement gained between two rows must lie between what their TPCs give."""
    tpc, step = page["tpc"], np.diff(page["draft"]) * 100
    gained = np.diff(page["volume"]) * density / step
    slack = 0.03 * gained + (1.0 + 0.1 * gained) / step
    low, high = np.minimum(tpc[1:], tpc[:-1]), np.maximum(tpc[1:], tpc[:-1])
    off = (gained < low - slack) | (gained > high + slack)
    if off.sum() > max(2, len(off) / 2):
        fault = (
            f"{page.name('tpc')} is about {_typical(tpc[1:] / gained):.2f} times what the displacements give."
        )
        booklet.doubt_rows(page, (0, len(tpc) - 1), label(page.sheet, page.rows[0]), fault)
        return
    weighed = "displacement" if page.has("displacement") else "volume"
    for k in np.flatnonzero(off).tolist():
        if booklet.has_doubted(page, k) or booklet.has_doubted(page, k + 1):
            continue
        if k == 0 and not off[1:2].any():
            if page["draft"][0] > 0.15 * booklet.size.depth + abs(page.trim):
                booklet.doubt(
                    page, 0, weighed, f"gives {gained[0]:.4g} t/cm to the next row, against TPC {tpc[0]:.4g}."
                )
            continue
        expected = (page["volume"][k] + step[k] * (tpc[k] + tpc[k + 1]) / 2 / density) / page["volume"][k + 1]
        fault, explained = diagnosis(page, weighed, k + 1, expected * page[weighed][k + 1])
        against = f"gives {gained[k]:.4g} t/cm from the row before, against TPC {tpc[k + 1]:.4g}."
        booklet.doubt(page, k + 1, weighed, fault if explained else against)


def _check_trims(booklet: Booklet, pages: list[Page]) -> None:
    """B moves aft with trim by the stern, by BML times the angle."""
    moves = []
    for fore, aft in itertools.pairwise(pages):
        moved = np.interp(aft["volume"], fore["volume"], fore["lcb"], np.nan, np.nan) - aft["lcb"]
        expected = aft["inertia_l"] / aft["volume"] * (aft.trim - fore.trim) / booklet.size.lpp
        moves.append((fore, aft, _typical(moved), _typical(moved / expected)))
    if sum(np.sign(it[2]) for it in moves if np.isfinite(it[2])) < 0:
        now = pages[0].source.trim_positive or booklet.keys.trim_positive or "stern"
        other = "head" if now == "stern" else "stern"
        raise pages[0].error(
            "LCB moves forward with trim by the stern, which is not possible. If trim is positive by the "
            f'{other}, say so with trim_positive = "{other}"; '
            'if LCB is positive aft, with x_positive = "aft".'
        )
    for fore, aft, moved_by, share in moves:
        page, twin = (aft, fore) if abs(aft.trim) > abs(fore.trim) else (fore, aft)
        if abs(moved_by) < 1e-6:
            fault = f"repeats the table for a trim of {twin.trim:g} m. Was a sheet copied?"
        elif moved_by < 0 or (abs(share - 1) > 0.35 and abs(moved_by - moved_by / share) > 0.03):
            fault = (
                f"moves LCB {moved_by:.2f} m aft from its neighbour, which does not agree with MCT. "
                "Check its trim."
            )
        else:
            continue
        fault = f"the table for a trim of {page.trim:g} m {fault}"
        booklet.doubt_rows(
            page, (0, len(page.rows) - 1), label(page.sheet, page.rows[0]), fault, moved_by < 1e-6
        )
    _check_draft_place(booklet, pages)


def _check_draft_place(booklet: Booklet, pages: list[Page]) -> None:
    """Trim at one draft amidships changes the displacement by a layer; at one draft at LCF it does not."""
    first, last = pages[0], pages[-1]
    if first is last or first.source.draft_at or booklet.keys.draft_at:
        return
    sunk = last["draft"] - np.interp(last["volume"], first["volume"], first["draft"], np.nan, np.nan)
    lcf = (last["lcf"] + np.interp(last["volume"], first["volume"], first["lcf"])) / 2
    layer = (last.trim - first.trim) * (lcf / booklet.size.lpp - 0.5)
    if _typical(np.abs(layer)) > 0.02 and _typical(np.abs(sunk)) < 0.2 * _typical(np.abs(layer)):
        raise last.error(
            "a draft gives the same displacement at every trim, as if it were measured at LCF. "
            'Add draft_at = "lcf" or "midships".'
        )
