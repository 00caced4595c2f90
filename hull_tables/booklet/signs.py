"""Holds the signs that a sheet leaves unsaid, or says wrongly, against what is known of the ship."""

import re

import numpy as np

from hull_tables.booklet.keys import SpaceSource
from hull_tables.booklet.study import Page, Study
from hull_tables.geometry.solid import Floats

_TELLING = 0.002  # of Lpp
_SIDE_IN_NAME = re.compile(r"(?:^|[\W\d_])(?:(?P<port>p|ps|port)|s|sb|stbd?|starboard)\W*$", re.IGNORECASE)
_SAY_WHICH = 'Say which way is positive, with x_positive = "aft" or "forward".'


def check_x_sign(study: Study, pages: list[Page]) -> None:
    """From midships, many booklets count aft as positive. With a known sign of trim, LCB's movement tells.

    Otherwise the hull's form does: a stern is fuller than a bow near the load waterline, so LCF moves aft as
    the ship sinks, and lies aft of LCB.
    """
    page = min(pages, key=lambda it: abs(it.trim))
    if "lcb" not in page.unsigned or (len(pages) > 1 and all(it.trim_signed or not it.trim for it in pages)):
        return
    lpp, draft = study.size.lpp, min(study.size.draft or study.size.depth, page["draft"][-1])
    lcb, lcf, lighter = (
        float(np.interp(at, page["draft"], page[key]))
        for key, at in (("lcb", draft), ("lcf", draft), ("lcf", 0.6 * draft))
    )
    bml = np.nan_to_num(np.interp(draft, page["draft"], page["inertia_l"] / page["volume"]))
    forward = 2 * lcf - lighter - (lcb + bml * page.trim / lpp)
    if forward > _TELLING * lpp:
        raise page.error(
            f"{page.name('lcb')} is from midships, and its sign is not given. If plus is forward, the "
            f"loaded ship is fuller forward than aft, which is rare. {_SAY_WHICH}"
        )
    if (
        forward > -_TELLING * lpp
        and len(pages) == 1
        and np.nanmax(np.abs(page["lcb"] - lpp / 2)) > 1e-3 * lpp
    ):
        study.warnings.append(
            "The hydrostatics do not say which way from midships is positive, and forward is taken. "
            "Confirm it with x_positive in the ship file."
        )


def check_sides(study: Study, page: Page, source: SpaceSource, name: str) -> None:
    """A space's centre, where its table gives no sign for it."""
    if "lcg" in page.unsigned and study.counts_aft and source.lcg is None:
        lcg = float(np.nanmedian(page["lcg"]))
        if source.aft is None and abs(lcg - study.size.lpp / 2) > _TELLING * study.size.lpp:
            raise page.error(
                f"{page.name('lcg')} gives no sign, and the hydrostatics count aft. {_SAY_WHICH}"
            )
    side = _SIDE_IN_NAME.search(name)
    if side and "tcg" in page.unsigned and source.tcg is None and page.has("tcg"):
        to_starboard = float(np.nanmedian(page["tcg"]))
        if (to_starboard if side["port"] else -to_starboard) > 0.02 * study.size.breadth:
            raise page.error(
                f'{page.name("tcg")} puts "{name}" to {"starboard" if side["port"] else "port"}, against its name. '
                'Say which side is positive in this table, with y_positive = "port" or "starboard".'
            )


def check_trim_sign(study: Study, level: Page, volumes: dict[float, Floats], lcg: float, pipe: float) -> None:
    """By the stern, liquid runs to a pipe aft of its centre: the same sounding then means less of it."""
    trims, sounding = sorted(volumes), level["sounding"]
    area = np.gradient(level["volume"], sounding)
    expected = float(np.sum(area)) * (pipe - lcg) / study.size.lpp * (trims[-1] - trims[0])
    found = float(np.sum(volumes[trims[-1]] - volumes[trims[0]]))
    # Soundings nearer the middle than this may gain or lose, as the tank's shape has it.
    if abs(pipe - lcg) > 0.1 * np.sqrt(area.max()) and found / expected < -0.25:
        raise level.error(
            f"by the stern it gives {'more' if found > 0 else 'less'} volume at the same sounding, which cannot "
            f"be with the pipe at x {pipe:g} m, {'aft' if pipe < lcg else 'forward'} of the centre. If this "
            "table counts trim the other way, give it its own trim_positive; if not, correct sounding_at."
        )
