//! Reads GML by restating it as ISO 10303-21, with each instance on the line of its feature.
//!
//! So both formats pass the same checks, and a finding names the right line in either.

mod features;
mod ids;

mod values;

use std::{borrow::Borrow, io::Cursor, path::Path, time::UNIX_EPOCH};

use tenon_compiler::{
    Diagnostic, Error, Model,
    diagnostic::{Place, codes as compiler},
};
use tenon_ifc::common::Dataset;
use tenon_step::{Header, Store};

use super::{
    METADATA_STEM, VERSION,
    plan::{self, Plan},
};
use crate::{
    Opened, codes, open,
    xml::stream::{Fault, Node, Stream, Vocabulary, with_stream},
};
use features::Translator;

/// Reads GML by the model that `choose` gives for the schema that it names.
pub fn open_gml<M: Borrow<Model>>(
    path: &Path,
    choose: impl FnOnce(&str) -> Option<M>,
) -> Result<Opened, Error> {
    with_stream(path, |stream| read(stream, path, choose))
}

/// Of GML's own elements, only metadata says anything of an instance.
fn is_skipped(node: &Node) -> bool {
    node.vocabulary == Vocabulary::Gml && !node.name.to_ascii_lowercase().contains("metadata")
}

fn read<M: Borrow<Model>>(
    stream: &mut Stream,
    path: &Path,
    choose: impl FnOnce(&str) -> Option<M>,
) -> Result<Opened, Error> {
    let located = |fault: Fault| Error::from(fault.in_file(path));

    let Head { header, mut instances, first, schema } = head(stream).map_err(located)?;
    let Some(model) = choose(&schema) else {
        let fault = Fault::new(
            &codes::UNKNOWN_SCHEMA,
            1,
            format!("this XML is of `{schema}`, which is no built-in schema"),
        );
        return Err(fault.in_file(path).with_help(open::SCHEMA_HELP).into());
    };
    let model = model.borrow();
    let mapping = plan::mapping(model);
    let plan = Plan::new(model, &mapping);
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    let mut translator = Translator::new(&plan, &file_name, &instances);
    let mut next = first;
    while let Some(node) = next {
        if translator.is_feature(&node) {
            translator.feature(&stream.complete(node, is_skipped).map_err(located)?);
        } else {
            translator.pass_over(&node);
        }
        next = stream.next_start().map_err(located)?;
    }
    let units = std::mem::take(&mut translator.units);
    let (translated, left_out) = translator
        .finish()
        .map_err(|faults| Error::new(faults.into_iter().map(|own| own.in_file(path)).collect()))?;
    instances.extend(translated);
    let header = if header.is_empty() { default_header(&model[model.root()].express_name) } else { header };
    let store =
        Store::read(Cursor::new(exchange_text(&header, instances)), |_| Some(open::dictionary(model)));
    let Opened { store, mut warnings, .. } = open::located(store, path)?;
    let file = Dataset::bind(store);
    for (line, message) in units.contradictions(model, &file) {
        let warning = Diagnostic::warning(&codes::OTHER_UNIT, message);
        warnings.push(warning.in_file(path.display().to_string()).at(Place::line(line)));
    }
    Ok(Opened { warnings, left_out, ..file.into_store().into() })
}

/// All before the first feature.
struct Head {
    header: String,
    /// Each with its line.
    instances: Vec<(usize, String)>,
    first: Option<Node>,
    schema: String,
}

fn head(stream: &mut Stream) -> Result<Head, Fault> {
    let mut head = Head { header: String::new(), instances: Vec::new(), first: None, schema: String::new() };
    while let Some(node) = stream.next_start()? {
        let namespace = stream.namespace();
        if let Some(version) = namespace.strip_prefix(METADATA_STEM).filter(|own| *own != VERSION) {
            let message = format!("this GML has format {version}, and this Tenon reads format {VERSION}");
            return Err(Fault::new(&compiler::BAD_VALUE, node.line, message));
        }
        if namespace.starts_with(crate::citygml::NAMESPACE_STEM) {
            let message = "this is CityGML, which Tenon converts and does not validate".into();
            return Err(Fault::new(&compiler::USAGE, node.line, message));
        }
        if namespace == crate::products::NAMESPACE {
            let message = "this is the products-only view of a model, which does not convert back".into();
            return Err(Fault::new(&codes::BAD_GML, node.line, message));
        }
        match node.vocabulary {
            Vocabulary::Tenon => {
                let Node { name, line, text, .. } = stream.complete(node, is_skipped)?;
                let text = text.trim().replace('\n', "");
                if name == "header" { head.header += &text } else { head.instances.push((line, text)) }
            }
            Vocabulary::Other if !is_wrapper(&node) => {
                head.schema = namespace
                    .trim_end_matches('/')
                    .rsplit([':', '/'])
                    .next()
                    .unwrap_or_default()
                    .to_ascii_uppercase();
                head.first = Some(node);
                break;
            }
            _ => {}
        }
    }
    let named = head.header.rsplit_once("FILE_SCHEMA(").and_then(|(_, rest)| rest.split('\'').nth(1));
    head.schema = named.map_or(head.schema, String::from);
    Ok(head)
}

/// The collections and members of GML, WFS and application schemas.
fn is_wrapper(node: &Node) -> bool {
    ["Collection", "member", "Member", "Members", "boundedBy"].iter().any(|end| node.name.ends_with(end))
}

fn default_header(schema: &str) -> String {
    let entities = Header::new(&schema.to_ascii_uppercase(), UNIX_EPOCH).entities;
    entities.iter().map(ToString::to_string).collect()
}

fn exchange_text(header: &str, mut instances: Vec<(usize, String)>) -> String {
    instances.sort_by_key(|(line, _)| *line);
    let (mut text, mut last) = (format!("ISO-10303-21;HEADER;{header}ENDSEC;DATA;"), 1);
    for (line, instance) in instances {
        text.extend(std::iter::repeat_n('\n', line - std::mem::replace(&mut last, line)));
        text += &instance;
    }
    text + "ENDSEC;END-ISO-10303-21;"
}
