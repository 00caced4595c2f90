"""Finds a reading in a maker's own NMEA sentence, by a pattern such as `$PXYZ,FWD,{any},{value},{valid=A}`."""

ANY = "{any}"
VALUE = "{value}"
VALID = "{valid="


def reading(pattern: str, fields: "list[str]") -> "str | None":
    """The reading's text. It is empty if the sentence holds no valid one, and None if it is another's."""
    text, valid = "", True
    for i, wanted in enumerate(pattern[1:].split(",")):
        field = fields[i].strip() if i < len(fields) else ""
        if VALUE in wanted:
            before, after = wanted.split(VALUE)
            if field and not field.startswith(before):
                return None
            if field.endswith(after):
                text = field[len(before) : len(field) - len(after)].strip()
        elif wanted.startswith(VALID):
            valid = valid and field in wanted[len(VALID) : -1].split("|")
        elif wanted not in (ANY, field):
            return None
    return text if valid else ""
