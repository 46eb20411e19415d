use std::fs;

use tenon_convert::{Converter, Format};

use crate::{Folder, HOUSE};

#[test]
fn denied_losses_leave_what_was_there() {
    for converter in
        [Converter::new(), Converter::new().products_only(true), Converter::new().to(Format::CityGml)]
    {
        let folder = Folder::with("house.ifc", &HOUSE.replace("@ITEMS@", "#50,#60"));
        fs::write(folder.path("out.gml"), "earlier").unwrap();
        let error = folder.convert(converter.clone().deny_losses(true), "house.ifc", "out.gml").unwrap_err();
        assert!(
            error.blames_input() && error.to_string().contains("IfcArbitraryClosedProfileDef"),
            "{error}"
        );
        assert_eq!(folder.read("out.gml"), "earlier");
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);

        let summary = folder.convert(converter, "house.ifc", "out.gml").unwrap();
        assert_eq!(summary.shape_faults.len(), 1);
        assert!(summary.left_out.contains(&("partial shape".into(), 1)));
    }
}

#[test]
fn a_format_without_shapes_loses_none() {
    let folder = Folder::with("house.ifc", &HOUSE.replace("@ITEMS@", "#60"));
    for format in [Format::Ifc, Format::Graph] {
        folder
            .convert(Converter::new().to(format).deny_losses(true), "house.ifc", &format!("{format:?}"))
            .unwrap();
    }
}

#[test]
fn what_a_format_has_no_place_for_is_not_denied() {
    let folder = Folder::with_house();
    let summary = folder
        .convert(Converter::new().products_only(true).deny_losses(true), "house.ifc", "out.gml")
        .unwrap();
    assert_eq!(summary.left_out, [("other instance".into(), 20)]);
}
