//! The images of textures, which go along with a city model.

use std::path::Path;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{
    Error,
    diagnostic::{Fate, Loss},
};
use tenon_city::City;
use tenon_formats::{Input, Neighbour};

use crate::output::{FolderFormat, Output};

const IMAGES: FolderFormat = FolderFormat { owner: "textures", mark: None };

/// Only a file with one of these extensions is copied, so that a model cannot name a private file as its texture.
const IMAGE_EXTENSIONS: [&str; 9] = ["bmp", "dds", "gif", "jpeg", "jpg", "png", "tif", "tiff", "webp"];

/// The file that a texture names.
#[derive(Clone)]
pub struct Image {
    /// The index of the document that names it.
    pub document: usize,
    /// Its path in that document.
    pub path: String,
    /// Its bytes.
    pub content: Vec<u8>,
}

/// What becomes of the images of a document.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Handling {
    Copied,
    /// Their paths still hold.
    LeftInPlace,
}

/// Reads the images of the textures that are in use, and counts those that cannot be had.
///
/// `handling` is told the input of a document, and its index in that.
pub(super) fn find(
    city: &mut City,
    inputs: &[Input],
    handling: impl Fn(&Input, usize) -> Handling,
) -> Result<Vec<Image>, Error> {
    let mut by_document = IndexMap::<_, IndexSet<_>>::new();
    for texture in city.textures_in_use().into_iter().map(|index| &city.textures[index]) {
        if !texture.image.contains("://") && !texture.image.starts_with("data:") {
            by_document.entry(texture.document).or_default().insert(texture.image.as_str());
        }
    }
    let mut images = Vec::new();
    for (index, paths) in by_document {
        let document = &city.documents[index];
        let input = &inputs[document.input];
        if handling(input, document.index) == Handling::LeftInPlace {
            continue;
        }
        let wanted: Vec<_> = paths.iter().copied().filter(|path| is_image(path)).collect();
        let mut found: FxHashMap<_, _> =
            wanted.iter().copied().zip(input.neighbours(document.index, &wanted)?).collect();
        for path in paths {
            let (fate, reason) = match found.remove(path) {
                Some(Neighbour::Found(content)) => {
                    images.push(Image { document: index, path: path.into(), content });
                    continue;
                }
                Some(Neighbour::Absent) => (Fate::LeftOut, "the input lacks it too, so its path stays"),
                Some(Neighbour::Outside) | None => {
                    (Fate::Lost, "only images within the folder or the archive of the input are copied")
                }
            };
            city.losses.add(
                Loss::new(fate, "texture image", reason)
                    .such_as(format!("`{path:.80}`"))
                    .in_file(&document.name),
            );
        }
    }
    Ok(images)
}

fn is_image(path: &str) -> bool {
    let extension = Path::new(path).extension().unwrap_or_default();
    IMAGE_EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
}

/// Puts the images that are in use into a folder beside the output, and gives their textures the new paths.
pub(super) fn place(city: &mut City, images: &[Image], output: &mut Output) -> Result<(), Error> {
    let stem = output.path.file_name().unwrap_or_default().to_string_lossy();
    let folder =
        format!("{}-textures", tenon_model::names::file_stem(stem.split('.').next().unwrap_or_default()));
    let by_path: FxHashMap<_, _> =
        images.iter().map(|image| ((image.document, image.path.as_str()), image)).collect();
    let (mut files, mut taken) = (IndexMap::new(), FxHashSet::default());
    for index in city.textures_in_use() {
        let texture = &mut city.textures[index];
        let Some(&image) = by_path.get(&(texture.document, texture.image.as_str())) else { continue };
        if output.is_stream() {
            let loss = Loss::new(Fate::Lost, "texture image", "a stream has no room for it");
            city.losses.add(loss.such_as(format!("`{:.80}`", image.path)));
            continue;
        }
        let (name, _) = files
            .entry((image.document, &image.path))
            .or_insert_with(|| (unused_name(&image.path, &mut taken), image));
        texture.image = format!("{folder}/{name}");
    }
    if files.is_empty() {
        return Ok(());
    }
    let path = output.path.with_file_name(folder);
    output.fill_folder(
        &path,
        &IMAGES,
        files.values().map(|(name, image)| (name.as_str(), image.content.as_slice())),
    )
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
