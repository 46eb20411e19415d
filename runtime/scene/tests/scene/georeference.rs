use tenon_compiler::diagnostic::Fate;
use tenon_geometry::Point;
use tenon_scene::{Overrides, Scene};

use crate::{account, scene};

fn converted(crs: &str, east: &str) -> Scene {
    scene(&format!(
        "#10=IFCPROJECTEDCRS('{crs}',$,$,$,$,$,$);#11=IFCMAPCONVERSION(#5,#10,{east},5400000.,10.,0.,1.,$);"
    ))
}

#[test]
fn a_map_conversion_turns_and_moves() {
    let scene = converted("EPSG:25832", "500000.");
    let place = scene.georeference().unwrap().to_map(Point::X).unwrap();
    assert!(place.abs_diff_eq(Point::new(500000.0, 5400001.0, 10.0), 1e-9));
    assert_eq!(account(&scene), []);
}

#[test]
fn a_map_conversion_without_a_coordinate_is_lost() {
    let scene = converted("EPSG:25832", "$");
    assert_eq!(scene.georeference().unwrap().crs(), None);
    assert_eq!(account(&scene), [(Fate::Lost, 1, "georeference".into())]);
}

#[test]
fn an_error_blames_the_file_or_the_options_whichever_is_at_fault() {
    let to_utm = Overrides::new("EPSG:25832".parse().ok(), None);
    let unknown_crs = converted("EPSG:1001", "500000.").georeference_with(to_utm).unwrap_err();
    assert!(unknown_crs.blames_input());
    assert_eq!(unknown_crs.diagnostics()[0].code.name, "georeference");
    let origin_alone = scene("").georeference_with(Overrides::new(None, Some([0.0; 3]))).unwrap_err();
    assert!(!origin_alone.blames_input());
}

#[test]
fn the_ratio_of_the_units_counts_once_where_the_factors_hold_it() {
    let project = crate::PROJECT.replace(".LENGTHUNIT.,$,", ".LENGTHUNIT.,.MILLI.,");
    for scale in ["$", "1."] {
        let scene = crate::scene_of(&format!(
            "{project}#10=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);
             #11=IFCMAPCONVERSIONSCALED(#5,#10,500000.,5400000.,0.,$,$,{scale},0.001,0.001,0.001);"
        ));
        assert_eq!(scene.georeference().unwrap().to_map(Point::X).unwrap().x, 500001.0);
    }
}

#[test]
fn a_name_that_its_definition_or_its_datum_contradicts_is_a_guess() {
    let wkt = r#"#12=IFCWELLKNOWNTEXT('PROJCS["a",AUTHORITY["EPSG","25833"]]',#10);"#;
    for (name, datum, more) in [("EPSG:25832", "$", wkt), ("EPSG:5555", "'EPSG:7837'", "")] {
        let scene = scene(&format!(
            "#10=IFCPROJECTEDCRS('{name}',$,$,{datum},$,$,$);#11=IFCMAPCONVERSION(#5,#10,500000.,5400000.,0.,$,$,$);{more}"
        ));
        scene.georeference().unwrap();
        assert_eq!(account(&scene), [(Fate::Guessed, 1, "georeference".into())], "{name}");
    }
}
