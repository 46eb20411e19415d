//! Makes a tree of each XSD file, with the prefixes of the whole model. What such a tree cannot hold is a loss.

use indexmap::IndexMap;
use roxmltree::Node;
use rustc_hash::FxHashSet;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, Span, codes},
    xml::{XML, XS},
};
use tenon_model::xsd::{self, Component, ImportedSchemas, Symbol};

use super::{Prefixes, SchemaSet};
use crate::source::{Findings, xml};

/// One file as a tree.
pub(super) struct ParsedFile {
    /// Its `schema` element, with its annotations and its definitions.
    pub schema: Component,
    pub span: Span,
    /// These are by child of the schema.
    pub spans: Vec<Span>,
    /// Each definition that it names.
    pub uses: Vec<(Symbol, String, Span)>,
}

const FACETS: &str = "enumeration pattern length minLength maxLength minInclusive maxInclusive minExclusive \
    maxExclusive totalDigits fractionDigits whiteSpace";
const PARTICLES: &str = "element group sequence choice any";
const CONTENT: &str = "group all sequence choice attribute attributeGroup anyAttribute";

/// Each element of XML Schema 1.0 that is read, with its attributes and the children that it may have.
const GRAMMAR: [(&str, &str, &[&str]); 19] = [
    (
        "schema",
        "targetNamespace version elementFormDefault attributeFormDefault blockDefault finalDefault",
        &["element attribute simpleType complexType group attributeGroup notation"],
    ),
    (
        "element",
        "name ref type substitutionGroup minOccurs maxOccurs default fixed nillable abstract form block final",
        &["simpleType complexType"],
    ),
    ("attribute", "name ref type use default fixed form", &["simpleType"]),
    ("simpleType", "name final", &["restriction list union"]),
    ("complexType", "name mixed abstract block final", &["simpleContent complexContent", CONTENT]),
    ("simpleContent", "", &["extension restriction"]),
    ("complexContent", "mixed", &["extension restriction"]),
    ("extension", "base", &[CONTENT]),
    ("restriction", "base", &["simpleType", FACETS, CONTENT]),
    ("list", "itemType", &["simpleType"]),
    ("union", "memberTypes", &["simpleType"]),
    ("group", "name ref minOccurs maxOccurs", &["all sequence choice"]),
    ("attributeGroup", "name ref", &["attribute attributeGroup anyAttribute"]),
    ("sequence", "minOccurs maxOccurs", &[PARTICLES]),
    ("choice", "minOccurs maxOccurs", &[PARTICLES]),
    ("all", "minOccurs maxOccurs", &["element"]),
    ("any", "namespace processContents minOccurs maxOccurs", &[]),
    ("anyAttribute", "namespace processContents", &[]),
    ("notation", "name public system", &[]),
];

/// The elements of XML Schema that are not read. All but the first four are of version 1.1.
const UNREAD: &str = "key keyref unique redefine override assert assertion alternative openContent defaultOpenContent explicitTimezone";

/// The attributes of version 1.1, and `targetNamespace` on a declaration.
const UNREAD_ATTRIBUTES: &str = "notNamespace notQName defaultAttributes defaultAttributesApply inheritable xpathDefaultNamespace targetNamespace";

fn lists(words: &str, word: &str) -> bool {
    words.split_ascii_whitespace().any(|listed| listed == word)
}

/// Parses each file of a set. Of two definitions with one name in two files, the first counts.
pub(super) fn files(set: &SchemaSet, prefixes: &mut Prefixes, findings: &mut Findings) -> Vec<ParsedFile> {
    let mut parser =
        Parser { prefixes, findings, file: 0, namespace: "", uses: Vec::new(), losses: IndexMap::new() };
    let mut defined = FxHashSet::default();
    let mut files = Vec::new();
    for (file, (source, head)) in set.sources.iter().zip(&set.files).enumerate() {
        let tree = xml::parse(&source.text).expect("each source was parsed when it was gathered");
        (parser.file, parser.namespace) = (file, &head.namespace);
        let mut parsed = parser.schema(tree.root_element());
        let mut is_first = |global: &Component| {
            Symbol::of(&global.tag)
                .is_none_or(|symbol| defined.insert((&head.namespace, symbol, global.name().to_owned())))
        };
        let globals =
            std::mem::take(&mut parsed.schema.children).into_iter().zip(std::mem::take(&mut parsed.spans));
        (parsed.schema.children, parsed.spans) = globals.filter(|(global, _)| is_first(global)).unzip();
        files.push(parsed);
    }
    for ((fate, kind, reason), (span, count)) in std::mem::take(&mut parser.losses) {
        let warning = Diagnostic::warning(
            &codes::NOT_READ,
            format!("this {kind} is not read ({count} in all): {reason}"),
        );
        parser.findings.report(span, warning.with_loss(Loss::new(fate, kind, reason).times(count)));
    }
    files
}

