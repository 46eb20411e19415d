//! The shape of each product of a file.

mod alignments;
mod appearance;
mod bodies;
mod builder;
mod conservation;
mod curves;
mod diagnosis;
mod face_sets;
mod fault;
mod mesher;
mod points;
mod renumbering;
mod representation;
mod stations;
mod survey;

use std::sync::{Mutex, OnceLock, PoisonError};

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{
    Error,
    diagnostic::{Fate, Loss},
};
use tenon_formats::Instances;
use tenon_geometry::{Point, Shape};
use tenon_ifc::common::{IfcProduct, IfcProject};
use tenon_step::Id;

use crate::{CityObject, Georeference, Scene};
pub use appearance::SharedShape;
use bodies::Bodies;
use builder::Builder;
use fault::Cause;
pub use fault::ShapeFault;
use mesher::Mesher;
use renumbering::MesherText;
pub use stations::Stationing;

/// Is told how many products of how many are done.
pub type Progress<'a> = &'a dyn Fn(usize, usize);

/// The shapes of the products of one file.
#[derive(Clone, Debug, Default)]
pub struct Shapes(FxHashMap<Id, Shape>);

impl Shapes {
    /// Whether no product has a shape.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The shape of a product.
    pub fn get(&self, product: Id) -> Option<&Shape> {
        self.0.get(&product)
    }

    /// The same with each point moved, which must leave it finite.
    #[must_use]
    pub fn moved(&self, to: impl Fn(Point) -> Point) -> Self {
        Self(
            self.0
                .iter()
                .filter_map(|(&id, shape)| Some((id, shape.clone().moved(|point| Some(to(point)))?)))
                .collect(),
        )
    }
}

impl FromIterator<(Id, Shape)> for Shapes {
    fn from_iter<I: IntoIterator<Item = (Id, Shape)>>(shapes: I) -> Self {
        Self(shapes.into_iter().collect())
    }
}

/// What a scene keeps of its shapes.
#[derive(Default)]
pub(crate) struct Meshing {
    in_project: OnceLock<Shapes>,
    on_map: OnceLock<Shapes>,
    faults: Mutex<Vec<ShapeFault>>,
    /// By product and shell, the item and then those around it.
    items: OnceLock<FxHashMap<Id, Vec<Vec<Id>>>>,
    styles: OnceLock<appearance::Styles>,
    axes: builder::axes::Axes,
    originals: builder::maps::Originals,
    has_linear_placements: OnceLock<bool>,
    /// The length of each alignment, in the file's unit.
    lengths: OnceLock<FxHashMap<Id, f64>>,
    curve_owners: OnceLock<alignments::CurveOwners>,
    marks: OnceLock<stations::Marks>,
}

impl Meshing {
    pub fn forget_map(&mut self) {
        self.on_map = OnceLock::new();
    }
}

impl Scene {
    /// The scene of a city model. `instances` are only its products, their hierarchy and their place on the map.
    pub fn of_city(instances: Instances, objects: FxHashMap<Id, CityObject>, shapes: Shapes) -> Self {
        let mut scene = Self::new(instances);
        scene.city_objects = objects;
        scene.meshing = Meshing { in_project: shapes.into(), ..Meshing::default() };
        scene
    }

    /// The shapes in the project's coordinates, in metres.
    ///
    /// The first call meshes them on all cores, so it must not come from within a parallel loop.
    pub fn shapes(&self, progress: Progress) -> &Shapes {
        self.meshing.in_project.get_or_init(|| self.mesh(progress))
    }

    /// The same on the scene's map.
    pub fn shapes_on_map(&self, progress: Progress) -> Result<&Shapes, Error> {
        let georeference = self.georeference()?;
        Ok(self.meshing.on_map.get_or_init(|| self.shapes_by(georeference, progress)))
    }

    /// The same by any georeference, such as that of another file of the project.
    pub fn shapes_by(&self, georeference: &Georeference, progress: Progress) -> Shapes {
        // Most callers need the shapes in one place only, and are spared the memory of a copy.
        let shapes = self.meshing.in_project.get().cloned().unwrap_or_else(|| self.mesh(progress));
        let moved: Vec<_> = shapes
            .0
            .into_par_iter()
            .map(|(id, shape)| (id, shape.moved(|point| georeference.to_map(point))))
            .collect();
        let mut shapes = Shapes::default();
        for (product, shape) in moved {
            match shape {
                Some(shape) => _ = shapes.0.insert(product, shape),
                None => self.note_off_the_map(product),
            }
        }
        shapes
    }

    /// Says that a product is without its shape, as some point of that has no place on the map.
    pub fn note_off_the_map(&self, product: Id) {
        self.note_fault(ShapeFault::missing(self, product, Cause::OffTheMap));
    }

    /// Where the shapes are, in words. None until some have been asked for and made.
    pub fn placement(&self) -> Option<String> {
        let shapes = self.meshing.on_map.get().or(self.meshing.in_project.get())?;
        if shapes.is_empty() {
            return None;
        }
        // Whoever puts shapes on the map has the error of a georeference that failed.
        self.georeference().ok().map(ToString::to_string)
    }

    /// Each product whose shape is missing, incomplete or doubtful, by id. It is empty until shapes are asked for.
    pub fn shape_faults(&self) -> Vec<ShapeFault> {
        let mut faults = self.meshing.faults.lock().unwrap_or_else(PoisonError::into_inner).clone();
        // Of two faults of one product, having no shape at all is the one to tell.
        faults.sort_by_key(|fault| (fault.id, !fault.is_missing));
        faults.dedup_by_key(|fault| fault.id);
        faults
    }

