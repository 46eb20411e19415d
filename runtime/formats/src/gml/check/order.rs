//! Whether the children of an element are those that its type wants, in order and number.

use tenon_base::xml::Name;

use crate::gml::xsd::{DeclarationId, Grammar, Particle, Term, Type};

/// A child that has a place in the type of its parent.
#[derive(Clone)]
pub(super) struct Child {
    pub name: Name,
    pub line: usize,
    /// The first of the type's slots that it fills.
    pub rank: usize,
}

pub(super) enum Disorder {
    /// The child belongs before an element of that name.
    Misordered(Child, Name),
    Surplus(Child),
    /// One of these is needed, and stands this often where it takes at least that many.
    Missing {
        alternatives: Vec<DeclarationId>,
        count: u64,
        least: u64,
    },
}

pub(super) fn disorders(grammar: &Grammar, content: &Type, children: &[Child]) -> Vec<Disorder> {
    let attempt = Matcher::run(grammar, content, children);
    if attempt.position == children.len() && attempt.missing.is_empty() {
        return Vec::new();
    }
    // One child out of place would make all after it look missing, so each kind of fault is mended in turn.
    let mut disorders = Vec::new();
    let has_order = !content.particles.iter().any(|particle| is_unordered(&particle.term));
    for pair in children.windows(2).filter(|pair| has_order && pair[1].rank < pair[0].rank) {
        disorders.push(Disorder::Misordered(pair[1].clone(), pair[0].name.clone()));
    }
    let mut children = children.to_vec();
    children.sort_by_key(|child| child.rank);
    loop {
        let Matcher { position, missing, .. } = Matcher::run(grammar, content, &children);
        let Some(&Child { rank, .. }) = children.get(position) else {
            disorders.extend(missing);
            return disorders;
        };
        let count = children[position..].iter().take_while(|child| child.rank == rank).count();
        disorders.extend(children.drain(position..position + count).map(Disorder::Surplus));
    }
}

/// XML Schema lets each child fit one particle only, so nothing has to be tried twice.
struct Matcher<'m> {
    grammar: &'m Grammar,
    content: &'m Type,
    children: &'m [Child],
    position: usize,
    missing: Vec<Disorder>,
}

impl<'m> Matcher<'m> {
    fn run(grammar: &'m Grammar, content: &'m Type, children: &'m [Child]) -> Self {
        let mut matcher = Self { grammar, content, children, position: 0, missing: Vec::new() };
        for particle in &content.particles {
            matcher.take(particle);
        }
        matcher
    }

    fn take(&mut self, particle: &Particle) {
        let mut count = 0;
        while particle.times.upper.is_none_or(|most| count < most) && self.is_next(&particle.term) {
            self.take_once(&particle.term);
            count += 1;
        }
        if count >= particle.times.lower || may_be_empty(&particle.term) {
            return;
        }
        if let Term::Sequence(_) | Term::All(_) = particle.term {
            self.take_once(&particle.term);
        } else {
            let mut alternatives = Vec::new();
            first_elements(&particle.term, &mut alternatives);
            self.missing.push(Disorder::Missing { alternatives, count, least: particle.times.lower });
        }
    }

    fn take_once(&mut self, term: &Term) {
        match term {
            Term::Element(_) => self.position += 1,
            Term::Sequence(parts) => {
                for part in parts {
                    self.take(part);
                }
            }
            Term::Choice(parts) => {
                if let Some(chosen) = parts.iter().find(|part| self.is_next(&part.term)) {
                    self.take(chosen);
                }
            }
            Term::All(parts) => {
                let mut left: Vec<_> = parts.iter().collect();
                while let Some(position) = left.iter().position(|part| self.is_next(&part.term)) {
                    self.take(left.remove(position));
                }
                for part in left {
                    self.take(part);
                }
            }
        }
    }

    /// Whether the next child can start `term`.
    fn is_next(&self, term: &Term) -> bool {
        match term {
            Term::Element(slot) => self.children.get(self.position).is_some_and(|child| {
                self.content.slots[child.rank] == *slot || self.grammar.fills(&child.name, *slot)
            }),
            Term::Choice(parts) | Term::All(parts) => parts.iter().any(|part| self.is_next(&part.term)),
            Term::Sequence(parts) => {
                let end =
                    parts.iter().position(|part| !is_optional(part)).map_or(parts.len(), |index| index + 1);
                parts[..end].iter().any(|part| self.is_next(&part.term))
            }
        }
    }
}

/// An `all` is the whole content of its type, or of the group that is that.
fn is_unordered(term: &Term) -> bool {
    match term {
        Term::Sequence(parts) => matches!(&parts[..], [only] if is_unordered(&only.term)),
        _ => matches!(term, Term::All(_)),
    }
}

fn is_optional(particle: &Particle) -> bool {
    particle.times.lower == 0 || may_be_empty(&particle.term)
}

fn may_be_empty(term: &Term) -> bool {
    match term {
        Term::Element(_) => false,
        Term::Sequence(parts) | Term::All(parts) => parts.iter().all(is_optional),
        Term::Choice(parts) => parts.is_empty() || parts.iter().any(is_optional),
    }
}

fn first_elements(term: &Term, elements: &mut Vec<DeclarationId>) {
    match term {
        Term::Element(slot) => elements.push(*slot),
        Term::Choice(parts) => {
            for part in parts {
                first_elements(&part.term, elements);
            }
        }
        Term::Sequence(parts) | Term::All(parts) => {
            if let Some(needed) = parts.iter().find(|part| !is_optional(part)) {
                first_elements(&needed.term, elements);
            }
        }
    }
}
