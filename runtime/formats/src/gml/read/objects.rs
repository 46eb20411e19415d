//! From the element of an entity to an instance.

use tenon_base::xml::{Fault, Name, Tag, XSI, is_blank};
use tenon_step::{Annotations, Held, Id, Value, Values};

use super::{
    DocumentReader, Shapes,
    values::{self, Misfit},
};
use crate::{
    codes,
    gml::{
        names::{GmlTag, annotation, is_id, shown},
        plan::{Class, Field, Leaf, Source},
    },
};

/// What the element of an object has shown so far.
struct Found<'t> {
    /// Its children in order, each with the index of its field if it is a value of that.
    children: Vec<(Option<usize>, Held)>,
    /// The attributes that are values, each with the index of its field.
    attributes: Vec<(Option<usize>, Held)>,
    /// Its id and its other attributes.
    annotations: Vec<(&'t str, Value<'t>)>,
    /// These are by field.
    has_value: Vec<bool>,
    last_field: usize,
}

impl<'r> DocumentReader<'r, '_> {
    /// Reads the object that has just started, and gives its provisional number.
    pub(super) fn object(&mut self, tag: &Tag, class: &'r Class) -> Result<Id, Fault> {
        let mut draft = self.builder.begin(&class.keyword, tag.line);
        let id = self.ids.of_instance(draft.index());
        let mut found = Found {
            children: Vec::new(),
            attributes: Vec::new(),
            annotations: Vec::new(),
            has_value: vec![false; class.fields.len()],
            last_field: 0,
        };
        if let Some(own_id) = tag.id() {
            if !self.ids.declare(own_id, draft.index()) {
                self.add_fault(Fault::new(
                    &codes::REPEATED_ID,
                    tag.line,
                    format!("`{own_id}` is the id of an earlier object"),
                ));
            }
            found.annotations.push((Annotations::OWN_ID, Value::String(own_id)));
        }
        self.attributes(tag, class, &mut found, &mut draft);
        loop {
            let next = self.xml.next_child()?;
            if !is_blank(self.xml.text()) {
                draft.push(Value::String(self.xml.text()));
                found.children.push((None, draft.take()));
            }
            let Some(child) = next else { break };
            self.child(tag, class, child, &mut found, &mut draft)?;
        }
        found.assemble(class, &mut draft);
        self.builder.end(draft, id);
        Ok(id)
    }

    fn attributes<'t>(&mut self, tag: &'t Tag, class: &Class, found: &mut Found<'t>, values: &mut Values) {
        for attribute in &tag.attributes {
            let name = &attribute.name;
            if is_id(name.expanded()) && name.namespace() == self.plan.gml {
                continue;
            }
            if let Some(index) = class.attribute(name) {
                let field = &class.fields[index];
                let misfit = || values::no_value(tag.line, &attribute.value, name);
                let push =
                    |values: &mut Values| self.simple(field, &attribute.value, values).ok_or_else(misfit);
                match values.attempt(push, misfit) {
                    Ok(value) => {
                        found.attributes.push((Some(index), value));
                        continue;
                    }
                    Err(misfit) => self.note_misfit(field, misfit),
                }
            }
            found.annotations.push((name.expanded(), Value::String(&attribute.value)));
        }
    }

    fn child(
        &mut self,
        object: &Tag,
        class: &'r Class,
        tag: Tag,
        found: &mut Found,
        values: &mut Values,
    ) -> Result<(), Fault> {
        let Some(index) = self.field_of(object, class, &tag, found.last_field) else {
            self.note_unknown_child(object, class, &tag);
            self.element(tag, values)?;
            found.children.push((None, values.take()));
            return Ok(());
        };
        let field = &class.fields[index];
        found.last_field = index;
        if let Source::Shape(_) = field.source {
            if self.shapes == Shapes::Skipped {
                return self.xml.skip();
            }
            self.node(&tag, values)?;
            found.children.push((None, values.take()));
            return Ok(());
        }
        let is_surplus = found.has_value[index] && !field.levels[0].is_member;
        if let Leaf::Content(content) = field.leaf
            && !(is_surplus || tag.is_nil() || tag.href().is_some() || field.levels.len() > 1)
        {
            values.push_inline(self.object(&tag, self.plan.class(content))?);
            found.has_value[index] = true;
            found.children.push((Some(index), values.take()));
            return Ok(());
        }
        let piece = self.piece(tag, values)?;
        let value = if is_surplus {
            Err(Misfit::at(&piece.tag, format!("`{}` may stand only once", shown(piece.tag.name.expanded()))))
        } else {
            let refusal = || values::no_value(piece.tag.line, &piece.text, &piece.tag.name);
            values.attempt(|values| self.occurrence(field, 0, &piece, values), refusal)
        };
        match value {
            Ok(value) => {
                found.has_value[index] = true;
                found.children.push((Some(index), value));
            }
            Err(misfit) => {
                self.note_misfit(field, misfit);
                piece.push_as_node(values);
                found.children.push((None, values.take()));
            }
        }
        Ok(())
    }

    fn field_of(&mut self, object: &Tag, class: &Class, tag: &Tag, last: usize) -> Option<usize> {
        if let Some(index) = class.child(last, |name| *name == tag.name) {
            return Some(index);
        }
        let is_misplaced = object.name != class.name || tag.name.namespace().is_empty();
        if !(self.plan.is_numbered() && is_misplaced) || tag.is_gml() {
            return None;
        }
        let is_named_so = |name: &Name| name.local() == tag.local() && name.namespace() != self.plan.gml;
        let index = class.child(last, is_named_so)?;
        self.note_misplaced(tag, class.fields[index].name().namespace());
        Some(index)
    }

    /// An element of another schema, such as that of an ADE, breaks nothing that the model knows of.
    fn note_unknown_child(&mut self, object: &Tag, class: &Class, tag: &Tag) {
        let namespace = tag.name.namespace();
        match self.plan.unplaced(&tag.name) {
            Some(properties) => self.unusable.extend(properties),
            // An XSD has places that its model does not show, such as a wildcard.
            None if self.plan.is_read_from_xsd(class) => {}
            // Such an object has the properties of a subtype too.
            None if object.attribute_in(XSI, "type").is_some() => {}
            None if self.plan.has_namespace(namespace) || namespace == object.name.namespace() => {
                self.fault(tag.line, format!("`{}` has no property `{}`", object.name, tag.name));
            }
            None => {}
        }
    }

    fn note_misfit(&mut self, field: &Field, misfit: Misfit) {
        self.unusable.extend(field.property());
        if let Misfit::Fault(fault) = misfit {
            self.add_fault(fault);
        }
    }
}

