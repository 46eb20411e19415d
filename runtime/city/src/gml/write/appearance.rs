//! Writes the materials and the textures, as one appearance of the model for each theme.

use std::{
    collections::BTreeMap,
    io::{self, Write},
};

use indexmap::IndexSet;
use tenon_base::xml::Xml;

use super::{Writing, geometry::numbers};
use crate::{
    Face, Form, GeometryId, Group, Look, Material, Side, Texture, Version, appearance::Label,
    gml::spelling::as_uri, ids::Ids, omission::Omission,
};

/// What each material and each texture is on, as the XML that says so.
#[derive(Default)]
pub(super) struct Targets {
    materials: BTreeMap<usize, Xml>,
    textures: BTreeMap<usize, Xml>,
    /// The last target, which the triangles of one surface share, with its materials.
    last: (String, Vec<usize>),
}

impl Writing {
    /// Takes the materials from the faces of a surface, if all have the same and nothing else, so that one target does for all.
    pub(super) fn take_common_materials(&mut self, id: GeometryId) -> Vec<usize> {
        let Form::Group(Group::MultiSurface | Group::CompositeSurface, members) = &self.city[id].form else {
            return Vec::new();
        };
        let materials_of = |member: &GeometryId| match &self.city[*member].form {
            Form::Face(face) if self.uses.get(member.0) == Some(&1) => {
                face.looks.iter().map(Look::material).collect()
            }
            _ => None,
        };
        let common: Vec<usize> = members.first().and_then(materials_of).unwrap_or_default();
        if common.is_empty() || members.iter().any(|member| materials_of(member).as_ref() != Some(&common)) {
            return Vec::new();
        }
        for member in members.clone() {
            if let Form::Face(face) = &mut self.city.geometries[member.0].form {
                face.looks.clear();
            }
        }
        common
    }

    pub(super) fn add_material_targets(&mut self, materials: &[usize], target: &str) {
        for &index in materials {
            self.targets
                .materials
                .entry(index)
                .or_default()
                .raw("\n")
                .leaf("app:target", &format!("#{target}"));
        }
    }

    /// Notes the looks of a face, and gives the ids that its rings need for them.
    pub(super) fn add_targets(&mut self, face: &Face, target: &str) -> Vec<String> {
        let href = format!("#{target}");
        let materials: Vec<_> = face.looks.iter().filter_map(Look::material).collect();
        if self.targets.last.0 != target {
            self.add_material_targets(&materials, target);
            self.targets.last = (target.into(), materials);
        } else if self.targets.last.1 != materials {
            self.city.losses.add(Omission::MaterialOfTriangle.loss().such_as(format!("`{target}`")));
        }
        let mut ring_ids = Vec::new();
        for look in &face.looks {
            let Look::Texture { texture, coordinates } = look else { continue };
            if ring_ids.is_empty() {
                ring_ids = coordinates.iter().map(|_| self.ids.claim(&format!("{target}-Ring"))).collect();
            }
            let rings: Vec<_> =
                ring_ids.iter().zip(coordinates).filter(|(_, pairs)| !pairs.is_empty()).collect();
            if !rings.is_empty() {
                parameterization(
                    self.targets.textures.entry(*texture).or_default(),
                    self.version,
                    &href,
                    &rings,
                );
            }
        }
        ring_ids
    }

    pub(super) fn appearances(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let (member, data) = match self.version {
            Version::V2 => ("app:appearanceMember", "app:surfaceDataMember"),
            Version::V3 => ("core:appearanceMember", "app:surfaceData"),
        };
        let materials =
            self.targets.materials.iter().map(|(&index, targets)| (&self.city.materials[index], targets));
        let textures =
            self.targets.textures.iter().map(|(&index, targets)| (&self.city.textures[index], targets));
        let of_materials = materials.clone().map(|(material, _)| &material.theme);
        for theme in
            IndexSet::<_>::from_iter(of_materials.chain(textures.clone().map(|(texture, _)| &texture.theme)))
        {
            let mut xml = Xml::default();
            xml.raw("\n").open(member).open("app:Appearance");
            if !theme.is_empty() {
                xml.leaf("app:theme", theme);
            }
            for (one, targets) in materials.clone().filter(|(one, _)| one.theme == *theme) {
                start(xml.raw("\n").open(data), "app:X3DMaterial", &one.label, &mut self.ids);
                material(&mut xml, one).append(targets).close("app:X3DMaterial").close(data);
            }
            for (one, targets) in textures.clone().filter(|(one, _)| one.theme == *theme) {
                start(xml.raw("\n").open(data), "app:ParameterizedTexture", &one.label, &mut self.ids);
                texture(&mut xml, one).append(targets).close("app:ParameterizedTexture").close(data);
                out.write_all(std::mem::take(&mut xml).as_bytes())?;
            }
            out.write_all(xml.close("app:Appearance").close(member).as_bytes())?;
        }
        Ok(())
    }
}

