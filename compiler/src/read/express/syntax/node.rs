//! Walks pest's parse tree.

use pest::iterators::{Pair, Pairs};
use tenon_base::diagnostic::Span;

use super::{Normalized, Rule, tree::Name};

const GRAMMAR: &str = "the grammar puts this node here";

pub(super) struct Node<'a> {
    pair: Pair<'a, Rule>,
    input: &'a Normalized<'a>,
    /// Where in the input the parsed text starts.
    offset: usize,
}

impl<'a> Node<'a> {
    pub fn first_of(mut pairs: Pairs<'a, Rule>, input: &'a Normalized<'a>, offset: usize) -> Self {
        Self { pair: pairs.next().expect(GRAMMAR), input, offset }
    }

    pub fn rule(&self) -> Rule {
        self.pair.as_rule()
    }

    /// Its normal text. pest counts the blanks before an absent last part in.
    pub fn text(&self) -> &'a str {
        self.pair.as_str().trim_ascii_end()
    }

    pub fn span(&self) -> Span {
        let start = self.offset + self.pair.as_span().start();
        Span::new(self.input.file, start..start + self.text().len())
    }

    pub fn source_text(&self) -> &'a str {
        &self.input.source[self.span().range()]
    }

    pub fn name(self) -> Name<'a> {
        let span = self.span();
        Name { text: &self.input.source[span.range()], key: self.text(), span }
    }

    pub fn children(self) -> Children<'a> {
        let mut children =
            Children { next: None, rest: self.pair.into_inner(), input: self.input, offset: self.offset };
        children.next();
        children
    }
}

/// The children of a node, without punctuation and the keywords that tell nothing.
pub(super) struct Children<'a> {
    next: Option<Node<'a>>,
    rest: Pairs<'a, Rule>,
    input: &'a Normalized<'a>,
    offset: usize,
}

impl<'a> Children<'a> {
    /// The next child, which the grammar demands.
    pub fn required(&mut self) -> Node<'a> {
        self.next().expect(GRAMMAR)
    }

    /// The next child, if it is of this rule.
    pub fn optional(&mut self, rule: Rule) -> Option<Node<'a>> {
        if self.next.as_ref()?.rule() == rule { self.next() } else { None }
    }

    pub fn has(&mut self, rule: Rule) -> bool {
        self.optional(rule).is_some()
    }

    /// The next children, as long as they are of this rule.
    pub fn each<T>(&mut self, rule: Rule, build: impl FnMut(Node<'a>) -> T) -> Vec<T> {
        std::iter::from_fn(|| self.optional(rule)).map(build).collect()
    }

    /// The names in the parenthesized list that comes next, if one does.
    pub fn names(&mut self) -> Vec<Name<'a>> {
        self.optional(Rule::names).map_or_else(Vec::new, |list| list.children().map(Node::name).collect())
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        let pair = self.rest.find(|pair| !is_noise(pair.as_rule()));
        let following = pair.map(|pair| Node { pair, input: self.input, offset: self.offset });
        std::mem::replace(&mut self.next, following)
    }
}

#[rustfmt::skip]
fn is_noise(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        assign | colon | semicolon | comma | dot | backslash | equals | member_of | bar | open | close
        | open_square | close_square | close_curly | ALIAS | AND | ANDOR | AS | BASED_ON | BEGIN | BY
        | CASE | CONSTANT | DERIVE | ELSE | END | END_ALIAS | END_CASE | END_CONSTANT | END_ENTITY
        | END_FUNCTION | END_IF | END_LOCAL | END_PROCEDURE | END_REPEAT | END_RULE
        | END_SUBTYPE_CONSTRAINT | END_TYPE | ENTITY | ENUMERATION | FOR | FROM | FUNCTION | IF
        | INVERSE | LOCAL | OF | ONEOF | OTHERWISE | PROCEDURE | QUERY | REPEAT | RETURN | RULE
        | SCHEMA | SELECT | SUBTYPE | SUBTYPE_CONSTRAINT | THEN | TO | TOTAL_OVER | TYPE | UNTIL
        | WHERE | WHILE | WITH
    )
}
