//! The parts of `between` and `nested`.

use super::composition::{Lowered, check_name, twice};
use super::patterns::Patterns;
use lexgen_automata::grammar::{Delimiter, Part};
use lexgen_syntax::{Delimited, Origin, Pattern, PatternKind};

impl<'a> Patterns<'a> {
    /// Lowers a rule's `pattern`, whose arguments come next. Gives the opener, and the index of the rule's delimiter.
    /// `origin` is where the rule is written.
    pub(super) fn lower_delimited(
        &mut self,
        pattern: &Pattern,
        Delimited { open, close, escape, body, nests }: &'a Delimited,
        origin: Origin,
    ) -> Option<(Lowered, usize)> {
        if let PatternKind::Name(name) = &pattern.kind {
            self.note_use(name);
        }
        let opener = self.lower(open)?;
        let nesting =
            if *nests { Some(self.literal(open, "the opener of `nested`")?) } else { None };
        let mut parts = Vec::new();
        self.add_parts(close, &opener, &mut parts)?;
        if parts.is_empty() {
            let help = "write the text that ends the token";
            return self.refuse(close.place, "the closer is empty", help);
        }
        let escape = match escape {
            Some(it) => Some(self.lower(it).and_then(|_| self.literal(it, "an escape"))?),
            None => None,
        };
        if opener.has_eof {
            return self.refuse(open.place, "an opener cannot hold `eof`", "remove it");
        }
        if let Some(body) = body {
            let name = body.to_string();
            let is_taken = opener.captures.iter().any(|it| it.name == name);
            if let Some((message, help)) =
                check_name(&name).err().or(is_taken.then(|| twice(&name)))
            {
                return self.refuse(body.span(), &message, help);
            }
        }
        let owner = parts.iter().any(|part| part.literal().is_none()).then_some(origin);
        let delimiter = Delimiter { open: nesting, close: parts, escape, owner };
        match contradiction(&delimiter) {
            Some((message, help)) => self.refuse(pattern.place, message, help),
            None => Some((opener, self.add_delimiter(delimiter))),
        }
    }

    /// The text of a part that must be a literal. `what` names that part in a message.
    fn literal(&mut self, pattern: &'a Pattern, what: &str) -> Option<Vec<u8>> {
        self.exact_text(pattern).filter(|text| !text.is_empty()).or_else(|| {
            let help = "write a rule for each literal, or use a mode";
            self.refuse(pattern.place, &format!("{what} must be a non-empty literal"), help)
        })
    }

    /// Adds the parts of a closer, and joins neighbouring literals. A capture hides a `let` of the same name.
    fn add_parts(
        &mut self,
        pattern: &'a Pattern,
        opener: &Lowered,
        parts: &mut Vec<Part>,
    ) -> Option<()> {
        if let PatternKind::Sequence(pieces) = &pattern.kind {
            return pieces.iter().try_for_each(|it| self.add_parts(it, opener, parts));
        }
        self.spend(opener.captures.len())?;
        if let PatternKind::Name(name) = &pattern.kind {
            if let Some(index) = opener.captures.iter().position(|it| name == &it.name) {
                parts.push(Part::Capture(index));
                return Some(());
            }
            if !self.is_defined(name) {
                let message =
                    format!("`{name}` is neither a capture of the opener nor a named pattern");
                let help = format!("write `(pattern as {name})` in the opener");
                return self.refuse(name.span(), &message, &help);
            }
        }
        // Another kind of part is refused as it stands, since it may hold a capture's name.
        if matches!(pattern.kind, PatternKind::Name(_) | PatternKind::Literal { .. }) {
            self.lower(pattern)?;
        }
        let Some(text) = self.exact_text(pattern) else {
            let message = "a closer must be a sequence of literals and of the opener's captures";
            let help = "for other patterns, write `open until(close)`";
            return self.refuse(pattern.place, message, help);
        };
        match parts.last_mut() {
            Some(Part::Literal(last)) => last.extend(text),
            _ => parts.extend((!text.is_empty()).then_some(Part::Literal(text))),
        }
        Some(())
    }
}

/// If a token with these delimiters could never close: the message, and the help.
fn contradiction(delimiter: &Delimiter) -> Option<(&'static str, &'static str)> {
    let first = delimiter.close.first()?.literal()?;
    if delimiter.escape.as_ref().is_some_and(|escape| first.starts_with(escape)) {
        let help = "where a doubled quote stands for one, write a pattern: \
                    `\"'\" (any - \"'\" | \"''\")* \"'\"`";
        return Some(("the closer begins with the escape, so it could never close", help));
    }
    let message = "`nested` cannot tell an opener from an identical closer";
    (delimiter.open.as_deref() == Some(first)).then_some((message, "use `between`"))
}
