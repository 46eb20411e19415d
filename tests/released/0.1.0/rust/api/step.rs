//! Each public item of `tenon-step` 0.1.0, used by its signature.

use tenon_step::include_schema as _;
use tenon_step::limits as _;

fn attribute_id(subject: &tenon_step::AttributeId) {
    let tenon_step::AttributeId { .. } = subject;
}

fn attribute_id_index(receiver: tenon_step::AttributeId) -> usize {
    <tenon_step::AttributeId>::index(receiver)
}

fn attribute_id_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash,
    >() {
    }
    implements::<tenon_step::AttributeId>();
}

fn dictionary(subject: &tenon_step::Dictionary) {
    let tenon_step::Dictionary { .. } = subject;
}

fn dictionary_parse(text: &str) -> Result<tenon_step::Dictionary, tenon_step::Error> {
    <tenon_step::Dictionary>::parse(text)
}

fn dictionary_schema<'r>(receiver: &'r tenon_step::Dictionary) -> &'r str {
    <tenon_step::Dictionary>::schema(receiver)
}

fn dictionary_reads(receiver: &tenon_step::Dictionary, schema: &str) -> bool {
    <tenon_step::Dictionary>::reads(receiver, schema)
}

fn dictionary_entities(
    receiver: &tenon_step::Dictionary,
) -> impl ExactSizeIterator<Item = tenon_step::EntityId> + use<> {
    <tenon_step::Dictionary>::entities(receiver)
}

fn dictionary_entity(receiver: &tenon_step::Dictionary, name: &str) -> Option<tenon_step::EntityId> {
    <tenon_step::Dictionary>::entity(receiver, name)
}

fn dictionary_entity_name<'r>(receiver: &'r tenon_step::Dictionary, entity: tenon_step::EntityId) -> &'r str {
    <tenon_step::Dictionary>::entity_name(receiver, entity)
}

fn dictionary_lineage(
    receiver: &tenon_step::Dictionary,
    entity: tenon_step::EntityId,
) -> Vec<tenon_step::EntityId> {
    <tenon_step::Dictionary>::lineage(receiver, entity)
}

fn dictionary_attribute_name<'r>(
    receiver: &'r tenon_step::Dictionary,
    attribute: tenon_step::AttributeId,
) -> &'r str {
    <tenon_step::Dictionary>::attribute_name(receiver, attribute)
}

fn dictionary_attribute_owner(
    receiver: &tenon_step::Dictionary,
    attribute: tenon_step::AttributeId,
) -> tenon_step::EntityId {
    <tenon_step::Dictionary>::attribute_owner(receiver, attribute)
}

fn dictionary_traits() {
    fn implements<Subject: Send + Sync + std::fmt::Debug + Default>() {}
    implements::<tenon_step::Dictionary>();
}

fn entity_id(subject: &tenon_step::EntityId) {
    let tenon_step::EntityId { .. } = subject;
}

fn entity_id_index(receiver: tenon_step::EntityId) -> usize {
    <tenon_step::EntityId>::index(receiver)
}

fn entity_id_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + PartialOrd + Ord + std::hash::Hash,
    >() {
    }
    implements::<tenon_step::EntityId>();
}

fn error(subject: &tenon_step::Error) {
    let tenon_step::Error { .. } = subject;
}

fn error_findings<'r>(receiver: &'r tenon_step::Error) -> &'r [tenon_step::Finding] {
    <tenon_step::Error>::findings(receiver)
}

fn error_traits() {
    fn implements<
        Subject: Send
            + Sync
            + Clone
            + PartialEq
            + Eq
            + From<tenon_step::Finding>
            + From<std::io::Error>
            + std::fmt::Display
            + std::fmt::Debug
            + std::error::Error,
    >() {
    }
    implements::<tenon_step::Error>();
}

fn finding(subject: &tenon_step::Finding) {
    let tenon_step::Finding { kind, message, position, instance, .. } = subject;
    let _: &tenon_step::FindingKind = kind;
    let _: &String = message;
    let _: &Option<tenon_step::Position> = position;
    let _: &Option<tenon_step::Id> = instance;
}

fn finding_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + PartialEq + Eq + std::fmt::Display>() {}
    implements::<tenon_step::Finding>();
}

