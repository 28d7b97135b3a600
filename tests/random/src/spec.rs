//! A specification as data, which knows nothing of how lexgen compiles it.

#[derive(Debug, Clone)]
pub enum Pattern {
    Literal(Vec<u8>),
    NoCase(String),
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

#[derive(Debug, Clone, PartialEq)]
pub struct Closer {
    /// The opener's capture stands between each of these texts and the next.
    pub texts: Vec<Vec<u8>>,
    pub nests: bool,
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
    pub is_greedy: bool,
    /// 0 for anywhere, 1 for `line_start`, 2 for `input_start`.
    pub context: usize,
    /// Each with whether it must follow, rather than must not.
    pub guards: Vec<(Pattern, bool)>,
    /// The same for what precedes.
    pub behind: Vec<(Pattern, bool)>,
    pub transition: Option<Transition>,
}

#[derive(Debug, Clone)]
pub struct Spec {
    pub bytes: bool,
    /// By mode, those that it inherits from, which come before it.
    pub parents: Vec<Vec<usize>>,
    /// A mode, and the `id` of a rule that it drops if it inherits that.
    pub dropped: Vec<(usize, usize)>,
    /// A mode is written again wherever its rules are not side by side.
    pub rules: Vec<Rule>,
}

pub const MODE_DEPTH: usize = 3;
pub const MODES: [&str; 4] = ["Main", "Second", "Third", "Fourth"];

fn literal(bytes: &[u8]) -> String {
    format!("b\"{}\"", bytes.escape_ascii())
}

impl Pattern {
    fn source(&self) -> String {
        match self {
            Self::Literal(bytes) => literal(bytes),
            Self::NoCase(text) => format!("nocase({text:?})"),
            Self::Class(regex) => format!("re({regex:?})"),
            Self::Any => "any".into(),
            Self::Eof => "eof".into(),
            Self::Sequence(a, b) => format!("({} {})", a.source(), b.source()),
            Self::Choice(a, b) => format!("({} | {})", a.source(), b.source()),
            Self::Both(a, b) => format!("({} & {})", a.source(), b.source()),
            Self::Minus(a, b) => format!("({} - {})", a.source(), b.source()),
            Self::Star(body) => format!("({}*)", body.source()),
            Self::Plus(body) => format!("({}+)", body.source()),
            Self::Optional(body) => format!("({}?)", body.source()),
            Self::Until(end) => format!("until({})", end.source()),
            Self::Counted(body, min, max) => {
                format!(
                    "({}{{{min},{}}})",
                    body.source(),
                    max.map_or(String::new(), |max| max.to_string())
                )
            }
            Self::Captured(parts, optional) => {
                let [before, part, after] = parts.each_ref().map(Self::source);
                format!("({before} ({part} as part){} {after})", if *optional { "?" } else { "" })
            }
        }
    }
}

impl Rule {
    pub fn makes_variant(&self) -> bool {
        use Effect::*;
        !matches!(self.effect, Skip | Error | Tally | Gulp | Trim | Choose | Look)
    }

