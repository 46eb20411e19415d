//! The units of a project.

use rustc_hash::FxHashMap;
use tenon_ifc::common::{
    self, Dataset, IfcDerivedUnit, IfcDerivedUnitElement, IfcMeasureWithUnit, IfcMonetaryUnit, IfcNamedUnit,
    IfcProject, IfcUnitAssignment, read, read_all,
};
use tenon_step::Id;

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

/// Units are defined in terms of others, and a faulty file may do that in a circle.
const MOST_CONVERSIONS: usize = 8;

/// The units of one file, as UCUM symbols where those exist.
#[derive(Debug, Default)]
pub struct Units {
    symbols: FxHashMap<Id, String>,
    /// The project's units, by their type without `UNIT`.
    assigned: FxHashMap<String, Id>,
}

impl Units {
    /// Those of a file.
    pub fn of(file: &Dataset) -> Self {
        let named = read_all::<IfcNamedUnit>(file).map(|(id, unit)| (id, symbol(&unit), unit.unit_type));
        let derived =
            read_all::<IfcDerivedUnit>(file).map(|(id, unit)| (id, product(file, &unit), unit.unit_type));
        let kinds = named.chain(derived).map(|(id, symbol, kind)| {
            (id, symbol, common::text(&kind).unwrap_or_default().trim_end_matches("UNIT").to_owned())
        });
        let money = read_all::<IfcMonetaryUnit>(file).map(|(id, unit)| {
            (id, common::text(&unit.currency).unwrap_or_default().to_owned(), "MONETARY".into())
        });
        let assignment = read_all::<IfcProject>(file)
            .find_map(|(_, own)| read::<IfcUnitAssignment>(file, own.units_in_context?));
        let assigned = assignment.map(|own| common::references(&own.units)).unwrap_or_default();
        let mut units = Self::default();
        for (id, symbol, kind) in kinds.chain(money) {
            if assigned.contains(&id) {
                units.assigned.entry(kind).or_insert(id);
            }
            let symbol = symbol.replace(|c: char| c == ':' || c.is_whitespace() || c.is_control(), "_");
            units.symbols.extend((!symbol.is_empty()).then_some((id, symbol)));
        }
        units
    }

    /// The symbol of an instance, if that is a unit.
    pub fn symbol(&self, unit: Id) -> Option<&str> {
        self.symbols.get(&unit).map(String::as_str)
    }

    /// The symbol of the project's unit for a type such as `IfcLengthMeasure`.
    pub fn of_measure(&self, measure: &str) -> Option<&str> {
        let measure = measure.to_ascii_uppercase();
        let quantity = measure.strip_prefix("IFC")?.strip_suffix("MEASURE")?;
        match OTHER_NAMES.iter().find(|(own, _)| *own == quantity).map_or(quantity, |(_, kind)| kind) {
            "" => Some("1"),
            kind => self.symbol(*self.assigned.get(kind)?),
        }
    }

    /// The size in SI units of the project's unit of a type such as `LENGTH`.
    pub(crate) fn size(&self, file: &Dataset, kind: &str) -> Option<f64> {
        size(file, *self.assigned.get(kind)?)
    }
}

fn prefix(unit: &IfcNamedUnit) -> (&'static str, i32) {
    let found = PREFIXES.iter().find(|(name, ..)| Some(*name) == common::text(&unit.prefix));
    found.map_or(("", 0), |&(_, symbol, power)| (symbol, power))
}

fn symbol(unit: &IfcNamedUnit) -> String {
    let name = common::text(&unit.name).unwrap_or_default();
    let mut known = SYMBOLS.split(' ').filter_map(|entry| entry.split_once('='));
    let found = known.find(|(own, _)| own.eq_ignore_ascii_case(&name.replace(' ', "_")));
    format!("{}{}", prefix(unit).0, found.map_or(name, |(_, symbol)| symbol))
}

fn product(file: &Dataset, unit: &IfcDerivedUnit) -> String {
    let factor = |element: IfcDerivedUnitElement| {
        let symbol = symbol(&read(file, element.unit?)?);
        let base = symbol.trim_end_matches(['2', '3']);
        let power = element.exponent?.saturating_mul(symbol[base.len()..].parse().unwrap_or(1));
        Some(if power == 1 { base.to_owned() } else { format!("{base}{power}") })
    };
    let factors: Option<Vec<_>> =
        unit.elements.iter().flatten().map(|&own| factor(read(file, own)?)).collect();
    factors.unwrap_or_default().join(".")
}

/// Of a length in metres, or of an angle in radians.
pub(crate) fn size(file: &Dataset, mut id: Id) -> Option<f64> {
    let mut factor = 1.0;
    for _ in 0..MOST_CONVERSIONS {
        let unit: IfcNamedUnit = read(file, id)?;
        let Some(conversion) = unit.conversion_factor else {
            return Some(factor * 10_f64.powi(prefix(&unit).1)).filter(|size| size.is_normal());
        };
        let conversion: IfcMeasureWithUnit = read(file, conversion)?;
        factor *= common::number(&conversion.value_component)?;
        id = *common::references(&conversion.unit_component).first()?;
    }
    None
}
