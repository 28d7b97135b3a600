//! `lexgen graph`.

use crate::output::remark;
use lexgen_compiler::internal::{
    Choice, Compiled, DEAD, Grammar, Machine, Part, Transition, quote_bytes,
};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

/// The most ranges that one label spells out.
const RANGES_SHOWN: usize = 10;

/// Graphviz lets wider labels run into each other.
const LINE_WIDTH: usize = 20;

/// Mermaid's defaults for `maxTextSize` and `maxEdges`.
const MERMAID_CHARACTERS: usize = 50_000;
const MERMAID_EDGES: usize = 500;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// For Graphviz
    Dot,
    /// For Markdown
    Mermaid,
}

#[derive(Clone, Copy)]
enum Shape {
    Entry,
    State,
    Match,
}

impl Format {
    fn quote(self, label: &str) -> String {
        let escape = |c: char| match (self, c) {
            (Self::Dot, '\n') => r"\n".into(),
            (Self::Dot, '"' | '\\') => format!("\\{c}"),
            (Self::Dot, '&') => "&amp;".into(),
            (Self::Mermaid, '\n') => "<br>".into(),
            (Self::Mermaid, c) if c.is_ascii_punctuation() => format!("#{};", u32::from(c)),
            _ => c.to_string(),
        };
        format!("\"{}\"", label.chars().map(escape).collect::<String>())
    }

    fn node(self, id: &str, shape: Shape, label: &str) -> String {
        let label = self.quote(label);
        match (self, shape) {
            (Self::Dot, Shape::Entry) => format!("{id} [label={label}, shape=plaintext];"),
            (Self::Dot, Shape::State) => format!("{id} [label={label}, shape=circle];"),
            (Self::Dot, Shape::Match) => format!("{id} [label={label}, shape=box, peripheries=2];"),
            (Self::Mermaid, Shape::Entry) => format!("{id}>{label}]"),
            (Self::Mermaid, Shape::State) => format!("{id}(({label}))"),
            (Self::Mermaid, Shape::Match) => format!("{id}[[{label}]]"),
        }
    }

    fn edge(self, from: &str, to: u32, label: Option<&str>) -> String {
        match (self, label.map(|label| self.quote(label))) {
            (Self::Dot, Some(label)) => format!("{from} -> s{to} [label={label}];"),
            (Self::Dot, None) => format!("{from} -> s{to};"),
            (Self::Mermaid, Some(label)) => format!("{from} -->|{label}| s{to}"),
            (Self::Mermaid, None) => format!("{from} --> s{to}"),
        }
    }
}

pub fn print(compiled: &Compiled, format: Format, out: &mut dyn Write) -> io::Result<()> {
    let grammar = &compiled.grammar;
    let machine = Machine::with_keywords(&compiled.automaton, &compiled.precedence);
    let mut entries = Vec::new();
    for (mode, name) in grammar.modes.iter().enumerate() {
        let mut seen = BTreeSet::new();
        for &before in &machine.contexts {
            let start = machine.starts[grammar.start_index(mode, before)][before.anchor as usize];
            // The first is where nothing special comes before.
            match (seen.is_empty(), seen.insert(start)) {
                (true, _) => entries.push((name.clone(), start)),
                (_, true) => entries
                    .push((format!("{name}\n{}", compiled.automaton.describe(before)), start)),
                _ => {}
            }
        }
    }
    entries.extend(
        (1..)
            .zip(&machine.lookahead_starts)
            .map(|(number, &state)| (format!("guard {number}"), state)),
    );
    let in_modes = machine.dfa.reachable(machine.starts.as_flattened());

    let mut lines = Vec::new();
    for (index, (label, state)) in entries.iter().enumerate().filter(|(_, it)| it.1 != DEAD) {
        let id = format!("entry{index}");
        lines.extend([format.node(&id, Shape::Entry, label), format.edge(&id, *state, None)]);
    }
    for state in 1..machine.dfa.state_count() as u32 {
        let id = format!("s{state}");
        let choices: Vec<_> = machine.choices(state).iter().map(|it| choice(grammar, it)).collect();
        lines.push(match choices[..] {
            [] => format.node(&id, Shape::State, &state.to_string()),
            _ if !in_modes.contains(&state) => format.node(&id, Shape::Match, "matched"),
            _ => format.node(&id, Shape::Match, &choices.join("\nelse ")),
        });
        lines.extend(
            edges(grammar, &machine, state)
                .iter()
                .map(|(to, label)| format.edge(&id, *to, Some(label))),
        );
    }
    let (header, footer) = match format {
        Format::Dot => ("digraph lexer {\n  rankdir=LR;\n  edge [fontname=monospace];", "}\n"),
        Format::Mermaid => ("flowchart LR", ""),
    };
    let graph = format!("{header}\n  {}\n{footer}", lines.join("\n  "));
    let (size, edges) =
        (graph.chars().count(), lines.iter().filter(|line| line.contains(" -->")).count());
    if matches!(format, Format::Mermaid) && (size > MERMAID_CHARACTERS || edges > MERMAID_EDGES) {
        remark(format_args!(
            "warning: this graph has {size} characters and {edges} edges, and by default Mermaid refuses more \
             than {MERMAID_CHARACTERS} or {MERMAID_EDGES}; for DOT, use `--format dot`"
        ));
    }
    out.write_all(graph.as_bytes())
}

