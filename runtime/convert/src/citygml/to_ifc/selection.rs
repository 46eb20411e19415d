//! Chooses the objects, and puts their polygons on the map.

use rustc_hash::FxHashSet;
use tenon_base::{
    Diagnostic,
    diagnostic::{Place, codes::USAGE},
};
use tenon_geometry::{AxisOrder, Crs, Grid, Point, Polygon, bounds};
use tenon_scene::Colour;

use super::{
    CityReader,
    city::City,
    detail,
    geometry::{Geometry, Leaf},
    merge,
    omission::Omission,
    repeats, shared,
};
use crate::codes;

/// In square metres. A smaller polygon is a line or a point.
const SMALLEST_AREA: f64 = 1e-8;

pub(super) fn select(city: &mut City, options: &CityReader) -> Result<Grid, Box<Diagnostic>> {
    // By object.
    let mut chosen = vec![Vec::new(); city.objects.len()];
    let roots: Vec<_> = city.roots().collect();
    for &root in &roots {
        detail::choose(city, root, options.highest_lod, &mut chosen);
        repeats::check(city)?;
    }
    repeats::count_templates(city, &chosen)?;
    let sample = chosen.iter().flatten().find_map(|&leaf| city.points_of(leaf).first());
    let sample = sample.map(|point| point.truncate());
    let by_faces = || order_by_volume(roots.iter().map(|&root| volume(city, root, &chosen)).sum());
    let name = city.system.as_deref().unwrap_or_default();
    let axis_order = options.axis_order.or(city.is_east_first.then_some(AxisOrder::EastFirst));
    let grid = Grid::new(name, options.crs, axis_order, sample, by_faces).map_err(|error| {
        let code = if options.crs.map(Crs::code) == Some(error.crs().code()) {
            &USAGE
        } else {
            &codes::GEOREFERENCE
        };
        Diagnostic::error(code, error.to_string())
    })?;
    options.filter.check(city);
    for &root in &roots {
        options.filter.apply(city, root, &grid, &mut chosen);
    }
    for (object, leaves) in chosen.into_iter().enumerate() {
        for leaf in leaves {
            take(city, object, leaf, &grid)?;
        }
    }
    for root in roots {
        merge::by_global_id(city, root);
    }
    shared::keep_once(city);
    Ok(grid)
}

/// The order in which a model is not inside out, from its volume when read east first.
fn order_by_volume(volume: f64) -> Option<AxisOrder> {
    // A hundredth of a cubic metre, if the plan is in degrees.
    const LEAST_VOLUME: f64 = 1e-12;
    let order = if volume > 0.0 { AxisOrder::EastFirst } else { AxisOrder::NorthFirst };
    (volume.abs() > LEAST_VOLUME).then_some(order)
}

/// Positive where roofs face up, whether or not the object is closed below.
fn volume(city: &City, root: usize, chosen: &[Vec<Leaf>]) -> f64 {
    let leaves = || city.family(root).into_iter().flat_map(|member| &chosen[member]);
    let (lowest, _) = bounds(leaves().flat_map(|&leaf| city.points_of(leaf)).copied());
    let mut volume = 0.0;
    for leaf in leaves() {
        if let Geometry::Polygon(polygon) = &city.geometries[leaf.geometry]
            && polygon.rings[0].len() > 2
        {
            let column = polygon.normal().z * polygon.area() * (polygon.rings[0][0].z - lowest.z + 1.0);
            volume += if leaf.is_flipped { -column } else { column };
        }
    }
    volume
}

/// Gives an object the polygons of a leaf.
fn take(city: &mut City, object: usize, leaf: Leaf, grid: &Grid) -> Result<(), Box<Diagnostic>> {
    let Some(polygons) = on_map(city, object, leaf, grid) else {
        let error = Diagnostic::error(&codes::BAD_GML, "a position lies outside what the CRS can show")
            .with_help(
                "the file may name the wrong system, as for metres in degrees; name the right one with --crs",
            );
        return Err(error.at(Place::line(city.objects[object].line)).into());
    };
    for (polygon, colour) in polygons {
        if polygon.rings[0].len() < 3 || polygon.area() < SMALLEST_AREA {
            city.omit_of(Omission::DegeneratePolygon, object);
        } else {
            city.objects[object].polygons.push(if leaf.is_flipped { polygon.flipped() } else { polygon });
            city.objects[object].colours.push(colour);
        }
    }
    Ok(())
}

fn on_map(city: &mut City, object: usize, leaf: Leaf, grid: &Grid) -> Option<Vec<(Polygon, Option<Colour>)>> {
    match &city.geometries[leaf.geometry] {
        Geometry::Polygon(Polygon { rings }) => {
            let rings = rings.iter().map(|ring| ring.iter().map(|&point| grid.metres(point)).collect());
            Some(vec![(
                Polygon { rings: rings.collect::<Option<_>>()? },
                city.colours.get(&leaf.geometry).copied(),
            )])
        }
        Geometry::Implicit { template, rows, anchor } => {
            Some(copy_template(city, object, *template, **rows, grid.metres(*anchor)?))
        }
        Geometry::Group { .. } | Geometry::Link { .. } => Some(Vec::new()),
    }
}

fn copy_template(
    city: &mut City,
    object: usize,
    template: usize,
    rows: [[f64; 4]; 3],
    anchor: Point,
) -> Vec<(Polygon, Option<Colour>)> {
    let [x, y, z] = rows.map(|row| Point::from_slice(&row));
    let shift = anchor + Point::from(rows.map(|row| row[3]));
    let is_mirror = x.cross(y).dot(z) < 0.0;
    let mut polygons = Vec::new();
    for leaf in city.leaves(template, &mut FxHashSet::default()) {
        let Geometry::Polygon(polygon) = &city.geometries[leaf.geometry] else {
            city.omit_of(Omission::NestedTemplate, object);
            continue;
        };
        let polygon = polygon.mapped(|point| shift + Point::new(x.dot(point), y.dot(point), z.dot(point)));
        let polygon = if leaf.is_flipped != is_mirror { polygon.flipped() } else { polygon };
        polygons.push((polygon, city.colours.get(&leaf.geometry).copied()));
    }
    polygons
}
