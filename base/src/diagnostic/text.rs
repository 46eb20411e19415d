//! Diagnostics as text with a source excerpt.

use std::{fmt, ops::Range};

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Place, Severity};

impl Diagnostic {
    /// The text form with ANSI colours. `Display` gives the same without them.
    pub fn to_coloured_string(&self) -> String {
        self.render(&Renderer::styled())
    }

    /// The place, the message and the help in one line.
    pub fn to_line(&self) -> String {
        let mut parts = Vec::new();
        if let Some(file) = &self.file {
            parts.push(file.clone());
        }
        if let Some(place) = &self.place {
            parts.push(place.line.to_string());
            if let Some(column) = place.column {
                parts.push(column.to_string());
            }
        }
        parts.push(format!(" {}", self.message));
        let help = self.help.as_ref().map(|help| format!("; {help}")).unwrap_or_default();
        (parts.join(":") + &help).trim_start().replace('\n', " ")
    }

    fn render(&self, renderer: &Renderer) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group = Group::with_title(level.primary_title(&self.message).id(self.code.name));
        match (&self.file, &self.place) {
            (file, Some(place @ Place { column: Some(_), .. })) => {
                let (snippet, marked) = excerpt(file.as_ref(), place);
                group = group.element(snippet.annotation(AnnotationKind::Primary.span(marked)));
            }
            (Some(file), Some(place)) => group = group.element(Origin::path(file).line(place.line)),
            (Some(file), None) if !self.message.contains(file) => group = group.element(Origin::path(file)),
            _ => {}
        }
        for related in &self.related {
            let (snippet, marked) = excerpt(Some(&related.file), &related.place);
            group = group
                .element(snippet.annotation(AnnotationKind::Context.span(marked).label(&related.message)));
        }
        group = group.elements(self.notes.iter().map(|note| Level::NOTE.message(note)));
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help));
        }
        renderer.render(&[group])
    }
}

/// The line of a place, and the bytes of it to mark.
fn excerpt<'a>(file: Option<&'a String>, place: &Place) -> (Snippet<'a, Annotation<'a>>, Range<usize>) {
    // The renderer counts the column itself, so blanks stand in for what was cut off.
    let cut =
        place.column.unwrap_or(1).saturating_sub(1 + place.excerpt[..place.marked.start].chars().count());
    let snippet = Snippet::source(" ".repeat(cut) + &place.excerpt).path(file).line_start(place.line);
    (snippet, cut + place.marked.start..cut + place.marked.end)
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}

/// A number with its noun, such as "1 file" or "2 entities".
pub fn count(number: usize, noun: &str) -> String {
    if number == 1 {
        return format!("1 {noun}");
    }
    if let Some(end) = [" of ", " along "].into_iter().find_map(|word| noun.find(word)) {
        return count(number, &noun[..end]) + &noun[end..];
    }
    match noun.strip_suffix('y') {
        None if noun.ends_with("axis") => format!("{number} {}", noun.replace("axis", "axes")),
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{number} {stem}ies"),
        None if noun.ends_with("ss") => format!("{number} {noun}es"),
        _ => format!("{number} {noun}s"),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn nouns_take_their_plural() {
        let counted =
            ["file", "entity", "storey", "class", "axis", "unit of length"].map(|noun| super::count(2, noun));
        assert_eq!(
            counted,
            ["2 files", "2 entities", "2 storeys", "2 classes", "2 axes", "2 units of length"]
        );
    }
}