fn finding_kind(subject: &tenon_step::FindingKind) {
    match subject {
        tenon_step::FindingKind::Io => {}
        tenon_step::FindingKind::Syntax => {}
        tenon_step::FindingKind::Limit => {}
        tenon_step::FindingKind::RepeatedId => {}
        tenon_step::FindingKind::UnknownSchema => {}
        tenon_step::FindingKind::BadValue => {}
        tenon_step::FindingKind::FileEncoding => {}
        tenon_step::FindingKind::RawText => {}
        tenon_step::FindingKind::Utf8Text => {}
        tenon_step::FindingKind::BadEscape => {}
        tenon_step::FindingKind::NumberForm => {}
        tenon_step::FindingKind::LowerCase => {}
        tenon_step::FindingKind::LooseSyntax => {}
        tenon_step::FindingKind::IntegerForReal => {}
        tenon_step::FindingKind::LineBreak => {}
        tenon_step::FindingKind::OtherEdition => {}
        tenon_step::FindingKind::UnknownEntity => {}
        tenon_step::FindingKind::AttributeCount => {}
        tenon_step::FindingKind::DanglingReference => {}
        _ => {}
    }
}

fn finding_kind_is_error(receiver: tenon_step::FindingKind) -> bool {
    <tenon_step::FindingKind>::is_error(receiver)
}

fn finding_kind_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + PartialOrd + Ord + std::hash::Hash,
    >() {
    }
    implements::<tenon_step::FindingKind>();
}

fn position(subject: &tenon_step::Position) {
    let tenon_step::Position { line, column, excerpt, .. } = subject;
    let _: &usize = line;
    let _: &Option<usize> = column;
    let _: &(String, String) = excerpt;
}

fn position_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + PartialEq + Eq>() {}
    implements::<tenon_step::Position>();
}

fn header(subject: &tenon_step::Header) {
    let tenon_step::Header { entities, .. } = subject;
    let _: &Vec<tenon_step::HeaderEntity> = entities;
}

fn header_new(schema: &str, time: std::time::SystemTime) -> tenon_step::Header {
    <tenon_step::Header>::new(schema, time)
}

fn header_get<'r>(receiver: &'r tenon_step::Header, name: &str) -> Option<&'r tenon_step::HeaderEntity> {
    <tenon_step::Header>::get(receiver, name)
}

fn header_schema<'r>(receiver: &'r tenon_step::Header) -> Option<&'r str> {
    <tenon_step::Header>::schema(receiver)
}

fn header_peek(path: impl AsRef<std::path::Path>) -> Result<tenon_step::Header, tenon_step::Error> {
    <tenon_step::Header>::peek(path)
}

fn header_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + Default + PartialEq>() {}
    implements::<tenon_step::Header>();
}

fn header_entity(subject: &tenon_step::HeaderEntity) {
    let tenon_step::HeaderEntity { name, values, line, .. } = subject;
    let _: &String = name;
    let _: &tenon_step::Values = values;
    let _: &Option<usize> = line;
}

fn header_entity_new(name: &str, values: tenon_step::Values) -> tenon_step::HeaderEntity {
    <tenon_step::HeaderEntity>::new(name, values)
}

fn header_entity_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + std::fmt::Display + PartialEq>() {}
    implements::<tenon_step::HeaderEntity>();
}

fn layout(subject: &tenon_step::Layout) {
    let tenon_step::Layout { .. } = subject;
}

fn layout_name<'r>(receiver: &'r tenon_step::Layout) -> &'r str {
    <tenon_step::Layout>::name(receiver)
}

fn layout_is_known(receiver: &tenon_step::Layout) -> bool {
    <tenon_step::Layout>::is_known(receiver)
}

fn layout_parts<'r>(receiver: &'r tenon_step::Layout) -> impl Iterator<Item = (&'r str, usize)> {
    <tenon_step::Layout>::parts(receiver)
}

fn layout_entities<'r>(receiver: &'r tenon_step::Layout) -> &'r [tenon_step::EntityId] {
    <tenon_step::Layout>::entities(receiver)
}

fn layout_is(receiver: &tenon_step::Layout, entity: tenon_step::EntityId) -> bool {
    <tenon_step::Layout>::is(receiver, entity)
}

