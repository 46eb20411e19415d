//! The rules of a model as a Complete OCL document.

mod notation;

use serde::Serialize;
use tenon_base::{Diagnostic, Error, limits};
use tenon_model::{
    ClassifierId, Model,
    rules::{Program, Unrunnable},
};

use super::{File, rules::Omission, templates::Templates};
use crate::constraints;
use notation::{Notation, name};

#[derive(Serialize)]
struct Document {
    notice: String,
    packages: Vec<Package>,
    omissions: Vec<Omission>,
}

#[derive(Serialize)]
struct Package {
    path: String,
    contexts: Vec<Context>,
}

#[derive(Serialize)]
struct Context {
    name: String,
    invariants: Vec<Invariant>,
}

#[derive(Serialize)]
struct Invariant {
    name: String,
    text: String,
}

pub(super) fn emit(
    model: &Model,
    templates: &Templates,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<File>, Error> {
    let program = model.program()?;
    let document = limits::with_deep_stack(|| document(model, program));
    let file = format!("{}.ocl", super::entry_stem(model));
    warnings.extend(Omission::warning(&document.omissions, "OCL", &file));
    Ok(vec![File::new(file, templates.render("ocl/document.ocl.j2", &document)?)])
}

fn document(model: &Model, program: &Program) -> Document {
    let mut omissions = Vec::new();
    let mut invariants: Vec<Vec<_>> = model.parts().classifier_ids().map(|_| Vec::new()).collect();
    for constraint in constraints::of_model(model, program, &[]) {
        let owner = constraint.owner;
        match constraint.test.and_then(|test| Notation::new(model, owner).test(&test)) {
            Ok(text) => {
                let label = constraint
                    .name
                    .strip_prefix(&format!("{}.", model[owner].name))
                    .unwrap_or(&constraint.name);
                invariants[owner.index()].push(Invariant { name: name(label), text });
            }
            Err(reason) => omissions.push(Omission { name: constraint.name, reason }),
        }
    }
    for owner in model.selected_classifiers() {
        for (position, stated) in model[owner].invariants.iter().enumerate() {
            match program.unrunnable.iter().find(|other| (other.owner, other.position) == (owner, position)) {
                Some(Unrunnable { reason, .. }) => {
                    omissions.push(Omission { name: stated.rule_name(model, owner), reason: reason.clone() })
                }
                None => {
                    let text = crate::read::ocl::as_one_expression(&stated.text);
                    invariants[owner.index()].push(Invariant { name: name(&stated.name), text });
                }
            }
        }
    }
    omissions.extend(Omission::of_global_rules(model, program));
    let mut packages = Vec::new();
    for package in model.packages() {
        let context = |&id: &ClassifierId| Context {
            name: name(&model[id].name),
            invariants: std::mem::take(&mut invariants[id.index()]),
        };
        let mut contexts: Vec<_> = model[package].classifiers.iter().map(context).collect();
        contexts.retain(|context| !context.invariants.is_empty());
        if !contexts.is_empty() {
            packages.push(Package { path: notation::package_path(model, package), contexts });
        }
    }
    Document { notice: super::notice(model), packages, omissions }
}
