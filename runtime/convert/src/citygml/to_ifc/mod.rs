//! A city model as IFC.

mod author;
mod city;
mod detail;
mod geometry;
mod objects;
mod project;
mod properties;
mod repeats;
mod reunion;
mod selection;
mod shapes;

use std::path::Path;

use tenon_compiler::{Diagnostic, Error, Model, diagnostic::codes::USAGE};
use tenon_geometry::Crs;

use super::mapping::Mapping;
use crate::{CityGml, Opened, codes, open::dictionary, xml::stream::with_stream};
use author::Author;
use city::City;

/// Gives the instances, and in words where they are.
pub(crate) fn open(
    path: &Path,
    schema: Option<&Model>,
    options: &CityGml,
    crs: Option<Crs>,
) -> Result<(Opened, Option<String>), Error> {
    let (mapping, file) = (Mapping::load(options.data.as_deref())?, path.display().to_string());
    let mut city =
        with_stream(path, |stream| City::read(stream, &mapping).map_err(|fault| fault.in_file(path).into()))?;
    let grid = selection::select(&mut city, options, crs).map_err(|error| {
        Error::new(error.diagnostics().iter().map(|own| own.clone().in_file(&file)).collect())
    })?;
    if city.roots().next().is_none() {
        let message = if options.has_filter() {
            "no city object passes the filters"
        } else {
            "the file has no city object"
        };
        return Err(Diagnostic::error(&codes::NOTHING_TO_CONVERT, message).in_file(file).into());
    }
    let dictionary =
        schema.map(dictionary).or_else(|| tenon_ifc::dictionary("IFC4")).expect("IFC4 is built in");
    let store = Author::write(&city, &mapping, &grid, dictionary).map_err(|error| {
        Diagnostic::error(&USAGE, format!("this schema cannot hold a city model: {error}"))
            .with_help("name a version of IFC, and check `citygml.toml`")
    })?;
    let mut warnings: Vec<_> = city.warnings.drain(..).map(|own| own.in_file(&file)).collect();
    if grid.crs().is_none() {
        let message = city
            .system
            .as_ref()
            .map_or("the file names no CRS".into(), |name| format!("Tenon does not know the CRS `{name}`"));
        warnings.push(
            Diagnostic::warning(&codes::GEOREFERENCE, message).in_file(&file).with_help("name it with --crs"),
        );
    }
    let left_out = city.left_out.into_iter().map(|(kind, count)| (kind.into(), count)).collect();
    let placement = grid.crs().map(|crs| format!("in {crs}, around a local origin"));
    Ok((Opened { warnings, left_out, ..store.into() }, placement))
}
