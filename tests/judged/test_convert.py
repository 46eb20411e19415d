"""Real models, converted and read again by IfcOpenShell."""

import pytest
from support import BOATHOUSE, REAL_MODELS, needs_corpus, tenon, tool


@needs_corpus
@pytest.mark.parametrize("model", REAL_MODELS, ids=lambda path: path.name)
def test_ifc_to_ifc_keeps_every_value(model, tmp_path):
    converted = tmp_path / f"converted{model.suffix.lower()}"
    tenon("convert", model, "-o", converted)
    tool("same-ifc", model, converted)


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
    tenon("convert", BOATHOUSE, "-o", tmp_path / "out.gml", *options)
    assert [word for word in expected if word not in (tmp_path / "out.gml").read_text()] == []
