//! From one city model to another, without IFC in between.

use tenon_base::{Error, output::is_same_file};
use tenon_city::Purpose;
use tenon_formats::Input;

use super::{
    CityInput,
    encoding::Encoding,
    images::{self, Handling},
    reading_options,
};
use crate::{Format, Summary, options::Options, output::Output};

pub(crate) struct CityCopier {
    reading: tenon_city::Options,
    encoding: Encoding,
}

impl CityCopier {
    /// Takes the options that it understands, if `format` is one of city models.
    pub fn new(options: &Options, format: Format) -> Option<Self> {
        let encoding = Encoding::take(options, format)?;
        let mut reading = reading_options(options, Purpose::Copy);
        reading.filter.levels = options.lods.take().unwrap_or_default();
        Some(Self { reading, encoding })
    }

    pub fn convert(&self, input: CityInput, output: &mut Output) -> Result<Summary, Error> {
        let mut city = input.read(&self.reading)?;
        match input {
            CityInput::Files(inputs) => {
                let found =
                    images::find(&mut city, inputs, |input, document| handling(input, document, output))?;
                images::place(&mut city, &found, output)?;
            }
            CityInput::Stored(stored) => images::place(&mut city, &stored.images, output)?,
        }
        let count = city.objects().filter(|&id| !city[id].is_boundary).count();
        let placement = city.map.crs.map(|crs| format!("in {}{}", crs.without_added_heights(), city.map));
        Ok(Summary {
            schema: self.encoding.name(),
            count,
            unit: "city object",
            placement,
            losses: self.encoding.write(city, output)?,
            shape_faults: Vec::new(),
            removed: Vec::new(),
        })
    }
}

fn handling(input: &Input, document: usize, output: &Output) -> Handling {
    let is_beside = |folder: std::path::PathBuf| {
        output.is_stream() || is_same_file(&folder, &output.path.with_file_name("."))
    };
    if input.folder_of(document).is_some_and(is_beside) { Handling::LeftInPlace } else { Handling::Copied }
}
