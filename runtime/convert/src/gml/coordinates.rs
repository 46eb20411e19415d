//! Positions in the order and to the precision of a reference system.

use tenon_base::xml::Xml;
use tenon_geometry::{Crs, Point, Polygon, Precision};

pub(crate) const DIMENSION: &str = " srsDimension=\"3\"";

/// Writes positions that are in one system, east first, as that system wants them.
#[derive(Debug)]
pub struct Coordinates {
    name: Option<String>,
    is_north_first: bool,
    precision: Precision,
}

impl Coordinates {
    /// For a system, or for metres on no map.
    pub fn new(crs: Option<Crs>) -> Self {
        Self {
            name: crs.map(Crs::name_in_gml),
            is_north_first: crs.is_some_and(Crs::is_north_first),
            precision: Precision::of(crs),
        }
    }

    /// The attributes that name the system, for a tag that has been started.
    pub fn system(&self, xml: &mut Xml) {
        if let Some(name) = &self.name {
            xml.attribute("srsName", name);
        }
        xml.raw(DIMENSION);
    }

    pub(crate) fn envelope(&self, xml: &mut Xml, low: Point, high: Point) {
        self.system(xml.open("gml:boundedBy").start("gml:Envelope"));
        xml.raw(">").nest(&["gml:lowerCorner"], |xml| self.position(xml, low));
        xml.nest(&["gml:upperCorner"], |xml| self.position(xml, high));
        xml.raw("</gml:Envelope></gml:boundedBy>");
    }

    /// A `gml:MultiSurface` whose parts have no ids.
    pub fn multi_surface<'p>(&self, xml: &mut Xml, polygons: impl IntoIterator<Item = &'p Polygon>) {
        self.system(xml.start("gml:MultiSurface"));
        xml.raw(">");
        for polygon in polygons {
            xml.raw("\n").nest(&["gml:surfaceMember", "gml:Polygon"], |xml| self.rings(xml, polygon, ""));
        }
        xml.close("gml:MultiSurface");
    }

    /// The content of a polygon. Each list of positions gets `attributes`.
    pub(crate) fn rings(&self, xml: &mut Xml, polygon: &Polygon, attributes: &str) {
        for (index, ring) in polygon.rings.iter().enumerate() {
            let side = if index == 0 { "gml:exterior" } else { "gml:interior" };
            xml.nest(&[side, "gml:LinearRing"], |xml| {
                self.positions(xml, ring.iter().chain(ring.first()), attributes)
            });
        }
    }

    pub(crate) fn positions<'p>(
        &self,
        xml: &mut Xml,
        points: impl Iterator<Item = &'p Point>,
        attributes: &str,
    ) {
        xml.start("gml:posList").raw(attributes).raw(">");
        for (index, &point) in points.enumerate() {
            if index > 0 {
                xml.raw(" ");
            }
            self.position(xml, point);
        }
        xml.close("gml:posList");
    }

    /// The three numbers of one position.
    pub fn position(&self, xml: &mut Xml, point: Point) {
        let point = self.precision.rounded(point);
        let (first, second) = if self.is_north_first { (point.y, point.x) } else { (point.x, point.y) };
        xml.real(first).raw(" ").real(second).raw(" ").real(point.z);
    }
}
