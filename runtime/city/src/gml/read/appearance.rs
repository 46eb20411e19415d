//! Reads materials and textures, and puts them on the faces that they name.

use std::ops::Range;

use glam::{DVec2, DVec3};
use rustc_hash::FxHashMap;
use tenon_base::xml::Element;
use tenon_formats::gml::GmlTag;
use tenon_geometry::Point;

use super::{Reading, target};
use crate::{Form, GeometryId, Look, Material, Side, Texture, appearance::shares, omission::Omission};

/// A material or a texture for a geometry or a ring that may come later in the document.
#[derive(Clone)]
struct PendingLook {
    target: String,
    how: Mapping,
    line: usize,
}

/// The appearance of a document, until all geometries have been read.
#[derive(Default)]
pub(super) struct Looks {
    pending: Vec<PendingLook>,
    /// Which of those each material, texture and parameterization with an id has made.
    by_id: FxHashMap<String, Range<usize>>,
    links: Vec<LookLink>,
}

/// A link to a material, a texture or a parameterization.
struct LookLink {
    id: String,
    user: User,
    line: usize,
}

enum User {
    /// An appearance of this theme uses a material or a texture again.
    Theme(String),
    /// The texture of this index uses a parameterization again.
    Texture(usize),
}

#[derive(Clone)]
enum Mapping {
    Material(usize),
    /// A texture with the coordinates of the ring that is the target.
    Ring(usize, Vec<DVec2>),
    /// A texture with the rows of a matrix from positions to `s`, `t` and a divisor.
    Projection(usize, Box<[[f64; 4]; 3]>),
}

fn text(node: &Element, name: &str) -> Option<String> {
    node.child(name).map(|child| child.text.trim().into())
}

fn numbers_of(node: &Element) -> Option<Vec<f64>> {
    let number = |word| fast_float2::parse(word).ok().filter(|number: &f64| number.is_finite());
    node.text.split_ascii_whitespace().map(number).collect()
}

fn side(node: &Element) -> Side {
    if matches!(text(node, "isFront").as_deref(), Some("false" | "0")) { Side::Back } else { Side::Front }
}

/// Gives the matrix of a georeferenced texture. Its reference point is the upper left corner, and its rows count down.
fn georeference(node: &Element) -> Option<[[f64; 4]; 3]> {
    let point = node.child("referencePoint")?.descendants().find(|part| part.local() == "pos")?;
    let &[east, north, ..] = &numbers_of(point)?[..] else { return None };
    let [a, b, c, d] = numbers_of(node.child("orientation")?)?.try_into().ok()?;
    Some([
        [a, b, 0.0, -a * east - b * north],
        [-c, -d, 0.0, 1.0 + c * east + d * north],
        [0.0, 0.0, 0.0, 1.0],
    ])
}

