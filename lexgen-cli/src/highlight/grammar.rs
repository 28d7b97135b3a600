//! The TextMate grammar, as JSON.
//!
//! The repository has an entry for each frame. The entry lists a `begin` for each piece that pushes, and then one
//! `match` for all the other tokens, with a group for each role. That `match` takes any character, so the editor never
//! searches on through a line for the next token.
//!
//! The repository also has an entry for each state from which a token goes on. Its regexes begin with `\G`, which holds
//! only directly after a `begin`, or at the start of each line if that `begin` has taken a line break. The entry ends
//! as soon as `\G` fails, so the last piece of a token ends the entries of all the pieces before it.

use super::classes::{ANY, NEVER};
use super::delimited::Delimiters;
use super::frames::{Frame, Frames, Move};
use super::letters::NEWLINE;
use super::mode::Ending;
use super::pieces::{Outcome, Pieces};
use super::regex::{TooLarge, any_of};
use super::stops::Stops;
use super::subject::Subject;
use lexgen_compiler::internal::automata::grammar::Role;
use serde_json::{Map, Value, json};
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

/// Ends a piece's entry after the piece, or at once if the rest of the token is empty. It does not end the entry after
/// a whole line of the token.
const AFTER_PIECE: &str = r"(?!\G)(?<!\n)|\G(?=[\s\S])";

/// The limit on the work for tokens that span lines, since a few rules can need a regex for each pair of their states.
/// A unit is one transition, or a twentieth of a byte of regex.
const MOST_WORK: usize = 150_000_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    frame: Frame,
    /// The state from which a token goes on, and whether that is at the start of a line.
    resumed: Option<(u32, bool)>,
}

/// Regexes that are tried in order, each with the role of its text.
type Options = Vec<(String, Role)>;

struct Writer<'a> {
    subject: &'a Subject<'a>,
    frames: &'a Frames,
    stops: BTreeMap<Frame, Stops>,
    /// What ends each frame.
    ends: BTreeMap<Frame, Options>,
    repository: Map<String, Value>,
    /// The entries that some rule includes, and those of them that are still to be written.
    named: BTreeSet<Entry>,
    pending: Vec<Entry>,
    work: Cell<usize>,
}

/// The grammar for a language with some id.
pub fn write(subject: &Subject<'_>, frames: &Frames, id: &str) -> Value {
    let stops =
        |frame: Frame| (frame, Stops::new(frames.mode(frame), |it| frame.after(it) == Move::Leave));
    let (stops, (ends, repository, named, pending)) =
        (frames.all().map(stops).collect(), Default::default());
    let mut writer =
        Writer { subject, frames, stops, ends, repository, named, pending, work: Cell::new(0) };
    writer.ends = frames.all().map(|frame| (frame, writer.end(frame))).collect();
    let first = writer.include(Entry { frame: frames.first, resumed: None });
    while let Some(entry) = writer.pending.pop() {
        let patterns = writer.patterns(entry);
        writer.repository.insert(writer.name(entry), json!({ "patterns": patterns }));
    }
    json!({ "name": id, "scopeName": format!("source.{id}"), "patterns": first, "repository": writer.repository })
}

fn scope(role: Role) -> Option<&'static str> {
    Some(match role {
        Role::None => return None,
        Role::Comment => "comment",
        Role::Function => "entity.name.function",
        Role::Keyword => "keyword",
        Role::Macro => "entity.name.macro",
        Role::Number => "constant.numeric",
        Role::Operator => "keyword.operator",
        Role::String => "string",
        Role::Type => "entity.name.type",
        Role::Variable => "variable",
    })
}

/// One regex for some options. The scopes of its groups go into a rule, under the key `captures`.
fn join(options: &[(String, Role)], rule: &mut Value, captures: &str) -> String {
    let (mut regexes, mut groups) = (Vec::new(), 0);
    for (regex, role) in options {
        let Some(scope) = scope(*role) else {
            regexes.push(regex.clone());
            continue;
        };
        groups += 1;
        rule[captures][groups.to_string()] = json!({ "name": scope });
        regexes.push(format!("({regex})"));
    }
    if regexes.is_empty() { NEVER.into() } else { regexes.join("|") }
}

/// A regex that matches only where `\G` holds, unless that is after the line's break.
///
/// Oniguruma would search the rest of the line for a character that every match has, and so take quadratic time. The
/// option that never matches has no such character.
fn anchored(regex: &str) -> String {
    format!(r"\G(?={ANY})(?:{regex}|{NEVER})")
}

