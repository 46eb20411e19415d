//! Roads, railways and bridges, and the objects that stand alone.

use tenon_base::diagnostic::{Fate, Loss};
use tenon_city::{GeometryId, Group, Object, ObjectId, Value, Version};
use tenon_geometry::{Polygon, Shape, tops};

use super::Assembly;
use crate::citygml::{
    encoding::Encoding,
    from_ifc::{
        classes::{BRIDGE, GENERIC},
        members::Key,
        outdoors::{Classed, Facility},
    },
};

const RELIEF: &str = "TINRelief";
const WATER: &str = "WaterBody";
/// The classes whose shape is what is seen of them from above.
const LAND: [&str; 2] = [RELIEF, "LandUse"];

impl Assembly<'_> {
    pub(super) fn facility(&mut self, key: Key, facility: &Facility) {
        let id = self.identified(facility.class, key, "", None);
        self.add_property_sets(id, key);
        let (bodies, sketches): (Vec<Classed>, _) =
            facility.members.iter().partition(|member| !member.shape.shells().is_empty());
        for sketch in sketches {
            let geometry = self.sketch(sketch.key, sketch.shape);
            self.add_shape(id, 0, geometry);
        }
        let detail = self.recipe.detail;
        let has_parts = detail.shell && !bodies.is_empty();
        // Some files have nothing but proxies in a road, or nothing but rails and sleepers in a railway.
        let layers = if bodies.is_empty() {
            facility.fabric.clone()
        } else {
            bodies.iter().map(|member| member.shape).collect()
        };
        let tops = tops(&layers);
        let levels = [detail.footprint, detail.block, detail.roofed, detail.shell && !has_parts];
        let surface = tops.concat();
        for (level, _) in (0..).zip(levels).filter(|&(_, is_wanted)| is_wanted) {
            let geometry = self.surfaces(key, &surface);
            self.add_shape(id, level, geometry);
        }
        if !has_parts {
            return;
        }
        for (member, top) in bodies.into_iter().zip(tops) {
            if facility.class == BRIDGE {
                self.add_to_bridge(id, key, member);
            } else {
                self.add_to_way(id, member, &top);
            }
        }
    }

    fn add_to_bridge(&mut self, bridge: ObjectId, bridge_key: Key, Classed { key, shape, .. }: Classed) {
        let is_constructive =
            self.recipe.mapping.roles.of(self.recipe.files.scene(key), key.id).is_constructive();
        let class = if is_constructive { "BridgeConstructiveElement" } else { "BridgeInstallation" };
        let id = if key == bridge_key { bridge } else { self.add_member(bridge, class, key) };
        let geometry = self.coloured(key, shape.polygons());
        self.add_shape(id, 3, geometry);
    }

    /// Adds the area that a member of a road or a railway is on top of. LoD4 has its whole body too.
    fn add_to_way(&mut self, way: ObjectId, member: Classed, top: &[Polygon]) {
        if let Some(geometry) = self.coloured(member.key, top) {
            // In 3.0, an area is the ground of a space.
            let is_3 = self.recipe.encoding == Encoding::Gml(Version::V3);
            let space = if is_3 { member.class.strip_suffix("Area") } else { None };
            let holder = space.map_or(way, |kind| self.made(&format!("{kind}Space"), way, "-Space"));
            let id = self.add_member(holder, member.class, member.key);
            self.city[id].is_boundary = true;
            self.add_shape(id, 3, geometry);
        }
        if self.recipe.detail.interiors {
            let id = self.identified(GENERIC, member.key, "-Body", None);
            self.add_property_sets(id, member.key);
            let body = self.coloured(member.key, member.shape.polygons());
            self.add_shape(id, 3, body);
        } else if !top.is_empty() {
            self.note_body(member, "below LoD4, an area of a road or a railway is only its upper surface");
        }
    }

    fn add_member(&mut self, parent: ObjectId, class: &str, key: Key) -> ObjectId {
        let scene = self.recipe.files.scene(key);
        let id = self.identified(class, key, &format!("-{class}"), Some(parent));
        self.say(id, "predefinedType", scene.predefined_type(key.id).map(Value::Text));
        self.say(
            id,
            "facilityPart",
            scene.facility_part(key.id).and_then(|part| scene.name_of(part)).map(Value::Text),
        );
        self.add_property_sets(id, key);
        id
    }

    pub(super) fn loose_object(&mut self, object: Classed) {
        let Classed { key, class, shape } = object;
        if shape.shells().is_empty() {
            let id = self.add_loose(class, key, None);
            let geometry = self.sketch(key, shape);
            return self.add_shape(id, 0, geometry);
        }
        let land = if LAND.contains(&class) { land_of(shape) } else { Vec::new() };
        let (id, geometry) = if land.is_empty() {
            let polygons = Vec::from_iter(shape.polygons());
            let id = self.add_loose(if LAND.contains(&class) { GENERIC } else { class }, key, None);
            let is_one_body = matches!(shape.shells(), [shell] if shell.is_closed);
            (
                id,
                if class == WATER && is_one_body {
                    self.coloured_solid(key, shape)
                } else {
                    self.body(key, &polygons)
                },
            )
        } else {
            self.note_body(object, "the land is only its upper surface");
            let feature = (class == RELIEF && self.recipe.encoding != Encoding::Json)
                .then(|| self.add_relief_feature(key));
            let faces = self.faces(key, &land, self.recipe.files.colour(key));
            (self.add_loose(class, key, feature), self.group(Group::TriangulatedSurface, faces))
        };
        self.add_shape(id, 3, geometry);
    }

    fn coloured_solid(&mut self, key: Key, shape: &Shape) -> Option<GeometryId> {
        let faces = self.faces(key, shape.polygons(), self.recipe.files.colour(key));
        let shell = self.group(Group::CompositeSurface, faces)?;
        self.group(Group::Solid, vec![shell])
    }

    fn add_loose(&mut self, class: &str, key: Key, parent: Option<ObjectId>) -> ObjectId {
        let id = self.identified(class, key, "", parent);
        self.add_property_sets(id, key);
        id
    }

    /// In CityGML, a terrain is a component of such a feature.
    fn add_relief_feature(&mut self, key: Key) -> ObjectId {
        let own = self.ids.of(key, "");
        self.city.add(Object::new("ReliefFeature", self.ids.claim(format!("{own}-Relief")), None), None)
    }

    fn note_body(&self, object: Classed, reason: &str) {
        if object.shape.shells().iter().any(|shell| shell.is_closed) {
            self.recipe.files.note(object.key, Loss::new(Fate::LeftOut, "underside", reason));
        }
    }
}

/// Gives the triangles of open shells, and those that look up of closed ones.
fn land_of(shape: &Shape) -> Vec<Polygon> {
    let mut triangles = Vec::new();
    for shell in shape.shells() {
        for face in shell.polygons.iter().filter(|face| !shell.is_closed || face.normal().z > 1e-3) {
            let upward = if face.normal().z < 0.0 { face.clone().flipped() } else { face.clone() };
            triangles.extend(
                upward.triangles().into_iter().map(|corners| Polygon { rings: vec![corners.into()] }),
            );
        }
    }
    triangles
}
