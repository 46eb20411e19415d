//! A system as well-known text, in the first version, which a GeoPackage asks for.

use std::fmt::Write;

use super::{
    Crs,
    register::{Kind, System},
};

/// Each method of projection in the words of PROJ and of well-known text, with its parameters in both.
const METHODS: [(&str, &str, &str); 9] = [
    ("tmerc", "Transverse_Mercator", "lat_0=latitude_of_origin lon_0=central_meridian k=scale_factor"),
    ("sterea", "Oblique_Stereographic", "lat_0=latitude_of_origin lon_0=central_meridian k=scale_factor"),
    ("cass", "Cassini_Soldner", "lat_0=latitude_of_origin lon_0=central_meridian"),
    ("poly", "Polyconic", "lat_0=latitude_of_origin lon_0=central_meridian"),
    ("nzmg", "New_Zealand_Map_Grid", "lat_0=latitude_of_origin lon_0=central_meridian"),
    ("laea", "Lambert_Azimuthal_Equal_Area", "lat_0=latitude_of_center lon_0=longitude_of_center"),
    (
        "aea",
        "Albers_Conic_Equal_Area",
        "lat_0=latitude_of_center lon_0=longitude_of_center lat_1=standard_parallel_1 lat_2=standard_parallel_2",
    ),
    (
        "lcc",
        "Lambert_Conformal_Conic_2SP",
        "lat_0=latitude_of_origin lon_0=central_meridian lat_1=standard_parallel_1 lat_2=standard_parallel_2",
    ),
    (
        "lcc",
        "Lambert_Conformal_Conic_1SP",
        "lat_1=latitude_of_origin lon_0=central_meridian k_0=scale_factor",
    ),
];

impl Crs {
    /// Gives its name in the register, unless it is unknown or withdrawn.
    pub fn title(self) -> Option<&'static str> {
        System::of(self.code()).map(|system| system.name).filter(|name| !name.is_empty())
    }

    /// Gives its definition, unless it is unknown. Heights are in it only if its own code has them.
    pub fn wkt(self) -> Option<String> {
        let (own, map) = (System::of(self.code())?, self.system()?);
        let horizontal = if map.is_geographic() { geographic(map) } else { projected(map) };
        let (Some(heights), Kind::Compound) = (self.vertical(), own.kind) else { return Some(horizontal) };
        let (unit, direction) = (heights.unit().abs(), if heights.unit() < 0.0 { "DOWN" } else { "UP" });
        let vertical = format!("VERT_DATUM[{},2005],{},AXIS[\"H\",{direction}]", name(heights), length(unit));
        Some(object("COMPD_CS", own, &format!("{horizontal},{}", object("VERT_CS", heights, &vertical))))
    }
}

fn name(system: System) -> String {
    format!(
        "\"{}\"",
        if system.name.is_empty() { format!("EPSG {}", system.code) } else { system.name.replace('"', "'") }
    )
}

fn object(keyword: &str, system: System, content: &str) -> String {
    format!("{keyword}[{},{content},AUTHORITY[\"EPSG\",\"{}\"]]", name(system), system.code)
}

fn length(metres: f64) -> String {
    format!("UNIT[\"{}\",{metres}]", if metres == 1.0 { "metre" } else { "unit of length" })
}

fn axes(system: System) -> String {
    let axis = |initial| match initial {
        'n' => ",AXIS[\"Northing\",NORTH]",
        's' => ",AXIS[\"Southing\",SOUTH]",
        'w' => ",AXIS[\"Westing\",WEST]",
        _ => ",AXIS[\"Easting\",EAST]",
    };
    system.axes.chars().take(2).map(axis).collect()
}

/// Gives the number that a definition in the syntax of PROJ has under a key.
fn parameter(definition: &str, key: &str) -> Option<f64> {
    definition
        .split(' ')
        .find_map(|word| word.strip_prefix('+')?.strip_prefix(key)?.strip_prefix('=')?.parse().ok())
}