/// Gives the files that are not written, to check documents against.
pub(super) fn into_imported(set: &SchemaSet, files: Vec<ParsedFile>, prefixes: &Prefixes) -> ImportedSchemas {
    let imported = files.into_iter().zip(&set.files).filter(|(_, head)| !head.is_written);
    let missing = set.missing.iter().filter(|missing| missing.span.is_some());
    ImportedSchemas {
        namespaces: prefixes.iter().map(|(prefix, namespace)| (prefix.into(), namespace.into())).collect(),
        files: imported.map(|(file, _)| file.schema).collect(),
        missing: missing.map(|missing| missing.wanted.namespace.clone()).collect(),
    }
}

struct Parser<'a, 'f, 's> {
    prefixes: &'f mut Prefixes,
    findings: &'f mut Findings<'s>,
    file: usize,
    namespace: &'a str,
    uses: Vec<(Symbol, String, Span)>,
    /// By fate, kind and reason: where the first is, and how many there are.
    losses: IndexMap<(Fate, String, &'static str), (Span, usize)>,
}

impl Parser<'_, '_, '_> {
    fn span(&self, node: Node) -> Span {
        let start = node.range().start;
        let text = &node.document().input_text()[node.range()];
        Span::new(self.file, start..start + text.find([' ', '\n', '>']).unwrap_or(text.len()))
    }

    fn error(&mut self, node: Node, message: String) {
        self.findings.report(self.span(node), Diagnostic::error(&codes::SYNTAX, message));
    }

    fn lose(&mut self, node: Node, fate: Fate, kind: String, reason: &'static str) {
        // Documents are checked against the standard schemas only as far as GML's own rules go.
        if !xsd::is_standard(self.namespace) {
            let span = self.span(node);
            self.losses.entry((fate, kind, reason)).or_insert((span, 0)).1 += 1;
        }
    }

    fn schema(&mut self, root: Node) -> ParsedFile {
        let mut schema = Component { attributes: self.attributes(root), ..Component::new("schema") };
        schema.attributes.retain(|(name, _)| name != "targetNamespace");
        let mut spans = Vec::new();
        let mut names = FxHashSet::default();
        for node in root.children().filter(Node::is_element) {
            if node.has_tag_name((XS, "import")) {
                let is_gml = node.attribute("namespace") == Some("http://www.opengis.net/gml");
                if is_gml
                    && node.attribute("schemaLocation").is_some_and(|location| location.contains("gml/2."))
                {
                    self.lose(
                        node,
                        Fate::Lost,
                        "GML 2 import".into(),
                        "GML 2 is not known, so 3.1.1 takes its place",
                    );
                }
                match node.attribute("namespace").map(str::trim).filter(|namespace| !namespace.is_empty()) {
                    Some(namespace) => _ = self.prefixes.assign(namespace),
                    None => self.lose(node, Fate::Lost, "`import`".into(), "it has no namespace"),
                }
            } else if !node.has_tag_name((XS, "include"))
                && let Some(global) = self.child(root, node)
            {
                if let Some(symbol) = Symbol::of(&global.tag)
                    && !names.insert((symbol, global.name().to_owned()))
                {
                    let message = format!("the {} `{}` is defined twice", symbol.noun(), global.name());
                    self.findings.report(self.span(node), Diagnostic::error(&codes::DUPLICATE_NAME, message));
                }
                schema.children.push(global);
                spans.push(self.span(node));
            }
        }
        let schema = schema.with("targetNamespace", self.namespace);
        ParsedFile { schema, span: self.span(root), spans, uses: std::mem::take(&mut self.uses) }
    }

    /// Gives None for what is not read, or has no place in its parent.
    fn child(&mut self, parent: Node, node: Node) -> Option<Component> {
        let (tag, parent_tag) = (node.tag_name().name(), parent.tag_name().name());
        let is_of_xsd = node.tag_name().namespace() == Some(XS);
        if is_of_xsd && tag == "annotation" {
            return Some(self.annotation(node));
        }
        if is_of_xsd && lists(UNREAD, tag) {
            self.lose(node, Fate::Lost, format!("`{tag}`"), "Tenon neither checks nor writes it");
            return None;
        }
        let allowed =
            GRAMMAR.iter().find(|(name, ..)| *name == parent_tag).map_or(&[][..], |(.., children)| children);
        if !is_of_xsd || !allowed.iter().any(|words| lists(words, tag)) {
            self.error(node, format!("XML Schema has no `{tag}` in `{parent_tag}`"));
            return None;
        }
        let mut component = Component { attributes: self.attributes(node), ..Component::new(tag) };
        component.children =
            node.children().filter(Node::is_element).filter_map(|child| self.child(node, child)).collect();
        if let Some(lack) = lack(&component, parent_tag) {
            self.error(node, format!("this `{tag}` needs {lack}"));
        }
        Some(component)
    }

    fn attributes(&mut self, node: Node) -> Vec<(String, String)> {
        let tag = node.tag_name().name();
        let allowed =
            GRAMMAR.iter().find(|(name, ..)| *name == tag).map_or("value fixed", |(_, allowed, _)| allowed);
        let mut attributes = Vec::new();
        for attribute in node.attributes() {
            let name = attribute.name();
            let value = if matches!(name, "value" | "default" | "fixed") {
                attribute.value()
            } else {
                attribute.value().trim()
            };
            if attribute.namespace().is_some() {
                self.lose(
                    node,
                    Fate::LeftOut,
                    "attribute of another namespace".into(),
                    "it bears on no document",
                );
            } else if lists(allowed, name)
                && let Some(symbol) = Symbol::referred_to_by(tag, name)
            {
                let names: Vec<_> =
                    value.split_whitespace().map(|written| self.used(node, symbol, written)).collect();
                if !names.is_empty() {
                    attributes.push((name.into(), names.join(" ")));
                }
            } else if lists(allowed, name) || (name == "id" && tag != "schema") {
                if !is_legal(name, value, tag) {
                    self.error(node, format!("`{value}` is no value of `{name}`"));
                }
                attributes.push((name.into(), value.into()));
            } else if lists(UNREAD_ATTRIBUTES, name) {
                self.lose(node, Fate::Lost, format!("`{name}`"), "Tenon neither checks nor writes it");
            } else if name != "id" {
                self.error(node, format!("XML Schema has no attribute `{name}` on `{tag}`"));
            }
        }
        attributes
    }

    /// Notes that a definition is used, and gives its name with the prefix of the model.
    fn used(&mut self, node: Node, symbol: Symbol, written: &str) -> String {
        let Some(name) = self.qualified(node, written) else {
            let message = format!("`{written}` is in no namespace that is declared here");
            self.findings.report(self.span(node), Diagnostic::error(&codes::UNKNOWN_NAME, message));
            return written.into();
        };
        self.uses.push((symbol, name.clone(), self.span(node)));
        name
    }

    fn qualified(&mut self, node: Node, written: &str) -> Option<String> {
        let (prefix, local) =
            written.split_once(':').map_or((None, written), |(prefix, local)| (Some(prefix), local));
        let has_no_target = node.document().root_element().attribute("targetNamespace").is_none();
        let namespace = match (prefix, node.lookup_namespace_uri(prefix)) {
            (Some("xml"), _) => XML,
            (_, Some(XS)) => return Some(local.into()),
            (_, Some(namespace)) if !namespace.is_empty() => namespace,
            (None, _) if has_no_target => self.namespace,
            _ => return None,
        };
        Some(format!("{}:{local}", self.prefixes.assign(namespace)))
    }

    fn annotation(&mut self, node: Node) -> Component {
        let mut annotation = Component::new("annotation");
        for entry in node.children().filter(Node::is_element) {
            let mut copy = self.foreign(entry, XS);
            if entry.has_tag_name((XS, "documentation")) {
                let texts = entry.descendants().filter(Node::is_text).filter_map(|text| text.text());
                (copy.text, copy.children) = (texts.collect::<String>().trim().into(), Vec::new());
            }
            annotation.children.push(copy);
        }
        annotation
    }

    /// Copies an element within an annotation. It declares each namespace that it needs, but for that of GML.
    fn foreign(&mut self, node: Node, default_namespace: &str) -> Component {
        let (local, namespace) = (node.tag_name().name(), node.tag_name().namespace().unwrap_or_default());
        let is_gml = namespace == self.prefixes.gml;
        let mut copy = Component::new(&if is_gml { format!("gml:{local}") } else { local.into() });
        if !is_gml && namespace != default_namespace {
            copy = copy.with("xmlns", namespace);
        }
        let texts = node.children().filter(Node::is_text).filter_map(|text| text.text());
        copy.text = texts.collect::<String>().trim().into();
        let mut needed = Vec::new();
        if matches!(local, "targetElement" | "reversePropertyName")
            && let Some(name) = self.qualified(node, &copy.text)
        {
            needed.extend(name.split_once(':').map(|(prefix, _)| prefix.to_owned()));
            copy.text = if needed.is_empty() { copy.text } else { name };
        }
        for attribute in node.attributes() {
            let prefix = attribute.namespace().map(|namespace| self.prefixes.assign(namespace).to_owned());
            let name = prefix
                .as_ref()
                .map_or_else(|| attribute.name().into(), |prefix| format!("{prefix}:{}", attribute.name()));
            copy = copy.with(&name, attribute.value());
            needed.extend(prefix);
        }
        for prefix in needed {
            let declaration = format!("xmlns:{prefix}");
            let needs_declaration =
                |namespace: &&str| ![XML, self.prefixes.gml, self.namespace].contains(namespace);
            if let Some(namespace) = self.prefixes.namespace(&prefix).filter(needs_declaration)
                && copy.get(&declaration).is_none()
            {
                copy = copy.with(&declaration, namespace);
            }
        }
        let inner_default = if is_gml { default_namespace } else { namespace };
        copy.children = node
            .children()
            .filter(Node::is_element)
            .map(|child| self.foreign(child, inner_default))
            .collect();
        copy
    }
}