impl Reading<'_> {
    pub(super) fn appearance(&mut self, appearance: &Element) {
        let theme = text(appearance, "theme").unwrap_or_default();
        for property in appearance.children.iter().filter(|child| child.local().starts_with("surfaceData")) {
            let first = self.looks.pending.len();
            match property.children.first() {
                Some(node) if node.local() == "X3DMaterial" => self.material(node, &theme),
                Some(node) => self.texture(node, &theme),
                None => self.add_link(property, User::Theme(theme.clone())),
            }
            self.note_id(property.children.first(), first);
        }
    }

    fn add_link(&mut self, property: &Element, user: User) {
        let id = target(property.href().unwrap_or_default()).into();
        self.looks.links.push(LookLink { id, user, line: property.line });
    }

    /// Notes that a node has made the looks from `first` on, if it has an id.
    fn note_id(&mut self, node: Option<&Element>, first: usize) {
        let id = node.and_then(|node| node.id());
        self.looks.by_id.extend(id.map(|id| (id.into(), first..self.looks.pending.len())));
    }

    /// Repeats the looks that a link leads to. It gives None if it leads to nothing.
    fn follow(&mut self, link: &LookLink) -> Option<()> {
        let mut looks = self.looks.pending[self.looks.by_id.get(&link.id)?.clone()].to_vec();
        let (materials, textures) = (&mut self.city.materials, &mut self.city.textures);
        let index = match (&link.user, looks.first().map(|look| &look.how)) {
            (_, None) => return Some(()),
            (User::Texture(_), Some(Mapping::Material(_))) => return None,
            (&User::Texture(texture), _) => texture,
            (User::Theme(theme), Some(&Mapping::Material(index))) => {
                materials.push(Material { theme: theme.clone(), ..materials[index].clone() });
                materials.len() - 1
            }
            (User::Theme(theme), Some(&(Mapping::Ring(index, _) | Mapping::Projection(index, _)))) => {
                textures.push(Texture { theme: theme.clone(), ..textures[index].clone() });
                textures.len() - 1
            }
        };
        for look in &mut looks {
            let (Mapping::Material(own) | Mapping::Ring(own, _) | Mapping::Projection(own, _)) =
                &mut look.how;
            *own = index;
        }
        self.looks.pending.extend(looks);
        Some(())
    }

    fn material(&mut self, node: &Element, theme: &str) {
        let is_stated = |name| node.child(name).is_some();
        let numbers = |name| shares(numbers_of(node.child(name)?)?);
        let colour = |name| numbers(name)?.try_into().ok();
        let share = |name| numbers(name)?.first().copied();
        let material = Material {
            theme: theme.into(),
            side: side(node),
            name: text(node, "name"),
            diffuse: colour("diffuseColor"),
            emissive: colour("emissiveColor"),
            specular: colour("specularColor"),
            transparency: share("transparency"),
            ambient_intensity: share("ambientIntensity"),
            shininess: share("shininess"),
            is_smooth: text(node, "isSmooth").map(|truth| truth == "true" || truth == "1"),
        };
        if is_stated("diffuseColor") != material.diffuse.is_some()
            || is_stated("transparency") != material.transparency.is_some()
        {
            return self.count(Omission::UnreadAppearance, node);
        }
        self.city.materials.push(material);
        for named in node.children.iter().filter(|child| child.local() == "target") {
            self.add_look(&named.text, Mapping::Material(self.city.materials.len() - 1), named.line);
        }
    }

    fn texture(&mut self, node: &Element, theme: &str) {
        let index = self.city.textures.len();
        self.city.textures.push(Texture {
            image: text(node, "imageURI").unwrap_or_default(),
            document: self.city.documents.len() - 1,
            theme: theme.into(),
            side: side(node),
            mime_type: text(node, "mimeType"),
            kind: text(node, "textureType").filter(|kind| Texture::KINDS.contains(&kind.as_str())),
            wrap_mode: text(node, "wrapMode").filter(|mode| Texture::WRAP_MODES.contains(&mode.as_str())),
            border_colour: node
                .child("borderColor")
                .and_then(numbers_of)
                .and_then(shares)
                .filter(|parts| matches!(parts.len(), 3 | 4)),
        });
        for property in
            node.children.iter().filter(|child| matches!(child.local(), "target" | "textureParameterization"))
        {
            let first = self.looks.pending.len();
            if let Some(link) = property.descendants().find(|part| part.href().is_some()) {
                self.add_link(link, User::Texture(index));
            } else if self.parameterization(node, property, index).is_none() {
                self.count(Omission::UnreadAppearance, node);
            }
            self.note_id(property.descendants().filter(|part| part.id().is_some()).last(), first);
        }
    }

    /// Reads how a texture lies on one geometry. It gives None for what cannot be made sense of.
    fn parameterization(&mut self, node: &Element, property: &Element, texture: usize) -> Option<()> {
        if node.local() == "GeoreferencedTexture" {
            self.add_look(
                &property.text,
                Mapping::Projection(texture, georeference(node)?.into()),
                property.line,
            );
            return Some(());
        }
        let part = |name| property.descendants().find(|part| part.local() == name);
        if let Some(matrix) = part("worldToTexture") {
            let named = property.attribute("uri").or_else(|| Some(&part("target")?.text))?;
            let rows: [_; 3] = numbers_of(matrix)?.as_chunks().0.try_into().ok()?;
            self.add_look(named, Mapping::Projection(texture, rows.into()), property.line);
            return Some(());
        }
        // In 3.0, the rings are named after all lists, in the same order.
        let list = part("TexCoordList")?;
        let mut rings =
            list.children.iter().filter(|child| child.local() == "ring").map(|ring| ring.text.as_str());
        for coordinates in list.children.iter().filter(|child| child.local() == "textureCoordinates") {
            let ring = coordinates.attribute("ring").or_else(|| rings.next())?;
            let pairs = numbers_of(coordinates)?.as_chunks().0.iter().copied().map(DVec2::from).collect();
            self.add_look(ring, Mapping::Ring(texture, pairs), coordinates.line);
        }
        Some(())
    }

    fn add_look(&mut self, href: &str, how: Mapping, line: usize) {
        self.looks.pending.push(PendingLook { target: target(href.trim()).into(), how, line });
    }

    /// In each theme, the first look of a face counts, and its own goes before that of a group.
    pub(super) fn apply_looks(&mut self) {
        for link in std::mem::take(&mut self.looks.links) {
            if self.follow(&link).is_none() {
                self.city.count_here(Omission::UnreadAppearance.loss(), &link.id, link.line);
            }
        }
        let mut looks = std::mem::take(&mut self.looks.pending);
        let is_group =
            |id: &str| self.geometry_ids.get(id).is_some_and(|&id| !self.city[id].form.members().is_empty());
        looks.sort_by_cached_key(|look| is_group(&look.target));
        for PendingLook { target, how, line } in looks {
            let named = self.geometry_ids.get(&target).copied();
            let leaves = named.map(|geometry| self.city.leaves(geometry)).unwrap_or_default();
            let is_applied = match how {
                Mapping::Material(index) => {
                    leaves.iter().for_each(|leaf| self.put(leaf.geometry, Look::Material(index)));
                    true
                }
                Mapping::Projection(texture, rows) => {
                    leaves.iter().for_each(|leaf| self.project(leaf.geometry, texture, &rows));
                    true
                }
                Mapping::Ring(texture, pairs) => self.put_on_ring(&target, texture, pairs).is_some(),
            };
            if !is_applied {
                self.city.count_here(Omission::UnreadAppearance.loss(), &target, line);
            }
        }
    }

    fn put(&mut self, geometry: GeometryId, look: Look) {
        if matches!(&self.city[geometry].form, Form::Face(face) if !self.city.has_such(face, &look))
            && let Form::Face(face) = &mut self.city.geometries[geometry.0].form
        {
            face.looks.reserve_exact(1);
            face.looks.push(look);
        }
    }

    fn project(&mut self, geometry: GeometryId, texture: usize, rows: &[[f64; 4]; 3]) {
        let Form::Face(face) = &self.city[geometry].form else { return };
        let pair = |point: &Point| {
            let [s, t, divisor] = rows.map(|row| DVec3::from_slice(&row).dot(*point) + row[3]);
            DVec2::new(s, t) / divisor
        };
        let coordinates: Vec<Vec<_>> =
            face.polygon.rings.iter().map(|ring| ring.iter().map(pair).collect()).collect();
        if coordinates.iter().flatten().all(|pair| pair.is_finite()) {
            self.put(geometry, Look::Texture { texture, coordinates });
        }
    }

    /// Gives None if the ring has more positions than there are pairs. A ring that is not there needs no texture.
    fn put_on_ring(&mut self, ring: &str, texture: usize, mut pairs: Vec<DVec2>) -> Option<()> {
        let Some(&(geometry, index)) = self.rings.get(ring) else { return Some(()) };
        let Form::Face(face) = &self.city[geometry].form else { return None };
        let (rings, positions) = (face.polygon.rings.len(), face.polygon.rings[index].len());
        if pairs.len() < positions {
            return None;
        }
        pairs.truncate(positions);
        self.put(geometry, Look::Texture { texture, coordinates: vec![Vec::new(); rings] });
        if let Form::Face(face) = &mut self.city.geometries[geometry.0].form {
            for look in &mut face.looks {
                if let Look::Texture { texture: other, coordinates } = look
                    && *other == texture
                {
                    coordinates[index] = std::mem::take(&mut pairs);
                }
            }
        }
        Some(())
    }
}
