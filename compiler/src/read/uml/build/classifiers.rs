//! Classifiers and operations.

use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::{
    Classifier, ClassifierId, Element, Extension, IsoNature, IsoType, IsoTypeId, Kind, Literal, Operation,
    OperationId, OperationKind, PackageId, Parameter, Primitive, integrity::ModelElement, names,
};

use super::{Builder, Referent, express_name, identifier, other_tags, properties::Built};
use crate::read::uml::{
    document::{self, Document, Metaclass},
    omissions::{Omission, unmapped_type},
    profile::{self, tag},
};

#[derive(Default)]
pub(super) struct Declarations<'d, 'a> {
    pub classifiers: Vec<(ClassifierId, &'d document::Classifier<'a>)>,
    operations: Vec<(OperationId, &'d document::Operation<'a>)>,
}

impl<'a> Builder<'a, '_, '_> {
    pub(super) fn declare_classifiers<'d>(
        &mut self,
        document: &'d Document<'a>,
        packages: &[Option<PackageId>],
    ) -> Declarations<'d, 'a> {
        let mut declared = Declarations::default();
        for raw in &document.classifiers {
            match packages[raw.package] {
                None => {
                    let known_types = self.parts.iso_types.len();
                    let element = self.outside_type(raw.head.name, document.packages[raw.package].head.name);
                    // The adapter has reported those of other tools, at their first use.
                    if self.parts.iso_types.len() > known_types && !self.is_foreign {
                        self.findings.report(raw.head.span, unmapped_type(raw.head.name));
                    }
                    self.register(&raw.head, Referent::Outside(element));
                }
                Some(package) if raw.metaclass == Metaclass::Interface => {
                    for document::Property { head, .. } in &raw.properties {
                        self.omissions.add(Omission::MemberOfInterface, head.span, head.name);
                    }
                    declared
                        .operations
                        .extend(raw.operations.iter().map(|raw| (self.declare_operation(package, raw), raw)));
                }
                Some(package) => declared.classifiers.push((self.declare_classifier(package, raw), raw)),
            }
        }
        declared
    }

    fn outside_type(&mut self, name: &str, standard: &str) -> Element {
        match Primitive::ALL.into_iter().find(|primitive| primitive.uml_name() == name) {
            Some(primitive) => Element::Simple(primitive.into()),
            None if name == "Any" => Element::Any { is_entity: false, label: None },
            None => Element::Iso(self.iso_type(name, standard)),
        }
    }

    /// The type of the catalogue with this name, or else a new one without an encoding.
    pub(super) fn iso_type(&mut self, name: &str, standard: &str) -> IsoTypeId {
        match self.parts.iso_types.iter().position(|iso| iso.name == name) {
            Some(index) => IsoTypeId::new(index),
            None => self.parts.add_iso_type(IsoType {
                standard: standard.into(),
                name: name.into(),
                nature: IsoNature::Concept,
            }),
        }
    }

    fn declare_classifier(&mut self, package: PackageId, raw: &document::Classifier<'a>) -> ClassifierId {
        let head = &raw.head;
        let tags = &head.tags;
        let extension = Extension {
            is_extensible: tags.flag(tag::IS_EXTENSIBLE),
            is_entities_only: tags.flag(tag::IS_GENERIC_ENTITY),
            based_on: None,
        };
        let literal = |head: &document::Head| Literal {
            name: head.name.into(),
            express_name: identifier(head.name),
            documentation: head.documentation.clone(),
        };
        let literals = || raw.literals.iter().map(literal).collect();
        let is_code_list = raw.metaclass == Metaclass::Enumeration
            && head.is(profile::CODE_LIST.name)
            && !extension.is_extensible;
        let is_union = head.is(profile::UNION.name);
        let kind = match raw.metaclass {
            Metaclass::Enumeration if is_code_list => Kind::Simple(Primitive::String.into()),
            Metaclass::Enumeration => Kind::Enumeration(literals(), extension),
            Metaclass::Class | Metaclass::DataType | Metaclass::Interface if is_union => {
                if tags.flag(tag::IS_CHOICE) { Kind::Choice } else { Kind::Union(extension) }
            }
            Metaclass::Class if head.is(profile::TYPE.name) => Kind::Object,
            Metaclass::Class => Kind::Feature,
            Metaclass::DataType | Metaclass::Interface if tags.flag(tag::IS_RECORD) => Kind::Record,
            // The kind of any other data type is settled when it is defined.
            Metaclass::DataType | Metaclass::Interface => Kind::Union(extension),
        };
        let id = self.parts.add_classifier(Classifier {
            documentation: head.documentation.clone(),
            kind,
            code_list: is_code_list.then(literals),
            tags: other_tags(head),
            is_abstract: raw.is_abstract,
            is_abstract_entity: raw.is_abstract && tags.flag(tag::IS_ABSTRACT_ENTITY),
            ..Classifier::new(
                head.name.into(),
                express_name(head, names::upper_camel, names::express_identifier),
                package,
            )
        });
        if is_data_type(raw) && raw.generals.is_empty() && raw.properties.is_empty() {
            self.plain_data_types.insert(id);
        }
        self.parts[package].classifiers.push(id);
        self.origins.insert(ModelElement::Classifier(id), head.span);
        self.register(head, Referent::Classifier(id));
        id
    }

    fn declare_operation(&mut self, package: PackageId, raw: &document::Operation<'a>) -> OperationId {
        let head = &raw.head;
        let kind =
            OperationKind::ALL.into_iter().find(|kind| Some(kind.keyword()) == head.tags.get(tag::KIND));
        if raw.body.is_none() {
            self.error(head.span, &codes::BAD_VALUE, format!("the operation `{}` has no body", head.name));
        }
        let spelling = express_name(head, names::lower_camel, names::express_member);
        let mut words = raw
            .body
            .into_iter()
            .flat_map(|code| code.split(|c: char| !(c.is_ascii_alphanumeric() || c == '_')));
        if raw.body.is_some() && !words.any(|word| word.eq_ignore_ascii_case(&spelling)) {
            let message =
                format!("the operation `{}` has another name in its EXPRESS text, which counts", head.name);
            self.findings.report(head.span, Diagnostic::warning(&codes::BROKEN_CODE, message));
        }
        let id = self.parts.add_operation(Operation {
            name: head.name.into(),
            express_name: spelling,
            documentation: head.documentation.clone(),
            package,
            // What it is in EXPRESS is settled by its text.
            kind: kind.unwrap_or(OperationKind::Function),
            parameters: Vec::new(),
            code: raw.body.unwrap_or_default().into(),
            uses: Vec::new(),
        });
        self.parts[package].operations.push(id);
        self.origins.insert(ModelElement::Operation(id), head.span);
        self.register(head, Referent::Operation(id));
        id
    }

    pub(super) fn define_classifiers<'d>(&mut self, declared: &Declarations<'d, 'a>) -> Vec<Built<'d, 'a>> {
        let mut properties = Vec::new();
        for &(id, raw) in &declared.classifiers {
            for document::Operation { head, .. } in &raw.operations {
                self.omissions.add(Omission::Operation, head.span, head.name);
            }
            self.add_properties(id, raw, &mut properties);
            if is_data_type(raw) {
                self.define_data_type(id, raw);
            } else if self.parts[id].is_entity() {
                self.parts[id].supertypes =
                    raw.generals.iter().filter_map(|&general| self.entity(general)).collect();
                self.parts[id].geometry =
                    raw.head.tags.get(tag::GEOMETRY).map(|name| self.iso_type(name, ""));
            } else {
                for further in raw.generals.iter().skip(1) {
                    self.omissions.add(Omission::Generalization, further.span, raw.head.name);
                }
                let base = raw.generals.first().and_then(|&general| self.classifier(general));
                if let Kind::Enumeration(_, extension) | Kind::Union(extension) = &mut self.parts[id].kind {
                    extension.based_on = base;
                }
            }
        }
        for &(id, raw) in &declared.operations {
            let parameter = |raw: &document::Property| Parameter {
                name: (raw.direction != "return").then(|| raw.head.name.into()),
                is_variable: raw.direction == "inout",
                value: self.value(raw).0,
            };
            self.parts[id].parameters = raw.parameters.iter().map(parameter).collect();
        }
        properties
    }

    fn define_data_type(&mut self, id: ClassifierId, raw: &document::Classifier) {
        match (&raw.generals[..], &self.parts[id].properties[..]) {
            ([], []) if !self.plain_data_types.contains(&id) => {
                if let Kind::Simple(simple) = &mut self.parts[id].kind {
                    super::values::set_width(simple, &raw.head.tags);
                }
            }
            ([], &[component]) if !self.parts[component].value.aggregates.is_empty() => {
                self.parts[id].kind = Kind::Collection(component);
            }
            (&[general], []) => match self.classifier(general) {
                Some(general) if !self.parts[general].is_entity() => {
                    self.parts[id].kind = Kind::Specialized(general)
                }
                Some(_) => self.error(
                    general.span,
                    &codes::WRONG_KIND,
                    "a data type cannot inherit from a class".into(),
                ),
                None => {}
            },
            _ => {
                let message = format!(
                    "`{}` needs one supertype, one aggregate, or a primitive that it realizes",
                    raw.head.name
                );
                self.error(raw.head.span, &codes::BAD_VALUE, message);
            }
        }
    }
}

fn is_data_type(raw: &document::Classifier) -> bool {
    raw.metaclass == Metaclass::DataType
        && !raw.head.is(profile::UNION.name)
        && !raw.head.tags.flag(tag::IS_RECORD)
}
