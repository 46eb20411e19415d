//! From the instances of a store to records.

mod items;
pub(super) mod order;

use rustc_hash::FxHashMap;
use serde_json::Value as Json;
use tenon_base::{
    Losses,
    diagnostic::{Fate, Loss},
    limits,
    xml::Name,
};
use tenon_model::{ClassifierId, data::Origin};
use tenon_step::{Annotations, Entry, Id, Instance, Node, Store, Value};

use super::{
    Datum, Habits, Header, Item, Object, key,
    survey::{self, Nests, Survey},
    tree::Encoder,
};
use crate::{
    geometry::System,
    gml::{self, ID_PREFIX, Plan, names::annotation, plan::Field},
};

/// Gives the records of one store: each instance that stands within no other in a format.
pub(crate) struct Recorder<'a> {
    pub plan: &'a Plan<'a>,
    store: &'a Store,
    survey: Survey<'a>,
    /// The prefix of each namespace that has one.
    prefixes: FxHashMap<String, String>,
    /// The index of the instance of each record.
    records: Vec<usize>,
    /// The position of the system for geometry that names none, among those of the survey.
    unnamed_system: usize,
}

impl<'a> Recorder<'a> {
    pub fn new(plan: &'a Plan<'a>, store: &'a Store, nests: Nests) -> Self {
        let mut survey = limits::with_deep_stack(|| Survey::new(plan, store, nests));
        let is_one_map = |first: &System| {
            first.epsg.is_some() && survey.systems.iter().all(|other| other.epsg == first.epsg)
        };
        let unnamed_system = if survey.systems.first().is_some_and(is_one_map) {
            0
        } else {
            survey.systems.push(System::default());
            survey.systems.len() - 1
        };
        let mut prefixes = FxHashMap::default();
        for (prefix, namespace) in bindings(store).filter(|(prefix, _)| !prefix.is_empty()) {
            prefixes.entry(namespace.into()).or_insert_with(|| prefix.into());
        }
        let records = store.indices().filter(|&index| survey.standings[index].id.is_some()).collect();
        Self { plan, store, survey, prefixes, records, unnamed_system }
    }

    pub fn len(&self) -> usize {
        self.records.len()
    }

