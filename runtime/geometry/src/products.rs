//! The shape of each product of a file.

use std::io;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use tenon_ifc::common::{
    self, Dataset, IfcAlignment, IfcAlignmentHorizontalSegment, IfcAlignmentSegment, IfcCurve,
    IfcCurveSegment, IfcGeometricSet, IfcProduct, IfcProductRepresentation, IfcRepresentation, read,
    read_all,
};
use tenon_step::Id;

use crate::{
    Georeference, Point, Shape, Shell,
    mesher::{self, CurveSampler, Mesh},
};

/// The shapes of the products of one file, in the project's metres until they are put on a map.
#[derive(Clone, Debug, Default)]
pub struct Shapes {
    shapes: FxHashMap<Id, Shape>,
    failed: Vec<Id>,
}

impl Shapes {
    /// Works them all out. `progress` is told how many products of how many are done.
    pub fn of(file: &Dataset, progress: &dyn Fn(usize, usize)) -> io::Result<Self> {
        let represented: Vec<_> =
            read_all::<IfcProduct>(file).filter(|(_, own)| own.representation.is_some()).collect();
        if represented.is_empty() {
            return Ok(Self::default());
        }
        // The mesher reads text, and is spared the faults and encodings of the original.
        let mut text = Vec::new();
        file.store().write(&mut text)?;
        let mut bodies = FxHashMap::<_, Vec<_>>::default();
        mesher::mesh(&text, &mut |meshes, done, total| {
            let shells = |mesh: &Mesh| (mesh.product, Shell::from_triangles(&mesh.points, &mesh.triangles));
            for (product, shells) in meshes.par_iter().map(shells).collect::<Vec<_>>() {
                bodies.entry(product).or_default().extend(shells);
            }
            progress(done, total);
        });
        bodies.retain(|_, shells| !shells.is_empty());
        let mut shapes: FxHashMap<_, _> =
            bodies.into_iter().map(|(id, shells)| (id, Shape::Bodies(shells))).collect();
        if file.all::<IfcAlignment>().next().is_some() {
            shapes.extend(
                mesher::alignments(&text).into_iter().map(|(id, axis)| (id, Shape::Curves(vec![axis]))),
            );
        }
        let mut sampler = None;
        for (id, product) in &represented {
            if !shapes.contains_key(id) {
                let sampler = sampler.get_or_insert_with(|| CurveSampler::new(&text));
                shapes.extend(curves(file, sampler, *id, product).map(|curves| (*id, curves)));
            }
        }
        let failed = represented.iter().map(|(id, _)| *id).filter(|id| !shapes.contains_key(id)).collect();
        Ok(Self { shapes, failed })
    }

    /// The same in map coordinates. One that has no place there has failed.
    #[must_use]
    pub fn on_map(mut self, georeference: &Georeference) -> Self {
        let moved = |(id, shape): (Id, Shape)| (id, shape.moved(|point| georeference.to_map(point)));
        for (id, shape) in std::mem::take(&mut self.shapes).into_par_iter().map(moved).collect::<Vec<_>>() {
            match shape {
                Some(shape) => _ = self.shapes.insert(id, shape),
                None => self.failed.push(id),
            }
        }
        self.failed.sort_unstable();
        self
    }

    /// Whether no product has a shape.
    pub fn is_empty(&self) -> bool {
        self.shapes.is_empty()
    }

    /// The shape of a product.
    pub fn get(&self, product: Id) -> Option<&Shape> {
        self.shapes.get(&product)
    }

    /// The products that have a representation, and of which no shape could be made.
    pub fn failed(&self) -> &[Id] {
        &self.failed
    }
}

impl FromIterator<(Id, Shape)> for Shapes {
    fn from_iter<I: IntoIterator<Item = (Id, Shape)>>(shapes: I) -> Self {
        Self { shapes: shapes.into_iter().collect(), failed: Vec::new() }
    }
}

/// Where some products are placed, in the project's metres.
pub fn origins(file: &Dataset, products: &[Id]) -> Vec<(Id, Point)> {
    let mut text = Vec::new();
    if products.is_empty() || file.store().write(&mut text).is_err() {
        return Vec::new();
    }
    let mut sampler = CurveSampler::new(&text);
    products
        .iter()
        .filter_map(|&id| Some((id, sampler.placement(id)?.transform_point3(Point::ZERO))))
        .collect()
}

/// The curves of a product that has no body.
fn curves(file: &Dataset, sampler: &mut CurveSampler, id: Id, product: &IfcProduct) -> Option<Shape> {
    let definition: IfcProductRepresentation =
        read(file, *common::references(&product.representation).first()?)?;
    let mut representations: Vec<IfcRepresentation> =
        definition.representations?.into_iter().filter_map(|own| read(file, own)).collect();
    let is = |own: &IfcRepresentation, name| own.representation_identifier.as_deref() == Some(name);
    let is_profile = |segment: IfcAlignmentSegment| {
        let parameters = common::references(&segment.design_parameters);
        parameters.into_iter().all(|own| file.cast::<IfcAlignmentHorizontalSegment>(own).is_none())
    };
    // An axis is no stand-in for a body that failed. Segments of heights and cants lie in no map.
    if representations.iter().any(|own| is(own, "Body")) || read(file, id).is_some_and(is_profile) {
        return None;
    }
    representations.sort_by_key(|own| !is(own, "Axis"));
    let placement = sampler.placement(id)?;
    representations.iter().find_map(|representation| {
        let members = |item| {
            read::<IfcGeometricSet>(file, item).map_or(vec![item], |set| common::references(&set.elements))
        };
        let items = common::references(&representation.items).into_iter().flat_map(members);
        let curves = items.filter(|&item| {
            file.cast::<IfcCurve>(item).is_some() || file.cast::<IfcCurveSegment>(item).is_some()
        });
        let lines: Vec<_> =
            curves.filter_map(|curve| sampler.sample(curve, placement)).filter(|own| own.len() > 1).collect();
        (!lines.is_empty()).then_some(Shape::Curves(lines))
    })
}
