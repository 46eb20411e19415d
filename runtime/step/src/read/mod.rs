//! Reads ISO 10303-21.
//!
//! The input is cut into blocks, which are parsed in parallel and without a schema. They are
//! then joined in order, and only then are the instances compared with the dictionary.

mod assemble;
mod blocks;
mod builder;
mod conform;
mod numbers;
mod parser;
mod statements;
mod strings;

use std::{
    fs::File,
    io::{self, Read, Seek},
    path::Path,
    sync::Arc,
};

use tenon_base::{
    container::{Container, Content},
    text::Text,
};

use crate::{Dictionary, Error, Finding, FindingKind, Header, HeaderEntity, Store};
use assemble::{Assembly, Faults};
pub use builder::{Builder, Draft, Target};

impl Store {
    /// Reads a file, which may be in zip or gzip.
    ///
    /// `choose` is given the name of the file's schema, and answers with the dictionary to use.
    /// Illegal forms that have only one meaning are read, and listed in [`Store::warnings`].
    pub fn open(
        path: impl AsRef<Path>,
        choose: impl FnOnce(&str) -> Option<Arc<Dictionary>>,
    ) -> Result<Self, Error> {
        Self::read(file(path.as_ref())?, choose)
    }

    /// As [`Store::read`], but a file that is whole gives its instances although some have syntax errors.
    /// Those are then missing, and the errors are among [`Store::warnings`].
    #[doc(hidden)]
    pub fn salvage(
        source: impl Read + Seek + Send,
        choose: impl FnOnce(&str) -> Option<Arc<Dictionary>>,
    ) -> Result<Self, Error> {
        assembled(source)?.finish(choose, Faults::PassedOver)
    }

    /// Reads the content of a file, as [`Store::open`] does.
    pub fn read(
        source: impl Read + Seek + Send,
        choose: impl FnOnce(&str) -> Option<Arc<Dictionary>>,
    ) -> Result<Self, Error> {
        assembled(source)?.finish(choose, Faults::Refused)
    }
}

fn file(path: &Path) -> Result<File, Finding> {
    File::open(path)
        .map_err(|error| Finding::new(FindingKind::Io, format!("cannot read {}: {error}", path.display())))
}

/// Calls `read` with the text of the one model in `source`.
fn with_text<T>(
    source: impl Read + Seek + Send,
    read: impl FnOnce(&mut Text<Content>) -> io::Result<T>,
) -> Result<T, Error> {
    let mut container = Container::open(source)?;
    Ok(container.read(container.only_model()?, |content| read(&mut Text::new(content)?))?)
}

fn assembled(source: impl Read + Seek + Send) -> Result<Assembly, Error> {
    let mut assembly = Assembly::default();
    with_text(source, |text| {
        if let Some(encoding) = text.marked() {
            let message = if encoding == "UTF-8" {
                "the file starts with a byte order mark"
            } else {
                "the file is in UTF-16"
            };
            assembly.tally.push(Finding::new(FindingKind::FileEncoding, message).on_line(1));
        }
        blocks::parse(text, |block| assembly.add(block))?;
        if let Some(guess) = text.guess() {
            assembly.tally.blame_code_page(guess.code_page);
        }
        if text.is_malformed() {
            let message = "the file has bytes that mean nothing in its encoding, and U+FFFD stands for each";
            assembly.tally.push(Finding::new(FindingKind::RawText, message));
        }
        Ok(())
    })?;
    Ok(assembly)
}

impl Header {
    /// The header of a file, as far as its first few kilobytes hold it. Nothing is checked.
    pub fn peek(source: impl Read + Seek + Send) -> Result<Self, Error> {
        let mut start = Vec::new();
        with_text(source, |text| text.take(1 << 13).read_to_end(&mut start).map(drop))?;
        let marks = statements::parse(&start, statements::Ending::Block).marks;
        let mut entities = Vec::new();
        for mark in marks.into_iter().take_while(|mark| mark.keyword != "ENDSEC") {
            // The statements without values are those that start the file and the section.
            if let Some(values) = mark.parameters {
                entities.push(HeaderEntity::new(&mark.keyword, values));
            }
        }
        Ok(Self { entities })
    }
}
