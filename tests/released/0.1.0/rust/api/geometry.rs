//! Each public item of `tenon-geometry` 0.1.0, used by its signature.

fn crs(subject: &tenon_geometry::Crs) {
    let tenon_geometry::Crs { .. } = subject;
}

fn crs_code(receiver: tenon_geometry::Crs) -> u16 {
    <tenon_geometry::Crs>::code(receiver)
}

fn crs_is_geographic(receiver: tenon_geometry::Crs) -> bool {
    <tenon_geometry::Crs>::is_geographic(receiver)
}

fn crs_is_north_first(receiver: tenon_geometry::Crs) -> bool {
    <tenon_geometry::Crs>::is_north_first(receiver)
}

fn crs_urn(receiver: tenon_geometry::Crs) -> String {
    <tenon_geometry::Crs>::urn(receiver)
}

fn crs_traits() {
    fn implements<
        Subject: Send
            + Sync
            + Clone
            + Copy
            + std::fmt::Debug
            + PartialEq
            + Eq
            + std::fmt::Display
            + std::str::FromStr<Err = String>,
    >() {
    }
    implements::<tenon_geometry::Crs>();
}
