//! The ways in which a file says where it is.

use glam::{DAffine3, DVec2, DVec3, Vec2Swizzles, Vec3Swizzles};
use tenon_ifc::common::{
    self, Dataset, IfcCartesianPoint, IfcCoordinateReferenceSystem, IfcDirection,
    IfcGeometricRepresentationContext, IfcMapConversion, IfcObjectPlacement, IfcPlacement, IfcProperty,
    IfcPropertySet, IfcRigidOperation, IfcSite, read, read_all,
};
use tenon_step::{Any, Ref, Value};

use super::Crs;
use crate::{Units, units};

/// What one source says.
#[derive(Clone)]
pub(super) struct Anchor {
    pub source: &'static str,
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
    offset: DVec3,
    x_axis: DVec2,
    scale: Option<f64>,
    factors: DVec3,
    crs: Option<Crs>,
    /// In metres.
    map_unit: Option<f64>,
}

pub(super) struct Sources<'a> {
    file: &'a Dataset,
    units: &'a Units,
    /// The size of the project's unit of length.
    metres: f64,
    pub warnings: Vec<String>,
}

fn rotation(x_axis: DVec2) -> DAffine3 {
    DAffine3::from_rotation_z(x_axis.y.atan2(x_axis.x))
}

fn padded(coordinates: &[f64]) -> DVec3 {
    DVec3::from(std::array::from_fn(|axis| coordinates.get(axis).copied().unwrap_or(0.0)))
}

impl<'a> Sources<'a> {
    pub fn new(file: &'a Dataset, units: &'a Units) -> Self {
        Self { file, units, metres: units.size(file, "LENGTH").unwrap_or(1.0), warnings: Vec::new() }
    }

    /// The first of those that give map coordinates.
    pub fn operation(&mut self) -> Option<Anchor> {
        let anchor = match self.map_conversion() {
            Some(conversion) => self.convert(conversion),
            None => self.rigid_operation().or_else(|| self.property_set().map(|own| self.convert(own)))?,
        };
        // The operation starts from the world coordinate system of the context.
        let placement = self.context().and_then(|own| self.placement(&own.world_coordinate_system));
        self.on_earth(Anchor { local: anchor.local * placement.unwrap_or_default().inverse(), ..anchor })
    }

    fn on_earth(&mut self, anchor: Anchor) -> Option<Anchor> {
        match anchor.origin {
            Origin::Globe(DVec3 { x, y, .. }) if x.abs() > 180.0 || y.abs() > 90.0 => {
                self.warnings.push(format!(
                    "the latitude {y} and longitude {x} of {} are no place on earth",
                    anchor.source
                ));
                None
            }
            _ => Some(anchor),
        }
    }

    fn context(&self) -> Option<IfcGeometricRepresentationContext> {
        let contexts = read_all::<IfcGeometricRepresentationContext>(self.file).map(|(_, own)| own);
        let is_model = |own: &IfcGeometricRepresentationContext| {
            own.context_type.as_deref().is_some_and(|own| own.eq_ignore_ascii_case("Model"))
        };
        contexts.filter(|own| own.parent_context.is_none()).min_by_key(|own| !is_model(own))
    }

    fn direction(&self, id: impl Into<tenon_step::Id>) -> Option<DVec2> {
        padded(&read::<IfcDirection>(self.file, id)?.direction_ratios?).xy().try_normalize()
    }

    fn placement(&self, attribute: &Option<Any>) -> Option<DAffine3> {
        let placement: IfcPlacement = read(self.file, *common::references(attribute).first()?)?;
        let location = padded(&read::<IfcCartesianPoint>(self.file, placement.location?)?.coordinates?);
        let x_axis = placement.ref_direction.and_then(|own| self.direction(own)).unwrap_or(DVec2::X);
        Some(DAffine3::from_translation(location * self.metres) * rotation(x_axis))
    }

