//! Conditions and terms in the notation of OCL.

use tenon_model::{
    ClassifierId, Kind, Model, PackageId, PropertyId,
    rules::types::{Type, Typing},
};

use crate::constraints::{
    Refusal, Test, bounded,
    term::{Call, Condition, Operand, Term, sign},
};

#[rustfmt::skip]
const RESERVED: [&str; 35] = [
    "and", "body", "context", "def", "derive", "else", "endif", "endpackage", "false", "if", "implies", "in", "init",
    "inv", "invalid", "let", "not", "null", "or", "package", "post", "pre", "self", "static", "then", "true", "xor",
    "Bag", "Collection", "OrderedSet", "Sequence", "Set", "Tuple", "div", "mod",
];

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\\', "\\\\").replace('\'', "\\'").replace('\n', "\\n").replace('\r', "\\r"))
}

/// A name, in quotes where it is no plain one.
pub(super) fn name(text: &str) -> String {
    let is_plain = text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
    if is_plain && !RESERVED.contains(&text) { text.into() } else { format!("_{}", quoted(text)) }
}

pub(super) fn package_path(model: &Model, package: PackageId) -> String {
    let outwards = std::iter::successors(Some(package), |&id| model[id].parent);
    let mut names: Vec<_> = outwards.map(|id| name(&model[id].name)).collect();
    names.reverse();
    names.join("::")
}

pub(super) struct Notation<'a> {
    model: &'a Model,
    owner: ClassifierId,
    /// What SELF is called.
    subject: &'static str,
}

impl<'a> Notation<'a> {
    pub fn new(model: &'a Model, owner: ClassifierId) -> Self {
        Self { model, owner, subject: "self" }
    }

    pub fn test(&self, test: &Test) -> Result<String, Refusal> {
        match test {
            Test::Holds(condition) => self.condition(condition, true),
            Test::Unique(values, has_all) => {
                let each = Self { subject: "each", ..*self };
                let values = values.iter().map(|value| each.term(value)).collect::<Result<Vec<_>, _>>()?;
                let key = if let [only] = &values[..] {
                    only.clone()
                } else {
                    format!("Sequence{{{}}}", values.join(", "))
                };
                let (class, has_all) = (self.class(self.owner), each.condition(has_all, true)?);
                Ok(format!("{class}.allInstances()->select(each | {has_all})->isUnique(each | {key})"))
            }
        }
    }

    fn class(&self, id: ClassifierId) -> String {
        let class = &self.model[id];
        if class.package == self.model[self.owner].package {
            return name(&class.name);
        }
        format!("{}::{}", package_path(self.model, class.package), name(&class.name))
    }

    /// The condition, or its opposite unless it `is_wanted`.
    fn condition(&self, condition: &Condition, is_wanted: bool) -> Result<String, Refusal> {
        let not = if is_wanted { "" } else { "not " };
        bounded(match condition {
            Condition::Constant(truth) => (*truth == is_wanted).to_string(),
            Condition::Not(inner) => self.condition(inner, !is_wanted)?,
            Condition::All(parts) | Condition::Any(parts) => {
                let word = if matches!(condition, Condition::All(_)) == is_wanted { " and " } else { " or " };
                let part = |part: &Condition| {
                    let text = self.condition(part, is_wanted)?;
                    Ok(if part.is_compound() { format!("({text})") } else { text })
                };
                parts.iter().map(part).collect::<Result<Vec<_>, Refusal>>()?.join(word)
            }
            Condition::Some(variable, collection, body) => {
                let iterator = if is_wanted { "exists" } else { "forAll" };
                format!(
                    "{}->{iterator}(v{variable} | {})",
                    self.members(collection)?,
                    self.condition(body, is_wanted)?
                )
            }
            Condition::Defined(value) => match &*value.term {
                Term::Property(_, id) if !self.model[*id].value.aggregates.is_empty() => {
                    if self.model[*id].value.multiplicity().lower == 0 {
                        return Err(format!(
                            "OCL does not tell an absent `{}` from an empty one",
                            self.model[*id].name
                        ));
                    }
                    format!("{}->{}()", self.term(value)?, if is_wanted { "notEmpty" } else { "isEmpty" })
                }
                _ => format!("{}{}.oclIsUndefined()", if is_wanted { "not " } else { "" }, self.term(value)?),
            },
            Condition::Is(value, truth) => {
                let value = self.term(value)?;
                if is_wanted {
                    format!("(not {value}.oclIsUndefined() and {value} = {truth})")
                } else {
                    format!("({value}.oclIsUndefined() or {value} <> {truth})")
                }
            }
            Condition::Compare(operator, _, left, right) => {
                format!("{} {} {}", self.term(left)?, sign(*operator, is_wanted, "<>"), self.term(right)?)
            }
            Condition::IsKind(value, class) => {
                let test = format!("{}.oclIsKindOf({})", self.term(value)?, self.class(*class));
                match *value.term {
                    Term::SelfValue | Term::Variable(_) => format!("{not}{test}"),
                    _ => format!("{not}(not {}.oclIsUndefined() and {test})", self.term(value)?),
                }
            }
            Condition::SameType(left, right) => {
                format!(
                    "{}.oclType() {} {}.oclType()",
                    self.term(left)?,
                    if is_wanted { "=" } else { "<>" },
                    self.term(right)?
                )
            }
            Condition::IsExactly(..)
            | Condition::IsGeometry(..)
            | Condition::Matches(..)
            | Condition::IsCode(..) => return Err(FROM_OCL.into()),
        })
    }

