"""CityGML to IFC, against IfcOpenShell and a reading of the source that shares nothing with Tenon's."""

import re
import zipfile

import ifcopenshell
import ifcopenshell.util.geolocation as geolocation
import meshes
import numpy as np
import peer_rules
import pyproj
import pytest
from support import CORPUS, IS_EXHAUSTIVE, known_losses, needs_corpus, official_schema, tenon

pytestmark = needs_corpus
CITIES = sorted(path for path in CORPUS.glob("citygml/**/*") if path.is_file())
HREF = "{http://www.w3.org/1999/xlink}href"
ABOVE_EVERY_LOD = 9


def document(path):
    if path.suffix != ".zip":
        return meshes.parse(path)
    archive = zipfile.ZipFile(path)
    return meshes.parse(archive.open(next(name for name in archive.namelist() if name.endswith(".xml"))))


def source_polygons(path, system):
    """Those that stand in the highest level of detail of each member, or in none."""
    root = document(path).getroot()
    by_id = {
        element.get(key): element for element in root.iter() for key in element.attrib if key.endswith("}id")
    }

    def lod(element):
        for ancestor in element.iterancestors():
            if level := re.search(r"}lod(\d).", ancestor.tag):
                return int(level[1])
        return ABOVE_EVERY_LOD

    def placed(implicit):
        template = implicit.find("{*}relativeGMLGeometry")
        template = by_id[template.get(HREF)[1:]] if template.get(HREF) else template
        matrix = np.array(implicit.findtext("{*}transformationMatrix").split(), float).reshape(4, 4)
        shift = matrix[:3, 3] + meshes.numbers(implicit.find("{*}referencePoint"))
        return [
            [ring @ matrix[:3, :3].T + shift for ring in polygon] for polygon in meshes.polygons(template)
        ]

    polygons = []
    for member in root.iterfind("{*}cityObjectMember"):
        kinds = member.iter("{*}Polygon", "{*}PolygonPatch", "{*}Triangle", "{*}ImplicitGeometry")
        shapes = [shape for shape in kinds if next(shape.iterancestors("{*}ImplicitGeometry"), None) is None]
        highest = max(map(lod, shapes), default=0)
        for shape in shapes:
            if lod(shape) != highest:
                continue
            polygons += placed(shape) if shape.tag.endswith("ImplicitGeometry") else meshes.polygons(shape)
    name = root.xpath("string(//@srsName)")
    is_in_degrees = np.abs(polygons[0][0][0, :2]).max() <= 180
    if is_in_degrees and name.startswith("http"):
        project = pyproj.Transformer.from_crs(str(name), system).transform
        polygons = [[np.c_[*project(*ring.T[:2]), ring[:, 2]] for ring in polygon] for polygon in polygons]
    return polygons


def complaints(file):
    # Its rules take minutes on a whole district.
    return peer_rules.complaints(file, with_rules=IS_EXHAUSTIVE or len(list(file)) < 30_000)


def furthest(points, rings):
    """The greatest distance of a point from the edges. Meshing adds corners where a ring crosses itself."""
    starts = np.vstack([ring[:-1] for ring in rings])
    ends = np.vstack([ring[1:] for ring in rings])
    corners = set(map(tuple, starts.round(3)))
    along = ends - starts

    def distance(point):
        share = ((point - starts) * along).sum(1) / np.maximum((along**2).sum(1), 1e-20)
        return np.linalg.norm(starts + share.clip(0, 1)[:, None] * along - point, axis=1).min()

    others = (point for point in np.unique(points, axis=0) if tuple(point.round(3)) not in corners)
    return max(map(distance, others), default=0)


def check(city, schema, tmp_path):
    summary = tenon("convert", city, "-o", tmp_path / "out.ifc", "--schema", schema, *known_losses(city))
    system = "".join(re.findall(r"EPSG:\d+", summary))
    findings = tenon("validate", tmp_path / "out.ifc", "--schema", official_schema(schema), "--format=json")
    assert re.search(r'"findings":\s*\[\]', findings), findings[:2000]
    file = ifcopenshell.open(tmp_path / "out.ifc")
    assert not complaints(file)
    expected = source_polygons(city, system)
    corners = np.vstack(list(meshes.mesh(file).values()))
    area = np.linalg.norm(meshes.normals(corners), axis=1).sum()
    wanted = sum(map(meshes.area, expected))
    print(f"{city.name}: the area differs by {area / wanted - 1:.4%}")
    assert area == pytest.approx(wanted, rel=1e-3)
    if schema == "ifc2x3":
        stated = {
            property.Name: property.NominalValue[0] for property in file.by_type("IfcPropertySingleValue")
        }
        origin = [stated[name] for name in ["Eastings", "Northings", "OrthogonalHeight"]]
    else:
        origin = geolocation.auto_xyz2enh(file, 0, 0, 0)
    assert (
        furthest(corners.reshape(-1, 3) + origin, [ring for polygon in expected for ring in polygon]) < 0.01
    )


@pytest.mark.parametrize("city", CITIES, ids=lambda path: path.name)
def test_a_city_gives_valid_ifc_of_the_same_shape(city, tmp_path):
    check(city, "ifc4", tmp_path)


@pytest.mark.parametrize("schema", ["ifc2x3", "ifc4x3"])
@pytest.mark.parametrize("name", ["v2/Building_LOD2-EPSG25832.gml", "v3/BuildingUnits_Storeys_xlink.gml"])
def test_the_other_versions(name, schema, tmp_path):
    check(CORPUS / "citygml" / name, schema, tmp_path)


def test_the_site_is_where_proj_puts_it(tmp_path):
    tenon("convert", CORPUS / "citygml" / "geoRES_testdata.zip", "-o", tmp_path / "out.ifc", status=3)
    file = ifcopenshell.open(tmp_path / "out.ifc")
    (site,) = file.by_type("IfcSite")
    east, north, _ = geolocation.auto_xyz2enh(file, 0, 0, 0)
    expected = pyproj.Transformer.from_crs(31467, 4326, always_xy=True).transform(east, north)
    stated = [geolocation.dms2dd(*angle) for angle in (site.RefLongitude, site.RefLatitude)]
    assert stated == pytest.approx(expected, abs=1e-4)
