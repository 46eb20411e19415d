//! Checks whether the position on the map that a file gives can be right.

use glam::{DAffine3, DVec3, Vec3Swizzles};
use tenon_base::diagnostic::Fate;
use tenon_geometry::{Crs, Doubt};

use super::{
    Georeference, Overrides,
    sources::{Anchor, Origin, Sources},
    whereabouts::FAR,
};

/// A site's latitude and longitude are often only those of its plot or its street.
const MOST_METRES_APART: f64 = 1000.0;

const TWO_PLACES: &str = "the file gives two places";

impl Sources<'_> {
    /// Warns if `operation`, such as a map conversion, puts the site far from its latitude and longitude.
    pub fn check_distance(&self, operation: &Anchor, site: &Anchor) {
        let site_origin = site.local.inverse().translation;
        if let Some(metres) = metres_apart(operation, site, site_origin)
            && metres > MOST_METRES_APART
        {
            let source = operation.source;
            let kilometres = metres / 1000.0;
            let message = format!(
                "{source} and the site's latitude and longitude are {kilometres:.0} km apart; {source} counts"
            );
            self.warn(operation.instance, message, Fate::Guessed, TWO_PLACES);
        }
    }

    /// Chooses the anchor of a file that only its site places. `model_point` is a typical point of the model.
    ///
    /// A model that is drawn in map coordinates often keeps the latitude and longitude of a template. So the
    /// coordinates count if they fit the system that the user names. Otherwise the site does, with a warning
    /// unless the two agree.
    pub fn site_or_grid(&self, site: Anchor, overrides: Overrides, model_point: DVec3) -> Anchor {
        let Origin::Globe(degrees) = site.origin else { return site };
        if overrides.origin.is_some() || is_local(model_point) {
            return site;
        }
        if let Some(crs) = overrides.crs
            && !crs.is_geographic()
            && crs.covers(model_point.xy() / crs.metres()) == Some(true)
        {
            let anchor = by_own_coordinates(&site, crs);
            self.check_distance(&anchor, &site);
            return anchor;
        }
        let in_zone_of_site = by_own_coordinates(&site, Crs::utm_zone(degrees.xy()));
        let apart = metres_apart(&in_zone_of_site, &site, model_point);
        if apart.is_none_or(|metres| metres > MOST_METRES_APART) {
            self.warn_of_map_coordinates(&site, degrees, model_point);
        }
        site
    }

    /// Some programs draw a model in map coordinates, and state its place on the map as an offset too.
    ///
    /// The coordinates then count, if they fit the system and their sum with the offset does not.
    pub fn with_offset_once(&self, operation: Anchor, overrides: Overrides, model_point: DVec3) -> Anchor {
        let (Origin::Grid(offset), Some(crs)) = (operation.origin, operation.crs.or(overrides.crs)) else {
            return operation;
        };
        let fits = |point: DVec3| crs.covers(point.xy() / crs.metres());
        let is_twice = overrides.origin.is_none()
            && !is_local(model_point)
            && is_local(model_point - offset)
            && fits(model_point) == Some(true)
            && fits(offset + operation.local.transform_point3(model_point)) == Some(false);
        if !is_twice {
            return operation;
        }
        let message = format!(
            "the offset {:.0}, {:.0} is there twice: in {}, and in the coordinates of the model, which are kept",
            offset.x, offset.y, operation.source
        );
        self.guess(
            operation.instance,
            message,
            "the offset is there twice",
            "to place the model otherwise, give --origin",
        );
        let has_height_too = (model_point.z - offset.z).abs() < model_point.z.abs();
        let height = if has_height_too { 0.0 } else { offset.z };
        Anchor { origin: Origin::Grid(DVec3::Z * height), ..by_own_coordinates(&operation, crs) }
    }

    fn warn_of_map_coordinates(&self, site: &Anchor, degrees: DVec3, model_point: DVec3) {
        let DVec3 { x: east, y: north, .. } = model_point;
        let DVec3 { x: longitude, y: latitude, .. } = degrees;
        let message = format!(
            "the model is at {east:.0}, {north:.0}, which look like map coordinates, \
             but is placed by the site's latitude {latitude:.4} and longitude {longitude:.4}"
        );
        let help = "the latitude may be that of a template; name the system of the coordinates with --crs";
        self.guess(site.instance, message, TWO_PLACES, help);
    }

    /// Warns if the model is outside the area of use of the file's own system, or else of the output's.
    pub fn check_areas(&self, anchor: &Anchor, output: &Georeference, model_point: DVec3) {
        // A system that cannot be projected has failed before, unless nothing is reprojected.
        let stated = Georeference::place(anchor, anchor.crs, model_point).ok();
        let mut maps = stated.iter().chain([output]);
        if let Some(doubt) = maps.find_map(|map| self.outside_area(map, model_point)) {
            let help = "the coordinates may be local, swapped, in another unit or of another system; \
                place the model with --crs and --origin";
            self.guess(anchor.instance, doubt.to_string(), doubt.reason(), help);
        }
    }

    fn outside_area(&self, map: &Georeference, model_point: DVec3) -> Option<Doubt> {
        let crs = map.crs?;
        if may_be_within(map, crs, model_point) {
            return None;
        }
        // Shapes may have map coordinates although their placements are local.
        if is_local(model_point) && self.far_points().any(|point| may_be_within(map, crs, point)) {
            return None;
        }
        // A point that has no position on the map at all is an error, of the georeference or of its shape.
        Some(Doubt::OutsideArea(crs, map.to_map(model_point)?.xy()))
    }
}

/// Whether a point is near enough to the origin to be in a project's own coordinates, and not in those of a map.
fn is_local(point: DVec3) -> bool {
    point.xy().length() < FAR
}

/// A system whose area of use is not known may cover any point.
fn may_be_within(map: &Georeference, crs: Crs, point: DVec3) -> bool {
    map.to_map(point).is_some_and(|on_map| crs.covers(on_map.xy()) != Some(false))
}

/// Makes the anchor by which the coordinates of the model are those of `crs`.
fn by_own_coordinates(site: &Anchor, crs: Crs) -> Anchor {
    Anchor {
        source: "the coordinates of the model",
        local: DAffine3::IDENTITY,
        origin: Origin::Grid(DVec3::ZERO),
        crs: Some(crs),
        ..site.clone()
    }
}

/// Gives how far apart the two anchors put a point. They cannot disagree if they are on no common map.
fn metres_apart(operation: &Anchor, site: &Anchor, point: DVec3) -> Option<f64> {
    let Origin::Globe(degrees) = site.origin else { return None };
    let crs = operation.crs?;
    let grid = if crs.is_geographic() { Crs::utm_zone(degrees.xy()) } else { crs };
    let on_grid = |anchor| Georeference::place(anchor, Some(grid), point).ok()?.to_map(point);
    Some(on_grid(operation)?.xy().distance(on_grid(site)?.xy()) * grid.metres())
}
