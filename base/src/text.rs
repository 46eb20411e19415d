//! Turns bytes into text.

use std::{
    collections::BTreeSet,
    io::{self, BufRead, Read},
};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE};

const BLOCK_BYTES: u64 = 1 << 16;

/// How far on from its first use a code page is judged.
const SAMPLE_BYTES: u64 = 4 << 20;

/// The code page that a file was read in, although nothing states it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guess {
    /// Its name, such as `windows-1251`.
    pub code_page: &'static str,
    /// Where in the text it was first needed.
    pub offset: usize,
}

/// The text of a file as UTF-8, without a byte order mark.
///
/// A mark states the encoding. Without one, what is valid UTF-8 is taken as that, as editors save a file anew
/// without touching its XML declaration. The rest is in the code page that is declared, or else in a guessed one.
///
/// ```
/// use std::io::Read;
///
/// let mut text = tenon_base::text::Text::new(&b"Gro\xDFe T\xFCr"[..])?;
/// let mut name = String::new();
/// text.read_to_string(&mut name)?;
/// assert_eq!((&*name, text.guess().unwrap().code_page), ("Große Tür", "windows-1252"));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Text<R> {
    source: R,
    /// The bytes that have been read, and not decoded yet.
    undecoded: Vec<u8>,
    /// The block of text that is being handed out, and how much of it has been.
    block: io::Cursor<Vec<u8>>,
    /// The length of the text before that block.
    offset: usize,
    marked: Option<&'static Encoding>,
    utf16: Option<Decoder>,
    declared: Option<&'static Encoding>,
    guessed: Option<(&'static Encoding, usize)>,
    is_malformed: bool,
    is_finished: bool,
}

impl<R: Read> Text<R> {
    /// Looks at the start of a file for its encoding.
    pub fn new(mut source: R) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(256).read_to_end(&mut start)?;
        let (marked, mark_length) = match (Encoding::for_bom(&start), &start[..]) {
            (Some((encoding, length)), _) => (Some(encoding), length),
            // Every format starts in ASCII, which marks UTF-16 as well.
            (None, [1..=255, 0, ..]) => (Some(UTF_16LE), 0),
            (None, [0, 1..=255, ..]) => (Some(UTF_16BE), 0),
            (None, _) => (None, 0),
        };
        Ok(Self {
            source,
            declared: declared(&start),
            undecoded: start.split_off(mark_length),
            block: io::Cursor::default(),
            offset: 0,
            marked,
            utf16: marked.filter(|&marked| marked != UTF_8).map(Encoding::new_decoder_without_bom_handling),
            guessed: None,
            is_malformed: false,
            is_finished: false,
        })
    }

    /// Gives `UTF-8`, `UTF-16LE` or `UTF-16BE` if the first bytes of the file mark it as that.
    pub fn marked(&self) -> Option<&'static str> {
        self.marked.map(Encoding::name)
    }

    /// Gives the guess that the text so far has needed, if any.
    pub fn guess(&self) -> Option<Guess> {
        self.guessed.map(|(encoding, offset)| Guess { code_page: encoding.name(), offset })
    }

    /// Whether the text so far has U+FFFD in the place of bytes that mean nothing in its encoding.
    pub fn is_malformed(&self) -> bool {
        self.is_malformed
    }

    /// Reads up to `count` more bytes, and gives whether the file has ended.
    fn read_on(&mut self, count: u64) -> io::Result<bool> {
        self.undecoded.reserve(count as usize);
        Ok((self.source.by_ref().take(count).read_to_end(&mut self.undecoded)? as u64) < count)
    }

    fn next_block(&mut self) -> io::Result<Vec<u8>> {
        self.is_finished = self.read_on(BLOCK_BYTES)?;
        if let Some(decoder) = &mut self.utf16 {
            let room = decoder.max_utf8_buffer_length(self.undecoded.len()).expect("a block is small");
            let mut block = String::with_capacity(room);
            let (_, _, is_malformed) =
                decoder.decode_to_string(&self.undecoded, &mut block, self.is_finished);
            self.is_malformed |= is_malformed;
            self.undecoded.clear();
            return Ok(block.into_bytes());
        }
        match str::from_utf8(&self.undecoded) {
            Ok(_) => Ok(std::mem::take(&mut self.undecoded)),
            Err(cut) if cut.error_len().is_none() && !self.is_finished => {
                Ok(self.take_undecoded(cut.valid_up_to()))
            }
            Err(_) => self.block_in_code_page().map(String::into_bytes),
        }
    }

    fn block_in_code_page(&mut self) -> io::Result<String> {
        if self.declared.is_none() && self.guessed.is_none() && !self.is_finished {
            self.is_finished = self.read_on(SAMPLE_BYTES)?;
        }
        // No code page has a byte below the digits within a character.
        let last_break = self.undecoded.iter().rposition(|&byte| byte < b'0');
        let bytes = match last_break {
            Some(last) if !self.is_finished => self.take_undecoded(last + 1),
            _ => std::mem::take(&mut self.undecoded),
        };
        if let Some(declared) = self.declared {
            return Ok(self.decoded(declared, &bytes));
        }
        // Programs that write UTF-8 copy some lines from elsewhere as they are.
        let mut block = String::new();
        for line in lines(&bytes) {
            match str::from_utf8(line) {
                Ok(line) => block.push_str(line),
                Err(fault) => {
                    let offset = self.offset + block.len() + fault.valid_up_to();
                    let (encoding, _) = *self.guessed.get_or_insert_with(|| (guessed(&bytes), offset));
                    block.push_str(&self.decoded(encoding, line));
                }
            }
        }
        Ok(block)
    }

    fn take_undecoded(&mut self, length: usize) -> Vec<u8> {
        let rest = self.undecoded.split_off(length);
        std::mem::replace(&mut self.undecoded, rest)
    }

    fn decoded(&mut self, encoding: &'static Encoding, bytes: &[u8]) -> String {
        let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
        self.is_malformed |= is_malformed;
        text.into_owned()
    }
}