fn layout_slots<'r>(receiver: &'r tenon_step::Layout) -> &'r [tenon_step::Slot] {
    <tenon_step::Layout>::slots(receiver)
}

fn layout_position(receiver: &tenon_step::Layout, attribute: tenon_step::AttributeId) -> Option<usize> {
    <tenon_step::Layout>::position(receiver, attribute)
}

fn layout_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_step::Layout>();
}

fn slot(subject: &tenon_step::Slot) {
    let tenon_step::Slot { attribute, is_derived, .. } = subject;
    let _: &Option<tenon_step::AttributeId> = attribute;
    let _: &bool = is_derived;
}

fn slot_traits() {
    fn implements<Subject: Send + Sync + Clone + Copy + std::fmt::Debug>() {}
    implements::<tenon_step::Slot>();
}

fn instance<'a>(subject: &tenon_step::Instance<'a>) {
    let tenon_step::Instance { .. } = subject;
}

fn instance_store<'a>(receiver: tenon_step::Instance<'a>) -> &'a tenon_step::Store {
    <tenon_step::Instance<'a>>::store(receiver)
}

fn instance_id<'a>(receiver: tenon_step::Instance<'a>) -> tenon_step::Id {
    <tenon_step::Instance<'a>>::id(receiver)
}

fn instance_index<'a>(receiver: tenon_step::Instance<'a>) -> usize {
    <tenon_step::Instance<'a>>::index(receiver)
}

fn instance_line<'a>(receiver: tenon_step::Instance<'a>) -> Option<usize> {
    <tenon_step::Instance<'a>>::line(receiver)
}

fn instance_layout<'a>(receiver: tenon_step::Instance<'a>) -> &'a tenon_step::Layout {
    <tenon_step::Instance<'a>>::layout(receiver)
}

fn instance_layout_index<'a>(receiver: tenon_step::Instance<'a>) -> usize {
    <tenon_step::Instance<'a>>::layout_index(receiver)
}

fn instance_values<'a>(receiver: tenon_step::Instance<'a>) -> tenon_step::List<'a> {
    <tenon_step::Instance<'a>>::values(receiver)
}

fn instance_value<'a>(receiver: tenon_step::Instance<'a>, attribute: &str) -> Option<tenon_step::Value<'a>> {
    <tenon_step::Instance<'a>>::value(receiver, attribute)
}

fn instance_referrers<'a>(
    receiver: tenon_step::Instance<'a>,
) -> impl Iterator<Item = (tenon_step::Instance<'a>, usize)> {
    <tenon_step::Instance<'a>>::referrers(receiver)
}

fn instance_traits<'a>() {
    fn implements<'a, Subject: Send + Sync + Clone + Copy>() {}
    implements::<tenon_step::Instance<'a>>();
}

fn instance_traits_2() {
    fn implements<Subject: std::fmt::Debug + std::fmt::Display>() {}
    implements::<tenon_step::Instance<'_>>();
}

fn store(subject: &tenon_step::Store) {
    let tenon_step::Store { .. } = subject;
}

fn store_open(
    path: impl AsRef<std::path::Path>,
    choose: impl FnOnce(&str) -> Option<std::sync::Arc<tenon_step::Dictionary>>,
) -> Result<tenon_step::Store, tenon_step::Error> {
    <tenon_step::Store>::open(path, choose)
}

fn store_read(
    source: impl std::io::Read + std::io::Seek + Send,
    choose: impl FnOnce(&str) -> Option<std::sync::Arc<tenon_step::Dictionary>>,
) -> Result<tenon_step::Store, tenon_step::Error> {
    <tenon_step::Store>::read(source, choose)
}

fn store_new(dictionary: std::sync::Arc<tenon_step::Dictionary>) -> tenon_step::Store {
    <tenon_step::Store>::new(dictionary)
}

fn store_dictionary<'r>(receiver: &'r tenon_step::Store) -> &'r std::sync::Arc<tenon_step::Dictionary> {
    <tenon_step::Store>::dictionary(receiver)
}

fn store_header<'r>(receiver: &'r tenon_step::Store) -> &'r tenon_step::Header {
    <tenon_step::Store>::header(receiver)
}

fn store_header_mut<'r>(receiver: &'r mut tenon_step::Store) -> &'r mut tenon_step::Header {
    <tenon_step::Store>::header_mut(receiver)
}

