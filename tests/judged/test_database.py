"""`tenon db`, against a real PostgreSQL, IfcOpenShell and GDAL."""

import json
import subprocess
import time

import ifcopenshell
import ifcopenshell.util.element as element
import psycopg
import pytest
from support import (
    BOATHOUSE,
    CORPUS,
    STRUCTURE_ONLY,
    TENON,
    known_losses,
    needs_corpus,
    official_schema,
    run,
    tenon,
    tool,
)

HOSTILE = "a'b\"c\\d\t; DROP SCHEMA tenon CASCADE; -- $$ 船"


@pytest.fixture
def house(database):
    database.tenon("import", BOATHOUSE, "--name=house")
    return database


def exported(database, tmp_path, name="house"):
    database.tenon("export", name, "-o", tmp_path / "out.ifc")
    return ifcopenshell.open(tmp_path / "out.ifc")


def named(file, name):
    return next(product for product in file.by_type("IfcProduct") if product.Name == name)


def names(database):
    return [model["name"] for model in json.loads(database.tenon("list", "--format=json"))["models"]]


@needs_corpus
@pytest.mark.parametrize("kind", ["buildings", "networks"])
def test_every_model_comes_back_the_same_from_one_database(kind, database, tmp_path):
    models = sorted(CORPUS.glob(f"ifc/{kind}/*"))
    # test_layers.py stores the geometry of each building.
    options = ["--defer-geometry"] if kind == "buildings" else []
    for model in models:
        database.tenon("import", model, "--name", model.name, *options, *known_losses(model))
    for model in models:
        database.tenon("export", model.name, "-o", tmp_path / "out.ifc")
        tool("same-ifc", model, tmp_path / "out.ifc")


@needs_corpus
def test_the_views_have_the_properties_that_ifcopenshell_finds(database):
    model = CORPUS / "ifc" / "buildings" / "duplex.ifc"
    database.tenon("import", model, "--name=duplex", "--defer-geometry")
    file = ifcopenshell.open(model)
    rows = database.sql("SELECT instance_id, properties FROM tenon.feature")
    assert len(rows) == len(file.by_type("IfcProduct"))
    for id, ours in rows:
        sets = element.get_psets(file.by_id(id)).items()
        theirs = {
            name: {key: values[key] for key in values if key != "id"}
            for name, values in sets
            if len(values) > 1
        }
        assert {name: values for name, values in ours.items() if values} == theirs


def test_what_breaks_the_schema_comes_back_too(database, tmp_path):
    odd = r"""#9001=IFCWALL('a',$,'\X2\0000\X0\',7,*,$,$,$,.ODD.);
#9002=IFCNOVELTY(1.E300,(.T.,"0F",$),IFCLABEL('x'));
#9003=(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT($,.METRE.));
#9004=IFCCARTESIANPOINT((1.E-300,0.1),5);
#9005=IFCSIUNIT($,.AREAUNIT.,$,.SQUARE_METRE.);
#9006=IFCPOSTALADDRESS($,$,$,$,('NULL','a"b\\c{,}',''),$,$,$,$,$);
#9007=IFCQUANTITYCOUNT('n',$,$,1.E17,$);
#9008=IFCDIRECTION((-0.,1.E300));
ENDSEC;
END-"""
    (tmp_path / "in.ifc").write_text(BOATHOUSE.read_text().replace("ENDSEC;\nEND-", odd))
    database.tenon("import", tmp_path / "in.ifc", "--name=odd", status=3)
    database.tenon("export", "odd", "-o", tmp_path / "out.ifc")
    tenon("convert", tmp_path / "in.ifc", "-o", tmp_path / "direct.ifc")
    assert (tmp_path / "out.ifc").read_text() == (tmp_path / "direct.ifc").read_text()


def test_a_stored_model_is_replaced_by_one_with_losses_only_if_they_are_allowed(house, tmp_path):
    unknown = "#9001=IFCUNHEARDOF(1);\nENDSEC;\nEND-"
    text = BOATHOUSE.read_text().replace("ENDSEC;\nEND-", unknown).replace("'Boathouse'", "'Wreck'")
    (tmp_path / "wreck.ifc").write_text(text)
    name = "SELECT name FROM ifc4.ifc_building"
    refusal = house.tenon("import", tmp_path / "wreck.ifc", "--name=house", "--replace", status=1)
    assert "--allow losses" in refusal
    assert house.sql(name) == [("Boathouse",)]
    house.tenon("import", tmp_path / "wreck.ifc", "--name=house", "--replace", "--allow=losses")
    assert house.sql(name) == [("Wreck",)]
    house.tenon("import", tmp_path / "wreck.ifc", "--name=another", status=3)
    assert house.sql(name) == [("Wreck",), ("Wreck",)]


