//! What can be told of rules and functions from their text.

use rustc_hash::FxHashSet;
use tenon_model::{Bound, ClassifierId, Model, Role, ValueType};

/// The words, strings and signs of some code, without layout and remarks.
fn tokens(code: &str) -> Vec<&str> {
    const LONG_SIGNS: [&str; 5] = ["<=", ">=", "<>", "<*", "->"];
    let mut tokens = Vec::new();
    let mut rest = code;
    while let Some(letter) = rest.chars().next() {
        let through = |end: &str| rest[1..].find(end).map_or(rest.len(), |at| 1 + at + end.len());
        let (length, is_significant) = match letter {
            '\'' => (through("'"), true),
            '(' if rest.starts_with("(*") => (through("*)"), false),
            '-' if rest.starts_with("--") => (through("\n"), false),
            _ if is_of_word(letter) => (rest.find(|next| !is_of_word(next)).unwrap_or(rest.len()), true),
            _ if LONG_SIGNS.iter().any(|sign| rest.starts_with(sign)) => (2, true),
            _ => (letter.len_utf8(), !letter.is_whitespace()),
        };
        let (token, after) = rest.split_at(length);
        if is_significant {
            tokens.push(token);
        }
        rest = after;
    }
    tokens
}

fn is_of_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The text without what leaves its meaning alone: layout, remarks, the case of names, and the schema's name.
pub(super) fn essence(model: &Model, code: &str) -> String {
    let qualifier = format!("'{}.", model[model.root()].express_name.to_ascii_uppercase());
    let mut text = String::new();
    for token in tokens(code) {
        let upper_case = token.to_ascii_uppercase();
        if let Some(type_name) = upper_case.strip_prefix(&qualifier) {
            text.push_str("'.");
            text.push_str(type_name);
        } else {
            text.push_str(if token.starts_with('\'') { token } else { &upper_case });
        }
    }
    text
}

/// The names in all code of a model, in lower case. They are not resolved, so they may stand for too much.
pub(super) struct NamesInCode {
    all: FxHashSet<String>,
    /// Those at the end of an operand of `<`, `>`, `<=` or `>=`, unless the other is a number.
    ordered: FxHashSet<String>,
}

impl NamesInCode {
    pub fn of(model: &Model) -> Self {
        let mut names = Self { all: FxHashSet::default(), ordered: FxHashSet::default() };
        for classifier in model.classifiers().map(|id| &model[id]) {
            classifier.domain_rules.iter().flat_map(|rule| &rule.code).for_each(|code| names.add(code));
            classifier.invariants.iter().for_each(|invariant| names.add(&invariant.text));
            for path in classifier.unique_rules.iter().flat_map(|rule| &rule.properties) {
                names.add(&model[path.property].express_name);
            }
            for property in classifier.properties.iter().map(|&id| &model[id]) {
                if let Role::Derived(Some(code)) = &property.role {
                    names.add(code);
                }
                names.add_bounds(&property.value);
            }
        }
        model.operations().for_each(|id| names.add(&model[id].code));
        names
    }

    fn add_bounds(&mut self, value: &ValueType) {
        for (lower, upper) in value.aggregates.iter().flat_map(|aggregate| &aggregate.bounds) {
            for bound in [lower, upper] {
                if let Bound::Expression(code) = bound {
                    self.add(code);
                }
            }
        }
    }

    fn add(&mut self, code: &str) {
        let code = code.to_ascii_lowercase();
        let tokens = tokens(&code);
        for (at, &token) in tokens.iter().enumerate() {
            if token.starts_with(is_of_word) {
                self.all.insert(token.into());
            } else if matches!(token, "<" | ">" | "<=" | ">=") {
                let mut last = at + 1;
                while matches!(tokens.get(last + 1), Some(&("." | "\\"))) {
                    last += 2;
                }
                let operands = tokens[..at].last().into_iter().chain(tokens.get(last));
                if !operands.clone().any(|operand| operand.starts_with(|c: char| c.is_ascii_digit())) {
                    self.ordered.extend(operands.map(|&name| name.into()));
                }
            }
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.all.contains(&name.to_ascii_lowercase())
    }

    /// Whether a literal of an enumeration, or a property or a parameter of that type, is compared by order.
    pub fn orders_values_of(&self, model: &Model, enumeration: ClassifierId) -> bool {
        let is_ordered = |name: &str| self.ordered.contains(&name.to_ascii_lowercase());
        let is_of_it =
            |value: &ValueType| value.classifier().is_some_and(|id| model.underlying(id) == enumeration);
        let mut properties = model.classifiers().flat_map(|id| &model[id].properties).map(|&id| &model[id]);
        let mut parameters = model.operations().flat_map(|id| &model[id].parameters);
        model[enumeration].own_literals().iter().any(|literal| is_ordered(&literal.express_name))
            || properties.any(|property| is_of_it(&property.value) && is_ordered(&property.express_name))
            || parameters.any(|parameter| {
                is_of_it(&parameter.value) && parameter.name.as_deref().is_some_and(is_ordered)
            })
    }
}
