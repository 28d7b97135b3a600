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
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Effect {
    Token,
    Skip,
    Error,
    /// A token whose action counts the runs of such actions.
    Count,
    /// A token whose action tries to consume two more bytes.
    Consume,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Transition {
    Push(usize),
    Goto(usize),
    Pop,
}

#[derive(Debug, Clone)]
pub struct Rule {
    pub mode: usize,
    pub priority: i32,
    pub effect: Effect,
    pub pattern: Pattern,
    /// For a literal pattern: its closer, and whether it nests.
    pub closer: Option<(Vec<u8>, bool)>,
    /// 0 for anywhere, 1 for `line_start`, 2 for `input_start`.
    pub context: usize,
    /// Each with whether it must follow, rather than must not.
    pub guards: Vec<(Pattern, bool)>,
    pub transition: Option<Transition>,
}

#[derive(Debug, Clone)]
pub struct Spec {
    pub bytes: bool,
    /// In order of mode.
    pub rules: Vec<Rule>,
}

pub const MODE_DEPTH: usize = 3;
const MODES: [&str; 3] = ["Main", "Second", "Third"];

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
        }
    }
}

impl Rule {
    fn source(&self, index: usize) -> String {
        let (head, action) = match self.effect {
            Effect::Token => (format!("R{index} ="), String::new()),
            Effect::Skip => ("skip".into(), String::new()),
            Effect::Error => ("error".into(), format!("=> \"R{index}\"")),
            Effect::Count => {
                (format!("R{index}(u32) ="), "=> |lex| { *lex.state += 1; *lex.state }".into())
            }
            // Every other one hides what it does, as a function would.
            Effect::Consume if index.is_multiple_of(2) => {
                (format!("R{index} ="), "=> |lex| { let alias = lex; alias.consume(2); }".into())
            }
            Effect::Consume => (format!("R{index} ="), "=> |lex| { lex.consume(2); }".into()),
        };
        let pattern = match &self.closer {
            Some((close, nests)) => {
                format!(
                    "{}({}, {})",
                    if *nests { "nested" } else { "between" },
                    self.pattern.source(),
                    literal(close)
                )
            }
            None => self.pattern.source(),
        };
        let guards = self.guards.iter().map(|(pattern, must)| {
            format!("{}followed_by({})", if *must { "" } else { "!" }, pattern.source())
        });
        let context = [None, Some("line_start".to_owned()), Some("input_start".to_owned())];
        let guards: Vec<_> = guards.chain(context[self.context].clone()).collect();
        let guards =
            if guards.is_empty() { String::new() } else { format!("if {}", guards.join(" && ")) };
        let transition = self.transition.map_or(String::new(), |transition| match transition {
            Transition::Push(mode) => format!("-> push({})", MODES[mode]),
            Transition::Goto(mode) => format!("-> goto({})", MODES[mode]),
            Transition::Pop => "-> pop".into(),
        });
        format!("#[priority({})] {head} {pattern} {guards} {transition} {action};", self.priority)
    }
}

impl Spec {
    /// The contents of its invocation, with the rule `i` on the line `i + 2`.
    pub fn source(&self) -> String {
        let input = if self.bytes { "[u8]" } else { "str" };
        let mut source = format!(
            "#[derive(Debug)] #[lexgen(mode_depth = {MODE_DEPTH})] pub enum Token {{ \
             type Input = {input}; type State = u32; mode Main {{\n"
        );
        for (index, rule) in self.rules.iter().enumerate() {
            if index > 0 && self.rules[index - 1].mode != rule.mode {
                source += &format!("}} #[external] mode {} {{ ", MODES[rule.mode]);
            }
            source += &(rule.source(index) + "\n");
        }
        source + "} }"
    }
}
