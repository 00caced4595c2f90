import pytest
from pytest import approx

from hull_tables.shapes import Hull, cut_space, find_overlaps
from hull_tables.shapes.triangles import box_triangles, enclosed_volume
from hull_tables.ship_file.shapes import ShapeKeys
from onboard.errors import InputError
from tests.hull_tables.shapes.forms import binary_stl, hull_from, launch

HULL = Hull(launch())


def volume(folder, hull=HULL, **keys):
    return enclosed_volume(cut_space(ShapeKeys(**keys), folder, hull))


def test_a_box_is_cut_by_the_hull(tmp_path):
    assert volume(tmp_path, box=[10, 20, -9, 9, -1, 2]) == approx(10 * 10)
    assert volume(tmp_path, box=[40, 60, 0, 5, 0, 5]) == approx(200 / 3)


def test_boxes_count_what_they_share_once(tmp_path):
    assert volume(tmp_path, boxes=[[0, 10, 0, 2, 2, 4], [5, 15, 0, 2, 2, 4]]) == approx(15 * 4)


@pytest.mark.parametrize("box", [[60, 70, -5, 5, 0, 5], [0, 10, -5, 5, 5, 6], [0, 10, 4, 5, 0, 1]])
def test_a_space_outside_the_hull(tmp_path, box):
    with pytest.raises(InputError, match="wholly outside"):
        volume(tmp_path, box=box)


def test_a_tank_mesh_is_drawn_like_the_hull_unless_it_says_otherwise(tmp_path):
    hull = hull_from(tmp_path, launch() * 1000, units="mm")
    tank = box_triangles([10, 20, -9, 9, -1, 2])
    (tmp_path / "mm.stl").write_bytes(binary_stl(tank[:, ::-1] * 1000))
    (tmp_path / "m.stl").write_bytes(binary_stl(tank - [0, 0, -2]))
    notes = []
    assert enclosed_volume(cut_space(ShapeKeys(mesh="mm.stl"), tmp_path, hull, notes)) == approx(100)
    assert notes[0].startswith("mm.stl: The mesh was inside out")
    assert volume(tmp_path, hull, mesh="m.stl", units="m", origin=[0, 0, 2]) == approx(100)
    for name, of in (("m.stl", hull), ("mm.stl", HULL)):
        with pytest.raises(InputError, match=rf"{name}.*units"):
            volume(tmp_path, of, mesh=name)


def test_overlaps_are_found_but_not_neighbours():
    spans = {"a": (0, 10), "b": (10, 20), "c": (18, 30)}
    (found,) = find_overlaps({name: box_triangles([*span, 0, 2, 0, 3]) for name, span in spans.items()})
    assert found == ("b", "c", approx(12))


def test_a_tank_in_another_unit_keeps_the_origin_of_the_hull(tmp_path):
    hull = hull_from(tmp_path, (launch() - [25, 0, 0]) * 1000, units="mm", origin=[-25000, 0, 0])
    (tmp_path / "bow.stl").write_bytes(binary_stl(box_triangles([15, 30, -5, 5, 0, 5])))
    assert volume(tmp_path, hull, mesh="bow.stl", units="m") == approx(400 / 3)
