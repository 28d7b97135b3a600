//! Rows as a table or as JSON, and errors with their source line.

use crate::languages::Row;
use lexgen_runtime::{Locator, Position, Span};
use serde_json::{Value, json};
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// The most characters shown of a cell, and of each part of a source line.
const SHOWN: usize = 60;

pub struct Printer<'a> {
    name: &'a str,
    text: &'a [u8],
    json: bool,
    locator: Locator<'a>,
    out: &'a mut dyn Write,
    err: &'a mut dyn Write,
}

/// The start of some text, with control characters made visible.
fn clip(text: &str) -> String {
    let mut shown = String::new();
    for (count, c) in text.chars().take(SHOWN + 1).enumerate() {
        match c {
            _ if count == SHOWN => shown.push('…'),
            c if c.is_control() => shown.extend(c.escape_debug()),
            c => shown.push(c),
        }
    }
    shown
}

impl<'a> Printer<'a> {
    pub fn new(
        name: &'a str,
        text: &'a [u8],
        json: bool,
        out: &'a mut dyn Write,
        err: &'a mut dyn Write,
    ) -> io::Result<Self> {
        let mut printer = Self { name, text, json, locator: Locator::new(text), out, err };
        if !json {
            printer.table_line("POSITION", "KIND", "TEXT", "VALUE")?;
        }
        Ok(printer)
    }

    pub fn print(&mut self, row: &Row) -> io::Result<()> {
        let position = self.locator.locate(row.span.start);
        let (kind, message) = match &row.kind {
            Ok(kind) => (kind.as_str(), None),
            Err(message) => ("error", Some(message.as_str())),
        };
        let text = &*String::from_utf8_lossy(&self.text[row.span.clone()]);
        if self.json {
            let (start, end, Position { line, column }) = (row.span.start, row.span.end, position);
            write!(
                self.out,
                r#"{{"kind":"{kind}","start":{start},"end":{end},"text":{}"#,
                Value::from(text)
            )?;
            write!(self.out, r#","line":{line},"column":{column}"#)?;
            let optional = [
                (
                    "value",
                    row.units.as_deref().map(Value::from).or(row.value.as_deref().map(Value::from)),
                ),
                ("blamed", row.blamed.as_ref().map(|it| json!({"start": it.start, "end": it.end}))),
                ("message", message.map(Value::from)),
                ("note", row.note.map(Value::from)),
                ("warning", row.warning.map(Value::from)),
            ];
            for (key, value) in optional.into_iter().filter_map(|(key, value)| Some((key, value?)))
            {
                write!(self.out, r#","{key}":{value}"#)?;
            }
            writeln!(self.out, "}}")?;
        } else {
            let parts = [
                row.value.as_deref().map(clip),
                row.units.as_ref().map(|_| "(not text)".into()),
                message.map(String::from),
                row.note.map(|it| format!("({it})")),
            ];
            let value: Vec<_> = parts.into_iter().flatten().collect();
            self.table_line(&position.to_string(), kind, &clip(text), &value.join(" "))?;
        }
        let marked = row.blamed.as_ref().unwrap_or(&row.span).clone();
        match (message, row.warning) {
            (Some(message), _) => self.underline("error", message, marked),
            (None, Some(warning)) => self.underline("warning", warning, marked),
            (None, None) => Ok(()),
        }
    }

    fn table_line(
        &mut self,
        position: &str,
        kind: &str,
        text: &str,
        value: &str,
    ) -> io::Result<()> {
        let padding = " ".repeat(28_usize.saturating_sub(text.width()));
        writeln!(
            self.out,
            "{}",
            format!("{position:<9} {kind:<15} {text}{padding} {value}").trim_end()
        )
    }

    /// Shows a bounded part of the line, so that many errors on one huge line stay cheap.
    fn underline(
        &mut self,
        level: &str,
        message: &str,
        Span { start, end }: Span,
    ) -> io::Result<()> {
        let position = self.locator.locate(start);
        let in_line = |c: &char| !matches!(c, '\n' | '\r');
        let visible = |c: char| {
            if c == '\t' {
                ' '
            } else if c.is_control() {
                '\u{FFFD}'
            } else {
                c
            }
        };
        // No character takes more than four bytes.
        let before = String::from_utf8_lossy(&self.text[start.saturating_sub(4 * SHOWN)..start]);
        let before: Vec<_> = before.chars().rev().take(SHOWN).take_while(in_line).collect();
        let before: String = before.into_iter().rev().map(visible).collect();
        let shown = |end: usize, most: usize| -> String {
            let text = String::from_utf8_lossy(&self.text[start..end.min(start + 4 * most)]);
            text.chars().take(most).take_while(in_line).map(visible).collect()
        };
        let (marked, rest) = (shown(end, SHOWN), shown(self.text.len(), 2 * SHOWN));
        let (line, gutter) = (position.line, " ".repeat(position.line.to_string().len()));
        let (indent, carets) = (" ".repeat(before.width()), "^".repeat(marked.width().max(1)));
        // Rows so far come first, where both streams go to one terminal.
        self.out.flush()?;
        writeln!(
            self.err,
            "{level}: {message}\n{gutter}--> {}:{position}\n{line} | {before}{rest}\n{gutter} | {indent}{carets}",
            self.name
        )
    }
}
