//! What two forms mean that only logos before 0.16 has: `ignore(ascii_case)` and `source = [u8]`.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};
use regex_syntax::hir::{Hir, HirKind, Repetition};

/// A regex that also matches the other case of each ASCII letter.
pub(super) fn fold_ascii(hir: &Hir) -> Hir {
    let bytes = |mut class: ClassBytes| {
        class.case_fold_simple();
        Hir::class(Class::Bytes(class))
    };
    let mut parts: Vec<_> = hir.kind().subs().iter().map(fold_ascii).collect();
    match hir.kind() {
        HirKind::Literal(literal) => {
            let one = |byte| bytes(ClassBytes::new([ClassBytesRange::new(byte, byte)]));
            let parts = literal.0.chunk_by(|a, b| !a.is_ascii() && !b.is_ascii());
            let fold =
                |part: &[u8]| if part[0].is_ascii() { one(part[0]) } else { Hir::literal(part) };
            Hir::concat(parts.map(fold).collect())
        }
        HirKind::Class(Class::Bytes(class)) => bytes(class.clone()),
        HirKind::Class(Class::Unicode(class)) => {
            let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
            let mut all = class.clone();
            all.intersect(&ascii);
            all.case_fold_simple();
            all.intersect(&ascii);
            all.union(class);
            Hir::class(Class::Unicode(all))
        }
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(parts.remove(0))),
        HirKind::Capture(_) | HirKind::Concat(_) => Hir::concat(parts),
        HirKind::Alternation(_) => Hir::alternation(parts),
        HirKind::Empty | HirKind::Look(_) => hir.clone(),
    }
}

/// A regex for `source = [u8]`, in which a repeated class such as `[^"]*` also takes bytes that are not UTF-8.
pub(super) fn repeat_bytes(hir: &Hir) -> Hir {
    let mut parts: Vec<_> = hir.kind().subs().iter().map(repeat_bytes).collect();
    match hir.kind() {
        HirKind::Repetition(repeat) => {
            let (once, again) = (parts.remove(0), as_bytes(&repeat.sub));
            if repeat.max.is_some() || again == once {
                return Hir::repetition(repeat.with(once));
            }
            // The repeats that must be there are whole characters.
            let required = Repetition { max: Some(repeat.min), ..repeat.with(once) };
            let optional = Repetition { min: 0, ..repeat.with(again) };
            Hir::concat(vec![Hir::repetition(required), Hir::repetition(optional)])
        }
        HirKind::Capture(_) | HirKind::Concat(_) => Hir::concat(parts),
        HirKind::Alternation(_) => Hir::alternation(parts),
        _ => hir.clone(),
    }
}

/// The body of a repeat. If the body or one of its options is a class with every character outside ASCII, that
/// class takes any one byte outside ASCII.
fn as_bytes(body: &Hir) -> Hir {
    match body.kind() {
        HirKind::Class(Class::Unicode(class))
            if class
                .ranges()
                .last()
                .is_some_and(|it| it.start().is_ascii() && it.end() == char::MAX) =>
        {
            let byte = |c: char| u8::try_from(c).unwrap_or(u8::MAX);
            let ranges =
                class.iter().map(|it| ClassBytesRange::new(byte(it.start()), byte(it.end())));
            Hir::class(Class::Bytes(ClassBytes::new(ranges)))
        }
        HirKind::Capture(it) => as_bytes(&it.sub),
        HirKind::Alternation(options) => Hir::alternation(options.iter().map(as_bytes).collect()),
        _ => repeat_bytes(body),
    }
}
