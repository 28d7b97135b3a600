//! A lexer for lexgen and its twin for logos, side by side.

use super::Side;
use crate::dialects::{LOGOS_BLOCK, lexgen_pattern};
use crate::{Pattern, Rules};
use std::fmt::Write;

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
    pub fn new(rules: &Rules) -> Self {
        let mut this = Self {
            rules: Vec::new(),
            items: String::new(),
            after: Default::default(),
            state: "()",
        };
        let mut skips = ["Space", "Comment", "Splice"].into_iter();
        let mut open = ["Name", "Integer", "Float", "String", "Character", "Verbatim"].into_iter();
        for (index, pattern) in rules.skips.iter().chain(&rules.tokens).enumerate() {
            let is_skip = index < rules.skips.len();
            let (role, logos, priority) = match pattern {
                Pattern::Regex(regex) => {
                    let role = if is_skip { skips.next() } else { open.next() };
                    (role.expect("a role for each regex").into(), format!("{regex:?}"), 3)
                }
                Pattern::Literal(text) => {
                    let role = match text.as_str() {
                        "(" => "Open".into(),
                        ")" => "Close".into(),
                        ";" => "Semicolon".into(),
                        "#" => "Hash".into(),
                        _ => format!("K{index}"),
                    };
                    (role, format!("{:?}", regex_syntax::escape(text)), LITERAL)
                }
                Pattern::BlockComment => {
                    ("Block".into(), r#"r"/\*", callback = comment"#.into(), 9)
                }
                // With no rule for other characters, they are errors for the caller to handle.
                _ => continue,
            };
            let variant = (!is_skip).then(|| String::clone(&role));
            this.rules.push(Rule {
                variant,
                role,
                lexgen: lexgen_pattern(pattern),
                logos,
                priority,
            });
        }
        this.add("Error");
        this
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
