"""GeoPackages, judged by GDAL: its validator, what it reads in them, and edits that it makes."""

import json
import re
import sqlite3
import subprocess

import numpy as np
import pytest
import shapely
from documents import DOCUMENTS, GML, HARBOUR, INSPIRE, PUBLISHED, delivery, fixtures, judge
from lxml import etree
from pyproj import CRS
from support import BOATHOUSE, TENON, needs_corpus, run, tenon

# Debian's Python has GDAL.
GDAL_PYTHON = "/usr/bin/python3"
HAR = "{https://example.org/harbour}"
XLINK = "{http://www.w3.org/1999/xlink}"

DESCRIBE = """
import json, sys
from osgeo import gdal, ogr
from osgeo_utils.samples import validate_gpkg
gdal.UseExceptions()
files = {}
for path in sys.argv[1:]:
    validate_gpkg.check(path, abort_at_first_error=True, extra_checks=True)
    source = ogr.Open(path)
    files[path] = layers = {}
    for layer in source:
        system, definition = layer.GetSpatialRef(), layer.GetLayerDefn()
        shapes = [one.GetGeometryRef().Clone() for one in layer if one.GetGeometryRef()]
        layers[layer.GetName()] = {
            "count": layer.GetFeatureCount(),
            "type": ogr.GeometryTypeToName(layer.GetGeomType()),
            "epsg": system and system.GetAuthorityCode(None),
            "extent": layer.GetExtent() if shapes else None,
            "boxes": [shape.GetEnvelope() for shape in shapes],
            "fields": [definition.GetFieldDefn(at).GetName() for at in range(definition.GetFieldCount())],
        }
print(json.dumps(files))
"""


def described(*packages):
    """Gives the layers of each file, once GDAL's validator has passed it."""
    return list(json.loads(run(GDAL_PYTHON, "-c", DESCRIBE, *packages)).values())


def edit(package, script):
    """Runs a script in which `source` is the package, open for changes with GDAL."""
    start = (
        "import sys\nfrom osgeo import gdal, ogr\ngdal.UseExceptions()\nsource = ogr.Open(sys.argv[1], 1)\n"
    )
    run(GDAL_PYTHON, "-c", f"{start}{script}\nsource = None", package)


def rows(package, query):
    with sqlite3.connect(package) as connection:
        return connection.execute(query).fetchall()


@pytest.fixture
def harbour(tmp_path):
    tenon("convert", DOCUMENTS / "harbour.gml", *HARBOUR, "-o", tmp_path / "harbour.gpkg")
    return tmp_path / "harbour.gpkg"


def back(package, status=0):
    """Gives the GML of a package of the harbour, which must be valid."""
    tenon("convert", package, *HARBOUR, "-o", package.with_suffix(".gml"), status=status)
    tree = etree.parse(package.with_suffix(".gml"))
    judge(DOCUMENTS / "harbour.xmi", package.parent, INSPIRE).assertValid(tree)
    return tree


def test_a_layer_has_plain_columns_with_units_and_codes_by_name(harbour):
    (layers,) = described(harbour)
    assert list(layers) == ["Quay"]
    assert (layers["Quay"]["type"], layers["Quay"]["epsg"]) == ("Line String", "25832")
    assert layers["Quay"]["extent"] == [565000, 565100, 5930000, 5930010]
    columns = "gml_id, depth, depth_uom, built, built_nilReason, surface, operator_href, address_town"
    operator = "https://example.org/id/operator/3"
    expected = ("quay.17", 30, "[ft_i]", None, "withheld", "stone", operator, "Exampleton")
    assert rows(harbour, f"SELECT {columns} FROM Quay") == [expected]


@pytest.mark.parametrize(("document", "model"), list(fixtures()))
def test_each_fixture_and_its_empty_tables_are_valid(document, model, tmp_path):
    tenon("convert", document, *model, "-o", tmp_path / "full.gpkg")
    tenon("compile", *model[1:], "--emit=gpkg", "-o", tmp_path, "--allow=losses")
    full, empty = described(tmp_path / "full.gpkg", *tmp_path.glob("gpkg/*.gpkg"))
    assert sum(layer["count"] for layer in full.values()) > 0
    assert empty and not any(layer["count"] for layer in empty.values())


@needs_corpus
@pytest.mark.parametrize("name", PUBLISHED)
def test_real_deliveries_are_valid_with_the_counts_and_extents_of_their_documents(name, tmp_path):
    model, documents = delivery(name)
    packages = [tmp_path / f"{number}.gpkg" for number in range(len(documents))]
    for document, package in zip(documents, packages, strict=True):
        tenon("convert", document, *model, "-o", package)
    for document, layers in zip(documents, described(*packages), strict=True):
        elements = list(etree.parse(document).iter("{*}*"))
        names = [etree.QName(element).localname for element in elements]
        assert layers
        for layer_name, layer in layers.items():
            if "gml_id" in layer["fields"] and layer_name in names:
                assert layer["count"] <= names.count(layer_name), (document, layer_name)
            if layer["boxes"]:
                boxes = np.array(layer["boxes"])
                around = [boxes[:, 0].min(), boxes[:, 1].max(), boxes[:, 2].min(), boxes[:, 3].max()]
                assert layer["extent"] == pytest.approx(around, abs=1e-6), (document, layer_name)