def test_a_model_is_replaced_only_when_told(house):
    assert "--replace" in house.tenon("import", BOATHOUSE, "--name=house", status=2)
    house.tenon("import", BOATHOUSE, "--name=house", "--replace")
    assert house.scalar("SELECT count(*) FROM ifc4.ifc_building_element") == 9
    assert "`house`" in house.tenon("remove", "hous", status=2)
    house.tenon("remove", "house")
    assert house.scalar("SELECT (SELECT count(*) FROM ifc4.instance) + count(*) FROM tenon.feature") == 0


def blocked_imports(database, lock, *all_arguments):
    """Starts imports, and waits until each has sent its instances and stands before the lock."""
    lock.execute("LOCK tenon.irregular")
    command = [TENON, "db", "import", BOATHOUSE, "--url", database.url]
    started = [subprocess.Popen([*command, *arguments]) for arguments in all_arguments]
    waiting = "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()"
    while database.scalar(waiting) < len(started):
        assert all(process.poll() is None for process in started)
        time.sleep(0.05)
    return started


def test_a_killed_import_changes_nothing(house):
    state = "SELECT array_agg(model_id || ' ' || instance_id ORDER BY instance_id) FROM ifc4.instance"
    before = house.scalar(state)
    with psycopg.connect(house.url) as lock:
        for process in blocked_imports(house, lock, ["--name=house", "--replace"], ["--name=other"]):
            process.kill()
            process.wait()
    assert (house.scalar(state), names(house)) == (before, ["house"])


def test_two_imports_at_once_both_succeed(database):
    with psycopg.connect(database.url) as lock:
        started = blocked_imports(database, lock, ["--name=a"], ["--name=b"])
    assert ([process.wait() for process in started], names(database)) == ([0, 0], ["a", "b"])


def test_text_stays_text(database, tmp_path):
    database.tenon("import", BOATHOUSE, "--name", HOSTILE)
    properties = json.dumps({HOSTILE: {HOSTILE: HOSTILE}})
    database.sql(
        "UPDATE citygml.room SET name = %s, properties = %s WHERE name = 'Bath'", HOSTILE, properties
    )
    file = exported(database, tmp_path, HOSTILE)
    assert element.get_pset(named(file, HOSTILE), HOSTILE, HOSTILE) == HOSTILE
    database.tenon("import", tmp_path / "out.ifc", "--name=again")
    assert database.scalar("SELECT count(*) FROM citygml.room WHERE name = %s", HOSTILE) == 2


def test_gdal_reads_the_views_and_its_edit_reaches_the_export(house, tmp_path):
    source = f"PG:dbname={house.name} host={house.server.folder} port={house.server.port} user=tenon"
    for view, count in {"building": 1, "storey": 1, "room": 3, "surface": 8, "opening": 1}.items():
        text = run("ogrinfo", "-ro", source, f"citygml.{view}")
        assert f"Feature Count: {count}" in text and "MULTIPOLYGON Z (((4" in text and "UTM zone 32N" in text
    change = """name = 'Galley', properties = '{"Survey": {"Height": 4}, "Fire": {"Rated": true}}'"""
    run("ogrinfo", source, "-sql", f"UPDATE citygml.room SET {change} WHERE name = 'Kitchen'")
    file = exported(house, tmp_path)
    tenon("validate", tmp_path / "out.ifc", "--strict", STRUCTURE_ONLY)
    height = element.get_pset(named(file, "Galley"), "Survey", "Height", verbose=True)
    assert (height["value"], height["value_type"]) == (4.0, "IfcLengthMeasure")
    assert element.get_pset(named(file, "Galley"), "Fire", "Rated") is True
    assert element.get_pset(named(file, "Bath"), "Survey", "Height") == 3.0
    with pytest.raises(psycopg.Error, match="is derived"):
        house.sql("UPDATE citygml.room SET geometry = ST_Translate(geometry, 1, 0)")


