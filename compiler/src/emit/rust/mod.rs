//! The model as Rust types for `tenon-step`, in one file that can be a module or be included.

mod application;
mod entities;
mod identifiers;
mod selection;
mod types;
mod view;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::Error;
use tenon_model::{
    Arrangement, ClassifierId, Model, PropertyId,
    dictionary::Dictionary,
    escape,
    gml::{Encoding, GmlMapping},
};

use super::{File, templates::Templates};
use application::Application;
use view::{Head, Item, Items};

/// The widest line that rustfmt leaves alone.
const LINE_WIDTH: usize = 100;

pub(super) fn emit(model: &Model, templates: &Templates, only: &[String]) -> Result<Vec<File>, Error> {
    let dictionary = Dictionary::new(model);
    let gml =
        (model.profile().data == Arrangement::Nested).then(|| GmlMapping::new(model, Encoding::Lossless));
    let has_serde =
        |writer: &RustWriter| writer.application.as_ref().is_some_and(|application| application.has_serde);
    let writer = RustWriter {
        model,
        application: gml.as_ref().map(Application::new),
        names: identifiers::type_names(model),
        is_selected: selection::select(model, only)?,
        entity_indices: dictionary.entities().iter().copied().zip(0..).collect(),
        attribute_indices: dictionary.attributes().iter().copied().zip(0..).collect(),
        sometimes_derived: model.sometimes_derived().collect(),
    };
    let selected: Vec<_> = model.classifiers().filter(|id| writer.is_selected[id.index()]).collect();
    let head = Head {
        notice: super::notice(model),
        schema: &model[model.root()].express_name,
        entities: selected.iter().filter(|&&id| model[id].is_entity()).map(|&id| writer.name(id)).collect(),
        dictionary: dictionary.to_string(),
    };
    let render = |ids: &[ClassifierId]| {
        let mut fields = entities::FieldCache::default();
        templates.render(
            "rust/items.rs.j2",
            &Items {
                items: ids.iter().map(|&id| writer.item(id, &mut fields)).collect(),
                has_serde: has_serde(&writer),
            },
        )
    };
    let items: Vec<_> = selected.par_chunks(128).map(render).collect();
    let parts = std::iter::once(templates.render("rust/head.rs.j2", &head)).chain(items);
    let parts: Vec<_> =
        parts.chain([templates.render("rust/tail.rs.j2", &head)]).collect::<Result<_, _>>()?;
    Ok(vec![File::new(format!("{}.rs", super::entry_stem(model)), parts.concat())])
}

struct RustWriter<'a> {
    model: &'a Model,
    /// A schema in EXPRESS has none.
    application: Option<Application<'a>>,
    /// These two are by classifier.
    names: Vec<String>,
    is_selected: Vec<bool>,
    entity_indices: FxHashMap<ClassifierId, usize>,
    attribute_indices: FxHashMap<PropertyId, usize>,
    sometimes_derived: FxHashSet<PropertyId>,
}

impl RustWriter<'_> {
    fn name(&self, id: ClassifierId) -> &str {
        &self.names[id.index()]
    }

    fn item(&self, id: ClassifierId, fields: &mut entities::FieldCache) -> Item<'_> {
        let model = self.model;
        let classifier = &model[id];
        let (shape, allows) =
            if classifier.is_entity() { self.entity(id, fields) } else { self.defined_type(id) };
        let kind = match (classifier.is_entity(), classifier.is_abstract) {
            (true, true) => "abstract entity",
            (true, false) => "entity",
            (false, _) => "type",
        };
        let mut facts = format!(
            "The {kind} `{}` of `{}`",
            classifier.express_name, model[classifier.package].express_name
        );
        if !classifier.supertypes.is_empty() {
            let links: Vec<_> =
                classifier.supertypes.iter().map(|&id| format!("[`{}`]", self.name(id))).collect();
            facts += &format!(", a subtype of {}", links.join(" and "));
        }
        let mut doc = documented(classifier.documentation.as_ref(), facts + ".");
        let links: Vec<_> = model
            .iso_links(id)
            .map(|iso| escape::markdown(&format!("{} of {}", iso.name, iso.standard)))
            .collect();
        let realized = if links.is_empty() {
            self.primitive(id)
                .map(|primitive| format!("{} of {}", primitive.uml_name(), primitive.standard()))
        } else {
            Some(links.join(" and "))
        };
        if let Some(realized) = realized {
            doc.extend([String::new(), format!("Realizes {realized}.")]);
        }
        Item { name: self.name(id), doc, allows, shape }
    }
}

/// The model's own words first, as they make the better summary.
fn documented(documentation: Option<&String>, facts: String) -> Vec<String> {
    let mut doc: Vec<_> = super::lines(documentation).into_iter().map(escape::markdown).collect();
    if !doc.is_empty() {
        doc.push(String::new());
    }
    doc.push(facts);
    doc
}
