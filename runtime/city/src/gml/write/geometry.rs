//! Writes geometries. A face or a template that has been written is linked to from then on.

use glam::{DMat4, Vec3Swizzles};
use tenon_base::xml::Xml;
use tenon_geometry::{AxisOrder, Point, Polygon};

use super::{Writing, name_system};
use crate::{Face, Form, GeometryId, Group, Instance, Version, geometry::Dimension};

/// Where a geometry stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    /// It is the whole of a shape, and names its system.
    Shape,
    /// It is the whole of a template, which others link to.
    Template,
    Member,
    /// It is a shell of a solid.
    Shell,
}

/// Adds the numbers of positions.
pub(super) fn positions(xml: &mut Xml, points: impl IntoIterator<Item = Point>, order: AxisOrder) {
    let ordered =
        points.into_iter().map(|point| if order == AxisOrder::NorthFirst { point.yxz() } else { point });
    numbers(xml, ordered.flat_map(|point| point.to_array()));
}

pub(super) fn numbers(xml: &mut Xml, numbers: impl IntoIterator<Item = f64>) {
    for (index, number) in numbers.into_iter().enumerate() {
        xml.raw(if index > 0 { " " } else { "" }).real(number);
    }
}

/// Gives the property that holds the members of a group, and the dimension that those have.
fn members_of(kind: Group) -> (&'static str, Option<Dimension>) {
    match kind {
        Group::MultiPoint => ("gml:pointMember", Some(Dimension::Points)),
        Group::MultiCurve | Group::CompositeCurve => ("gml:curveMember", Some(Dimension::Lines)),
        Group::MultiSurface | Group::CompositeSurface | Group::TriangulatedSurface => {
            ("gml:surfaceMember", Some(Dimension::Surfaces))
        }
        Group::Solid | Group::MultiSolid | Group::CompositeSolid => {
            ("gml:solidMember", Some(Dimension::Solids))
        }
        Group::GeometricComplex => ("gml:element", Some(Dimension::Lines)),
        Group::MultiGeometry => ("gml:geometryMember", None),
    }
}

impl Writing {
    pub(super) fn geometry_property(&mut self, property: &str, id: GeometryId) -> Xml {
        let mut xml = Xml::default();
        self.held(&mut xml, property, id, Position::Shape);
        xml
    }

    fn held(&mut self, xml: &mut Xml, property: &str, id: GeometryId, position: Position) {
        let may_link = position == Position::Template || matches!(self.city[id].form, Form::Face(_));
        if let (true, Some(known)) = (may_link, self.written.get(&id)) {
            xml.start(property).attribute("xlink:href", &format!("#{known}")).raw("/>");
            return;
        }
        xml.open(property);
        match &self.city[id].form {
            &Form::Point(point) => {
                self.start(xml, "gml:Point", id, position);
                positions(xml.start("gml:pos").raw(" srsDimension=\"3\">"), [point], self.order_of(id));
                xml.close("gml:pos").close("gml:Point");
            }
            Form::Line(points) => {
                let points = points.clone();
                self.start(xml, "gml:LineString", id, position);
                self.position_list(xml, points, id);
                xml.close("gml:LineString");
            }
            Form::Face(face) => {
                let face = face.clone();
                let name = self.start(xml, "gml:Polygon", id, position);
                self.rings(xml, &face, name.as_deref(), id);
                xml.close("gml:Polygon");
            }
            &Form::Reversed(base) => self.reversed(xml, id, base, position),
            &Form::Group(kind, _) => self.group(xml, id, kind, position),
            Form::Instance(instance) => self.instance(xml, **instance),
        }
        xml.close(property);
    }

    /// A shape on the map states its dimension once. A template does not, so each of its lists does.
    fn position_list(&self, xml: &mut Xml, points: impl IntoIterator<Item = Point>, id: GeometryId) {
        xml.start("gml:posList").raw(if self.city[id].system.is_some() {
            ">"
        } else {
            " srsDimension=\"3\">"
        });
        positions(xml, points, self.order_of(id));
        xml.close("gml:posList");
    }

    /// A template has its own axes, whatever the order of the map's.
    fn order_of(&self, id: GeometryId) -> AxisOrder {
        if self.city[id].system.is_some() { self.order } else { AxisOrder::EastFirst }
    }

