//! Gives each shape of an object one of the geometry properties of its class.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use tenon_base::xml::Xml;

use super::{
    Writing,
    namespaces::element,
    objects::{Feature, Rank, is_of_extension},
};
use crate::{
    Form, GeometryId, Group, Lod, ObjectId, Origin, Property, Shape, Version,
    geometry::Dimension,
    hints::{self, Hints},
    omission::Omission,
    schema::{Class, level_and_purpose},
};

/// The types of the properties that can hold a geometry, the best first.
fn types_for(dimension: Option<Dimension>) -> &'static [&'static str] {
    match dimension {
        Some(Dimension::Points) => &["gml:Point", "gml:MultiPoint", "gml:Geometry"],
        Some(Dimension::Lines) => &["gml:MultiCurve", "gml:Geometry", "gml:GeometricComplex"],
        Some(Dimension::Surfaces) => {
            &["gml:MultiSurface", "gml:Geometry", "gml:Surface", "gml:TriangulatedSurface", "gml:Polygon"]
        }
        Some(Dimension::Solids) => {
            &["gml:Solid", "gml:MultiSolid", "gml:Geometry", "gml:MultiSurface", "gml:Surface"]
        }
        Some(Dimension::Instance) => &["core:ImplicitGeometry"],
        None => &["gml:Geometry"],
    }
}

/// A purpose that only says what a plain shape of the class is for, so that either can stand for the other.
fn is_plain(purpose: Option<&str>) -> bool {
    matches!(purpose, None | Some("FootPrint" | "RoofEdge" | "Network" | "reliefPoints"))
}

/// Gives the slot of the boundary that can carry surfaces for which a class has no property.
fn boundary_slot(class: &Class) -> Option<usize> {
    class.slot(if class.name == "WaterBody" && class.slot("boundary").is_none() {
        "boundedBy"
    } else {
        "boundary"
    })
}

/// A shape with the slot that it has been given.
struct Fitted {
    /// The index of the property of the object.
    index: usize,
    slot: usize,
    shape: Shape,
}

impl Writing {
    /// Takes the shapes from a boundary whose class has no property at their level, nor one that could stand in.
    pub(super) fn take_unfit_shapes(&mut self, id: ObjectId, class: &Class) -> Vec<Shape> {
        let is_unfit = |property: &mut Property| match property {
            Property::Shape(shape) => {
                shape.level().is_some_and(|level| level < 2 && !has_level(class, level))
            }
            _ => false,
        };
        let unfit = self.city[id].properties.extract_if(.., is_unfit);
        unfit
            .filter_map(|property| if let Property::Shape(shape) = property { Some(shape) } else { None })
            .collect()
    }

    pub(super) fn shapes(&mut self, feature: &mut Feature, mut shapes: Vec<(usize, Shape)>) {
        let is_kept = |(_, shape): &mut (usize, Shape)| {
            let is_foreign = |name| feature.class.is_none() || is_of_extension(name);
            self.is_of_version(feature.id) && shape.element.as_ref().is_some_and(is_foreign)
        };
        for (index, shape) in Vec::from_iter(shapes.extract_if(.., is_kept)) {
            let property =
                self.namespaces.qualified(shape.element.as_ref().expect("it is kept by its element"));
            feature.current = index;
            feature.add(Rank::Extension, self.geometry_property(&property, shape.geometry));
        }
        let Some(class) = feature.class else { return };
        // A level that must move takes what the others leave. Of two refinements, the finer comes first.
        let size = |shape: &Shape| self.city.leaves(shape.geometry).len();
        shapes.sort_by_cached_key(|(_, shape)| {
            let must_move = shape.level().is_some_and(|level| !has_level(class, level));
            (
                must_move,
                Reverse(shape.lod.and_then(|lod| lod.refinement)),
                shape.element.is_none(),
                Reverse(size(shape)),
            )
        });
        let (mut fitted, mut carried) = (Vec::new(), Vec::new());
        for (index, shape) in shapes {
            self.fit(feature.id, class, (index, shape), &mut fitted, &mut carried);
        }
        for Fitted { index, slot, shape } in fitted {
            let holder = &class.slots[slot];
            if !self.is_told_by(feature.id, holder.name, &shape) {
                feature.hints.add_shape(holder.name, &shape);
            }
            let geometry = self.conform(shape.geometry, holder.holds);
            feature.current = index;
            feature.add(
                Rank::Slot(slot),
                self.geometry_property(&element(holder.module, holder.name), geometry),
            );
        }
        for Fitted { index, slot, shape } in carried {
            feature.current = index;
            let xml = match self.version {
                Version::V2 => self.water_surface(&shape),
                Version::V3 => self.carrier(feature.id, &shape),
            };
            feature.add(Rank::Slot(slot), xml);
        }
    }

