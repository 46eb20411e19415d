use std::io::Cursor;

use tenon_step::{self as step, Id, Logical, Number};

use crate::{awkward, ifc4, workshop::*};

const DATA: &str = "
#1=TOOL('saw',PERCENT(5),(1.,2.));
#2=RACK('R001',$,$,2,(#1,#3,#1),(),(1.,2.,3.,4.),#3,.GILDED.);
#3=DRILL('drill',#2,$,800,\"0ABC\",*,'12345678',(1,$,2.5),(#2),(((1,2))));
#4=(INSURED()ITEM('press')POWERED(1.5,\"0000\",.U.)TOOL($,$));
#5=TOOL('bad',#6,$);
#6=ITEM_PROPERTY(#9,FINISH(.RAW.),'A&B',60,.T.);";

fn file(schema: &str, data: &str) -> Cursor<String> {
    Cursor::new(format!(
        "ISO-10303-21;HEADER;FILE_SCHEMA(('{schema}'));ENDSEC;DATA;{data}ENDSEC;END-ISO-10303-21;"
    ))
}

fn workshop() -> Dataset {
    Dataset::read(file("WORKSHOP", DATA)).unwrap()
}

fn ids<T>(references: impl Iterator<Item = step::Ref<T>>) -> Vec<u64> {
    references.map(|reference| reference.id().0).collect()
}

fn line(shop: &Dataset, id: u64) -> String {
    shop.store().get(Id(id)).unwrap().to_string()
}

#[test]
fn iteration_includes_subtypes_of_every_branch_and_complex_instances() {
    let shop = workshop();
    assert_eq!(ids(shop.all::<Tool>()), [1, 3, 4, 5]);
    assert_eq!(ids(shop.all::<Powered>()), [3, 4]);
    assert_eq!(shop.cast::<Rack>(Id(1)), None);
    let press = shop.get_as::<Powered>(Id(4)).unwrap().unwrap();
    assert_eq!((&*press.name, press.watts, press.sure), ("press", Number::Real(1.5), Some(Logical::Unknown)));
}

#[test]
fn redeclared_attributes_have_their_new_names_and_types() {
    let shop = workshop();
    let drill = shop.cast::<Drill>(Id(3)).unwrap();
    let fields = shop.get(drill).unwrap();
    assert_eq!((fields.rating, &*fields.name, fields.labelled_name.as_str()), (800, "drill", "12345678"));
    assert_eq!(fields.payload.0.0, [Some(Number::Integer(1)), None, Some(Number::Real(2.5))]);
    assert_eq!(fields.kept_with.unwrap().id(), Some(Id(2)));
    assert_eq!(shop.get(drill.upcast::<Powered>()).unwrap().sure, None);
    assert_eq!(*shop.get(drill.upcast::<Labelled>()).unwrap().name, "12345678");
}

#[test]
fn inverses_follow_edits() {
    let mut shop = workshop();
    let saw = shop.cast::<Tool>(Id(1)).unwrap();
    let rack = shop.cast::<Rack>(Id(2)).unwrap();
    assert_eq!(
        (ids(shop.inverse(saw, Tool::STORED_IN)), ids(shop.inverse(saw, Tool::PRIDE_OF))),
        (vec![2], vec![])
    );
    shop.update(rack, |rack| {
        rack.holds.clear();
        rack.favourite = saw;
    })
    .unwrap();
    assert_eq!(
        (ids(shop.inverse(saw, Tool::STORED_IN)), ids(shop.inverse(saw, Tool::PRIDE_OF))),
        (vec![], vec![2])
    );
}

#[test]
fn an_update_through_a_supertype_keeps_the_rest() {
    let mut shop = workshop();
    for id in [3, 4] {
        let before = line(&shop, id);
        shop.update(shop.cast::<Powered>(Id(id)).unwrap(), |powered| powered.name.push('!')).unwrap();
        assert_eq!(line(&shop, id), before.replace("'drill'", "'drill!'").replace("'press'", "'press!'"));
    }
    let derived = shop.update(shop.cast::<Powered>(Id(3)).unwrap(), |drill| drill.sure = Some(Logical::True));
    assert_eq!(derived.unwrap_err().to_string(), "workshop has no explicit attribute drill.sure");
}

