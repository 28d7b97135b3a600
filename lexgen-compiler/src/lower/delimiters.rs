//! The parts of `between` and `nested`.

use super::closers::{Closer, DOUBLING_HELP, mention};
use super::composition::{Lowered, check_name, twice};
use super::definitions::Text;
use super::patterns::Patterns;
use lexgen_automata::grammar::{Capture, CloserPattern, Delimiter, Folded, Part};
use lexgen_syntax::{Delimited, Guard, Origin, Pattern};

/// What keeps a closer from counting.
enum Escape {
    None,
    Literal(Text),
    /// A second closer.
    Doubling,
}

impl<'a> Patterns<'a> {
    /// Lowers a rule's `pattern`, whose arguments are `parts`. Gives the opener, and the index of the rule's delimiter.
    /// `origin` is where the rule is written.
    pub fn lower_delimited(
        &mut self,
        pattern: &'a Pattern,
        parts: &'a Delimited,
        origin: Origin,
    ) -> Option<(Lowered, usize)> {
        let opener = self.opener(parts)?;
        let mut delimiter = self.delimiter(parts, &opener.captures)?;
        if let Some((message, help)) = contradiction(&delimiter) {
            return self.refuse(pattern.place, message, help);
        }
        let is_literal = delimiter.pattern.is_none() && delimiter.captures().is_empty();
        delimiter.owner = (!is_literal || parts.unterminated.is_some()).then_some(origin);
        // Rules with equal delimiters share one.
        self.symbols.work.add(self.delimiters.len() / 2);
        let known = self.delimiters.iter().position(|other| other.is_like(&delimiter));
        self.delimiters.extend(known.is_none().then_some(delimiter));
        Some((opener, known.unwrap_or(self.delimiters.len() - 1)))
    }

    fn opener(&mut self, Delimited { open, body, .. }: &'a Delimited) -> Option<Lowered> {
        let opener = self.lower(open)?;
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
        self.without_up_to(opener, open.place, "an opener")
    }

    fn delimiter(&mut self, parts: &'a Delimited, captures: &[Capture]) -> Option<Delimiter> {
        let open = match parts.nests {
            true => Some(self.literal(&parts.open, "the opener of `nested`")?.1),
            false => None,
        };
        let closer = self.closer(&parts.close, captures)?;
        if parts.guards.is_empty() && closer.needle.is_empty() && self.text(&parts.close).is_some()
        {
            return self.refuse(
                parts.close.place,
                "the closer is empty",
                "write the text that ends the token",
            );
        }
        self.check_guards(parts, captures)?;
        let guards = self.guards(&parts.guards)?;
        let (escape, doubles) = match self.escape(parts, &closer, captures)? {
            Escape::None => (None, false),
            Escape::Literal(text) => (Some(text), false),
            Escape::Doubling => (None, true),
        };
        let is_folded =
            |text: &Option<Text>| text.as_ref().is_some_and(|it| it.nocase == Some(true));
        let nocase =
            Folded { open: is_folded(&open), close: closer.nocase, escape: is_folded(&escape) };
        let Closer { head, needle, tail, outline, or_eof, .. } = closer;
        // The search for a captured closer knows nothing of doubling.
        let is_exact = head.is_none()
            && tail.is_none()
            && !or_eof
            && parts.guards.is_empty()
            && nocase == Folded::default()
            && (!doubles || matches!(needle[..], [Part::Literal(_)]));
        let pattern = (!is_exact).then(|| {
            let (anchor, behind) = (guards.anchor, guards.behind);
            let written = parts.close.with_guards(&parts.guards);
            CloserPattern {
                head,
                tail,
                outline,
                nocase,
                or_eof,
                anchor,
                guards: guards.ahead,
                behind,
                written,
            }
        });
        let (open, escape) = (open.map(|it| it.bytes), escape.map(|it| it.bytes));
        Some(Delimiter {
            open,
            close: needle,
            escape,
            doubles,
            pattern,
            unterminated: None,
            owner: None,
        })
    }

    fn check_guards(&mut self, parts: &Delimited, captures: &[Capture]) -> Option<()> {
        for guard in &parts.guards {
            match guard {
                Guard::After(..) | Guard::InputStart => {
                    let help =
                        "a closer always comes after its opener, so put this guard on the rule";
                    return self.refuse(
                        parts.close.place,
                        &format!("`{guard}` cannot guard a closer"),
                        help,
                    );
                }
                Guard::FollowedBy(pattern, _) | Guard::PrecededBy(pattern, _) => {
                    if let Some(name) = mention(pattern, captures) {
                        let help = "move the capture into the closer itself; if a `let` is meant, rename the capture";
                        return self.refuse(
                            name.span(),
                            &format!("a guard cannot repeat the capture `{name}`"),
                            help,
                        );
                    }
                }
                Guard::LineStart => {}
            }
        }
        Some(())
    }

    fn escape(
        &mut self,
        parts: &'a Delimited,
        closer: &Closer,
        captures: &[Capture],
    ) -> Option<Escape> {
        let Some(written) = &parts.escape else { return Some(Escape::None) };
        let is_needle = |it: &Closer| it.head.is_none() && it.tail.is_none();
        if mention(written, captures).is_none() {
            let (_, text) = self.literal(written, "an escape")?;
            let is_closer = is_needle(closer)
                && matches!(&closer.needle[..], [Part::Literal(it)] if *it == text.bytes);
            return Some(if is_closer { Escape::Doubling } else { Escape::Literal(text) });
        }
        let escape = self.closer(written, captures)?;
        if !is_needle(&escape) || !is_needle(closer) || escape.needle != closer.needle {
            let message = "an escape that repeats a capture must be the same as the closer";
            return self.refuse(
                written.place,
                message,
                "write the whole closer here, or a literal",
            );
        }
        if !parts.guards.is_empty() {
            let message = "a doubled closer with both captures and guards cannot be searched for in linear time";
            return self.refuse(
                written.place,
                message,
                "remove the guards, or write a rule for each literal closer",
            );
        }
        Some(Escape::Doubling)
    }
}

/// If a token with these delimiters could never close: the message, and the help.
fn contradiction(delimiter: &Delimiter) -> Option<(&'static str, &'static str)> {
    let pattern = delimiter.pattern.as_ref();
    let first = delimiter
        .close
        .first()?
        .literal()
        .filter(|_| pattern.is_none_or(|it| it.head.is_none()))?;
    if delimiter.escape.as_ref().is_some_and(|escape| first.starts_with(escape)) {
        return Some(("the closer begins with the escape, so it could never close", DOUBLING_HELP));
    }
    let message = "`nested` cannot tell an opener from an identical closer";
    (delimiter.open.as_deref() == Some(first) && pattern.is_none_or(|it| it.tail.is_none()))
        .then_some((message, "use `between`"))
}
