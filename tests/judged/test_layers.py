"""The views of the database as layers that a GIS computes with and edits."""

import re
import time
from concurrent.futures import ThreadPoolExecutor

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element as element
import ifcopenshell.util.unit as unit
import meshes
import numpy as np
import psycopg
import pytest
import shapely
from support import BOATHOUSE, CORPUS, ROOT, STRUCTURE_ONLY, TENON, run, sample, tenon

CASES = ROOT / "tests" / "fixtures" / "database"
TWO_ROOMS = CASES / "two-rooms.ifc"

# It changes one attribute as a GIS does, with no setting.
GDAL_EDIT = """
import sys
from osgeo import ogr
ogr.UseExceptions()
source = ogr.Open(sys.argv[1], update=1)
for view in ["tenon.feature", "citygml.building", "citygml.storey", "citygml.room", "citygml.surface"]:
    layer = source.GetLayerByName(view)
    feature = list(layer)[-1]
    feature["description"] = view
    layer.SetFeature(feature)
"""


@pytest.fixture
def rooms(database):
    database.tenon("import", TWO_ROOMS, "--name=a")
    return database


def for_gdal(database):
    return f"PG:dbname={database.name} host={database.server.folder} port={database.server.port} user=tenon"


def warnings_of_import(database, *arguments):
    return run(TENON, "db", "import", *arguments, "--url", database.url, stream="stderr")


def test_footprints_can_be_measured_and_overlaid(rooms):
    kitchen = (
        "SELECT ST_Area(footprint), area, ST_IsValid(footprint) FROM citygml.room WHERE name = 'Kitchen'"
    )
    assert rooms.sql(kitchen) == [(pytest.approx(12, rel=1e-3), 12, True)]
    overlap = "ST_Area(ST_Intersection(r.footprint, f.footprint)) FROM citygml.room r, tenon.feature f"
    assert rooms.scalar(f"SELECT {overlap} WHERE r.name = 'Kitchen' AND f.name = 'Table'") == pytest.approx(
        1, rel=1e-3
    )


def outline_area(room):
    mesh = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), room).geometry
    triangles = np.reshape(mesh.verts, (-1, 3))[np.reshape(mesh.faces, (-1, 3)), :2]
    return shapely.union_all([triangle for triangle in map(shapely.Polygon, triangles) if triangle.area]).area


@pytest.mark.parametrize("model", sample(sorted(CORPUS.glob("ifc/buildings/*"))), ids=lambda path: path.name)
def test_every_footprint_is_valid_and_rooms_have_their_stated_areas(model, database):
    database.tenon("import", model, "--name=a")
    faulty = "geometry IS NOT NULL AND (NOT ST_IsValid(footprint) OR ST_IsEmpty(footprint) OR ST_NDims(footprint) <> 2) IS NOT FALSE"
    assert database.sql(f"SELECT class, instance_id FROM tenon.feature WHERE {faulty}") == []
    file = ifcopenshell.open(model)
    square_metres = unit.calculate_unit_scale(file, "AREAUNIT")
    for id, ours in database.sql(
        "SELECT instance_id, area FROM tenon.feature WHERE role = 'room' AND area > 0"
    ):
        sets = element.get_psets(file.by_id(id), qtos_only=True).values()
        stated = [
            area * square_metres
            for values in sets
            for name, area in values.items()
            if re.fullmatch("(Gross|Net)FloorArea", name)
        ]
        # Revit states only a "GSA BIM Area", which runs to the middles of the walls and not to the room's own outline.
        assert ours == pytest.approx(outline_area(file.by_id(id)), rel=0.005)
        if stated:
            assert any(ours == pytest.approx(area, rel=0.02) for area in stated), (id, ours, stated)


