//! Conditions and terms in XPath 2.0. No value of a document makes one of them raise an error.

use std::cell::{OnceCell, RefCell};

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tenon_model::{
    ClassifierId, Model, Primitive, Role,
    gml::{GmlMapping, PropertyElement},
    rules::{
        Operator,
        types::{Form, Type, Typing},
    },
};

use crate::constraints::{
    Refusal, bounded,
    term::{Call, Condition, Operand, Sort, Term, sign},
};

pub(super) type Class<'a> = (ClassifierId, String, Vec<(&'a str, &'a PropertyElement)>);

pub(super) struct XPath<'a> {
    pub model: &'a Model,
    pub mapping: &'a GmlMapping<'a>,
    pub typing: Typing<'a>,
    pub classes: OnceCell<Vec<Class<'a>>>,
    pub nestings: RefCell<FxHashMap<ClassifierId, usize>>,
    /// The variables of the whole schema, each after those that it uses.
    variables: RefCell<IndexMap<String, String>>,
}

pub(super) fn string(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

/// Whether it has only the groups and escapes of XPath 2.0, and closes its brackets.
fn is_pattern(pattern: &str) -> bool {
    let mut letters = pattern.chars().peekable();
    let (mut groups, mut classes) = (0_i64, 0_i64);
    while let Some(letter) = letters.next() {
        match letter {
            '\\' if !letters
                .next()
                .is_some_and(|escaped| "nrt\\|.?*+(){}-[]^$sSiIcCdDwWpP123456789".contains(escaped)) =>
            {
                return false;
            }
            '(' if classes == 0 && letters.peek() == Some(&'?') => return false,
            '(' if classes == 0 => groups += 1,
            ')' if classes == 0 => groups -= 1,
            '[' => classes += 1,
            ']' => classes -= 1,
            _ => {}
        }
    }
    groups == 0 && classes == 0
}

impl<'a> XPath<'a> {
    pub fn new(model: &'a Model, mapping: &'a GmlMapping<'a>) -> Self {
        let typing = Typing::new(model);
        Self {
            model,
            mapping,
            typing,
            classes: OnceCell::new(),
            nestings: RefCell::default(),
            variables: RefCell::default(),
        }
    }

    pub fn into_variables(self) -> Vec<(String, String)> {
        self.variables.into_inner().into_iter().collect()
    }

    pub(super) fn variable(&self, name: &str, value: impl FnOnce() -> String) -> String {
        self.variables.borrow_mut().entry(name.into()).or_insert_with(value);
        format!("${name}")
    }

    /// ISO's stylesheets copy a test to where braces have a meaning, so a string with one gets a variable.
    fn literal(&self, text: &str) -> String {
        if !text.contains(['{', '}']) {
            return string(text);
        }
        let name = format!("text-{}", self.variables.borrow().len());
        self.variable(&name, || string(text))
    }

    /// The condition, or its opposite unless it `is_wanted`.
    pub fn condition(&self, condition: &Condition, is_wanted: bool) -> Result<String, Refusal> {
        let as_wanted = |test: String| if is_wanted { test } else { format!("not({test})") };
        let is_there = |nodes: String| format!("{}({nodes})", if is_wanted { "exists" } else { "empty" });
        bounded(match condition {
            Condition::Constant(truth) => format!("{}()", *truth == is_wanted),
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
                let quantifier = if is_wanted { "some" } else { "every" };
                format!(
                    "({quantifier} $v{variable} in {} satisfies {})",
                    self.members(collection)?,
                    self.condition(body, is_wanted)?
                )
            }
            Condition::Defined(value) => match &*value.term {
                Term::Property(owner, id)
                    if !self.model[*id].value.aggregates.is_empty()
                        && matches!(self.model[*id].role, Role::Explicit) =>
                {
                    is_there(self.holders_of(&self.term(owner)?, *id)?)
                }
                _ => is_there(self.term(value)?),
            },
            Condition::Is(value, truth) => {
                let spellings = if *truth { "('true', '1')" } else { "('false', '0')" };
                as_wanted(format!("normalize-space({}) = {spellings}", self.text(value)?))
            }
            Condition::Compare(operator, sort, left, right) => {
                let sign = sign(*operator, is_wanted, "!=");
                match sort {
                    Sort::Number => format!("{} {sign} {}", self.number(left)?, self.number(right)?),
                    Sort::Text => {
                        let left = self.canonical(self.text(left)?, &left.of);
                        format!("{left} {sign} {}", self.canonical(self.text(right)?, &right.of))
                    }
                    Sort::Identity => {
                        as_wanted(format!("exists({} intersect {})", self.term(left)?, self.term(right)?))
                    }
                    Sort::Content => {
                        as_wanted(format!("deep-equal({}, {})", self.term(left)?, self.term(right)?))
                    }
                }
            }
            Condition::IsKind(value, class) => {
                is_there(format!("{}[{}]", self.term(value)?, self.is_kind(*class)))
            }
            Condition::IsExactly(value, class) => is_there(format!(
                "{}[{}]",
                self.term(value)?,
                self.is_of(&[*class], &format!("just-{}", class.index()))
            )),
            Condition::IsGeometry(value, elements) => {
                let names: Vec<_> = elements.iter().map(|name| string(name)).collect();
                is_there(format!("{}[local-name() = ({})]", self.term(value)?, names.join(", ")))
            }
            Condition::SameType(left, right) => {
                as_wanted(format!("{}/node-name(.) = {}/node-name(.)", self.term(left)?, self.term(right)?))
            }
            Condition::Matches(_, pattern) if !is_pattern(pattern) => {
                return Err("its pattern is none of XPath".into());
            }
            Condition::Matches(value, pattern) => {
                as_wanted(format!("matches({}, {})", self.text(value)?, self.literal(pattern)))
            }
            Condition::IsCode(value, list, code) => {
                is_there(format!("{}[{}]", self.term(value)?, self.is_code(*list, code)))
            }
        })
    }

    /// A code may come as a URI, or with the address of its list.
    fn is_code(&self, list: ClassifierId, code: &str) -> String {
        // ISO 19139 has the code in an attribute.
        const CODE: &str = "normalize-space((@codeListValue, .)[1])";
        let Some(address) = self.model[list].tags.get("codeList").filter(|address| !address.is_empty())
        else {
            return format!("tokenize({CODE}, '[/#]')[last()] = {0} or {CODE} = {0}", string(code));
        };
        let spellings =
            [code.into(), format!("{}/{code}", address.trim_end_matches('/')), format!("{address}#{code}")]
                .map(|one: String| string(&one));
        format!(
            "{CODE} = ({}) and not((@codeSpace | @codeList | ../@codeList) != {})",
            spellings.join(", "),
            string(address)
        )
    }

    /// One string for values that together must be unique.
    pub fn key_of(&self, values: &[Operand]) -> Result<String, Refusal> {
        let part = |value: &Operand| {
            if self.typing.overlap(&value.of, &Type::AnyEntity) {
                Ok(format!("generate-id(({})[1])", self.term(value)?))
            } else if self.typing.overlap(&value.of, &Type::NUMBER) {
                Ok(format!("string({})", self.number(value)?))
            } else {
                self.text(value)
            }
        };
        let mut parts = values.iter().map(part).collect::<Result<Vec<_>, _>>()?;
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        Ok(format!(
            "string-join(for $part in ({}) return concat(string-length($part), ':', $part), '')",
            parts.join(", ")
        ))
    }

    /// A document may repeat an element that it should have once, so each takes the first.
    fn number(&self, value: &Operand) -> Result<String, Refusal> {
        let text = self.term(value)?;
        Ok(match *value.term {
            Term::Number(_)
            | Term::Size(_)
            | Term::Arithmetic(..)
            | Term::Call(Call::Abs | Call::Floor | Call::Length | Call::Sum, _) => text,
            Term::Variable(_) | Term::SelfValue => format!("number({text})"),
            _ => format!("number(({text})[1])"),
        })
    }

    fn text(&self, value: &Operand) -> Result<String, Refusal> {
        let text = self.term(value)?;
        Ok(match *value.term {
            Term::Text(_)
            | Term::Item(..)
            | Term::Call(Call::Concat | Call::Substring | Call::UpperCase | Call::LowerCase, _) => text,
            Term::Variable(_) | Term::SelfValue => format!("string({text})"),
            _ => format!("string(({text})[1])"),
        })
    }

    /// An aggregate within another, or of a named type, is one node that holds its members.
    fn members(&self, collection: &Operand) -> Result<String, Refusal> {
        let is_one_node = match &*collection.term {
            Term::If(condition, then, otherwise) => {
                let condition = self.condition(condition, true)?;
                return Ok(format!(
                    "(if ({condition}) then {} else {})",
                    self.members(then)?,
                    self.members(otherwise)?
                ));
            }
            Term::Property(_, id) => self.model[*id].value.aggregates.is_empty(),
            other => matches!(other, Term::SelfValue | Term::Variable(_) | Term::At(..) | Term::Cast(..)),
        };
        let text = self.term(collection)?;
        match self.typing.members(&collection.of) {
            Some(of) if is_one_node => self.values_in(&format!("{text}/*"), &of, None, true),
            _ => Ok(text),
        }
    }

    fn numbers(&self, collection: &Operand) -> Result<String, Refusal> {
        Ok(format!("for $member in {} return number($member)", self.members(collection)?))
    }

    /// Text that a step or a predicate can follow.
    fn term(&self, operand: &Operand) -> Result<String, Refusal> {
        bounded(match &*operand.term {
            Term::Nothing => "()".into(),
            Term::SelfValue => "$self".into(),
            Term::Variable(variable) => format!("$v{variable}"),
            // Without an exponent it would be a decimal, which rounds otherwise.
            Term::Number(number) if number.contains('.') && !number.contains('e') => format!("{number}e0"),
            Term::Number(number) => number.clone(),
            Term::Text(text) | Term::Item(_, text) => self.literal(text),
            Term::Truth(truth) => format!("{truth}()"),
            Term::Property(owner, id) => self.property(&self.term(owner)?, *id)?,
            Term::Metadata(owner, id) => self.metadata(&self.term(owner)?, *id)?,
            Term::Users(used, entity, role) => self.users(&self.term(used)?, *entity, *role)?,
            Term::Instances(entity) => self.instances(*entity),
            Term::Cast(value, class) => format!("{}[{}]", self.term(value)?, self.is_kind(*class)),
            Term::At(collection, position) => {
                format!("({})[{}]", self.members(collection)?, self.number(position)?)
            }
            Term::Size(collection) => format!("count({})", self.members(collection)?),
            Term::Select(variable, collection, condition) => {
                format!(
                    "(for $v{variable} in {} return $v{variable}[{}])",
                    self.members(collection)?,
                    self.condition(condition, true)?
                )
            }
            Term::Collect(variable, collection, body) => {
                format!("(for $v{variable} in {} return {})", self.members(collection)?, self.flat(body)?)
            }
            Term::Distinct(collection, sort) => self.distinct(collection, *sort)?,
            Term::List(members) => format!(
                "({})",
                members.iter().map(|member| self.flat(member)).collect::<Result<Vec<_>, _>>()?.join(", ")
            ),
            Term::If(condition, then, otherwise) => {
                format!(
                    "(if ({}) then {} else {})",
                    self.condition(condition, true)?,
                    self.term(then)?,
                    self.term(otherwise)?
                )
            }
            // To divide by a double that is 0 raises no error.
            Term::Arithmetic(Operator::Divide, left, right) => {
                format!("({} div number({}))", self.number(left)?, self.number(right)?)
            }
            Term::Arithmetic(operator, left, right) => {
                format!("({} {} {})", self.number(left)?, operator.text(), self.number(right)?)
            }
            Term::Call(call, arguments) => self.call(*call, arguments)?,
        })
    }

    /// XML has two spellings for each truth value.
    fn canonical(&self, text: String, of: &Type) -> String {
        if *self.typing.forms(of) == [Form::Simple(Primitive::Boolean)] {
            format!("string(normalize-space({text}) = ('true', '1'))")
        } else {
            text
        }
    }

    fn flat(&self, value: &Operand) -> Result<String, Refusal> {
        if matches!(value.of, Type::Aggregate(..)) { self.members(value) } else { self.term(value) }
    }

    fn distinct(&self, collection: &Operand, sort: Sort) -> Result<String, Refusal> {
        let members = self.members(collection)?;
        Ok(match sort {
            Sort::Number => format!("distinct-values({})", self.numbers(collection)?),
            Sort::Text => {
                let of = self.typing.members(&collection.of).unwrap_or(Type::Unknown);
                format!(
                    "distinct-values(for $member in {members} return {})",
                    self.canonical("string($member)".into(), &of)
                )
            }
            Sort::Identity => format!("({members})/."),
            Sort::Content => {
                let is_repeat = format!(
                    "some $earlier in subsequence({members}, 1, $at - 1) satisfies deep-equal($earlier, .)"
                );
                format!("(for $at in 1 to count({members}) return ({members})[$at][not({is_repeat})])")
            }
        })
    }

    fn call(&self, call: Call, arguments: &[Operand]) -> Result<String, Refusal> {
        let text = |position: usize| self.text(&arguments[position]);
        let number = |position: usize| self.number(&arguments[position]);
        Ok(match call {
            Call::Abs => format!("abs({})", number(0)?),
            Call::Floor => format!("floor({})", number(0)?),
            Call::Sum => format!("sum({})", self.numbers(&arguments[0])?),
            Call::Least => format!("min({})", self.numbers(&arguments[0])?),
            Call::Greatest => format!("max({})", self.numbers(&arguments[0])?),
            Call::Length => format!("string-length({})", text(0)?),
            Call::Concat => format!("concat({}, {})", text(0)?, text(1)?),
            Call::Substring => {
                format!("substring({}, {first}, {} - {first} + 1)", text(0)?, number(2)?, first = number(1)?)
            }
            Call::UpperCase => format!("upper-case({})", text(0)?),
            Call::LowerCase => format!("lower-case({})", text(0)?),
            Call::Position => {
                format!(
                    "(if (contains({0}, {1})) then string-length(substring-before({0}, {1})) + 1 else 0)",
                    text(0)?,
                    text(1)?
                )
            }
            // What is no number is not equal to itself.
            Call::Number => format!("number({})[. = .]", text(0)?),
            Call::Text if self.typing.overlap(&arguments[0].of, &Type::NUMBER) => {
                format!("string({})", number(0)?)
            }
            Call::Text => text(0)?,
            Call::Instant => {
                let time = "if ($text castable as xs:date) then xs:dateTime(xs:date($text)) else xs:dateTime($text[. castable as xs:dateTime])";
                let since = format!("({time}) - xs:dateTime('1970-01-01T00:00:00Z')");
                format!(
                    "(for $text in normalize-space({}) return ({since}) div xs:dayTimeDuration('PT1S'))",
                    text(0)?
                )
            }
        })
    }
}
