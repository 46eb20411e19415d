"""The generated Rust, as rustfmt, clippy and rustdoc see it, and the examples."""

import shutil

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.validate
import pytest
from support import BUILD, CORPUS, FIXTURES, IFC_SCHEMAS, ROOT, TARGET, needs_corpus, run, tenon

SAMPLES = [FIXTURES / "language.exp", FIXTURES / "harbour.xml", ROOT / "tests" / "typed" / "awkward.exp"]
STEP = [CORPUS / "express" / "step" / f"{name}.exp" for name in ("ap203", "AP214E3_2010")]
UML = [CORPUS / "uml" / "CityGML_3.0.xml", CORPUS / "uml" / "iso" / "ISO_19107_Edition_2.xml"]
HOUSE = CORPUS / "ifc" / "buildings" / "AC20-FZK-Haus.ifc"


def crate(folder, main, build=None):
    """A crate outside the workspace, with Tenon's versions of its dependencies."""
    manifest = '[package]\nname = "outside"\nedition = "2024"\n[workspace]\n'
    manifest += f'[dependencies]\ntenon-step.path = "{ROOT}/runtime/step"\n'
    if build:
        manifest += f'[build-dependencies]\ntenon-compiler.path = "{ROOT}/compiler"\n'
        (folder / "build.rs").write_text(build)
    (folder / "Cargo.toml").write_text(manifest)
    shutil.copy(ROOT / "Cargo.lock", folder)
    (folder / "src").mkdir(exist_ok=True)
    (folder / "src" / "lib.rs").write_text(main)
    return ["--offline", "--manifest-path", folder / "Cargo.toml", "--target-dir", TARGET / "outside"]


@pytest.mark.parametrize(
    "model", [*IFC_SCHEMAS, *SAMPLES, *(pytest.param(path, marks=needs_corpus) for path in STEP)], ids=str
)
def test_rustfmt_would_change_nothing(model, tmp_path):
    tenon("compile", model, "-o", tmp_path, "--emit", "rust", "--allow=losses")
    run("rustfmt", "--edition=2024", "--check", *(tmp_path / "rust").iterdir())


@needs_corpus
def test_other_schemas_pass_clippy_and_rustdoc(tmp_path):
    for schema in STEP + UML + SAMPLES:
        tenon("compile", schema, "-o", tmp_path / "src", "--emit", "rust", "--allow=losses")
    files = sorted((tmp_path / "src" / "rust").iterdir())
    modules = "".join(f'/// Types.\n#[path = "rust/{file.name}"]\npub mod {file.stem};\n' for file in files)
    options = crate(tmp_path, f"//! A test.\n#![deny(warnings, missing_docs)]\n{modules}")
    run("cargo", "clippy", *options, "--", "-D", "warnings")
    run("cargo", "doc", "--no-deps", *options)


def test_a_build_script_reports_an_error_and_runs_again_after_the_mend(tmp_path):
    script = 'fn main() -> Result<(), tenon_compiler::Error> { tenon_compiler::build::compile("shed.exp") }'
    options = crate(tmp_path, "tenon_step::include_schema!(pub mod shed);\npub use shed::Rake;", script)
    schema = tmp_path / "shed.exp"
    schema.write_text("SCHEMA shed;\nENTITY rake; next : rak; END_ENTITY;\nEND_SCHEMA;")
    messages = run("cargo", "check", *options, status=101, stream="stderr")
    assert "shed.exp:2:21: unknown type `rak`; the nearest known name is `rake`" in messages
    schema.write_text("SCHEMA shed; ENTITY rake; END_ENTITY; END_SCHEMA;")
    run("cargo", "check", *options)
    schema.write_text("SCHEMA shed; ENTITY hoe; END_ENTITY; END_SCHEMA;")
    assert "no `Rake` in `shed`" in run("cargo", "check", *options, status=101, stream="stderr")


def example(name, *arguments):
    return run(BUILD / "examples" / name, *arguments)


@needs_corpus
def test_the_walls_example_agrees_with_ifcopenshell():
    house = ifcopenshell.open(HOUSE)
    expected = []
    for wall in sorted(house.by_type("IfcWall"), key=lambda wall: wall.id()):
        expected += [
            f"#{wall.id()} {wall.Name}",
            f"  storey {ifcopenshell.util.element.get_container(wall).Name}",
        ]
        sets = [relation.RelatingPropertyDefinition for relation in wall.IsDefinedBy]
        expected += [
            f"  set {s.Name} ({len(s.HasProperties)} properties)" for s in sets if s.is_a("IfcPropertySet")
        ]
    assert example("walls", HOUSE).splitlines() == expected


@needs_corpus
def test_the_rename_example(tmp_path):
    example("rename", HOUSE, tmp_path / "renamed.ifc", "Maison d'été")
    renamed = ifcopenshell.open(tmp_path / "renamed.ifc")
    assert [building.Name for building in renamed.by_type("IfcBuilding")] == ["Maison d'été"]


def test_the_model_from_nothing_is_valid_and_has_a_body(tmp_path):
    example("from_nothing", tmp_path / "wall.ifc")
    model = ifcopenshell.open(tmp_path / "wall.ifc")
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log)
    assert log.statements == []
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), model.by_type("IfcWall")[0])
    assert max(shape.geometry.verts) == 2.5
