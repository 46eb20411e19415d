//! The names that the encodings have for one class.

/// Each row has the names of one class in CityGML 2.0, 3.0 and CityJSON.
const SYNONYMS: [&[&str]; 14] = [
    &["BridgeConstructionElement", "BridgeConstructiveElement"],
    &["BridgeInstallation", "IntBridgeInstallation"],
    &["BuildingInstallation", "IntBuildingInstallation"],
    &["TunnelInstallation", "IntTunnelInstallation"],
    &["BuildingRoom", "Room"],
    &["BuildingStorey", "Storey"],
    &["HollowSpace", "TunnelHollowSpace"],
    &["Square", "TransportSquare"],
    &["GenericCityObject", "GenericOccupiedSpace"],
    &["Door", "DoorSurface"],
    &["Window", "WindowSurface"],
    &["ClosureSurface", "WaterClosureSurface"],
    &["Marking", "TransportationMarking"],
    &["HoleSurface", "TransportationHole"],
];

/// The classes of transport that some encoding lacks, and that are no surfaces.
const OF_TRANSPORT: [&str; 9] = [
    "AuxiliaryTrafficSpace",
    "ClearanceSpace",
    "Hole",
    "Intersection",
    "Section",
    "Track",
    "TrafficSpace",
    "TransportationComplex",
    "Waterway",
];

/// Gives a name, and then the others of its class.
pub(crate) fn names(class: &str) -> impl Iterator<Item = &str> {
    let row = SYNONYMS.into_iter().find(|row| row.contains(&class)).unwrap_or_default();
    std::iter::once(class).chain(row.iter().copied().filter(move |&name| name != class))
}

/// Whether a reader can tell the class from the name that it is written with.
pub(crate) fn is_told_by(class: &str, written: &str) -> bool {
    let is_interior = |name: &str| name.starts_with("Int") && name.ends_with("Installation");
    names(class).any(|name| name == written) && is_interior(class) == is_interior(written)
}

pub(crate) fn is_of_transport(class: &str) -> bool {
    OF_TRANSPORT.contains(&class)
}

/// Whether a property of this name holds boundaries.
pub(crate) fn is_boundary_property(name: &str) -> bool {
    const NAMES: [&str; 7] = [
        "boundedBy",
        "boundary",
        "opening",
        "fillingSurface",
        "trafficArea",
        "auxiliaryTrafficArea",
        "marking",
    ];
    NAMES.contains(&name)
}
