//! Adds the invariants of a Complete OCL document to a model.

use super::{
    Fault, FaultKind, navigation,
    syntax::{self, Node, Rule},
};
use crate::{
    diagnostic::Diagnostic,
    model::{
        ClassifierId, Invariant, Model,
        rules::{Program, types::Typing},
    },
    source::Source,
};

/// Gives a warning for each clause that cannot be run. The model keeps those of its invariants too.
pub(crate) fn add(source: &Source, model: &mut Model) -> Vec<Diagnostic> {
    let mut reader =
        Reader { source, typing: Typing::new(model), invariants: Vec::new(), warnings: Vec::new() };
    match syntax::document(&source.text) {
        Ok(document) => reader.document(document),
        Err(fault) => reader.warn(&fault, &source.name),
    }
    let Reader { invariants, mut warnings, .. } = reader;
    for (owner, invariant) in invariants {
        let known = &mut model.parts[owner].invariants;
        // The model may have been made with this document.
        known.retain(|earlier| earlier.name != invariant.name);
        known.push(invariant);
    }
    warnings.extend(source.encoding_warning());
    warnings
}

struct Reader<'a> {
    source: &'a Source,
    typing: Typing<'a>,
    invariants: Vec<(ClassifierId, Invariant)>,
    warnings: Vec<Diagnostic>,
}

/// The class that the clauses are about.
struct Context<'a> {
    owner: ClassifierId,
    /// What `self` is called besides.
    alias: Option<Node<'a>>,
}

impl Reader<'_> {
    fn warn(&mut self, fault: &Fault, what: &str) {
        let mut warning = self.source.locate(fault.warning(what), fault.range.clone());
        // Whoever wrote this file wants it to be run.
        if let Some(loss) = &mut warning.loss {
            loss.fate = crate::diagnostic::Fate::Lost;
        }
        self.warnings.push(warning);
    }

    fn document(&mut self, document: Node) {
        let mut package = Vec::new();
        let mut context = Err(Fault::mistake(&document, "it has no context".into()));
        for item in document.into_inner() {
            match item.as_rule() {
                Rule::package => package = item.into_inner().flat_map(navigation::names).collect(),
                Rule::END_PACKAGE => package.clear(),
                Rule::context => context = self.context(item, &package),
                Rule::clause => match &context {
                    Ok(context) => self.clause(item, context),
                    Err(fault) => self.warn(fault, "a clause"),
                },
                _ => {}
            }
        }
    }

    fn context<'t>(&self, node: Node<'t>, package: &[String]) -> Result<Context<'t>, Fault> {
        let part = |rule| node.clone().into_inner().find(|part| part.as_rule() == rule);
        if part(Rule::signature).is_some() {
            return Err(Fault::unsupported(&node, "only a class is read as a context".into()));
        }
        let path = part(Rule::path).map(navigation::names).unwrap_or_default();
        let model = self.typing.model;
        let owner = navigation::classifier(model, &[package, &path].concat(), None)
            .or_else(|| navigation::classifier(model, &path, None))
            .ok_or_else(|| Fault::mistake(&node, format!("the model has no class `{}`", path.join("::"))))?;
        Ok(Context { owner, alias: part(Rule::name) })
    }

    fn clause(&mut self, clause: Node, Context { owner, alias }: &Context) {
        let model = self.typing.model;
        let part = |rule| clause.clone().into_inner().flatten().find(|part| part.as_rule() == rule);
        let (Some(kind), Some(body)) = (part(Rule::kind), part(Rule::body)) else { return };
        if kind.as_str() != "inv" {
            return self.warn(&Fault::unsupported(&kind, "only `inv` is read".into()), "a clause");
        }
        let mut name = part(Rule::name).map_or("inv".into(), |name| syntax::name(&name));
        let stem = name.clone();
        for number in 2.. {
            if self.invariants.iter().all(|(other, known)| other != owner || known.name != name) {
                break;
            }
            name = format!("{stem}{number}");
        }
        let head =
            alias.as_ref().map(|alias| format!("context {} : Self ", alias.as_str())).unwrap_or_default()
                + "inv: ";
        let invariant =
            Invariant { name, language: "OCL".into(), text: format!("{head}{}", body.as_str().trim_end()) };
        if let Err(fault) = super::lower(&self.typing, &mut Program::default(), *owner, &invariant.text) {
            let in_file = |at: usize| body.as_span().start() + at.saturating_sub(head.len());
            let kind = if fault.kind == FaultKind::Prose { FaultKind::Mistake } else { fault.kind };
            let fault = Fault { kind, range: in_file(fault.range.start)..in_file(fault.range.end), ..fault };
            let rule = invariant.rule_name(model, *owner);
            self.warn(&fault, &rule);
            if let Some(warning) = self.warnings.last_mut() {
                warning.details.insert("rule", rule.into());
            }
        }
        self.invariants.push((*owner, invariant));
    }
}