@needs_corpus
def test_a_cable_delivery_has_its_features_in_few_layers(tmp_path):
    model, documents = delivery("imkl")
    document = max(documents, key=lambda path: path.stat().st_size)
    tenon("convert", document, *model, "-o", tmp_path / "cables.gpkg")
    (layers,) = described(tmp_path / "cables.gpkg")
    features = etree.parse(document).findall("{*}featureMember/*")
    for name in {etree.QName(feature).localname for feature in features}:
        assert layers[name]["count"] == sum(etree.QName(feature).localname == name for feature in features)
    links = [
        one
        for feature in features
        if feature.tag.endswith("}UtilityLink")
        for one in feature.iter(GML + "posList")
    ]
    east, north = np.array([float(word) for one in links for word in one.text.split()]).reshape(-1, 2).T
    assert layers["UtilityLink"]["extent"] == [east.min(), east.max(), north.min(), north.max()]
    assert {layer["epsg"] for layer in layers.values() if layer["boxes"]} == {"28992"}
    # The benchmark counts those of GDAL's GMLAS driver for the same file.
    assert len(layers) <= 36


@needs_corpus
def test_arcs_stay_arcs(tmp_path):
    model, documents = delivery("imgeo")
    document = max(documents, key=lambda path: path.read_bytes().count(b":Arc"))
    tenon("convert", document, *model, "-o", tmp_path / "map.gpkg")
    assert "CIRCULARSTRING" in run("ogrinfo", "-al", "-q", tmp_path / "map.gpkg")


def test_edits_of_gdal_reach_the_gml_and_the_rest_stays(harbour):
    edit(
        harbour,
        """
layer = source.GetLayer("Quay")
quay = layer.GetNextFeature()
quay["depth"], quay["surface"], quay["built"], quay["address_town"] = 31.5, "wood", "1999-05-04", "A & <B>"
quay.SetGeometry(ogr.CreateGeometryFromWkt("LINESTRING (565000 5930000, 565050 5930020, 565100 5930010)"))
layer.SetFeature(quay)
new = ogr.Feature(layer.GetLayerDefn())
new["depth"], new["surface"], new["operator_href"] = 4, "stone", "https://example.org/id/operator/4"
new["address_street"], new["address_town"] = "Dock Lane", "Exampleton"
new.SetGeometry(ogr.CreateGeometryFromWkt("LINESTRING (565200 5930000, 565300 5930000)"))
layer.CreateFeature(new)
""",
    )
    old, new = back(harbour).iter(HAR + "Quay")
    assert (old.get(GML + "id"), old.findtext(GML + "identifier")) == ("quay.17", "quay/17")
    assert (old.findtext(HAR + "depth"), old.find(HAR + "depth").get("uom")) == ("31.5", "[ft_i]")
    assert old.find(HAR + "surface").get(XLINK + "href") == "https://example.org/codes/surface/wood"
    assert (old.findtext(HAR + "built"), dict(old.find(HAR + "built").attrib)) == ("1999-05-04", {})
    assert old.findtext(f".//{HAR}town") == "A & <B>"
    line = old.find(f".//{GML}LineString")
    assert line.get(GML + "id") == "quay.17.g"
    assert [float(word) for word in line.findtext(GML + "posList").split()][2:4] == [565050, 5930020]
    assert new.find(HAR + "depth").get("uom") == "[ft_i]"
    assert new.find(f".//{GML}LineString").get("srsName") == "urn:ogc:def:crs:EPSG::25832"


def test_a_copy_of_a_feature_gets_its_own_ids_and_a_deleted_one_is_gone(harbour):
    copy = "layer = source.GetLayer('Quay')\nquay = layer.GetNextFeature()\nquay.SetFID(-1)\nlayer.CreateFeature(quay)"
    edit(harbour, copy)
    assert len({quay.get(GML + "id") for quay in back(harbour).iter(HAR + "Quay")}) == 2
    edit(harbour, "source.ExecuteSQL('DELETE FROM Quay')")
    assert not list(back(harbour).iter(HAR + "Quay"))


def test_a_changed_id_keeps_what_is_out_of_sight(harbour):
    edit(harbour, "source.ExecuteSQL(\"UPDATE Quay SET gml_id = 'north'\")")
    tree = back(harbour)
    assert tree.find(f".//{HAR}Quay").get(GML + "id") == "north"
    assert tree.find(f".//{GML}LineString").get(GML + "id") == "quay.17.g"


def test_a_column_or_a_layer_that_the_model_lacks_is_a_loss(harbour):
    edit(harbour, "source.GetLayer('Quay').CreateField(ogr.FieldDefn('remark'))\nsource.CreateLayer('notes')")
    back(harbour)
    edit(
        harbour,
        "source.ExecuteSQL(\"UPDATE Quay SET remark = 'mend'\")\nsource.ExecuteSQL('INSERT INTO notes (fid) VALUES (1)')",
    )
    summary = tenon("convert", harbour, *HARBOUR, "-o", harbour.with_suffix(".gml"), status=3)
    assert "lost: 1 column" in summary and "lost: 1 table" in summary


