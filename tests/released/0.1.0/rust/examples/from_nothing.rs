//! Builds an IFC4 model of one wall on one storey.
//!
//! `cargo run --example from_nothing -- wall.ifc`

use std::error::Error;

use tenon_ifc::{
    global_id,
    ifc4::*,
    step::{self, Ref},
};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("name the file to write")?;
    let mut model = Dataset::new();
    let origin = model.add(IfcCartesianPoint::new([0.0, 0.0, 0.0].map(IfcLengthMeasure)))?;
    let axes = model.add(IfcAxis2Placement3D::new(origin))?;
    let context = model.add(IfcGeometricRepresentationContext {
        context_type: Some("Model".into()),
        ..IfcGeometricRepresentationContext::new(3, axes)
    })?;
    let metre = model.add(IfcSIUnit::new(IfcUnitEnum::Lengthunit, IfcSIUnitName::Metre))?;
    let units = model.add(IfcUnitAssignment::new([IfcUnit::IfcNamedUnit(metre.upcast())]))?;

    // A real program would take random UUIDs.
    let project = model.add(IfcProject {
        name: Some("Garden wall".into()),
        representation_contexts: Some(vec![context.upcast()]),
        units_in_context: Some(units),
        ..IfcProject::new(global_id(1))
    })?;
    let building = model.add(IfcBuilding::new(global_id(2)))?;
    let storey = model.add(IfcBuildingStorey::new(global_id(3)))?;
    let placement = model.add(IfcLocalPlacement::new(axes))?;
    let shape = wall_shape(&mut model, context)?;
    let wall = model.add(IfcWall {
        object_placement: Some(placement.upcast()),
        representation: Some(shape.upcast()),
        ..IfcWall::new(global_id(4))
    })?;
    model.add(IfcRelAggregates::new(global_id(5), project.upcast(), [building.upcast()]))?;
    model.add(IfcRelAggregates::new(global_id(6), building.upcast(), [storey.upcast()]))?;
    model.add(IfcRelContainedInSpatialStructure::new(global_id(7), [wall.upcast()], storey.upcast()))?;
    Ok(model.save(path)?)
}

/// 4 m long, 0.2 m thick and 2.5 m high.
fn wall_shape(
    model: &mut Dataset,
    context: Ref<IfcGeometricRepresentationContext>,
) -> Result<Ref<IfcProductDefinitionShape>, step::Error> {
    let outline = model.add(IfcRectangleProfileDef::new(IfcProfileTypeEnum::Area, 4.0, 0.2))?;
    let up = model.add(IfcDirection::new([0.0, 0.0, 1.0].map(IfcReal)))?;
    let solid = model.add(IfcExtrudedAreaSolid::new(outline.upcast(), up, 2.5))?;
    let body = model.add(IfcShapeRepresentation {
        representation_identifier: Some("Body".into()),
        representation_type: Some("SweptSolid".into()),
        ..IfcShapeRepresentation::new(context.upcast(), [solid.upcast()])
    })?;
    model.add(IfcProductDefinitionShape::new([body.upcast()]))
}
