//! From one value of a store to an item.

use serde_json::{Value as Json, json};
use tenon_base::xml::Name;
use tenon_model::data::{GeometryType, Member, ValueKind};
use tenon_step::{Annotations, Entry, Geometry, Id, Node, Value};

use super::Recorder;
use crate::{
    geometry::{self, System},
    gml::{
        ID_PREFIX,
        geometry::first_system,
        names::NIL,
        plan::{Field, Leaf},
    },
    records::{
        Datum, Hidden, Item, Qualifier,
        habits::Linking,
        key,
        markup::{self, Parting},
        scalars::{self, Form},
        tree::{self, Encoder},
    },
};

impl<'a> Recorder<'a> {
    /// `system` is the one that a box around the value names.
    pub(super) fn item(
        &self,
        member: &Member,
        field: &Field,
        entry: Entry<'a>,
        system: Option<&str>,
    ) -> Item {
        let mut item = Item::default();
        let mut is_nil = false;
        for (name, value) in entry.annotations().iter() {
            let Value::String(text) = value else { continue };
            if let Some(which) = Qualifier::ALL.into_iter().find(|which| which.attribute() == name) {
                item = item.with(which, Some(text));
            } else if name == NIL && text == "true" {
                is_nil = true;
            } else {
                item.hidden.insert(self.with_encoder(|encoder| encoder.name(name)), text.into());
            }
        }
        let datum = match entry.value() {
            Value::Null => Some(self.void(member, is_nil, &mut item.hidden)),
            Value::Link(address) => Some(self.link(member, address, system, &mut item.hidden)),
            Value::Reference(id) if member.kind != ValueKind::Structure => {
                self.reference(member, id, entry, &mut item.hidden)
            }
            Value::Node(node) => self.node(member, node, system, &mut item.hidden),
            _ => self.simple(member, field, entry, &mut item.hidden),
        };
        item.datum = datum.unwrap_or_else(|| {
            item.hidden.insert(key::EXACT.into(), self.with_encoder(|encoder| encoder.bare(entry)));
            Datum::Unseen
        });
        item
    }

    fn void(&self, member: &Member, is_nil: bool, hidden: &mut Hidden) -> Datum {
        // A number that no store holds, such as `INF`, is known by its text alone.
        if let Some(text) = hidden.get(key::SPELLING).and_then(Json::as_str).filter(|text| !text.is_empty()) {
            return Datum::Text(text.into());
        }
        if is_nil != member.is_nillable && !self.plan.is_numbered() {
            hidden.insert(key::NIL.into(), is_nil.into());
        }
        Datum::Nil
    }

    fn simple(&self, member: &Member, field: &Field, entry: Entry, hidden: &mut Hidden) -> Option<Datum> {
        let records = |id: Id| {
            let standing = &self.survey.standings[self.store.get(id)?.index()];
            Some((standing.id.as_deref()?.into(), standing.class?))
        };
        let datum = scalars::datum(self.plan, &Form::of(field, member), entry.value(), &records)?;
        if hidden.get(key::SPELLING).is_some_and(|spelling| {
            matches!(datum, Datum::Real(_)) && spelling.as_str() == datum.text().as_deref()
        }) {
            hidden.shift_remove(key::SPELLING);
        }
        if has_more_within(entry) {
            hidden.insert(key::EXACT.into(), self.with_encoder(|encoder| encoder.bare(entry)));
        }
        Some(if let Leaf::Open = field.leaf { typed(datum, member.kind) } else { datum })
    }

    fn link(&self, member: &Member, address: &str, system: Option<&str>, hidden: &mut Hidden) -> Datum {
        let (id, linking) =
            address.strip_prefix('#').map_or((address, Linking::Bare), |id| (id, Linking::Fragment));
        match member.kind {
            ValueKind::LinkedCode(_) | ValueKind::Structure => return Datum::Link(address.into()),
            ValueKind::Object(_) => {
                let record = self.survey.by_id.get(id).and_then(|&index| self.record_id(member, index));
                return record.map_or_else(
                    || Datum::Link(address.into()),
                    |id| self.refer(member, id, linking, hidden),
                );
            }
            _ => {}
        }
        // A link to a geometry or a time of the document is shown as that.
        let mut of_target = Hidden::new();
        let shown =
            self.survey.nodes.get(id).and_then(|&node| self.node(member, node, system, &mut of_target));
        match shown {
            Some(shown) => {
                hidden.extend(of_target.into_iter().filter(|(name, _)| name == key::SYSTEM));
                hidden.insert(key::EXACT.into(), json!({ "link": address }));
                shown
            }
            None if matches!(member.kind, ValueKind::Geometry(_)) => Datum::Link(address.into()),
            None => {
                hidden.insert(key::LINK.into(), true.into());
                Datum::Text(address.into())
            }
        }
    }

    /// Gives the id of the record for an instance, if a member may have that.
    fn record_id(&self, member: &Member, index: usize) -> Option<&str> {
        let standing = &self.survey.standings[index];
        if self.plan.data().accepts(member, standing.class?) { standing.id.as_deref() } else { None }
    }

