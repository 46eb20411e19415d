//! An answer as text.

use std::fmt::{self, Display, Formatter};

use crate::answer::{Answer, Content, Entry, Thing};

impl Display for Thing {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let words = [Some(&self.class), self.global_id.as_ref(), self.name.as_ref()];
        write!(f, "#{}", self.id)?;
        for word in words.into_iter().flatten() {
            write!(f, " {}", word.replace(char::is_control, " "))?;
        }
        match &self.file {
            Some(file) => write!(f, " in {file}"),
            None => Ok(()),
        }
    }
}

impl Display for Entry {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.thing, if self.inferred { " (direction inferred)" } else { "" })?;
        if let Some(location) = &self.location {
            write!(f, "\n    {}", location.text)?;
        }
        Ok(())
    }
}

fn list<T: Display>(f: &mut Formatter<'_>, heading: &str, lines: impl IntoIterator<Item = T>) -> fmt::Result {
    for (index, line) in lines.into_iter().enumerate() {
        if index == 0 {
            write!(f, "\n{heading}:")?;
        }
        write!(f, "\n  {line}")?;
    }
    Ok(())
}

impl Display for Answer {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        list(f, "Take care", &self.cautions)?;
        match &self.content {
            Content::Summary(summary) => list(
                f,
                "Systems",
                summary.systems.iter().map(|size| format!("{}, with {}", size.system, size.elements)),
            )?,
            Content::Within { systems, .. } => list(f, "Systems", systems)?,
            Content::Elements { .. } | Content::Outage { .. } | Content::Shutoff { .. } => {}
        }
        for (heading, entries) in self.lists() {
            list(f, heading, entries)?;
        }
        list(f, "Rooms without service", self.rooms())?;
        list(
            f,
            "Joined at open ports or ends",
            self.joined.iter().map(|[first, second]| format!("{first} and {second}")),
        )
    }
}
