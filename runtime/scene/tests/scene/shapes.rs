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
fn product(id: u64, entity: &str, kind: &str, items: &str) -> String {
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
fn a_product_of_points_is_left_out_and_not_lost() {
    let scene = scene(&product(20, "IFCBUILDINGELEMENTPROXY", "Point", "#6"));
    faults(&scene);
    assert_eq!(account(&scene), [(Fate::LeftOut, 1, "shape".into())]);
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
    assert_eq!(faults(&scene), [(20, true, "#8 IfcLocalPlacement cannot be worked out".into())]);
}
