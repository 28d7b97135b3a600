//! Which rules each mode has: its own, and those of its parents, less the variants that it drops.

use super::modes::Modes;
use lexgen_automata::budget::{TooLarge, Work};
use lexgen_automata::grammar::Lineage;
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{Head, Rule};
use proc_macro2::Ident;
use std::collections::HashMap;

/// The work of all stages for each rule of each mode, however simple the rule is.
const MODE_RULE_COST: usize = 50;

/// Each list has an entry for each mode.
pub(super) struct Inheritance {
    pub lineages: Vec<Lineage>,
    /// The indices of the mode's rules in the specification, ascending.
    pub rules: Vec<Vec<usize>>,
}

impl Inheritance {
    /// Fails with the name of the mode at which the work was spent.
    pub fn new(
        modes: &Modes,
        rules: &[Rule],
        work: &Work,
        errors: &mut Vec<Diagnostic>,
    ) -> Result<Self, Ident> {
        let count = modes.list.len();
        let mut this =
            Self { lineages: vec![Lineage::default(); count], rules: vec![Vec::new(); count] };
        for (index, rule) in rules.iter().enumerate() {
            if !matches!(rule.head, Head::Declaration(..)) {
                this.rules[modes.of(rule)].push(index);
            }
        }
        let (order, parents) = link(modes, errors);
        for mode in order {
            let written = &modes.list[mode];
            let spent = |TooLarge| written.name.clone();
            let mut inherited = this.inherit(mode, &parents[mode], work).map_err(spent)?;
            if !written.dropped.is_empty() {
                work.spend(MODE_RULE_COST * inherited.len()).map_err(spent)?;
                let is_in_doubt = parents[mode].len() < written.parents.len();
                let errors = if is_in_doubt { &mut Vec::new() } else { &mut *errors };
                drop_variants(&mut inherited, &written.name, &written.dropped, rules, errors);
                this.lineages[mode].recombines = true;
            }
            this.rules[mode].extend(inherited);
            this.rules[mode].sort_unstable();
            work.spend(MODE_RULE_COST * this.rules[mode].len()).map_err(spent)?;
        }
        Ok(this)
    }

    /// Sets a mode's lineage, and gives the rules of its parents.
    fn inherit(
        &mut self,
        mode: usize,
        parents: &[usize],
        work: &Work,
    ) -> Result<Vec<usize>, TooLarge> {
        let (mut ancestors, mut rules) = (parents.to_vec(), Vec::new());
        for &parent in parents {
            let (more, own) = (&self.lineages[parent].ancestors, &self.rules[parent]);
            work.spend(parents.len().min(8) * (more.len() + own.len()))?;
            ancestors.extend_from_slice(more);
            rules.extend_from_slice(own);
        }
        for list in [&mut ancestors, &mut rules] {
            list.sort_unstable();
            list.dedup();
        }
        let is_merged = parents.len() > 1 || parents.iter().any(|&it| self.lineages[it].is_merged);
        self.lineages[mode] = Lineage { ancestors, is_merged, recombines: parents.len() > 1 };
        Ok(rules)
    }
}

/// Gives the modes in an order where each follows its parents, and gives the parents of each mode.
///
/// A link that would close a circle is
/// reported and left out. The search keeps its own stack, since a chain of modes can be long.
fn link(modes: &Modes, errors: &mut Vec<Diagnostic>) -> (Vec<usize>, Vec<Vec<usize>>) {
    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        Ahead,
        Open,
        Done,
    }
    let count = modes.list.len();
    let (mut order, mut parents) = (Vec::new(), vec![Vec::new(); count]);
    let mut visits = vec![Visit::Ahead; count];
    for root in 0..count {
        // Each mode with the number of its parents that have been looked at.
        let mut path = Vec::from_iter((visits[root] == Visit::Ahead).then_some((root, 0)));
        while let Some((mode, done)) = path.pop() {
            let Some(name) = modes.list[mode].parents.get(done) else {
                visits[mode] = Visit::Done;
                order.push(mode);
                continue;
            };
            visits[mode] = Visit::Open;
            path.push((mode, done + 1));
            let Some(parent) = modes.resolve(name, errors) else { continue };
            if visits[parent] == Visit::Open {
                let message = format!("the mode `{}` inherits from itself", modes.list[mode].name);
                let help = "move the rules that they share to a mode that inherits from neither";
                errors.push(Diagnostic::new(name.span(), message).help(help));
                continue;
            }
            parents[mode].push(parent);
            path.extend((visits[parent] == Visit::Ahead).then_some((parent, 0)));
        }
    }
    (order, parents)
}

fn drop_variants(
    inherited: &mut Vec<usize>,
    mode: &Ident,
    dropped: &[Ident],
    rules: &[Rule],
    errors: &mut Vec<Diagnostic>,
) {
    // If a variant is named `skip`, the word means that variant.
    let is_variant = |&rule: &usize| rules[rule].fields().is_some() && rules[rule].name == "skip";
    let keeps_skips = inherited.iter().any(is_variant);
    let mut is_found: HashMap<_, _> = dropped.iter().map(|it| (it.to_string(), false)).collect();
    inherited.retain(|&rule| {
        let Rule { head, name, .. } = &rules[rule];
        let may_go = matches!(head, Head::Token(_)) || (matches!(head, Head::Skip) && !keeps_skips);
        !may_go || is_found.get_mut(&name.to_string()).map(|it| *it = true).is_none()
    });
    for variant in dropped.iter().filter(|it| !is_found[&it.to_string()]) {
        let (what, help) = match variant.to_string().as_str() {
            "skip" => ("`skip` rule", "remove `- skip`"),
            "error" | "choose" => (
                "rule for that variant",
                "only a variant's rules and `skip` rules can be dropped; move the other rules to a mode of their \
         own, and inherit from that",
            ),
            _ => {
                ("rule for that variant", "name a variant that a rule of one of its parents makes")
            }
        };
        let message = format!("the mode `{mode}` cannot drop `{variant}`: it inherits no {what}");
        errors.push(Diagnostic::new(variant.span(), message).help(help));
    }
}