fn is_legal(attribute: &str, value: &str, tag: &str) -> bool {
    let is_count = !value.is_empty() && value.bytes().all(|byte| byte.is_ascii_digit());
    match attribute {
        "name" => {
            value.starts_with(|first: char| first.is_alphabetic() || first == '_')
                && value
                    .chars()
                    .all(|letter| !letter.is_ascii() || letter.is_alphanumeric() || "_-.".contains(letter))
        }
        "minOccurs" => is_count,
        "maxOccurs" => is_count || value == "unbounded",
        "nillable" | "abstract" | "mixed" => lists("true false 1 0", value),
        "form" | "elementFormDefault" | "attributeFormDefault" => lists("qualified unqualified", value),
        "use" => lists("optional required prohibited", value),
        "processContents" => lists("strict lax skip", value),
        "value" if tag.ends_with("ength") || tag.ends_with("Digits") => value.trim().parse::<u64>().is_ok(),
        _ => true,
    }
}

/// Says what a component lacks, if anything.
fn lack(component: &Component, parent: &str) -> Option<&'static str> {
    let has = |attribute| component.get(attribute).is_some();
    let times = component.times();
    let (is_met, need) = match component.tag.as_str() {
        _ if parent == "schema" && (!has("name") || has("ref")) => (false, "a `name`"),
        _ if times.upper.is_some_and(|upper| upper < times.lower) => {
            (false, "a `maxOccurs` of at least its `minOccurs`")
        }
        "element" | "attribute" => (has("name") != has("ref"), "either a `name` or a `ref`"),
        "group" | "attributeGroup" => (parent == "schema" || has("ref"), "a `ref`"),
        "extension" => (has("base"), "a `base`"),
        "restriction" => (has("base") || component.own_type().is_some(), "a `base`"),
        "list" => (has("itemType") || component.own_type().is_some(), "an `itemType`"),
        "simpleType" | "simpleContent" | "complexContent" => {
            (component.parts().count() == 1, "one derivation")
        }
        facet => (!lists(FACETS, facet) || has("value"), "a `value`"),
    };
    (!is_met).then_some(need)
}
