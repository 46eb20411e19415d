use crate::{PARK, Sandbox, ifc};

#[test]
fn loose_text_becomes_conforming_by_way_of_a_zip() {
    let sandbox = Sandbox::new().with(
        "a.dat",
        ifc("IFC4X3_ADD1", "#7=ifcdirection((1,1e-05)); /* note */\n#2=IFCMATERIAL('Tür',$,$);"),
    );
    let run = sandbox.run("convert a.dat -o b.ifczip", 0);
    assert!(run.stdout.contains("2 instances of IFC4X3_ADD2") && run.stdout.contains("left out: 1 comment"));
    assert!(
        run.stderr.contains("warning[number-form]") && run.stderr.contains("a.dat:8:20"),
        "{}",
        run.stderr
    );
    sandbox.run("convert b.ifczip -o c.ifc", 0);
    assert_eq!(
        sandbox.read("c.ifc"),
        ifc("IFC4X3_ADD1", "#7=IFCDIRECTION((1.,0.00001));\n#2=IFCMATERIAL('T\\X2\\00FC\\X0\\r',$,$);")
    );
}

#[test]
fn an_unknown_schema_asks_for_one() {
    let sandbox =
        Sandbox::new().with("a.stp", ifc("PARK", "#1=TREE('Oak',$,.NEEDLE.,3,$);")).with("park.exp", PARK);
    assert!(sandbox.run("convert a.stp -o b.stp", 1).stderr.contains("--schema"));
    sandbox.run("convert a.stp -o b.stp --schema park.exp", 0);
    assert!(sandbox.read("b.stp").contains("#1=TREE('Oak',$,.NEEDLE.,3.,$);"));
}

#[test]
fn a_failure_leaves_the_old_output() {
    let whole = ifc("IFC4", "#1=IFCMATERIAL('a',$,$);");
    let sandbox = Sandbox::new().with("cut.ifc", &whole[..whole.len() - 20]).with("b.ifc", "old");
    assert!(sandbox.run("convert cut.ifc -o b.ifc", 1).stderr.contains("truncated"));
    sandbox.run("convert absent.ifc -o b.ifc", 2);
    assert!(sandbox.run("convert cut.ifc -o b.txt", 2).stderr.contains("--to"));
    assert_eq!(sandbox.read("b.ifc"), "old");
}

#[test]
fn a_header_entity_that_no_file_can_hold_is_refused_on_reading() {
    let sandbox = Sandbox::new().with("in.ifc", ifc("IFC4", "").replace("FILE_NAME", "FILE-NAME"));
    assert!(sandbox.run("convert in.ifc -o out.ifc", 1).stderr.contains("in.ifc:4:"));
}

#[test]
fn an_output_that_would_be_the_same_is_left_alone() {
    let sandbox = Sandbox::new().with("in.ifc", ifc("IFC4", "#1=IFCCARTESIANPOINT((1.,2.));"));
    sandbox.run("convert in.ifc -o out.ifc", 0);
    let out = || std::fs::File::options().write(true).open(sandbox.path("out.ifc")).unwrap();
    out().set_modified(std::time::UNIX_EPOCH).unwrap();
    sandbox.run("convert in.ifc -o out.ifc", 0);
    assert_eq!(out().metadata().unwrap().modified().unwrap(), std::time::UNIX_EPOCH);
    sandbox.write("in.ifc", sandbox.read("in.ifc").replace("2.)", "3.)"));
    sandbox.run("convert in.ifc -o out.ifc", 0);
    assert!(sandbox.read("out.ifc").contains("3.)"));
}
