//! The units of a project.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_ifc::common::{
    self, IfcDerivedUnit, IfcDerivedUnitElement, IfcMeasureWithUnit, IfcMonetaryUnit, IfcNamedUnit,
    IfcPhysicalQuantity, IfcProject, IfcSIUnit, IfcUnitAssignment,
};
use tenon_model::{ClassifierId, Model};
use tenon_step::{Any, AttributeId, Id, Instance, Value};

use crate::{Scene, built_in_model};

/// The name, UCUM symbol and power of ten of each.
const PREFIXES: [(&str, &str, i32); 16] = [
    ("EXA", "E", 18),
    ("PETA", "P", 15),
    ("TERA", "T", 12),
    ("GIGA", "G", 9),
    ("MEGA", "M", 6),
    ("KILO", "k", 3),
    ("HECTO", "h", 2),
    ("DECA", "da", 1),
    ("DECI", "d", -1),
    ("CENTI", "c", -2),
    ("MILLI", "m", -3),
    ("MICRO", "u", -6),
    ("NANO", "n", -9),
    ("PICO", "p", -12),
    ("FEMTO", "f", -15),
    ("ATTO", "a", -18),
];

const SYMBOLS: &str = "AMPERE=A BECQUEREL=Bq CANDELA=cd COULOMB=C CUBIC_METRE=m3 DEGREE_CELSIUS=Cel FARAD=F GRAM=g \
    GRAY=Gy HENRY=H HERTZ=Hz JOULE=J KELVIN=K LUMEN=lm LUX=lx METRE=m MOLE=mol NEWTON=N OHM=Ohm PASCAL=Pa RADIAN=rad \
    SECOND=s SIEMENS=S SIEVERT=Sv SQUARE_METRE=m2 STERADIAN=sr TESLA=T VOLT=V WATT=W WEBER=Wb DEGREE=deg \
    INCH=[in_i] FOOT=[ft_i] YARD=[yd_i] MILE=[mi_i] SQUARE_FOOT=[sft_i] CUBIC_FOOT=[cft_i] LITRE=L POUND=[lb_av] \
    MINUTE=min HOUR=h DAY=d YEAR=a";

/// The measures whose unit type is not just their name.
const OTHER_NAMES: [(&str, &str); 4] = [
    ("THERMALCONDUCTIVITY", "THERMALCONDUCTANCE"),
    ("SECTIONALAREAINTEGRAL", "SECTIONAREAINTEGRAL"),
    ("RATIO", ""),
    ("COUNT", ""),
];

/// The names of units of length, and their sizes in metres.
const LENGTHS: [(&[&str], f64); 9] = [
    (&["METRE", "METER", "M"], 1.0),
    (&["MILLIMETRE", "MILLIMETER", "MM"], 0.001),
    (&["CENTIMETRE", "CENTIMETER", "CM"], 0.01),
    (&["KILOMETRE", "KILOMETER", "KM"], 1000.0),
    (&["INCH", "INCHE"], 0.0254),
    (&["FOOT", "FEET", "FT"], 0.3048),
    (&["USSURVEYFOOT", "USSURVEYFEET"], 1200.0 / 3937.0),
    (&["YARD"], 0.9144),
    (&["MILE"], 1609.344),
];

/// The symbol of the unit of a ratio or a count.
const UNITY: &str = "1";

/// Units are defined in terms of others, and a faulty file may do that in a circle.
const MOST_CONVERSIONS: usize = 32;

/// The units of one file, as UCUM symbols where those exist.
#[derive(Debug, Default)]
pub struct Units {
    symbols: FxHashMap<Id, String>,
    /// The project's units, by their type without `UNIT`.
    assigned: FxHashMap<String, Id>,
    /// The types of which the project has two different units. The first counts.
    ambiguous: FxHashSet<String>,
    /// The project's unit for each attribute whose type is a measure. It takes the model, which few runs need.
    of_attributes: OnceLock<FxHashMap<AttributeId, String>>,
}

