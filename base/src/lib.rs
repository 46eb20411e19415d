//! What every crate of Tenon needs: diagnostics, the account of losses, and files in and out.
//!
//! It knows no model and no format of data. These hold:
//!
//! - Every finding is a [`Diagnostic`], and all that a run passes over or guesses is in its [`Losses`].
//! - A file is unpacked by [`container`], and its bytes become text in [`text`]. XML is read and written in [`xml`].
//! - A file is written through [`output`], so a failed run leaves what was there, and no input is replaced.

pub mod container;
pub mod diagnostic;
pub mod limits;
pub mod output;
pub mod text;
pub mod xml;

pub use diagnostic::{Diagnostic, Error, LossPolicy, Losses};
