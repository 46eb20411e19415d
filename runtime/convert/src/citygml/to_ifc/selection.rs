//! Gives each object the polygons and the lines of its level, in metres.

use tenon_city::{City, Face, Form, Leaf, Look, Side};
use tenon_formats::Kind;
use tenon_geometry::{Point, Polygon};
use tenon_scene::Colour;

use super::{Use, detail, draft::Draft, merge, omission::Omission};

/// In square metres. A smaller polygon is a line or a point.
const SMALLEST_AREA: f64 = 1e-8;

pub(super) fn select(draft: &mut Draft, highest_lod: u8) {
    let mut chosen = vec![Vec::new(); draft.objects.len()];
    let roots: Vec<_> = draft.roots().collect();
    for &root in &roots {
        detail::choose(draft, root, highest_lod, &mut chosen);
    }
    for (object, mut leaves) in chosen.into_iter().enumerate() {
        leaves.extend(detail::sketch(draft, object, highest_lod));
        take(draft, object, &leaves);
    }
    if draft.purpose == Use::Ifc {
        roots.into_iter().for_each(|root| merge::by_global_id(draft, root));
    }
    // The faces that the textures of CityGML are on have not been read.
    for texture in &draft.source.textures {
        let document = &draft.source.documents[texture.document];
        if document.kind != Some(Kind::CityJson)
            && let Some(loss) = Omission::Appearance.loss(draft.purpose)
        {
            draft.source.losses.add(loss.such_as(format!("`{:.80}`", texture.image)).in_file(&document.name));
        }
    }
}

fn take(draft: &mut Draft, object: usize, leaves: &[Leaf]) {
    let (city, units) = (&draft.source, draft.source.map.units());
    let (mut polygons, mut lines, mut has_other_looks) = (Vec::new(), Vec::new(), false);
    for leaf in leaves {
        let form = &city[leaf.geometry].form;
        let placed = if let Form::Instance(instance) = form { city.placed(instance) } else { Vec::new() };
        for form in if placed.is_empty() { std::slice::from_ref(form) } else { &placed } {
            match form {
                Form::Face(face) => {
                    let colour = colour(city, face);
                    has_other_looks |= face.looks.len() > usize::from(colour.is_some());
                    let polygon = without_repeats(&face.polygon, units);
                    polygons.push((if leaf.is_reversed { polygon.flipped() } else { polygon }, colour));
                }
                form => lines.push(distinct(form.positions(), units)),
            }
        }
    }
    if has_other_looks {
        draft.omit_of(Omission::Appearance, object);
    }
    draft.objects[object].lines = lines;
    draft.objects[object].polygons.reserve_exact(polygons.len());
    draft.objects[object].colours.reserve_exact(polygons.len());
    for (polygon, colour) in polygons {
        if polygon.rings[0].len() < 3 || polygon.area() < SMALLEST_AREA {
            draft.omit_of(Omission::DegeneratePolygon, object);
        } else {
            draft.objects[object].polygons.push(polygon);
            draft.objects[object].colours.push(colour);
        }
    }
}

/// The first theme that colours the front counts. A material that states no colour is light grey.
fn colour(city: &City, face: &Face) -> Option<Colour> {
    let mut materials = face.looks.iter().filter_map(Look::material).map(|index| &city.materials[index]);
    let front = materials.find(|material| material.side == Side::Front)?;
    Some(Colour { rgb: front.diffuse.unwrap_or([0.8; 3]), transparency: front.transparency.unwrap_or(0.0) })
}

/// Gives positions in metres, each once where it comes twice in a row.
fn distinct(positions: &[Point], units: Point) -> Vec<Point> {
    let mut points: Vec<_> = positions.iter().map(|&position| position * units).collect();
    points.dedup();
    points
}

fn without_repeats(polygon: &Polygon, units: Point) -> Polygon {
    let mut rings = polygon.rings.iter().map(|ring| {
        let mut ring = distinct(ring, units);
        if ring.len() > 1 && ring.first() == ring.last() {
            ring.pop();
        }
        ring
    });
    // A hole without an area takes nothing away.
    let mut kept = Vec::with_capacity(polygon.rings.len());
    kept.extend(rings.next().into_iter().chain(rings.filter(|hole| hole.len() > 2)));
    Polygon { rings: kept }
}
