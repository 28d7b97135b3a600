//! Anchors and word boundaries as guards.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

/// Whether the first, or the last, character of a match can be in `[0-9A-Za-z_]`, and can be outside it.
fn edge(hir: &Hir, is_last: bool) -> [bool; 2] {
    let of = |range: std::ops::RangeInclusive<u32>| {
        let is_word = |code| u8::try_from(code).is_ok_and(regex_syntax::is_word_byte);
        [range.clone().take(128).any(is_word), !range.take(128).all(is_word)]
    };
    let any = |all: Vec<[bool; 2]>| [0, 1].map(|at| all.iter().any(|it| it[at]));
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => [false; 2],
        HirKind::Literal(it) => {
            let byte = u32::from(it.0[if is_last { it.0.len() - 1 } else { 0 }]);
            of(byte..=byte)
        }
        HirKind::Class(Class::Bytes(it)) => {
            any(it.iter().map(|it| of(it.start().into()..=it.end().into())).collect())
        }
        HirKind::Class(Class::Unicode(it)) => {
            any(it.iter().map(|it| of(it.start().into()..=it.end().into())).collect())
        }
        HirKind::Repetition(it) => edge(&it.sub, is_last),
        HirKind::Capture(it) => edge(&it.sub, is_last),
        HirKind::Alternation(parts) => any(parts.iter().map(|it| edge(it, is_last)).collect()),
        HirKind::Concat(parts) => {
            let mut parts: Vec<_> = parts.iter().collect();
            if is_last {
                parts.reverse();
            }
            let solid = parts.iter().position(|it| it.properties().minimum_len() != Some(0));
            any(parts
                .iter()
                .take(solid.map_or(usize::MAX, |at| at + 1))
                .map(|it| edge(it, is_last))
                .collect())
        }
    }
}

/// The guard for an assertion at one end of `whole`.
pub fn guard(look: Look, whole: &Hir, is_last: bool) -> Option<String> {
    let word = |is_wanted: bool| {
        let (sign, name) =
            (if is_wanted { "" } else { "!" }, if is_last { "followed_by" } else { "preceded_by" });
        format!("{sign}{name}(re(\"[0-9A-Za-z_]\"))")
    };
    let [may_be_word, may_be_other] = edge(whole, is_last);
    Some(match (look, is_last) {
        (Look::Start, false) => "input_start".into(),
        (Look::StartLF, false) => r#"!preceded_by(any - "\n")"#.into(),
        (Look::StartCRLF, false) => "line_start".into(),
        (Look::End, true) => "followed_by(eof)".into(),
        (Look::EndLF, true) => r#"followed_by("\n" | eof)"#.into(),
        (Look::WordAscii, _) if may_be_word != may_be_other => word(may_be_other),
        (Look::WordAsciiNegate, _) if may_be_word != may_be_other => word(may_be_word),
        (Look::WordEndAscii, true) | (Look::WordStartAscii, false) if !may_be_other => word(false),
        (Look::WordEndHalfAscii, true) | (Look::WordStartHalfAscii, false) => word(false),
        _ => return None,
    })
}
