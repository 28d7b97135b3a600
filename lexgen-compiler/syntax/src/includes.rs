//! Reading the files that `include` names.

use super::cursor::{Parsed, check_depth, map_tokens};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Span, TokenStream};
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

const DEPTH_LIMIT: usize = 32;

/// Files that each include the next twice would otherwise be read without end.
const COUNT_LIMIT: usize = 10_000;

/// The most bytes that can be included, with a file counted each time. They are read before any work is
/// counted.
const SIZE_LIMIT: usize = 4_000_000;

/// A file of Rust tokens.
#[derive(Clone)]
pub struct SourceFile {
    /// Its name in messages.
    pub path: PathBuf,
    /// Its contents.
    pub text: String,
    /// Some span in it, once it has been read as tokens.
    anchor: Option<Span>,
}

impl SourceFile {
    /// Drops a byte-order mark and turns CRLF into LF, as rustc does.
    pub fn new(path: &Path, text: &str) -> Self {
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        Self { path: path.into(), text, anchor: None }
    }

    /// Whether a span lies in this file. Inside a macro, none does.
    pub fn holds(&self, span: Span) -> bool {
        // `Span::file` would need a newer proc-macro2 than many lock files hold.
        self.anchor.is_some_and(|anchor| anchor.join(span).is_some())
    }

    /// `file:line:column`, for a span in this file.
    pub fn position(&self, span: Span) -> String {
        format!("{}:{}:{}", self.path.display(), span.start().line, span.start().column + 1)
    }

    /// Advice for a file in which a line comment may have run on further than it seems to.
    pub fn line_end_advice(&self) -> Option<&'static str> {
        let is_misleading = |line: &str| {
            line.split_once("//").is_some_and(|(_, rest)| rest.trim_end().contains('\r'))
        };
        (self.text.lines().any(is_misleading)).then_some(
            "its lines end with CR alone, which ends no comment in Rust; save it with LF or CRLF",
        )
    }

    /// The file as tokens, or the place where Rust could not read it.
    pub fn tokens(&mut self) -> Parsed<TokenStream> {
        let parsed = without_shebang(&self.text).parse::<TokenStream>();
        let span = match &parsed {
            Ok(tokens) => tokens.clone().into_iter().next().map(|token| token.span()),
            Err(error) => Some(error.span()),
        };
        self.anchor = span;
        let tokens = parsed.map_err(|error| {
            Diagnostic::new(
                error.span(),
                "this is not valid Rust: check brackets, quotes and escapes",
            )
        })?;
        self.check_spaces()?;
        Ok(tokens)
    }

    /// proc-macro2 takes any Unicode space between tokens, and rustc only a few. With another
    /// character in their place, it fails exactly where one stands outside comments and literals.
    fn check_spaces(&mut self) -> Parsed<()> {
        let is_odd =
            |c: char| c.is_whitespace() && !c.is_ascii() && !"\u{85}\u{2028}\u{2029}".contains(c);
        if !self.text.contains(is_odd) {
            return Ok(());
        }
        // Each stand-in is as long as what it replaces, so that positions agree.
        let stand_in = |c: char| {
            if !is_odd(c) {
                c
            } else if c.len_utf8() == 2 {
                '§'
            } else {
                '€'
            }
        };
        let replaced: String = without_shebang(&self.text).chars().map(stand_in).collect();
        let Err(error) = replaced.parse::<TokenStream>() else {
            return Ok(());
        };
        let span = error.span();
        self.anchor = Some(span);
        let found = self.text.get(span.byte_range().start..).and_then(|rest| rest.chars().next());
        let message = format!(
            "U+{:04X} looks like a space, but rustc refuses it",
            found.map_or(0, u32::from)
        );
        Err(Diagnostic::new(span, message).help("replace it with an ordinary space"))
    }
}

/// A file's text with spaces in place of a first line such as `#!/usr/bin/env rust-script`, which rustc skips.
pub fn without_shebang(text: &str) -> String {
    let is_shebang =
        text.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('['));
    let end = if is_shebang { text.find('\n').unwrap_or(text.len()) } else { 0 };
    " ".repeat(end) + &text[end..]
}