    /// Writes the start tag and the names of a geometry, and gives its id if it has or needs one.
    fn start(&mut self, xml: &mut Xml, element: &str, id: GeometryId, position: Position) -> Option<String> {
        let is_shared = self.uses.get(id.0).is_some_and(|&uses| uses > 1);
        let materials = self.take_common_materials(id);
        let needs_id = position == Position::Template
            || !materials.is_empty()
            || match &self.city[id].form {
                Form::Face(face) => is_shared || !face.looks.is_empty(),
                Form::Group(Group::TriangulatedSurface, _) => true,
                _ => false,
            };
        let own = self.city.geometries[id.0].id.take();
        // With the id of its object, a made id stays unique where files are joined.
        let made = || match self.owner.and_then(|owner| self.ids.of(owner)) {
            Some(owner) => format!("{owner}-{}", &element["gml:".len()..]),
            None => element["gml:".len()..].into(),
        };
        let name =
            own.map(String::from).or_else(|| needs_id.then(made)).map(|wanted| self.ids.claim(&wanted));
        xml.start(element);
        if let Some(name) = &name {
            xml.attribute("gml:id", name);
            self.add_material_targets(&materials, name);
            if position == Position::Template || (is_shared && matches!(self.city[id].form, Form::Face(_))) {
                self.written.insert(id, name.clone());
            }
        }
        if matches!(self.city[id].form, Form::Reversed(_)) {
            xml.attribute("orientation", "-");
        }
        if position == Position::Shape {
            name_system(xml, self.system.as_deref());
        }
        xml.raw(">");
        let labels = self.city.geometry_attributes.remove(&id).unwrap_or_default();
        let description = labels.iter().find(|label| label.local() == "description");
        for label in
            description.into_iter().chain(labels.iter().filter(|label| label.local() != "description"))
        {
            let element = if label.local() == "description" { "gml:description" } else { "gml:name" };
            xml.leaf(element, &label.value.to_string());
        }
        name
    }

    /// `target` is the id by which materials and textures name the face.
    fn rings(&mut self, xml: &mut Xml, face: &Face, target: Option<&str>, id: GeometryId) {
        let ring_ids = target.map(|target| self.add_targets(face, target)).unwrap_or_default();
        for (index, ring) in face.polygon.rings.iter().enumerate() {
            let side = if index == 0 { "gml:exterior" } else { "gml:interior" };
            xml.open(side).start("gml:LinearRing");
            if let Some(id) = ring_ids.get(index) {
                xml.attribute("gml:id", id);
            }
            self.position_list(xml.raw(">"), ring.iter().chain(&ring[..1]).copied(), id);
            xml.close("gml:LinearRing").close(side);
        }
    }

    fn reversed(&mut self, xml: &mut Xml, id: GeometryId, base: GeometryId, position: Position) {
        let (element, property, of_type) = match self.city.dimension(base) {
            Some(Dimension::Lines) => ("gml:OrientableCurve", "gml:baseCurve", "gml:Geometry"),
            _ => ("gml:OrientableSurface", "gml:baseSurface", "gml:Surface"),
        };
        self.start(xml, element, id, position);
        let base = self.conform(base, of_type);
        self.held(xml, property, base, Position::Member);
        xml.close(element);
    }

    fn group(&mut self, xml: &mut Xml, id: GeometryId, stated: Group, position: Position) {
        // Links may have put into a group what its kind cannot hold.
        let is_sound = matches!(
            (members_of(stated).1, self.city.dimension(id)),
            (Some(Dimension::Surfaces), Some(Dimension::Solids))
        ) || members_of(stated).1 == self.city.dimension(id);
        let is_mixed_surfaces = members_of(stated).1 == Some(Dimension::Surfaces) && self.has_only_faces(id);
        let kind = if is_sound || is_mixed_surfaces { stated } else { Group::MultiGeometry };
        let is_shell = position == Position::Shell && self.version == Version::V3;
        let element = if is_shell { "gml:Shell".into() } else { format!("gml:{kind:?}") };
        let name = self.start(xml, &element, id, position);
        match kind {
            Group::TriangulatedSurface => self.triangles(xml, id, name.as_deref()),
            Group::Solid => {
                for (index, shell) in self.city[id].form.members().to_vec().into_iter().enumerate() {
                    let is_composite =
                        matches!(self.city[shell].form, Form::Group(Group::CompositeSurface, _));
                    let shell = if is_composite {
                        shell
                    } else {
                        self.city.add_group(Group::CompositeSurface, vec![shell])
                    };
                    self.held(
                        xml,
                        if index == 0 { "gml:exterior" } else { "gml:interior" },
                        shell,
                        Position::Shell,
                    );
                }
            }
            _ => {
                let (property, dimension) = members_of(kind);
                for member in self.members(id, dimension) {
                    self.held(xml.raw("\n"), property, member, Position::Member);
                }
            }
        }
        xml.close(&element);
    }

