//! Makes trees of the objects of a document, and bounds what its links multiply it to.

use rustc_hash::FxHashMap;
use tenon_base::{
    diagnostic::codes::LIMIT,
    limits::{NESTING, XML_NESTING},
    xml::{Fault, Name},
};

use crate::{
    City, Form, GeometryId, Link, Object, ObjectId, Part, Property,
    hints::{self, Hints},
    omission::Omission,
};

/// How many more points a model may have than its files spell out.
const MOST_REPEATS: usize = 40_000_000;

/// Where the objects and the geometries of a document start.
#[derive(Clone, Copy)]
pub(crate) struct Start {
    objects: usize,
    geometries: usize,
}

/// How far the walk over geometries has come with one.
#[derive(Clone, Copy, PartialEq)]
enum Visit {
    New,
    Open,
    /// It has this depth, and this size with each member as often as it is used.
    Done {
        depth: usize,
        size: usize,
    },
}

impl City {
    pub(crate) fn start(&self) -> Start {
        Start { objects: self.objects.len(), geometries: self.geometries.len() }
    }

    /// Makes an object a part of another, unless it has a parent, or that makes a circle. Says whether it did.
    pub(crate) fn adopt(&mut self, parent: ObjectId, object: ObjectId) -> bool {
        let may = self.may_adopt(parent, object);
        if may {
            self[object].parent = Some(parent);
            self[parent].properties.push(Property::Part(Part { object, element: None }));
        }
        may
    }

    /// Whether an object is `whole`, or one of its parts near enough to be adopted.
    pub(crate) fn is_within(&self, object: ObjectId, whole: ObjectId) -> bool {
        object == whole || self.ancestors(object).take(NESTING).any(|ancestor| ancestor == whole)
    }

    pub(crate) fn may_adopt(&self, parent: ObjectId, object: ObjectId) -> bool {
        self[object].parent.is_none()
            && !self.is_within(parent, object)
            && self.ancestors(parent).nth(NESTING - 1).is_none()
    }

    /// Applies the hints that speak of other objects, and finds the roots of a document.
    pub(crate) fn finish_objects(&mut self, start: Start, hinted: Vec<(ObjectId, Hints)>) {
        let by_id = if hinted.is_empty() { FxHashMap::default() } else { self.ids_from(start) };
        let mut reliefs = FxHashMap::default();
        for (object, hints) in hinted {
            if hints
                .get(hints::PART_OF)
                .or(hints.get(hints::BOUNDARY_OF))
                .is_some_and(|id| !by_id.contains_key(id))
            {
                self.count(Omission::AbsentWhole.loss(), object);
            }
            if let Some(&parent) = hints.get(hints::PART_OF).and_then(|id| by_id.get(id)) {
                self.adopt(parent, object);
            }
            if let Some(&parent) = hints.get(hints::BOUNDARY_OF).and_then(|id| by_id.get(id)) {
                self[object].is_boundary = self.adopt(parent, object);
            }
            if let Some(id) = hints.get(hints::RELIEF) {
                let (class, line) = ("ReliefFeature".into(), self[object].line);
                let relief = Object { class, line, id: Some(id.into()), ..Object::default() };
                let relief = *reliefs.entry(id.to_owned()).or_insert_with(|| self.add_object(relief));
                self.adopt(relief, object);
            }
            if let Some(id) = hints.get(hints::ID) {
                self[object].id = Some(id.into());
            }
        }
        let all = (start.objects..self.objects.len()).map(ObjectId);
        let roots: Vec<_> = all.filter(|&id| self[id].parent.is_none() && !self[id].is_removed).collect();
        let mut pending: Vec<_> = roots.iter().map(|&root| (root, 0)).collect();
        self.roots.extend(roots);
        while let Some((id, depth)) = pending.pop() {
            if depth < XML_NESTING / 2 {
                pending.extend(self[id].parts().map(|part| (part, depth + 1)));
            } else {
                pending.extend(self.release_parts(id).into_iter().map(|part| (part, 0)));
            }
        }
    }

    /// The objects of a document by their ids. Of two with one id, the first counts.
    pub(crate) fn ids_from(&self, start: Start) -> FxHashMap<String, ObjectId> {
        let all = (start.objects..self.objects.len()).rev().map(ObjectId);
        all.filter_map(|object| Some((self[object].id.clone()?, object))).collect()
    }

