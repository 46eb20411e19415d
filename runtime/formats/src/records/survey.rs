//! One walk through a document, which finds what its records need to know of one another.

use rustc_hash::FxHashMap;
use tenon_base::{
    Losses,
    diagnostic::{Fate, Loss},
    xml::Name,
};
use tenon_model::{
    ClassifierId,
    data::{Member, ValueKind},
};
use tenon_step::{Annotations, Entry, Instance, Node, Store, Value};

use super::{Habits, habits::Linking};
use crate::{
    geometry::{APPROXIMATED, System},
    gml::{
        ID_PREFIX, Plan, Writer,
        geometry::{has_positions, system_of_box},
        names::{annotation, is_gml, is_id},
        positions::Positions,
    },
};

/// Says whether a format has an instance of a class within the object that has it under a member.
pub(crate) type Nests<'n> = &'n (dyn Fn(&Member, ClassifierId) -> bool + Sync);

/// What the survey knows of one instance.
#[derive(Clone, Default)]
pub(super) struct Standing<'a> {
    /// It is None for one that is no record of its own.
    pub id: Option<Box<str>>,
    pub class: Option<ClassifierId>,
    pub is_nested: bool,
    /// The index of the record that it is a part of.
    pub holder: Option<u32>,
    /// The system that a box around it names.
    pub system: Option<&'a str>,
}

pub(super) struct Survey<'a> {
    plan: &'a Plan<'a>,
    store: &'a Store,
    /// These are by the index of the instance.
    pub standings: Vec<Standing<'a>>,
    /// The index of the first instance with each id.
    pub by_id: FxHashMap<&'a str, usize>,
    /// The nodes that have an id.
    pub nodes: FxHashMap<&'a str, Node<'a>>,
    pub systems: Vec<System>,
    pub habits: Habits<'a>,
    /// If the root is an instance that collects others, this is its index.
    pub collection: Option<usize>,
    /// The position of the member of that which holds most of them.
    pub member: Option<usize>,
    pub losses: Losses,
}

/// What a part of a document takes from those around it.
#[derive(Clone, Copy, Default)]
struct Around<'a> {
    holder: Option<u32>,
    system: Option<&'a str>,
}

/// Gives the entry of each value of a member, or None if the whole is not made of those.
pub(super) fn entries<'v>(
    whole: Entry<'v>,
    member: &Member,
) -> Option<impl Iterator<Item = Entry<'v>> + use<'v>> {
    let (members, only) = match whole.value() {
        Value::Null if !whole.is_annotated() => (None, None),
        Value::List(members) if member.is_many && !whole.is_annotated() => (Some(members), None),
        _ if member.is_many => return None,
        _ => (None, Some(whole)),
    };
    Some(members.into_iter().flat_map(|members| members.entries()).chain(only))
}

impl<'a> Survey<'a> {
    pub fn new(plan: &'a Plan<'a>, store: &'a Store, nests: Nests) -> Self {
        let writer = Writer::new(plan, store);
        let mut survey = Self {
            plan,
            store,
            standings: vec![Standing::default(); store.indices().end],
            by_id: FxHashMap::default(),
            nodes: FxHashMap::default(),
            systems: Vec::new(),
            habits: Habits::new(plan.data(), &Default::default()),
            collection: None,
            member: None,
            losses: Losses::new(),
        };
        for instance in store.instances() {
            survey.standings[instance.index()].class = writer.class_of(instance).map(|class| class.id);
            if let Some(id) = instance.own_id().filter(|id| !id.is_empty()) {
                survey.by_id.entry(id).or_insert(instance.index());
            }
        }
        if let Some(frame) = store.frame() {
            survey.find_collection(frame);
            survey.part(frame, Around::default(), nests);
        }
        survey.name_records();
        survey
    }