def test_a_change_by_the_ifc_functions_shows_in_the_views(house):
    wall = house.scalar("SELECT instance_id FROM ifc4.ifc_wall WHERE name = 'East wall'")
    house.sql("""SELECT ifc4.update_ifc_element(1, %s, '{"name": "Sea wall"}')""", wall)
    value = """'{"type": "IFCLABEL", "value": "brick"}'"""
    face = house.scalar(f"SELECT ifc4.create_ifc_property_single_value(1, 'Face', nominal_value => {value})")
    property_set = house.scalar(
        "SELECT ifc4.create_ifc_property_set(1, tenon.new_global_id(), %s::bigint[], name => 'Look')", [face]
    )
    link = "SELECT ifc4.create_ifc_rel_defines_by_properties(1, tenon.new_global_id(), %s::bigint[], %s)"
    link = house.scalar(link, [wall], json.dumps({"ref": property_set}))
    shown = "SELECT properties, is_stale FROM citygml.surface WHERE name = 'Sea wall'"
    assert house.sql(shown) == [({"Look": {"Face": "brick"}}, False)]
    with pytest.raises(psycopg.errors.ForeignKeyViolation):
        house.sql("SELECT ifc4.delete_ifc_property_set(1, %s)", property_set)
    house.sql("SELECT ifc4.delete_ifc_root(1, %s), ifc4.delete_ifc_property_set(1, %s)", link, property_set)
    assert house.sql(shown) == [({}, False)]
    assert house.scalar("SELECT name FROM ifc4.read_ifc_product(1, %s)", wall) == "Sea wall"


def test_geometry_goes_stale_with_its_source_until_it_is_refreshed(house):
    house.sql("UPDATE ifc4.ifc_extruded_area_solid SET depth = 0.5 WHERE depth = 0.2")
    stale = "SELECT array_agg(name ORDER BY name) FROM tenon.feature WHERE is_stale"
    assert house.scalar(stale) == ["Boathouse", "Ground floor", "Roof"]
    house.tenon("refresh")
    assert house.scalar(stale) is None
    assert house.scalar("SELECT ST_ZMax(geometry) FROM citygml.surface WHERE name = 'Roof'") == pytest.approx(
        103.5
    )
    house.sql("UPDATE ifc4.ifc_map_conversion SET eastings = 0")
    assert house.scalar("SELECT bool_and(is_stale) FROM tenon.feature")


def test_ifc_gives_the_geometry_of_a_building_and_citygml_adds_attributes(house, tmp_path):
    house.tenon(
        "export", "house", "-o", tmp_path / "city.gml", "--to=citygml", "--citygml-version=2", "--lod=1"
    )
    text = (tmp_path / "city.gml").read_text().replace('"GlobalId"', '"Key"').replace("Boathouse", "Cadastre")
    year = "<bldg:yearOfConstruction>1931</bldg:yearOfConstruction><bldg:measuredHeight"
    (tmp_path / "city.gml").write_text(text.replace("<bldg:measuredHeight", year))
    house.tenon("import", tmp_path / "city.gml", "--name=city")
    shown = "SELECT name, year_of_construction, round(ST_Area(geometry)) FROM citygml.building"
    assert house.sql(shown) == [("Boathouse", "1931", 147)]
    house.sql("UPDATE citygml.building SET usage = 'boats'")
    file = exported(house, tmp_path)
    building = named(file, "Boathouse")
    assert element.get_pset(building, "Pset_BuildingCommon", "OccupancyType") == "boats"
    house.tenon("remove", "house")
    assert house.sql(shown) == [("Cadastre", "1931", 120)]


def test_the_format_is_checked_and_a_missing_step_is_made_up(house, empty_database):
    assert "tenon db init" in empty_database.tenon("list", status=2)
    house.sql("DROP FUNCTION ifc4.objects_showing, tenon.keep_copies CASCADE")
    house.sql(
        "CREATE FUNCTION tenon.keep_copies() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END'"
    )
    house.sql("DELETE FROM tenon.migration WHERE name = 'edits of ifc4'")
    assert "tenon db init" in house.tenon("list", status=2)
    assert "1 step" in house.tenon("init")
    assert house.scalar("SELECT count(*) FROM citygml.room") == 3
    house.sql("INSERT INTO tenon.migration VALUES (1000, 'later')")
    assert all("update Tenon" in house.tenon(action, status=2) for action in ["list", "init"])


