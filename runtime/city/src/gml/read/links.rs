//! Follows the links of a document, once all that they may lead to has been read.

use tenon_base::{Diagnostic, diagnostic::Place};
use tenon_formats::codes;

use super::{Reading, target};
use crate::{Link, ObjectId, Part, Property, classes, omission::Omission, structure::Start};

/// An attribute whose value may name an object.
pub(super) struct PendingLink {
    pub from: ObjectId,
    /// Its index among the properties.
    pub index: usize,
    pub role: Option<String>,
    pub line: usize,
}

impl Reading<'_> {
    /// An object that stands alone becomes a part of the first that links to it as one.
    pub(super) fn follow_links(&mut self, start: Start) {
        let links = std::mem::take(&mut self.links);
        let by_id = if links.is_empty() { Default::default() } else { self.city.ids_from(start) };
        for PendingLink { from, index, role, line } in links {
            let Property::Attribute(attribute) = &self.city[from].properties[index] else { continue };
            let (name, href) = (attribute.name.clone(), attribute.value.to_string());
            let is_boundary = classes::is_boundary_property(name.local());
            let Some(&object) = by_id.get(target(&href)) else {
                if is_boundary || name.local().ends_with("Part") {
                    self.warn_of_link(
                        format!("`{href}` is no city object of this file"),
                        line,
                        Omission::LinkedObject,
                    );
                }
                continue;
            };
            let link = Link { name, target: object, role };
            // A link to a part that holds the object itself stays a text.
            if link.is_to_part() && self.city.is_within(from, object) {
                continue;
            }
            self.city[from].properties[index] = if link.is_to_part() && self.city.may_adopt(from, object) {
                self.city[object].parent = Some(from);
                self.city[object].is_boundary = is_boundary;
                Property::Part(Part { object, element: Some(link.name) })
            } else {
                Property::Link(link)
            };
        }
        let mut undefined = Vec::from_iter(std::mem::take(&mut self.undefined));
        undefined.sort_by_key(|&(geometry, _)| geometry.0);
        for (geometry, line) in undefined {
            let message = format!(
                "`{}` is no geometry of this file",
                self.city[geometry].id.as_deref().unwrap_or_default()
            );
            self.warn_of_link(message, line, Omission::LinkedGeometry);
        }
    }

    fn warn_of_link(&mut self, message: String, line: usize, omission: Omission) {
        let warning = Diagnostic::warning(&codes::DANGLING_REFERENCE, message).at(Place::line(line));
        self.city.losses.warn(warning.in_file(self.city.current_name()).with_loss(omission.loss()));
    }
}
