"""A table's origin and signs: declared for it, or written in it, or declared for the booklet, in that order."""

from collections.abc import Sequence

from hull_tables.booklet.keys import Source
from hull_tables.booklet.study import Study
from hull_tables.reading.axes import origin_x, signed
from hull_tables.reading.headings import Heading
from hull_tables.reading.tables import Column, Reading
from onboard.errors import InputError

_TRIM_WAYS = {"stern": "aft", "head": "forward"}
_ORIGIN_NAMES = {"ap": "the aft perpendicular", "fp": "the forward perpendicular", "midships": "midships"}


def trim_by_stern(study: Study, source: Source, reading: Reading, heading: Heading | None = None) -> float:
    written = heading.positive if heading and heading.positive in ("aft", "forward") else None
    positive = (
        _TRIM_WAYS.get(source.trim_positive or "")
        or written
        or _TRIM_WAYS[study.keys.trim_positive or "stern"]
    )
    return round(-signed(reading, positive), 6) + 0.0


def is_unsigned(
    study: Study, source: Source, column: Column, axis: str, readings: Sequence[Reading | None]
) -> bool:
    """Whether a column is from midships or the centreline, and nothing says which way is positive."""
    origins = (source.x_origin, column.heading.origin, study.keys.x_origin, "ap")
    origin = next(it for it in origins if it is not None)
    central = axis == "y" or abs(origin_x(origin, study.size.lpp) / study.size.lpp - 0.5) < 0.1
    given = any(getattr(keys, f"{axis}_positive") for keys in (source, study.keys)) or column.heading.positive
    return central and not given and not any(it.toward for it in readings if it)


def positions(
    study: Study, source: Source, column: Column, axis: str, readings: Sequence[Reading | None]
) -> tuple[list[float | None], str]:
    """A column of x or y in the project's axes, and in words how it was taken."""
    heading = column.heading
    lettered = any(it.toward for it in readings if it)
    ways = ("starboard", "port") if axis == "y" else ("forward", "aft")
    own, common = (getattr(keys, f"{axis}_positive") for keys in (source, study.keys))
    positive = own or (heading.positive if heading.positive in ways else None) or common
    bare = [it for it in readings if it and it.value and not it.toward]
    if lettered and bare and not positive:
        raise InputError(
            f"{column} has letters for the direction, but {bare[0].value:g} has none. "
            f'Add the letter, or say what a plain figure means with {axis}_positive = "{ways[0]}".'
        )
    origin: str | float = 0.0
    said = "by letters" if lettered else f"positive {'to ' * (axis == 'y')}{positive or ways[0]}"
    if axis == "x":
        choices = (source.x_origin, heading.origin, study.keys.x_origin, "midships" if lettered else "ap")
        origin = next(it for it in choices if it is not None)
        if origin == "fp" and not (positive or lettered):
            raise InputError(
                f'{column} is from the forward perpendicular. Add x_positive = "aft" or "forward".'
            )
        said = f"from {_ORIGIN_NAMES[origin] if isinstance(origin, str) else f'x {origin:g} m'}, {said}"
    start = origin_x(origin, study.size.lpp)
    return [start + signed(it, positive or ways[0]) if it else None for it in readings], said
