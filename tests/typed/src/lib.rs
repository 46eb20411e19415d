//! Generated types. That they compile without warnings is the first test.

tenon_step::include_schema! {
    /// Awkward names.
    pub mod awkward
}
tenon_step::include_schema! {
    /// One entity of IFC4, with what it needs.
    pub mod ifc4
}
tenon_step::include_schema! {
    /// The whole language.
    pub mod workshop
}

/// A reference to one entity cannot stand for another:
///
/// ```compile_fail,E0277
/// use typed_tests::workshop::{Rack, Tool};
/// fn wrong(tool: tenon_step::Ref<Tool>) -> tenon_step::Ref<Rack> { tool.upcast() }
/// ```
///
/// An abstract entity cannot be added:
///
/// ```compile_fail,E0277
/// use typed_tests::workshop::{Dataset, Item};
/// Dataset::new().add(Item { name: "saw".into() });
/// ```
#[cfg(doctest)]
pub struct Refusals;

#[cfg(test)]
mod tests;
