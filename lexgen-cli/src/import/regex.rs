//! Spelling a regex as a pattern.

use lexgen_compiler::internal::logos::parse;
use regex_syntax::ast::{self, Ast, GroupKind};
use regex_syntax::hir::{Hir, HirKind};
use std::ops::Range;

/// Names that a `let` cannot take.
const RESERVED: [&str; 10] =
    ["any", "eof", "re", "nocase", "until", "between", "nested", "if", "let", "type"];

pub fn let_name(name: &str) -> String {
    if RESERVED.contains(&name) { format!("{name}_") } else { name.into() }
}

/// Whether a regex has the flag `x` and is laid out on several lines.
fn is_laid_out(regex: &str) -> bool {
    let mut flags =
        regex.split("(?").skip(1).filter_map(|rest| rest.split([':', ')', '-', '<']).next());
    regex.contains('\n') && flags.any(|it| it.contains('x'))
}

/// A regex as a string literal, which is raw where that is plainer.
pub fn quoted(regex: &str) -> String {
    let keeps_lines = is_laid_out(regex);
    let needs_escape = |c: char| c.is_control() && !(keeps_lines && matches!(c, '\n' | '\t'));
    if !(keeps_lines || regex.contains(['\\', '"'])) || regex.contains(needs_escape) {
        return proc_macro2::Literal::string(regex).to_string();
    }
    let mut hashes = String::new();
    while regex.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{regex}\"{hashes}")
}

pub fn literal(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok("\"") => "'\"'".into(),
        Ok(text) => proc_macro2::Literal::string(text).to_string(),
        Err(_) => proc_macro2::Literal::byte_string(bytes).to_string(),
    }
}

pub fn with_flags(flags: &str, regex: &str) -> String {
    if flags.is_empty() { regex.into() } else { format!("(?{flags}){regex}") }
}

/// A regex that may refer to subpatterns.
pub struct Regex<'a> {
    pub text: &'a str,
    pub flags: &'a str,
}

pub fn children(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Repetition(it) => std::slice::from_ref(&it.ast),
        Ast::Group(it) => std::slice::from_ref(&it.ast),
        Ast::Alternation(it) => &it.asts,
        Ast::Concat(it) => &it.asts,
        _ => &[],
    }
}

pub fn contains(ast: &Ast, test: &impl Fn(&Ast) -> bool) -> bool {
    test(ast) || children(ast).iter().any(|it| contains(it, test))
}

pub fn is_assertion(ast: &Ast) -> bool {
    matches!(ast, Ast::Assertion(_)) || matches!(ast, Ast::Group(it) if is_assertion(&it.ast))
}

pub fn sets_flags(ast: &Ast) -> bool {
    match ast {
        Ast::Group(it) => it.flags().is_some_and(|it| !it.items.is_empty()) && !is_assertion(ast),
        _ => matches!(ast, Ast::Flags(_)),
    }
}

pub fn bounds(ast: &Ast) -> Range<usize> {
    ast.span().start.offset..ast.span().end.offset
}

impl Regex<'_> {
    /// A reference is read as a group of the same length.
    pub fn syntax(&self) -> Result<Ast, String> {
        let parsed = ast::parse::Parser::new().parse(&self.text.replace("(?&", "(?:"));
        parsed.map_err(|error| error.kind().to_string())
    }

    fn reference(&self, ast: &Ast) -> Option<&str> {
        self.text[bounds(ast)]
            .strip_prefix("(?&")
            .filter(|_| matches!(ast, Ast::Group(_)))?
            .strip_suffix(')')
    }

    /// The text of a node, with no names for groups and no laziness.
    fn plain(&self, ast: &Ast) -> String {
        let whole = &self.text[bounds(ast)];
        match ast {
            Ast::Repetition(it) if !it.greedy => {
                self.plain(&it.ast)
                    + self.text[it.op.span.start.offset..it.op.span.end.offset - 1].trim_end()
            }
            Ast::Group(it) if matches!(it.kind, GroupKind::CaptureName { .. }) => {
                format!("({})", self.plain(&it.ast))
            }
            _ => {
                let (mut text, mut done) = (String::new(), bounds(ast).start);
                for child in children(ast) {
                    text.extend([&self.text[done..bounds(child).start], &self.plain(child)]);
                    done = bounds(child).end;
                }
                text + &whole[done - bounds(ast).start..]
            }
        }
    }

    fn atom(&self, parts: &[Ast]) -> String {
        // Under the flag `x`, white space and comments lie between the parts and after them.
        let (mut regex, mut done) = (String::new(), bounds(&parts[0]).start);
        for part in parts {
            regex.extend([&self.text[done..bounds(part).start], &self.plain(part)]);
            done = bounds(part).end;
        }
        let is_layout = |line: &str| line.trim().is_empty() || line.trim().starts_with('#');
        if is_laid_out(self.text) && self.text[done..].lines().all(is_layout) {
            regex += &self.text[done..];
        }
        let regex = with_flags(self.flags, &regex);
        match parse(&regex).map(Hir::into_kind) {
            Ok(HirKind::Literal(it)) if !is_laid_out(&regex) => literal(&it.0),
            Ok(HirKind::Empty) => literal(b""),
            _ => format!("re({})", quoted(&regex)),
        }
    }

    /// A sequence, in which what lies between the references stays a regex.
    pub fn sequence(&self, parts: &[Ast]) -> String {
        let is_plain = |ast: &Ast| !contains(ast, &|it| self.reference(it).is_some());
        let runs = parts.chunk_by(|a, b| is_plain(a) && is_plain(b));
        let printed = runs.map(|run| match (&run[0], self.reference(&run[0])) {
            (first, _) if is_plain(first) => self.atom(run),
            (_, Some(name)) => let_name(name),
            (Ast::Repetition(it), _) => {
                let operator = &self.text
                    [it.op.span.start.offset..it.op.span.end.offset - usize::from(!it.greedy)];
                self.sequence(std::slice::from_ref(&it.ast)) + operator
            }
            (Ast::Group(it), _) if self.reference(&it.ast).is_some() => {
                self.sequence(std::slice::from_ref(&it.ast))
            }
            (Ast::Group(it), _) => format!("({})", self.sequence(std::slice::from_ref(&it.ast))),
            (Ast::Alternation(it), _) => {
                it.asts.chunks(1).map(|it| self.sequence(it)).collect::<Vec<_>>().join(" | ")
            }
            (other, _) => self.sequence(children(other)),
        });
        if parts.is_empty() { literal(b"") } else { printed.collect::<Vec<_>>().join(" ") }
    }
}
