"""Whatever is done to a hull file, the answer is a closed solid of about the right size, or an InputError."""

import re

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from hull_tables.shapes.solids import to_solid
from hull_tables.shapes.triangles import bounds
from onboard.errors import InputError
from tests.hull_tables.shapes import forms
from tests.support.sweeps import examples

OFFSETS = """# All in m
station,x,keel_z,1,2,3,deck_y,deck_z
0,0,1.5,-,2,3,4,5.2
1,10,0,3,4,4.5,5,5
2,30,0,4.5,5,5,5,5
3,50,2.5,-,-,0.2,1,5.5
"""
SEEDS = {
    "waterlines.csv": (OFFSETS, forms.BARGE),
    "bare.csv": ("x,0,2,5\n0,3,4,5\n25,4,5,5\n50,0,1,2\n", forms.BARGE),
    "lines.csv": (forms.LINES, forms.LINES_SIZE),
    "points.txt": (forms.POINTS, forms.BARGE),
    "hull.gf": (forms.GHS, forms.GHS_SIZE),
    "hull.stl": (forms.text_stl(forms.launch()), forms.BARGE),
}
WORDS = [
    "",
    "0",
    "-0",
    "1",
    "2",
    "5",
    "-1",
    "-5",
    "0.001",
    "1e-300",
    "1e300",
    "99999",
    "nan",
    "inf",
    "-",
    "x",
    "z",
]
WORDS += [
    "\n",
    ",",
    ";",
    '"',
    "#",
    "*",
    "**",
    "***",
    "*CRT",
    "1-2-3",
    "keel",
    "chine_y",
    "heights",
    "mm",
    "²",
]
EDITS = st.lists(
    st.tuples(st.integers(0, 2000), st.sampled_from(WORDS) | st.text(max_size=3)), min_size=1, max_size=5
)
QUICK = settings(
    max_examples=examples(150), deadline=None, derandomize=True, suppress_health_check=list(HealthCheck)
)

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def sound_or_refused(folder, content, size, name):
    try:
        triangles = forms.hull_from(folder, content, size, name).triangles
    except InputError as error:
        assert name in str(error)
        return
    assert to_solid(triangles).volume() > 0
    assert np.all(np.ptp(bounds(triangles), axis=0) < np.multiply(size[:3], (1.51, 1.26, 4.01)))


@pytest.mark.parametrize("name", SEEDS)
@QUICK
@given(edits=EDITS, lost_line=st.none() | st.integers(0, 200))
def test_edited_files(tmp_path, name, edits, lost_line):
    text, size = SEEDS[name]
    lines = text.split("\n")
    if lost_line is not None:
        del lines[lost_line % len(lines)]
    words = re.split(r"([,\n ])", "\n".join(lines))
    for place, word in edits:
        words[2 * place % (len(words) + 1)] = word
    sound_or_refused(tmp_path, "".join(words), size, name)


@pytest.mark.parametrize("name", ["a.csv", "a.gf", "a.stl", "a.obj", "a.ply"])
@settings(QUICK, max_examples=examples(30))
@given(content=st.binary(max_size=300))
def test_rubbish(tmp_path, name, content):
    with pytest.raises(InputError):
        forms.hull_from(tmp_path, content, forms.BARGE, name)
