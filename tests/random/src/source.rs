//! A specification as the text that goes into `lexer!`.

use crate::spec::{
    Closer, Effect, Guards, MODE_DEPTH, MODES, Pattern, Rule, Spec, Transition, UpTo,
};

/// Random rules have nearly every slip that the warnings know.
const SLIPS: &str = "bare_dot, greedy_closer, inherited_eof, odd_class, outrun_opener, plain_escape, \
                     shadowed_parent, split_delimiter, split_word, stolen_closer, swallowed_opener, \
                     swallowed_token, text_in_bytes, unfolded_case";

fn literal(bytes: &[u8]) -> String {
    format!("b\"{}\"", bytes.escape_ascii())
}

fn escape(text: &Option<Vec<u8>>) -> String {
    text.as_ref().map_or(String::new(), |it| format!(", escape = {}", literal(it)))
}

fn when(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

impl Guards {
    fn source(&self, spec: &Spec) -> String {
        let ahead = self.ahead.iter().map(|(it, must)| ("followed_by", it.source(), *must));
        let behind = self.behind.iter().map(|(it, must)| ("preceded_by", it.source(), *must));
        let after =
            spec.after(self).into_iter().map(|(names, must)| ("after", names.join(" | "), must));
        let guards = ahead
            .chain(behind)
            .chain(after)
            .map(|(name, inside, must)| format!("{}{name}({inside})", when(!must, "!")));
        let context = [None, Some("line_start"), Some("input_start")][self.context];
        let guards: Vec<_> = guards.chain(context.map(String::from)).collect();
        when(!guards.is_empty(), "if ").to_owned() + &guards.join(" && ")
    }
}

impl Closer {
    /// The arguments after the opener, apart from `body`.
    fn source(&self, spec: &Spec) -> String {
        let texts = self.texts.iter().map(|it| literal(it)).collect::<Vec<_>>().join(" part ");
        let texts = if self.nocase { format!("nocase({texts})") } else { texts };
        let [head, tail] =
            [&self.head, &self.tail].map(|it| it.as_ref().map(Pattern::source).unwrap_or_default());
        let escape =
            if self.doubles { format!(", escape = {texts}") } else { escape(&self.escape) };
        let (eof, error) =
            (when(self.or_eof, "| eof"), when(self.has_error, ", unterminated = \"open\""));
        format!("{head} {texts} {tail} {eof} {}{escape}{error}", self.guards.source(spec))
    }
}

impl Pattern {
    fn source(&self) -> String {
        match self {
            Self::Literal(bytes) => literal(bytes),
            Self::NoCase(body) => format!("nocase({})", body.source()),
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
    fn source(&self, index: usize, spec: &Spec) -> String {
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
        let pattern = self.pattern.source();
        let pattern = match (&self.closer, &self.up_to) {
            (Some(closer), _) => {
                let form = if closer.nests { "nested" } else { "between" };
                let body = when(self.effect == Effect::Fields, ", body = body");
                format!("{form}({pattern}, {}{body})", closer.source(spec))
            }
            (_, Some(UpTo { marker, escape: text })) => {
                format!("{pattern} up_to({}{})", marker.source(), escape(text))
            }
            _ => pattern,
        };
        let guards = self.guards.source(spec);
        let transition = self.transition.map_or(String::new(), |transition| match transition {
            Transition::Push(mode) => format!("-> push({})", MODES[mode]),
            Transition::Goto(mode) => format!("-> goto({})", MODES[mode]),
            Transition::Pop => "-> pop".into(),
        });
        let options = when(self.is_greedy, "#[lexgen(greedy)]").to_owned()
            + when(self.is_fallback, "#[lexgen(fallback)]");
        format!(
            "#[priority({})] {options} {head} {pattern} {guards} {transition} {action};",
            self.priority
        )
    }
}

impl Spec {
    fn heading(&self, mode: usize) -> String {
        let parents: Vec<_> = self.parents[mode].iter().map(|&it| MODES[it]).collect();
        let dropped = self.rules.iter().enumerate().filter(|it| self.drops(mode, it.1));
        let name = |(index, rule): (usize, &Rule)| {
            if rule.makes_variant() { format!(" - R{index}") } else { " - skip".into() }
        };
        let dropped: String =
            dropped.map(name).collect::<std::collections::BTreeSet<_>>().into_iter().collect();
        let colon = if parents.is_empty() { "" } else { ":" };
        format!("#[external] mode {}{colon} {}{dropped} {{}}", MODES[mode], parents.join(", "))
    }

    /// The contents of its invocation, with the rule `i` on the line `i + 2`.
    pub fn source(&self) -> String {
        let input = if self.bytes { "[u8]" } else { "str" };
        let mut source = format!(
            "#[derive(Debug)] #[lexgen(mode_depth = {MODE_DEPTH})] \
             #[lexgen(allow({SLIPS}))] pub enum Token {{ \
             type Input = {input}; type State = u32; Chosen; {} mode Main {{\n",
            (0..self.parents.len()).map(|mode| self.heading(mode)).collect::<String>()
        );
        for (index, rule) in self.rules.iter().enumerate() {
            if index > 0 && self.rules[index - 1].mode != rule.mode {
                source += &format!("}} mode {} {{ ", MODES[rule.mode]);
            }
            source += &(rule.source(index, self) + "\n");
        }
        source + "} }"
    }
}
