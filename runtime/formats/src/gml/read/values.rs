//! From the elements of a property to its value. The attributes of each element annotate the value that it gives.

use tenon_base::xml::{Fault, Name, Tag, XLINK, XSI, is_blank, is_space};
use tenon_step::{Value, Values};

use super::{
    DocumentReader,
    pieces::{Part, Piece},
};
use crate::{
    codes,
    gml::{
        names::{annotation, attributes, shown},
        plan::{Class, Field, Leaf, Text},
    },
};

/// Why the elements of a property give no value, and are kept as they are.
pub(super) enum Misfit {
    /// They break the model.
    Fault(Fault),
    /// They may be valid, and say more than a value has a place for.
    Unusual,
}

impl Misfit {
    pub fn at(tag: &Tag, message: String) -> Self {
        Self::Fault(Fault::new(&codes::BAD_GML, tag.line, message))
    }

    fn expecting(tag: &Tag, expected: &str) -> Self {
        Self::at(tag, format!("`{}` must hold {expected}", tag.name))
    }
}

pub(super) fn no_value(line: usize, text: &str, name: &Name) -> Misfit {
    let message = format!("`{:.200}` is no value of `{}`", text.trim(), shown(name.expanded()));
    Misfit::Fault(Fault::new(&codes::BAD_GML, line, message))
}

type Outcome = Result<(), Misfit>;

impl DocumentReader<'_, '_> {
    /// Adds the one value that an element of a field gives. That of the field itself has the depth 0.
    pub(super) fn occurrence(
        &mut self,
        field: &Field,
        depth: usize,
        piece: &Piece,
        values: &mut Values,
    ) -> Outcome {
        let tag = &piece.tag;
        if field.is_dissolved || tag.attribute_in(XSI, "type").is_some() {
            self.unusable.extend(field.property());
        }
        let is_innermost = depth + 1 == field.levels.len();
        if is_innermost
            && piece.is_empty()
            && !tag.is_nil()
            && let Some(href) = tag.href()
        {
            self.link(field, tag, href, values);
            return Ok(());
        }
        if tag.is_nil() {
            if !piece.is_empty() {
                return Err(Misfit::Unusual);
            }
            values.push(Value::Null);
        } else if is_innermost {
            self.content(field, piece, values)?;
        } else {
            self.members(field, depth + 1, piece, values)?;
        }
        // An element that gives nothing must still be told from one that is not there.
        if !tag.attributes.is_empty() || (piece.is_empty() && !matches!(field.leaf, Leaf::Text(_))) {
            values.annotate(attributes(tag));
        }
        Ok(())
    }

    /// Adds the list of the values that the children of `parent` give. They are the elements of the field at `depth`.
    fn members(&mut self, field: &Field, depth: usize, parent: &Piece, values: &mut Values) -> Outcome {
        let name = &field.levels[depth].name;
        if !field.levels[depth].is_member {
            return Err(Misfit::Unusual);
        }
        if !is_blank(&parent.text) {
            return Err(Misfit::expecting(&parent.tag, &format!("only `{name}`")));
        }
        values.push_list(|members| {
            parent.parts.iter().try_for_each(|part| match part {
                Part::Piece(member) if self.has_name(member, name) => {
                    self.occurrence(field, depth, member, members)
                }
                Part::Piece(Piece { tag, .. }) => {
                    Err(Misfit::at(tag, format!("`{}` stands where `{name}` belongs", tag.name)))
                }
                _ => Err(Misfit::expecting(&parent.tag, &format!("only `{name}`"))),
            })
        })
    }

    fn has_name(&self, piece: &Piece, name: &Name) -> bool {
        piece.tag.name == *name
            || (self.misplaced.is_some() && self.plan.is_numbered() && piece.tag.local() == name.local())
    }

    fn link(&mut self, field: &Field, tag: &Tag, href: &str, values: &mut Values) {
        let is_to_instance = matches!(field.leaf, Leaf::Object | Leaf::Union(_));
        let target = if is_to_instance { self.local_target(href) } else { None };
        match &target {
            Some(id) => values.push(Value::Reference(self.ids.of_link(id, tag.line))),
            None => values.push(Value::Link(href)),
        }
        if is_to_instance && target.is_none() {
            self.unusable.extend(field.property());
            if self.plan.is_numbered() {
                self.fault(
                    tag.line,
                    format!("`{href}` is in another file, and an instance can refer only to its own"),
                );
            }
        }
        let is_usual = target.is_none_or(|id| href.strip_prefix('#') == Some(&id));
        if !is_usual {
            values.annotate([(annotation::SPELLING, Value::String(href))]);
        }
        if tag.attributes.len() > 1 {
            values.annotate(attributes(tag).filter(|&(name, _)| Name::split(name) != (XLINK, "href")));
        }
    }