    fn crs(&mut self, name: Option<&str>) -> Option<Crs> {
        let crs = name.and_then(Crs::named);
        match crs {
            None => self
                .warnings
                .push(format!("the name of the CRS, `{}`, has no EPSG code", name.unwrap_or_default())),
            Some(crs) if !crs.is_known() => {
                self.warnings
                    .push(format!("Tenon does not know {crs}, and takes it to have metres east and north"));
            }
            Some(_) => {}
        }
        crs
    }

    /// The system, and the sizes of its units of length and angle where it states them.
    fn target(
        &mut self,
        target: Option<Ref<IfcCoordinateReferenceSystem>>,
    ) -> (Option<Crs>, Option<f64>, Option<f64>) {
        let Some(target) = target.and_then(|own| self.file.get(own).ok()) else {
            return (self.crs(None), None, None);
        };
        let [length, angle] =
            [target.map_unit, target.angle_unit].map(|unit| units::size(self.file, unit?.id()));
        (self.crs(target.name.as_deref()), length, angle)
    }

    fn map_conversion(&mut self) -> Option<Conversion> {
        let (_, own) = read_all::<IfcMapConversion>(self.file).next()?;
        let (crs, map_unit, _) = self.target(own.target_crs);
        Some(Conversion {
            source: "IfcMapConversion",
            offset: DVec3::new(own.eastings?, own.northings?, own.orthogonal_height.unwrap_or(0.0)),
            x_axis: DVec2::new(own.x_axis_abscissa.unwrap_or(0.0), own.x_axis_ordinate.unwrap_or(0.0)),
            scale: own.scale,
            factors: [own.factor_x, own.factor_y, own.factor_z]
                .map(|factor| factor.filter(|own| *own > 0.0).unwrap_or(1.0))
                .into(),
            crs,
            map_unit,
        })
    }

