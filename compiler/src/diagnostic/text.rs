//! Diagnostics as text with a source excerpt.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Severity};

impl Diagnostic {
    /// The text form with ANSI colours. `Display` gives the same without them.
    pub fn to_coloured_string(&self) -> String {
        self.render(&Renderer::styled())
    }

    fn render(&self, renderer: &Renderer) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group = Group::with_title(level.primary_title(&self.message).id(self.code.name));
        match (&self.file, &self.place) {
            (file, Some(place)) => {
                // The renderer counts the column itself, so blanks stand in for what was cut off.
                let cut = place.column - 1 - place.excerpt[..place.marked.start].chars().count();
                let marked = cut + place.marked.start..cut + place.marked.end;
                let snippet = Snippet::source(" ".repeat(cut) + &place.excerpt)
                    .path(file.as_ref())
                    .line_start(place.line)
                    .annotation(AnnotationKind::Primary.span(marked));
                group = group.element(snippet);
            }
            (Some(file), None) if !self.message.contains(file) => group = group.element(Origin::path(file)),
            _ => {}
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help));
        }
        renderer.render(&[group])
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}
