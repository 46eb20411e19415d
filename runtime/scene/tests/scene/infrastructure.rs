//! What hangs on an axis, copies of a map, rows of holes, terrains and stations.

use glam::DVec3;
use tenon_base::diagnostic::Fate;
use tenon_geometry::{Shape, Shell};
use tenon_scene::Scene;
use tenon_step::Id;

use crate::{account, scene, shapes::product};

fn shape(scene: &Scene, product: u64) -> &Shape {
    scene.shapes(&|_, _| {}).get(Id(product)).unwrap()
}

fn volume(shape: &Shape) -> f64 {
    shape.shells().iter().map(Shell::volume).sum()
}

/// A straight axis #40 of 1,000 m along y, which is the curve of the alignment #50.
const AXIS: &str = "
#40=IFCCOMPOSITECURVE((#41),.F.);#41=IFCCURVESEGMENT(.DISCONTINUOUS.,#42,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(1000.),#45);
#42=IFCAXIS2PLACEMENT2D(#43,#44);#43=IFCCARTESIANPOINT((0.,0.));#44=IFCDIRECTION((0.,1.));#45=IFCLINE(#43,#46);#46=IFCVECTOR(#44,1.);
#50=IFCALIGNMENT('a',$,$,$,$,#8,#51,$);#51=IFCPRODUCTDEFINITIONSHAPE($,$,(#52));#52=IFCSHAPEREPRESENTATION(#5,'Axis','Curve2D',(#40));";

/// Gives the instances `id` to `id + 2`, of which the first is a placement along the axis.
fn along(id: u64, distance: f64) -> String {
    let (position, point) = (id + 1, id + 2);
    format!(
        "#{id}=IFCLINEARPLACEMENT($,#{position},$);#{position}=IFCAXIS2PLACEMENTLINEAR(#{point},$,$);\
         #{point}=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({distance:?}),$,$,$,#40);"
    )
}

#[test]
fn each_copy_of_a_map_stands_at_its_station_and_may_be_scaled_or_mirrored() {
    let mut instances = format!(
        "{AXIS}#60=IFCREPRESENTATIONMAP(#7,#61);#61=IFCSHAPEREPRESENTATION(#5,'Body','CSG',(#62));#62=IFCBLOCK(#7,1.,2.,3.);"
    );
    let scales = ["1.,$,1.,1.", "1.,$,1.,1.", "2.,$,2.,2.", "1.,$,-1.,1."];
    for (id, scales) in (100..).step_by(100).zip(scales) {
        let [item, operator, placement] = [id + 10, id + 11, id + 20];
        let sleeper = product(id, "IFCTRACKELEMENT", "MappedRepresentation", &format!("#{item}"));
        instances += &sleeper.replace("#8,", &format!("#{placement},"));
        instances += &format!(
            "#{item}=IFCMAPPEDITEM(#60,#{operator});#{operator}=IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,#6,{scales});"
        );
        instances += &along(placement, id as f64);
    }
    let scene = scene(&instances);
    let boxes = [
        (100, [-2.0, 100.0, 0.0], [0.0, 101.0, 3.0]),
        (200, [-2.0, 200.0, 0.0], [0.0, 201.0, 3.0]),
        (300, [-4.0, 300.0, 0.0], [0.0, 302.0, 6.0]),
        (400, [0.0, 400.0, 0.0], [2.0, 401.0, 3.0]),
    ];
    for (id, low, high) in boxes {
        let (low, high, made) = (DVec3::from(low), DVec3::from(high), shape(&scene, id));
        assert!(made.bounds().0.abs_diff_eq(low, 1e-9) && made.bounds().1.abs_diff_eq(high, 1e-9), "{id}");
        assert!((volume(made) - (high - low).element_product()).abs() < 1e-6, "{id}");
    }
}

