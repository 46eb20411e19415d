//! The colours of the products, as one appearance of the city model.

use super::Document;
use crate::{CityGmlVersion, citygml::from_ifc::object::Object};

impl Document<'_> {
    /// The geometry of a product, which gets an id if it has a colour.
    pub(super) fn shape(&mut self, property: &str, object: &Object) {
        let colour = self.files.colour(object.key);
        let id = colour.map(|_| self.ids.claim(format!("{}-Shape", self.current_id)));
        let is_written = self.geometry(property, "gml:MultiSurface", id.as_deref(), &[], &object.polygons);
        let Some((colour, id)) = colour.zip(id).filter(|_| is_written) else { return };
        match self.materials.iter_mut().find(|(known, _)| *known == colour) {
            Some((_, targets)) => targets.push(id),
            None => self.materials.push((colour, vec![id])),
        }
    }

    pub(super) fn appearance(&mut self) {
        let (member, data) = match self.version {
            CityGmlVersion::V2 => ("app:appearanceMember", "app:surfaceDataMember"),
            CityGmlVersion::V3 => ("core:appearanceMember", "app:surfaceData"),
        };
        let materials = std::mem::take(&mut self.materials);
        if materials.is_empty() {
            return;
        }
        self.nest(&[member, "app:Appearance"], |document| {
            document.leaf("app:theme", "colours");
            for (colour, targets) in materials {
                document.nest(&[data, "app:X3DMaterial"], |document| {
                    let text = |part: f64| part.clamp(0.0, 1.0).to_string();
                    document.leaf("app:diffuseColor", &colour.rgb.map(text).join(" "));
                    document.leaf("app:transparency", &text(colour.transparency));
                    for target in targets {
                        document.xml.raw("\n").leaf("app:target", &format!("#{target}"));
                    }
                });
            }
        });
    }
}
