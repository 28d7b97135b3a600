//! Turns a regex with assertions, such as `$` and `(?-u:\b)`, into plain patterns with guards.
//!
//! An assertion only asks which [`Group`] of characters lies on each side of it. So the regex
//! becomes a graph, and a walk over the graph carries two facts along: the group of the last
//! character, and the groups that the assertions since then allow next. Where a walk reaches the
//! end with some groups ruled out, the groups that remain become a `followed_by` guard.
//!
//! For example, `"[a-z]*("|$)` becomes `"[a-z]*"` with no guard, and `"[a-z]*` followed by the end.

use crate::shared::symbols::Symbols;
use lexgen_automata::grammar::Pattern;
use regex_syntax::hir::{self, Class, Hir, HirKind, Look};
use std::collections::HashMap;
use std::rc::Rc;

/// Counted repeats are written out, so the graph needs a limit.
const NODE_LIMIT: usize = 100_000;

/// A pattern, and what must follow it if that matters.
pub(super) type Part = (Rc<Pattern>, Option<Rc<Pattern>>);

pub(super) enum Refusal {
    /// An assertion before the first character asks about the character before it.
    LooksBehind,
    UnicodeBoundary,
    TooLarge,
}

/// All that an assertion can tell about a neighbouring character.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Group {
    /// There is no character: the input begins or ends.
    Edge,
    LineFeed,
    Return,
    Word,
    Other,
}

const GROUPS: [Group; 5] = [Group::Edge, Group::LineFeed, Group::Return, Group::Word, Group::Other];

/// A bit for each group.
type Groups = u8;

const ANY: Groups = (1 << GROUPS.len()) - 1;

impl Group {
    fn of(byte: u8) -> Self {
        match byte {
            b'\n' => Self::LineFeed,
            b'\r' => Self::Return,
            _ if regex_syntax::is_word_byte(byte) => Self::Word,
            _ => Self::Other,
        }
    }

    fn is_in(self, groups: Groups) -> bool {
        groups >> self as u8 & 1 != 0
    }

    /// The members of a class that are in this group.
    fn restrict(self, class: &Class) -> Class {
        let own = (0..=255).filter(|&byte| Self::of(byte) == self);
        match class {
            Class::Bytes(class) => {
                let mut own = hir::ClassBytes::new(own.map(|it| hir::ClassBytesRange::new(it, it)));
                own.intersect(class);
                Class::Bytes(own)
            }
            Class::Unicode(class) => {
                // The last byte stands for all the characters from there on.
                let last = |byte: u8| if byte == 255 { char::MAX } else { byte.into() };
                let ranges = own.map(|it| hir::ClassUnicodeRange::new(it.into(), last(it)));
                let mut own = hir::ClassUnicode::new(ranges);
                own.intersect(class);
                Class::Unicode(own)
            }
        }
    }
}

fn holds(look: Look, before: Group, after: Group) -> Result<bool, Refusal> {
    use Group::{Edge, LineFeed, Return, Word};
    let splits_crlf = (before, after) == (Return, LineFeed);
    Ok(match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | Return) && !splits_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | Return) && !splits_crlf,
        Look::WordAscii => (before == Word) != (after == Word),
        Look::WordAsciiNegate => (before == Word) == (after == Word),
        Look::WordStartAscii => before != Word && after == Word,
        Look::WordEndAscii => before == Word && after != Word,
        Look::WordStartHalfAscii => before != Word,
        Look::WordEndHalfAscii => after != Word,
        _ => return Err(Refusal::UnicodeBoundary),
    })
}

/// The groups that may follow an assertion. `before` is unknown at the start of a token.
fn allowed_after(look: Look, before: Option<Group>) -> Result<Groups, Refusal> {
    let after = |before: Group| {
        let bit = |after: Group| Ok(Groups::from(holds(look, before, after)?) << after as u8);
        GROUPS.into_iter().map(bit).sum::<Result<Groups, Refusal>>()
    };
    let allowed = after(before.unwrap_or(Group::Edge))?;
    if before.is_none() && GROUPS.into_iter().any(|it| after(it).ok() != Some(allowed)) {
        return Err(Refusal::LooksBehind);
    }
    Ok(allowed)
}

#[derive(Clone)]
enum Step {
    Empty,
    Assert(Look),
    /// Some text, with the groups of its first and its last character.
    Take(Rc<Pattern>, Group, Group),
}

/// The regex as a graph. Each node lists its steps, with the node that each leads to.
struct Graph<'a> {
    nodes: Vec<Vec<(Step, usize)>>,
    symbols: &'a mut Symbols,
}

/// The node at which the regex has matched.
const END: usize = 0;

