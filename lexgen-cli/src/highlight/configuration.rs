//! What VS Code needs in order to toggle comments, and to match and close brackets and quotes.

use super::frames::Frames;
use super::mode::{Ending, Mode};
use super::subject::Subject;
use super::walks::{edges, leads_to};
use lexgen_compiler::internal::automata::grammar::Role;
use lexgen_compiler::internal::{DEAD, Transition};
use serde_json::{Value, json};
use std::collections::HashSet;

struct Prober<'a> {
    subject: &'a Subject<'a>,
    frames: &'a Frames,
    /// The mode in which a file starts.
    first: &'a Mode,
}

/// The contents of `language-configuration.json`.
pub fn write(subject: &Subject<'_>, frames: &Frames) -> Value {
    let prober = Prober { subject, frames, first: frames.mode(frames.first) };
    let brackets: Vec<_> = [["(", ")"], ["[", "]"], ["{", "}"]]
        .into_iter()
        .filter(|pair| pair.iter().all(|it| prober.is_token(it)))
        .collect();
    let quotes: Vec<_> =
        ["\"", "'", "`"].into_iter().filter(|it| prober.is_quote(it)).map(|it| [it, it]).collect();
    let closing = (brackets.iter().map(|[open, close]| json!({ "open": open, "close": close })))
        .chain(quotes.iter().map(
            |[open, close]| json!({ "open": open, "close": close, "notIn": ["string", "comment"] }),
        ));

    let (mut comments, openers) = (json!({}), prober.comment_openers());
    if let Some((opener, _)) = openers.iter().find(|it| prober.opens_line_comment(it.1)) {
        comments["lineComment"] = json!(opener);
    }
    if let Some(pair) =
        openers.iter().find_map(|(opener, state)| Some((opener, prober.closer(opener, *state)?)))
    {
        comments["blockComment"] = json!(pair);
    }
    json!({
        "comments": comments,
        "brackets": brackets,
        "autoClosingPairs": closing.collect::<Vec<_>>(),
        "surroundingPairs": ([&brackets[..], &quotes].concat()),
    })
}

impl Prober<'_> {
    fn after(&self, mode: &Mode, state: u32, text: &str) -> u32 {
        text.chars().fold(state, |state, c| mode.dfa.next(state, self.subject.main.letters.of(c)))
    }

    /// What a whole text is in a mode.
    fn lex(&self, mode: &Mode, text: &str) -> Option<Ending> {
        mode.label(self.after(mode, mode.line_start(), text)).endings().find(|it| !it.is_error)
    }

    fn is_token(&self, text: &str) -> bool {
        let is_code =
            |it: Ending| !matches!(it.role, Role::String | Role::Comment) && it.delimited.is_none();
        self.frames.all().any(|frame| self.lex(self.frames.mode(frame), text).is_some_and(is_code))
    }

    fn is_quote(&self, quote: &str) -> bool {
        let opens =
            self.lex(self.first, quote).is_some_and(|it| !it.is_plain() && it.role == Role::String);
        opens
            || self
                .lex(self.first, &format!("{quote}a{quote}"))
                .is_some_and(|it| it.role != Role::None)
    }

    /// A shortest visible text for each state that some states lead to, the shortest first.
    fn texts(&self, mode: &Mode, from: &[u32]) -> Vec<(String, u32)> {
        const LONGEST: usize = 12;
        let (letters, mut seen) = (&self.subject.main.letters, HashSet::new());
        let mut texts = Vec::new();
        for &start in from {
            let mut index = texts.len();
            texts.push((String::new(), start));
            while let Some((text, state)) = texts.get(index).cloned() {
                let onward = edges(&mode.dfa, state)
                    .filter(|it| text.len() < LONGEST && !letters.is_blank(it.0));
                let mut onward: Vec<_> =
                    onward.map(|(letter, next)| (letters.sample(letter), next)).collect();
                onward.sort_unstable();
                texts.extend(
                    onward
                        .into_iter()
                        .filter(|it| seen.insert(it.1))
                        .map(|(c, next)| (format!("{text}{c}"), next)),
                );
                index += 1;
            }
        }
        texts.retain(|it| !it.0.is_empty());
        texts
    }

    /// The texts that may begin a comment. Those that need the start of a line come last.
    fn comment_openers(&self) -> Vec<(String, u32)> {
        let may_be_comment = leads_to(&self.first.dfa, |it| self.comment(it).is_some());
        let texts = self.texts(self.first, &[self.first.mid_line(), self.first.line_start()]);
        texts.into_iter().filter(|it| may_be_comment[it.1 as usize]).collect()
    }

    fn comment(&self, state: u32) -> Option<Ending> {
        self.first.label(state).endings().find(|it| it.role == Role::Comment)
    }

    fn opens_line_comment(&self, state: u32) -> bool {
        self.comment(self.after(self.first, state, " a")).is_some_and(Ending::is_plain)
            && self.after(self.first, state, " a\nb") == DEAD
    }

    /// The closer of a block comment, if this is the opener of one.
    fn closer(&self, opener: &str, state: u32) -> Option<String> {
        let shortest = |mode, from, test: &dyn Fn(Ending) -> bool| {
            let mut texts = self.texts(mode, &[from]).into_iter();
            Some(texts.find(|it| mode.label(it.1).endings().any(test))?.0)
        };
        match self.comment(state) {
            Some(Ending { delimited: Some(rule), .. }) => {
                let literals = self.subject.compiled.captures[rule].literals(
                    self.subject.grammar,
                    rule,
                    opener.as_bytes(),
                )?;
                String::from_utf8(literals.close)
                    .ok()
                    .filter(|it| !it.is_empty() && !it.contains('\n'))
            }
            Some(Ending {
                transition: Some(Transition::Push(mode) | Transition::Goto(mode)),
                ..
            }) => {
                let mode = self.frames.mode(self.frames.all().find(|it| it.mode == mode)?);
                shortest(mode, mode.mid_line(), &|it| {
                    matches!(it.transition, Some(Transition::Pop | Transition::Goto(_)))
                })
            }
            _ => {
                let inside = Some(self.after(self.first, state, " a\nb "))
                    .filter(|&it| self.comment(it).is_none())?;
                shortest(self.first, inside, &|it| it.role == Role::Comment)
            }
        }
    }
}
