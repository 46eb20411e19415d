//! Instances as a property graph, in the CSV files that `neo4j-admin database import` reads.

use std::{fmt::Write as _, fs, io::Write, path::Path};

use rayon::prelude::*;
use serde_json::Value as Json;
use tenon_compiler::{Diagnostic, Error, Staged};
use tenon_step::{Instance, Store, Value};

use crate::Summary;

/// Lists the files and the options for `neo4j-admin`, and tells a later run which files are its own.
const ARGUMENTS: &str = "import.args";
const EDGES: &str = "edges.csv";
const ARRAY_DELIMITER: char = ';';

/// The type of a column, in Neo4j's words.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    One(&'static str),
    Array(&'static str),
    /// What is nested or mixed is a string.
    Json,
}

impl Kind {
    /// None for what is absent, empty or only references.
    fn of(value: Value) -> Option<Self> {
        Some(match value.untyped() {
            Value::Integer(_) => Self::One("long"),
            Value::Real(_) => Self::One("double"),
            Value::Enumeration("T" | "F") => Self::One("boolean"),
            Value::String(_) | Value::Binary(_) | Value::Enumeration(_) => Self::One("string"),
            Value::List(members) => {
                let is_plain = |own| {
                    !matches!(own, Value::Typed(_) | Value::Null | Value::Reference(_))
                        && !matches!(own, Value::String(text) if text.is_empty() || text.contains(ARRAY_DELIMITER))
                };
                match members.iter().filter_map(Self::of).reduce(Self::join)? {
                    Self::One(kind) if members.iter().all(is_plain) => Self::Array(kind),
                    _ => Self::Json,
                }
            }
            _ => return None,
        })
    }

    fn join(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::One(_), Self::One(_)) => Self::One("string"),
            _ => Self::Json,
        }
    }
}

fn json(value: Value) -> Json {
    match value {
        Value::Integer(own) => own.into(),
        Value::Real(own) => own.into(),
        Value::Enumeration(own @ ("T" | "F")) => (own == "T").into(),
        Value::String(own) | Value::Binary(own) | Value::Enumeration(own) => own.into(),
        Value::List(members) => members.iter().map(json).collect(),
        Value::Typed(own) => serde_json::json!({ "type": own.name(), "value": json(own.value()) }),
        _ => Json::Null,
    }
}

fn text(value: Value, kind: Kind) -> String {
    match (value.untyped(), kind) {
        (Value::List(members), Kind::Array(kind)) => members
            .iter()
            .map(|own| text(own, Kind::One(kind)))
            .collect::<Vec<_>>()
            .join(&ARRAY_DELIMITER.to_string()),
        (Value::String(own) | Value::Binary(own), _) => own.into(),
        (Value::Enumeration(own), _) if !matches!(own, "T" | "F") => own.into(),
        (other, _) => json(other).to_string(),
    }
}

/// Quotes tell an empty string from an absent value.
fn quoted(text: &str, row: &mut String) {
    row.extend([",\"", &text.replace('"', "\"\""), "\""]);
}

fn attribute_names(instance: Instance, count: usize) -> Vec<String> {
    let (slots, dictionary) = (instance.layout().slots(), instance.store().dictionary());
    let mut names: Vec<String> = Vec::new();
    for position in 0..count {
        let name =
            slots.get(position).and_then(|slot| slot.attribute).map(|own| dictionary.attribute_name(own));
        let is_free =
            |name: &&str| !matches!(*name, "instance" | "entity") && !names.iter().any(|own| own == name);
        names.push(
            name.filter(is_free)
                .map_or_else(|| format!("{}_{position}", name.unwrap_or("attribute")), String::from),
        );
    }
    names
}

