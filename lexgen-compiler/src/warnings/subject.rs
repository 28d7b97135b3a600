//! The lexer that is being examined, and the questions that a filter can put to it.

use super::search::{Allowance, Example, Search, Symbol, samples};
use super::written::Written;
use lexgen_automata::automata::{Automaton, behind::Before, dfa::DEAD};
use lexgen_automata::grammar::{Effect, Grammar, Pattern, SymbolSet, quote_bytes};
use lexgen_automata::simulation::{Fault, Simulation, Stages, Step};
use lexgen_syntax::diagnostic::Place;
use std::collections::HashSet;

/// The work for each scene, for each symbol that a question reads, and for each symbol of a trial.
const SCENE_COST: usize = 15;
const SYMBOL_COST: usize = 2;
const TRIAL_COST: usize = 100;

/// The printable ASCII characters.
pub const PRINTABLE: std::ops::RangeInclusive<char> = ' '..='~';

/// A place where a match can begin: a mode, and all that guards can know of the text before.
#[derive(Clone, Copy)]
pub struct Scene {
    pub mode: usize,
    pub before: Before,
    /// The start state there.
    pub state: u32,
}

/// One slip that a filter has found.
pub struct Finding {
    pub place: Place,
    /// The rule at fault, or all the rules that use the regex at fault.
    pub rules: Vec<usize>,
    /// Another rule that has a part in the slip, with a label.
    pub other: Option<(usize, String)>,
    /// What is wrong, an example, and a cure after `help:`.
    pub message: String,
}

impl Finding {
    pub fn also(self, rule: usize, label: &str) -> Self {
        Self { other: Some((rule, label.into())), ..self }
    }
}

/// The first of some findings for each rule.
pub fn one_for_each_rule(findings: impl Iterator<Item = Finding>) -> Vec<Finding> {
    let mut reported = HashSet::new();
    findings.filter(|it| reported.insert(it.rules[0])).collect()
}

/// What the lexer makes of one input.
pub struct Trial {
    pub scene: Scene,
    pub input: Vec<u8>,
    pub steps: Vec<Step>,
}

impl Trial {
    /// The rule of the first match, and the number of bytes that it takes.
    pub fn first(&self) -> Option<(usize, usize)> {
        self.steps.first().and_then(|step| Some((step.rule?, step.span.end)))
    }

    /// Whether the first match is by `rule`.
    pub fn begins_with(&self, rule: usize) -> bool {
        self.first().is_some_and(|(first, _)| first == rule)
    }

    /// Whether the first match is by `rule`, and takes more than `len` bytes.
    pub fn goes_past(&self, rule: usize, len: usize) -> bool {
        self.first().is_some_and(|(first, end)| first == rule && end > len)
    }

    /// Whether the first match is by `rule`, and takes all the input.
    pub fn is_all(&self, rule: usize) -> bool {
        self.first() == Some((rule, self.input.len()))
    }
}

pub struct Subject<'a> {
    pub written: &'a Written,
    pub stages: Stages<'a>,
    pub automaton: &'a Automaton,
    pub grammar: &'a Grammar,
    pub allowance: &'a Allowance,
    /// A scene for each start state of each mode, in the order of the modes.
    pub scenes: Vec<Scene>,
    /// A shortest text for each state. Its `start` is an index into `scenes`.
    pub examples: Vec<Example>,
    /// One symbol of each class.
    pub symbols: Vec<Symbol>,
    /// The class of each ASCII symbol.
    classes: Vec<usize>,
}

impl<'a> Subject<'a> {
    pub fn new(written: &'a Written, stages: Stages<'a>, allowance: &'a Allowance) -> Self {
        let (automaton, grammar) = (stages.automaton, &*stages.automaton.grammar);
        let (mut scenes, mut seen, possible) =
            (Vec::new(), HashSet::new(), &automaton.behind.possible);
        for mode in
            (0..grammar.modes.len()).take_while(|_| allowance.spend(SCENE_COST * possible.len()))
        {
            for &before in possible {
                let state =
                    automaton.starts[grammar.start_index(mode, before)][before.anchor as usize];
                scenes.extend(seen.insert((mode, state)).then_some(Scene { mode, before, state }));
            }
        }
        let symbols = samples(&automaton.alphabet);
        let classes = (0..0x80).map(|symbol| automaton.alphabet.class(symbol)).collect();
        let starts: Vec<_> = scenes.iter().map(|scene| scene.state).collect();
        let examples =
            Search::new(&automaton.dfa, &starts, symbols[..].into(), allowance).collect();
        Self { written, stages, automaton, grammar, allowance, scenes, examples, symbols, classes }
    }

