//! Places in a file that has no lines.

/// Elements, each with its name and the number of its owner. They count from 1, and 0 is the file.
#[derive(Default)]
pub(super) struct NamedPlaces(Vec<(usize, Box<str>)>);

impl NamedPlaces {
    pub fn add(&mut self, owner: usize, name: &str) -> usize {
        self.0.push((owner, name.into()));
        self.0.len()
    }

    /// Such as `Garden::Plants::Tree::height`.
    pub fn qualified_name(&self, mut number: usize) -> String {
        let mut names = Vec::new();
        while let Some((owner, name)) = number.checked_sub(1).and_then(|index| self.0.get(index)) {
            if !name.is_empty() {
                names.push(&**name);
            }
            number = *owner;
        }
        names.reverse();
        names.join("::")
    }
}
