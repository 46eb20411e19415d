//! Scenes as 3D Tiles 1.1, with glTF content.

mod carried;
mod features;
mod frame;
mod glb;
mod hierarchy;
mod mesh;
mod palette;
mod repeats;
mod table;

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde_json::json;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss},
};
use tenon_ifc::common::{IfcCurveStyle, IfcRoot};
use tenon_scene::{Georeference, Overrides, Progress, Roles, Scene};

use crate::{
    Stage,
    citygml::to_ifc::Use,
    codes,
    format::{Writer, Written},
    options::Options,
    output::{FolderFormat, Output},
};
use carried::Carried;
use frame::Frame;
use hierarchy::Tile;
use palette::Palette;

/// The file that a viewer is given.
pub const TILESET: &str = "tileset.json";

const FORMAT: FolderFormat = FolderFormat { owner: "3D Tiles", mark: Some(r#""generator":"Tenon""#) };

/// The files of a tileset.
#[derive(Debug)]
#[non_exhaustive]
pub struct Tileset {
    /// Each with its name. [`TILESET`] comes first.
    pub files: Vec<(String, Vec<u8>)>,
    /// How many products it has.
    pub features: usize,
    /// Where it is, in words.
    pub placement: String,
    /// How many values of properties it has.
    carried: usize,
}

impl Tileset {
    /// One tileset of some scenes, each on its map. What it lacks of them goes into their accounts.
    ///
    /// `data` is a folder with a `citygml.toml` or a `palette.toml` to use in the place of the built-in ones.
    /// `properties` are those that the features carry, each named as `Set.Name` or as `Name`.
    pub fn of(
        scenes: &[(&Scene, &Georeference)],
        data: Option<&Path>,
        properties: &[String],
        meshing: Progress,
    ) -> Result<Self, Error> {
        let roles = Roles::load(data)?;
        let palette = Palette::load(data)?;
        for (scene, _) in scenes {
            scene.shapes(meshing);
        }
        let frame = Frame::of(scenes);
        let mut groups = Vec::new();
        for (file, &(scene, _)) in scenes.iter().enumerate() {
            groups.extend(features::groups(scene, file, &frame.placer(file), &roles, &palette));
        }
        let count = groups.iter().map(features::Group::len).sum();
        let Some(root) = Tile::of(groups) else {
            let error = Diagnostic::error(&codes::NOTHING_TO_CONVERT, "no product has a shape");
            return Err(error.in_file(scenes.first().map_or("", |(scene, _)| scene.name())).into());
        };
        let scenes_alone: Vec<_> = scenes.iter().map(|&(scene, _)| scene).collect();
        let carried = Carried::of(&scenes_alone, properties);
        let mut contents = Vec::new();
        let mut described = root.describe(&mut contents);
        if let Some(transform) = frame.transform() {
            described["transform"] = json!(transform.to_cols_array());
        }
        let placement = frame.describe(scenes);
        let tileset = json!({
            "asset": { "version": "1.1", "extras": { "generator": "Tenon", "placement": placement } },
            "geometricError": root.diagonal(),
            "root": described,
        });
        let mut files = vec![(TILESET.into(), tileset.to_string().into_bytes())];
        files.par_extend(
            contents.par_iter().map(|(name, features)| (name.clone(), glb::write(features, &carried))),
        );
        Ok(Self { files, features: count, placement, carried: carried.len() })
    }
}

pub(crate) struct TilesWriter {
    overrides: Overrides,
    data: Option<PathBuf>,
    properties: Vec<String>,
}

impl TilesWriter {
    pub fn new(options: &Options) -> Self {
        Self {
            overrides: options.take_overrides(),
            data: options.data.take(),
            properties: options.tile_properties.take().unwrap_or_default(),
        }
    }
}

impl Writer for TilesWriter {
    fn overrides(&self) -> Overrides {
        self.overrides
    }

    fn use_of_city(&self) -> Use {
        Use::Picture
    }

    fn write(&self, scene: &Scene, output: &mut Output) -> Result<Written, Error> {
        let tileset = Tileset::of(
            &[(scene, scene.georeference()?)],
            self.data.as_deref(),
            &self.properties,
            &output.progress(Stage::Meshing),
        )?;
        output.fill_folder(
            output.path,
            &FORMAT,
            tileset.files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])),
        )?;
        let mut written = Written::new(tileset.features, "feature");
        written.placement = Some(tileset.placement);
        if scene.is_city() {
            let values: usize = scene
                .products()
                .filter_map(|id| scene.city_object(id))
                .map(|object| object.properties.len())
                .sum();
            let loss = Loss::new(Fate::LeftOut, "attribute", "a tile has only those that --properties names");
            written.losses.add(loss.times(values.saturating_sub(tileset.carried)));
            return Ok(written);
        }
        let others = scene.all::<IfcRoot>().filter(|&id| scene.shapes(&|_, _| {}).get(id).is_none());
        let reason = "a tile has only the products with a shape, and of those only what names them and what --properties does";
        written.losses.add(
            Loss::new(Fate::LeftOut, "property set, relationship or other definition", reason)
                .times(others.count()),
        );
        let curve_styles =
            Loss::new(Fate::LeftOut, "curve style", "a line of glTF has a colour, and no width or dashes");
        written.losses.add(curve_styles.times(scene.all::<IfcCurveStyle>().count()));
        Ok(written)
    }
}
