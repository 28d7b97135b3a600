//! What logos 0.12 to 0.15 do differently from 0.16: their default priorities, and `ignore(ascii_case)`.

use super::faults;
use super::regex::{Regex, bounds, children, contains, sets_flags, with_flags};
use lexgen_compiler::internal::logos::{Case, Definition, Leaf, parse, weight};
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, HirKind};

fn syntax(regex: &str) -> Result<Ast, String> {
    Regex { text: regex, flags: "" }.syntax()
}

/// A leaf as one regex, with its flags and with its subpatterns written out.
fn regex(logos: &Definition<'_>, leaf: &Leaf<'_>) -> Result<String, String> {
    let (text, _) = leaf.literal.regex();
    let flags = logos.flags(leaf);
    let regex = match leaf.is_regex {
        true => logos.expand(&text, flags, logos.subpatterns.len())?,
        false if text.as_bytes() == leaf.literal.bytes() => regex_syntax::escape(&text),
        false => {
            return Err("this version of logos misreads such a byte string with `ignore`".into());
        }
    };
    Ok(with_flags(flags, &regex))
}

/// What an older logos may get wrong in a leaf.
pub fn fault(logos: &Definition<'_>, leaf: &Leaf<'_>) -> Option<&'static str> {
    if logos.minor >= 16 || !leaf.is_regex {
        return None;
    }
    let mut regex = regex(logos, leaf).ok()?;
    if logos.folds_ascii(leaf) {
        regex = with_both_cases(&regex).ok()?;
    }
    let hir = parse(&regex).ok()?;
    if hir.properties().is_utf8() && !logos.meaning(leaf).ok()?.0.properties().is_utf8() {
        return Some("lets a repeated class take bytes that are not UTF-8");
    }
    faults::in_regex(&hir, logos.minor)
}

/// The priority of a leaf that has none written.
///
/// A `token` with `ignore` is ranked as a regex. Before 0.14, a class counts half as much as a literal
/// character, and a regex is ranked as it is written: `\+|-` is two literals and `[x]` is a class.
pub fn priority(logos: &Definition<'_>, leaf: &Leaf<'_>) -> Result<usize, String> {
    if !leaf.is_regex && leaf.case == Case::Exact {
        return Ok(2 * leaf.literal.bytes().len());
    }
    let regex = regex(logos, leaf)?;
    if logos.minor >= 14 {
        return Ok(weight(&parse(&regex)?, 2, logos.folds_ascii(leaf)));
    }
    let mut ast = syntax(&regex)?;
    keep_as_written(&mut ast, &syntax("[01]")?);
    let hir = hir::translate::TranslatorBuilder::new().utf8(false).build().translate(&regex, &ast);
    Ok(weight(&hir.map_err(|error| error.kind().to_string())?, 1, false))
}

/// Keeps regex-syntax from simplifying. Each literal goes into a group of its own, so that none is joined
/// to another. Each class becomes `stand_in`, which has two members and so stays a class.
fn keep_as_written(ast: &mut Ast, stand_in: &Ast) {
    let parts = match ast {
        Ast::Repetition(it) => std::slice::from_mut(&mut *it.ast),
        Ast::Group(it) => std::slice::from_mut(&mut *it.ast),
        Ast::Alternation(it) => &mut it.asts,
        Ast::Concat(it) => &mut it.asts,
        Ast::Literal(it) => {
            let (span, kind) = (it.span, ast::GroupKind::CaptureIndex(1));
            return *ast = Ast::group(ast::Group { span, kind, ast: Box::new(ast.clone()) });
        }
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => return,
        _ => return *ast = stand_in.clone(),
    };
    parts.iter_mut().for_each(|part| keep_as_written(part, stand_in));
}

/// A regex that needs no flag to match ASCII letters in either case: `x\d[a-b]` becomes
/// `[xX]\d[[a-b]AB]`. The flag `(?i-u)` would not do, because it takes Unicode out of `\d` too.
pub fn with_both_cases(regex: &str) -> Result<String, String> {
    let ast = syntax(regex)?;
    if contains(&ast, &sets_flags) {
        return Err(
            "`ascii_case` has no equivalent beside other flags, so spell out both cases".into()
        );
    }
    let (mut text, mut done, mut pending) = (String::new(), 0, vec![&ast]);
    while let Some(node) = pending.pop() {
        pending.extend(children(node).iter().rev());
        if !matches!(node, Ast::Literal(_) | Ast::ClassBracketed(_) | Ast::ClassUnicode(_)) {
            continue;
        }
        let (written, hir) = (&regex[bounds(node)], parse(&regex[bounds(node)])?);
        let has = |letter: u8| match hir.kind() {
            HirKind::Literal(it) => *it.0 == [letter],
            HirKind::Class(Class::Unicode(it)) => {
                it.iter().any(|range| (range.start()..=range.end()).contains(&letter.into()))
            }
            _ => false,
        };
        let letters = (b'A'..=b'Z').chain(b'a'..=b'z');
        let missing: String =
            letters.filter(|&it| has(it ^ 0x20) && !has(it)).map(char::from).collect();
        if !missing.is_empty() {
            text += &format!("{}[{written}{missing}]", &regex[done..bounds(node).start]);
            done = bounds(node).end;
        }
    }
    Ok(text + &regex[done..])
}
