//! Assignment to a variable, and to a part of its value.

use std::rc::Rc;

use tenon_model::{
    AggregateKind, Kind,
    rules::{Qualifier, Shape, Variable},
};

use super::{
    Evaluator, Halt, Outcome,
    expressions::bounded,
    value::{Data, Text, Value},
};

/// A qualifier, with its first and its last index where it has those.
type Step<'a> = (&'a Qualifier, Option<(i64, i64)>);

impl<'a> Evaluator<'a> {
    pub(super) fn assign(
        &mut self,
        variable: Variable,
        qualifiers: &'a [Qualifier],
        value: Value<'a>,
    ) -> Outcome<()> {
        let shape = self.shape_of(variable);
        let value = if qualifiers.is_empty() {
            self.shaped(value, shape)?
        } else {
            // An index may name the variable itself, so all are worked out before it is taken.
            let path =
                qualifiers.iter().map(|qualifier| self.step(qualifier)).collect::<Outcome<Vec<_>>>()?;
            let whole = std::mem::take(self.variable(variable));
            bounded(self.replaced(whole, shape, &path, value)?)?
        };
        *self.variable(variable) = value;
        Ok(())
    }

    fn step(&mut self, qualifier: &'a Qualifier) -> Outcome<Step<'a>> {
        let Qualifier::Index(first, last) = qualifier else { return Ok((qualifier, None)) };
        let first = self.value(first)?.integer();
        let last = match last {
            Some(last) => self.value(last)?.integer(),
            None => first,
        };
        Ok((qualifier, first.zip(last)))
    }

    fn shape_of(&self, variable: Variable) -> &'a Shape {
        let Some(algorithm) = variable.outer.or(self.frame.algorithm).map(|id| self.algorithm(id)) else {
            return &Shape::Any;
        };
        let parameters = algorithm.parameters.iter().map(|(shape, _)| shape);
        parameters
            .chain(algorithm.locals.iter().map(|(shape, _)| shape))
            .nth(variable.slot as usize)
            .unwrap_or(&Shape::Any)
    }

    /// Gives `whole`, which is declared as `shape`, with another value for one of its parts.
    fn replaced(
        &mut self,
        mut whole: Value<'a>,
        shape: &'a Shape,
        path: &[Step<'a>],
        value: Value<'a>,
    ) -> Outcome<Value<'a>> {
        let Some((&(qualifier, indices), rest)) = path.split_first() else { return Ok(value) };
        let access = match qualifier {
            Qualifier::Group(_) => {
                return self.descend(|evaluator| evaluator.replaced(whole, shape, rest, value));
            }
            Qualifier::Attribute(name) => self.class_of(&whole).and_then(|class| class.access_named(*name)),
            Qualifier::Property(_, property) => {
                self.class_of(&whole).and_then(|class| class.access(*property))
            }
            Qualifier::Index(..) => {
                let (first, last) = indices.ok_or(Halt::NoPlace)?;
                return match whole.data {
                    Data::Indeterminate | Data::Aggregate(_) => {
                        self.with_member(whole, shape, (first, rest), value)
                    }
                    _ => self.spliced(whole, (first, last), &value),
                };
            }
        };
        let property = access.ok_or(Halt::NoPlace)?.property;
        if let Data::Instance(_) = whole.data {
            whole = self.built_copy(&whole)?.into();
        }
        let Data::Built(shared) = &mut whole.data else { return Err(Halt::NoPlace) };
        let position =
            shared.class.access(property).and_then(|access| access.position).ok_or(Halt::NoPlace)?;
        let built = Rc::make_mut(shared);
        let old = std::mem::take(&mut built.values[position]);
        built.values[position] =
            self.descend(|evaluator| evaluator.replaced(old, &Shape::Any, rest, value))?;
        built.depth = built.depth.max(built.values[position].depth() + 1);
        Ok(whole)
    }

    fn with_member(
        &mut self,
        mut whole: Value<'a>,
        shape: &'a Shape,
        (index, rest): (i64, &[Step<'a>]),
        value: Value<'a>,
    ) -> Outcome<Value<'a>> {
        if !whole.exists() {
            whole = self.shaped(Value::aggregate(AggregateKind::General, Vec::new()), shape)?;
        }
        let Data::Aggregate(shared) = &mut whole.data else { return Err(Halt::NoPlace) };
        self.spend(if Rc::strong_count(shared) > 1 { shared.members.len() / 8 } else { 0 })?;
        let aggregate = Rc::make_mut(shared);
        // An array has a place for each index within its bounds, also before it has a value there.
        if let (AggregateKind::Array, (lower, Some(upper))) = (aggregate.kind, aggregate.bounds)
            && let Ok(size) = usize::try_from(upper.saturating_sub(lower).saturating_add(1))
            && size > aggregate.members.len()
        {
            self.spend(size)?;
            aggregate.members.resize(size, Value::INDETERMINATE);
        }
        let position = aggregate.position(index).ok_or(Halt::NoPlace)?;
        let (old, inner) = (std::mem::take(&mut aggregate.members[position]), self.shape_of_members(shape));
        aggregate.members[position] =
            self.descend(|evaluator| evaluator.replaced(old, inner, rest, value))?;
        aggregate.depth = aggregate.depth.max(aggregate.members[position].depth() + 1);
        Ok(whole)
    }

    fn shape_of_members(&self, shape: &'a Shape) -> &'a Shape {
        let schema = self.schema;
        let declared = match *shape {
            Shape::Named(named)
                if let Kind::Collection(component) = schema.model[schema.model.underlying(named)].kind =>
            {
                schema.shape(component).map(|formula| &formula.value)
            }
            _ => Some(shape),
        };
        if let Some(Shape::Aggregate(_, _, member)) = declared { member } else { &Shape::Any }
    }

    /// Gives a string or a binary with `part` in the place of those from the first index to the last.
    fn spliced(
        &mut self,
        whole: Value<'a>,
        (first, last): (i64, i64),
        part: &Value<'a>,
    ) -> Outcome<Value<'a>> {
        let (texts, make): (_, fn(_) -> _) = match (&whole.data, &part.data) {
            (Data::Binary(bits), Data::Binary(part)) => (Some((bits.clone(), part.clone())), Data::Binary),
            _ => (self.text(&whole).zip(self.text(part)), Data::Text),
        };
        let (text, part) = texts.ok_or(Halt::NoPlace)?;
        self.spend(text.len() + part.len())?;
        if first < 1 || last < first || last > text.chars().count() as i64 {
            return Err(Halt::NoPlace);
        }
        let before = text.chars().take(first as usize - 1);
        let joined: String = before.chain(part.chars()).chain(text.chars().skip(last as usize)).collect();
        Ok(Value { data: make(Text::Made(joined.into())), ..whole })
    }
}
