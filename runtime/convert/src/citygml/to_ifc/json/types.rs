//! The types that CityJSON 1.0 to 2.0 have for city objects and semantic surfaces.

pub(super) const OF_OBJECTS: &str = "Bridge BridgeConstructionElement BridgeConstructiveElement BridgeFurniture \
    BridgeInstallation BridgePart BridgeRoom Building BuildingConstructiveElement BuildingFurniture \
    BuildingInstallation BuildingPart BuildingRoom BuildingStorey BuildingUnit CityFurniture CityObjectGroup \
    GenericCityObject LandUse OtherConstruction PlantCover Railway Road SolitaryVegetationObject TINRelief \
    TransportSquare Tunnel TunnelConstructiveElement TunnelFurniture TunnelHollowSpace TunnelInstallation \
    TunnelPart WaterBody Waterway";

pub(super) const OF_SURFACES: &str = "AuxiliaryTrafficArea CeilingSurface ClosureSurface Door FloorSurface GroundSurface InteriorWallSurface \
    OuterCeilingSurface OuterFloorSurface RoofSurface TrafficArea TransportationHole TransportationMarking \
    WallSurface WaterClosureSurface WaterGroundSurface WaterSurface Window";

/// The standard's spelling of a type that is written in any letter case.
pub(super) fn standard(types: &'static str, written: &str) -> Option<&'static str> {
    types.split(' ').find(|known| known.eq_ignore_ascii_case(written))
}
