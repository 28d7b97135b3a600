//! Rules that take free text after an opener, as strings and comments do, and that are not `between` or `nested`.
//!
//! The automaton shows such a rule by a state that any number of letters lead back to. The text that leads to that
//! state is the opener, and the shortest way from there to a match is the closer.

use crate::warnings::search::Example;
use crate::warnings::spelling::{escaped, members};
use crate::warnings::subject::{PRINTABLE, Scene, Subject};
use crate::warnings::written::Dialect;
use lexgen_automata::automata::dfa::DEAD;

/// A delimiter counts as a literal if each of its characters is one of this few, as in `["']` or in either case.
const MOST_OPTIONS: usize = 3;

pub struct Enclosure {
    pub rule: usize,
    pub scene: Scene,
    pub opener: String,
    /// The state after the opener and some letters `x`.
    pub inside: u32,
    /// It is empty if the rule needs none, as with a comment that ends with its line.
    pub closer: String,
}

/// Whether text that `holds` some characters is more than a name. A name has any number of letters too, but it has
/// neither a space nor most punctuation.
fn is_free_text(holds: impl Fn(char) -> bool) -> bool {
    holds(' ') || "~@,".chars().all(holds)
}

pub fn all(subject: &Subject<'_>) -> Vec<Enclosure> {
    let mut all: Vec<Enclosure> = Vec::new();
    for Example { text, start, state: inside, .. } in &subject.examples {
        if subject.next(*inside, 'x') != *inside
            || !is_free_text(|it| subject.next(*inside, it) != DEAD)
        {
            continue;
        }
        let (scene, mut rules) = (subject.scenes[*start], Vec::new());
        let mut prefixes = text.char_indices().map(|(at, _)| &text[..at]);
        let opener = prefixes.find(|it| subject.after(scene.state, &format!("{it}xx")) == *inside);
        let opener = opener.unwrap_or(text);
        if opener.is_empty() {
            continue;
        }
        for Example { text: closer, state, .. } in subject.search(*inside) {
            for rule in subject.rules(state) {
                if !rules.contains(&rule) && subject.grammar.rules[rule].delimiter.is_none() {
                    rules.push(rule);
                    let (opener, closer) = (opener.into(), closer.clone());
                    all.push(Enclosure { rule, scene, opener, inside: *inside, closer });
                }
            }
        }
    }
    all
}

/// What free text may hold, apart from the characters that stand for themselves.
#[derive(Clone, Copy)]
pub struct Escapes {
    /// The character that hides the next one.
    pub mark: Option<char>,
    /// Whether the closer written twice is ordinary text.
    pub doubles: bool,
}

impl Enclosure {
    /// Whether the rule matches with a text after its opener and a letter.
    pub fn takes(&self, subject: &Subject<'_>, text: &str) -> bool {
        subject.takes(self.rule, self.inside, text)
    }

    /// Whether the free text may hold a text, with a letter after it.
    pub fn holds(&self, subject: &Subject<'_>, text: &str) -> bool {
        self.takes(subject, &format!("{text}x{}", self.closer))
    }

    /// Whether the delimiters are literals, and the text between them is more than a name.
    pub fn is_quotation(&self, subject: &Subject<'_>) -> bool {
        let holds = |symbol: char| self.holds(subject, &symbol.to_string());
        self.most_options(subject) <= MOST_OPTIONS && is_free_text(holds)
    }

    /// The most characters that can stand at the end of the opener, or at one place in the closer.
    fn most_options(&self, subject: &Subject<'_>) -> usize {
        let Self { rule, scene, opener, inside, closer } = self;
        let count = |state, before: &str, rest: &str| {
            subject.options(*rule, subject.after(state, before), rest).len()
        };
        let last = opener.char_indices().last().map_or(0, |(at, _)| at);
        let in_closer = closer
            .char_indices()
            .map(|(at, symbol)| count(*inside, &closer[..at], &closer[at + symbol.len_utf8()..]));
        in_closer.fold(count(scene.state, &opener[..last], &format!("xx{closer}")), usize::max)
    }