impl Graph<'_> {
    fn node(&mut self, steps: Vec<(Step, usize)>) -> Result<usize, Refusal> {
        self.nodes.push(steps);
        if self.nodes.len() > NODE_LIMIT {
            Err(Refusal::TooLarge)
        } else {
            Ok(self.nodes.len() - 1)
        }
    }

    /// Adds a regex that leads on to the node `next`, and gives the node where the regex begins.
    fn add(&mut self, hir: &Hir, mut next: usize) -> Result<usize, Refusal> {
        let mut steps = Vec::new();
        match hir.kind() {
            HirKind::Look(look) => steps.push((Step::Assert(*look), next)),
            HirKind::Literal(hir::Literal(bytes)) => {
                let pattern = self.symbols.literal(bytes, false).expect("checked as UTF-8");
                let [first, last] = [bytes[0], bytes[bytes.len() - 1]].map(Group::of);
                steps.push((Step::Take(pattern, first, last), next));
            }
            HirKind::Class(class) => {
                for group in GROUPS {
                    let part = Some(group.restrict(class)).filter(|part| !part.is_empty());
                    let step = |part| (Step::Take(self.symbols.class(&part), group, group), next);
                    steps.extend(part.map(step));
                }
            }
            HirKind::Alternation(options) => {
                for option in options {
                    steps.push((Step::Empty, self.add(option, next)?));
                }
            }
            HirKind::Repetition(repeat) => return self.repeat(repeat, next),
            HirKind::Empty | HirKind::Capture(_) | HirKind::Concat(_) => {
                for part in hir.kind().subs().iter().rev() {
                    next = self.add(part, next)?;
                }
                steps.push((Step::Empty, next));
            }
        }
        self.node(steps)
    }

    fn repeat(&mut self, repeat: &hir::Repetition, next: usize) -> Result<usize, Refusal> {
        let mut entry = self.node(vec![(Step::Empty, next)])?;
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let once_more = self.add(&repeat.sub, entry)?;
                entry = self.node(vec![(Step::Empty, once_more), (Step::Empty, next)])?;
            }
        } else {
            let once_more = self.add(&repeat.sub, entry)?;
            self.nodes[entry].push((Step::Empty, once_more));
        }
        (0..repeat.min).try_fold(entry, |entry, _| self.add(&repeat.sub, entry))
    }
}

/// A node of the graph, the group of the last character, and the groups that may come next.
type Walker = (usize, Option<Group>, Groups);

pub(super) fn eliminate(hir: &Hir, symbols: &mut Symbols) -> Result<Vec<Part>, Refusal> {
    let mut graph = Graph { nodes: vec![Vec::new()], symbols };
    let mut walkers: Vec<Walker> = vec![(graph.add(hir, END)?, None, ANY)];
    let (mut numbers, mut edges) = (HashMap::from([(walkers[0], 0)]), Vec::new());
    let empty = Rc::new(Pattern::Sequence(Vec::new()));
    while let Some(&(node, before, allowed)) = walkers.get(edges.len()) {
        let mut own = Vec::new();
        for (step, target) in &graph.nodes[node] {
            let (pattern, walker) = match *step {
                Step::Empty => (&empty, (*target, before, allowed)),
                Step::Assert(look) => {
                    (&empty, (*target, before, allowed & allowed_after(look, before)?))
                }
                Step::Take(ref pattern, first, last) if first.is_in(allowed) => {
                    (pattern, (*target, Some(last), ANY))
                }
                Step::Take(..) => continue,
            };
            let number = *numbers.entry(walker).or_insert_with(|| {
                walkers.push(walker);
                walkers.len() - 1
            });
            own.push((pattern.clone(), number));
        }
        edges.push(own);
    }

    let edges: Rc<[_]> = edges.into();
    let part = |allowed: Groups| {
        let is_end = |&number: &usize| matches!(walkers[number], (END, _, it) if it == allowed);
        let ends: Vec<_> = (0..walkers.len()).filter(is_end).collect();
        (!ends.is_empty()).then(|| {
            let guard = (allowed != ANY).then(|| follower(allowed, symbols));
            (Rc::new(Pattern::Paths { edges: edges.clone(), ends }), guard)
        })
    };
    Ok((1..=ANY).filter_map(part).collect())
}

/// One symbol of some groups, or the end of input if that is among them.
fn follower(groups: Groups, symbols: &mut Symbols) -> Rc<Pattern> {
    let any = Hir::dot(if symbols.text { hir::Dot::AnyChar } else { hir::Dot::AnyByte });
    let HirKind::Class(any) = any.kind() else { unreachable!("a dot is a class") };
    let options = GROUPS.into_iter().filter(|group| group.is_in(groups)).map(|group| match group {
        Group::Edge => Rc::new(Pattern::Eof),
        _ => symbols.class(&group.restrict(any)),
    });
    Rc::new(Pattern::Choice(options.collect()))
}