def test_tls_and_messages_that_keep_the_password(empty_database):
    server = empty_database.server
    name = empty_database.name
    empty_database.sql(f"CREATE ROLE {name} LOGIN PASSWORD 'sesame'; ALTER DATABASE {name} OWNER TO {name}")

    def message(password="sesame", host=f"127.0.0.1:{server.port}", query="sslmode=require"):
        text = run(
            TENON,
            "db",
            "init",
            f"--url=postgresql://{name}:{password}@{host}/{name}?{query}",
            status=2,
            stream="stderr",
        )
        assert "sesame" not in text
        return text

    assert "CREATE EXTENSION postgis" in message()
    assert "CREATE EXTENSION" in message(
        query=f"sslmode=verify-full&sslrootcert={server.folder}/data/server.crt"
    )
    assert "sslrootcert" in message(query="sslmode=verify-full")
    assert "check the user and the password" in message(password="sesame2")
    assert "is running" in message(host=str(server.folder / "none").replace("/", "%2F"))
    assert "malformed" in message(query="sesame=1")


def test_the_sql_of_any_model_runs(empty_database, tmp_path):
    long = "a_name_that_goes_on_for_much_longer_than_postgresql_allows_and_"
    (tmp_path / "awkward.exp").write_text(f"""SCHEMA awkward;
        ENTITY {long}one; xmin, {long}a, {long}b : REAL; END_ENTITY; ENTITY {long}two; order_ : INTEGER; END_ENTITY;
        ENTITY left_; name : STRING; END_ENTITY; (*"instance" It's '); DROP SCHEMA awkward; -- *)
        ENTITY instance; name : INTEGER; END_ENTITY; ENTITY both_ SUBTYPE OF (left_, instance); END_ENTITY;
        END_SCHEMA;""")
    others = (
        [CORPUS / "uml" / "CityGML_3.0.xml", *CORPUS.glob("express/step/*203*")] if CORPUS.is_dir() else []
    )
    for number, model in enumerate([tmp_path / "awkward.exp", "multi-lod4", *others]):
        tenon("compile", model, "-o", tmp_path / str(number), "--emit=sql", "--allow=losses")
        (script,) = (tmp_path / str(number) / "sql").iterdir()
        # One transaction has too few locks for the 2,000 tables of CityGML.
        options = "-qf" if script.name == "citygml.sql" else "-1qf"
        assert "NOTICE:  identifier" not in run(
            "psql", empty_database.url, "-vON_ERROR_STOP=1", options, script, stream="stderr"
        )
    created = empty_database.scalar("SELECT awkward.create_both(1, 'text', 5)")
    assert empty_database.sql("SELECT instance_id, name FROM awkward.left") == [(created, "text")]


@needs_corpus
def test_the_official_schema_gives_the_tables_of_the_built_in_one(tmp_path):
    for folder, model in [("a", "ifc4"), ("b", official_schema("ifc4"))]:
        tenon("compile", model, "-o", tmp_path / folder, "--emit=sql", "--structure-only")
    assert (tmp_path / "a/sql/ifc4.sql").read_text() == (tmp_path / "b/sql/ifc4.sql").read_text()


def test_a_georeference_in_properties_is_watched_and_a_given_place_is_kept(database, tmp_path):
    tenon("convert", BOATHOUSE, "-o", tmp_path / "city.gml", "--to=citygml")
    tenon("convert", tmp_path / "city.gml", "-o", tmp_path / "old.ifc", "--schema=ifc2x3")
    database.tenon("import", tmp_path / "old.ifc", "--name=old")
    moved = "jsonb_set(properties, '{ePSet_MapConversion,Eastings}', '400000')"
    database.sql(f"UPDATE tenon.feature SET properties = {moved} WHERE class = 'IfcSite'")
    database.tenon("refresh")
    assert database.scalar("SELECT ST_XMin(geometry) FROM citygml.building") == pytest.approx(400_000, abs=20)
    with pytest.raises(psycopg.errors.ForeignKeyViolation):
        database.sql("SELECT ifc4.create_ifc_wall(1, tenon.new_global_id())")
    database.tenon("import", BOATHOUSE, "--name=placed", "--crs=EPSG:25833", "--origin=300000,5000000")
    assert "EPSG:25833, by the origin given" in database.tenon("export", "placed", "-o", tmp_path / "out.gml")