    /// Whether the rule is nothing but its opener, any text and its closer. A cure can then replace the whole pattern.
    fn is_plain(&self, subject: &Subject<'_>, escapes: Escapes) -> bool {
        let is_free = |symbol: char| {
            self.closer.contains(symbol)
                || escapes.mark == Some(symbol)
                || self.holds(subject, &symbol.to_string())
        };
        // The note tells a closer from the flags after it, as in `/a/g`, which may lead to the same state.
        let ends =
            subject.search(self.inside).noting(true, |_, it| Some(self.closer.ends_with(it)));
        let mut ends = ends.filter(|it| subject.matches(self.rule, it.state));
        subject.grammar.rules[self.rule].captures.is_empty()
            && PRINTABLE.into_iter().all(is_free)
            && self.most_options(subject) <= 1
            && ends.all(|it| it.text.ends_with(&self.closer))
            && subject.always_begins_with(self.rule, self.scene.state, &self.opener)
    }

    /// Advice that makes the rule end at its first closer. There is none if that takes a long regex.
    pub fn cure(&self, subject: &Subject<'_>, escapes: Escapes) -> Option<String> {
        let (is_plain, spans_lines) = (self.is_plain(subject, escapes), self.holds(subject, "\n"));
        // Only the opener of `between` competes, and only the opener has the guards.
        let start = subject.automaton.unguarded_starts[self.scene.mode];
        let mut texts = subject.search(subject.after(start, &self.opener));
        if is_plain
            && subject.written.dialect == Dialect::Lexgen
            && (spans_lines || self.closer.chars().count() > 1)
            && !escapes.doubles
            && subject.grammar.rules[self.rule].guards.is_empty()
            && texts.all(|it| subject.rules(it.state).all(|rule| rule == self.rule))
        {
            let [open, close] = [&self.opener, &self.closer].map(|it| subject.literal(it));
            let escape =
                escapes.mark.map(|it| format!(", escape = {}", subject.literal(&it.to_string())));
            return Some(format!(
                "write the pattern as `between({open}, {close}{})`",
                escape.unwrap_or_default()
            ));
        }
        let may_be_empty =
            subject.takes(self.rule, self.scene.state, &format!("{}{}", self.opener, self.closer));
        let text = text_before(&self.closer, spans_lines, may_be_empty, escapes)?;
        Some(if is_plain {
            let whole = format!("{}{text}{}", escaped(&self.opener), escaped(&self.closer));
            format!("write the pattern as `{}`", subject.open_regex(&whole))
        } else if subject.written.dialect == Dialect::Lexgen {
            format!("write the text between the delimiters as `{}`", subject.open_regex(&text))
        } else {
            format!("in the regex, write the text between the delimiters as `{text}`")
        })
    }
}

/// A regex for the text before the first closer. The closer must be a run of one character, as `]]` is, or such a run
/// and one more character, as `-->` is.
fn text_before(
    closer: &str,
    spans_lines: bool,
    may_be_empty: bool,
    escapes: Escapes,
) -> Option<String> {
    let first = closer.chars().next()?;
    let last = closer.trim_start_matches(first);
    let (run, count) = (escaped(&first.to_string()), closer.chars().count() - last.chars().count());
    // One symbol or one escape that is neither the first character of the closer nor one of some more.
    let other = |more: &str, before: &str| {
        let mark = escapes.mark.map(String::from).unwrap_or_default();
        let (line_break, any) = if spans_lines { ("", "(?s:.)") } else { ("\n", ".") };
        let plain = format!("{before}[^{}]", members(&format!("{first}{more}{mark}{line_break}")));
        if mark.is_empty() { plain } else { format!("{plain}|{before}{}{any}", escaped(&mark)) }
    };
    let mut options = vec![other("", "")];
    options.extend((1..count).map(|shorter| other("", &run.repeat(shorter))));
    options.extend((!last.is_empty()).then(|| other(last, &format!("{}+", run.repeat(count)))));
    options.extend(escapes.doubles.then(|| escaped(&closer.repeat(2))));
    let all = options.join("|");
    let is_class = options.len() == 1 && escapes.mark.is_none();
    let text = if is_class { all } else { format!("({all})") };
    match last.chars().count() {
        0 => Some(format!("{text}{}", if may_be_empty { '*' } else { '+' })),
        1 => Some(format!("{text}*{run}*")),
        _ => None,
    }
}
