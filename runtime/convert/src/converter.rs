//! What to convert, and to what.

use std::path::{Path, PathBuf};

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{
        Fate, Loss,
        codes::{LOSSES, NOT_WRITTEN, USAGE},
    },
};
use tenon_compiler::Loader;
use tenon_formats::{Input, Instances, Kind, geopackage, gml};
use tenon_geometry::Crs;
use tenon_model::Model;
use tenon_scene::{Overrides, Scene};

use crate::{
    CityGml, Format, Summary,
    citygml::{
        CityInput, StoredCity,
        copy::CityCopier,
        to_ifc::{CityReader, Converted, Use},
    },
    data::DataWriter,
    format::Writer,
    open::{self, is_city},
    options::{Options, Untaken},
    output::Output,
};

/// A part of a conversion that may take long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Making the shapes of products.
    Meshing,
    /// Writing the output.
    Writing,
}

pub(crate) type Progress<'a> = &'a dyn Fn(Stage, usize, usize);

/// Says how to convert, and converts.
#[derive(Clone, Default)]
pub struct Converter<'a> {
    format: Option<Format>,
    schema: Option<&'a Model>,
    search: Loader,
    is_products_only: bool,
    has_solids: bool,
    tile_properties: Vec<String>,
    overrides: Overrides,
    city: CityGml,
    allows_losses: bool,
    /// The files that the caller has read, such as those of the schema.
    spared: Vec<PathBuf>,
    progress: Option<Progress<'a>>,
}

