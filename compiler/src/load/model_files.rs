//! The files that a path stands for.

use std::{
    fs,
    io::{self, Read},
    path::{Path, PathBuf},
};

use flate2::read::MultiGzDecoder;
use indexmap::IndexMap;
use tenon_base::{Diagnostic, Error, container::Container, diagnostic::codes, limits, xml::Reader};

use crate::{
    read::other_forms::OtherForm,
    source::{
        Location, Source,
        files::{self, identity},
        project::{self, Database},
    },
};

const XMI_EXTENSIONS: &[&str] = &["xmi", "uml"];
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
const GZIP_SIGNATURE: &[u8] = b"\x1F\x8B";

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|extension| extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted)))
}

/// A folder gives its EXPRESS files, or else its XMI, or else its project files, or else its XSD files. XMI brings the files that it refers to.
pub(crate) fn of(path: &Path) -> Result<Vec<PathBuf>, Error> {
    if !path.is_dir() {
        return Ok(with_referenced(path));
    }
    let listed = files::list(path)?;
    let with = |extensions: &[&str]| -> Vec<_> {
        listed.iter().map(|(_, path)| path).filter(|path| has_extension(path, extensions)).cloned().collect()
    };
    let (mut xml, schemas) = (with(&["xml"]), with(&["xsd"]));
    // Beside XSD files, XML is mostly a catalogue or an example.
    if !schemas.is_empty() && !xml.iter().any(|path| is_uml(path)) {
        xml.clear();
    }
    let kinds = [with(&["exp"]), with(XMI_EXTENSIONS), xml, with(project::EXTENSIONS), schemas];
    if let Some(files) = kinds.into_iter().find(|files| !files.is_empty()) {
        return Ok(files);
    }
    let message = format!("{} holds no .exp, .xmi, .uml, .xml, .qea, .eap or .xsd file", path.display());
    Err(Diagnostic::error(&codes::USAGE, message).into())
}

fn is_uml(path: &Path) -> bool {
    let root = fs::File::open(path).and_then(Reader::new).ok().and_then(|mut xml| xml.root().ok());
    root.is_some_and(|root| matches!(root.local(), "XMI" | "Model"))
}

pub(super) fn is_express(path: &Path) -> bool {
    has_extension(path, &["exp"])
}

pub(super) fn is_ocl(path: &Path) -> bool {
    has_extension(path, &["ocl"])
}

/// The OCL of an input: itself, that in its folder, or the file of its name beside it.
pub(super) fn ocl_of(path: &Path) -> Vec<PathBuf> {
    if is_ocl(path) {
        return vec![path.into()];
    }
    let mut files: Vec<_> = match files::list(path) {
        Ok(listed) if path.is_dir() => listed.into_iter().map(|(_, file)| file).collect(),
        _ => ["ocl", "OCL", "Ocl"].map(|extension| path.with_extension(extension)).into(),
    };
    files.retain(|file| is_ocl(file) && file.is_file());
    files
}

fn with_referenced(first: &Path) -> Vec<PathBuf> {
    let mut files = IndexMap::from([(identity(first), first.to_owned())]);
    let mut next = 0;
    while let Some((_, path)) = files.get_index(next) {
        for referenced in referenced_by(path) {
            files.entry(identity(&referenced)).or_insert(referenced);
        }
        next += 1;
    }
    files.into_values().collect()
}

/// Only relative paths are followed. Faults show when the file is read for its content.
fn referenced_by(path: &Path) -> Vec<PathBuf> {
    if !has_extension(path, XMI_EXTENSIONS) {
        return Vec::new();
    }
    let Ok(source) = read(path) else { return Vec::new() };
    let before_hashes = source.text.match_indices('#').map(|(at, _)| &source.text[..at]);
    let mut names: Vec<_> =
        before_hashes.filter_map(|text| text.rsplit(['"', '\'', ' ', '#']).next()).collect();
    names.retain(|name| {
        has_extension(Path::new(name), XMI_EXTENSIONS)
            && !name.contains(':')
            && !name.starts_with(['/', '\\'])
    });
    names.sort_unstable();
    names.dedup();
    let folder = path.parent().unwrap_or(Path::new(""));
    names
        .into_iter()
        .map(|name| folder.join(name.replace("%20", " ")))
        .filter(|path| path.is_file())
        .collect()
}

pub(crate) fn read(path: &Path) -> Result<Source, Box<Diagnostic>> {
    let name = path.display().to_string();
    let unreadable = |error| {
        let diagnostic = Diagnostic::io("read", path, &error);
        if path.extension().is_some() {
            return diagnostic;
        }
        let names: Vec<_> = tenon_models::built_in_names().collect();
        diagnostic.with_help(format!("the built-in models are {}", names.join(", ")))
    };
    let mut file: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(fs::File::open(path).map_err(unreadable)?) };
    // A pipe has no size.
    let size = path.metadata().map_or(0, |facts| facts.len());
    let mut bytes = Vec::new();
    (&mut file).take(project::SIGNATURE_BYTES).read_to_end(&mut bytes).map_err(unreadable)?;
    if let Some(database) = Database::of(&bytes) {
        return match database.read(path, size) {
            Ok(project) => Ok(Source::of_project(name, project, path)),
            Err(error) => Err(Box::new(error.in_file(name))),
        };
    }
    if let Some(error) = project::refusal(path, &bytes) {
        return Err(Box::new(error.in_file(name)));
    }
    if bytes.starts_with(GZIP_SIGNATURE) {
        file = Box::new(MultiGzDecoder::new(io::Cursor::new(std::mem::take(&mut bytes)).chain(file)));
    }
    if size <= limits::MODEL_FILE_BYTES {
        bytes.reserve(size as usize);
        file.take(limits::MODEL_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    }
    if size.max(bytes.len() as u64) > limits::MODEL_FILE_BYTES {
        let message = format!("a model file may have at most {} MiB", limits::MODEL_FILE_BYTES >> 20);
        return Err(Box::new(Diagnostic::error(&codes::LIMIT, message).in_file(name)));
    }
    if bytes.starts_with(ZIP_SIGNATURE) {
        bytes = unzipped(bytes).map_err(|error| Box::new(error.in_file(&name).diagnostics()[0].clone()))?;
    }
    if let Some(form) = OtherForm::of_bytes(&bytes) {
        return Err(Box::new(form.error().in_file(name)));
    }
    let mut source = Source::decode(name, &bytes)?;
    source.location = Some(Location { path: path.into(), address: None });
    Ok(source)
}

/// Gives the one model in a zip archive, as ShapeChange packs its SCXML.
fn unzipped(archive: Vec<u8>) -> Result<Vec<u8>, Error> {
    let mut container = Container::open(io::Cursor::new(archive))?;
    let position = container.only_model()?;
    let mut bytes = Vec::new();
    container.read(position, |content| content.take(limits::MODEL_FILE_BYTES).read_to_end(&mut bytes))?;
    Ok(bytes)
}