#[test]
fn a_chain_of_400_holes_of_which_some_overlap_is_cut_whole() {
    let mut instances = product(20, "IFCPLATE", "CSG", "#5000") + "#1000=IFCBLOCK(#7,20.,10.,1.);";
    for hole in 0..400 {
        // Every second hole covers half of the one before.
        let (x, y) =
            (f64::from(hole / 2 % 20) + 0.2 + f64::from(hole % 2) * 0.2, f64::from(hole / 40) + 0.25);
        let [before, result, block, position, corner] =
            [0, 10, 11, 12, 13].map(|step| 1000 + 10 * hole + step);
        instances += &format!(
            "#{result}=IFCBOOLEANRESULT(.DIFFERENCE.,#{before},#{block});#{block}=IFCBLOCK(#{position},0.4,0.5,3.);\
             #{position}=IFCAXIS2PLACEMENT3D(#{corner},$,$);#{corner}=IFCCARTESIANPOINT(({x:?},{y:?},-1.));"
        );
    }
    let scene = scene(&instances);
    assert!((volume(shape(&scene, 20)) - (200.0 - 200.0 * 0.6 * 0.5)).abs() < 0.01);
    assert_eq!(account(&scene), []);
}

#[test]
fn a_terrain_keeps_a_breakline_between_triangles_of_one_plane() {
    let terrain = "#30=IFCTRIANGULATEDIRREGULARNETWORK(#31,$,.F.,((1,2,3),(1,3,4)),$,(4,1));\
        #31=IFCCARTESIANPOINTLIST3D(((0.,0.,5.),(9.,0.,5.),(9.,9.,5.),(0.,9.,5.)),$);";
    let scene = scene(&(product(20, "IFCGEOGRAPHICELEMENT", "Tessellation", "#30") + terrain));
    assert_eq!(Vec::from_iter(shape(&scene, 20).polygons().map(|face| face.area())), [40.5, 40.5]);
}

#[test]
fn stations_count_from_the_last_referent_and_may_jump_and_fall() {
    let referent = |id: u64, distance: f64, station: f64, is_rising: &str| {
        let [set, value, sense, relation, placement] = [1, 2, 3, 4, 5].map(|step| id + step);
        along(placement, distance)
            + &format!(
                "#{id}=IFCREFERENT('r',$,$,$,$,#{placement},$,.STATION.);\
                 #{set}=IFCPROPERTYSET('p',$,'Pset_Stationing',$,(#{value},#{sense}));\
                 #{value}=IFCPROPERTYSINGLEVALUE('Station',$,IFCLENGTHMEASURE({station:?}),$);\
                 #{sense}=IFCPROPERTYSINGLEVALUE('HasIncreasingStation',$,IFCBOOLEAN(.{is_rising}.),$);\
                 #{relation}=IFCRELDEFINESBYPROPERTIES('d',$,$,$,(#{id}),#{set});"
            )
    };
    let sign = |id: u64, distance: f64| {
        format!("#{id}=IFCSIGN('s',$,$,$,$,#{},$,$,$);", id + 1) + &along(id + 1, distance)
    };
    let marks = [
        referent(100, 50.0, 1250.0, "T"),
        referent(110, 400.0, 2000.0, "T"),
        referent(120, 800.0, 900.0, "F"),
    ];
    let signs = [sign(200, 399.0), sign(210, 410.0), sign(220, 850.0)];
    let scene = scene(&[AXIS, &marks.concat(), &signs.concat()].concat());
    scene.shapes(&|_, _| {});
    let axis = scene.stationing(Id(50));
    assert_eq!((axis.length, axis.start, axis.station), (Some(1000.0), Some(1200.0), None));
    let stations = [100, 200, 210, 220].map(|id| scene.stationing(Id(id)).station);
    assert_eq!(stations, [1250.0, 1599.0, 2010.0, 850.0].map(Some));
}

#[test]
fn a_breakline_in_a_map_stands_where_that_is_put() {
    let line = "#30=IFCMAPPEDITEM(#31,#32);#31=IFCREPRESENTATIONMAP(#7,#33);#32=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#36,2.,$);\
        #33=IFCSHAPEREPRESENTATION(#5,'Body','GeometricSet',(#34));#34=IFCGEOMETRICSET((#35));#35=IFCPOLYLINE((#6,#36));\
        #36=IFCCARTESIANPOINT((1.,2.,3.));";
    let scene = scene(&(product(20, "IFCBUILDINGELEMENTPROXY", "MappedRepresentation", "#30") + line));
    assert_eq!(
        shape(&scene, 20),
        &Shape::Curves(vec![vec![DVec3::new(1.0, 2.0, 3.0), DVec3::new(3.0, 6.0, 9.0)]])
    );
}

