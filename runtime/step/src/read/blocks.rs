//! Cuts a stream into blocks, and parses them in parallel.
//!
//! A cut is made where an instance seems to start. If that was within a string or a comment, the
//! block before it ends unfinished, and its rest is parsed again with the next.

use std::{
    io::{self, Read},
    ops::ControlFlow,
};

use rayon::prelude::*;

use super::statements::{self, Block, Ending};
use crate::{Finding, FindingKind, Position, limits};

const BLOCK_BYTES: usize = 1 << 19;

/// Hands `accept` the parsed blocks in order, until it has had enough.
pub(super) fn parse(
    source: &mut (dyn Read + Send),
    mut accept: impl FnMut(Block) -> ControlFlow<()>,
) -> io::Result<()> {
    let mut cutter = Cutter { source, carried: Vec::new(), is_done: false };
    let mut texts = cutter.next_blocks(1)?;
    let mut unfinished = Unfinished::default();
    let mut is_last_batch = cutter.is_done;
    while !texts.is_empty() {
        let ending = |index: usize| {
            if is_last_batch && index + 1 == texts.len() { Ending::File } else { Ending::Block }
        };
        let parse_block = |(index, text): (usize, &Vec<u8>)| {
            if ending(index) == Ending::File || has_end(text) {
                statements::parse(text, ending(index))
            } else {
                Block::default()
            }
        };
        let (blocks, next): (Vec<_>, _) = if is_last_batch && texts.len() == 1 {
            (vec![parse_block((0, &texts[0]))], Ok(Vec::new()))
        } else {
            let parse_all = || texts.par_iter().enumerate().map(parse_block).collect();
            rayon::join(parse_all, || cutter.next_blocks(8 * rayon::current_num_threads().min(4)))
        };
        for (index, (text, block)) in texts.iter().zip(blocks).enumerate() {
            if let Some(block) = unfinished.join(text, block, ending(index))
                && accept(block).is_break()
            {
                return Ok(());
            }
        }
        texts = next?;
        is_last_batch = cutter.is_done;
    }
    Ok(())
}

/// The statement that the blocks so far have left unfinished.
#[derive(Default)]
struct Unfinished {
    text: Vec<u8>,
    /// How long the text was when it was last parsed.
    parsed_length: usize,
    /// Whether a semicolon has come since then.
    may_have_ended: bool,
}

impl Unfinished {
    /// What follows the blocks so far: `block`, which is `text` parsed alone, if nothing was unfinished.
    /// Otherwise the two are parsed together, or none is given until more text has come.
    fn join(&mut self, text: &[u8], mut block: Block, ending: Ending) -> Option<Block> {
        if self.text.is_empty() {
            self.text.extend_from_slice(&text[block.consumed..]);
        } else {
            self.text.extend_from_slice(text);
            self.may_have_ended |= ending == Ending::File || has_end(text);
            let is_too_long = self.text.len() > limits::INSTANCE_BYTES;
            if !self.may_have_ended {
                return is_too_long.then(|| too_long(&self.text));
            }
            let ending = if is_too_long { Ending::File } else { ending };
            // Trying again only at twice the length keeps the work linear.
            if ending == Ending::Block && self.text.len() < 2 * self.parsed_length {
                return None;
            }
            block = statements::parse(&self.text, ending);
            self.text.drain(..block.consumed);
        }
        self.parsed_length = self.text.len();
        self.may_have_ended = false;
        Some(block)
    }
}

/// No statement ends without a semicolon.
fn has_end(text: &[u8]) -> bool {
    memchr::memchr(b';', text).is_some()
}

/// A block with nothing but the error, which ends the reading.
fn too_long(text: &[u8]) -> Block {
    let line =
        text.iter().take_while(|byte| byte.is_ascii_whitespace()).filter(|&&byte| byte == b'\n').count();
    let message = format!("a statement is longer than {} MiB", limits::INSTANCE_BYTES >> 20);
    let position = Some(Position::of_line(line));
    let mut block = Block::default();
    block.tally.push(Finding { position, ..Finding::new(FindingKind::Limit, message) });
    block
}

struct Cutter<'a> {
    source: &'a mut (dyn Read + Send),
    /// What followed the last cut.
    carried: Vec<u8>,
    is_done: bool,
}

impl Cutter<'_> {
    fn next_blocks(&mut self, count: usize) -> io::Result<Vec<Vec<u8>>> {
        let mut blocks = Vec::new();
        while blocks.len() < count && !self.is_done {
            let mut text = Vec::with_capacity(self.carried.len() + BLOCK_BYTES);
            text.append(&mut self.carried);
            self.is_done = self.source.take(BLOCK_BYTES as u64).read_to_end(&mut text)? < BLOCK_BYTES;
            if !self.is_done {
                self.carried = text.split_off(last_instance_start(&text).unwrap_or(text.len()));
            }
            blocks.push(text);
        }
        Ok(blocks)
    }
}

fn last_instance_start(text: &[u8]) -> Option<usize> {
    memchr::memrchr_iter(b'#', text).find(|&at| text[..at].trim_ascii_end().ends_with(b";"))
}