    fn local_target<'h>(&self, href: &'h str) -> Option<std::borrow::Cow<'h, str>> {
        match self.input.local_target(href) {
            // In a file whose links all stay within it, other tools leave out the `#`.
            None if self.plan.is_numbered() && !href.contains(['#', '/', ':']) => Some(href.into()),
            target => target,
        }
    }

    fn content(&mut self, field: &Field, piece: &Piece, values: &mut Values) -> Outcome {
        let tag = &piece.tag;
        match (&field.leaf, &piece.parts[..]) {
            (Leaf::Text(_) | Leaf::Words(_) | Leaf::Open, []) => {
                return self
                    .simple(field, &piece.text, values)
                    .ok_or_else(|| no_value(tag.line, &piece.text, &tag.name));
            }
            (Leaf::Text(_) | Leaf::Words(_), _) => return Err(Misfit::expecting(tag, "only text")),
            (Leaf::Open, [only]) => only.push(values),
            (Leaf::Open, _) => values.push_node("", [], |content| piece.push_content(content)),
            (Leaf::Objects, parts) if is_blank(&piece.text) => {
                return values.push_list(|members| {
                    parts.iter().try_for_each(|part| self.instance(field, tag, part, members))
                });
            }
            (_, []) if piece.is_empty() => values.push(Value::Null),
            (Leaf::Object, [only]) | (Leaf::Union(_), [only @ (Part::Object(_) | Part::Node(_))]) => {
                return self.instance(field, tag, only, values);
            }
            (Leaf::Content(_), _) => return Err(Misfit::Unusual),
            (Leaf::Object | Leaf::Objects, _) => {
                return Err(Misfit::expecting(tag, "one feature, or an `xlink:href`"));
            }
            (&(Leaf::Collection(id) | Leaf::Union(id)), _) => {
                let class = self.plan.class(id);
                let wrapper = self.wrapper(class, piece)?;
                return match (&field.leaf, class.fields.first(), &tag.attributes[..]) {
                    (Leaf::Collection(_), Some(component), _) => self.members(component, 0, wrapper, values),
                    (_, _, []) => self.member(class, wrapper, "", values),
                    _ => Err(Misfit::Unusual),
                };
            }
        }
        if matches!(field.leaf, Leaf::Open) && self.is_text_in_model(field) {
            self.unusable.extend(field.property());
        }
        Ok(())
    }

    /// Whether rules take the values of a field for simple ones, although they have elements of their own.
    fn is_text_in_model(&self, field: &Field) -> bool {
        let declared = field.property().map(|id| &self.plan.model[id].value.element);
        declared.is_some_and(|declared| self.plan.mapping.text_type(declared).is_some())
    }

    fn instance(&mut self, field: &Field, property: &Tag, part: &Part, values: &mut Values) -> Outcome {
        match part {
            Part::Object(_) => {}
            // It is of a subtype that another schema adds.
            Part::Node(_) => self.unusable.extend(field.property()),
            Part::Piece(unknown) => return Err(Misfit::at(&unknown.tag, self.no_feature_type(&unknown.tag))),
            Part::Text(_) | Part::Space => return Err(Misfit::expecting(property, "features, and no text")),
        }
        part.push(values);
        Ok(())
    }

    /// Gives the element of an aggregate type or a select, which must be all that `piece` holds.
    fn wrapper<'p>(&self, class: &Class, piece: &'p Piece) -> Result<&'p Piece, Misfit> {
        match &piece.parts[..] {
            [Part::Piece(inner)] if self.has_name(inner, &class.name) => {
                if inner.tag.attributes.is_empty() {
                    Ok(inner)
                } else {
                    Err(Misfit::Unusual)
                }
            }
            _ => Err(Misfit::expecting(&piece.tag, &format!("one `{}`", class.name))),
        }
    }

    /// Adds the value in the element of a select. `outer_path` has the members of the selects around that.
    fn member(&mut self, union: &Class, wrapper: &Piece, outer_path: &str, values: &mut Values) -> Outcome {
        let no_member = || Misfit::expecting(&wrapper.tag, "one of its members");
        let [Part::Piece(piece)] = &wrapper.parts[..] else { return Err(no_member()) };
        let field =
            union.fields.iter().find(|field| self.has_name(piece, field.name())).ok_or_else(no_member)?;
        let path = format!("{outer_path}{}", field.name());
        let member_type = field.property().and_then(|id| self.plan.model[id].value.classifier());
        match (&field.leaf, member_type) {
            (&Leaf::Union(inner), _) if matches!(piece.parts[..], [Part::Piece(_)]) => {
                let inner = self.plan.class(inner);
                let wrapper = self.wrapper(inner, piece)?;
                if !piece.tag.attributes.is_empty() {
                    return Err(Misfit::Unusual);
                }
                return self.member(inner, wrapper, &format!("{path}/"), values);
            }
            (Leaf::Object | Leaf::Union(_), _) | (_, None) => self.occurrence(field, 0, piece, values)?,
            (_, Some(id)) => {
                let name = &self.plan.model[id].express_name;
                values.push_typed(name, |inner| self.occurrence(field, 0, piece, inner))?;
            }
        }
        values.annotate([(annotation::MEMBER, Value::String(&path))]);
        Ok(())
    }

    /// Adds the value of a text, which an element or an attribute holds. It gives None if that is no value of the field.
    pub(super) fn simple(&mut self, field: &Field, text: &str, values: &mut Values) -> Option<()> {
        let meant = if text.is_empty() { field.default.as_deref().unwrap_or(text) } else { text };
        match &field.leaf {
            Leaf::Text(form) => self.word(field, form, meant, values)?,
            Leaf::Words(form) => {
                let mut words = meant.split_ascii_whitespace();
                values
                    .push_list(|members| words.try_for_each(|word| self.word(field, form, word, members)))?;
            }
            _ => values.push(if meant.is_empty() { Value::Null } else { Value::String(meant) }),
        }
        if meant != text || (text.is_empty() && field.is_attribute) {
            values.annotate([(annotation::SPELLING, Value::String(text))]);
        }
        Some(())
    }

    fn word(&mut self, field: &Field, form: &Text, text: &str, values: &mut Values) -> Option<()> {
        let value = form.value(text)?;
        let word = text.trim_matches(is_space);
        values.push(value);
        if !form.is_usual(value, word) {
            values.annotate([(annotation::SPELLING, Value::String(word))]);
        }
        if value == Value::Null {
            self.unusable.extend(field.property());
        }
        Some(())
    }
}
