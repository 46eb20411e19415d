//! Chooses the objects, and puts their polygons on the map.

use rustc_hash::FxHashSet;
use tenon_compiler::{Diagnostic, Error, diagnostic::codes};
use tenon_geometry::{Crs, Grid, Point, Polygon, bounds};

use super::{city::City, detail, geometry::Geometry, repeats, reunion::reunite};
use crate::CityGml;

/// In square metres. A smaller polygon is a line or a point.
const SMALLEST_AREA: f64 = 1e-8;

/// A polygon or an implicit geometry, and whether it is turned round.
pub(super) type Leaf = (usize, bool);

pub(super) fn select(city: &mut City, options: &CityGml, crs: Option<Crs>) -> Result<Grid, Error> {
    let highest = options.lods.iter().copied().max().unwrap_or(u8::MAX);
    let mut chosen = vec![Vec::new(); city.objects.len()];
    let roots: Vec<_> = city.roots().collect();
    for &root in &roots {
        detail::choose(city, root, highest, &mut chosen);
        repeats::check(city)?;
    }
    repeats::count_templates(city, &chosen)?;
    let sample =
        chosen.iter().flatten().find_map(|&(leaf, _)| positions(city, leaf).next()).unwrap_or_default();
    let is_mirrored = || roots.iter().map(|&root| volume(city, root, &chosen)).sum::<f64>() < 0.0;
    let grid = Grid::new(city.system.as_deref().unwrap_or_default(), crs, sample, is_mirrored)
        .map_err(|reason| Diagnostic::error(&codes::USAGE, reason))?;
    for &root in &roots {
        filter(city, root, options, &grid, &mut chosen);
    }
    for (object, leaves) in chosen.into_iter().enumerate().filter(|(_, leaves)| !leaves.is_empty()) {
        for (leaf, is_turned) in leaves {
            for polygon in on_map(city, leaf, &grid).ok_or_else(|| {
                Diagnostic::error(&crate::codes::BAD_GML, "a position lies outside what the CRS can show")
            })? {
                if polygon.rings[0].len() < 3 || polygon.area() < SMALLEST_AREA {
                    city.leave_out("degenerate polygon");
                } else {
                    city.objects[object].polygons.push(if is_turned { polygon.flipped() } else { polygon });
                }
            }
        }
    }
    roots.into_iter().for_each(|root| reunite(city, root));
    Ok(grid)
}

pub(super) fn positions(city: &City, leaf: usize) -> impl Iterator<Item = Point> + Clone {
    match &city.geometries[leaf] {
        Geometry::Polygon(polygon) => polygon.rings[0].iter().copied(),
        Geometry::Implicit { anchor, .. } => std::slice::from_ref(anchor).iter().copied(),
        _ => [].iter().copied(),
    }
}

/// Positive where roofs face up, whether or not the object is closed below.
fn volume(city: &City, root: usize, chosen: &[Vec<Leaf>]) -> f64 {
    let leaves = || city.family(root).into_iter().flat_map(|own| &chosen[own]);
    let floor = bounds(leaves().flat_map(|&(leaf, _)| positions(city, leaf))).0.z;
    let column = |&(leaf, is_turned): &Leaf| match &city.geometries[leaf] {
        Geometry::Polygon(own) if own.rings[0].len() > 2 => {
            own.normal().z
                * own.area()
                * (own.rings[0][0].z - floor + 1.0)
                * if is_turned { -1.0 } else { 1.0 }
        }
        _ => 0.0,
    };
    leaves().map(column).sum()
}

/// What holds a wanted object stays, without geometry of its own.
fn filter(city: &mut City, root: usize, options: &CityGml, grid: &Grid, chosen: &mut [Vec<Leaf>]) {
    let family = city.family(root);
    let is_in_box = options.bbox.is_none_or(|[west, south, east, north]| {
        let points = family.iter().flat_map(|&own| &chosen[own]).flat_map(|&(leaf, _)| positions(city, leaf));
        let (low, high) = bounds(points.map(|own| grid.east_first(own)));
        low.x <= east && high.x >= west && low.y <= north && high.y >= south
    });
    let is_within = |place: usize, is_named: &dyn Fn(usize) -> bool| {
        is_named(place) || city.ancestors(place).any(is_named)
    };
    let has_type = |own: usize| {
        let is_class = |name: &String| {
            name.rsplit(':').next().is_some_and(|name| name.eq_ignore_ascii_case(&city.objects[own].class))
        };
        options.types.is_empty() || options.types.iter().any(is_class)
    };
    let has_id = |own: usize| {
        options.ids.is_empty() || city.objects[own].id.as_ref().is_some_and(|id| options.ids.contains(id))
    };
    let (wanted, others): (Vec<_>, Vec<_>) =
        family.iter().partition(|&&own| is_in_box && is_within(own, &has_type) && is_within(own, &has_id));
    let holders: FxHashSet<_> =
        wanted.iter().filter(|_| !others.is_empty()).flat_map(|&own| city.ancestors(own)).collect();
    for place in others {
        chosen[place] = Vec::new();
        if !holders.contains(&place) {
            city.objects[place].is_dropped = true;
            city.leave_out("filtered object");
        }
    }
}

fn on_map(city: &mut City, leaf: usize, grid: &Grid) -> Option<Vec<Polygon>> {
    let (template, rows, anchor) = match &city.geometries[leaf] {
        Geometry::Implicit { template, rows, anchor } => (*template, **rows, grid.metres(*anchor)?),
        Geometry::Polygon(Polygon { rings }) => {
            let rings = rings.iter().map(|ring| ring.iter().map(|&own| grid.metres(own)).collect());
            return Some(vec![Polygon { rings: rings.collect::<Option<_>>()? }]);
        }
        _ => return Some(Vec::new()),
    };
    let [x, y, z] = rows.map(|row| Point::from_slice(&row));
    let (shift, is_mirror) = (anchor + Point::from(rows.map(|row| row[3])), x.cross(y).dot(z) < 0.0);
    let leaves = city.leaves(template, &mut FxHashSet::default());
    let nested =
        leaves.iter().filter(|(leaf, _)| matches!(city.geometries[*leaf], Geometry::Implicit { .. })).count();
    (0..nested).for_each(|_| city.leave_out("nested template"));
    let placed = leaves.into_iter().filter_map(|(leaf, is_turned)| {
        let Geometry::Polygon(polygon) = &city.geometries[leaf] else { return None };
        let polygon = polygon.mapped(|own| shift + Point::new(x.dot(own), y.dot(own), z.dot(own)));
        Some(if is_turned != is_mirror { polygon.flipped() } else { polygon })
    });
    Some(placed.collect())
}
