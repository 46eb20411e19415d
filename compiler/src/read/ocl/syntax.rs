//! From the text of OCL to pest's trees.

use std::ops::Range;

use pest::{Parser, error::InputLocation};

use super::{Fault, FaultKind};
use grammar::Grammar;
pub(super) use grammar::Rule;
use tenon_base::limits;
use tenon_model::rules::PROSE;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "read/ocl/ocl.pest"]
    pub(crate) struct Grammar;
}

pub(super) type Node<'a> = pest::iterators::Pair<'a, Rule>;

pub(super) fn document(text: &str) -> Result<Node<'_>, Fault> {
    parse(Rule::document, text)
}

/// Text that does not parse is prose, unless it has an `inv:` and then the marks of code.
pub(super) fn constraint(text: &str) -> Result<Node<'_>, Fault> {
    if nesting(text) > limits::NESTING {
        let message = format!("it is nested more than {} levels deep", limits::NESTING);
        return Err(Fault { kind: FaultKind::Unsupported, range: 0..0, message });
    }
    let is_code = text.contains("->") || text.contains("self.") || text.contains(['=', '<', '>']);
    let claims_code =
        text.split(|letter: char| !letter.is_alphanumeric()).any(|word| word.eq_ignore_ascii_case("inv"));
    match parse(Rule::constraint, text) {
        // A single word parses too.
        Ok(tree) if claims_code || is_code || text.contains('(') => Ok(tree),
        Err(fault) if claims_code && is_code => Err(fault),
        _ => Err(Fault { kind: FaultKind::Prose, range: 0..0, message: PROSE.into() }),
    }
}

fn parse(rule: Rule, text: &str) -> Result<Node<'_>, Fault> {
    let mut trees = Grammar::parse(rule, text).map_err(|error| {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        let word = text[at..].split_whitespace().next().unwrap_or_default();
        let message = if word.is_empty() {
            "it ends too early".into()
        } else {
            format!("`{word}` does not belong here")
        };
        Fault { kind: FaultKind::Mistake, range: at..at + word.len().min(text.len() - at), message }
    })?;
    Ok(trees.next().expect("a rule that matches gives a tree"))
}

/// At least as deep as the parser would recurse. A `let` reaches to the end.
fn nesting(text: &str) -> usize {
    let mut depth = 0_usize;
    let mut deepest = 0;
    let mut closings = 0;
    for token in text.split_inclusive(|letter: char| !letter.is_alphanumeric()) {
        let word = token.trim_end_matches(|letter: char| !letter.is_alphanumeric());
        depth += usize::from(word == "if" || word == "let") + usize::from(token.ends_with(['(', '{']));
        deepest = deepest.max(depth);
        // One in a string or a comment closes nothing, so the depth is not trusted too far.
        if word == "endif" || token.ends_with([')', '}']) {
            depth = depth.saturating_sub(1);
            closings += 1;
        }
    }
    deepest.max(closings / limits::NESTING)
}

pub(super) fn range(node: &Node) -> Range<usize> {
    let start = node.as_span().start();
    start..start + node.as_str().trim_end().len()
}

/// A name, without the quotes of `_'a name'`.
pub(super) fn name(node: &Node) -> String {
    match node.as_str().strip_prefix('_') {
        Some(quoted) if quoted.starts_with('\'') => string(quoted),
        _ => node.as_str().into(),
    }
}

/// The value of a string literal. An escape that OCL lacks stays, as patterns are written so.
pub(super) fn string(quoted: &str) -> String {
    let mut text = String::new();
    let mut letters = quoted[1..quoted.len() - 1].chars();
    while let Some(letter) = letters.next() {
        match if letter == '\\' { letters.next() } else { None } {
            None => text.push(letter),
            Some('n') => text.push('\n'),
            Some('r') => text.push('\r'),
            Some('t') => text.push('\t'),
            Some(escaped @ ('\\' | '\'' | '"')) => text.push(escaped),
            Some(other) => text.extend(['\\', other]),
        }
    }
    text
}
