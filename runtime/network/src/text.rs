//! An answer as text.

use std::fmt::{self, Display, Formatter};

use crate::answer::{Answer, Content, Entry, Thing};

impl Display for Thing {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let words = [Some(&self.class), self.global_id.as_ref(), self.name.as_ref()];
        write!(f, "#{}", self.id)?;
        words.into_iter().flatten().try_for_each(|own| write!(f, " {}", own.replace(char::is_control, " ")))
    }
}

impl Display for Entry {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.thing, if self.inferred { " (direction inferred)" } else { "" })?;
        self.location.iter().try_for_each(|own| write!(f, "\n    {}", own.text))
    }
}

fn list<T: Display>(f: &mut Formatter<'_>, heading: &str, items: impl IntoIterator<Item = T>) -> fmt::Result {
    for (place, item) in items.into_iter().enumerate() {
        if place == 0 {
            write!(f, "\n{heading}:")?;
        }
        write!(f, "\n  {item}")?;
    }
    Ok(())
}

impl Display for Answer {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        match &self.content {
            Content::Summary(own) => list(
                f,
                "Systems",
                own.systems.iter().map(|own| format!("{}, with {}", own.system, own.elements)),
            )?,
            Content::Within { systems, .. } => list(f, "Systems", systems)?,
            _ => {}
        }
        self.lists().into_iter().try_for_each(|(heading, entries)| list(f, heading, entries))?;
        list(f, "Rooms without service", self.rooms())?;
        list(
            f,
            "Joined at open ports",
            self.joined.iter().map(|[first, second]| format!("{first} and {second}")),
        )
    }
}
