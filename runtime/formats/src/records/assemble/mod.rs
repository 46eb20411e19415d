//! From records to a store, which has the frame of their document again.

mod frame;
mod ids;
mod items;
mod order;
mod sharing;

use rustc_hash::FxHashSet;
use serde_json::Value as Json;
use tenon_base::{Diagnostic, Error, limits};
use tenon_model::data::Origin;
use tenon_step::{Annotations, Builder, Id, Value, Values};

use super::{
    Damaged, Habits, Header, Notes, Object,
    boxes::Changes,
    claims::{self, Claimant, Claims, Holder},
    key,
    tree::{self, Decoder},
};
use crate::{
    codes, exchange,
    geometry::{Projector, System},
    gml::{
        Document, Plan,
        plan::{Class, Field},
        prefixes::Prefixes,
    },
};
use ids::Ids;

/// Makes the document that some records stand for. Messages call it `name`.
pub(crate) fn assemble(
    plan: &Plan,
    header: Header,
    records: Vec<Object>,
    notes: Notes,
    name: &str,
) -> Result<Document, Error> {
    let mut input = Some((header, records, notes));
    let assembled = limits::with_deep_stack(|| {
        let (header, records, notes) = input.take().expect("it runs once");
        Assembler::run(plan, header, records, notes, name)
    });
    assembled.map_err(|error| error.in_file(name))
}

struct Assembler<'a> {
    plan: &'a Plan<'a>,
    habits: Habits<'a>,
    systems: Vec<System>,
    builder: Builder,
    decoder: Decoder,
    projector: Projector,
    ids: Ids,
    claims: Claims,
    /// The records that have an id, and have been given their one place.
    placed: FxHashSet<usize>,
    /// The record that is being built.
    holder: Holder,
    /// What messages call that.
    place: String,
    /// The ids that links name, and that nothing has.
    dangling: Vec<String>,
    notes: Notes,
}

impl<'a> Assembler<'a> {
    fn run(
        plan: &'a Plan<'a>,
        mut header: Header,
        mut records: Vec<Object>,
        mut notes: Notes,
        name: &str,
    ) -> Result<Document, Error> {
        let (data, is_numbered) = (plan.data(), plan.is_numbered());
        let habits = Habits::new(data, &header.habits);
        let ids = Ids::settle(plan, &header, &mut records, &mut notes);
        let mut claims = Claims { is_live: vec![true; records.len()], ..Claims::default() };
        if !is_numbered {
            let root = header.frame.as_ref().and_then(tree::inline);
            sharing::link_to_members(data, &habits, &ids, root, &mut records);
            let claimant = Claimant { data, habits: &habits, records: &records, positions: &ids.positions };
            claims = claimant.settle(header.frame.as_ref(), &mut notes);
        }
        let mut prefixes = std::mem::take(&mut header.prefixes);
        if prefixes.is_empty() {
            prefixes = Prefixes::of_schemas(plan)
                .iter()
                .map(|(prefix, namespace)| (prefix.into(), namespace.into()))
                .collect();
        }
        let mut assembler = Self {
            plan,
            habits,
            systems: std::mem::take(&mut header.systems),
            builder: Builder::new(if is_numbered {
                crate::dictionary(plan.model)
            } else {
                plan.dictionary()
            }),
            decoder: Decoder::new(prefixes)?,
            projector: Projector::default(),
            ids,
            claims,
            placed: FxHashSet::default(),
            holder: None,
            place: String::new(),
            dangling: Vec::new(),
            notes,
        };
        let frame = (!is_numbered).then(|| {
            assembler.rename_copies(&mut records);
            assembler.detach_from_changes(header.frame.as_ref(), &mut records);
            assembler.frame(&mut header, &mut records)
        });
        header.exchange.iter().for_each(|statement| assembler.builder.add_embedded(statement, 0));
        for (at, record) in records.into_iter().enumerate() {
            if assembler.claims.is_live[at] {
                assembler.holder = Some(at);
                assembler.place = format!("`{}`", record.id.as_deref().unwrap_or_default());
                assembler.object(record, assembler.ids.numbers[at])?;
            }
        }
        if let Some(frame) = frame {
            assembler.set_frame(frame)?;
        }
        assembler.finish(name)
    }

    /// Widens the box of each record that a changed geometry stands in, and gives the changes of all.
    fn widen_boxes(&mut self, records: &mut [Object]) -> Changes {
        let mut all = Changes::default();
        for at in 0..records.len() {
            if !self.claims.is_live[at] {
                continue;
            }
            records[at].for_each_item_mut(&mut |item| self.take_to_own_system(item));
            let changes = Changes::of(&mut records[at], &self.systems);
            if changes.is_empty() {
                continue;
            }
            for holder in std::iter::successors(Some(at), |held| *self.claims.holders.get(held)?).skip(1) {
                changes.widen_in(records[holder].hidden.get_mut(key::ORDER), &self.systems);
            }
            all.add_all(&changes);
        }
        all
    }

