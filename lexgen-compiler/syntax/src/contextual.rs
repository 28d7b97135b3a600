//! `up_to` is no reserved word. Where a `let` or a capture has that name, `up_to(p)` is the name and then `(p)`.
//!
//! A `let` may come after its uses, so the parser reads each `up_to(p)` as the built-in form, and this pass undoes that.

use super::{Guard, Pattern, PatternKind, Specification, UpTo};

pub(super) fn resolve(specification: &mut Specification) {
    let is_name = specification.lets.iter().any(|it| it.name == "up_to");
    for pattern in specification.lets.iter_mut().filter_map(|it| it.pattern.as_mut()) {
        in_pattern(pattern, is_name);
    }
    for body in specification.rules.iter_mut().filter_map(|it| it.body.as_mut()) {
        in_pattern(&mut body.pattern, is_name);
        in_guards(&mut body.guards, is_name);
    }
}

fn in_guards(guards: &mut [Guard], is_name: bool) {
    for guard in guards {
        if let Guard::FollowedBy(pattern, _) | Guard::PrecededBy(pattern, _) = guard {
            in_pattern(pattern, is_name);
        }
    }
}

fn in_pattern(pattern: &mut Pattern, is_name: bool) {
    let visit = |part: &mut Pattern| in_pattern(part, is_name);
    match &mut pattern.kind {
        PatternKind::Sequence(parts) | PatternKind::Choice(parts) => {
            parts.iter_mut().for_each(visit)
        }
        PatternKind::Combine(operands) => operands.iter_mut().for_each(|(_, it)| visit(it)),
        PatternKind::NoCase(body)
        | PatternKind::Until(body)
        | PatternKind::Repeat { body, .. }
        | PatternKind::Capture(body, _) => visit(body),
        PatternKind::Delimited(parts) => {
            [&mut parts.open].into_iter().chain(&mut parts.escape).for_each(visit);
            in_guards(&mut parts.guards, is_name);
            // A closer cannot hold the built-in form, but it can name a capture.
            in_pattern(&mut parts.close, true);
        }
        PatternKind::UpTo(parts) if is_name && parts.escape.is_none() => {
            visit(&mut parts.marker);
            pattern.kind = as_sequence(parts);
        }
        _ => {}
    }
}

fn as_sequence(UpTo { word, marker, .. }: &UpTo) -> PatternKind {
    let name = Pattern { place: word.span().into(), kind: PatternKind::Name(word.clone()) };
    PatternKind::Sequence(vec![name, marker.clone()])
}
