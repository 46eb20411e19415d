//! The `input` element: where the model is, and how it is read.

use std::path::{Path, PathBuf};

use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, codes},
};
use tenon_model::Tags;

use super::{
    Reader, paths,
    section::{Entry, Section, split_list},
    tree::Element,
    tree::attribute,
};
use crate::read::{
    setup::{DescriptorSource, DocumentationSource},
    uml::profile::tag,
};

/// Parameters that do not bear on what Tenon writes.
const WITHOUT_EFFECT: &[&str] = &[
    // Tenon tells a file's kind itself, and keeps every tag, stereotype and constraint.
    "inputModelType",
    "addStereotypes",
    "addTaggedValues",
    "checkingConstraints",
    "classTypesToCreateConstraintsFor",
    "codeAbsenceInModelAllowed",
    "constraintCreationForProperties",
    "constraintExcludedStatusValues",
    "constraintLoading",
    "folConstraintTypeRegex",
    "loadConstraintsForSelectedSchemasOnly",
    "oclConstraintTypeRegex",
    // How ShapeChange runs.
    "dontConstructAssociationNames",
    "loadDiagrams",
    "loadLinkedDocuments",
    "packageDiagramRegex",
    "password",
    "classDiagramRegex",
    "sortDiagramsByName",
    "sortedOutput",
    "sortedSchemaOutput",
    "taggedValueImplementation",
    "tmpDirectory",
    "username",
    "useStringInterning",
];

impl<'c> Reader<'c> {
    /// The model's file, or else the error for a run that names no other.
    pub fn input_file(
        &mut self,
        input: &mut Section<'c>,
        configuration: &Path,
    ) -> Result<PathBuf, Box<Diagnostic>> {
        let repository = input.take_located("repositoryFileNameOrConnectionString");
        let (message, element) = match input.take_located("inputFile").or(repository) {
            Some((written, element)) => match paths::locate(written, configuration) {
                Some(located) => {
                    self.input_guess = located.guess.map(|guess| self.files.locate(guess, element));
                    return Ok(located.path);
                }
                // A connection string may hold a password, so the message shows neither it nor its line.
                None if written.contains(['=', ';']) => {
                    ("the input is a database, and no file".into(), input.element)
                }
                None => (format!("the input file `{written}` is not at hand"), element),
            },
            None => ("this names no input file".into(), input.element),
        };
        let error = Diagnostic::error(&codes::SETTINGS, message)
            .with_help("put the file beside the configuration, or name it as MODEL");
        Err(Box::new(self.files.locate(error, element)))
    }

    pub fn read_input(&mut self, mut input: Section<'c>) {
        input.pass_over(WITHOUT_EFFECT);
        if let Some((list, element)) = input.take_located("excludedPackages") {
            for name in split_list(list) {
                self.expect_package(&name, element);
                self.setup.excluded_packages.push(name);
            }
        }
        // It selects no schema, and only names the output of targets that Tenon does not have.
        if let Some((_, element)) = input.take_located("mainAppSchema") {
            self.not_applied(Fate::LeftOut, "parameter", "mainAppSchema", element);
        }
        self.setup.is_public_only = input.take_flag("publicOnly").unwrap_or(true);
        self.setup.ignores_realizations = input.take_flag("realisationLikeGeneralisation") == Some(false);
        self.setup.ignored_tags = input.take_list("ignoreTaggedValues");
        self.encoding.overrides_tags = input.take_flag("ignoreEncodingRuleTaggedValues").unwrap_or(false);
        self.encoding.parameters.represented_tags = input.take_list("representTaggedValues");
        for entry in &input.entries {
            match *entry {
                Entry::Standard(file, _) => {
                    for (meaning, aliases) in &file.stereotypes {
                        let pairs = aliases.iter().map(|alias| (alias.to_lowercase(), meaning.clone()));
                        self.setup.stereotype_aliases.extend(pairs);
                    }
                    for (meaning, aliases) in &file.tags {
                        self.setup
                            .tag_aliases
                            .extend(aliases.iter().map(|alias| (alias.clone(), meaning.clone())));
                    }
                }
                Entry::Stated(element) => self.read_input_entry(element),
            }
        }
        self.finish(&input);
    }

    fn read_input_entry(&mut self, element: &'c Element) {
        match element.name.as_str() {
            "StereotypeAlias" => {
                if let Some(alias) = self.required(element, "alias") {
                    let meaning = attribute(element, "wellknown").unwrap_or_default();
                    self.setup.stereotype_aliases.insert(alias.to_lowercase(), meaning.into());
                }
            }
            "TagAlias" => {
                if let Some((alias, meaning)) =
                    self.required(element, "alias").zip(self.required(element, "wellknown"))
                {
                    self.setup.tag_aliases.insert(alias.into(), meaning.into());
                }
            }
            "PackageInfo" => self.read_package_info(element),
            "DescriptorSource" => self.read_descriptor_source(element),
            _ => self.unknown_element(element),
        }
    }

    fn read_package_info(&mut self, element: &'c Element) {
        let Some(package) = self.required(element, "packageName") else { return };
        let mut tags = Tags::default();
        let meanings = [
            ("ns", tag::TARGET_NAMESPACE),
            ("nsabr", tag::XMLNS),
            ("version", tag::VERSION),
            ("xsdDocument", Tags::XSD_DOCUMENT),
        ];
        for (name, tag) in meanings {
            if let Some(value) = attribute(element, name) {
                tags.set(tag, value);
            }
        }
        self.expect_package(package, element);
        self.setup.package_tags.push((package.into(), tags));
    }

    /// The model has a name, a definition and a description. Only rules and templates that are reported ask for others.
    fn read_descriptor_source(&mut self, element: &'c Element) {
        let Some((descriptor, source)) =
            self.required(element, "descriptor").zip(self.required(element, "source"))
        else {
            return;
        };
        let tag = attribute(element, "tag");
        if descriptor == "documentation" {
            match (source, tag) {
                ("ea:notes", _) => self.setup.documentation = DocumentationSource::Notes,
                ("none", _) => self.setup.documentation = DocumentationSource::Nothing,
                ("tag", Some(tag)) => self.setup.documentation = DocumentationSource::Tag(tag.into()),
                _ => self.not_applied(Fate::Lost, "descriptor source", descriptor, element),
            }
        } else if let Some(part) =
            ["alias", "definition", "description"].iter().position(|part| *part == descriptor)
        {
            self.setup.descriptors[part] = match (source, tag, attribute(element, "token")) {
                ("tag", Some(tag), _) => Some(DescriptorSource::Tag(tag.into())),
                ("sc:extract", _, Some(token)) if token != "PROLOG" => {
                    Some(DescriptorSource::Heading(token.into()))
                }
                // The notes as a whole, and what stands before their first heading, are the definition anyway.
                _ => None,
            };
        }
    }
}
