//! One building at the levels of detail that are wanted.

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_geometry::{Envelope, Footprint, Point, Polygon, Roofscape, bounds};
use tenon_scene::Role;

use super::{
    attributes::Attributes,
    belonging,
    detail::Detail,
    files::Files,
    interiors,
    levels::{self, HEADROOM, Level},
    members::{Key, Member},
    roof_shape,
    shell::{OuterShell, Setting, SurfaceKind},
};
use crate::citygml::CityMapping;

pub(super) struct Building {
    pub key: Key,
    pub attributes: Attributes,
    pub footprint: Footprint,
    pub roof_edge: Footprint,
    /// One for each part of the footprint, since a solid must hang together.
    pub parts: Vec<Part>,
    pub shell: OuterShell,
    pub levels: Vec<Level>,
    /// The products that the file puts in it, and that are none of its own.
    pub strangers: Vec<Key>,
}

/// The outward faces of two solids. Those of a level that is not wanted are none.
pub(super) struct Part {
    pub block: Vec<Polygon>,
    pub roofed: Vec<(SurfaceKind, Polygon)>,
}

impl Building {
    pub fn of(files: Files, mapping: &CityMapping, detail: Detail, key: Key, stated: &[Member]) -> Self {
        let members = &belonging::of_building(files, stated);
        let own: FxHashSet<_> = members.iter().map(|member| member.key).collect();
        let fabric = Fabric::of(members);
        let mut levels = levels::of(files.scene(key), key, members);
        let ground_floor = levels.iter().find(|level| level.number == 0);
        let lowest_wall = members
            .iter()
            .filter(|member| member.role == Role::Wall)
            .map(|wall| wall.shape.bounds().0.z)
            .reduce(f64::min);
        let ground = ground_floor.and_then(|level| level.floor).or(lowest_wall).unwrap_or(fabric.low.z);
        let (footprint, roof_edge) = if members.is_empty() {
            (Footprint(Vec::new()), Footprint(Vec::new()))
        } else {
            fabric.footprint_and_roof_edge(ground)
        };
        let faces: Vec<_> = fabric.faces().collect();
        let roofscapes: Vec<_> = footprint.0.par_iter().map(|part| Roofscape::of(&faces, part)).collect();
        let mut parts = Vec::new();
        if detail.block || detail.roofed {
            for ((outline, roofscape), (bottom, top)) in
                footprint.0.iter().zip(&roofscapes).zip(fabric.heights(&footprint))
            {
                if bottom < top {
                    let block = Footprint(vec![outline.clone()]).blocks(bottom, top).concat();
                    let roofed = if detail.roofed {
                        let solid =
                            roofscape.solid(bottom).filter(|solid| !fabric.walls_rise_above(solid, outline));
                        roofed(files, key, solid, &block)
                    } else {
                        Vec::new()
                    };
                    parts.push(Part { block: if detail.block { block } else { Vec::new() }, roofed });
                }
            }
        }
        let mut shell = OuterShell::default();
        if detail.shell {
            let outer: Vec<_> =
                members.iter().copied().filter(|member| member.role.may_be_outside()).collect();
            let envelope = Envelope::of(&outer.iter().map(|member| member.shape).collect::<Vec<_>>());
            shell = OuterShell::of(
                &envelope,
                &outer,
                &Setting { ground, top: fabric.high.z, footprint: &footprint },
            );
            if detail.interiors {
                interiors::fill(files, key, &mut levels, members, &envelope, &shell);
            }
        }
        let height = (fabric.high.z > ground).then_some(fabric.high.z - ground);
        let roof = roofscapes
            .first()
            .filter(|_| fabric.has_a_told_roof(files))
            .and_then(|main| roof_shape::of(&main.planes()));
        Self {
            key,
            attributes: Attributes::of(files.scene(key), mapping, key.id, height, roof, &levels),
            footprint,
            roof_edge,
            parts,
            shell,
            levels,
            strangers: stated.iter().map(|member| member.key).filter(|key| !own.contains(key)).collect(),
        }
    }
}

fn roofed(
    files: Files,
    building: Key,
    solid: Option<Vec<Polygon>>,
    block: &[Polygon],
) -> Vec<(SurfaceKind, Polygon)> {
    let faces = solid.unwrap_or_else(|| {
        files.note(
            building,
            Loss::new(Fate::Guessed, "LoD2 roof", "no roof could be closed over a part, so that is a block"),
        );
        block.to_vec()
    });
    let kind = |face: &Polygon| match face.normal().z {
        ..-0.5 => SurfaceKind::Ground,
        ..0.05 => SurfaceKind::Wall,
        _ => SurfaceKind::Roof,
    };
    faces.into_iter().map(|face| (kind(&face), face)).collect()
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

    /// Whether it has a roof or a slab to tell the roof's shape by, of which the file does not say that it has none.
    fn has_a_told_roof(&self, files: Files) -> bool {
        let size = |member: &&Member| {
            let (low, high) = member.shape.bounds();
            (member.role == Role::Roof, ((high.x - low.x) * (high.y - low.y)).to_bits())
        };
        let covers = self.members.iter().filter(|member| matches!(member.role, Role::Roof | Role::Slab));
        covers.max_by_key(size).is_some_and(|main| {
            files.scene(main.key).predefined_type(main.key.id).as_deref() != Some("FREEFORM")
        })
    }

    /// Whether the walls on a part stand far above its solid for half of its outline, so that its roof is a floor.
    fn walls_rise_above(&self, solid: &[Polygon], part: &Polygon) -> bool {
        const REACH: f64 = 0.1;
        let roof = bounds(solid.iter().flat_map(Polygon::points)).1.z;
        let footprint = Footprint(vec![part.clone()]);
        let walls = self.members.iter().filter(|member| member.role == Role::Wall);
        let mut length = 0.0;
        for (low, high) in walls.map(|wall| wall.shape.bounds()).filter(|(_, high)| high.z > roof + HEADROOM)
        {
            if footprint.part_near(low.midpoint(high), REACH).is_some() {
                length += (high - low).truncate().length();
            }
        }
        let outline = &part.rings[0];
        let edges = outline.iter().zip(outline.iter().cycle().skip(1));
        length > edges.map(|(from, to)| from.distance(*to)).sum::<f64>() / 2.0
    }

    /// The lowest and the highest point of what stands on each part of a footprint.
    fn heights(&self, footprint: &Footprint) -> Vec<(f64, f64)> {
        const REACH: f64 = 0.1;
        if footprint.0.len() == 1 {
            return vec![(self.low.z, self.high.z)];
        }
        let mut heights = vec![(f64::MAX, f64::MIN); footprint.0.len()];
        for face in self.faces() {
            let (low, high) = bounds(face.points());
            if let Some(part) = footprint.part_near(low.midpoint(high), REACH) {
                heights[part] = (heights[part].0.min(low.z), heights[part].1.max(high.z));
            }
        }
        heights
            .into_iter()
            .map(|(bottom, top)| if bottom < top { (bottom, top) } else { (self.low.z, self.high.z) })
            .collect()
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
            footprint =
                Footprint(roof_edge.0.iter().map(|part| part.mapped(|point| point.with_z(ground))).collect());
        }
        (footprint, roof_edge)
    }
}
