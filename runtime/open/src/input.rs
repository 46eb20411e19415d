//! A file, and its kind.

use std::{
    borrow::{Borrow, Cow},
    fs::File,
    io::{self, Read},
    path::{Path, PathBuf},
    sync::Arc,
};

use percent_encoding::percent_decode_str;
use tenon_compiler::{
    Diagnostic, Error, Model,
    diagnostic::{Fate, Loss},
};
use tenon_step::{
    __private::{each_unzipped, unread_entries, unzipped},
    Dictionary, Store,
};

use crate::{
    Instances, codes, exchange,
    gml::{self, xsd::Grammar},
    xml::{self, Element, Stream},
};

/// What a file is, by its content and not by its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// An exchange structure of ISO 10303-21, such as IFC.
    Exchange,
    /// GML of some application schema.
    Gml,
    /// CityGML, of any version.
    CityGml,
    /// IFC in XML, which is refused.
    IfcXml,
    /// CityJSON, as one text or as a sequence.
    CityJson,
}

impl Kind {
    /// Whether it is a city model, in either encoding.
    pub fn is_city(self) -> bool {
        matches!(self, Self::CityGml | Self::CityJson)
    }
}

/// A file to read, which may be zipped.
#[derive(Clone, Debug)]
pub struct Input {
    path: PathBuf,
    kind: Kind,
}

impl Input {
    /// Looks at the start of a file. Whatever is wrong with it comes to light when it is read.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        // A pipe can be read only once. For a file that cannot be opened, the reader has the message.
        let kind = if path.is_file() {
            kind_of_file(&path)
        } else {
            city_files(&path).first().and_then(|file| kind_of_file(file))
        };
        Self { kind: kind.unwrap_or(Kind::Exchange), path }
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        self.path.display().to_string()
    }

    /// What it is.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Reads it by `model`, whichever schema it names. CityGML has no instances, and is refused.
    pub fn read(&self, model: &Model) -> Result<Instances, Error> {
        match self.kind {
            Kind::Exchange => self.read_exchange(|_| Some(crate::dictionary(model))),
            Kind::Gml | Kind::CityGml | Kind::IfcXml | Kind::CityJson => self.read_gml(|_| Some(model)),
        }
    }

    /// Reads ISO 10303-21 by the dictionary that `choose` gives for the schema that it names.
    pub fn read_exchange(
        &self,
        choose: impl FnOnce(&str) -> Option<Arc<Dictionary>>,
    ) -> Result<Instances, Error> {
        self.with_unread_files(exchange::instances(Store::open(&self.path, choose), &self.name()))
    }

    /// As [`Input::read_exchange`], but it passes over instances with syntax errors, which are then among the warnings.
    pub fn salvage_exchange(
        &self,
        choose: impl FnOnce(&str) -> Option<Arc<Dictionary>>,
    ) -> Result<Instances, Error> {
        self.with_unread_files(exchange::instances(Store::salvage(&self.path, choose), &self.name()))
    }

    /// Reads GML by the model that `choose` gives for the schema that it names.
    pub fn read_gml<M: Borrow<Model>>(
        &self,
        choose: impl FnOnce(&str) -> Option<M>,
    ) -> Result<Instances, Error> {
        self.with_unread_files(self.stream(|stream| gml::read::read(stream, self, choose)))
    }

    /// Its XML as a whole.
    pub fn tree(&self) -> Result<Element, Error> {
        self.stream(|stream| stream.tree().map_err(|fault| fault.in_file(&self.name()).into()))
    }

    /// The instances in its [`Input::tree`], by a model that was drawn in UML and the grammar of that.
    pub fn read_drawn(&self, root: &Element, model: &Model, grammar: &Grammar) -> Result<Instances, Error> {
        self.with_unread_files(gml::read::read_drawn(root, self, model, grammar))
    }

    fn with_unread_files(&self, read: Result<Instances, Error>) -> Result<Instances, Error> {
        let mut instances = read?;
        if let Some(loss) = self.unread_files() {
            instances.losses.add(loss);
        }
        Ok(instances)
    }

    /// The loss of what an archive has beside its models.
    pub fn unread_files(&self) -> Option<Loss> {
        // To open a pipe again would wait for ever.
        if !self.path.is_file() {
            return None;
        }
        let names = unread_entries(File::open(&self.path).ok()?);
        let loss = Loss::new(
            Fate::LeftOut,
            "archived file",
            "of an archive, only the models of one format are read",
        );
        Some(loss.such_as(format!("`{}`", names.first()?)).times(names.len()).in_file(self.name()))
    }

    /// Whether the part of a link before `#` names this file.
    pub(crate) fn is_named_by(&self, reference: &str) -> bool {
        let decoded = percent_decode_str(reference).decode_utf8_lossy();
        let file_name = self.path.file_name().map(|name| name.to_string_lossy());
        reference.is_empty() || decoded.rsplit('/').next().map(Cow::from) == file_name
    }

    /// Gives `read` the name and the bytes of each document: of the file, of those in its archive, or of the city
    /// models in its folder.
    pub fn documents(
        &self,
        mut read: impl FnMut(&str, Kind, &mut dyn Read) -> Result<(), Error>,
    ) -> Result<(), Error> {
        for path in if self.path.is_dir() { city_files(&self.path) } else { vec![self.path.clone()] } {
            let file = File::open(&path).map_err(|error| Diagnostic::io("read", &path, &error))?;
            let name = path.display().to_string();
            let kind = kind_of_file(&path).unwrap_or(self.kind);
            let of_entry = |entry: Option<&str>, content: &mut (dyn Read + Send)| {
                Ok(read(&entry.map_or(name.clone(), |entry| format!("{name}/{entry}")), kind, content))
            };
            each_unzipped(file, of_entry)
                .map_err(|error| exchange::refusal(&error, &name))?
                .into_iter()
                .collect::<Result<(), _>>()?;
        }
        Ok(())
    }

    /// Gives `read` its XML, decoded.
    pub fn stream<T>(&self, read: impl FnOnce(&mut Stream) -> Result<T, Error>) -> Result<T, Error> {
        if self.kind == Kind::IfcXml {
            let refusal =
                Diagnostic::error(&codes::UNKNOWN_SCHEMA, "the file is ifcXML, and ifcXML is not read");
            return Err(refusal.in_file(self.name()).with_help("export the model as an .ifc file").into());
        }
        if self.kind == Kind::CityJson {
            let refusal = Diagnostic::error(
                &codes::UNKNOWN_SCHEMA,
                "the file is CityJSON, which has no instances of a schema",
            );
            return Err(refusal.in_file(self.name()).with_help("`tenon convert` makes IFC of it").into());
        }
        let file = File::open(&self.path).map_err(|error| Diagnostic::io("read", &self.path, &error))?;
        match unzipped(file, |content| Ok(read(&mut Stream::new(content)?))) {
            Ok(outcome) => outcome,
            Err(error) => Err(exchange::refusal(&error, &self.name())),
        }
    }
}

