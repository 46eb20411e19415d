//! The model as GML application schemas, under one entry file.

use rayon::prelude::*;
use serde::Serialize;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Severity, codes},
};
use tenon_model::{
    Model,
    gml::{
        Encoding, GmlMapping,
        schema::{Schema, Schemas},
    },
};

use super::{File, templates::Templates};

/// What the template is given.
#[derive(Serialize)]
struct View<'a> {
    notice: String,
    #[serde(flatten)]
    schema: Schema<'a>,
}

pub(super) fn emit(
    model: &Model,
    templates: &Templates,
    encoding: Encoding,
    notes: &mut Vec<Diagnostic>,
) -> Result<Vec<File>, Error> {
    let mapping = GmlMapping::new(model, encoding);
    let schemas = Schemas::new(&mapping)?;
    notes.extend(mapping.unapplied_tags());
    notes.extend(mapping.changed_names());
    notes.extend(mapping.guesses());
    if encoding == Encoding::Harmonized {
        let (replaced, linked) = mapping.replaced_properties();
        let message =
            format!("{replaced} of {linked} properties whose type realizes an ISO type took that type");
        notes.push(Diagnostic::new(Severity::Note, &codes::HARMONIZED, message));
    }
    notes.extend(schemas.warnings());
    let files = schemas.documents().into_par_iter().map(|(schema, document)| {
        let view = View { notice: super::notice(model), schema: schemas.content(schema, document) };
        Ok(File::new(document.file.clone(), templates.render("xsd/schema.xsd.j2", &view)?))
    });
    files.collect::<Vec<_>>().into_iter().collect()
}
