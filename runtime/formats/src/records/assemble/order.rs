//! The order of the children of an object, where its members may have gained or lost values.

use serde_json::Value as Json;
use tenon_model::data::Origin;
use tenon_step::{Held, Values};

use super::Assembler;
use crate::records::{
    Damaged, Object, key,
    recorder::order::{MEMBER, TIMES},
    tree,
};

/// A run of children.
enum Step {
    /// It is values of the member at this position: so many, or all that are left.
    Member(usize, Option<usize>),
    Other(Json),
}

impl Assembler<'_> {
    /// Gives the list of an object's children, if they are more than its members in order.
    ///
    /// `counts` has how many values each member has, and `shape` the children that the object has as a geometry.
    pub(super) fn order(
        &mut self,
        object: &mut Object,
        counts: &[usize],
        mut shape: Option<Vec<Json>>,
        out: &mut Values,
    ) -> Result<Option<Held>, Damaged> {
        let stated = match object.hidden.shift_remove(key::ORDER) {
            Some(Json::Array(stated)) => stated,
            None if shape.is_none() => return Ok(None),
            None => Vec::new(),
            Some(_) => return Err(Damaged),
        };
        let class = self.plan.class(object.class);
        let (members, fields) = (self.plan.data().members(class.id), self.plan.member_fields(class.id));
        let step = |child: Json| match child.get(MEMBER) {
            Some(name) => {
                let position = members.iter().position(|member| *name == member.name).ok_or(Damaged)?;
                Ok(Step::Member(
                    position,
                    child.get(TIMES).and_then(Json::as_u64).map(|times| times as usize),
                ))
            }
            None => Ok(Step::Other(child)),
        };
        let mut steps = stated.into_iter().map(step).collect::<Result<Vec<_>, Damaged>>()?;
        let elements = |position: usize| match fields[position].map(|index| &class.fields[index]) {
            Some(field) if field.is_attribute => 0,
            Some(field) if field.levels[0].is_member => counts[position],
            Some(_) => counts[position].min(1),
            None => usize::from(shape.is_some()),
        };
        let mut left: Vec<_> = (0..members.len()).map(elements).collect();
        for position in (0..members.len()).filter(|&position| left[position] > 0) {
            if !steps.iter().any(|step| matches!(step, Step::Member(other, None) if *other == position)) {
                steps.insert(
                    place_for(position, members[position].origin, &steps),
                    Step::Member(position, None),
                );
            }
        }
        let mut children = Vec::new();
        for step in steps {
            match step {
                Step::Member(position, times) if let Some(index) = fields[position] => {
                    let times = times.unwrap_or(usize::MAX).min(left[position]);
                    left[position] -= times;
                    children.extend(std::iter::repeat_n(serde_json::json!({ "integer": index }), times));
                }
                Step::Member(..) => children.extend(shape.take().unwrap_or_default()),
                // A number in the list stands for a field, and only a member may put one there.
                Step::Other(child) if child.is_object() && tree::inline(&child).is_none() => {
                    return Err(Damaged);
                }
                Step::Other(child) => children.push(child),
            }
        }
        children.retain_mut(|child| self.prune(child));
        out.push_list(|list| children.iter().try_for_each(|child| self.push_pruned(child, list)))?;
        Ok(Some(out.take()))
    }
}

/// Finds the place for a member that had no value.
fn place_for(position: usize, origin: Origin, steps: &[Step]) -> usize {
    let later = steps.iter().position(|step| matches!(step, Step::Member(other, _) if *other > position));
    let earlier = steps.iter().rposition(|step| matches!(step, Step::Member(other, _) if *other <= position));
    // GML has its own properties before a box and all else but metadata.
    if let Origin::Standard(_) = origin {
        let is_metadata = |step: &&Step| matches!(step, Step::Other(child) if tree::local(child) == Some("metaDataProperty"));
        return earlier.map_or_else(|| steps.iter().take_while(is_metadata).count(), |last| last + 1);
    }
    later.unwrap_or(steps.len())
}
