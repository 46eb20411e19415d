//! What stands in an object or a root besides the members of its class.

use rustc_hash::FxHashMap;
use serde_json::{Value as Json, json};
use tenon_base::xml::Name;
use tenon_model::data::{Member, Origin, ValueKind};
use tenon_step::{Annotations, Entry, Instance, List, Node, Value, Values};

use super::Recorder;
use crate::{
    gml::names::{annotation, is_gml},
    records::{
        Item, Object, key,
        survey::is_member_element,
        tree::{self, Encoder},
    },
};

/// In the order of an object, has the name of a member. Without `times`, all its further values stand there.
pub(in crate::records) const MEMBER: &str = "member";
pub(in crate::records) const TIMES: &str = "times";

/// Whether a child of an object is one that a geometry of GML has.
pub(super) fn is_part_of_shape(node: Node) -> bool {
    let (namespace, local) = Name::split(node.name());
    let is_part =
        matches!(local, "pos" | "posList" | "coordinates" | "segments" | "patches" | "exterior" | "interior");
    is_gml(namespace) && (is_part || matches!(local, "pointMember" | "curveMember" | "surfaceMember"))
}

fn order_of(instance: Instance<'_>) -> Option<List<'_>> {
    if let Value::List(order) = instance.annotations().get(annotation::ORDER)? { Some(order) } else { None }
}

fn is_of_shape(child: Entry) -> bool {
    matches!(child.value(), Value::Node(node) if is_part_of_shape(node))
}

impl<'a> Recorder<'a> {
    /// Gives the geometry of an instance whose class extends one of GML.
    pub(super) fn own_shape(&self, instance: Instance<'a>, member: &Member) -> Option<Item> {
        let ValueKind::Geometry(declared) = member.kind else { return None };
        let order = order_of(instance)?;
        let parts: Vec<_> = order
            .entries()
            .skip_while(|&child| !is_of_shape(child))
            .take_while(|&child| is_of_shape(child))
            .collect();
        if parts.len() < order.entries().filter(|&child| is_of_shape(child)).count() {
            return None;
        }
        let attributes = instance
            .annotations()
            .iter()
            .filter(|(name, _)| [Annotations::SYSTEM, "srsDimension"].contains(name));
        let mut whole = Values::new();
        whole.push_node("", attributes, |content| parts.iter().for_each(|&part| content.push_entry(part)));
        let Value::Node(node) = whole.as_list().get(0)? else { return None };
        let mut item = Item::default();
        item.datum =
            self.geometry(declared, node, self.survey.standings[instance.index()].system, &mut item.hidden)?;
        Some(item)
    }

    pub(super) fn add_order(&self, instance: Instance, object: &mut Object) {
        let Some(order) = order_of(instance) else { return };
        let members = self.plan.data().members(object.class);
        let fields = self.plan.member_fields(object.class);
        let shape = (0..members.len())
            .find(|&at| members[at].origin == Origin::Shape && !object.values[at].is_empty());
        let member_of = |child: Entry| match child.value() {
            Value::Integer(index) => fields.iter().position(|&field| field == Some(index as usize)),
            _ if is_of_shape(child) => shape,
            _ => None,
        };
        let children: Vec<_> = order.entries().map(|child| (member_of(child), child)).collect();
        let last: FxHashMap<_, _> =
            children.iter().enumerate().map(|(at, &(member, _))| (member, at)).collect();
        let mut steps = Vec::new();
        let mut end = 0;
        for run in children.chunk_by(|one, next| one.0.is_some() && one.0 == next.0) {
            end += run.len();
            steps.push(match run[0] {
                (Some(member), _) if last[&Some(member)] < end => json!({ MEMBER: members[member].name }),
                (Some(member), _) => json!({ MEMBER: members[member].name, TIMES: run.len() }),
                (None, other) => self.with_encoder(|encoder| encoder.entry(other)),
            });
        }
        if self.survey.collection == Some(instance.index()) && self.survey.member.is_none() {
            mark_members(&mut steps);
        }
        object.hidden.insert(key::ORDER.into(), steps.into());
    }
}

pub(super) fn frame(encoder: &Encoder, frame: Entry) -> Json {
    let mut tree = encoder.bare(frame);
    if let Json::Array(parts) = &mut tree {
        mark_members(parts);
    }
    tree
}

/// Puts one mark in the place of the longest run of members, so that a collection need not list them.
fn mark_members(children: &mut Vec<Json>) {
    let wrapper = |child: &Json| match &child.as_array()?[..] {
        [Json::String(name), Json::Object(attributes), held]
            if attributes.is_empty() && tree::inline(held).is_some() =>
        {
            tree::local(child).is_some_and(is_member_element).then(|| name.clone())
        }
        _ => None,
    };
    let is_array_of_members = |child: &&mut Json| {
        let held = tree::content(child);
        tree::local(child).is_some_and(|name| name.ends_with("Members"))
            && held.iter().all(|held| tree::inline(held).is_some())
    };
    if let Some(Json::Array(array)) = children.iter_mut().find(is_array_of_members) {
        array.splice(2.., [json!({ tree::MEMBERS: null })]);
        return;
    }
    let wrappers: Vec<_> = children.iter().map(wrapper).collect();
    let mut start = 0;
    let runs = wrappers.chunk_by(|one, next| one == next).map(|run| {
        start += run.len();
        (run[0].as_ref(), start - run.len()..start)
    });
    if let Some((name, run)) = runs.filter(|(name, _)| name.is_some()).max_by_key(|(_, run)| run.len()) {
        children.splice(run, [json!({ tree::MEMBERS: name })]);
    }
}
