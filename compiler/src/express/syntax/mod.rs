//! From text to syntax trees.

mod algorithms;
mod declarations;
mod expressions;
mod mistakes;
mod node;
mod normalize;
pub(crate) mod tree;

use pest::Parser;

pub(crate) use normalize::{Normalized, normalize};

use crate::{
    diagnostic::{Diagnostic, codes},
    source::{Findings, Span},
};
use grammar::{Grammar, Rule};
use node::Node;
use tree::{Expression, Schema};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "express/syntax/express.pest"]
    pub(super) struct Grammar;
}

/// The schemas of one file. An item with a mistake is reported and left out.
pub(crate) fn parse<'a>(input: &'a Normalized<'a>, findings: &mut Findings) -> Vec<Schema<'a>> {
    let mut schemas: Vec<Schema> = Vec::new();
    let mut is_in_schema = false;
    let mut at = 0;
    let mut report = |range, error| findings.report(Span::new(input.file, range), error);
    while let Some(start) = input.text[at..].find(|c| c != ' ' && c != '\n').map(|blanks| at + blanks) {
        let rule = if is_in_schema { Rule::schema_item } else { Rule::schema_head };
        match Grammar::parse(rule, &input.text[start..]) {
            Ok(pairs) => {
                let item = Node::first_of(pairs, input, start);
                at = item.span().range().end;
                is_in_schema = item.rule() != Rule::schema_end;
                match (item.rule(), schemas.last_mut()) {
                    (Rule::schema_head, _) => schemas.push(declarations::schema_head(item)),
                    (Rule::interface, Some(schema)) => schema.interfaces.push(declarations::interface(item)),
                    (_, Some(schema)) => declarations::add(item, &mut schema.declarations),
                    (_, None) => {}
                }
            }
            Err(error) => {
                let (range, diagnostic) = mistakes::describe(input, start, &error);
                // A landmark at the mistake itself is the next item, after a missing end.
                let is_ahead = |&&landmark: &&usize| landmark > start && landmark >= range.start;
                let mut ahead = input.landmarks.iter().filter(is_ahead);
                let next = ahead.find(|&&landmark| mistakes::starts_an_item(&input.text[landmark..]));
                report(range.clone(), diagnostic);
                let Some(&next) = next else { return schemas };
                (at, is_in_schema) = (next, !input.text[next..].starts_with("SCHEMA"));
            }
        }
    }
    let end = input.source.trim_end().len();
    if is_in_schema {
        report(end..end, Diagnostic::error(&codes::SYNTAX, "the file ends before `END_SCHEMA`"));
    } else if at == 0 {
        report(end..end, Diagnostic::error(&codes::SYNTAX, "the file holds no schema"));
    }
    schemas
}

/// The expression that is all of `input`, if it is one.
pub(crate) fn parse_expression<'a>(input: &'a Normalized<'a>) -> Option<Expression<'a>> {
    let pairs = Grammar::parse(Rule::lone_expression, &input.text).ok()?;
    Some(expressions::expression(Node::first_of(pairs, input, 0)))
}
