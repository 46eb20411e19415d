//! Reads GML by restating it as ISO 10303-21, with each instance on the line of its feature.
//!
//! So both formats pass the same checks, and a finding names the right line in either.

mod drawn;
mod features;
mod ids;
mod values;

use std::{borrow::Borrow, io::Cursor, mem, sync::mpsc, thread, time::UNIX_EPOCH};

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, Place, codes as compiler},
};
use tenon_model::Model;
use tenon_step::{Header, Store};

use super::{
    METADATA_STEM, PRODUCTS_NAMESPACE, VERSION,
    plan::{self, Plan},
    xsd::Grammar,
};
use crate::{
    Input, Instances, codes, exchange,
    xml::{CITYGML_STEM, Element, Fault, Node, Stream, Vocabulary},
};
use features::Translator;

/// The text of an instance, and the line where it stands in the GML.
struct Statement {
    line: usize,
    text: String,
}

impl Statement {
    fn number(&self) -> Option<u64> {
        self.text.strip_prefix('#')?.split('=').next()?.parse().ok()
    }
}

/// All before the first feature.
#[derive(Default)]
struct Head {
    header: String,
    /// The instances that stand in metadata.
    statements: Vec<Statement>,
    first_feature: Option<Node>,
    schema: String,
    /// The namespace of the first feature.
    namespace: String,
}

/// Of GML's own elements, only metadata says anything of an instance.
fn is_skipped(node: &Node) -> bool {
    node.vocabulary == Vocabulary::Gml && !node.name.to_ascii_lowercase().contains("metadata")
}

/// The collections and members of GML, WFS and application schemas.
fn is_wrapper_name(name: &str) -> bool {
    ["Collection", "member", "Member", "Members", "boundedBy"].iter().any(|end| name.ends_with(end))
}

pub(crate) fn read<M: Borrow<Model>>(
    stream: &mut Stream,
    input: &Input,
    choose: impl FnOnce(&str) -> Option<M>,
) -> Result<Instances, Error> {
    let file = input.name();
    let located = |fault: Fault| Error::from(fault.in_file(&file));

    let Head { header, statements, first_feature, schema, namespace } = head(stream).map_err(located)?;
    let Some(model) = choose(&schema) else {
        let message = format!("this XML is of `{schema}`, which is no version of IFC");
        let error = Fault::new(&codes::UNKNOWN_SCHEMA, 1, message).in_file(&file);
        return Err(error.with_help(exchange::SCHEMA_HELP).into());
    };
    let model = model.borrow();
    if model.is_from_uml() {
        return read_drawn(&input.tree()?, input, model, &Grammar::new(model)?);
    }
    let mapping = plan::mapping(model);
    let plan = Plan::new(model, &mapping);
    let mut translator = Translator::new(&plan, input, &statements);
    // A header says which schema the file is of, and the reader compares that with the model.
    let is_of_other_schema =
        header.is_empty() && mapping.schemas().iter().all(|schema| *schema.namespace != namespace);
    let first_line = first_feature.as_ref().map(|feature| feature.line);
    translate(stream, first_feature, &mut translator).map_err(located)?;
    let mut instances = instances(translator, header, statements)?;
    if is_of_other_schema && let Some(line) = first_line {
        instances.losses.warn(other_schema(&namespace, model).in_file(file).at(Place::line(line)));
    }
    Ok(instances)
}

/// Other tools have namespaces of their own for a schema in EXPRESS, which has none.
fn other_schema(namespace: &str, model: &Model) -> Diagnostic {
    let message =
        format!("the features are in the namespace `{namespace}`, and are read as those of {}", model.name());
    let loss =
        Loss::new(Fate::Guessed, "schema", "the namespace is not the model's, so classes are known by name");
    Diagnostic::warning(&codes::OTHER_NAMESPACE, message).with_loss(loss)
}

/// Parsing and translating take about as long, so each has a thread.
fn translate(stream: &mut Stream, first: Option<Node>, translator: &mut Translator) -> Result<(), Fault> {
    const BATCH: usize = 256;
    const WAITING_BATCHES: usize = 4;
    let is_feature = translator.feature_test();
    let (sender, receiver) = mpsc::sync_channel::<Vec<Node>>(WAITING_BATCHES);
    thread::scope(move |scope| {
        scope.spawn(|| {
            for node in receiver.into_iter().flatten() {
                if translator.is_feature(&node) {
                    translator.feature(&node);
                } else {
                    translator.pass_over(&node);
                }
            }
        });
        let mut batch = Vec::new();
        let mut next = first;
        while let Some(node) = next {
            batch.push(if is_feature(&node) { stream.complete(node, is_skipped)? } else { node });
            next = stream.next_start()?;
            if batch.len() == BATCH || next.is_none() {
                // The receiver is gone only after a panic, which the scope passes on.
                _ = sender.send(mem::replace(&mut batch, Vec::with_capacity(BATCH)));
            }
        }
        Ok(())
    })
}

