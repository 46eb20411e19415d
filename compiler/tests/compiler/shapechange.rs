//! ShapeChange configurations, the selection of schemas, outside types and code lists.

use std::fs;

use tenon_compiler::{
    Emitter, Error, File, Loaded, Loader, Losses, Model, Project, Target, build::Config, diagnostic::Fate,
};

const MODEL: &str = include_str!("../../../examples/shapechange/estate.xmi");
const CONFIGURATION: &str = include_str!("../../../examples/shapechange/garden.xml");

fn files(model: &Model, target: Target) -> Vec<File> {
    Emitter::new().targets([target]).emit(model).unwrap().files(target).to_vec()
}

fn only_xsd(model: &Model) -> String {
    let written = files(model, Target::Xsd);
    assert_eq!(written.len(), 1, "{:?}", written.iter().map(|file| &file.name).collect::<Vec<_>>());
    written[0].text.clone()
}

/// Loads the model by a configuration, with other files beside it.
fn load(configuration: &str, others: &[(&str, &str)]) -> Result<Loaded, Error> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("estate.xmi", MODEL), ("garden.xml", configuration)].iter().chain(others) {
        fs::write(folder.path().join(name), text).unwrap();
    }
    Loader::new().shapechange(folder.path().join("garden.xml")).load()
}

fn with_input(entry: &str) -> String {
    CONFIGURATION.replace("</input>", &format!("{entry}</input>"))
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part} in\n{text}");
    }
}

#[test]
fn a_configuration_selects_maps_and_imports() {
    let Loaded { model, warnings, .. } = load(CONFIGURATION, &[]).unwrap();
    let messages: Vec<_> = warnings.iter().map(|warning| warning.message.as_str()).collect();
    assert_eq!(messages, ["attributes that are not public: 1 left out, of which this is the first"]);
    assert_eq!(model[model.find("Tree").unwrap()].stereotype(), "FeatureType");
    let xsd = only_xsd(&model);
    let expected = [
        r#"<import namespace="https://example.org/assets" schemaLocation="https://example.org/assets/1.xsd"/>"#,
        r#"<import namespace="http://purl.org/dc/terms/" schemaLocation="dcterms.xsd"/>"#,
        r#"base="a:AssetType""#,
        r#"<element ref="dc:title"/>"#,
        r#"name="rings" type="int""#,
        r#"name="keeper" type="gmd:CI_ResponsibleParty_PropertyType""#,
    ];
    assert_has(&xsd, &expected);
    assert!(!xsd.contains("price"));
}

