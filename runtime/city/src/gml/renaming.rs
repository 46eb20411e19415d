//! The attributes that CityGML 3.0 states in another way than 2.0 and CityJSON do.

use tenon_base::xml::Name;

use super::spelling::{is_date, spelled};
use crate::{Attribute, Origin, Value, Version, attribute::UNIT, schema::Class};

const YEARS_AND_DATES: [(&str, &str); 2] =
    [("yearOfConstruction", "dateOfConstruction"), ("yearOfDemolition", "dateOfDemolition")];

/// What the one height of 2.0 is in the words of 3.0.
const MEASURED_HEIGHT: [(&str, &str); 3] =
    [("highReference", "highestRoofEdge"), ("lowReference", "lowestGroundPoint"), ("status", "measured")];

fn set(name: &str, members: Vec<Attribute>) -> Attribute {
    Attribute::new(name, Value::Set(members), Origin::Json)
}

fn renamed(attribute: &Attribute, name: &str) -> Attribute {
    Attribute {
        marks: attribute.marks.clone(),
        ..Attribute::new(name, attribute.value.clone(), Origin::Json)
    }
}

/// Gives what a plain attribute is in a class. Where the other form says less, that is both forms.
///
/// `others` are all attributes of the object. If they have both forms, the fuller one is taken for the class's own.
pub(super) fn in_class(
    attribute: Attribute,
    others: &[&str],
    class: &Class,
    version: Version,
) -> Vec<Attribute> {
    let (name, has) = (attribute.local(), |name: &str| class.slot(name).is_some());
    for (year, date) in YEARS_AND_DATES {
        if name == date && has(date) && others.contains(&year) {
            return vec![Attribute { origin: Origin::Json, ..attribute }];
        }
        if name == year
            && has(date)
            && attribute.origin != Origin::Generic
            && !others.contains(&date)
            && let Some(year) = spelled(&attribute, "gYear")
        {
            return vec![Attribute::text(date, format!("{year}-01-01"))];
        }
        if name == date
            && has(year)
            && attribute.origin != Origin::Generic
            && !others.contains(&year)
            && let Some(text) = attribute.value.as_text().filter(|text| is_date(text))
        {
            let year = Attribute::text(year, &text[..4]);
            return if &text[4..] == "-01-01" { vec![year] } else { vec![year, attribute] };
        }
    }
    let converted = match (name, attribute.origin, version) {
        ("height", Origin::Generic, Version::V3) if others.contains(&"measuredHeight") => {
            Some(vec![renamed(&attribute, name)])
        }
        (_, Origin::Generic, _) => None,
        ("measuredHeight", _, Version::V3) if has("dateOfConstruction") && !others.contains(&"height") => {
            height_of_3(&attribute)
        }
        ("height", _, Version::V2) if has("measuredHeight") && !others.contains(&"measuredHeight") => {
            height_of_2(&attribute)
        }
        ("externalReference", _, Version::V3) => reference_of_3(&attribute).map(|reference| vec![reference]),
        ("externalReference", _, Version::V2) => reference_of_2(&attribute).map(|reference| vec![reference]),
        _ => None,
    };
    converted.unwrap_or_else(|| vec![attribute])
}

/// Gives a plain `Height` of 3.0 as the `measuredHeight` of 2.0 and CityJSON, if that says the same.
pub(crate) fn measured_height(height: &Attribute) -> Option<Attribute> {
    let [measured] = height_of_2(height)?.try_into().ok()?;
    let name = Name::new(height.name.namespace(), measured.local());
    (height.local() == "height" && height.is_standard()).then_some(Attribute { name, ..measured })
}

fn height_of_3(measured: &Attribute) -> Option<Vec<Attribute>> {
    measured.value.as_real()?;
    let references = MEASURED_HEIGHT.map(|(name, text)| Attribute::text(name, text));
    Some(vec![set("height", references.into_iter().chain([renamed(measured, "value")]).collect())])
}

fn height_of_2(height: &Attribute) -> Option<Vec<Attribute>> {
    let value = height.member("value").filter(|value| {
        value.value.as_real().is_some() && value.mark(UNIT).is_none_or(|unit| !unit.is_empty())
    })?;
    let has = |(name, text): &(&str, &str)| {
        height
            .member(name)
            .is_some_and(|member| member.value.as_text() == Some(text) && member.marks.is_empty())
    };
    let mut forms = vec![renamed(value, "measuredHeight")];
    if !MEASURED_HEIGHT.iter().all(has) {
        forms.push(height.clone());
    }
    Some(forms)
}

fn reference_of_3(reference: &Attribute) -> Option<Attribute> {
    let [target] = reference.member("externalObject")?.members() else { return None };
    let others = reference.members().iter().filter(|member| member.local() != "externalObject").cloned();
    Some(set("externalReference", std::iter::once(renamed(target, "targetResource")).chain(others).collect()))
}

fn reference_of_2(reference: &Attribute) -> Option<Attribute> {
    let target = reference.member("targetResource")?;
    let name = if target.value.as_text()?.contains(':') { "uri" } else { "name" };
    let others = reference.members().iter().filter(|member| member.local() != "targetResource").cloned();
    Some(set(
        "externalReference",
        others.chain([set("externalObject", vec![renamed(target, name)])]).collect(),
    ))
}
