//! Each thing that the compiler passes over or guesses is in the account.

use tenon_compiler::{Diagnostic, Emitter, Loader, Losses, Target, build};

/// Its comments mark where the cases add to it.
const MODEL: &str = r#"<xmi:XMI xmlns:xmi="urn:xmi" xmlns:uml="urn:uml" xmlns:iso="urn:iso">
<uml:Package xmi:id="farm" name="Farm">
  <packagedElement xmi:type="uml:Class" xmi:id="field" name="Field">
    <ownedAttribute name="area" type="Area"><!--attribute--></ownedAttribute><!--class-->
  </packagedElement>
  <packagedElement xmi:type="uml:Enumeration" xmi:id="soil" name="Soil">
    <ownedLiteral name="clay"/><!--enumeration-->
  </packagedElement><!--package-->
</uml:Package><!--profile-->
</xmi:XMI>"#;

fn account(warnings: &[Diagnostic]) -> Vec<String> {
    let losses = Losses::from_iter(warnings.to_vec());
    losses.iter().map(|loss| format!("{} {} {}", loss.fate, loss.count, loss.kind)).collect()
}

fn losses_of(text: &str) -> Vec<String> {
    account(&Loader::new().text("model", text).load().unwrap().warnings)
}

fn xmi_of(text: &str) -> String {
    let model = Loader::new().text("model", text).load().unwrap().model;
    Emitter::new().targets([Target::Xmi]).emit(&model).unwrap().files(Target::Xmi)[0].text.clone()
}

#[test]
fn what_the_xmi_of_another_tool_loses() {
    assert_eq!(losses_of(MODEL), [""; 0]);
    let cases = [
        ("attribute", r#"<upperValue value="several"/>"#, "guessed 1 bound"),
        ("attribute", r#"<lowerValue value="3"/><upperValue value="2"/>"#, "guessed 1 upper bound"),
        ("attribute", r#"<lowerValue value="0"/><upperValue value="0"/>"#, "left out 1 property"),
        ("attribute", "<qualifier/>", "left out 1 `qualifier` element"),
        ("class", r#"<ownedAttribute name="crop"/>"#, "guessed 1 property type"),
        ("class", r#"<ownedAttribute name="crop" type="Crop"/>"#, "lost 1 outside type"),
        ("class", r#"<ownedAttribute type="field"/>"#, "lost 1 association end"),
        ("class", r#"<ownedOperation name="sow"/><ownedOperation/>"#, "left out 2 operation"),
        ("class", r#"<ownedRule name="empty"/>"#, "left out 1 constraint"),
        ("class", r#"<generalization general="soil"/>"#, "left out 1 generalization"),
        ("class", "<interfaceRealization/>", "left out 1 dependency"),
        ("enumeration", "<ownedLiteral/>", "lost 1 literal"),
        ("package", r#"<packageMerge mergedPackage="barn"/>"#, "lost 1 `packageMerge` element"),
        ("package", r#"<packagedElement xmi:type="uml:Class"/>"#, "lost 1 class"),
        ("package", r#"<packagedElement xmi:type="uml:Actor"/>"#, "left out 1 `Actor` element"),
        ("package", r#"<packagedElement xmi:type="uml:Association"/>"#, "left out 1 association"),
        ("profile", r#"<iso:Thing base_Class="field"/>"#, "guessed 1 stereotype"),
        (
            "profile",
            r#"<iso:Type base_Class="field"><taggedValue>a</taggedValue></iso:Type>"#,
            "lost 1 tagged value",
        ),
    ];
    for (place, added, expected) in cases {
        assert_eq!(losses_of(&MODEL.replace(&format!("<!--{place}-->"), added)), [expected], "{added}");
    }
}

#[test]
fn a_basic_type_without_a_base_is_a_guess() {
    let model = MODEL
        .replace("<!--package-->", r#"<packagedElement xmi:type="uml:DataType" xmi:id="tag" name="EarTag"/>"#)
        .replace("<!--profile-->", r#"<iso:BasicType base_DataType="tag"/>"#);
    assert_eq!(losses_of(&model), ["guessed 1 basic type"]);
}

#[test]
fn what_xmi_in_tenons_profile_loses() {
    let unmapped = MODEL.replace(r#"type="Area""#, r#"type="Acres""#);
    assert_eq!(losses_of(&xmi_of(&unmapped)), ["lost 1 outside type"]);
    let edited =
        xmi_of(MODEL).replacen("<ownedAttribute", r#"<ownedOperation name="sow"/><ownedAttribute"#, 1);
    assert_eq!(losses_of(&edited), ["left out 1 operation"]);
}

#[test]
fn what_is_beyond_the_limits_of_a_target() {
    let attributes: String = (0..100).map(|number| format!("a{number} : REAL; ")).collect();
    let schema =
        format!("SCHEMA s; ENTITY e; {attributes} many : LIST [1:9000] OF REAL; END_ENTITY; END_SCHEMA;");
    let model = Loader::new().text("s.exp", schema).load().unwrap().model;
    let output = Emitter::new().targets([Target::Xsd, Target::Sql]).emit(&model).unwrap();
    assert_eq!(account(output.warnings()), ["left out 1 bound", "left out 2 SQL parameter"]);
}

#[test]
fn a_build_script_fails_on_a_loss_unless_it_accepts_them() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("farm.xmi");
    std::fs::write(&input, MODEL.replace(r#"type="Area""#, r#"type="Acres""#)).unwrap();
    let config = build::Config::new().out_dir(folder.path());
    let error = config.clone().compile([&input]).unwrap_err();
    assert_eq!(error.diagnostics().last().unwrap().code.name, "losses");
    assert!(!folder.path().join("rust").exists());
    config.deny_losses(false).compile([&input]).unwrap();
    assert!(folder.path().join("rust/farm.rs").is_file());
}
