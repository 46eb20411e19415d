use tenon_compiler::diagnostic::Fate;
use tenon_scene::Scene;
use tenon_step::Id;

use crate::{account, scene, scene_of};

/// A box #50, and a solid #60 whose profile #61 is a line.
const SOLIDS: &str = "
#50=IFCEXTRUDEDAREASOLID(#51,#7,#9,3.);#51=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,1.);
#60=IFCEXTRUDEDAREASOLID(#61,#7,#9,3.);#61=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#62);
#62=IFCPOLYLINE((#63,#63));#63=IFCCARTESIANPOINT((0.,0.));";

/// The instances `id` to `id + 2`.
pub fn product(id: u64, entity: &str, kind: &str, items: &str) -> String {
    let (definition, representation) = (id + 1, id + 2);
    format!(
        "#{id}={entity}('g',$,$,$,$,#8,#{definition},$,$);#{definition}=IFCPRODUCTDEFINITIONSHAPE($,$,(#{representation}));\
         #{representation}=IFCSHAPEREPRESENTATION(#5,'Body','{kind}',({items}));"
    )
}

fn faults(scene: &Scene) -> Vec<(u64, bool, String)> {
    scene.shapes(&|_, _| {});
    scene.shape_faults().into_iter().map(|fault| (fault.id.0, fault.is_missing, fault.reason)).collect()
}

const PROFILE_AT_FAULT: &str = "#61 IfcArbitraryClosedProfileDef cannot be meshed";

#[test]
fn a_sound_product_has_its_shape_and_no_loss() {
    let scene = scene(&(product(20, "IFCWALL", "SweptSolid", "#50") + SOLIDS));
    assert_eq!(faults(&scene), []);
    assert_eq!(
        scene.shapes(&|_, _| {}).get(Id(20)).unwrap().polygons().map(|face| face.area()).sum::<f64>(),
        22.0
    );
    assert_eq!(account(&scene), []);
}

#[test]
fn a_missing_and_an_incomplete_shape_name_the_instance_at_fault() {
    let products =
        product(20, "IFCWALL", "SweptSolid", "#60") + &product(30, "IFCWALL", "SweptSolid", "#50,#60");
    let scene = scene(&(products + SOLIDS));
    assert_eq!(faults(&scene), [(20, true, PROFILE_AT_FAULT.into()), (30, false, PROFILE_AT_FAULT.into())]);
    assert_eq!(account(&scene), [(Fate::Lost, 1, "shape".into()), (Fate::Lost, 1, "partial shape".into())]);
}

#[test]
fn every_product_that_shares_a_faulty_map_is_named() {
    let products: String =
        (0..40).map(|index| product(100 + 3 * index, "IFCWALL", "MappedRepresentation", "#70")).collect();
    let map = "#70=IFCMAPPEDITEM(#71,#73);#71=IFCREPRESENTATIONMAP(#7,#72);
        #72=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#50,#60));#73=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#6,$,$);";
    let scene = scene(&(products + map + SOLIDS));
    faults(&scene);
    assert_eq!(account(&scene), [(Fate::Lost, 40, "partial shape".into())]);
}

#[test]
fn a_wall_whose_opening_fails_is_incomplete() {
    let products =
        product(20, "IFCWALL", "SweptSolid", "#50") + &product(30, "IFCOPENINGELEMENT", "SweptSolid", "#60");
    let scene = scene(&(products + "#40=IFCRELVOIDSELEMENT('v',$,$,$,#20,#30);" + SOLIDS));
    assert_eq!(
        faults(&scene)[0],
        (20, false, format!("#30 IfcOpeningElement is not cut out, as {PROFILE_AT_FAULT}"))
    );
}

#[test]
fn a_cutter_that_fails_makes_its_result_incomplete() {
    let scene = scene(
        &(product(20, "IFCWALL", "CSG", "#40") + "#40=IFCBOOLEANRESULT(.DIFFERENCE.,#50,#60);" + SOLIDS),
    );
    let [(20, _, reason)] = &faults(&scene)[..] else { panic!("{}", scene.losses()) };
    assert_eq!(reason, PROFILE_AT_FAULT);
}

