//! What the user names as an input: a file, an archive, a folder or a pipe.

use std::{
    borrow::Cow,
    io::{self, Read},
    path::{Path, PathBuf},
    sync::Arc,
};

use percent_encoding::percent_decode_str;
use tenon_base::{
    Diagnostic, Error, Losses,
    diagnostic::codes::USAGE,
    text::Text,
    xml::{Fault, Reader},
};
use tenon_model::Model;
use tenon_step::{Dictionary, Header, Store};

use crate::{
    Instances, Kind, Neighbour, codes, exchange, geopackage, gml, json,
    kind::Look,
    members::{self, Member, Source},
    neighbours, records, second_encoding,
};

/// A file, an archive, a folder or a pipe to read. Each file in it is either read, or named in the account.
#[derive(Clone, Debug)]
pub struct Input {
    path: PathBuf,
    kind: Kind,
    contents: Result<Contents, Error>,
}

#[derive(Clone, Debug)]
struct Contents {
    /// A city has one or more documents, and any other input has one.
    read: Vec<Member>,
    unread: Vec<Member>,
}

impl Contents {
    fn of(path: &Path) -> Result<Self, Error> {
        if path.is_dir() {
            let contents = Self::of_city(members::of_folder(path)?)?;
            if contents.read.is_empty() {
                let message = format!("the folder {} holds no city model", path.display());
                let mut findings = members::account(contents.unread.iter()).warnings().to_vec();
                findings.push(
                    Diagnostic::error(&USAGE, message).with_help("name a file of any other format itself"),
                );
                return Err(Error::new(findings));
            }
            return Ok(contents);
        }
        let source = Source::new(path)?;
        let mut members = members::of_file(&source)?;
        let container = source.container()?;
        let is_exchange = |&position: &usize| {
            members[position]
                .look
                .as_ref()
                .is_ok_and(|look| look.likely_kind() == Kind::Exchange && *look != Look::Empty)
        };
        if !container.models().iter().any(is_exchange)
            && members.iter().any(|member| member.city_kind().is_some())
        {
            return Self::of_city(members);
        }
        let only = members.remove(container.only_model().map_err(|error| error.in_file(&source.name()))?);
        only.look.clone()?;
        Ok(Self { read: vec![only], unread: members })
    }

    /// A damaged archive may hold any number of tiles, so it is an error as a damaged tile is.
    fn of_city(mut members: Vec<Member>) -> Result<Self, Error> {
        let damage = members.iter().filter_map(Member::damage).flat_map(Error::diagnostics);
        Error::check(damage.cloned().collect())?;
        second_encoding::mark(&mut members);
        let is_read = |member: &Member| member.city_kind().is_some() && !member.is_second_encoding;
        let (read, unread) = members.into_iter().partition(is_read);
        Ok(Self { read, unread })
    }
}

