//! What a path that is named as an output stands for.

use std::{
    fs,
    io::{self, Read, Write},
    path::Path,
};

use same_file::Handle;

/// What a path that is named as an output stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination {
    /// A file, which is replaced as a whole. It need not be there yet.
    File,
    /// Standard output, by the name `-` or by a link such as `/dev/stdout`.
    StandardOutput,
    /// A pipe, a device or another open descriptor, which is only added to.
    Stream,
}

impl Destination {
    /// Looks at what `path` is now.
    pub fn of(path: &Path) -> Self {
        if path == "-" || (path.is_symlink() && is_standard_output(path)) {
            return Self::StandardOutput;
        }
        // The shell may have opened a descriptor on a log, which must keep what it has.
        let is_descriptor = path.is_symlink() && (path.starts_with("/dev") || path.starts_with("/proc"));
        let is_special = path.exists() && !path.is_file() && !path.is_dir();
        if is_descriptor || is_special { Self::Stream } else { Self::File }
    }
}

fn is_standard_output(link: &Path) -> bool {
    // To open a pipe for a comparison could wait for ever, so those are known by their names.
    let names = ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];
    let mut chain = std::iter::successors(Some(link.to_owned()), |link| link.read_link().ok()).take(8);
    chain.any(|path| names.iter().any(|name| path == Path::new(name)))
}

/// Opens the file that an output would change. A pipe or a device is none.
pub(super) fn changed_file(path: &Path) -> Option<Handle> {
    let handle = match Destination::of(path) {
        Destination::StandardOutput => Handle::stdout().ok()?,
        _ if path.is_file() => Handle::from_path(path).ok()?,
        _ => return None,
    };
    handle.as_file().metadata().ok()?.is_file().then_some(handle)
}

/// Sends `content` to standard output or to another stream.
pub(super) fn send(content: &mut dyn Read, path: &Path) -> io::Result<()> {
    let mut stream: Box<dyn Write> = match Destination::of(path) {
        Destination::StandardOutput => Box::new(io::stdout().lock()),
        Destination::File | Destination::Stream => Box::new(fs::File::options().append(true).open(path)?),
    };
    match io::copy(content, &mut stream).and_then(|_| stream.flush()) {
        // A reader that has closed the pipe, as `head` does, has all that it wants.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}
