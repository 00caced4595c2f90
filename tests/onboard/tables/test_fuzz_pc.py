import hashlib
import struct

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from onboard import InputError, Ship
from tests.support.sweeps import examples
from tests.support.tables import tables

fuzz = settings(max_examples=examples(300), deadline=None, derandomize=True)
edits = st.lists(
    st.tuples(st.floats(0, 1, exclude_max=True), st.sampled_from(b'019-.,:"[]{}e\0\xff')),
    min_size=1,
    max_size=3,
)


@pytest.fixture(scope="module")
def good():
    return tables("pontoon").read_bytes()


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz") / "ship.tables"


def edited(content, start, size, changes):
    content = bytearray(content)
    for share, byte in changes:
        at = start + int(share * size)
        content[at] = byte if byte != content[at] else byte ^ 1
    return bytes(content)


@fuzz
@given(changes=edits)
def test_any_edit_is_refused(good, path, changes):
    path.write_bytes(edited(good, 0, len(good), changes[:1]))
    with pytest.raises(InputError, match="damaged"):
        Ship.open(path)


@pytest.mark.parametrize("part", ["header", "directory", "ship", "hull", "hull/starboard", "hull/km"])
@fuzz
@given(changes=edits)
def test_an_edit_under_a_right_checksum_is_refused_or_opens(good, path, part, changes):
    file = Ship.open(tables("pontoon")).tables
    places = {"header": (8, 16), "directory": (24, struct.unpack_from("<I", good, 12)[0])}
    start, size = places.get(part) or (file.offset(part), 8 if "/" in part else len(file.section(part)))
    body = edited(good, start, size, changes)[:-32]
    path.write_bytes(body + hashlib.sha256(body).digest())
    try:
        opened = Ship.open(path)
    except InputError as error:
        assert error.file == path
    else:
        assert opened.tables.names()
