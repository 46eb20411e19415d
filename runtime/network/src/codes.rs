//! The diagnostic codes of utility networks.

tenon_base::declare_codes! {
    NO_NETWORK = "no-network", "structure", "The file has no ports and no connected elements.";
    UNKNOWN_ELEMENT = "unknown-element", "usage", "No element has this GlobalId, number or name.";
    AMBIGUOUS_ELEMENT = "ambiguous-element", "usage", "Several elements have this name.";
    FLOW_DIRECTION = "flow-direction", "structure", "The stated directions of a flow contradict one another.";
    SELF_CONNECTION = "self-connection", "structure", "A connection of ports joins an element to itself.";
    NOT_JOINED = "not-joined", "structure", "The network of one file meets that of no other.";
}
