//! Units of measure, as documents name them: by UCUM, by a code of EPSG, or by a usual word.

use std::f64::consts::PI;

use percent_encoding::percent_decode_str;

/// The powers of metre, kilogram, second, ampere, kelvin, mole, candela and radian.
type Dimension = [i8; 8];

/// Each prefix with its power of ten.
const PREFIXES: [(&str, i32); 18] = [
    ("E", 18),
    ("P", 15),
    ("T", 12),
    ("G", 9),
    ("M", 6),
    ("k", 3),
    ("h", 2),
    ("da", 1),
    ("d", -1),
    ("c", -2),
    ("m", -3),
    ("u", -6),
    ("\u{B5}", -6),
    ("\u{3BC}", -6),
    ("n", -9),
    ("p", -12),
    ("f", -15),
    ("a", -18),
];

/// The units that all others are made of, in the order of a [`Dimension`]. A gram is a thousandth of its place there.
const BASE: [&str; 8] = ["m", "g", "s", "A", "K", "mol", "cd", "rad"];

/// The other units that take a prefix: each with its names, and its size in other units.
const METRIC: [(&str, f64, &str); 24] = [
    ("sr", 1.0, "rad2"),
    ("Hz Bq", 1.0, "s-1"),
    ("N", 1.0, "kg.m/s2"),
    ("Pa", 1.0, "N/m2"),
    ("J", 1.0, "N.m"),
    ("W", 1.0, "J/s"),
    ("C", 1.0, "A.s"),
    ("V", 1.0, "J/C"),
    ("F", 1.0, "C/V"),
    ("Ohm", 1.0, "V/A"),
    ("S", 1.0, "A/V"),
    ("Wb", 1.0, "V.s"),
    ("T", 1.0, "Wb/m2"),
    ("H", 1.0, "Wb/A"),
    ("lm", 1.0, "cd.sr"),
    ("lx", 1.0, "lm/m2"),
    ("Gy Sv", 1.0, "J/kg"),
    ("L l", 1.0, "dm3"),
    ("t", 1e3, "kg"),
    ("ar", 100.0, "m2"),
    ("bar", 1e5, "Pa"),
    ("Wh", 3600.0, "J"),
    ("VA", 1.0, "W"),
    ("cal", 4.184, "J"),
];

/// The units that take none. A number is the code that EPSG has for the unit.
const OTHERS: [(&str, f64, &str); 37] = [
    ("metre metres meter meters EPSG:9001", 1.0, "m"),
    ("millimetre millimeter EPSG:1025", 1.0, "mm"),
    ("centimetre centimeter EPSG:1033", 1.0, "cm"),
    ("kilometre kilometer EPSG:9036", 1.0, "km"),
    ("[in_i] in inch", 2.54, "cm"),
    ("[ft_i] ft foot feet EPSG:9002", 12.0, "[in_i]"),
    ("[ft_us] EPSG:9003", 1200.0 / 3937.0, "m"),
    ("[yd_i] yard EPSG:9096", 3.0, "[ft_i]"),
    ("[mi_i] mile EPSG:9093", 5280.0, "[ft_i]"),
    ("[nmi_i] EPSG:9030", 1852.0, "m"),
    ("[sin_i]", 1.0, "[in_i]2"),
    ("[sft_i]", 1.0, "[ft_i]2"),
    ("[cft_i]", 1.0, "[ft_i]3"),
    ("[gal_us]", 231.0, "[in_i]3"),
    ("ha", 1e4, "m2"),
    ("[kn_i]", 1.0, "[nmi_i]/h"),
    ("[lb_av] lb", 453.592_37, "g"),
    ("[lbf_av]", 9.806_65, "[lb_av].m/s2"),
    ("[psi]", 1.0, "[lbf_av]/[in_i]2"),
    ("atm", 101_325.0, "Pa"),
    ("second EPSG:1040", 1.0, "s"),
    ("min", 60.0, "s"),
    ("h", 60.0, "min"),
    ("d", 24.0, "h"),
    ("wk", 7.0, "d"),
    ("a", 365.25, "d"),
    ("mo", 1.0 / 12.0, "a"),
    ("radian EPSG:9101", 1.0, "rad"),
    ("deg degree degrees \u{B0} EPSG:9102 EPSG:9122", PI / 180.0, "rad"),
    ("gon EPSG:9105 EPSG:9106", 0.9, "deg"),
    ("' EPSG:9103", 1.0 / 60.0, "deg"),
    ("'' EPSG:9104", 1.0 / 60.0, "'"),
    ("unity EPSG:9201", 1.0, "1"),
    ("% percent", 0.01, "1"),
    ("[ppm] EPSG:9202", 1e-6, "1"),
    ("qm", 1.0, "m2"),
    ("cbm", 1.0, "m3"),
];

