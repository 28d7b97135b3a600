//! A lexer for lexgen and its twin for logos, side by side, and the Rust module that runs each.

pub mod callers;

use crate::dialects::{LOGOS_BLOCK, lexgen_pattern};
use crate::{Pattern, Rules};
use std::fmt::Write;

/// What the modules of one side share.
pub const SUPPORT: &str = include_str!("support.rs");

/// The generator that a module is written for.
#[derive(Clone, Copy)]
pub enum Side {
    /// This project.
    Lexgen,
    /// logos, and lexgen-logos in its place.
    Logos,
}

/// A module for each lexer and its caller, and `RUNS`, which lists their functions `run`.
pub fn modules(side: Side, all: impl Iterator<Item = (Twins, &'static str)>) -> String {
    let (modules, runs): (String, String) = (all.enumerate())
        .map(|(index, (twins, caller))| {
            (twins.module(&format!("lexer_{index}"), caller, side), format!("lexer_{index}::run,"))
        })
        .unzip();
    format!("{SUPPORT}{modules}pub static RUNS: &[fn(&str, bool) -> u64] = &[{runs}];")
}

/// The priority of a literal in logos. A rule with more has a priority in lexgen too.
pub const LITERAL: u8 = 9;

/// A variant, or a skip.
pub struct Rule {
    /// `None` for a skip.
    pub variant: Option<String>,
    /// What the changes know it by, which is also its first variant.
    pub role: String,
    /// Everything after the `=`; empty for a variant with no rule.
    pub lexgen: String,
    /// The arguments of `regex` or `skip`, less the priority; empty for a variant with no rule.
    pub logos: String,
    pub priority: u8,
}

pub struct Twins {
    pub rules: Vec<Rule>,
    /// Items for the inside of `lexer!`.
    pub items: String,
    /// Items after the enum, for each side.
    pub after: [String; 2],
    pub state: &'static str,
}

impl Rule {
    /// Gives both sides one closure, written in lexgen's terms.
    pub fn act(&mut self, closure: &str) {
        let theirs = closure.replace(".text()", ".slice()").replace("*lex.state", "lex.extras");
        write!(self.lexgen, " => {closure}")
            .and(write!(self.logos, ", callback = {theirs}"))
            .expect("a string");
    }

    pub fn hold(&mut self, value: &str) {
        self.variant = Some(format!("{}({value})", self.role));
    }

    pub fn set_regex(&mut self, regex: &str) {
        (self.lexgen, self.logos) = (format!("re({regex:?})"), format!("{regex:?}"));
    }
}

impl Twins {
    /// A lexer with no rules yet. Its variant `Error` stands for each error.
    pub fn empty() -> Self {
        let mut this = Self {
            rules: Vec::new(),
            items: String::new(),
            after: Default::default(),
            state: "()",
        };
        this.add("Error");
        this
    }

    pub fn new(rules: &Rules) -> Self {
        let mut this = Self::empty();
        let mut skips = ["Space", "Comment", "Splice"].into_iter();
        let mut open = ["Name", "Integer", "Float", "String", "Character", "Verbatim"].into_iter();
        for pattern in &rules.skips {
            match pattern {
                Pattern::Regex(regex) => this.skip(skips.next().expect("a role"), regex),
                _ => this.block_comment(),
            };
        }
        for pattern in &rules.tokens {
            match pattern {
                Pattern::Regex(regex) => this.token(open.next().expect("a role"), regex),
                Pattern::Literal(text) => this.literal(text),
                // With no rule for other characters, they are errors for the caller to handle.
                _ => continue,
            };
        }
        this
    }

    /// Adds a variant with a regex.
    pub fn token(&mut self, role: &str, regex: &str) -> &mut Rule {
        let rule = self.add(role);
        rule.set_regex(regex);
        rule.priority = 3;
        rule
    }

    pub fn skip(&mut self, role: &str, regex: &str) -> &mut Rule {
        let rule = self.token(role, regex);
        rule.variant = None;
        rule
    }

    /// Adds a skip for `/* */`, for which logos has a callback.
    pub fn block_comment(&mut self) -> &mut Rule {
        let rule = self.skip("Block", r"/\*");
        (rule.lexgen, rule.priority) = (lexgen_pattern(&Pattern::BlockComment), LITERAL);
        rule.logos += ", callback = comment";
        rule
    }

    /// Adds a variant for a fixed text.
    pub fn literal(&mut self, text: &str) -> &mut Rule {
        let role = match text {
            "(" => "Open".into(),
            ")" => "Close".into(),
            ";" => "Semicolon".into(),
            "#" => "Hash".into(),
            _ => format!("K{}", self.rules.len()),
        };
        let rule = self.token(&role, &regex_syntax::escape(text));
        (rule.lexgen, rule.priority) = (format!("{text:?}"), LITERAL);
        rule
    }

    pub fn rule(&mut self, role: &str) -> &mut Rule {
        self.rules.iter_mut().find(|rule| rule.role == role).expect("a rule with that role")
    }

    /// Adds a variant, which has no rule yet.
    pub fn add(&mut self, role: &str) -> &mut Rule {
        self.rules.retain(|rule| rule.role != role);
        let (variant, lexgen, logos) = (Some(role.into()), String::new(), String::new());
        self.rules.push(Rule { variant, role: role.into(), lexgen, logos, priority: 5 });
        self.rule(role)
    }

    /// A module with the lexer, and with the function `run` that `caller` defines.
    pub fn module(&self, name: &str, caller: &str, side: Side) -> String {
        let (prelude, lexer) = (callers::PRELUDES[side as usize], self.source(side));
        format!("pub mod {name} {{ use super::*; {prelude}\n{lexer}\n{caller} }}\n")
    }

    /// Defines `Token`, `Tok<'s>` for it with or without a lifetime, and `State`.
    pub fn source(&self, side: Side) -> String {
        let Self { items, after, state, .. } = self;
        let borrows = self.rules.iter().flat_map(|rule| &rule.variant).any(|it| it.contains("'s"));
        let life = if borrows { "<'s>" } else { "" };
        let definition = match side {
            Side::Lexgen => format!(
                "lexgen_runtime::lexer! {{ #[derive(Debug, Clone)] pub enum Token{life} {{ \
                 type State = State; {} {items} }} }}",
                self.lexgen()
            ),
            Side::Logos => self.logos(life),
        };
        format!(
            "type Tok<'s> = Token{life}; type State = {state}; {definition} {}",
            after[side as usize]
        )
    }

    fn lexgen(&self) -> String {
        let mut rules: Vec<_> = self.rules.iter().map(lexgen_rule).collect();
        rules.dedup();
        rules.concat()
    }

    fn logos(&self, life: &str) -> String {
        let (mut skips, mut variants) = (String::new(), Vec::<(&str, String)>::new());
        for Rule { variant, logos, priority, .. } in &self.rules {
            let arguments = format!("{logos}, priority = {priority}, allow_greedy = true");
            let attribute =
                if logos.is_empty() { String::new() } else { format!("#[regex({arguments})]") };
            match (
                variant,
                variants.iter_mut().find(|(known, _)| Some(*known) == variant.as_deref()),
            ) {
                (None, _) => skips += &format!("#[logos(skip({arguments}))]"),
                (_, Some((_, attributes))) => *attributes += &attribute,
                (Some(variant), None) => variants.push((variant, attribute)),
            }
        }
        let variants: String =
            variants.iter().map(|(name, rules)| format!("{rules} {name},\n")).collect();
        format!(
            "#[derive(Logos, Debug, Clone)] #[logos(extras = State)] {skips} pub enum Token{life} {{ {variants} }} {}",
            LOGOS_BLOCK.replace("Kind<", "Tok<")
        )
    }
}

fn lexgen_rule(Rule { variant, lexgen, priority, .. }: &Rule) -> String {
    match variant {
        None => format!("skip {lexgen};\n"),
        Some(variant) if lexgen.is_empty() => format!("{variant};\n"),
        Some(variant) if *priority > LITERAL => format!("#[priority(1)] {variant} = {lexgen};\n"),
        Some(variant) => format!("{variant} = {lexgen};\n"),
    }
}
