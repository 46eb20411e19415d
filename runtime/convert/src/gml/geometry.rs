//! Shapes as GML geometries.

use tenon_geometry::{Crs, Item, Point, Polygon, Shape, Shell};
use tenon_step::Id;

use super::ID_PREFIX;
use crate::xml::Xml;

/// How shapes are written.
pub struct Frame {
    pub has_solids: bool,
    name: Option<String>,
    is_north_first: bool,
    /// Coordinates are rounded to a hundredth of a millimetre, which is one part in this many units.
    steps: f64,
}

const DIMENSION: &str = " srsDimension=\"3\"";
const STEPS_PER_METRE: f64 = 1e5;
const STEPS_PER_DEGREE: f64 = 1e10;

impl Frame {
    pub fn new(crs: Option<Crs>, has_solids: bool) -> Self {
        Self {
            has_solids,
            name: crs.map(Crs::urn),
            is_north_first: crs.is_some_and(Crs::is_north_first),
            steps: if crs.is_some_and(Crs::is_geographic) { STEPS_PER_DEGREE } else { STEPS_PER_METRE },
        }
    }

    pub fn system(&self, xml: &mut Xml) {
        self.name.iter().for_each(|name| _ = xml.attribute("srsName", name));
        xml.raw(DIMENSION);
    }

    pub fn envelope(&self, xml: &mut Xml, low: Point, high: Point) {
        self.system(xml.open("gml:boundedBy").start("gml:Envelope"));
        xml.raw(">").nest(&["gml:lowerCorner"], |xml| self.position(xml, low));
        xml.nest(&["gml:upperCorner"], |xml| self.position(xml, high));
        xml.raw("</gml:Envelope></gml:boundedBy>");
    }

    /// The content of a polygon. Each list of positions gets `attributes`.
    pub fn rings(&self, xml: &mut Xml, polygon: &Polygon, attributes: &str) {
        for (index, ring) in polygon.rings.iter().enumerate() {
            let side = if index == 0 { "gml:exterior" } else { "gml:interior" };
            xml.nest(&[side, "gml:LinearRing"], |xml| {
                self.positions(xml, ring.iter().chain(ring.first()), attributes)
            });
        }
    }

    pub fn positions<'p>(&self, xml: &mut Xml, points: impl Iterator<Item = &'p Point>, attributes: &str) {
        xml.start("gml:posList").raw(attributes).raw(">");
        for (index, &point) in points.enumerate() {
            self.position(xml.raw(if index == 0 { "" } else { " " }), point);
        }
        xml.close("gml:posList");
    }

    pub fn position(&self, xml: &mut Xml, point: Point) {
        let rounded = |value: f64, steps: f64| (value * steps).round() / steps + 0.0;
        let (first, second) = if self.is_north_first { (point.y, point.x) } else { (point.x, point.y) };
        xml.real(rounded(first, self.steps)).raw(" ").real(rounded(second, self.steps));
        xml.raw(" ").real(rounded(point.z, STEPS_PER_METRE));
    }
}

/// Writes the geometry of one feature.
pub struct Geometry<'a> {
    xml: &'a mut Xml,
    frame: &'a Frame,
    feature: Id,
    /// How many of its parts have an id.
    parts: usize,
}

impl<'a> Geometry<'a> {
    pub fn new(xml: &'a mut Xml, frame: &'a Frame, feature: Id) -> Self {
        Self { xml, frame, feature, parts: 0 }
    }

    fn object(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        start(self.xml, name, self.feature, self.parts);
        if self.parts == 0 {
            self.frame.system(self.xml);
        }
        self.parts += 1;
        self.xml.raw(">");
        content(self);
        self.xml.close(name);
    }

    fn members<T>(
        &mut self,
        name: &str,
        member: &str,
        items: impl IntoIterator<Item = T>,
        write: fn(&mut Self, T),
    ) {
        self.object(name, |own| {
            for item in items {
                own.xml.open(member);
                write(own, item);
                own.xml.close(member);
            }
        });
    }

    /// Without solids it is a multi-surface or a multi-curve, which every GIS can draw.
    pub fn shape(&mut self, shape: &Shape) {
        match shape {
            Shape::Bodies(shells) if self.frame.has_solids => match &shells[..] {
                [only] => self.solid(only),
                all => self.members("gml:MultiGeometry", "gml:geometryMember", all, Self::solid),
            },
            Shape::Bodies(shells) => {
                self.object("gml:MultiSurface", |own| shells.iter().for_each(|shell| own.surface(shell)))
            }
            Shape::Curves(lines) => {
                self.members("gml:MultiCurve", "gml:curveMember", lines, |own, line| own.line(line))
            }
        }
    }

    fn solid(&mut self, shell: &Shell) {
        if !shell.is_closed {
            return self.object("gml:MultiSurface", |own| own.polygons(shell));
        }
        self.object("gml:Solid", |own| {
            own.xml.raw("<gml:exterior><gml:Shell>");
            own.polygons(shell);
            own.xml.raw("</gml:Shell></gml:exterior>");
        });
    }

    /// The boundary of a solid stays together.
    fn surface(&mut self, shell: &Shell) {
        if !shell.is_closed {
            return self.polygons(shell);
        }
        self.xml.open("gml:surfaceMember");
        self.object("gml:CompositeSurface", |own| own.polygons(shell));
        self.xml.close("gml:surfaceMember");
    }

    fn polygons(&mut self, shell: &Shell) {
        for polygon in &shell.polygons {
            self.xml.raw("\n      <gml:surfaceMember>");
            self.object("gml:Polygon", |own| own.frame.rings(own.xml, polygon, DIMENSION));
            self.xml.close("gml:surfaceMember");
        }
    }

    fn line(&mut self, points: &[Point]) {
        self.object("gml:LineString", |own| own.frame.positions(own.xml, points.iter(), DIMENSION));
    }
}

fn start(xml: &mut Xml, name: &str, feature: Id, part: usize) {
    xml.start(name).raw(" gml:id=\"").raw(ID_PREFIX).display(feature.0).raw(".").display(part).raw("\"");
}

/// An item lies in a coordinate system of its own, so it claims no CRS.
pub(crate) fn item(xml: &mut Xml, feature: Id, item: &Item) {
    let simple = |xml: &mut Xml, [name, list]: [&str; 2], part, positions: &[Vec<f64>]| {
        start(xml, name, feature, part);
        xml.raw(">").start(list).raw(" srsDimension=\"").display(positions[0].len()).raw("\">");
        positions
            .iter()
            .flatten()
            .enumerate()
            .for_each(|(index, &own)| _ = xml.raw(if index == 0 { "" } else { " " }).real(own));
        xml.close(list).close(name);
    };
    const POINT: [&str; 2] = ["gml:Point", "gml:pos"];
    match item {
        Item::Point(position) => simple(xml, POINT, 0, std::slice::from_ref(position)),
        Item::Line(positions) => simple(xml, ["gml:LineString", "gml:posList"], 0, positions),
        Item::Points(positions) => {
            start(xml, "gml:MultiPoint", feature, 0);
            xml.raw(">").nest(&["gml:pointMembers"], |xml| {
                positions.chunks(1).zip(1..).for_each(|(own, part)| simple(xml, POINT, part, own))
            });
            xml.close("gml:MultiPoint");
        }
    }
}
