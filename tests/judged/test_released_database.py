"""A database of a release, restored and brought up to date by `tenon db init`."""

import json
import re
import subprocess

import ifcopenshell
import ifcopenshell.util.element as element
import pytest
from conftest import Database
from released import RELEASES, answers, instances, missing, statements, text

SOURCES = RELEASES / "0.1.0" / "sources"
STORED = RELEASES / "0.1.0" / "stored"
SECOND = RELEASES / "0.1.1"


def restored(server, dump):
    database = Database(server, "template1")
    restore = ["psql", database.url, "--quiet", "--no-psqlrc", "--set=ON_ERROR_STOP=1"]
    subprocess.run(restore, input=text(dump), text=True, stdout=subprocess.DEVNULL, check=True)
    return database


@pytest.fixture(scope="module")
def migrated(server):
    database = restored(server, STORED / "database.sql.xz")
    database.sql("CREATE VIEW public.galley AS SELECT name FROM citygml.room WHERE name = 'Galley'")
    database.sql("GRANT SELECT ON citygml.room, ifc4.ifc_property TO PUBLIC")
    # One of its models has products that fit no table.
    database.tenon("init", "--allow=losses")
    return database.as_template()


@pytest.fixture
def database(server, migrated):
    """A database of format 1 that has been brought up to date."""
    return Database(server, migrated)


def exported(database, name, tmp_path):
    database.tenon("export", name, "-o", tmp_path / "out.ifc")
    return tmp_path / "out.ifc"


def test_every_model_is_listed_and_exports_whole(database, tmp_path):
    def by_name(listing):
        return {model["name"]: model for model in json.loads(listing)["models"]}

    listed = by_name(database.tenon("list", "--format=json"))
    assert missing(by_name(text(STORED / "database-list.json")), listed) == []
    sources = {
        "house": STORED / "database-house.ifc",
        "city": STORED / "database-city.ifc",
        "old": SOURCES / "ifc2x3.ifc",
        "placed": SOURCES / "two-rooms.ifc",
        "properties": SOURCES / "properties.ifc",
    }
    for name, source in sources.items():
        assert instances(exported(database, name, tmp_path)) == instances(source), name
    assert statements(exported(database, "irregular", tmp_path)) == statements(SOURCES / "irregular.ifc")
    assert "EPSG:25833, by the origin given" in database.tenon("export", "placed", "-o", tmp_path / "out.gml")


def test_the_views_and_functions_answer_as_they_did(database):
    released = json.loads(text(STORED / "database-answers.json"))
    current = answers(database)
    assert missing(released, current) == []
    assert {name: set(rows) for name, rows in current.items()} == {
        name: set(rows) for name, rows in released.items()
    }


def test_it_has_footprints_and_keeps_the_views_and_grants_of_its_users(database):
    assert database.sql("SELECT area FROM citygml.room WHERE model = 'placed' AND name = 'Kitchen'") == [
        (12,)
    ]
    assert (
        database.scalar(
            "SELECT properties #> '{Set,Layer,Thickness}' FROM tenon.feature WHERE model = 'properties'"
        )
        == 0.2
    )
    assert database.sql("TABLE public.galley") == [("Galley",)]
    assert database.scalar("SELECT has_table_privilege('public', 'citygml.room', 'SELECT')")
    assert database.scalar("SELECT has_table_privilege('public', 'ifc4.complex_member', 'SELECT')")


