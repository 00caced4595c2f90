"""Words for people: figures with their side or end, and names matched against the ship's own."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable


# Figures as people read them: never a bare sign.

NOT_KNOWN = "not known"


def side_name(sign: float) -> str:
    return "starboard" if sign > 0 else "port"


def trim_words(trim: "float | None") -> str:
    if trim is None:
        return NOT_KNOWN
    if abs(trim) < 0.005:
        return "even keel"
    end = "stern" if trim > 0 else "head"
    return f"{abs(trim):.2f} m by the {end}"


def heel_words(heel: "float | None") -> str:
    if heel is None:
        return NOT_KNOWN
    return "upright" if abs(heel) < 0.05 else f"{abs(heel):.1f}° to {side_name(heel)}"


def offset_words(y: float) -> str:
    return "on the centreline" if abs(y) < 0.0005 else f"{abs(y):.3f} m to {side_name(y)}"


# Matching the names that people type against the ship's own.

_SAME_WORDS = {
    "no": "", "nr": "", "tank": "", "tk": "", "port": "p", "ps": "p", "starboard": "s", "stbd": "s", "stb": "s",
    "sb": "s", "centre": "c", "center": "c",
}  # fmt: skip


def name_key(name: str) -> str:
    """Names with the same key are the same name: case, spaces and underscores do not count."""
    return "".join(name.lower().replace("_", " ").split())


def _pairs(name: str) -> "set[str]":
    text = f" {name_key(name)} "
    return {text[i : i + 2] for i in range(len(text) - 1)} | set(text.strip())


def suggestion(name: str, known: "Iterable[str]") -> str:
    """A sentence, with a leading space, that offers the likeliest of the known names; or nothing."""
    typed = _pairs(name)
    best, likeliest = 0.5, ""
    for candidate in known:
        pairs = _pairs(candidate)
        likeness = 2 * len(typed & pairs) / (len(typed) + len(pairs))
        if likeness > best:
            best, likeliest = likeness, candidate
    return f' Did you mean "{likeliest}"?' if likeliest else ""


def plain_words(name: str) -> "tuple[str, str]":
    """A name's letters and digits alone; and its words in one order and spelling, less "No" and "tank".

    "No.1 WB tank (port)" and "WB 1 P" have the same second form.
    """
    words = []
    for part in name.lower().split():
        words += [part] if part.isalpha() or part.isdigit() else _letters_and_digits(part)
    telling = [_SAME_WORDS.get(word, word.lstrip("0")) for word in words]
    return "".join(words), " ".join(sorted([word for word in telling if word]))


def _letters_and_digits(text: str) -> "list[str]":
    """Each run of letters, and each run of digits."""
    runs, kind = [], 0
    for sign in text:
        was, kind = kind, 1 if sign.isdigit() else 2 if sign.isalpha() or sign > "\u00bf" else 0
        if kind and kind != was:
            runs.append("")
        if kind:
            runs[-1] += sign
    return runs


def tokens(name: str) -> "list[str]":
    """A name's words, figures and signs in their order, in lower case. A figure may have one decimal mark."""
    found, kind = [""], 0
    text = name.lower()
    for k, sign in enumerate(text):
        was, kind = kind, 1 if "0" <= sign <= "9" else 2 if sign.isalpha() else 0
        if was == 1 and sign in ".," and "0" <= text[k + 1 : k + 2] <= "9" and "." not in found[-1]:
            sign, kind = ".", 1
        if kind and kind == was:
            found[-1] += sign
        elif kind or sign in "×*@":
            found.append(sign)
    return found[1:]


def one_slip_apart(a: str, b: str) -> bool:
    """Whether one character changed, added or dropped, or two neighbours swapped, makes one of the other."""
    if abs(len(a) - len(b)) > 1 or a == b:
        return False
    same = 0
    while a[same : same + 1] == b[same : same + 1]:
        same += 1
    a, b = a[same:], b[same:]
    return a[1:] in (b, b[1:]) or a == b[1:] or a[1:2] + a[:1] + a[2:] == b