fn store_warnings<'r>(receiver: &'r tenon_step::Store) -> &'r [tenon_step::Finding] {
    <tenon_step::Store>::warnings(receiver)
}

fn store_comments_left_out(receiver: &tenon_step::Store) -> usize {
    <tenon_step::Store>::comments_left_out(receiver)
}

fn store_named_sections(receiver: &tenon_step::Store) -> usize {
    <tenon_step::Store>::named_sections(receiver)
}

fn store_len(receiver: &tenon_step::Store) -> usize {
    <tenon_step::Store>::len(receiver)
}

fn store_is_empty(receiver: &tenon_step::Store) -> bool {
    <tenon_step::Store>::is_empty(receiver)
}

fn store_instances<'r>(receiver: &'r tenon_step::Store) -> impl Iterator<Item = tenon_step::Instance<'r>> {
    <tenon_step::Store>::instances(receiver)
}

fn store_indices(receiver: &tenon_step::Store) -> std::ops::Range<usize> {
    <tenon_step::Store>::indices(receiver)
}

fn store_at<'r>(receiver: &'r tenon_step::Store, index: usize) -> Option<tenon_step::Instance<'r>> {
    <tenon_step::Store>::at(receiver, index)
}

fn store_get<'r>(receiver: &'r tenon_step::Store, id: tenon_step::Id) -> Option<tenon_step::Instance<'r>> {
    <tenon_step::Store>::get(receiver, id)
}

fn store_layouts<'r>(receiver: &'r tenon_step::Store) -> &'r [tenon_step::Layout] {
    <tenon_step::Store>::layouts(receiver)
}

fn store_next_id(receiver: &tenon_step::Store) -> tenon_step::Id {
    <tenon_step::Store>::next_id(receiver)
}

fn store_add(
    receiver: &mut tenon_step::Store,
    entity: &str,
    values: &tenon_step::Values,
) -> Result<tenon_step::Id, tenon_step::Error> {
    <tenon_step::Store>::add(receiver, entity, values)
}

fn store_insert(
    receiver: &mut tenon_step::Store,
    id: tenon_step::Id,
    entity: &str,
    values: &tenon_step::Values,
) -> Result<(), tenon_step::Error> {
    <tenon_step::Store>::insert(receiver, id, entity, values)
}

fn store_insert_complex(
    receiver: &mut tenon_step::Store,
    id: tenon_step::Id,
    parts: &[(&str, usize)],
    values: &tenon_step::Values,
) -> Result<(), tenon_step::Error> {
    <tenon_step::Store>::insert_complex(receiver, id, parts, values)
}

fn store_set_values(
    receiver: &mut tenon_step::Store,
    id: tenon_step::Id,
    values: &tenon_step::Values,
) -> Result<(), tenon_step::Error> {
    <tenon_step::Store>::set_values(receiver, id, values)
}

fn store_remove(receiver: &mut tenon_step::Store, id: tenon_step::Id) -> Result<(), tenon_step::Error> {
    <tenon_step::Store>::remove(receiver, id)
}

fn store_save(
    receiver: &tenon_step::Store,
    path: impl AsRef<std::path::Path>,
) -> Result<(), tenon_step::Error> {
    <tenon_step::Store>::save(receiver, path)
}

fn store_write_named(
    receiver: &tenon_step::Store,
    name: &std::path::Path,
    out: impl std::io::Write + std::io::Seek,
) -> std::io::Result<()> {
    <tenon_step::Store>::write_named(receiver, name, out)
}

fn store_write(receiver: &tenon_step::Store, out: impl std::io::Write) -> std::io::Result<()> {
    <tenon_step::Store>::write(receiver, out)
}

fn store_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_step::Store>();
}

fn any(subject: &tenon_step::Any) {
    let tenon_step::Any { .. } = subject;
}

fn any_value<'r>(receiver: &'r tenon_step::Any) -> tenon_step::Value<'r> {
    <tenon_step::Any>::value(receiver)
}

fn any_traits<'any>() {
    fn implements<
        'any,
        Subject: Send + Sync + Clone + std::fmt::Debug + PartialEq + From<tenon_step::Value<'any>>,
    >() {
    }
    implements::<tenon_step::Any>();
}

