//! A wide arc is within 1 cm of its circle, however a file states it.

use glam::DVec3;
use tenon_step::Id;

use crate::{scene, shapes::product};

/// Each has a wall around the z axis whose radius is `R`. The item is #30, or else the profile #31 extruded by 1.
const WAYS: [&str; 13] = [
    "#31=IFCCIRCLEPROFILEDEF(.AREA.,$,$,R);",
    "#31=IFCELLIPSEPROFILEDEF(.AREA.,$,$,R,R);",
    "#31=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#32);#32=IFCCIRCLE(#41,R);",
    "#31=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#32);\
     #32=IFCTRIMMEDCURVE(#33,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(6.283185307179586)),.T.,.PARAMETER.);#33=IFCCIRCLE(#41,R);",
    "#31=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#32);#32=IFCINDEXEDPOLYCURVE(#33,(IFCARCINDEX((1,2,3)),IFCARCINDEX((3,4,1))),$);\
     #33=IFCCARTESIANPOINTLIST2D(((R,0.),(0.,R),(-R,0.),(0.,-R)),$);",
    "#31=IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,DIAMETER,DIAMETER,R);",
    "#31=IFCDERIVEDPROFILEDEF(.AREA.,$,#42,#32,$);#32=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#40,DIAMETER);",
    "#30=IFCMAPPEDITEM(#32,#33);#32=IFCREPRESENTATIONMAP(#7,#34);#34=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#35));\
     #35=IFCEXTRUDEDAREASOLID(#42,#7,#9,0.1);#33=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#6,DIAMETER,$);",
    "#30=IFCEXTRUDEDAREASOLIDTAPERED(#42,#7,#9,1.,#31);#31=IFCCIRCLEPROFILEDEF(.AREA.,$,$,R);",
    "#30=IFCREVOLVEDAREASOLID(#31,#32,#33,6.283185307179586);#31=IFCRECTANGLEPROFILEDEF(.AREA.,$,#34,1.,1.);\
     #32=IFCAXIS2PLACEMENT3D(#6,#35,$);#35=IFCDIRECTION((0.,-1.,0.));#33=IFCAXIS1PLACEMENT(#6,#36);#36=IFCDIRECTION((0.,1.,0.));\
     #34=IFCAXIS2PLACEMENT2D(#37,$);#37=IFCCARTESIANPOINT((INSET,0.));",
    "#30=IFCSWEPTDISKSOLID(#31,R,$,$,$);#31=IFCPOLYLINE((#6,#32));#32=IFCCARTESIANPOINT((0.,0.,1.));",
    "#30=IFCRIGHTCIRCULARCYLINDER(#7,1.,R);",
    "#30=IFCADVANCEDBREP(#31);#31=IFCCLOSEDSHELL((#50,#51,#52));#32=IFCCARTESIANPOINT((0.,0.,1.));#33=IFCAXIS2PLACEMENT3D(#32,$,$);\
     #34=IFCCARTESIANPOINT((R,0.,0.));#35=IFCCARTESIANPOINT((R,0.,1.));#36=IFCVERTEXPOINT(#34);#37=IFCVERTEXPOINT(#35);\
     #43=IFCEDGECURVE(#36,#36,#46,.T.);#44=IFCEDGECURVE(#37,#37,#47,.T.);#45=IFCEDGECURVE(#36,#37,#48,.T.);\
     #46=IFCCIRCLE(#7,R);#47=IFCCIRCLE(#33,R);#48=IFCPOLYLINE((#34,#35));\
     #50=IFCADVANCEDFACE((#56),#53,.F.);#51=IFCADVANCEDFACE((#57),#54,.T.);#52=IFCADVANCEDFACE((#58),#55,.T.);\
     #53=IFCPLANE(#7);#54=IFCPLANE(#33);#55=IFCCYLINDRICALSURFACE(#7,R);\
     #56=IFCFACEOUTERBOUND(#60,.T.);#57=IFCFACEOUTERBOUND(#61,.T.);#58=IFCFACEOUTERBOUND(#62,.T.);\
     #60=IFCEDGELOOP((#70));#61=IFCEDGELOOP((#71));#62=IFCEDGELOOP((#72,#73,#74,#75));\
     #70=IFCORIENTEDEDGE(*,*,#43,.F.);#71=IFCORIENTEDEDGE(*,*,#44,.T.);#72=IFCORIENTEDEDGE(*,*,#43,.T.);\
     #73=IFCORIENTEDEDGE(*,*,#45,.T.);#74=IFCORIENTEDEDGE(*,*,#44,.F.);#75=IFCORIENTEDEDGE(*,*,#45,.F.);",
];

#[test]
fn each_way_to_state_an_arc_keeps_within_a_centimetre() {
    const COMMON: &str = "#40=IFCCARTESIANPOINT((0.,0.));#41=IFCAXIS2PLACEMENT2D(#40,$);#42=IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.5);";
    let mut wrong = Vec::new();
    for (way, radius) in WAYS.into_iter().flat_map(|way| [0.99, 3.0, 40.0, 900.0].map(|radius| (way, radius)))
    {
        let item = if way.contains("#30=") { "" } else { "#30=IFCEXTRUDEDAREASOLID(#31,#7,#9,1.);" };
        let mut instances = way.replace("DIAMETER", &format!("{:?}", 2.0 * radius));
        instances = instances.replace("INSET", &format!("{:?}", radius - 0.5));
        for before in ["(", ",", "-"] {
            instances = instances.replace(&format!("{before}R"), &format!("{before}{radius:?}"));
        }
        let scene = scene(&[&product(20, "IFCWALL", "SolidModel", "#30"), COMMON, item, &instances].concat());
        let from_axis = |point: DVec3| point.truncate().length();
        let is_on_circle = |point: DVec3| (from_axis(point) - radius).abs() < 1e-3;
        let mut gaps = Vec::new();
        for ring in scene.shapes(&|_, _| {}).get(Id(20)).expect(way).polygons().flat_map(|face| &face.rings) {
            let chords =
                ring.array_windows().filter(|ends: &&[DVec3; 2]| ends.iter().copied().all(is_on_circle));
            gaps.extend(chords.map(|[one, next]| radius - from_axis(one.midpoint(*next))));
        }
        let widest = gaps.into_iter().reduce(f64::max).expect(way);
        if widest > 0.01 {
            wrong.push(format!("{widest} m at {radius} m: {way}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
