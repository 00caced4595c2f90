"""A tank's or hold's calibration table, with its trim corrections: read, checked and stored."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from draftmark.files.spelling import squashed
from draftmark.files.units import LENGTH, VOLUME
from hull_tables.arrays import Floats, single
from hull_tables.booklet.conventions import check_sides, check_trim_sign
from hull_tables.booklet.headings import SPACE, density_in, trim_in
from hull_tables.booklet.hydrostatics import with_gaps_filled
from hull_tables.booklet.layout import Kind
from hull_tables.booklet.model import EVERYWHERE, Booklet, Page, label
from hull_tables.booklet.pages import read_pages
from hull_tables.booklet.selection import Exclusions, continues
from hull_tables.booklet.typos import check_column, diagnosis, out_of_line, put_in_order
from hull_tables.encoding import grid_section
from hull_tables.ship_file.booklet import SpaceSource, SpaceTable

_KIND = Kind(
    "tank tables",
    SPACE,
    (("sounding", "ullage"), ("volume",)),
    "trims",
    "volume",
    wants=(("trim",), ("tcg",), ("inertia", "fsm"), ("grain_moment",)),
)


@dataclass(frozen=True)
class TabledSpace:
    name: str
    table: SpaceTable
    is_tank: bool
    density: float | None
    kind: str
    pipe: float | None = None  # its x


def read_space(booklet: Booklet, space: TabledSpace, index: int) -> tuple[dict[str, Any], dict[str, bytes]]:
    """The space's entry in the ship's section, and its own sections."""
    source = _source(booklet, space)
    pages = read_pages(booklet, source, _KIND, space.name)
    page = min(pages, key=lambda it: abs(it.trim))
    height = _height(page)
    for each in pages:
        each.space, each.trims = index, EVERYWHERE
        if not each.has("sounding"):
            each.values["sounding"] = height - each["ullage"]
            each.columns = each.columns | {"sounding": each.columns["ullage"]}
        _even_keel_volumes(each, source)
        put_in_order(booklet, each, "sounding", "volume")
    if page["volume"][-1] <= 0 or page["volume"][0] < 0:
        raise page.error(f"{page.name('volume')} is negative or never above 0. Check the column.")
    _blank_empty_centres(page)
    trimmed = _trimmed_section(booklet, pages, page, source, space.pipe)
    _check(booklet, page)
    check_sides(booklet, page, source, space.name)
    _list_overruled(booklet, page, source)
    columns = [
        page["sounding"],
        *(_centre(booklet, page, source, space, key) for key in ("lcg", "tcg", "vcg")),
    ]
    columns += [_inertia(page, source, space), with_gaps_filled(page["sounding"], page["grain_moment"])]
    volumes, rows = _from_empty(page["volume"], np.column_stack(columns))
    sections = {f"space/{index}": grid_section([volumes], rows[:, :5], smooth=False)}
    if trimmed:
        sections[f"space/{index}/trimmed"] = trimmed
    if page.has("grain_moment"):
        sections[f"space/{index}/grain"] = grid_section([volumes], rows[:, 5:], smooth=False)
    entry = {
        "name": space.name,
        "tank": space.is_tank,
        "kind": space.kind if space.is_tank else "hold",
        "density": space.density,
        "capacity": float(f"{page['volume'][-1]:.9g}"),
        "height": round(max(height, float(page["sounding"][-1])), 6),
        "bounds": _bounds(booklet, page, source, volumes, rows),
        "booklet": True,
    }
    return entry, sections


def _source(booklet: Booklet, space: TabledSpace) -> SpaceSource:
    """In a workbook of several sheets, the space's own is the one named after it."""
    source = SpaceSource(file=space.table) if isinstance(space.table, str) else space.table
    names = booklet.book(source.file).names
    if source.sheet or len(names) < 2:
        return source
    alike = [name for name in names if squashed(name) == squashed(space.name)]
    for name in names:
        if continues(name, space.name) and not Exclusions.of(source, name).whole:
            fault = f'seems to be part of the table of "{space.name}". Put all its rows on one sheet.'
            booklet.usage.skip_sheet(booklet.book(source.file), name, fault, stops=True)
    return source.model_copy(update={"sheet": alike[0] if len(alike) == 1 else space.name})


def _list_overruled(booklet: Booklet, page: Page, source: SpaceSource) -> None:
    for key in ("lcg", "tcg", "vcg", "inertia", "fsm"):
        given = "inertia" if key == "fsm" else key
        if page.has(key) and getattr(source, given) is not None:
            booklet.note(
                f"{label(page.sheet)}: {page.name(key)} is not used where the ship file gives {given}."
            )


def _height(page: Page) -> float:
    """From the foot of the soundings to the point from which ullages are measured."""
    both = page["sounding"] + page["ullage"]
    if np.isfinite(both).any():
        return float(np.nanmedian(both))
    level = page["sounding"] if page.has("sounding") else page["ullage"]
    if not np.isfinite(level).any():
        raise page.error("has no soundings and no ullages. Add them.")
    return float(np.nanmax(level)) if page.has("ullage") else 0.0


