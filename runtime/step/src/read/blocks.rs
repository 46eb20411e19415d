//! Cuts a stream into blocks, and parses them in parallel.
//!
//! A cut is made where an instance seems to start. If that was within a string or a comment, the
//! block before it ends unfinished, and its rest is parsed again with the next.

use std::{
    io::{self, Read},
    ops::ControlFlow,
};

use rayon::prelude::*;

use super::statements::{self, Block};
use crate::{Finding, FindingKind, Position, limits};

const BLOCK_BYTES: usize = 1 << 19;

/// Hands `accept` the parsed blocks in order, until it has had enough.
pub(super) fn parse(
    source: &mut (dyn Read + Send),
    mut accept: impl FnMut(Block) -> ControlFlow<()>,
) -> io::Result<()> {
    let mut cutter = Cutter { source, carried: Vec::new(), is_done: false };
    let mut texts = cutter.next_blocks(1)?;
    // What a block left unfinished, and how long it was when that was last tried.
    let (mut rest, mut tried) = (Vec::new(), 0);
    let mut may_have_ended = false;
    let mut is_last_batch = cutter.is_done;
    while !texts.is_empty() {
        let is_last = |index: usize| is_last_batch && index + 1 == texts.len();
        let parse_one = |(index, text): (usize, &Vec<u8>)| {
            if is_last(index) || has_end(text) {
                statements::parse(text, is_last(index))
            } else {
                Block::default()
            }
        };
        let (blocks, next): (Vec<_>, _) = if is_last_batch && texts.len() == 1 {
            (vec![parse_one((0, &texts[0]))], Ok(Vec::new()))
        } else {
            let parse_all = || texts.par_iter().enumerate().map(parse_one).collect();
            rayon::join(parse_all, || cutter.next_blocks(8 * rayon::current_num_threads().min(4)))
        };
        for (index, (text, mut block)) in texts.iter().zip(blocks).enumerate() {
            if rest.is_empty() {
                rest.extend_from_slice(&text[block.consumed..]);
            } else {
                rest.extend_from_slice(text);
                may_have_ended |= is_last(index) || has_end(text);
                if !may_have_ended && rest.len() > limits::INSTANCE_BYTES {
                    _ = accept(too_long(&rest));
                    return Ok(());
                }
                let is_final = is_last(index) || rest.len() > limits::INSTANCE_BYTES;
                // Trying again only at twice the length keeps the work linear.
                if !may_have_ended || (rest.len() < 2 * tried && !is_final) {
                    continue;
                }
                block = statements::parse(&rest, is_final);
                rest.drain(..block.consumed);
            }
            (tried, may_have_ended) = (rest.len(), false);
            if accept(block).is_break() {
                return Ok(());
            }
        }
        (texts, is_last_batch) = (next?, cutter.is_done);
    }
    Ok(())
}

/// No statement ends without it.
fn has_end(text: &[u8]) -> bool {
    memchr::memchr(b';', text).is_some()
}

fn too_long(text: &[u8]) -> Block {
    let line =
        text.iter().take_while(|byte| byte.is_ascii_whitespace()).filter(|&&byte| byte == b'\n').count();
    let message = format!("a statement is longer than {} MiB", limits::INSTANCE_BYTES >> 20);
    let position = Some(Position { line, column: None, excerpt: Default::default() });
    let mut block = Block::default();
    block.tally.add(FindingKind::Limit, || Finding { position, ..Finding::new(FindingKind::Limit, message) });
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