#[test]
fn a_value_that_breaks_the_schema_is_reported() {
    let shop = workshop();
    let error = shop.get_as::<Tool>(Id(5)).unwrap_err().to_string();
    assert_eq!(error, "line 6: #5 tool: kept_with is #6 (item_property), where Thing belongs");
    assert!(shop.get_as::<ItemProperty>(Id(6)).unwrap_err().to_string().contains("#9 (not in the file)"));
}

#[test]
fn an_instance_with_one_bad_attribute_can_be_read_and_mended() {
    let mut shop = workshop();
    let tool = shop.cast::<Tool>(Id(5)).unwrap();
    assert_eq!(shop.attribute::<String>(tool, "name").unwrap(), "bad");
    assert!(shop.set_attribute(tool, "name", 3_i64).is_err());
    shop.set_attribute(tool, "kept_with", None::<Thing>).unwrap();
    assert_eq!(shop.get(tool).unwrap().kept_with, None);
}

#[test]
fn a_reference_from_another_dataset_is_refused() {
    let rack = workshop().cast::<Rack>(Id(2)).unwrap();
    let mut other = Dataset::new();
    other.add(Tool::new("one")).unwrap();
    other.add(Tool::new("two")).unwrap();
    assert!(other.get(rack).is_err());
    assert!(Dataset::new().add(Tool { kept_with: Some(rack.into()), ..Tool::new("three") }).is_err());
}

#[test]
fn new_instances_are_written_in_full() {
    let mut shop = Dataset::new();
    let outline = Corner([Some(Number::Integer(0)), None, None]);
    let bits = step::Binary::from_bytes(&[255]);
    let drill = Drill::new("d", 5, bits, "code", outline, [], Vec::new());
    shop.add(Drill { kept_with: Some(Finish::Gilded.into()), ..drill }).unwrap();
    assert_eq!(line(&shop, 1), "#1=DRILL('d',FINISH(.GILDED.),$,5,\"0FF\",*,'code',(0,$,$),(),());");
}

#[test]
fn awkward_names_keep_their_spelling_in_a_file() {
    use awkward::{OptionType, VecEntity};
    let mut dataset = awkward::Dataset::new();
    let entity =
        VecEntity { r#fn: Some(OptionType::AB2), crate_: Some(OptionType::Itself), ..VecEntity::new() };
    let added = dataset.add(entity).unwrap();
    assert_eq!(dataset.store().get(added.id()).unwrap().to_string(), "#1=VEC(.A__B.,.SELF_.,$,$,$,$,$);");
}

#[test]
fn a_few_generated_entities_still_read_any_file_of_their_schema() {
    assert!(!include_str!(concat!(env!("OUT_DIR"), "/rust/ifc4.rs")).contains("struct IfcWall "));
    let data = "#1=IFCDIRECTION((1.,0.));#2=IFCPROPERTYSINGLEVALUE('Rating',$,IFCLABEL('A'),$);";
    let dataset = ifc4::Dataset::read(file("IFC4", data)).unwrap();
    assert_eq!(dataset.store().warnings(), []);
    let property = dataset.get_as::<ifc4::IfcPropertySingleValue>(Id(2)).unwrap().unwrap();
    assert_eq!(property.nominal_value, Some(ifc4::IfcLabel::from("A").into()));
    assert!(ifc4::Dataset::read(file("IFC2X3", data)).is_err());
}

#[test]
fn types_bind_by_name_to_another_version_of_the_schema() {
    let other = step::Dictionary::parse("schema v2\nentity item\nentity tool item\nhas edges real\nhas name")
        .unwrap();
    let store = step::Store::read(file("V2", "#1=TOOL((1.,2.),'saw');"), |_| Some(other.into())).unwrap();
    let shop = Dataset::bind(store);
    assert_eq!(shop.get_as(Id(1)).unwrap(), Some(Tool { edges: Some(vec![1.0, 2.0]), ..Tool::new("saw") }));
    assert_eq!(shop.all::<Rack>().count(), 0);
}
