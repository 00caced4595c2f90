"""A booklet's cross curves: read as KN, checked against KM and each other, and the heeled waterline that they imply."""

from dataclasses import dataclass

import numpy as np

from draftmark.files.sheets import Row
from draftmark.files.units import LENGTH, words
from hull_tables.arrays import Floats
from hull_tables.booklet.headings import CROSS_CURVES, any_kg_in, assumed_kg_in, line
from hull_tables.booklet.hydrostatics import SERIOUS, with_gaps_filled
from hull_tables.booklet.layout import Kind
from hull_tables.booklet.model import Booklet, Page, label
from hull_tables.booklet.pages import read_pages
from hull_tables.booklet.typos import check_column, put_in_order
from hull_tables.ship_file.booklet import Sources

CROSS_KIND = Kind(
    "cross curves",
    CROSS_CURVES,
    (("displacement", "draft", "volume"), ("kn",)),
    "angles",
    "kn",
    wants=(("trim",),),
)

_NEAR_UPRIGHT = (1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.5, 10.0, 12.5)


@dataclass(frozen=True)
class CrossCurves:
    """`heels` are the printed angles, upright, and some between those two. `rows` are as the core stores them."""

    pages: list[Page]
    heels: list[float]
    printed_heels: list[float]
    symmetric: bool
    rows: list[Floats]


def heels_for(printed: list[float]) -> list[float]:
    return [0.0, *(heel for heel in _NEAR_UPRIGHT if printed[0] > 2.5 and heel < printed[0] - 0.9), *printed]


def entered_by(booklet: Booklet, pages: list[Page], prefer: str) -> str:
    """Sort each page by draft or by volume, whichever it has; by `prefer` if it has both."""
    for page in pages:
        if page.has("displacement"):
            page.values["volume"] = page["displacement"] / booklet.water_density(page.source)
    usable = [key for key in (prefer, "draft", "volume") if all(page.has(key) for page in pages)]
    if not usable:
        raise pages[0].error("some of these tables are by draft and some by displacement. Use one for all.")
    for page in pages:
        if usable[0] == "volume" and page.has("displacement"):
            put_in_order(booklet, page, "displacement")
        else:
            put_in_order(booklet, page, usable[0])
    return usable[0]


def upright_beside(page: Page, hydrostatics: list[Page], key: str) -> Floats:
    """A hydrostatic quantity for each row of a page, from the nearest trim; nan beyond that table."""
    nearest = min(hydrostatics, key=lambda it: abs(it.trim - page.trim))
    by = "draft" if page.key == "draft" else "volume"
    return np.interp(page[by], nearest[by], nearest[key], np.nan, np.nan)


def read_cross_curves(booklet: Booklet, sources: Sources, hydrostatics: list[Page]) -> CrossCurves:
    pages = read_pages(booklet, sources, CROSS_KIND)
    for page in pages:
        if not page.series:
            _spread_angles(booklet, page)
    entered_by(booklet, pages, "volume")
    angles = sorted(pages[0].series)
    for page in pages:
        if sorted(page.series) != angles:
            raise page.error(
                f"has other angles than {label(pages[0].sheet)}. Give every trim the same angles."
            )
    printed = [angle for angle in angles if angle > 0]
    to_port = sorted(-angle for angle in angles if angle < 0)
    if len(printed) < 2 or (to_port and to_port != printed):
        raise pages[0].error(
            "needs two angles or more to starboard, and if it has any to port, the same ones."
        )
    for page in pages:
        for key in page.series.values():
            check_column(booklet, page, key, 0.025, SERIOUS)
        _add_assumed_kg(booklet, page)
        _check_against_km(booklet, page, hydrostatics, printed[0])
        _check_angles(booklet, page, upright_beside(page, hydrostatics, "kb"))
    _check_copies(booklet, pages)
    heels = heels_for(printed)
    rows = [
        np.hstack([_side(page, hydrostatics, heels, sign) for sign in ((1, -1) if to_port else (1,))])
        for page in pages
    ]
    return CrossCurves(pages, heels, printed, not to_port, rows)


