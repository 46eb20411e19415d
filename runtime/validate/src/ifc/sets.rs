//! The ways between property sets, their owners and their members.

use tenon_step::Instance;

use super::ByName;

/// The sets of an object, a type, a material or a profile, without those that it takes from a type.
pub(crate) fn of(owner: Instance<'_>) -> Vec<Instance<'_>> {
    let mut sets = owner.many("HasPropertySets");
    sets.extend(owner.related("IfcRelDefinesByProperties", "RelatedObjects", "RelatingPropertyDefinition"));
    sets.extend(owner.users("IfcMaterialProperties", "Material"));
    sets.extend(owner.users("IfcProfileProperties", "ProfileDefinition"));
    sets
}

/// The objects and types that have a set.
pub(crate) fn owners(set: Instance<'_>) -> Vec<Instance<'_>> {
    let mut owners = set.related("IfcRelDefinesByProperties", "RelatingPropertyDefinition", "RelatedObjects");
    owners.extend(set.users("IfcTypeObject", "HasPropertySets"));
    owners
}

/// The properties or quantities of a set. None for a predefined set, which has attributes in their place.
pub(crate) fn members(set: Instance<'_>) -> Option<Vec<Instance<'_>>> {
    let attributes = ["HasProperties", "Quantities", "Properties", "ExtendedProperties"];
    Some(set.many(attributes.into_iter().find(|attribute| set.value(attribute).is_some())?))
}

/// The predefined type of an object or a type, and the name that goes with `USERDEFINED`.
///
/// An object takes it from its type, unless that leaves it open.
pub(crate) fn predefined_type(object: Instance<'_>) -> Option<(&str, Option<&str>)> {
    let of_type = object.type_object().and_then(stated_type).filter(|(value, _)| *value != "NOTDEFINED");
    match (of_type, stated_type(object)) {
        (Some(("USERDEFINED", None)), Some(named @ ("USERDEFINED", Some(_)))) => Some(named),
        (of_type, of_object) => of_type.or(of_object),
    }
}

fn stated_type(object: Instance<'_>) -> Option<(&str, Option<&str>)> {
    let value = object.text("PredefinedType")?;
    let attributes = ["ObjectType", "ElementType", "ProcessType", "ResourceType"];
    let name = attributes.into_iter().find_map(|attribute| object.text(attribute));
    Some((value, name.filter(|name| value == "USERDEFINED" && !name.is_empty())))
}
