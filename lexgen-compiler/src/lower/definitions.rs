//! The patterns that `let` names, and what a pattern is once its names are resolved.

use super::composition::Lowered;
use super::patterns::Patterns;
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{Delimited, Let, NESTING_LIMIT, Pattern, PatternKind};
use proc_macro2::Ident;
use std::collections::BTreeMap;

const BUILT_IN: [&str; 7] = ["any", "eof", "re", "nocase", "until", "between", "nested"];

pub(super) struct Definition<'a> {
    name: &'a Ident,
    /// It is `None` once a mistake in the pattern has been reported.
    pattern: Option<&'a Pattern>,
    is_being_lowered: bool,
    /// The pattern as it is written, and in any case.
    lowered: [Option<Lowered>; 2],
}

/// A fixed text.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Text {
    pub bytes: Vec<u8>,
    /// Whether its ASCII letters match in either case. It is `None` if the text has no such letter.
    pub nocase: Option<bool>,
}

pub(super) fn declare<'a>(
    lets: &'a [Let],
    errors: &mut Vec<Diagnostic>,
) -> BTreeMap<String, Definition<'a>> {
    let mut definitions = BTreeMap::<_, Definition<'_>>::new();
    for Let { name, pattern, .. } in lets {
        let error = |what| Diagnostic::new(name.span(), format!("`{name}` is {what}"));
        if BUILT_IN.iter().any(|word| name == word) {
            errors.push(error("a built-in pattern").help("choose another name"));
        } else if let Some(first) = definitions.get(&name.to_string()) {
            let error = error("defined twice").help("rename or remove one");
            errors.push(error.also(first.name.span(), "it is first defined here"));
        } else {
            let (is_being_lowered, lowered) = Default::default();
            let pattern = pattern.as_ref();
            definitions
                .insert(name.to_string(), Definition { name, pattern, is_being_lowered, lowered });
        }
    }
    definitions
}

impl<'a> Patterns<'a> {
    /// Checks the definitions, whether or not they are used. A delimited definition is checked where it is
    /// used. Fails with the name of the definition at which the work was spent.
    pub fn check_definitions(&mut self, lets: &'a [Let], nocase: bool) -> Result<(), Ident> {
        for (name, pattern) in lets.iter().filter_map(|it| Some((&it.name, it.pattern.as_ref()?))) {
            if self.delimited(pattern).is_none() && self.is_defined(name) {
                self.begin(name, nocase);
                self.named(name);
            }
            self.spend(0).ok_or_else(|| name.clone())?;
        }
        Ok(())
    }

    /// What a pattern stands for without the names and each `nocase` around it, and whether there was a `nocase`.
    pub fn follow(&self, mut pattern: &'a Pattern) -> (&'a Pattern, bool) {
        let mut nocase = false;
        for _ in 0..NESTING_LIMIT {
            let inner = match &pattern.kind {
                PatternKind::Name(name) => {
                    self.definitions.get(&name.to_string()).and_then(|it| it.pattern)
                }
                PatternKind::NoCase(inner) => Some(&**inner),
                _ => None,
            };
            let Some(inner) = inner else { break };
            nocase |= matches!(pattern.kind, PatternKind::NoCase(_));
            pattern = inner;
        }
        (pattern, nocase)
    }

    /// The options of a pattern. A pattern that is no choice is its own only option.
    pub fn options(&self, pattern: &'a Pattern) -> &'a [Pattern] {
        let (pattern, _) = self.follow(pattern);
        match &pattern.kind {
            PatternKind::Choice(options) => options,
            _ => std::slice::from_ref(pattern),
        }
    }

    /// The texts of a pattern that is a literal, or a choice of literals.
    pub fn literals(&self, pattern: &'a Pattern) -> Option<Vec<String>> {
        let text = |option| match &self.follow(option).0.kind {
            PatternKind::Literal(bytes) => String::from_utf8(bytes.clone()).ok(),
            _ => None,
        };
        self.options(pattern).iter().map(text).collect()
    }

    pub fn is_eof(&self, pattern: &'a Pattern) -> bool {
        matches!(self.follow(pattern).0.kind, PatternKind::Eof)
    }

    /// The arguments of a pattern that is `between` or `nested`.
    pub fn delimited(&self, pattern: &'a Pattern) -> Option<&'a Delimited> {
        match &self.follow(pattern).0.kind {
            PatternKind::Delimited(parts) => Some(parts),
            _ => None,
        }
    }

    pub fn is_defined(&self, name: &Ident) -> bool {
        self.definitions.contains_key(&name.to_string())
    }

    /// The text of a pattern that has been lowered, if that is a sequence of literals which all treat case alike.
    pub fn text(&self, pattern: &'a Pattern) -> Option<Text> {
        let (mut text, mut pending) =
            (Text { bytes: Vec::new(), nocase: None }, vec![(pattern, self.folds)]);
        while let Some((part, outer)) = pending.pop() {
            let (part, inner) = self.follow(part);
            let nocase = outer || inner;
            match &part.kind {
                PatternKind::Literal(bytes) => {
                    self.spend(bytes.len())?;
                    if bytes.iter().any(u8::is_ascii_alphabetic)
                        && text.nocase.replace(nocase) == Some(!nocase)
                    {
                        return None;
                    }
                    text.bytes.extend_from_slice(bytes);
                }
                PatternKind::Sequence(parts) => {
                    pending.extend(parts.iter().rev().map(|it| (it, nocase)))
                }
                _ => return None,
            }
        }
        Some(text)
    }

    /// Lowers a part that must be a literal, and gives its text. `what` names that part in a message.
    pub fn literal(&mut self, pattern: &'a Pattern, what: &str) -> Option<(Lowered, Text)> {
        let lowered = self.lower(pattern)?;
        match self.text(pattern).filter(|text| !text.bytes.is_empty()) {
            Some(text) => Some((lowered, text)),
            None => {
                let help = "write a rule for each literal, or use a mode";
                self.refuse(pattern.place, &format!("{what} must be a non-empty literal"), help)
            }
        }
    }

    /// Lowers the pattern that has some name.
    pub fn named(&mut self, name: &Ident) -> Option<Lowered> {
        let (key, case) = (name.to_string(), usize::from(self.folds));
        let Some(definition) = self.definitions.get_mut(&key) else { return self.unknown(name) };
        let pattern = definition.pattern?;
        if let Some(lowered) = &definition.lowered[case] {
            self.symbols.work.add(3 * lowered.captures.len());
            return Some(lowered.clone());
        }
        if std::mem::replace(&mut definition.is_being_lowered, true) {
            let message = format!("`{name}` is defined in terms of itself");
            let help = "use `*` or `+` to repeat, and `nested` or a mode to nest";
            return self.refuse(name.span(), &message, help);
        }
        let lowered = self.lower(pattern);
        let definition = self.definitions.get_mut(&key)?;
        definition.is_being_lowered = false;
        definition.pattern = lowered.as_ref().and(Some(pattern));
        definition.lowered[case] = lowered.clone();
        lowered
    }

    fn unknown(&mut self, name: &Ident) -> Option<Lowered> {
        if name == "as" {
            let message = "a capture needs parentheses of its own";
            return self.refuse(name.span(), message, "write `(pattern as name)`");
        }
        let help = match ["skip", "error", "choose", "include"].iter().any(|word| name == word) {
            true => "if this word begins an item, end the item before it with `;`".into(),
            false => format!(
                "define it with `let {name} = ...;` in this enum; patterns must be literals, since \
                 a macro cannot see a `const`"
            ),
        };
        self.refuse(name.span(), &format!("there is no pattern named `{name}`"), &help)
    }
}
