//! From the name of a system to its code. A number is a code only after `EPSG`, or as the whole name.

use super::register::{Kind, System};

/// The codes that a name in upper case states, horizontal or vertical.
pub(super) fn codes(name: &str) -> Vec<u16> {
    if is_wkt(name) {
        return wkt_parts(name).filter_map(code_of_wkt).collect();
    }
    if let Some(codes) = of_adv(name) {
        return codes;
    }
    // A name that is not all numbers is tried in the other ways.
    if let Ok(codes) = name.split('+').map(|word| word.trim().parse()).collect::<Result<Vec<u16>, _>>()
        && codes.iter().all(|&code| code >= LOWEST_CODE)
    {
        return codes;
    }
    let mut codes: Vec<_> = name.split("EPSG").skip(1).flat_map(after_authority).collect();
    if name.contains("CRS84") {
        codes.insert(0, if name.contains("CRS84H") { 4979 } else { 4326 });
    }
    codes
}

/// Lower numbers are parts of the register's version, as in `EPSG:6.12:25832`.
const LOWEST_CODE: u16 = 1000;

/// The code at the start of `text`, and that of the heights in `25832+7837`.
fn after_authority(text: &str) -> Vec<u16> {
    let mut codes = Vec::new();
    for part in text.split('+').take(2) {
        let mut words = part.split(|c: char| !c.is_ascii_alphanumeric());
        let is_filler = |word: &str| {
            matches!(word, "" | "XML" | "CODE") || word.parse().is_ok_and(|n: u16| n < LOWEST_CODE)
        };
        match words.find(|word| !is_filler(word)).map(str::parse) {
            Some(Ok(code)) => codes.push(code),
            Some(Err(_)) | None => break,
        }
    }
    codes
}

/// The German surveying authorities have names such as `urn:adv:crs:ETRS89_UTM32*DE_DHHN92_NH`.
fn of_adv(name: &str) -> Option<Vec<u16>> {
    const ZONE_ZERO: [(&str, u16); 2] = [("ETRS89_UTM", 25800), ("DE_DHDN_3GK", 31464)];
    const HEIGHTS: [(&str, u16); 3] =
        [("DE_DHHN92_NH", 5783), ("DE_DHHN2016_NH", 7837), ("DE_DHHN85_NOH", 5784)];
    let horizontal = ZONE_ZERO.into_iter().find_map(|(stem, code)| {
        let zone: u8 = name.split_once(stem)?.1.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?;
        Some(code + u16::from(zone))
    })?;
    Some(match HEIGHTS.into_iter().find(|(heights, _)| name.contains(heights)) {
        Some((_, vertical)) => vec![horizontal, vertical],
        None => vec![horizontal],
    })
}

fn is_wkt(name: &str) -> bool {
    name.contains("CS[") || name.contains("CRS[")
}

/// What follows the bracket of the horizontal system, and that of the vertical one.
fn wkt_parts(wkt: &str) -> impl Iterator<Item = &str> {
    // A projected system holds a geographic one, and so comes first.
    const HORIZONTAL: &[&str] = &["PROJCS[", "PROJCRS[", "PROJECTEDCRS[", "GEOGCS[", "GEOGCRS[", "GEODCRS["];
    const VERTICAL: &[&str] = &["VERT_CS[", "VERTCS[", "VERTCRS[", "VERTICALCRS["];
    [HORIZONTAL, VERTICAL]
        .into_iter()
        .filter_map(|keywords| keywords.iter().find_map(|keyword| Some(wkt.split_once(keyword)?.1)))
}

/// The code of a system itself, and not that of its datum or its unit. Without one, that of its name.
fn code_of_wkt(content: &str) -> Option<u16> {
    let mut depth = 0;
    let mut is_quoted = false;
    for (place, character) in content.char_indices() {
        match character {
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '[' => depth += 1,
            ']' if depth == 0 => break,
            ']' => depth -= 1,
            ',' if depth == 0 => {
                let member = content[place + 1..].trim_start();
                let identifier = member.strip_prefix("ID[").or_else(|| member.strip_prefix("AUTHORITY["));
                if let Some(code) = identifier.and_then(|rest| rest.trim_start().strip_prefix("\"EPSG\"")) {
                    return after_authority(code).first().copied();
                }
            }
            _ => {}
        }
    }
    let system = by_title(content.split('"').nth(1)?)?;
    has_origin_of(content, system).then_some(system.code)
}

/// Whether the parameters that place a projection are those of a system. A local grid is often a copy of
/// a known one, under its name.
fn has_origin_of(wkt: &str, system: System) -> bool {
    const PLACING: [&str; 4] = ["MERIDIAN", "LONGITUDE", "LATITUDE", "FALSE"];
    let mut known = vec![0.0];
    for (key, value) in system.definition.split(' ').filter_map(|parameter| parameter.split_once('=')) {
        match value.parse::<f64>() {
            Ok(zone) if key == "+zone" => known.extend([zone * 6.0 - 183.0, 5e5, 1e7]),
            Ok(number) => known.extend([number, number / system.unit()]),
            Err(_) => {}
        }
    }
    wkt.split("PARAMETER[").skip(1).all(|parameter| {
        let mut fields = parameter.split([',', ']']);
        let places = fields.next().is_some_and(|name| PLACING.iter().any(|word| name.contains(word)));
        let value = fields.next().and_then(|value| value.trim().parse::<f64>().ok());
        let is_near = |stated: f64, number: f64| (stated - number).abs() <= 1e-5 + 1e-8 * number.abs();
        !places || value.is_some_and(|stated| known.iter().any(|&number| is_near(stated, number)))
    })
}

