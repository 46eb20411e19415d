//! Shows a broken rule: its text, and the values that it looked at.

use serde_json::Map;
use tenon_base::{Diagnostic, xml::Name};
use tenon_model::{
    ClassifierId, Facet, Limit,
    rules::{BuiltIn, Expr, Literal, Qualifier},
};

use super::finding::shortened;
use crate::{
    eval::{
        Evaluator,
        value::{Data, Value},
    },
    population::Population,
    schema::Schema,
};

/// Each expression with its value, both as text.
pub(super) type Shown = Vec<(String, String)>;

const MOST_MEMBERS: usize = 10;

pub(super) fn explained(finding: Diagnostic, rule: &str, code: &str, values: Shown) -> Diagnostic {
    let code = code.split_whitespace().collect::<Vec<_>>().join(" ");
    let details: Map<_, _> =
        values.iter().map(|(name, value)| (name.clone(), value.as_str().into())).collect();
    let mut finding = finding
        .with_detail("rule", rule)
        .with_detail("rule_text", code.as_str())
        .with_detail("values", details);
    finding.notes.push(format!("the rule is {code}"));
    finding.notes.extend(values.iter().map(|(name, value)| format!("{name} is {value}")));
    finding
}

pub(super) fn facet_text(facet: &Facet) -> String {
    let operator = |limit: &Limit| if limit.is_inclusive { "<=" } else { "<" };
    let listed = |values: Vec<String>| format!("SELF IN [{}]", values.join(", "));
    match facet {
        Facet::Range { min, max } => {
            let lower = min.as_ref().map(|min| format!("{} {} ", min.value, operator(min)));
            let upper = max.as_ref().map(|max| format!(" {} {}", operator(max), max.value));
            format!("{}SELF{}", lower.unwrap_or_default(), upper.unwrap_or_default())
        }
        Facet::Strings(values) => listed(values.iter().map(|value| format!("'{value}'")).collect()),
        Facet::Numbers(values) => listed(values.iter().map(f64::to_string).collect()),
    }
}

pub(super) fn population(population: &Population, entity: ClassifierId) -> (String, String) {
    let all = population.instances_of(entity).map(Value::from).collect();
    let name = population.schema.model[entity].express_name.clone();
    (name, text(population.schema, &Value::aggregate(tenon_model::AggregateKind::Set, all), 0))
}

/// The attributes that a rule names and what its queries find, in the frame of that rule.
pub(super) fn values_in<'a>(evaluator: &mut Evaluator<'a>, rule: &'a Expr) -> Shown {
    let schema = evaluator.population.schema;
    let mut shown = Shown::new();
    let mut pending = vec![rule];
    while let Some(expression) = pending.pop() {
        let Some(label) = label(schema, expression) else {
            // What follows the source of an iterator depends on its variable.
            let binds = matches!(expression, Expr::Query(..) | Expr::Iterate(..) | Expr::Let(..));
            pending.extend(expression.operands().into_iter().take(if binds { 1 } else { usize::MAX }).rev());
            continue;
        };
        // The rule has been decided without any value that cannot be evaluated, so that is not shown.
        if shown.iter().all(|(known, _)| *known != label)
            && let Ok(value) = evaluator.value(expression)
        {
            shown.push((label, text(schema, &value, 0)));
        }
    }
    shown
}

/// The text of an expression that is worth showing as a whole.
fn label(schema: &Schema, expression: &Expr) -> Option<String> {
    let model = &schema.model;
    Some(match expression {
        Expr::SelfValue => "SELF".into(),
        Expr::Attribute(property) => model[*property].express_name.clone(),
        Expr::Population(entity) => model[*entity].express_name.clone(),
        Expr::Query(_, source, _) => {
            format!("QUERY on {}", label(schema, source).unwrap_or_else(|| "…".into()))
        }
        Expr::BuiltIn(BuiltIn::UsedIn, arguments) => format!("USEDIN({}, …)", label(schema, &arguments[0])?),
        Expr::Qualified(base, qualifiers) => {
            let part = |qualifier: &Qualifier| match qualifier {
                Qualifier::Attribute(symbol) => format!(".{}", schema.spelling(*symbol)),
                Qualifier::Property(_, property) => format!(".{}", model[*property].express_name),
                Qualifier::Group(_) => String::new(),
                Qualifier::Index(Expr::Literal(Literal::Integer(index)), None) => format!("[{index}]"),
                Qualifier::Index(..) => "[…]".into(),
            };
            let mut path = label(schema, base)?;
            path.extend(qualifiers.iter().map(part));
            path.strip_prefix("SELF.").map_or_else(|| path.clone(), String::from)
        }
        _ => return None,
    })
}

pub(super) fn text(schema: &Schema, value: &Value, depth: usize) -> String {
    let listed = |members: &[Value]| {
        let shown = if depth < 2 { MOST_MEMBERS } else { 0 };
        let mut texts: Vec<_> =
            members.iter().take(shown).map(|member| text(schema, member, depth + 1)).collect();
        if members.len() > shown {
            texts.push(format!("… {} in all", members.len()));
        }
        texts.join(", ")
    };
    match &value.data {
        Data::Indeterminate => "absent".into(),
        Data::Logical(truth) => truth.to_string().to_uppercase(),
        Data::Integer(integer) => integer.to_string(),
        Data::Real(real) => tenon_step::Value::Real(*real).to_string(),
        Data::Measure(measure) => {
            format!("{} {}", measure.number, shortened(measure.name.unwrap_or_default()))
        }
        Data::Node(node) => format!("a `{}`", Name::split(node.name()).1),
        Data::Text(text) => format!("'{}'", shortened(text)),
        Data::TypeName(id) => format!("'{}'", schema.type_name(*id)),
        Data::Binary(bits) => format!("%{}", shortened(bits)),
        Data::Enumeration(name) => format!(".{name}."),
        Data::Instance(instance) if depth == 0 => shortened(&instance.to_string()),
        Data::Instance(instance) => format!("{} {}", instance.id(), instance.layout().name()),
        Data::Built(built) => {
            let entity = built.class.entities.last().map_or("", |&id| &schema.model[id].express_name);
            format!("{entity}({})", listed(&built.values))
        }
        Data::Aggregate(aggregate) => format!("[{}]", listed(&aggregate.members)),
    }
}
