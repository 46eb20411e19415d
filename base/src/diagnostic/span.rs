//! Where something was read, before that is turned into a line and a column.

use std::ops::Range;

/// A range of bytes in one of the sources of a run. In a project file, the number of a named place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    /// The position of its source among those of the run.
    pub file: u32,
    /// The offset of its first byte.
    pub start: u32,
    /// The offset after its last byte.
    pub end: u32,
}

impl Span {
    /// Sources are smaller than `limits::MODEL_FILE_BYTES`, so their offsets fit.
    pub fn new(file: usize, range: Range<usize>) -> Self {
        Self { file: file as u32, start: range.start as u32, end: range.end as u32 }
    }

    /// The offsets of its bytes.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
