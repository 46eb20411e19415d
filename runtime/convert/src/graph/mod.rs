//! Instances as a property graph, in the CSV files that `neo4j-admin database import` reads.

mod columns;
mod rows;
mod table;

use std::{fs, io::Write, path::Path};

use rayon::prelude::*;
use tenon_compiler::{
    Error,
    diagnostic::{Fate, Loss},
};
use tenon_scene::Scene;
use tenon_step::Layout;

use crate::{
    format::{Writer, Written},
    output::Output,
};
use table::Table;

/// Lists the files and the options for `neo4j-admin`, and tells a later run which files it may remove.
const ARGUMENTS: &str = "import.args";
const EDGES: &str = "edges.csv";
/// The size in bytes of the buffer that `neo4j-admin` reads with, unless it is told otherwise.
const USUAL_BUFFER: usize = 4 << 20;

pub(crate) struct GraphWriter;

impl Writer for GraphWriter {
    fn write(&self, scene: &Scene, output: &mut Output) -> Result<Written, Error> {
        let store = scene.store();
        let folder = output.path;
        let mut by_layout = vec![Vec::new(); store.layouts().len()];
        for instance in store.instances() {
            by_layout[instance.layout_index()].push(instance);
        }
        by_layout.retain(|instances| !instances.is_empty());
        let tables: Vec<_> = by_layout.par_iter().map(|instances| Table::of(instances)).collect();
        let names: Vec<_> = by_layout
            .iter()
            .enumerate()
            .map(|(place, instances)| file_name(instances[0].layout(), place))
            .collect();

        for (name, table) in names.iter().zip(&tables) {
            output.add_bytes(&folder.join(name), &table.nodes)?;
        }
        output.add(&folder.join(EDGES), |out| {
            writeln!(out, ":START_ID,:END_ID,:TYPE,position:int")?;
            tables.iter().try_for_each(|table| out.write_all(&table.edges))
        })?;
        output.add(&folder.join(ARGUMENTS), |out| {
            writeln!(out, "--id-type=integer\n--multiline-fields=true\n--relationships={EDGES}")?;
            // A field must fit into the buffer beside the rest of what was read with it.
            let longest_row = tables.iter().map(|table| table.longest_row).max().unwrap_or(0);
            writeln!(out, "--read-buffer-size={}", USUAL_BUFFER.max(2 * longest_row))?;
            names.iter().try_for_each(|name| writeln!(out, "--nodes={name}"))
        })?;
        for name in earlier_node_files(folder) {
            if !names.contains(&name) {
                output.remove(folder.join(name));
            }
        }

        let mut written = Written::new(store.len(), "node");
        for (source, target) in tables.iter().flat_map(|table| &table.dangling) {
            let loss = Loss::new(Fate::LeftOut, "dangling reference", "an edge needs a node at both ends");
            let loss = loss.such_as(format!("from {} to {target}", source.id()));
            written.losses.add(loss.in_file(scene.name()).on_line(source.line()));
        }
        let header = Loss::new(Fate::LeftOut, "header entity", "a graph has only instances");
        written.losses.add(header.times(store.header().entities.len()));
        Ok(written)
    }
}

/// The name of an entity that the schema lacks is not fit for a file.
fn file_name(layout: &Layout, place: usize) -> String {
    if layout.is_known() && layout.parts().next().is_none() {
        format!("nodes-{}.csv", layout.name())
    } else {
        format!("nodes-other-{place}.csv")
    }
}

/// Those that an earlier run has left in `folder`, if there was one.
fn earlier_node_files(folder: &Path) -> Vec<String> {
    let arguments = fs::read_to_string(folder.join(ARGUMENTS)).unwrap_or_default();
    let names = arguments.lines().filter_map(|line| line.strip_prefix("--nodes="));
    let is_ours = |name: &&str| {
        name.starts_with("nodes-") && !name.contains(['/', '\\']) && folder.join(name).is_file()
    };
    names.filter(is_ours).map(String::from).collect()
}
