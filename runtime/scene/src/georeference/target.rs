//! The reference system that a file names, and the unit of its offset there.

use glam::{DVec2, DVec3};
use tenon_base::diagnostic::Fate;
use tenon_geometry::{Crs, Doubt};
use tenon_ifc::common::{IfcCoordinateReferenceSystem, IfcWellKnownText};
use tenon_step::{Id, Ref};

use super::sources::Sources;

/// The system of an operation, and the sizes of its units in metres and radians where it states them.
#[derive(Default)]
pub(super) struct Target {
    pub crs: Option<Crs>,
    pub length_unit: Option<f64>,
    pub angle_unit: Option<f64>,
    /// The name of a height datum that the register lacks.
    pub other_heights: Option<String>,
}

impl Target {
    /// With the height datum that the file names, if it names one.
    pub fn with_heights(mut self, datum: Option<&str>) -> Self {
        let Some(datum) = datum.map(str::trim).filter(|datum| !datum.is_empty()) else { return self };
        match self.crs.and_then(|crs| crs.with_height_datum(datum)) {
            Some(crs) => self.crs = Some(crs),
            None => self.other_heights = Some(datum.into()),
        }
        self
    }
}

impl Sources<'_> {
    pub fn crs(&self, instance: Id, name: Option<&str>) -> Option<Crs> {
        let name = name.unwrap_or_default();
        if let Some(crs) = Crs::named(name) {
            if !crs.is_known() {
                self.doubt(Some(instance), Doubt::UnknownCode(crs));
            }
            return Some(crs);
        }
        if let Some(crs) = Crs::titled(name) {
            self.doubt(Some(instance), Doubt::FoundByTitle(crs));
            return Some(crs);
        }
        // A city model that names no system has this word for it, and then there is nothing to lose.
        if self.has_given_crs || name == "unknown" {
            return None;
        }
        let message = format!("the name of the CRS, `{name}`, has no EPSG code");
        let reason = "its CRS is not known, so the output claims none";
        self.scene
            .warn(self.warning(Some(instance), message, Fate::Lost, reason).with_help("name it with --crs"));
        None
    }

    pub fn target(&self, operation: Id, target: Option<Ref<IfcCoordinateReferenceSystem>>) -> Target {
        let system =
            target.and_then(|id| Some((id.id(), self.scene.get::<IfcCoordinateReferenceSystem>(id)?)));
        let Some((id, system)) = system else {
            return Target { crs: self.crs(operation, None), ..Target::default() };
        };
        let name = system.name.as_deref();
        let crs = match (name.and_then(Crs::named), self.of_well_known_text(id)) {
            (None, Some(defined)) => Some(defined),
            (Some(named), Some(defined)) if !named.is_same_map(defined) => {
                self.two_systems(id, named, &format!("its WKT is that of {defined}"));
                self.crs(id, name)
            }
            _ => self.crs(id, name),
        };
        if let (Some(crs), Some(datum)) = (crs, &system.vertical_datum)
            && Crs::WGS84.with_height_datum(datum).is_some_and(|stated| crs.has_other_height_datum(stated))
        {
            self.two_systems(id, crs, &format!("its vertical datum `{datum}` is another"));
        }
        let target = Target {
            crs,
            length_unit: system.map_unit.and_then(|unit| self.map_unit(unit.id(), crs)),
            angle_unit: system.angle_unit.and_then(|unit| self.scene.unit_size(unit.id())),
            other_heights: None,
        };
        target.with_heights(system.vertical_datum.as_deref())
    }

    fn two_systems(&self, system: Id, named: Crs, contradiction: &str) {
        let message = format!("the CRS is named {named}, but {contradiction}; the name counts");
        self.guess(Some(system), message, "the file names two systems", "place it with --crs and --origin");
    }

    fn of_well_known_text(&self, system: Id) -> Option<Crs> {
        let (_, text) = self
            .scene
            .get_all::<IfcWellKnownText>()
            .find(|(_, text)| text.coordinate_reference_system.is_some_and(|of| of.id() == system))?;
        Crs::named(&text.well_known_text?).filter(|crs| crs.is_known())
    }

    /// Where the name and the factor of the unit disagree, the CRS decides.
    fn map_unit(&self, unit: Id, crs: Option<Crs>) -> Option<f64> {
        let size = self.scene.unit_size(unit)?;
        let of_crs = crs.filter(|crs| crs.is_known()).map(Crs::metres);
        // The feet of the world differ by millionths, which are metres at the coordinates of a map.
        if let Some(metres) = of_crs
            && (1e-8..1e-4).contains(&(size / metres - 1.0).abs())
        {
            let message =
                format!("the map unit has {size} m, and is taken as that of the CRS, with {metres} m");
            self.guess(Some(unit), message, "its unit is nearly that of its CRS", "place it with --origin");
            return Some(metres);
        }
        let Some((name, named_size)) = self.scene.misnamed_length(unit) else { return Some(size) };
        let taken = of_crs.filter(|metres| (metres / named_size - 1.0).abs() < 0.01).unwrap_or(size);
        let message = format!(
            "the map unit is named `{name}`, but its factor makes it {size} m; it is taken as {taken} m"
        );
        self.guess(
            Some(unit),
            message,
            "the name and the factor of its unit disagree",
            "place it with --origin",
        );
        Some(taken)
    }

    /// Warns if the project's unit of length is not what its name says.
    pub fn check_project_unit(&self) {
        if let Some(unit) = self.scene.units().of_length()
            && let Some((name, _)) = self.scene.misnamed_length(unit)
        {
            let message = format!(
                "the unit of length is named `{name}`, but its factor makes it {} m; the factor counts",
                self.metres
            );
            let reason = "the name and the factor of the project's unit disagree";
            self.guess(
                Some(unit),
                message,
                reason,
                "if the size of the model is wrong, mend the factor in the file",
            );
        }
    }

    /// The sizes of the units that an offset is in. Exporters often write it in the project's unit, whatever they state.
    pub fn offset_units(&self, instance: Id, offset: DVec3, target: &Target) -> DVec3 {
        // Some grids put the number of the zone in front of the easting.
        const FURTHEST_METRES: f64 = 7e7;
        const HELP: &str = "if that is wrong, place it with --origin";
        if target.crs.is_some_and(Crs::is_geographic) {
            return DVec3::splat(target.length_unit.unwrap_or(1.0));
        }
        let of_crs = target.crs.map_or(1.0, Crs::metres);
        let stated = match target.length_unit {
            Some(unit) => DVec3::splat(unit),
            None => DVec2::splat(of_crs).extend(target.crs.map_or(1.0, Crs::height_metres).abs()),
        };
        let covers = |unit: f64| target.crs?.covers(offset.truncate() * unit / of_crs);
        let is_too_large = |unit: f64| offset.abs().max_element() * unit >= FURTHEST_METRES;
        if is_too_large(stated.x) && !is_too_large(self.metres) {
            let message =
                "the offset is too large for the unit of the map, and is taken in the project's".into();
            self.guess(Some(instance), message, "its offset is not in the unit of the map", HELP);
            return DVec3::splat(self.metres);
        }
        if covers(stated.x) == Some(false)
            && let Some(unit) = [of_crs, self.metres].into_iter().find(|&unit| covers(unit) == Some(true))
        {
            let message = format!(
                "in units of {} m the offset lies outside the area of the CRS, and it is taken in units of {unit} m",
                stated.x
            );
            self.guess(Some(instance), message, "its offset is not in the unit of the map", HELP);
            return DVec3::splat(unit);
        }
        stated
    }

    /// The stated system, or that which has the number of the zone in front of the easting, if `metres` has.
    pub fn with_zone_of(&self, instance: Id, stated: Crs, metres: DVec3) -> Crs {
        let position = metres.truncate() / stated.metres();
        if stated.covers(position) == Some(false)
            && let Some(taken) = stated.with_zone_prefix(position)
        {
            self.doubt(Some(instance), Doubt::OtherSystem { stated, taken });
            return taken;
        }
        stated
    }
}
