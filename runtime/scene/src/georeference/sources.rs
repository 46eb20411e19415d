//! The ways in which a file says where it is.

use std::ops::Range;

use glam::{DAffine3, DVec2, DVec3, Vec2Swizzles, Vec3Swizzles};
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, Place},
};
use tenon_formats::codes::GEOREFERENCE;
use tenon_geometry::{Crs, Doubt};
use tenon_ifc::common::{
    self, IfcCartesianPoint, IfcDirection, IfcGeometricRepresentationContext, IfcMapConversion,
    IfcObjectPlacement, IfcPlacement, IfcProperty, IfcPropertySet, IfcRigidOperation, IfcSite,
};
use tenon_step::{Any, Id, Instance, Number, Value};

use super::{Overrides, target::Target};
use crate::{Scene, units::length_named};

/// A map stretches lengths by far less than this.
const STRETCHES: Range<f64> = 0.9..1.1;

/// What one source says.
#[derive(Clone)]
pub(super) struct Anchor {
    pub source: &'static str,
    /// Where the file says it, unless the user does.
    pub instance: Option<Id>,
    /// From the project's metres to metres east, north and up from `origin`.
    pub local: DAffine3,
    pub origin: Origin,
    pub crs: Option<Crs>,
    /// The name of a height datum that the register lacks.
    pub other_heights: Option<String>,
}

#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// The easting, northing and height in metres.
    Grid(DVec3),
    /// The longitude and latitude in degrees, and the height in metres.
    Globe(DVec3),
}

/// The numbers of a map conversion, as the file has them.
struct Conversion {
    source: &'static str,
    instance: Id,
    offset: DVec3,
    x_axis: DVec2,
    scale: Option<f64>,
    factors: DVec3,
    target: Target,
}

pub(super) struct Sources<'a> {
    pub scene: &'a Scene,
    /// The size of the project's unit of length.
    pub metres: f64,
    /// Whether the user names a system, which a file that names none is then taken to be in.
    pub has_given_crs: bool,
}

fn rotation(x_axis: DVec2) -> DAffine3 {
    DAffine3::from_rotation_z(x_axis.y.atan2(x_axis.x))
}

pub(super) fn padded(coordinates: &[f64]) -> DVec3 {
    DVec3::from(std::array::from_fn(|axis| coordinates.get(axis).copied().unwrap_or(0.0)))
}

/// From degrees, minutes, seconds and millionths of a second.
fn decimal_degrees(parts: &[Number]) -> f64 {
    let parts = || parts.iter().map(|&part| f64::from(part));
    let size: f64 =
        parts().zip([1.0, 60.0, 3600.0, 3.6e9]).map(|(part, per_degree)| part.abs() / per_degree).sum();
    // Some files have the sign on the first part only.
    if parts().any(|part| part < 0.0) { -size } else { size }
}

impl<'a> Sources<'a> {
    pub fn new(scene: &'a Scene, overrides: Overrides) -> Self {
        // Meshing says so if this is a guess.
        Self { scene, metres: scene.length_unit().unwrap_or(1.0), has_given_crs: overrides.crs.is_some() }
    }

    pub fn warning(&self, instance: Option<Id>, message: String, fate: Fate, reason: &str) -> Diagnostic {
        let mut warning = Diagnostic::warning(&GEOREFERENCE, message);
        warning.place =
            instance.and_then(|id| self.scene.store().get(id)).and_then(Instance::line).map(Place::line);
        warning.with_loss(Loss::new(fate, "georeference", reason))
    }

    pub fn warn(&self, instance: Option<Id>, message: String, fate: Fate, reason: &str) {
        self.scene.warn(self.warning(instance, message, fate, reason));
    }

    pub fn guess(&self, instance: Option<Id>, message: String, reason: &str, help: &str) {
        self.scene.warn(self.warning(instance, message, Fate::Guessed, reason).with_help(help));
    }

    pub fn doubt(&self, instance: Option<Id>, doubt: Doubt) {
        self.guess(instance, doubt.to_string(), doubt.reason(), doubt.help());
    }

