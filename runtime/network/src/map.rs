//! The one map that all files of a network are put on, and their shapes there.

use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss},
};
use tenon_formats::codes::GEOREFERENCE;
use tenon_geometry::{AxisOrder, Crs, Mesh, Point, Reprojection, Shape, StatedSystem};
use tenon_ifc::common::{IfcProduct, IfcProject};
use tenon_scene::{Georeference, Overrides, Scene};
use tenon_step::Id;

use crate::{
    files::{File, Files, Key},
    read::ade::{AdeFile, Object},
};

/// Meshing takes longer than any trace, so each part waits for a question that needs it.
#[derive(Default)]
pub(crate) struct Map {
    frames: OnceLock<Frames>,
    shapes: OnceLock<MapShapes>,
}

#[derive(Default)]
pub(crate) struct MapShapes(FxHashMap<Key, Shape>);

impl MapShapes {
    pub fn get(&self, key: Key) -> Option<&Shape> {
        self.0.get(&key)
    }
}

struct Frames {
    crs: Option<Crs>,
    by_file: Vec<Frame>,
    /// Why IFC is in the project's coordinates, though the file with the rooms has a georeference.
    why_unplaced: Option<String>,
}

/// From the coordinates of one file to the map.
enum Frame {
    Ifc(Georeference),
    Ade {
        crs: Option<Crs>,
        order: AxisOrder,
        reprojection: Option<Reprojection>,
    },
    /// Its coordinates are taken as they are.
    Unplaced,
}

impl Frame {
    fn to_map(&self, point: Point) -> Option<Point> {
        match self {
            Self::Ifc(georeference) => georeference.to_map(point),
            Self::Ade { order, reprojection, .. } => {
                let point = order.east_first(point.truncate()).extend(point.z);
                reprojection
                    .as_ref()
                    .map_or(Some(point), |way| way.apply(point))
                    .filter(|point| point.is_finite())
            }
            Self::Unplaced => Some(point),
        }
    }
}

impl Map {
    /// A map on which nothing has a shape.
    pub fn without_shapes() -> Self {
        Self { frames: OnceLock::new(), shapes: MapShapes::default().into() }
    }

    fn frames(&self, files: &Files) -> &Frames {
        self.frames.get_or_init(|| Frames::of(files))
    }

    /// The size in metres of the map's unit.
    pub fn unit(&self, files: &Files) -> f64 {
        self.frames(files).crs.map_or(1.0, Crs::metres)
    }

    /// Its system, for a format that holds a place on the map.
    pub fn crs_to_write(&self, files: &Files) -> Option<Crs> {
        let frames = self.frames(files);
        if let (Some(why), Some((_, scene))) = (&frames.why_unplaced, files.with_rooms().first()) {
            let reason = "it cannot be used, so the geometry is in the project's coordinates";
            note_on_project(scene, Loss::new(Fate::Lost, "georeference", reason).such_as(why));
        }
        frames.crs
    }

    /// Where some ports or elements are, as far as they have a place.
    pub fn origins(&self, files: &Files, keys: &[Key]) -> Vec<(Key, Point)> {
        let mut origins = Vec::new();
        for (index, (file, frame)) in files.all.iter().zip(&self.frames(files).by_file).enumerate() {
            let ids = keys.iter().filter(|key| key.file == index).map(|key| key.id);
            let in_file = match file {
                File::Ifc(scene) => {
                    let is_placed = |&id: &Id| {
                        scene.get::<IfcProduct>(id).is_some_and(|product| product.object_placement.is_some())
                    };
                    scene.origins(&Vec::from_iter(ids.filter(is_placed)))
                }
                File::Ade(ade) => ids.filter_map(|id| Some((id, only_point(ade.object(id))?))).collect(),
            };
            origins.extend(
                in_file
                    .into_iter()
                    .filter_map(|(id, point)| Some((Key { file: index, id }, frame.to_map(point)?))),
            );
        }
        origins
    }

    pub fn shapes(&self, files: &Files) -> &MapShapes {
        self.shapes.get_or_init(|| {
            let mut shapes = MapShapes::default();
            for (index, (file, frame)) in files.all.iter().zip(&self.frames(files).by_file).enumerate() {
                let placed = match file {
                    File::Ifc(scene) => of_scene(scene, frame),
                    File::Ade(ade) => of_ade(ade, frame),
                };
                shapes.0.extend(placed.into_iter().map(|(id, shape)| (Key { file: index, id }, shape)));
            }
            shapes
        })
    }
}

