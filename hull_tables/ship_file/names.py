"""The side of the ship that the name of a tank, an opening or a mark gives."""

import re

_SIDE = re.compile(
    r"(?<![^\W\d_])(?:(?P<port>port(?:side)?|ps)|starboard|stbd?|sb)(?![^\W\d_])"
    r"|(?<![^\W\d_])(?<![a-z]['’.])(?:(?P<p>p)|s)(?=\W*$|\)|(?<=\d.) |(?<=\d .) )"
)
_BOTH_SIDES = re.compile(r"\bp ?(?:[/&+]|and) ?s\b|\bs ?(?:[/&+]|and) ?p\b")
_HOLE = re.compile(r"\b(?:freeing|side|cargo|pilot|bunker|air|exhaust|wash) port\b|\bport ?(?:light|hole)")


def side_in_name(name: str) -> str | None:
    """ "port" for "DB 2 P", "WB2P" or "Port wing tank". None if the name gives no side, or both."""
    text = name.casefold().replace("_", " ")
    found = list(_SIDE.finditer(text))
    if len(found) == 1 and found[0][0] == "port" and _HOLE.search(text):
        return None
    sides = {"port" if it["port"] or it["p"] else "starboard" for it in found}
    return sides.pop() if len(sides) == 1 and not _BOTH_SIDES.search(text) else None
