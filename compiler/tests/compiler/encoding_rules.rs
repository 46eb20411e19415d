//! Rule sets, and what their rules make of a model.

use std::fs;

use tenon_compiler::{Emitter, Loader, Model, Target, model::EncodingRule};

/// `tags` are further stereotypes. `Tree` is a feature under the abstract type `Labelled` and the feature `Plant`.
fn garden(tags: &str) -> Loader {
    Loader::new().text("garden.xmi", garden_text(tags))
}

fn garden_text(tags: &str) -> String {
    format!(
        r#"<xmi:XMI xmlns:xmi="http://www.omg.org/spec/XMI/20131001" xmlns:uml="http://www.omg.org/spec/UML/20131001" xmlns:p="urn:p">
  <uml:Package xmi:id="garden" name="Garden">
    <packagedElement xmi:type="uml:Class" xmi:id="Labelled" name="Labelled" isAbstract="true">
      <ownedAttribute xmi:id="label" name="label" type="CharacterString"/>
    </packagedElement>
    <packagedElement xmi:type="uml:Class" xmi:id="Plant" name="Plant"/>
    <packagedElement xmi:type="uml:Class" xmi:id="Kind" name="Kind"/>
    <packagedElement xmi:type="uml:Class" xmi:id="Tree" name="Tree">
      <generalization xmi:id="g1" general="Labelled"/>
      <generalization xmi:id="g2" general="Plant"/>
      <ownedAttribute xmi:id="kind" name="kind" type="Kind"/>
      <ownedAttribute xmi:id="nick" name="nick" type="CharacterString"/>
      <ownedAttribute xmi:id="shade" name="shade" type="Real"><defaultValue xmi:type="uml:LiteralString" value="0.5"/></ownedAttribute>
      <ownedAttribute xmi:id="stock" name="stock" type="Plant"/>
    </packagedElement>
  </uml:Package>
  <p:ApplicationSchema base_Package="garden" targetNamespace="urn:garden" xsdDocument="garden-1.0.xsd" version="1.0"><xmlns>g</xmlns></p:ApplicationSchema>
  <p:Type base_Class="Labelled"/><p:FeatureType base_Class="Plant"/><p:FeatureType base_Class="Tree"/>
  <p:CodeList base_Class="Kind" asDictionary="true"/>{tags}
  <xmi:Extension><EAStub xmi:id="CharacterString" name="CharacterString"/><EAStub xmi:id="Real" name="Real"/></xmi:Extension>
</xmi:XMI>"#
    )
}

/// The XSD without white space between its tags, and the kinds of what it loses.
fn xsd_of(model: &Model) -> (String, Vec<String>) {
    let output = Emitter::new().targets([Target::Xsd]).emit(model).unwrap();
    let [file] = output.files(Target::Xsd) else { panic!("there is not just one file") };
    assert_eq!(file.name, "garden-1.0.xsd");
    let messages = output.warnings().iter().filter(|warning| warning.loss.is_some());
    (file.text.lines().map(str::trim).collect(), messages.map(|warning| warning.message.clone()).collect())
}

#[track_caller]
fn assert_has(loader: Loader, wanted: &[&str]) {
    let (xsd, _) = xsd_of(&loader.load().unwrap().model);
    for part in wanted {
        assert!(xsd.contains(part), "{part} is not in {xsd}");
    }
}

#[test]
fn tags_are_obeyed_where_no_set_is_named() {
    let tags = r#"<p:Property base_Property="nick" maxLength="8" xsdAsAttribute="true"/><p:voidable base_Property="label"/>"#;
    assert_has(
        garden(tags),
        &[
            r#" version="1.0">"#,
            r#"<attribute name="nick" use="required"><simpleType><restriction base="string"><maxLength value="8"/>"#,
            r#"<element name="label" nillable="true"><complexType><simpleContent><extension base="string"><attribute name="nilReason" type="gml:NilReasonType"/>"#,
            r#"<element name="shade" type="double" default="0.5"/>"#,
            r#"<element name="kind" type="gml:CodeType"/>"#,
            r#"<element name="stock" type="g:PlantPropertyType"/>"#,
        ],
    );
}

