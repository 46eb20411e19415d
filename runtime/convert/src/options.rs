//! The options of one conversion. The reader and the writer take what they understand, and the rest is a misuse.

use std::{cell::RefCell, path::PathBuf};

use tenon_base::{Diagnostic, Error, diagnostic::codes::USAGE};
use tenon_geometry::{AxisOrder, Crs};
use tenon_model::Model;
use tenon_scene::Overrides;

use crate::{CityGmlVersion, Format};

/// The flags that were given, and that nothing has taken yet.
#[derive(Default)]
pub(crate) struct Untaken(RefCell<Vec<&'static str>>);

impl Untaken {
    pub fn setting<T>(&self, flag: &'static str, value: Option<T>) -> Setting<'_, T> {
        if value.is_some() {
            self.0.borrow_mut().push(flag);
        }
        Setting { flag, value, untaken: self }
    }

    pub fn switch(&self, flag: &'static str, is_on: bool) -> Setting<'_, ()> {
        self.setting(flag, is_on.then_some(()))
    }

    pub fn list<T: Clone>(&self, flag: &'static str, values: &[T]) -> Setting<'_, Vec<T>> {
        self.setting(flag, (!values.is_empty()).then(|| values.to_vec()))
    }

    /// Fails if a flag was given that means nothing for this input and `format`.
    pub fn refuse(&self, format: Format) -> Result<(), Error> {
        let misuse = |flag: &&str| {
            let message = format!("{flag} does not apply when this input is converted to {}", format.name());
            let error = Diagnostic::error(&USAGE, message);
            // Both end in `.gml`, so the name of the output does not tell them apart.
            let is_for_city = format == Format::Gml && ["--lod", "--citygml-version"].contains(flag);
            if is_for_city { error.with_help("for CityGML, add --to citygml") } else { error }
        };
        Error::check(self.0.borrow().iter().map(misuse).collect()).map(drop)
    }
}

/// One option.
pub(crate) struct Setting<'a, T> {
    flag: &'static str,
    value: Option<T>,
    untaken: &'a Untaken,
}

impl<T: Clone> Setting<'_, T> {
    /// Its value, if it was given. The reader and the writer may both take it.
    pub fn take(&self) -> Option<T> {
        self.untaken.0.borrow_mut().retain(|&flag| flag != self.flag);
        self.value.clone()
    }
}

pub(crate) struct Options<'a> {
    /// It applies to every input.
    pub schema: Option<&'a Model>,
    pub products_only: Setting<'a, ()>,
    pub solids: Setting<'a, ()>,
    pub tile_properties: Setting<'a, Vec<String>>,
    pub crs: Setting<'a, Crs>,
    pub axis_order: Setting<'a, AxisOrder>,
    pub origin: Setting<'a, [f64; 3]>,
    pub citygml_version: Setting<'a, CityGmlVersion>,
    pub lods: Setting<'a, Vec<u8>>,
    pub data: Setting<'a, PathBuf>,
    pub bbox: Setting<'a, [f64; 4]>,
    pub types: Setting<'a, Vec<String>>,
    pub ids: Setting<'a, Vec<String>>,
    pub excluded: Setting<'a, Vec<String>>,
}

impl Options<'_> {
    pub fn take_overrides(&self) -> Overrides {
        Overrides::new(self.crs.take(), self.origin.take())
    }
}
