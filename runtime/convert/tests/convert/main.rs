//! Conversions of small files that the tests spell out.

mod citygml;
mod formats;
mod losses;

use std::{fs, path::PathBuf};

use tenon_compiler::Error;
use tenon_convert::{Converter, Summary};

/// A building with one storey and a wall of 2 by 1 by 3 metres, whose body has the items `@ITEMS@`.
const HOUSE: &str = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,(#5),#2);
#2=IFCUNITASSIGNMENT((#3));
#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#7,$);
#6=IFCCARTESIANPOINT((0.,0.,0.));
#7=IFCAXIS2PLACEMENT3D(#6,$,$);
#8=IFCLOCALPLACEMENT($,#7);
#9=IFCDIRECTION((0.,0.,1.));
#10=IFCBUILDING('0000000000000000000010',$,'House',$,$,$,$,$,$,$,$,$);
#11=IFCBUILDINGSTOREY('0000000000000000000011',$,'Ground',$,$,$,$,$,$,0.);
#12=IFCRELAGGREGATES('0000000000000000000012',$,$,$,#10,(#11));
#13=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000000013',$,$,$,(#20),#11);
#20=IFCWALL('0000000000000000000020',$,'a \"<wall>\", 1','',$,#8,#21,$,$);
#21=IFCPRODUCTDEFINITIONSHAPE($,$,(#22));
#22=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(@ITEMS@));
#50=IFCEXTRUDEDAREASOLID(#51,#7,#9,3.);
#51=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,1.);
#60=IFCEXTRUDEDAREASOLID(#61,#7,#9,3.);
#61=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#62);
#62=IFCPOLYLINE((#63,#63));
#63=IFCCARTESIANPOINT((0.,0.));
ENDSEC;END-ISO-10303-21;";

struct Folder(tempfile::TempDir);

impl Folder {
    fn with(name: &str, text: &str) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::write(folder.path(name), text).unwrap();
        folder
    }

    fn with_house() -> Self {
        Self::with("house.ifc", &HOUSE.replace("@ITEMS@", "#50"))
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn convert(&self, converter: Converter, input: &str, output: &str) -> Result<Summary, Error> {
        converter.convert(&self.path(input), &self.path(output))
    }
}
