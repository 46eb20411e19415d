//! One building at the levels of detail that are wanted.

use tenon_geometry::{Envelope, Footprint, Point, Polygon, bounds};
use tenon_scene::{Role, Scene};
use tenon_step::Id;

use super::{
    CityMapping, Detail, Member,
    attributes::Attributes,
    interiors,
    levels::{self, Level},
    shell::OuterShell,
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
    pub shell: OuterShell,
    pub levels: Vec<Level>,
}

impl Building {
    pub fn of(scene: &Scene, mapping: &CityMapping, detail: Detail, id: Id, members: &[Member]) -> Self {
        let fabric = Fabric::of(members);
        let mut levels = levels::of(scene, id, members);
        let ground_floor = levels.iter().find(|level| level.number == 0);
        let ground = ground_floor.and_then(|level| level.floor).unwrap_or(fabric.low.z);
        let (footprint, roof_edge) = if (detail.footprint || detail.block) && !members.is_empty() {
            fabric.footprint_and_roof_edge(ground)
        } else {
            (Footprint(Vec::new()), Footprint(Vec::new()))
        };
        let mut shell = OuterShell::default();
        if detail.shell {
            let outer: Vec<_> =
                members.iter().copied().filter(|member| member.role.may_be_outside()).collect();
            let envelope = Envelope::of(&outer.iter().map(|member| member.shape).collect::<Vec<_>>());
            shell = OuterShell::of(&envelope, &outer, ground);
            if detail.interiors {
                interiors::fill(scene, &mut levels, members, &envelope, &shell);
            }
        }
        let height = (fabric.high.z > ground).then_some(fabric.high.z - ground);
        let corners = members.iter().flat_map(|member| <[Point; 2]>::from(member.shape.bounds()));
        Self {
            id,
            attributes: Attributes::of(scene, mapping, id, height, &levels),
            bounds: (!members.is_empty()).then(|| bounds(corners)),
            heights: (fabric.low.z, fabric.high.z),
            footprint,
            roof_edge,
            shell,
            levels,
        }
    }

    /// The faces of each part at LoD1.
    pub fn blocks(&self) -> Vec<Vec<Polygon>> {
        let (bottom, top) = self.heights;
        if bottom < top { self.footprint.blocks(bottom, top) } else { Vec::new() }
    }
}

/// What gives a building its size, and the box around that.
struct Fabric<'a> {
    members: Vec<Member<'a>>,
    low: Point,
    high: Point,
}

impl<'a> Fabric<'a> {
    fn of(all: &[Member<'a>]) -> Self {
        let is_fabric = |member: &Member| member.role.may_be_outside() && member.role != Role::Installation;
        let mut members: Vec<_> = all.iter().copied().filter(is_fabric).collect();
        // A model of proxies or of rooms alone has no other measure of its size.
        if members.is_empty() {
            members = all.to_vec();
        }
        let (low, high) =
            bounds(members.iter().flat_map(|member| member.shape.polygons()).flat_map(Polygon::points));
        Self { members, low, high }
    }

    fn faces(&self) -> impl Iterator<Item = &'a Polygon> {
        self.members.iter().flat_map(|member| member.shape.polygons())
    }

    fn footprint_and_roof_edge(&self, ground: f64) -> (Footprint, Footprint) {
        // A terrace covers nothing.
        let is_cover = |face: &&Polygon| {
            self.high.z < ground + HEADROOM || face.points().any(|point| point.z > ground + HEADROOM)
        };
        let roof_edge = Footprint::under(self.faces().filter(is_cover), self.low.with_z(self.high.z));
        let walls =
            self.members.iter().filter(|member| member.role == Role::Wall || member.role.is_filling());
        let mut footprint = Footprint::within(
            walls.flat_map(|wall| wall.shape.polygons()),
            &Footprint::under(self.faces(), self.low),
            self.low.with_z(ground),
        );
        // Walls that do not close cover too little.
        let area = |footprint: &Footprint| footprint.0.iter().map(Polygon::area).sum::<f64>();
        if area(&footprint) < area(&roof_edge) / 3.0 {
            footprint = Footprint::under(self.faces().filter(is_cover), self.low.with_z(ground));
        }
        (footprint, roof_edge)
    }
}
