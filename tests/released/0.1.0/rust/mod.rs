//! Code that was written against 0.1.0.

mod generated_park;
mod manual;

mod api {
    mod compiler;
    mod convert;
    mod geometry;
    mod ifc;
    mod models;
    mod network;
    mod step;
    mod store;
    mod templates;
    mod validate;
}

mod examples {
    mod from_nothing;
    mod park;
    mod rename;
    mod trace;
    mod walls;
}