    pub fn habits(&self) -> &Habits<'a> {
        &self.survey.habits
    }

    /// The systems of the document. The first is its usual one.
    pub fn systems(&self) -> &[System] {
        &self.survey.systems
    }

    /// Gives the class of the record at a position.
    pub fn class_of(&self, position: usize) -> ClassifierId {
        self.survey.standings[self.records[position]].class.expect("only an instance of a class is a record")
    }

    /// Whether a record is the root, and collects the others.
    pub fn is_collection(&self, position: usize) -> bool {
        self.survey.collection == Some(self.records[position])
    }

    /// Gives the account of what has been guessed, and of what no format shows.
    ///
    /// The fate of that is `unshown`: it is only left out where a format keeps it for the way back.
    pub fn losses(&self, unshown: Fate) -> Losses {
        let mut losses = self.survey.losses.clone();
        let orders =
            self.store.instances().filter_map(|instance| instance.annotations().get(annotation::ORDER));
        let others = orders
            .filter_map(|order| if let Value::List(children) = order { Some(children.iter()) } else { None });
        for other in others.flatten() {
            let Value::Node(node) = other else { continue };
            let local = Name::split(node.name()).1;
            if survey::is_member_element(local) {
                count_unknown_features(node, &mut losses);
            }
            if !(local == "boundedBy" || survey::is_member_element(local) || order::is_part_of_shape(node)) {
                let reason = "the model has no property for it, so it is not shown";
                losses.add(
                    Loss::new(unshown, "XML element", reason)
                        .such_as(format!("`{}`", gml::names::shown(node.name()))),
                );
            }
        }
        if let Some(Value::Node(root)) = self.store.frame().map(Entry::value) {
            count_unknown_features(root, &mut losses);
        }
        let misfits = Loss::new(unshown, "instance", "it fits no class of the model, so it is not shown");
        losses.add(misfits.times(self.misfits().count()));
        let names = Loss::new(Fate::LeftOut, "data section name", "a dataset has one set of instances");
        losses.add(names.times(self.store.named_sections()));
        losses
    }

    fn misfits(&self) -> impl Iterator<Item = Instance<'a>> {
        self.store.instances().filter(|instance| self.survey.standings[instance.index()].class.is_none())
    }

    pub fn header(&self) -> Header {
        let mut header = Header::new(self.store.dictionary().schema());
        let Some(frame) = self.store.frame() else {
            header.exchange.extend(self.store.header().entities.iter().map(ToString::to_string));
            header.exchange.extend(self.misfits().map(|instance| format!("{instance:#}")));
            return header;
        };
        let root = if let Value::Reference(id) = frame.value() { self.store.get(id) } else { None };
        let attributes = if let Value::Node(node) = frame.value() {
            Some(node.attributes())
        } else {
            root.map(Instance::annotations)
        };
        let stated = attributes.and_then(|attributes| attributes.text(gml::names::SCHEMA_LOCATION));
        header.locations = gml::application_schemas(stated.unwrap_or_default());
        header.prefixes =
            bindings(self.store).map(|(prefix, namespace)| (prefix.into(), namespace.into())).collect();
        header.frame = Some(self.with_encoder(|encoder| order::frame(encoder, frame)));
        let members = root
            .and_then(|root| self.survey.standings[root.index()].class)
            .map(|class| self.plan.data().members(class));
        header.member =
            members.zip(self.survey.member).map(|(members, position)| members[position].name.clone());
        header.systems.clone_from(&self.survey.systems);
        header.habits = self.survey.habits.by_name();
        header
    }

    /// Gives the record at a position below [`Recorder::len`].
    pub fn record(&self, position: usize) -> Object {
        let index = self.records[position];
        let instance = self.store.at(index).expect("the survey has met it");
        let standing = &self.survey.standings[index];
        let mut record = self.object(instance);
        if self.store.frame().is_some() && standing.id.as_deref() != instance.own_id() {
            record.hidden.insert(key::ID.into(), instance.own_id().into());
        }
        record.id = standing.id.as_deref().map(String::from);
        if let Some(holder) =
            standing.holder.and_then(|holder| self.survey.standings[holder as usize].id.as_deref())
        {
            record.hidden.insert(key::PART_OF.into(), holder.into());
        }
        record
    }

    fn with_encoder<T>(&self, encode: impl FnOnce(&Encoder) -> T) -> T {
        let id_of = |id: Id| {
            let own = self.store.get(id).and_then(|instance| {
                self.survey.standings[instance.index()].id.as_deref().or(instance.own_id())
            });
            own.map_or_else(|| format!("{ID_PREFIX}{}", id.0), String::from)
        };
        encode(&Encoder { prefixes: &self.prefixes, id_of: &id_of })
    }

    fn object(&self, instance: Instance<'a>) -> Object {
        let standing = &self.survey.standings[instance.index()];
        let class =
            self.plan.class(standing.class.expect("only an instance of a class is a record, or within one"));
        let mut object = Object::new(self.plan.data(), class.id);
        object.id = instance.own_id().map(String::from);
        object.hidden = self.with_encoder(|encoder| encoder.attributes(instance.annotations()));
        object.hidden.shift_remove(Annotations::OWN_ID);
        // Only an object that a user has added is given an id on the way back.
        if object.id.is_none() && standing.is_nested && self.plan.model.is_gml_object(class.id) {
            object.hidden.insert(key::ID.into(), Json::Null);
        }
        let is_collection = self.survey.collection == Some(instance.index());
        let fields = self.plan.member_fields(class.id);
        for (position, (member, whole)) in self.survey.values(instance).enumerate() {
            if member.origin == Origin::Shape {
                object.values[position].extend(self.own_shape(instance, member));
            }
            let (Some(whole), Some(field)) = (whole, fields[position].map(|index| &class.fields[index]))
            else {
                continue;
            };
            if is_collection && self.survey.member == Some(position) {
                continue;
            }
            let items: Option<Vec<_>> = survey::entries(whole, member).map(|entries| {
                entries.map(|entry| self.item(member, field, entry, standing.system)).collect()
            });
            object.values[position] = match items {
                Some(items) if !items.is_empty() || is_usual_absence(field, whole) => items,
                _ => vec![self.unseen(key::WHOLE, self.with_encoder(|encoder| encoder.entry(whole)))],
            };
        }
        self.add_order(instance, &mut object);
        self.add_other_values(instance, &mut object);
        object
    }

    fn unseen(&self, name: &str, tree: Json) -> Item {
        Item { hidden: [(name.into(), tree)].into_iter().collect(), ..Datum::Unseen.into() }
    }

    /// A file may state a value that its entity derives.
    fn add_other_values(&self, instance: Instance, object: &mut Object) {
        if self.store.frame().is_some() {
            return;
        }
        let class = self.plan.class(object.class);
        let fields = self.plan.member_fields(object.class);
        let slots = &class.slots[class.slots.len() - class.stored_count..];
        for (position, (slot, entry)) in slots.iter().zip(instance.values().entries()).enumerate() {
            let is_usual = slot
                .map_or(entry.value() == Value::Null, |index| is_usual_absence(&class.fields[index], entry));
            if !is_usual && (slot.is_none() || !fields.contains(slot)) {
                let others =
                    object.hidden.entry(key::OTHERS).or_insert_with(|| Json::Object(Default::default()));
                others[position.to_string()] = self.with_encoder(|encoder| encoder.entry(entry));
            }
        }
    }
}

/// Counts the members of a collection that no class of the model stands for. People would miss those on their map.
fn count_unknown_features(around: Node, losses: &mut Losses) {
    for child in around.content().iter() {
        let Value::Node(child) = child else { continue };
        let (namespace, local) = Name::split(child.name());
        let has_id = child.attributes().iter().any(|(name, _)| gml::names::is_id(name));
        if has_id && !namespace.starts_with(gml::GML_3_1) && !gml::names::is_wrapper(local) {
            let loss = Loss::new(Fate::Lost, "feature", "the model has no class for it, so it is not shown");
            losses.add(loss.such_as(format!("`{}`", gml::names::shown(child.name()))));
        } else {
            count_unknown_features(child, losses);
        }
    }
}

/// Whether a value is what a field has if it is not stated.
fn is_usual_absence(field: &Field, entry: Entry) -> bool {
    match entry.value() {
        Value::Derived => field.is_derived,
        Value::Null => !(field.is_derived || field.is_empty_if_absent),
        Value::List(members) => members.is_empty() && field.is_empty_if_absent && !field.is_derived,
        _ => false,
    }
}

/// Gives each prefix of a document with its namespace.
fn bindings(store: &Store) -> impl Iterator<Item = (&str, &str)> {
    let all = store.frame().into_iter().flat_map(|frame| frame.annotations().iter());
    all.filter_map(
        |(prefix, namespace)| {
            if let Value::String(namespace) = namespace { Some((prefix, namespace)) } else { None }
        },
    )
}