#[test]
fn inspire_has_mixins_references_to_codes_and_members() {
    assert_has(
        garden("").xsd_rules("iso19136_2007_INSPIRE_Extensions"),
        &[
            r#"<extension base="g:PlantType"><sequence><element name="label" type="string"/><element name="kind" type="gml:ReferenceType">"#,
            r#"<complexType name="LabelledPropertyType"><choice minOccurs="0"><element ref="g:Tree"/></choice>"#,
            r#"<element name="stock"><complexType><complexContent><extension base="gml:AbstractFeatureMemberType">"#,
        ],
    );
}

#[test]
fn a_mixin_may_be_a_group() {
    assert_has(
        garden("").xsd_rules("annex-e-extended"),
        &[
            r#"<group name="LabelledGroup"><sequence><element name="label" type="string"/></sequence></group>"#,
            r#"<sequence><group ref="g:LabelledGroup"/><element name="kind""#,
        ],
    );
}

#[test]
fn a_tag_that_is_not_applied_is_a_loss() {
    let tags = r#"<p:Property base_Property="nick" pattern="(?i)a"/><p:Property base_Property="stock" xsdAsAttribute="true"/>"#;
    let (xsd, losses) = xsd_of(&garden(tags).load().unwrap().model);
    assert!(!xsd.contains("<pattern") && !xsd.contains("<attribute name"), "{xsd}");
    assert_eq!(losses.len(), 2, "{losses:?}");
    assert!(losses[0].starts_with("`pattern` is not applied to `Tree.nick`"), "{losses:?}");
    assert!(losses[1].starts_with("`xsdAsAttribute` is not applied to `Tree.stock`"), "{losses:?}");

    let (_, losses) = xsd_of(&garden("").xsd_rules("annex-e").load().unwrap().model);
    assert!(losses[0].starts_with("`defaultValue` is not applied to `Tree.shade`"), "{losses:?}");
}