impl Units {
    pub(crate) fn of(scene: &Scene) -> Self {
        let assignment = scene
            .get_all::<IfcProject>()
            .find_map(|(_, project)| scene.get::<IfcUnitAssignment>(project.units_in_context?));
        let assigned = assignment.map(|assignment| common::references(&assignment.units)).unwrap_or_default();
        let mut units = Self::default();
        let mut add = |id: Id, symbol: String, kind: &str| {
            if assigned.contains(&id) {
                let first = *units.assigned.entry(kind.into()).or_insert(id);
                if first != id && units.symbol(first) != Some(&symbol) {
                    units.ambiguous.insert(kind.into());
                }
            }
            if !symbol.is_empty() {
                let is_illegal_in_uom = |c: char| c == ':' || c.is_whitespace() || c.is_control();
                units.symbols.insert(id, symbol.replace(is_illegal_in_uom, "_"));
            }
        };
        for (id, unit) in scene.get_all::<IfcNamedUnit>() {
            add(id, symbol(&unit), kind(&unit.unit_type));
        }
        for (id, unit) in scene.get_all::<IfcDerivedUnit>() {
            add(id, derived_symbol(scene, &unit).unwrap_or_default(), kind(&unit.unit_type));
        }
        for (id, unit) in scene.get_all::<IfcMonetaryUnit>() {
            add(id, common::text(&unit.currency).unwrap_or_default().into(), "MONETARY");
        }
        units
    }

    pub(crate) fn symbol(&self, unit: Id) -> Option<&str> {
        self.symbols.get(&unit).map(String::as_str)
    }

    /// The project's unit of length.
    pub(crate) fn of_length(&self) -> Option<Id> {
        self.assigned.get("LENGTH").copied()
    }

    /// Whether the project has different units of a type such as `LENGTH`.
    pub fn has_several(&self, kind: &str) -> bool {
        self.ambiguous.contains(kind)
    }

    pub(crate) fn is_of_project(&self, unit: Id) -> bool {
        self.assigned.values().any(|&assigned| assigned == unit)
    }

    /// Whether one of the project's units has this symbol.
    pub fn has_symbol(&self, symbol: &str) -> bool {
        self.assigned.values().any(|&assigned| self.symbol(assigned) == Some(symbol))
    }

    /// Gives each name in upper case that a measure may have for which the project has a unit, with that unit.
    pub fn measures(&self) -> impl Iterator<Item = (String, Id)> {
        self.assigned.iter().flat_map(|(kind, &unit)| {
            let quantity =
                OTHER_NAMES.iter().find(|(_, other)| other == kind).map_or(kind.as_str(), |(name, _)| name);
            ["", "POSITIVE", "NONNEGATIVE"].map(|sign| (format!("IFC{sign}{quantity}MEASURE"), unit))
        })
    }

    /// The project's unit for a type such as `IfcLengthMeasure`.
    fn for_measure(&self, measure: &str) -> Option<Id> {
        self.assigned
            .get(kind_of_measure(&measure.to_ascii_uppercase()).filter(|kind| !kind.is_empty())?)
            .copied()
    }

    /// As [`Units::of_measure`], but a ratio or a count has no unit.
    pub(crate) fn of_physical_measure(&self, measure: &str) -> Option<&str> {
        self.symbol(self.for_measure(measure)?)
    }

    /// The symbol of the project's unit for a type such as `IfcLengthMeasure`.
    pub fn of_measure(&self, measure: &str) -> Option<&str> {
        match kind_of_measure(&measure.to_ascii_uppercase())? {
            "" => Some(UNITY),
            kind => self.symbol(*self.assigned.get(kind)?),
        }
    }

    /// Gives the symbol of the project's unit for each type of `model` that has one.
    pub fn by_type(&self, model: &Model) -> FxHashMap<ClassifierId, &str> {
        let mut symbols = FxHashMap::default();
        for id in model.classifiers().filter(|&id| !model[id].is_entity()) {
            let mut nearest_first = model.lineage(id).into_iter().rev();
            symbols.extend(
                nearest_first
                    .find_map(|base| self.of_measure(&model[base].express_name))
                    .map(|symbol| (id, symbol)),
            );
        }
        symbols
    }

    /// The symbol of the unit that an instance names for its values, if it names just one.
    pub fn of_instance(&self, instance: Instance) -> Option<&str> {
        let mut named = instance.values().iter().filter_map(|value| match value {
            Value::Reference(id) => self.symbol(id),
            _ => None,
        });
        match (named.next(), named.next()) {
            (Some(only), None) => Some(only),
            _ => None,
        }
    }
}

