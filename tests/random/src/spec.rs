//! A specification as data, which knows nothing of how lexgen compiles it.

#[derive(Debug, Clone, PartialEq)]
pub enum Pattern {
    Literal(Vec<u8>),
    NoCase(Box<Self>),
    /// A regex for one character, or for one byte if it begins with `(?-u)`.
    Class(&'static str),
    Any,
    Eof,
    Sequence(Box<Self>, Box<Self>),
    Choice(Box<Self>, Box<Self>),
    Both(Box<Self>, Box<Self>),
    Minus(Box<Self>, Box<Self>),
    Star(Box<Self>),
    Plus(Box<Self>),
    Optional(Box<Self>),
    Until(Box<Self>),
    Counted(Box<Self>, u32, Option<u32>),
    /// What comes before a capture, the capture, what comes after it, and whether it is optional.
    Captured(Box<[Self; 3]>, bool),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Effect {
    Token,
    Skip,
    Error,
    /// A token whose value is the state. Every action first logs itself there.
    Count,
    /// A token whose action tries to consume two more bytes.
    Consume,
    /// A token whose action tries to keep only its first byte.
    Keep,
    /// A local token, whose value is the byte before it and the length of its remainder.
    Local,
    /// A token whose value is where its capture lies.
    Capture,
    /// A delimited token with two fields: where the capture of its opener lies, and where its body does.
    Fields,
    /// An action that blames the token's second byte, and fails.
    Blame,
    /// A skip with an action.
    Tally,
    /// A skip whose action tries to consume one more byte.
    Gulp,
    /// A skip whose action tries to keep only its first byte.
    Trim,
    /// `Chosen` if the text's length and the depth of modes have an odd sum, and otherwise a skip.
    Choose,
    /// `Chosen` if the remainder begins with `a` and a space, and otherwise a skip.
    Look,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Transition {
    Push(usize),
    Goto(usize),
    Pop,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Guards {
    /// 0 for anywhere, 1 for `line_start`, 2 for `input_start`.
    pub context: usize,
    /// Each with whether it must follow, rather than must not.
    pub ahead: Vec<(Pattern, bool)>,
    /// The same for what precedes.
    pub behind: Vec<(Pattern, bool)>,
    /// The same for the previous token. Each has a bit for each [sort](Spec::variants) of variant that it names.
    pub after: Vec<(u8, bool)>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Closer {
    /// The opener's capture stands between each of these texts and the next.
    pub texts: Vec<Vec<u8>>,
    pub nests: bool,
    pub escape: Option<Vec<u8>>,
    /// Whether the escape is the closer itself.
    pub doubles: bool,
    /// The patterns before the texts and after them.
    pub head: Option<Pattern>,
    pub tail: Option<Pattern>,
    /// Whether the texts and the capture match in any case.
    pub nocase: bool,
    pub or_eof: bool,
    pub guards: Guards,
    /// Whether it has `unterminated`.
    pub has_error: bool,
}

#[derive(Debug, Clone)]
pub struct UpTo {
    pub marker: Pattern,
    pub escape: Option<Vec<u8>>,
}

#[derive(Debug, Clone)]
pub struct Rule {
    /// It stays the same when other rules are removed.
    pub id: usize,
    pub mode: usize,
    pub priority: i32,
    pub effect: Effect,
    pub pattern: Pattern,
    /// The pattern is then the opener, which is a literal if the closer nests.
    pub closer: Option<Closer>,
    /// What comes after the pattern.
    pub up_to: Option<UpTo>,
    pub is_greedy: bool,
    pub is_fallback: bool,
    pub guards: Guards,
    pub transition: Option<Transition>,
}

#[derive(Debug, Clone)]
pub struct Spec {
    pub bytes: bool,
    /// By mode, those that it inherits from, which come before it.
    pub parents: Vec<Vec<usize>>,
    /// A mode, and the `id` of a rule that it drops if it inherits that.
    pub dropped: Vec<(usize, usize)>,
    /// The modes that drop the skips which they inherit.
    pub skipless: Vec<usize>,
    /// A mode is written again wherever its rules are not side by side.
    pub rules: Vec<Rule>,
}

pub const SORTS: usize = 4;
pub const MODE_DEPTH: usize = 3;
pub const MODES: [&str; 4] = ["Main", "Second", "Third", "Fourth"];

impl Rule {
    pub fn makes_variant(&self) -> bool {
        use Effect::*;
        !matches!(self.effect, Skip | Error | Tally | Gulp | Trim | Choose | Look)
    }
}

impl Spec {
    /// Whether a mode inherits from another, directly or not.
    pub fn inherits(&self, mode: usize, other: usize) -> bool {
        self.parents[mode].iter().any(|&parent| parent == other || self.inherits(parent, other))
    }

    fn is_offered(&self, mode: usize, rule: &Rule) -> bool {
        self.parents[mode].iter().any(|&parent| self.has(parent, rule))
    }

    pub fn drops(&self, mode: usize, rule: &Rule) -> bool {
        let is_named = match rule.effect {
            Effect::Skip | Effect::Tally | Effect::Gulp | Effect::Trim => {
                self.skipless.contains(&mode)
            }
            _ => rule.makes_variant() && self.dropped.contains(&(mode, rule.id)),
        };
        is_named && self.is_offered(mode, rule)
    }

    /// The variants of some sorts, which have a bit each. There are `SORTS` sorts.
    pub fn variants(&self, sorts: u8) -> Vec<String> {
        let rules = self.rules.iter().enumerate().filter(|(_, rule)| rule.makes_variant());
        let all = rules
            .map(|(index, rule)| (1 + rule.id % (SORTS - 1), format!("R{index}")))
            .chain([(0, "Chosen".into())]);
        all.filter(|(sort, _)| sorts >> sort & 1 == 1).map(|(_, name)| name).collect()
    }

    /// The variants and the sign of each `after` guard. A guard whose variants have all been removed is left out.
    pub fn after(&self, guards: &Guards) -> Vec<(Vec<String>, bool)> {
        let all = guards.after.iter().map(|&(sorts, must)| (self.variants(sorts), must));
        all.filter(|(names, _)| !names.is_empty()).collect()
    }

    /// Whether a rule applies in a mode.
    pub fn has(&self, mode: usize, rule: &Rule) -> bool {
        rule.mode == mode || (self.is_offered(mode, rule) && !self.drops(mode, rule))
    }
}

impl UpTo {
    /// The text that is passed over, and whether the symbol after that text is passed over too.
    pub fn escape(&self) -> Option<(Vec<u8>, bool)> {
        let text = self.escape.clone()?;
        Some(if self.marker == Pattern::Literal(text.clone()) {
            (text.repeat(2), false)
        } else {
            (text, true)
        })
    }
}

impl Closer {
    /// Whether it is only a fixed text, so that two rules can share it.
    pub fn is_literal(&self) -> bool {
        let Self { texts, nests, escape, doubles, .. } = self.clone();
        texts.len() == 1 && *self == Self { texts, nests, escape, doubles, ..Self::default() }
    }
}