def _spread_angles(booklet: Booklet, page: Page) -> None:
    """A table with one row for each displacement and heel becomes one with a column for each heel."""
    if not page.has("heel"):
        raise page.error(
            'has no angles. Give each angle a column, with a heading such as "30", or add a column "heel".'
        )
    by = next(key for key in ("displacement", "volume", "draft") if page.has(key))
    last = np.maximum.accumulate(np.where(np.isfinite(page[by]), np.arange(len(page.rows)), 0))
    entries, heels, levers, rows = page[by][last], page["heel"], page["kn"], page.rows
    for k in np.flatnonzero(np.isfinite(levers) & np.isnan(entries + heels)).tolist():
        booklet.usage.drop_row(page.sheet, rows[k], f"it has no heel or no {by}. Fill it in.", stops=True)
    keys, firsts = np.unique(entries, return_index=True)
    column, cells = page.columns["kn"], [list(rows[k].cells) for k in firsts]
    page.keep(firsts.tolist())
    page.columns, page.series = dict(page.columns), {}
    width = max(map(len, cells))
    for n, heel in enumerate(np.unique(heels[np.isfinite(heels)]).tolist()):
        page.series[heel] = key = f"kn {heel:g}"
        page.values[key] = np.full(len(keys), np.nan)
        page.columns[key] = column._replace(position=width + n, title=f"{column.title} at {heel:g}°")
        for each in cells:
            each += [""] * (width + n + 1 - len(each))
        for k in np.flatnonzero((heels == heel) & np.isfinite(entries)).tolist():
            at = int(np.searchsorted(keys, entries[k]))
            if np.isfinite(page[key][at]) and page[key][at] != levers[k]:
                raise page.sheet.error(
                    "repeats a displacement and heel with another lever. Correct one.", rows[k]
                )
            page.values[key][at], cells[at][-1] = levers[k], rows[k].cell(column.position)
    page.rows = [Row(row.number, tuple(each)) for row, each in zip(page.rows, cells, strict=True)]


def _add_assumed_kg(booklet: Booklet, page: Page) -> None:
    """KN = GZ + KG·sin(heel), for curves drawn about an assumed G."""
    first = page.columns[next(iter(page.series.values()))]
    kg = booklet.keys.assumed_kg
    titled = {assumed_kg_in(it, LENGTH.factor(first.heading.unit) or 1.0) for it in page.titles.split(" ; ")}
    stated = sorted(it for it in titled if it is not None)
    if kg is None and len(stated) > 1:
        raise page.error("its titles assume more than one KG. Put each part on a sheet of its own.")
    if kg and stated and abs(kg - stated[0]) > 0.005:
        raise page.error(f"a title assumes a KG of {stated[0]:g} m, but assumed_kg is {kg:g}. Correct one.")
    if kg is None and stated:
        kg = stated[0]
        rows = [row for row in page.sheet.rows if assumed_kg_in(line(page.sheet, row), 1.0) is not None]
        booklet.usage.use(page.sheet, rows)
    if kg is None and "gz" in first.title.lower():
        raise page.error("gives GZ, but not the KG that it assumes. Add assumed_kg, in metres.")
    if kg:
        booklet.note(f"The cross curves assume a KG of {kg:g} m.")
        for angle, key in page.series.items():
            page.values[key] = page[key] + kg * np.sin(np.radians(angle))


