//! Between the simple values, lists and selects of a store, and what people see of them.

use tenon_model::{ClassifierId, Primitive, data::Member};
use tenon_step::{Binary, Id, Value, Values};

use super::Datum;
use crate::gml::{
    Plan,
    names::annotation,
    plan::{Field, Leaf, Text},
};

/// The type of one item of a member: some lists around a leaf.
#[derive(Clone)]
pub(crate) struct Form {
    lists: usize,
    pub leaf: Leaf,
}

impl Form {
    pub fn of(field: &Field, member: &Member) -> Self {
        match (&field.leaf, member.is_many) {
            (Leaf::Words(text), true) if !field.levels[0].is_member => Self::plain(Leaf::Text(text.clone())),
            (Leaf::Objects, true) => Self::plain(Leaf::Object),
            (leaf, true) => Self::plain(leaf.clone()),
            (_, false) => Self::whole(field),
        }
    }

    pub fn plain(leaf: Leaf) -> Self {
        Self { lists: 0, leaf }
    }

    fn whole(field: &Field) -> Self {
        Self { lists: field.levels.iter().filter(|level| level.is_member).count(), leaf: field.leaf.clone() }
    }

    /// Gives the form of the members of a value, if that is a list.
    fn inner(&self, plan: &Plan) -> Option<Self> {
        match &self.leaf {
            leaf if self.lists > 0 => Some(Self { lists: self.lists - 1, leaf: leaf.clone() }),
            Leaf::Words(text) => Some(Self::plain(Leaf::Text(text.clone()))),
            Leaf::Objects => Some(Self::plain(Leaf::Object)),
            Leaf::Collection(id) => Self::whole(plan.class(*id).fields.first()?).inner(plan),
            _ => None,
        }
    }
}

/// Gives the id of the record for an instance, with its class.
pub(crate) type Records<'r> = &'r dyn Fn(Id) -> Option<(String, ClassifierId)>;

/// Gives what people see of a value, unless it is of another type.
pub(crate) fn datum(plan: &Plan, form: &Form, value: Value, records: Records) -> Option<Datum> {
    if let Some(inner) = form.inner(plan) {
        let Value::List(members) = value else { return None };
        let member = |member| {
            if member == Value::Null { Some(Datum::Nil) } else { datum(plan, &inner, member, records) }
        };
        return members.iter().map(member).collect::<Option<_>>().map(Datum::List);
    }
    match (&form.leaf, value) {
        (Leaf::Text(text), _) => of_text(text, value),
        (Leaf::Open, Value::String(text)) => Some(Datum::Text(text.into())),
        (Leaf::Object, Value::Reference(id)) => Some(Datum::Reference(records(id)?.0)),
        (&Leaf::Union(union), _) => {
            let (held, inner) = match value {
                Value::Reference(id) => (records(id)?.1, value),
                Value::Typed(typed) => {
                    (plan.classifier(typed.name()).filter(|&id| !plan.model[id].is_entity())?, typed.value())
                }
                _ => return None,
            };
            let member = plan.class(union).fields.iter().find(|member| member.holds.contains(&held))?;
            let inner = if let Leaf::Union(_) = member.leaf { value } else { inner };
            let chosen = datum(plan, &Form::whole(member), inner, records)?;
            Some(Datum::Choice(plan.model[member.property()?].name.clone(), Box::new(chosen)))
        }
        _ => None,
    }
}

fn of_text(text: &Text, value: Value) -> Option<Datum> {
    Some(match (text.primitive, value) {
        (_, Value::Enumeration(keyword)) if text.is_listed() => Datum::Text(text.literal(keyword)?.into()),
        (Primitive::String, Value::String(string)) if !text.is_listed() => Datum::Text(string.into()),
        (Primitive::Real | Primitive::Number, Value::Real(real)) => Datum::Real(real),
        (Primitive::Integer | Primitive::Number, Value::Integer(integer)) => Datum::Integer(integer),
        (Primitive::Boolean | Primitive::Logical, Value::Enumeration(truth @ ("T" | "F"))) => {
            Datum::Boolean(truth == "T")
        }
        (Primitive::Logical, Value::Enumeration("U")) => Datum::Text("unknown".into()),
        (Primitive::Binary, Value::Binary(digits)) => {
            let bits = Binary::of_digits(digits)?;
            let text: String = bits.bits().map(|bit| if bit { '1' } else { '0' }).collect();
            // The bits that are not used need not be zero.
            (Binary::from_iter(bits.bits()) == bits).then_some(Datum::Text(text))?
        }
        _ => return None,
    })
}

/// Adds the value for a datum, and says whether it could. `target` gives the value that leads to a record.
///
/// A text that is none of its type is added as it is, for a validator to find.
pub(crate) fn push(
    plan: &Plan,
    form: &Form,
    datum: &Datum,
    target: &dyn Fn(&str, &mut Values),
    out: &mut Values,
) -> Option<()> {
    match (datum, &form.leaf) {
        (Datum::Nil, _) => out.push(Value::Null),
        (Datum::Reference(id), _) => target(id, out),
        (Datum::Link(address), _) => match address.strip_prefix('#') {
            Some(id) if plan.is_numbered() => target(id, out),
            _ => out.push(Value::Link(address)),
        },
        (Datum::Text(words), Leaf::Words(_)) => {
            let words = words.split_ascii_whitespace().map(|word| Datum::Text(word.into()));
            push(plan, form, &Datum::List(words.collect()), target, out)?;
        }
        (Datum::List(members), _) if let Some(inner) = form.inner(plan) => {
            out.push_list(|list| {
                members.iter().try_for_each(|member| push(plan, &inner, member, target, list))
            })?;
        }
        (Datum::Choice(name, chosen), &Leaf::Union(union)) => {
            let is_named = |member: &&Field| member.property().is_some_and(|id| plan.model[id].name == *name);
            let member = plan.class(union).fields.iter().find(is_named)?;
            let inner = |out: &mut Values| push(plan, &Form::whole(member), chosen, target, out);
            match (&member.leaf, plan.model[member.property()?].value.classifier()) {
                (Leaf::Object | Leaf::Union(_), _) | (_, None) => inner(out)?,
                (_, Some(id)) => out.push_typed(&plan.model[id].express_name, inner)?,
            }
        }
        (_, Leaf::Text(text)) if form.lists == 0 => push_text(plan, text, datum, out)?,
        (_, Leaf::Open) => out.push(Value::String(&datum.text()?)),
        _ => return None,
    }
    Some(())
}

fn push_text(plan: &Plan, text: &Text, datum: &Datum, out: &mut Values) -> Option<()> {
    match (text.primitive, datum) {
        (Primitive::Real | Primitive::Number, &Datum::Real(real)) => out.push(Value::Real(real)),
        (Primitive::Binary, Datum::Text(bits)) if bits.bytes().all(|bit| matches!(bit, b'0' | b'1')) => {
            out.push(Value::Binary(&Binary::from_iter(bits.bytes().map(|bit| bit == b'1')).to_string()));
        }
        (Primitive::String, Datum::Text(string)) if !text.is_listed() => out.push(Value::String(string)),
        _ => {
            let word = datum.text()?;
            match text.value(&word).filter(|value| !matches!(value, Value::Null | Value::Binary(_))) {
                Some(value) => out.push(value),
                None if plan.is_numbered() => out.push(Value::String(&word)),
                None => {
                    out.push(Value::Null);
                    out.annotate([(annotation::SPELLING, Value::String(&word))]);
                }
            }
        }
    }
    Some(())
}