impl<'a> Writer<'a> {
    fn name(&self, Entry { frame, resumed }: Entry) -> String {
        let modes = &self.subject.grammar.modes;
        let origin = frame.origin.map_or(String::new(), |it| format!("-from-{}", modes[it]));
        let resumed = resumed
            .map(|(state, is_line)| format!("-{}-{state}", if is_line { "line" } else { "piece" }));
        let pushed = if frame.is_pushed { "-pushed" } else { "" };
        format!("{}{origin}{pushed}{}", modes[frame.mode], resumed.unwrap_or_default())
    }

    fn include(&mut self, entry: Entry) -> Value {
        self.pending.extend(self.named.insert(entry).then_some(entry));
        json!([{ "include": format!("#{}", self.name(entry)) }])
    }

    fn pieces(&self, Entry { frame, resumed }: Entry) -> Pieces<'a> {
        let stops =
            if resumed.is_some() { &self.stops[&frame].later } else { &self.stops[&frame].first };
        Pieces::new(self.subject, self.frames.mode(frame), resumed.map(|it| it.0), stops)
    }

    fn role(&self, frame: Frame, outcome: Outcome) -> Role {
        match outcome {
            Outcome::Keyword => Role::Keyword,
            Outcome::Token(ending) => ending.role,
            Outcome::Stop(state) | Outcome::NextLine(state) => {
                self.frames.mode(frame).likely_role(state)
            }
        }
    }

    /// Notes a rule of a mode that passes a test.
    fn note(&self, mode: usize, test: impl Fn(usize) -> bool, reason: &str) {
        let rules = &self.subject.grammar.mode_rules[mode];
        if let Some(&rule) = rules.iter().find(|&&it| test(it)).or(rules.first()) {
            self.subject.note(rule, reason);
        }
    }

    fn regex(
        &self,
        pieces: &Pieces<'_>,
        frame: Frame,
        outcome: Outcome,
        searches: bool,
    ) -> Option<String> {
        let has_role = |rule| self.subject.roles.of(frame.mode, rule) == self.role(frame, outcome);
        let mut made = Err(TooLarge);
        if self.work.get() < MOST_WORK || matches!(outcome, Outcome::Keyword | Outcome::Token(_)) {
            made = pieces.regex(outcome, searches);
            let work =
                made.as_ref().map_or(MOST_WORK / 4, |it| 20 * it.as_ref().map_or(0, String::len));
            self.work.set(self.work.get().saturating_add(pieces.size() + work));
        }
        made.unwrap_or_else(|TooLarge| {
            self.note(
                frame.mode,
                has_role,
                "the regex for the rules with this role is too large, so they get no colour",
            );
            None
        })
    }

    fn end(&self, frame: Frame) -> Options {
        let (stops, mut letters) = (&self.stops[&frame], self.frames.popping_letters(frame));
        letters.extend(&stops.leaving_letters);
        if stops.is_ambiguous {
            let ending = |rule| Ending {
                role: Role::None,
                transition: self.subject.transition(rule),
                delimited: None,
                is_error: false,
            };
            let reason = "it leaves its mode after several lines, \
                          so the grammar leaves after any token with the same last character";
            self.note(frame.mode, |rule| frame.after(ending(rule)) == Move::Leave, reason);
        }
        let mut options = Options::new();
        if !letters.is_empty() {
            let last = format!(
                "(?<={})",
                self.subject.main.letters.regex(&Vec::from_iter(letters.iter().copied()))
            );
            let places = letters.contains(&NEWLINE).then(|| "^".into()).into_iter().chain([last]);
            options.push((format!(r"(?!\G){}", any_of(places)), Role::None));
        }
        if frame != self.frames.first {
            let pieces = self.pieces(Entry { frame, resumed: None });
            let leaves = |it: &Outcome| matches!(*it, Outcome::Token(ending) if frame.after(ending) == Move::Leave);
            for outcome in pieces.outcomes().into_iter().filter(leaves) {
                options.extend(
                    self.regex(&pieces, frame, outcome, true)
                        .map(|it| (it, self.role(frame, outcome))),
                );
            }
        }
        options
    }

    fn patterns(&mut self, entry @ Entry { frame, resumed }: Entry) -> Vec<Value> {
        if resumed.is_some() && self.work.get() >= MOST_WORK {
            self.note(
                frame.mode,
                |_| true,
                "the grammar is too large to follow this mode's tokens over several lines",
            );
            return Vec::new();
        }
        let pieces = self.pieces(entry);
        let placed = |regex: String| if resumed.is_some() { anchored(&regex) } else { regex };
        let (mut patterns, mut plain) = (Vec::new(), Options::new());
        for outcome in pieces.outcomes() {
            let next = match outcome {
                Outcome::Token(ending) => match frame.after(ending) {
                    Move::Enter(frame) => Some(Entry { frame, resumed: None }),
                    Move::Leave if resumed.is_none() => continue,
                    Move::Leave | Move::Stay => None,
                },
                Outcome::Keyword => None,
                Outcome::Stop(state) => Some(Entry { frame, resumed: Some((state, false)) }),
                // A line that ends in the state in which it began needs no further entry on the stack.
                Outcome::NextLine(state) if resumed == Some((state, true)) => None,
                Outcome::NextLine(state) => Some(Entry { frame, resumed: Some((state, true)) }),
            };
            let delimited =
                if let Outcome::Token(ending) = outcome { ending.delimited } else { None };
            let searches = resumed.is_none() && (next.is_some() || delimited.is_some());
            let Some(regex) = self.regex(&pieces, frame, outcome, searches) else { continue };
            let role = self.role(frame, outcome);
            match (next, delimited) {
                (Some(next), _) => patterns.push(self.begin(placed(regex), role, next)),
                (_, Some(rule)) => patterns.extend(self.delimited(rule, placed(regex), role)),
                (None, None) => plain.push((regex, role)),
            }
        }
        let (mode, unexpected) = (self.frames.mode(frame), || pieces.unexpected().ok().flatten());
        match resumed {
            None => plain
                .extend(unexpected().into_iter().chain([ANY.into()]).map(|it| (it, Role::None))),
            Some((state, _)) if mode.label(state).choices.is_empty() => {
                plain.extend(unexpected().map(|it| (it, mode.likely_role(state))));
            }
            Some(_) => {}
        }
        if !plain.is_empty() {
            let mut rule = json!({});
            let regex = join(&plain, &mut rule, "captures");
            // The entry's `end` takes the place of a piece that is empty.
            rule["match"] = (placed(regex) + if resumed.is_some() { r"(?!\G)" } else { "" }).into();
            patterns.push(rule);
        }
        patterns
    }

    fn begin(&mut self, regex: String, role: Role, next: Entry) -> Value {
        let mut rule = json!({ "begin": regex, "patterns": self.include(next) });
        if let Some(scope) = scope(role) {
            rule["beginCaptures"] = json!({ "0": { "name": scope } });
        }
        if next.resumed.is_some() {
            (rule["end"], rule["applyEndPatternLast"]) = (AFTER_PIECE.into(), 1.into());
        } else {
            rule["end"] = join(&self.ends[&next.frame], &mut rule, "endCaptures").into();
        }
        rule
    }

    fn delimited(&mut self, index: usize, opener: String, role: Role) -> Option<Value> {
        let (subject, grammar) = (self.subject, self.subject.grammar);
        let delimiters =
            Delimiters::new(subject, index, &grammar.delimiters[grammar.rules[index].delimiter?]);
        let Ok(Delimiters { captures, closer, escape, inner_opener, escape_wins }) = delimiters
        else {
            subject.note(index, "the regex for its closer is too large, so it gets no colour");
            return None;
        };
        let (name, mut inside) =
            (format!("inside-{}-{index}", grammar.rules[index].name), Vec::new());
        let body = json!({
            "end": closer,
            "applyEndPatternLast": u8::from(escape_wins),
            "patterns": [{ "include": format!("#{name}") }],
        });
        let opened_by = |opener: String| {
            let mut rule = body.clone();
            rule["begin"] = opener.into();
            rule
        };
        inside.extend(escape.map(|it| json!({ "match": it })));
        inside.extend(inner_opener.map(opened_by));
        let mut rule = opened_by(captures + &opener);
        if inside.is_empty() {
            rule = json!({ "begin": rule["begin"], "end": closer });
        } else {
            self.repository.insert(name, json!({ "patterns": inside }));
        }
        if let Some(scope) = scope(role) {
            rule["name"] = scope.into();
        }
        Some(rule)
    }
}
