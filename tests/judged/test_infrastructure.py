"""What a GIS, the database, the tiles and the viewer have of a road."""

import json
import math
import sqlite3
from contextlib import closing

import meshes
import numpy as np
import pytest
from browser import chromium
from scipy.spatial import cKDTree
from support import CORPUS, ROOT, needs_corpus, run, tenon
from test_roads import ALIGNMENTS, ROADS, converted
from test_tiles import check, points_by_global_id, tiles
from test_view import changed, choose, picture, viewing

ROAD = ROOT / "examples" / "road.ifc"
# The base course is 7 m wide and 300 m long. The posts beside it are 12 cm square.
AREA_OF_CARRIAGEWAY = 2100
AREA_OF_POSTS = 3 * 0.12**2


def rows(package, query):
    with closing(sqlite3.connect(package)) as connection:
        return connection.execute(query).fetchall()


def test_a_geopackage_has_stations_types_facilities_and_their_footprints(tmp_path):
    package = tmp_path / "road.gpkg"
    tenon("convert", ROAD, "-o", package)
    assert rows(package, "SELECT length, startStation, facility FROM IfcAlignment") == [
        (300, 1200, "Quay Lane")
    ]
    assert rows(package, "SELECT station, predefinedType, facilityPart FROM IfcSign") == [
        (station, "MARKER", "Roadside") for station in (1250, 1350, 1450)
    ]
    assert rows(package, "SELECT objectType FROM IfcCourse") == [("Asphalt",), ("Crushed stone",)]
    layer = json.loads(
        run(
            "ogr2ogr",
            "-f",
            "GeoJSON",
            "/vsistdout/",
            package,
            "-sql",
            "SELECT ST_Area(footprint) AS area FROM IfcRoad",
        )
    )
    [road] = layer["features"]
    assert road["properties"]["area"] == pytest.approx(AREA_OF_CARRIAGEWAY + AREA_OF_POSTS, abs=0.5)


@needs_corpus
def test_stations_in_feet_are_given_in_metres(tmp_path):
    tenon("convert", ALIGNMENTS / "real" / "FHWA_Alignment.ifc", "-o", tmp_path / "a.gpkg")
    assert rows(tmp_path / "a.gpkg", "SELECT startStation FROM IfcAlignment") == [
        (pytest.approx(3048, abs=0.01),)
    ]


def test_the_database_has_the_same_and_follows_edits(database):
    database.tenon("import", ROAD, "--name=road")
    ask = "SELECT length, start_station, ST_NDims(geometry) FROM tenon.feature WHERE class = 'IfcAlignment'"
    assert database.sql(ask) == [(300, 1200, 3)]
    post = "SELECT station, predefined_type, facility, facility_part FROM tenon.feature WHERE name = 'Post 2'"
    assert database.sql(post) == [(1350, "MARKER", "Quay Lane", "Roadside")]
    areas = dict(database.sql("SELECT class, max(ST_Area(footprint)) FROM tenon.feature GROUP BY class"))
    assert (
        areas["IfcRoadPart"] == pytest.approx(AREA_OF_CARRIAGEWAY, abs=0.5)
        and areas["IfcRoad"] > areas["IfcRoadPart"]
    )

    database.sql("UPDATE ifc4x3_add2.ifc_course SET object_type = 'Concrete' WHERE name = 'Surface course'")
    assert (
        database.scalar("SELECT object_type FROM tenon.feature WHERE name = 'Surface course'") == "Concrete"
    )
    database.sql("UPDATE ifc4x3_add2.ifc_rectangle_profile_def SET x_dim = 0.2")
    stale = {name for (name,) in database.sql("SELECT name FROM tenon.feature WHERE is_stale")}
    assert stale == {"Post 1", "Post 2", "Post 3", "Roadside", "Quay Lane"}
    change = """UPDATE tenon.feature SET properties = '{"Pset_Stationing": {"Station": 5000.0}}' WHERE class = 'IfcReferent'"""
    database.sql(change)
    database.tenon("refresh")
    assert database.sql(post)[0][0] == 5150 and database.sql(ask) == [(300, 5000, 3)]


def test_survey_points_and_a_referent_reach_the_database(database):
    database.tenon("import", ROADS / "survey-points-and-lines.ifc", "--name=survey")
    ask = "SELECT ST_AsText(ST_GeometryN(geometry, 1)), station FROM tenon.feature WHERE ST_Dimension(geometry) = 0 ORDER BY 1"
    assert database.sql(ask) == [
        ("POINT Z (460005 5430006 111)", None),
        ("POINT Z (460050 5430000 110)", 1050),
    ]


def test_the_copies_in_tiles_stand_where_the_view_has_them(tmp_path):
    """Distances between the posts do not depend on the frame of the tiles."""
    check(tiles(ROAD, tmp_path / "tiles"), tmp_path / "tiles")
    points = {}
    for tile in (tmp_path / "tiles").glob("*.glb"):
        points |= points_by_global_id(tile)
        assert all(name in tile.read_bytes() for name in (b"predefinedType", b"objectType", b"facilityPart"))
    posts = [feature for name, feature in converted(ROAD, tmp_path)[0] if name == "IfcSign"]
    on_map = [np.unique(meshes.numbers(post), axis=0).mean(0) for post in posts]
    in_tiles = [points[post.findtext("{*}globalId")].mean(0) for post in posts]
    for one, other in [(0, 1), (1, 2), (0, 2)]:
        # The map is 0.04% smaller than the earth here.
        assert math.dist(in_tiles[one], in_tiles[other]) * 0.99962 == pytest.approx(
            math.dist(on_map[one], on_map[other]), abs=0.01
        )


@needs_corpus
def test_the_sleepers_of_a_real_track_share_their_mesh_and_lie_evenly(tmp_path):
    [track] = (CORPUS / "ifc" / "roads-and-terrain").glob("10_*.zip")
    tiles(track, tmp_path)
    assert sum(tile.stat().st_size for tile in tmp_path.iterdir()) < 10e6
    features = [points for tile in tmp_path.glob("*.glb") for points in points_by_global_id(tile).values()]
    usual = np.median([len(points) for points in features])
    sleepers = np.array([points.mean(0) for points in features if len(points) == usual])
    spacings = cKDTree(sleepers).query(sleepers, k=2)[0][:, 1]
    assert len(sleepers) == 908 and np.ptp(spacings) < 0.01


def test_the_viewer_has_a_branch_for_each_part_of_a_road():
    with chromium() as browser, viewing(browser, ROAD) as page:
        branches = page.locator("#tree summary")
        assert [text.split("\n")[0].rstrip("0123456789 ") for text in branches.all_inner_texts()] == [
            "On no storey",
            "Quay Lane",
            "Quay Lane: Carriageway",
            "Quay Lane: Roadside",
        ]
        before = picture(page)
        branches.nth(2).locator("input").uncheck()
        assert changed(before, picture(page)) > 0.002
        choose(page, "Post 2")
        assert all(text in page.locator("#element").inner_text() for text in ("Roadside", "1350.000 m"))