fn kind_of_file(path: &Path) -> Option<Kind> {
    each_unzipped(File::open(path).ok()?, |_, content| kind_of(content)).ok()?.first().copied()
}

/// The city models in a folder, by name.
fn city_files(folder: &Path) -> Vec<PathBuf> {
    let is_city = |path: &PathBuf| path.is_file() && kind_of_file(path).is_some_and(Kind::is_city);
    let mut files: Vec<_> =
        folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).filter(is_city).collect();
    files.sort();
    files
}

/// The text of a document in JSON, whichever encoding of Unicode it has.
pub fn json_text(content: &mut dyn Read) -> io::Result<String> {
    let mut text = String::new();
    encoding_rs_io::DecodeReaderBytesBuilder::new()
        .strip_bom(true)
        .utf8_passthru(true)
        .build(content)
        .read_to_string(&mut text)?;
    Ok(text)
}

fn kind_of(content: &mut dyn Read) -> io::Result<Kind> {
    // A web service wraps a city model in elements of its own.
    const ELEMENTS_LOOKED_AT: usize = 16;
    let mut start = Vec::new();
    content.take(256).read_to_end(&mut start)?;
    match start.iter().find(|byte| byte.is_ascii_graphic()) {
        Some(b'<') => {}
        // No other JSON is read, and the reader says if it is none.
        Some(b'{') => return Ok(Kind::CityJson),
        _ => return Ok(Kind::Exchange),
    }
    let mut stream = Stream::new(io::Cursor::new(start).chain(content))?;
    for index in 0..ELEMENTS_LOOKED_AT {
        // The reader of GML reports XML that is malformed.
        let Ok(Some(element)) = stream.next_start() else { break };
        let is_root_of_ifc_xml = matches!(element.name.as_str(), "ifcXML" | "iso_10303_28" | "uos");
        if index == 0 && (is_root_of_ifc_xml || stream.namespace().contains("/ifcXML/")) {
            return Ok(Kind::IfcXml);
        }
        if stream.namespace().starts_with(xml::CITYGML_STEM) {
            return Ok(Kind::CityGml);
        }
    }
    Ok(Kind::Gml)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn kind(bytes: &[u8]) -> Kind {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("misleading.ifc");
        std::fs::write(&path, bytes).unwrap();
        Input::new(path).kind()
    }

    #[test]
    fn the_content_tells_the_kind() {
        let city = r#"<wfs xmlns="urn:wfs"><m><Building xmlns="http://www.opengis.net/citygml/building/2.0"/></m></wfs>"#;
        let utf16: Vec<_> =
            "\u{FEFF}".encode_utf16().chain(city.encode_utf16()).flat_map(u16::to_le_bytes).collect();
        assert_eq!(kind(b"ISO-10303-21;"), Kind::Exchange);
        assert_eq!(kind(b""), Kind::Exchange);
        assert_eq!(kind(b"\xEF\xBB\xBF\n <a xmlns='urn:park'/>"), Kind::Gml);
        assert_eq!(kind(b"<a><b></a>"), Kind::Gml);
        assert_eq!(kind(city.as_bytes()), Kind::CityGml);
        assert_eq!(kind(b"<ex:iso_10303_28 xmlns:ex='urn:iso'/>"), Kind::IfcXml);
        assert_eq!(kind(&utf16), Kind::CityGml);
    }

    #[test]
    fn a_missing_file_fails_when_it_is_read() {
        let error = Input::new("no/such/file.gml").read_exchange(|_| None).unwrap_err();
        assert!(!error.blames_input());
    }
}
