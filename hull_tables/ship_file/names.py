"""Names in a ship file: what one may hold, when two are the same, and which side of the ship one gives."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import AfterValidator, Field

from onboard.wording import name_key

_SIDE = re.compile(
    r"(?<![^\W\d_])(?:(?P<port>port(?:side)?|ps)|starboard|stbd?|sb)(?![^\W\d_])"
    r"|(?<![^\W\d_])(?<![a-z]['’.])(?:(?P<p>p)|s)(?=\W*$|\)|(?<=\d.) |(?<=\d .) )"
)
_BOTH_SIDES = re.compile(r"\bp ?(?:[/&+]|and) ?s\b|\bs ?(?:[/&+]|and) ?p\b")
_HOLE = re.compile(r"\b(?:freeing|side|cargo|pilot|bunker|air|exhaust|wash) port\b|\bport ?(?:light|hole)")


def _not_empty(name: str) -> str:
    if not name.strip():
        raise ValueError("a name is empty. Give one.")
    return name.strip()


def printable(text: str) -> str:
    if not text.isprintable():
        raise ValueError("the text holds a control character. Use plain text on one line.")
    return text.strip()


Name = Annotated[str, Field(max_length=80), AfterValidator(_not_empty)]


def as_list(given: Any) -> Any:
    """For a key that takes one value or several."""
    return given if isinstance(given, list | tuple) else [given]


def repeated_name(names: Sequence[str]) -> str | None:
    """The first name that another equals, apart from letter case and spaces."""
    counts = Counter(map(name_key, names))
    return next((name for name in names if counts[name_key(name)] > 1), None)


def side_in_name(name: str) -> str | None:
    """The side is "port" for "DB 2 P", "WB2P" or "Port wing tank". None if the name gives no side, or both."""
    text = name.casefold().replace("_", " ")
    found = list(_SIDE.finditer(text))
    if len(found) == 1 and found[0][0] == "port" and _HOLE.search(text):
        return None
    sides = {"port" if it["port"] or it["p"] else "starboard" for it in found}
    return sides.pop() if len(sides) == 1 and not _BOTH_SIDES.search(text) else None
