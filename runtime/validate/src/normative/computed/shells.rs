//! Faces, and the shells that they make. Points are one where their coordinates are the same.

use glam::DVec3;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use tenon_base::diagnostic::count;
use tenon_step::{Instance, Value};

use super::{
    Breach, each,
    space::{self, Precision, shown},
};
use crate::ifc::{ByName, File};

type Ring = Vec<DVec3>;

/// The corners of a bound of a face, in its direction.
fn ring(bound: Instance) -> Ring {
    let Some(line) = bound.one("Bound") else { return Ring::new() };
    let start_of = |edge: Instance| {
        let end = if edge.text("Orientation") == Some("F") { "EdgeEnd" } else { "EdgeStart" };
        space::point(edge.one("EdgeElement")?.one(end)?.one("VertexGeometry")?)
    };
    let mut ring = space::points(line, "Polygon");
    ring.extend(line.many("EdgeList").into_iter().filter_map(start_of));
    if bound.text("Orientation") == Some("F") {
        ring.reverse();
    }
    ring
}

/// Numbers points in the order in which they are met.
#[derive(Default)]
struct Vertices(FxHashMap<[u64; 3], usize>);

impl Vertices {
    fn number(&mut self, point: DVec3) -> usize {
        let next = self.0.len();
        // Adding zero makes -0 the same as 0.
        *self.0.entry(point.to_array().map(|coordinate| (coordinate + 0.0).to_bits())).or_insert(next)
    }
}

pub(super) fn connectedness<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    each(file, "IfcConnectedFaceSet", |shell| {
        let mut vertices = Vertices::default();
        let mut links = Vec::new();
        for face in shell.many("CfsFaces") {
            let mut corners =
                face.many("Bounds").into_iter().flat_map(ring).map(|point| vertices.number(point));
            if let Some(first) = corners.next() {
                links.extend(corners.map(|corner| (first, corner)));
            }
        }
        let mut pieces = UnionFind::new(vertices.0.len());
        let joins = links.into_iter().filter(|&(first, corner)| pieces.union(first, corner)).count();
        let pieces = vertices.0.len() - joins;
        (pieces > 1).then(|| format!("{pieces} separate pieces"))
    })
}

pub(super) fn flatness<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    let precision = Precision::new(file);
    each(file, "IfcFace", |face| {
        let (outer, inner): (Vec<_>, Vec<_>) =
            face.many("Bounds").into_iter().partition(|bound| bound.is("IfcFaceOuterBound"));
        let ([outer], false) = (&outer[..], face.is("IfcFaceSurface")) else { return None };
        let outline = space::points(outer.one("Bound")?, "Polygon");
        let origin = *outline.first()?;
        let sides = outline.windows(2).map(|side| (side[0] - origin).cross(side[1] - origin));
        let normal = sides.sum::<DVec3>().try_normalize()?;
        let height = |point: &DVec3| (*point - origin).dot(normal);
        let middle = outline.iter().map(height).sum::<f64>() / outline.len() as f64;
        let all = outline.iter().copied().chain(inner.into_iter().flat_map(ring));
        let farthest = all.map(|point| (height(&point) - middle).abs()).fold(0.0, f64::max);
        let precision = precision.of(face);
        (farthest > precision)
            .then(|| format!("a point {farthest:.2e} from its plane, at a precision of {precision:e}"))
    })
}

pub(super) fn use_of_edges<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    let mut breaches = each(file, "IfcClosedShell", |shell| {
        shell.referrers().find(|(user, _)| user.is("IfcFacetedBrep"))?;
        unpaired(shell.many("CfsFaces").into_iter().flat_map(|face| face.many("Bounds")).map(ring))
    });
    breaches.extend(each(file, "IfcTessellatedFaceSet", |set| {
        set.text("Closed").filter(|&closed| closed == "T")?;
        let mut points = space::point_list(set.one("Coordinates"));
        if let Some(order) = set.get("PnIndex") {
            points = space::picked(&points, order)?;
        }
        let mut rings: Vec<Value> = set.members("CoordIndex");
        for face in set.many("Faces") {
            rings.extend(face.get("CoordIndex"));
            rings.extend(face.members("InnerCoordIndices"));
        }
        unpaired(rings.into_iter().filter_map(|indices| space::picked(&points, indices)))
    }));
    breaches
}

fn unpaired(rings: impl Iterator<Item = Ring>) -> Option<String> {
    let mut vertices = Vertices::default();
    let mut uses = FxHashMap::<_, usize>::default();
    let mut edges = Vec::new();
    for ring in rings {
        for (&start, &end) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let key = (vertices.number(start), vertices.number(end));
            *uses.entry(key).or_default() += 1;
            edges.push((key, start, end));
        }
    }
    let counts = |(from, to)| [(from, to), (to, from)].map(|key| uses.get(&key).copied().unwrap_or(0));
    edges.retain(|&(key, ..)| counts(key) != [1, 1] || key.0 == key.1);
    let &(key, start, end) = edges.first()?;
    let [forward, backward] = counts(key);
    Some(format!(
        "{} without a single partner, such as that from {} to {}, which is used {} so and {} the other way",
        count(edges.len(), "edge"),
        shown(start),
        shown(end),
        count(forward, "time"),
        count(backward, "time"),
    ))
}
