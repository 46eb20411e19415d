//! Shapes as GML 3.2 geometries, each part with an id.

use tenon_base::xml::Xml;
use tenon_formats::gml::ID_PREFIX;
use tenon_geometry::{Point, Polygon, Shape, Shell};
use tenon_scene::Item;
use tenon_step::Id;

use super::coordinates::{Coordinates, DIMENSION};
use crate::options::Options;

/// What a closed body is written as.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum BodyForm {
    /// Every GIS can draw these.
    Boundaries,
    Solids,
}

impl BodyForm {
    pub fn take(options: &Options) -> Self {
        if options.solids.take().is_some() { Self::Solids } else { Self::Boundaries }
    }
}

/// How shapes are written.
pub(crate) struct ShapeStyle {
    pub coordinates: Coordinates,
    pub bodies: BodyForm,
}

impl ShapeStyle {
    pub fn write(&self, xml: &mut Xml, feature: Id, shape: &Shape) {
        ShapeWriter { xml, style: self, feature, parts: 0 }.shape(shape);
    }
}

/// Writes the geometry of one feature.
struct ShapeWriter<'a> {
    xml: &'a mut Xml,
    style: &'a ShapeStyle,
    feature: Id,
    /// How many of its parts have an id.
    parts: usize,
}

impl ShapeWriter<'_> {
    fn object(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        start(self.xml, name, self.feature, self.parts);
        if self.parts == 0 {
            self.style.coordinates.system(self.xml);
        }
        self.parts += 1;
        self.xml.raw(">");
        content(self);
        self.xml.close(name);
    }

    fn collection<T>(&mut self, name: &str, property: &str, members: &[T], write: fn(&mut Self, &T)) {
        self.object(name, |writer| {
            for member in members {
                writer.xml.open(property);
                write(writer, member);
                writer.xml.close(property);
            }
        });
    }

    fn shape(&mut self, shape: &Shape) {
        match (shape, self.style.bodies) {
            (Shape::Bodies(shells), BodyForm::Solids) => match &shells[..] {
                [only] => self.solid(only),
                all => self.collection("gml:MultiGeometry", "gml:geometryMember", all, Self::solid),
            },
            (Shape::Bodies(shells), BodyForm::Boundaries) => self.object("gml:MultiSurface", |writer| {
                for shell in shells {
                    writer.surface(shell);
                }
            }),
            (Shape::Curves(lines), _) => {
                self.collection("gml:MultiCurve", "gml:curveMember", lines, |writer, line| writer.line(line));
            }
            (Shape::Points(points), _) => {
                self.collection("gml:MultiPoint", "gml:pointMember", points, Self::point)
            }
        }
    }

    fn solid(&mut self, shell: &Shell) {
        if !shell.is_closed {
            return self.object("gml:MultiSurface", |writer| writer.polygons(&shell.polygons));
        }
        self.object("gml:Solid", |writer| {
            writer.xml.raw("<gml:exterior><gml:Shell>");
            writer.polygons(&shell.polygons);
            writer.xml.raw("</gml:Shell></gml:exterior>");
            for cavity in &shell.cavities {
                writer.xml.raw("<gml:interior><gml:Shell>");
                writer.polygons(cavity);
                writer.xml.raw("</gml:Shell></gml:interior>");
            }
        });
    }

    /// The boundary of a solid stays together.
    fn surface(&mut self, shell: &Shell) {
        if !shell.is_closed {
            return self.polygons(&shell.polygons);
        }
        for boundary in std::iter::once(&shell.polygons).chain(&shell.cavities) {
            self.xml.open("gml:surfaceMember");
            self.object("gml:CompositeSurface", |writer| writer.polygons(boundary));
            self.xml.close("gml:surfaceMember");
        }
    }

    fn polygons(&mut self, polygons: &[Polygon]) {
        for polygon in polygons {
            self.xml.raw("\n      <gml:surfaceMember>");
            self.object("gml:Polygon", |writer| {
                writer.style.coordinates.rings(writer.xml, polygon, DIMENSION)
            });
            self.xml.close("gml:surfaceMember");
        }
    }

    fn point(&mut self, point: &Point) {
        self.object("gml:Point", |writer| {
            writer.style.coordinates.position(writer.xml.start("gml:pos").raw(DIMENSION).raw(">"), *point);
            writer.xml.close("gml:pos");
        });
    }

    fn line(&mut self, points: &[Point]) {
        self.object("gml:LineString", |writer| {
            writer.style.coordinates.positions(writer.xml, points.iter(), DIMENSION)
        });
    }
}

fn start(xml: &mut Xml, name: &str, feature: Id, part: usize) {
    xml.start(name).raw(" gml:id=\"").raw(ID_PREFIX).display(feature.0).raw(".").display(part).raw("\"");
}

/// An item lies in a coordinate system of its own, so it claims no CRS.
pub(super) fn item(xml: &mut Xml, feature: Id, item: &Item) {
    let point = |xml: &mut Xml, part, position: &Vec<f64>| {
        start(xml, "gml:Point", feature, part);
        local_positions(xml.raw(">"), "gml:pos", std::slice::from_ref(position));
        xml.close("gml:Point");
    };
    match item {
        Item::Point(position) => point(xml, 0, position),
        Item::Line(positions) => {
            start(xml, "gml:LineString", feature, 0);
            local_positions(xml.raw(">"), "gml:posList", positions);
            xml.close("gml:LineString");
        }
        Item::Points(positions) => {
            start(xml, "gml:MultiPoint", feature, 0);
            xml.raw(">").open("gml:pointMembers");
            for (position, part) in positions.iter().zip(1..) {
                point(xml, part, position);
            }
            xml.close("gml:pointMembers").close("gml:MultiPoint");
        }
    }
}

fn local_positions(xml: &mut Xml, name: &str, positions: &[Vec<f64>]) {
    xml.start(name).raw(" srsDimension=\"").display(positions[0].len()).raw("\">");
    for (index, &coordinate) in positions.iter().flatten().enumerate() {
        if index > 0 {
            xml.raw(" ");
        }
        xml.real(coordinate);
    }
    xml.close(name);
}
