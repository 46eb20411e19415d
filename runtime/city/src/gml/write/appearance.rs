//! Writes the materials and the textures, as one appearance of the model for each theme.

use std::{
    collections::BTreeMap,
    io::{self, Write},
};

use indexmap::IndexSet;
use tenon_base::xml::Xml;

use super::{Writing, geometry::numbers};
use crate::{Face, Look, Material, Side, Texture, Version, gml::spelling::as_uri, omission::Omission};

/// What each material and each texture is on, as the XML that says so.
#[derive(Default)]
pub(super) struct Targets {
    materials: BTreeMap<usize, Xml>,
    textures: BTreeMap<usize, Xml>,
    /// The last target, which the triangles of one surface share, with its materials.
    last: (String, Vec<usize>),
}

impl Writing {
    /// Notes the looks of a face, and gives the ids that its rings need for them.
    pub(super) fn add_targets(&mut self, face: &Face, target: &str) -> Vec<String> {
        let href = format!("#{target}");
        let materials: Vec<_> = face.looks.iter().filter_map(Look::material).collect();
        if self.targets.last.0 != target {
            for &index in &materials {
                self.targets.materials.entry(index).or_default().raw("\n").leaf("app:target", &href);
            }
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
                xml.raw("\n").nest(&[data, "app:X3DMaterial"], |xml| _ = material(xml, one).append(targets));
            }
            for (one, targets) in textures.clone().filter(|(one, _)| one.theme == *theme) {
                xml.raw("\n")
                    .nest(&[data, "app:ParameterizedTexture"], |xml| _ = texture(xml, one).append(targets));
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

fn side(xml: &mut Xml, side: Side) {
    optional(xml, "app:isFront", (side == Side::Back).then_some("false"));
}

fn material<'x>(xml: &'x mut Xml, material: &Material) -> &'x mut Xml {
    side(optional(xml, "gml:name", material.name.as_deref()), material.side);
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