fn choice(grammar: &Grammar, choice: &Choice) -> String {
    let effect = choice.effect.map(|effect| &grammar.effects[effect]);
    let mut words = vec![effect.map_or("skip".into(), |effect| effect.name.clone())];
    words.extend(choice.delimiter.map(|it| format!("to {}", closer(grammar, it))));
    let escape = choice.delimiter.and_then(|it| grammar.delimiters[it].escape.as_ref());
    words.extend(escape.map(|escape| format!("escape {}", quote_bytes(escape))));
    words.extend(
        choice
            .delimiter
            .filter(|&it| grammar.delimiters[it].doubles)
            .map(|_| "unless doubled".into()),
    );
    words.extend(choice.guards.iter().map(|guard| {
        format!("{} guard {}", if guard.negated { "unless" } else { "if" }, guard.pattern + 1)
    }));
    words.extend(effect.and_then(|effect| effect.transition).map(|transition| match transition {
        Transition::Push(mode) => format!("→ push {}", grammar.modes[mode]),
        Transition::Goto(mode) => format!("→ goto {}", grammar.modes[mode]),
        Transition::Pop => "→ pop".into(),
    }));
    words.join(" ")
}

/// The closer of a delimiter, as it is written.
fn closer(grammar: &Grammar, delimiter: usize) -> String {
    if let Some(pattern) = &grammar.delimiters[delimiter].pattern {
        return pattern.written.clone();
    }
    let rule = grammar.rules.iter().find(|rule| rule.delimiter == Some(delimiter));
    let parts = grammar.delimiters[delimiter].close.iter().filter_map(|part| match part {
        Part::Literal(text) => Some(quote_bytes(text)),
        Part::Capture(index) => Some(rule?.captures[*index].name.clone()),
    });
    parts.collect::<Vec<_>>().join(" ")
}

/// The label of the edge to each next state.
fn edges(grammar: &Grammar, machine: &Machine, state: u32) -> BTreeMap<u32, String> {
    let row = machine.dfa.row(state);
    let label = |to: u32| {
        let [inside, outside] = [true, false].map(|wanted| {
            let mut ranges: Vec<(u32, u32)> = Vec::new();
            for (first, last, _) in
                machine.alphabet.runs().filter(|run| (row[run.2] == to) == wanted)
            {
                match ranges.last_mut() {
                    Some((_, end)) if *end + 1 == first => *end = last,
                    _ => ranges.push((first, last)),
                }
            }
            ranges
        });
        let symbols = match (inside.len(), outside.len()) {
            (0, _) => None,
            (_, 0) => Some("any".into()),
            (inside, fewer) if fewer < inside => {
                Some(format!("not {}", spell(&outside, grammar.text)))
            }
            _ => Some(spell(&inside, grammar.text)),
        };
        let eof = (row[machine.alphabet.eof()] == to).then(|| "eof".to_owned());
        (to, symbols.into_iter().chain(eof).collect::<Vec<_>>().join(", "))
    };
    let targets: BTreeSet<_> = row.iter().copied().filter(|&to| to != DEAD).collect();
    targets.into_iter().map(label).collect()
}

fn spell(ranges: &[(u32, u32)], text: bool) -> String {
    let symbol = |code: u32| match char::from_u32(code) {
        Some(' ') => "␣".into(),
        Some(c @ ('\n' | '\r' | '\t')) => c.escape_debug().to_string(),
        Some(c) if c.is_ascii_graphic() || (text && c.escape_debug().len() == 1) => c.to_string(),
        _ if text => format!("U+{code:04X}"),
        _ => format!("0x{code:02X}"),
    };
    let range = |&(first, last): &(u32, u32)| match last - first {
        0 => symbol(first),
        1 => format!("{} {}", symbol(first), symbol(last)),
        _ => format!("{}-{}", symbol(first), symbol(last)),
    };
    let mut lines: Vec<String> = Vec::new();
    for range in ranges.iter().take(RANGES_SHOWN).map(range) {
        match lines.last_mut() {
            Some(line) if line.len() + range.len() < LINE_WIDTH => line.extend([" ", &range]),
            _ => lines.push(range),
        }
    }
    let shown = lines.join("\n");
    match ranges.len().saturating_sub(RANGES_SHOWN) {
        0 => shown,
        more => format!("{shown}\nand {more} more ranges"),
    }
}
