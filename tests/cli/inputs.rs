//! Every file of an input is read, or is named.

use std::io::{Cursor, Write};

use flate2::{Compression, write::GzEncoder};
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::{BOATHOUSE, PARK, Sandbox, fixture, tile};

fn gzip(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A tile with one building, which no other number has.
fn numbered(number: u32) -> Vec<u8> {
    tile(&[(&format!("b{number}"), 500_000 + 20 * number)]).into()
}

fn buildings(sandbox: &Sandbox) -> usize {
    sandbox.read("o.ifc").matches("IFCBUILDING(").count()
}

#[test]
fn a_folder_is_read_through_subfolders_and_archives() {
    let archive =
        zip(&[("3.gml", &numbered(3)), ("deep/4.xml", &numbered(4)), ("5.gml.gz", &gzip(numbered(5)))]);
    let sandbox = Sandbox::new()
        .with("city/1.gml", numbered(1))
        .with("city/a/b/2.gml.gz", gzip(numbered(2)))
        .with("city/more.zip", archive)
        .with("city/about.json", "{\"licence\": \"open\"}")
        .with("city/read me.txt", "Tiles");
    let summary = sandbox.run("convert city -o o.ifc --deny losses", 0).stdout;
    assert_eq!(buildings(&sandbox), 5);
    assert!(summary.contains("left out: 2 other files"), "{summary}");
    assert!(summary.contains("about.json") && summary.contains("read me.txt"), "{summary}");
}

#[cfg(unix)]
#[test]
fn a_linked_folder_is_read_once() {
    let sandbox = Sandbox::new().with("city/1.gml", numbered(1)).with("other/2.gml", numbered(2));
    for (target, link) in [("../other", "city/linked"), ("../other", "city/twice"), (".", "city/circle")] {
        std::os::unix::fs::symlink(target, sandbox.path(link)).unwrap();
    }
    assert!(!sandbox.run("convert city -o o.ifc", 0).stdout.contains("left out"));
    assert_eq!(buildings(&sandbox), 2);
}

#[test]
fn each_file_that_should_be_a_model_and_is_not_read_is_named_and_lost() {
    let nested = zip(&[("inner.zip", &zip(&[("9.gml", &numbered(9))])), ("8.gml", &numbered(8))]);
    let unread: [(&str, &[u8]); 6] = [
        ("cut.gml", &numbered(2)[..40]),
        ("empty.gml", b""),
        ("empty.json", b""),
        ("page.gml", b"<html>404</html>"),
        ("house.ifc", BOATHOUSE.as_bytes()),
        ("nested.zip", &nested),
    ];
    let sandbox = Sandbox::new().with("city/1.gml", numbered(1));
    unread.iter().for_each(|(name, content)| sandbox.write(&format!("city/{name}"), content));
    sandbox.run("convert city -o o.ifc --deny losses", 1);
    assert!(!sandbox.path("o.ifc").exists());
    let messages = sandbox.run("convert city -o o.ifc", 3).stderr;
    assert_eq!(messages.matches("warning[file-not-read]").count(), unread.len(), "{messages}");
    assert!(unread.iter().all(|(name, _)| messages.contains(name)), "{messages}");
    assert_eq!(buildings(&sandbox), 2);
}

#[test]
fn the_output_of_an_earlier_run_in_the_folder_is_no_loss() {
    let sandbox = Sandbox::new().with("city/1.gml", numbered(1));
    sandbox.run("convert city -o city/all.ifc", 0);
    sandbox.run("convert city -o city/all.ifc", 0);
}

#[test]
fn a_damaged_archive_among_the_tiles_is_an_error() {
    let archives = [("cut.zip", zip(&[("2.gml", &numbered(2))])), ("cut.gml.gz", gzip(numbered(2)))];
    for (name, archive) in archives {
        let sandbox = Sandbox::new().with("city/1.gml", numbered(1));
        sandbox.write(&format!("city/{name}"), &archive[..archive.len() - 30]);
        assert!(sandbox.run("convert city -o o.ifc --allow losses", 1).stderr.contains(name));
    }
}

#[test]
fn a_model_of_another_format_in_an_archive_is_lost() {
    let archive = zip(&[("a.ifc", BOATHOUSE.as_bytes()), ("city.gml", &numbered(1)), ("plan.pdf", b"%PDF")]);
    let run = Sandbox::new().with("a.zip", archive).run("convert a.zip -o o.ifc", 3);
    assert!(run.stderr.contains("a.zip/city.gml") && run.stdout.contains("a.zip/plan.pdf"), "{}", run.stdout);
}

#[test]
fn a_city_in_both_encodings_is_read_once() {
    let sandbox = Sandbox::new().with("city/a.gml", tile(&[("one", 500_000)]));
    let json = r#"{"type": "CityJSON", "version": "2.0", "vertices": [], "CityObjects": {"one": {"type": "Building"}}}"#;
    sandbox.write("city/a.city.json", json);
    let summary = sandbox.run("convert city -o o.ifc", 0).stdout;
    assert!(summary.contains("guessed: 1 second encoding") && summary.contains("a.city.json"), "{summary}");
    assert_eq!(buildings(&sandbox), 1);
    sandbox.run("convert city -o city/a.city.json --allow losses", 2);

    sandbox.write("city/a.gml", tile(&[("other", 500_020)]));
    sandbox.run("convert city -o o.ifc", 0);
    assert_eq!(buildings(&sandbox), 2);
}

#[test]
fn a_hidden_folder_is_named_and_not_entered() {
    let sandbox = Sandbox::new()
        .with("city/a.gml", tile(&[("new", 500_000)]))
        .with("city/.history/a.gml", tile(&[("old", 500_020)]));
    let summary = sandbox.run("convert city -o o.ifc", 0).stdout;
    assert!(summary.contains("left out: 1 hidden folder") && summary.contains(".history"), "{summary}");
    assert_eq!(buildings(&sandbox), 1);
}

#[test]
fn an_archive_with_one_name_twice_is_refused() {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for name in ["tile-1.gml", "tile-2.gml"] {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(tile(&[(name, 500_000)]).as_bytes()).unwrap();
    }
    let mut bytes = archive.finish().unwrap().into_inner();
    while let Some(start) = bytes.windows(6).position(|window| window == b"tile-2") {
        bytes[start + 5] = b'1';
    }
    let run = Sandbox::new().with("a.zip", bytes).run("convert a.zip -o o.ifc", 1);
    assert!(run.stderr.contains("two files of one name"), "{}", run.stderr);
}

#[test]
fn a_packing_that_is_not_read_is_named() {
    let mut tar = vec![0; 512];
    tar[..5].copy_from_slice(b"a.ifc");
    tar[257..262].copy_from_slice(b"ustar");
    let packed =
        [(fixture("defaults/lzma.ifczip"), "LZMA"), (gzip(tar), "tar"), (b"\xFD7zXZ\0".into(), "xz")];
    for (content, name) in packed {
        let report = Sandbox::new().with("a.ifc", content).run("validate a.ifc", 1).stdout;
        assert!(report.contains(&format!("with {name},")), "{report}");
    }
}

#[test]
fn gzip_that_expands_without_end_is_refused() {
    let bomb = gzip(BOATHOUSE.replace("DATA;", &format!("DATA;{}", " ".repeat(40 << 20))));
    assert!(
        Sandbox::new().with("a.gz", bomb).run("convert a.gz -o o.ifc", 1).stderr.contains("error[limit]")
    );
}

#[test]
fn gzip_and_standard_input_give_what_the_plain_file_does() {
    let sandbox = Sandbox::new().with("house.ifc", BOATHOUSE).with("city.gml", numbered(1));
    sandbox.run("convert house.ifc -o house.gml", 0);
    sandbox.run("convert house.ifc -o house.json", 0);
    for name in ["house.ifc", "house.gml", "house.json", "city.gml"] {
        let content = sandbox.read(name);
        sandbox.run(&format!("convert {name} -o plain.ifc"), 0);
        sandbox.write("packed.gz", gzip(&content));
        sandbox.run("convert packed.gz -o o.ifc", 0);
        assert_eq!(sandbox.read("o.ifc"), sandbox.read("plain.ifc"), "{name}");
        for piped in [content.clone().into(), gzip(&content), zip(&[(name, content.as_bytes())])] {
            assert_eq!(
                sandbox.pipe(piped, "convert - -o - --to ifc", 0).stdout,
                sandbox.read("plain.ifc"),
                "{name}"
            );
        }
    }
    assert!(sandbox.pipe(BOATHOUSE, "validate - --allow losses", 0).stdout.contains("315 instances"));
    sandbox.pipe(BOATHOUSE, "network - summary", 0);
}

#[test]
fn a_schema_may_be_in_gzip_in_a_pipe_or_after_a_blank_line() {
    let sandbox = Sandbox::new().with("park.exp", PARK).with("park.exp.gz", gzip(PARK));
    sandbox.run("compile park.exp -o out", 0);
    sandbox.write("pasted.xmi", format!("\n  {}", sandbox.read("out/xmi/park.xmi")));
    sandbox.run("compile park.exp.gz -o out --check", 0);
    sandbox.run("compile pasted.xmi -o out --check", 0);
    sandbox.pipe(PARK, "compile - -o out --check", 0);
}

#[test]
fn a_building_that_two_tiles_share_is_one() {
    let sandbox = Sandbox::new()
        .with("a.gml", tile(&[("own", 500_000), ("shared", 500_020)]))
        .with("b.gml", tile(&[("shared", 500_020), ("next", 500_040)]));
    assert!(sandbox.run("convert a.gml b.gml -o o.ifc", 0).stdout.contains("left out: 1 repeated object"));
    assert_eq!(buildings(&sandbox), 3);

    sandbox.write("b.gml", tile(&[("shared", 500_060)]));
    assert!(sandbox.run("convert a.gml b.gml -o o.ifc", 0).stdout.contains("guessed: 1 repeated id"));
    assert_eq!(buildings(&sandbox), 3);

    sandbox
        .write("b.gml", tile(&[("shared", 500_020)]).replace("<b:lod2M", "<b:usage>shop</b:usage><b:lod2M"));
    assert!(sandbox.run("convert a.gml b.gml -o o.ifc", 3).stdout.contains("lost: 1 differing copy"));
    assert_eq!(buildings(&sandbox), 2);

    sandbox.write("b.gml", tile(&[("shared", 500_021)]));
    assert!(sandbox.run("convert a.gml b.gml -o o.ifc", 3).stdout.contains("lost: 1 differing copy"));
    assert_eq!(buildings(&sandbox), 2);

    sandbox.write("b.gml", tile(&[("twice", 500_020), ("twice", 500_020)]));
    sandbox.run("convert b.gml -o o.ifc", 0);
    assert_eq!(buildings(&sandbox), 1);
}
