//! Whether the place that a file gives can be right.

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

impl Sources<'_> {
    /// Warns if `operation` puts the site far from where its latitude and longitude do.
    pub fn check_distance(&self, operation: &Anchor, site: &Anchor) {
        if let Some(metres) = distance(operation, site, site.local.inverse().translation)
            && metres > MOST_METRES_APART
        {
            let source = operation.source;
            let message = format!(
                "{source} and the site's latitude and longitude are {:.0} km apart; {source} counts",
                metres / 1000.0
            );
            self.warn(operation.instance, message, Fate::Guessed, "the file gives two places");
        }
    }

    /// The site, unless the model has the coordinates of the map that the user names.
    /// Its latitude and longitude are then often those of a template.
    pub fn site_or_grid(&self, site: Anchor, overrides: Overrides, place: DVec3) -> Anchor {
        let Origin::Globe(degrees) = site.origin else { return site };
        if overrides.origin.is_some() || place.xy().length() < FAR {
            return site;
        }
        let on_grid = |crs| Anchor {
            source: "the coordinates of the model",
            local: DAffine3::IDENTITY,
            origin: Origin::Grid(DVec3::ZERO),
            crs: Some(crs),
            ..site.clone()
        };
        if let Some(crs) = overrides.crs
            && !crs.is_geographic()
            && crs.covers(place.xy() / crs.metres()) == Some(true)
        {
            self.check_distance(&on_grid(crs), &site);
            return on_grid(crs);
        }
        let apart = distance(&on_grid(Crs::utm_zone(degrees.xy())), &site, place);
        if apart.is_none_or(|metres| metres > MOST_METRES_APART) {
            let message = format!(
                "the model is at {:.0}, {:.0}, which look like map coordinates, but is placed by the site's latitude {:.4} \
                 and longitude {:.4}",
                place.x, place.y, degrees.y, degrees.x
            );
            let help =
                "the latitude may be that of a template; name the system of the coordinates with --crs";
            self.guess(site.instance, message, "the file gives two places", help);
        }
        site
    }

    /// Warns if the model is outside the area of use of the system that it is in, or else of that which it is put in.
    pub fn check_areas(&self, anchor: &Anchor, placed: &Georeference, place: DVec3) {
        // A system that cannot be projected has failed before, unless nothing is reprojected.
        let stated = Georeference::place(anchor, anchor.crs, place).ok();
        for map in stated.iter().chain([placed]) {
            if let Some(doubt) = self.outside_area(map, place) {
                let help = "the coordinates may be local, swapped, in another unit or of another system; \
                    place the model with --crs and --origin";
                return self.guess(anchor.instance, doubt.to_string(), doubt.reason(), help);
            }
        }
    }

    fn outside_area(&self, placed: &Georeference, place: DVec3) -> Option<Doubt> {
        let crs = placed.crs?;
        let is_outside =
            |point| placed.to_map(point).is_none_or(|moved| crs.covers(moved.xy()) == Some(false));
        if !is_outside(place)
            || (place.xy().length() < FAR && self.far_points().any(|point| !is_outside(point)))
        {
            return None;
        }
        // A point that has no place at all is an error, of the georeference or of its shape.
        Some(Doubt::OutsideArea(crs, placed.to_map(place)?.xy()))
    }
}

/// How many metres apart the two put a point. None if they are on no common map, and so cannot disagree.
fn distance(operation: &Anchor, site: &Anchor, point: DVec3) -> Option<f64> {
    let Origin::Globe(place) = site.origin else { return None };
    let crs = operation.crs?;
    let grid = if crs.is_geographic() { Crs::utm_zone(place.xy()) } else { crs };
    let on_grid = |anchor| Georeference::place(anchor, Some(grid), point).ok()?.to_map(point);
    Some(on_grid(operation)?.xy().distance(on_grid(site)?.xy()) * grid.metres())
}
