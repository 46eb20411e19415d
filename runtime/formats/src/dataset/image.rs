//! The store that Rust's types read, made of the records of a document, and those records again.
//!
//! Such a store has an instance for each object, with the stored properties of its class and with real geometry.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tenon_base::{Diagnostic, Error, limits};
use tenon_model::{
    ClassifierId,
    data::{Member, ValueKind},
};
use tenon_step::{Dictionary, Entry, Geometry, Id, Instance, Store, Value, Values};

use crate::{
    codes, geometry,
    gml::{Plan, names::UNKNOWN_UNIT, plan::Source},
    records::{
        Datum, Header, Item, Notes, Object, Qualifier, Recorder, Rest,
        scalars::{self, Form},
    },
};

/// What the types have no place for, of an instance that stood on its own.
pub(super) struct Remembered {
    pub id: String,
    rest: Rest,
}

pub(super) struct Image {
    pub store: Store,
    pub header: Header,
    pub remembered: FxHashMap<Id, Remembered>,
}

/// A member that has a field in Rust.
struct Typed<'p> {
    /// Its position among the members of its class.
    position: usize,
    member: &'p Member,
    form: Form,
    /// The position of its value in an instance.
    stored: usize,
    /// Whether it is a list even where it has no value.
    is_always_list: bool,
}

fn typed_members<'p>(plan: &'p Plan, id: ClassifierId) -> impl Iterator<Item = Typed<'p>> {
    let members = plan.data().members(id).iter().zip(plan.member_fields(id)).enumerate();
    members.filter_map(move |(position, (member, field))| {
        let field = &plan.class(id).fields[(*field)?];
        let Source::Stored { position: stored, .. } = field.source else { return None };
        Some(Typed {
            position,
            member,
            form: Form::of(field, member),
            stored,
            is_always_list: !plan.model[member.property()?].is_optional,
        })
    })
}

pub(super) fn of(plan: &Plan, document: &Store, dictionary: Arc<Dictionary>) -> Result<Image, Error> {
    let recorder = Recorder::new(plan, document, &|_, class| !plan.model.is_gml_object(class));
    let records: Vec<_> = (0..recorder.len()).map(|position| recorder.record(position)).collect();
    let ids: Vec<_> = records.iter().map(|record| record.id.clone().unwrap_or_default()).collect();
    let numbered = |(id, number): (&String, u64)| (id.clone(), Id(number));
    let numbers = ids.iter().zip(1..).map(numbered).collect();
    let mut imager = Imager { plan, store: Store::new(dictionary), numbers, last_number: ids.len() as u64 };
    for (record, number) in records.iter().zip(1..) {
        imager
            .instance(record, Id(number))
            .map_err(|error| Diagnostic::error(&codes::BAD_RECORD, error.to_string()))?;
    }
    let names = ids.iter().zip(1..).map(|(id, number)| (Id(number), id.clone())).collect();
    let reader = ImageReader { plan, store: &imager.store, names };
    let mut remembered = FxHashMap::default();
    for ((exact, id), instance) in
        records.into_iter().zip(ids).zip((1..).filter_map(|number| imager.store.get(Id(number))))
    {
        let seen = reader.object(instance, 0, &mut Notes::default()).expect("it has the class of its record");
        remembered.insert(
            instance.id(),
            Remembered { id, rest: Rest::of(plan.data(), recorder.habits(), &seen, exact) },
        );
    }
    Ok(Image { header: recorder.header(), remembered, store: imager.store })
}

struct Imager<'i> {
    plan: &'i Plan<'i>,
    store: Store,
    /// The number of the record with each id.
    numbers: FxHashMap<String, Id>,
    last_number: u64,
}

impl Imager<'_> {
    fn instance(&mut self, object: &Object, number: Id) -> Result<(), tenon_step::Error> {
        let class = self.plan.class(object.class);
        let mut stored = vec![Values::new(); class.stored_count];
        for typed in typed_members(self.plan, object.class) {
            let mut values = Values::new();
            for item in &object.values[typed.position] {
                self.item(&typed, item, &mut values)?;
            }
            if typed.member.is_many && (typed.is_always_list || !values.as_list().is_empty()) {
                stored[typed.stored]
                    .push_list(|list| values.as_list().entries().for_each(|entry| list.push_entry(entry)));
            } else {
                stored[typed.stored] = values;
            }
        }
        let mut values = Values::new();
        for value in &stored {
            match value.as_list().entry(0) {
                Some(entry) => values.push_entry(entry),
                None => values.push(Value::Null),
            }
        }
        self.store.insert(number, &class.keyword, &values)
    }

    /// Adds the value for an item, unless Rust has no form for it.
    fn item(&mut self, typed: &Typed, item: &Item, out: &mut Values) -> Result<(), tenon_step::Error> {
        match &item.datum {
            Datum::Unseen => return Ok(()),
            Datum::Nil if !typed.member.is_nillable => return Ok(()),
            Datum::Geometry(geometry) => geometry.push(out),
            Datum::Object(inner) => {
                self.last_number += 1;
                let number = Id(self.last_number);
                self.instance(inner, number)?;
                out.push(Value::Reference(number));
            }
            Datum::Link(address) if matches!(typed.member.kind, ValueKind::LinkedCode(_)) => {
                out.push(Value::String(address))
            }
            datum => {
                let target = |id: &str, out: &mut Values| {
                    out.push(
                        self.numbers
                            .get(id)
                            .map_or(Value::Link(&format!("#{id}")), |&number| Value::Reference(number)),
                    )
                };
                let mut value = Values::new();
                if scalars::push(self.plan, &typed.form, datum, &target, &mut value).is_none() {
                    return Ok(());
                }
                value.as_list().iter().for_each(|value| out.push(value));
            }
        }
        let qualifiers = Qualifier::ALL
            .into_iter()
            .filter_map(|which| Some((which.attribute(), Value::String(item.qualifier(which)?))));
        let qualifiers: Vec<_> = qualifiers
            .filter(|&stated| stated != (Qualifier::Unit.attribute(), Value::String(UNKNOWN_UNIT)))
            .collect();
        if item.datum == Datum::Nil || !qualifiers.is_empty() {
            out.annotate(qualifiers);
        }
        Ok(())
    }
}

