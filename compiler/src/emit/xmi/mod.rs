//! The model as OMG UML 2.5 XMI, with its profile.

mod classifiers;
mod definition;
mod ids;
mod properties;
mod view;

use tenon_base::Error;
use tenon_model::{Declaration, Imported, Model, OperationId, PackageId, Profile, SubtypeConstraint, names};

use super::{File, templates::Templates};
use crate::read::uml::profile::{self, language, tag};
use ids::Ids;
use view::{Application, Constraint, Dependency, Interface, Operation, Package};

pub(super) fn emit(model: &Model, templates: &Templates) -> Result<Vec<File>, Error> {
    let ids = Ids::new(model);
    let mut writer =
        XmiWriter { model, ids: &ids, opposites: properties::opposites(model), applications: Vec::new() };
    let root = writer.package(model.root());
    let standards = ids.standards();
    writer
        .applications
        .extend(standards.iter().map(|standard| Application::new(&profile::STANDARD, standard.id)));
    let document = view::Document {
        notice: super::notice(model),
        profile_namespace: format!("{}{}", profile::NAMESPACE_STEM, profile::VERSION),
        root,
        standards,
        stereotypes: definition::of_stereotypes(&writer.applications),
        aggregation: profile::AGGREGATION,
        applications: writer.applications,
    };
    let text = templates.render("xmi/model.xmi.j2", &document)?;
    Ok(vec![File::new(format!("{}.xmi", super::entry_stem(model)), text)])
}

struct XmiWriter<'a> {
    model: &'a Model,
    ids: &'a Ids<'a>,
    opposites: properties::Opposites,
    applications: Vec<Application>,
}

impl<'a> XmiWriter<'a> {
    fn apply_if_tagged(&mut self, application: Application) {
        if application.has_tags() {
            self.applications.push(application);
        }
    }

    fn package(&mut self, id: PackageId) -> Package<'a> {
        let model = self.model;
        let ids = self.ids;
        let package = &model[id];
        let xmi_id = ids.package(id);
        if let Some(schema) = &package.application_schema {
            let mut application = Application::new(&profile::APPLICATION_SCHEMA, xmi_id);
            application.tag(tag::TARGET_NAMESPACE, &schema.target_namespace);
            application.listed_tag(tag::XMLNS, &schema.xmlns);
            self.applications.push(application);
        }
        let mut schema = Application::new(&profile::SCHEMA, xmi_id);
        schema.spelling(&package.express_name, &names::express_identifier(&package.name));
        schema.optional_tag(tag::VERSION, package.version.as_ref());
        schema.flag(tag::IS_STRUCTURE_ONLY, id == model.root() && model.is_structure_only());
        schema.flag(tag::FOLLOWS_ISO_19109, id == model.root() && model.profile() == Profile::ISO_19109);
        schema.other_tags(&package.tags, &[]);
        self.apply_if_tagged(schema);

