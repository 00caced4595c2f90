"""The trim corrections of a tank's table, as volumes against sounding and trim."""

import numpy as np

from hull_tables.booklet.hydrostatics import between
from hull_tables.booklet.keys import SpaceSource
from hull_tables.booklet.signs import check_trim_sign
from hull_tables.booklet.study import Page, Study
from hull_tables.booklet.titles import trim_in
from hull_tables.encoding import grid_section
from hull_tables.geometry.solid import Floats
from hull_tables.reading.units import LENGTH, VOLUME


def even_keel_volumes(page: Page, source: SpaceSource) -> None:
    """A table with a volume for each trim, and no other, has its even-keel volumes among them."""
    if page.has("volume"):
        return
    if 0.0 not in page.series or source.trim_columns not in (None, "volume"):
        raise page.error('has no volumes on an even keel. Add a column "volume", or one for a trim of 0.')
    key = page.series[0.0]
    page.values["volume"], page.columns = page[key], page.columns | {"volume": page.columns[key]}


def trimmed_section(
    study: Study, pages: list[Page], level: Page, source: SpaceSource, pipe: float | None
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
    if not (lettered or level.source.trim_positive or study.keys.trim_positive):
        raise level.error('does not say which trim is positive. Add trim_positive = "stern" or "head".')
    if pipe is not None and (source.lcg is not None or level.has("lcg")):
        lcg = float(np.nanmedian(level["lcg"])) if source.lcg is None else source.lcg
        check_trim_sign(study, level, volumes, lcg, pipe)
    trims = sorted(volumes)
    rows = np.column_stack([np.maximum(volumes[trim], 0.0) for trim in trims])
    return grid_section([sounding, np.array(trims) / study.size.lpp], rows[..., None], smooth=False)


def _are_volumes(figures: Floats, capacity: float, least: float) -> bool:
    """Volumes rise from under the share `least` of their last to nearly the capacity; corrections do not."""
    if len(figures) < 2 or figures.min() < 0:
        return False
    return bool(figures[0] < least * figures[-1] and 0.5 * capacity < figures[-1] < 1.02 * capacity)


def _corrected(page: Page, source: SpaceSource, key: str) -> Floats:
    sounding, volume = page["sounding"], page["volume"]
    column = between(sounding, page[key])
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
