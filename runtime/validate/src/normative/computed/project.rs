//! The version, the units, the GlobalIds and the unused instances of a file.

use tenon_base::diagnostic::count;
use tenon_step::{Instance, Value};

use super::{Breach, each};
use crate::ifc::{ByName, File};

/// The converted units that IFC names, by their type, each with its size in SI units.
const CONVERTED_UNITS: [(&str, &[(&str, f64)]); 9] = [
    (
        "LENGTHUNIT",
        &[
            ("inch", 0.0254),
            ("foot", 0.3048),
            ("US survey foot", 1200.0 / 3937.0),
            ("yard", 0.9144),
            ("mile", 1609.344),
        ],
    ),
    (
        "AREAUNIT",
        &[
            ("square inch", 0.000_645_16),
            ("square foot", 0.092_903_04),
            ("square yard", 0.836_127_36),
            ("acre", 4046.873),
            ("square mile", 2_589_988.0),
        ],
    ),
    (
        "VOLUMEUNIT",
        &[
            ("cubic inch", 0.000_016_387_06),
            ("cubic foot", 0.028_316_846_592),
            ("cubic yard", 0.764_554_9),
            ("litre", 0.001),
            ("fluid ounce UK", 0.000_028_413_062_5),
            ("fluid ounce US", 0.000_029_573_53),
            ("pint UK", 0.000_568),
            ("pint US", 0.000_473_176_5),
            ("gallon UK", 0.004_546),
            ("gallon US", 0.003_785_412),
        ],
    ),
    ("PLANEANGLEUNIT", &[("degree", std::f64::consts::PI / 180.0)]),
    (
        "MASSUNIT",
        &[
            ("ounce", 0.028_349_523_125),
            ("pound", 0.453_592_37),
            ("ton UK", 1_016.046_908_8),
            ("ton US", 907.184_74),
        ],
    ),
    ("FORCEUNIT", &[("lbf", 4.448_221_615_3), ("kip", 4_448.221_615_3)]),
    ("PRESSUREUNIT", &[("psi", 6_894.757_293_2), ("ksi", 6_894_757.293_2)]),
    ("TIMEUNIT", &[("minute", 60.0), ("hour", 3600.0), ("day", 86_400.0)]),
    ("ENERGYUNIT", &[("btu", 1055.056)]),
];

/// The types of unit for which no other name will do, each with the SI unit that it is converted from.
const CLOSED_TYPES: [(&str, &str); 4] = [
    ("LENGTHUNIT", "METRE"),
    ("AREAUNIT", "SQUARE_METRE"),
    ("VOLUMEUNIT", "CUBIC_METRE"),
    ("PLANEANGLEUNIT", "RADIAN"),
];

/// The inverse attributes by which a resource belongs to what it refers to.
const ATTACHMENTS: [&str; 26] = [
    "ApprovedResources",
    "ExternalReferenceForResources",
    "HasApprovals",
    "HasColours",
    "HasConstraints",
    "HasCoordinateOperation",
    "HasExternalReference",
    "HasExternalReferences",
    "HasProperties",
    "HasRepresentation",
    "HasShapeAspects",
    "HasSubContexts",
    "HasTextures",
    "IsPointedTo",
    "IsPointer",
    "IsRelatedBy",
    "IsRelatedWith",
    "LayerAssignment",
    "LayerAssignments",
    "PropertiesForConstraint",
    "PropertyDependsOn",
    "PropertyForDependance",
    "Relates",
    "RelatesTo",
    "StyledByItem",
    "WellKnownText",
];

pub(super) fn version<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    let named = file.store().header().schema().unwrap_or_default();
    if named.eq_ignore_ascii_case(file.version.edition()) {
        return Vec::new();
    }
    vec![Breach::Broken { instance: None, says: None, found: format!("'{named}'") }]
}

pub(super) fn global_ids<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    each(file, "IfcRoot", |root| {
        let id = root.text("GlobalId")?;
        tenon_ifc::uuid_of(id)
            .is_none()
            .then(|| format!("another, of {}", count(id.chars().count(), "character")))
    })
}

pub(super) fn converted_units<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    let assignments = file.all("IfcProject").into_iter().filter_map(|project| project.one("UnitsInContext"));
    let units = assignments
        .flat_map(|assignment| assignment.many("Units"))
        .filter(|unit| unit.class() == "IfcConversionBasedUnit");
    units.filter_map(|unit| Some(Breach::by(unit, fault_of_unit(file, unit)?))).collect()
}

fn fault_of_unit(file: &File, unit: Instance) -> Option<String> {
    const TOLERANCE: f64 = 1e-6;
    let kind = unit.text("UnitType")?;
    let name = unit.text("Name")?;
    let basis = unit.one("ConversionFactor")?.one("UnitComponent")?;
    let wanted_basis = CLOSED_TYPES.iter().find(|(closed, _)| *closed == kind).map(|(_, basis)| *basis);
    if !basis.is("IfcSIUnit") || wanted_basis.is_some_and(|wanted| basis.text("Name") != Some(wanted)) {
        return Some(format!(
            "that it is converted from {} {} {}",
            basis.id(),
            basis.class(),
            basis.text("Name").unwrap_or_default()
        ));
    }
    let (_, listed) = CONVERTED_UNITS.iter().find(|(listed, _)| *listed == kind)?;
    let Some((_, wanted)) = listed.iter().find(|(listed, _)| listed.eq_ignore_ascii_case(name)) else {
        let names = Vec::from_iter(listed.iter().map(|(name, _)| *name)).join(", ");
        return wanted_basis.map(|_| format!("a name that is none of {names}"));
    };
    let size = file.scene.in_si_units(1.0, "", Some(unit.id()))?;
    ((size / wanted - 1.0).abs() > TOLERANCE).then(|| format!("a size of {size}, for {wanted}"))
}

pub(super) fn unused_resources<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    let store = file.store();
    let attachments: Vec<Vec<_>> = (0..store.layouts().len())
        .map(|layout| {
            file.inverses(layout)
                .iter()
                .filter(|(name, _)| ATTACHMENTS.contains(name))
                .map(|&(_, inverse)| inverse)
                .collect()
        })
        .collect();
    let mut is_used = vec![false; store.indices().len()];
    let mut pending = file.all("IfcRoot");
    while let Some(instance) = pending.pop() {
        if std::mem::replace(&mut is_used[instance.index()], true) {
            continue;
        }
        Value::List(instance.values()).for_each_reference(&mut |id| pending.extend(store.get(id)));
        for &inverse in &attachments[instance.layout_index()] {
            for attached in file.population.inverse(instance, inverse) {
                // What a relationship of resources relates is not in use for that.
                if attached.is("IfcResourceLevelRelationship") {
                    is_used[attached.index()] = true;
                } else {
                    pending.push(attached);
                }
            }
        }
    }
    let unused =
        store.instances().filter(|instance| !is_used[instance.index()] && instance.layout().is_known());
    unused.map(|instance| Breach::by(instance, "")).collect()
}
