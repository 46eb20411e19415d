//! The page of a package.

use indexmap::IndexMap;
use tenon_model::PackageId;

use super::{
    Catalogue,
    diagram::{Arrow, Context, Diagram, Figure, Neighbour},
    notation::listed_tags,
    view::{Code, PackagePage},
};
use crate::read::uml::profile::tag;

impl Catalogue<'_> {
    pub(super) fn package_page(&self, id: PackageId) -> PackagePage<'_> {
        let model = self.model;
        let package = &model[id];
        let mut by_name = package.classifiers.clone();
        by_name.sort_by_key(|&class| (!model[class].is_entity(), &model[class].name));
        let mut classifiers = IndexMap::<_, Vec<_>>::new();
        for class in by_name {
            classifiers.entry(self.stereotype(class)).or_default().push(self.class_link(class));
        }
        let entry = |inner: PackageId| {
            let parents = std::iter::successors(model[inner].parent, |&parent| model[parent].parent);
            let depth = parents.take_while(|&parent| parent != id).count();
            let classes = model.packages_under(inner).map(|part| model[part].classifiers.len()).sum();
            (self.package_link(inner), depth, classes)
        };
        let mut tags = Vec::new();
        if let Some(schema) = &package.application_schema {
            tags.push((tag::TARGET_NAMESPACE, schema.target_namespace.as_str()));
            tags.push((tag::XMLNS, schema.xmlns.as_str()));
        }
        tags.extend(listed_tags(&package.tags));
        let operations = package.operations.iter().map(|&operation| &model[operation]);
        PackagePage {
            page: self.page(&package.name, package.parent),
            stereotype: self.package_stereotype(id),
            documentation: package.documentation.as_deref(),
            tags,
            diagram: self.package_diagram(id),
            packages: model.packages_under(id).skip(1).map(entry).collect(),
            classifiers: classifiers.into_iter().collect(),
            operations: operations
                .map(|operation| Code {
                    name: &operation.express_name,
                    origin: None,
                    text: operation.code.clone(),
                })
                .collect(),
        }
    }

    fn package_stereotype(&self, id: PackageId) -> Option<&'static str> {
        self.model[id].application_schema.as_ref().map(|_| "ApplicationSchema")
    }

    /// The packages within it, or else those that it depends on and those that depend on it.
    fn package_diagram(&self, id: PackageId) -> Option<Diagram<'_>> {
        let shape =
            |id, style| Figure::new(self.package_link(id), self.package_stereotype(id), style, Vec::new());
        let children = &self.model[id].packages;
        if !children.is_empty() {
            let depends = |from: usize, to: usize| {
                let needed = &self.dependencies[children[from].index()];
                from != to && self.model.packages_under(children[to]).any(|part| needed.contains(&part))
            };
            let pairs = (0..children.len()).flat_map(|from| (0..children.len()).map(move |to| (from, to)));
            let arcs: Vec<_> = pairs.filter(|&(from, to)| depends(from, to)).collect();
            return Some(Diagram::of_siblings(
                children.iter().map(|&child| shape(child, "package")).collect(),
                &arcs,
            ));
        }
        let neighbour =
            |id| Neighbour { shape: shape(id, "package"), arrow: Arrow::Dependency, label: String::new() };
        let clients = self.model.packages().filter(|client| self.dependencies[client.index()].contains(&id));
        let left: Vec<_> = clients.map(neighbour).collect();
        let right: Vec<_> = self.dependencies[id.index()].iter().copied().map(neighbour).collect();
        if left.is_empty() && right.is_empty() {
            return None;
        }
        Some(Diagram::of_context(Context {
            focus: shape(id, "package focus"),
            left,
            right,
            above: Vec::new(),
            ancestors: Vec::new(),
            below: Vec::new(),
        }))
    }
}
