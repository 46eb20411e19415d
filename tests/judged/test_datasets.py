"""The data of any model in PostGIS, as the server sees it."""

import psycopg
import pytest
from documents import DOCUMENTS, GML, HARBOUR, INSPIRE, PUBLISHED, delivery, judge
from lxml import etree
from support import BOATHOUSE, needs_corpus, run, tenon

HAR = "{https://example.org/harbour}"
COLUMNS = """SELECT attname, format_type(atttypid, NULL) FROM pg_attribute
    WHERE attrelid = %s::regclass AND attnum > 0"""


@pytest.fixture
def harbour(database):
    database.tenon("import", DOCUMENTS / "harbour.gml", *HARBOUR, "--name=port")
    return database


def test_the_rows_are_in_the_tables_of_the_emitted_sql_with_typed_and_indexed_geometry(harbour, tmp_path):
    row = harbour.sql("SELECT gml_id, depth, depth_uom, address_town, ST_AsEWKT(geometry) FROM port.quay")
    assert row == [
        ("quay.17", 30, "[ft_i]", "Exampleton", "SRID=25832;LINESTRING(565000 5930000,565100 5930010)")
    ]
    assert harbour.sql("SELECT type, srid FROM geometry_columns WHERE f_table_schema = 'port'") == [
        ("LINESTRING", 25832)
    ]
    assert (
        harbour.scalar("SELECT count(*) FROM pg_indexes WHERE schemaname = 'port' AND indexdef ~ 'gist'") == 1
    )
    tenon("compile", *HARBOUR[1:], "--emit=sql", "-o", tmp_path)
    harbour.sql((tmp_path / "sql" / "harbour.sql").read_text())
    assert set(harbour.sql(COLUMNS, "harbour.quay")) <= set(harbour.sql(COLUMNS, "port.quay"))
    assert "port: data of Harbour in the schema port, 1 object in EPSG:25832" in harbour.tenon("list")


def test_edits_in_sql_reach_the_export(harbour, tmp_path):
    harbour.sql(
        "UPDATE port.quay SET depth = 12.5, geometry = ST_Translate(geometry, 10, 0), built = '1999-05-04'"
    )
    harbour.sql("""INSERT INTO port.quay (geometry, depth, depth_uom, surface, operator_href, address_street, address_town)
        SELECT geometry, 3, 'm', 'wood', operator_href, 'Dock Lane', address_town FROM port.quay""")
    harbour.tenon("export", "port", "-o", tmp_path / "port.gml")
    tree = etree.parse(tmp_path / "port.gml")
    judge(DOCUMENTS / "harbour.xmi", tmp_path, INSPIRE).assertValid(tree)
    assert [(depth.text, depth.get("uom")) for depth in tree.iter(HAR + "depth")] == [
        ("12.5", "[ft_i]"),
        ("3", "m"),
    ]
    assert float(tree.findtext(f".//{GML}posList").split()[0]) == 565010


@pytest.mark.parametrize("suffix", ["gpkg", "jsonfg", "ttl"])
def test_an_export_is_what_a_conversion_gives(harbour, suffix, tmp_path):
    harbour.tenon("export", "port", "-o", tmp_path / f"stored.{suffix}")
    tenon("convert", DOCUMENTS / "harbour.gml", *HARBOUR, "-o", tmp_path / f"direct.{suffix}")
    assert (tmp_path / f"stored.{suffix}").read_bytes() == (tmp_path / f"direct.{suffix}").read_bytes()


def test_a_name_is_taken_once_and_a_failed_import_leaves_nothing(harbour):
    assert "has a model `port` already" in harbour.tenon("import", BOATHOUSE, "--name=port", status=2)
    harbour.sql("CREATE SCHEMA mine")
    assert "`mine`" in harbour.tenon("import", DOCUMENTS / "harbour.gml", *HARBOUR, "--name=mine", status=2)
    assert harbour.sql("SELECT name FROM tenon.dataset") == [("port",)]


def test_removing_spares_what_a_user_has_made(harbour):
    harbour.sql("CREATE TABLE port.notes AS SELECT 1 AS one; CREATE VIEW deep AS SELECT depth FROM port.quay")
    assert "depend" in harbour.tenon("remove", "port", status=2)
    harbour.sql("DROP VIEW deep")
    harbour.tenon("import", DOCUMENTS / "harbour.gml", *HARBOUR, "--name=port", "--replace")
    harbour.tenon("remove", "port")
    assert harbour.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'port'") == [("notes",)]


@needs_corpus
def test_foreign_keys_hold_and_an_export_is_cut_by_box_and_type(database, tmp_path):
    model, documents = delivery("imkl")
    database.tenon("import", max(documents, key=lambda path: path.stat().st_size), *model, "--name=cables")
    with pytest.raises(psycopg.errors.ForeignKeyViolation):
        database.sql("DELETE FROM cables.utility_link")
    box = (189400, 352300, 189450, 352350)
    inside = database.sql(
        "SELECT gml_id FROM cables.appurtenance WHERE geometry && ST_MakeEnvelope(%s, %s, %s, %s, 28992)",
        *box,
    )
    assert 0 < len(inside) < database.scalar("SELECT count(*) FROM cables.appurtenance")
    cut = ["--type=Appurtenance", "--bbox", ",".join(map(str, box))]
    database.tenon("export", "cables", *cut, "-o", tmp_path / "cut.gml")
    features = etree.parse(tmp_path / "cut.gml").findall("{*}featureMember/*")
    assert sorted((feature.get(GML + "id"),) for feature in features) == sorted(inside)


@needs_corpus
@pytest.mark.parametrize("name", ["imkl", "imgolf", "iwxxm"])
def test_the_emitted_sql_of_a_published_schema_loads(name, database, tmp_path):
    tenon(
        "compile", PUBLISHED[name][0], *delivery(name)[0][2:], "--emit=sql", "-o", tmp_path, "--allow=losses"
    )
    (script,) = (tmp_path / "sql").iterdir()
    run("psql", "--quiet", "--set=ON_ERROR_STOP=1", "--file", script, database.url)
    assert (
        database.scalar("SELECT count(*) FROM geometry_columns WHERE f_table_schema LIKE %s", f"{name}%") > 3
    )


def test_an_entity_with_more_attributes_than_a_table_has_columns_is_refused(tmp_path):
    attributes = "".join(f"a{number} : REAL; " for number in range(1700))
    (tmp_path / "wide.exp").write_text(f"SCHEMA wide; ENTITY w; {attributes}END_ENTITY; END_SCHEMA;")
    tenon("compile", tmp_path / "wide.exp", "--emit=sql", "-o", tmp_path / "out", status=1)
    assert not (tmp_path / "out").exists()
