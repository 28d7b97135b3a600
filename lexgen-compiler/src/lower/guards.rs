//! The guards of a rule or of a closer, and the groups of variants that `after` guards tell apart.

use super::{patterns::Patterns, variants::Variants};
use lexgen_automata::grammar::{Anchor, Guard};
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{self as syntax, Pattern, Rule};
use proc_macro2::Ident;
use std::collections::HashMap;
use std::rc::Rc;

/// The guards that look at text.
pub(super) struct Guards {
    pub anchor: Anchor,
    pub ahead: Vec<Guard>,
    pub behind: Vec<Guard>,
}

impl<'a> Patterns<'a> {
    /// Lowers all of some guards but `after`.
    pub fn guards(&mut self, written: &'a [syntax::Guard]) -> Option<Guards> {
        let (mut anchor, mut ahead, mut behind) = (Anchor::Anywhere, Vec::new(), Vec::new());
        for guard in written {
            match guard {
                syntax::Guard::LineStart => anchor = anchor.max(Anchor::LineStart),
                syntax::Guard::InputStart => anchor = Anchor::InputStart,
                syntax::Guard::FollowedBy(it, not) => ahead.push(self.guard(it, *not, true)),
                syntax::Guard::PrecededBy(it, not) => behind.push(self.guard(it, *not, false)),
                syntax::Guard::After(..) => {}
            }
        }
        let [ahead, behind] = [ahead, behind].map(Option::from_iter);
        Some(Guards { anchor, ahead: ahead?, behind: behind? })
    }

    /// Lowers a guard that looks `ahead`, or else behind.
    fn guard(&mut self, pattern: &'a Pattern, negated: bool, ahead: bool) -> Option<Guard> {
        let lowered = self.aside(pattern, "a guard")?.pattern;
        let all = if ahead { &mut self.lookaheads } else { &mut self.lookbehinds };
        self.symbols.work.add(all.len() / 4);
        let known = all.iter().position(|other| Rc::ptr_eq(other, &lowered));
        all.extend(known.is_none().then_some(lowered));
        Some(Guard { pattern: known.unwrap_or(all.len() - 1), negated })
    }
}

/// The variants and the sign of each `after` among some guards.
fn after_guards(guards: &[syntax::Guard]) -> impl Iterator<Item = (&[Ident], bool)> {
    guards.iter().filter_map(|guard| match guard {
        syntax::Guard::After(names, negated) => Some((&names[..], *negated)),
        _ => None,
    })
}

/// Puts the variants that the same `after` guards name in one group. Gives a variant's name for each group but the
/// group 0.
pub(super) fn group_variants(rules: &[Rule], variants: &mut Variants) -> Vec<String> {
    // By variant: the numbers of the guards that name it.
    let mut mentions = vec![Vec::new(); variants.list.len()];
    let all = rules.iter().flat_map(|it| &it.body).flat_map(|it| after_guards(&it.guards));
    for (number, (names, _)) in all.enumerate() {
        names.iter().filter_map(|it| variants.index(it)).for_each(|it| mentions[it].push(number));
    }
    let (mut groups, mut examples) = (HashMap::from([(Vec::new(), 0)]), Vec::new());
    for (variant, mut mentions) in variants.list.iter_mut().zip(mentions) {
        mentions.dedup();
        variant.group = *groups.entry(mentions).or_insert_with(|| {
            examples.push(variant.name.to_string());
            examples.len()
        });
    }
    examples
}

/// If there is an `after` among some guards: for each of the `groups`, whether those guards hold.
pub(super) fn after(
    guards: &[syntax::Guard],
    variants: &Variants,
    groups: usize,
) -> Result<Option<Vec<bool>>, Diagnostic> {
    let mut holds = None;
    for (names, negated) in after_guards(guards) {
        let mut is_named = vec![false; groups];
        for name in names {
            is_named[variants.list[variants.index(name).ok_or_else(|| no_variant(name))?].group] =
                true;
        }
        let holds: &mut Vec<_> = holds.get_or_insert(vec![true; groups]);
        holds.iter_mut().zip(is_named).for_each(|(holds, is_named)| *holds &= is_named != negated);
    }
    Ok(holds)
}

fn no_variant(name: &Ident) -> Diagnostic {
    let help = match name.to_string().as_str() {
        "skip" => {
            "skips do not count as tokens; for the character before the match, use `preceded_by`"
        }
        "error" => "`after` always fails after an error, and `!after` holds there",
        _ => "`after` takes the names of the enum's variants",
    };
    Diagnostic::new(name.span(), format!("there is no variant named `{name}`")).help(help)
}