/// The files that one specification takes in.
#[derive(Default)]
pub struct Includes {
    root: PathBuf,
    /// Inside a macro, tokens that are parsed from text have no place, and get that of the `include`.
    is_in_macro: bool,
    /// The files that are being read, outermost first. Each has its real path, and the path that was written.
    open: Vec<(PathBuf, String)>,
    files: Vec<SourceFile>,
    /// The real path of each file that has been read, with a number for it.
    numbers: HashMap<PathBuf, usize>,
    /// The bytes included so far, by the specification that is being read.
    size: usize,
    /// The paths of the files that could not be read.
    unread: Vec<PathBuf>,
}

impl Includes {
    /// `root` is the folder of the crate's `Cargo.toml`.
    pub fn new(root: PathBuf) -> Self {
        Self { root, ..Self::default() }
    }

    /// Like `new`, for the procedural macro, which cannot make spans in other files.
    pub fn in_macro(root: PathBuf) -> Self {
        Self { is_in_macro: true, ..Self::new(root) }
    }

    /// The files that have been read, by the paths that named them.
    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// Where those files are.
    pub fn paths(&self) -> BTreeSet<PathBuf> {
        self.files.iter().map(|file| self.root.join(&file.path)).collect()
    }

    /// Where the files that could not be read were looked for.
    pub fn unread(&self) -> &[PathBuf] {
        &self.unread
    }

    /// The tokens of a file, which counts as being read until `leave`.
    pub(super) fn enter(&mut self, name: &str, span: Span) -> Parsed<TokenStream> {
        let error = |message: String| Diagnostic::new(span, message);
        let path = self.root.join(name);
        if self.size > SIZE_LIMIT {
            // That has been reported, and reading on could take without end.
            self.open.push((path, name.into()));
            return Ok(TokenStream::new());
        }
        let read = std::fs::canonicalize(&path)
            .and_then(|real| Ok((std::fs::read_to_string(&real)?, real)));
        self.unread.extend(read.is_err().then_some(path));
        let (text, real) = read.map_err(|cause| match cause.kind() {
            std::io::ErrorKind::NotFound => error(format!("there is no file `{name}` to include"))
                .help("the path is from the folder of the crate's `Cargo.toml`, as in \"src/common.rules\""),
            std::io::ErrorKind::InvalidData => error(format!("`{name}` is not UTF-8")).help("save it as UTF-8"),
            _ => error(format!("cannot read `{name}`: {cause}")),
        })?;
        if let Some(first) = self.open.iter().position(|(other, _)| *other == real) {
            let circle: Vec<_> = self.open[first..].iter().map(|(_, name)| name.as_str()).collect();
            let message = format!("`{name}` includes itself: {} → {name}", circle.join(" → "));
            return Err(error(message).help("move what they share to a file that includes neither"));
        }
        if self.open.len() == DEPTH_LIMIT || self.files.len() == COUNT_LIMIT {
            let message = format!(
                "includes nest more than {DEPTH_LIMIT} deep, or number more than {COUNT_LIMIT}"
            );
            return Err(error(message).help("merge some of the files"));
        }
        self.size += text.len();
        if self.size > SIZE_LIMIT {
            let message =
                format!("`{name}` takes the included text past the limit of {SIZE_LIMIT} bytes");
            return Err(error(message)
                .help("include it in one mode, and let the other modes inherit from that"));
        }
        let mut file = SourceFile::new(Path::new(name), &text);
        let (tokens, advice) = (file.tokens(), file.line_end_advice());
        self.files.push(file);
        if let Some(advice) = advice {
            return Err(error(format!("a comment hides the rest of `{name}`")).help(advice));
        }
        let tokens = tokens.and_then(|tokens| check_depth(&tokens, "this file").map(|()| tokens));
        let tokens = match tokens {
            Ok(tokens) if self.is_in_macro => map_tokens(tokens, &mut |mut token| {
                token.set_span(span);
                token
            }),
            Err(mistake) if self.is_in_macro => return Err(error(mistake.message)),
            other => other?,
        };
        self.open.push((real, name.into()));
        Ok(tokens)
    }

    /// A number from 1 up for the file that is being read, which is the same by whatever path it is named.
    pub(super) fn number(&mut self) -> usize {
        let fresh = self.numbers.len() + 1;
        self.open.last().map_or(0, |(real, _)| *self.numbers.entry(real.clone()).or_insert(fresh))
    }

    pub(super) fn begin_specification(&mut self) {
        self.size = 0;
    }

    pub(super) fn leave(&mut self) {
        self.open.pop();
    }
}
