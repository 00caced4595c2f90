"""Text files: read in whatever encoding they were saved, and written whole or not at all."""

import codecs
import contextlib
import os
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from onboard.errors import InputError

MAX_BYTES = 32 * 2**20
MAX_LINE = 100_000

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f]")
_INVISIBLE = re.compile("[\x00\x1a\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_COLOUR = re.compile("\x1b\\[[0-9;]*[A-Za-z]")
_FORMULA_LEADS = ("=", "+", "-", "@", "\t", "\r", "'")
_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)


def read_bytes(path: str | os.PathLike[str], limit: int = MAX_BYTES) -> bytes:
    """The file's content, refused if it is longer than `limit` bytes."""
    if os.path.isdir(path):
        raise InputError("is a folder. Name a file in it.", path)
    try:
        with open(path, "rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError("there is no such file. Check the name and the folder.", path) from None
    except OSError as error:
        raise InputError(
            f"cannot be read ({error.strerror}). Check the name and its permissions.", path
        ) from None
    except ValueError:
        raise InputError("is not a possible file name. Correct it.", repr(os.fspath(path))) from None
    if len(data) > limit:
        raise InputError(
            f"is larger than the limit of {limit / 2**20:g} MiB. Check that it is the right file.", path
        )
    return data


def read_text(path: str | os.PathLike[str], limit: int = MAX_BYTES) -> str:
    """The file's text, with no byte-order mark and with "\\n" between its lines."""
    try:
        return decode(read_bytes(path, limit))
    except InputError as error:
        raise error.at(path) from None


def decode(data: bytes, expected: Iterable[str] = ()) -> str:
    """Text from bytes. `expected` are words likely to be in it, which settle a doubtful code page."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _bare_utf16(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError("is cut short or damaged. Save it again, in UTF-8.") from None
        text = _decode_legacy(data, expected)
    if len(_CONTROL.findall(text[:4096])) > max(4, min(len(text), 4096) // 20) or "\0" * 64 in text:
        raise InputError("is not a text file, or is damaged. Save it as text in UTF-8.")
    text = _INVISIBLE.sub("", text).replace("\r\n", "\n").replace("\r", "\n")
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > MAX_LINE:
            raise InputError(
                f"is longer than the limit of {MAX_LINE} characters. Check that it is the right file.",
                place=f"line {number}",
            )
    return unicodedata.normalize("NFC", _FENCE.sub("", text))


def _bare_utf16(data: bytes) -> str | None:
    """UTF-16 without its mark shows by a zero in every other byte."""
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 2 and even.count(0) < len(even) / 10:
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and odd.count(0) < len(odd) / 10:
        return "utf-16-be"
    return None


def one_line(text: str) -> str:
    """A name or a cell without colour codes, control characters, or runs of white space."""
    if text.isascii() and text.isprintable() and "  " not in text:
        return text.strip()
    text = _CONTROL.sub("", _INVISIBLE.sub("", _COLOUR.sub("", text)))
    return unicodedata.normalize("NFC", " ".join(text.split()))


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Replace `path` by `data`. After a crash or a full disk the old file is still there, whole."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name}.{os.urandom(4).hex()}.part")
    try:
        if target.exists() and not (target.is_file() or target.is_dir()):
            target.write_bytes(data)  # a pipe or a device cannot be replaced
            return
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            draft.chmod(target.stat().st_mode & 0o777)
        os.replace(draft, target)
        _sync_folder(target.parent)
    except OSError as error:
        raise InputError(
            f"cannot be written ({error.strerror or error}). Check that the folder exists and the disk has space, "
            "and that no other program has the file open.",
            path,
        ) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _sync_folder(folder: Path) -> None:
    """Make a rename outlast a power cut. Windows cannot open a folder, and does not need to."""
    with contextlib.suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def as_csv_text(text: str) -> str:
    """A user's text for a CSV cell, with an apostrophe before what a spreadsheet would run as a formula."""
    return "'" + text if text.startswith(_FORMULA_LEADS) else text


def from_csv_text(cell: str) -> str:
    """Undo `as_csv_text`."""
    return cell[1:] if cell.startswith("'") and cell[1:].startswith(_FORMULA_LEADS) else cell


# Code pages, for text that is not Unicode.

_PAGES = ("cp1252", "cp1251", "cp1250", "cp1253", "cp1254", "cp1257", "cp949", "gbk", "cp932", "cp950")
_RARER_PAGES = ("cp850", "cp852", "cp866", "koi8-r", "mac-roman")
_SIGNS = "°²³·±µ×–—‘’“”«»…№€£§½¼¾\xa0"
_WORD = re.compile(rf"[^\x00-@\[-`{{-\x7f{_SIGNS}]+")
_STRAY = re.compile("[\udc80-\udcff]")
# Each script, and its commonest letters: they tell Cyrillic from Greek, which share their byte values.
_ALPHABETS = {
    "cp1251": (re.compile("[а-яёіїєґ]+"), "оеаинтсрвлкмдпу"),
    "cp1253": (re.compile("[ά-ώΐ]+"), "αοιετσνηυρπκμςάέίόή"),
}
_LATIN = {
    "cp1252": re.compile("[a-zß-öø-ÿœšž]+"),
    "cp1250": re.compile("[a-záäéíóöúüýôąćčďęěĺľłńňőřśšťůűźżžăâîşţđ]+"),
}
_IDEOGRAPHS = {
    "cp949": re.compile(rb"(?:[\x00-\x7f]|[\xa1\xb0-\xc8][\xa1-\xfe])+"),
    "gbk": re.compile(rb"(?:[\x00-\x7f]|[\xa1-\xa3\xb0-\xf7][\xa1-\xfe])+"),
    "cp932": re.compile(rb"(?:[\x00-\x7f]|[\x81-\x83\x88-\x9f][\x40-\xfc])+"),
}


def _decode_legacy(data: bytes, expected: Iterable[str]) -> str:
    """The likeliest reading of bytes that are not valid UTF-8. It decides how names are spelt, never a figure.

    A ship's file has only a few words that are not ASCII, too few for a general detector: of the 12 such files
    in the tests, charset-normalizer 3.5 reads 4 rightly, or 5 when held to these code pages.
    """
    mixed = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY.findall(mixed))
    if 2 * strays <= len(mixed) - len(mixed.encode("ascii", "ignore")):
        return _STRAY.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), mixed)
    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:500])[:50_000]
    names = [name.casefold() for name in expected if not name.isascii()]

    def score(page: str) -> tuple[int, float]:
        try:
            text = sample.decode(page)
        except UnicodeDecodeError:
            return -1, 0.0
        return sum(name in text.casefold() for name in names), _plausibility(page, sample, text)

    return data.decode(max(_PAGES + _RARER_PAGES, key=score), "replace")


def _plausibility(page: str, sample: bytes, text: str) -> float:
    """From 0 to 1: how much of the text that is not ASCII looks like words of the page's languages."""
    if page in _IDEOGRAPHS:
        return 0.7 if _IDEOGRAPHS[page].fullmatch(sample) else 0.0
    text = re.sub("[³¼¾£](?=[a-z])", "¿", text)  # Polish and Slovak letters, read as Western signs
    words = [word for word in _WORD.findall(text) if not word.isascii()]
    return sum(_word_score(page, word) for word in words) / len(words) if words else 1.0


def _word_score(page: str, word: str) -> float:
    lower = word.lower()
    if not (word.isupper() or word[1:] == lower[1:]):
        return 0.0
    if page in _LATIN and _LATIN[page].fullmatch(lower):
        return 1.0 if 3 * sum(letter.isascii() for letter in word) >= len(word) else 0.3
    if page in _ALPHABETS and _ALPHABETS[page][0].fullmatch(lower):
        return 0.6 + 0.4 * sum(letter in _ALPHABETS[page][1] for letter in lower) / len(lower)
    return 0.0
