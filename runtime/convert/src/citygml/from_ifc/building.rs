//! One building at the levels of detail that are wanted.

use tenon_geometry::{Envelope, Footprint, Point, Polygon, bounds};
use tenon_step::Id;

use super::{
    Member, Role, Source,
    attributes::Attributes,
    interiors,
    levels::{self, Level},
    shell::Shell,
};

/// In metres above the ground floor, from where a face can cover a room.
const HEADROOM: f64 = 1.5;

pub(super) struct Building {
    pub id: Id,
    pub attributes: Attributes,
    /// The box around all of it, if it has any geometry.
    pub bounds: Option<(Point, Point)>,
    /// The lowest and the highest point of its walls, slabs and roofs.
    pub heights: (f64, f64),
    pub footprint: Footprint,
    pub roof_edge: Footprint,
    pub shell: Shell,
    pub levels: Vec<Level>,
}

impl Building {
    pub fn of(source: &Source, id: Id, members: &[Member]) -> Self {
        let outer: Vec<_> = members.iter().copied().filter(|own| own.role.may_be_outside()).collect();
        // A model of proxies or of rooms alone has no other measure of its size.
        let tiers: [fn(Role) -> bool; 2] =
            [|role| role.may_be_outside() && role != Role::Installation, |_| true];
        let mut tiers =
            tiers.into_iter().map(|is_in| members.iter().filter(|own| is_in(own.role)).collect::<Vec<_>>());
        let fabric = tiers.find(|own| !own.is_empty()).unwrap_or_default();
        let faces = |is_wanted: fn(Role) -> bool| {
            fabric.iter().filter(move |own| is_wanted(own.role)).flat_map(|own| own.shape.polygons())
        };
        let (low, high) = bounds(faces(|_| true).flat_map(|own| own.points()));
        let mut levels = levels::of(source, id, members);
        let ground = levels.iter().find(|own| own.number == 0).and_then(|own| own.floor).unwrap_or(low.z);
        let (mut footprint, mut roof_edge) = (Footprint(Vec::new()), Footprint(Vec::new()));
        if (source.detail.footprint || source.detail.block) && !fabric.is_empty() {
            // A terrace covers nothing.
            let is_high = |face: &&Polygon| {
                high.z < ground + HEADROOM || face.points().any(|own| own.z > ground + HEADROOM)
            };
            let cover = || faces(|_| true).filter(is_high);
            roof_edge = Footprint::under(cover(), low.with_z(high.z));
            footprint = Footprint::within(
                faces(|role| role == Role::Wall || role.is_filling()),
                &Footprint::under(faces(|_| true), low),
                low.with_z(ground),
            );
            // Walls that do not close cover too little.
            let area = |own: &Footprint| own.0.iter().map(|part| part.area()).sum::<f64>();
            if area(&footprint) < area(&roof_edge) / 3.0 {
                footprint = Footprint::under(cover(), low.with_z(ground));
            }
        }
        let mut shell = Shell::default();
        if source.detail.shell {
            let envelope = Envelope::of(&outer.iter().map(|own| own.shape).collect::<Vec<_>>());
            shell = Shell::of(&envelope, &outer, ground);
            if source.detail.interiors {
                interiors::fill(source, &mut levels, members, &envelope, &shell);
            }
        }
        let height = Some(high.z - ground).filter(|own| *own > 0.0);
        let corners = members.iter().flat_map(|own| <[Point; 2]>::from(own.shape.bounds()));
        Self {
            id,
            attributes: Attributes::of(source, id, height, &levels),
            bounds: (!members.is_empty()).then(|| bounds(corners)),
            heights: (low.z, high.z),
            footprint,
            roof_edge,
            shell,
            levels,
        }
    }
}
