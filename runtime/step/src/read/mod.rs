//! Reads ISO 10303-21.
//!
//! The input is cut into blocks, which are parsed in parallel and without a schema. They are
//! then joined in order, and only then are the instances compared with the dictionary.

mod assemble;
mod blocks;
mod conform;
pub(crate) mod container;
mod input;
mod numbers;
mod parser;
mod statements;
mod strings;

use std::{
    fs::File,
    io::{Read, Seek},
    path::Path,
    sync::Arc,
};

use assemble::{Assembly, Faults};

use crate::{Dictionary, Error, Finding, FindingKind, Header, HeaderEntity, Store};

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

fn assembled(source: impl Read + Seek + Send) -> Result<Assembly, Error> {
    let mut assembly = Assembly::default();
    input::with_text(source, |text, warning| {
        if let Some(warning) = warning {
            assembly.tally.push(warning);
        }
        blocks::parse(text, |block| assembly.add(block))
    })?;
    Ok(assembly)
}

impl Header {
    /// The header of a file, as far as its first few kilobytes hold it. Nothing is checked.
    pub fn peek(source: impl Read + Seek + Send) -> Result<Self, Error> {
        let mut start = Vec::new();
        input::with_text(source, |text, _| text.take(1 << 13).read_to_end(&mut start).map(drop))?;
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
