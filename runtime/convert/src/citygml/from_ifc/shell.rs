//! The outside of a building as boundary surfaces, with their doors and windows.

use std::collections::{BTreeMap, BTreeSet};

use tenon_geometry::{Envelope, Footprint, Point, Polygon, bounds};
use tenon_scene::Role;

use super::{
    members::{Key, Member},
    object::Object,
};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum SurfaceKind {
    Wall,
    Roof,
    Ground,
    OuterFloor,
    OuterCeiling,
}

/// Polygons of one kind, of each of which one element has the largest share.
pub(super) struct Surface {
    pub kind: SurfaceKind,
    pub object: Object,
    /// The other elements that were merged into them.
    pub others: BTreeSet<Key>,
}

#[derive(Default)]
pub(super) struct OuterShell {
    pub surfaces: Vec<Surface>,
    pub installations: Vec<Object>,
    /// All that have a share in it.
    pub products: BTreeSet<Key>,
}

/// Where a building stands.
pub(super) struct Setting<'a> {
    /// The heights of its ground floor and of its highest point.
    pub ground: f64,
    pub top: f64,
    pub footprint: &'a Footprint,
}

/// What may be merged with what.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Boundary(SurfaceKind),
    /// By the place of the member.
    Apart(usize),
}

/// A face that a door or a window may sit in.
struct HostFace {
    surface: usize,
    low: Point,
    high: Point,
    area: f64,
}

impl SurfaceKind {
    fn of(role: Role, face: &Polygon, &Setting { ground, top, footprint }: &Setting) -> Self {
        /// What is this far below the top, and beside the walls, can be stepped out on.
        const STOREY: f64 = 2.0;
        /// The sine of the angle by which a wall may lean.
        const LEANING: f64 = 0.3;
        /// A slab this near to the ground floor lies on the ground.
        const PLINTH: f64 = 0.25;
        let up = face.normal().z;
        let is_below = |height: f64| face.points().all(|point| point.z < height);
        if role == Role::Roof {
            return if up > -LEANING { Self::Roof } else { Self::OuterCeiling };
        }
        if up.abs() < LEANING {
            return Self::Wall;
        }
        let faces_down = up < 0.0;
        if role == Role::Wall {
            return if faces_down && is_below(ground + 1e-3) { Self::Ground } else { Self::Wall };
        }
        let is_beside = || {
            footprint.part_near(face.points().sum::<Point>() / face.points().count() as f64, 0.0).is_none()
        };
        match (faces_down, is_below(ground + PLINTH)) {
            (true, true) => Self::Ground,
            (true, false) => Self::OuterCeiling,
            (false, true) => Self::OuterFloor,
            (false, false) if role == Role::Slab && is_below(top - STOREY) && is_beside() => Self::OuterFloor,
            (false, false) => Self::Roof,
        }
    }

    pub fn class(self) -> String {
        format!("{}Surface", self.name())
    }

    /// The name of its class in CityGML, without `Surface`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wall => "Wall",
            Self::Roof => "Roof",
            Self::Ground => "Ground",
            Self::OuterFloor => "OuterFloor",
            Self::OuterCeiling => "OuterCeiling",
        }
    }
}

impl OuterShell {
    pub fn of(envelope: &Envelope, members: &[Member], setting: &Setting) -> Self {
        let group_of = |body: usize, face: &Polygon| match members[body].role {
            Role::Door | Role::Window | Role::Installation => Group::Apart(body),
            role => Group::Boundary(SurfaceKind::of(role, face, setting)),
        };
        let ids = |bodies: &[usize]| Vec::from_iter(bodies.iter().map(|&body| members[body].key));
        let mut groups = BTreeMap::<_, (Vec<_>, BTreeSet<_>)>::new();
        let mut shell = Self::default();
        for (group, patch) in envelope.patches(group_of) {
            let (polygons, others) = groups.entry((group, patch.bodies[0])).or_default();
            polygons.push(patch.polygon);
            others.extend(ids(&patch.bodies[1..]));
            shell.products.extend(ids(&patch.bodies));
        }
        let mut fillings = Vec::new();
        for ((group, body), (polygons, others)) in groups {
            let object = Object::new(members[body], polygons);
            match group {
                Group::Boundary(kind) => shell.surfaces.push(Surface { kind, object, others }),
                Group::Apart(_) if object.role.is_filling() => fillings.push(object),
                Group::Apart(_) => shell.installations.push(object),
            }
        }
        shell.place(fillings);
        shell
    }

    fn host_faces(&self) -> Vec<HostFace> {
        let mut faces = Vec::new();
        for (place, surface) in self.surfaces.iter().enumerate() {
            if matches!(surface.kind, SurfaceKind::Wall | SurfaceKind::Roof) {
                for face in &surface.object.polygons {
                    let (low, high) = bounds(face.points());
                    faces.push(HostFace { surface: place, low, high, area: face.area() });
                }
            }
        }
        faces
    }

    /// Each goes to the nearest wall or roof that is larger than itself, and so not to its own reveal.
    fn place(&mut self, fillings: Vec<Object>) {
        const PENALTY_METRES: f64 = 1.0;
        let faces = self.host_faces();
        for filling in fillings {
            let (low, high) = bounds(filling.polygons.iter().flat_map(Polygon::points));
            let middle = low.midpoint(high);
            let area = filling.polygons.iter().map(Polygon::area).fold(0.0, f64::max);
            let remoteness = |face: &HostFace| {
                let distance = middle.distance(middle.clamp(face.low, face.high));
                if face.area < area { distance + PENALTY_METRES } else { distance }
            };
            match faces.iter().min_by(|a, b| remoteness(a).total_cmp(&remoteness(b))) {
                Some(face) => self.surfaces[face.surface].object.fillings.push(filling),
                None => self.installations.push(filling),
            }
        }
    }
}
