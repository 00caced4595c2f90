"""The margins that come with a booklet: its limit curves, and its suspect cells."""

import math

from onboard.margin import Criterion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.booklet.tables import Family
    from onboard.floating.stability import Floating
    from onboard.margin import Margin


LIMITS = (
    Criterion("booklet_kg", "Limiting KG", "Approved limit curve", "m"),
    Criterion("booklet_gm", "Minimum GM", "Approved limit curve", "m"),
    Criterion("booklet_damage_kg", "Limiting KG for damage", "Approved damage limit curve", "m"),
    Criterion("booklet_damage_gm", "Minimum GM for damage", "Approved damage limit curve", "m"),
)
TRIM_BAND = 0.005  # of Lpp: how far beyond its trims a set of limit curves still holds
_NO_KM = Criterion("booklet_km", "KM in the booklet", "Approved hydrostatics", "m")


def limit_margins(curves: "dict[str, Family]", floating: "Floating | None") -> "list[Margin]":
    found = [
        _limit_margin(criterion, curves[criterion.id], floating)
        for criterion in LIMITS
        if criterion.id in curves
    ]
    if floating and math.isnan(floating.km):
        found.append(_NO_KM.unknown("The booklet gives no KM at this draft."))
    return found


def limit_at(family: "Family", floating: "Floating", is_gm: bool) -> "float | None":
    lpp, upright = floating.ship.lpp, floating.upright
    trim = upright.slope * lpp
    if len(family.trims) > 1 and abs(trim - family.nearest(trim)) > TRIM_BAND * lpp:
        return None
    valid = family.valid_trims
    if valid and not valid[0] <= round(trim, 2) <= valid[1]:
        return None
    return family.stricter(upright.draft_at(lpp / 2), floating.loading.volume, trim, max if is_gm else min)


def _limit_margin(criterion: Criterion, family: "Family", floating: "Floating | None") -> "Margin":
    """KG and GM both allow for free surface."""
    if floating is None:
        return criterion.unknown("The condition is outside the tables.")
    is_gm = criterion.id.endswith("gm")
    limit = limit_at(family, floating, is_gm)
    if limit is None:
        return criterion.unknown("The limit curve does not cover this draft and trim.")
    if is_gm:
        return criterion.at_least(floating.gm, limit)
    kg = floating.vcg + floating.free_surface
    return criterion.at_most(kg, limit, scale=max(floating.km - limit, 0.15) if floating.km > 0 else 0)


# Cells of the booklet that the builder found suspect, where a condition uses them.

_DATA = Criterion("booklet_data", "Booklet figures in use", "Cross-check of the tables", "")
_MOST_NAMED = 3


def doubts_in_use(floating: "Floating") -> "list[tuple[str, bool]]":
    """A sentence for each, and whether it is serious enough to withhold a pass; the serious ones first."""
    ship, volume, upright = floating.ship, floating.loading.volume, floating.upright
    trim = upright.slope * ship.lpp
    held = {weight.space.index: weight.volume for weight in floating.loading.weights if weight.space}
    held[-1], held[-2] = volume, upright.draft_at(ship.lpp / 2)
    found = []
    for text, serious, key, low, high, least_trim, most_trim in ship.section("booklet/doubts"):
        if low < (held.get(key) or low) < high and least_trim < trim < most_trim:
            found.append((f"This condition uses a suspect figure: {text}", serious))
    return sorted(found, key=lambda it: not it[1])[:_MOST_NAMED]


def doubt_margins(floating: "Floating") -> "list[Margin]":
    return [_DATA.unknown(text) for text, serious in doubts_in_use(floating)[:1] if serious]
