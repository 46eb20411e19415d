"""Where GDAL shows a box of 4 × 2 × 1 m that has a corner at the project's origin."""

import re

import numpy as np
import pyproj
import pytest
from support import TENON, run

UNITS = {
    "m": (1, "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"),
    "mm": (1000, "#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"),
    "ft": (1 / 0.3048, "#1=IFCCONVERSIONBASEDUNIT(#17,.LENGTHUNIT.,'FOOT',#18);"),
}
BOX = """ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('IFC4X3_ADD2'));ENDSEC;DATA;{unit}#2=IFCUNITASSIGNMENT((#1,#20));#3=IFCCARTESIANPOINT((0.,0.,0.));
#4=IFCAXIS2PLACEMENT3D(#3,$,$);#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#4,#6);#6=IFCDIRECTION((1.,0.));
#7=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,(#5),#2);#8=IFCBLOCK(#4,{x:f},{y:f},{z:f});#9=IFCCSGSOLID(#8);
#10=IFCSHAPEREPRESENTATION(#5,'Body','CSG',(#9));#11=IFCPRODUCTDEFINITIONSHAPE($,$,(#10));#12=IFCLOCALPLACEMENT($,#4);
#13=IFCWALL('0000000000000000000002',$,'007',$,$,#12,#11,$,$);#16=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#17=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);#18=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),#16);
#19=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);#20=IFCCONVERSIONBASEDUNIT(#17,.PLANEANGLEUNIT.,'DEGREE',#21);
#21=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.01745),#19);{place}ENDSEC;END-ISO-10303-21;"""


def conversion(code=25832, rest="1.,0.,$", entity="IFCMAPCONVERSION", offset="500000.,5400000.,100."):
    return f"#30=IFCPROJECTEDCRS('EPSG:{code}',$,$,$,$,$,$);#31={entity}(#5,#30,{offset},{rest});"


def property_set():
    values = [("Eastings", 500000), ("NORTHINGS", 5400000), ("OrthogonalHeight", 100)]
    text = "".join(
        f"#{40 + index}=IFCPROPERTYSINGLEVALUE('{name}',$,IFCLENGTHMEASURE({value}.),$);"
        for index, (name, value) in enumerate(values)
    )
    return (
        f"{text}#43=IFCPROPERTYSET('0000000000000000000003',$,'EPset_MapConversion',$,(#40,#41,#42));"
        "#44=IFCPROPERTYSINGLEVALUE('Name',$,IFCLABEL('EPSG:25832'),$);"
        "#45=IFCPROPERTYSET('0000000000000000000004',$,'ePset_ProjectedCRS',$,(#44));"
    )


SITE = "#50=IFCSITE('0000000000000000000005',$,$,$,$,#12,$,$,$,(-33,-30,0),(-69,0,0),100.,$,$);"
RIGID = "#30=IFCGEOGRAPHICCRS('EPSG:4258',$,$,$,$,$);#31=IFCRIGIDOPERATION(#5,#30,{0}(9.),{0}(48.),100.);"
EAST = [(500000, 5400000, 100), (500004, 5400002, 101)]
NORTH = [(499998, 5400000, 100), (500000, 5400004, 101)]
WKT = pyproj.CRS(25832).to_wkt("WKT1_GDAL")
FEET = 3937 / 1200


def moved(source, target, corners):
    """The bounds of a box in another system."""
    (x0, y0, z0), (x1, y1, z1) = corners
    x, y = pyproj.Transformer.from_crs(source, target, always_xy=True).transform(
        [x0, x0, x1, x1], [y0, y1] * 2
    )
    return [(min(x), min(y), z0), (max(x), max(y), z1)]


def around(longitude, latitude):
    return f"+proj=aeqd +datum=WGS84 +lon_0={longitude} +lat_0={latitude}"


