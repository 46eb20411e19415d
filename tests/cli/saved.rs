//! Files as people save them give the result of the clean file.

use crate::{PARK, Sandbox};

const NAME: &str = "Café";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{}", text.replace("\"UTF-8\"", "\"UTF-16\"")).encode_utf16().flat_map(bytes).collect()
}

/// The clean file first. A legacy code page cannot hold other scripts.
fn forms(text: &str) -> Vec<Vec<u8>> {
    let declared = text.replace("\"UTF-8\"", "\"windows-1252\"");
    let legacy = declared.chars().map(|character| u8::try_from(character).ok()).collect::<Option<Vec<_>>>();
    let unicode =
        [text.into(), format!("\u{FEFF}{text}"), text.replace('\n', "\r\n")].map(String::into_bytes);
    unicode
        .into_iter()
        .chain([utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)])
        .chain(legacy)
        .collect()
}

/// `command` reads `{}`, and writes `output`, which must hold `NAME` in some spelling.
#[track_caller]
fn assert_alike(text: &str, extension: &str, command: &str, output: &str) {
    assert!(text.contains(NAME));
    for (name, spellings) in [(NAME, ["Café", "Caf\\X2\\00E9"]), ("Кафе 喫茶", ["Кафе 喫茶", "041A0430"])]
    {
        let result = |(place, bytes): (usize, Vec<u8>)| {
            let path = if place == 0 {
                format!("in.{extension}")
            } else {
                format!("мои файлы/in {place}.{}", extension.to_uppercase())
            };
            let sandbox = Sandbox::new().with(&path, bytes);
            sandbox.run_with(command.split(' ').map(|word| if word == "{}" { &path } else { word }), 0);
            sandbox.read(output)
        };
        let results: Vec<_> = forms(&text.replace(NAME, name)).into_iter().enumerate().map(result).collect();
        assert!(spellings.iter().any(|spelling| results[0].contains(spelling)));
        for (place, result) in results.iter().enumerate() {
            assert_eq!(*result, results[0], "form {place} with {name}");
        }
    }
}

#[test]
fn express_and_xmi() {
    let schema = PARK.replace("A length in metres.", NAME);
    assert_alike(&schema, "exp", "compile {} -o out --emit xmi", "out/xmi/park.xmi");
    let sandbox = Sandbox::new().with("park.exp", schema);
    sandbox.run("compile park.exp -o out --emit xmi", 0);
    assert_alike(
        &sandbox.read("out/xmi/park.xmi"),
        "xmi",
        "compile {} -o out --emit xsd",
        "out/xsd/park.xsd",
    );
}

#[test]
fn ifc_gml_and_citygml() {
    let house = include_str!("../../examples/boathouse.ifc").replace("'Boathouse'", &format!("'{NAME}'"));
    assert_alike(&house, "ifc", "convert {} -o out.ifc", "out.ifc");
    let sandbox = Sandbox::new().with("in.ifc", house);
    for format in ["gml", "citygml"] {
        sandbox.run(&format!("convert in.ifc -o out.gml --to {format}"), 0);
        assert_alike(&sandbox.read("out.gml"), "gml", "convert {} -o out.ifc", "out.ifc");
    }
}

#[test]
fn cityjson() {
    // JSON has no legacy code pages, which a letter beyond them keeps out of the forms.
    let town = include_str!("../../fuzz/seeds/cityjson/town.json").replace("Quay", "Łąka");
    assert_alike(&town, "json", "convert {} -o out.ifc", "out.ifc");
}

#[test]
fn the_code_page_of_raw_bytes_is_told_from_them() {
    let sandbox = Sandbox::new().with("a.ifc", crate::fixture("defaults/cyrillic-1251.ifc"));
    let run = sandbox.run("convert a.ifc -o b.ifc", 0);
    assert!(run.stderr.contains("read as windows-1251") && run.stderr.contains("a.ifc:8"), "{}", run.stderr);
    assert!(sandbox.read("b.ifc").contains(r"'\X2\042104420435043D0430\X0\'"));
}

#[test]
fn xml_in_a_code_page_that_it_does_not_declare_is_a_located_error() {
    let text = crate::tile(&[("Küche", 500_000)]);
    let sandbox = Sandbox::new().with("a.gml", Vec::from_iter(text.chars().map(|letter| letter as u8)));
    let messages = sandbox.run("convert a.gml -o b.ifc", 1).stderr;
    assert!(messages.contains("not UTF-8") && messages.contains("a.gml:2"), "{messages}");
}