    /// Makes roots of the parts of an object, which then links to them.
    fn release_parts(&mut self, id: ObjectId) -> Vec<ObjectId> {
        let parts: Vec<_> = self[id].parts().collect();
        for property in &mut self[id].properties {
            if let Property::Part(Part { object, .. }) = *property {
                *property = Property::Link(Link { name: Name::new("", "part"), target: object, role: None });
            }
        }
        for &part in &parts {
            self[part].parent = None;
            self[part].is_boundary = false;
        }
        self.roots.extend(&parts);
        parts
    }

    /// Cuts the circles among the geometries of a document, and removes the empty ones. It fails if they are too many.
    pub(crate) fn finish_geometries(&mut self, start: Start) -> Result<(), Fault> {
        let visits = self.walk_geometries(start.geometries)?;
        let spelled: usize = self.geometries[start.geometries..].iter().map(|one| one.form.size()).sum();
        let mut used = 0_usize;
        let Self { objects, geometries, .. } = self;
        for object in &mut objects[start.objects..] {
            let is_empty = |id: GeometryId| geometries[id.0].form.is_empty();
            object
                .properties
                .retain(|property| !matches!(property, Property::Shape(shape) if is_empty(shape.geometry)));
            for property in &mut object.properties {
                let geometry = match property {
                    Property::Shape(shape) => Some(shape.geometry),
                    Property::Address(address) => {
                        address.location.take_if(|location| is_empty(*location));
                        address.location
                    }
                    _ => None,
                };
                if let Some(Visit::Done { size, .. }) = geometry.map(|id| visits[id.0 - start.geometries]) {
                    used = used.saturating_add(size);
                }
            }
            if used > 2 * spelled + MOST_REPEATS {
                let message = format!("links and implicit geometries repeat more than {MOST_REPEATS} points");
                return Err(Fault::new(&LIMIT, object.line, message));
            }
        }
        Ok(())
    }

    /// Visits each geometry from `first` on, after its members.
    fn walk_geometries(&mut self, first: usize) -> Result<Vec<Visit>, Fault> {
        let mut visits = vec![Visit::New; self.geometries.len() - first];
        let mut pending: Vec<_> =
            (first..self.geometries.len()).rev().map(|index| (index, Visit::New)).collect();
        while let Some((index, stage)) = pending.pop() {
            if stage == Visit::Open {
                visits[index - first] = self.close_geometry(index, |member| visits[member.0 - first])?;
            } else if visits[index - first] == Visit::New {
                visits[index - first] = Visit::Open;
                pending.push((index, Visit::Open));
                let members = self.geometries[index].form.members().iter();
                pending.extend(members.map(|member| (member.0, Visit::New)));
            }
        }
        Ok(visits)
    }

    fn close_geometry(
        &mut self,
        index: usize,
        visit_of: impl Fn(GeometryId) -> Visit,
    ) -> Result<Visit, Fault> {
        let mut form = std::mem::replace(&mut self.geometries[index].form, Form::empty());
        let (mut depth, mut size) = (0, form.size());
        let mut kept = Vec::new();
        for &member in form.members() {
            match visit_of(member) {
                Visit::Done { .. } if self[member].form.is_empty() => {}
                // An instance is always the whole of a shape.
                Visit::Done { .. } if matches!(self[member].form, Form::Instance(_)) => {
                    self.count_here(Omission::NestedTemplate.loss(), "ImplicitGeometry", 1);
                }
                Visit::Done { depth: below, size: of_member } => {
                    (depth, size) = (depth.max(below + 1), size.saturating_add(of_member));
                    kept.push(member);
                }
                Visit::New | Visit::Open => {
                    let loss = Omission::CircularLink.loss().in_file(self.current_name());
                    self.losses
                        .add(loss.such_as(format!("`{}`", self[member].id.as_deref().unwrap_or_default())));
                }
            }
        }
        if depth > XML_NESTING {
            return Err(Fault::new(
                &LIMIT,
                1,
                format!("geometries are linked more than {XML_NESTING} levels deep"),
            ));
        }
        match &mut form {
            Form::Group(_, members) => *members = kept,
            Form::Reversed(_) | Form::Instance(_) if kept.is_empty() => form = Form::empty(),
            _ => {}
        }
        self.geometries[index].form = form;
        Ok(Visit::Done { depth, size })
    }

    /// Takes the objects that are marked as removed out of the trees, with the links to them.
    pub(crate) fn sweep(&mut self) {
        let is_removed: Vec<_> = self.objects.iter().map(|object| object.is_removed).collect();
        self.roots.retain(|root| !is_removed[root.0]);
        for object in &mut self.objects {
            object.properties.retain(|property| match property {
                Property::Part(Part { object: other, .. }) | Property::Link(Link { target: other, .. }) => {
                    !is_removed[other.0]
                }
                _ => true,
            });
        }
    }
}
