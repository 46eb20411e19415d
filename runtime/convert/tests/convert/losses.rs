use std::fs;

use tenon_convert::{Converter, Format, Summary};

use crate::{Folder, HOUSE};

fn counted(summary: &Summary) -> Vec<(&str, usize)> {
    summary.losses.iter().map(|loss| (&*loss.kind, loss.count)).collect()
}

#[test]
fn a_loss_is_an_error_that_leaves_what_was_there_unless_it_is_allowed() {
    for converter in
        [Converter::new(), Converter::new().products_only(true), Converter::new().to(Format::CityGml)]
    {
        let folder = Folder::with("house.ifc", &HOUSE.replace("@ITEMS@", "#50,#60"));
        fs::write(folder.path("out.gml"), "earlier").unwrap();
        let error = folder.convert(converter.clone(), "house.ifc", "out.gml").unwrap_err();
        assert!(
            error.blames_input() && error.to_string().contains("IfcArbitraryClosedProfileDef"),
            "{error}"
        );
        assert_eq!(folder.read("out.gml"), "earlier");
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);

        let summary = folder.convert(converter.deny_losses(false), "house.ifc", "out.gml").unwrap();
        assert_eq!(summary.shape_faults.len(), 1);
        assert!(counted(&summary).contains(&("partial shape", 1)));
    }
}

#[test]
fn a_format_without_shapes_loses_none() {
    let folder = Folder::with("house.ifc", &HOUSE.replace("@ITEMS@", "#60"));
    for format in [Format::Ifc, Format::Graph] {
        folder.convert(Converter::new().to(format), "house.ifc", &format!("{format:?}")).unwrap();
    }
}

#[test]
fn what_a_format_has_no_place_for_is_not_denied() {
    let folder = Folder::with_house();
    let summary = folder.convert(Converter::new().products_only(true), "house.ifc", "out.gml").unwrap();
    assert_eq!(counted(&summary), [("other instance", 20)]);
}
