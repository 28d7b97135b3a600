//! Output that may fail halfway: to a pipe that loses its reader, or to a file that must not be lost.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

/// Once the pipe is closed, as by `head`, it drops what it gets. The command then goes on to the
/// exit status that it would have had.
pub struct Output<W>(Option<W>);

impl<W: Write> Output<W> {
    pub fn new(out: W) -> Self {
        Self(Some(out))
    }

    fn unless_closed<T>(
        &mut self,
        closed: T,
        step: impl FnOnce(&mut W) -> io::Result<T>,
    ) -> io::Result<T> {
        match self.0.as_mut().map(step) {
            Some(Err(error)) if error.kind() == ErrorKind::BrokenPipe => self.0 = None,
            Some(result) => return result,
            None => {}
        }
        Ok(closed)
    }
}

impl<W: Write> Write for Output<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(bytes.len(), |out| out.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed((), W::flush)
    }
}

/// Writes a line to standard error. If that fails, the exit status still tells.
pub fn remark(line: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Writes a file in one step, so that a failure leaves the old file whole. The file keeps its permissions.
pub fn replace(path: &Path, text: &str) -> io::Result<()> {
    let permissions = fs::metadata(path).map(|it| it.permissions()).ok();
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let temporary = path.with_extension(format!("{}.tmp", std::process::id()));
    let write = |mut file: fs::File| {
        permissions.map_or(Ok(()), |it| file.set_permissions(it))?;
        file.write_all(text.as_bytes())?;
        file.sync_all()
    };
    write(fs::File::create_new(&temporary)?)
        .and_then(|()| fs::rename(&temporary, path))
        .inspect_err(|_| drop(fs::remove_file(&temporary)))
}
