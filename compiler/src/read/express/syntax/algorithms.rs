//! Builds the trees of functions, procedures, rules and constants.

use tenon_model::OperationKind;

use super::{
    Rule,
    declarations::{self, data_type, domain_rule},
    expressions::{expression, qualifier},
    node::{Children, Node},
    tree::{Algorithm, Body, Increment, Repeat, Statement, StatementKind, Target, Variables},
};

fn empty<'a>(kind: OperationKind) -> Algorithm<'a> {
    Algorithm {
        kind,
        parameters: Vec::new(),
        result: None,
        populations: Vec::new(),
        declarations: Vec::new(),
        locals: Vec::new(),
        statements: Vec::new(),
        domain_rules: Vec::new(),
    }
}

pub(super) fn constant(mut parts: Children<'_>) -> Body<'_> {
    let result = Some(data_type(parts.required()));
    let value = expression(parts.required());
    let statements = vec![Statement { span: value.span, kind: StatementKind::Return(Some(value)) }];
    Body::Algorithm(Algorithm { result, statements, ..empty(OperationKind::Constant) })
}

pub(super) fn algorithm(kind: OperationKind, mut parts: Children<'_>) -> Body<'_> {
    let mut algorithm = Algorithm { populations: parts.names(), ..empty(kind) };
    for part in parts {
        match part.rule() {
            Rule::parameters | Rule::var_parameters => algorithm.parameters.push(variables(part)),
            Rule::data_type => algorithm.result = Some(data_type(part)),
            Rule::local_variables => algorithm.locals.push(variables(part)),
            Rule::statement => algorithm.statements.push(statement(part)),
            Rule::domain_rule => algorithm.domain_rules.push(domain_rule(part)),
            _ => declarations::add(part, &mut algorithm.declarations),
        }
    }
    Body::Algorithm(algorithm)
}

fn variables(node: Node<'_>) -> Variables<'_> {
    let mut parts = node.children();
    Variables {
        is_var: parts.has(Rule::VAR),
        names: parts.each(Rule::name, Node::name),
        data_type: data_type(parts.required()),
        initial: parts.next().map(expression),
    }
}

fn statement(node: Node<'_>) -> Statement<'_> {
    let span = node.span();
    let Some(node) = node.children().next() else {
        return Statement { span, kind: StatementKind::Compound(Vec::new()) };
    };
    let rule = node.rule();
    let mut parts = node.children();
    let kind = match rule {
        Rule::assignment => StatementKind::Assign(target(parts.required()), expression(parts.required())),
        Rule::call_statement => StatementKind::Call(
            parts.required().name(),
            parts.flat_map(Node::children).map(expression).collect(),
        ),
        Rule::if_statement => StatementKind::If(
            expression(parts.required()),
            block(parts.required()),
            parts.next().map_or_else(Vec::new, block),
        ),
        Rule::case_statement => StatementKind::Case(
            expression(parts.required()),
            parts.each(Rule::case_action, |action| {
                let mut parts = action.children();
                (parts.each(Rule::expression, expression), statement(parts.required()))
            }),
            parts.next().map(|otherwise| Box::new(statement(otherwise))),
        ),
        Rule::repeat_statement => StatementKind::Repeat(Box::new(repeat(parts))),
        Rule::alias_statement => {
            StatementKind::Alias(parts.required().name(), target(parts.required()), block(parts.required()))
        }
        Rule::compound_statement => StatementKind::Compound(block(parts.required())),
        Rule::return_statement => StatementKind::Return(parts.next().map(expression)),
        Rule::ESCAPE => StatementKind::Escape,
        _ => StatementKind::Skip,
    };
    Statement { span, kind }
}

fn block(node: Node<'_>) -> Vec<Statement<'_>> {
    node.children().map(statement).collect()
}

fn target(node: Node<'_>) -> Target<'_> {
    let mut parts = node.children();
    Target { variable: parts.required().name(), qualifiers: parts.map(qualifier).collect() }
}

fn repeat<'a>(mut parts: Children<'a>) -> Repeat<'a> {
    let condition = |control: Node<'a>| expression(control.children().required());
    Repeat {
        increment: parts.optional(Rule::increment).map(|increment| {
            let mut parts = increment.children();
            Increment {
                variable: parts.required().name(),
                from: expression(parts.required()),
                to: expression(parts.required()),
                by: parts.next().map(expression),
            }
        }),
        while_true: parts.optional(Rule::while_control).map(condition),
        until_true: parts.optional(Rule::until_control).map(condition),
        body: block(parts.required()),
    }
}
