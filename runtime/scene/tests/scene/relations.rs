use tenon_compiler::diagnostic::Fate;
use tenon_scene::{Role, Roles};
use tenon_step::Id;

use crate::{account, scene};

const HOUSE: &str = "
#10=IFCBUILDING('b',$,$,$,$,$,$,$,$,$,$,$);#11=IFCBUILDINGSTOREY('s',$,'Ground',$,$,$,$,$,$,$);
#12=IFCRELAGGREGATES('a',$,$,$,#10,(#11));#13=IFCRELCONTAINEDINSPATIALSTRUCTURE('c',$,$,$,(#20),#11);
#20=IFCWALL('w',$,$,$,$,$,$,$,$);#21=IFCOPENINGELEMENT('o',$,$,$,$,$,$,$,$);#22=IFCDOOR('d',$,$,$,$,$,$,$,$,$,$,$,$);
#23=IFCRELVOIDSELEMENT('v',$,$,$,#20,#21);#24=IFCRELFILLSELEMENT('f',$,$,$,#21,#22);
#25=IFCBUILDINGELEMENTPART('p',$,$,$,$,$,$,$,$);#26=IFCRELAGGREGATES('g',$,$,$,#20,(#25));
#30=IFCMATERIAL('Brick',$,$);#31=IFCMATERIAL('Plaster',$,$);#32=IFCMATERIALLAYER(#30,0.2,$,$,$,$,$);
#33=IFCMATERIALLAYER(#31,0.01,$,$,$,$,$);#34=IFCMATERIALLAYERSET((#33,#32,#33),$,$);
#35=IFCRELASSOCIATESMATERIAL('m',$,$,$,(#20),#34);";

#[test]
fn a_door_is_in_the_storey_and_the_building_of_its_wall() {
    let scene = scene(HOUSE);
    assert_eq!(scene.host(Id(22)), Some(Id(20)));
    assert_eq!((scene.storey(Id(22)), scene.building(Id(22))), (Some(Id(11)), Some(Id(10))));
    assert_eq!(scene.material(Id(20)).as_deref(), Some("Plaster; Brick"));
    let roles = Roles::load(None).unwrap();
    assert_eq!([21, 22, 25].map(|id| roles.of(&scene, Id(id))), [Role::None, Role::Door, Role::Wall]);
    assert_eq!(account(&scene), []);
}

#[test]
fn a_circle_of_wholes_ends_and_is_counted() {
    let scene = scene("#20=IFCWALL('w',$,$,$,$,$,$,$,$);#21=IFCRELAGGREGATES('a',$,$,$,#20,(#20));");
    assert_eq!(scene.storey(Id(20)), None);
    assert_eq!(account(&scene), [(Fate::Lost, 1, "place in the spatial structure".into())]);
}

#[test]
fn instances_that_cannot_be_understood_are_counted_with_their_lines() {
    let scene = scene("\n#20=IFCWALL('w',$,12,$,$,$,$,$,$);\n#21=IFCWIDGET('x');");
    assert!(scene.shapes(&|_, _| {}).is_empty());
    let places: Vec<_> = scene.losses().iter().map(|loss| (loss.fate, loss.line)).collect();
    assert_eq!(places, [(Fate::Lost, Some(10)), (Fate::Lost, Some(11))]);
}
