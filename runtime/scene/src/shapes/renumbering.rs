//! The text of a file for the mesher, which reads no id beyond u32.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_step::{Id, Store};

/// It is also spared the faults and encodings of the original.
pub(super) struct MesherText {
    pub text: Vec<u8>,
    /// What stands in the text for each large id, and the reverse.
    numbers: FxHashMap<Id, u32>,
    ids: FxHashMap<u32, Id>,
}

impl MesherText {
    pub fn of(store: &Store) -> Self {
        let mut text = Vec::new();
        store.write(&mut text).expect("memory takes any text");
        let mut renumbered = Self { text, numbers: FxHashMap::default(), ids: FxHashMap::default() };
        if store.instances().any(|instance| u32::try_from(instance.id().0).is_err()) {
            renumbered.renumber();
        }
        renumbered
    }

    fn renumber(&mut self) {
        let mentions = mentions(&self.text);
        let taken: FxHashSet<_> = mentions.iter().map(|(_, id)| id.0).collect();
        let mut free = (1..=u32::MAX).filter(|&number| !taken.contains(&number.into()));
        let mut text = Vec::with_capacity(self.text.len());
        let mut copied = 0;
        for (digits, id) in mentions.into_iter().filter(|(_, id)| u32::try_from(id.0).is_err()) {
            let number =
                *self.numbers.entry(id).or_insert_with(|| free.next().expect("no file has 2^32 ids"));
            self.ids.insert(number, id);
            text.extend(&self.text[copied..digits.start]);
            text.extend(number.to_string().bytes());
            copied = digits.end;
        }
        text.extend(&self.text[copied..]);
        self.text = text;
    }

    /// None only for an id that the file lacks.
    pub fn number(&self, id: Id) -> Option<u32> {
        u32::try_from(id.0).ok().or_else(|| self.numbers.get(&id).copied())
    }

    pub fn id(&self, number: u32) -> Id {
        self.ids.get(&number).copied().unwrap_or(Id(number.into()))
    }
}

/// Each id outside strings, with where its digits are.
fn mentions(text: &[u8]) -> Vec<(std::ops::Range<usize>, Id)> {
    let mut mentions = Vec::new();
    let mut is_in_string = false;
    for (position, &byte) in text.iter().enumerate() {
        if byte == b'\'' {
            is_in_string = !is_in_string;
        } else if byte == b'#' && !is_in_string {
            let start = position + 1;
            let digits = text[start..].iter().take_while(|byte| byte.is_ascii_digit());
            let id = digits.clone().fold(0, |id, digit| id * 10 + u64::from(digit - b'0'));
            mentions.push((start..start + digits.count(), Id(id)));
        }
    }
    mentions
}