#[test]
fn a_product_of_points_is_whole() {
    let scene = scene(&product(20, "IFCBUILDINGELEMENTPROXY", "Point", "#6"));
    assert_eq!(faults(&scene), []);
    assert_eq!(account(&scene), []);
}

#[test]
fn a_project_without_units_is_guessed_to_be_in_metres() {
    let scene = scene_of(
        &(crate::PROJECT.replace("(#5),#2)", "(#5),$)")
            + &product(20, "IFCWALL", "SweptSolid", "#50")
            + SOLIDS),
    );
    faults(&scene);
    assert_eq!(account(&scene), [(Fate::Guessed, 1, "unit of length".into())]);
}

#[test]
fn a_face_with_an_index_that_names_no_point_is_reported() {
    let set = "#50=IFCTRIANGULATEDFACESET(#51,$,$,((1,2,3),(1,3,4),(1,4,99)),$);
        #51=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.)),$);";
    let scene = scene(&(product(20, "IFCWALL", "Tessellation", "#50") + set));
    assert_eq!(
        faults(&scene)[0].2,
        "#50 IfcTriangulatedFaceSet has a face with an index that names no point"
    );
}

#[test]
fn a_placement_that_goes_round_in_a_circle_is_named() {
    let project = crate::PROJECT.replace("IFCLOCALPLACEMENT($,", "IFCLOCALPLACEMENT(#8,");
    let scene = scene_of(&(project + &product(20, "IFCWALL", "SweptSolid", "#50") + SOLIDS));
    assert_eq!(
        faults(&scene),
        [(20, true, "its placement #8 IfcLocalPlacement cannot be worked out".into())]
    );
}

fn volume(scene: &Scene, product: u64) -> f64 {
    let shape = scene.shapes(&|_, _| {}).get(Id(product)).unwrap();
    (shape.shells().iter().map(|shell| shell.volume()).sum::<f64>() * 1e3).round() / 1e3
}

/// The item #70, which maps the representation #72 with some items.
fn mapped(items: &str, scale: &str) -> String {
    format!(
        "#70=IFCMAPPEDITEM(#71,#73);#71=IFCREPRESENTATIONMAP(#7,#72);#72=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',({items}));
         #73=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#6,{scale},$);"
    )
}

/// The wall #20 of the box #50, with the opening #30 of the item #80.
fn wall_with_opening(item: &str) -> Scene {
    let products =
        product(20, "IFCWALL", "SweptSolid", "#50") + &product(30, "IFCOPENINGELEMENT", "CSG", "#80");
    scene(&(products + "#40=IFCRELVOIDSELEMENT('v',$,$,$,#20,#30);" + item + SOLIDS))
}

#[test]
fn a_mapped_item_that_maps_itself_or_has_no_size_is_named() {
    let circular =
        scene(&(product(20, "IFCWALL", "MappedRepresentation", "#70") + &mapped("#50,#70", "$") + SOLIDS));
    assert_eq!(faults(&circular), [(20, false, "#70 IfcMappedItem is part of itself".into())]);
    assert_eq!(volume(&circular, 20), 6.0);
    let flat = scene(&(product(20, "IFCWALL", "SweptSolid", "#50,#70") + &mapped("#50", "0.") + SOLIDS));
    assert_eq!(faults(&flat), [(20, false, "#70 IfcMappedItem cannot be meshed".into())]);
}

#[test]
fn a_kind_that_the_mesher_lacks_is_scaled_within_a_mapped_item() {
    let pyramid = "#80=IFCRECTANGULARPYRAMID(#7,1.,2.,3.);";
    let scene =
        scene(&(product(20, "IFCWALL", "MappedRepresentation", "#70") + &mapped("#80", "2.") + pyramid));
    assert_eq!(volume(&scene, 20), 16.0);
}

