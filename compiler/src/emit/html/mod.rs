//! The model as a feature catalogue: static pages that open from disk.

mod classes;
mod diagram;
mod notation;
mod packages;
mod view;

use rayon::prelude::*;
use tenon_base::Error;
use tenon_model::{
    ClassifierId, Model, PackageId, PropertyId, Role,
    names::{self, Namespace},
};

use super::{File, templates::Templates};
use view::{Link, Page};

/// What a web server gives for the folder.
const INDEX: &str = "index.html";

/// From a page in a folder back to the top.
const UP: &str = "../";

pub(super) fn emit(model: &Model, templates: &Templates) -> Result<Vec<File>, Error> {
    let catalogue = Catalogue::new(model);
    let packages: Vec<_> = model.packages().collect();
    let classes: Vec<_> = model.classifiers().collect();
    let package = |&id: &PackageId| -> Result<File, Error> {
        let text = templates.render("html/package.html.j2", &catalogue.package_page(id))?;
        Ok(File::new(catalogue.package_paths[id.index()].clone(), text))
    };
    let class = |&id: &ClassifierId| {
        let text = templates.render("html/class.html.j2", &catalogue.class_page(id))?;
        Ok(File::new(catalogue.class_paths[id.index()].clone(), text))
    };
    let mut files: Vec<Result<_, Error>> =
        packages.par_iter().map(package).chain(classes.par_iter().map(class)).collect();
    let start = package(&model.root())?;
    if start.name != INDEX {
        files.push(Ok(File { name: INDEX.into(), ..start }));
    }
    let assets = view::Assets { notice: super::notice(model), index: catalogue.search_index() };
    for name in ["catalogue.css", "search.js"] {
        files.push(
            templates.render(&format!("html/{name}.j2"), &assets).map(|text| File::new(name.into(), text)),
        );
    }
    files.into_iter().collect()
}

struct Catalogue<'a> {
    model: &'a Model,
    /// By package, from the top of the catalogue.
    package_paths: Vec<String>,
    /// By classifier, from the top of the catalogue.
    class_paths: Vec<String>,
    /// By classifier, the properties whose values it is. Inverses are not among them.
    users: Vec<Vec<PropertyId>>,
    /// By package.
    dependencies: Vec<Vec<PackageId>>,
}

impl<'a> Catalogue<'a> {
    fn new(model: &'a Model) -> Self {
        let mut package_paths: Vec<_> =
            super::package_stems(model).into_iter().map(|stem| format!("packages/{stem}.html")).collect();
        package_paths[model.root().index()] = format!("{}.html", super::entry_stem(model));
        let mut class_paths = vec![String::new(); model.parts().classifiers.len()];
        let mut users = vec![Vec::new(); class_paths.len()];
        let mut stems = Namespace::ignoring_case();
        for id in model.classifiers() {
            class_paths[id.index()] =
                format!("classes/{}.html", stems.claim(names::file_stem(&model[id].name)));
            for &property in &model[id].properties {
                if !matches!(model[property].role, Role::Inverse(_))
                    && let Some(used) = model[property].value.classifier()
                {
                    users[used.index()].push(property);
                }
            }
        }
        let mut dependencies = vec![Vec::new(); package_paths.len()];
        for id in model.packages() {
            dependencies[id.index()] = model.dependencies(id);
        }
        Self { model, package_paths, class_paths, users, dependencies }
    }

    fn class_link(&self, id: ClassifierId) -> Link<'_> {
        Link { text: &self.model[id].name, path: Some(&self.class_paths[id.index()]) }
    }

    fn package_link(&self, id: PackageId) -> Link<'_> {
        Link { text: &self.model[id].name, path: Some(&self.package_paths[id.index()]) }
    }

    /// What every page has. `parent` is the package that holds its subject; only the root has none.
    fn page<'s>(&'s self, title: &'s str, parent: Option<PackageId>) -> Page<'s> {
        let mut trail: Vec<_> = std::iter::successors(parent, |&id| self.model[id].parent)
            .map(|id| self.package_link(id))
            .collect();
        trail.reverse();
        let top = if parent.is_some() { UP } else { "" };
        Page { notice: super::notice(self.model), model: self.model.name(), title, top, trail }
    }

    /// The name, sort and path of all that can be searched for, as JSON.
    fn search_index(&self) -> String {
        let model = self.model;
        let packages = model
            .packages()
            .map(|id| [model[id].name.clone(), "package".into(), self.package_paths[id.index()].clone()]);
        let mut entries: Vec<_> = packages.collect();
        for id in model.classifiers() {
            let classifier = &model[id];
            let path = &self.class_paths[id.index()];
            entries.push([classifier.name.clone(), format!("«{}»", self.stereotype(id)), path.clone()]);
            let properties = classifier
                .properties
                .iter()
                .filter(|_| classifier.is_entity())
                .map(|&property| &model[property].name);
            let parts = properties.chain(classifier.own_literals().iter().map(|literal| &literal.name));
            entries.extend(parts.map(|name| [name.clone(), format!("in {}", classifier.name), path.clone()]));
        }
        for id in model.operations() {
            let operation = &model[id];
            let sort = operation.kind.keyword().to_lowercase();
            let path =
                format!("{}#{}", self.package_paths[operation.package.index()], operation.express_name);
            entries.push([operation.express_name.clone(), sort, path]);
        }
        serde_json::json!(entries).to_string()
    }
}
