//! Adds the invariants of a Complete OCL document to a model.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Severity},
};
use tenon_model::{
    ClassifierId, Invariant, Model,
    rules::{Program, types::Typing},
};

use super::{
    Fault, FaultKind, navigation,
    syntax::{self, Node, Rule},
};
use crate::source::Source;

/// Gives a finding for each clause that cannot be run. The model keeps those of its invariants too.
///
/// A clause that is right, and beyond what is read, gets a warning whatever `on_mistake` is.
pub(crate) fn add(source: &Source, on_mistake: Severity, model: &mut Model) -> Vec<Diagnostic> {
    let mut reader = Reader {
        source,
        on_mistake,
        typing: Typing::new(model),
        by_owner: IndexMap::new(),
        warnings: Vec::new(),
    };
    match syntax::document(&source.text) {
        Ok(document) => reader.document(document),
        Err(fault) => reader.warn(&fault, &source.name),
    }
    let Reader { by_owner, mut warnings, .. } = reader;
    for (owner, Invariants { by_name, .. }) in by_owner {
        let known = model.invariants_mut(owner);
        // The model may have been made with this document.
        known.retain(|earlier| !by_name.contains_key(&earlier.name));
        known.extend(by_name.into_values());
    }
    warnings.extend(source.encoding_warning());
    warnings
}

struct Reader<'a> {
    source: &'a Source,
    on_mistake: Severity,
    typing: Typing<'a>,
    by_owner: IndexMap<ClassifierId, Invariants>,
    warnings: Vec<Diagnostic>,
}

/// Those that the document has for one class.
#[derive(Default)]
struct Invariants {
    by_name: IndexMap<String, Invariant>,
    /// The last number that was put after each name.
    numbers: FxHashMap<String, usize>,
}

impl Invariants {
    /// A name that is taken gets a number, from 2.
    fn free_name(&mut self, stated: String) -> String {
        let mut name = stated.clone();
        while self.by_name.contains_key(&name) {
            let number = self.numbers.entry(stated.clone()).or_insert(1);
            *number += 1;
            name = format!("{stated}{number}");
        }
        name
    }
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
            loss.fate = Fate::Lost;
        }
        if fault.kind != FaultKind::Unsupported {
            warning.severity = self.on_mistake;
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
        let stated_name = part(Rule::name).map_or("inv".into(), |name| syntax::name(&name));
        let name = self.by_owner.entry(*owner).or_default().free_name(stated_name);
        let head =
            alias.as_ref().map(|alias| format!("context {} : Self ", alias.as_str())).unwrap_or_default()
                + "inv: ";
        let invariant =
            Invariant { name, language: "OCL".into(), text: format!("{head}{}", body.as_str().trim_end()) };
        if let Err(fault) = super::lower(&self.typing, &mut Program::default(), *owner, &invariant.text) {
            let in_file = |at: usize| body.as_span().start() + at.saturating_sub(head.len());
            let fault = Fault { range: in_file(fault.range.start)..in_file(fault.range.end), ..fault };
            let rule = invariant.rule_name(model, *owner);
            // Prose has no place in a file of OCL. In the model it would pass as a remark.
            if fault.kind == FaultKind::Prose {
                let message = "it is no expression of OCL".into();
                return self.warn(&Fault { kind: FaultKind::Mistake, message, ..fault }, &rule);
            }
            self.warn(&fault, &rule);
            if let Some(warning) = self.warnings.last_mut() {
                warning.details.insert("rule", rule.into());
            }
        }
        self.by_owner[owner].by_name.insert(invariant.name.clone(), invariant);
    }
}
