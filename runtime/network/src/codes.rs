//! The diagnostic codes of utility networks.

tenon_compiler::declare_codes! {
    NO_NETWORK = "no-network", "structure", "The file has no ports and no connected elements.";
    UNKNOWN_ELEMENT = "unknown-element", "usage", "No element has this GlobalId, number or name.";
    AMBIGUOUS_ELEMENT = "ambiguous-element", "usage", "Several elements have this name.";
}