    /// Gives each member of an instance with its entry.
    pub fn values(
        &self,
        instance: Instance<'a>,
    ) -> impl Iterator<Item = (&'a Member, Option<Entry<'a>>)> + use<'a> {
        let plan = self.plan;
        let of_class = move |id| {
            let class = plan.class(id);
            let entry = move |field: &Option<usize>| {
                instance.values().entry(class.position(&class.fields[(*field)?], instance.values().len())?)
            };
            plan.data().members(id).iter().zip(plan.member_fields(id).iter().map(entry))
        };
        self.standings[instance.index()].class.into_iter().flat_map(of_class)
    }

    fn find_collection(&mut self, frame: Entry) {
        let Value::Reference(root) = frame.value() else { return };
        let Some(root) = self.store.get(root) else { return };
        let count = |(member, entry): (&Member, Option<Entry>)| {
            let Some(Value::List(members)) = entry.filter(|entry| !entry.is_annotated()).map(Entry::value)
            else {
                return 0;
            };
            let is_plain = members.entries().all(|held| held.is_inline() && !held.is_annotated());
            if is_plain && is_member_element(&member.name) { members.len() } else { 0 }
        };
        let fullest = self
            .values(root)
            .map(count)
            .enumerate()
            .filter(|&(_, count)| count > 0)
            .max_by_key(|&(_, count)| count);
        self.member = fullest.map(|(position, _)| position);
        let is_member =
            |part: Value| matches!(part, Value::Node(node) if is_member_element(Name::split(node.name()).1));
        let has_members = matches!(root.annotations().get(annotation::ORDER), Some(Value::List(order)) if order.iter().any(is_member));
        self.collection = (self.member.is_some() || has_members).then_some(root.index());
    }

    fn part(&mut self, entry: Entry<'a>, around: Around<'a>, nests: Nests) {
        match entry.value() {
            Value::Reference(id) if entry.is_inline() => {
                if let Some(instance) = self.store.get(id) {
                    self.instance(instance, around, nests);
                }
            }
            Value::Node(node) => self.node(node, around, nests),
            Value::List(members) => members.entries().for_each(|member| self.part(member, around, nests)),
            Value::Typed(typed) => self.part(typed.entry(), around, nests),
            _ => {}
        }
    }

    fn node(&mut self, node: Node<'a>, mut around: Around<'a>, nests: Nests) {
        for (name, value) in node.attributes().iter() {
            match value {
                Value::String(system) if name == Annotations::SYSTEM => around.system = Some(system),
                Value::String(id) if is_id(name) => _ = self.nodes.entry(id.trim()).or_insert(node),
                _ => {}
            }
        }
        if has_positions(node.name()) {
            return self.note_system(node, around.system);
        }
        let (namespace, local) = Name::split(node.name());
        if APPROXIMATED.contains(&local) && is_gml(namespace) {
            let reason = "a GIS has no such curve, so it is shown by straight lines";
            self.losses
                .add(Loss::new(Fate::Guessed, "course of a curve", reason).such_as(format!("`gml:{local}`")));
        }
        for part in node.content().entries() {
            self.part(part, around, nests);
            if let Value::Node(child) = part.value() {
                around.system = system_of_box(child).or(around.system);
            }
        }
    }

    fn note_system(&mut self, list: Node, name: Option<&str>) {
        let Some(name) =
            name.filter(|&name| self.systems.iter().all(|known| known.name.as_deref() != Some(name)))
        else {
            return;
        };
        if let Some(first) =
            Positions::of(list, None, 2).ok().and_then(|positions| positions.points.first().copied())
        {
            self.systems.push(System::named(name, [first.x, first.y], &mut self.losses));
        }
    }

    fn instance(&mut self, instance: Instance<'a>, mut around: Around<'a>, nests: Nests) {
        let index = instance.index();
        let order = if let Some(Value::List(order)) = instance.annotations().get(annotation::ORDER) {
            Some(order)
        } else {
            None
        };
        let others = || order.into_iter().flat_map(|order| order.entries());
        let of_box = others()
            .find_map(|other| if let Value::Node(node) = other.value() { system_of_box(node) } else { None });
        around.system = instance.annotations().text(Annotations::SYSTEM).or(of_box).or(around.system);
        let standing = &mut self.standings[index];
        (standing.holder, standing.system) = (around.holder, around.system);
        if !standing.is_nested {
            around.holder = if self.collection == Some(index) { None } else { Some(index as u32) };
        }
        others().for_each(|other| self.part(other, around, nests));
        for (position, (member, whole)) in self.values(instance).enumerate() {
            let Some(whole) = whole else { continue };
            let is_membership = self.collection == Some(index) && self.member == Some(position);
            match entries(whole, member) {
                Some(values) if !is_membership => {
                    values.for_each(|entry| self.value(member, entry, around, nests))
                }
                _ => self.part(whole, around, nests),
            }
        }
    }

    fn value(&mut self, member: &Member, entry: Entry<'a>, around: Around<'a>, nests: Nests) {
        let linking = match entry.value() {
            Value::Reference(id) if entry.is_inline() => {
                if let Some(standing) = self.store.get(id).map(|held| &mut self.standings[held.index()]) {
                    standing.is_nested = standing
                        .class
                        .is_some_and(|class| self.plan.data().accepts(member, class) && nests(member, class));
                }
                Some(Linking::Inline)
            }
            Value::Reference(_) => Some(Linking::Fragment),
            Value::Link(address) if matches!(member.kind, ValueKind::Object(_)) => {
                self.by_id.contains_key(address).then_some(Linking::Bare)
            }
            _ => None,
        };
        if linking.is_some() || entry.is_annotated() || matches!(entry.value(), Value::Link(_)) {
            let habit = self.habits.of_mut(member);
            habit.linking = habit.linking.or(linking);
            habit.unit = habit.unit.take().or_else(|| entry.unit().map(String::from));
            habit.code_space = habit.code_space.take().or_else(|| entry.code_space().map(String::from));
            if let (Value::Link(address), ValueKind::LinkedCode(_), None) =
                (entry.value(), member.kind, &habit.base)
            {
                habit.base =
                    Some(address[..address.rfind(['/', '#', ':']).map_or(0, |last| last + 1)].into());
            }
        }
        self.part(entry, around, nests);
    }

    /// A record keeps its own id unless another has had that. Any other gets one that the document does not have.
    fn name_records(&mut self) {
        let mut number = 0;
        for instance in self.store.instances() {
            let standing = &mut self.standings[instance.index()];
            if standing.is_nested || standing.class.is_none() {
                continue;
            }
            if self.store.frame().is_none() {
                standing.id = Some(format!("{ID_PREFIX}{}", instance.id().0).into());
                continue;
            }
            let own = instance.own_id().filter(|id| self.by_id.get(id) == Some(&instance.index()));
            standing.id = Some(match own {
                Some(own) => own.into(),
                None => loop {
                    number += 1;
                    let made_up = format!("_{number}");
                    if !self.by_id.contains_key(&*made_up) && !self.nodes.contains_key(&*made_up) {
                        break made_up.into();
                    }
                },
            });
        }
    }
}

/// Whether an element holds the features of a collection, by its name.
pub(super) fn is_member_element(local: &str) -> bool {
    ["member", "Member", "Members"].iter().any(|end| local.ends_with(end))
}