    /// Whether a reader knows the level and the purpose of a shape by the name of its property.
    fn is_told_by(&self, id: ObjectId, property: &str, shape: &Shape) -> bool {
        let (level, purpose) = level_and_purpose(property);
        let is_same_level = match level {
            Some(level) => shape.lod == Some(Lod::of(level)),
            None => shape
                .lod
                .is_none_or(|lod| lod.refinement.is_none() && self.city[id].class.ends_with("Relief")),
        };
        is_same_level
            && (purpose == shape.purpose.as_deref() || (shape.purpose.is_none() && is_plain(purpose)))
    }

    fn fit(
        &mut self,
        id: ObjectId,
        class: &Class,
        (index, shape): (usize, Shape),
        fitted: &mut Vec<Fitted>,
        carried: &mut Vec<Fitted>,
    ) {
        let dimension = self.city.dimension(shape.geometry);
        if self.is_covered(&shape, fitted) {
            return;
        }
        let slots = self.slots_for(class, &shape, dimension);
        let is_free = |slot: &&usize| {
            class.slots[**slot].is_repeated || fitted.iter().all(|other| other.slot != **slot)
        };
        let is_alike =
            |other: &&mut Fitted| other.shape.lod == shape.lod && other.shape.purpose == shape.purpose;
        let is_coarser = |other: &Fitted| {
            other.shape.level() == shape.level()
                && other.shape.lod != shape.lod
                && other.shape.purpose == shape.purpose
        };
        if fitted.iter().chain(&*carried).any(is_coarser) {
            return self.city.count(Omission::CoarserShape.loss(), id);
        }
        if let Some(&slot) = slots.iter().find(is_free) {
            let level = level_and_purpose(class.slots[slot].name).0;
            if level.is_some() && shape.lod.is_some() && level != shape.level() {
                self.city.count(Omission::ShiftedLevel.loss(), id);
            }
            return fitted.push(Fitted { index, slot, shape });
        }
        match dimension {
            Some(Dimension::Instance) => {
                let geometry = self.city.explicit(shape.geometry);
                return self.fit(id, class, (index, Shape { geometry, ..shape }), fitted, carried);
            }
            None => {
                for (_, geometry) in self.city.unmixed(shape.geometry) {
                    self.fit(id, class, (index, Shape { geometry, ..shape.clone() }), fitted, carried);
                }
                return;
            }
            Some(_) => {}
        }
        let is_surface = matches!(dimension, Some(Dimension::Surfaces | Dimension::Solids));
        let boundary = if is_surface { boundary_slot(class) } else { None };
        let is_open =
            |other: &&mut Fitted| slots.contains(&other.slot) && class.slots[other.slot].holds != "gml:Point";
        if let Some(other) = fitted.iter_mut().filter(is_open).find(is_alike) {
            other.shape.geometry =
                self.city.add_group(Group::MultiGeometry, vec![other.shape.geometry, shape.geometry]);
        } else if let Some(slot) = boundary {
            carried.push(Fitted { index, slot, shape });
        } else {
            self.city.count(Omission::ShapeWithoutPlace.loss(), id);
        }
    }

    /// Whether a shape that came from a boundary only repeats faces which the object has at that level.
    fn is_covered(&self, shape: &Shape, fitted: &[Fitted]) -> bool {
        let is_surface = |one: &Shape| self.city.dimension(one.geometry) == Some(Dimension::Surfaces);
        let alike = fitted
            .iter()
            .filter(|other| other.shape.lod == shape.lod && other.shape.purpose == shape.purpose);
        if shape.level().is_none_or(|level| level > 1) || !is_surface(shape) {
            return false;
        }
        let known: FxHashSet<_> = alike
            .flat_map(|other| self.city.leaves(other.shape.geometry))
            .map(|leaf| leaf.geometry)
            .collect();
        self.city.leaves(shape.geometry).iter().all(|leaf| known.contains(&leaf.geometry))
    }

