//! The definitions of a model, from the components that its XSD files are laid out from.

use tenon_model::gml::schema::{Child, Class, Definition, Leaf, Level, PropertyType, Schema, SimpleType};

use super::{
    definitions::{Definitions, ElementDefinition, Origin, Part, Scope, Stated, TypeDefinition, TypeSource},
    simple::Facets,
};

pub(super) fn add(schema: &Schema, definitions: &mut Definitions) {
    let mut prefixes = vec![("gml", schema.gml.namespace), (schema.prefix, schema.target_namespace)];
    prefixes.extend(schema.imports.iter().map(|import| (import.prefix, import.namespace)));
    let mut file = File { scope: Scope { target: schema.target_namespace, prefixes }, definitions };
    for definition in &schema.definitions {
        file.add(definition);
    }
}

fn stated<'a>(attributes: &'a [(&'static str, String)]) -> Stated<'a> {
    Stated(attributes.iter().map(|(name, value)| (*name, value.as_str())).collect())
}

fn facets(facets: &[(&'static str, String)]) -> Facets {
    Facets::new(stated(facets).0)
}

/// One file of the XSD.
struct File<'a> {
    scope: Scope<'a>,
    definitions: &'a mut Definitions,
}

impl File<'_> {
    fn add(&mut self, definition: &Definition) {
        match definition {
            Definition::Simple { name, content, .. } => self.define(name, self.simple_type(content)),
            Definition::List { name, item_type, facets, .. } => {
                self.define(name, self.list(item_type, facets))
            }
            Definition::CodeList { name, parts, codes, .. } => {
                let members = parts.iter().map(|part| TypeSource::Named(self.scope.own(part)));
                self.define(name, Origin::Union(members.collect()).into());
                self.define(&parts[0], self.simple_type(codes));
                let others = Facets::new([("pattern", Definition::OTHER_CODE)]);
                self.define(&parts[1], Origin::Restriction(self.scope.named_type("string"), others).into());
            }
            Definition::Class(class) => self.add_class(class),
            Definition::PropertyType { name, holds } => self.define(name, self.property_type(holds)),
            Definition::Group { group, compositor, children, .. } => {
                let content = Part::compositor(compositor, &Stated::default(), self.children(children));
                self.definitions.groups.insert(self.scope.own(group), vec![content]);
            }
            Definition::Leaf { leaf } => {
                self.definitions.elements.push(self.scope.element(&stated(&leaf.attributes), None))
            }
            Definition::Hooks { hook, children } => {
                for child in children {
                    let (stated, own_type) = self.declaration(child, &child.levels);
                    let head = Some(self.scope.resolve(hook));
                    self.definitions
                        .elements
                        .push(ElementDefinition { head, ..self.scope.element(&stated, own_type) });
                }
            }
        }
    }

    fn define(&mut self, name: &str, definition: TypeDefinition) {
        self.definitions.types.insert(self.scope.own(name), definition);
    }

    fn add_class(&mut self, class: &Class) {
        self.definitions.elements.push(ElementDefinition {
            name: self.scope.own(class.element),
            of_type: TypeSource::Named(self.scope.own(class.content_type)),
            head: class.substitution_group.as_deref().map(|head| self.scope.resolve(head)),
            is_abstract: class.is_abstract,
            is_nillable: false,
            preset: None,
        });
        let compositor = if class.base.is_some() { "sequence" } else { class.compositor };
        let mut parts =
            vec![Part::compositor(compositor, &Stated::default(), self.children(&class.children))];
        parts.extend(self.children(&class.attributes));
        let origin = self.extension(class.base.as_deref());
        self.define(class.content_type, TypeDefinition { origin, parts, is_abstract: class.is_abstract });
        if let Some(name) = class.property_type {
            self.define(name, self.property_type(&class.property));
        }
    }

    fn extension(&self, base: Option<&str>) -> Origin {
        base.map_or(Origin::Nothing, |base| Origin::Extension(self.scope.named_type(base)))
    }

    fn simple_type(&self, simple: &SimpleType) -> TypeDefinition {
        Origin::Restriction(self.scope.named_type(&simple.base), facets(&simple.facets)).into()
    }

    fn list(&self, item_type: &str, limits: &[(&'static str, String)]) -> TypeDefinition {
        let list = TypeDefinition::from(Origin::List(self.scope.named_type(item_type)));
        Origin::Restriction(list.into(), facets(limits)).into()
    }

    fn property_type(&self, property: &PropertyType) -> TypeDefinition {
        let mut heads = Vec::new();
        for head in &property.heads {
            let mut reference = stated(&property.head_occurs);
            reference.0.push(("ref", head));
            heads.push(self.scope.part("element", &reference, None));
        }
        let mut parts = vec![Part::compositor(property.compositor, &stated(&property.occurs), heads)];
        parts.extend(property.attributes.iter().map(|leaf| self.leaf(leaf)));
        TypeDefinition { origin: self.extension(property.base), parts, is_abstract: false }
    }

    fn leaf(&self, leaf: &Leaf) -> Part {
        self.scope.part(leaf.tag, &stated(&leaf.attributes), None)
    }

    fn children(&self, children: &[Child]) -> Vec<Part> {
        children.iter().map(|child| self.child(child)).collect()
    }

    fn child(&self, child: &Child) -> Part {
        let part =
            child.leaf.as_ref().map_or_else(|| self.level(child, &child.levels), |leaf| self.leaf(leaf));
        if child.is_all_or_none {
            Part::compositor("sequence", &Stated(vec![("minOccurs", "0")]), vec![part])
        } else {
            part
        }
    }

    /// Gives the first of `levels`, with the others nested in it.
    fn level(&self, child: &Child, levels: &[Level]) -> Part {
        let (stated, own_type) = self.declaration(child, levels);
        self.scope.part(if child.is_attribute { "attribute" } else { "element" }, &stated, own_type)
    }

    fn declaration<'c>(&self, child: &'c Child, levels: &'c [Level]) -> (Stated<'c>, Option<TypeDefinition>) {
        let mut declared = stated(&levels[0].attributes);
        declared.0.push(("name", levels[0].name));
        if levels.len() > 1 {
            let parts = vec![self.level(child, &levels[1..])];
            return (declared, Some(TypeDefinition { parts, ..TypeDefinition::default() }));
        }
        declared.0.extend(child.type_name.as_deref().map(|name| ("type", name)));
        (declared, self.own_type(child))
    }

    fn own_type(&self, child: &Child) -> Option<TypeDefinition> {
        if let Some(simple) = &child.simple_type {
            return Some(self.simple_type(simple));
        }
        if let Some(list) = &child.list {
            return Some(self.list(&list.item_type, &list.facets));
        }
        let Some(derivation) = &child.derivation else {
            return child.property_type.as_ref().map(|property| self.property_type(property));
        };
        let base = self.scope.named_type(&derivation.base);
        let origin = match derivation.method {
            "extension" => Origin::Extension(base),
            _ => Origin::Restriction(base, Facets::default()),
        };
        let parts = derivation.attributes.iter().map(|leaf| self.leaf(leaf)).collect();
        Some(TypeDefinition { origin, parts, is_abstract: false })
    }
}
