//! `tenon network`

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

use clap::ValueEnum;
use tenon_base::{Diagnostic, Error, LossPolicy, diagnostic::codes::USAGE, output::Staged};
use tenon_network::{Answer, Network, Options, Question};

use crate::{
    groups::grouped,
    loss_args::LossArgs,
    report::{self, Outcome},
};

/// Trace the pipes, ducts and cables of IFC files
#[derive(clap::Args)]
#[command(
    subcommand_precedence_over_arg = true,
    after_help = "An element is named by its GlobalId, by #id or by its name."
)]
pub struct Args {
    /// IFC, or CityGML with the Utility Network ADE; several files are one network
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(subcommand)]
    question: Ask,

    /// How to give the answer; gml has its geometry, and citygml is for `export` only
    #[arg(long, global = true, value_enum)]
    format: Option<Format>,

    /// Write the answer to this file, which must not be an input
    #[arg(short, long, global = true, value_name = "OUT")]
    output: Option<PathBuf>,

    /// Take the rooms and the walls from this further file
    #[arg(long, global = true, value_name = "FILE")]
    architecture: Option<PathBuf>,

    /// The flow starts at this element; repeat it for several
    #[arg(long = "source", global = true, value_name = "ELEMENT")]
    sources: Vec<String>,

    /// This element lets nothing pass; repeat it for several
    #[arg(long, global = true, value_name = "ELEMENT")]
    closed: Vec<String>,

    /// List, or close, only elements of this kind, such as valve, terminal or IfcPump; repeat it for several
    #[arg(long = "kind", global = true, value_name = "KIND")]
    kinds: Vec<String>,

    /// Join open ports, and the ends of pipes without ports, that coincide within 0.01 m or the distance given
    #[arg(long, global = true, value_name = "METRES", num_args = 0..=1, require_equals = true, default_missing_value = "0.01", value_parser = distance)]
    join_ports: Option<f64>,

    /// Take network.toml and citygml.toml from this folder, where it has them
    #[arg(long, global = true, value_name = "DIR")]
    data: Option<PathBuf>,

    #[command(flatten)]
    losses: LossArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
    Gml,
    Citygml,
}

#[derive(Clone, clap::Subcommand)]
enum Ask {
    /// Systems, elements, open ports and islands
    Summary,
    /// What the flow passes on its way to an element
    Upstream {
        /// The element
        element: String,
    },
    /// What the flow passes after an element
    Downstream {
        /// The element
        element: String,
    },
    /// Where the flow to an element starts, or all sources
    Sources {
        /// The element
        element: Option<String>,
    },
    /// What is upstream of all these elements, nearest first
    Ancestors {
        /// The elements
        #[arg(required = true, num_args = 2..)]
        elements: Vec<String>,
    },
    /// What loses service when these elements are closed, or what no source feeds
    Disconnected {
        /// The elements
        elements: Vec<String>,
    },
    /// The shortest way between two elements
    Route {
        /// Where it starts
        from: String,
        /// Where it ends
        to: String,
    },
    /// The valves or switches that isolate an element, and what loses service
    Shutoff {
        /// The element
        element: String,
    },
    /// Where an element is, by building, storey, room and wall
    Locate {
        /// The element
        element: String,
    },
    /// The systems that work on a wall or a slab would touch
    Within {
        /// The wall, slab or roof
        wall: String,
    },
    /// The whole network, as NIBU GML or as CityGML with the Utility Network ADE
    Export,
}

pub fn distance(text: &str) -> Result<f64, &'static str> {
    match text.parse::<f64>() {
        Ok(metres) if metres.is_normal() && metres > 0.0 => Ok(metres),
        _ => Err("it takes a distance above zero"),
    }
}

fn question(ask: Ask) -> Option<Question> {
    Some(match ask {
        Ask::Summary => Question::Summary,
        Ask::Upstream { element } => Question::Upstream(element),
        Ask::Downstream { element } => Question::Downstream(element),
        Ask::Sources { element } => Question::Sources(element),
        Ask::Ancestors { elements } => Question::Ancestors(elements),
        Ask::Disconnected { elements } => Question::Disconnected(elements),
        Ask::Route { from, to } => Question::Route(from, to),
        Ask::Shutoff { element } => Question::Shutoff(element),
        Ask::Locate { element } => Question::Locate(element),
        Ask::Within { wall } => Question::Within(wall),
        Ask::Export => return None,
    })
}

