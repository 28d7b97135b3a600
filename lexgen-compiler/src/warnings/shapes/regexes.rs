//! The regexes of a specification as they are written, each with the rules that use it.

use crate::warnings::search::Allowance;
use crate::warnings::subject::{Finding, Subject, Trial};
use crate::warnings::written::Written;
use lexgen_syntax::diagnostic::Place;
use lexgen_syntax::{Guard, NESTING_LIMIT, Pattern, PatternKind};
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag, RepetitionKind, RepetitionRange};
use std::collections::HashMap;
use std::ops::Range;

/// The work of visiting one node of a pattern.
const NODE_COST: usize = 20;

pub struct Regex {
    pub place: Place,
    pub text: String,
    ast: Ast,
    /// The rules that use the regex, in a pattern or in a guard, ascending.
    pub rules: Vec<usize>,
    /// Whether some use is under `nocase`.
    pub is_nocase: bool,
}

/// Every regex. A literal under `nocase` counts as a regex if it has a character outside ASCII.
pub fn all(written: &Written, allowance: &Allowance) -> Vec<Regex> {
    let lets = written.lets.iter().map(|(name, pattern)| (name.as_str(), pattern)).collect();
    let (all, indices, by_name) = Default::default();
    let mut walk = Walk { lets, allowance, all, indices, by_name, depth: 0 };
    for (index, rule) in written.rules.iter().enumerate() {
        let mut used = Vec::new();
        for pattern in [&rule.pattern].into_iter().chain(rule.guards.iter().filter_map(of_guard)) {
            walk.pattern(pattern, rule.is_nocase, &mut used);
        }
        for regex in used {
            let rules = &mut walk.all[regex].rules;
            rules.extend((rules.last() != Some(&index)).then_some(index));
        }
    }
    for (name, _) in &written.lets {
        walk.name(name, written.is_nocase, &mut Vec::new());
    }
    walk.all
}

fn of_guard(guard: &Guard) -> Option<&Pattern> {
    match guard {
        Guard::FollowedBy(pattern, _) | Guard::PrecededBy(pattern, _) => Some(pattern),
        _ => None,
    }
}

/// Each method adds the regexes of a pattern to `used`, by their indices in `all`.
struct Walk<'a> {
    lets: HashMap<&'a str, &'a Pattern>,
    allowance: &'a Allowance,
    all: Vec<Regex>,
    /// The index of each regex, by the address of its pattern.
    indices: HashMap<*const Pattern, usize>,
    /// The regexes of each `let`, as it is written and under `nocase`.
    by_name: HashMap<(&'a str, bool), Vec<usize>>,
    depth: usize,
}

impl<'a> Walk<'a> {
    fn pattern(&mut self, pattern: &'a Pattern, nocase: bool, used: &mut Vec<usize>) {
        let inner = match &pattern.kind {
            PatternKind::Literal(bytes) if nocase && !bytes.is_ascii() => {
                return self.regex(
                    pattern,
                    regex_syntax::escape(&String::from_utf8_lossy(bytes)),
                    nocase,
                    used,
                );
            }
            PatternKind::Regex(text) => return self.regex(pattern, text.clone(), nocase, used),
            PatternKind::Name(name) => return self.name(&name.to_string(), nocase, used),
            PatternKind::Delimited(parts) => {
                let guards = parts.guards.iter().filter_map(of_guard);
                [&parts.open, &parts.close].into_iter().chain(&parts.escape).chain(guards).collect()
            }
            _ => pattern.operands(),
        };
        self.depth += 1;
        let allowance = self.allowance;
        for part in inner.into_iter().take_while(|_| allowance.spend(NODE_COST)) {
            self.pattern(part, nocase || matches!(pattern.kind, PatternKind::NoCase(_)), used);
        }
        self.depth -= 1;
    }

    fn name(&mut self, name: &str, nocase: bool, used: &mut Vec<usize>) {
        let Some((&name, &pattern)) = self.lets.get_key_value(name) else { return };
        // Nothing has checked a delimited `let` that no rule uses, so it may be circular or very deep.
        if self.depth <= NESTING_LIMIT && !self.by_name.contains_key(&(name, nocase)) {
            self.by_name.insert((name, nocase), Vec::new());
            let mut own = Vec::new();
            self.depth += 1;
            self.pattern(pattern, nocase, &mut own);
            self.depth -= 1;
            own.sort_unstable();
            own.dedup();
            self.by_name.insert((name, nocase), own);
        }
        used.extend(
            self.by_name
                .get(&(name, nocase))
                .filter(|it| self.allowance.spend(it.len()))
                .into_iter()
                .flatten(),
        );
    }

    fn regex(&mut self, pattern: &Pattern, text: String, nocase: bool, used: &mut Vec<usize>) {
        // logos refers to a subpattern with `(?&name)`. A group of the same length keeps every span right.
        for reference in text.split("(?&").skip(1) {
            self.name(reference.split(')').next().unwrap_or_default(), nocase, used);
        }
        if !self.indices.contains_key(&std::ptr::from_ref(pattern)) {
            let Ok(ast) = ast::parse::Parser::new().parse(&text.replace("(?&", "(?:")) else {
                return;
            };
            self.indices.insert(pattern, self.all.len());
            self.all.push(Regex {
                place: pattern.place,
                text,
                ast,
                rules: Vec::new(),
                is_nocase: false,
            });
        }
        let index = self.indices[&std::ptr::from_ref(pattern)];
        self.all[index].is_nocase |= nocase;
        used.push(index);
    }
}

