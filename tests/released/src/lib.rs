//! Code that was written against each release. The test is that it compiles.

// None of it is called, and none of it may be edited to please a later lint.
#![allow(unused, deprecated, clippy::all)]

#[rustfmt::skip]
#[path = "../0.1.0/rust/mod.rs"]
mod v0_1_0;
