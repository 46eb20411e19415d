//! Reads EXPRESS (ISO 10303-11:2004) into the parts of a model.

mod facet;
mod outline;
mod pieces;
mod resolve;
mod syntax;
mod text;

pub(crate) use facet::facet_of_code;
pub(crate) use outline::{Outline, first_schema_name, strings};
pub(crate) use pieces::Pieces;
pub(crate) use resolve::Programs;

use tenon_base::Error;
use tenon_model::{Parts, integrity::Origins};

use crate::{
    read::Lints,
    source::{Findings, Source},
};

/// Reports the syntax errors of each source.
pub(crate) fn check_syntax(sources: &[Source], findings: &mut Findings) {
    for (file, source) in sources.iter().enumerate() {
        if let Some(input) = syntax::normalize(file, &source.text, findings) {
            syntax::parse(&input, findings);
        }
    }
}

/// An expression up to its last token. A tail remark would swallow the `;` that is written after it.
pub(crate) fn without_last_remarks(code: &str) -> String {
    let normal = syntax::normalize(0, code, &mut Findings::new(&[]));
    normal.map_or(code, |normal| &code[..normal.text.trim_ascii_end().len()]).to_owned()
}

/// Reads the schemas of all sources as one model.
///
/// Syntax errors end it, because a declaration that is left out would make its name unknown
/// everywhere. Other errors are left in `findings`.
pub(crate) fn read(
    sources: &[Source],
    lints: Lints,
    findings: &mut Findings,
) -> Result<(Parts, Origins, Programs), Error> {
    let numbered = sources.iter().enumerate();
    let inputs: Vec<_> =
        numbered.filter_map(|(file, source)| syntax::normalize(file, &source.text, findings)).collect();
    let schemas: Vec<_> = inputs.iter().flat_map(|input| syntax::parse(input, findings)).collect();
    if findings.has_errors() {
        Error::check(findings.take())?;
    }
    let (mut parts, origins, programs) =
        resolve::resolve(&schemas, &text::Texts::new(&inputs), lints, findings);
    parts.is_structure_only = sources.iter().any(|source| says_structure_only(&source.text));
    Ok((parts, origins, programs))
}

/// Whether the remarks at the head of a file say that Tenon wrote it without the rules of its model.
fn says_structure_only(text: &str) -> bool {
    let mut head = text.lines().take_while(|line| line.starts_with("--"));
    head.any(|line| line.starts_with("-- Structure only:"))
}
