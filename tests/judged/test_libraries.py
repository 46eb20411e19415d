"""Schemas of a library are found from their root, and joining them changes no verdict."""

import json

import pytest
from support import TENON, run, tenon

LIBRARY = {
    "root.exp": "SCHEMA marina; USE FROM boats (vessel, dinghy AS tender, tanker, berth); (* USE FROM ghosts; *) END_SCHEMA;",
    "parts/a.exp": """SCHEMA boats; REFERENCE FROM names;
        ENTITY vessel; name : label; WHERE moored : SIZEOF(USEDIN(SELF, 'BOATS.' + 'BERTH.SERVES')) > 0; END_ENTITY;
        ENTITY dinghy SUBTYPE OF (vessel); END_ENTITY;
        ENTITY tanker SUBTYPE OF (vessel); END_ENTITY;
        ENTITY berth; serves : vessel; kind : STRING;
        WHERE
          small : 'MARINA.TENDER' IN TYPEOF(serves);
          no_tanker : NOT ('Boats' + '.TANKER' IN TYPEOF(serves));
          as_stated : 'BOATS.' + kind IN TYPEOF(serves);
          unseen : NOT ('NAMES.VESSEL' IN TYPEOF(serves));
          text : serves.name <> 'boats.example';
        END_ENTITY; END_SCHEMA;""",
    "parts/b.exp": "SCHEMA other; END_SCHEMA; SCHEMA names; TYPE label = STRING; END_TYPE; END_SCHEMA;",
    "faulty.exp": "SCHEMA faulty; USE FROM nowhere; ENTITY ; (*",
}
VERDICTS = {
    "#1=DINGHY('a');#2=BERTH(#1,'DINGHY');": set(),
    "#1=DINGHY('a');": {"vessel.moored"},
    "#1=TANKER('boats.example');#2=BERTH(#1,'DINGHY');": {
        "berth.small",
        "berth.no_tanker",
        "berth.as_stated",
        "berth.text",
    },
}


@pytest.fixture
def library(tmp_path):
    (tmp_path / "lib" / "parts").mkdir(parents=True)
    for name, text in LIBRARY.items():
        (tmp_path / "lib" / name).write_text(text)
    return tmp_path / "lib"


def broken(data, folder, *options):
    header = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');FILE_SCHEMA(('MARINA'));"
    (folder / "data.stp").write_text(
        f"ISO-10303-21;HEADER;{header}ENDSEC;DATA;{data}ENDSEC;END-ISO-10303-21;"
    )
    report = json.loads(tenon("validate", folder / "data.stp", *options, "--format=json", status=None))
    return {finding.get("rule") or finding["code"] for finding in report["findings"]}


@pytest.mark.parametrize("data", VERDICTS)
def test_the_long_form_gives_the_verdicts_of_its_sources(data, library, tmp_path):
    tenon("compile", library / "root.exp", "--path", library, "-o", tmp_path / "out", "--emit=express")
    (long_form,) = (tmp_path / "out" / "express").glob("*.exp")
    assert long_form.read_text().count("END_SCHEMA") == 1
    assert broken(data, tmp_path, "--schemas", library) == VERDICTS[data]
    assert broken(data, tmp_path, "--schema", long_form) == VERDICTS[data]


def test_two_editions_of_a_schema_need_a_choice(library):
    (library / "copy.exp").write_text(LIBRARY["parts/a.exp"])
    tenon("check", library / "root.exp", "--path", library)
    (library / "copy.exp").write_text("SCHEMA boats; END_SCHEMA;")
    refusal = run(TENON, "check", library / "root.exp", "--path", library, status=2, stream="stderr")
    assert "declare the schema `boats`" in refusal
    tenon("check", library / "root.exp", "--path", library / "parts", "--path", library)


def test_a_job_has_a_search_path(library, tmp_path):
    job = '[[compile]]\nmodel = "lib/root.exp"\npath = "lib"\noutput = "out"\nemit = ["express"]\n'
    (tmp_path / "tenon.toml").write_text(job)
    tenon("build", "--config", tmp_path / "tenon.toml")
    assert "ENTITY berth" in (tmp_path / "out" / "express" / "marina.exp").read_text()


@pytest.mark.parametrize(
    "rule",
    [
        "kind <> 'BOATS.DINGHY'",
        "SIZEOF(QUERY(name <* TYPEOF(serves) | name LIKE 'BOATS.D*')) = 0",
        "NOT (NVL(?, 'BOATS') + '.DINGHY' IN TYPEOF(serves))",
    ],
)
def test_schemas_stay_apart_where_a_string_cannot_follow(rule, library, tmp_path):
    (library / "parts" / "a.exp").write_text(
        LIBRARY["parts/a.exp"].replace("text :", f"odd : {rule}; text :")
    )
    compiled = ["compile", library / "root.exp", "--path", library, "-o", tmp_path / "out", "--emit=express"]
    assert "no-long-form" in run(TENON, *compiled, stream="stderr")
    data = "#1=DINGHY('a');#2=BERTH(#1,'BOATS.DINGHY');"
    expected = broken(data, tmp_path, "--schemas", library)
    assert "berth.odd" in expected
    assert broken(data, tmp_path, "--schema", tmp_path / "out" / "express") == expected
