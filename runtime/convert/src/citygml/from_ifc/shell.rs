//! The outside of a building as boundary surfaces, with their doors and windows.

use std::collections::{BTreeMap, BTreeSet};

use tenon_geometry::{Envelope, Point, Polygon, bounds};
use tenon_step::Id;

use super::{Member, Object, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Wall,
    Roof,
    Ground,
    OuterFloor,
    OuterCeiling,
}

/// Polygons of one kind, of each of which one element has the largest share.
pub(super) struct Surface {
    pub kind: Kind,
    pub object: Object,
    /// The other elements that were merged into them.
    pub others: BTreeSet<Id>,
}

#[derive(Default)]
pub(super) struct Shell {
    pub surfaces: Vec<Surface>,
    pub installations: Vec<Object>,
    /// All that have a share in it.
    pub products: BTreeSet<Id>,
}

/// What may be merged with what.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    Boundary(Kind),
    Apart(usize),
}

fn kind(role: Role, face: &Polygon, ground: f64) -> Kind {
    /// The sine of the angle by which a wall may lean.
    const LEANING: f64 = 0.3;
    /// A slab this near to the ground floor lies on the ground.
    const PLINTH: f64 = 0.25;
    let (up, is_low) = (face.normal().z, face.points().all(|own| own.z < ground + PLINTH));
    match role {
        Role::Roof if up > -LEANING => Kind::Roof,
        Role::Roof => Kind::OuterCeiling,
        _ if up.abs() < LEANING => Kind::Wall,
        _ if up < 0.0 && face.points().all(|own| own.z < ground + 1e-3) => Kind::Ground,
        Role::Wall => Kind::Wall,
        _ if up < 0.0 && is_low => Kind::Ground,
        _ if up < 0.0 => Kind::OuterCeiling,
        _ if is_low => Kind::OuterFloor,
        _ => Kind::Roof,
    }
}

impl Shell {
    pub fn of(envelope: &Envelope, members: &[Member], ground: f64) -> Self {
        let class = |body: usize, face: &Polygon| match members[body].role {
            Role::Door | Role::Window | Role::Installation => Class::Apart(body),
            role => Class::Boundary(kind(role, face, ground)),
        };
        let mut groups = BTreeMap::<_, (Vec<_>, BTreeSet<_>)>::new();
        let mut shell = Self::default();
        for (class, patch) in envelope.patches(class) {
            let (polygons, others) = groups.entry((class, patch.bodies[0])).or_default();
            polygons.push(patch.polygon);
            others.extend(patch.bodies[1..].iter().map(|&own| members[own].id));
            shell.products.extend(patch.bodies.iter().map(|&own| members[own].id));
        }
        let mut fillings = Vec::new();
        for ((class, body), (polygons, others)) in groups {
            let object = Object::new(members[body], polygons);
            match class {
                Class::Boundary(kind) => shell.surfaces.push(Surface { kind, object, others }),
                Class::Apart(_) if object.role.is_filling() => fillings.push(object),
                Class::Apart(_) => shell.installations.push(object),
            }
        }
        shell.place(fillings);
        shell
    }

    /// Each goes to the nearest wall or roof that is larger than itself, and so not to its own reveal.
    fn place(&mut self, fillings: Vec<Object>) {
        let hosts =
            self.surfaces.iter().enumerate().filter(|(_, own)| matches!(own.kind, Kind::Wall | Kind::Roof));
        let boxes: Vec<_> = hosts
            .flat_map(|(place, own)| {
                own.object.polygons.iter().map(move |face| (place, bounds(face.points()), face.area()))
            })
            .collect();
        for filling in fillings {
            let (low, high) = bounds(filling.polygons.iter().flat_map(Polygon::points));
            let (middle, size) =
                (low.midpoint(high), filling.polygons.iter().map(Polygon::area).fold(0.0, f64::max));
            let remoteness = |&&(_, (low, high), area): &&(usize, (Point, Point), f64)| {
                (middle.distance(middle.clamp(low, high)) + if area < size { 1.0 } else { 0.0 }).to_bits()
            };
            match boxes.iter().min_by_key(remoteness) {
                Some(&(place, ..)) => self.surfaces[place].object.fillings.push(filling),
                None => self.installations.push(filling),
            }
        }
    }
}
