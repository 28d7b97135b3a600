//! The arguments of `up_to`.

use super::composition::Lowered;
use super::patterns::Patterns;
use lexgen_automata::grammar::{Pattern, UpTo};
use lexgen_syntax as syntax;
use lexgen_syntax::diagnostic::Place;
use std::rc::Rc;

impl<'a> Patterns<'a> {
    pub fn up_to(&mut self, place: Place, parts: &'a syntax::UpTo) -> Option<Lowered> {
        if parts.is_repeated {
            let help =
                "remove the repeat: after another part of a pattern, the text may already be empty";
            return self.refuse(place, "`up_to` cannot be repeated", help);
        }
        let lowered = self.aside(&parts.marker, "a marker")?;
        // The end of input always ends the text.
        let Some(marker) = lowered.without_eof else {
            let help = "remove `eof`: the text ends at the end of input in any case";
            return self.refuse(parts.marker.place, "`eof` cannot be a part of a marker", help);
        };
        let (escape, hides) = match &parts.escape {
            Some(escape) => self.escape_of(&parts.marker, escape).map(|it| (Some(it.0), it.1))?,
            None => (None, false),
        };
        let up_to = Rc::new(UpTo { marker, escape, hides });
        let leaf = Lowered::leaf(Rc::new(Pattern::UpTo(up_to.clone())));
        Some(Lowered { depth: lowered.depth + 1, up_to: Some(up_to), ..leaf })
    }

    /// The pattern of an escape, and whether that hides the next symbol. An escape that is one of the marker's options
    /// stands for that option written twice.
    fn escape_of(
        &mut self,
        marker: &'a syntax::Pattern,
        escape: &'a syntax::Pattern,
    ) -> Option<(Rc<Pattern>, bool)> {
        let (lowered, text) = self.literal(escape, "an escape")?;
        let (mut pending, mut options) = (vec![marker], Vec::new());
        while let Some(pattern) = pending.pop() {
            self.spend(0)?;
            match self.options(pattern) {
                [only] => options.extend(self.text(only)),
                several => pending.extend(several),
            }
        }
        if options.iter().any(|it| it.bytes == text.bytes) {
            return Some((Rc::new(Pattern::Sequence(vec![lowered.pattern; 2])), false));
        }
        if options.iter().any(|it| it.bytes.starts_with(&text.bytes)) {
            let message = "the marker begins with the escape, so it could never end the text";
            return self.refuse(escape.place, message, super::closers::DOUBLING_HELP);
        }
        Some((lowered.pattern, true))
    }

    /// Refuses `up_to` in a place such as "a guard".
    pub fn without_up_to(&mut self, lowered: Lowered, place: Place, what: &str) -> Option<Lowered> {
        if lowered.up_to.is_some() {
            let help = "for the text through a marker, write `until(marker)`";
            return self.refuse(place, &format!("`up_to` cannot stand in {what}"), help);
        }
        Some(lowered)
    }
}