/// Names are compared by their letters and digits alone.
fn is_same(left: &str, right: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(u8::is_ascii_alphanumeric).map(|letter| letter.to_ascii_uppercase())
    }
    letters(left).next().is_some() && letters(left).eq(letters(right))
}

/// The system that the register or Esri calls so.
pub(super) fn by_title(title: &str) -> Option<System> {
    let systems =
        System::all().filter(|system| is_same(system.name, title) || is_same(system.esri_name, title));
    // A geographic system has the same name with and without heights.
    systems.min_by_key(|system| system.kind == Kind::Geographic3d)
}

/// The vertical system that a name gives by its code or its title. Where it gives only the datum, as `NAVD88` does,
/// a system with this `unit` is preferred.
pub(super) fn vertical(name: &str, unit: f64) -> Option<u16> {
    let codes = codes(&name.to_ascii_uppercase());
    let verticals = || System::all().filter(|system| system.kind == Kind::Vertical);
    for system in codes.iter().filter_map(|&code| System::of(code)) {
        if system.kind == Kind::Vertical {
            return Some(system.code);
        }
        if let Some(vertical) = system.vertical() {
            return Some(vertical);
        }
    }
    if let Some(system) = verticals().find(|system| is_same(system.name, name)) {
        return Some(system.code);
    }
    let title = format!("{name} height");
    let is_of_datum = |system: &System| {
        codes.contains(&system.base) || is_same(system.name, &title) || is_same(system.esri_name, name)
    };
    let datum = verticals().find(is_of_datum)?.base;
    let heights = verticals().filter(|system| system.base == datum && system.unit() > 0.0);
    Some(
        heights
            .min_by_key(|system| (system.name.is_empty(), system.unit() != unit, system.unit() != 1.0))?
            .code,
    )
}

#[cfg(test)]
mod tests {
    use crate::Crs;

    fn read(name: &str) -> Option<String> {
        Crs::named(name).or_else(|| Crs::titled(name)).map(|crs| crs.to_string())
    }

    #[test]
    fn a_system_is_found_by_its_code_or_its_name() {
        let cases = [
            ("25832", "EPSG:25832"),
            ("urn:ogc:def:crs:EPSG:6.12:25832", "EPSG:25832"),
            ("http://www.opengis.net/gml/srs/epsg.xml#25832", "EPSG:25832"),
            ("http://www.opengis.net/def/crs/EPSG/0/7415", "EPSG:7415"),
            ("GDA 2020 (EPSG 7856)", "EPSG:7856"),
            ("EPSG:25832+7837", "EPSG:25832+7837"),
            ("EPSG:7837 + EPSG:25832", "EPSG:25832+7837"),
            ("urn:adv:crs:DE_DHDN_3GK3*DE_DHHN92_NH", "EPSG:31467+5783"),
            ("GDA 2020 / MGA zone 56", "EPSG:7856"),
            ("WGS_1984_UTM_Zone_33N", "EPSG:32633"),
            ("WGS 84", "EPSG:4326"),
            (r#"PROJCS["a",GEOGCS["b",AUTHORITY["EPSG","4258"]],AUTHORITY["EPSG","25832"]]"#, "EPSG:25832"),
            (r#"PROJCS["ETRS_1989_UTM_Zone_32N",PARAMETER["Central_Meridian",9.0]]"#, "EPSG:25832"),
            (r#"PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["b",AUTHORITY["EPSG","4258"]]]"#, "EPSG:25832"),
            (
                r#"COMPOUNDCRS["a",PROJCRS["b",ID["EPSG",2263]],VERTCRS["c",ID["EPSG",5703]]]"#,
                "EPSG:2263+5703",
            ),
        ];
        for (name, expected) in cases {
            assert_eq!(read(name).as_deref(), Some(expected), "{name}");
        }
    }

    #[test]
    fn a_year_or_the_code_of_a_part_is_no_code() {
        let local =
            r#"PROJCS["Site",GEOGCS["b",AUTHORITY["EPSG","4258"]],UNIT["m",1,AUTHORITY["EPSG","9001"]]]"#;
        let moved = r#"PROJCS["ETRS_1989_UTM_Zone_32N",PARAMETER["Central_Meridian",10.0]]"#;
        for name in ["", "Site grid 2020", "2020 survey", "EPSG: GDA 2020", "EPSG:7837", local, moved] {
            assert_eq!(read(name), None, "{name}");
        }
    }

    #[test]
    fn a_height_datum_without_a_unit_takes_that_of_the_map() {
        let heights = |crs, datum| Crs::named(crs)?.with_height_datum(datum)?.height_datum();
        assert_eq!(heights("EPSG:2263", "NAVD88").as_deref(), Some("EPSG:6360"));
        assert_eq!(heights("EPSG:26918", "NAVD 88").as_deref(), Some("EPSG:5703"));
        assert_eq!(heights("EPSG:2263", "EPSG:5703").as_deref(), Some("EPSG:5703"));
        assert_eq!(heights("EPSG:25832", "Site datum"), None);
    }
}