fn binary(subject: &tenon_step::Binary) {
    let tenon_step::Binary { .. } = subject;
}

fn binary_from_bytes(bytes: &[u8]) -> tenon_step::Binary {
    <tenon_step::Binary>::from_bytes(bytes)
}

fn binary_bits(receiver: &tenon_step::Binary) -> impl Iterator<Item = bool> {
    <tenon_step::Binary>::bits(receiver)
}

fn binary_to_bytes(receiver: &tenon_step::Binary) -> Option<Vec<u8>> {
    <tenon_step::Binary>::to_bytes(receiver)
}

fn binary_traits() {
    fn implements<
        Subject: Send
            + Sync
            + Clone
            + std::fmt::Debug
            + PartialEq
            + Eq
            + std::hash::Hash
            + FromIterator<bool>
            + std::fmt::Display,
    >() {
    }
    implements::<tenon_step::Binary>();
}

fn concrete<Subject: tenon_step::Concrete>() {}

fn dataset<S>(subject: &tenon_step::Dataset<S>) {
    let tenon_step::Dataset { .. } = subject;
}

fn dataset_new<S: tenon_step::Schema>() -> tenon_step::Dataset<S> {
    <tenon_step::Dataset<S>>::new()
}

fn dataset_open<S: tenon_step::Schema>(
    path: impl AsRef<std::path::Path>,
) -> Result<tenon_step::Dataset<S>, tenon_step::Error> {
    <tenon_step::Dataset<S>>::open(path)
}

fn dataset_read<S: tenon_step::Schema>(
    source: impl std::io::Read + std::io::Seek + Send,
) -> Result<tenon_step::Dataset<S>, tenon_step::Error> {
    <tenon_step::Dataset<S>>::read(source)
}

fn dataset_bind<S: tenon_step::Schema>(store: tenon_step::Store) -> tenon_step::Dataset<S> {
    <tenon_step::Dataset<S>>::bind(store)
}

fn dataset_save<S: tenon_step::Schema>(
    receiver: &tenon_step::Dataset<S>,
    path: impl AsRef<std::path::Path>,
) -> Result<(), tenon_step::Error> {
    <tenon_step::Dataset<S>>::save(receiver, path)
}

fn dataset_store<'r, S: tenon_step::Schema>(receiver: &'r tenon_step::Dataset<S>) -> &'r tenon_step::Store {
    <tenon_step::Dataset<S>>::store(receiver)
}

fn dataset_into_store<S: tenon_step::Schema>(receiver: tenon_step::Dataset<S>) -> tenon_step::Store {
    <tenon_step::Dataset<S>>::into_store(receiver)
}

fn dataset_header_mut<'r, S: tenon_step::Schema>(
    receiver: &'r mut tenon_step::Dataset<S>,
) -> &'r mut tenon_step::Header {
    <tenon_step::Dataset<S>>::header_mut(receiver)
}

fn dataset_all<S: tenon_step::Schema, T: tenon_step::Entity<Schema = S>>(
    receiver: &tenon_step::Dataset<S>,
) -> impl Iterator<Item = tenon_step::Ref<T>> {
    <tenon_step::Dataset<S>>::all::<T>(receiver)
}

fn dataset_cast<S: tenon_step::Schema, T: tenon_step::Entity<Schema = S>>(
    receiver: &tenon_step::Dataset<S>,
    instance: impl Into<tenon_step::Id>,
) -> Option<tenon_step::Ref<T>> {
    <tenon_step::Dataset<S>>::cast::<T>(receiver, instance)
}

fn dataset_get<S: tenon_step::Schema, T: tenon_step::Entity<Schema = S>>(
    receiver: &tenon_step::Dataset<S>,
    reference: tenon_step::Ref<T>,
) -> Result<T, tenon_step::Error> {
    <tenon_step::Dataset<S>>::get::<T>(receiver, reference)
}

fn dataset_get_as<S: tenon_step::Schema, T: tenon_step::Entity<Schema = S>>(
    receiver: &tenon_step::Dataset<S>,
    instance: impl Into<tenon_step::Id>,
) -> Result<Option<T>, tenon_step::Error> {
    <tenon_step::Dataset<S>>::get_as::<T>(receiver, instance)
}

