//! A city model as a scene, in which each object is one product with its own class, properties and shape.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_formats::Instances;
use tenon_geometry::{Point, Shape, Shell};
use tenon_scene::{CityFace, CityObject, Properties, Scene, Shapes};
use tenon_step::{Error, Id};

use super::{Use, author::Author, draft::Draft, omission::Omission};
use crate::citygml::CityMapping;

/// The scene of a draft.
pub(super) struct Features {
    pub scene: Scene,
    /// The index of each object that has a product, with the id of that.
    pub products: Vec<(usize, Id)>,
    /// Where the origin of the scene is on the map, in metres.
    pub origin: Point,
}

/// Makes the scene, which takes the shapes, the properties and the account of the draft. Messages call it `name`.
pub(super) fn of(draft: &mut Draft, mapping: &CityMapping, name: &str) -> Result<Features, Error> {
    let mut faces = faces_of_all(draft);
    for index in Vec::from_iter(draft.roots().flat_map(|root| draft.family(root))) {
        if is_surface(draft, index) {
            join_surface(draft, index, &mut faces);
        }
    }
    let mut author =
        Author::new(draft, mapping, tenon_ifc::dictionary("IFC4X3_ADD2").expect("IFC 4.3 is built in"))?;
    let (site, origin) = (author.site()?, author.origin);
    let mut products = Vec::new();
    for root in draft.roots() {
        products.extend(author.bare_family(root, site)?);
    }
    let mut instances = Instances::new(author.finish()?, name);
    let mut objects = FxHashMap::with_capacity_and_hasher(products.len(), Default::default());
    let mut shapes = Vec::with_capacity(products.len());
    // Parts come first, as they take from the properties of their wholes.
    for &(index, id) in products.iter().rev() {
        let properties = properties(draft, mapping, index).into_iter().collect();
        let class = draft.source[draft.objects[index].source].class.as_str().into();
        objects.insert(id, CityObject { class, properties, faces: std::mem::take(&mut faces[index]) });
        draft.objects[index].properties = Default::default();
        shapes.extend(take_shape(draft, index, origin).map(|shape| (id, shape)));
    }
    instances.losses = std::mem::take(&mut draft.source.losses);
    Ok(Features { scene: Scene::of_city(instances, objects, Shapes::from_iter(shapes)), products, origin })
}

/// Gives the colour and the class of each polygon of each object.
fn faces_of_all(draft: &mut Draft) -> Vec<Vec<CityFace>> {
    let mut classes = FxHashSet::<Arc<str>>::default();
    let mut faces = Vec::with_capacity(draft.objects.len());
    for object in &mut draft.objects {
        let class =
            classes.get(object.class.as_str()).cloned().unwrap_or_else(|| object.class.as_str().into());
        let colours = std::mem::take(&mut object.colours).into_iter();
        faces.push(colours.map(|colour| CityFace { colour, class: class.clone() }).collect());
        classes.insert(class);
    }
    faces
}

/// Whether an object only bounds another. A terrain is an object all the same, and so is a traffic area with an id.
pub(super) fn is_surface(draft: &Draft, index: usize) -> bool {
    let object = &draft.objects[index];
    let is_object =
        object.class.contains("Relief") || (object.class.ends_with("TrafficArea") && object.id.is_some());
    object.is_boundary && object.parent.is_some() && !is_object
}

/// Gives the shape of a surface to the object that it bounds. Whether it stays a feature too depends on the use.
fn join_surface(draft: &mut Draft, index: usize, faces: &mut [Vec<CityFace>]) {
    let owner =
        draft.ancestors(index).find(|&whole| !is_surface(draft, whole)).expect("a root is no surface");
    let stays = match draft.purpose {
        Use::Database => true,
        Use::Layers => !draft.objects[index].properties.is_empty(),
        Use::Picture | Use::Ifc => false,
    };
    let [surface, whole] = draft.objects.get_disjoint_mut([index, owner]).expect("it does not bound itself");
    let [of_surface, of_whole] = faces.get_disjoint_mut([index, owner]).expect("it does not bound itself");
    whole.lines.extend_from_slice(&surface.lines);
    of_whole.extend_from_slice(of_surface);
    if stays {
        return whole.polygons.extend_from_slice(&surface.polygons);
    }
    whole.polygons.append(&mut surface.polygons);
    *of_surface = Vec::new();
    whole.properties.add_surface(&surface.class, std::mem::take(&mut surface.properties));
    surface.is_dropped = true;
    let children = std::mem::take(&mut surface.children);
    whole.children.extend(&children);
    for child in children {
        draft.objects[child].parent = Some(owner);
    }
}

/// A whole without a shape is no feature of a layer or a picture, so its parts have its properties too.
fn properties(draft: &Draft, mapping: &CityMapping, index: usize) -> Properties {
    let own = |index: usize| {
        let object = &draft.objects[index];
        // The views of a database find the attributes of all buildings in the same properties.
        let is_mapped =
            draft.purpose == Use::Database && matches!(object.class.as_str(), "Building" | "BuildingPart");
        object.named_properties(is_mapped.then_some(mapping))
    };
    let mut properties = own(index);
    if draft.purpose != Use::Database {
        let is_bare = |&whole: &usize| {
            draft.objects[whole].polygons.is_empty() && draft.objects[whole].lines.is_empty()
        };
        for (name, property) in draft.ancestors(index).filter(is_bare).flat_map(own) {
            properties.entry(name).or_insert(property);
        }
    }
    properties
}

/// Takes the shape of an object, around `origin`.
fn take_shape(draft: &mut Draft, index: usize, origin: Point) -> Option<Shape> {
    let polygons = std::mem::take(&mut draft.objects[index].polygons);
    let (points, lines): (Vec<_>, Vec<_>) =
        std::mem::take(&mut draft.objects[index].lines).into_iter().partition(|line| line.len() == 1);
    if [polygons.len(), lines.len(), points.len()].iter().filter(|&&count| count > 0).count() > 1 {
        draft.omit_of(Omission::Sketch, index);
    }
    let shape = if !polygons.is_empty() {
        Shape::Bodies(vec![Shell::of_faces(polygons)])
    } else if !lines.is_empty() {
        Shape::Curves(lines)
    } else if !points.is_empty() {
        Shape::Points(points.concat())
    } else {
        return None;
    };
    shape.moved(|point| Some(point - origin))
}