def test_a_layer_that_spans_models_is_right_in_one_system(rooms, tmp_path):
    assert "lengths are off by 0.5%" in warnings_of_import(rooms, CASES / "two-rooms-aachen.ifc", "--name=b")
    rooms.tenon("refresh", "b")
    text = run(
        "ogr2ogr",
        "-f",
        "CSV",
        "/vsistdout/",
        for_gdal(rooms),
        "citygml.building",
        "-t_srs",
        "EPSG:4326",
        "-lco",
        "GEOMETRY=AS_WKT",
    )
    longitudes = sorted(float(east) for east in re.findall(r'^"MULTIPOLYGON Z \(\(\((\S+)', text, re.M))
    assert longitudes == pytest.approx([-0.125, 6.08], abs=0.02)

    (tmp_path / "far.ifc").write_text(TWO_ROOMS.read_text().replace("(0,-7,-30)", "(151,0,0)"))
    assert "only by its column `outline`" in warnings_of_import(rooms, tmp_path / "far.ifc", "--name=far")
    assert rooms.scalar("SELECT ST_XMin(outline) FROM citygml.building WHERE model = 'far'") == pytest.approx(
        151, abs=1e-3
    )


def test_gdal_edits_a_feature_with_no_setting(rooms):
    run("/usr/bin/python3", "-c", GDAL_EDIT, for_gdal(rooms))
    assert "Geometry (geometry): 3D" in run("ogrinfo", "-so", for_gdal(rooms), "citygml.room")
    assert rooms.scalar("SELECT count(*) FROM ifc4.ifc_product WHERE description LIKE '%.%'") == 5


def edit_at_once(database, edit, first_room, second_room):
    """The second edit starts while the first is not committed."""
    waiting = "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()"
    with ThreadPoolExecutor() as pool, psycopg.connect(database.url) as first:
        first.execute(edit, [first_room])
        second = pool.submit(database.sql, edit, second_room)
        while not second.done() and not database.scalar(waiting):
            time.sleep(0.05)
    second.result()


def test_an_edit_does_not_undo_one_that_it_has_waited_for(rooms):
    edit = "UPDATE citygml.room SET description = concat(description, '+') WHERE name = %s"
    with pytest.raises(psycopg.errors.SerializationFailure):
        edit_at_once(rooms, edit, "Hall", "Hall")


def test_two_editors_of_one_shared_set_leave_valid_ifc(rooms, tmp_path):
    edit = "UPDATE citygml.room SET properties = jsonb_set(properties, '{Lease,Tenant}', to_jsonb(name)) WHERE name = %s"
    edit_at_once(rooms, edit, "Kitchen", "Hall")
    rooms.tenon("export", "a", "-o", tmp_path / "out.ifc")
    tenon("validate", tmp_path / "out.ifc", "--strict", STRUCTURE_ONLY)
    file = ifcopenshell.open(tmp_path / "out.ifc")
    assert [element.get_pset(room, "Lease", "Tenant") for room in file.by_type("IfcSpace")] == [
        "Kitchen",
        "Hall",
    ]


@pytest.mark.parametrize(
    ("entity", "id", "change"),
    [
        ("wall", 36, '{"object_placement": 999999}'),
        ("wall", 36, '{"object_placement": 1}'),
        ("rel_aggregates", 49, '{"related_objects": [18, 999999]}'),
        ("rel_defines_by_properties", 53, '{"relating_property_definition": {"ref": 999999}}'),
    ],
)
def test_an_update_refuses_a_reference_to_nothing(rooms, entity, id, change):
    with pytest.raises(psycopg.errors.ForeignKeyViolation):
        rooms.sql(f"SELECT ifc4.update_ifc_{entity}(1, {id}, %s)", change)
    rooms.sql(
        f"SELECT ifc4.update_ifc_{entity}(1, {id}, %s)",
        re.sub(
            r"999999|\b1}", lambda old: {36: "12", 49: "27", 53: "52"}[id] + "}" * ("}" in old[0]), change
        ),
    )


