//! The root of a document, which collects the records that nothing else holds.

use serde_json::{Map, Value as Json, json};
use tenon_base::xml::{XLINK, XSI};
use tenon_step::{Value, Values};

use super::Assembler;
use crate::{
    gml::prefixes::Prefixes,
    records::{Damaged, Datum, Header, Item, Object, habits::Linking, key, survey::is_member_element, tree},
};

impl Assembler<'_> {
    /// Gives the tree of the root, and each record that nothing holds a place within that.
    pub(super) fn frame(&mut self, header: &mut Header, records: &mut [Object]) -> Json {
        let changes = self.widen_boxes(records);
        let mut members = std::mem::take(&mut self.claims.members);
        let mut frame = match header.frame.take() {
            Some(Json::Array(node)) => Json::Array(node),
            stated => {
                let stated =
                    stated.as_ref().and_then(tree::inline).and_then(|id| self.ids.positions.get(id).copied());
                let root = stated.or_else(|| self.take_root(&mut members, records));
                if let Some(root) = root {
                    self.claims.granted.insert((None, root));
                    changes.widen_in(records[root].hidden.get_mut(key::ORDER), &self.systems);
                    self.collect_in(root, records, header.member.as_deref(), &mut members);
                    if members.is_empty() {
                        return json!({ tree::INLINE: self.ids.texts[root] });
                    }
                    members.insert(0, root);
                }
                let id = Map::from_iter([(self.gml_name("id"), self.ids.fresh("collection").into())]);
                tree::node(self.gml_name("FeatureCollection"), id, [])
            }
        };
        changes.widen_in(Some(&mut frame), &self.systems);
        if !self.fill_mark(None, &mut frame, &members)
            && let Json::Array(children) = &mut frame
        {
            // A collection of a web service has members of its own namespace.
            let own = children[0]
                .as_str()
                .filter(|name| name.contains("wfs"))
                .map(|name| name.replace("FeatureCollection", "member"));
            children.push(json!({ tree::MEMBERS: own.unwrap_or_else(|| self.gml_name("featureMember")) }));
            self.fill_mark(None, &mut frame, &members);
        }
        frame
    }

    fn gml_name(&self, local: &str) -> String {
        format!("{{{}}}{local}", self.plan.gml)
    }

    /// A file that does not say which record is the root may still have just one that can be.
    fn take_root(&self, members: &mut Vec<usize>, records: &[Object]) -> Option<usize> {
        let data = self.plan.data();
        let can_be = |&&at: &&usize| {
            let has_members = data
                .members(records[at].class)
                .iter()
                .any(|member| member.is_many && is_member_element(&member.name));
            (has_members && data.name(records[at].class).contains("Collection"))
                || !self.plan.is_feature(records[at].class) && members.len() == 1
        };
        let mut candidates = members.iter().filter(can_be);
        let (Some(&root), None) = (candidates.next(), candidates.next()) else { return None };
        members.retain(|&at| at != root);
        Some(root)
    }

    /// Moves those of `members` into a root that it has a place for. `usual` names its member that held most of them.
    fn collect_in(
        &mut self,
        root: usize,
        records: &mut [Object],
        usual: Option<&str>,
        members: &mut Vec<usize>,
    ) {
        if records[root]
            .hidden
            .get_mut(key::ORDER)
            .is_some_and(|order| self.fill_mark(Some(root), order, members))
        {
            return members.clear();
        }
        let data = self.plan.data();
        let of_root = data.members(records[root].class);
        let mut holders: Vec<_> = (0..of_root.len())
            .filter(|&at| of_root[at].is_many && is_member_element(&of_root[at].name))
            .collect();
        holders.sort_by_key(|&at| Some(of_root[at].name.as_str()) != usual);
        members.retain(|&member| {
            let fitting = holders.iter().find(|&&at| data.accepts(&of_root[at], records[member].class));
            let Some(&holder) = fitting.or(usual.and(holders.first())) else { return true };
            let mut item = Item::from(Datum::Reference(self.ids.texts[member].clone()));
            item.hidden.insert(key::LINKING.into(), json!(Linking::Inline));
            records[root].values[holder].push(item);
            self.claims.granted.insert((Some(root), member));
            false
        });
    }

    /// Puts records in the place of the mark for members, and says whether the tree has one.
    fn fill_mark(&mut self, holder: Option<usize>, tree: &mut Json, members: &[usize]) -> bool {
        let Json::Array(children) = tree else { return false };
        let Some(position) = children.iter().position(|child| {
            child.as_object().is_some_and(|mark| mark.len() == 1 && mark.contains_key(tree::MEMBERS))
        }) else {
            return children.iter_mut().any(|child| self.fill_mark(holder, child, members));
        };
        let wrapper = children[position][tree::MEMBERS].as_str().map(String::from);
        self.claims.granted.extend(members.iter().map(|&member| (holder, member)));
        let element = |&member: &usize| {
            let held = json!({ tree::INLINE: self.ids.texts[member] });
            wrapper.as_ref().map_or(held.clone(), |name| tree::node(name.clone(), Map::new(), [held]))
        };
        children.splice(position..=position, members.iter().map(element));
        true
    }

    /// Gives the store its frame, with a prefix for each namespace that the document uses.
    pub(super) fn set_frame(&mut self, mut frame: Json) -> Result<(), Damaged> {
        self.holder = None;
        if let Json::Array(children) = &mut frame {
            children.retain_mut(|child| self.prune(child));
        }
        let mut values = Values::new();
        self.push_pruned(&frame, &mut values)?;
        let mut prefixes = Prefixes::default();
        for (prefix, namespace) in &self.decoder.prefixes {
            prefixes.declare(prefix, namespace);
        }
        let usual = Prefixes::of_schemas(self.plan);
        let used = self.decoder.namespaces.iter().map(String::as_str).chain([self.plan.gml, XLINK, XSI]);
        for namespace in used.filter(|namespace| !namespace.is_empty() && *namespace != tenon_base::xml::XML)
        {
            let wanted =
                usual.iter().find(|&(_, known)| known == namespace).map_or("ns", |(prefix, _)| prefix);
            prefixes.require(wanted, namespace);
        }
        values.annotate(prefixes.iter().map(|(prefix, namespace)| (prefix, Value::String(namespace))));
        self.builder.set_frame(values);
        Ok(())
    }
}