fn parameterization(xml: &mut Xml, version: Version, href: &str, rings: &[(&String, &Vec<glam::DVec2>)]) {
    let closing: &[&str] = match version {
        Version::V2 => {
            xml.raw("\n").start("app:target").attribute("uri", href).raw(">");
            &["app:target"]
        }
        Version::V3 => {
            xml.raw("\n").open("app:textureParameterization").open("app:TextureAssociation");
            xml.leaf("app:target", href).open("app:textureParameterization");
            &["app:textureParameterization", "app:TextureAssociation", "app:textureParameterization"]
        }
    };
    xml.open("app:TexCoordList");
    for (id, pairs) in rings {
        xml.start("app:textureCoordinates");
        if version == Version::V2 {
            xml.attribute("ring", &format!("#{id}"));
        }
        numbers(xml.raw(">"), pairs.iter().chain(&pairs[..1]).flat_map(|pair| pair.to_array()));
        xml.close("app:textureCoordinates");
    }
    if version == Version::V3 {
        for (id, _) in rings {
            xml.leaf("app:ring", &format!("#{id}"));
        }
    }
    xml.close("app:TexCoordList");
    for name in closing {
        xml.close(name);
    }
}

fn optional<'x>(xml: &'x mut Xml, name: &str, text: Option<&str>) -> &'x mut Xml {
    match text {
        Some(text) => xml.leaf(name, text),
        None => xml,
    }
}

fn optional_numbers(xml: &mut Xml, name: &str, parts: Option<&[f64]>) {
    if let Some(parts) = parts {
        numbers(xml.open(name), parts.iter().copied());
        xml.close(name);
    }
}

/// Opens the element of a material or a texture.
fn start(xml: &mut Xml, element: &str, label: &Label, ids: &mut Ids) {
    xml.start(element);
    if let Some(id) = &label.id {
        xml.attribute("gml:id", &ids.claim(id));
    }
    optional(xml.raw(">"), "gml:description", label.description.as_deref());
    optional(xml, "gml:name", label.name.as_deref());
}

fn side(xml: &mut Xml, side: Side) {
    optional(xml, "app:isFront", (side == Side::Back).then_some("false"));
}

fn material<'x>(xml: &'x mut Xml, material: &Material) -> &'x mut Xml {
    side(xml, material.side);
    let shares = [
        ("app:ambientIntensity", material.ambient_intensity.as_ref().map(std::slice::from_ref)),
        ("app:diffuseColor", material.diffuse.as_ref().map(|parts| &parts[..])),
        ("app:emissiveColor", material.emissive.as_ref().map(|parts| &parts[..])),
        ("app:specularColor", material.specular.as_ref().map(|parts| &parts[..])),
        ("app:shininess", material.shininess.as_ref().map(std::slice::from_ref)),
        ("app:transparency", material.transparency.as_ref().map(std::slice::from_ref)),
    ];
    for (name, parts) in shares {
        optional_numbers(xml, name, parts);
    }
    optional(xml, "app:isSmooth", material.is_smooth.map(|truth| if truth { "true" } else { "false" }))
}

fn texture<'x>(xml: &'x mut Xml, texture: &Texture) -> &'x mut Xml {
    side(xml, texture.side);
    xml.leaf("app:imageURI", &as_uri(&texture.image));
    optional(xml, "app:mimeType", texture.mime_type.as_deref());
    optional(xml, "app:textureType", texture.kind.as_deref());
    optional(xml, "app:wrapMode", texture.wrap_mode.as_deref());
    optional_numbers(xml, "app:borderColor", texture.border_colour.as_deref());
    xml
}
