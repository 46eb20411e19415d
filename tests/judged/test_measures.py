"""True sizes and true heights, judged by PROJ and by arithmetic."""

import json
import random

import numpy as np
import pyproj
import pytest
from city_facts import facts_of
from geoid import GEOID
from lxml import etree
from support import ROOT, tenon

PLACES = ROOT / "tests" / "fixtures" / "places"


def corners_in_view(source, tmp_path, *options):
    tenon("convert", source, "-o", tmp_path / "view.gml", "--products-only", *options)
    lists = etree.parse(tmp_path / "view.gml").iter("{*}posList")
    return np.array(" ".join(one.text for one in lists).split(), float).reshape(-1, 3)


def vertices(path):
    city = json.loads(path.read_text())
    places = [one["geometry"][0]["boundaries"][0] for one in city["CityObjects"].values()]
    return np.array(city["vertices"])[places] * city["transform"]["scale"] + city["transform"]["translate"]


def test_heights_agree_with_proj_at_a_thousand_places_in_both_directions(tmp_path):
    chance = random.Random(96)
    places = [(chance.uniform(-180, 180), chance.uniform(-90, 90), 100) for _ in range(997)]
    places += [(179.99, 0, 100), (-180, 90, 100), (0, -90, 100)]
    point = {"type": "MultiPoint", "lod": "0"}
    objects = {
        f"p{n}": {"type": "CityFurniture", "geometry": [{**point, "boundaries": [n]}]} for n in range(1000)
    }
    system = {"referenceSystem": "https://www.opengis.net/def/crs/EPSG/0/9707"}
    city = {
        "type": "CityJSON",
        "version": "2.0",
        "metadata": system,
        "CityObjects": objects,
        "vertices": places,
    }
    (tmp_path / "sea.json").write_text(json.dumps(city))
    tenon("convert", tmp_path / "sea.json", "-o", tmp_path / "ellipsoid.json", "--crs=EPSG:4979")
    expected = GEOID.transform(*np.transpose(places))[2]
    assert (
        np.ptp(expected) > 150 and np.abs(vertices(tmp_path / "ellipsoid.json")[:, 2] - expected).max() < 0.06
    )
    tenon("convert", tmp_path / "ellipsoid.json", "-o", tmp_path / "back.json", "--crs=EPSG:9707")
    assert np.abs(vertices(tmp_path / "back.json")[:, 2] - 100).max() < 1e-3


def test_a_building_at_sea_level_is_lifted_by_the_geoid_in_tiles_and_in_wgs_84(tmp_path):
    expected = GEOID.transform(
        *pyproj.Transformer.from_crs(25832, 4326, always_xy=True).transform(460000, 5430000), 100
    )[2]
    assert corners_in_view(PLACES / "sea-level.ifc", tmp_path, "--crs=EPSG:4979")[
        :, 2
    ].min() == pytest.approx(expected, abs=0.06)
    tenon("convert", PLACES / "sea-level.ifc", "-o", tmp_path / "tiles", "--to=3dtiles")
    origin = json.loads((tmp_path / "tiles" / "tileset.json").read_text())["root"]["transform"][12:15]
    assert pyproj.Transformer.from_crs(4978, 4979).transform(*origin)[2] == pytest.approx(expected, abs=0.06)


@pytest.mark.parametrize("output", ["a.json", "a.citygml"])
@pytest.mark.parametrize(
    ("name", "heights", "base"),
    [("sea-level", 7837, 100), ("north-first-heights", 5783, 100), ("feet-plan-metre-heights", 5703, 30)],
)
def test_a_city_model_names_its_heights_and_gives_them_back(name, heights, base, output, tmp_path):
    tenon("convert", PLACES / f"{name}.ifc", "-o", tmp_path / output, "--lod=1")
    assert f"heights in EPSG {heights}" in tenon("convert", tmp_path / output, "-o", tmp_path / "back.ifc")
    before, after = (
        corners_in_view(source, tmp_path)[:, 2] for source in (PLACES / f"{name}.ifc", tmp_path / "back.ifc")
    )
    assert (after.min(), after.max()) == pytest.approx((base, before.max()), abs=2e-3)


def test_without_a_map_unit_or_a_crs_the_unit_of_the_project_counts(tmp_path):
    corners = corners_in_view(PLACES / "no-map-unit.ifc", tmp_path, "--allow=losses")
    assert corners.min(0) == pytest.approx((50, 20, 3), abs=10) and corners[:, 2].min() == 3


def test_the_scale_of_a_map_conversion_may_be_that_of_its_projection(tmp_path):
    corners = corners_in_view(PLACES / "mercator-scale.ifc", tmp_path, "--crs=EPSG:25832")
    assert np.ptp(corners[:, 0]) == pytest.approx(10.3, abs=0.1)


def test_a_car_beside_a_house_is_no_part_of_it(tmp_path):
    tenon("convert", PLACES / "trees-beside-house.ifc", "-o", tmp_path / "a.json")
    facts = facts_of(tmp_path / "a.json")
    assert "BuildingInstallation" not in facts.classes.values()
    assert np.ptp(np.vstack([face[0] for face in facts.surfaces["WallSurface"]]), 0)[:2] == pytest.approx(
        (10, 8), abs=0.5
    )


def test_an_offset_that_is_there_twice_counts_once(tmp_path):
    corners = corners_in_view(PLACES / "placed-twice.ifc", tmp_path)
    assert corners.min(0) == pytest.approx([460000, 5430000, 110], abs=5)
    assert "there twice" in tenon("convert", PLACES / "placed-twice.ifc", "-o", tmp_path / "city.json")
