//! Reads city objects with their properties.

use tenon_base::xml::{Element, Fault};
use tenon_formats::gml::{CITYGML_STEM, GmlTag};

use super::{Reading, links::PendingLink, values};
use crate::{
    Address, Attribute, Link, Lod, Object, ObjectId, Origin, Part, Property, Shape, Value, classes,
    hints::{self, Hints},
    schema::level_and_purpose,
};

/// Each class of this extension is a city object, also where it has no geometry.
const MULTI_LOD4: &str = "urn:x-tenon:multi-lod4:";

/// Relief and extensions have geometry that is of no level.
fn is_geometry_property(property: &Element) -> bool {
    let is_geometry = |child: &Element| {
        child.is_gml() && child.local().starts_with(char::is_uppercase) && !child.local().starts_with("Time")
    };
    let has_level = level_and_purpose(property.local()).0.is_some() && property.text.trim().is_empty();
    let is_shape = property.href().is_some()
        || property.children.iter().any(|child| child.local() == "ImplicitGeometry");
    (has_level && (is_shape || property.children.is_empty()))
        || (!property.is_gml() && property.children.iter().any(is_geometry))
}

fn is_of_citygml(node: &Element) -> bool {
    node.name.namespace().starts_with(CITYGML_STEM)
}

impl Reading<'_> {
    pub(super) fn is_object(&self, node: &Element) -> bool {
        let is_declared = self.version.schema().city_objects(node.local()).next().is_some();
        (is_declared && is_of_citygml(node))
            || (node.name.namespace().starts_with(MULTI_LOD4) && node.local().starts_with(char::is_uppercase))
            || (!node.is_gml() && node.descendants().any(is_geometry_property))
    }

    /// `system` is that of the envelope around it.
    pub(super) fn object(
        &mut self,
        node: Element,
        parent: Option<ObjectId>,
        system: Option<u32>,
    ) -> Result<ObjectId, Fault> {
        let id = self.city.add_object(Object {
            class: node.local().into(),
            id: node.id().map(String::from),
            line: node.line,
            parent,
            extension: (!is_of_citygml(&node)).then(|| node.name.clone()),
            ..Object::default()
        });
        let (mut system, mut hints) = (system, Hints::default());
        for property in node.children {
            if property.is_gml() && property.local() == "boundedBy" {
                system =
                    property.children.first().and_then(|envelope| self.note_envelope(envelope)).or(system);
            } else if let Some(attribute) = values::generic(&property) {
                match attribute.local().strip_prefix(hints::GML_PREFIX) {
                    Some(key) => hints.add(key, &attribute.value.to_string()),
                    None => self.city[id].properties.push(Property::Attribute(attribute)),
                }
            } else {
                self.property(id, property, system)?;
            }
        }
        self.finish_object(id, hints);
        Ok(id)
    }

    fn finish_object(&mut self, id: ObjectId, hints: Hints) {
        let object = &mut self.city[id];
        object.properties.shrink_to_fit();
        // Relief states its level as an attribute.
        let stated =
            object.attributes().find(|attribute| attribute.local() == "lod" && attribute.is_standard());
        let stated = stated.and_then(|attribute| Lod::parse(&attribute.value.to_string()));
        for property in &mut object.properties {
            if let Property::Shape(shape) = property {
                shape.lod = shape.lod.or(stated);
                if let Some(element) = shape.element.clone() {
                    hints.restore_shape(element.local(), shape);
                }
            }
        }
        if !hints.0.is_empty() {
            hints.restore(object);
            self.hinted.push((id, hints));
        }
    }

    fn property(&mut self, id: ObjectId, property: Element, system: Option<u32>) -> Result<(), Fault> {
        let name = property.name.clone();
        let read = match (property.local(), property.href(), &property.children[..]) {
            ("appearance" | "appearanceMember", ..) => {
                property.children.iter().for_each(|appearance| self.appearance(appearance));
                return Ok(());
            }
            (Link::MEMBER | "parent" | "generalizesTo", _, [_]) if is_of_citygml(&property) => {
                return self.mention(id, property, system);
            }
            (_, _, [address]) if address.local() == "Address" && is_of_citygml(address) => {
                Property::Address(Address { element: Some(name), ..self.address(address, system)? }.into())
            }
            _ if is_geometry_property(&property) => {
                let Some(geometry) = self.shape(&property, system)? else { return Ok(()) };
                let (level, purpose) = level_and_purpose(name.local());
                let purpose = purpose.map(String::from);
                Property::Shape(Shape { lod: level.map(Lod::of), purpose, geometry, element: Some(name) })
            }
            (_, Some(_), []) => {
                self.link(id, &property, property.attribute("role"));
                return Ok(());
            }
            (_, _, children) if children.iter().any(|child| self.is_object(child)) => {
                return property
                    .children
                    .into_iter()
                    .try_for_each(|child| self.part(id, &name, child, system));
            }
            _ => {
                let class = self.version.schema().city_objects(&self.city[id].class).next();
                let slot = class.and_then(|class| Some(&class.slots[class.slot(name.local())?]));
                Property::Attribute(values::tree(&property, slot, self.version))
            }
        };
        self.city[id].properties.push(read);
        Ok(())
    }

    fn part(
        &mut self,
        id: ObjectId,
        element: &tenon_base::xml::Name,
        node: Element,
        system: Option<u32>,
    ) -> Result<(), Fault> {
        let object = self.object(node, Some(id), system)?;
        let part = &mut self.city[object];
        part.is_boundary = classes::is_boundary_property(element.local());
        // In 3.0, such a surface holds the polygons of an object that has no property for them.
        let is_carrier = part.class == "GenericThematicSurface"
            && part.id.is_none()
            && part.properties.iter().all(|property| matches!(property, Property::Shape(_)));
        if is_carrier {
            part.is_removed = true;
            let shapes = std::mem::take(&mut part.properties);
            self.city[id].properties.extend(shapes);
        } else {
            self.city[id].properties.push(Property::Part(Part { object, element: Some(element.clone()) }));
        }
        Ok(())
    }

    /// Reads a property that refers to an object. Where the object stands in it, that becomes a root.
    fn mention(&mut self, id: ObjectId, mut property: Element, system: Option<u32>) -> Result<(), Fault> {
        let mut role = property.attribute("role").map(String::from);
        if let Some(mut holder) = property.children.pop_if(|child| child.local() == "Role") {
            role = holder.child("role").map(|role| role.text.trim().into());
            let Some(inner) = holder.children.pop_if(|child| child.local() == Link::MEMBER) else {
                return Ok(());
            };
            property = inner;
        }
        match property.children.pop() {
            Some(node) => {
                let target = self.object(node, None, system)?;
                self.city[id].properties.push(Property::Link(Link {
                    name: property.name.clone(),
                    target,
                    role,
                }));
            }
            None => self.link(id, &property, role.as_deref()),
        }
        Ok(())
    }

    /// Keeps a link as an attribute, until the end of the document shows whether it leads to an object.
    fn link(&mut self, from: ObjectId, property: &Element, role: Option<&str>) {
        let Some(href) = property.href() else { return };
        let properties = &mut self.city[from].properties;
        self.links.push(PendingLink {
            from,
            index: properties.len(),
            role: role.map(String::from),
            line: property.line,
        });
        let (name, marks) = (property.name.clone(), property.attributes.clone());
        properties.push(Property::Attribute(Attribute {
            name,
            marks,
            value: Value::Uri(href.into()),
            origin: Origin::Element,
        }));
    }

    fn address(&mut self, node: &Element, system: Option<u32>) -> Result<Address, Fault> {
        let xal = node.child("xalAddress").map(|xal| values::tree(xal, None, self.version));
        let location =
            node.child("multiPoint").map(|points| self.shape(points, system)).transpose()?.flatten();
        let mut address = Address {
            id: node.id().map(String::from),
            location,
            ..xal.map(Address::of_xal).unwrap_or_default()
        };
        let others = node
            .children
            .iter()
            .filter(|child| !["xalAddress", "multiPoint", "boundedBy"].contains(&child.local()));
        let others: Vec<_> = others.map(|child| values::tree(child, None, self.version).plain()).collect();
        if !others.is_empty() {
            // The tree of xAL no longer says all.
            address.xal = None;
            address.parts.extend(others);
        }
        Ok(address)
    }
}
