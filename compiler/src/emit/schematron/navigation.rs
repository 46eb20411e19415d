//! The paths from a value to those of its properties, and to what refers to it.
//!
//! A value is a node: the element of an object, or the element or attribute that holds a text. In a select
//! that is the element of its member, whose name tells the type.

use indexmap::IndexSet;
use tenon_model::{
    AggregateKind, Arrangement, ClassifierId, IsoNature, Kind, OutsideContent, PropertyId, Role,
    gml::{ClassForm, Content, Placement, PropertyElement, ValueForm},
    rules::types::{Form, Type},
};

use super::xpath::XPath;
use crate::constraints::Refusal;

/// What a link to the context node says.
pub(super) const ADDRESS: &str = "@*:id/concat('#', .)";
const IS_NOT_NIL: &str = "[not(@xsi:nil = ('true', '1'))]";
/// The object within a property, or that of its link, or else the property itself.
const OBJECT_OR_HOLDER: &str = "(*, key('target', @xlink:href), .)[1]";

impl<'a> XPath<'a> {
    /// The step from an object to the elements of a property, and what the mapping says of those.
    fn step_to(&self, property: PropertyId) -> Result<(String, &'a PropertyElement), Refusal> {
        let model = self.model;
        let mut steps = IndexSet::new();
        let mut mapped: Option<&PropertyElement> = None;
        for class in model.family(model[property].owner) {
            let added = self.mapping.added_elements(class).iter();
            let Some(element) =
                added.into_iter().find(|element| element.content == Content::Property(property))
            else {
                continue;
            };
            steps.insert(match element.placement {
                Placement::Element => format!("{}:{}", self.mapping.names(class).prefix, element.name()),
                Placement::Attribute => format!("@{}", element.name()),
                _ => return Err(format!("`{}` has no element of its own", model[property].name)),
            });
            if mapped.get_or_insert(element).name() != element.name() {
                return Err(format!("`{}` has another name in {}", model[property].name, model[class].name));
            }
        }
        let element = mapped.ok_or_else(|| format!("`{}` is not in the GML", model[property].name))?;
        let step = Vec::from_iter(steps.iter().map(String::as_str)).join(" | ");
        Ok((if steps.len() > 1 { format!("({step})") } else { step }, element))
    }

    /// The outermost elements of a property, as far as they have a value.
    pub(super) fn holders_of(&self, owner: &str, property: PropertyId) -> Result<String, Refusal> {
        let (step, element) = self.step_to(property)?;
        let is_reason_too = self.model[property]
            .value
            .classifier()
            .is_some_and(|id| matches!(self.mapping.form(id), ClassForm::UnionDirect(_)));
        Ok(format!(
            "{owner}/{step}{}",
            if element.levels[0].is_nillable && !is_reason_too { IS_NOT_NIL } else { "" }
        ))
    }

    /// The value of a property, or its members.
    pub(super) fn property(&self, owner: &str, id: PropertyId) -> Result<String, Refusal> {
        let property = &self.model[id];
        let declared = Type::of(&property.value);
        let is_many = !property.value.aggregates.is_empty();
        let of = if let Type::Aggregate(_, members) = &declared { members } else { &declared };
        if let Role::Inverse(path) = property.role {
            let referrer = property.value.classifier().ok_or("an inverse holds no entity")?;
            let may_repeat = self.model[path.property]
                .value
                .aggregates
                .iter()
                .any(|aggregate| !aggregate.forbids_repeats());
            if may_repeat && matches!(declared, Type::Aggregate(AggregateKind::Bag, _)) {
                return Err(format!("`{}` counts an instance as often as it refers", property.name));
            }
            let users = self.users(owner, referrer, self.model.original(path.property))?;
            return Ok(if is_many { users } else { format!("({users})[last() = 1]") });
        }
        // The element of the property stands for such a union.
        if let ClassForm::UnionDirect(member) = self.mapping.form(property.owner) {
            return if id == member {
                self.values_in(&format!("{owner}{IS_NOT_NIL}"), of, None, is_many)
            } else {
                Ok(format!("{owner}/@nilReason"))
            };
        }
        let (_, element) = self.step_to(id)?;
        let holders = self.holders_of(owner, id)?;
        match element.form {
            ValueForm::List => Err(format!("`{}` is a list of words", property.name)),
            ValueForm::Array => Ok(format!("{holders}/*")),
            _ if is_many && !element.levels[0].is_member => {
                self.values_in(&format!("{holders}/*"), of, Some(element.form), true)
            }
            _ => self.values_in(&holders, of, Some(element.form), is_many),
        }
    }

