//! Instances as a property graph, in the CSV files that `neo4j-admin database import` reads.

mod columns;
mod rows;
mod table;

use rayon::prelude::*;
use tenon_base::{
    Error,
    diagnostic::{Fate, Loss},
};
use tenon_scene::Scene;
use tenon_step::Layout;

use crate::{
    format::{Writer, Written},
    output::{FolderFormat, Output},
};
use table::Table;

const FORMAT: FolderFormat = FolderFormat { owner: "graph", mark: None };
/// Lists the files and the options for `neo4j-admin`.
const ARGUMENTS: &str = "import.args";
const EDGES: &str = "edges.csv";
/// The size in bytes of the buffer that `neo4j-admin` reads with, unless it is told otherwise.
const USUAL_BUFFER: usize = 4 << 20;

pub(crate) struct GraphWriter;

impl Writer for GraphWriter {
    fn write(&self, scene: &Scene, output: &mut Output) -> Result<Written, Error> {
        let store = scene.store();
        let mut by_layout = vec![Vec::new(); store.layouts().len()];
        for instance in store.instances() {
            by_layout[instance.layout_index()].push(instance);
        }
        by_layout.retain(|instances| !instances.is_empty());
        let mut tables: Vec<_> = by_layout.par_iter().map(|instances| Table::of(scene, instances)).collect();
        let names: Vec<_> = by_layout
            .iter()
            .enumerate()
            .map(|(place, instances)| file_name(instances[0].layout(), place))
            .collect();

        let mut edges = b":START_ID,:END_ID,:TYPE,position:int\n".to_vec();
        for table in &mut tables {
            edges.append(&mut std::mem::take(&mut table.edges));
        }
        let arguments = arguments(&tables, &names);
        let nodes = names.iter().zip(&tables).map(|(name, table)| (name.as_str(), &table.nodes[..]));
        output.fill_folder(
            output.path,
            &FORMAT,
            nodes.chain([(EDGES, &edges[..]), (ARGUMENTS, arguments.as_bytes())]),
        )?;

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

fn arguments(tables: &[Table], names: &[String]) -> String {
    let mut text = format!("--id-type=integer\n--multiline-fields=true\n--relationships={EDGES}\n");
    // A field must fit into the buffer beside the rest of what was read with it.
    let longest_row = tables.iter().map(|table| table.longest_row).max().unwrap_or(0);
    text += &format!("--read-buffer-size={}\n", USUAL_BUFFER.max(2 * longest_row));
    text.extend(names.iter().map(|name| format!("--nodes={name}\n")));
    text
}