fn geographic(system: System) -> String {
    let datum = system.datum();
    let major = parameter(datum.ellipsoid, "a").unwrap_or_default();
    let of_minor = || {
        parameter(datum.ellipsoid, "b").filter(|&minor| minor != major).map(|minor| major / (major - minor))
    };
    let flattening = parameter(datum.ellipsoid, "rf").or_else(of_minor).unwrap_or(0.0);
    let title = name(system);
    let meridian = if datum.meridian == 0.0 { "Greenwich" } else { "Meridian" };
    let unit = if system.unit() == 1.0 { "degree" } else { "unit of angle" };
    let content = format!(
        "DATUM[{title},SPHEROID[{title},{major},{flattening}]],PRIMEM[\"{meridian}\",{}],UNIT[\"{unit}\",{}]{}",
        datum.meridian,
        system.unit().to_radians(),
        axes(system)
    );
    object("GEOGCS", system, &content)
}

fn projected(system: System) -> String {
    let base = System::of(system.base).expect("the register has the base of each system");
    let mut definition = system.definition.to_owned();
    if let Some(zone) = parameter(&definition, "zone") {
        let northing = if definition.contains("+south") { 10_000_000 } else { 0 };
        definition = format!(
            "+proj=tmerc +lat_0=0 +lon_0={} +k=0.9996 +x_0=500000 +y_0={northing}",
            6.0 * zone - 183.0
        );
    }
    let is_upright = system.axes.contains('e') && system.axes.contains('n');
    let is_plain = base.unit() == 1.0 && base.datum().meridian == 0.0 && is_upright;
    let content = match method(&definition, system.unit()) {
        Some(method) if is_plain => format!("{method},{}{}", length(system.unit()), axes(system)),
        // GDAL and PROJ take any other method in their own syntax.
        _ => {
            let (meridian, unit) = (base.datum().meridian, system.unit());
            let turn = if matches!(system.axes, "ws" | "sw") {
                format!(" +axis={}u", system.axes)
            } else {
                String::new()
            };
            let extension = format!(
                "EXTENSION[\"PROJ4\",\"{}{turn} +pm={meridian} +to_meter={unit}\"]",
                system.definition
            );
            format!("PROJECTION[\"custom_proj4\"],{}{},{extension}", length(unit), axes(system))
        }
    };
    object("PROJCS", system, &format!("{},{content}", geographic(base)))
}

/// Gives the method of a definition with its parameters, if well-known text has a name for each of them.
fn method(definition: &str, metres: f64) -> Option<String> {
    const ELSEWHERE: [&str; 8] = ["proj", "x_0", "y_0", "ellps", "a", "b", "rf", "lat_0"];
    let pairs = |parameters: &'static str| parameters.split(' ').filter_map(|pair| pair.split_once('='));
    let fits = |&&(method, _, parameters): &&(&str, &str, &'static str)| {
        let mut keys = definition.split(' ').filter_map(|word| word.strip_prefix('+')?.split('=').next());
        definition.starts_with(&format!("+proj={method} "))
            && keys.all(|key| ELSEWHERE.contains(&key) || pairs(parameters).any(|(known, _)| known == key))
            && pairs(parameters).all(|(key, _)| parameter(definition, key).is_some())
    };
    let (_, name, parameters) = METHODS.iter().find(fits)?;
    // With one standard parallel, well-known text has the origin on that.
    if name.ends_with("1SP") && parameter(definition, "lat_0") != parameter(definition, "lat_1") {
        return None;
    }
    let mut text = format!("PROJECTION[\"{name}\"]");
    for (key, name) in pairs(parameters) {
        _ = write!(text, ",PARAMETER[\"{name}\",{}]", parameter(definition, key)?);
    }
    for (key, name) in [("x_0", "false_easting"), ("y_0", "false_northing")] {
        _ = write!(text, ",PARAMETER[\"{name}\",{}]", parameter(definition, key).unwrap_or(0.0) / metres);
    }
    Some(text)
}