    fn has_only_faces(&self, id: GeometryId) -> bool {
        self.city.leaves(id).iter().all(|leaf| matches!(self.city[leaf.geometry].form, Form::Face(_)))
    }

    /// Gives the members of a group, with those of each aggregate in it that cannot be a member itself.
    fn members(&self, id: GeometryId, dimension: Option<Dimension>) -> Vec<GeometryId> {
        let members = self.city[id].form.members().iter().copied();
        let is_member = |member: GeometryId| match (&self.city[member].form, dimension) {
            (Form::Group(kind, _), Some(Dimension::Solids)) => {
                matches!(kind, Group::Solid | Group::CompositeSolid)
            }
            (Form::Group(kind, _), Some(_)) => {
                let is_shell = *kind == Group::CompositeSurface
                    && matches!(self.city[id].form, Form::Group(Group::Solid, _));
                !is_shell
                    && matches!(
                        kind,
                        Group::CompositeCurve | Group::CompositeSurface | Group::TriangulatedSurface
                    )
            }
            _ => true,
        };
        members
            .flat_map(|member| if is_member(member) { vec![member] } else { self.members(member, dimension) })
            .collect()
    }

    /// The triangles are patches, which nothing can link to.
    fn triangles(&mut self, xml: &mut Xml, id: GeometryId, name: Option<&str>) {
        let patches = if self.version == Version::V2 { "gml:trianglePatches" } else { "gml:patches" };
        xml.open(patches);
        for leaf in self.city.leaves(id) {
            let Form::Face(face) = &self.city[leaf.geometry].form else { continue };
            let face = if leaf.is_reversed { face.clone().flipped() } else { face.clone() };
            let triangles = if face.polygon.points().count() == 3 { vec![face] } else { triangulated(&face) };
            for triangle in triangles {
                self.rings(xml.raw("\n").open("gml:Triangle"), &triangle, name, leaf.geometry);
                xml.close("gml:Triangle");
            }
        }
        xml.close(patches);
    }

    fn instance(&mut self, xml: &mut Xml, Instance { template, matrix, anchor }: Instance) {
        numbers(
            xml.open("core:ImplicitGeometry").open("core:transformationMatrix"),
            DMat4::from(matrix).transpose().to_cols_array(),
        );
        xml.close("core:transformationMatrix");
        let anchor = self.city.add_geometry(Form::Point(anchor), Some(0));
        if self.version == Version::V2 {
            self.held(xml, "core:relativeGMLGeometry", template, Position::Template);
        }
        self.held(xml, "core:referencePoint", anchor, Position::Shape);
        if self.version == Version::V3 {
            self.held(xml, "core:relativeGeometry", template, Position::Template);
        }
        xml.close("core:ImplicitGeometry");
    }
}

fn triangulated(face: &Face) -> Vec<Face> {
    let points: Vec<_> = face.polygon.points().collect();
    let triangle = |corners: [usize; 3]| {
        let mut looks = face.looks.clone();
        for look in &mut looks {
            if let crate::Look::Texture { coordinates, .. } = look {
                let all = coordinates.concat();
                *coordinates = vec![
                    corners.iter().filter(|_| all.len() == points.len()).map(|&corner| all[corner]).collect(),
                ];
            }
        }
        Face { polygon: Polygon { rings: vec![corners.map(|corner| points[corner]).into()] }, looks }
    };
    face.polygon.triangle_indices().into_iter().map(triangle).collect()
}
