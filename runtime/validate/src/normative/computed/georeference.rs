//! Coordinate reference systems, and the operations that lead to them.

use tenon_step::{Instance, Value};

use super::{Breach, each};
use crate::ifc::{ByName, File};

/// An operation leads to a system, that to a unit, and that to a few more.
const DEEPEST: usize = 8;

/// The kinds of what has a code, each with its unit in metres if it is a map. Systems and datums may share a code.
fn registered(code: &str) -> Vec<(&'static str, Option<f64>)> {
    let Some(code) = code.parse::<u32>().ok().filter(|number| number.to_string() == code) else {
        return Vec::new();
    };
    let has_code = |range: &str| {
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        first.parse().is_ok_and(|first: u32| first <= code)
            && last.parse().is_ok_and(|last: u32| code <= last)
    };
    let row = |line: &'static str| {
        let mut columns = line.split('\t');
        let entry = (columns.next()?, columns.next()?.parse().ok());
        columns.next()?.split(' ').any(has_code).then_some(entry)
    };
    tenon_models::EPSG_CODES.lines().filter_map(row).collect()
}

fn code<'a>(system: Instance<'a>, attribute: &str) -> Option<&'a str> {
    system.text(attribute)?.strip_prefix("EPSG:")
}

pub(super) fn codes<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    each(file, "IfcCoordinateReferenceSystem", |system| {
        ["Name", "GeodeticDatum", "VerticalDatum"].into_iter().find_map(|attribute| {
            let code = code(system, attribute)?;
            let mut kinds: Vec<_> = registered(code).into_iter().map(|(kind, _)| kind).collect();
            kinds.retain(|kind| attribute != "Name" || !kind.ends_with("datum"));
            let state = match kinds[..] {
                [] => "the register lacks",
                ["withdrawn"] => "has been withdrawn",
                _ => return None,
            };
            Some(format!("{attribute} = 'EPSG:{code}', which {state}"))
        })
    })
}

pub(super) fn vertical_datums<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    each(file, "IfcProjectedCRS", |system| {
        let code = code(system, "VerticalDatum")?;
        let kinds = registered(code);
        let is_other = |(kind, _): &(&str, _)| {
            !matches!(*kind, "vertical" | "vertical-datum" | "compound" | "withdrawn")
        };
        let (kind, _) = kinds.first().filter(|_| kinds.iter().all(is_other))?;
        Some(format!("VerticalDatum = 'EPSG:{code}', which is {}", kind.replace("-datum", "")))
    })
}

pub(super) fn scales<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    const TOLERANCE: f64 = 1e-9;
    each(file, "IfcMapConversion", |conversion| {
        let code = code(conversion.one("TargetCRS")?, "Name")?;
        let kinds = registered(code);
        let Some(map_unit) = kinds.iter().find_map(|(_, unit)| *unit) else {
            let is_no_map =
                kinds.iter().any(|(kind, _)| matches!(*kind, "geodetic" | "vertical" | "compound"));
            return is_no_map.then(|| format!("the target EPSG:{code}, which is no map"));
        };
        let wanted = file.scene.length_unit()? / map_unit;
        let scale = conversion.number("Scale").filter(|&scale| scale != 0.0).unwrap_or(1.0);
        ((scale / wanted - 1.0).abs() > TOLERANCE).then(|| format!("the scale {scale}, for {wanted}"))
    })
}

pub(super) fn operations<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    let operation = |context: Instance<'a>| context.users("IfcCoordinateOperation", "SourceCRS").next();
    let contexts = file.with_layout(|layout| layout.name() == "IfcGeometricRepresentationContext");
    let Some((&first, others)) = contexts.split_first() else { return Vec::new() };
    let is_same = |context| match (operation(first), operation(context)) {
        (Some(one), Some(other)) => are_alike(one, other, 0),
        (one, other) => one.is_none() && other.is_none(),
    };
    let describe = |context| {
        operation(context)
            .map_or("none".into(), |operation| format!("{} {}", operation.id(), operation.class()))
    };
    let breach = |&context| {
        Breach::by(context, format!("{}, where {} has {}", describe(context), first.id(), describe(first)))
    };
    others.iter().filter(|&&context| !is_same(context)).map(breach).collect()
}

/// By their values, but for the context that an operation starts from.
fn are_alike(one: Instance, other: Instance, depth: usize) -> bool {
    let is_same = |values| match values {
        (Value::Reference(a), Value::Reference(b)) if a != b && depth < DEEPEST => {
            one.store().get(a).zip(one.store().get(b)).is_some_and(|(a, b)| are_alike(a, b, depth + 1))
        }
        (a, b) => a == b,
    };
    one.class() == other.class()
        && one.values().iter().zip(other.values().iter()).skip(usize::from(depth == 0)).all(is_same)
}
