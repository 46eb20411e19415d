//! The nodes and the edges of the instances of one entity.

use tenon_scene::Scene;
use tenon_step::{Id, Instance, Value};

use super::{
    columns::{ARRAY_DELIMITER, Column, ColumnType, Scalar, is_number},
    rows::Rows,
};

pub(super) struct Table<'a> {
    pub nodes: Vec<u8>,
    pub edges: Vec<u8>,
    /// In bytes.
    pub longest_row: usize,
    /// The references that lead nowhere.
    pub dangling: Vec<(Instance<'a>, Id)>,
}

impl<'a> Table<'a> {
    /// There is at least one instance, and all have one layout.
    pub fn of(scene: &Scene, instances: &[Instance<'a>]) -> Self {
        let most_values = instances.iter().map(|instance| instance.values().len()).max().unwrap_or(0);
        let names = attribute_names(instances[0], most_values);
        let mut edges = Rows::new();
        let mut dangling = Vec::new();
        for &instance in instances {
            for (value, name) in instance.values().iter().zip(&names) {
                let mut position = 0;
                value.for_each_reference(&mut |target| {
                    if instance.store().get(target).is_some() {
                        edges.number(instance.id().0).number(target.0).plain(name).number(position).end_row();
                    } else {
                        dangling.push((instance, target));
                    }
                    position += 1;
                });
            }
        }
        let nodes = nodes(scene, instances, &names);
        Self { longest_row: nodes.longest(), nodes: nodes.into_bytes(), edges: edges.into_bytes(), dangling }
    }
}

/// A name that is taken, or a value that the entity has no attribute for, gets its position.
fn attribute_names(instance: Instance, count: usize) -> Vec<String> {
    let dictionary = instance.store().dictionary();
    let mut names: Vec<String> = Vec::new();
    for position in 0..count {
        let attribute = instance.layout().slots().get(position).and_then(|slot| slot.attribute);
        let wanted =
            attribute.map_or(format!("attribute_{position}"), |id| dictionary.attribute_name(id).into());
        names.push(distinct(wanted, position, &names));
    }
    names
}

fn distinct(mut name: String, position: usize, taken: &[String]) -> String {
    while matches!(&*name, "instance" | "entity") || taken.contains(&name) {
        name = format!("{name}_{position}");
    }
    name
}

fn labels(instance: Instance) -> String {
    let dictionary = instance.store().dictionary();
    let entities: Vec<_> =
        instance.layout().entities().iter().map(|&id| dictionary.entity_name(id)).collect();
    if entities.is_empty() { instance.layout().name().into() } else { entities.join(ARRAY_DELIMITER) }
}

fn nodes(scene: &Scene, instances: &[Instance], names: &[String]) -> Rows {
    let columns: Vec<_> =
        (0..names.len()).filter_map(|position| Column::of(scene, instances, position)).collect();
    let mut rows = Rows::new();
    rows.plain("instance:ID").plain(":LABEL").plain("entity");
    let mut taken = names.to_vec();
    for column in &columns {
        let name = &names[column.position];
        rows.plain(&format!("{name}:{}", column.kind.name()));
        let further = [
            (column.is_typed, "type", "string"),
            (column.has_numbers, "number", "double"),
            (column.has_units, "unit", "string"),
        ];
        for (_, suffix, kind) in further.into_iter().filter(|&(is_needed, ..)| is_needed) {
            let further_name = distinct(format!("{name}_{suffix}"), column.position, &taken);
            rows.plain(&format!("{further_name}:{kind}"));
            taken.push(further_name);
        }
    }
    rows.end_row();
    let labels = labels(instances[0]);
    for instance in instances {
        rows.number(instance.id().0).plain(&labels).plain(instance.layout().name());
        for column in &columns {
            cell(&mut rows, column, instance.values().get(column.position).unwrap_or(Value::Null));
            if column.has_units {
                rows.plain(scene.unit_at(*instance, column.position).unwrap_or_default());
            }
        }
        rows.end_row();
    }
    rows
}

fn cell(rows: &mut Rows, column: &Column, value: Value) {
    match (ColumnType::of(value), column.kind) {
        (None, _) => rows.plain(""),
        (Some(_), ColumnType::One(Scalar::Long | Scalar::Double | Scalar::Boolean)) => {
            rows.plain(&column.kind.text(value))
        }
        (Some(_), _) => rows.quoted(&column.kind.text(value)),
    };
    if column.is_typed {
        rows.plain(if let Value::Typed(typed) = value { typed.name() } else { "" });
    }
    if column.has_numbers {
        rows.plain(&if is_number(value) { column.kind.text(value) } else { String::new() });
    }
}
