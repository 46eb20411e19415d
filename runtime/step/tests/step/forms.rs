//! What exporters write, and what it is written back as.

use tenon_step::{
    FindingKind::{self, *},
    Id, Value,
};

use crate::{HEAD, LINE, TAIL, file, read, warnings, written};

#[test]
fn strings() {
    let cases: &[(&[u8], &str, &[FindingKind])] = &[
        (br"it''s \\ fine", r"it's \ fine", &[]),
        (br"\X\E4\S\D\PE\\S\D", "äÄФ", &[]),
        (br"\X2\00E465E5\X0\\X4\0001F600\X0\", "ä日😀", &[]),
        (br"one\N\two\F\", "onetwo", &[]),
        (br"a\S\'b", "a§b", &[]),
        (br"a\S\'", "a§", &[]),
        (br"a\S\''b", "a§b", &[BadEscape]),
        (br"\X2\00e4\X0\", "ä", &[BadEscape]),
        (br"\X2\D83DDE00\X0\", "😀", &[BadEscape]),
        (br"\X2\D83D\X0\", r"\X2\D83D\X0\", &[BadEscape]),
        (br"C:\Shed\X\Plans\", r"C:\Shed\X\Plans\", &[BadEscape]),
        ("Tür 日".as_bytes(), "Tür 日", &[Utf8Text]),
        (b"T\xFCr \x80", "Tür €", &[RawText]),
        (b"a\tb", "a\tb", &[RawText]),
        (b"one\r\ntwo \\X2\\00\nE4\\X0\\", "onetwo ä", &[LineBreak]),
        (b"/* ; #9=", "/* ; #9=", &[]),
    ];
    for &(spelled, meant, expected) in cases {
        let store = read(file([b"#1=ITEM('", spelled, b"');"].concat())).unwrap();
        assert_eq!(store.get(Id(1)).unwrap().value("content"), Some(Value::String(meant)));
        assert_eq!(warnings(&store), expected, "{meant}");
        for position in store.warnings().iter().map(|warning| warning.position.as_ref().unwrap()) {
            assert_eq!((position.line, position.column), (LINE, Some(9)));
        }
    }
}

#[test]
fn instances() {
    let cases: &[(&str, &str, &[FindingKind])] = &[
        ("#1=ITEM((+1.50,-0.,1.E21,2.5E-007,100.));", "#1=ITEM((1.5,-0.,1.E21,2.5E-7,100.));", &[]),
        ("#1=ITEM((1e-05,3E2,.5));", "#1=ITEM((0.00001,300.,0.5));", &[NumberForm; 3]),
        ("#1=ITEM(-9223372036854775808);", "#1=ITEM(-9223372036854775808);", &[]),
        ("#1=SHELF(1,(1,(2)));", "#1=SHELF(1,(1.,(2.)));", &[IntegerForReal]),
        ("#1=ITEM((SPAN(4),COUNT(4)));", "#1=ITEM((SPAN(4.),COUNT(4)));", &[IntegerForReal]),
        ("#1=Item(span(.t.));", "#1=ITEM(SPAN(.T.));", &[LowerCase; 3]),
        ("/* it's */ #1 = ITEM ( /* ' */ \"0FF\" ) ;", "#1=ITEM(\"0FF\");", &[]),
        (r"\F\#1=\N\ITEM(\N\1);", "#1=ITEM(1);", &[]),
        ("#1=IT\nEM(12\n34.\n5);", "#1=ITEM(1234.5);", &[]),
        ("#1=(BOXED()ITEM(*)SHELF((1.)));", "#1=(BOXED()ITEM(*)SHELF((1.)));", &[]),
        ("#1=!OWN(1,'x');", "#1=!OWN(1,'x');", &[UnknownEntity]),
        ("#1=ITEM($,'more');", "#1=ITEM($,'more');", &[AttributeCount]),
        ("#99999999999=ITEM(#5);", "#99999999999=ITEM(#5);", &[DanglingReference]),
        ("#0=ITEM($);", "#0=ITEM($);", &[LooseSyntax]),
        (
            "#1=ITEM('Tür\\X\\0A😀''');",
            r"#1=ITEM('T\X2\00FC\X0\r\X2\000A\X0\\X4\0001F600\X0\''');",
            &[Utf8Text],
        ),
        ("#1=ITEM($);ENDSEC;DATA('b',('SHED'));", "#1=ITEM($);\nENDSEC;\nDATA('b',('SHED'));", &[]),
    ];
    for &(spelled, conforming, expected) in cases {
        let store = read(file(spelled)).unwrap();
        assert_eq!(String::from_utf8(written(&store)).unwrap(), format!("{HEAD}{conforming}\n{TAIL}"));
        assert_eq!(warnings(&store), expected, "{spelled}");
    }
}

#[test]
fn whole_files() {
    let clean = file(r"#1=ITEM('T\X2\00FC\X0\r');");
    let text = String::from_utf8(file("#1=ITEM('Tür');")).unwrap();
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        mark.encode_utf16().chain(text.encode_utf16()).flat_map(bytes).collect()
    };
    let cases: [(Vec<u8>, &[FindingKind]); 9] = [
        ([b"\xEF\xBB\xBF", &clean[..]].concat(), &[FileEncoding]),
        (utf16("\u{FEFF}", u16::to_le_bytes), &[FileEncoding]),
        (utf16("", u16::to_be_bytes), &[FileEncoding]),
        (text.replace('\n', "\r").into(), &[Utf8Text]),
        (text.replace("HEADER", "header").into(), &[LowerCase, Utf8Text]),
        ([&clean[..], b"\x1A"].concat(), &[]),
        ([&clean[..], b"\x1A\r\n\0\0"].concat(), &[]),
        ([&clean[..], b"\0\0and so on"].concat(), &[LooseSyntax]),
        ([&clean[..], b"and so on"].concat(), &[LooseSyntax]),
    ];
    for (bytes, expected) in cases {
        let store = read(bytes).unwrap();
        assert_eq!((written(&store), &warnings(&store)[..]), (clean.clone(), expected));
        assert_eq!(store.get(Id(1)).unwrap().line(), Some(LINE));
    }
}

#[test]
fn the_third_edition_allows_utf8() {
    let text = String::from_utf8(file("#1=ITEM('Tür');")).unwrap();
    assert_eq!(warnings(&read(text.replace("2;1", "4;1")).unwrap()), []);
}

#[test]
fn another_edition_of_the_schema_is_read() {
    let text = String::from_utf8(file("")).unwrap();
    for name in ["SHED", "shed_tc1", "SHED_ADD1 { 1 0 7 }"] {
        assert_eq!(warnings(&read(text.replace("SHED_ADD2", name)).unwrap()), [OtherEdition]);
    }
}

#[test]
fn a_cut_between_blocks_may_fall_anywhere() {
    let decoy = ";\n#1=ITEM($)".repeat(100_000);
    let filler: String = (10..80_000).map(|id| format!("#{id}=ITEM({id});\n")).collect();
    let store = read(file(format!("#1=ITEM('{decoy}');\n/*{decoy}*/\n{filler}#2=item($);"))).unwrap();
    assert_eq!(store.len(), 79_992);
    assert_eq!(store.get(Id(1)).unwrap().values().get(0), Some(Value::String(&decoy.replace('\n', ""))));
    let last_line = LINE + 200_002 + 79_990;
    assert_eq!(store.warnings()[1].position.as_ref().unwrap().line, last_line);
    assert_eq!((store.get(Id(2)).unwrap().line(), store.comments_left_out()), (Some(last_line), 1));
}