    /// A type that is an aggregate holds its members in a property.
    fn members(&self, collection: &Operand) -> Result<String, Refusal> {
        let model = self.model;
        let text = self.term(collection)?;
        Ok(match collection.of {
            Type::Named(id) if let Kind::Collection(component) = model[model.underlying(id)].kind => {
                format!("{text}.{}", name(&model[component].name))
            }
            _ => text,
        })
    }

    /// Text that a dot or an arrow can follow.
    fn term(&self, operand: &Operand) -> Result<String, Refusal> {
        bounded(match &*operand.term {
            Term::Nothing => "null".into(),
            Term::SelfValue => self.subject.into(),
            Term::Variable(variable) => format!("v{variable}"),
            Term::Number(number) if number.starts_with('-') => format!("({number})"),
            Term::Number(number) => number.clone(),
            Term::Text(text) => quoted(text),
            Term::Truth(truth) => truth.to_string(),
            Term::Item(enumeration, literal) => format!("{}::{}", self.class(*enumeration), name(literal)),
            Term::Property(owner, id) => self.property(&self.term(owner)?, &owner.of, *id),
            Term::Users(used, entity, role) => self.users(&self.term(used)?, *entity, *role),
            Term::Instances(entity) => format!("{}.allInstances()", self.class(*entity)),
            Term::Cast(value, class) => format!("{}.oclAsType({})", self.term(value)?, self.class(*class)),
            Term::At(collection, position) => {
                let is_ordered = matches!(collection.of, Type::Aggregate(kind, _) if kind.is_ordered());
                let order = if is_ordered { "" } else { "->asSequence()" };
                format!("{}{order}->at({})", self.members(collection)?, self.term(position)?)
            }
            Term::Size(collection) => format!("{}->size()", self.members(collection)?),
            Term::Select(variable, collection, condition) => {
                format!(
                    "{}->select(v{variable} | {})",
                    self.members(collection)?,
                    self.condition(condition, true)?
                )
            }
            Term::Distinct(collection, _) => format!("{}->asSet()", self.members(collection)?),
            Term::List(members) => {
                let members =
                    members.iter().map(|member| self.term(member)).collect::<Result<Vec<_>, _>>()?;
                format!("Sequence{{{}}}", members.join(", "))
            }
            Term::If(condition, then, otherwise) => {
                format!(
                    "(if {} then {} else {} endif)",
                    self.condition(condition, true)?,
                    self.term(then)?,
                    self.term(otherwise)?
                )
            }
            Term::Arithmetic(operator, left, right) => {
                format!("({} {} {})", self.term(left)?, operator.text(), self.term(right)?)
            }
            Term::Call(call, arguments) => {
                let operation = match call {
                    Call::Abs => "abs",
                    Call::Floor => "floor",
                    Call::Length => "size",
                    Call::Concat => "concat",
                    Call::Substring => "substring",
                    Call::Number => "toReal",
                    _ => return Err(FROM_OCL.into()),
                };
                let texts =
                    arguments.iter().map(|argument| self.term(argument)).collect::<Result<Vec<_>, _>>()?;
                format!("{}.{operation}({})", texts[0], texts[1..].join(", "))
            }
            Term::Metadata(..) | Term::Collect(..) => return Err(FROM_OCL.into()),
        })
    }

    /// By the name that the class of the value has for it.
    fn property(&self, owner: &str, of: &Type, id: PropertyId) -> String {
        let model = self.model;
        let has_namesake = |class| {
            model
                .all_properties(class)
                .any(|other| model[other].name == model[id].name && model.original(other) != id)
        };
        match *of {
            Type::Named(class) if model.lineage(class).contains(&model[id].owner) && !has_namesake(class) => {
                format!("{owner}.{}", name(&model[model.redeclared_in(class, id)].name))
            }
            _ => format!("{owner}.oclAsType({}).{}", self.class(model[id].owner), name(&model[id].name)),
        }
    }

    fn users(&self, used: &str, entity: ClassifierId, role: PropertyId) -> String {
        let held = self.property("user", &Type::Named(entity), role);
        let typing = Typing::new(self.model);
        let is_nested = typing
            .members(&Type::of(&self.model[role].value))
            .is_some_and(|members| typing.members(&members).is_some());
        let flatten = if is_nested { "->flatten()" } else { "" };
        format!("{}.allInstances()->select(user | {held}{flatten}->includes({used}))", self.class(entity))
    }
}

/// An invariant that has such a part was written in OCL, and is copied.
const FROM_OCL: &str = "it has no counterpart in OCL";
