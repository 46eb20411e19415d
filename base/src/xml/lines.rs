//! Counts the lines of a text while a parser consumes it.

use std::io::{self, BufRead, Read};

use crate::text::Text;

pub(super) struct Lines<R> {
    pub text: Text<R>,
    /// The line of the next byte, from 1.
    pub line: usize,
    /// How many bytes of text have been consumed.
    pub offset: usize,
    is_after_return: bool,
}

impl<R> Lines<R> {
    pub fn new(text: Text<R>) -> Self {
        Self { text, line: 1, offset: 0, is_after_return: false }
    }
}

impl<R: Read> Read for Lines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl<R: Read> BufRead for Lines<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.text.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        // The bytes are in the buffer already, so asking for them cannot fail.
        if count > 0
            && let Ok(buffer) = self.text.fill_buf()
        {
            let consumed = &buffer[..count];
            for at in memchr::memchr2_iter(b'\n', b'\r', consumed) {
                let is_after_return = if at == 0 { self.is_after_return } else { consumed[at - 1] == b'\r' };
                if consumed[at] == b'\r' || !is_after_return {
                    self.line += 1;
                }
            }
            self.is_after_return = consumed.ends_with(b"\r");
        }
        self.offset += count;
        self.text.consume(count);
    }
}
