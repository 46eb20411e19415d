//! The nodes and the edges of the instances of one entity.

use tenon_step::{Id, Instance, Value};

use super::{
    columns::{ARRAY_DELIMITER, Column, ColumnType, Scalar},
    rows::Rows,
};

pub(super) struct Table<'a> {
    pub nodes: Vec<u8>,
    pub edges: Vec<u8>,
    /// The references that lead nowhere.
    pub dangling: Vec<(Instance<'a>, Id)>,
}

impl<'a> Table<'a> {
    /// There is at least one instance, and all have one layout.
    pub fn of(instances: &[Instance<'a>]) -> Self {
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
        Self { nodes: nodes(instances, &names), edges: edges.into_bytes(), dangling }
    }
}

/// A name that is taken, or a value that the entity has no attribute for, gets its position.
fn attribute_names(instance: Instance, count: usize) -> Vec<String> {
    let dictionary = instance.store().dictionary();
    let mut names: Vec<String> = Vec::new();
    for position in 0..count {
        let attribute = instance.layout().slots().get(position).and_then(|slot| slot.attribute);
        let is_taken =
            |name: &str| matches!(name, "instance" | "entity") || names.iter().any(|taken| taken == name);
        let name = match attribute.map(|id| dictionary.attribute_name(id)) {
            Some(name) if is_taken(name) => format!("{name}_{position}"),
            Some(name) => name.into(),
            None => format!("attribute_{position}"),
        };
        names.push(name);
    }
    names
}

fn labels(instance: Instance) -> String {
    let dictionary = instance.store().dictionary();
    let entities: Vec<_> =
        instance.layout().entities().iter().map(|&id| dictionary.entity_name(id)).collect();
    if entities.is_empty() { instance.layout().name().into() } else { entities.join(ARRAY_DELIMITER) }
}

fn nodes(instances: &[Instance], names: &[String]) -> Vec<u8> {
    let columns: Vec<_> = (0..names.len()).filter_map(|position| Column::of(instances, position)).collect();
    let mut rows = Rows::new();
    rows.plain("instance:ID").plain(":LABEL").plain("entity");
    for column in &columns {
        let name = &names[column.position];
        rows.plain(&format!("{name}:{}", column.kind.name()));
        if column.is_typed {
            rows.plain(&format!("{name}_type:string"));
        }
    }
    rows.end_row();
    let labels = labels(instances[0]);
    for instance in instances {
        rows.number(instance.id().0).plain(&labels).plain(instance.layout().name());
        for column in &columns {
            cell(&mut rows, column, instance.values().get(column.position).unwrap_or(Value::Null));
        }
        rows.end_row();
    }
    rows.into_bytes()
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
}