    fn property(&self, set: &str, name: &str) -> Option<Any> {
        let is = |own: &Option<String>, wanted: &str| {
            own.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(wanted))
        };
        let sets = read_all::<IfcPropertySet>(self.file).filter(|(_, own)| is(&own.name, set));
        let ids = sets.flat_map(|(_, own)| common::references(&own.has_properties));
        ids.filter_map(|id| read::<IfcProperty>(self.file, id)).find(|own| is(&own.name, name))?.nominal_value
    }

    fn property_set(&mut self) -> Option<Conversion> {
        const CONVERSION: &str = "ePSet_MapConversion";
        let number = |name| {
            let value = self.property(CONVERSION, name);
            common::number(&value).or_else(|| common::text(&value)?.trim().parse().ok())
        };
        let offset =
            DVec3::new(number("Eastings")?, number("Northings")?, number("OrthogonalHeight").unwrap_or(0.0));
        let x_axis = ["XAxisAbscissa", "XAxisOrdinate"].map(|name| number(name).unwrap_or(0.0)).into();
        let scale = number("Scale");
        let name =
            self.property("ePSet_ProjectedCRS", "Name").or_else(|| self.property(CONVERSION, "TargetCRS"));
        let crs = self.crs(common::text(&name));
        Some(Conversion {
            source: CONVERSION,
            offset,
            x_axis,
            scale,
            factors: DVec3::ONE,
            crs,
            map_unit: None,
        })
    }

    /// The size of the unit that an offset is in, where the file does not say.
    fn implied_unit(&mut self, offset: DVec3, crs: Option<Crs>) -> f64 {
        // Some grids put the number of the zone in front of the easting.
        const FURTHEST_METRES: f64 = 7e7;
        let own = crs.map_or(1.0, Crs::metres);
        if offset.abs().max_element() * own < FURTHEST_METRES {
            return own;
        }
        self.warnings
            .push("the offset is too large for the unit of the CRS, and is taken in the project's".into());
        self.metres
    }

    fn convert(
        &mut self,
        Conversion { source, offset, x_axis, scale, factors, crs, map_unit }: Conversion,
    ) -> Anchor {
        let map_unit = map_unit.unwrap_or_else(|| self.implied_unit(offset, crs));
        let (stated, expected) = (scale.filter(|own| *own > 0.0), self.metres / map_unit);
        // Beyond the ratio of the units, a map stretches lengths by far less than this.
        let is_plausible = |stretch: &f64| (0.9..1.1).contains(stretch);
        let stretch = match stated {
            None => 1.0,
            Some(scale) if is_plausible(&(scale / expected)) => scale / expected,
            Some(scale) => {
                let stretch = [scale, scale * expected].into_iter().find(is_plausible).unwrap_or(1.0);
                self.warnings.push(format!(
                    "the Scale of {source} is {scale}, and the units of the project and the map make it {expected}; the units count"
                ));
                stretch
            }
        };
        let local = rotation(x_axis) * DAffine3::from_scale(factors * stretch);
        let origin = match crs.filter(|crs| crs.is_geographic()) {
            Some(_) => Origin::Globe(offset),
            None => Origin::Grid(offset * map_unit),
        };
        Anchor { source, local, origin, crs }
    }

    fn rigid_operation(&mut self) -> Option<Anchor> {
        let (_, own) = read_all::<IfcRigidOperation>(self.file).next()?;
        let (crs, map_unit, angle_unit) = self.target(own.target_crs);
        let offset = DVec3::new(
            common::number(&own.first_coordinate)?,
            common::number(&own.second_coordinate)?,
            own.height.unwrap_or(0.0),
        );
        let is_angle =
            matches!(own.first_coordinate?.value(), Value::Typed(typed) if typed.name().contains("ANGLE"));
        let (origin, crs) = if is_angle {
            let radians = angle_unit.or_else(|| self.units.size(self.file, "PLANEANGLE")).unwrap_or(1.0);
            // Files round the size of a degree, which would move them by kilometres.
            let degrees = Some(radians.to_degrees()).filter(|own| (own - 1.0).abs() > 0.05).unwrap_or(1.0);
            let place = (offset.xy() * degrees).extend(offset.z * self.metres);
            (Origin::Globe(place), crs.filter(|own| own.is_geographic()).or(Some(Crs::WGS84)))
        } else {
            (Origin::Grid(offset * map_unit.unwrap_or(self.metres)), crs)
        };
        Some(Anchor { source: "IfcRigidOperation", local: DAffine3::IDENTITY, origin, crs })
    }

    /// The latitude and longitude are those of the site's own origin.
    pub fn site(&mut self) -> Option<Anchor> {
        let degrees = |parts: &Option<Vec<tenon_step::Number>>| {
            let parts: Vec<_> = parts.as_ref()?.iter().map(|&part| f64::from(part)).collect();
            // Some files have the sign on the first part only.
            let sign = if parts.iter().any(|part| *part < 0.0) { -1.0 } else { 1.0 };
            Some(
                sign * parts
                    .iter()
                    .zip([1.0, 60.0, 3600.0, 3.6e9])
                    .map(|(part, size)| part.abs() / size)
                    .sum::<f64>(),
            )
        };
        let placed = |(_, site): (_, IfcSite)| {
            Some((DVec2::new(degrees(&site.ref_longitude)?, degrees(&site.ref_latitude)?), site))
        };
        // Zeros are what exporters write where nothing was entered.
        let (place, site) =
            read_all(self.file).filter_map(placed).find(|(place, _)| *place != DVec2::ZERO)?;
        let north =
            self.context().and_then(|own| self.direction(*common::references(&own.true_north).first()?));
        let placement = common::references(&site.object_placement)
            .first()
            .and_then(|&own| self.placement(&read::<IfcObjectPlacement>(self.file, own)?.relative_placement));
        let from_site = DAffine3::from_translation(-placement.unwrap_or_default().translation);
        self.on_earth(Anchor {
            source: "IfcSite",
            local: rotation(north.unwrap_or(DVec2::Y).yx()) * from_site,
            origin: Origin::Globe(place.extend(site.ref_elevation.unwrap_or(0.0) * self.metres)),
            crs: Some(Crs::WGS84),
        })
    }
}
