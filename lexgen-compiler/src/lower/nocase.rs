//! `nocase` for a regex. The flag `i` cannot serve, since that also folds letters outside ASCII.
//!
//! The items of a class in brackets are folded first, so that `[^a]` excludes `A` too. Every class is then folded as a
//! whole, for the sake of those such as `\p{Lu}`.

use regex_syntax::ast::{self, Ast, ClassAsciiKind, ClassSet, ClassSetItem, ClassSetUnion};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange};

/// Gives each letter in brackets its other case.
pub(super) fn fold_brackets(ast: &mut Ast) {
    match ast {
        Ast::ClassBracketed(class) => fold_set(&mut class.kind),
        Ast::Repetition(repeat) => fold_brackets(&mut repeat.ast),
        Ast::Group(group) => fold_brackets(&mut group.ast),
        Ast::Alternation(options) => options.asts.iter_mut().for_each(fold_brackets),
        Ast::Concat(parts) => parts.asts.iter_mut().for_each(fold_brackets),
        _ => {}
    }
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            [&mut *operation.lhs, &mut *operation.rhs].into_iter().for_each(fold_set)
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    let members = match item {
        ClassSetItem::Literal(literal) => literal.c..=literal.c,
        ClassSetItem::Range(range) => range.start.c..=range.end.c,
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_item),
        ClassSetItem::Ascii(ast::ClassAscii {
            kind: kind @ (ClassAsciiKind::Lower | ClassAsciiKind::Upper),
            ..
        }) => {
            return *kind = ClassAsciiKind::Alpha;
        }
        _ => return,
    };
    let span = *item.span();
    let letters = (b'A'..=b'Z').chain(b'a'..=b'z').filter(|&it| members.contains(&it.into()));
    let others = letters.map(|it| ast::Literal {
        span,
        kind: ast::LiteralKind::Verbatim,
        c: (it ^ 0x20).into(),
    });
    let items = others.map(ClassSetItem::Literal).chain([item.clone()]).collect();
    *item = ClassSetItem::Union(ClassSetUnion { span, items });
}

/// A class with both cases of each of its ASCII letters.
pub(super) fn fold_class(class: &Class) -> Class {
    let mut class = class.clone();
    match &mut class {
        Class::Bytes(bytes) => bytes.case_fold_simple(),
        Class::Unicode(characters) => {
            let mut ascii = ClassUnicode::new([ClassUnicodeRange::new('A', 'z')]);
            ascii.intersect(characters);
            ascii.case_fold_simple();
            ascii.intersect(&ClassUnicode::new([ClassUnicodeRange::new('A', 'z')]));
            characters.union(&ascii);
        }
    }
    class
}
