//! Turns pest's errors into messages.

use std::ops::Range;

use indexmap::IndexSet;
use pest::error::{Error, ErrorVariant, InputLocation};
use tenon_base::{
    Diagnostic,
    diagnostic::{codes, nearest},
};

use super::{Normalized, Rule};

/// Describes the failure of a parse that began at `start`.
pub(super) fn describe(input: &Normalized, start: usize, error: &Error<Rule>) -> (Range<usize>, Diagnostic) {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let range = token_at(&input.text, start + at);
    let rules = match &error.variant {
        ErrorVariant::ParsingError { positives, .. } => positives,
        ErrorVariant::CustomError { message } => return (range, Diagnostic::error(&codes::LIMIT, message)),
    };
    let mut expected: IndexSet<_> = rules.iter().map(|&rule| expectation(rule)).collect();
    // Both can follow any operand, and are seldom what is missing.
    if expected.contains(OPERATOR) {
        expected.retain(|what| ![OPERATOR, QUALIFIER, "`(`"].contains(&what.as_str()));
        expected.insert(OPERATOR.into());
    }
    let expected: Vec<_> = expected.into_iter().collect();
    let token = &input.source[range.clone()];
    let wanted = one_of(&expected);
    let message = if token.is_empty() {
        format!("expected {wanted}, but the file ends")
    } else if token.starts_with('\'') {
        format!("expected {wanted}, found a string")
    } else {
        format!("expected {wanted}, found `{}`", token.escape_debug())
    };
    let diagnostic = Diagnostic::error(&codes::SYNTAX, message);
    let is_keyword = input.text[range.clone()].starts_with(|c: char| c.is_ascii_uppercase());
    let keywords = expected.iter().filter_map(|what| what.strip_prefix('`')?.strip_suffix('`'));
    let is_declared = input.text[range.end..].trim_ascii_start().starts_with([':', ';', ',', '=', ')']);
    let help = if is_keyword
        && is_declared
        && !input.text[range.clone()].starts_with("END")
        && expected.iter().any(|what| what == NAME)
    {
        Some(format!("`{}` is a reserved word, and cannot be a name", token.to_uppercase()))
    } else if token.len() > 3 && !is_keyword {
        nearest(token, keywords.filter(|word| word.len() > 3)).map(|word| format!("did you mean `{word}`?"))
    } else {
        None
    };
    (range, Diagnostic { help, ..diagnostic })
}

/// The start of the first item at or after `from`.
pub(super) fn next_item(input: &Normalized, from: usize) -> Option<usize> {
    let ahead = &input.landmarks[input.landmarks.partition_point(|&landmark| landmark < from)..];
    ahead.iter().find_map(|&landmark| {
        let keyword = token_at(&input.text, landmark);
        let after = input.text[keyword.end..].trim_ascii_start();
        match &input.text[keyword] {
            "END_SCHEMA" => Some(landmark),
            word if word.starts_with("END_") => Some(input.text.len() - after.strip_prefix(';')?.len()),
            // Without a name after it, the keyword is itself a misplaced name.
            _ => (after.starts_with("FROM") || after.starts_with(|c: char| c.is_ascii_lowercase()))
                .then_some(landmark),
        }
    })
}

fn token_at(text: &str, start: usize) -> Range<usize> {
    let rest = &text[start..];
    let word = rest.find(|c: char| !(c.is_ascii_alphanumeric() || c == '_')).unwrap_or(rest.len());
    start..start + word.max(rest.chars().next().map_or(0, char::len_utf8))
}

fn one_of(options: &[String]) -> String {
    match options {
        [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
        _ => options.concat(),
    }
}

const NAME: &str = "a name";
const OPERATOR: &str = "an operator";
const QUALIFIER: &str = "a qualifier";

fn expectation(rule: Rule) -> String {
    use Rule::*;
    let words = match rule {
        name | label | target | imported | inverted | parameters | var_parameters | local_variables
        | constant | attribute_name | explicit_attribute | derived_attribute | inverse_attribute
        | unique_attribute | unique_rule | increment | assignment | call_statement => NAME,
        data_type | inverse_type | aggregate | inverse_aggregate | simple_type | generic_type => "a type",
        supertype_expression | supertype_factor | supertype_group | one_of => "a subtype",
        expression | simple_expression | domain_rule | element | case_action | reference | unary | sign
        | query | interval | aggregate_value | number | binary | LOGICAL_VALUE | BUILT_IN_CONSTANT => {
            "an expression"
        }
        statement | block => "a statement",
        comparison | operator => OPERATOR,
        attribute_qualifier | group_qualifier | index_qualifier => QUALIFIER,
        string => "a string",
        less => "`<`, `<=`",
        assign => "`:=`",
        colon => "`:`",
        semicolon => "`;`",
        comma => "`,`",
        dot => "`.`",
        backslash => "`\\`",
        equals => "`=`",
        member_of => "`<*`",
        bar => "`|`",
        open | names | arguments => "`(`",
        close => "`)`",
        open_square => "`[`",
        close_square => "`]`",
        close_curly => "`}`",
        interface => "`USE`",
        keyword => return format!("`{keyword:?}`").to_uppercase(),
    };
    words.into()
}
