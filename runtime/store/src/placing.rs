//! Chooses the map of a model's features, and sums up their writing.

use postgres::Transaction;
use tenon_base::Losses;
use tenon_convert::{Crs, Summary, citygml::CityFeatures};
use tenon_scene::{Overrides, Scene};

use crate::{
    Import,
    failure::Failure,
    features::FeatureRows,
    map::{self, Map},
};

/// Puts the features of a new model on the map of the other models, unless the user has named one.
pub(crate) fn add_features(
    transaction: &mut Transaction,
    model: i32,
    features: &FeatureRows,
    options: &Import,
    losses: Losses,
) -> Result<Summary, Failure> {
    let others = map::of_others(transaction, model)?;
    let map = features.map(if options.crs.is_none() { others } else { None })?;
    let adopted = map.adopted().and(map.srid());
    transaction
        .execute("UPDATE tenon.model SET adopted_srid = $2 WHERE model_id = $1", &[&model, &adopted])?;
    write_features(transaction, model, features, &map, losses)
}

/// Makes the features of a model anew, on the map that they were on.
pub(crate) fn renew_features(
    transaction: &mut Transaction,
    model: i32,
    features: &FeatureRows,
) -> Result<Summary, Failure> {
    let adopted =
        transaction.query_one("SELECT adopted_srid FROM tenon.model WHERE model_id = $1", &[&model])?;
    let map = features.map(adopted.get::<_, Option<i32>>(0).and_then(map::crs_of))?;
    write_features(transaction, model, features, &map, Losses::new())
}

fn write_features(
    transaction: &mut Transaction,
    model: i32,
    features: &FeatureRows,
    map: &Map,
    losses: Losses,
) -> Result<Summary, Failure> {
    map.warn_if_apart(features.scene(), map::of_others(transaction, model)?);
    map.warn_of_other_heights(transaction, features.scene(), model)?;
    features.write(transaction, model, map)?;
    Ok(summary(features.scene(), losses, map))
}

/// Features are made on a map that is true to scale, which may not be the one that the user has named.
pub(crate) fn placed(mut city: CityFeatures, crs: Option<Crs>) -> CityFeatures {
    city.scene = city.scene.with_overrides(Overrides::new(crs, None));
    city
}

fn summary(scene: &Scene, losses: Losses, map: &Map) -> Summary {
    let mut summary = Summary::of(scene, losses);
    if let (Some(placement), Some(crs)) = (&mut summary.placement, map.adopted()) {
        *placement =
            format!("in {}, as the other models are; the file is {placement}", crs.without_added_heights());
    }
    summary
}