impl Found<'_> {
    /// Adds the list of the instance's values, with all else that its element has as annotations.
    fn assemble(mut self, class: &Class, values: &mut Values) {
        let is_regular = self.children.is_sorted_by_key(|(field, _)| *field)
            && self.children.first().is_none_or(|(field, _)| field.is_some());
        let order = (!is_regular).then(|| self.order(values));
        self.children.append(&mut self.attributes);
        self.children.sort_by_key(|(field, _)| *field);
        values.push_list(|values| {
            for slot in &class.slots {
                match *slot {
                    Some(index) => push_value(&class.fields[index], self.occurrences(index), values),
                    None => values.push(Value::Null),
                }
            }
        });
        if !self.annotations.is_empty() {
            values.annotate(self.annotations);
        }
        if let Some(order) = order {
            values.annotate_with(annotation::ORDER, order);
        }
    }

    fn order(&self, values: &mut Values) -> Held {
        values.push_list(|order| {
            for &(field, value) in &self.children {
                match field {
                    Some(index) => order.push(Value::Integer(index as i64)),
                    None => order.put(value),
                }
            }
        });
        values.take()
    }

    /// The children must have been sorted by their fields.
    fn occurrences(&self, index: usize) -> &[(Option<usize>, Held)] {
        let start = self.children.partition_point(|(field, _)| *field < Some(index));
        let count = self.children[start..].partition_point(|(field, _)| *field == Some(index));
        &self.children[start..start + count]
    }
}

fn push_value(field: &Field, occurrences: &[(Option<usize>, Held)], values: &mut Values) {
    match occurrences {
        [] if field.is_derived => values.push(Value::Derived),
        [] if !field.is_empty_if_absent => values.push(Value::Null),
        [(_, only)] if !field.levels[0].is_member => values.put(*only),
        members => values.push_list(|list| members.iter().for_each(|&(_, member)| list.put(member))),
    }
}