    fn finish(mut self, name: &str) -> Result<Document, Error> {
        if let Some(first) = self.dangling.first() {
            let message = format!(
                "links lead to objects that are not there, such as `{first}` ({} in all)",
                self.dangling.len()
            );
            self.notes.losses.warn(Diagnostic::warning(&codes::DANGLING_REFERENCE, message));
        }
        let mut instances = exchange::instances(self.builder.finish(), name)?;
        instances.losses.merge(self.notes.losses.in_file(name));
        Ok(Document::new(instances))
    }

    fn object(&mut self, mut object: Object, number: Id) -> Result<(), Damaged> {
        let plan = self.plan;
        let class = plan.class(object.class);
        let mut draft = self.builder.begin(&class.keyword, 0);
        let (members, fields) = (plan.data().members(class.id), plan.member_fields(class.id));
        let mut held = vec![None; class.fields.len()];
        let mut counts = vec![0; members.len()];
        let mut shape = None;
        for (position, items) in std::mem::take(&mut object.values).into_iter().enumerate() {
            let member = &members[position];
            match fields[position] {
                Some(index) => {
                    counts[position] = self.values(member, &class.fields[index], items, &mut draft)?;
                    held[index] = (counts[position] > 0).then(|| draft.take());
                }
                None if member.origin == Origin::Shape => {
                    shape = self.own_shape(member, items, &mut object.hidden)?
                }
                None => {}
            }
        }
        let order = self.order(&mut object, &counts, shape, &mut draft)?;
        let slots =
            &class.slots[if plan.is_numbered() { class.slots.len() - class.stored_count } else { 0 }..];
        let others = object.hidden.shift_remove(key::OTHERS).unwrap_or_default();
        draft.push_list(|list| {
            slots.iter().enumerate().try_for_each(|(position, slot)| {
                let other = if others.is_null() { None } else { others.get(position.to_string()) };
                match (other, slot.and_then(|index| held[index])) {
                    (Some(other), _) => return self.push_tree(other.clone(), list),
                    (None, Some(value)) => list.put(value),
                    (None, None) => push_absence(slot.map(|index| &class.fields[index]), list),
                }
                Ok(())
            })
        })?;
        if !plan.is_numbered() {
            self.annotate(class, &object, &mut draft)?;
            order
                .into_iter()
                .for_each(|order| draft.annotate_with(crate::gml::names::annotation::ORDER, order));
        }
        self.builder.end(draft, number);
        Ok(())
    }

    fn annotate(&mut self, class: &Class, object: &Object, out: &mut Values) -> Result<(), Damaged> {
        self.note_namespace(class.name.namespace());
        let mut attributes = self.decoder.attributes(&object.hidden)?;
        let made_up;
        let id = match (object.hidden.get(key::ID), &object.id) {
            (Some(Json::String(id)), _) => Some(id),
            (_, Some(id)) if claims::is_named(self.plan.data(), object) || self.ids.is_linked(id) => Some(id),
            (None, None) if self.plan.model.is_gml_object(class.id) => {
                made_up = self.ids.fresh(class.name.local());
                Some(&made_up)
            }
            _ => None,
        };
        attributes.extend(id.map(|id| (Annotations::OWN_ID.to_owned(), id.as_str())));
        if !attributes.is_empty() {
            out.annotate(tree::pairs(&attributes));
        }
        Ok(())
    }

    fn note_namespace(&mut self, namespace: &str) {
        if !namespace.is_empty() && !self.decoder.namespaces.contains(namespace) {
            self.decoder.namespaces.insert(namespace.into());
        }
    }

    /// Whether the record with this id stands in the place that is being written. One with an id has only one place.
    fn take_place(&mut self, id: &str) -> Option<Id> {
        let &at = self.ids.positions.get(id)?;
        let is_free = self.claims.granted.contains(&(self.holder, at))
            && (!self.ids.is_named[at] || self.placed.insert(at));
        is_free.then_some(self.ids.numbers[at])
    }

    /// Takes each record that does not stand here out of a tree, with the element around it. It says whether anything is left.
    fn prune(&mut self, tree: &mut Json) -> bool {
        if let Some(id) = tree::inline(tree) {
            return self.take_place(id).is_some();
        }
        match tree {
            Json::Array(parts) => {
                let holds_one = matches!(&parts[..], [_, _, only] if tree::inline(only).is_some());
                let before = parts.len();
                parts.retain_mut(|part| self.prune(part));
                !(holds_one && parts.len() < before)
            }
            Json::Object(parts) => parts.values_mut().all(|part| self.prune(part)),
            _ => true,
        }
    }

    /// Adds the value of a tree, or null if nothing is left of that.
    fn push_tree(&mut self, mut tree: Json, out: &mut Values) -> Result<(), Damaged> {
        if !self.prune(&mut tree) {
            tree = Json::Null;
        }
        self.push_pruned(&tree, out)
    }

    fn push_pruned(&mut self, tree: &Json, out: &mut Values) -> Result<(), Damaged> {
        self.decoder.push(tree, &|id| self.ids.number_of(id, &self.claims), out)
    }
}

fn push_absence(field: Option<&Field>, out: &mut Values) {
    match field {
        Some(field) if field.is_derived => out.push(Value::Derived),
        Some(field) if field.is_empty_if_absent => out.push_list(|_| {}),
        _ => out.push(Value::Null),
    }
}