def test_the_copies_for_look_ups_follow_every_kind_of_edit(database):
    database.tenon("import", ROOT / "tests" / "fixtures" / "properties.ifc", "--name=a")
    database.tenon("import", TWO_ROOMS, "--name=b")
    shown = "SELECT jsonb_agg(jsonb_build_array(name, properties) ORDER BY fid) FROM tenon.feature"
    stored = """SELECT jsonb_agg(jsonb_build_array(tenon.attribute(ifc_table, model_id, instance_id, 'name'),
        tenon.properties(ifc_schema, model_id, instance_id)) ORDER BY fid) FROM tenon.product JOIN tenon.model USING (model_id)"""
    for edit in [
        "UPDATE ifc4.ifc_product SET name = name || '!'",
        "UPDATE ifc4.ifc_property SET name = name || '!'",
        "UPDATE ifc4.ifc_physical_quantity SET name = name || '!'",
        "UPDATE ifc4.ifc_material SET name = name || '!'",
        "UPDATE ifc4.ifc_property_set SET name = name || '!'",
        "UPDATE ifc4.ifc_rel_defines_by_properties SET related_objects = '{18,36}' WHERE model_id = 2",
        "DELETE FROM ifc4.ifc_property_single_value",
        "DELETE FROM ifc4.ifc_rel_defines_by_properties",
    ]:
        before = database.scalar(shown)
        database.sql(f"{edit}; {edit.replace('ifc4.', 'ifc4x3_add2.')}")
        assert before != database.scalar(shown) == database.scalar(stored), edit


def test_buildings_and_rooms_have_what_their_citygml_has(database, tmp_path):
    address = "#9001=IFCPOSTALADDRESS($,$,$,$,('1 Quay'),$,'Town',$,'123','Land');\nENDSEC;\nEND-"
    text = re.sub(r"(IFCBUILDING\(.*),\$\);", r"\1,#9001);", BOATHOUSE.read_text()).replace(
        "ENDSEC;\nEND-", address
    )
    (tmp_path / "in.ifc").write_text(text)
    database.tenon("import", tmp_path / "in.ifc", "--name=a")
    database.sql(
        "UPDATE citygml.room SET class = 'wet', function = 'bath', usage = 'guests' WHERE name = 'Bath'"
    )
    database.tenon(
        "export", "a", "-o", tmp_path / "city.gml", "--to=citygml", "--citygml-version=2", "--lod=1,4"
    )
    root = meshes.parse(tmp_path / "city.gml")
    assert [root.findtext(f".//{{*}}Room/{{*}}{name}") for name in ["class", "function", "usage"]] == [
        "wet",
        "bath",
        "guests",
    ]
    shown = "measured_height::float, storeys_above_ground, address, ST_ZMax(lod1_solid) - ST_ZMin(lod1_solid), ST_NumGeometries(lod3_surface) > 5"
    assert database.sql(f"SELECT {shown} FROM citygml.building") == [
        (
            float(root.findtext(".//{*}measuredHeight")),
            root.findtext(".//{*}storeysAboveGround"),
            "1 Quay, 123 Town, Land",
            pytest.approx(3.5),
            True,
        )
    ]


def test_the_grants_of_the_manual_let_a_reader_read_and_an_editor_edit(rooms):
    (grants,) = re.findall(
        r"```pgsql\n(CREATE ROLE.*?)```", (ROOT / "docs" / "database.md").read_text(), re.S
    )
    reader, editor = f"{rooms.name}_r", f"{rooms.name}_e"
    rooms.sql(grants.replace("city_reader", reader).replace("city_editor", editor))
    edit = """UPDATE citygml.room SET name = 'Galley', properties = '{"New": {"Value": 1}}' WHERE name = 'Kitchen'"""
    with psycopg.connect(rooms.url, autocommit=True) as connection:
        connection.execute(f"SET ROLE {reader}")
        assert len(connection.execute("SELECT * FROM citygml.building, citygml.room").fetchall()) == 2
        with pytest.raises(psycopg.errors.InsufficientPrivilege):
            connection.execute(edit)
        connection.execute(f"SET ROLE {editor}")
        connection.execute(edit)


def test_a_dump_restores(rooms, empty_database):
    dump = run("pg_dump", "--no-owner", rooms.url)
    run("psql", empty_database.url, "--quiet", "--no-psqlrc", "--set=ON_ERROR_STOP=1", input=dump)
    empty_database.sql("UPDATE citygml.room SET name = 'Galley' WHERE name = 'Kitchen'")
    assert empty_database.scalar("SELECT area FROM citygml.room WHERE name = 'Galley'") == 12
