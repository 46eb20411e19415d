//! The Rust types of an application schema, with files in GML, JSON and GeoPackage.

mod image;

use std::{
    fmt,
    ops::{Deref, DerefMut},
    path::Path,
    sync::OnceLock,
};

use rustc_hash::FxHashMap;
use tenon_base::{Diagnostic, Error, Losses, diagnostic::codes::USAGE, output::Staged};
use tenon_compiler::Loader;
use tenon_model::Model;
use tenon_step::{Id, Schema};

use crate::{
    Input, Kind, geopackage,
    gml::{Plan, Writer},
    json::{self, JsonEncoding},
    records::{Header, Notes, assemble},
};
use image::Remembered;

/// Declares a module with the types that `tenon_compiler::build` generated for an application schema.
///
/// It does what the macro of `tenon-step` does, and its `Dataset` is a [`Dataset`] of this crate.
#[macro_export]
macro_rules! include_schema {
    ($(#[$attribute:meta])* $visibility:vis mod $name:ident) => {
        $(#[$attribute])*
        #[allow(dead_code)]
        $visibility mod $name {
            mod types {
                include!(concat!(env!("OUT_DIR"), "/rust/", stringify!($name), ".rs"));
            }
            pub use types::*;

            /// The instances of one file of this schema.
            pub type Dataset = $crate::Dataset<Schema>;

            impl $crate::Modelled for Schema {
                fn model() -> &'static $crate::EmbeddedModel {
                    static MODEL: $crate::EmbeddedModel =
                        $crate::EmbeddedModel::new(include_str!(concat!(env!("OUT_DIR"), "/xmi/", stringify!($name), ".xmi")));
                    &MODEL
                }
            }
        }
    };
}

/// A schema whose model is part of the program. [`include_schema!`] implements it.
pub trait Modelled: Schema {
    #[doc(hidden)]
    fn model() -> &'static EmbeddedModel;
}

/// The XMI of a model, which is loaded when it is first needed.
#[doc(hidden)]
#[derive(Debug)]
pub struct EmbeddedModel {
    xmi: &'static str,
    loaded: OnceLock<Result<Model, Error>>,
}

impl EmbeddedModel {
    pub const fn new(xmi: &'static str) -> Self {
        Self { xmi, loaded: OnceLock::new() }
    }

    fn plan(&self) -> Result<Plan<'_>, Error> {
        let load = || Loader::new().text("model.xmi", self.xmi).load().map(|loaded| loaded.model);
        Plan::new(self.loaded.get_or_init(load).as_ref().map_err(Error::clone)?)
    }
}

/// The instances of one file of an application schema. It has all the methods of a [`tenon_step::Dataset`].
///
/// It remembers what the types have no field for, such as `gml:name` and the ids of geometries, and saves that too.
pub struct Dataset<S> {
    typed: tenon_step::Dataset<S>,
    header: Header,
    /// What is remembered of each instance that stood on its own in the file.
    remembered: FxHashMap<Id, Remembered>,
    losses: Losses,
}

impl<S: Modelled> Dataset<S> {
    /// Makes an empty dataset.
    pub fn new() -> Self {
        let header = Header::new(S::dictionary().schema());
        Self {
            typed: tenon_step::Dataset::new(),
            header,
            remembered: FxHashMap::default(),
            losses: Losses::new(),
        }
    }

    /// Reads GML, JSON or a GeoPackage. It fails if the file has something that it could not save again.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let (input, plan) = (Input::new(path.as_ref()), S::model().plan()?);
        input.check()?;
        if input.kind() == Kind::Exchange {
            return Err(Diagnostic::error(&USAGE, "the file is no GML, JSON or GeoPackage")
                .in_file(input.name())
                .into());
        }
        let instances = input.document(&plan)?.into_whole();
        instances.losses.deny()?;
        let image = image::of(&plan, &instances.store, S::dictionary())?;
        Ok(Self {
            typed: tenon_step::Dataset::bind(image.store),
            header: image.header,
            remembered: image.remembered,
            losses: instances.losses,
        })
    }

    /// The warnings of reading, and what was guessed or left out.
    pub fn losses(&self) -> &Losses {
        &self.losses
    }

    /// The `gml:id` that an instance had in its file.
    pub fn gml_id(&self, instance: impl Into<Id>) -> Option<&str> {
        Some(&self.remembered.get(&instance.into())?.id)
    }

    /// Writes the format that the name implies: `.gml` or `.xml`, `.gpkg`, `.json`, `.jsonfg` or `.geojson`.
    ///
    /// The file is replaced only once it is complete, and not at all if something would be lost.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, plan) = (path.as_ref(), S::model().plan()?);
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let encoding = match extension.as_str() {
            "gml" | "xml" | "gpkg" => None,
            "json" => Some(JsonEncoding::Plain),
            "jsonfg" => Some(JsonEncoding::JsonFg),
            "geojson" => Some(JsonEncoding::GeoJson),
            _ => {
                let error =
                    Diagnostic::error(&USAGE, format!("the name {} implies no format", path.display()));
                return Err(error.with_help("end it in .gml, .gpkg, .json, .jsonfg or .geojson").into());
            }
        };
        geopackage::refuse_open(path)?;
        let mut notes = Notes::default();
        let records = image::records(&plan, self.typed.store(), &self.remembered, &mut notes)?;
        let mut instances =
            assemble(&plan, self.header.clone(), records, notes, &path.display().to_string())?.into_whole();
        let (store, silent) = (&instances.store, &|_, _| {});
        let mut staged = Staged::new([]);
        let losses = staged.add(path, |out| match encoding {
            Some(encoding) => json::write(&plan, store, encoding, out, silent).map(|account| account.losses),
            None if extension == "gpkg" => {
                geopackage::write(&plan, store, out, silent).map(|account| account.losses)
            }
            None => Writer::new(&plan, store).write(out, silent),
        })?;
        instances.losses.merge(losses);
        instances.losses.deny()?;
        staged.commit()
    }
}

impl<S: Modelled> Default for Dataset<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S> Deref for Dataset<S> {
    type Target = tenon_step::Dataset<S>;

    fn deref(&self) -> &Self::Target {
        &self.typed
    }
}

impl<S> DerefMut for Dataset<S> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.typed
    }
}

impl<S> fmt::Debug for Dataset<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.typed.fmt(f)
    }
}
