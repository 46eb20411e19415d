//! Each public item of `tenon-convert` 0.1.0, used by its signature.

use tenon_convert::CityGml as _;
use tenon_convert::CityGmlVersion as _;
use tenon_convert::Crs as _;
use tenon_convert::codes as _;

fn converter<'a>(subject: &tenon_convert::Converter<'a>) {
    let tenon_convert::Converter { .. } = subject;
}

fn converter_new<'a>() -> tenon_convert::Converter<'a> {
    <tenon_convert::Converter<'a>>::new()
}

fn converter_to<'a>(
    receiver: tenon_convert::Converter<'a>,
    format: tenon_convert::Format,
) -> tenon_convert::Converter<'a> {
    <tenon_convert::Converter<'a>>::to(receiver, format)
}

fn converter_schema<'a>(
    receiver: tenon_convert::Converter<'a>,
    model: &'a tenon_compiler::Model,
) -> tenon_convert::Converter<'a> {
    <tenon_convert::Converter<'a>>::schema(receiver, model)
}

fn converter_products_only<'a>(
    receiver: tenon_convert::Converter<'a>,
    yes: bool,
) -> tenon_convert::Converter<'a> {
    <tenon_convert::Converter<'a>>::products_only(receiver, yes)
}

fn converter_solids<'a>(receiver: tenon_convert::Converter<'a>, yes: bool) -> tenon_convert::Converter<'a> {
    <tenon_convert::Converter<'a>>::solids(receiver, yes)
}

fn converter_crs<'a>(
    receiver: tenon_convert::Converter<'a>,
    crs: tenon_geometry::Crs,
) -> tenon_convert::Converter<'a> {
    <tenon_convert::Converter<'a>>::crs(receiver, crs)
}

fn converter_origin<'a>(
    receiver: tenon_convert::Converter<'a>,
    origin: [f64; 3],
) -> tenon_convert::Converter<'a> {
    <tenon_convert::Converter<'a>>::origin(receiver, origin)
}

fn converter_citygml<'a>(
    receiver: tenon_convert::Converter<'a>,
    city: tenon_convert::CityGml,
) -> tenon_convert::Converter<'a> {
    <tenon_convert::Converter<'a>>::citygml(receiver, city)
}

fn converter_progress<'a>(
    receiver: tenon_convert::Converter<'a>,
    report: &'a dyn Fn(tenon_convert::Stage, usize, usize),
) -> tenon_convert::Converter<'a> {
    <tenon_convert::Converter<'a>>::progress(receiver, report)
}

fn converter_convert<'a>(
    receiver: &tenon_convert::Converter<'a>,
    input: &std::path::Path,
    output: &std::path::Path,
) -> Result<tenon_convert::Summary, tenon_compiler::Error> {
    <tenon_convert::Converter<'a>>::convert(receiver, input, output)
}

fn converter_write<'a>(
    receiver: &tenon_convert::Converter<'a>,
    opened: tenon_convert::Opened,
    input: &std::path::Path,
    output: &std::path::Path,
) -> Result<tenon_convert::Summary, tenon_compiler::Error> {
    <tenon_convert::Converter<'a>>::write(receiver, opened, input, output)
}

fn converter_traits<'a>() {
    fn implements<'a, Subject: Clone + Default>() {}
    implements::<tenon_convert::Converter<'a>>();
}

fn format(subject: &tenon_convert::Format) {
    match subject {
        tenon_convert::Format::Ifc => {}
        tenon_convert::Format::Gml => {}
        tenon_convert::Format::CityGml => {}
        tenon_convert::Format::Graph => {}
        _ => {}
    }
}

fn format_of(path: &std::path::Path) -> Option<tenon_convert::Format> {
    <tenon_convert::Format>::of(path)
}

fn format_traits() {
    fn implements<Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq>() {}
    implements::<tenon_convert::Format>();
}

fn stage(subject: &tenon_convert::Stage) {
    match subject {
        tenon_convert::Stage::Meshing => {}
        tenon_convert::Stage::Writing => {}
        _ => {}
    }
}

fn stage_traits() {
    fn implements<Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq>() {}
    implements::<tenon_convert::Stage>();
}

fn summary(subject: &tenon_convert::Summary) {
    let tenon_convert::Summary {
        schema, count, unit, left_out, placement, without_geometry, warnings, ..
    } = subject;
    let _: &String = schema;
    let _: &usize = count;
    let _: &&'static str = unit;
    let _: &Vec<(String, usize)> = left_out;
    let _: &Option<String> = placement;
    let _: &Vec<String> = without_geometry;
    let _: &Vec<tenon_compiler::Diagnostic> = warnings;
}

fn summary_traits() {
    fn implements<Subject: Send + Sync + std::fmt::Debug>() {}
    implements::<tenon_convert::Summary>();
}

fn opened(subject: &tenon_convert::Opened) {
    let tenon_convert::Opened { store, warnings, left_out, .. } = subject;
    let _: &tenon_step::Store = store;
    let _: &Vec<tenon_compiler::Diagnostic> = warnings;
    let _: &Vec<(String, usize)> = left_out;
}

fn opened_traits() {
    fn implements<Subject: Send + Sync + std::fmt::Debug + From<tenon_step::Store>>() {}
    implements::<tenon_convert::Opened>();
}

fn open(
    path: &std::path::Path,
    schema: Option<&tenon_compiler::Model>,
) -> Result<tenon_convert::Opened, tenon_compiler::Error> {
    tenon_convert::open(path, schema)
}

fn bad_gml() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::BAD_GML;
}

fn nothing_to_convert() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::NOTHING_TO_CONVERT;
}

fn other_unit() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::OTHER_UNIT;
}

fn kept_as_metadata() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::KEPT_AS_METADATA;
}

fn georeference() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::GEOREFERENCE;
}

fn repeated_id() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::REPEATED_ID;
}

fn file_encoding() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::FILE_ENCODING;
}

fn raw_text() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::RAW_TEXT;
}

fn bad_escape() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::BAD_ESCAPE;
}

fn number_form() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::NUMBER_FORM;
}

fn lower_case() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::LOWER_CASE;
}

fn loose_syntax() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::LOOSE_SYNTAX;
}

fn line_break() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::LINE_BREAK;
}

fn unknown_schema() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::UNKNOWN_SCHEMA;
}

fn other_edition() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::OTHER_EDITION;
}

fn integer_for_real() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::INTEGER_FOR_REAL;
}

fn unknown_entity() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::UNKNOWN_ENTITY;
}

fn attribute_count() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::ATTRIBUTE_COUNT;
}

fn dangling_reference() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_convert::codes::DANGLING_REFERENCE;
}

fn all() {
    let _: &&[&tenon_compiler::diagnostic::Code] = &tenon_convert::codes::ALL;
}