    /// Where some products are placed, in the project's metres. One whose placement is faulty is counted as lost.
    pub fn origins(&self, products: &[Id]) -> Vec<(Id, Point)> {
        if products.is_empty() {
            return Vec::new();
        }
        let text = MesherText::of(self.store());
        let mesher = Mesher::new(&text);
        let mut worker = mesher.worker();
        let mut origins = Vec::new();
        for &product in products {
            match Builder::new(self, &mut worker).placement(product) {
                Some(placement) => origins.push((product, placement.transform_point3(Point::ZERO))),
                None => self.note(product, Loss::new(Fate::Lost, "placement", "it cannot be worked out")),
            }
        }
        origins
    }

    fn note_fault(&self, fault: ShapeFault) {
        self.note(fault.id, fault.loss.clone());
        self.meshing.faults.lock().unwrap_or_else(PoisonError::into_inner).push(fault);
    }

    /// Where the file does not say how large a shape is, or where.
    fn note_guesses(&self, mesher: &Mesher, represented: &[Id]) {
        let guess = |id, kind, reason: &str| self.note(id, Loss::new(Fate::Guessed, kind, reason));
        if (self.length_unit().is_none() || self.units().has_several("LENGTH"))
            && let Some(project) = self.all::<IfcProject>().chain(self.products()).next()
        {
            let reason = format!(
                "the project has none of a known size, or several, so it is taken as {} m",
                mesher.unit()
            );
            guess(project, "unit of length", &reason);
        }
        for &id in represented {
            if self.get::<IfcProduct>(id).is_some_and(|product| product.object_placement.is_none()) {
                guess(id, "placement", "the product has none, so it stands at the project's origin");
            }
            if representation::has_several_bodies(self, id) {
                guess(id, "body", "the product has several, so the first is taken");
            }
        }
        survey::note_faulty_axes(self);
    }

    /// Makes the shapes, and names each product that should have one and is left without.
    fn mesh(&self, progress: Progress) -> Shapes {
        let shapes = self.mesh_represented(progress);
        let explained: FxHashSet<_> = self.shape_faults().iter().map(|fault| fault.id).collect();
        for (product, cause) in conservation::expected(self) {
            if shapes.get(product).is_none() && !explained.contains(&product) {
                self.note_fault(ShapeFault::missing(self, product, cause));
            }
        }
        shapes
    }

    fn mesh_represented(&self, progress: Progress) -> Shapes {
        let is_represented =
            |&id: &Id| self.get::<IfcProduct>(id).is_some_and(|product| product.representation.is_some());
        let represented: Vec<_> = self.products().filter(is_represented).collect();
        let referents: Vec<_> = self
            .products()
            .filter(|&id| points::is_placed_referent(self, id) && !is_represented(&id))
            .collect();
        if represented.is_empty() && referents.is_empty() && alignments::owners(self).next().is_none() {
            return Shapes::default();
        }
        let text = MesherText::of(self.store());
        let mesher = Mesher::new(&text);
        self.note_guesses(&mesher, &represented);
        let mut made = Bodies::make(self, &mesher, &represented, progress);
        let mut shapes = Shapes::default();
        if alignments::owners(self).next().is_some() {
            let mut worker = mesher.worker();
            let alignments = alignments::Alignments::of(self, &mut worker);
            let builder = Builder::new(self, &mut worker);
            self.meshing.lengths.get_or_init(|| alignments.lengths(self, &builder));
            for product in self.products().filter(|product| !made.bodies.contains_key(product)) {
                shapes.0.extend(alignments.shape(self, &builder, product).map(|line| (product, line)));
            }
        }
        let mut unsettled = [represented, referents].concat();
        unsettled.retain(|product| !made.settled.contains_key(product));
        let bodiless: Vec<_> =
            unsettled.iter().copied().filter(|product| !made.bodies.contains_key(product)).collect();
        let mut faults = curves::add(self, &mesher, &bodiless, &mut shapes);
        let explained: FxHashSet<_> = faults.iter().map(|fault| fault.id).collect();
        unsettled.retain(|&product| shapes.get(product).is_none() && !explained.contains(&product));
        self.mend(&mesher, &unsettled, &mut made);
        self.meshing.originals.clear();

        for (product, cause) in made.settled {
            match cause {
                Some(cause) if made.bodies.contains_key(&product) => {
                    faults.push(ShapeFault::incomplete(self, product, cause))
                }
                Some(cause) => faults.push(ShapeFault::missing(self, product, cause)),
                None => {}
            }
        }
        for fault in faults {
            self.note_fault(fault);
        }
        let mut items = FxHashMap::default();
        for (product, body) in made.bodies {
            shapes.0.insert(product, Shape::Bodies(body.shells));
            items.insert(product, body.items);
        }
        self.meshing.items.get_or_init(|| items);
        shapes
    }

    /// Finds what the mesher has failed at among `products`, and has the builder try each of those.
    fn mend(&self, mesher: &Mesher, products: &[Id], made: &mut Bodies) {
        let causes = diagnosis::causes(self, mesher, &made.report, products, &made.bodies);
        let attempts: Vec<_> = causes
            .into_par_iter()
            .map_init(
                || mesher.worker(),
                |worker, (product, cause)| (product, cause, Builder::build(self, worker, product)),
            )
            .collect();
        for (product, cause, built) in attempts {
            if !built.body.shells.is_empty() && built.fault.as_ref().is_none_or(Cause::is_doubt) {
                made.replace(product, built);
            } else {
                made.settled.insert(product, Some(cause));
            }
        }
    }
}
