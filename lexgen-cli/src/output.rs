//! Standard output that may lose its reader.

use std::io::{self, ErrorKind, Write};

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
