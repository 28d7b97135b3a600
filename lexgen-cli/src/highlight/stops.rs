//! Where the pieces of a token that may span lines are cut, other than at the ends of lines.
//!
//! The first piece of such a token is a `begin` regex, which a grammar searches for, and whose loops are therefore
//! bounded. So the first piece should stop before any loop, as it does after the `/*` of a comment. The later pieces
//! are anchored. They stop only to keep their regexes small.

use super::letters::NEWLINE;
use super::mode::{Ending, Mode, has_several_roles, may_fail};
use super::walks::{edges, last_letters, leads_to, live, reached_from, states};
use lexgen_compiler::internal::DEAD;
use std::cmp::Reverse;

pub struct Stops {
    /// By state, whether a first piece stops there.
    pub first: Vec<bool>,
    /// By state, whether a later piece stops there.
    pub later: Vec<bool>,
    /// A later piece cannot end the mode's own `begin`. If such a piece should, the mode ends after these letters.
    pub leaving_letters: Vec<usize>,
    /// Whether a token that stays in the mode can end with one of those letters too.
    pub is_ambiguous: bool,
}

impl Stops {
    /// `leaves` says whether a match ends the mode.
    pub fn new(mode: &Mode, leaves: impl Fn(Ending) -> bool) -> Self {
        let dfa = &mode.dfa;
        let may = |state, test: &dyn Fn(Ending) -> bool| mode.label(state).endings().any(test);
        let next_line = |state| live(dfa, state, NEWLINE).filter(|&it| !mode.ends_with_line(it));
        let in_later_line = reached_from(dfa, states(dfa).filter_map(next_line));

        let leaves_late = states(dfa).any(|it| in_later_line[it as usize] && may(it, &leaves));
        let leaving_letters = last_letters(dfa, |it| leaves_late && may(it, &leaves));
        let staying_letters = last_letters(dfa, |it| may(it, &|ending| !leaves(ending)));
        let is_ambiguous = leaves_late
            && (staying_letters.iter().any(|it| leaving_letters.contains(it))
                || mode.endings().any(|it| !it.is_plain() && !leaves(it)));

        // The colour must be known at a stop, and so must the fact that no shorter match will win.
        let spans_lines = leads_to(dfa, |it| next_line(it).is_some());
        let is_obstacle =
            |it: Ending| it.delimited.is_some() || (leaves(it) && (is_ambiguous || !leaves_late));
        let meets_obstacle = leads_to(dfa, |it| may(it, &is_obstacle));
        let has_several_roles = has_several_roles(dfa, |state| mode.label(state));
        let (is_unsure, is_after_match) =
            (may_fail(dfa, false), reached_from(dfa, states(dfa).filter(|&it| dfa.label(it) != 0)));
        let may_stop = |state: usize| {
            let may_fall_back = is_unsure[state] && is_after_match[state];
            let is_open = meets_obstacle[state] || has_several_roles[state] || may_fall_back;
            spans_lines[state] && !is_open
        };
        let (first, later) = choose(mode, may_stop);
        Self { first, later, leaving_letters, is_ambiguous }
    }
}

/// Chooses stops until every loop within a line has one, as far as `may_stop` allows. Gives the stops of first pieces,
/// and those of later pieces, which need none for a loop of one state.
fn choose(mode: &Mode, may_stop: impl Fn(usize) -> bool) -> (Vec<bool>, Vec<bool>) {
    let mut rest = mode.dfa.clone();
    let mut incoming = vec![0; rest.state_count()];
    for row in rest.transitions.chunks_mut(rest.classes) {
        row[NEWLINE] = DEAD;
        row.iter().for_each(|&next| incoming[next as usize] += 1);
    }
    // The body of a comment or a string comes first, since most characters lead there.
    let is_endless = rest.leads_to_cycle(|_| true);
    let mut candidates: Vec<_> =
        (1..rest.state_count()).filter(|&it| is_endless[it] && may_stop(it)).collect();
    candidates.sort_by_key(|&state| Reverse(incoming[state]));

    let (mut first, mut later) = (vec![false; rest.state_count()], vec![false; rest.state_count()]);
    for index in candidates {
        let state = index as u32;
        let others: Vec<_> =
            edges(&rest, state).map(|(_, next)| next).filter(|&it| it != state).collect();
        let onward = rest.reachable(&others);
        later[index] = onward.contains(&state);
        // A guard may fail, as it does after the `$` of `up_to("${")`. So such a state is a stop only as a last resort.
        let is_guarded = mode.dfa.label(state) != 0 && !mode.label(state).always_matches();
        let is_needless = is_guarded && onward.iter().any(|&it| first[it as usize]);
        first[index] = later[index] || (rest.row(state).contains(&state) && !is_needless);
        if later[index] {
            rest.transitions[index * rest.classes..][..rest.classes].fill(DEAD);
        }
    }
    (first, later)
}
