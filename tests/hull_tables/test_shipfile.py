import pytest

from draftmark.files.toml import read_keys
from hull_tables.ship_file.ship import ShipFile
from onboard import InputError
from tests.support.tables import ship_file


def barge_with(tmp_path, old, new):
    path = tmp_path / "ship.toml"
    path.write_text(ship_file("barge").read_text().replace(old, new, 1), encoding="utf-8")
    return read_keys(path, ShipFile)


def test_a_pasted_name_keeps_its_letters(tmp_path):
    assert barge_with(tmp_path, "Box barge", "Ægir\xa0II 👩\u200d✈").name == "Ægir II 👩\u200d✈"
    assert barge_with(tmp_path, "Box barge", "Box\\u001b[2J").name == "Box"


@pytest.mark.parametrize("kind", ["Ballast.", "water ballast", "ＢＡＬＬＡＳＴ"])
def test_ballast_is_known_however_it_is_written(tmp_path, kind):
    assert barge_with(tmp_path, '"ballast"', f'"{kind}"').tank[0].kind == "ballast"


@pytest.mark.parametrize(("kind", "meant"), [("balast", "ballast"), ("carrgo", "cargo")])
def test_a_slip_in_a_kind_that_has_a_meaning_is_refused(tmp_path, kind, meant):
    with pytest.raises(InputError, match=f'close to "{meant}"'):
        barge_with(tmp_path, '"ballast"', f'"{kind}"')
