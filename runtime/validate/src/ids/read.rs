//! Reads the XML of IDS 1.0. Whatever it does not know is an error, since passing over it could pass a model.

use std::{path::Path, sync::Arc};

use regex_automata::meta::Regex;
use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Place, codes::LIMIT},
    xml::Element,
};
use tenon_formats::{Input, gml::pattern};

use super::{
    Cardinality, Ids, Requirement, Specification,
    constraint::{Comparison, Constraint, Counted, real},
    facets::{Attribute, Classification, Entity, Facet, Material, PartOf, Property, Relation},
};
use crate::{codes, ifc::Version, limits};

const NAMESPACE: &str = "http://standards.buildingsmart.org/IDS";
const FACETS: [&str; 6] = ["entity", "partOf", "classification", "attribute", "property", "material"];

/// It fails only if the file cannot be had. A specification with a fault is left out, and the fault is kept.
pub(super) fn read(path: &Path) -> Result<Ids, Error> {
    let input = Input::new(path);
    let mut reader = Reader::default();
    let specifications = match root(&input) {
        Ok(root) => reader.document(&root),
        Err(error) if error.blames_input() => {
            reader.faults = error.diagnostics().iter().map(|fault| as_fault_of_ids(fault.clone())).collect();
            Vec::new()
        }
        Err(error) => return Err(error),
    };
    let faults = reader.faults.into_iter().map(|fault| fault.in_file(input.name())).collect();
    Ok(Ids { file: input.name(), specifications, faults })
}

fn as_fault_of_ids(mut fault: Diagnostic) -> Diagnostic {
    if fault.code != &LIMIT {
        fault.code = &codes::BAD_IDS;
    }
    fault
}

fn root(input: &Input) -> Result<Element, Error> {
    if input.path().metadata().is_ok_and(|facts| facts.len() > limits::IDS_BYTES) {
        let message = format!("an IDS may have at most {} MiB", limits::IDS_BYTES >> 20);
        return Err(Diagnostic::error(&LIMIT, message).into());
    }
    let root = input.xml(|xml| xml.tree())?;
    if !root.name.is(NAMESPACE, "ids") {
        return Err(fault(root.line, format!("this is no IDS: its root is not `ids` of {NAMESPACE}")).into());
    }
    Ok(root)
}