#[test]
fn stated_locations_go_before_the_usual_ones() {
    let namespaces = r#"<XmlNamespace nsabr="gml" ns="http://www.opengis.net/gml/3.2" location="copy/gml.xsd"/>
        <XmlNamespace nsabr="gmd" ns="http://www.isotc211.org/2005/gmd" location="copy/gmd.xsd"/></xmlNamespaces>"#;
    let configuration = CONFIGURATION.replace("</xmlNamespaces>", namespaces);
    let model = load(&configuration, &[]).unwrap().model;
    assert_has(&only_xsd(&model), &[r#""copy/gml.xsd""#, r#""copy/gmd.xsd""#]);
}

#[test]
fn private_attributes_are_read_on_request() {
    let model = load(&with_input(r#"<parameter name="publicOnly" value="false"/>"#), &[]).unwrap().model;
    assert_has(&only_xsd(&model), &[r#"name="price" type="double""#]);
}

#[test]
fn the_xmi_holds_what_the_configuration_does() {
    let model = load(CONFIGURATION, &[]).unwrap().model;
    let again = Loader::new().text("estate.xmi", &files(&model, Target::Xmi)[0].text).load().unwrap().model;
    for &target in Target::ALL {
        assert_eq!(files(&again, target), files(&model, target), "{target}");
    }
}

#[test]
fn a_package_is_written_and_the_others_are_imported_as_far_as_it_needs_them() {
    let loader = Loader::new().text("estate.xmi", MODEL);
    let Loaded { model, warnings, .. } = loader.clone().package("Garden").load().unwrap();
    assert!(model.is_imported(model[model.find("Asset").unwrap()].package));
    assert_eq!(model.find("Shed"), None);
    assert!(warnings.iter().all(|warning| !warning.message.contains("Padlock")));
    assert_has(&only_xsd(&model), &[r#"namespace="https://example.org/assets" schemaLocation="assets.xsd""#]);
    let both = loader.clone().package("Estate").load().unwrap().model;
    assert_eq!(files(&both, Target::Xsd).len(), 2);
    let error = loader.package("Gardens").load().unwrap_err();
    assert_has(&error.to_string(), &["no package `Gardens`", "`Garden` https://example.org/garden"]);
}

#[test]
fn package_infos_go_before_tags_and_excluded_packages_are_not_read() {
    let info = r#"<PackageInfo packageName="Garden" ns="urn:trees" nsabr="t" xsdDocument="trees.xsd"/>
        <parameter name="excludedPackages" value="Sheds, Assets"/>"#;
    let model = load(&with_input(info), &[]).unwrap().model;
    assert_eq!(model.find("Asset"), None);
    assert_eq!(files(&model, Target::Xsd)[0].name, "trees.xsd");
    assert_has(&only_xsd(&model), &[r#"targetNamespace="urn:trees""#, r#"type="t:TreeType""#]);
}

#[test]
fn files_of_another_machine_are_found_beside_the_configuration_and_go_before_the_standard_ones() {
    let configuration = CONFIGURATION.replace("estate.xmi", r"C:\models\Estate.XMI");
    let entries =
        r#"<xsdMapEntries><XsdMapEntry type="CI_ResponsibleParty" xmlPropertyType="token"/></xsdMapEntries>"#;
    let loaded = load(&configuration, &[("StandardMapEntries.xml", entries)]).unwrap();
    assert_has(&only_xsd(&loaded.model), &[r#"name="keeper" type="token""#]);
    let losses = Losses::from_iter(loaded.warnings);
    assert_eq!(
        losses.iter().map(|loss| (loss.fate, loss.count)).collect::<Vec<_>>(),
        [(Fate::Guessed, 2), (Fate::LeftOut, 1)]
    );
}

#[test]
fn what_is_not_applied_is_named_in_the_account() {
    let transformers = r#"<transformers>
        <Transformer class="a.Flattener" id="flat"/><Transformer class="a.IdentityTransform" id="same" input="flat"/>
        <Transformer class="a.Profiler" id="unused"/><Transformer class="a.Cleaner" id="off" mode="disabled"/>
        </transformers><targets><Target class="a.SqlDdl"><xi:include href="absent.xml"/></Target>"#;
    let configuration = with_input(r#"<parameter name="colour" value="green"/>"#)
        .replace("<targets>", transformers)
        .replace(r#"<TargetXmlSchema mode="enabled""#, r#"<TargetXmlSchema inputs="same""#)
        .replace("rule-xsd-prop-nillable", "rule-xsd-prop-pruned");
    let warnings = load(&configuration, &[]).unwrap().warnings;
    let losses = warnings.iter().map(|warning| warning.loss.as_ref().unwrap());
    let named: Vec<_> = losses.map(|loss| (loss.example.as_deref().unwrap(), loss.fate)).collect();
    let expected = [
        ("`colour`", Fate::Lost),
        ("`SqlDdl`", Fate::Lost),
        ("`Flattener`", Fate::Lost),
        ("`Profiler`", Fate::LeftOut),
        ("`price`", Fate::LeftOut),
        ("`rule-xsd-prop-pruned`", Fate::Lost),
    ];
    assert_eq!(named, expected);
}

#[test]
fn a_malformed_configuration_gets_a_located_error() {
    let cases = [
        ("</input>", "</inputs>", 11, "not well-formed"),
        ("estate.xmi", "$model$", 5, "`$model$` is not at hand"),
        ("Gar.*", "Gar(", 6, "pattern is not read"),
        ("Gar.*", "Gar", 6, "selects no application schema"),
        (r#" alias="objekt""#, "", 9, "has no `alias`"),
        (r#"value="garden""#, r#"value="gardn""#, 14, "no rule set `gardn`"),
        ("config/StandardNamespaces.xml", "https://example.org/Mine.xml", 20, "is not at hand"),
        ("config/StandardNamespaces.xml", "garden.xml", 20, "includes itself"),
        (r#"xmlPropertyType="int""#, "", 27, "names no XML type"),
        (r#""int""#, r#""intt""#, 27, "XML Schema has no type `intt`"),
        (r#""int""#, r#""n:count""#, 27, "the prefix `n` is not declared"),
        ("dc:title", "n:title", 29, "the prefix `n` is not declared"),
        (r#"mode="enabled""#, r#"mode="disable""#, 13, "the mode `disable`"),
        (r#"extends="iso19136_2007""#, r#"extends="iso""#, 14, "no rule set `iso`, which `garden` extends"),
    ];
    for (right, wrong, line, message) in cases {
        let error = load(&CONFIGURATION.replace(right, wrong), &[]).unwrap_err();
        let first = error.diagnostics().iter().find(|finding| finding.is_error()).unwrap();
        assert_has(&first.message, &[message]);
        assert!(first.file.as_ref().unwrap().ends_with("garden.xml"), "{error}");
        assert_eq!(first.place.as_ref().unwrap().line, line, "{error}");
    }
}

#[test]
fn includes_are_limited_in_depth_and_in_size() {
    for (levels, copies, message) in [(20, 1, "nested more than 16 deep"), (12, 4, "at most 8 MiB")] {
        let mut parts =
            vec![(format!("{levels}.xml"), format!("<packages>{}</packages>", " ".repeat(50_000)))];
        for level in 0..levels {
            let include =
                format!(r#"<include xmlns="http://www.w3.org/2001/XInclude" href="{}.xml"/>"#, level + 1);
            parts.push((format!("{level}.xml"), format!("<packages>{}</packages>", include.repeat(copies))));
        }
        let parts: Vec<_> = parts.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
        let error = load(&with_input(r#"<xi:include href="0.xml"/>"#), &parts).unwrap_err();
        assert_has(&error.to_string(), &[message]);
    }
}

#[test]
fn a_job_has_the_same_options() {
    let folder = tempfile::tempdir().unwrap();
    let jobs = r#"compile = [
        { shapechange = "garden.xml", output = "a" },
        { model = "estate.xmi", package = "Garden", xsd-rules = "gml-3.3", emit = ["xsd", "code-lists"], output = "b" },
    ]"#;
    for (name, text) in [("estate.xmi", MODEL), ("garden.xml", CONFIGURATION), ("tenon.toml", jobs)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let outputs = Project::open(folder.path().join("tenon.toml")).unwrap().compile(None).unwrap().outputs;
    assert_has(&outputs[0].1.files(Target::Xsd)[0].text, &[r#"name="rings" type="int""#]);
    assert_eq!(outputs[0].1.files(Target::Rust), []);
    assert_has(&outputs[1].1.files(Target::Xsd)[0].text, &[r#"name="species" type="gml:ReferenceType""#]);
    let dictionary = &outputs[1].1.files(Target::CodeLists)[0];
    assert_eq!(dictionary.name, "Species.xml");
    let identifier =
        r#"<identifier codeSpace="https://example.org/garden/Species">1 ash &amp; elm</identifier>"#;
    assert_has(&dictionary.text, &[r#"gml:id="oak""#, r#"gml:id="_1_ash___elm""#, identifier]);
}

#[test]
fn common_types_are_built_in() {
    let text = include_str!("../fixtures/outside/common-types.xmi");
    let xsd = only_xsd(&Loader::new().text("types.xmi", text).load().unwrap().model);
    assert_has(
        &xsd,
        &["gmd:PT_FreeText_PropertyType", "\"gYear\"", "swe:QuantityPropertyType", "gmd/gmd.xsd"],
    );
    assert!(!xsd.contains("anyType"));
}

#[test]
fn a_name_without_a_prefix_is_one_of_citygml_only_in_an_extension_of_it() {
    let text = include_str!("../fixtures/outside/ade-element.xml");
    let xsd = only_xsd(&Loader::new().text("ade.xml", text).load().unwrap().model);
    let hook = r#"substitutionGroup="bldg:_GenericApplicationPropertyOfAbstractBuilding""#;
    assert_has(&xsd, &[hook, r#"xmlns:gml="http://www.opengis.net/gml""#]);
    let other = text.replace("_AbstractBuilding", "Building").replace("ADEElement", "featureType");
    let warnings = Loader::new().text("other.xml", other).load().unwrap().warnings;
    assert!(
        warnings
            .iter()
            .any(|warning| warning.message.contains("`Building` is not in the model, and nothing maps"))
    );
}

#[test]
fn an_entry_that_matches_nothing_or_is_not_applied_is_a_located_loss() {
    let skip = r#"<targetParameter name="skipXmlSchemaOutput" value="true"/><rules>"#;
    let cases = [
        (CONFIGURATION.replace(r#"Rules="garden""#, r#"Rules="gardn""#), 27, "no rule set `gardn`"),
        (CONFIGURATION.replace("Tree::title", "Tree::titel"), 29, "no property `Tree::titel`"),
        (CONFIGURATION.replace("Tree::title", "Shed::title"), 29, "no property `Shed::title`"),
        (CONFIGURATION.replace(r#"mode="enabled""#, r#"inputs="nope""#), 13, "the id `nope`"),
        (CONFIGURATION.replace("<rules>", skip), 15, "`skipXmlSchemaOutput`"),
        (with_input(r#"<PackageInfo packageName="Gardn" ns="urn:z"/>"#), 11, "no package `Gardn`"),
        (with_input(r#"<parameter name="excludedPackages" value="Nope"/>"#), 11, "no package `Nope`"),
        (with_input(r#"<parameter name="mainAppSchema" value="Assets"/>"#), 11, "`mainAppSchema`"),
        (with_input(r#"<parameter name="publicOnly" value="no"/>"#), 11, "`no` is taken as `false`"),
    ];
    for (configuration, line, message) in cases {
        let warnings = load(&configuration, &[]).unwrap().warnings;
        assert_has(&warnings[0].message, &[message]);
        assert!(warnings[0].loss.is_some(), "{message}");
        assert_eq!(warnings[0].place.as_ref().unwrap().line, line, "{message}");
    }
}

#[test]
fn the_entries_of_a_standard_file_need_not_match() {
    let entries =
        r#"<xsdMapEntries><XsdMapEntry type="A" xsdEncodingRules="b" xmlPropertyType="c"/></xsdMapEntries>"#;
    let warnings = load(CONFIGURATION, &[("StandardMapEntries.xml", entries)]).unwrap().warnings;
    assert!(warnings.iter().all(|warning| !warning.message.contains("rule set")), "{warnings:?}");
}

fn example(name: &str) -> String {
    format!("{}/../examples/shapechange/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn map_entries_that_another_rule_set_puts_out_of_force_are_named() {
    let count = |set| {
        let warnings =
            Loader::new().shapechange(example("garden.xml")).xsd_rules(set).load().unwrap().warnings;
        warnings.iter().filter(|warning| warning.message.starts_with("the map entry for `Integer`")).count()
    };
    assert_eq!(count("inspire"), 1);
    assert_eq!(count("garden"), 0);
}

#[test]
fn a_published_schema_is_imported_unless_it_is_selected() {
    let namespace = r#""https://example.org/assets""#;
    let cases = [
        (r#""urn:assets" xsdDocument="https://example.org/a.xsd""#, "https://example.org/a.xsd"),
        (r#""http://www.opengis.net/citygml/2.0""#, "http://schemas.opengis.net/citygml/2.0/cityGMLBase.xsd"),
    ];
    for (tags, location) in cases {
        let text = MODEL.replace(r#" xsdDocument="assets.xsd""#, "").replace(namespace, tags);
        let loader = Loader::new().text("estate.xmi", text);
        let Loaded { model, warnings, .. } = loader.load().unwrap();
        let message = format!("`Assets` is imported from {location}, and not written");
        assert!(warnings.iter().any(|warning| warning.message == message), "{warnings:?}");
        let written = files(&model, Target::Xsd);
        assert!(written.iter().all(|file| !file.text.contains(r#"name="AssetType""#)));
        assert!(written.iter().any(|file| file.text.contains(&format!(r#"schemaLocation="{location}""#))));
        assert_has(&only_xsd(&loader.package("Assets").load().unwrap().model), &[r#"name="AssetType""#]);
    }
}

#[test]
fn no_schema_is_written_in_the_namespace_of_gml() {
    let text = MODEL.replace("https://example.org/garden", "http://www.opengis.net/gml/3.2");
    let model = Loader::new().text("estate.xmi", text).package("Garden").load().unwrap().model;
    let error = Emitter::new().targets([Target::Xsd]).emit(&model).unwrap_err();
    assert_has(&error.to_string(), &["the `targetNamespace` of GML"]);
}

#[test]
fn a_build_script_has_the_same_options() {
    let folder = tempfile::tempdir().unwrap();
    let config = Config::new().targets([Target::Xsd]).out_dir(folder.path());
    let schema = || fs::read_to_string(folder.path().join("xsd/garden.xsd")).unwrap();
    let configured = config.clone().shapechange(example("garden.xml"));
    configured.compile([""; 0]).unwrap();
    assert_has(&schema(), &[r#"name="rings" type="int""#]);

    config.clone().package("Garden").xsd_rules("gml-3.3").compile([example("estate.xmi")]).unwrap();
    assert_has(&schema(), &[r#"name="species" type="gml:ReferenceType""#]);
    assert!(!folder.path().join("xsd/assets.xsd").exists());

    // The schema `Assets` has a type that nothing maps.
    let error = config.compile([example("estate.xmi")]).unwrap_err();
    assert_has(&error.to_string(), &["input was lost"]);
}