def test_a_layer_that_was_taken_to_another_system_comes_back_in_that_of_the_document(harbour):
    run("ogr2ogr", "-t_srs", "EPSG:4258", harbour.with_name("degrees.gpkg"), harbour)
    run("ogr2ogr", "-update", "-overwrite", harbour, harbour.with_name("degrees.gpkg"))
    numbers = [float(word) for word in back(harbour).findtext(f".//{GML}posList").split()]
    assert numbers == pytest.approx([565000, 5930000, 565100, 5930010], abs=1e-3)


def test_data_is_collected_in_the_empty_tables_and_a_later_compilation_spares_them(tmp_path):
    compilation = ["compile", *HARBOUR[1:], "--emit=gpkg", "-o", tmp_path]
    tenon(*compilation)
    package = tmp_path / "gpkg" / "harbour.gpkg"
    edit(
        package,
        """
layer = source.GetLayer("Quay")
new = ogr.Feature(layer.GetLayerDefn())
new["depth"], new["depth_uom"], new["surface"] = 4, "m", "https://example.org/codes/surface/stone"
new["operator_href"], new["address_street"], new["address_town"] = "urn:example:operator", "Dock Lane", "Exampleton"
new.SetGeometry(ogr.CreateGeometryFromWkt("LINESTRING (9.9 53.5, 9.91 53.5)"))
layer.CreateFeature(new)
""",
    )
    filled = package.read_bytes()
    tenon(*compilation, status=None)
    assert package.read_bytes() == filled
    line = back(package).find(f".//{GML}LineString")
    assert CRS(line.get("srsName")).to_epsg() == 4326
    assert [float(word) for word in line.findtext(GML + "posList").split()] == [53.5, 9.9, 53.5, 9.91]


def test_validate_checks_a_package_by_the_model_and_its_rules(tmp_path):
    model = ["--schema", DOCUMENTS / "mast.xmi", "--schema", DOCUMENTS / "masts.ocl"]
    package = tmp_path / "mast.gpkg"
    tenon("convert", DOCUMENTS / "mast.gml", *model, "-o", package)
    assert "where-rule" in run(TENON, "validate", package, *model, "--format=json", status=1)
    edit(package, "source.ExecuteSQL('UPDATE Mast SET height = 6000')")
    assert "0 errors" in tenon("validate", package, *model)
    edit(package, "source.ExecuteSQL('UPDATE Mast SET height = NULL')")
    assert "missing-value" in run(TENON, "validate", package, *model, "--format=json", status=1)


def test_a_package_that_is_open_elsewhere_is_not_replaced(harbour):
    with sqlite3.connect(harbour) as connection:
        connection.execute("PRAGMA journal_mode = WAL")
        connection.execute("SELECT * FROM Quay").fetchall()
        command = [TENON, "convert", DOCUMENTS / "harbour.gml", *HARBOUR, "-o", harbour]
        assert "open in another program" in run(*command, status=2, stream="stderr")


def test_a_package_goes_through_pipes_and_is_the_same_each_time(harbour):
    command = [TENON, "convert", DOCUMENTS / "harbour.gml", *HARBOUR, "--to=gpkg", "-o", "-"]
    piped = subprocess.run(command, capture_output=True, check=True).stdout
    assert piped == harbour.read_bytes()
    command = [TENON, "convert", "-", *HARBOUR, "--to=gml", "-o", "-"]
    assert b"quay.17.g" in subprocess.run(command, input=piped, capture_output=True, check=True).stdout


def test_a_package_that_is_cut_off_is_an_error(harbour):
    harbour.write_bytes(harbour.read_bytes()[:9000])
    command = [TENON, "convert", harbour, *HARBOUR, "-o", harbour.with_suffix(".gml")]
    assert "damaged" in run(*command, status=1, stream="stderr")


def test_ifc_gives_footprints_with_properties_and_the_shapes_beside_them(tmp_path):
    package = tmp_path / "house.gpkg"
    tenon("convert", BOATHOUSE, "-o", package)
    (layers,) = described(package)
    walls = len(re.findall(r"=\s*IFCWALL\(", BOATHOUSE.read_text()))
    assert layers["IfcWall"]["count"] == layers["IfcWall_3d"]["count"] == walls > 0
    assert (layers["IfcWall"]["type"], layers["IfcWall_3d"]["type"]) == ("Multi Polygon", "3D Multi Polygon")
    assert {"globalId", "storey"} <= set(layers["IfcWall"]["fields"]) and layers["IfcBuilding"]["count"] == 1
    shapes = [
        [
            shapely.from_geojson(json.dumps(one))
            for one in json.loads(run("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", package, name))["features"]
        ]
        for name in ("IfcWall", "IfcWall_3d")
    ]
    for footprint, body in zip(*shapes, strict=True):
        shadow = shapely.union_all([face for face in shapely.force_2d(body).geoms if face.is_valid])
        assert footprint.is_valid and footprint.symmetric_difference(shadow).area < 1e-3 * shadow.area
