//! From text to syntax trees.

mod algorithms;
mod declarations;
mod expressions;
mod mistakes;
mod node;
mod normalize;
pub(crate) mod tree;

use std::ops::Range;

use pest::Parser;

pub(crate) use normalize::{Normalized, normalize};

use crate::source::Findings;
use grammar::{Grammar, Rule};
use node::Node;
use tenon_base::{
    Diagnostic,
    diagnostic::{Span, codes},
    limits,
};
use tree::{Declaration, Expression, Interface, Schema};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "read/express/syntax/express.pest"]
    pub(super) struct Grammar;
}

/// What stands at the outermost level of a file.
enum FileItem<'a> {
    Head(Schema<'a>),
    Interface(Interface<'a>),
    Declarations(Vec<Declaration<'a>>),
    End,
    Mistake(Range<usize>, Box<Diagnostic>),
}

/// The schemas of one file. An item with a mistake is reported and left out.
pub(crate) fn parse<'a>(input: &'a Normalized<'a>, findings: &mut Findings) -> Vec<Schema<'a>> {
    let items = items_by_halves(input).unwrap_or_else(|| items(input, 0..input.text.len()));
    let end = input.source.trim_end().len();
    let mut report = |range, error| findings.report(Span::new(input.file, range), error);
    match items.last() {
        None => report(end..end, Diagnostic::error(&codes::SYNTAX, "the file holds no schema")),
        Some(FileItem::End | FileItem::Mistake(..)) => {}
        Some(_) => report(end..end, Diagnostic::error(&codes::SYNTAX, "the file ends before `END_SCHEMA`")),
    }
    let mut schemas: Vec<Schema> = Vec::new();
    for item in items {
        match (item, schemas.last_mut()) {
            (FileItem::Head(schema), _) => schemas.push(schema),
            (FileItem::Interface(interface), Some(schema)) => schema.interfaces.push(interface),
            (FileItem::Declarations(declarations), Some(schema)) => schema.declarations.extend(declarations),
            (FileItem::Mistake(range, error), _) => report(range, *error),
            _ => {}
        }
    }
    schemas
}

/// Parses a long file on two threads. Gives nothing if it has a mistake, which may span the cut.
fn items_by_halves<'a>(input: &'a Normalized<'a>) -> Option<Vec<FileItem<'a>>> {
    const WORTH_A_THREAD: usize = 50_000;
    let length = input.text.len();
    if length <= WORTH_A_THREAD {
        return None;
    }
    let cut = mistakes::next_item(input, length / 2)?;
    let (mut first, second) = limits::join(|| items(input, 0..cut), || items(input, cut..length));
    let halves_meet = matches!(first.last()?, FileItem::End) == matches!(second.first()?, FileItem::Head(_));
    first.extend(second);
    (halves_meet && !first.iter().any(|item| matches!(item, FileItem::Mistake(..)))).then_some(first)
}

fn items<'a>(input: &'a Normalized<'a>, part: Range<usize>) -> Vec<FileItem<'a>> {
    const MOST_MISTAKES: usize = 1000;
    let text = &input.text[..part.end];
    let continues_a_schema = |at: usize| at > 0 && !text[at..].trim_ascii_start().starts_with("SCHEMA");
    let mut at = part.start;
    let mut is_in_schema = continues_a_schema(at);
    let mut items = Vec::new();
    let mut mistakes = 0;
    while let Some(start) = text[at..].find(|c| c != ' ' && c != '\n').map(|blanks| at + blanks) {
        let rule = if is_in_schema { Rule::schema_item } else { Rule::schema_head };
        match Grammar::parse(rule, &text[start..]) {
            Ok(pairs) => {
                let node = Node::first_of(pairs, input, start);
                at = node.span().range().end;
                is_in_schema = node.rule() != Rule::schema_end;
                items.push(item(node));
            }
            Err(error) => {
                let (range, diagnostic) = mistakes::describe(input, start, &error);
                let next =
                    mistakes::next_item(input, range.start.max(start + 1)).filter(|&next| next < part.end);
                items.push(FileItem::Mistake(range, Box::new(diagnostic)));
                // Each costs a pass over its line, and a file with this many is not EXPRESS.
                mistakes += 1;
                match next {
                    Some(next) if mistakes < MOST_MISTAKES => at = next,
                    _ => break,
                }
                is_in_schema = continues_a_schema(at);
            }
        }
    }
    items
}

fn item(node: Node<'_>) -> FileItem<'_> {
    match node.rule() {
        Rule::schema_head => FileItem::Head(declarations::schema_head(node)),
        Rule::interface => FileItem::Interface(declarations::interface(node)),
        Rule::schema_end => FileItem::End,
        _ => {
            let mut declared = Vec::with_capacity(1);
            declarations::add(node, &mut declared);
            FileItem::Declarations(declared)
        }
    }
}

/// Gives the expression that is all of `input`, or reports why it is none.
pub(crate) fn parse_expression<'a>(
    input: &'a Normalized<'a>,
    findings: &mut Findings,
) -> Option<Expression<'a>> {
    parse_whole(Rule::lone_expression, input, findings).map(expressions::expression)
}

/// Gives the function, procedure, rule or constant that is all of `input`, or reports why it is none.
pub(crate) fn parse_operation<'a>(
    input: &'a Normalized<'a>,
    findings: &mut Findings,
) -> Option<Declaration<'a>> {
    let mut declared = Vec::new();
    declarations::add(parse_whole(Rule::lone_operation, input, findings)?, &mut declared);
    declared.pop()
}

fn parse_whole<'a>(rule: Rule, input: &'a Normalized<'a>, findings: &mut Findings) -> Option<Node<'a>> {
    match Grammar::parse(rule, &input.text) {
        Ok(pairs) => Some(Node::first_of(pairs, input, 0)),
        Err(error) => {
            let (range, mistake) = mistakes::describe(input, 0, &error);
            findings.report(Span::new(input.file, range), mistake);
            None
        }
    }
}
