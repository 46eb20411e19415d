//! A model's copies of the ISO types. Each stands for the type that the data files know by its name.

use rustc_hash::FxHashMap;
use tenon_model::{IsoNature, Primitive, Tags};

use super::{Adapter, scope::Standing};
use crate::read::uml::{
    document::{Classifier, Metaclass},
    omissions::Omission,
};

/// How likely a class of some name is to mean the known type.
#[derive(Clone, Copy, PartialEq, Eq)]
enum KnownName {
    /// No one names a class of their own so: `CharacterString`, `GM_Point`.
    Distinctive,
    /// A type of text, such as `Date`, which a model may also define by its parts.
    Simple,
    /// A common word, such as `Area` or `Node`.
    Ordinary,
}

/// The stereotypes and tags by which a class defines something of its own, even without properties.
const DEFINING_STEREOTYPES: &[&str] = &["codeList", "enumeration", "featureType", "union"];
const DEFINING_TAGS: &[&str] =
    &["base", "length", "maxLength", "minLength", "pattern", "rangeMaximum", "rangeMinimum"];

impl Adapter<'_, '_, '_> {
    /// What refers to a copy then refers to an outside type.
    pub(super) fn drop_copies(&mut self) {
        let standings = self.standings();
        let known_names = self.known_names();
        let has_schema = standings.contains(&Standing::Schema);
        let has_own_classes =
            self.document.classifiers.iter().any(|class| standings[class.package] == Standing::Other);
        let mut kept = Vec::new();
        let mut guesses = Vec::new();
        for classifier in &self.document.classifiers {
            let Some(&name) = known_names.get(classifier.head.name) else {
                kept.push(true);
                continue;
            };
            let standing = standings[classifier.package];
            let is_bare = self.is_bare(classifier, &known_names);
            let is_copy = match standing {
                // With nothing beside it, the standard itself is what is compiled.
                Standing::Standard => {
                    has_schema || (has_own_classes && (is_bare || name == KnownName::Distinctive))
                }
                Standing::Other if has_schema && (is_bare || name == KnownName::Distinctive) => true,
                // It keeps its class, and has the outside type in XML.
                _ if classifier.head.tags.get(Tags::XSD_ENCODING_RULE) == Some(Tags::NOT_ENCODED) => false,
                _ if is_bare => name != KnownName::Ordinary || classifier.metaclass == Metaclass::DataType,
                _ => has_schema && name == KnownName::Distinctive,
            };
            if is_copy && standing != Standing::Standard && !classifier.properties.is_empty() {
                guesses.push((classifier.head.span, classifier.head.name));
            }
            kept.push(!is_copy);
        }
        for (span, name) in guesses {
            self.omit(Omission::CopyWithProperties, span, name);
        }
        self.retain_classes(&kept);
    }

    fn known_names(&self) -> FxHashMap<String, KnownName> {
        let mut names = FxHashMap::default();
        for iso in self.catalogue {
            let known = if iso.name.starts_with("GM_") || iso.name.starts_with("TM_") {
                KnownName::Distinctive
            } else if matches!(iso.nature, IsoNature::Simple { .. }) {
                KnownName::Simple
            } else {
                KnownName::Ordinary
            };
            names.insert(iso.name.clone(), known);
        }
        for primitive in Primitive::ALL {
            names.insert(primitive.uml_name().into(), KnownName::Simple);
        }
        names.insert(Primitive::String.uml_name().into(), KnownName::Distinctive);
        names
    }

    /// Whether it is only a name, perhaps below other known types.
    fn is_bare(&self, classifier: &Classifier, known_names: &FxHashMap<String, KnownName>) -> bool {
        let head = &classifier.head;
        let mut supertypes = classifier.generals.iter().filter_map(|&general| self.class(general));
        classifier.properties.is_empty()
            && classifier.literals.is_empty()
            && classifier.operations.is_empty()
            && classifier.constraints.is_empty()
            && supertypes.all(|supertype| known_names.contains_key(supertype.head.name))
            && !DEFINING_STEREOTYPES.iter().any(|stereotype| head.is(stereotype))
            && DEFINING_TAGS.iter().all(|tag| head.tags.get(tag).is_none_or(str::is_empty))
    }
}