    /// Passes over an operation that lacks a coordinate.
    fn incomplete<T>(&self, instance: Id, source: &str) -> Option<T> {
        self.warn(
            Some(instance),
            format!("{source} lacks a coordinate, and is not used"),
            Fate::Lost,
            "it is incomplete",
        );
        None
    }

    /// The first of those that give map coordinates.
    pub fn operation(&self) -> Option<Anchor> {
        let mut anchor = match self.map_conversion() {
            Some(conversion) => self.convert(conversion),
            None => match self.rigid_operation() {
                Some(anchor) => anchor,
                None => self.convert(self.property_set()?),
            },
        };
        // The operation starts from the world coordinate system of the context.
        let world = self.context().and_then(|context| self.placement(&context.world_coordinate_system));
        anchor.local *= world.unwrap_or_default().inverse();
        self.on_earth(anchor)
    }

    fn on_earth(&self, anchor: Anchor) -> Option<Anchor> {
        if let Origin::Globe(DVec3 { x, y, .. }) = anchor.origin
            && (x.abs() > 180.0 || y.abs() > 90.0)
        {
            let message =
                format!("the latitude {y} and longitude {x} of {} are no place on earth", anchor.source);
            self.warn(anchor.instance, message, Fate::Lost, "it is no place on earth");
            return None;
        }
        Some(anchor)
    }

    /// That of the model, or else the first.
    fn context(&self) -> Option<IfcGeometricRepresentationContext> {
        let contexts = self.scene.get_all::<IfcGeometricRepresentationContext>().map(|(_, context)| context);
        let is_model = |context: &IfcGeometricRepresentationContext| {
            context.context_type.as_deref().is_some_and(|kind| kind.eq_ignore_ascii_case("Model"))
        };
        contexts.filter(|context| context.parent_context.is_none()).min_by_key(|context| !is_model(context))
    }

    fn direction(&self, id: impl Into<Id>) -> Option<DVec2> {
        padded(&self.scene.get::<IfcDirection>(id)?.direction_ratios?).xy().try_normalize()
    }

    pub fn placement(&self, attribute: &Option<Any>) -> Option<DAffine3> {
        let placement: IfcPlacement = self.scene.get(common::reference(attribute)?)?;
        let location = padded(
            &self.scene.get::<IfcCartesianPoint>(common::reference(&placement.location)?)?.coordinates?,
        );
        let x_axis = placement.ref_direction.and_then(|id| self.direction(id)).unwrap_or(DVec2::X);
        Some(DAffine3::from_translation(location * self.metres) * rotation(x_axis))
    }

    /// Each context may have one, and they should all say the same.
    fn map_conversion(&self) -> Option<Conversion> {
        const SOURCE: &str = "IfcMapConversion";
        let mut all = self.scene.get_all::<IfcMapConversion>();
        let (instance, conversion) = all.next()?;
        if let Some((other, _)) = all.find(|(_, other)| {
            (other.eastings, other.northings) != (conversion.eastings, conversion.northings)
        }) {
            let message = format!("{other} gives another place than {instance}, which counts");
            self.warn(Some(other), message, Fate::Guessed, "the file gives two places");
        }
        let (Some(east), Some(north)) = (conversion.eastings, conversion.northings) else {
            return self.incomplete(instance, SOURCE);
        };
        let factor = |factor: Option<f64>| factor.filter(|factor| *factor > 0.0).unwrap_or(1.0);
        Some(Conversion {
            source: SOURCE,
            instance,
            offset: DVec3::new(east, north, conversion.orthogonal_height.unwrap_or(0.0)),
            x_axis: DVec2::new(
                conversion.x_axis_abscissa.unwrap_or(0.0),
                conversion.x_axis_ordinate.unwrap_or(0.0),
            ),
            scale: conversion.scale,
            factors: [conversion.factor_x, conversion.factor_y, conversion.factor_z].map(factor).into(),
            target: self.target(instance, conversion.target_crs),
        })
    }

    /// Exporters differ in the case of these names. A set that cannot be read is counted where its
    /// properties are asked for.
    fn sets(&self, name: &str) -> impl Iterator<Item = (Id, IfcPropertySet)> {
        let sets = self
            .scene
            .all::<IfcPropertySet>()
            .filter_map(|id| Some((id, self.scene.peek::<IfcPropertySet>(id)?)));
        sets.filter(move |(_, set)| set.name.as_ref().is_some_and(|stated| stated.eq_ignore_ascii_case(name)))
    }

