//! Writes conforming ISO 10303-21.

use std::{
    fmt::{self, Write as _},
    fs,
    io::{self, BufWriter, Seek, Write},
    ops::Range,
    path::Path,
};

use rayon::prelude::*;
use tenon_base::xml::Name;
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::{
    Error, Finding, FindingKind, Instance, Store, Value, layout::Keywords, value::is_entity_or_type_name,
};

const TOO_WIDE: &str = "ISO 10303-21 has no place for links, geometry and the other values of GML";

impl Store {
    /// Writes the file. A name that ends in `zip`, such as `.ifczip`, gives a zipped one.
    ///
    /// The file takes the place of any other only once it is complete.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        const OF_OTHER_FORMATS: [&str; 8] =
            ["citygml", "geojson", "gml", "gpkg", "json", "jsonfg", "ttl", "xml"];
        let path = path.as_ref();
        if OF_OTHER_FORMATS
            .iter()
            .any(|other| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(other)))
        {
            let message = format!(
                "{} is no name for ISO 10303-21; tenon-formats writes the other formats",
                path.display()
            );
            return Err(Finding::new(FindingKind::Io, message).into());
        }
        let failed =
            |error| Finding::new(FindingKind::Io, format!("cannot write {}: {error}", path.display())).into();
        let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let save = || {
            let mut file = tempfile::Builder::new()
                .prefix(".tenon-")
                .make_in(folder, |path| fs::File::create_new(path))?;
            self.write_named(path, BufWriter::new(file.as_file_mut()))?;
            file.persist(path).map(drop).map_err(io::Error::from)
        };
        save().map_err(failed)
    }

    /// Writes what [`Store::save`] would put into a file with this name.
    pub fn write_named(&self, name: &Path, mut out: impl Write + Seek) -> io::Result<()> {
        let extension = name.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let Some(inner) = extension.strip_suffix("zip") else { return self.write(out) };
        let stem = name.file_stem().unwrap_or_default().to_string_lossy();
        let entry = if inner.is_empty() { stem.into_owned() } else { format!("{stem}.{inner}") };
        // Older readers do not know the extension for large files, so it is used only near its need.
        let bytes: usize =
            self.segments.iter().map(|segment| 30 * segment.cells.len() + 12 * segment.text.len()).sum();
        let is_large = (bytes + 100 * self.records.len()) as u64 > u64::from(u32::MAX);
        let mut archive = ZipWriter::new(&mut out);
        archive.start_file(entry, SimpleFileOptions::default().large_file(is_large))?;
        self.write(&mut archive)?;
        archive.finish()?.flush()
    }

    /// Writes the text of the file, in ASCII with an instance per line.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        if self.frame.is_some() {
            return Err(io::Error::other(TOO_WIDE));
        }
        let mut text = Printer::escaping();
        text.out += "ISO-10303-21;\nHEADER;\n";
        for entity in &self.header.entities {
            if entity.values.fault().is_some() || !is_entity_or_type_name(&entity.name) {
                return Err(io::Error::other(format!(
                    "a file cannot hold the header entity {}",
                    entity.name
                )));
            }
            text.out += &entity.name;
            text.list(entity.values.as_list().iter());
            text.out += ";\n";
        }
        text.out += "ENDSEC;\n";
        let ends = self.sections.iter().skip(1).map(|(start, _)| *start).chain([self.records.len()]);
        for ((start, parameters), end) in self.sections.iter().zip(ends) {
            text.out += "DATA";
            if !parameters.as_list().is_empty() {
                text.list(parameters.as_list().iter());
            }
            text.out += ";\n";
            out.write_all(text.out.as_bytes())?;
            self.write_instances(*start..end, &mut out)?;
            text.out = "ENDSEC;\n".into();
        }
        text.out += "END-ISO-10303-21;\n";
        out.write_all(text.out.as_bytes())?;
        out.flush()
    }

    fn write_instances(&self, range: Range<usize>, out: &mut impl Write) -> io::Result<()> {
        const CHUNK: usize = 8192;
        const CHUNKS_AT_ONCE: usize = 16;
        let format = |&start: &usize| {
            let mut text = Printer::escaping();
            for instance in (start..range.end.min(start + CHUNK)).filter_map(|index| self.at(index)) {
                text.instance(instance);
                text.out.push('\n');
            }
            text
        };
        for starts in range.clone().step_by(CHUNK).collect::<Vec<_>>().chunks(CHUNKS_AT_ONCE) {
            let chunks: Vec<_> = if let [only] = starts {
                vec![format(only)]
            } else {
                starts.par_iter().map(format).collect()
            };
            for chunk in chunks {
                if chunk.is_too_wide {
                    return Err(io::Error::other(TOO_WIDE));
                }
                out.write_all(chunk.out.as_bytes())?;
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Printer {
    out: String,
    /// False for showing to people.
    is_escaping: bool,
    /// Whether it has shown a value that a file cannot hold.
    is_too_wide: bool,
}

impl Printer {
    fn escaping() -> Self {
        Self { is_escaping: true, ..Self::default() }
    }

    fn instance(&mut self, instance: Instance) {
        self.value(Value::Reference(instance.id()));
        self.out.push('=');
        let mut values = instance.values().iter();
        match &instance.layout().keywords {
            Keywords::Simple(name) => {
                self.out += name;
                self.list(values);
            }
            Keywords::Complex(parts) => {
                self.out.push('(');
                for (name, length) in parts {
                    self.out += name;
                    self.list(values.by_ref().take(*length));
                }
                self.out.push(')');
            }
        }
        self.out.push(';');
    }

    fn list<'a>(&mut self, values: impl Iterator<Item = Value<'a>>) {
        self.out.push('(');
        for (position, value) in values.enumerate() {
            if position > 0 {
                self.out.push(',');
            }
            self.value(value);
        }
        self.out.push(')');
    }

    fn value(&mut self, value: Value) {
        match value {
            Value::Null => self.out.push('$'),
            Value::Derived => self.out.push('*'),
            Value::Integer(integer) => self.out += itoa::Buffer::new().format(integer),
            Value::Real(real) => self.real(real),
            Value::String(text) if self.is_escaping => self.string(text),
            Value::String(text) => self.out.extend(["'", text, "'"]),
            Value::Binary(digits) => self.out.extend(["\"", digits, "\""]),
            Value::Enumeration(name) => self.out.extend([".", name, "."]),
            Value::Reference(id) => self.out.extend(["#", itoa::Buffer::new().format(id.0)]),
            Value::List(members) => self.list(members.iter()),
            Value::Typed(typed) => {
                self.out += typed.name();
                self.list(std::iter::once(typed.value()));
            }
            Value::Link(address) => self.too_wide(address),
            Value::Node(node) => self.too_wide(Name::split(node.name()).1),
        }
    }

    fn too_wide(&mut self, shown: &str) {
        self.is_too_wide = true;
        self.out.extend(["<", shown, ">"]);
    }

    /// The fewest digits that read back as the same real, and always a dot.
    fn real(&mut self, real: f64) {
        let mut buffer = zmij::Buffer::new();
        let shortest = buffer.format(real);
        let (digits, exponent) = shortest.split_once('e').unwrap_or((shortest, ""));
        let digits = digits.strip_suffix(".0").unwrap_or(digits);
        self.out += digits;
        if !digits.contains('.') {
            self.out.push('.');
        }
        if !exponent.is_empty() {
            self.out.extend(["E", exponent.trim_start_matches('+')]);
        }
    }

    fn string(&mut self, text: &str) {
        self.out.push('\'');
        let mut current = Spelling::Plain;
        for character in text.chars() {
            let wanted = Spelling::of(character);
            if wanted != current {
                self.out += current.end();
                self.out += wanted.start();
                current = wanted;
            }
            // Writing to a string cannot fail.
            match current {
                Spelling::Plain if matches!(character, '\'' | '\\') => self.out.extend([character; 2]),
                Spelling::Plain => self.out.push(character),
                Spelling::TwoBytes => _ = write!(self.out, "{:04X}", character as u32),
                Spelling::FourBytes => _ = write!(self.out, "{:08X}", character as u32),
            }
        }
        self.out += current.end();
        self.out.push('\'');
    }
}

/// How a run of characters is written in a string.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    Plain,
    TwoBytes,
    FourBytes,
}

impl Spelling {
    fn of(character: char) -> Self {
        match character {
            ' '..='~' => Self::Plain,
            ..='\u{FFFF}' => Self::TwoBytes,
            _ => Self::FourBytes,
        }
    }

    fn start(self) -> &'static str {
        match self {
            Self::Plain => "",
            Self::TwoBytes => "\\X2\\",
            Self::FourBytes => "\\X4\\",
        }
    }

    fn end(self) -> &'static str {
        if self == Self::Plain { "" } else { "\\X0\\" }
    }
}

/// `{:#}` gives the text of a file, with all escapes.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Printer { is_escaping: f.alternate(), ..Printer::default() };
        text.value(*self);
        f.write_str(&text.out)
    }
}

/// `{:#}` gives the text of a file, with all escapes.
impl fmt::Display for Instance<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Printer { is_escaping: f.alternate(), ..Printer::default() };
        text.instance(*self);
        f.write_str(&text.out)
    }
}