def test_it_takes_edits_imports_and_removals(database, tmp_path):
    height = "jsonb_set(properties, '{Survey,Height}', '5')"
    database.sql(
        f"UPDATE citygml.room SET name = 'Sauna', properties = {height} WHERE model = 'house' AND name = 'Bath'"
    )
    rename = """ifc4.update_ifc_wall(model_id, instance_id, '{"name": "Lee wall"}')"""
    database.sql(f"SELECT {rename} FROM tenon.feature WHERE model = 'house' AND name = 'West wall'")
    database.sql("UPDATE tenon.feature SET name = 'Tap' WHERE model = 'house' AND name = 'Sink'")
    database.sql("UPDATE ifc4.ifc_extruded_area_solid SET depth = 0.5 WHERE model_id = 1 AND depth = 0.2")
    roof = "SELECT is_stale, ST_ZMax(geometry) FROM citygml.surface WHERE model = 'house' AND name = 'Roof'"
    assert database.sql(roof) == [(True, pytest.approx(103.2))]
    database.tenon("refresh")
    assert database.sql(roof) == [(False, pytest.approx(103.5))]
    assert database.scalar("SELECT count(*) FROM nibu.upstream('house', 'Tap')") == 14

    house = ifcopenshell.open(exported(database, "house", tmp_path))
    rooms = {room.Name: element.get_pset(room, "Survey", "Height") for room in house.by_type("IfcSpace")}
    assert rooms == {"Galley": 4, "Sauna": 5, "Hall": 3}
    assert {"Sea wall", "Lee wall"} < {wall.Name for wall in house.by_type("IfcWall")}

    database.tenon("import", SOURCES / "boathouse.ifc", "--name=again")
    database.tenon("remove", "house")
    assert instances(exported(database, "again", tmp_path)) == instances(SOURCES / "boathouse.ifc")
    assert database.scalar("SELECT count(*) FROM ifc4.instance WHERE model_id = 1") == 0


def definitions(database):
    """Each function, view, column, index and trigger of Tenon's schemas, as PostgreSQL states it."""
    ours = "::regnamespace::text IN ('tenon', 'citygml', 'nibu', 'ifc2x3', 'ifc4', 'ifc4x3_add2')"
    relations = f"SELECT oid FROM pg_class WHERE relnamespace{ours} AND relname NOT LIKE '%of_format_1'"
    queries = [
        f"SELECT pg_get_functiondef(oid) FROM pg_proc WHERE pronamespace{ours} AND prokind = 'f'",
        f"SELECT oid::regclass || pg_get_viewdef(oid) FROM pg_class WHERE oid IN ({relations}) AND relkind = 'v'",
        "SELECT concat_ws(' ', attrelid::regclass, attname, format_type(atttypid, atttypmod)) FROM pg_attribute "
        f"WHERE attrelid IN ({relations}) AND attnum > 0",
        f"SELECT pg_get_indexdef(indexrelid) FROM pg_index WHERE indrelid IN ({relations})",
        f"SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE tgrelid IN ({relations}) AND NOT tgisinternal",
    ]
    return {line for (line,) in database.sql(" UNION ALL ".join(queries))}


def test_a_migrated_database_has_what_a_new_one_has(database, server, template):
    new = definitions(Database(server, template))
    # Two variables of one function have other names in format 1.
    renamed = {
        re.sub(r"\bown\b", "version", text).replace("own_table", "changed_table")
        if "FUNCTION tenon.watch()\n" in text
        else text
        for text in definitions(database)
    }
    assert len(new) > 10_000 and renamed ^ new == set()


def test_a_database_of_format_2_is_as_it_was_and_has_all_that_a_new_one_has(server, template, tmp_path):
    stored = SECOND / "stored"
    database = restored(server, stored / "database.sql.xz")
    assert "after 4 steps" in database.tenon("init")
    assert definitions(Database(server, template)) - definitions(database) == set()
    assert json.loads(database.tenon("list", "--format=json")) == json.loads(
        text(stored / "database-list.json")
    )
    sources = {
        "house": stored / "database-house.ifc",
        "city": stored / "database-city.ifc",
        "aachen": SECOND / "sources" / "two-rooms-aachen.ifc",
        "heating": SECOND / "sources" / "heating-loop.ifc",
    }
    for name, source in sources.items():
        assert instances(exported(database, name, tmp_path)) == instances(source), name
    released = json.loads(text(stored / "database-answers.json"))
    assert missing(released, answers(database)) == []
    database.tenon("refresh", "house")
    assert missing(released, answers(database)) == []
    assert database.sql("SELECT name FROM nibu.nibu_element WHERE is_closed") == [("Ring valve A",)]
