//! The documents of a file, an archive or a folder, and the account of those that are not read.

use std::{
    fs,
    io::{self, Cursor, Read, Seek},
    path::{Path, PathBuf},
    sync::Arc,
};

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use tenon_base::{
    Diagnostic, Error, Losses,
    container::Container,
    diagnostic::{Fate, Loss, codes::LIMIT},
};
use walkdir::{DirEntry, WalkDir};

use crate::{Kind, codes, kind::Look};

/// A file with one of these extensions is meant to be a model, or may hold some.
const MODEL_EXTENSIONS: &[&str] = &[
    "7z", "bz2", "citygml", "cityjson", "gml", "gz", "ifc", "ifcxml", "ifczip", "jsonl", "p21", "rar",
    "step", "stp", "tar", "tgz", "xz", "zip", "zst",
];

/// A file with one of these extensions may be a model, or may describe one.
const SHARED_EXTENSIONS: &[&str] = &["json", "xml"];

/// What comes through a pipe is held in memory, as it is looked at more than once.
const PIPED_BYTES: u64 = 4 << 30;

pub(crate) trait Seekable: Read + Seek + Send {}
impl<T: Read + Seek + Send> Seekable for T {}

/// A file on disk, or all that a pipe gave.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub path: PathBuf,
    piped: Option<Arc<[u8]>>,
}

impl Source {
    /// The path `-` is standard input.
    pub fn new(path: &Path) -> Result<Self, Error> {
        let unreadable = |error| Diagnostic::io("read", path, &error);
        let pipe: Box<dyn Read> = if path == "-" {
            Box::new(io::stdin())
        } else if path.is_file() {
            return Ok(Self { path: path.into(), piped: None });
        } else {
            Box::new(fs::File::open(path).map_err(unreadable)?)
        };
        let mut bytes = Vec::new();
        if pipe.take(PIPED_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)? as u64 > PIPED_BYTES {
            let message = format!("a pipe may give at most {} GiB", PIPED_BYTES >> 30);
            return Err(Diagnostic::error(&LIMIT, message).with_help("save it as a file").into());
        }
        Ok(Self::in_memory(path, bytes))
    }

    pub fn in_memory(path: &Path, bytes: Vec<u8>) -> Self {
        Self { path: path.into(), piped: Some(bytes.into()) }
    }

    pub fn name(&self) -> String {
        self.path.display().to_string()
    }

    pub fn open(&self) -> Result<Box<dyn Seekable>, Error> {
        Ok(match &self.piped {
            Some(bytes) => Box::new(Cursor::new(Arc::clone(bytes))),
            None => Box::new(
                fs::File::open(&self.path).map_err(|error| Diagnostic::io("read", &self.path, &error))?,
            ),
        })
    }

    pub fn container(&self) -> Result<Container<Box<dyn Seekable>>, Error> {
        Container::open(self.open()?).map_err(|error| error.in_file(&self.name()))
    }
}

/// A file, or an entry of an archive.
#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub source: Source,
    /// Its position in the container of its source.
    pub position: usize,
    /// What messages call it.
    pub name: String,
    pub look: Result<Look, Error>,
    /// Whether it is CityJSON that is taken to hold the same city as another member in CityGML.
    pub is_second_encoding: bool,
}

impl Member {
    pub fn whole(source: Source, look: Result<Look, Error>) -> Self {
        Self { name: source.name(), source, position: 0, look, is_second_encoding: false }
    }

    pub fn city_kind(&self) -> Option<Kind> {
        match self.look {
            Ok(Look::Model(kind)) if kind.is_city() => Some(kind),
            _ => None,
        }
    }

    /// Says why a member that is not read is a loss. It gives None for what never was a model.
    fn loss_reason(&self) -> Option<&'static str> {
        let is_meant = has_extension(&self.name, MODEL_EXTENSIONS);
        let may_be = is_meant || has_extension(&self.name, SHARED_EXTENSIONS);
        match self.look {
            Ok(Look::Model(_)) => Some("it is a model of another format than those that are read"),
            Ok(Look::Empty) if may_be => Some("it is empty"),
            Ok(Look::BrokenXml) if may_be => Some("it is cut off, or is not well-formed XML"),
            Ok(_) if has_extension(&self.name, &["zip", "ifczip"]) => {
                Some("it is an archive within an archive")
            }
            Ok(_) if is_meant => Some("it has the name of a model, and other content"),
            Err(_) if may_be => Some("it cannot be opened or unpacked"),
            Ok(_) | Err(_) => None,
        }
    }

    /// The error of a member that should hold a model, and cannot be opened or unpacked.
    pub fn damage(&self) -> Option<&Error> {
        self.loss_reason().and(self.look.as_ref().err())
    }
}

fn has_extension(name: &str, extensions: &[&str]) -> bool {
    let extension = Path::new(name).extension().unwrap_or_default();
    extensions.iter().any(|known| extension.eq_ignore_ascii_case(known))
}