def _check_against_km(booklet: Booklet, page: Page, hydrostatics: list[Page], angle: float) -> None:
    """While the sides are near upright at the waterline, KN = sin·(KM + BM·tan²/2)."""
    size, key = booklet.size, page.series[angle]
    km, kb, draft = (upright_beside(page, hydrostatics, name) for name in ("kmt", "kb", "draft"))
    if not np.isfinite(draft).any():
        raise page.error(
            f"{page.name(page.key)} lies wholly outside the hydrostatic table. Give its unit in the heading."
        )
    sine, tangent = np.sin(np.radians(angle)), np.tan(np.radians(angle))
    upright = np.nan_to_num(page[page.series[0.0]]) if 0.0 in page.series else 0.0
    lever = page[key] - upright * np.cos(np.radians(angle))
    excess = lever / sine - km - np.nan_to_num(km - kb) * tangent**2 / 2
    room = np.minimum(draft - abs(page.trim) / 2, size.depth - draft - abs(page.trim) / 2)
    wall_sided = np.isfinite(excess) & (tangent * size.breadth / 2 < 0.8 * room)
    largest = np.nanmax(np.abs([page[each] for each in page.series.values()]), initial=0.0)
    if not 0.1 * size.breadth * sine < largest < size.breadth + 3 * size.depth:
        raise page.error(f'has levers of up to {largest:g} m. Give their unit, with units = {{ kn = "mm" }}.')
    _check_titled_kg(booklet, page, excess[wall_sided])
    _check_titled_gz(booklet, page, can_compare=bool(wall_sided.any()))
    if not wall_sided.any():
        return
    typical, scale = float(np.median(excess[wall_sided])), float(np.median(km[wall_sided]))
    if abs(typical) > 0.05 * scale + 0.005 / sine:
        kg = (booklet.keys.assumed_kg or 0.0) - typical
        if kg > 0.05 * scale:
            remedy = f"If the curves assume a KG (about {kg:.1f} m), give it as assumed_kg; if not, check"
        elif booklet.keys.assumed_kg:
            remedy = "If the curves are KN, remove assumed_kg; if not, check"
        else:
            remedy = "Check"
        raise page.error(
            f"KN at {angle:g}° means a KM {abs(typical):.2f} m {'higher' if typical > 0 else 'lower'} than the "
            f"hydrostatics give. {remedy} their unit, and that both tables are this ship's."
        )
    nearest = min(hydrostatics, key=lambda it: abs(it.trim - page.trim))
    doubted = [float(booklet.has_doubted(nearest, k)) for k in range(len(nearest.rows))]
    wall_sided &= np.interp(draft, nearest["draft"], doubted) < 1e-3
    for k in np.flatnonzero(wall_sided & (np.abs(excess) * sine > 0.015 + 0.04 * km * sine)).tolist():
        expected = page[key][k] - excess[k] * sine
        fault = f"does not agree with KM {km[k]:.3f} m, which gives a KN of about {expected:.3f} m."
        booklet.doubt(page, k, key, fault)


def _check_titled_gz(booklet: Booklet, page: Page, can_compare: bool) -> None:
    """A title that names GZ and no KG is believed only until KM shows that the levers are KN."""
    said = set(words(f"{page.sheet.name or ''} {page.titles}"))
    if "gz" in said and not said & {"kn", "kg", "vcg", "pole"} and booklet.keys.assumed_kg is None:
        if not can_compare:
            raise page.error(
                "a title says GZ, but not the KG that it assumes. Add assumed_kg, which is 0 for KN."
            )
        booklet.note(
            "A title of the cross curves says GZ, but the levers agree with KM as KN. They are read as KN."
        )


def _check_titled_kg(booklet: Booklet, page: Page, excess: Floats) -> None:
    """A title may name a KG that was only used to find the trim. The levers must then show that they are KN."""
    first = page.columns[next(iter(page.series.values()))]
    kg = any_kg_in(page.titles, LENGTH.factor(first.heading.unit) or 1.0)
    if not kg or booklet.keys.assumed_kg is not None or assumed_kg_in(page.titles, 1.0) is not None:
        return
    if not excess.size or abs(np.median(excess)) > abs(kg) / 2:
        raise page.error(
            f"a title names a KG of {kg:g} m. If the levers assume it, add assumed_kg = {kg:g}; if they are KN, "
            "add assumed_kg = 0."
        )


def _check_copies(booklet: Booklet, pages: list[Page]) -> None:
    """Trim changes the larger levers. Equal trims by head and stern may rightly agree, as on a box."""
    keys = [key for angle, key in pages[0].series.items() if angle >= 20]
    for n, fore in enumerate(pages if keys else ()):
        for aft in pages[n + 1 :]:
            gap = abs(abs(aft.trim) - abs(fore.trim))
            _, here, there = np.intersect1d(fore[fore.key], aft[aft.key], return_indices=True)
            same = np.all([fore[key][here] == aft[key][there] for key in keys], axis=0)
            if gap < 0.002 * booklet.size.lpp or same.sum() < max(3, 0.6 * len(same)):
                continue
            page, other, rows = (aft, fore, there) if abs(aft.trim) > abs(fore.trim) else (fore, aft, here)
            first, last = int(rows[same][0]), int(rows[same][-1])
            fault = (
                f"KN from 20° up at a trim of {page.trim:g} m repeats that at {other.trim:g} m in {same.sum()} of "
                f"{len(same)} rows, as far as row {page.rows[last].number}. Was a sheet copied?"
            )
            booklet.doubt_rows(page, (first, last), label(page.sheet, page.rows[first]), fault)


