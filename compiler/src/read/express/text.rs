//! The text that a model keeps from its source: code, and remarks as documentation.

use std::ops::Range;

use rustc_hash::FxHashMap;
use tenon_base::diagnostic::Span;
use tenon_model::rules::BuiltIn;

use super::syntax::Normalized;

pub(super) struct Texts<'a> {
    inputs: &'a [Normalized<'a>],
    /// Remarks such as `(*"entity.attribute" …*)`, by their tag in lower case.
    tagged: FxHashMap<String, String>,
}

impl<'a> Texts<'a> {
    pub fn new(inputs: &'a [Normalized<'a>]) -> Self {
        let remarks =
            inputs.iter().flat_map(|input| input.remarks.iter().map(|range| &input.source[range.clone()]));
        let tagged = remarks.filter_map(|remark| {
            let (tag, text) = content(remark).strip_prefix('"')?.split_once('"')?;
            Some((tag.to_ascii_lowercase(), prose([text])?))
        });
        Self { inputs, tagged: tagged.collect() }
    }

    /// The source of `span`, with reserved words in upper case.
    pub fn code(&self, span: Span) -> String {
        let input = &self.inputs[span.file as usize];
        let normal = &input.text[span.range()];
        let mut code = input.source[span.range()].to_owned();
        let mut at = 0;
        for word in normal.as_bytes().split(|&byte| !(byte.is_ascii_alphanumeric() || byte == b'_')) {
            let end = at + word.len();
            if let Some(first) = word.first() {
                let is_call = normal[end..].trim_ascii_start().starts_with('(');
                if first.is_ascii_uppercase() || (is_call && BuiltIn::named(&normal[at..end]).is_some()) {
                    code[at..end].make_ascii_uppercase();
                }
            }
            at = end + 1;
        }
        if code.contains(is_unprintable) { code.replace(is_unprintable, " ") } else { code }
    }

    /// What the remarks say of the thing at `span`, whose full name is `path`.
    ///
    /// That is a remark tagged with its name, or else the remarks on the lines directly above it.
    pub fn documentation(&self, span: Span, path: &[&str]) -> Option<String> {
        if !self.tagged.is_empty()
            && let Some(text) = (0..path.len())
                .find_map(|skipped| self.tagged.get(&path[skipped..].join(".").to_ascii_lowercase()))
        {
            return Some(text.clone());
        }
        let input = &self.inputs[span.file as usize];
        let mut next = span.range().start;
        let before = &input.remarks[..input.remarks.partition_point(|remark| remark.start < next)];
        let mut above = Vec::new();
        for remark in before.iter().rev() {
            let line = &input.source[..remark.start];
            let starts_its_line =
                line.trim_end_matches([' ', '\t']).bytes().last().is_none_or(|byte| byte == b'\n');
            if !(starts_its_line && is_gap(input, remark.end..next, 1)) {
                break;
            }
            above.push(content(&input.source[remark.clone()]));
            next = remark.start;
        }
        prose(above.into_iter().rev().filter(|text| !text.starts_with('"')))
    }

    /// The same for an attribute or a value, which may also have a remark at the end of its line.
    pub fn member_documentation(&self, span: Span, path: &[&str]) -> Option<String> {
        self.documentation(span, path).or_else(|| {
            let input = &self.inputs[span.file as usize];
            let end = span.range().end;
            let remark = input.remarks.get(input.remarks.partition_point(|remark| remark.start < end))?;
            let text = content(&input.source[remark.clone()]);
            if is_gap(input, end..remark.start, 0) && !text.starts_with('"') { prose([text]) } else { None }
        })
    }
}

fn is_gap(input: &Normalized, range: Range<usize>, most_line_ends: usize) -> bool {
    let gap = &input.text[range];
    gap.bytes().all(|byte| b" \n,".contains(&byte)) && gap.matches('\n').count() <= most_line_ends
}

fn content(remark: &str) -> &str {
    remark.strip_prefix("--").unwrap_or_else(|| &remark[2..remark.len() - 2])
}

fn prose<'t>(remarks: impl IntoIterator<Item = &'t str>) -> Option<String> {
    let lines: Vec<_> = remarks.into_iter().flat_map(|text| text.split('\n')).map(str::trim).collect();
    let text = lines.join("\n").replace(is_unprintable, " ");
    let text = text.trim();
    (!text.is_empty()).then(|| text.to_owned())
}

/// XML cannot hold these.
fn is_unprintable(c: char) -> bool {
    matches!(c, '\0'..='\x08' | '\x0B'..='\x1F' | '\u{FFFE}' | '\u{FFFF}')
}