impl Frames {
    fn of(files: &Files) -> Self {
        let anchor = files.with_rooms().first().map(|&(_, scene)| scene);
        let mut frames = Self { crs: None, by_file: Vec::new(), why_unplaced: None };
        if let Some(anchor) = anchor {
            match in_lengths(anchor.georeference_with(Overrides::default())) {
                Ok(georeference) => frames.crs = georeference.crs(),
                Err(why) => {
                    let reason = "the georeference cannot be used, so the project's y axis is taken for it";
                    note_on_project(
                        anchor,
                        Loss::new(Fate::Guessed, "direction of north", reason).such_as(&why),
                    );
                    frames.why_unplaced = Some(why);
                }
            }
        }
        for file in &files.all {
            let frame = match (file, anchor) {
                (File::Ade(ade), _) => frame_of_ade(ade, frames.crs),
                (File::Ifc(scene), Some(anchor)) if frames.why_unplaced.is_none() => {
                    in_lengths(scene.georeference_beside(anchor, Overrides::default()))
                        .map_or(Frame::Unplaced, Frame::Ifc)
                }
                (File::Ifc(_), _) => Frame::Unplaced,
            };
            if let Frame::Ade { crs, .. } = &frame {
                frames.crs = frames.crs.or(*crs);
            }
            frames.by_file.push(frame);
        }
        frames
    }
}

/// A georeference, or why it is of no use. Nothing could be measured in degrees.
fn in_lengths(georeference: Result<Georeference, Error>) -> Result<Georeference, String> {
    let georeference = georeference.map_err(|error| {
        Vec::from_iter(error.diagnostics().iter().map(|fault| fault.message.as_str())).join("; ")
    })?;
    match georeference.crs() {
        Some(crs) if crs.is_geographic() => Err(format!("{crs} is in degrees")),
        _ => Ok(georeference),
    }
}

fn frame_of_ade(ade: &AdeFile, wanted: Option<Crs>) -> Frame {
    let first_point = |object: &Object| {
        object
            .lines
            .iter()
            .chain(object.polygons.iter().flat_map(|polygon| &polygon.rings))
            .flatten()
            .next()
            .copied()
    };
    let sample = ade.objects().find_map(first_point).map(Point::truncate);
    let guess = |message: String, reason| {
        Diagnostic::warning(&GEOREFERENCE, message).with_loss(Loss::new(
            Fate::Guessed,
            "georeference",
            reason,
        ))
    };
    let name = ade.system.as_deref().unwrap_or_default();
    let StatedSystem { crs, order, mut doubts, .. } = StatedSystem::new(name, wanted, None, sample, || None);
    let Some(source) = crs else { return Frame::Ade { crs, order, reprojection: None } };
    let sample = sample.map(|sample| order.east_first(sample));
    // Nothing could be measured in degrees.
    let target = wanted.into_iter().chain([source]).find(|crs| !crs.is_geographic());
    let target = target.unwrap_or_else(|| Crs::utm_zone(sample.unwrap_or_default())).with_heights_of(source);
    match Reprojection::checked(source, target, sample, &mut doubts) {
        Ok(reprojection) => {
            for doubt in doubts {
                ade.warn(guess(doubt.to_string(), doubt.reason()));
            }
            Frame::Ade { crs: Some(target), order, reprojection }
        }
        Err(error) => {
            ade.warn(guess(error.to_string(), "its coordinates are taken as they are"));
            Frame::Unplaced
        }
    }
}

fn only_point(object: &Object) -> Option<Point> {
    let [line] = &object.lines[..] else { return None };
    (line.len() == 1).then(|| line[0])
}

fn of_scene(scene: &Scene, frame: &Frame) -> Vec<(Id, Shape)> {
    let in_project = scene.shapes(&|_, _| {});
    let placed = |product: Id| {
        let moved = in_project.get(product)?.clone().moved(|point| frame.to_map(point));
        if moved.is_none() {
            scene.note_off_the_map(product);
        }
        Some((product, moved?))
    };
    Vec::from_iter(scene.products()).into_par_iter().filter_map(placed).collect()
}

fn of_ade(ade: &AdeFile, frame: &Frame) -> Vec<(Id, Shape)> {
    let mut shapes = Vec::new();
    for (object, id) in ade.objects().zip(1..) {
        let mut mesh = Mesh::default();
        for polygon in &object.polygons {
            mesh.add_face(polygon);
        }
        let lines: Vec<_> = object.lines.iter().filter(|line| line.len() > 1).cloned().collect();
        let shape = if !mesh.triangles.is_empty() {
            let points: Option<_> = mesh.points.iter().map(|&point| frame.to_map(point)).collect();
            points.map(|points| Shape::Bodies(Mesh { points, ..mesh }.shells()))
        } else if !lines.is_empty() {
            Shape::Curves(lines).moved(|point| frame.to_map(point))
        } else {
            // A point has a place, and no shape.
            continue;
        };
        match shape {
            Some(shape) => shapes.push((Id(id), shape)),
            None => {
                ade.note(object.line, Loss::new(Fate::Lost, "shape", "it lies outside what the CRS can show"))
            }
        }
    }
    shapes
}

fn note_on_project(scene: &Scene, loss: Loss) {
    // Without a project, the loss has no line.
    scene.note(scene.all::<IfcProject>().next().unwrap_or(Id(0)), loss);
}