    /// The scenes of one mode. The first is in mid-line.
    pub fn scenes_of(&self, mode: usize) -> impl Iterator<Item = Scene> {
        let first = self.scenes.partition_point(|it| it.mode < mode);
        self.scenes[first..]
            .iter()
            .copied()
            .take_while(move |it| it.mode == mode && self.allowance.spend(1))
    }

    /// A search through all the texts that can be read from a state.
    pub fn search(&self, state: u32) -> Search<'_> {
        Search::new(&self.automaton.dfa, &[state], self.symbols[..].into(), self.allowance)
    }

    /// A search through only the texts that are made of some symbols. It prefers the earlier symbols.
    pub fn search_over(
        &self,
        starts: &[u32],
        symbols: impl IntoIterator<Item = char>,
    ) -> Search<'_> {
        let symbols = symbols.into_iter().map(|symbol| (symbol, self.class(symbol))).collect();
        Search::new(&self.automaton.dfa, starts, symbols, self.allowance)
    }

    /// A shortest text that leads from a state to a match of a rule.
    pub fn completion(&self, rule: usize, state: u32) -> Option<String> {
        self.search(state).find(|it| self.matches(rule, it.state)).map(|it| it.text)
    }

    fn class(&self, symbol: char) -> usize {
        match symbol as usize {
            ascii @ ..0x80 => self.classes[ascii],
            _ => self.automaton.alphabet.class(symbol.into()),
        }
    }

    /// The state that one symbol leads to.
    pub fn next(&self, state: u32, symbol: char) -> u32 {
        self.automaton.dfa.next(state, self.class(symbol))
    }

    /// The state that a text leads to.
    pub fn after(&self, mut state: u32, text: &str) -> u32 {
        self.allowance.spend(SYMBOL_COST * (1 + text.len()));
        for symbol in text.chars() {
            state = self.next(state, symbol);
        }
        state
    }

    /// The rules whose patterns match in a state.
    pub fn rules(&self, state: u32) -> impl Iterator<Item = usize> + 'a {
        let tags = self.automaton.tags(state);
        self.allowance.spend(tags.len());
        tags.iter().map(|&rule| rule as usize)
    }

    /// Whether a rule's pattern matches in a state.
    pub fn matches(&self, rule: usize, state: u32) -> bool {
        state != DEAD && self.automaton.tags(state).binary_search(&(rule as u32)).is_ok()
    }

    /// Whether a rule's pattern matches once a text has been read from a state. The rule need not win there.
    pub fn takes(&self, rule: usize, state: u32, text: &str) -> bool {
        self.matches(rule, self.after(state, text))
    }

    /// The printable characters that a rule takes between a state and the text `rest`.
    pub fn options(&self, rule: usize, state: u32, rest: &str) -> String {
        PRINTABLE.filter(|&it| self.takes(rule, self.next(state, it), rest)).collect()
    }

    /// Whether every text of a rule that is read from a state begins with a prefix.
    pub fn always_begins_with(&self, rule: usize, state: u32, prefix: &str) -> bool {
        let prefix: Vec<_> = prefix.chars().collect();
        // The note is how much of the prefix has been read, or `None` once the text has left the prefix.
        let watcher = |read: &Option<usize>, symbol| {
            let read = read.filter(|&read| prefix.get(read) == Some(&symbol)).map(|read| read + 1);
            (read != Some(prefix.len())).then_some(read)
        };
        let symbols = self.symbols.iter().map(|it| it.0).chain(prefix.iter().copied());
        let mut others = self.search_over(&[state], symbols).noting(Some(0), watcher);
        !others.any(|it| self.matches(rule, it.state))
    }

    /// The sets of symbols that a pattern is made of, apart from those that it only subtracts.
    pub fn sets(&self, pattern: &Pattern) -> Vec<&'a SymbolSet> {
        let (mut pending, mut sets) = (vec![pattern], Vec::new());
        while let Some(pattern) = pending.pop().filter(|_| self.allowance.spend(SYMBOL_COST)) {
            match pattern {
                Pattern::Symbol(set) => sets.push(&self.grammar.sets[*set]),
                Pattern::Sequence(parts) | Pattern::Choice(parts) => {
                    pending.extend(parts.iter().map(|it| &**it))
                }
                Pattern::Combine(parts) => pending.extend(parts.first().map(|it| &*it.1)),
                Pattern::Repeat { body, .. } | Pattern::Until(body) => pending.push(body),
                _ => {}
            }
        }
        sets
    }

    /// Lexes a text. A filter confirms its slip in this way, since here guards and precedence count.
    pub fn trial(&self, scene: Scene, text: &str) -> Trial {
        let input = self.bytes(text);
        let steps = match self.allowance.spend(TRIAL_COST * (2 + input.len())) {
            true => Simulation::resume(self.stages, &input, scene.mode, scene.before).collect(),
            false => Vec::new(),
        };
        Trial { scene, input, steps }
    }

    /// A sentence that gives the input of a trial, and what becomes of the input.
    pub fn show(&self, Trial { scene, input, steps }: &Trial) -> String {
        let step = |step: &Step| {
            let text = quote_bytes(&input[step.span.clone()]);
            match (step.rule, step.error) {
                (None, _) if step.span.is_empty() => None,
                (None, _) | (_, Some(Fault::Unterminated)) => Some(format!("an error for {text}")),
                (Some(rule), _) if self.effect(rule).is_none() => Some(format!("`skip` {text}")),
                (Some(rule), _) => Some(format!("`{}` {text}", self.name(rule))),
            }
        };
        let steps: Vec<_> = steps.iter().filter_map(step).collect();
        format!(
            "on {}{} the lexer gives {}",
            quote_bytes(input),
            self.describe(*scene),
            steps.join(", ")
        )
    }

    /// The words after an example that say where the example stands.
    pub fn describe(&self, Scene { mode, before, .. }: Scene) -> String {
        let mode = (mode != 0).then(|| format!(" in the mode `{}`", self.grammar.modes[mode]));
        let before = self.automaton.describe(before);
        format!("{}{}{before}", mode.unwrap_or_default(), if before.is_empty() { "" } else { " " })
    }

    /// A finding about a rule. Once the work is spent, a search may have missed a text, so nothing is reported.
    pub fn finding(&self, rule: usize, what: &str, example: &str, cure: &str) -> Option<Finding> {
        let message = format!("{what}\n{example}\nhelp: {cure}");
        let place = self.written.rules[rule].place;
        self.allowance.spend(message.len()).then(|| Finding {
            place,
            rules: vec![rule],
            other: None,
            message,
        })
    }

    pub fn name(&self, rule: usize) -> &'a str {
        &self.grammar.rules[rule].name
    }

    /// The effect of a rule, unless the rule is a plain skip.
    pub fn effect(&self, rule: usize) -> Option<&'a Effect> {
        self.grammar.rules[rule].effect.map(|effect| &self.grammar.effects[effect])
    }

    pub fn is_skip(&self, rule: usize) -> bool {
        self.effect(rule).is_none_or(|it| it.may_skip && !it.chooses)
    }

    pub fn is_error(&self, rule: usize) -> bool {
        self.effect(rule).is_some_and(|it| it.is_error)
    }

    /// A text as the bytes of an input.
    pub fn bytes(&self, text: &str) -> Vec<u8> {
        self.grammar.encode(text.chars().map(u32::from))
    }

    /// The bytes of an input as a text.
    pub fn text(&self, bytes: &[u8]) -> String {
        self.grammar.decode(bytes).into_iter().filter_map(char::from_u32).collect()
    }
}