/// The file itself, or each file of its archive.
pub(crate) fn of_file(source: &Source) -> Result<Vec<Member>, Error> {
    let mut container = source.container()?;
    let Some(entries) = container.names() else {
        let look = container.read(0, |content| Look::of(content));
        return Ok(vec![Member::whole(source.clone(), look.map_err(|error| error.in_file(&source.name())))]);
    };
    let names: Vec<_> = entries.iter().map(|entry| format!("{}/{entry}", source.name())).collect();
    let is_alone = names.len() == 1;
    let mut members = Vec::new();
    for (position, name) in names.into_iter().enumerate() {
        let may_be_model =
            is_alone || has_extension(&name, MODEL_EXTENSIONS) || has_extension(&name, SHARED_EXTENSIONS);
        let look = if may_be_model {
            container.read(position, |content| Look::of(content))
        } else {
            Ok(Look::Other)
        };
        let look = look.map_err(|error| error.in_file(&name));
        members.push(Member { source: source.clone(), position, name, look, is_second_encoding: false });
    }
    Ok(members)
}

/// Each file below a folder in the order of the names, through links and archives.
pub(crate) fn of_folder(folder: &Path) -> Result<Vec<Member>, Error> {
    let mut members = Vec::new();
    let mut seen = FxHashSet::default();
    let mut walk = WalkDir::new(folder).follow_links(true).sort_by_file_name().min_depth(1).into_iter();
    while let Some(entry) = walk.next() {
        match entry {
            Ok(entry) if !seen.insert(resolved(entry.path())) => {
                if entry.file_type().is_dir() {
                    walk.skip_current_dir();
                }
            }
            Ok(entry) if entry.file_type().is_dir() => {
                if entry.file_name().to_string_lossy().starts_with('.') {
                    walk.skip_current_dir();
                    members.push(Member::whole(
                        Source { path: entry.into_path(), piped: None },
                        Ok(Look::Other),
                    ));
                }
            }
            Ok(entry) => members.extend(of_entry(entry)),
            // What a link to a folder around it leads to is read anyway.
            Err(error) if error.loop_ancestor().is_some() => {}
            Err(error) => {
                let path = error.path().unwrap_or(folder).to_owned();
                let failure = Diagnostic::io("read", &path, &error.into());
                if path.is_dir() {
                    return Err(failure.into());
                }
                members.push(Member::whole(Source { path, piped: None }, Err(failure.into())));
            }
        }
    }
    Ok(members)
}

fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

fn of_entry(entry: DirEntry) -> Vec<Member> {
    let name = entry.file_name().to_string_lossy().into_owned();
    // These are the notes of macOS's file manager.
    if name == ".DS_Store" || name.starts_with("._") {
        return Vec::new();
    }
    // To open a pipe could wait for ever.
    let is_file = entry.file_type().is_file();
    let source = Source { path: entry.into_path(), piped: None };
    if !is_file {
        return vec![Member::whole(source, Ok(Look::Other))];
    }
    let members = match of_file(&source) {
        Ok(members) => members,
        Err(error) => return vec![Member::whole(source, Err(error))],
    };
    // The documents of office programs are zip archives too.
    let is_archive = members.iter().all(|member| member.name != source.name());
    let has_city = members.iter().any(|member| member.city_kind().is_some());
    if is_archive && !has_city && !has_extension(&name, MODEL_EXTENSIONS) {
        return vec![Member::whole(source, Ok(Look::Other))];
    }
    members
}

/// Names each of these members: as lost if it is or should be a model, and else as left out.
pub(crate) fn account<'a>(unread: impl Iterator<Item = &'a Member>) -> Losses {
    let mut losses = Losses::new();
    let mut others = Vec::new();
    for member in unread {
        if member.is_second_encoding {
            let reason = "it has the name and the ids of a CityGML file beside it, and only that is read";
            losses.add(Loss::new(Fate::Guessed, "second encoding", reason).such_as(&member.name));
            continue;
        }
        if member.source.path.is_dir() {
            let reason = "it is not entered, as tools keep old copies in such folders";
            losses.add(Loss::new(Fate::LeftOut, "hidden folder", reason).such_as(&member.name));
            continue;
        }
        let Some(reason) = member.loss_reason() else {
            others.push(member.name.as_str());
            continue;
        };
        let warning =
            Diagnostic::warning(&codes::FILE_NOT_READ, format!("{} is not read: {reason}", member.name));
        losses.warn(warning.with_loss(Loss::new(Fate::Lost, "file", reason).such_as(&member.name)));
    }
    let loss = Loss::new(Fate::LeftOut, "other file", "it is no model");
    losses.add(loss.times(others.len()).such_as(listed(&others)));
    losses
}

/// Lists names, with a pattern for many of one extension in one folder, as the textures of a city are.
fn listed(names: &[&str]) -> String {
    const MOST_OF_A_KIND: usize = 10;
    let mut kinds = IndexMap::<_, Vec<_>>::new();
    for &name in names {
        let path = Path::new(name);
        let pattern = path.with_file_name("*").with_extension(path.extension().unwrap_or_default());
        kinds.entry(pattern).or_default().push(name);
    }
    let describe = |(pattern, names): (PathBuf, Vec<&str>)| match names.len() {
        ..=MOST_OF_A_KIND => names.join(", "),
        count => format!("{} ({count} files)", pattern.display()),
    };
    Vec::from_iter(kinds.into_iter().map(describe)).join(", ")
}