    fn source(&self, index: usize) -> String {
        let token = |value: &str| format!("R{index}{value} =");
        let action = |body: &str| {
            format!(
                "=> |lex| {{ *lex.state = crate::logged(*lex.state, {index}, || lex.span()); {body} }}"
            )
        };
        let choose =
            |test: &str| ("choose".into(), action(&format!("({test}).then_some(Token::Chosen)")));
        let (head, action) = match self.effect {
            Effect::Token => (token(""), String::new()),
            Effect::Skip => ("skip".into(), String::new()),
            Effect::Error => ("error".into(), format!("=> \"R{index}\"")),
            Effect::Count => (token("(u32)"), action("*lex.state")),
            // Every other one hides what it does, as a function would.
            Effect::Consume if index.is_multiple_of(2) => {
                (token(""), action("let alias = lex; alias.consume(2);"))
            }
            Effect::Consume => (token(""), action("lex.consume(2);")),
            Effect::Keep => (token(""), action("lex.keep(1);")),
            Effect::Local => {
                let value = "(crate::last_byte(lex.before()), lex.remainder().len())";
                (format!("#[lexgen(local)] {}", token("((Option<u8>, usize))")), action(value))
            }
            Effect::Capture => (
                token("(Option<std::ops::Range<usize>>)"),
                action("crate::within(lex.text(), part)"),
            ),
            Effect::Fields => (
                token(
                    " { part: Option<std::ops::Range<usize>>, body: Option<std::ops::Range<usize>> }",
                ),
                action("(crate::within(lex.text(), part), crate::within(lex.text(), body))"),
            ),
            Effect::Blame => {
                (token(""), action("lex.blame(1..2); Err(\"blamed\")").replacen("=>", "=>?", 1))
            }
            Effect::Tally => ("skip".into(), action("")),
            Effect::Gulp => ("skip".into(), action("lex.consume(1);")),
            Effect::Trim => ("skip".into(), action("lex.keep(1);")),
            Effect::Choose => choose("(lex.text().len() + lex.depth()) % 2 == 1"),
            Effect::Look => choose("crate::begins_with_a(lex.remainder())"),
        };
        let pattern = match &self.closer {
            Some(Closer { texts, nests, escape }) => {
                let escape = escape
                    .as_ref()
                    .map_or(String::new(), |it| format!(", escape = {}", literal(it)));
                let body = if self.effect == Effect::Fields { ", body = body" } else { "" };
                format!(
                    "{}({}, {}{escape}{body})",
                    if *nests { "nested" } else { "between" },
                    self.pattern.source(),
                    texts.iter().map(|it| literal(it)).collect::<Vec<_>>().join(" part ")
                )
            }
            None => self.pattern.source(),
        };
        let ahead = self.guards.iter().map(|it| ("followed_by", it));
        let guards = ahead.chain(self.behind.iter().map(|it| ("preceded_by", it))).map(
            |(name, (pattern, must))| {
                format!("{}{name}({})", if *must { "" } else { "!" }, pattern.source())
            },
        );
        let context = [None, Some("line_start".to_owned()), Some("input_start".to_owned())];
        let guards: Vec<_> = guards.chain(context[self.context].clone()).collect();
        let guards =
            if guards.is_empty() { String::new() } else { format!("if {}", guards.join(" && ")) };
        let transition = self.transition.map_or(String::new(), |transition| match transition {
            Transition::Push(mode) => format!("-> push({})", MODES[mode]),
            Transition::Goto(mode) => format!("-> goto({})", MODES[mode]),
            Transition::Pop => "-> pop".into(),
        });
        let greedy = if self.is_greedy { "#[lexgen(greedy)]" } else { "" };
        format!(
            "#[priority({})] {greedy} {head} {pattern} {guards} {transition} {action};",
            self.priority
        )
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

    fn drops(&self, mode: usize, rule: &Rule) -> bool {
        rule.makes_variant()
            && self.dropped.contains(&(mode, rule.id))
            && self.is_offered(mode, rule)
    }

    /// Whether a rule applies in a mode.
    pub fn has(&self, mode: usize, rule: &Rule) -> bool {
        rule.mode == mode || (self.is_offered(mode, rule) && !self.drops(mode, rule))
    }

    fn heading(&self, mode: usize) -> String {
        let parents: Vec<_> = self.parents[mode].iter().map(|&it| MODES[it]).collect();
        let dropped = self.rules.iter().enumerate().filter(|it| self.drops(mode, it.1));
        let dropped: String = dropped.map(|(index, _)| format!(" - R{index}")).collect();
        let colon = if parents.is_empty() { "" } else { ":" };
        format!("#[external] mode {}{colon} {}{dropped} {{}}", MODES[mode], parents.join(", "))
    }

    /// The contents of its invocation, with the rule `i` on the line `i + 2`.
    pub fn source(&self) -> String {
        let input = if self.bytes { "[u8]" } else { "str" };
        let mut source = format!(
            "#[derive(Debug)] #[lexgen(mode_depth = {MODE_DEPTH})] \
             #[lexgen(allow(outrun_opener, stolen_closer))] pub enum Token {{ \
             type Input = {input}; type State = u32; Chosen; {} mode Main {{\n",
            (0..self.parents.len()).map(|mode| self.heading(mode)).collect::<String>()
        );
        for (index, rule) in self.rules.iter().enumerate() {
            if index > 0 && self.rules[index - 1].mode != rule.mode {
                source += &format!("}} mode {} {{ ", MODES[rule.mode]);
            }
            source += &(rule.source(index) + "\n");
        }
        source + "} }"
    }
}