/// The scales of temperature that do not start at zero: each with its names, its size, and its zero in kelvin.
const SCALES: [(&str, f64, f64); 2] =
    [("Cel degC \u{B0}C", 1.0, 273.15), ("[degF] degF \u{B0}F", 1.0 / 1.8, 459.67 / 1.8)];

/// A unit, by its size in SI units.
///
/// ```
/// use tenon_formats::Unit;
///
/// let [feet, metres] = ["[ft_i]", "urn:ogc:def:uom:EPSG::9001"].map(|name| Unit::named(name).unwrap());
/// assert_eq!(feet.convert(30.0, metres), Some(9.144));
/// assert_eq!(feet.convert(30.0, Unit::named("hPa").unwrap()), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    factor: f64,
    /// What its zero is in the SI unit.
    zero: f64,
    dimension: Dimension,
}

impl Unit {
    const ONE: Self = Self { factor: 1.0, zero: 0.0, dimension: [0; 8] };

    /// Gives the unit that a `uom` names, if it is known.
    pub fn named(name: &str) -> Option<Self> {
        let name = percent_decode_str(name.trim()).decode_utf8_lossy();
        let name = name.as_ref();
        let is_address = name.starts_with("urn:") || name.contains("://") || name.contains('#');
        let last_part = match name.split_once("UCUM") {
            Some((_, rest)) => rest.trim_start_matches(':').trim_start_matches("/0/"),
            None if is_address => name.rsplit([':', '/', '#']).next()?,
            None => name,
        };
        if is_address && name.contains("EPSG") {
            return Self::atom(&format!("EPSG:{last_part}"));
        }
        let scale = SCALES.iter().find(|(names, ..)| has_name(names, last_part));
        match scale {
            Some(&(_, factor, zero)) => Some(Self { factor, zero, ..Self::atom("K")? }),
            None => Self::product(&last_part.replace('\u{B2}', "2").replace('\u{B3}', "3").replace('^', "")),
        }
    }

    /// Gives the SI unit of the same quantity.
    #[must_use]
    pub fn in_si(self) -> Self {
        Self { dimension: self.dimension, ..Self::ONE }
    }

    /// Whether it is that of a plain number, such as a percentage.
    pub fn is_number(self) -> bool {
        self.dimension == Self::ONE.dimension
    }

    /// Gives a number of this unit in another, unless that is of another quantity.
    pub fn convert(self, number: f64, to: Self) -> Option<f64> {
        if self == to {
            return Some(number);
        }
        let converted = (number * self.factor + self.zero - to.zero) / to.factor;
        // 2400 mm must be 2.4 m to the last bit, as a comparison has no tolerance.
        if self.dimension == to.dimension { format!("{converted:.13e}").parse().ok() } else { None }
    }

    /// Gives its product with a power of another unit. A scale of temperature counts by its size there.
    pub fn times(self, other: Self, power: i8) -> Option<Self> {
        let mut dimension = self.dimension;
        for (own, other) in dimension.iter_mut().zip(other.dimension) {
            *own = own.checked_add(other.checked_mul(power)?)?;
        }
        Some(Self { factor: self.factor * other.factor.powi(power.into()), zero: 0.0, dimension })
    }

    /// Reads terms with `.` or `/` between them. One pair of parentheses may follow a `/`.
    fn product(text: &str) -> Option<Self> {
        if let Some((dividend, divisor)) = text.strip_suffix(')').and_then(|text| text.split_once("/(")) {
            return if divisor.contains('(') {
                None
            } else {
                Self::product(dividend)?.times(Self::product(divisor)?, -1)
            };
        }
        let mut unit = Self::ONE;
        for (index, quotient) in text.split('/').enumerate() {
            for (position, term) in quotient.split('.').enumerate() {
                let power = if index > 0 && position == 0 { -1 } else { 1 };
                let is_leading_slash = term.is_empty() && index == 0 && text.starts_with('/');
                if !is_leading_slash {
                    unit = unit.times(Self::term(term)?, power)?;
                }
            }
        }
        Some(unit)
    }