fn dataset_inverse<S: tenon_step::Schema, Owner, Referrer>(
    receiver: &tenon_step::Dataset<S>,
    instance: tenon_step::Ref<impl tenon_step::Is<Owner>>,
    attribute: tenon_step::Inverse<Owner, Referrer>,
) -> impl Iterator<Item = tenon_step::Ref<Referrer>>
where
    Owner: tenon_step::Entity<Schema = S>,
    Referrer: tenon_step::Entity<Schema = S>,
{
    <tenon_step::Dataset<S>>::inverse::<Owner, Referrer>(receiver, instance, attribute)
}

fn dataset_add<S: tenon_step::Schema, T: tenon_step::Concrete<Schema = S>>(
    receiver: &mut tenon_step::Dataset<S>,
    entity: T,
) -> Result<tenon_step::Ref<T>, tenon_step::Error> {
    <tenon_step::Dataset<S>>::add::<T>(receiver, entity)
}

fn dataset_add_as<S: tenon_step::Schema, T: tenon_step::Entity<Schema = S>>(
    receiver: &mut tenon_step::Dataset<S>,
    name: &str,
    entity: &T,
) -> Result<tenon_step::Ref<T>, tenon_step::Error> {
    <tenon_step::Dataset<S>>::add_as::<T>(receiver, name, entity)
}

fn dataset_set<S: tenon_step::Schema, T: tenon_step::Entity<Schema = S>>(
    receiver: &mut tenon_step::Dataset<S>,
    reference: tenon_step::Ref<T>,
    entity: &T,
) -> Result<(), tenon_step::Error> {
    <tenon_step::Dataset<S>>::set::<T>(receiver, reference, entity)
}

fn dataset_update<S: tenon_step::Schema, T: tenon_step::Entity<Schema = S>>(
    receiver: &mut tenon_step::Dataset<S>,
    reference: tenon_step::Ref<T>,
    change: impl FnOnce(&mut T),
) -> Result<(), tenon_step::Error> {
    <tenon_step::Dataset<S>>::update::<T>(receiver, reference, change)
}

fn dataset_remove<S: tenon_step::Schema>(
    receiver: &mut tenon_step::Dataset<S>,
    instance: impl Into<tenon_step::Id>,
) -> Result<(), tenon_step::Error> {
    <tenon_step::Dataset<S>>::remove(receiver, instance)
}

fn dataset_traits<S>() {
    fn implements<S, Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<S, tenon_step::Dataset<S>>();
}

fn dataset_traits_2<S: tenon_step::Schema>() {
    fn implements<S: tenon_step::Schema, Subject: Default>() {}
    implements::<S, tenon_step::Dataset<S>>();
}

fn entity<Subject: tenon_step::Entity>() {
    let _: Option<Subject::Schema> = None;
    let _: &'static str = Subject::NAME;
}

fn entity_visitor_visit<Subject: tenon_step::EntityVisitor<S>, S, T: tenon_step::Entity<Schema = S>>(
    receiver: &mut Subject,
) {
    <Subject as tenon_step::EntityVisitor<S>>::visit::<T>(receiver)
}

fn entity_visitor<Subject: tenon_step::EntityVisitor<S>, S>() {}

fn inverse<Owner, Referrer>(subject: &tenon_step::Inverse<Owner, Referrer>) {
    let tenon_step::Inverse { .. } = subject;
}

fn inverse_traits<Owner, Referrer>() {
    fn implements<Owner, Referrer, Subject: Send + Sync>() {}
    implements::<Owner, Referrer, tenon_step::Inverse<Owner, Referrer>>();
}

fn is<Subject: tenon_step::Is<T>, T: tenon_step::Entity>() {}

fn logical(subject: &tenon_step::Logical) {
    match subject {
        tenon_step::Logical::False => {}
        tenon_step::Logical::Unknown => {}
        tenon_step::Logical::True => {}
    }
}

fn logical_traits() {
    fn implements<
        Subject: Send
            + Sync
            + Clone
            + Copy
            + std::fmt::Debug
            + PartialEq
            + Eq
            + PartialOrd
            + Ord
            + std::hash::Hash
            + From<bool>
            + std::ops::Not<Output = tenon_step::Logical>
            + std::ops::BitAnd<Output = tenon_step::Logical>
            + std::ops::BitOr<Output = tenon_step::Logical>
            + std::fmt::Display,
    >() {
    }
    implements::<tenon_step::Logical>();
}

