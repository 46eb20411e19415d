//! Scenes of small files that the tests spell out.

mod arcs;
mod georeference;
mod infrastructure;
mod kinds;
mod properties;
mod relations;
mod shapes;

use std::io::Cursor;

use tenon_compiler::diagnostic::Fate;
use tenon_formats::Instances;
use tenon_scene::Scene;
use tenon_step::Store;

/// A project in metres, with its context #5, origin #6, axes #7, placement #8 and upward direction #9.
const PROJECT: &str = "
#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,(#5),#2);
#2=IFCUNITASSIGNMENT((#3));
#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#7,$);
#6=IFCCARTESIANPOINT((0.,0.,0.));
#7=IFCAXIS2PLACEMENT3D(#6,$,$);
#8=IFCLOCALPLACEMENT($,#7);
#9=IFCDIRECTION((0.,0.,1.));";

fn file(data: &str) -> String {
    format!(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');\
         FILE_SCHEMA(('IFC4X3_ADD2'));ENDSEC;DATA;{data}\nENDSEC;END-ISO-10303-21;"
    )
}

fn scene_of(data: &str) -> Scene {
    let text = file(data);
    Scene::new(Instances::new(Store::read(Cursor::new(text), tenon_ifc::dictionary).unwrap(), "test.ifc"))
}

fn scene(instances: &str) -> Scene {
    scene_of(&format!("{PROJECT}{instances}"))
}

fn account(scene: &Scene) -> Vec<(Fate, usize, String)> {
    scene.losses().iter().map(|loss| (loss.fate, loss.count, loss.kind.clone())).collect()
}