impl<'a> Converter<'a> {
    /// A converter for the built-in IFC schemas, to the format that the output's name implies.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the format of the output.
    #[must_use]
    pub fn to(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Reads the input by this model, whichever schema it names. If it is a version of IFC, a city model is converted to it.
    #[must_use]
    pub fn schema(self, model: &'a Model) -> Self {
        Self { schema: Some(model), ..self }
    }

    /// Looks for the XSD that a document names where this loader would: in its catalogues and its cache.
    ///
    /// Without it, only the files beside the document are found.
    #[must_use]
    pub fn schema_search(self, loader: Loader) -> Self {
        Self { search: loader, ..self }
    }

    /// Writes GML as simple features for a GIS, with an XSD beside it. That does not convert back.
    #[must_use]
    pub fn products_only(self, yes: bool) -> Self {
        Self { is_products_only: yes, ..self }
    }

    /// Writes closed bodies as `gml:Solid`, which GDAL 3.6 cannot read, and not as their boundaries.
    #[must_use]
    pub fn solids(self, yes: bool) -> Self {
        Self { has_solids: yes, ..self }
    }

    /// Gives the features of 3D Tiles these properties, each named as `Set.Name` or as `Name`.
    #[must_use]
    pub fn tile_properties(self, names: Vec<String>) -> Self {
        Self { tile_properties: names, ..self }
    }

    /// Writes geometry in this system. A file that names none is taken to be in it already.
    #[must_use]
    pub fn crs(mut self, crs: Crs) -> Self {
        self.overrides.crs = Some(crs);
        self
    }

    /// Puts the project's origin at this easting or longitude, northing or latitude, and height.
    #[must_use]
    pub fn origin(mut self, origin: [f64; 3]) -> Self {
        self.overrides.origin = Some(origin);
        self
    }

    /// Says how to read or write CityGML.
    #[must_use]
    pub fn citygml(self, city: CityGml) -> Self {
        Self { city, ..self }
    }

    /// Whether to fail, and write nothing, if input is lost that the format could hold. That is the default.
    ///
    /// Without that, [`Summary::losses`] tells whether the output is whole.
    #[must_use]
    pub fn deny_losses(self, yes: bool) -> Self {
        Self { allows_losses: !yes, ..self }
    }

    /// Refuses to write over these files, as it does for its own inputs.
    #[must_use]
    pub fn sparing(mut self, files: impl IntoIterator<Item = PathBuf>) -> Self {
        self.spared.extend(files);
        self
    }

    /// Tells `report` how many steps of how many are done in a stage.
    #[must_use]
    pub fn progress(self, report: &'a dyn Fn(Stage, usize, usize)) -> Self {
        Self { progress: Some(report), ..self }
    }

    /// Converts one file. The output appears only once it is complete.
    pub fn convert(&self, input: &Path, output: &Path) -> Result<Summary, Error> {
        self.convert_together(&[input], output)
    }

    /// Converts several files as one: city models as one city, or IFC files as one project in a city model.
    pub fn convert_together(&self, inputs: &[impl AsRef<Path>], output: &Path) -> Result<Summary, Error> {
        let inputs: Vec<_> =
            inputs.iter().map(|input| Input::new(input.as_ref()).without_output(output)).collect();
        inputs.iter().try_for_each(Input::check)?;
        let is_to_document =
            self.format_of(output).is_ok_and(Format::follows_model) && !self.is_products_only;
        let named = match (self.schema, &inputs[..]) {
            (None, [input]) if input.kind() == Kind::Gml || input.kind().has_records() => {
                open::named_model(input, &self.search)?
            }
            (None, [input]) if input.kind() == Kind::CityGml && is_to_document => {
                open::named_extension(input, &self.search)
            }
            _ => None,
        };
        match named {
            Some(loaded) => Converter { schema: Some(&loaded.model), ..self.clone() }
                .sparing(loaded.files)
                .convert_inputs(&inputs, output),
            None => self.convert_inputs(&inputs, output),
        }
    }

    fn convert_inputs(&self, inputs: &[Input], output: &Path) -> Result<Summary, Error> {
        let cities = inputs.iter().filter(|input| is_city(input, self.schema)).count();
        if inputs.is_empty() || (cities > 0 && cities < inputs.len()) {
            return Err(Diagnostic::error(&USAGE, "the inputs must be all IFC or all city models").into());
        }
        let format = self.format_of(output)?;
        let untaken = Untaken::default();
        let options = self.options(&untaken);
        if let (false, [input]) = (self.is_products_only, inputs)
            && let Some(writer) = DataWriter::new(&options, format, Some(input.kind()))
        {
            untaken.refuse(format)?;
            let mut output = self.output(output, input.files())?;
            return self.commit(writer.convert(input, &mut output)?, output);
        }
        if inputs.len() > 1 && self.schema.is_some_and(|model| !tenon_scene::is_ifc(model)) {
            return Err(
                Diagnostic::error(&USAGE, "the data of this model converts one file at a time").into()
            );
        }
        let files = inputs.iter().flat_map(Input::files).collect();
        if cities > 0 {
            return self.convert_city(CityInput::Files(inputs), files, output);
        }
        let writer = format.writer(&options)?;
        untaken.refuse(format)?;
        let output = self.output(output, files)?;
        let open = |input| Ok(Scene::open(input, self.schema)?.with_overrides(writer.overrides()));
        let scenes: Vec<_> = inputs.iter().map(open).collect::<Result<_, Error>>()?;
        self.run(format, &*writer, &Vec::from_iter(&scenes), output)
    }

    /// Writes a city model that has been kept, such as one of a database.
    pub fn write_city(&self, city: &StoredCity, output: &Path) -> Result<Summary, Error> {
        self.convert_city(CityInput::Stored(city), Vec::new(), output)
    }

    /// `files` are those that the city is read from.
    fn convert_city(&self, input: CityInput, files: Vec<PathBuf>, output: &Path) -> Result<Summary, Error> {
        let format = self.format_of(output)?;
        let untaken = Untaken::default();
        let options = self.options(&untaken);
        if let Some(copier) = CityCopier::new(&options, format) {
            untaken.refuse(format)?;
            let mut output = self.output(output, files)?;
            return self.commit(copier.convert(input, &mut output)?, output);
        }
        let (writer, reader) = (format.writer(&options)?, CityReader::new(&options)?);
        untaken.refuse(format)?;
        let output = self.output(output, files)?;
        let Converted { scene, placement } = reader.read(input, writer.use_of_city())?;
        let summary = self.run(format, &*writer, &[&scene.with_overrides(writer.overrides())], output)?;
        Ok(Summary { placement: summary.placement.or(placement), ..summary })
    }

    /// Writes a scene that has been read. It keeps its place on the map, unless the converter was given one.
    pub fn write(&self, scene: Scene, output: &Path) -> Result<Summary, Error> {
        let format = self.format_of(output)?;
        let untaken = Untaken::default();
        let writer = format.writer(&self.options(&untaken))?;
        untaken.refuse(format)?;
        if scene.is_city() && writer.use_of_city() == Use::Ifc {
            let message =
                format!("a city model that was read to be shown cannot be written as {}", format.name());
            return Err(Diagnostic::error(&USAGE, message).into());
        }
        let overrides =
            if self.overrides == Overrides::default() { scene.overrides() } else { writer.overrides() };
        self.run(format, &*writer, &[&scene.with_overrides(overrides)], self.output(output, [])?)
    }

    /// Writes the instances of a model other than IFC, such as those of a database.
    pub fn write_data(&self, model: &Model, instances: Instances, output: &Path) -> Result<Summary, Error> {
        let converter = Converter { schema: Some(model), ..self.clone() };
        let format = converter.format_of(output)?;
        let untaken = Untaken::default();
        if let Some(writer) = DataWriter::new(&converter.options(&untaken), format, None) {
            untaken.refuse(format)?;
            let mut output = converter.output(output, [])?;
            return converter.commit(writer.write(instances, &mut output)?, output);
        }
        let instances = match instances.store.frame() {
            Some(_) => gml::narrow(&instances, &gml::Plan::new(model)?, &mut |_| None)?,
            None => instances,
        };
        converter.write(Scene::new(instances), output)
    }

    fn output<'o>(
        &'o self,
        path: &'o Path,
        inputs: impl IntoIterator<Item = PathBuf>,
    ) -> Result<Output<'o>, Error> {
        geopackage::refuse_open(path)?;
        let spared = inputs.into_iter().chain(self.spared.iter().cloned()).collect();
        Output::new(path, spared, self.progress.unwrap_or(&|_, _, _| {}))
    }

    fn format_of(&self, output: &Path) -> Result<Format, Error> {
        let is_plain = self.schema.is_some_and(|model| !tenon_scene::is_ifc(model))
            && output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
        self.format.or(if is_plain { Some(Format::Json) } else { Format::of(output) }).ok_or_else(|| {
            let message = format!("the name {} implies no format", output.display());
            Diagnostic::error(&USAGE, message).with_help("name one with --to").into()
        })
    }

    fn options<'o>(&'o self, untaken: &'o Untaken) -> Options<'o> {
        Options {
            schema: self.schema,
            products_only: untaken.switch("--products-only", self.is_products_only),
            solids: untaken.switch("--solids", self.has_solids),
            tile_properties: untaken.list("--properties", &self.tile_properties),
            crs: untaken.setting("--crs", self.overrides.crs),
            axis_order: untaken.setting("--axis-order", self.city.axis_order),
            origin: untaken.setting("--origin", self.overrides.origin),
            citygml_version: untaken.setting("--citygml-version", self.city.version),
            lods: untaken.list("--lod", &self.city.lods),
            data: untaken.setting("--data", self.city.data.clone()),
            bbox: untaken.setting("--bbox", self.city.bbox),
            types: untaken.list("--type", &self.city.types),
            ids: untaken.list("--id", &self.city.ids),
            excluded: untaken.list("--exclude", &self.city.excluded),
        }
    }

    fn run(
        &self,
        format: Format,
        writer: &dyn Writer,
        scenes: &[&Scene],
        mut output: Output,
    ) -> Result<Summary, Error> {
        let scene = scenes[0];
        if scene.is_from_city_model() && matches!(format, Format::CityGml | Format::CityJson) {
            scene.warn(rebuilt_from_ifc());
        }
        let mut written = if scenes.len() == 1 {
            writer.write(scene, &mut output)?
        } else {
            writer.write_together(scenes, &mut output)?
        };
        for other in &scenes[1..] {
            written.losses.merge(other.losses());
        }
        let mut summary =
            Summary { count: written.count, unit: written.unit, ..Summary::of(scene, written.losses) };
        summary.shape_faults.extend(scenes[1..].iter().flat_map(|other| other.shape_faults()));
        summary.placement = written.placement.or(summary.placement);
        self.commit(summary, output)
    }

    fn commit(&self, mut summary: Summary, output: Output) -> Result<Summary, Error> {
        if !self.allows_losses {
            summary.losses.refuse(Diagnostic::error(&LOSSES, "input was lost, so nothing is written"))?;
        }
        summary.removed = output.commit()?;
        Ok(summary)
    }
}

/// A scene has only the IFC that was made of a city model, as when a database has it in the tables of IFC.
fn rebuilt_from_ifc() -> Diagnostic {
    let message = "the city model is converted to IFC, and its buildings are made anew from that";
    let reason =
        "its objects have the levels of --lod and not their own, and each part of a building is a building";
    Diagnostic::warning(&NOT_WRITTEN, message)
        .with_help("to keep all of it, convert the city model itself")
        .with_loss(Loss::new(Fate::Lost, "structure of a city model", reason))
}
