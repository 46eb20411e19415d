//! Makes an application schema of each namespace, and a package of each further file of that.

use indexmap::{IndexMap, IndexSet};
use tenon_model::{
    ApplicationSchema, Package, PackageId, Parts, Tags, XmlNamespace, XsdParameters, gml_tags, names,
    xsd::{self, ISO_19139_STEM},
};

use super::{index::Index, prefixes::last_word};
use crate::locate::{self, file_name};

/// Adds the root package and all others. It gives the package of each file that has one.
pub(super) fn of_model(index: &Index, parts: &mut Parts) -> Vec<Option<PackageId>> {
    let namespaces = files_by_namespace(index);
    let files = &index.set.files;
    let is_led_to = |namespace: &str| {
        let others = files.iter().filter(|file| file.is_written && file.namespace != namespace);
        others.flat_map(|file| &file.targets).any(|&target| files[target].namespace == namespace)
    };
    let written = namespaces.iter().filter(|(_, members)| files[members[0]].is_written);
    let tops: Vec<_> =
        written.map(|(&namespace, _)| namespace).filter(|namespace| !is_led_to(namespace)).collect();
    let mut packages = vec![None; files.len()];
    let root = match tops[..] {
        [] => namespaces.keys().next().copied(),
        [only] => Some(only),
        _ => None,
    };
    match root {
        Some(namespace) => add_schema(index, &namespaces[namespace], parts, &mut packages),
        None => _ = parts.add_package(named(last_word(common_start(&tops)))),
    }
    for members in
        namespaces.iter().filter(|(namespace, _)| Some(**namespace) != root).map(|(_, members)| members)
    {
        add_schema(index, members, parts, &mut packages);
    }
    let tags = &mut parts[Parts::ROOT].tags;
    tags.set(Tags::GML_VERSION, if index.prefixes.gml == xsd::GML_3_1 { "3.1.1" } else { "3.2" });
    imported_namespaces(index).store(tags);
    packages
}

/// Adds the schemas that a model imports, below its root. It gives the package of each file that has one.
pub(super) fn of_imports(index: &Index, parts: &mut Parts) -> Vec<Option<PackageId>> {
    let mut packages = vec![None; index.files.len()];
    for members in files_by_namespace(index).values() {
        add_schema(index, members, parts, &mut packages);
    }
    packages
}

/// Gives the files of each namespace that has classes. The first is one that no other includes, if there is such a one.
fn files_by_namespace<'a>(index: &Index<'a>) -> IndexMap<&'a str, Vec<usize>> {
    let files = &index.set.files;
    let mut namespaces = IndexMap::<_, Vec<_>>::new();
    for (position, file) in files.iter().enumerate().filter(|&(position, _)| !index.is_outside[position]) {
        namespaces.entry(file.namespace.as_str()).or_default().push(position);
    }
    for members in namespaces.values_mut() {
        let is_included = |member: &usize| members.iter().any(|&other| files[other].targets.contains(member));
        if let Some(entry) = members.iter().position(|member| !is_included(member)) {
            members[..=entry].rotate_right(1);
        }
    }
    namespaces
}

fn add_schema(index: &Index, members: &[usize], parts: &mut Parts, packages: &mut [Option<PackageId>]) {
    let entry = members[0];
    let head = &index.set.files[entry];
    let xmlns = index.prefixes.of(&head.namespace).into();
    let mut package = of_file(index, entry);
    package.application_schema = Some(ApplicationSchema { target_namespace: head.namespace.clone(), xmlns });
    package.version =
        index.schema(entry).get("version").filter(|version| !version.is_empty()).map(String::from);
    package.tags.set(Tags::XSD_ENCODING_RULE, Tags::AS_READ);
    if !head.is_written {
        package.tags.set(Tags::IS_IMPORTED, "true");
        if let Some(address) = index.set.address(entry) {
            package.tags.set(Tags::XSD_DOCUMENT, address);
        }
    }
    let id = if parts.packages.is_empty() {
        parts.add_package(package)
    } else {
        parts.add_child_package(Parts::ROOT, package)
    };
    packages[entry] = Some(id);
    for &file in &members[1..] {
        packages[file] = Some(parts.add_child_package(id, of_file(index, file)));
    }
}

