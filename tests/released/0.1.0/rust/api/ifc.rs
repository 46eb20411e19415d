//! Each public item of `tenon-ifc` 0.1.0, used by its signature.

use tenon_ifc::step as _;

fn global_id(uuid: u128) -> String {
    tenon_ifc::global_id(uuid)
}

fn uuid_of(global_id: &str) -> Option<u128> {
    tenon_ifc::uuid_of(global_id)
}

fn dictionary(schema: &str) -> Option<std::sync::Arc<tenon_step::Dictionary>> {
    tenon_ifc::dictionary(schema)
}

fn built_in_model(schema: &str) -> Option<&'static str> {
    tenon_ifc::built_in_model(schema)
}

fn ifc2x3(dataset: tenon_ifc::ifc2x3::Dataset) -> tenon_step::Dataset<tenon_ifc::ifc2x3::Schema> {
    dataset
}

fn ifc4(dataset: tenon_ifc::ifc4::Dataset) -> tenon_step::Dataset<tenon_ifc::ifc4::Schema> {
    dataset
}

fn ifc4x3(dataset: tenon_ifc::ifc4x3::Dataset) -> tenon_step::Dataset<tenon_ifc::ifc4x3::Schema> {
    dataset
}