#[test]
fn the_xmi_keeps_a_set_of_the_user() {
    let folder = tempfile::tempdir().unwrap();
    let sets = "[sets.garden]\nextends = 'inspire'\nrules = ['rule-xsd-prop-xsdAsAttribute']";
    fs::write(folder.path().join("encoding-rules.toml"), sets).unwrap();
    let loader = garden(r#"<p:Property base_Property="nick" xsdAsAttribute="true"/>"#);
    let model = loader.data(folder.path()).xsd_rules("garden").load().unwrap().model;
    let (xsd, _) = xsd_of(&model);
    assert!(xsd.contains(r#"<attribute name="nick""#) && xsd.contains("gml:ReferenceType"), "{xsd}");
    let output = Emitter::new().targets([Target::Xmi]).emit(&model).unwrap();
    let again = Loader::new().text("garden.xmi", &output.files(Target::Xmi)[0].text).load().unwrap().model;
    assert_eq!(xsd_of(&again).0, xsd);
}

#[test]
fn an_unknown_set_is_an_error() {
    let error = garden("").xsd_rules("inspier").load().unwrap_err();
    assert!(error.to_string().contains("there is no rule set `inspier`"), "{error}");
}

#[test]
fn the_table_of_rules_is_true() {
    let page = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/shapechange.md")).unwrap();
    let rows = page.lines().filter(|line| line.starts_with("| `rule-"));
    let rows: Vec<Vec<_>> =
        rows.map(|line| line.split('|').map(|cell| cell.trim().trim_matches('`')).collect()).collect();
    let marked =
        |mark: &str| -> Vec<_> { rows.iter().filter(|row| row[2] == mark).map(|row| row[1]).collect() };
    let mut supported: Vec<_> = EncodingRule::ALL.iter().map(|rule| rule.spelling()).collect();
    supported.sort_by_key(|spelling| spelling.to_lowercase());
    assert_eq!(marked("yes"), supported);

    let folder = tempfile::tempdir().unwrap();
    let listed = [marked("yes"), marked("no")].concat();
    fs::write(folder.path().join("encoding-rules.toml"), format!("[sets.all]\nrules = {listed:?}")).unwrap();
    let warnings = garden("").data(folder.path()).xsd_rules("all").load().unwrap().warnings;
    let refused: Vec<_> = warnings
        .iter()
        .filter_map(|warning| warning.message.strip_prefix("the rule `")?.split('`').next())
        .collect();
    assert_eq!(refused, marked("no"));
}

/// The XSD, and the messages of all that reading and writing lose or guess.
fn compiled(text: String) -> (String, String) {
    let loaded = Loader::new().text("garden.xmi", text).load().unwrap();
    let output = Emitter::new().targets([Target::Xsd]).emit(&loaded.model).unwrap();
    let losses = loaded.warnings.iter().chain(output.warnings()).filter(|warning| warning.loss.is_some());
    let messages: Vec<_> = losses.map(|warning| warning.message.as_str()).collect();
    (output.files(Target::Xsd)[0].text.clone(), messages.join("\n"))
}

#[test]
fn the_default_of_a_code_list_is_one_of_its_codes() {
    let with_default = |code: &str| {
        let text = garden_text("")
            .replace(r#" asDictionary="true""#, "")
            .replace(
                r#"name="Kind"/>"#,
                r#"name="Kind"><ownedAttribute xmi:id="oak" name="oak"/></packagedElement>"#,
            )
            .replace(
                r#"type="Kind"/>"#,
                &format!(r#"type="Kind"><defaultValue value="{code}"/></ownedAttribute>"#),
            );
        compiled(text)
    };
    let (xsd, losses) = with_default("oak");
    assert!(xsd.contains(r#"default="oak""#) && losses.is_empty(), "{xsd}{losses}");
    let (xsd, losses) = with_default("elm");
    assert!(
        !xsd.contains("elm") && losses.contains("`defaultValue` is not applied to `Tree.kind`"),
        "{xsd}{losses}"
    );
}

#[test]
fn a_malformed_tag_is_reported_with_its_fault() {
    for (property, tags, fault) in [
        ("nick", r#"xsdAsAttribute="yes""#, "neither `true` nor `false`"),
        ("stock", r#"inlineOrByReference="byRef""#, "is not `inline`, `byReference`"),
        ("nick", r#"sequenceNumber="x""#, "malformed `sequenceNumber`"),
        ("nick", r#"maxLength="-1""#, "no whole number above 0"),
        ("nick", r#"length="3" maxLength="2""#, "`length` says otherwise"),
        ("nick", r#"pattern="[a-""#, "no regular expression"),
        ("shade", r#"rangeMinimum="0" rangeMaximum="-1""#, "the range would be empty"),
        ("shade", r#"rangeMinimum="low""#, "no number of the type"),
    ] {
        let (_, losses) =
            compiled(garden_text(&format!(r#"<p:Property base_Property="{property}" {tags}/>"#)));
        assert!(losses.contains(fault), "{tags}: {losses}");
    }
}

#[test]
fn a_changed_name_is_reported_with_the_new_one() {
    for (right, wrong, change) in [
        (r#"name="nick""#, r#"name="a b""#, "`Tree.a b` is written as `a_b`"),
        (r#"name="nick""#, r#"name="kind""#, "`Tree.kind` is written as `treeKind`"),
        (r#"name="Plant""#, r#"name="1 Plant""#, "`1 Plant` is written as `_1_Plant`"),
        (
            r#"name="Plant""#,
            r#"name="TreeProperty""#,
            "`TreePropertyType` is written as `TreePropertyType_2`",
        ),
        ("<xmlns>g<", "<xmlns>gml<", "`gml` is written as `app`"),
        ("<xmlns>g<", "<xmlns>1 a<", "`1 a` is written as `app`"),
        ("garden-1.0.xsd", "sub/a b.xsd", "`sub/a b.xsd` is written as `a_b.xsd`"),
    ] {
        let (_, losses) = compiled(garden_text("").replace(right, wrong));
        assert!(losses.contains(change), "{wrong}: {losses}");
    }
}

#[test]
fn the_tags_of_an_association_are_applied_or_counted() {
    let association = r#"<packagedElement xmi:type="uml:Association" xmi:id="link" navigableOwnedEnd="host">
        <ownedEnd xmi:id="host" name="host" type="Plant"/><ownedEnd xmi:id="guest" type="Tree"/>
        </packagedElement></uml:Package>"#;
    let with_tag = |tag: &str| {
        let text = garden_text(&format!(r#"<p:Link base_Association="link" {tag}/>"#));
        compiled(text.replace("</uml:Package>", association))
    };
    let (xsd, losses) = with_tag(r#"colour="green""#);
    assert!(
        xsd.contains(r#"name="host""#) && losses.contains("tagged values of associations: 1"),
        "{xsd}{losses}"
    );
    let (xsd, losses) = with_tag(r#"xsdEncodingRule="notEncoded""#);
    assert!(!xsd.contains(r#"name="host""#) && losses.is_empty(), "{xsd}{losses}");
}