#[test]
fn a_linear_placement_that_is_relative_to_nothing_moves_with_its_alignment() {
    let moved = "#53=IFCLOCALPLACEMENT($,#54);#54=IFCAXIS2PLACEMENT3D(#55,$,$);#55=IFCCARTESIANPOINT((1000.,2000.,5.));";
    let referent = "#60=IFCREFERENT('r',$,$,$,$,#61,$,$);";
    let scene = scene(&[&AXIS.replace("#8,#51", "#53,#51"), moved, referent, &along(61, 50.0)].concat());
    assert!(shape(&scene, 60).points()[0].abs_diff_eq(DVec3::new(1000.0, 2050.0, 5.0), 1e-9));
}

#[test]
fn a_curve_beside_an_axis_has_the_stations_of_that() {
    let bent = AXIS.replace("#45=IFCLINE(#43,#46)", "#45=IFCCIRCLE(#42,500.)");
    let beside = "#60=IFCREFERENT('r',$,$,$,$,#61,$,$);#70=IFCOFFSETCURVEBYDISTANCES(#40,(#71),$);\
        #71=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(0.),10.,$,$,#40);";
    let scene = scene(&[&bent, beside, &along(61, 500.0).replace("#40", "#70")].concat());
    let expected = DVec3::new(490.0 * 1_f64.cos() - 500.0, 490.0 * 1_f64.sin(), 0.0);
    assert!(shape(&scene, 60).points()[0].distance(expected) < 0.002);
}

#[test]
fn a_segment_without_a_length_hides_no_gap() {
    let more = "#47=IFCCURVESEGMENT(.CONTINUOUS.,#48,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(0.),#45);\
        #48=IFCAXIS2PLACEMENT2D(#49,#44);#49=IFCCARTESIANPOINT((0.,1000.));\
        #57=IFCCURVESEGMENT(.DISCONTINUOUS.,#58,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(10.),#45);\
        #58=IFCAXIS2PLACEMENT2D(#59,#44);#59=IFCCARTESIANPOINT((0.,1098.));";
    let scene = scene(&(AXIS.replace("((#41)", "((#41,#47,#57)") + more));
    shape(&scene, 50);
    assert_eq!(account(&scene), [(Fate::Guessed, 1, "alignment gap".into())]);
}

/// Gives the product #20, with the item #30 through the profiles #31 and #32 at 0 and 100 m.
fn sectioned(item: &str, profiles: &str) -> Scene {
    let body = product(20, "IFCCOURSE", "AdvancedSweptSolid", "#30");
    scene(&[AXIS, &body, item, profiles, &along(60, 0.0), &along(70, 100.0)].concat())
}

#[test]
fn a_shoulder_stays_beside_a_lane_that_is_as_wide_as_it() {
    let profiles = "#31=IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(4.),(0.),$,#33);#33=IFCCARTESIANPOINT((-4.,0.));\
        #32=IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(4.),(0.),$,#34);#34=IFCCARTESIANPOINT((-5.,0.));";
    let scene = sectioned("#30=IFCSECTIONEDSURFACE(#40,(#61,#71),(#31,#32));", profiles);
    let (low, high) = shape(&scene, 20).bounds();
    assert!((low.x - 4.0).abs() < 1e-9 && (high.x - 9.0).abs() < 1e-9, "{low} {high}");
}

#[test]
fn a_section_that_is_listed_from_another_corner_gives_no_twist() {
    for corners in ["#37,#38,#35,#36,#37", "#35,#38,#37,#36,#35"] {
        let profiles = format!(
            "#31=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#33);#33=IFCPOLYLINE((#35,#36,#37,#38,#35));\
             #32=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#34);#34=IFCPOLYLINE(({corners}));#35=IFCCARTESIANPOINT((0.,0.));\
             #36=IFCCARTESIANPOINT((4.,0.));#37=IFCCARTESIANPOINT((4.,1.));#38=IFCCARTESIANPOINT((0.,1.));"
        );
        let scene = sectioned("#30=IFCSECTIONEDSOLIDHORIZONTAL(#40,(#31,#32),(#61,#71));", &profiles);
        assert!((volume(shape(&scene, 20)) - 400.0).abs() < 1e-6, "{corners}");
    }
}
