"""The side area above and below water, from the ship's profile or from a table."""

import numpy as np
from manifold3d import CrossSection

from draftmark.files.headings import Field
from draftmark.files.units import AREA, LENGTH
from hull_tables.arrays import Floats, single
from hull_tables.booklet.headings import ENTRY, along_ship
from hull_tables.booklet.layout import Kind
from hull_tables.booklet.pages import read_pages
from hull_tables.context import BuildContext
from hull_tables.encoding import grid_section
from hull_tables.geometry.sections import PlaneFigure, sections
from hull_tables.ship_file.booklet import Source
from onboard.errors import InputError

_FIELDS = {
    "draft": ENTRY["draft"],
    "area": Field(AREA, "area|windage area|wind area|lateral area|windage|av|av cs"),
    "height": Field(LENGTH, "height|vcg|z|centre above base|z av|z av cs", small=True),
    "lcg": along_ship("lcg|x|x av|x av cs"),
    "underwater_height": Field(LENGTH, "underwater height|underwater vcg|z cl sub", small=True),
}
_KIND = Kind(
    "windage", _FIELDS, (("draft",), ("area",), ("height",)), wants=(("lcg",), ("underwater_height",))
)
_SLOPES = np.array([-4, -1.5, -0.7, -0.35, -0.15, 0, 0.15, 0.35, 0.7, 1.5, 4])  # of depth / Lpp
_LEFT_OUT = 0.1  # of the hull's side: a profile that leaves out more is not the whole outline


def from_profile(context: BuildContext, profile: Floats) -> bytes:
    """Rows of area, its moments about the AP and the baseline, and the underwater area and its moment."""
    keys = context.keys
    outline = PlaneFigure.of_loops([np.array(it) for it in _side(context, profile).to_polygons()])
    whole = outline.whole + _rigging(context)
    drafts = single(np.linspace(0, 1.1, 45) * keys.depth)
    slopes = single(_SLOPES * keys.depth / keys.lpp)
    under = np.stack([outline.below(drafts + it * keys.lpp / 2, it) for it in slopes], axis=1)
    area, _, up = whole - outline.below(keys.summer_draft)
    context.notes.append(
        f"Windage at the summer draft: {area:.1f} m2, with its centre at z {up / area:.2f} m."
    )
    return grid_section(
        [drafts, slopes], np.concatenate([whole - under, under[..., ::2]], axis=-1), smooth=False
    )


def _rigging(context: BuildContext) -> Floats:
    """The area of rails, spars and rigging, at midships, and its moments."""
    rigging = context.keys.weather and context.keys.weather.rigging
    if not rigging:
        return np.zeros(3)
    if rigging.height <= context.keys.summer_draft:
        raise InputError(
            "the rigging's height is under water. Give it above the baseline.", place="[weather]"
        )
    return np.array([rigging.area * arm for arm in (1, context.keys.lpp / 2, rigging.height)])


def _side(context: BuildContext, profile: Floats) -> CrossSection:
    """The profile, with the hull's own side added where the profile is not the whole outline."""
    keys = context.keys
    (aft, bottom), (fore, top) = profile.min(axis=0), profile.max(axis=0)
    drawn = CrossSection.non_zero([profile])
    signed = abs(PlaneFigure.of_loops([profile]).whole[0])
    fault = ""
    if aft < -0.35 * keys.lpp or fore > 1.5 * keys.lpp or fore <= 0 or top > 10 * (keys.depth + keys.breadth):
        fault = f"runs from x {aft:g} to {fore:g} and up to z {top:g}, well outside the ship"
    elif top <= keys.summer_draft:
        fault = f"ends at z {top:g}, under water"
    elif signed <= 0 or abs(drawn.area() - signed) > 0.001 * signed:
        fault = "crosses itself or has no area"
    if fault:
        raise InputError(
            f"the profile {fault}. Give [x, z] points in order round the ship's side, in metres from the aft "
            "perpendicular and the baseline.",
            place="[weather]",
        )
    hull = CrossSection.non_zero([_hull_side(context)])
    left_out = (hull - drawn).area()
    if bottom > 0.05 * keys.summer_draft or left_out > _LEFT_OUT * hull.area():
        context.notes.append(
            f"The profile leaves out {left_out:.1f} m2 of the hull's side, which is added to it."
        )
        return drawn + hull
    if context.geometry and left_out > 0.01 * hull.area():
        context.notes.append(
            f"The profile is taken as given, though {left_out:.1f} m2 of the hull lies outside it."
        )
    return drawn


def _hull_side(context: BuildContext) -> Floats:
    if context.geometry is None:
        lpp, depth = context.keys.lpp, context.keys.depth
        return np.array([[0, 0], [lpp, 0], [lpp, depth], [0, depth]], float)
    solid = context.geometry.solid
    cuts = [it for it in sections(solid, np.linspace(solid.low[0], solid.high[0], 121)) if len(it.start)]
    keel, sheer = ([(it.x, pick([it.start[:, 1], it.end[:, 1]])) for it in cuts] for pick in (np.min, np.max))
    return np.array(keel + sheer[::-1])


def from_table(context: BuildContext, source: str | Source) -> bytes:
    """The same rows from a booklet's figures against draft, which stand for every trim."""
    booklet = context.open_booklet()
    page, *others = read_pages(booklet, source, _KIND)
    context.notes += booklet.notes
    if others:
        raise page.error("gives the windage at several trims. Keep the table for an even keel.")
    page.keep(np.argsort(page["draft"]).tolist())
    drafts, area, height = single(page["draft"]), page["area"], page["height"]
    under = page["underwater_height"] if page.has("underwater_height") else drafts / 2
    faults = (
        (~np.isfinite(drafts + area + height + under), "a figure is missing. Fill it in."),
        (np.diff(drafts, prepend=-np.inf) <= 0, "this draft appears twice. Keep one row."),
        (
            (area <= 0) | (np.diff(area, prepend=np.inf) > 0),
            "the area does not get smaller as the draft increases. Check it.",
        ),
        # A centre given above the waterline would move against the draft, and understate the lever.
        (
            (height <= drafts) | (np.diff(height, prepend=-np.inf) < -0.01),
            "the windage's centre is under water, or gets lower as the draft increases. Give it above the baseline.",
        ),
        (
            (under < 0) | (under > drafts),
            "the underwater centre is not under water. Give it above the baseline.",
        ),
    )
    for wrong, fault in faults:
        if wrong.any():
            raise page.error(fault, int(wrong.argmax()))
    wet = context.keys.lpp * drafts
    rows = np.stack([area, area * page["lcg"], area * height, wet, wet * under], axis=-1)
    rows[:, :3] += _rigging(context)
    return grid_section([drafts, [0.0]], rows[:, None], smooth=False)