#[test]
fn an_opening_with_only_a_box_is_named() {
    let scene = wall_with_opening("#80=IFCBOUNDINGBOX(#6,1.,1.,1.);");
    assert_eq!(
        faults(&scene)[0],
        (20, false, "#30 IfcOpeningElement is not cut out, as it has no body".into())
    );
}

#[test]
fn a_wall_that_its_opening_removes_is_not_lost() {
    let scene = wall_with_opening("#80=IFCEXTRUDEDAREASOLID(#51,#7,#9,3.);");
    assert_eq!(faults(&scene), [(20, true, "all of it is cut away".into())]);
    assert_eq!(account(&scene), [(Fate::LeftOut, 1, "shape".into())]);
}

#[test]
fn parallel_axes_are_a_guess() {
    let project = crate::PROJECT.replace("3D(#6,$,$)", "3D(#6,#9,#9)");
    let scene = scene_of(&(project + &product(20, "IFCWALL", "SweptSolid", "#50") + SOLIDS));
    assert_eq!(volume(&scene, 20), 6.0);
    assert_eq!(account(&scene), [(Fate::Guessed, 1, "placement".into())]);
}

#[test]
fn a_solid_that_does_not_close_is_doubtful() {
    let brep =
        "#50=IFCFACETEDBREP(#51);#51=IFCCLOSEDSHELL((#52));#52=IFCFACE((#53));#53=IFCFACEOUTERBOUND(#54,.T.);
        #54=IFCPOLYLOOP((#6,#55,#56));#55=IFCCARTESIANPOINT((1.,0.,0.));#56=IFCCARTESIANPOINT((0.,1.,0.));";
    let scene = scene(&(product(20, "IFCWALL", "Brep", "#50") + brep));
    faults(&scene);
    assert_eq!(account(&scene), [(Fate::Guessed, 1, "doubtful shape".into())]);
}

#[test]
fn a_product_that_would_take_too_long_is_named_and_the_others_are_made() {
    let mut data = product(20, "IFCWALL", "CSG", "#140") + &product(30, "IFCWALL", "SweptSolid", "#50");
    data += "#100=IFCSPHERE(#7,1.);";
    for id in 101..=140 {
        data += &format!("#{id}=IFCGEOMETRICSET((#{0},#{0}));", id - 1);
    }
    let scene = scene(&(data + SOLIDS));
    assert_eq!(faults(&scene), [(20, true, "it would take too long to make".into())]);
    assert_eq!(volume(&scene, 30), 6.0);
}

#[test]
fn faces_have_the_colour_of_their_item_and_products_know_that_they_share_a_map() {
    let first = product(20, "IFCWALL", "MappedRepresentation", "#70");
    let second = product(30, "IFCWALL", "MappedRepresentation", "#70").replace("#8,", "#80,");
    let rest =
        "#80=IFCLOCALPLACEMENT($,#81);#81=IFCAXIS2PLACEMENT3D(#82,$,$);#82=IFCCARTESIANPOINT((5.,0.,0.));
        #83=IFCBLOCK(#81,1.,1.,1.);#90=IFCSTYLEDITEM(#50,(#91),$);#91=IFCSURFACESTYLE($,.BOTH.,(#92));
        #92=IFCSURFACESTYLESHADING(#93,0.25);#93=IFCCOLOURRGB($,1.,0.5,0.);";
    let scene = scene(&(first + &second + &mapped("#50,#83", "$") + rest + SOLIDS));
    let orange = Some(tenon_scene::Colour { rgb: [1.0, 0.5, 0.0], transparency: 0.25 });
    for product in [Id(20), Id(30)] {
        let shape = scene.shapes(&|_, _| {}).get(product).unwrap();
        assert_eq!(scene.face_colours(product, shape), [[orange; 6], [None; 6]].concat());
    }
    let [shared] = &scene.shared_shapes()[..] else { panic!() };
    let shifts: Vec<_> = shared.products.iter().map(|(product, matrix)| (product.0, matrix[12])).collect();
    assert_eq!((shared.map, shifts), (Id(71), vec![(20, 0.0), (30, 5.0)]));
}

