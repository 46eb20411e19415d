//! Checks which entities one instance is of.

use tenon_compiler::{
    diagnostic::Code,
    model::{ClassifierId, Model, Subtypes},
};
use tenon_step::Layout;

use crate::{class::Class, codes, schema::Schema};

/// What is wrong with every instance of this layout.
pub(super) fn faults(schema: &Schema, layout: &Layout, class: &Class) -> Vec<(&'static Code, String)> {
    let model = &schema.model;
    let name = |id: ClassifierId| &model[id].express_name;
    let is = |id: &ClassifierId| class.is.contains(*id);
    let mut faults = Vec::new();
    if !layout.is_known() {
        let named: Vec<_> =
            layout.name().split('+').filter(|name| schema.dictionary.entity(name).is_none()).collect();
        let nearest = tenon_compiler::diagnostic::nearest(
            named[0],
            model.classifiers().filter(|&id| model[id].is_entity()).map(|id| name(id).as_str()),
        );
        let hint = nearest.map(|name| format!("; the nearest is {name}")).unwrap_or_default();
        return vec![(
            &tenon_convert::codes::UNKNOWN_ENTITY,
            format!("{} has no entity {}{hint}", model.name(), named.join(" or ")),
        )];
    }
    faults.extend(part_faults(schema, layout, class));
    let constraints = model
        .packages()
        .flat_map(|id| &model[id].subtype_constraints)
        .filter(|constraint| is(&constraint.entity));
    for constraint in constraints.clone().filter(|constraint| !constraint.total_over.is_empty()) {
        if !constraint.total_over.iter().any(is) {
            faults.push((
                &codes::BAD_COMBINATION,
                format!("it is of none of the subtypes that {} demands", constraint.name),
            ));
        }
    }
    let own = class.entities.iter().map(|&id| (id, &model[id].subtypes));
    for (entity, subtypes) in
        own.chain(constraints.map(|constraint| (constraint.entity, &constraint.subtypes)))
    {
        if subtypes.as_ref().is_some_and(|subtypes| !allows(subtypes, &present(subtypes, class))) {
            faults.push((
                &codes::BAD_COMBINATION,
                format!("{} does not allow this combination of its subtypes", name(entity)),
            ));
        }
    }
    for &entity in class
        .entities
        .iter()
        .filter(|&&id| model.is_abstract(id) && !model.specializations(id).iter().any(is))
    {
        faults.push((&codes::ABSTRACT_ENTITY, format!("{} is abstract", name(entity))));
    }
    faults
}

/// A complex instance names each of its entities once, with the values of its own attributes.
fn part_faults(schema: &Schema, layout: &Layout, class: &Class) -> Vec<(&'static Code, String)> {
    let model: &Model = &schema.model;
    let fault = |&entity: &ClassifierId| {
        let name = &model[entity].express_name;
        let takes = model[entity].properties.iter().filter(|&&id| model[id].is_stored()).count();
        match layout.parts().filter(|(part, _)| part.eq_ignore_ascii_case(name)).collect::<Vec<_>>()[..] {
            [(_, has)] if has == takes => None,
            [(_, has)] => Some((
                &tenon_convert::codes::ATTRIBUTE_COUNT,
                format!("its {name} has {has} values, and takes {takes}"),
            )),
            _ => Some((&codes::BAD_COMBINATION, format!("it must name {name} once"))),
        }
    };
    class.entities.iter().filter(|_| layout.parts().next().is_some()).filter_map(fault).collect()
}

fn present(subtypes: &Subtypes, class: &Class) -> Vec<ClassifierId> {
    subtypes.entities().into_iter().filter(|&id| class.is.contains(id)).collect()
}

/// `present` are those of its entities that the instance is of.
fn allows(subtypes: &Subtypes, present: &[ClassifierId]) -> bool {
    let share = |operand: &Subtypes| {
        let own = operand.entities();
        present.iter().copied().filter(|id| own.contains(id)).collect::<Vec<_>>()
    };
    let mut operands = subtypes.operands().iter().map(|operand| (operand, share(operand)));
    match subtypes {
        _ if present.is_empty() => true,
        Subtypes::OneOf(_) => {
            operands.any(|(operand, share)| share.len() == present.len() && allows(operand, &share))
        }
        Subtypes::And(_) => operands.all(|(operand, share)| !share.is_empty() && allows(operand, &share)),
        _ => operands.all(|(operand, share)| allows(operand, &share)),
    }
}
