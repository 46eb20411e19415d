//! How values are kept: eight bytes each, with text and lists in a segment beside them.

use std::ops::Range;

/// A finite real as its bits, or else a tag and 48 bits in the space of the NaNs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell(u64);

/// Declares `Tag`, and the table that gives a tag back from its number.
macro_rules! tags {
    ($($(#[$doc:meta])* $tag:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Tag {
            $($(#[$doc])* $tag,)*
        }

        /// It has an entry for any four bits, so that a look-up needs no bounds check.
        const TAGS: [Tag; 16] = {
            let mut table = [Tag::Null; 16];
            $(table[Tag::$tag as usize] = Tag::$tag;)*
            table
        };
    };
}

tags! {
    Null,
    Derived,
    Integer,
    /// An integer that needs more than 48 bits, kept as text.
    WideInteger,
    Reference,
    String,
    Binary,
    Enumeration,
    List,
    /// Spans two cells: the name of the type, and the value.
    Typed,
    /// Spans a value, and then the name and the value of each of its annotations.
    Annotated,
    /// A reference to an instance that stands in this place of its document.
    Inline,
    Link,
    /// Spans the name of a node, the list of its attributes, and then its content.
    Node,
    Real,
}

const NOT_FINITE: u64 = 0x7FF << 52;
const PAYLOAD_BITS: u32 = 48;
const PAYLOAD: u64 = (1 << PAYLOAD_BITS) - 1;
/// The payload of a span has its length in this many low bits, and its start above them.
const LENGTH_BITS: u32 = 16;
/// As the length of a span, says that its start is an index into `Segment::long_spans`.
const LONG: usize = (1 << LENGTH_BITS) - 1;

impl Cell {
    pub const NULL: Self = Self::new(Tag::Null, 0);
    pub const DERIVED: Self = Self::new(Tag::Derived, 0);

    pub const fn new(tag: Tag, payload: u64) -> Self {
        Self(NOT_FINITE | (tag as u64) << PAYLOAD_BITS | payload & PAYLOAD)
    }

    /// The real must be finite.
    pub fn from_real(real: f64) -> Self {
        Self(real.to_bits())
    }

    #[inline]
    pub fn tag(self) -> Tag {
        if self.0 & NOT_FINITE == NOT_FINITE {
            TAGS[(self.0 >> PAYLOAD_BITS) as usize % TAGS.len()]
        } else {
            Tag::Real
        }
    }

    /// Whether it is a reference, or may hold one.
    #[inline]
    pub fn may_refer(self) -> bool {
        matches!(
            self.tag(),
            Tag::Reference | Tag::List | Tag::Typed | Tag::Annotated | Tag::Inline | Tag::Node
        )
    }

    pub fn payload(self) -> u64 {
        self.0 & PAYLOAD
    }

    pub fn integer(self) -> i64 {
        (self.0 as i64) << (64 - PAYLOAD_BITS) >> (64 - PAYLOAD_BITS)
    }

    pub fn real(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// The cells and text of some instances. Offsets in it have 32 bits.
#[derive(Clone, Debug, Default)]
pub(crate) struct Segment {
    pub cells: Vec<Cell>,
    pub text: String,
    long_spans: Vec<Range<usize>>,
}

impl Segment {
    pub const EMPTY: &Self = &Self { cells: Vec::new(), text: String::new(), long_spans: Vec::new() };

    /// Whether more instances should go into another. A vector that grows is held twice for a moment, so they are kept small.
    pub fn is_full(&self) -> bool {
        self.cells.len() >= 1 << 18 || self.text.len() >= 1 << 21
    }

    fn spanning(&mut self, tag: Tag, span: Range<usize>) -> Cell {
        let (start, length) = if span.len() < LONG && u32::try_from(span.start).is_ok() {
            (span.start, span.len())
        } else {
            self.long_spans.push(span);
            (self.long_spans.len() - 1, LONG)
        };
        Cell::new(tag, (start as u64) << LENGTH_BITS | length as u64)
    }

    #[inline]
    pub fn span(&self, cell: Cell) -> Range<usize> {
        let start = (cell.payload() >> LENGTH_BITS) as usize;
        let length = cell.payload() as usize & LONG;
        if length == LONG { self.long_spans[start].clone() } else { start..start + length }
    }

    pub fn add_text(&mut self, tag: Tag, text: &str) -> Cell {
        let start = self.text.len();
        self.text.push_str(text);
        self.spanning(tag, start..self.text.len())
    }

    /// For the text that has been pushed since `start`.
    pub fn text_since(&mut self, tag: Tag, start: usize) -> Cell {
        self.spanning(tag, start..self.text.len())
    }

    pub fn add_cells(&mut self, tag: Tag, cells: &[Cell]) -> Cell {
        let start = self.cells.len();
        self.cells.extend_from_slice(cells);
        self.spanning(tag, start..self.cells.len())
    }

    pub fn add_integer(&mut self, integer: i64) -> Cell {
        let narrow = Cell::new(Tag::Integer, integer as u64);
        if narrow.integer() == integer {
            narrow
        } else {
            self.add_text(Tag::WideInteger, itoa::Buffer::new().format(integer))
        }
    }

    pub fn wide_integer(&self, cell: Cell) -> i64 {
        // `add_integer` wrote the text, so it parses.
        self.text_of(cell).parse().unwrap_or_default()
    }

    #[inline]
    pub fn text_of(&self, cell: Cell) -> &str {
        &self.text[self.span(cell)]
    }

    #[inline]
    pub fn cells_of(&self, cell: Cell) -> &[Cell] {
        &self.cells[self.span(cell)]
    }
}
