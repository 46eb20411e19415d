//! Diagnostics as Tenon's JSON report.

use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};

use serde::{
    Serialize, Serializer,
    ser::{Error, SerializeSeq},
};
use serde_json::{Map, Value, json};
use tempfile::SpooledTempFile;

use super::{Diagnostic, Related, Severity};

/// A report that takes its findings in any order, each with a key to sort it by. Many wait in a temporary file.
pub struct JsonReport<K> {
    texts: BufWriter<SpooledTempFile>,
    length: u64,
    entries: Vec<Entry<K>>,
}

struct Entry<K> {
    key: K,
    severity: Severity,
    start: u64,
    length: u32,
}

impl<K> Default for JsonReport<K> {
    fn default() -> Self {
        const BYTES_IN_MEMORY: usize = 8 << 20;
        Self { texts: BufWriter::new(SpooledTempFile::new(BYTES_IN_MEMORY)), length: 0, entries: Vec::new() }
    }
}

impl<K: Ord> JsonReport<K> {
    /// Adds a finding. Those with equal keys keep their order.
    pub fn add(&mut self, key: K, diagnostic: &Diagnostic) -> io::Result<()> {
        let text = finding(diagnostic).to_string();
        self.texts.write_all(text.as_bytes())?;
        self.entries.push(Entry {
            key,
            severity: diagnostic.severity,
            start: self.length,
            length: text.len() as u32,
        });
        self.length += text.len() as u64;
        Ok(())
    }

    /// Takes back each finding whose key is not wanted.
    pub fn retain(&mut self, is_wanted: impl Fn(&K) -> bool) {
        self.entries.retain(|entry| is_wanted(&entry.key));
    }

    /// Writes the report. `summary` stands in it after the counts by severity.
    pub fn write(mut self, summary: Map<String, Value>, out: &mut dyn Write) -> io::Result<()> {
        self.entries.sort_by(|one, other| one.key.cmp(&other.key));
        let mut totals = Map::new();
        for (name, severity) in
            [("errors", Severity::Error), ("warnings", Severity::Warning), ("notes", Severity::Note)]
        {
            totals.insert(
                name.into(),
                self.entries.iter().filter(|entry| entry.severity == severity).count().into(),
            );
        }
        totals.extend(summary);
        let findings = Findings { texts: self.texts.into_inner()?.into(), entries: &self.entries };
        serde_json::to_writer_pretty(&mut *out, &Layout { findings, summary: totals })?;
        out.write_all(b"\n")
    }
}

#[derive(Serialize)]
#[serde(bound = "")]
struct Layout<'a, K> {
    findings: Findings<'a, K>,
    summary: Map<String, Value>,
}

struct Findings<'a, K> {
    texts: std::cell::RefCell<SpooledTempFile>,
    entries: &'a [Entry<K>],
}

impl<K> Findings<'_, K> {
    fn read(&self, entry: &Entry<K>) -> io::Result<Value> {
        let mut texts = self.texts.borrow_mut();
        let mut text = vec![0; entry.length as usize];
        texts.seek(SeekFrom::Start(entry.start))?;
        texts.read_exact(&mut text)?;
        Ok(serde_json::from_slice(&text)?)
    }
}

impl<K> Serialize for Findings<'_, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.entries.len()))?;
        for entry in self.entries {
            list.serialize_element(&self.read(entry).map_err(S::Error::custom)?)?;
        }
        list.end()
    }
}

fn finding(diagnostic: &Diagnostic) -> Value {
    let mut object = json!({
        "code": diagnostic.code.name,
        "severity": diagnostic.severity,
        "category": diagnostic.code.category,
        "message": diagnostic.message,
        "file": diagnostic.file,
        "line": diagnostic.place.as_ref().map(|place| place.line),
        "column": diagnostic.place.as_ref().and_then(|place| place.column),
        "help": diagnostic.help,
    });
    if !diagnostic.notes.is_empty() {
        object["notes"] = diagnostic.notes.clone().into();
    }
    if !diagnostic.related.is_empty() {
        object["related"] = diagnostic.related.iter().map(related).collect();
    }
    if let Some(loss) = &diagnostic.loss {
        object["loss"] = json!(loss.fate);
    }
    for (key, value) in &diagnostic.details {
        object[key] = value.clone();
    }
    object
}

fn related(Related { message, file, place }: &Related) -> Value {
    json!({ "message": message, "file": file, "line": place.line, "column": place.column })
}
