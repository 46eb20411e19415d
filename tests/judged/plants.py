"""Networks of the tests' own making, as IFC and as the Utility Network ADE."""

import itertools


def owner(port):
    links = [link.RelatedElement for link in port.ContainedIn]
    return (links or [link.RelatingObject for link in port.Nests])[0].id()


class Plant:
    def __init__(self, first_id=100, east=None):
        self.ids = itertools.count(first_id)
        self.lines = [
            "#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,(#5),#3);",
            "#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#3=IFCUNITASSIGNMENT((#2));",
            "#4=IFCAXIS2PLACEMENT3D(#6,$,$);#6=IFCCARTESIANPOINT((0.,0.,0.));#7=IFCLOCALPLACEMENT($,#4);",
            "#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#4,$);",
        ]
        if east is not None:
            crs = self.add("IFCPROJECTEDCRS", "'EPSG:25832',$,$,$,$,$,$")
            self.add("IFCMAPCONVERSION", f"#5,#{crs},{east:.1f},5400000.,0.,$,$,$")
        self.named = {}

    def add(self, entity, values):
        id = next(self.ids)
        self.lines.append(f"#{id}={entity}({values.replace('GUID', repr(f'{id:022}'))});")
        return id

    def point(self, coordinates):
        return self.add("IFCCARTESIANPOINT", str(tuple(map(float, coordinates))))

    def element(self, entity, name, kind="$", along=None):
        shape = "$"
        if along:
            line = self.add("IFCPOLYLINE", "(" + ",".join(f"#{self.point(point)}" for point in along) + ")")
            solid = self.add("IFCSWEPTDISKSOLID", f"#{line},0.02,$,$,$")
            body = self.add("IFCSHAPEREPRESENTATION", f"#5,'Body','AdvancedSweptSolid',(#{solid})")
            shape = "#" + str(self.add("IFCPRODUCTDEFINITIONSHAPE", f"$,$,(#{body})"))
        self.named[name] = self.add(f"IFC{entity.upper()}", f"GUID,$,'{name}',$,$,#7,{shape},$,{kind}")
        return name

    def port(self, name, flow, at=None):
        placement = "$"
        if at:
            axes = self.add("IFCAXIS2PLACEMENT3D", f"#{self.point(at)},$,$")
            placement = "#" + str(self.add("IFCLOCALPLACEMENT", f"$,#{axes}"))
        port = self.add("IFCDISTRIBUTIONPORT", f"GUID,$,$,$,$,{placement},$,.{flow}.,$,$")
        self.add("IFCRELNESTS", f"GUID,$,$,$,#{self.named[name]},(#{port})")
        return port

    def chain(self, *names, flows=("SOURCE", "SINK")):
        for pair in itertools.pairwise(names):
            first, second = map(self.port, pair, flows)
            self.add("IFCRELCONNECTSPORTS", f"GUID,$,$,$,#{first},#{second},$")

    def save(self, path):
        header = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));"
        data = "\n".join(self.lines)
        path.write_text(f"ISO-10303-21;HEADER;{header}ENDSEC;DATA;\n{data}\nENDSEC;END-ISO-10303-21;\n")
        return path


def street(path, features):
    """A row of features from west to east, each a class, a name and the eastings of its two ends."""
    members, links = "", ""
    for number, (kind, name, *ends) in enumerate(features):
        nodes = "".join(
            f'<node><Node gml:id="n{number}{side}"><type>exterior</type><realization><gml:Point srsName="EPSG:25832">'
            f"<gml:pos>{east} 5400000 0</gml:pos></gml:Point></realization></Node></node>"
            for side, east in zip("ab", ends, strict=True)
        )
        members += f'<networkFeature><{kind} gml:id="f{number}"><gml:name>{name}</gml:name><featureGraph>'
        members += f"<FeatureGraph>{nodes}</FeatureGraph></featureGraph></{kind}></networkFeature>\n"
        if number:
            links += "<interFeatureLink><InterFeatureLink><direction>+</direction>"
            links += f'<startNode xlink:href="#n{number - 1}b"/><endNode xlink:href="#n{number}a"/>'
            links += "<type>connects</type></InterFeatureLink></interFeatureLink>\n"
    path.write_text(
        '<core:CityModel xmlns="http://www.citygml.org/ade/utility/0.9.9" xmlns:gml="http://www.opengis.net/gml" '
        'xmlns:core="http://www.opengis.net/citygml/2.0" xmlns:xlink="http://www.w3.org/1999/xlink">'
        f"<core:cityObjectMember><Network>{members}<networkGraph><NetworkGraph>{links}</NetworkGraph></networkGraph>"
        "</Network></core:cityObjectMember></core:CityModel>"
    )
    return path