    /// A path would sort the targets of links, and drop their repeats.
    pub(super) fn values_in(
        &self,
        holders: &str,
        of: &Type,
        form: Option<ValueForm>,
        is_many: bool,
    ) -> Result<String, Refusal> {
        Ok(match self.way_to_value(of, form)? {
            None => holders.into(),
            Some(way) if is_many => format!("(for $holder in {holders} return $holder/{way})"),
            Some(way) => format!("{holders}/{way}"),
        })
    }

    /// From the element that holds a value to that value, unless they are one.
    pub(super) fn way_to_value(&self, of: &Type, form: Option<ValueForm>) -> Result<Option<String>, Refusal> {
        let model = self.model;
        let way = |way: &str| Ok(Some(way.into()));
        match *of {
            _ if form == Some(ValueForm::CodeReference) => way("@xlink:href"),
            Type::Named(id) => match (&model[model.underlying(id)].kind, self.mapping.form(id)) {
                _ if self.mapping.has_text_element(id) => way("*/(@codeListValue, .)[1]"),
                (_, ClassForm::UnionDirect(_)) => Ok(None),
                (Kind::Collection(_), ClassForm::Text) | (_, ClassForm::UnionText) => {
                    Err(format!("{} is written as one text", model[id].name))
                }
                (_, ClassForm::Text | ClassForm::Dictionary) => Ok(None),
                (Kind::Union(_), _) => Ok(Some(self.way_through_select(id))),
                (Kind::Collection(_), _) => way("*"),
                _ => way(self.way_to_object()),
            },
            Type::Iso(id) => match &model[id].nature {
                IsoNature::Complex(outside) if outside.content == OutsideContent::Text => Ok(None),
                IsoNature::Simple { .. } | IsoNature::Measure { .. } if form != Some(ValueForm::Outside) => {
                    Ok(None)
                }
                _ => way(OBJECT_OR_HOLDER),
            },
            Type::Simple(_) if form != Some(ValueForm::Outside) => Ok(None),
            Type::Aggregate(..) => Ok(None),
            _ => way(OBJECT_OR_HOLDER),
        }
    }

    /// Where instances have ids of their own, a link to another document is a value too.
    fn way_to_object(&self) -> &'static str {
        match self.model.profile().data {
            Arrangement::Nested => OBJECT_OR_HOLDER,
            Arrangement::Numbered => "(* | key('target', @xlink:href))",
        }
    }

    fn way_through_select(&self, select: ClassifierId) -> String {
        let is_of_entities =
            self.typing.forms(&Type::Named(select)).iter().all(|form| matches!(form, Form::Entity(_)));
        let inwards =
            format!("(*[{}]/*, .)[1]/", self.is_select()).repeat(self.nesting(select, &mut Vec::new()));
        inwards + if is_of_entities { self.way_to_object() } else { OBJECT_OR_HOLDER }
    }

    /// How many selects can lie within one another here.
    fn nesting(&self, id: ClassifierId, around: &mut Vec<ClassifierId>) -> usize {
        let model = self.model;
        let select = model.underlying(id);
        if !matches!(model[select].kind, Kind::Union(_)) || around.contains(&select) {
            return 0;
        }
        if let Some(&known) = self.nestings.borrow().get(&select) {
            return known;
        }
        around.push(select);
        let members = model.members(select).into_iter().filter_map(|member| model[member].value.classifier());
        let nesting = 1 + members.map(|member| self.nesting(member, around)).max().unwrap_or(0);
        around.pop();
        self.nestings.borrow_mut().insert(select, nesting);
        nesting
    }

    pub(super) fn users(
        &self,
        used: &str,
        entity: ClassifierId,
        role: PropertyId,
    ) -> Result<String, Refusal> {
        let (step, _) = self.step_to(role)?;
        let is_role = step.trim_matches(['(', ')']).replace(" | ", " or self::");
        let links = format!("{used}/(key('links', {ADDRESS}) | parent::*)");
        Ok(format!(
            "{links}/ancestor-or-self::*[../@*:id][1][self::{is_role}]/parent::*[{}]",
            self.is_kind(entity)
        ))
    }

    pub(super) fn metadata(&self, owner: &str, property: PropertyId) -> Result<String, Refusal> {
        Ok(format!("{owner}/{}/key('target', @metadata)", self.step_to(property)?.0))
    }
}
