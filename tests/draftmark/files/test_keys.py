from typing import Literal

import pytest

from draftmark.files.toml import Box, Keys, Positive, read_keys
from onboard.errors import InputError


class Source(Keys):
    file: str
    sheet: str | None = None


class Tank(Keys):
    name: str
    density: Positive = 1.0
    box: Box | None = None
    table: str | Source | None = None


class Vessel(Keys):
    name: str
    summer_draft: float
    mesh: str = "hulls/new.stl"
    bilge: Literal["sharp", "round"] = "sharp"
    half: bool = True
    tank: tuple[Tank, ...] = ()


GOOD = 'name = "Köln"\nsummer_draft = 3.5\n'


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "ship.toml").write_bytes(text.encode(encoding))
    return read_keys(tmp_path / "ship.toml", Vessel)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        'NAME = "Köln"\r\nSummer-Draft = 3.5\r\nBilge = "SHARP"\r\nhalf = True',
        "name\xa0= “Köln”\nsummer_draft = 3,5  # m",
        GOOD + r'mesh = "hulls\new.stl"',
        GOOD + r'mesh = "hulls\\new.stl"',
        GOOD + r"mesh = 'hulls\new.stl'",
    ],
)
def test_keys_as_people_type_them(tmp_path, text, encoding):
    assert read(tmp_path, text, encoding) == Vessel(name="Köln", summer_draft=3.5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            'name = "A"\nsumer_draft = 3',
            'line 2, sumer_draft: there is no such key here. Did you mean "summer_draft"?',
        ),
        ('name = "A"', 'the key "summer_draft" is missing'),
        ('name = "A"\nsummer_draft = nan', "line 2, summer_draft: nan is not a number"),
        ('name = "A"\nsummer_draft = true', "true is not a number"),
        ('name = "A"\nsummer_draft = 3,500', 'line 2: "3,500" could mean 3500 or 3.5'),
        ('name = "A"\nsummer_draft = 3.5 m', "line 2: a number is followed by text"),
        ("name = A", "line 1: text needs quotation marks"),
        (GOOD + 'Name = "B"', "given twice"),
        (GOOD + 'bilge = "flat"', "'sharp' or 'round'"),
        (GOOD + '[tank]\nname = "A"', "[[name]]"),
        (GOOD + '[[tank]]\nname = "A"\n[[tank]]\nname = "B"\ndensity = -1', 'line 7, tank "B".density: -1'),
        (GOOD + '[[tank]]\nname = "A"\nbox = [0, 2,5, 0, 1, 0, 1]', "A decimal comma counts as two"),
        (GOOD + '[[tank]]\nname = "A"\nbox = [2, 0, 0, 1, 0, 1]', "x runs from 2 to 0"),
        (GOOD + '[[tank]]\nname = "A"\ntable = {file = "a", shet = "b"}', 'Did you mean "sheet"'),
        (GOOD + '[[tank]]\nname = "A"\ntable = {sheet = "b"}', 'the key "file" is missing'),
        ("a = " + "[" * 5000, "too many nested brackets"),
    ],
)
def test_one_message_names_the_place_and_the_remedy(tmp_path, text, message):
    with pytest.raises(InputError) as refusal:
        read(tmp_path, text)
    assert "ship.toml" in str(refusal.value)
    assert message in str(refusal.value)