fn number(subject: &tenon_step::Number) {
    match subject {
        tenon_step::Number::Integer(field_0) => {
            let _: &i64 = field_0;
        }
        tenon_step::Number::Real(field_0) => {
            let _: &f64 = field_0;
        }
    }
}

fn number_traits() {
    fn implements<Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + std::fmt::Display>() {}
    implements::<tenon_step::Number>();
}

fn number_traits_2() {
    fn implements<Subject: From<tenon_step::Number>>() {}
    implements::<f64>();
}

fn ref_type<T>(subject: &tenon_step::Ref<T>) {
    let tenon_step::Ref { .. } = subject;
}

fn ref_id<T>(receiver: tenon_step::Ref<T>) -> tenon_step::Id {
    <tenon_step::Ref<T>>::id(receiver)
}

fn ref_upcast<T, U: tenon_step::Entity>(receiver: tenon_step::Ref<T>) -> tenon_step::Ref<U>
where
    T: tenon_step::Is<U>,
{
    <tenon_step::Ref<T>>::upcast::<U>(receiver)
}

fn ref_traits<T>() {
    fn implements<
        T,
        Subject: Send
            + Sync
            + Clone
            + Copy
            + Eq
            + PartialOrd
            + Ord
            + std::hash::Hash
            + std::fmt::Debug
            + std::fmt::Display,
    >() {
    }
    implements::<T, tenon_step::Ref<T>>();
}

fn ref_traits_2<T>() {
    fn implements<T, Subject: From<tenon_step::Ref<T>>>() {}
    implements::<T, tenon_step::Id>();
}

fn ref_traits_3<T, U>() {
    fn implements<T, U, Subject: PartialEq<tenon_step::Ref<U>>>() {}
    implements::<T, U, tenon_step::Ref<T>>();
}

fn schema_dictionary<Subject: tenon_step::Schema>() -> std::sync::Arc<tenon_step::Dictionary> {
    <Subject as tenon_step::Schema>::dictionary()
}

fn schema_visit_entities<Subject: tenon_step::Schema, V: tenon_step::EntityVisitor<Subject>>(
    visitor: &mut V,
) {
    <Subject as tenon_step::Schema>::visit_entities::<V>(visitor)
}

fn schema<Subject: tenon_step::Schema>() {}

fn id(subject: &tenon_step::Id) {
    let tenon_step::Id(field_0) = subject;
    let _: &u64 = field_0;
}

fn id_traits() {
    fn implements<
        Subject: Send
            + Sync
            + Clone
            + Copy
            + std::fmt::Debug
            + PartialEq
            + Eq
            + PartialOrd
            + Ord
            + std::hash::Hash
            + std::fmt::Display,
    >() {
    }
    implements::<tenon_step::Id>();
}

fn list<'a>(subject: &tenon_step::List<'a>) {
    let tenon_step::List { .. } = subject;
}

fn list_len<'a>(receiver: tenon_step::List<'a>) -> usize {
    <tenon_step::List<'a>>::len(receiver)
}

fn list_is_empty<'a>(receiver: tenon_step::List<'a>) -> bool {
    <tenon_step::List<'a>>::is_empty(receiver)
}

fn list_get<'a>(receiver: tenon_step::List<'a>, position: usize) -> Option<tenon_step::Value<'a>> {
    <tenon_step::List<'a>>::get(receiver, position)
}

fn list_iter<'a>(
    receiver: tenon_step::List<'a>,
) -> impl ExactSizeIterator<Item = tenon_step::Value<'a>> + Clone + use<'a> {
    <tenon_step::List<'a>>::iter(receiver)
}

fn list_traits<'a>() {
    fn implements<'a, Subject: Send + Sync + Clone + Copy>() {}
    implements::<tenon_step::List<'a>>();
}

fn list_traits_2() {
    fn implements<Subject: PartialEq + std::fmt::Debug>() {}
    implements::<tenon_step::List<'_>>();
}

fn typed<'a>(subject: &tenon_step::Typed<'a>) {
    let tenon_step::Typed { .. } = subject;
}

