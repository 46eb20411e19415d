//! Tells what a document is from its start.

use std::io::{self, Read};

use tenon_base::xml::Reader;

use crate::gml::{CITYGML_STEM, GmlTag};

/// What a file is, by its content and not by its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// An exchange structure of ISO 10303-21, such as IFC.
    Exchange,
    /// GML of some application schema.
    Gml,
    /// CityGML, of any version.
    CityGml,
    /// IFC in XML, which is refused.
    IfcXml,
    /// CityJSON, as one text or as a sequence.
    CityJson,
    /// The objects of some model in JSON: plain, JSON-FG or GeoJSON.
    Json,
    /// The tables of some model in a GeoPackage.
    GeoPackage,
}

impl Kind {
    /// Whether it is a city model, in either encoding.
    pub fn is_city(self) -> bool {
        matches!(self, Self::CityGml | Self::CityJson)
    }

    /// Whether it holds objects as rows or as JSON, and stands for a document that it is no text of.
    pub fn has_records(self) -> bool {
        matches!(self, Self::Json | Self::GeoPackage)
    }
}

/// What the start of a document shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    /// It shows its format.
    Model(Kind),
    /// It is a format that any GIS writes, so beside a model it need not be one.
    Layers(Kind),
    Empty,
    /// XML that breaks off, or is not well-formed, before it shows its format.
    BrokenXml,
    OtherXml,
    OtherJson,
    Other,
}

impl Look {
    /// The reader that is tried on a file that the user names. It reports what is wrong.
    pub fn likely_kind(self) -> Kind {
        match self {
            Self::Model(kind) | Self::Layers(kind) => kind,
            Self::BrokenXml | Self::OtherXml => Kind::Gml,
            Self::OtherJson => Kind::CityJson,
            Self::Empty | Self::Other => Kind::Exchange,
        }
    }

    pub fn of(content: &mut dyn Read) -> io::Result<Self> {
        let mut start = Vec::new();
        content.take(256).read_to_end(&mut start)?;
        // Leaving out all else makes the text of UTF-16 look like that of UTF-8.
        let letters: Vec<_> = start.iter().copied().filter(u8::is_ascii_graphic).collect();
        let mut whole = io::Cursor::new(start).chain(content);
        match letters.first() {
            None => Ok(Self::Empty),
            Some(b'<') => Self::of_xml(&mut whole),
            Some(b'{') => Self::of_json(&mut whole),
            _ if letters.starts_with(b"ISO-10303-21") => Ok(Self::Model(Kind::Exchange)),
            _ if letters.starts_with(b"SQLiteformat3") => Ok(Self::Layers(Kind::GeoPackage)),
            _ => Ok(Self::Other),
        }
    }

    fn of_xml(content: &mut dyn Read) -> io::Result<Self> {
        // A web service wraps a city model in elements of its own.
        const ELEMENTS_LOOKED_AT: usize = 16;
        let mut xml = Reader::new(content)?;
        let mut look = Self::OtherXml;
        for index in 0..ELEMENTS_LOOKED_AT {
            let element = match xml.next_start() {
                Ok(Some(element)) => element,
                Ok(None) => break,
                Err(_) => return Ok(Self::BrokenXml),
            };
            let is_root_of_ifc_xml = matches!(element.local(), "ifcXML" | "iso_10303_28" | "uos");
            if index == 0 && (is_root_of_ifc_xml || element.name.namespace().contains("/ifcXML/")) {
                return Ok(Self::Model(Kind::IfcXml));
            }
            if element.name.namespace().starts_with(CITYGML_STEM) {
                return Ok(Self::Model(Kind::CityGml));
            }
            // A delivery has its schemas and its code lists beside its models.
            if index == 0
                && (element.local() == "schema" || (element.is_gml() && element.local() == "Dictionary"))
            {
                break;
            }
            if element.is_gml() || element.id().is_some() {
                look = Self::Model(Kind::Gml);
            }
        }
        Ok(look)
    }

    /// The keys of JSON come in any order, so the word that tells may be anywhere.
    fn of_json(content: &mut dyn Read) -> io::Result<Self> {
        const WORDS: [(&str, Look); 6] = [
            ("\"CityObjects\"", Look::Model(Kind::CityJson)),
            ("\"CityJSON\"", Look::Model(Kind::CityJson)),
            ("\"FeatureCollection\"", Look::Layers(Kind::Json)),
            ("\"Feature\"", Look::Layers(Kind::Json)),
            ("\"entityType\"", Look::Layers(Kind::Json)),
            ("\"objects\"", Look::Layers(Kind::Json)),
        ];
        const LONGEST_WORD: usize = 32;
        const BLOCK_BYTES: u64 = 1 << 16;
        let mut window = Vec::new();
        while content.take(BLOCK_BYTES).read_to_end(&mut window)? > 0 {
            window.retain(|&byte| byte != 0);
            let found =
                |(word, look): (&str, Self)| Some((memchr::memmem::find(&window, word.as_bytes())?, look));
            // A city model may have the other words among its attributes, before its own.
            let first = WORDS
                .into_iter()
                .filter_map(found)
                .min_by_key(|&(position, look)| (look != WORDS[0].1, position));
            if let Some((_, look)) = first {
                return Ok(look);
            }
            // A word may lie across two blocks.
            window.drain(..window.len().saturating_sub(LONGEST_WORD));
        }
        Ok(Self::OtherJson)
    }
}