def _blank_empty_centres(page: Page) -> None:
    """An empty space has no centre, and tables print noughts for it."""
    empty = page["volume"] <= 0
    for key in ("lcg", "tcg", "vcg"):
        if page.has(key):
            page.values[key] = np.where(empty, np.nan, page[key])


def _check(booklet: Booklet, page: Page) -> None:
    size = booklet.size
    if page["sounding"][-1] > size.breadth + 4 * size.depth:
        raise page.error(
            f"{page.name('sounding')} goes up to {page['sounding'][-1]:g} m. Give its unit in the heading."
        )
    if page["volume"][-1] > 1.5 * size.lpp * size.breadth * size.depth:
        raise page.error(f"{page.name('volume')} is more than the ship's. Give its unit in the heading.")
    check_column(booklet, page, "volume", 0.005 * page["volume"][-1])
    for key in ("lcg", "tcg", "vcg"):
        check_column(booklet, page, key, 0.1)
    for key in ("inertia", "fsm"):
        floor = 0.1 * np.nanmax(page[key]) if page.has(key) else np.inf
        for k, expected in out_of_line(page, key, floor, strict=True).items():
            booklet.doubt(page, k, key, diagnosis(page, key, k, expected)[0])


def _centre(booklet: Booklet, page: Page, source: SpaceSource, space: TabledSpace, key: str) -> Floats:
    level, column, given = page["sounding"], page[key], getattr(source, key)
    if given is None and key == "tcg" and not (space.is_tank or page.has(key)):
        given = 0.0
    if given is not None:
        return np.full(len(level), given)
    known = np.isfinite(column)
    if not known.any():
        raise page.error(f'"{space.name}" has no {key}. Add the column, or {key} = ... to its `table`.')
    size, typical = booklet.size, float(np.median(column[known]))
    low, high = {
        "lcg": (-0.1 * size.lpp, 1.1 * size.lpp),
        "tcg": (-0.6 * size.breadth, 0.6 * size.breadth),
        "vcg": (-0.2 * size.depth, size.breadth + 4 * size.depth),
    }[key]
    if not low <= typical <= high:
        remedy = 'If it is from midships, add x_origin = "midships"; else give' if key == "lcg" else "Give"
        raise page.error(f"{page.name(key)} puts it outside the ship, at {typical:g} m. {remedy} its unit.")
    filled = np.interp(level, level[known], column[known])
    if key == "vcg":
        # Past the printed centres, the centre of a wall-sided layer moves half as far as its surface.
        filled += (level - np.clip(level, level[known][0], level[known][-1])) / 2
    return filled


def _inertia(page: Page, source: SpaceSource, space: TabledSpace) -> Floats:
    """In m4. The nought printed for empty or full holds at that level alone, and is not shared out."""
    level, column = page["sounding"], page["inertia"]
    if source.inertia is not None:
        return np.full(len(level), source.inertia)
    if page.has("fsm") and not page.has("inertia"):
        weighed = page["mass"][-1] / page["volume"][-1]
        density = source.liquid_density or (weighed if weighed > 0 else None) or density_in(page.titles)
        if density is None and not space.is_tank:
            return _hold_inertia(page, source)
        if density is None:
            raise page.error(
                f"{page.name('fsm')} includes a density that the table does not give. Add liquid_density to its "
                '`table`; or if the figures are in m4, use the heading "inertia".'
            )
        column = page["fsm"] / density
    column = np.abs(column)
    if not np.isfinite(column).any() or (
        space.is_tank and not np.nanmax(column) > 0 and page["volume"][-1] > 10
    ):
        if space.is_tank:
            raise page.error(
                f'"{space.name}" has no free-surface inertia. Add the column, or inertia = ... (m4).'
            )
        return _hold_inertia(page, source)
    ends = (page["volume"] <= 0) | (page["volume"] >= page["volume"][-1])
    known = np.isfinite(column) & ~(ends & (column == 0))
    return np.interp(level, level[known], column[known]) if known.any() else np.zeros(len(level))


def _hold_inertia(page: Page, source: SpaceSource) -> Floats:
    """For loose water in a hold whose table gives none: a rectangle of its length, or else a square."""
    area = np.maximum(np.gradient(page["volume"], page["sounding"]), 0.0)
    length = np.sqrt(area.max()) if source.aft is None or source.fore is None else source.fore - source.aft
    inertia: Floats = area**3 / (12 * length**2)
    return inertia


def _from_empty(volumes: Floats, rows: Floats) -> tuple[Floats, Floats]:
    """Rows with strictly rising volumes from nothing. Of equal ones, the last empty and the first other."""
    stored = single(volumes)
    keep = np.diff(stored, prepend=-1.0) > 0
    keep[stored == 0] = False
    if stored[0] == 0:
        keep[np.flatnonzero(stored == 0)[-1]] = True
        return stored[keep], rows[keep]
    empty = rows[0].copy()
    empty[0] = min(0.0, rows[0, 0] - 1e-4)
    empty[3] -= (rows[0, 0] - empty[0]) / 2
    return np.concatenate([[0.0], stored[keep]]), np.vstack([empty, rows[keep]])


