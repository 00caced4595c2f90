import os

import pytest

from draftmark.files.text import (
    MAX_LINE,
    as_csv_text,
    decode,
    from_csv_text,
    one_line,
    read_text,
    write_whole,
)
from onboard.errors import InputError


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *[
            ("Köln Трюм", each)
            for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ],
        ("Brückenträger à côté, 5 m³, 30°", "cp1252"),
        ("Танк пресной воды; T, м", "cp1251"),
        ("δεξαμενή έρματος", "cp1253"),
        ("zbiornik środkowy, ładunek", "cp1250"),
        ("压载水舱", "gbk"),
        ("バラスト水", "cp932"),
        ("평형수 탱크", "cp949"),
        *[(each, "cp1252") for each in ("Köln", "Vol (m³)", "30°", "Bodega de popa, víveres")],
        ("Форпик", "cp1251"),
    ],
)
def test_every_encoding_gives_the_same_text(text, encoding):
    assert decode(f"name,mass\r\n{text},5\r\n".encode(encoding)) == f"name,mass\n{text},5\n"


def test_expected_names_settle_a_code_page():
    assert decode("Főtartály".encode("cp1250"), expected=["FŐTARTÁLY"]) == "Főtartály"
    assert decode("Форпик".encode("cp866"), expected=["Форпик"]) == "Форпик"


def test_one_legacy_byte_does_not_spoil_a_utf8_file():
    assert decode("Köln Düren ".encode() + "é".encode("cp1252")) == "Köln Düren é"


def test_names_lose_what_would_disturb_a_screen():
    assert one_line(" \x1b[31mWB\xa0 1\x1b[0m\x07\n") == "WB 1"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (bytes(range(256)) * 4, "not a text file"),
        (b"name,mass\n" * 900 + bytes(100), "damaged"),
        ("name".encode("utf-16")[:-1], "cut short"),
        (b"a\n" + b"1" * (MAX_LINE + 1), "line 2: is longer than the limit"),
        (b"1\n" * 2**19 + b"1", "larger than the limit of 1 MiB"),
    ],
    ids=["binary", "zeroed", "cut", "long", "large"],
)
def test_what_is_not_text_is_refused(tmp_path, content, message):
    (tmp_path / "a.csv").write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_text(tmp_path / "a.csv", 2**20)


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    with pytest.raises(InputError, match=r"gone\.csv: there is no such file"):
        read_text(tmp_path / "gone.csv")
    with pytest.raises(InputError, match="is a folder"):
        read_text(tmp_path)


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    write_whole(tmp_path / "a.csv", b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_whole(tmp_path / "a.csv", b"new")
    assert [(each.name, each.read_bytes()) for each in tmp_path.iterdir()] == [("a.csv", b"old")]


@pytest.mark.parametrize("text", ["=1+1", "+x", "-x", "@SUM(A1)", "'=1", "'tween deck"])
def test_text_never_starts_a_formula_and_reads_back(text):
    assert as_csv_text(text).startswith("'")
    assert from_csv_text(as_csv_text(text)) == text
