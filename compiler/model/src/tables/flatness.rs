//! Which data types are columns of their owners.

use crate::{
    ClassifierId, Kind,
    data::{DataMapping, Member, ValueKind},
};

/// A data type with more members than this, at all its levels, has a table of its own.
const MOST_MEMBERS: usize = 120;
/// So has one that stands deeper than this.
const DEEPEST: usize = 8;

/// Says which values stand within the rows of their owners. That depends on the model alone.
#[derive(Debug)]
pub struct Flatness {
    /// These are by classifier.
    states: Vec<State>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    Unknown,
    /// It is being measured, so meeting it again means that it holds itself.
    Open,
    /// It has this many members at all its levels.
    Flat(usize),
    Apart,
}

impl Flatness {
    /// Measures each data type.
    pub fn new(data: &DataMapping) -> Self {
        let mut states = vec![State::Apart; data.model().parts().classifiers.len()];
        for &class in data.classes().iter().filter(|&&class| !data.model().is_gml_object(class)) {
            states[class.index()] = State::Unknown;
        }
        let mut flatness = Self { states };
        for &class in data.classes() {
            flatness.measure(data, class, 0);
        }
        flatness
    }

    /// Gives the data type whose instances are columns where a member has them.
    pub fn class_within(&self, member: &Member) -> Option<ClassifierId> {
        let ValueKind::Object(Some(class)) = member.kind else { return None };
        (member.may_hold && matches!(self.states[class.index()], State::Flat(_))).then_some(class)
    }

    /// Whether the values of a member are of a union of geometries, and so are one column.
    pub fn is_geometry_choice(&self, data: &DataMapping, member: &Member) -> bool {
        let is_geometry = |member: &Member| matches!(member.kind, ValueKind::Geometry(_)) && !member.is_many;
        self.class_within(member).is_some_and(|class| {
            let members = data.members(class);
            matches!(data.model()[class].kind, Kind::Choice)
                && !members.is_empty()
                && members.iter().all(is_geometry)
        })
    }

    fn measure(&mut self, data: &DataMapping, class: ClassifierId, depth: usize) -> usize {
        match self.states[class.index()] {
            State::Flat(size) => return size,
            State::Unknown if depth < DEEPEST => self.states[class.index()] = State::Open,
            State::Unknown | State::Open | State::Apart => {
                self.states[class.index()] = State::Apart;
                return 0;
            }
        }
        let mut size = 0;
        for member in data.members(class) {
            size += 1;
            if let ValueKind::Object(Some(inner)) = member.kind
                && member.may_hold
            {
                size += self.measure(data, inner, depth + 1);
            }
        }
        let is_flat = size <= MOST_MEMBERS && self.states[class.index()] == State::Open;
        self.states[class.index()] = if is_flat { State::Flat(size) } else { State::Apart };
        if is_flat { size } else { 0 }
    }
}