    fn refer(&self, member: &Member, id: &str, linking: Linking, hidden: &mut Hidden) -> Datum {
        if linking != self.survey.habits.linking(member) && !self.plan.is_numbered() {
            hidden.insert(key::LINKING.into(), json!(linking));
        }
        Datum::Reference(id.into())
    }

    fn reference(&self, member: &Member, id: Id, entry: Entry, hidden: &mut Hidden) -> Option<Datum> {
        let target = self.store.get(id);
        if let Some(target) =
            target.filter(|target| entry.is_inline() && self.survey.standings[target.index()].is_nested)
        {
            return Some(Datum::Object(Box::new(self.object(target))));
        }
        let linking = if entry.is_inline() { Linking::Inline } else { Linking::Fragment };
        match target.and_then(|target| self.record_id(member, target.index())) {
            Some(record) => Some(self.refer(member, record, linking, hidden)),
            None if entry.is_inline() => None,
            None if self.plan.is_numbered() => Some(Datum::Link(format!("#{ID_PREFIX}{}", id.0))),
            None => Some(Datum::Link(format!("#{}", target?.own_id()?))),
        }
    }

    fn node(
        &self,
        member: &Member,
        node: Node<'a>,
        system: Option<&str>,
        hidden: &mut Hidden,
    ) -> Option<Datum> {
        match member.kind {
            ValueKind::Geometry(declared) => return self.geometry(declared, node, system, hidden),
            ValueKind::Object(_) | ValueKind::Structure => return None,
            _ => {}
        }
        let exact = self.with_encoder(|encoder| encoder.node(node));
        let mut form = exact.clone();
        let Some((text, parting)) = markup::hollow(&mut form, member.kind) else {
            hidden.insert(key::EXACT.into(), exact);
            return Some(Datum::Text(Name::split(node.name()).1.into()));
        };
        if parting == Parting::Unclear {
            hidden.insert(key::EXACT.into(), exact);
        }
        hidden.insert(key::FORM.into(), form);
        Some(typed(Datum::Text(text), member.kind))
    }

    pub(super) fn geometry<'n>(
        &self,
        declared: GeometryType,
        node: Node<'n>,
        around: Option<&str>,
        hidden: &mut Hidden,
    ) -> Option<Datum>
    where
        'a: 'n,
    {
        let name = node.attributes().text(Annotations::SYSTEM).or_else(|| first_system(node)).or(around);
        let position = match name {
            Some(name) => {
                self.survey.systems.iter().position(|system| system.name.as_deref() == Some(name))?
            }
            None => self.unnamed_system,
        };
        let system = &self.survey.systems[position];
        let mut geometry = geometry::of_node(node, system, &|id| self.survey.nodes.get(id).copied())?;
        geometry.shape = geometry::conformed(geometry.shape, declared);
        if position > 0 {
            hidden.insert(key::SYSTEM.into(), position.into());
        }
        self.with_encoder(|encoder| {
            if has_just_its_numbers(node, &geometry, system) {
                hidden.insert(key::FORM.into(), hollow(encoder, node));
            } else {
                hidden.insert(key::FORM.into(), encoder.node_with(node, []));
                hidden.insert(key::EXACT.into(), encoder.node(node));
            }
        });
        Some(geometry.into())
    }
}

/// Whether the coordinates of a node are those of its geometry, in the same order.
fn has_just_its_numbers(node: Node, geometry: &Geometry, system: &System) -> bool {
    fn add(node: Node, numbers: &mut Vec<f64>) {
        for part in node.content().iter() {
            match part {
                Value::Real(number) => numbers.push(number),
                Value::Node(child) => add(child, numbers),
                _ => {}
            }
        }
    }
    let mut numbers = Vec::new();
    add(node, &mut numbers);
    numbers == system.all_numbers(geometry)
}

/// Gives the tree of a geometry with the count of each list of coordinates in its place.
fn hollow(encoder: &Encoder, node: Node) -> Json {
    if let Some(Value::Real(_)) = node.content().get(0) {
        return encoder.node_with(node, [json!({ tree::NUMBERS: node.content().len() })]);
    }
    let part = |part: Entry| {
        if let Value::Node(child) = part.value() { hollow(encoder, child) } else { encoder.entry(part) }
    };
    encoder.node_with(node, Encoder::parts(node).map(part))
}

/// Whether a list or a select says more of its parts than their values.
fn has_more_within(entry: Entry) -> bool {
    let says_more = |part: Entry| part.is_annotated() || has_more_within(part);
    match entry.value() {
        Value::List(members) => members.entries().any(says_more),
        Value::Typed(typed) => says_more(typed.entry()),
        _ => entry.is_inline(),
    }
}

/// Gives the number or the truth value that a text is, if it is spelled as Tenon would spell that.
fn typed(datum: Datum, kind: ValueKind) -> Datum {
    let Datum::Text(text) = &datum else { return datum };
    let parsed = match kind {
        ValueKind::Integer => text.parse().ok().map(Datum::Integer),
        ValueKind::Real | ValueKind::Measure => {
            text.parse().ok().filter(|real: &f64| real.is_finite()).map(Datum::Real)
        }
        ValueKind::Boolean => text.parse().ok().map(Datum::Boolean),
        _ => None,
    };
    parsed.filter(|parsed| parsed.text().as_ref() == Some(text)).unwrap_or(datum)
}