/// Gives the records for the instances of an image. A value of a data type that nothing has is no part of them.
pub(super) fn records(
    plan: &Plan,
    store: &Store,
    remembered: &FxHashMap<Id, Remembered>,
    notes: &mut Notes,
) -> Result<Vec<Object>, Error> {
    let taken: rustc_hash::FxHashSet<_> = remembered.values().map(|known| known.id.as_str()).collect();
    let name_of = |instance: Instance| {
        let class = class_of(plan, instance).filter(|&class| plan.model.is_gml_object(class))?;
        let stem = tenon_model::gml::xml_name(plan.data().name(class));
        (0..)
            .map(|marks| format!("{stem}.{}{}", instance.id().0, "_".repeat(marks)))
            .find(|name| !taken.contains(name.as_str()))
    };
    let named = |instance: Instance| {
        let name = remembered.get(&instance.id()).map(|known| known.id.clone()).or_else(|| name_of(instance));
        Some((instance.id(), name?))
    };
    let reader = ImageReader { plan, store, names: store.instances().filter_map(named).collect() };
    let mut records = Vec::new();
    let mut standing: Vec<_> =
        store.instances().filter(|instance| reader.names.contains_key(&instance.id())).collect();
    standing.sort_by_key(|instance| instance.id());
    for instance in standing {
        let Some(mut record) = reader.object(instance, 0, notes) else { continue };
        if let Some(known) = remembered.get(&instance.id()) {
            known.rest.clone().restore(plan.data(), &mut record)?;
        }
        records.push(record);
    }
    Ok(records)
}

fn class_of(plan: &Plan, instance: Instance) -> Option<ClassifierId> {
    plan.classifier(&instance.layout().name().to_ascii_uppercase())
}

struct ImageReader<'r> {
    plan: &'r Plan<'r>,
    store: &'r Store,
    /// The id of each instance that is a record.
    names: FxHashMap<Id, String>,
}

impl ImageReader<'_> {
    fn object(&self, instance: Instance, depth: usize, notes: &mut Notes) -> Option<Object> {
        let mut object = Object::new(self.plan.data(), class_of(self.plan, instance)?);
        object.id = self.names.get(&instance.id()).cloned();
        for typed in typed_members(self.plan, object.class) {
            let entries = match instance.values().entry(typed.stored) {
                Some(entry) if let (Value::List(members), true) = (entry.value(), typed.member.is_many) => {
                    members.entries().collect()
                }
                Some(entry) if entry.value() != Value::Null || entry.is_annotated() => vec![entry],
                _ => Vec::new(),
            };
            for entry in entries {
                let Some(datum) = self.datum(&typed, entry, depth, notes) else {
                    notes.lose(
                        "value",
                        "it does not fit its property",
                        format!("`{}` of {}", typed.member.name, instance.id()),
                    );
                    continue;
                };
                let qualify = |item: Item, which: Qualifier| {
                    item.with(which, entry.annotations().text(which.attribute()))
                };
                object.values[typed.position].push(Qualifier::ALL.into_iter().fold(datum.into(), qualify));
            }
        }
        Some(object)
    }

    fn datum(&self, typed: &Typed, entry: Entry, depth: usize, notes: &mut Notes) -> Option<Datum> {
        Some(match (typed.member.kind, entry.value()) {
            (_, Value::Null) => Datum::Nil,
            (_, Value::Link(address)) => Datum::Link(address.into()),
            (ValueKind::LinkedCode(_), Value::String(address)) => Datum::Link(address.into()),
            (ValueKind::Geometry(declared), value) => {
                let geometry = Geometry::of_value(value)?;
                Geometry { shape: geometry::conformed(geometry.shape, declared), ..geometry }.into()
            }
            (ValueKind::Object(_), Value::Reference(id)) => match self.names.get(&id) {
                Some(name) => Datum::Reference(name.clone()),
                // Values of a data type may hold one another in a circle.
                None if depth < limits::XML_NESTING / 2 => {
                    Datum::Object(Box::new(self.object(self.store.get(id)?, depth + 1, notes)?))
                }
                None => return None,
            },
            (_, value) => {
                let records =
                    |id: Id| Some((self.names.get(&id)?.clone(), class_of(self.plan, self.store.get(id)?)?));
                scalars::datum(self.plan, &typed.form, value, &records)?
            }
        })
    }
}
