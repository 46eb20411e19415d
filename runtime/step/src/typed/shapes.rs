//! A geometry as a value of a dataset: a node for each shape, which holds its coordinates or its parts.

use super::codec::{Codec, Decoder, Mismatch};
use crate::{Entry, Geometry, Node, Point, Shape, ShapeKind, Value, Values};

const NAME: &str = "geometry";
const KIND: &str = "#kind";
const EPSG: &str = "#epsg";
const HAS_HEIGHTS: &str = "#heights";

impl Geometry {
    /// Gives the geometry that [`Geometry::push`] has made a value of.
    pub fn of_value(value: Value) -> Option<Self> {
        let Value::Node(node) = value else { return None };
        let epsg = if let Some(Value::Integer(code)) = node.attributes().get(EPSG) {
            code.try_into().ok()
        } else {
            None
        };
        Some(Self { shape: shape(node)?, has_heights: node.attributes().get(HAS_HEIGHTS).is_some(), epsg })
    }

    /// Adds it as one value.
    pub fn push(&self, out: &mut Values) {
        let epsg = self.epsg.map(|code| (EPSG, Value::Integer(code.into())));
        let heights = self.has_heights.then_some((HAS_HEIGHTS, Value::Null));
        push(&self.shape, &Vec::from_iter(epsg.into_iter().chain(heights)), out);
    }
}

fn shape(node: Node) -> Option<Shape> {
    let Value::Integer(kind) = node.attributes().get(KIND)? else { return None };
    let mut shape = Shape::of_parts(*ShapeKind::ALL.get(usize::try_from(kind).ok()?)?, Vec::new());
    let mut numbers = Vec::new();
    for part in node.content().iter() {
        match part {
            Value::Real(number) => numbers.push(number),
            Value::Node(inner) => shape.parts.push(self::shape(inner)?),
            _ => return None,
        }
    }
    shape.positions = numbers.as_chunks().0.to_vec();
    Some(shape)
}

fn push(shape: &Shape, attributes: &[(&str, Value)], out: &mut Values) {
    let kind = (KIND, Value::Integer(shape.kind as i64));
    out.push_node(NAME, attributes.iter().copied().chain([kind]), |content| {
        shape.positions.iter().flatten().for_each(|&number| content.push(Value::Real(number)));
        shape.parts.iter().for_each(|part| push(part, &[], content));
    });
}

impl Codec for Geometry {
    fn decode(entry: Entry, _: Decoder) -> Result<Self, Mismatch> {
        Self::of_value(entry.value())
            .ok_or_else(|| Mismatch::new(entry.value(), "a geometry that tenon-formats has read"))
    }

    fn encode(&self, out: &mut Values) {
        self.push(out);
    }
}

impl Codec for Point {
    fn decode(entry: Entry, decoder: Decoder) -> Result<Self, Mismatch> {
        Geometry::decode(entry, decoder)?.as_point().ok_or_else(|| Mismatch::new(entry.value(), "a point"))
    }

    fn encode(&self, out: &mut Values) {
        Geometry::from(*self).push(out);
    }
}
