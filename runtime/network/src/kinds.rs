//! The kinds of element that the user limits an answer to.

use tenon_base::{Diagnostic, Error, diagnostic::codes::USAGE};
use tenon_step::Id;

use crate::{
    Network,
    files::File,
    graph::{Family, Kind},
};

impl Network {
    /// Whether an element is of one of the kinds asked for, or none is asked for.
    pub(crate) fn is_wanted(&self, element: usize) -> bool {
        self.kinds.is_empty() || self.kinds.iter().any(|kind| self.is_of(element, kind))
    }

    /// `kind` is the name of a kind, a family or an entity. A product is also what its type object is the type of.
    fn is_of(&self, element: usize, kind: &str) -> bool {
        let element = &self.graph.elements[element];
        let is_meant = |name: &str| name.eq_ignore_ascii_case(kind);
        if is_meant(element.kind.name()) || element.family.is_some_and(|family| is_meant(family.name())) {
            return true;
        }
        let scene = match &self.files.all[element.key.file] {
            File::Ifc(scene) => scene,
            File::Ade(ade) => return is_meant(&ade.object(element.key.id).class),
        };
        let store = scene.store();
        let has_entity = |&id: &Id| {
            let entities = store.get(id).map(|instance| instance.layout().entities()).unwrap_or_default();
            entities
                .iter()
                .any(|&entity| is_meant(store.dictionary().entity_name(entity).trim_end_matches("Type")))
        };
        has_entity(&element.key.id) || scene.types(element.key.id).iter().any(has_entity)
    }

    /// A mistyped kind would give an empty answer.
    pub(crate) fn check_kinds(&self) -> Result<(), Error> {
        let words = [Kind::ALL.map(Kind::name).as_slice(), &Family::ALL.map(Family::name)].concat();
        for kind in &self.kinds {
            let is_entity = |scene: &tenon_scene::Scene| {
                let dictionary = scene.store().dictionary();
                dictionary.entity(kind).or(dictionary.entity(&format!("{kind}Type"))).is_some()
            };
            if !words.iter().any(|word| word.eq_ignore_ascii_case(kind))
                && !(0..self.files.all.len()).filter_map(|file| self.files.scene(file)).any(is_entity)
                && !self.graph.all().any(|element| self.is_of(element, kind))
            {
                let help = format!("name an entity such as IfcValve, or one of: {}", words.join(", "));
                return Err(Diagnostic::error(&USAGE, format!("`{kind}` is no kind of element"))
                    .with_help(help)
                    .into());
            }
        }
        Ok(())
    }
}
