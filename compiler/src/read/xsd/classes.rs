//! Makes a class of each element of an object, and of each type with properties that has no element.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tenon_model::{ClassifierId, Kind, Multiplicity, Tags, gml_tags, names, xsd::Symbol};

use super::{
    Reverser,
    index::Definition,
    shapes::{self, Shape, TypeOf},
};

fn kind_of(shape: Option<Shape>) -> Kind {
    match shape {
        Some(Shape::Feature) => Kind::Feature,
        Some(Shape::Object) => Kind::Object,
        _ => Kind::Record,
    }
}

/// Gives the name of a type without the `Type` that the encoding rules add.
pub(super) fn stem(type_name: &str) -> &str {
    let stem = type_name.strip_suffix("Type").map(|stem| stem.trim_end_matches('_'));
    stem.filter(|stem| !stem.is_empty()).unwrap_or(type_name)
}

impl<'a> Reverser<'a, '_> {
    pub(super) fn declare_classes(&mut self, globals: &[Definition<'a>]) {
        let index = self.index;
        for &global in globals.iter().filter(|global| global.is_type()) {
            self.names_of(global).1.try_claim(global.name());
        }
        let elements: Vec<_> = globals
            .iter()
            .copied()
            .filter(|&global| global.tag == "element" && index.is_object(global))
            .collect();
        let owners = self.owners(&elements);
        let mut derived = Vec::new();
        for &element in &elements {
            let id = self.declare_element(element);
            let of_type = index.type_of(element);
            match of_type {
                TypeOf::Defined(own) if owners.get(&own) == Some(&element) => {
                    self.adopt_type(id, own);
                    derived.push((id, index.base_of(own)));
                }
                _ => {
                    self.name_type(id, element, None);
                    derived.push((id, Some(of_type)));
                }
            }
            self.parts[id].kind = kind_of(match of_type {
                TypeOf::Defined(of_type) => Some(index.shape(of_type)),
                TypeOf::Outside(name) => shapes::object_shape(name),
            });
        }
        for &global in globals.iter().filter(|global| global.is_type() && !owners.contains_key(global)) {
            if matches!(index.shape(global), Shape::Feature | Shape::Object | Shape::Record) {
                derived.push((self.declare_type(global, global.name()), index.base_of(global)));
            }
        }
        for (id, base) in derived {
            self.inherit(id, base);
        }
    }

    /// Gives the element that each type is the own of. Any other element of that type is a subclass.
    fn owners(&self, elements: &[Definition<'a>]) -> FxHashMap<Definition<'a>, Definition<'a>> {
        let mut users = IndexMap::<_, Vec<_>>::new();
        for &element in elements {
            if let Some(TypeOf::Defined(of_type)) = self.index.stated_type(element, "type")
                && of_type.file == element.file
            {
                users.entry(of_type).or_default().push(element);
            }
        }
        let owner = |(of_type, users): (Definition<'a>, Vec<Definition<'a>>)| {
            let is_named_so = |user: &&Definition| user.name() == stem(of_type.name());
            let heads_all = |user: &&Definition<'a>| {
                users.iter().all(|&other| self.index.heads(other).any(|head| head == **user))
            };
            Some((of_type, *users.iter().find(is_named_so).or_else(|| users.iter().find(heads_all))?))
        };
        users.into_iter().filter_map(owner).collect()
    }

    fn declare_element(&mut self, element: Definition<'a>) -> ClassifierId {
        let id = self.add_classifier(element, element.name());
        self.classifiers.insert(element, id);
        self.remembered.insert(id, vec![element]);
        self.take_notes(id, element);
        let class = &mut self.parts[id];
        class.is_abstract = element.is_set("abstract");
        class.tags.set(Tags::NO_PROPERTY_TYPE, "true");
        if names::xml_name(&class.name) != element.name() {
            class.tags.set(gml_tags::XML_NAME, element.name());
        }
        id
    }

    /// Declares the class of a type that has no element of its own.
    pub(super) fn declare_type(&mut self, of_type: Definition<'a>, name: &str) -> ClassifierId {
        let id = self.add_type_classifier(of_type, name);
        self.undefined.push((id, of_type));
        let class = &mut self.parts[id];
        class.kind = kind_of(Some(self.index.shape(of_type)));
        class.is_abstract = of_type.is_set("abstract");
        class.tags.set(gml_tags::NO_ELEMENT, "true");
        id
    }

    /// Adds the classifier of a type. `name` is that of the type, or one that is made up for an anonymous type.
    pub(super) fn add_type_classifier(&mut self, of_type: Definition<'a>, name: &str) -> ClassifierId {
        let is_free = self.names_of(of_type).0.is_free(stem(name));
        let id = self.add_classifier(of_type, if is_free { stem(name) } else { name });
        self.remembered.insert(id, Vec::new());
        self.own_type(id, of_type);
        id
    }

    fn adopt_type(&mut self, id: ClassifierId, of_type: Definition<'a>) {
        self.own_type(id, of_type);
        self.undefined.push((id, of_type));
    }

    fn own_type(&mut self, id: ClassifierId, of_type: Definition<'a>) {
        self.classifiers.insert(of_type, id);
        self.take_notes(id, of_type);
        self.name_type(id, of_type, of_type.value("name"));
        if of_type.get("name").is_some() {
            self.remembered[&id].push(of_type);
        }
    }

    /// A class without a named type gets a name that is free, for when it is changed and needs one.
    fn name_type(&mut self, id: ClassifierId, definition: Definition<'a>, stated: Option<&str>) {
        let regular = format!("{}Type", names::xml_name(&self.parts[id].name));
        let name = stated.map_or_else(|| self.names_of(definition).1.claim(regular.clone()), String::from);
        if name != regular {
            self.parts[id].tags.set(gml_tags::TYPE_NAME, name);
        }
    }

    pub(super) fn inherit(&mut self, id: ClassifierId, base: Option<TypeOf<'a>>) {
        match base {
            Some(TypeOf::Defined(base)) => {
                let supertype =
                    self.index.lineage(base).find_map(|step| self.classifiers.get(&step).copied());
                self.parts[id].supertypes.extend(supertype);
            }
            Some(TypeOf::Outside(base)) => {
                let realized = self.outside_supertype(base);
                self.parts[id].realizes.extend(realized);
            }
            None => {}
        }
    }

    /// Gives each class the type in its file that holds just its element, as its property type.
    pub(super) fn adopt_property_types(&mut self, globals: &[Definition<'a>]) {
        let index = self.index;
        for &global in
            globals.iter().filter(|global| global.is_type() && global.name().ends_with("PropertyType"))
        {
            if self.classifiers.contains_key(&global) || index.shape(global) != Shape::Holder {
                continue;
            }
            let content = index.whole_content(global);
            let [only] = content.particles[..] else { continue };
            let element = only.term.value("ref").and_then(|name| index.find(Symbol::Element, name));
            let Some(&id) = element
                .filter(|element| element.file == global.file)
                .and_then(|element| self.classifiers.get(&element))
            else {
                continue;
            };
            let class = &mut self.parts[id];
            if only.times.upper == Some(1)
                && content.may_link == class.has_identity()
                && class.tags.is(Tags::NO_PROPERTY_TYPE, "true")
            {
                class.tags.remove(Tags::NO_PROPERTY_TYPE);
                if global.name() != format!("{}PropertyType", class.name) {
                    class.tags.set(gml_tags::PROPERTY_TYPE_NAME, global.name());
                }
                self.remembered[&id].push(global);
            }
        }
    }

    /// Makes an «ADEElement» of the global elements of a file that can stand for the hook of one class.
    pub(super) fn add_extensions(&mut self, globals: &[Definition<'a>]) {
        let mut extensions = FxHashMap::default();
        for &element in globals.iter().filter(|global| global.tag == "element" && !global.is_set("abstract"))
        {
            let hook =
                if self.classifiers.contains_key(&element) { None } else { self.index.hook_of(element) };
            let Some((hook, &extended)) = hook.and_then(|hook| Some((hook, self.hooks.get(&hook)?))) else {
                continue;
            };
            let id = *extensions
                .entry((element.file, hook))
                .or_insert_with(|| self.declare_extension(element, hook, extended));
            self.remembered[&id].push(element);
            self.add_element(id, element, Multiplicity::ANY);
        }
    }

    fn declare_extension(
        &mut self,
        first: Definition<'a>,
        hook: Definition<'a>,
        extended: ClassifierId,
    ) -> ClassifierId {
        let name = self.parts[extended].name.clone();
        let is_free = self.names_of(first).0.is_free(&name);
        let id = self.add_classifier(first, &if is_free { name } else { format!("{name}Extension") });
        self.remembered.insert(id, Vec::new());
        self.parts[id].kind = if self.parts[extended].has_identity() {
            self.parts[extended].kind.clone()
        } else {
            Kind::Record
        };
        let class = &mut self.parts[id];
        class.supertypes.push(extended);
        class.tags.set(Tags::STEREOTYPE, "ADEElement");
        class.tags.set(gml_tags::HOOK, format!("{}:{}", self.index.prefix_of(hook), hook.name()));
        id
    }
}
