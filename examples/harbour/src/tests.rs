use tenon_step::{Code, Date, Link, Measure, Point, Voidable};

use crate::harbour::{Address, Crane, Dataset, Quay, Surface};

fn delivery() -> Dataset {
    Dataset::open("harbour.gml").unwrap()
}

fn saved(dataset: &Dataset, name: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    dataset.save(folder.path().join(name)).unwrap();
    std::fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn values_have_real_types() {
    let delivery = delivery();
    let crane = delivery.get(delivery.all::<Crane>().next().unwrap()).unwrap();
    assert_eq!(crane.position, Point { epsg: Some(25832), ..Point::new(565_040.0, 5_932_012.0) });
    assert_eq!(crane.inspected.unwrap().in_utc().unwrap().hour(), 7);
    let Link::Here(quay) = crane.quay else { panic!("the quay is in the file") };
    let quay = delivery.get(quay).unwrap();
    assert_eq!(quay.depth, Measure::new(9.5, "m"));
    assert_eq!(quay.built, Voidable::Value(Date::new(1962, 4, 1).unwrap()));
    assert_eq!(Vec::from_iter(quay.cargo.iter().map(Code::name)), ["grain", "timber"]);
    assert_eq!(delivery.get(quay.address.unwrap()).unwrap().town, "Exampleton");
    let edge = geo_types::Geometry::from(&quay.edge);
    assert_eq!(
        edge,
        geo_types::LineString::from(vec![(565_000.0, 5_932_000.0), (565_100.0, 5_932_010.0)]).into()
    );
}

#[test]
fn each_format_gives_the_same_gml_again() {
    let (folder, gml) = (tempfile::tempdir().unwrap(), saved(&delivery(), "direct.gml"));
    for kept in [
        "<gml:name>North quay</gml:name>",
        "gml:id=\"quay.17.edge\"",
        "nilReason=\"unknown\"",
        "09:30:00+02:00",
    ] {
        assert!(gml.contains(kept), "{kept}");
    }
    for name in ["a.gml", "a.gpkg", "a.json", "a.jsonfg"] {
        delivery().save(folder.path().join(name)).unwrap();
        assert_eq!(saved(&Dataset::open(folder.path().join(name)).unwrap(), "again.gml"), gml, "{name}");
    }
}

#[test]
fn edits_are_saved_beside_what_the_types_lack() {
    let mut delivery = delivery();
    let [north, ferry] = Vec::from_iter(delivery.all::<Quay>())[..] else { panic!("there are two quays") };
    let address = delivery.add(Address::new("Dock Lane", "Newtown")).unwrap();
    let change = |quay: &mut Quay| {
        (quay.depth, quay.surface, quay.address) = (Measure::new(11.0, "m"), Surface::Concrete, Some(address))
    };
    delivery.update(north, change).unwrap();
    delivery.remove(ferry).unwrap();
    delivery.add(Crane::new(Point::new(565_080.0, 5_932_015.0), north)).unwrap();
    let gml = saved(&delivery, "edited.gml");
    for wanted in ["North quay", ">11</har:depth>", ">concrete<", "Dock Lane", "565080"] {
        assert!(gml.contains(wanted), "{wanted} in {gml}");
    }
    assert!(!gml.contains("Ferry") && !gml.contains("Pier Road"));
    assert_eq!(gml.matches("xlink:href=\"#quay.17\"").count(), 2);
}

#[test]
fn a_name_that_implies_no_format_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    assert!(delivery().save(folder.path().join("a.stp")).is_err());
    assert!(tenon_step::Dataset::<crate::harbour::Schema>::new().save(folder.path().join("a.gml")).is_err());
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn serde_gives_a_struct_back() {
    let delivery = delivery();
    let quay = delivery.get(delivery.all::<Quay>().next().unwrap()).unwrap();
    let value = serde_json::to_value(&quay).unwrap();
    assert_eq!(value["depth"], serde_json::json!({ "value": 9.5, "unit": "m" }));
    assert_eq!(serde_json::from_value::<Quay>(value).unwrap(), quay);
}