pub(crate) fn read_drawn(
    root: &Element,
    input: &Input,
    model: &Model,
    grammar: &Grammar,
) -> Result<Instances, Error> {
    let mapping = plan::mapping(model);
    let plan = Plan::new(model, &mapping);
    let drawn::Plain { header, statements, objects, losses, misplaced } =
        drawn::restate(root, &plan, grammar, input);
    if let Some(fault) = misplaced {
        return Err(fault
            .in_file(&input.name())
            .with_help("name the version of the model that the file is of")
            .into());
    }
    let mut translator = Translator::new(&plan, input, &statements);
    for object in objects {
        if translator.is_feature(&object) {
            translator.feature(&object);
        } else {
            translator.unknown_feature(&object);
        }
    }
    let mut instances = instances(translator, header, statements)?;
    instances.losses.merge(losses);
    Ok(instances)
}

/// `statements` are the instances that stand in metadata.
fn instances(
    translator: Translator,
    mut header: String,
    mut statements: Vec<Statement>,
) -> Result<Instances, Error> {
    let model = translator.plan.model;
    let file = translator.input.name();
    let translation = translator.finish()?;
    statements.extend(translation.statements);
    if header.is_empty() {
        header = default_header(&model[model.root()].express_name);
    }
    let text = exchange_text(&header, statements);
    let store = Store::read(Cursor::new(text), |_| Some(crate::dictionary(model)));
    let mut instances = exchange::instances(store, &file)?;
    instances.losses.merge(translation.losses);
    instances.stated_units = translation.stated_units;
    Ok(instances)
}

fn head(stream: &mut Stream) -> Result<Head, Fault> {
    let mut head = Head::default();
    while let Some(node) = stream.next_start()? {
        let namespace = stream.namespace();
        refuse_other_formats(&namespace, node.line)?;
        match node.vocabulary {
            Vocabulary::Metadata => {
                let Node { name, line, text, .. } = stream.complete(node, is_skipped)?;
                let text = text.trim().replace('\n', "");
                if name == "header" {
                    head.header += &text;
                } else {
                    head.statements.push(Statement { line, text });
                }
            }
            Vocabulary::Other if !is_wrapper_name(&node.name) => {
                let last_part = namespace.trim_end_matches('/').rsplit([':', '/']).next();
                head.schema = last_part.unwrap_or_default().to_ascii_uppercase();
                head.namespace = namespace.to_string();
                head.first_feature = Some(node);
                break;
            }
            // These make up the collection, which is no instance.
            Vocabulary::Other | Vocabulary::Gml => {}
        }
    }
    if let Some((_, parameters)) = head.header.rsplit_once("FILE_SCHEMA(")
        && let Some(schema) = parameters.split('\'').nth(1)
    {
        head.schema = schema.into();
    }
    Ok(head)
}

fn refuse_other_formats(namespace: &str, line: usize) -> Result<(), Fault> {
    if let Some(version) = namespace.strip_prefix(METADATA_STEM)
        && version != VERSION
    {
        let message = format!("this GML has format {version}, and this Tenon reads format {VERSION}");
        return Err(Fault::new(&compiler::BAD_VALUE, line, message));
    }
    if namespace.starts_with(CITYGML_STEM) {
        let message = "this is CityGML, which Tenon converts and does not validate";
        return Err(Fault::new(&compiler::USAGE, line, message));
    }
    if namespace == PRODUCTS_NAMESPACE {
        let message = "this is the products-only view of a model, which does not convert back";
        return Err(Fault::new(&codes::BAD_GML, line, message));
    }
    Ok(())
}

fn default_header(schema: &str) -> String {
    let entities = Header::new(&schema.to_ascii_uppercase(), UNIX_EPOCH).entities;
    entities.iter().map(ToString::to_string).collect()
}

fn exchange_text(header: &str, mut statements: Vec<Statement>) -> String {
    statements.sort_by_key(|statement| statement.line);
    let mut text = format!("ISO-10303-21;HEADER;{header}ENDSEC;DATA;");
    let mut line = 1;
    for statement in statements {
        text.extend(std::iter::repeat_n('\n', statement.line - line));
        text += &statement.text;
        line = statement.line;
    }
    text + "ENDSEC;END-ISO-10303-21;"
}