pub fn run(args: &Args) -> Outcome {
    let question = question(args.question.clone());
    let format = match (&question, args.format) {
        (None, Some(Format::Text | Format::Json)) | (Some(_), Some(Format::Citygml)) => {
            return Err(Diagnostic::error(
                &USAGE,
                "an answer is text, json or gml, and an export gml or citygml",
            )
            .into());
        }
        (_, Some(format)) => format,
        (None, None) => Format::Gml,
        (Some(_), None) => Format::Text,
    };
    refuse_unused_options(args)?;
    let mut options = Options::default();
    options.architecture = args.architecture.clone();
    options.sources = args.sources.clone();
    options.closed = args.closed.clone();
    options.kinds = args.kinds.clone();
    options.join_ports = args.join_ports;
    options.data = args.data.clone();
    let network = Network::open_all(&args.files, &options)?;
    if question.is_none() {
        network.require_connections()?;
    }
    let answer = question.map(|question| network.ask(&question)).transpose()?;
    let write = |out: &mut dyn Write| write_answer(&network, answer.as_ref(), format, out);
    // Writing is what asks for shapes, so the account is whole only afterwards.
    if let Some(path) = &args.output {
        let mut staged = Staged::new(network.files());
        staged.add(path, |out| write(out))?;
        args.losses.check(&network.losses())?;
        staged.commit()?;
        report::result_beside(path, &format!("Wrote {}\n", path.display()))?;
        if args.format.is_none() {
            report::messages(misleading_name(path, format).as_slice());
        }
    } else if args.losses.policy() == LossPolicy::Deny {
        let mut held_back = Vec::new();
        let written = write(&mut held_back);
        args.losses.check(&network.losses())?;
        report::stream(|out| written.and_then(|()| out.write_all(&held_back)))?;
    } else {
        report::stream(write)?;
    }
    let losses = network.losses();
    report::message(&grouped(losses.warnings()));
    report::message(&losses.to_string());
    Ok(args.losses.status(&losses))
}

/// An option that changed nothing would make the answer look filtered.
fn refuse_unused_options(args: &Args) -> Result<(), Error> {
    let unused = match args.question {
        Ask::Export if !args.closed.is_empty() => "--closed does not apply to an export",
        Ask::Export if !args.kinds.is_empty() => "--kind does not apply to an export",
        Ask::Summary if !args.kinds.is_empty() => "--kind does not apply to the summary",
        Ask::Locate { .. } if !args.closed.is_empty() => {
            "--closed does not apply to the place of one element"
        }
        Ask::Locate { .. } if !args.kinds.is_empty() => "--kind does not apply to the place of one element",
        _ => return Ok(()),
    };
    Err(Diagnostic::error(&USAGE, unused).into())
}

/// Unlike in `convert`, the name of the output chooses no format.
fn misleading_name(path: &Path, written: Format) -> Option<Diagnostic> {
    let extension = path.extension()?.to_str()?.to_ascii_lowercase();
    let implied = Format::from_str(&extension, false).ok()?;
    let message =
        format!("{} is not written as {extension}: only --format chooses the format", path.display());
    (implied != written).then(|| Diagnostic::warning(&USAGE, message))
}

/// Without an answer, it writes the whole network.
fn write_answer(
    network: &Network,
    answer: Option<&Answer>,
    format: Format,
    out: &mut dyn Write,
) -> io::Result<()> {
    match (format, answer) {
        (Format::Text, Some(answer)) => writeln!(out, "{answer}"),
        (Format::Json, Some(answer)) => writeln!(out, "{}", serde_json::to_string_pretty(answer)?),
        (Format::Citygml, _) => network.write_citygml(out),
        (Format::Gml, _) | (_, None) => network.write_gml(answer, out),
    }
}