fn typed_name<'a>(receiver: tenon_step::Typed<'a>) -> &'a str {
    <tenon_step::Typed<'a>>::name(receiver)
}

fn typed_value<'a>(receiver: tenon_step::Typed<'a>) -> tenon_step::Value<'a> {
    <tenon_step::Typed<'a>>::value(receiver)
}

fn typed_traits<'a>() {
    fn implements<'a, Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq>() {}
    implements::<tenon_step::Typed<'a>>();
}

fn value<'a>(subject: &tenon_step::Value<'a>) {
    match subject {
        tenon_step::Value::Null => {}
        tenon_step::Value::Derived => {}
        tenon_step::Value::Integer(field_0) => {
            let _: &i64 = field_0;
        }
        tenon_step::Value::Real(field_0) => {
            let _: &f64 = field_0;
        }
        tenon_step::Value::String(field_0) => {
            let _: &&'a str = field_0;
        }
        tenon_step::Value::Binary(field_0) => {
            let _: &&'a str = field_0;
        }
        tenon_step::Value::Enumeration(field_0) => {
            let _: &&'a str = field_0;
        }
        tenon_step::Value::Reference(field_0) => {
            let _: &tenon_step::Id = field_0;
        }
        tenon_step::Value::List(field_0) => {
            let _: &tenon_step::List<'a> = field_0;
        }
        tenon_step::Value::Typed(field_0) => {
            let _: &tenon_step::Typed<'a> = field_0;
        }
    }
}

fn value_untyped<'a>(receiver: tenon_step::Value<'a>) -> tenon_step::Value<'a> {
    <tenon_step::Value<'a>>::untyped(receiver)
}

fn value_for_each_reference<'a>(receiver: tenon_step::Value<'a>, visit: &mut impl FnMut(tenon_step::Id)) {
    <tenon_step::Value<'a>>::for_each_reference(receiver, visit)
}

fn value_traits<'a>() {
    fn implements<'a, Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq>() {}
    implements::<tenon_step::Value<'a>>();
}

fn value_traits_2<'a>() {
    fn implements<'a, Subject: FromIterator<tenon_step::Value<'a>>>() {}
    implements::<tenon_step::Values>();
}

fn value_traits_3() {
    fn implements<Subject: std::fmt::Display>() {}
    implements::<tenon_step::Value<'_>>();
}

fn values(subject: &tenon_step::Values) {
    let tenon_step::Values { .. } = subject;
}

fn values_new() -> tenon_step::Values {
    <tenon_step::Values>::new()
}

fn values_as_list<'r>(receiver: &'r tenon_step::Values) -> tenon_step::List<'r> {
    <tenon_step::Values>::as_list(receiver)
}

fn values_clear(receiver: &mut tenon_step::Values) {
    <tenon_step::Values>::clear(receiver)
}

fn values_push(receiver: &mut tenon_step::Values, value: tenon_step::Value<'_>) {
    <tenon_step::Values>::push(receiver, value)
}

fn values_push_list<T>(
    receiver: &mut tenon_step::Values,
    fill: impl FnOnce(&mut tenon_step::Values) -> T,
) -> T {
    <tenon_step::Values>::push_list::<T>(receiver, fill)
}

fn values_push_typed<T>(
    receiver: &mut tenon_step::Values,
    name: &str,
    fill: impl FnOnce(&mut tenon_step::Values) -> T,
) -> T {
    <tenon_step::Values>::push_typed::<T>(receiver, name, fill)
}

fn values_traits() {
    fn implements<Subject: Send + Sync + Clone + Default + PartialEq + std::fmt::Debug>() {}
    implements::<tenon_step::Values>();
}

fn nesting() {
    let _: &usize = &tenon_step::limits::NESTING;
}

fn instance_bytes() {
    let _: &usize = &tenon_step::limits::INSTANCE_BYTES;
}

fn highest_id() {
    let _: &u64 = &tenon_step::limits::HIGHEST_ID;
}

fn zip_ratio() {
    let _: &u64 = &tenon_step::limits::ZIP_RATIO;
}

fn zip_bytes_at_any_ratio() {
    let _: &u64 = &tenon_step::limits::ZIP_BYTES_AT_ANY_RATIO;
}

fn listed_findings() {
    let _: &usize = &tenon_step::limits::LISTED_FINDINGS;
}