fn of_file(index: &Index, file: usize) -> Package {
    let name = file_name(index.set.address(file).unwrap_or(&index.set.sources[file].name));
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    let stem = if stem.contains(char::is_alphanumeric) { stem } else { index.prefix_of(index.schema(file)) };
    let mut package = Package { documentation: index.schema(file).notes().map(String::from), ..named(stem) };
    package.tags.set(Tags::XSD_DOCUMENT, format!("{stem}.xsd"));
    let imported: IndexSet<_> =
        imports_of(index, file).map(|namespace| index.prefixes.of(namespace)).collect();
    if index.set.files[file].is_written && !imported.is_empty() {
        package.tags.set(gml_tags::FORCED_IMPORTS, Vec::from_iter(imported).join(","));
    }
    package
}

fn named(name: &str) -> Package {
    Package { name: name.into(), express_name: names::express_identifier(name), ..Package::default() }
}

/// Gives the namespaces that a file imports, but for that of GML.
fn imports_of<'a>(index: &Index<'a>, file: usize) -> impl Iterator<Item = &'a str> {
    let imported =
        index.set.files[file].references.iter().filter_map(|reference| reference.namespace.as_deref());
    imported.filter(|namespace| !namespace.is_empty() && *namespace != index.prefixes.gml)
}

/// Gives the prefix and the location of each namespace that the written files import or name, and that has no package.
fn imported_namespaces(index: &Index) -> XsdParameters {
    let mut parameters = XsdParameters::default();
    for file in (0..index.files.len()).filter(|&file| index.set.files[file].is_written) {
        let used = index.files[file]
            .uses
            .iter()
            .filter_map(|(_, name, _)| index.prefixes.namespace(name.split_once(':')?.0));
        for namespace in imports_of(index, file).chain(used).collect::<IndexSet<_>>() {
            let mut files = index.set.files.iter().zip(&index.is_outside);
            let has_package = files.any(|(file, is_outside)| file.namespace == namespace && !is_outside);
            if !has_package && namespace != index.prefixes.gml {
                let imported =
                    XmlNamespace { uri: namespace.into(), location: location_of(index, namespace) };
                parameters.namespaces.insert(index.prefixes.of(namespace).into(), imported);
            }
        }
    }
    parameters
}

/// Gives where the written files find a namespace that has no package. A path to a copy would not hold in another folder.
pub(super) fn location_of(index: &Index, namespace: &str) -> Option<String> {
    let references = index
        .set
        .files
        .iter()
        .zip(&index.is_outside)
        .filter(|(_, is_outside)| !**is_outside)
        .flat_map(|(file, _)| &file.references);
    let mut imports = references.filter(|reference| reference.namespace.as_deref() == Some(namespace));
    let stated = imports.find_map(|reference| reference.location.as_deref());
    if let Some(address) = stated.filter(|location| locate::is_address(location)) {
        return Some(address.into());
    }
    match namespace {
        tenon_base::xml::XLINK => Some("http://www.w3.org/1999/xlink.xsd".into()),
        tenon_base::xml::XML => Some("http://www.w3.org/2001/xml.xsd".into()),
        xsd::GML_3_1 => Some(xsd::GML_3_1_LOCATION.into()),
        xsd::GML_3_2 => Some(xsd::GML_3_2_LOCATION.into()),
        _ if namespace.starts_with("http://www.opengis.net/gml/3.3/") => {
            Some(format!("http://schemas.opengis.net/gml/3.3/{}", file_name(stated?)))
        }
        _ => match namespace.strip_prefix(ISO_19139_STEM) {
            Some(prefix) => {
                Some(format!("http://schemas.opengis.net/iso/19139/20070417/{prefix}/{prefix}.xsd"))
            }
            None => stated.map(String::from),
        },
    }
}

/// Gives the steps that all namespaces start with.
fn common_start<'a>(namespaces: &[&'a str]) -> &'a str {
    let first = namespaces[0];
    let mut starts = first.rmatch_indices(['/', ':']).map(|(end, _)| &first[..=end]);
    let common = starts.find(|start| namespaces.iter().all(|namespace| namespace.starts_with(start)));
    // A scheme alone names nothing.
    common.filter(|start| start.trim_end_matches(['/', ':']).contains(':')).unwrap_or("model")
}
