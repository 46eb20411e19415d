//! From one city model to another, without IFC in between.

use std::path::Path;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use tenon_base::{
    Error,
    diagnostic::{Fate, Loss},
    output::is_same_file,
};
use tenon_city::{City, Layout, Purpose};
use tenon_formats::{Input, Neighbour};

use super::{CityGmlVersion, reading_options};
use crate::{
    Format, Summary,
    options::Options,
    output::{FolderFormat, Output},
};

const IMAGES: FolderFormat = FolderFormat { owner: "textures", mark: None };

/// Only a file with one of these extensions is copied, so that a model cannot name a private file as its texture.
const IMAGE_EXTENSIONS: [&str; 9] = ["bmp", "dds", "gif", "jpeg", "jpg", "png", "tif", "tiff", "webp"];

pub(crate) struct CityCopier {
    reading: tenon_city::Options,
    /// None for CityJSON.
    version: Option<CityGmlVersion>,
}

impl CityCopier {
    /// Takes the options that it understands, if `format` is one of city models.
    pub fn new(options: &Options, format: Format) -> Option<Self> {
        let version = match format {
            Format::CityGml => Some(options.citygml_version.take().unwrap_or_default()),
            Format::CityJson => None,
            _ => return None,
        };
        let mut reading = reading_options(options, Purpose::Copy);
        reading.filter.levels = options.lods.take().unwrap_or_default();
        Some(Self { reading, version })
    }

    pub fn convert(&self, inputs: &[Input], output: &mut Output) -> Result<Summary, Error> {
        let mut city = City::read(inputs, &self.reading)?;
        copy_images(&mut city, inputs, output)?;
        let count = city.objects().filter(|&id| !city[id].is_boundary).count();
        let placement = city.map.crs.map(|crs| format!("in {}{}", crs.without_added_heights(), city.map));
        let layout = layout_of(output.path);
        let losses = output.add(output.path, |out| match self.version {
            Some(version) => city.write_gml(version, out),
            None => city.write_json(layout, out),
        })?;
        let schema = self
            .version
            .map_or_else(|| "CityJSON 2.0".into(), |version| format!("CityGML {}", version.number()));
        Ok(Summary {
            schema,
            count,
            unit: "city object",
            placement,
            losses,
            shape_faults: Vec::new(),
            removed: Vec::new(),
        })
    }
}

/// Gives the layout that the name of a file of CityJSON implies.
pub(super) fn layout_of(path: &Path) -> Layout {
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("jsonl")) {
        Layout::Sequence
    } else {
        Layout::Whole
    }
}

/// Puts the images of the textures that are in use into a folder beside the output, unless their paths still hold.
fn copy_images(city: &mut City, inputs: &[Input], output: &mut Output) -> Result<(), Error> {
    // By document and by image, the textures that have it.
    let mut images = IndexMap::<_, IndexMap<_, Vec<_>>>::new();
    for index in city.textures_in_use() {
        let texture = &city.textures[index];
        if !texture.image.contains("://") && !texture.image.starts_with("data:") {
            images.entry(texture.document).or_default().entry(texture.image.clone()).or_default().push(index);
        }
    }
    let stem = output.path.file_name().unwrap_or_default().to_string_lossy();
    let folder =
        format!("{}-textures", tenon_model::names::file_stem(stem.split('.').next().unwrap_or_default()));
    let (mut files, mut taken) = (Vec::new(), FxHashSet::default());
    for (document, images) in images {
        let (input, index, name) = {
            let document = &city.documents[document];
            (&inputs[document.input], document.index, document.name.clone())
        };
        let beside_output = output.path.with_file_name(".");
        if input.folder_of(index).is_some_and(|own| output.is_stream() || is_same_file(&own, &beside_output))
        {
            continue;
        }
        let is_image = |path: &&str| {
            IMAGE_EXTENSIONS
                .iter()
                .any(|known| Path::new(path).extension().is_some_and(|own| own.eq_ignore_ascii_case(known)))
        };
        let paths: Vec<_> =
            images.keys().map(String::as_str).filter(|path| is_image(path) && !output.is_stream()).collect();
        let mut found: IndexMap<_, _> = paths.iter().copied().zip(input.neighbours(index, &paths)?).collect();
        for (path, textures) in &images {
            let loss = match found.swap_remove(path.as_str()) {
                Some(Neighbour::Found(bytes)) => {
                    let file = unused_name(path, &mut taken);
                    textures
                        .iter()
                        .for_each(|&texture| city.textures[texture].image = format!("{folder}/{file}"));
                    files.push((file, bytes));
                    continue;
                }
                Some(Neighbour::Absent) => {
                    Loss::new(Fate::LeftOut, "texture image", "the input lacks it too, so its path stays")
                }
                Some(Neighbour::Outside) | None => Loss::new(
                    Fate::Lost,
                    "texture image",
                    "only images within the folder or the archive of the input are copied",
                ),
            };
            city.losses.add(loss.such_as(format!("`{path:.80}`")).in_file(&name));
        }
    }
    if files.is_empty() {
        return Ok(());
    }
    let path = output.path.with_file_name(folder);
    output.fill_folder(&path, &IMAGES, files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())))
}

/// Gives the name of an image in the output's folder. Some file systems take no heed of letter case.
fn unused_name(path: &str, taken: &mut FxHashSet<String>) -> String {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    let stem = tenon_model::names::file_stem(stem);
    let numbered = (taken.len()..).map(|number| format!("{stem}-{number}.{extension}"));
    let mut choices = std::iter::once(format!("{stem}.{extension}")).chain(numbered);
    choices.find(|choice| taken.insert(choice.to_lowercase())).expect("the numbers do not end")
}
