//! Cuts a dataset down to the features of some types, or to those in a box.

use rustc_hash::FxHashMap;
use serde_json::Value as Json;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, codes::USAGE},
};
use tenon_model::{ClassifierId, data::DataMapping};

use super::{Header, Notes, Object, Recorder, Rest, assemble, key, tree};
use crate::{Instances, gml::Plan};

/// Which features to take. A feature comes with all its parts.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Takes those that reach into this box: west, south, east and north, in the system of the data.
    ///
    /// A feature with no geometry lies where those do that it refers to. If they have none either, it is taken.
    pub bbox: Option<[f64; 4]>,
    /// Takes those of the classes with these names, and of their subtypes.
    pub types: Vec<String>,
}

/// Where a feature lies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Whereabouts {
    Nowhere,
    Outside,
    Inside,
}

impl Selection {
    /// Gives what it takes of a document.
    pub fn take(&self, plan: &Plan, document: Instances) -> Result<Instances, Error> {
        if self.bbox.is_none() && self.types.is_empty() {
            return Ok(document);
        }
        let data = plan.data();
        let recorder = Recorder::new(plan, &document.store, &|_, class| !plan.model.is_gml_object(class));
        // By way of its rest, a record says of each value where that lacks what is usual.
        let stated = |position| {
            let exact = recorder.record(position);
            let mut record = Object { id: exact.id.clone(), ..Object::new(data, exact.class) };
            Rest::of(data, recorder.habits(), &record, exact).restore(data, &mut record).map(|()| record)
        };
        let mut records = (0..recorder.len()).map(stated).collect::<Result<_, _>>()?;
        let (header, mut notes) = (recorder.header(), Notes::default());
        self.cut(data, &header, &mut records, &mut notes)?;
        let mut taken = assemble(plan, header, records, notes, &document.name)?.into_whole();
        taken.losses.merge(document.losses);
        Ok(taken)
    }

    fn cut(
        &self,
        data: &DataMapping,
        header: &Header,
        records: &mut Vec<Object>,
        notes: &mut Notes,
    ) -> Result<(), Error> {
        let classes = self.classes(data)?;
        let is_of_type = |record: &Object| {
            classes.is_empty()
                || data.model().lineage(record.class).iter().any(|class| classes.contains(class))
        };
        let outermost = features(records, &|_| true);
        let features =
            features(records, &|record| is_of_type(record) && data.model().is_gml_object(record.class));
        let places = self.places(records, &features);
        let root = header.frame.as_ref().and_then(tree::inline);
        let is_collection = |record: &Object| {
            root == record.id.as_deref() && outermost.iter().any(|&feature| records[feature].id != record.id)
        };
        let is_taken = |at: usize| {
            is_collection(&records[at]) || (is_of_type(&records[at]) && places[at] != Whereabouts::Outside)
        };
        let taken: Vec<_> = features.iter().map(|&feature| is_taken(feature)).collect();
        let count = features.iter().enumerate().filter(|&(at, &feature)| at == feature && !taken[at]).count();
        notes.losses.add(Loss::new(Fate::LeftOut, "feature", "it does not pass the filters").times(count));
        // A part that is taken without what it stood in becomes a member of the collection.
        for (_, record) in records.iter_mut().enumerate().filter(|&(at, _)| features[at] == at) {
            record.hidden.shift_remove(key::PART_OF);
        }
        let mut taken = taken.into_iter();
        records.retain(|_| taken.next() == Some(true));
        Ok(())
    }

    fn classes(&self, data: &DataMapping) -> Result<Vec<ClassifierId>, Error> {
        let model = data.model();
        let entities = || model.classifiers().filter(|&id| model[id].is_entity());
        let mut classes = Vec::new();
        for name in &self.types {
            let plain = |text: &str| text.replace('_', "").to_lowercase();
            let before = classes.len();
            classes.extend(
                entities().filter(|&id| [data.name(id), &model[id].name].map(plain).contains(&plain(name))),
            );
            if classes.len() == before {
                let error = Diagnostic::error(&USAGE, format!("{} has no class `{name}`", model.name()));
                return Err(error.suggesting(name, entities().map(|id| data.name(id))).into());
            }
        }
        Ok(classes)
    }

    /// Says of each feature where it lies.
    fn places(&self, records: &[Object], features: &[usize]) -> Vec<Whereabouts> {
        let mut own = vec![Whereabouts::Nowhere; records.len()];
        let Some([west, south, east, north]) = self.bbox else { return own };
        for (record, &feature) in records.iter().zip(features) {
            record.for_each_item(&mut |item| {
                let Some([low, high]) = item.datum.as_geometry().and_then(|geometry| geometry.shape.bounds())
                else {
                    return;
                };
                let is_inside = low[0] <= east && west <= high[0] && low[1] <= north && south <= high[1];
                own[feature] =
                    own[feature].max(if is_inside { Whereabouts::Inside } else { Whereabouts::Outside });
            });
        }
        let positions = positions(records);
        let mut places = own.clone();
        for (record, &feature) in
            records.iter().zip(features).filter(|&(_, &feature)| own[feature] == Whereabouts::Nowhere)
        {
            record.for_each_item(&mut |item| {
                item.datum.for_each_reference(&mut |id| {
                    let of_target =
                        positions.get(id).map_or(Whereabouts::Nowhere, |&target| own[features[target]]);
                    places[feature] = places[feature].max(of_target);
                });
            });
        }
        places
    }
}

fn positions(records: &[Object]) -> FxHashMap<&str, usize> {
    records.iter().enumerate().filter_map(|(at, record)| Some((record.id.as_deref()?, at))).collect()
}

/// Gives for each record the position of the outermost wanted one that it is, or is a part of, or else of the outermost of all.
fn features(records: &[Object], is_wanted: &dyn Fn(&Object) -> bool) -> Vec<usize> {
    let positions = positions(records);
    let holder =
        |&at: &usize| positions.get(records[at].hidden.get(key::PART_OF).and_then(Json::as_str)?).copied();
    let outermost = |at| {
        let outwards = || std::iter::successors(Some(at), holder).take(tenon_base::limits::XML_NESTING);
        outwards().filter(|&at| is_wanted(&records[at])).last().or_else(|| outwards().last()).unwrap_or(at)
    };
    (0..records.len()).map(outermost).collect()
}