fn corners(instances: &str) -> Vec<glam::DVec3> {
    let scene = scene(&(product(20, "IFCWALL", "SweptSolid", "#30") + instances + SOLIDS));
    scene.shapes(&|_, _| {}).get(Id(20)).unwrap().polygons().flat_map(|face| face.points()).collect()
}

#[test]
fn a_large_arc_keeps_within_a_millimetre() {
    let radius = 100.0_f64;
    let corners = corners(&format!("#30=IFCRIGHTCIRCULARCYLINDER(#7,1.,{radius:?});"));
    let next = corners.iter().map(|corner| corner.y).filter(|&y| y > 1e-3).fold(f64::MAX, f64::min);
    assert!(radius * (1.0 - (next / radius / 2.0).cos()) <= 1e-3);
}

#[test]
fn a_sloped_flange_has_its_thickness_in_the_middle() {
    let profile = format!("#31=IFCUSHAPEPROFILEDEF(.AREA.,$,$,2.,1.,0.1,0.2,$,$,{});", 0.1_f64.atan());
    let corners = corners(&format!("#30=IFCEXTRUDEDAREASOLID(#31,#7,#9,1.);{profile}"));
    for expected in [[0.5, -0.85, 0.0], [-0.4, -0.76, 0.0]] {
        assert!(corners.iter().any(|corner| corner.abs_diff_eq(expected.into(), 1e-6)), "{expected:?}");
    }
}

#[test]
fn an_operator_without_a_second_axis_mirrors_far_from_the_origin_as_near_it() {
    for east in [0.0, 2000.0] {
        let corners = corners(&format!(
            "#30=IFCMAPPEDITEM(#31,#32);#31=IFCREPRESENTATIONMAP(#7,#33);#34=IFCBLOCK(#7,1.,2.,3.);
             #33=IFCSHAPEREPRESENTATION(#5,'Body','CSG',(#34));#35=IFCDIRECTION((-1.,0.,0.));
             #32=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#35,$,#36,$,$);#36=IFCCARTESIANPOINT(({east:?},0.,0.));"
        ));
        let (low, high) = tenon_geometry::bounds(corners.into_iter());
        assert_eq!([low.x, low.y, high.y], [east - 1.0, 0.0, 2.0]);
    }
}

#[test]
fn a_revolution_in_the_wrong_unit_is_doubtful() {
    let solid = "#30=IFCREVOLVEDAREASOLID(#51,#7,#31,90.);#31=IFCAXIS1PLACEMENT(#32,#33);
        #32=IFCCARTESIANPOINT((4.,0.,0.));#33=IFCDIRECTION((0.,1.,0.));";
    let scene = scene(&(product(20, "IFCWALL", "SweptSolid", "#30") + solid + SOLIDS));
    assert!(faults(&scene)[0].2.contains("turns more than once"));
}

#[test]
fn a_representation_without_a_name_is_what_its_context_says() {
    let instances = "#20=IFCWALL('g',$,$,$,$,#8,#21,$,$);#21=IFCPRODUCTDEFINITIONSHAPE($,$,(#22,#23));
        #22=IFCSHAPEREPRESENTATION(#24,$,'CSG',(#25));#23=IFCSHAPEREPRESENTATION(#5,$,'SweptSolid',(#50));
        #24=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Clearance','Model',*,*,*,*,#5,$,.MODEL_VIEW.,$);#25=IFCBLOCK(#7,5.,5.,5.);";
    let scene = scene(&format!("{instances}{SOLIDS}"));
    assert_eq!(scene.shapes(&|_, _| {}).get(Id(20)).unwrap().bounds().1.z, 3.0);
}
