"""Refuses a ship that cannot be, and warns of one that is unlikely."""

from hull_tables.context import BuildContext
from hull_tables.plausibility.fittings import check_fittings
from hull_tables.plausibility.form import check_form, check_lightship
from hull_tables.plausibility.limits import check_limits
from hull_tables.plausibility.names import Named, check_names, named_in_ship_file
from hull_tables.plausibility.review import Review
from hull_tables.shapes import Hull

__all__ = ["check_ship", "check_spaces"]


def check_ship(context: BuildContext, hull: Hull | None = None) -> None:
    """Raises one InputError that names every fault. A booklet ship has no `hull`."""
    review = Review(context, hull)
    for doubt in hull.doubts if hull else ():
        review.warn(doubt)
    check_form(review)
    check_lightship(review)
    check_fittings(review)
    check_names(review, named_in_ship_file(review))
    check_limits(review)
    review.close()


def check_spaces(context: BuildContext) -> None:
    """Once the spaces are tabulated: those whose place comes from a table, a mesh or the hull's own file."""
    review, named = Review(context, None), []
    boxed = {it.name for it in context.keys.spaces if it.all_boxes}
    for entry in context.particulars["spaces"]:
        if entry["name"] not in boxed:
            aft, fore, port, starboard = entry["bounds"][:4]
            kind = "tank" if entry["tank"] else "hold"
            named.append(Named(kind, entry["name"], (aft + fore) / 2, (port + starboard) / 2))
    check_names(review, named, refuse=False)
    review.close()