    /// Reads a whole number, or an atom with an optional power.
    fn term(text: &str) -> Option<Self> {
        if let Ok(number) = text.parse::<u32>() {
            return (number > 0).then_some(Self { factor: number.into(), ..Self::ONE });
        }
        let name = text.trim_end_matches(|last: char| last.is_ascii_digit()).trim_end_matches(['+', '-']);
        let power = if name.len() == text.len() { 1 } else { text[name.len()..].parse().ok()? };
        Self::ONE.times(Self::atom(name)?, power)
    }

    fn atom(name: &str) -> Option<Self> {
        if let Some(&(_, factor, _)) = SCALES.iter().find(|(names, ..)| has_name(names, name)) {
            return Some(Self { factor, ..Self::atom("K")? });
        }
        let prefixed = |&(prefix, power): &(&str, i32)| {
            let unit = Self::metric(name.strip_prefix(prefix)?)?;
            Some(Self { factor: unit.factor * 10_f64.powi(power), ..unit })
        };
        Self::metric(name)
            .or_else(|| Self::defined(&OTHERS, name))
            .or_else(|| PREFIXES.iter().find_map(prefixed))
    }

    fn metric(name: &str) -> Option<Self> {
        let Some(position) = BASE.iter().position(|&base| base == name) else {
            return Self::defined(&METRIC, name);
        };
        let mut unit = Self { factor: if name == "g" { 1e-3 } else { 1.0 }, ..Self::ONE };
        unit.dimension[position] = 1;
        Some(unit)
    }

    fn defined(table: &[(&str, f64, &str)], name: &str) -> Option<Self> {
        let (_, size, basis) = table.iter().find(|(names, ..)| has_name(names, name))?;
        let basis = Self::product(basis)?;
        Some(Self { factor: size * basis.factor, ..basis })
    }
}

fn has_name(names: &str, wanted: &str) -> bool {
    names.split(' ').any(|name| name == wanted)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn converted(number: f64, from: &str, to: &str) -> Option<f64> {
        Unit::named(from)?.convert(number, Unit::named(to)?)
    }

    #[test]
    fn numbers_convert_as_their_definitions_say() {
        for (number, from, to, expected) in [
            (10_000.0, "mm", "m", 10.0),
            (900.0, "cm", "#m", 9.0),
            (1018.0, "hPa", "bar", 1.018),
            (36.0, "km/h", "m.s-1", 10.0),
            (1.0, "[sft_i]", "m\u{B2}", 0.092_903_04),
            (2.0, "ha", "urn:adv:uom:m2", 20_000.0),
            (212.0, "[degF]", "Cel", 100.0),
            (20.0, "Cel", "K", 293.15),
            (1.0, "kW.h", "MJ", 3.6),
            (1.0, "W/(m2.K)", "mW/m2/Cel", 1000.0),
            (100.0, "gon", "http://www.opengis.net/def/uom/EPSG/0/9102", 90.0),
            (1.0, "urn:ogc:def:uom:UCUM::m/s", "/s.cm", 100.0),
            (50.0, "%", "1", 0.5),
            (1.0, "min", "s", 60.0),
            (1.0, "ft", "in", 12.0),
        ] {
            assert_eq!(converted(number, from, to), Some(expected), "{from} to {to}");
        }
    }

    #[test]
    fn every_listed_unit_is_defined() {
        for name in METRIC.iter().chain(&OTHERS).flat_map(|(names, ..)| names.split(' ')) {
            assert!(Unit::atom(name).is_some(), "{name}");
        }
    }

    #[test]
    fn other_quantities_and_unknown_units_do_not_convert() {
        for (from, to) in [("m", "m2"), ("deg", "1"), ("furlong", "m"), ("", "m"), ("m200", "m"), ("0", "1")]
        {
            assert_eq!(converted(1.0, from, to), None, "{from} to {to}");
        }
    }
}