impl Scene {
    /// The symbol of the unit of the value at a position of an instance, if that is a measure.
    pub fn unit_at(&self, instance: Instance, position: usize) -> Option<&str> {
        let (units, value) = (self.units(), instance.values().get(position)?);
        match (type_of(value), value) {
            (Some(measure), _) => units.of_instance(instance).or(units.of_physical_measure(measure)),
            (None, Value::Real(_) | Value::Integer(_)) => {
                let of_project =
                    self.units_of_attributes().get(&instance.layout().slots().get(position)?.attribute?);
                let is_quantity = self.is::<IfcPhysicalQuantity>(instance.id());
                let own = if is_quantity { units.of_instance(instance) } else { None };
                own.or(of_project.map(String::as_str))
            }
            (None, _) => None,
        }
    }

    fn units_of_attributes(&self) -> &FxHashMap<AttributeId, String> {
        let (units, dictionary) = (self.units(), self.store().dictionary());
        if let Some(known) = units.of_attributes.get() {
            return known;
        }
        // The loader may run other work of a parallel loop, so no thread waits for another here.
        let mut symbols = FxHashMap::default();
        if let Some(model) = built_in_model(dictionary.schema()) {
            let by_type = units.by_type(&model);
            let slots = self.store().layouts().iter().flat_map(|layout| layout.slots());
            for attribute in slots.filter_map(|slot| slot.attribute) {
                let owner = model.find(dictionary.entity_name(dictionary.attribute_owner(attribute)));
                let mut properties = owner.into_iter().flat_map(|owner| model.stored_properties(owner));
                let property =
                    properties.find(|&id| model[id].express_name == dictionary.attribute_name(attribute));
                let symbol = property.and_then(|id| by_type.get(&model[id].value.classifier()?));
                symbols.extend(
                    symbol.filter(|&&symbol| symbol != UNITY).map(|&symbol| (attribute, symbol.into())),
                );
            }
        }
        units.of_attributes.get_or_init(|| symbols)
    }

    /// The size of the project's unit of length, in metres. None if it has none, or one without a size.
    pub fn length_unit(&self) -> Option<f64> {
        self.unit_size(self.units().of_length()?)
    }

    /// The size of the project's unit of plane angles, in radians.
    pub fn angle_unit(&self) -> Option<f64> {
        self.unit_size(*self.units().assigned.get("PLANEANGLE")?)
    }

    /// A measure of a type such as `IfcLengthMeasure` in SI units, from `unit` or else from the project's.
    /// None if that unit has no size.
    pub fn in_si_units(&self, value: f64, measure: &str, unit: Option<Id>) -> Option<f64> {
        let unit = unit.or_else(|| self.units().for_measure(measure));
        let Some(unit) = unit.filter(|&unit| !self.is::<IfcMonetaryUnit>(unit)) else {
            return Some(value);
        };
        let converted = match self
            .get::<IfcNamedUnit>(unit)
            .filter(|named| kind(&named.unit_type) == "THERMODYNAMICTEMPERATURE")
        {
            Some(temperature) => self.in_kelvin(value, unit, &temperature)?,
            None => value * self.unit_size(unit)?,
        };
        // 2400 mm must be 2.4 m to the last bit, as a bound has no tolerance.
        if converted == value { Some(value) } else { format!("{converted:.14e}").parse().ok() }
    }

    fn in_kelvin(&self, value: f64, id: Id, unit: &IfcNamedUnit) -> Option<f64> {
        const FREEZING: f64 = 273.15;
        let name = common::text(&unit.name).unwrap_or_default().to_ascii_uppercase();
        // Files give its factor either way up, and often no offset.
        if name.contains("FAHRENHEIT") {
            return Some((value - 32.0) / 1.8 + FREEZING);
        }
        let from_zero = (value - unit.conversion_offset.unwrap_or(0.0)) * self.unit_size(id)?;
        Some(from_zero + if name == "DEGREE_CELSIUS" { FREEZING } else { 0.0 })
    }

    /// In SI units: of a length in metres, of an angle in radians, or of a mass in kilograms.
    pub(crate) fn unit_size(&self, id: Id) -> Option<f64> {
        self.size_within(id, &mut { MOST_CONVERSIONS }).filter(|size| size.is_normal())
    }

