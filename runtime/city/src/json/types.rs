//! The types that CityJSON has for city objects and semantic surfaces.

use crate::geometry::Dimension::{self, Instance, Lines, Points, Solids, Surfaces};

const ANY: &[Dimension] = &[Points, Lines, Surfaces, Solids, Instance];
const BODIES: &[Dimension] = &[Surfaces, Solids];
const WAYS: &[Dimension] = &[Lines, Surfaces];

/// A type of city object.
#[derive(Clone, Copy)]
pub(super) struct ObjectType {
    pub name: &'static str,
    /// The geometries that it may have.
    pub dimensions: &'static [Dimension],
    pub needs_parent: bool,
}

const fn whole(name: &'static str, dimensions: &'static [Dimension]) -> ObjectType {
    ObjectType { name, dimensions, needs_parent: false }
}

const fn part(name: &'static str, dimensions: &'static [Dimension]) -> ObjectType {
    ObjectType { name, dimensions, needs_parent: true }
}

pub(super) const GENERIC: ObjectType = whole("GenericCityObject", ANY);
pub(super) const GROUP: ObjectType = whole("CityObjectGroup", &[Points, Lines, Surfaces, Solids]);
pub(super) const ROAD: ObjectType = whole("Road", WAYS);

pub(super) const OF_OBJECTS: [ObjectType; 33] = [
    whole("Bridge", BODIES),
    part("BridgeConstructiveElement", ANY),
    part("BridgeFurniture", ANY),
    part("BridgeInstallation", ANY),
    part("BridgePart", BODIES),
    part("BridgeRoom", BODIES),
    whole("Building", BODIES),
    part("BuildingConstructiveElement", ANY),
    part("BuildingFurniture", ANY),
    part("BuildingInstallation", ANY),
    part("BuildingPart", BODIES),
    part("BuildingRoom", BODIES),
    part("BuildingStorey", BODIES),
    part("BuildingUnit", BODIES),
    whole("CityFurniture", ANY),
    GROUP,
    GENERIC,
    whole("LandUse", &[Surfaces]),
    whole("OtherConstruction", ANY),
    whole("PlantCover", BODIES),
    whole("Railway", WAYS),
    ROAD,
    whole("SolitaryVegetationObject", ANY),
    whole("TINRelief", &[Surfaces]),
    whole("TransportSquare", WAYS),
    whole("Tunnel", BODIES),
    part("TunnelConstructiveElement", ANY),
    part("TunnelFurniture", ANY),
    part("TunnelHollowSpace", BODIES),
    part("TunnelInstallation", ANY),
    part("TunnelPart", BODIES),
    whole("WaterBody", &[Lines, Surfaces, Solids]),
    whole("Waterway", WAYS),
];

/// CityJSON 1.0 has this name for a `BridgeConstructiveElement`.
pub(super) const FORMER: &str = "BridgeConstructionElement";

pub(super) const OF_SURFACES: [&str; 18] = [
    "AuxiliaryTrafficArea",
    "CeilingSurface",
    "ClosureSurface",
    "Door",
    "FloorSurface",
    "GroundSurface",
    "InteriorWallSurface",
    "OuterCeilingSurface",
    "OuterFloorSurface",
    "RoofSurface",
    "TrafficArea",
    "TransportationHole",
    "TransportationMarking",
    "WallSurface",
    "WaterClosureSurface",
    "WaterGroundSurface",
    "WaterSurface",
    "Window",
];

impl ObjectType {
    pub fn named(name: &str) -> Option<Self> {
        OF_OBJECTS.into_iter().find(|one| one.name == name)
    }

    pub fn is_of_transport(self) -> bool {
        self.dimensions == WAYS
    }

    /// Most bodies may be solids that hang together, and not any set of them.
    pub fn takes_multi_solids(self) -> bool {
        self.dimensions.contains(&Points) || self.name == "PlantCover"
    }
}
