//! The sorts of rule that several slips are about. All but the regexes are found in the automaton, so the way in which
//! a rule is spelled makes no difference.

#[cfg(feature = "macro")]
pub mod closing;
pub mod enclosures;
#[cfg(feature = "macro")]
pub mod numbers;
pub mod openers;
pub mod regexes;
pub mod runs;

use super::search::Allowance;
use super::subject::Subject;
use super::written::Written;
use lexgen_automata::simulation::Stages;

pub struct Shapes {
    pub regexes: Vec<regexes::Regex>,
    pub enclosures: Vec<enclosures::Enclosure>,
    pub runs: Vec<runs::Run>,
    /// By mode.
    pub openers: Vec<Vec<openers::Opener>>,
}

impl Shapes {
    pub fn of<'a>(
        written: &'a Written,
        stages: Stages<'a>,
        allowance: &'a Allowance,
    ) -> (Subject<'a>, Self) {
        // The regexes come first, so that they are checked even where the automaton is too large to search.
        let regexes = regexes::all(written, allowance);
        let subject = Subject::new(written, stages, allowance);
        let (enclosures, runs) = (enclosures::all(&subject), runs::all(&subject));
        let openers = openers::all(&subject);
        (subject, Self { regexes, enclosures, runs, openers })
    }
}