/// The flags that are in force at some place in a regex.
#[derive(Clone, Copy, Default)]
pub struct Flags {
    /// The flag `u`, if it is written.
    pub unicode: Option<bool>,
    pub is_verbose: bool,
    pub folds_case: bool,
}

impl Flags {
    fn set(&mut self, flags: &ast::Flags) {
        self.unicode = flags.flag_state(Flag::Unicode).or(self.unicode);
        self.is_verbose = flags.flag_state(Flag::IgnoreWhitespace).unwrap_or(self.is_verbose);
        self.folds_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(self.folds_case);
    }
}

/// A part of a regex that matches one character.
pub struct Atom<'a> {
    pub ast: &'a Ast,
    pub flags: Flags,
    /// Whether a repeat with no limit comes directly after it.
    pub is_repeated: bool,
}

fn add_atoms<'a>(ast: &'a Ast, flags: &mut Flags, is_repeated: bool, atoms: &mut Vec<Atom<'a>>) {
    match ast {
        Ast::Flags(set) => flags.set(&set.flags),
        Ast::Group(group) => {
            let mut inner = *flags;
            group.flags().inspect(|it| inner.set(it));
            add_atoms(&group.ast, &mut inner, is_repeated, atoms);
        }
        Ast::Repetition(repeat) => {
            use RepetitionKind::{OneOrMore, Range, ZeroOrMore};
            let is_open = matches!(
                repeat.op.kind,
                ZeroOrMore | OneOrMore | Range(RepetitionRange::AtLeast(_))
            );
            add_atoms(&repeat.ast, flags, is_open, atoms);
        }
        Ast::Alternation(all) => {
            all.asts.iter().for_each(|it| add_atoms(it, flags, is_repeated, atoms))
        }
        Ast::Concat(all) => all.asts.iter().for_each(|it| add_atoms(it, flags, false, atoms)),
        Ast::Empty(_) | Ast::Assertion(_) => {}
        _ => atoms.push(Atom { ast, flags: *flags, is_repeated }),
    }
}

impl<'a> Atom<'a> {
    /// The members of a class in brackets, with those of the classes inside it. Any other atom has none.
    pub fn members(&self) -> Vec<&'a ClassSetItem> {
        fn add<'a>(set: &'a ClassSet, all: &mut Vec<&'a ClassSetItem>) {
            let items = match set {
                ClassSet::BinaryOp(operation) => {
                    add(&operation.lhs, all);
                    return add(&operation.rhs, all);
                }
                ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
                ClassSet::Item(item) => std::slice::from_ref(item),
            };
            for item in items {
                match item {
                    ClassSetItem::Bracketed(inner) => add(&inner.kind, all),
                    _ => all.push(item),
                }
            }
        }
        let mut all = Vec::new();
        if let Ast::ClassBracketed(class) = self.ast {
            add(&class.kind, &mut all);
        }
        all
    }

    /// The characters that are written in the atom, the ends of ranges among them.
    pub fn literals(&self) -> Vec<&'a ast::Literal> {
        let mut all = Vec::new();
        for member in self.members() {
            match member {
                ClassSetItem::Literal(literal) => all.push(literal),
                ClassSetItem::Range(range) => all.extend([&range.start, &range.end]),
                _ => {}
            }
        }
        if let Ast::Literal(literal) = self.ast { vec![literal] } else { all }
    }
}

/// The bytes of a regex that a span covers.
pub fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

impl Regex {
    /// The atoms, from left to right.
    pub fn atoms(&self) -> Vec<Atom<'_>> {
        let mut atoms = Vec::new();
        add_atoms(&self.ast, &mut Flags::default(), false, &mut atoms);
        atoms
    }

    /// The regex with some stretches of its text replaced. The stretches must be in order.
    pub fn edited(&self, edits: &[(Range<usize>, String)]) -> String {
        let mut text = self.text.clone();
        edits.iter().rev().for_each(|(range, new)| text.replace_range(range.clone(), new));
        text
    }

    /// Finds a token that holds the text `old`, by a rule that uses the regex. Gives that rule, and a trial of the
    /// token's text with `new` in place of `old`.
    pub fn trial(&self, subject: &Subject<'_>, old: &str, new: &str) -> Option<(usize, Trial)> {
        let wanted: Vec<_> = old.chars().collect();
        // The note is how much of `old` the text ends with, or all of it once the text holds `old`.
        let watcher = |&read: &usize, symbol| match wanted.get(read) {
            None => Some(read),
            Some(&next) if next == symbol => Some(read + 1),
            Some(_) => Some(usize::from(wanted[0] == symbol)),
        };
        let starts: Vec<_> = subject.scenes.iter().map(|scene| scene.state).collect();
        let symbols = subject.symbols.iter().map(|it| it.0).chain(old.chars());
        let texts = subject.search_over(&starts, symbols).noting(0, watcher);
        texts.filter(|it| it.note == wanted.len()).find_map(|example| {
            let scene = subject.scenes[example.start];
            let mut own =
                subject.rules(example.state).filter(|it| self.rules.binary_search(it).is_ok());
            let rule = own.find(|&rule| subject.trial(scene, &example.text).is_all(rule))?;
            Some((rule, subject.trial(scene, &example.text.replacen(old, new, 1))))
        })
    }

    /// A finding about the regex. There is no example if the regex is only in a guard or a closer, for instance.
    pub fn finding(
        &self,
        subject: &Subject<'_>,
        what: &str,
        example: Option<&Trial>,
        cure: &str,
    ) -> Finding {
        let example = example.map(|it| format!("\n{}", subject.show(it))).unwrap_or_default();
        let message = format!("{what}{example}\nhelp: {cure}");
        Finding { place: self.place, rules: self.rules.clone(), other: None, message }
    }
}
