use tenon_compiler::diagnostic::Fate;
use tenon_scene::Scene;
use tenon_step::Id;

use crate::{account, scene};

/// A wall #20 with the set `S` of these members.
fn wall_with(members: &str, instances: &str) -> Scene {
    scene(&format!(
        "#20=IFCWALL('w',$,$,$,$,$,$,$,$);#21=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#20),#22);\
         #22=IFCPROPERTYSET('s',$,'S',$,({members}));{instances}"
    ))
}

fn listed(scene: &Scene) -> Vec<String> {
    scene.properties(Id(20)).iter().map(|(name, value)| format!("{name}={value}")).collect()
}

#[test]
fn every_kind_of_property_and_quantity_is_read() {
    let scene = wall_with(
        "#30,#31,#32,#33,#34,#35,#37",
        "#30=IFCPROPERTYSINGLEVALUE('Single',$,IFCBOOLEAN(.T.),$);
        #31=IFCPROPERTYENUMERATEDVALUE('Choice',$,(IFCLABEL('a'),IFCLABEL('b')),$);
        #32=IFCPROPERTYLISTVALUE('List',$,(IFCINTEGER(1),IFCINTEGER(2)),$);
        #33=IFCPROPERTYBOUNDEDVALUE('Range',$,IFCREAL(9.),IFCREAL(1.),$,IFCREAL(5.));
        #34=IFCPROPERTYTABLEVALUE('Curve',$,(IFCREAL(1.),IFCREAL(2.)),(IFCREAL(3.),IFCREAL(4.)),$,$,$,$);
        #35=IFCPROPERTYREFERENCEVALUE('Finish',$,$,#36);#36=IFCMATERIAL('Oak',$,$);
        #37=IFCCOMPLEXPROPERTY('Layer',$,'u',(#30));
        #40=IFCRELDEFINESBYPROPERTIES('q',$,$,$,(#20),#41);#41=IFCELEMENTQUANTITY('e',$,'Q',$,$,(#42,#43));
        #42=IFCQUANTITYNUMBER('Bricks',$,$,412.5,$);#43=IFCPHYSICALCOMPLEXQUANTITY('Core',$,(#44),'layer',$,$);
        #44=IFCQUANTITYLENGTH('Width',$,$,0.2,$);",
    );
    let expected = [
        "S.Single=true",
        "S.Choice=a; b",
        "S.List=1; 2",
        "S.Range.min=1.0",
        "S.Range.max=9.0",
        "S.Range.setPoint=5.0",
        "S.Curve.defining=1.0; 2.0",
        "S.Curve.defined=3.0; 4.0",
        "S.Finish=Oak",
        "S.Layer.Single=true",
        "Q.Bricks=412.5",
        "Q.Core.Width=0.2 m",
    ];
    assert_eq!(listed(&scene), expected);
    assert_eq!(account(&scene), []);
}

#[test]
fn a_value_of_the_object_goes_over_that_of_its_type_and_loses_nothing() {
    let scene = wall_with(
        "#30",
        "#30=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(1),$);
        #40=IFCWALLTYPE('t',$,$,$,$,(#41),$,$,$,.NOTDEFINED.);#41=IFCPROPERTYSET('u',$,'S',$,(#42,#43));
        #42=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(2),$);#43=IFCPROPERTYSINGLEVALUE('B',$,IFCINTEGER(3),$);
        #44=IFCRELDEFINESBYTYPE('v',$,$,$,(#20),#40);",
    );
    assert_eq!(listed(&scene), ["S.A=1", "S.B=3"]);
    assert_eq!(account(&scene), []);
}

#[test]
fn the_unit_of_a_types_value_does_not_stay_beside_the_objects_value() {
    let scene = wall_with(
        "#30",
        "#30=IFCPROPERTYSINGLEVALUE('A',$,IFCLENGTHMEASURE(1.),$);
        #40=IFCWALLTYPE('t',$,$,$,$,(#41),$,$,$,.NOTDEFINED.);#41=IFCPROPERTYSET('u',$,'S',$,(#42));
        #42=IFCPROPERTYSINGLEVALUE('A',$,IFCLENGTHMEASURE(2.),#43);#43=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
        #44=IFCRELDEFINESBYTYPE('v',$,$,$,(#20),#40);",
    );
    assert_eq!(listed(&scene), ["S.A=1.0 m"]);
}

#[test]
fn the_attributes_of_predefined_sets_are_properties() {
    let scene = scene(
        "#20=IFCDOOR('d',$,$,$,$,$,$,$,$,$,$,$,$);#40=IFCDOORTYPE('t',$,$,$,$,(#41,#42),$,$,$,.DOOR.,.NOTDEFINED.,$,$);
        #41=IFCDOORPANELPROPERTIES('a',$,'Any name',$,0.04,.SWINGING.,$,.LEFT.,$);
        #42=IFCDOORPANELPROPERTIES('b',$,'Any name',$,$,.FIXEDPANEL.,$,.RIGHT.,$);
        #44=IFCRELDEFINESBYTYPE('v',$,$,$,(#20),#40);",
    );
    let expected = [
        "IfcDoorPanelProperties.PanelDepth=0.04 m",
        "IfcDoorPanelProperties.PanelOperation=SWINGING",
        "IfcDoorPanelProperties.PanelPosition=LEFT",
        "IfcDoorPanelProperties2.PanelOperation=FIXEDPANEL",
        "IfcDoorPanelProperties2.PanelPosition=RIGHT",
    ];
    assert_eq!(listed(&scene), expected);
    assert_eq!(account(&scene), []);
}

#[test]
fn what_is_passed_over_is_counted_once_however_often_it_is_asked_for() {
    let scene = wall_with(
        "#30,#31,#32,#34,#36",
        "#30=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(1),$);#31=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(2),$);
        #32=IFCPROPERTYSINGLEVALUE('Gap',$,IFCLENGTHMEASURE(4.),#33);#33=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
        #34=IFCPROPERTYREFERENCEVALUE('Who',$,$,#35);#35=IFCPERSON($,'Doe',$,$,$,$,$,$);
        #36=IFCCOMPLEXPROPERTY('Loop',$,'u',(#36,#30));",
    );
    listed(&scene);
    assert_eq!(listed(&scene), ["S.A=2", "S.Gap=4.0 mm", "S.Who=#35", "S.Loop.A=1"]);
    let expected = [
        (Fate::Lost, 1, "property value".into()),
        (Fate::LeftOut, 1, "object that a property refers to".into()),
    ];
    assert_eq!(account(&scene), expected);
}

#[test]
fn complex_properties_cannot_multiply_without_end() {
    let level = |id: usize| {
        format!("#{id}=IFCCOMPLEXPROPERTY('L',$,'u',({}));", vec![format!("#{}", id + 1); 20].join(","))
    };
    let levels: String = (30..38).map(level).collect();
    let scene = wall_with("#30", &format!("{levels}#38=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(1),$);"));
    assert_eq!(listed(&scene), ["S.L.L.L.L.L.L.L.L.A=1"]);
    assert!(scene.losses().deny().is_err());
}
