"""The limits that a booklet's sheets state in a heading or in words, and that no key of the ship file takes."""

import re
from collections.abc import Iterator
from pathlib import Path

from draftmark.files.sheets import Row
from draftmark.files.units import words
from hull_tables.booklet.usage import SheetUsage, unwanted_hint
from hull_tables.ship_file.booklet import BookletKeys

_BOUND = r"max(?:imum)?|min(?:imum)?|least|limit\w*|allow(?:able|ed)|permi(?:ssible|tted)|req(?:uired|d)?|crit(?:ical)?"
_HEIGHTS = {"limiting_kg": r"kg[fc]?|vcg|zg", "least_gm": r"g[o0]?m[tfco0]?|metacentric height"}
_DAMAGE = re.compile(r"\b(?:dam(?:aged?)?|dmg|subdivision|solas|probabilistic)\b")
_FLOODING = re.compile(r"\b(?:down ?)?flood(?:ing)?\b|заливания|^[θφ] ?f\b")
_ORDER = re.compile(
    r"\b(?:must|shall|never|prohibited|forbidden|not (?:to )?(?:be|exceed|allowed|permitted))\b"
)
_BOUNDED = re.compile(
    rf"\b(?:{_BOUND}|exceed\w*|reduce\w*|increase\w*|at most|(?:less|more|greater) than)\b|[<>≤≥]|{_ORDER.pattern}"
)
_FIGURE = r"[-+]?\d+(?:[.,]\d+)?"
# These figures say for what a table holds.
_CIRCUMSTANCE = re.compile(
    rf"\b(?:trim\w*|density|sg|assumed (?:kg|vcg)|(?:at|for) (?:a )?dra(?:f|ugh)ts?|reg\w*|section|table|rev\w*|code)"
    rf"\b[^\d;]{{0,20}}{_FIGURE}(?:\.\d+)*(?: ?m\b)?(?: ?(?:to|and|-) ?{_FIGURE}(?: ?m\b)?)?"
    rf"|{_FIGURE} ?(?:t/m[3³]|m (?:by|trim|aft|fwd))"
)
_LENGTH = r"\d[.,]\d|\d ?(?:[cm]?m|ft)\b"
_TONNES = r"\d[ ,]?(?:t|mt|lt|tonnes?|tons?)\b"
_CRITERION = 'a [[criterion]] with quantity = "{}"'
# What a limit is of, the figure that it needs, and what would check it.
_SUBJECTS = (
    (rf"\b(?:{_HEIGHTS['least_gm']})\b", _LENGTH, f"least_gm, or {_CRITERION.format('gm')}"),
    (rf"(?<!\d )\b(?:{_HEIGHTS['limiting_kg']})\b", _LENGTH, f"limiting_kg, or {_CRITERION.format('kg')}"),
    (r"\b(?:shear|bending|hogging|sagging)\b", r"\d ?(?:t|kn)", "a [[readout]]"),
    (r"", r"\d[ ,]?t ?/ ?m[2²]", "max_load of the hold or deck"),
    (r"\b(?:load|loaded|cargo|weight|mass|hold)\b", _TONNES, "max_mass of the hold or deck"),
    (
        r"\b(?:min\w*|least|less than|forward|fwd|air)\b.*\bdra(?:f|ugh)t|dra(?:f|ugh)t (?:f|min)",
        _LENGTH,
        "[drafts]",
    ),
)
_MAX_DRAFT = re.compile(r"\bdra(?:f|ugh)t\b\D{0,30}(\d+(?:[.,]\d+)?) ?m\b")
_HEADER_WITHIN = 30  # rows
_MOST_WARNINGS = 5


def limit_key(heading: str, among_limits: bool = False) -> str | None:
    """The key of [booklet] that reads a column with this heading. `among_limits`, a bare KG or GM is one."""
    said = " ".join(words(re.sub(r"[(\[]kg[)\]]", "", heading[:200])))
    said = re.sub(r"\b(kg|gm|vcg)(?=max|min|req|lim)|\b(max|min)(?=kg|gm|vcg)", r"\1\2 ", said)
    if _FLOODING.search(said) and re.search(r"angle|deg|угол|^\S+$", said):
        return "flooding_angle"
    damage = _DAMAGE.search(said)
    if among_limits or damage or re.search(rf"\b(?:{_BOUND})\b", said):
        for key, names in _HEIGHTS.items():
            if re.search(rf"\b(?:{names})\b", said):
                return f"damage_{key}" if damage else key
    return None


def unchecked_limits(usage: SheetUsage, keys: BookletKeys | None, summer_draft: float | None) -> list[str]:
    """The standing warnings, once every table is read."""
    found: dict[str, str] = {}
    for sheet, rows, is_read in usage.wanted_rows():
        file = Path(str(sheet.file)).name
        for note in sheet.notes:
            if remedy := _remedy(note.text, summer_draft):
                place = ", ".join(filter(None, [file, sheet.place(), note.place]))
                found.setdefault(note.text, _warning(place, note.text, remedy, "Then delete the words."))
        for row in rows:
            for text, remedy in _limits_in(row, summer_draft, None if is_read else keys):
                hint = unwanted_hint(sheet.place(row) if is_read else sheet.place(), "When that is done")
                found.setdefault(text, _warning(f"{file}, {sheet.place(row)}", text, remedy, hint))
    warnings, more = list(found.values())[:_MOST_WARNINGS], len(found) - _MOST_WARNINGS
    return warnings + [f"The booklet's sheets state {more} more limits that are not checked."] * (more > 0)


def _warning(place: str, text: str, remedy: str, then: str) -> str:
    return f'{place}: "{text[:100]}" is a limit that is NOT CHECKED. {remedy} {then}'


def _limits_in(row: Row, summer_draft: float | None, keys: BookletKeys | None) -> Iterator[tuple[str, str]]:
    """Each limit's words and remedy. With `keys` the sheet is not read, so its headings are looked at too."""
    texts = row.texts()
    worded = [it for it in texts if len(it) > 4 and re.search(r"[^\W\d]{2}", it)]
    if not worded:
        return
    for text in worded if keys and row.number <= _HEADER_WITHIN and len(texts) > 1 else ():
        if (key := limit_key(text)) and not getattr(keys, key) and not re.search(r"\d[.,]\d", text):
            yield text, f"To check it, add {key} to [booklet]."
    for text in [", ".join(texts)] if len(texts) <= 3 else worded:
        if remedy := _remedy(text, summer_draft):
            yield text, remedy


def _remedy(text: str, summer_draft: float | None) -> str:
    """What would check the limit that these words state. Empty if they state none."""
    said = _CIRCUMSTANCE.sub(" ", text[:400].casefold())
    if not _BOUNDED.search(said):
        return ""
    for subject, figure, key in _SUBJECTS:
        if re.search(subject, said) and re.search(figure, said):
            return f"To check it, give it in the ship file as {key}."
    if draft := _MAX_DRAFT.search(said):
        lower = float(draft[1].replace(",", ".")) < (summer_draft or 0.0) - 0.005
        return "To check it, give it in the ship file as summer_draft." if lower else ""
    of_loading = re.search(r"\b(?:slack|full|filled|empty|pressed|ballast\w*|cargo|heel|list)\b", said)
    return "No key checks it, so check it by hand." if of_loading and _ORDER.search(said) else ""