impl<R: Read> BufRead for Text<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.block.fill_buf()?.is_empty() && !self.is_finished {
            self.offset += std::mem::take(&mut self.block).into_inner().len();
            self.block = io::Cursor::new(self.next_block()?);
        }
        self.block.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.block.consume(count);
    }
}

impl<R: Read> Read for Text<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|byte| matches!(byte, b'\r' | b'\n'))
}

/// Gives the code page that an XML declaration names. One that can be read as ASCII is not in UTF-16.
fn declared(start: &[u8]) -> Option<&'static Encoding> {
    let declaration = start.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, after) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let encoding = Encoding::for_label(after.split(['"', '\'']).nth(1)?.as_bytes())?;
    (encoding.output_encoding() != UTF_8).then_some(encoding)
}

fn guessed(sample: &[u8]) -> &'static Encoding {
    /// With fewer different bytes beyond ASCII, one Latin code page cannot be told from another.
    const TELLING_BYTES: usize = 6;
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let mut beyond_ascii = BTreeSet::<u8>::new();
    for line in lines(sample).filter(|line| str::from_utf8(line).is_err()) {
        detector.feed(line, false);
        beyond_ascii.extend(line.iter().filter(|byte| !byte.is_ascii()));
    }
    // The detector takes its first choice from a country's domain, and that of France is Latin-1.
    let domain = if beyond_ascii.len() < TELLING_BYTES { Some(&b"fr"[..]) } else { None };
    detector.guess(domain, Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};

    use super::*;

    fn read(bytes: &[u8]) -> (String, Option<Guess>) {
        let mut text = Text::new(bytes).unwrap();
        let mut string = String::new();
        text.read_to_string(&mut string).unwrap();
        (string, text.guess())
    }

    #[test]
    fn each_form_of_unicode_gives_the_same_text_across_blocks() {
        let text = "SCHEMA 🌳 Tür 壁;".repeat(20_000);
        let little: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<_> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let forms: [(&[u8], &[u8]); 3] =
            [(b"\xEF\xBB\xBF", text.as_bytes()), (b"\xFF\xFE", &little), (b"\xFE\xFF", &big)];
        for (mark, bytes) in forms {
            assert!(read(bytes) == (text.clone(), None));
            assert!(read(&[mark, bytes].concat()) == (text.clone(), None));
        }
    }

    #[test]
    fn a_code_page_is_told_from_the_names_in_a_file() {
        for (encoding, name) in [
            (WINDOWS_1251, "Стена"),
            (
                WINDOWS_1250,
                "Ściana zewnętrzna żelbetowa, łazienka, pokój dziecięcy, słup, ściana działowa, płyta",
            ),
            (WINDOWS_1253, "Εξωτερικός τοίχος"),
            (SHIFT_JIS, "外壁のコンクリート表面"),
            (GBK, "一层的混凝土外墙"),
            (BIG5, "一樓的混凝土外牆"),
            (EUC_KR, "콘크리트 외벽"),
        ] {
            let line = format!("#1=IFCWALL('id',$,'{name}',$);\n");
            let (text, guess) = read(&encoding.encode(&line).0);
            assert_eq!((text, guess.unwrap().code_page), (line, encoding.name()));
        }
    }

    #[test]
    fn western_words_are_read_as_latin_1_alone_and_together() {
        let words = "Küche Außenwand Tür Maß Ø12 m² 90° é Fenêtre Bâtiment Étage façade Pièce baño Habitación \
            Vägg dør Værelse på Portão Divisória città ©2020 5µm ±0.00 € ½ Geëxporteerd 20×30";
        let all: Vec<_> = words.split(' ').collect();
        let mut wrong = Vec::new();
        for word in (1..=all.len()).flat_map(|count| all.windows(count)).map(|words| words.join("','")) {
            let line = format!("#1=IFCWALL('id',$,'{word}',$);\n");
            let (text, guess) = read(&WINDOWS_1252.encode(&line).0);
            if text != line {
                wrong.push((word, guess));
            }
        }
        assert_eq!(wrong, []);
    }

    #[test]
    fn a_code_page_lasts_beyond_its_sample() {
        let text = "'外壁のコンクリート表面',".repeat(250_000);
        assert!(read(&SHIFT_JIS.encode(&text).0).0 == text);
    }

    #[test]
    fn a_line_in_a_code_page_leaves_the_others_alone() {
        assert_eq!(read(b"T\xC3\xBCr\nT\xFCr\nT\xC3\xBCr").0, "Tür\nTür\nTür");
    }

    #[test]
    fn a_declaration_counts_unless_the_file_was_saved_anew_as_utf_8() {
        let text = "<?xml version='1.0' encoding='windows-1251'?><a>Д</a>";
        assert_eq!(read(&WINDOWS_1251.encode(text).0), (text.into(), None));
        assert_eq!(read(text.as_bytes()), (text.into(), None));
    }
}
