//! What is never a partial success.

use std::io::{Cursor, Write};

use tenon_step::{
    FindingKind::{self, *},
    limits,
};
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::{LINE, file, read};

/// The kind and the line of each error.
fn errors(bytes: impl AsRef<[u8]> + Send) -> Vec<(FindingKind, usize)> {
    let error = read(bytes).unwrap_err();
    let errors = error.findings().iter().filter(|finding| finding.kind.is_error());
    errors
        .map(|finding| (finding.kind, finding.position.as_ref().map_or(0, |position| position.line)))
        .collect()
}

fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        archive.start_file(*name, SimpleFileOptions::default().compression_level(Some(2))).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_file_cut_off_anywhere() {
    let whole = file("#1=SHELF('a\\X2\\00E4\\X0\\',(1.5E3,.T.,#1)); /* c */ #2=ITEM(\"0F\");");
    for length in 0..whole.len() - 1 {
        assert_eq!(errors(&whole[..length])[0].0, Syntax, "{length}");
    }
}

#[test]
fn each_faulty_instance_is_reported() {
    let data = "#1=ITEM(1,,2);\n#2=ITEM($);\n#3=ITEM(A(1,2));\n#2=ITEM($);\n#4=ITEM(1.E999);";
    assert_eq!(
        errors(file(data)),
        [(Syntax, LINE), (Syntax, LINE + 2), (RepeatedId, LINE + 3), (Limit, LINE + 4)]
    );
}

#[test]
fn sections_out_of_order() {
    let text = String::from_utf8(file("#1=ITEM($);")).unwrap();
    for (old, new, line) in [
        ("HEADER;\n", "", 2),
        ("DATA;\n", "", 6),
        ("ISO-10303-21;\nH", "<xml>\nH", 1),
        ("($);", "($);;", LINE),
    ] {
        assert_eq!(errors(text.replacen(old, new, 1)), [(Syntax, line)], "{old}");
    }
    assert_eq!(errors(text.repeat(2)), [(Syntax, LINE + 3)]);
    assert_eq!(errors(format!("{text}\x1A{text}")), [(Syntax, LINE + 3)]);
    assert_eq!(errors(text.replace("SHED_ADD2", "BARN")), [(UnknownSchema, 4)]);
}

#[test]
fn nesting_past_the_limit() {
    let nested = |depth| file(format!("#1=ITEM({}{});", "(".repeat(depth), ")".repeat(depth)));
    read(nested(limits::NESTING)).unwrap();
    assert_eq!(errors(nested(1_000_000)), [(Limit, LINE)]);
}

#[test]
fn archives() {
    let model = file("#1=ITEM($);");
    assert_eq!(read(zipped(&[("notes.txt", b"x"), ("a/Shed.IFC", &model)])).unwrap().len(), 1);
    assert_eq!(errors(zipped(&[("a.ifc", &model), ("b.ifc", &model)])), [(Syntax, 0)]);
    assert_eq!(errors(&zipped(&[("a.ifc", &model)])[..60]), [(Syntax, 0)]);
    let blanks = vec![b' '; tenon_base::limits::UNPACKED_BYTES_AT_ANY_RATIO as usize];
    assert_eq!(errors(zipped(&[("a.ifc", &file(blanks))])), [(Limit, 0)]);
}