        let mut dependencies = self.package_dependencies(id);
        let mut associations = Vec::new();
        let mut classifiers = Vec::new();
        for &class in &package.classifiers {
            dependencies.extend(self.realizations(class));
            if let Some(usage) = self.usage(Declaration::Classifier(class)) {
                dependencies.push(usage);
            }
            associations
                .extend(model[class].properties.iter().filter_map(|&property| self.association(property)));
            classifiers.push(self.classifier(class));
        }
        dependencies
            .extend(package.operations.iter().filter_map(|&id| self.usage(Declaration::Operation(id))));
        let interfaces =
            package.operations.chunk_by(|&a, &b| model[a].kind.interface() == model[b].kind.interface());
        let constraints = package.subtype_constraints.iter().enumerate();
        Package {
            id: xmi_id,
            name: &package.name,
            documentation: package.documentation.as_deref(),
            classifiers,
            associations,
            interfaces: interfaces.map(|operations| self.interface(id, operations)).collect(),
            constraints: constraints
                .map(|(index, constraint)| self.subtype_constraint(xmi_id, index, constraint))
                .collect(),
            dependencies,
            packages: package.packages.iter().map(|&child| self.package(child)).collect(),
        }
    }

    fn package_dependencies(&mut self, id: PackageId) -> Vec<Dependency<'a>> {
        let model = self.model;
        let ids = self.ids;
        let client = ids.package(id);
        let dependency = |supplier| {
            let supplier = ids.package(supplier);
            Dependency {
                metaclass: "Dependency",
                id: format!("{client}-on-{supplier}"),
                client,
                suppliers: supplier.into(),
            }
        };
        let mut dependencies: Vec<_> = model.dependencies(id).into_iter().map(dependency).collect();
        for (index, import) in model[id].imports.iter().enumerate() {
            let id = format!("{client}-import-{}", index + 1);
            let mut application = Application::new(&profile::IMPORT, &id);
            application.tag(tag::KIND, if import.is_use { "USE" } else { "REFERENCE" });
            application.optional_tag(tag::ALIAS, import.alias.as_ref());
            self.applications.push(application);
            let supplier = match import.imported {
                Imported::Package(package) => ids.package(package),
                Imported::Declaration(declaration) => ids.declaration(declaration),
            };
            dependencies.push(Dependency { metaclass: "Usage", id, client, suppliers: supplier.into() });
        }
        dependencies
    }

    /// What the EXPRESS text of a declaration names.
    fn usage(&self, declaration: Declaration) -> Option<Dependency<'a>> {
        let uses = self.model.uses(declaration);
        let client = self.ids.declaration(declaration);
        let suppliers = uses.iter().map(|&used| self.ids.declaration(used)).collect::<Vec<_>>().join(" ");
        (!uses.is_empty()).then(|| Dependency {
            metaclass: "Usage",
            id: format!("{client}-uses"),
            client,
            suppliers,
        })
    }

    fn interface(&mut self, package: PackageId, operations: &[OperationId]) -> Interface<'a> {
        let group = self.model[operations[0]].kind.interface();
        Interface {
            id: format!("{}-{}", self.ids.package(package), group.to_lowercase()),
            name: format!("{}{group}", names::upper_camel(&self.model[package].name)),
            operations: operations.iter().map(|&id| self.operation(id)).collect(),
        }
    }

    fn operation(&mut self, id: OperationId) -> Operation<'a> {
        let operation = &self.model[id];
        let xmi_id = self.ids.declaration(Declaration::Operation(id));
        let mut application = Application::new(&profile::ALGORITHM, xmi_id);
        application.tag(tag::KIND, operation.kind.keyword());
        application.spelling(&operation.express_name, &names::express_member(&operation.name));
        self.applications.push(application);
        let parameters = operation.parameters.iter().enumerate();
        Operation {
            id: xmi_id,
            name: &operation.name,
            documentation: operation.documentation.as_deref(),
            parameters: parameters
                .map(|(index, parameter)| self.parameter(xmi_id, index, parameter))
                .collect(),
            language: language::BODY,
            code: &operation.code,
        }
    }

    fn subtype_constraint(
        &mut self,
        package: &str,
        index: usize,
        constraint: &SubtypeConstraint,
    ) -> Constraint<'a> {
        let id = format!("{package}-subtypes-{}", index + 1);
        let mut application = Application::new(&profile::SUBTYPE_CONSTRAINT, &id);
        application.flag(tag::IS_ABSTRACT, constraint.is_abstract);
        self.applications.push(application);
        let constrained = std::iter::once(&constraint.entity).chain(&constraint.total_over);
        Constraint {
            constrained: constrained.map(|&entity| self.ids.classifier(entity)).collect::<Vec<_>>().join(" "),
            tree: constraint.subtypes.iter().flat_map(|subtypes| self.tree(subtypes, 0)).collect(),
            ..Constraint::new(id, constraint.name.clone(), language::BODY)
        }
    }
}
