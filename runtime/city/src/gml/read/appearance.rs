//! Reads materials and textures, and puts them on the faces that they name.

use std::ops::Range;

use glam::{DVec2, DVec3};
use rustc_hash::FxHashMap;
use tenon_base::xml::Element;
use tenon_formats::gml::GmlTag;
use tenon_geometry::Point;

use super::{Reading, target};
use crate::{
    Face, Form, GeometryId, Look, Material, Side, Texture,
    appearance::{Label, RangeCheck},
    omission::Omission,
};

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

/// Gives the numbers of a child, if there is one. A text that is no list of numbers gives none.
fn stated_numbers(node: &Element, name: &str) -> Option<Vec<f64>> {
    node.child(name).map(|child| numbers_of(child).unwrap_or_default())
}

fn label(node: &Element) -> Label {
    Label {
        id: node.id().map(String::from),
        name: text(node, "name"),
        description: text(node, "description"),
    }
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
        if let Label { id: Some(_), .. } | Label { name: Some(_), .. } | Label { description: Some(_), .. } =
            label(appearance)
        {
            self.count(Omission::AppearanceLabel, appearance);
        }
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
        let share =
            |name| stated_numbers(node, name).map(|numbers| numbers.first().copied().unwrap_or(f64::NAN));
        let mut check = RangeCheck::default();
        let (diffuse, transparency) =
            (check.colour(stated_numbers(node, "diffuseColor")), check.share(share("transparency")));
        // Without its colour, a material would show as grey.
        if check.faults > 0 {
            return self.count(Omission::UnreadAppearance, node);
        }
        let material = Material {
            theme: theme.into(),
            side: side(node),
            label: label(node),
            diffuse,
            transparency,
            emissive: check.colour(stated_numbers(node, "emissiveColor")),
            specular: check.colour(stated_numbers(node, "specularColor")),
            ambient_intensity: check.share(share("ambientIntensity")),
            shininess: check.share(share("shininess")),
            is_smooth: text(node, "isSmooth").map(|truth| truth == "true" || truth == "1"),
        };
        self.city.count_here(Omission::AppearanceValue.loss().times(check.faults), node.local(), node.line);
        self.city.materials.push(material);
        for named in node.children.iter().filter(|child| child.local() == "target") {
            self.add_look(&named.text, Mapping::Material(self.city.materials.len() - 1), named.line);
        }
    }

    fn texture(&mut self, node: &Element, theme: &str) {
        let index = self.city.textures.len();
        let mut check = RangeCheck::default();
        self.city.textures.push(Texture {
            label: label(node),
            image: text(node, "imageURI").unwrap_or_default(),
            document: self.city.documents.len() - 1,
            theme: theme.into(),
            side: side(node),
            mime_type: text(node, "mimeType"),
            kind: check.texture_kind(text(node, "textureType")),
            wrap_mode: check.wrap_mode(text(node, "wrapMode")),
            border_colour: check.border_colour(stated_numbers(node, "borderColor")),
        });
        self.city.count_here(Omission::AppearanceValue.loss().times(check.faults), node.local(), node.line);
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
            if let Err(omission) = self.apply_look(&target, how) {
                self.city.count_here(omission.loss(), &target, line);
            }
        }
    }

    fn apply_look(&mut self, target: &str, how: Mapping) -> Result<(), Omission> {
        if let Mapping::Ring(texture, pairs) = how {
            return self.put_on_ring(target, texture, pairs);
        }
        let named = *self.geometry_ids.get(target).ok_or(Omission::AbsentTarget)?;
        let mut outcome = Ok(());
        for leaf in self.city.leaves(named) {
            let Form::Face(face) = &self.city[leaf.geometry].form else { continue };
            let look = match &how {
                Mapping::Projection(texture, rows) => projected(face, *texture, rows),
                Mapping::Material(index) => Some(Look::Material(*index)),
                Mapping::Ring(..) => None,
            };
            match look.map(|look| self.put(leaf.geometry, look)) {
                None => outcome = Err(Omission::UnreadAppearance),
                Some(Err(omission)) if leaf.geometry == named => outcome = Err(omission),
                Some(_) => {}
            }
        }
        outcome
    }

    /// Gives a face a look, unless it has another of that kind for the theme and the side.
    fn put(&mut self, geometry: GeometryId, look: Look) -> Result<(), Omission> {
        if let Form::Face(face) = &self.city[geometry].form
            && let Some(rival) = self.city.rival(face, &look)
        {
            let is_same = (rival.material(), rival.texture()) == (look.material(), look.texture());
            return if is_same { Ok(()) } else { Err(Omission::SecondLook) };
        }
        if let Form::Face(face) = &mut self.city.geometries[geometry.0].form {
            face.looks.reserve_exact(1);
            face.looks.push(look);
        }
        Ok(())
    }

    fn put_on_ring(&mut self, ring: &str, texture: usize, mut pairs: Vec<DVec2>) -> Result<(), Omission> {
        let &(geometry, index) = self.rings.get(ring).ok_or(Omission::AbsentTarget)?;
        let Form::Face(face) = &self.city[geometry].form else { return Err(Omission::UnreadAppearance) };
        let (rings, positions) = (face.polygon.rings.len(), face.polygon.rings[index].len());
        if pairs.len() < positions {
            return Err(Omission::UnreadAppearance);
        }
        pairs.truncate(positions);
        self.put(geometry, Look::Texture { texture, coordinates: vec![Vec::new(); rings] })?;
        if let Form::Face(face) = &mut self.city.geometries[geometry.0].form {
            for look in &mut face.looks {
                if let Look::Texture { texture: other, coordinates } = look
                    && *other == texture
                {
                    coordinates[index] = std::mem::take(&mut pairs);
                }
            }
        }
        Ok(())
    }
}

/// Lays a texture on a face by a matrix, unless that gives some position no place in the image.
fn projected(face: &Face, texture: usize, rows: &[[f64; 4]; 3]) -> Option<Look> {
    let pair = |point: &Point| {
        let [s, t, divisor] = rows.map(|row| DVec3::from_slice(&row).dot(*point) + row[3]);
        DVec2::new(s, t) / divisor
    };
    let coordinates: Vec<Vec<_>> =
        face.polygon.rings.iter().map(|ring| ring.iter().map(pair).collect()).collect();
    coordinates
        .iter()
        .flatten()
        .all(|pair| pair.is_finite())
        .then_some(Look::Texture { texture, coordinates })
}