    fn size_within(&self, id: Id, conversions_left: &mut usize) -> Option<f64> {
        *conversions_left = conversions_left.checked_sub(1)?;
        if let Some(derived) = self.get::<IfcDerivedUnit>(id) {
            let mut size = 1.0;
            for element in derived.elements? {
                let element: IfcDerivedUnitElement = self.get(element)?;
                size *= self
                    .size_within(element.unit?.into(), conversions_left)?
                    .powi(element.exponent?.try_into().ok()?);
            }
            return Some(size);
        }
        let unit: IfcNamedUnit = self.get(id)?;
        let Some(conversion) = unit.conversion_factor else {
            let power = prefix(&unit).1;
            let power = match common::text(&unit.name) {
                Some("SQUARE_METRE") => 2 * power,
                Some("CUBIC_METRE") => 3 * power,
                Some("GRAM") => power - 3,
                _ => power,
            };
            return self.is::<IfcSIUnit>(id).then(|| 10_f64.powi(power));
        };
        let conversion: IfcMeasureWithUnit = self.get(conversion)?;
        let basis = self.size_within(common::reference(&conversion.unit_component)?, conversions_left)?;
        Some(common::number(&conversion.value_component)? * basis)
    }

    /// The name of a unit of length and the size that this implies, if its factor gives another.
    pub(crate) fn misnamed_length(&self, id: Id) -> Option<(String, f64)> {
        // Files round factors, and call the survey foot a foot.
        const TOLERANCE: f64 = 0.01;
        let unit: IfcNamedUnit = self.get(id)?;
        unit.conversion_factor?;
        let name = common::text(&unit.name)?;
        let named_size = length_named(name)?;
        ((self.unit_size(id)? / named_size - 1.0).abs() > TOLERANCE).then(|| (name.into(), named_size))
    }
}

/// The size in metres of a unit with this name, in the singular or the plural.
pub(crate) fn length_named(name: &str) -> Option<f64> {
    let name = name.to_ascii_uppercase().replace([' ', '_', '.'], "");
    let (_, size) = LENGTHS.iter().find(|(names, _)| names.contains(&name.trim_end_matches('S')))?;
    Some(*size)
}

/// Gives the type that a value of a select names, or that the first member of a list does.
pub(crate) fn type_of(value: Value<'_>) -> Option<&str> {
    match value {
        Value::Typed(typed) => Some(typed.name()),
        Value::List(members) => type_of(members.get(0)?),
        _ => None,
    }
}

/// The unit type without `UNIT` for a measure in upper case. It is empty for a bare number.
fn kind_of_measure(measure: &str) -> Option<&str> {
    let quantity = measure.strip_prefix("IFC")?.strip_suffix("MEASURE")?;
    let quantity = quantity.trim_start_matches("POSITIVE").trim_start_matches("NONNEGATIVE");
    Some(OTHER_NAMES.iter().find(|(name, _)| *name == quantity).map_or(quantity, |(_, kind)| kind))
}

/// A unit type without `UNIT`.
fn kind(unit_type: &Option<Any>) -> &str {
    common::text(unit_type).unwrap_or_default().trim_end_matches("UNIT")
}

/// Its symbol and its power of ten.
fn prefix(unit: &IfcNamedUnit) -> (&'static str, i32) {
    let prefix = PREFIXES.iter().find(|(name, ..)| Some(*name) == common::text(&unit.prefix));
    prefix.map_or(("", 0), |&(_, symbol, power)| (symbol, power))
}

/// A unit that UCUM lacks goes by its name.
fn symbol(unit: &IfcNamedUnit) -> String {
    let name = common::text(&unit.name).unwrap_or_default();
    let key = name.replace(' ', "_");
    let mut entries = SYMBOLS.split(' ').filter_map(|entry| entry.split_once('='));
    let entry = entries.find(|(known, _)| known.eq_ignore_ascii_case(&key));
    format!("{}{}", prefix(unit).0, entry.map_or(name, |(_, symbol)| symbol))
}

/// None if a factor is faulty. The values then say that their unit is unknown.
fn derived_symbol(scene: &Scene, unit: &IfcDerivedUnit) -> Option<String> {
    let mut factors = Vec::new();
    for &element in unit.elements.as_ref()? {
        let element: IfcDerivedUnitElement = scene.get(element)?;
        let symbol = symbol(&scene.get(element.unit?)?);
        let base = symbol.trim_end_matches(['2', '3']);
        let power = element.exponent?.saturating_mul(symbol[base.len()..].parse().unwrap_or(1));
        factors.push(if power == 1 { base.to_owned() } else { format!("{base}{power}") });
    }
    Some(factors.join("."))
}
