//! Checks which entities one instance is of.

use tenon_base::{
    Diagnostic,
    diagnostic::{Code, Fate, Loss},
};
use tenon_model::{ClassifierId, Model, Subtypes};
use tenon_step::{Instance, Layout};

use super::finding;
use crate::{class::Class, codes, schema::Schema};

/// What is wrong with every instance of a layout.
pub(super) struct Fault {
    code: &'static Code,
    message: String,
    /// What the fault keeps from being checked.
    loss: Option<Loss>,
}

impl Fault {
    fn new(code: &'static Code, message: String) -> Self {
        Self { code, message, loss: None }
    }

    /// `subject` is the instance, or one of its parts.
    pub fn attribute_count(subject: &str, has: usize, takes: usize) -> Self {
        let message = format!("{subject} has {has} values, and takes {takes}");
        let mut fault = Self::new(&tenon_formats::codes::ATTRIBUTE_COUNT, message);
        if has > takes {
            let reason = "the entity has no attribute for the value";
            fault.loss = Some(Loss::new(Fate::Lost, "value check", reason).times(has - takes));
        }
        fault
    }

    pub fn about(&self, instance: Instance) -> Diagnostic {
        let finding = finding::about(instance, self.code, &self.message);
        match &self.loss {
            Some(loss) => finding.with_loss(loss.clone().such_as(format!(
                "{} {}",
                instance.id(),
                instance.layout().name()
            ))),
            None => finding,
        }
    }
}

pub(super) fn faults(schema: &Schema, layout: &Layout, class: &Class) -> Vec<Fault> {
    if !layout.is_known() {
        return vec![unknown_entity(schema, layout)];
    }
    let mut faults = part_faults(&schema.model, layout, class);
    faults.extend(subtype_faults(&schema.model, class));
    faults
}

fn unknown_entity(schema: &Schema, layout: &Layout) -> Fault {
    let model = &schema.model;
    let unknown: Vec<_> =
        layout.name().split('+').filter(|name| schema.dictionary.entity(name).is_none()).collect();
    let entities = model.classifiers().filter(|&id| model[id].is_entity());
    let nearest =
        tenon_base::diagnostic::nearest(unknown[0], entities.map(|id| model[id].express_name.as_str()));
    let hint = nearest.map(|name| format!("; the nearest is {name}")).unwrap_or_default();
    let message = format!("{} has no entity {}{hint}", model.name(), unknown.join(" or "));
    let loss = Loss::new(Fate::Lost, "instance check", "the schema does not have its entity");
    Fault { code: &tenon_formats::codes::UNKNOWN_ENTITY, message, loss: Some(loss) }
}

/// Against SUPERTYPE OF, SUBTYPE_CONSTRAINT and ABSTRACT.
fn subtype_faults(model: &Model, class: &Class) -> Vec<Fault> {
    let is_of = |id: &ClassifierId| class.is.contains(*id);
    let constraints = model
        .packages()
        .flat_map(|id| &model[id].subtype_constraints)
        .filter(|constraint| is_of(&constraint.entity));
    let mut faults = Vec::new();
    for constraint in constraints.clone() {
        if !constraint.total_over.is_empty() && !constraint.total_over.iter().any(is_of) {
            let message = format!("it is of none of the subtypes that {} demands", constraint.name);
            faults.push(Fault::new(&codes::BAD_COMBINATION, message));
        }
    }
    let of_entities = class.entities.iter().map(|&id| (id, &model[id].subtypes));
    let of_constraints = constraints.map(|constraint| (constraint.entity, &constraint.subtypes));
    for (entity, subtypes) in of_entities.chain(of_constraints) {
        if subtypes.as_ref().is_some_and(|subtypes| !allows(subtypes, &present(subtypes, class))) {
            let name = &model[entity].express_name;
            let message = format!("{name} does not allow this combination of its subtypes");
            faults.push(Fault::new(&codes::BAD_COMBINATION, message));
        }
    }
    for &entity in &class.entities {
        if model.is_abstract(entity) && !model.specializations(entity).iter().any(is_of) {
            let message = format!("{} is abstract", model[entity].express_name);
            faults.push(Fault::new(&codes::ABSTRACT_ENTITY, message));
        }
    }
    faults
}

/// A complex instance names each of its entities once, with the values of the attributes that it declares.
fn part_faults(model: &Model, layout: &Layout, class: &Class) -> Vec<Fault> {
    let mut faults = Vec::new();
    let is_complex = layout.parts().next().is_some();
    if !is_complex {
        return faults;
    }
    for &entity in &class.entities {
        let name = &model[entity].express_name;
        let takes = model[entity].properties.iter().filter(|&&id| model[id].is_stored()).count();
        let parts: Vec<_> = layout.parts().filter(|(part, _)| part.eq_ignore_ascii_case(name)).collect();
        match parts[..] {
            [(_, has)] if has == takes => {}
            [(_, has)] => faults.push(Fault::attribute_count(&format!("its {name}"), has, takes)),
            _ => faults.push(Fault::new(&codes::BAD_COMBINATION, format!("it must name {name} once"))),
        }
    }
    faults
}

fn present(subtypes: &Subtypes, class: &Class) -> Vec<ClassifierId> {
    subtypes.entities().into_iter().filter(|&id| class.is.contains(id)).collect()
}

/// `present` are those of its entities that the instance is of.
fn allows(subtypes: &Subtypes, present: &[ClassifierId]) -> bool {
    if present.is_empty() {
        return true;
    }
    let share = |operand: &Subtypes| {
        let entities = operand.entities();
        present.iter().copied().filter(|id| entities.contains(id)).collect::<Vec<_>>()
    };
    let mut operands = subtypes.operands().iter().map(|operand| (operand, share(operand)));
    match subtypes {
        Subtypes::OneOf(_) => {
            operands.any(|(operand, share)| share.len() == present.len() && allows(operand, &share))
        }
        Subtypes::And(_) => operands.all(|(operand, share)| !share.is_empty() && allows(operand, &share)),
        Subtypes::AndOr(_) | Subtypes::Group(_) | Subtypes::Entity(_) => {
            operands.all(|(operand, share)| allows(operand, &share))
        }
    }
}