def _bounds(booklet: Booklet, page: Page, source: SpaceSource, volumes: Floats, rows: Floats) -> list[float]:
    """A box about the centre. Without `aft` and `fore`, its length is that of the widest surface."""
    sounding, lcg, tcg, vcg, inertia = rows[:, :5].T
    areas = np.diff(volumes) / np.maximum(np.diff(sounding), 1e-3)
    area = float(np.percentile(areas, 90))
    breadth = min(float(np.sqrt(12 * inertia.max() / area)) or np.sqrt(area), booklet.size.breadth)
    length = min(area / breadth, booklet.size.lpp)
    aft, fore = (
        (lcg[-1] - length / 2, lcg[-1] + length / 2) if source.aft is None else (source.aft, source.fore)
    )
    assert fore is not None
    if not aft <= lcg[-1] <= fore:
        raise page.error(
            f"its centre, x {lcg[-1]:g} m, is not between aft and fore. Check them, and x_origin."
        )
    mean_level = np.sum(np.diff(volumes) * (sounding[1:] + sounding[:-1]) / 2) / volumes[-1]
    bottom = vcg[-1] - mean_level
    box = [aft, fore, tcg[-1] - breadth / 2, tcg[-1] + breadth / 2, bottom, bottom + sounding[-1]]
    return [round(float(each), 4) for each in box]


# Trim corrections, as volumes against sounding and trim.


def _even_keel_volumes(page: Page, source: SpaceSource) -> None:
    """A table with a volume for each trim, and no other, has its even-keel volumes among them."""
    if page.has("volume"):
        return
    if 0.0 not in page.series or source.trim_columns not in (None, "volume"):
        raise page.error('has no volumes on an even keel. Add a column "volume", or one for a trim of 0.')
    key = page.series[0.0]
    page.values["volume"], page.columns = page[key], page.columns | {"volume": page.columns[key]}


def _trimmed_section(
    booklet: Booklet, pages: list[Page], level: Page, source: SpaceSource, pipe: float | None
) -> bytes | None:
    """None if the table has no corrections. `level` is the page for an even keel, and `pipe` an x."""
    if level.trim:
        raise level.error("has no table for an even keel. Add the rows for a trim of 0.")
    sounding = level["sounding"]
    volumes = {page.trim: np.interp(sounding, page["sounding"], page["volume"]) for page in pages}
    volumes |= {trim: _corrected(level, source, key) for trim, key in level.series.items() if trim}
    if len(volumes) == 1:
        return None
    titles = [level.columns[key].title for trim, key in level.series.items() if trim]
    lettered = titles and all((found := trim_in(title, 1.0, bare=True)) and found.toward for title in titles)
    if not (lettered or level.source.trim_positive or booklet.keys.trim_positive):
        raise level.error('does not say which trim is positive. Add trim_positive = "stern" or "head".')
    if pipe is not None and (source.lcg is not None or level.has("lcg")):
        lcg = float(np.nanmedian(level["lcg"])) if source.lcg is None else source.lcg
        check_trim_sign(booklet, level, volumes, lcg, pipe)
    trims = sorted(volumes)
    rows = np.column_stack([np.maximum(volumes[trim], 0.0) for trim in trims])
    return grid_section([sounding, np.array(trims) / booklet.size.lpp], rows[..., None], smooth=False)


def _are_volumes(figures: Floats, capacity: float, least: float) -> bool:
    """Volumes rise from under the share `least` of their last to nearly the capacity; corrections do not."""
    if len(figures) < 2 or figures.min() < 0:
        return False
    return bool(figures[0] < least * figures[-1] and 0.5 * capacity < figures[-1] < 1.02 * capacity)


def _corrected(page: Page, source: SpaceSource, key: str) -> Floats:
    sounding, volume = page["sounding"], page["volume"]
    column = with_gaps_filled(sounding, page[key])
    way = source.trim_columns
    if way is None:
        level_is_one = 0.0 in page.series and np.array_equal(page[page.series[0.0]], volume)
        if not _are_volumes(column[np.isfinite(column)], volume[-1], 1.0 if level_is_one else 0.5):
            raise page.error(
                f"{page.name(key)} does not hold volumes. Say what it does hold: "
                'trim_columns = "volume-correction" or "level-correction".'
            )
        way = "volume"
    if way == "volume":
        return np.where(np.isnan(column), volume, column)
    if way == "volume-correction":
        return volume + np.nan_to_num(column)
    # The figures were read as volumes; they are levels, in the unit of the level unless `units` gives one.
    unit = source.units.get("correction", page.columns["sounding"].heading.unit or "m")
    factor = LENGTH.factor(unit)
    if factor is None:
        raise page.error(LENGTH.refusal(unit))
    change = np.nan_to_num(column) / (VOLUME.factor(page.columns[key].heading.unit) or 1.0) * factor
    if np.abs(change).max() > sounding[-1]:
        raise page.error(
            f'{page.name(key)} corrects by more than the tank is deep. Add units = {{ correction = "mm" }}.'
        )
    by_ullage = page.columns["sounding"].heading.key == "ullage"
    return np.interp(sounding + (-change if by_ullage else change), sounding, volume)
