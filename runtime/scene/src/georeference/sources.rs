//! The ways in which a file says where it is.

use glam::{DAffine3, DVec2, DVec3, Vec2Swizzles, Vec3Swizzles};
use tenon_compiler::{
    Diagnostic,
    diagnostic::{Fate, Loss, Place},
};
use tenon_geometry::Crs;
use tenon_ifc::common::{
    self, IfcCartesianPoint, IfcCoordinateReferenceSystem, IfcDirection, IfcGeometricRepresentationContext,
    IfcMapConversion, IfcObjectPlacement, IfcPlacement, IfcProperty, IfcPropertySet, IfcRigidOperation,
    IfcSite,
};
use tenon_open::codes::GEOREFERENCE;
use tenon_step::{Any, Id, Instance, Number, Ref, Value};

use crate::Scene;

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

/// The system of an operation, and the sizes of its units in metres and radians where it states them.
#[derive(Default)]
struct Target {
    crs: Option<Crs>,
    length_unit: Option<f64>,
    angle_unit: Option<f64>,
}

pub(super) struct Sources<'a> {
    scene: &'a Scene,
    /// The size of the project's unit of length.
    metres: f64,
}

fn rotation(x_axis: DVec2) -> DAffine3 {
    DAffine3::from_rotation_z(x_axis.y.atan2(x_axis.x))
}

fn padded(coordinates: &[f64]) -> DVec3 {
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
    pub fn new(scene: &'a Scene) -> Self {
        // Meshing says so if this is a guess.
        Self { scene, metres: scene.length_unit().unwrap_or(1.0) }
    }

    fn warn(&self, instance: Option<Id>, message: String, fate: Fate, reason: &str) {
        let mut warning = Diagnostic::warning(&GEOREFERENCE, message);
        warning.place =
            instance.and_then(|id| self.scene.store().get(id)).and_then(Instance::line).map(Place::line);
        self.scene.warn(warning.with_loss(Loss::new(fate, "georeference", reason)));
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

    /// Warns if `operation` puts the site far from where its latitude and longitude do.
    pub fn check_distance(&self, operation: &Anchor, metres: f64) {
        // A site's latitude and longitude are often only those of its plot or its street.
        const MOST_METRES: f64 = 1000.0;
        if metres > MOST_METRES {
            let source = operation.source;
            let message = format!(
                "{source} and the site's latitude and longitude are {:.0} km apart; {source} counts",
                metres / 1000.0
            );
            self.warn(operation.instance, message, Fate::Guessed, "the file gives two places");
        }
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

    fn placement(&self, attribute: &Option<Any>) -> Option<DAffine3> {
        let placement: IfcPlacement = self.scene.get(common::reference(attribute)?)?;
        let location = padded(&self.scene.get::<IfcCartesianPoint>(placement.location?)?.coordinates?);
        let x_axis = placement.ref_direction.and_then(|id| self.direction(id)).unwrap_or(DVec2::X);
        Some(DAffine3::from_translation(location * self.metres) * rotation(x_axis))
    }

    fn crs(&self, instance: Id, name: Option<&str>) -> Option<Crs> {
        let Some(crs) = name.and_then(Crs::named) else {
            let message = format!("the name of the CRS, `{}`, has no EPSG code", name.unwrap_or_default());
            self.warn(Some(instance), message, Fate::Lost, "its CRS is not known, so the output claims none");
            return None;
        };
        if !crs.is_known() {
            let message = format!("Tenon does not know {crs}, and takes it to have metres east and north");
            self.warn(
                Some(instance),
                message,
                Fate::Guessed,
                "the unit and the axes of its CRS are not known",
            );
        }
        Some(crs)
    }

    fn target(&self, operation: Id, target: Option<Ref<IfcCoordinateReferenceSystem>>) -> Target {
        let system =
            target.and_then(|id| Some((id.id(), self.scene.get::<IfcCoordinateReferenceSystem>(id)?)));
        let Some((id, system)) = system else {
            return Target { crs: self.crs(operation, None), ..Target::default() };
        };
        Target {
            crs: self.crs(id, system.name.as_deref()),
            length_unit: system.map_unit.and_then(|unit| self.scene.unit_size(unit.id())),
            angle_unit: system.angle_unit.and_then(|unit| self.scene.unit_size(unit.id())),
        }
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
        Some(Conversion {
            source: SOURCE,
            instance,
            offset: DVec3::new(east, north, number("OrthogonalHeight").unwrap_or(0.0)),
            x_axis: ["XAxisAbscissa", "XAxisOrdinate"].map(|name| number(name).unwrap_or(0.0)).into(),
            scale: number("Scale"),
            factors: DVec3::ONE,
            target: Target { crs: self.crs(instance, common::text(&name)), ..Target::default() },
        })
    }

    /// The size of the unit that an offset is in, where the file does not say.
    fn implied_unit(&self, conversion: &Conversion) -> f64 {
        // Some grids put the number of the zone in front of the easting.
        const FURTHEST_METRES: f64 = 7e7;
        let unit_of_crs = conversion.target.crs.map_or(1.0, Crs::metres);
        if conversion.offset.abs().max_element() * unit_of_crs < FURTHEST_METRES {
            return unit_of_crs;
        }
        let message = "the offset is too large for the unit of the CRS, and is taken in the project's".into();
        self.warn(Some(conversion.instance), message, Fate::Guessed, "the unit of its offset is not stated");
        self.metres
    }

    /// How much the map stretches lengths, beyond the ratio of its unit and the project's.
    fn stretch(&self, conversion: &Conversion, map_unit: f64) -> f64 {
        // A map stretches lengths by far less than this.
        let is_plausible = |stretch: &f64| (0.9..1.1).contains(stretch);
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

    fn convert(&self, conversion: Conversion) -> Anchor {
        let map_unit = conversion.target.length_unit.unwrap_or_else(|| self.implied_unit(&conversion));
        let stretch = self.stretch(&conversion, map_unit);
        let Conversion { source, instance, offset, x_axis, factors, target: Target { crs, .. }, .. } =
            conversion;
        let local = rotation(x_axis) * DAffine3::from_scale(factors * stretch);
        let origin = if crs.is_some_and(Crs::is_geographic) {
            Origin::Globe(offset)
        } else {
            Origin::Grid(offset * map_unit)
        };
        Anchor { source, instance: Some(instance), local, origin, crs }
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
        })
    }
}
