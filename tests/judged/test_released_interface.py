"""All that a release offered is still offered. More may be."""

import json
import os
import subprocess

import interface
import pytest
from released import INTERFACE, SOURCES, missing, text
from support import IFC_SCHEMAS, TENON, tenon

JSON_KEYS = json.loads(text(INTERFACE / "json-keys.json"))


def gone(name, current):
    return sorted(set(text(INTERFACE / name).splitlines()) - current)


def test_subcommands_flags_and_values():
    assert gone("commands.txt", interface.commands()) == []


def test_diagnostic_codes():
    assert gone("codes.txt", interface.codes()) == []


@pytest.mark.parametrize("command", JSON_KEYS)
def test_json_keys(command):
    assert set(JSON_KEYS[command]) - interface.json_keys(SOURCES, command) == set()


@pytest.mark.parametrize("model", IFC_SCHEMAS)
def test_the_generated_types_of_ifc(model, tmp_path):
    assert gone(f"rust-{model}.txt.xz", interface.rust_items(model, tmp_path)) == []


def test_the_sql_of_a_new_database(database):
    assert interface.released_sql(text(INTERFACE / "sql.txt.xz")) - interface.sql(database) == set()


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (
            ["--to=citygml", "--citygml-version=2.0", "--lod=0,1"],
            ["citygml/2.0", "lod0FootPrint", "lod1Solid"],
        ),
        (
            ["--to=citygml", "--citygml-version=3.0", "--lod=3,4"],
            ["citygml/3.0", "lod3MultiSurface", "Kitchen"],
        ),
        (["--crs=EPSG:25833", "--origin=300000,5000000,7"], ["25833", "300000.2 5000000.2 7"]),
    ],
)
def test_values_that_the_help_does_not_list(options, expected, tmp_path):
    tenon("convert", SOURCES / "boathouse.ifc", "-o", tmp_path / "out.gml", *options)
    assert [word for word in expected if word not in text(tmp_path / "out.gml")] == []


def run_with(variables, *arguments):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PG")}
    return subprocess.run([TENON, *arguments], env=environment | variables, capture_output=True, text=True)


def test_tenon_schemas():
    done = run_with({"TENON_SCHEMAS": str(SOURCES)}, "validate", SOURCES / "park.stp", "--format=json")
    assert missing({"summary": {"errors": 0, "rules_checked": True}}, json.loads(done.stdout)) == []


def test_database_url_and_the_variables_of_libpq(database):
    server = database.server
    database.sql(f"CREATE ROLE {database.name} LOGIN SUPERUSER PASSWORD 'sesame'")
    variables = {
        "DATABASE_URL": f"postgresql://127.0.0.1:{server.port}",
        "PGUSER": database.name,
        "PGPASSWORD": "sesame",
        "PGDATABASE": database.name,
        "PGSSLMODE": "verify-full",
        "PGSSLROOTCERT": str(server.folder / "data" / "server.crt"),
    }
    assert run_with(variables, "db", "list").returncode == 0
    for name in ["PGUSER", "PGPASSWORD", "PGDATABASE", "PGSSLROOTCERT"]:
        assert run_with(variables | {name: "wrong"}, "db", "list").returncode == 2, name
    by_socket = {"DATABASE_URL": "postgresql://", "PGHOST": str(server.folder), "PGPORT": str(server.port)}
    assert run_with(variables | by_socket | {"PGSSLMODE": "disable"}, "db", "list").returncode == 0
    del variables["PGSSLROOTCERT"]
    assert "sslrootcert" in run_with(variables, "db", "list").stderr