# The unit, the georeference, the options, and then the CRS, the bounds and the warning that follow.
CASES = {
    "none": ("mm", "", [], None, [(0, 0, 0), (4, 2, 1)], None),
    "metres": ("m", conversion(), [], 25832, EAST, None),
    "no scale": ("mm", conversion(), [], 25832, EAST, None),
    "right scale": ("mm", conversion(rest="1.,0.,0.001"), [], 25832, EAST, None),
    "scale of 1": ("mm", conversion(rest="1.,0.,1."), [], 25832, EAST, "Scale"),
    "feet": ("ft", conversion(rest="1.,0.,0.3048"), [], 25832, EAST, None),
    "offset in mm": ("mm", conversion(offset="5.E8,5.4E9,1.E5"), [], 25832, EAST, "too large"),
    "turned": ("m", conversion(rest="0.,1.,$"), [], 25832, NORTH, None),
    "scaled": (
        "m", conversion(rest="1.,0.,$,2.,3.,4.", entity="IFCMAPCONVERSIONSCALED"), [],
        25832, [EAST[0], (500008, 5400006, 104)], "distort",
    ),
    "wkt": ("m", conversion().replace("EPSG:25832", WKT), [], 25832, EAST, None),
    "height first": ("m", conversion("7837 + EPSG:25832"), [], 25832, EAST, None),
    "no degrees": ("m", conversion(4326), [], None, [(0, 0, 0), (4, 2, 1)], "no place on earth"),
    "north first": ("m", conversion(3044), [], 3044, EAST, None),
    "north first with heights": ("m", conversion("3044+7837"), [], 3044, EAST, None),
    "outside": ("m", conversion(3006), [], 3006, EAST, "outside the area"),
    "map in feet": (
        "ft", conversion(2263, offset="1000000.,200000.,0."), [],
        2263, [(1e6, 2e5, 0), (1e6 + 4 * FEET, 2e5 + 2 * FEET, FEET)], None,
    ),
    "property set": ("mm", property_set(), [], 25832, EAST, None),
    "rigid": (
        "m", RIGID.format("IFCPLANEANGLEMEASURE"), [],
        4258, moved(around(9, 48), 4258, [(0, 0, 100), (4, 2, 101)]), None,
    ),
    "site": ("m", SITE, [], 32719, moved(around(-69, -33.5), 32719, [(-2, 0, 100), (0, 4, 101)]), None),
    "contradiction": ("m", conversion(32719) + SITE, [], 32719, EAST, "km apart"),
    "reprojected": ("m", conversion(), ["--crs=EPSG:4326"], 4326, moved(25832, 4326, EAST), None),
    "declared": ("m", "", ["--crs=EPSG:25832"], 25832, [(0, 0, 0), (4, 2, 1)], "outside the area"),
    "origin": ("m", conversion(offset="1.,2.,3."), ["--origin=500000,5400000,100"], 25832, EAST, None),
}  # fmt: skip


@pytest.mark.parametrize("form", [[], ["--products-only"]], ids=["lossless", "products"])
@pytest.mark.parametrize("case", CASES)
def test_the_box_is_in_its_place(case, form, tmp_path):
    unit, place, options, code, bounds, warning = CASES[case]
    size, declaration = UNITS[unit]
    source = tmp_path / "box.ifc"
    gml = tmp_path / "box.gml"
    source.write_text(BOX.format(unit=declaration, x=4 * size, y=2 * size, z=size, place=place))
    status = 3 if case == "no degrees" else 0
    messages = run(TENON, "convert", source, "-o", gml, *options, *form, status=status, stream="stderr")
    assert warning in messages if warning else messages == ""

    text = run("ogrinfo", "-ro", gml, "IfcWall")
    assert re.findall(r'^    ID\["EPSG",(\d+)\]\]', text, re.M) == ([str(code)] if code else [])
    shape = re.search(r"MULTI\w+ Z (.*)", text)[1]
    points = np.array(re.findall(r"[-\d.]+", shape), float).reshape(-1, 3)
    assert len(points) == 6 * 5
    tolerance = 1e-8 if code in (4258, 4326) else 1e-3
    assert np.abs([points.min(0), points.max(0)] - np.array(bounds)).max() < tolerance
    assert not form or "name (String) = 007" in text