impl Input {
    /// Looks at the start of each file. Whatever is wrong comes to light when the input is read.
    ///
    /// The path `-` is standard input, which like any pipe is read to its end at once.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        let contents = Contents::of(&path);
        let look = contents.as_ref().ok().and_then(|contents| contents.read[0].look.as_ref().ok());
        Self { kind: look.map_or(Kind::Exchange, |look| look.likely_kind()), path, contents }
    }

    /// Takes a document of GML that is in memory. Messages call it `name`.
    pub fn of_gml(name: impl Into<PathBuf>, bytes: Vec<u8>) -> Self {
        let path = name.into();
        let member = Member::whole(Source::in_memory(&path, bytes), Ok(Look::Model(Kind::Gml)));
        Self { kind: Kind::Gml, path, contents: Ok(Contents { read: vec![member], unread: Vec::new() }) }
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

    /// Fails if it cannot be opened, and so has no kind.
    pub fn check(&self) -> Result<(), Error> {
        self.contents().map(drop)
    }

    fn contents(&self) -> Result<&Contents, Error> {
        self.contents.as_ref().map_err(Error::clone)
    }

    /// The files on disk that are read, or that another one is read for.
    pub fn files(&self) -> impl Iterator<Item = PathBuf> {
        let read = self.contents.iter().flat_map(|contents| &contents.read);
        let unread = self.contents.iter().flat_map(|contents| &contents.unread);
        read.chain(unread.filter(|member| member.is_second_encoding)).map(|member| member.source.path.clone())
    }

    /// Takes out of the account what an earlier run has written into the folder, at or below `output`.
    #[must_use]
    pub fn without_output(mut self, output: &Path) -> Self {
        if let (Ok(contents), Ok(output), true) =
            (&mut self.contents, output.canonicalize(), self.path.is_dir())
        {
            let holds_input = self.path.canonicalize().is_ok_and(|input| input.starts_with(&output));
            let is_output = |path: &Path| path.canonicalize().is_ok_and(|path| path.starts_with(&output));
            contents
                .unread
                .retain(|member| holds_input || member.is_second_encoding || !is_output(&member.source.path));
        }
        self
    }

    /// Whether it has just one document to read.
    pub fn is_one_document(&self) -> bool {
        self.contents.as_ref().is_ok_and(|contents| contents.read.len() == 1)
    }

    fn only_document(&self) -> Result<&Member, Error> {
        match &self.contents()?.read[..] {
            [only] => Ok(only),
            all => {
                let message = format!("{} holds {} models, and not one", self.name(), all.len());
                Err(Diagnostic::error(&USAGE, message).into())
            }
        }
    }

    /// Reads it by `model`, whichever schema it names.
    pub fn read(&self, model: &Model) -> Result<Instances, Error> {
        match self.kind {
            Kind::Exchange => self.read_exchange(|_| Some(crate::dictionary(model))),
            _ => Ok(self.document(&gml::Plan::new(model)?)?.into_whole()),
        }
    }

    /// Reads GML, JSON or a GeoPackage by a plan.
    pub fn document(&self, plan: &gml::Plan) -> Result<gml::Document, Error> {
        let mut document = match self.kind {
            Kind::Json => json::read(&self.json()?, plan, &self.name())?,
            Kind::GeoPackage => self.with_file(|path| geopackage::read(path, plan, &self.name()))?,
            _ => return gml::read(self, plan, gml::Shapes::Kept),
        };
        document.instances.losses.merge(self.unread_files());
        Ok(document)
    }

    /// Gives what a file of records keeps of its document as a whole. It gives None for any other kind.
    pub(crate) fn header(&self) -> Result<Option<records::Header>, Error> {
        let header = match self.kind {
            Kind::Json => json::header(&self.json()?),
            Kind::GeoPackage => self.with_file(geopackage::header),
            _ => return Ok(None),
        };
        header.map(Some).map_err(|error| error.in_file(&self.name()))
    }

    fn content<T>(&self, read: impl FnOnce(&mut dyn Read) -> io::Result<T>) -> Result<T, Error> {
        let document = self.only_document()?;
        document
            .source
            .container()?
            .read(document.position, |content| read(content))
            .map_err(|error| error.in_file(&self.name()))
    }

    fn json(&self) -> Result<String, Error> {
        self.content(json_text)
    }

    /// Gives `read` the path of its content. What is packed, or comes through a pipe, is copied to a file for that.
    fn with_file<T>(&self, read: impl FnOnce(&Path) -> Result<T, Error>) -> Result<T, Error> {
        let mut start = [0; 6];
        let is_plain =
            self.path.is_file() && self.only_document()?.source.open()?.read_exact(&mut start).is_ok();
        if is_plain && start == *b"SQLite" {
            return read(&self.path);
        }
        let copy = self.content(|content| {
            let mut copy = tempfile::NamedTempFile::new()?;
            io::copy(content, &mut copy).map(|_| copy)
        })?;
        read(copy.path())
    }

    /// The header of ISO 10303-21, as far as it can be had without reading on.
    pub fn peek_header(&self) -> Option<Header> {
        Header::peek(self.only_document().ok()?.source.open().ok()?).ok()
    }

    /// Reads ISO 10303-21 by the dictionary that `choose` gives for the schema that it names.
    pub fn read_exchange(
        &self,
        choose: impl FnOnce(&str) -> Option<Arc<Dictionary>>,
    ) -> Result<Instances, Error> {
        let store = Store::read(self.only_document()?.source.open()?, choose);
        self.with_unread_files(exchange::instances(store, &self.name()))
    }

    /// As [`Input::read_exchange`], but it passes over instances with syntax errors, which are then among the warnings.
    pub fn salvage_exchange(
        &self,
        choose: impl FnOnce(&str) -> Option<Arc<Dictionary>>,
    ) -> Result<Instances, Error> {
        let store = Store::salvage(self.only_document()?.source.open()?, choose);
        self.with_unread_files(exchange::instances(store, &self.name()))
    }

    fn with_unread_files(&self, read: Result<Instances, Error>) -> Result<Instances, Error> {
        let mut instances = read?;
        instances.losses.merge(self.unread_files());
        Ok(instances)
    }

    /// The account of the files that an archive or a folder has beside those that are read.
    pub fn unread_files(&self) -> Losses {
        members::account(self.contents.iter().flat_map(|contents| &contents.unread))
    }

    /// Gives the id that a link names, if it leads into this file.
    pub(crate) fn local_target<'h>(&self, href: &'h str) -> Option<Cow<'h, str>> {
        let (file, id) = href.split_once('#')?;
        let own_name = || self.path.file_name().map(|name| name.to_string_lossy());
        let is_here = file.is_empty()
            || percent_decode_str(file).decode_utf8_lossy().rsplit('/').next().map(Cow::from) == own_name();
        is_here.then(|| percent_decode_str(id).decode_utf8_lossy())
    }

    /// Gives `read` the name, the kind and the bytes of each document.
    pub fn documents(
        &self,
        mut read: impl FnMut(&str, Kind, &mut dyn Read) -> Result<(), Error>,
    ) -> Result<(), Error> {
        for of_file in self.contents()?.read.chunk_by(|one, next| one.source.path == next.source.path) {
            let mut container = of_file[0].source.container()?;
            for member in of_file {
                // The one model of an archive goes by the name of that.
                let name = if of_file.len() == 1 { member.source.name() } else { member.name.clone() };
                let kind = member.look.clone()?.likely_kind();
                let outcome = container.read(member.position, |content| Ok(read(&name, kind, content)));
                outcome.map_err(|error| error.in_file(&name))??;
            }
        }
        Ok(())
    }

    /// Gives the folder of the document of this index, if that is a file on disk.
    pub fn folder_of(&self, document: usize) -> Option<PathBuf> {
        neighbours::folder_of(self.contents().ok()?.read.get(document)?)
    }

    /// Reads the files that paths in the document of this index lead to, within its archive or the input's folder.
    pub fn neighbours(&self, document: usize, paths: &[&str]) -> Result<Vec<Neighbour>, Error> {
        neighbours::read(&self.path, &self.contents()?.read[document], paths)
    }

    /// Gives `read` its XML, decoded.
    pub fn xml<T>(&self, read: impl FnOnce(&mut Reader) -> Result<T, Fault>) -> Result<T, Error> {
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
        let outcome = self.content(|content| Ok(read(&mut Reader::new(content)?)))?;
        outcome.map_err(|fault| fault.in_file(&self.name()).into())
    }
}

/// The text of a document in JSON, whichever encoding of Unicode it has.
pub fn json_text(content: &mut dyn Read) -> io::Result<String> {
    let mut reader = Text::new(content)?;
    let mut text = String::new();
    reader.read_to_string(&mut text)?;
    if reader.guess().is_some() || reader.is_malformed() {
        return Err(io::Error::new(io::ErrorKind::InvalidData, "it is not UTF-8, as JSON must be"));
    }
    Ok(text)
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