pub(super) fn fault(line: usize, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(&codes::BAD_IDS, message).at(Place::line(line))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Clause {
    Applicability,
    Requirements,
}

#[derive(Default)]
struct Reader {
    faults: Vec<Diagnostic>,
    /// Each is compiled once.
    patterns: FxHashMap<String, Arc<Regex>>,
    pattern_bytes: usize,
}

impl Reader {
    fn refuse<T>(&mut self, node: &Element, message: impl Into<String>) -> Option<T> {
        self.faults.push(fault(node.line, message));
        None
    }

    /// Reports each child and attribute that is not listed.
    fn expect(&mut self, node: &Element, children: &[&str], attributes: &[&str]) {
        const HELP: &str = "Tenon reads IDS 1.0; an editor can save an older file as that";
        let mut unknown = |line, kind, name: &str, known: &[&str]| {
            let unknown = fault(line, format!("`{}` has no {kind} `{name}` in IDS 1.0", node.name));
            self.faults.push(unknown.with_help(HELP).suggesting(name, known.iter().copied()));
        };
        for child in node.children.iter().filter(|child| !children.contains(&child.local())) {
            unknown(child.line, "element", child.local(), children);
        }
        let stated = node.plain_attributes().map(|attribute| attribute.name.local());
        for name in stated.filter(|name| !attributes.contains(name)) {
            unknown(node.line, "attribute", name, attributes);
        }
    }

    fn optional<'a>(&mut self, node: &'a Element, name: &str) -> Option<&'a Element> {
        let mut children = node.children.iter().filter(|child| child.local() == name);
        let first = children.next();
        match children.next() {
            Some(second) => self.refuse(second, format!("`{}` has a second `{name}`", node.name)),
            None => first,
        }
    }

    fn required<'a>(&mut self, node: &'a Element, name: &str) -> Option<&'a Element> {
        if node.child(name).is_none() {
            return self.refuse(node, format!("`{}` lacks `{name}`", node.name));
        }
        self.optional(node, name)
    }

    fn document(&mut self, root: &Element) -> Vec<Specification> {
        self.expect(root, &["info", "specifications"], &[]);
        if let Some(info) = self.required(root, "info") {
            self.required(info, "title");
        }
        let Some(list) = self.required(root, "specifications") else { return Vec::new() };
        self.expect(list, &["specification"], &[]);
        if list.children.is_empty() {
            self.refuse::<()>(list, "there is no specification");
        }
        let mut specifications = Vec::new();
        for node in list.children.iter().filter(|node| node.local() == "specification") {
            let faults_before = self.faults.len();
            let specification = self.specification(node);
            if self.pattern_bytes > limits::PATTERN_BYTES {
                break;
            }
            specifications.extend(specification.filter(|_| self.faults.len() == faults_before));
        }
        specifications
    }

    fn specification(&mut self, node: &Element) -> Option<Specification> {
        let attributes = ["name", "ifcVersion", "identifier", "description", "instructions"];
        self.expect(node, &["applicability", "requirements"], &attributes);
        let name = node.attribute("name").or_else(|| self.refuse(node, "the specification lacks its `name`"));
        let versions = self.versions(node);
        let mut requirements = Vec::new();
        if let Some(clause) = self.optional(node, "requirements") {
            self.expect(clause, &FACETS, &["description"]);
            requirements.extend(clause.children.iter().filter_map(|child| self.requirement(child)));
        }
        let clause = self.required(node, "applicability")?;
        self.expect(clause, &FACETS, &["minOccurs", "maxOccurs"]);
        self.optional(clause, "entity");
        if clause.children.is_empty() {
            return self.refuse(clause, "the applicability has no facet, so it selects nothing");
        }
        let applicability =
            clause.children.iter().filter_map(|child| self.facet(child, Clause::Applicability)).collect();
        let cardinality = self.occurrence(clause)?;
        if cardinality == Cardinality::Prohibited && !requirements.is_empty() {
            return self.refuse(
                clause,
                "a specification that prohibits its elements cannot have requirements for them",
            );
        }
        let text = |name| node.attribute(name).filter(|text| !text.trim().is_empty()).map(String::from);
        Some(Specification {
            line: node.line,
            name: name?.into(),
            identifier: text("identifier"),
            description: text("description"),
            instructions: text("instructions"),
            versions: versions?,
            cardinality,
            applicability,
            requirements,
        })
    }

    fn versions(&mut self, node: &Element) -> Option<Vec<Version>> {
        let names: Vec<_> = node.attribute("ifcVersion").unwrap_or_default().split_whitespace().collect();
        if names.is_empty() {
            return self.refuse(node, "the specification lacks its `ifcVersion`");
        }
        let version = |name: &str| {
            let known = Version::ALL.into_iter().find(|version| version.edition() == name);
            known.or_else(|| self.refuse(node, format!("`{name}` is none of IFC2X3, IFC4 and IFC4X3_ADD2")))
        };
        names.into_iter().map(version).collect()
    }

    fn occurrence(&mut self, clause: &Element) -> Option<Cardinality> {
        // IDS gives a meaning to these only. An absent maxOccurs is 1 in XML Schema, and editors mean no limit by it.
        match (clause.attribute("minOccurs").map(str::trim), clause.attribute("maxOccurs").map(str::trim)) {
            (Some("0"), Some("0")) => Some(Cardinality::Prohibited),
            (Some("0"), None | Some("unbounded")) => Some(Cardinality::Optional),
            (None | Some("1"), None | Some("unbounded")) => Some(Cardinality::Required),
            _ => self.refuse(
                clause,
                "minOccurs and maxOccurs must be 1 and unbounded, 0 and unbounded, or 0 and 0",
            ),
        }
    }

    fn requirement(&mut self, node: &Element) -> Option<Requirement> {
        let facet = self.facet(node, Clause::Requirements)?;
        let cardinality = match (node.attribute("cardinality"), &facet) {
            (None | Some("required"), _) => Cardinality::Required,
            (Some("prohibited"), _) => Cardinality::Prohibited,
            (Some("optional"), facet) if !matches!(facet, Facet::PartOf(_)) => Cardinality::Optional,
            (Some(other), _) => {
                return self.refuse(node, format!("`{other}` is no cardinality of `{}`", node.name));
            }
        };
        Some(Requirement {
            facet,
            cardinality,
            instructions: node.attribute("instructions").map(String::from),
        })
    }

    fn facet(&mut self, node: &Element, clause: Clause) -> Option<Facet> {
        let (children, mut attributes): (&[_], _) = match node.local() {
            "entity" => (&["name", "predefinedType"], vec![]),
            "partOf" => (&["entity"], vec!["relation"]),
            "classification" => (&["value", "system"], vec!["uri"]),
            "attribute" => (&["name", "value"], vec![]),
            "property" => (&["propertySet", "baseName", "value"], vec!["dataType", "uri"]),
            "material" => (&["value"], vec!["uri"]),
            // The clause has reported it.
            _ => return None,
        };
        if clause == Clause::Requirements {
            attributes.push("instructions");
            if node.local() != "entity" {
                attributes.push("cardinality");
            }
        }
        self.expect(node, children, &attributes);
        let value = self.optional_constraint(node, "value");
        Some(match node.local() {
            "entity" => Facet::Entity(self.entity(node)?),
            "partOf" => Facet::PartOf(self.part_of(node)?),
            "classification" => Facet::Classification(Classification {
                system: self.required_constraint(node, "system")?,
                value,
            }),
            "attribute" => {
                Facet::Attribute(Attribute { name: self.required_constraint(node, "name")?, value })
            }
            "property" => Facet::Property(Property {
                line: node.line,
                set: self.required_constraint(node, "propertySet")?,
                name: self.required_constraint(node, "baseName")?,
                value,
                data_type: node.attribute("dataType").map(String::from),
            }),
            _ => Facet::Material(Material { value }),
        })
    }

    fn entity(&mut self, node: &Element) -> Option<Entity> {
        let predefined_type = self.optional_constraint(node, "predefinedType");
        Some(Entity { name: self.required_constraint(node, "name")?, predefined_type })
    }

    fn part_of(&mut self, node: &Element) -> Option<PartOf> {
        let whole = self.required(node, "entity")?;
        self.expect(whole, &["name", "predefinedType"], &[]);
        let mut relation = None;
        if let Some(name) = node.attribute("relation") {
            relation = Relation::ALL.into_iter().find(|relation| relation.name() == name);
            if relation.is_none() {
                let unknown = fault(node.line, format!("`{name}` is no relation of IDS"));
                self.faults.push(unknown.suggesting(name, Relation::ALL.map(Relation::name)));
            }
        }
        Some(PartOf { whole: self.entity(whole)?, relation })
    }

    fn required_constraint(&mut self, node: &Element, name: &str) -> Option<Constraint> {
        let child = self.required(node, name)?;
        self.constraint(child)
    }

    fn optional_constraint(&mut self, node: &Element, name: &str) -> Option<Constraint> {
        let child = self.optional(node, name)?;
        self.constraint(child)
    }

    fn constraint(&mut self, node: &Element) -> Option<Constraint> {
        let mut constraint = Constraint { line: node.line, ..Constraint::default() };
        match &node.children[..] {
            [simple] if simple.local() == "simpleValue" => {
                self.expect(simple, &[], &[]);
                constraint.values.push(simple.text.clone());
            }
            [restriction] if restriction.local() == "restriction" => {
                for part in restriction.children.iter().filter(|part| part.local() != "annotation") {
                    self.restrict(&mut constraint, part);
                }
            }
            _ => {
                return self.refuse(
                    node,
                    format!("`{}` must hold one `simpleValue` or one `xs:restriction`", node.name),
                );
            }
        }
        Some(constraint)
    }

    fn restrict(&mut self, constraint: &mut Constraint, part: &Element) -> Option<()> {
        // In a restriction of XML Schema, the white space counts.
        let stated = part.attributes.iter().find(|attribute| attribute.name.is("", "value"));
        let Some(value) = stated.map(|attribute| attribute.value.as_str()) else {
            return self.refuse(part, format!("`{}` lacks its `value`", part.name));
        };
        match part.local() {
            "enumeration" => constraint.values.push(value.into()),
            "pattern" => constraint.patterns.push((value.into(), self.pattern(part, value)?)),
            "minInclusive" => constraint.bounds.push((Comparison::AtLeast, self.bound(part, value)?)),
            "minExclusive" => constraint.bounds.push((Comparison::Above, self.bound(part, value)?)),
            "maxInclusive" => constraint.bounds.push((Comparison::AtMost, self.bound(part, value)?)),
            "maxExclusive" => constraint.bounds.push((Comparison::Below, self.bound(part, value)?)),
            "length" => {
                constraint.counts.push((Counted::Characters, Comparison::Exactly, self.count(part, value)?))
            }
            "minLength" => {
                constraint.counts.push((Counted::Characters, Comparison::AtLeast, self.count(part, value)?))
            }
            "maxLength" => {
                constraint.counts.push((Counted::Characters, Comparison::AtMost, self.count(part, value)?))
            }
            "totalDigits" => {
                constraint.counts.push((Counted::Digits, Comparison::AtMost, self.count(part, value)?))
            }
            "fractionDigits" => {
                constraint.counts.push((Counted::Decimals, Comparison::AtMost, self.count(part, value)?))
            }
            other => return self.refuse(part, format!("IDS has no restriction by `{other}`")),
        }
        Some(())
    }

    fn pattern(&mut self, part: &Element, value: &str) -> Option<Arc<Regex>> {
        if let Some(known) = self.patterns.get(value) {
            return Some(known.clone());
        }
        if self.pattern_bytes > limits::PATTERN_BYTES {
            return None;
        }
        let Some(compiled) = pattern::compile(value) else {
            return self.refuse(part, format!("`{value}` is no pattern of XML Schema, or too large to run"));
        };
        self.pattern_bytes += compiled.memory_usage();
        if self.pattern_bytes > limits::PATTERN_BYTES {
            let message = format!(
                "the patterns of an IDS may take at most {} MiB, so the rest of this one is not checked",
                limits::PATTERN_BYTES >> 20
            );
            let help = r"a counted `\w` is large; write `[A-Za-z0-9]`, or use `maxLength`";
            self.faults.push(Diagnostic::error(&LIMIT, message).at(Place::line(part.line)).with_help(help));
        }
        Some(self.patterns.entry(value.into()).or_insert(Arc::new(compiled)).clone())
    }

    fn bound(&mut self, part: &Element, value: &str) -> Option<String> {
        let value = value.trim();
        let is_date_or_time =
            value.starts_with(|first: char| first.is_ascii_digit()) && value.contains(['-', ':']);
        if real(value).is_none() && !is_date_or_time {
            return self.refuse(part, format!("the bound `{value}` is no number, date or time"));
        }
        Some(value.into())
    }

    fn count(&mut self, part: &Element, value: &str) -> Option<usize> {
        value.trim().parse().ok().or_else(|| self.refuse(part, format!("`{value}` is no count")))
    }
}
