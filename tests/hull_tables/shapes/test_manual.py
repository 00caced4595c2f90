"""The tables that docs/hulls.md shows can be read."""

import re

import numpy as np
from pytest import approx

from hull_tables.shapes import Size
from hull_tables.shapes.triangles import bounds
from tests.hull_tables.shapes.forms import LINES_SIZE, hull_from
from tests.support.data import ROOT


def test_the_tables_in_the_manual(tmp_path):
    ship, boat = re.findall(r"```csv\n(.*?)```", (ROOT / "docs/hulls.md").read_text("utf-8"), re.DOTALL)
    assert np.ravel(bounds(hull_from(tmp_path, ship, Size(30, 8, 4)).triangles)) == approx(
        [0, -4, 0, 30, 4, 4.6]
    )
    assert bounds(hull_from(tmp_path, boat, LINES_SIZE).triangles)[1] / 0.0254 == approx([120, 24, 26])