    fn property(&self, set: &str, name: &str) -> Option<Any> {
        let members = self.sets(set).flat_map(|(_, set)| common::references(&set.has_properties));
        let mut properties = members.filter_map(|id| self.scene.get::<IfcProperty>(id));
        properties
            .find(|property| property.name.as_ref().is_some_and(|stated| stated.eq_ignore_ascii_case(name)))?
            .nominal_value
    }

    fn property_set(&self) -> Option<Conversion> {
        const SOURCE: &str = "ePSet_MapConversion";
        let (instance, _) = self.sets(SOURCE).next()?;
        let number = |name| {
            let value = self.property(SOURCE, name);
            common::number(&value).or_else(|| common::text(&value)?.trim().parse().ok())
        };
        let (Some(east), Some(north)) = (number("Eastings"), number("Northings")) else {
            return self.incomplete(instance, SOURCE);
        };
        let name = self.property("ePSet_ProjectedCRS", "Name").or_else(|| self.property(SOURCE, "TargetCRS"));
        let heights = self.property("ePSet_ProjectedCRS", "VerticalDatum");
        let map_unit = self.property("ePSet_ProjectedCRS", "MapUnit");
        let target = Target {
            crs: self.crs(instance, common::text(&name)),
            length_unit: common::text(&map_unit).and_then(length_named),
            ..Target::default()
        };
        Some(Conversion {
            source: SOURCE,
            instance,
            offset: DVec3::new(east, north, number("OrthogonalHeight").unwrap_or(0.0)),
            x_axis: ["XAxisAbscissa", "XAxisOrdinate"].map(|name| number(name).unwrap_or(0.0)).into(),
            scale: number("Scale"),
            factors: DVec3::ONE,
            target: target.with_heights(common::text(&heights)),
        })
    }

    /// How much the map stretches lengths, beyond the ratio of its unit and the project's.
    fn stretch(&self, conversion: &Conversion, map_unit: f64) -> f64 {
        let is_plausible = |stretch: &f64| STRETCHES.contains(stretch);
        let Some(scale) = conversion.scale else { return 1.0 };
        let expected = self.metres / map_unit;
        if is_plausible(&(scale / expected)) {
            return scale / expected;
        }
        let message = format!(
            "the Scale of {} is {scale}, and the units of the project and the map make it {expected}; the units count",
            conversion.source
        );
        self.warn(Some(conversion.instance), message, Fate::Guessed, "its scale contradicts the units");
        [scale, scale * expected].into_iter().find(is_plausible).unwrap_or(1.0)
    }

    /// Some files have the ratio of the units in the factors of the axes. It is taken out of them, and into the scale.
    fn separate_factors(&self, conversion: &mut Conversion, map_unit: f64) {
        let ratio = self.metres / map_unit;
        let is_plausible =
            |factors: DVec3| factors.to_array().iter().all(|factor| STRETCHES.contains(factor));
        if is_plausible(conversion.factors) {
            return;
        }
        if is_plausible(conversion.factors / ratio) {
            conversion.factors /= ratio;
            conversion.scale = conversion.scale.map(|scale| scale * ratio);
        } else {
            let message = format!(
                "the factors {} of {} distort the model; they count",
                conversion.factors, conversion.source
            );
            self.warn(Some(conversion.instance), message, Fate::Guessed, "its scale contradicts the units");
        }
    }

    /// Without a unit or a CRS, the map has the project's unit, unless the scale is that from this unit to metres.
    fn default_map_unit(&self, conversion: &Conversion) -> f64 {
        if conversion.scale.is_some_and(|scale| STRETCHES.contains(&(scale / self.metres))) {
            1.0
        } else {
            self.metres
        }
    }