    /// Gives the slots that could hold a shape, the best first.
    fn slots_for(&self, class: &Class, shape: &Shape, dimension: Option<Dimension>) -> Vec<usize> {
        let types = types_for(dimension);
        let leaves = self.city.leaves(shape.geometry).len();
        let is_foreign = shape.element.as_ref().is_some_and(is_of_extension);
        let mut choices = Vec::new();
        for (index, slot) in class.slots.iter().enumerate() {
            let Some(rank) = types.iter().position(|&one| one == slot.holds) else { continue };
            let (level, purpose) = level_and_purpose(slot.name);
            let own_purpose = shape.purpose.as_deref();
            let is_for_it =
                purpose == own_purpose || (is_plain(purpose) && (is_plain(own_purpose) || is_foreign));
            let distance = match (level, shape.level()) {
                (Some(level), Some(own)) if level == own => 0,
                (Some(level), Some(own))
                    if !has_level(class, own) && (own > 1 || class.slot("boundary").is_none()) =>
                {
                    level.abs_diff(own)
                }
                (Some(_), Some(_)) => continue,
                (Some(level), None) => level,
                (None, _) => 0,
            };
            if is_for_it && (leaves == 1 || !matches!(slot.holds, "gml:Point" | "gml:Polygon")) {
                let is_own = shape.element.as_ref().is_some_and(|element| element.local() == slot.name);
                choices.push((!is_own, distance, purpose != own_purpose, rank, Reverse(level), index));
            }
        }
        choices.sort_unstable();
        // A shape moves to one level only, so that it never takes the place of a coarser one.
        let nearest = choices.iter().map(|choice| choice.1).min();
        choices.into_iter().filter(|choice| Some(choice.1) == nearest).map(|choice| choice.5).collect()
    }

    /// In 2.0, water has no surfaces of its own from LoD2 on. A boundary then holds them.
    fn water_surface(&mut self, shape: &Shape) -> Xml {
        let property = format!("wtr:lod{}Surface", shape.level().unwrap_or_default().max(2));
        let geometry = self.conform(shape.geometry, "gml:Surface");
        let content = self.geometry_property(&property, geometry);
        let mut xml = Xml::default();
        xml.nest(&["wtr:boundedBy", "wtr:WaterSurface"], |xml| _ = xml.append(&content));
        xml
    }

    /// In 3.0, a space has no surfaces of its own at LoD1. A generic surface then holds them.
    fn carrier(&mut self, id: ObjectId, shape: &Shape) -> Xml {
        let property = format!("lod{}MultiSurface", shape.level().unwrap_or_default().min(3));
        if shape.level() == Some(4) {
            self.city.count(Omission::ShiftedLevel.loss(), id);
        }
        let mut hints = Hints::default();
        if !self.is_told_by(id, &property, shape) {
            hints.add_shape(&property, shape);
        }
        let geometry = self.conform(shape.geometry, "gml:MultiSurface");
        let mut xml = Xml::default();
        xml.nest(&["core:boundary", "gen:GenericThematicSurface"], |xml| {
            for (key, value) in hints.0 {
                let hint = crate::Attribute::new(
                    &format!("{}{key}", hints::GML_PREFIX),
                    crate::Value::Text(value),
                    Origin::Generic,
                );
                self.generic(xml, id, "core", &hint);
            }
            xml.append(&self.geometry_property(&format!("core:{property}"), geometry));
        });
        xml
    }

    /// Gives a geometry that has the same parts, and is of the type that a property holds.
    pub(super) fn conform(&mut self, id: GeometryId, of_type: &str) -> GeometryId {
        let kind = match self.city[id].form {
            Form::Group(kind, _) => Some(kind),
            _ => None,
        };
        let wanted = match (of_type, kind) {
            ("gml:Solid", Some(Group::Solid | Group::CompositeSolid))
            | ("gml:Surface", None | Some(Group::CompositeSurface)) => return id,
            ("gml:Surface", Some(Group::TriangulatedSurface))
            | ("gml:Geometry" | "core:ImplicitGeometry", _) => return id,
            ("gml:GeometricComplex", Some(Group::CompositeCurve)) if self.version == Version::V2 => {
                return id;
            }
            ("gml:Point" | "gml:Polygon", _) => return self.city.leaves(id)[0].geometry,
            ("gml:Solid", _) => match self.city.solids(id)[..] {
                [only] => return only,
                _ => Group::CompositeSolid,
            },
            ("gml:MultiSolid", _) => Group::MultiSolid,
            ("gml:MultiSurface", _) => Group::MultiSurface,
            ("gml:Surface", _) => Group::CompositeSurface,
            ("gml:TriangulatedSurface", _) => Group::TriangulatedSurface,
            ("gml:MultiCurve", _) => Group::MultiCurve,
            ("gml:GeometricComplex", _) => Group::GeometricComplex,
            _ => Group::MultiPoint,
        };
        if kind == Some(wanted) { id } else { self.city.add_group(wanted, vec![id]) }
    }
}

/// Whether a class has any property for geometry of a level.
fn has_level(class: &Class, level: u8) -> bool {
    class
        .slots
        .iter()
        .any(|slot| slot.is_geometry() && level_and_purpose(slot.name).0.is_none_or(|own| own == level))
}
