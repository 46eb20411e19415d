//! The page of a package.

use indexmap::IndexMap;

use super::{
    Site,
    diagram::{Arrow, Context, Diagram, Neighbour, Shape},
    view::{Code, PackagePage},
};
use crate::{model::PackageId, read::xmi::profile::tag};

impl Site<'_> {
    pub(super) fn package_page(&self, id: PackageId) -> PackagePage<'_> {
        let (model, package) = (self.model, &self.model[id]);
        let mut by_name = package.classifiers.clone();
        by_name.sort_by_key(|&own| (!model[own].is_entity(), &model[own].name));
        let mut classifiers = IndexMap::<_, Vec<_>>::new();
        by_name.into_iter().for_each(|own| {
            classifiers.entry(model[own].stereotype()).or_default().push(self.class_link(own))
        });
        let entry = |own: PackageId| {
            let depth = std::iter::successors(model[own].parent, |&up| model[up].parent)
                .take_while(|&up| up != id)
                .count();
            (
                self.package_link(own),
                depth,
                model.packages_under(own).map(|own| model[own].classifiers.len()).sum(),
            )
        };
        let schema = package.application_schema.iter();
        let namespace = schema
            .flat_map(|own| [(tag::TARGET_NAMESPACE, &*own.target_namespace), (tag::XMLNS, &own.xmlns)]);
        let operations = package.operations.iter().map(|&own| &model[own]);
        PackagePage {
            page: self.page(&package.name, package.parent),
            stereotype: self.package_stereotype(id),
            documentation: package.documentation.as_deref(),
            tags: namespace.chain(package.tags.iter()).collect(),
            diagram: self.package_diagram(id),
            packages: model.packages_under(id).skip(1).map(entry).collect(),
            classifiers: classifiers.into_iter().collect(),
            operations: operations
                .map(|own| Code { name: &own.express_name, origin: None, text: own.code.clone() })
                .collect(),
        }
    }

    fn package_stereotype(&self, id: PackageId) -> Option<&'static str> {
        self.model[id].application_schema.as_ref().map(|_| "ApplicationSchema")
    }

    /// The packages within it, or else those that it depends on and those that depend on it.
    fn package_diagram(&self, id: PackageId) -> Option<Diagram<'_>> {
        let shape =
            |id, style| Shape::new(self.package_link(id), self.package_stereotype(id), style, Vec::new());
        let children = &self.model[id].packages;
        if !children.is_empty() {
            let depends = |from: usize, to: usize| {
                let needed = &self.dependencies[children[from].index()];
                from != to && self.model.packages_under(children[to]).any(|part| needed.contains(&part))
            };
            let pairs = (0..children.len()).flat_map(|from| (0..children.len()).map(move |to| (from, to)));
            let arcs: Vec<_> = pairs.filter(|&(from, to)| depends(from, to)).collect();
            return Some(Diagram::of_siblings(
                children.iter().map(|&own| shape(own, "package")).collect(),
                &arcs,
            ));
        }
        let neighbour =
            |id| Neighbour { shape: shape(id, "package"), arrow: Arrow::Dependency, label: String::new() };
        let clients = self.model.packages().filter(|client| self.dependencies[client.index()].contains(&id));
        let (left, right): (Vec<_>, Vec<_>) = (
            clients.map(neighbour).collect(),
            self.dependencies[id.index()].iter().copied().map(neighbour).collect(),
        );
        let focus = shape(id, "package focus");
        (!(left.is_empty() && right.is_empty())).then(|| {
            Diagram::of_context(Context {
                focus,
                left,
                right,
                above: Vec::new(),
                ancestors: Vec::new(),
                below: Vec::new(),
            })
        })
    }
}
