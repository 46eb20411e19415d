"""No product vanishes: each with a representation or the layout of an alignment is in the GIS view, or is named."""

import re
import subprocess
import zipfile

import ifcopenshell
import pytest
from lxml import etree
from support import CORPUS, TENON, needs_corpus

FOLDERS = [
    "alignments",
    "buildings",
    "infrastructure",
    "migrate",
    "more-networks",
    "networks",
    "roads-and-terrain",
    "sections",
    "shapes",
]
MODELS = sorted(
    path
    for folder in FOLDERS
    for path in (CORPUS / "ifc" / folder).rglob("*")
    if path.suffix.lower() in {".ifc", ".ifczip", ".zip"}
)
# IfcOpenShell lacks the drafts, and keeps the ids and the first attributes of their products when told the final name.
DRAFTS = {rb"IFC4X3\w*": b"IFC4X3_ADD2", rb"IFC2X\w*": b"IFC2X3"}


def text_of(model):
    if not zipfile.is_zipfile(model):
        return model.read_bytes()
    with zipfile.ZipFile(model) as archive:
        return archive.read(next(name for name in archive.namelist() if name.lower().endswith(".ifc")))


def opened(model, tmp_path):
    text = text_of(model)
    for draft, final in DRAFTS.items():
        text = re.sub(rb"(FILE_SCHEMA\s*\(\s*\(\s*')" + draft, rb"\g<1>" + final, text, count=1)
    (tmp_path / "final.ifc").write_bytes(text)
    return ifcopenshell.open(tmp_path / "final.ifc")


def has_layout(product):
    if not product.is_a("IfcAlignment"):
        return False
    nested = [part for nest in product.IsNestedBy for part in nest.RelatedObjects]
    return any(part.is_a().startswith("IfcAlignment") for part in nested) or bool(
        getattr(product, "Axis", None)
    )


@needs_corpus
@pytest.mark.parametrize("model", MODELS, ids=lambda path: str(path.relative_to(CORPUS / "ifc")))
def test_each_product_is_in_the_view_or_is_named(model, tmp_path):
    # The products are valid only while their file is.
    file = opened(model, tmp_path)
    products = file.by_type("IfcProduct")
    expected = {product.id() for product in products if product.Representation or has_layout(product)}
    command = [TENON, "convert", model, "-o", tmp_path / "view.gml", "--products-only"]
    done = subprocess.run(command, capture_output=True, text=True)
    if "error[unknown-schema]" in done.stderr:
        done = subprocess.run([*command, "--schema=ifc2x3"], capture_output=True, text=True)
    assert done.returncode in {0, 3}, done.stderr
    features = etree.parse(tmp_path / "view.gml", etree.XMLParser(huge_tree=True)).iterfind(
        "{*}featureMember/*"
    )
    shown = {int(feature.get("{http://www.opengis.net/gml/3.2}id")[1:]) for feature in features}
    named = {int(id) for id in re.findall(r"^  no geometry: #(\d+)", done.stdout, re.M)}
    assert expected - shown - named == set()
    assert done.returncode == (3 if "\n  lost: " in done.stdout else 0)
    axes = {product.id() for product in products if has_layout(product)}
    assert axes <= shown or done.returncode == 3
