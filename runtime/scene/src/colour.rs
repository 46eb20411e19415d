//! Colours.

/// The colour of a surface. Each part is from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colour {
    /// Red, green and blue.
    pub rgb: [f64; 3],
    /// 0 is opaque.
    pub transparency: f64,
}
