//! The tree of tiles: a city is split by place, and a building's shell is refined by its storeys.

use glam::DVec3;
use serde_json::{Value, json};
use tenon_geometry::bounds;

use super::features::{Feature, Group};

/// A tile with more vertices than this is split, if it can be.
const MOST_VERTICES: usize = 60_000;
/// So is one that is wider than this, in metres, and not nearly empty.
const WIDEST: f64 = 300.0;
const FEW_VERTICES: usize = 4_000;
/// A tile that is split keeps its largest objects, as far as they have this many vertices together.
const VERTICES_KEPT: usize = 12_000;
/// In metres, about how far one sees into a building through its windows.
const ERROR_OF_SHELL: f64 = 2.0;

type Bounds = (DVec3, DVec3);

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Its children add to it.
    District,
    /// Its children take its place.
    Shell,
    Storey,
}

pub(super) struct Tile {
    kind: Kind,
    bounds: Bounds,
    /// In metres: the size of the largest thing that is missing until its children are drawn.
    error: f64,
    features: Vec<Feature>,
    children: Vec<Tile>,
}

struct Sized {
    group: Group,
    bounds: Bounds,
    vertices: usize,
}

fn around(boxes: impl Iterator<Item = Bounds>) -> Bounds {
    bounds(boxes.flat_map(<[DVec3; 2]>::from))
}

fn diagonal((low, high): Bounds) -> f64 {
    low.distance(high)
}

impl Tile {
    pub fn of(groups: Vec<Group>) -> Option<Self> {
        let sized = |group: Group| Sized {
            bounds: around(group.features().map(|feature| feature.mesh.bounds)),
            vertices: group.features().map(|feature| feature.mesh.weight()).sum(),
            group,
        };
        let mut groups: Vec<_> = groups.into_iter().map(sized).collect();
        groups.retain(|group| group.vertices > 0);
        groups.sort_by(|a, b| diagonal(b.bounds).total_cmp(&diagonal(a.bounds)));
        (!groups.is_empty()).then(|| Self::district(groups))
    }

    /// `groups` are in the order of their sizes, largest first.
    fn district(groups: Vec<Sized>) -> Self {
        const MOST_BUILDINGS: usize = 16;
        let bounds = around(groups.iter().map(|group| group.bounds));
        let is_plain = |sized: &Sized| matches!(sized.group, Group::Plain(_));
        let vertices: usize = groups.iter().filter(|sized| is_plain(sized)).map(|sized| sized.vertices).sum();
        let is_large = vertices > MOST_VERTICES
            || (diagonal(bounds) > WIDEST && vertices > FEW_VERTICES)
            || groups.iter().filter(|sized| !is_plain(sized)).count() > MOST_BUILDINGS;
        let is_split = is_large && groups.len() > 1;
        let mut room = if is_split { VERTICES_KEPT.min(vertices / 4) } else { usize::MAX };
        let mut tile =
            Self { kind: Kind::District, bounds, error: 0.0, features: Vec::new(), children: Vec::new() };
        let mut rest = Vec::new();
        for sized in groups {
            match sized.group {
                Group::Plain(features) if sized.vertices <= room => {
                    room -= sized.vertices;
                    tile.features.extend(features);
                }
                group => {
                    tile.error = tile.error.max(diagonal(sized.bounds));
                    rest.push(Sized { group, ..sized });
                }
            }
        }
        if is_split {
            tile.children =
                halves(rest).into_iter().filter(|half| !half.is_empty()).map(Self::district).collect();
        } else {
            tile.children = rest.into_iter().map(Self::building).collect();
        }
        if tile.features.is_empty() && tile.children.len() == 1 { tile.children.remove(0) } else { tile }
    }

    fn building(Sized { group, bounds, .. }: Sized) -> Self {
        let Group::Building { shell, storeys } = group else {
            unreachable!("a district keeps what is plain")
        };
        let storey = |features: Vec<Feature>| Self {
            kind: Kind::Storey,
            bounds: around(features.iter().map(|feature| feature.mesh.bounds)),
            error: 0.0,
            features,
            children: Vec::new(),
        };
        let error = ERROR_OF_SHELL.min(diagonal(bounds) / 2.0);
        Self {
            kind: Kind::Shell,
            bounds,
            error,
            features: shell,
            children: storeys.into_iter().map(storey).collect(),
        }
    }

    pub fn diagonal(&self) -> f64 {
        diagonal(self.bounds)
    }

    /// As `tileset.json` has it. Each content is added to `contents`, with the name of its file.
    pub fn describe<'a>(&'a self, contents: &mut Vec<(String, &'a [Feature])>) -> Value {
        // Quantized and instanced positions are off by less than this.
        const MARGIN: f64 = 0.01;
        let (low, high) = self.bounds;
        let centre = low.midpoint(high);
        let half = (high - low) / 2.0 + MARGIN;
        let mut tile = json!({
            "boundingVolume": { "box": [centre.x, centre.y, centre.z, half.x, 0, 0, 0, half.y, 0, 0, 0, half.z] },
            "geometricError": self.error,
            "refine": if self.kind == Kind::District { "ADD" } else { "REPLACE" },
        });
        if self.features.iter().any(|feature| !feature.mesh.is_empty()) {
            let stem = match self.kind {
                Kind::District => "district",
                Kind::Shell => "shell",
                Kind::Storey => "storey",
            };
            let name = format!("{}-{stem}.glb", contents.len());
            tile["content"] = json!({ "uri": name });
            contents.push((name, &self.features));
        }
        if !self.children.is_empty() {
            tile["children"] = self.children.iter().map(|child| child.describe(contents)).collect();
        }
        tile
    }
}

/// Split across their longer side, with the order of each half kept.
fn halves(groups: Vec<Sized>) -> [Vec<Sized>; 2] {
    let centre = |sized: &Sized| sized.bounds.0.midpoint(sized.bounds.1);
    let (low, high) = bounds(groups.iter().map(centre));
    let axis = (high - low).max_position();
    let mut order: Vec<_> = (0..groups.len()).collect();
    order.sort_by(|&a, &b| centre(&groups[a])[axis].total_cmp(&centre(&groups[b])[axis]));
    let mut sides = vec![0; groups.len()];
    for &index in &order[groups.len() / 2..] {
        sides[index] = 1;
    }
    let mut halves = [Vec::new(), Vec::new()];
    for (sized, side) in groups.into_iter().zip(sides) {
        halves[side].push(sized);
    }
    halves
}