/// The nodes and the edges of the instances of one entity, and how many references lead nowhere.
fn tables(instances: &[Instance]) -> (String, String, usize) {
    let (layout, store) = (instances[0].layout(), instances[0].store());
    let names =
        attribute_names(instances[0], instances.iter().map(|own| own.values().len()).max().unwrap_or(0));
    let column = |position| {
        let values = || instances.iter().filter_map(move |own| own.values().get(position));
        Some((
            position,
            values().filter_map(Kind::of).reduce(Kind::join)?,
            values().any(|own| matches!(own, Value::Typed(_))),
        ))
    };
    let columns: Vec<_> = (0..names.len()).filter_map(column).collect();
    let (mut nodes, mut edges, mut dangling) = (String::from("instance:ID,:LABEL,entity"), String::new(), 0);
    for &(position, kind, is_typed) in &columns {
        let name = &names[position];
        _ = match kind {
            Kind::One(kind) => write!(nodes, ",{name}:{kind}"),
            Kind::Array(kind) => write!(nodes, ",{name}:{kind}[]"),
            Kind::Json => write!(nodes, ",{name}:string"),
        };
        nodes.extend(is_typed.then(|| format!(",{name}_type:string")));
    }
    let known: Vec<_> = layout.entities().iter().map(|&own| store.dictionary().entity_name(own)).collect();
    let labels =
        if known.is_empty() { layout.name().into() } else { known.join(&ARRAY_DELIMITER.to_string()) };
    for instance in instances {
        _ = write!(nodes, "\n{},{labels},{}", instance.id().0, layout.name());
        for &(position, kind, is_typed) in &columns {
            let value = instance.values().get(position).unwrap_or(Value::Null);
            match (Kind::of(value), kind) {
                (None, _) => nodes.push(','),
                (_, Kind::One("long" | "double" | "boolean")) => nodes.extend([",", &text(value, kind)]),
                _ => quoted(&text(value, kind), &mut nodes),
            }
            nodes.extend(is_typed.then_some(","));
            nodes += if let Value::Typed(own) = value { own.name() } else { "" };
        }
        for (value, name) in instance.values().iter().zip(&names) {
            let mut positions = 0..;
            value.for_each_reference(&mut |target| match (store.get(target), positions.next()) {
                (Some(_), Some(position)) => {
                    _ = writeln!(edges, "{},{},{name},{position}", instance.id().0, target.0)
                }
                _ => dangling += 1,
            });
        }
    }
    (nodes + "\n", edges, dangling)
}

pub(crate) fn write(store: &Store, folder: &Path, summary: &mut Summary) -> Result<(), Error> {
    let mut by_layout = vec![Vec::new(); store.layouts().len()];
    store.instances().for_each(|own| by_layout[own.layout_index()].push(own));
    by_layout.retain(|own| !own.is_empty());
    let all: Vec<_> = by_layout.par_iter().map(|own| tables(own)).collect();
    let name = |(place, instances): (usize, &Vec<Instance>)| match instances[0].layout() {
        layout if layout.is_known() && layout.parts().next().is_none() => {
            format!("nodes-{}.csv", layout.name())
        }
        _ => format!("nodes-other-{place}.csv"),
    };
    let names: Vec<_> = by_layout.iter().enumerate().map(name).collect();
    let (mut staged, old) =
        (Staged::default(), fs::read_to_string(folder.join(ARGUMENTS)).unwrap_or_default());
    for (name, (nodes, ..)) in names.iter().zip(&all) {
        staged.add(&folder.join(name), |out| out.write_all(nodes.as_bytes()))?;
    }
    staged.add(&folder.join(EDGES), |out| {
        writeln!(out, ":START_ID,:END_ID,:TYPE,position:int")?;
        all.iter().try_for_each(|(_, edges, _)| out.write_all(edges.as_bytes()))
    })?;
    staged.add(&folder.join(ARGUMENTS), |out| {
        writeln!(out, "--id-type=integer\n--multiline-fields=true\n--relationships={EDGES}")?;
        names.iter().try_for_each(|name| writeln!(out, "--nodes={name}"))
    })?;
    staged.commit()?;
    let is_left_over = |name: &&str| {
        name.starts_with("nodes-") && !name.contains(['/', '\\']) && !names.iter().any(|own| own == name)
    };
    for path in old
        .lines()
        .filter_map(|own| own.strip_prefix("--nodes="))
        .filter(is_left_over)
        .map(|own| folder.join(own))
        .filter(|own| own.is_file())
    {
        fs::remove_file(&path).map_err(|error| Diagnostic::io("remove", &path, &error))?;
    }
    summary.unit = "node";
    summary.leave_out("dangling reference", all.iter().map(|(.., dangling)| dangling).sum());
    summary.leave_out("header entity", store.header().entities.len());
    Ok(())
}