    /// A projection such as Mercator's stretches the plan far more than a scale may. If the scale is just that, it goes
    /// into the factors of the plan.
    fn separate_projection(&self, conversion: &mut Conversion, units: DVec3) -> Option<()> {
        let crs = conversion.target.crs.filter(|crs| !crs.is_geographic())?;
        let stated = conversion.scale? * units.x / self.metres;
        let of_projection =
            crs.metres() / crs.ground_metres((conversion.offset * units).truncate() / crs.metres())?.x;
        if !STRETCHES.contains(&stated) && STRETCHES.contains(&(stated / of_projection)) {
            conversion.factors *= DVec3::new(stated, stated, 1.0);
            conversion.scale = None;
        }
        Some(())
    }

    fn convert(&self, mut conversion: Conversion) -> Anchor {
        if conversion.target.crs.is_none() && !self.has_given_crs {
            conversion.target.length_unit =
                conversion.target.length_unit.or(Some(self.default_map_unit(&conversion)));
        }
        let units = self.offset_units(conversion.instance, conversion.offset, &conversion.target);
        self.separate_factors(&mut conversion, units.x);
        self.separate_projection(&mut conversion, units);
        let stretch = self.stretch(&conversion, units.x);
        let Conversion { source, instance, offset, x_axis, factors, target, .. } = conversion;
        let local = rotation(x_axis) * DAffine3::from_scale(factors * stretch);
        let (origin, crs) = match target.crs {
            Some(crs) if crs.is_geographic() => (Origin::Globe(offset), Some(crs)),
            crs => (
                Origin::Grid(offset * units),
                crs.map(|crs| self.with_zone_of(instance, crs, offset * units)),
            ),
        };
        Anchor { source, instance: Some(instance), local, origin, crs, other_heights: target.other_heights }
    }

    fn rigid_operation(&self) -> Option<Anchor> {
        const SOURCE: &str = "IfcRigidOperation";
        let (instance, operation) = self.scene.get_all::<IfcRigidOperation>().next()?;
        let (Some(first), Some(second)) =
            (common::number(&operation.first_coordinate), common::number(&operation.second_coordinate))
        else {
            return self.incomplete(instance, SOURCE);
        };
        let offset = DVec3::new(first, second, operation.height.unwrap_or(0.0));
        let target = self.target(instance, operation.target_crs);
        let mut anchor = Anchor {
            source: SOURCE,
            instance: Some(instance),
            local: DAffine3::IDENTITY,
            origin: Origin::Grid(offset * target.length_unit.unwrap_or(self.metres)),
            crs: target.crs,
            other_heights: target.other_heights,
        };
        if matches!(operation.first_coordinate?.value(), Value::Typed(typed) if typed.name().contains("ANGLE"))
        {
            let unit = target.angle_unit.or_else(|| self.scene.angle_unit()).unwrap_or(1.0).to_degrees();
            // Files round the size of a degree, which would move them by kilometres.
            let degrees = if (unit - 1.0).abs() > 0.05 { unit } else { 1.0 };
            anchor.origin = Origin::Globe((offset.xy() * degrees).extend(offset.z * self.metres));
            anchor.crs = target.crs.filter(|crs| crs.is_geographic()).or(Some(Crs::WGS84));
        }
        Some(anchor)
    }

    /// The latitude and longitude are those of the site's own origin.
    pub fn site(&self) -> Option<Anchor> {
        let (instance, place, site) = self.scene.get_all::<IfcSite>().find_map(|(id, site)| {
            let place = DVec2::new(
                decimal_degrees(site.ref_longitude.as_ref()?),
                decimal_degrees(site.ref_latitude.as_ref()?),
            );
            // Zeros are what exporters write where nothing was entered.
            (place != DVec2::ZERO).then_some((id, place, site))
        })?;
        let north =
            self.context().and_then(|context| self.direction(common::reference(&context.true_north)?));
        let placement = common::reference(&site.object_placement)
            .and_then(|id| self.placement(&self.scene.get::<IfcObjectPlacement>(id)?.relative_placement));
        let from_site = DAffine3::from_translation(-placement.unwrap_or_default().translation);
        self.on_earth(Anchor {
            source: "IfcSite",
            instance: Some(instance),
            local: rotation(north.unwrap_or(DVec2::Y).yx()) * from_site,
            origin: Origin::Globe(place.extend(site.ref_elevation.unwrap_or(0.0) * self.metres)),
            crs: Some(Crs::WGS84),
            other_heights: None,
        })
    }
}
