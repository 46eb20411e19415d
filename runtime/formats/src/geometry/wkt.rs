//! Geometry as the well-known text of GeoSPARQL.

use std::fmt::Write;

use tenon_step::{Geometry, Shape, ShapeKind};

use super::{System, json::address, wkb};

/// Gives a geometry after the address of its system, in the order of the axes of that.
pub(crate) fn literal(geometry: &Geometry) -> String {
    let system = geometry.epsg.map(System::of_code).unwrap_or_default();
    // Without an address, the text would be in WGS 84.
    let mut text = format!("<{}> ", address(geometry.epsg, geometry.has_heights));
    write(&geometry.shape.clone().without_solids(), None, &system, geometry.has_heights, &mut text);
    text
}

fn write(shape: &Shape, whole: Option<ShapeKind>, system: &System, has_heights: bool, out: &mut String) {
    // The usual part of each kind has no name before it.
    let is_usual =
        whole.is_some_and(|whole| whole != ShapeKind::Collection) && shape.kind == shape.kind.straight();
    if !is_usual {
        out.extend([wkb::type_name(shape.kind), if has_heights { " Z " } else { " " }]);
    }
    out.push('(');
    for (index, &position) in shape.positions.iter().enumerate() {
        for (axis, number) in system.numbers(position, has_heights).enumerate() {
            let separator = if axis > 0 {
                " "
            } else if index > 0 {
                ", "
            } else {
                ""
            };
            _ = write!(out, "{separator}{number}");
        }
    }
    for (index, part) in shape.parts.iter().enumerate() {
        if index > 0 {
            *out += ", ";
        }
        write(part, Some(shape.kind), system, has_heights, out);
    }
    out.push(')');
}