def _side(page: Page, hydrostatics: list[Page], heels: list[float], sign: int) -> Floats:
    """KN at each heel, then the sinkage. The core fills in the angles below the first printed one."""
    axis = page[page.key]
    columns = [sign * with_gaps_filled(axis, page[page.series.get(sign * heel + 0.0, "")]) for heel in heels]
    levers = np.column_stack([np.nan_to_num(columns[0]), *columns[1:]])
    first = next(n for n, heel in enumerate(heels) if heel > 0 and heel in page.series)
    sines = np.sin(np.radians(heels))
    levers[:, 1:first] = levers[:, first : first + 1] * sines[1:first] / sines[first]
    volume, draft = (upright_beside(page, hydrostatics, name) for name in ("volume", "draft"))
    return np.hstack([levers, _sinkage(volume, draft, levers, np.radians(heels))])


def _sinkage(volume: Floats, draft: Floats, levers: Floats, heels: Floats) -> Floats:
    """How far the heeled waterline lies above the one through the upright draft, from KN alone.

    A layer of displacement is added at the waterplane's centre, so that centre's lever is d(V·KN)/dV. At one
    displacement the ship heels about that centre, so the waterline's distance from the keel falls by that lever
    for each radian. For wall sides the lever is T·sin(heel), and the sinkage is nothing.
    """
    rows = np.flatnonzero(np.isfinite(volume))
    if len(rows) < 2:
        return np.zeros_like(levers)
    # Close rows would magnify the rounding of KN.
    apart = max(1, min(round(0.03 * len(rows)), (len(rows) - 1) // 2))
    low, high = rows[:-apart], rows[apart:]
    moments = volume[:, None] * levers
    centres = (moments[high] - moments[low]) / (volume[high] - volume[low])[:, None]
    excess = np.nan_to_num(centres - np.outer((draft[high] + draft[low]) / 2, np.sin(heels)))
    steps = (excess[:, 1:] + excess[:, :-1]) / 2 * np.diff(heels)
    sunk = np.hstack([np.zeros((len(low), 1)), -np.cumsum(steps, axis=1)])
    held = np.interp(np.arange(len(volume)), rows, volume[rows])
    return np.column_stack([np.interp(held, (volume[high] + volume[low]) / 2, column) for column in sunk.T])


# Column against column. One that is wrong from top to bottom runs smoothly, so no cell of it stands out.

_ROUNDING = 0.01  # of KN: what rounding, a coarse sum and a change of trim can explain


def _check_angles(booklet: Booklet, page: Page, kb: Floats) -> None:
    """Reports the first pair of neighbouring columns that no hull could give. `kb` is each row's, or nan."""
    for sign in (1, -1):
        heels = sorted(sign * angle for angle in page.series if 0 < sign * angle <= 90)
        if len(heels) < 2:
            continue
        keys = [page.series[sign * heel] for heel in heels]
        levers = sign * np.column_stack([page[key] for key in keys])
        known = np.isfinite(levers.cumsum(axis=1))[:, 1:]
        impossible = _swing_of_b(levers, heels, kb) < -(SERIOUS + _ROUNDING * np.abs(levers[:, 1:]))
        for n, rows in enumerate(known.sum(axis=0).tolist()):
            if rows >= 4 and (levers[:, n] == levers[:, n + 1])[known[:, n]].all():
                fault = "are the same in every row. Was a column copied?"
            elif (count := int(impossible[:, n].sum())) >= max(3, rows / 3):
                fault = (
                    f"differ in a way that is not possible, in {count} of {rows} rows: the first is too great or the "
                    "second too small. Check both, and their headings."
                )
            else:
                continue
            pair = f"{page.name(keys[n])} and {page.name(keys[n + 1])}"
            place = label(page.sheet, page.rows[0])
            booklet.doubt_rows(page, (0, len(page.rows) - 1), place, f"{pair} {fault}", serious=True)
            return


def _swing_of_b(levers: Floats, heels: list[float], kb: Floats) -> Floats:
    """The integral of BM from each heel to the next, in m·rad. BM is never negative, so neither is this.

    At one displacement d(KN)/d(heel) = BM + h, where h, the height of B above K, is KB less the integral of KN.
    """
    steps = np.diff(np.radians([0.0, *heels]))
    from_upright = np.column_stack([np.zeros(len(levers)), levers])
    areas = np.cumsum((from_upright[:, 1:] + from_upright[:, :-1]) / 2 * steps, axis=1)
    heights = np.nan_to_num(kb)[:, None] - areas
    return np.asarray(np.diff(levers, axis=1) - (heights[:, 1:] + heights[:, :-1]) / 2 * steps[1:])
