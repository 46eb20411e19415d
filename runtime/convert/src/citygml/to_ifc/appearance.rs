//! The colours of CityGML's materials.

use tenon_base::xml::{Element, Tag};
use tenon_scene::Colour;

use super::{city::City, geometry::Geometry, links::target, omission::Omission};

/// Its coordinates take most of a file, and are not read.
pub(super) fn is_texture(node: &Tag) -> bool {
    matches!(node.local(), "ParameterizedTexture" | "GeoreferencedTexture")
}

/// None unless all parts are from 0 to 1. A material that states no colour is light grey.
pub(super) fn colour(rgb: Option<Vec<f64>>, transparency: Option<f64>) -> Option<Colour> {
    let colour = Colour {
        rgb: rgb.map_or(Some([0.8; 3]), |rgb| rgb.try_into().ok())?,
        transparency: transparency.unwrap_or(0.0),
    };
    colour.rgb.iter().chain([&colour.transparency]).all(|part| (0.0..=1.0).contains(part)).then_some(colour)
}

impl City {
    pub(super) fn note_appearance(&mut self, property: &Element) {
        for node in property.descendants() {
            let text = |name| node.child(name).map(|child| child.text.trim());
            let numbers = |name| {
                text(name).map(|text| {
                    Vec::from_iter(text.split_whitespace().map(|word| word.parse().unwrap_or(f64::NAN)))
                })
            };
            let is_front = !matches!(text("isFront"), Some("false" | "0"));
            if node.local() == "X3DMaterial"
                && is_front
                && let Some(colour) = colour(
                    numbers("diffuseColor"),
                    numbers("transparency").and_then(|one| one.first().copied()),
                )
            {
                let targets = node.children.iter().filter(|child| child.local() == "target");
                self.materials.extend(targets.map(|id| (target(id.text.trim()).to_owned(), colour)));
            } else if is_texture(node) || node.local() == "X3DMaterial" || node.href().is_some() {
                self.omit_node(Omission::Appearance, node);
            }
        }
    }

    /// The first theme that colours a polygon counts, and its own colour goes before that of a group.
    pub(super) fn apply_materials(&mut self) {
        let mut pending = Vec::new();
        for (id, colour) in std::mem::take(&mut self.materials) {
            if let Some(&Some(place)) = self.geometry_ids.get(&(self.current(), id))
                && !self.colours.contains_key(&place)
            {
                self.colours.insert(place, colour);
                pending.push(place);
            }
        }
        while let Some(place) = pending.pop() {
            let members = match &self.geometries[place] {
                Geometry::Group { members, .. } => members.clone(),
                Geometry::Link { file, id, .. } => {
                    Vec::from_iter(self.geometry_ids.get(&(*file, id.clone())).copied().flatten())
                }
                Geometry::Polygon(_) | Geometry::Implicit { .. } => Vec::new(),
            };
            for member in members {
                if !self.colours.contains_key(&member) {
                    self.colours.insert(member, self.colours[&place]);
                    pending.push(member);
                }
            }
        }
    }
}
