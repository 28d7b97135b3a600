//! The size limit, which bounds the time and the memory that a specification can take.
//!
//! Work is counted and not timed, so that a specification is accepted on every machine or on none. One
//! unit is about 0.1 µs in an unoptimised build. Each stage charges for its work beside the code that does
//! it, and `benches/run limits` checks that the charges are high enough.

use std::cell::Cell;

/// The default of `max_states`.
pub const DEFAULT_STATES: usize = 50_000;

/// The work that all stages together may do, for each state that is allowed.
const WORK_A_STATE: usize = 750;

/// The work that making one automaton may take, for each state that is allowed.
const AUTOMATON_WORK_A_STATE: usize = 300;

/// The work of the searches for warnings, which only end early if it runs out.
const WARNINGS_WORK_A_STATE: usize = 80;

/// The budget ran out.
pub struct TooLarge;

/// What one automaton or one search may still spend. Work is limited as well as states, since a few
/// states can be huge.
pub struct Budget {
    /// How many states the automaton may have.
    pub states: usize,
    work: Cell<usize>,
}

impl Budget {
    /// The budget of a search for warnings, which makes no states.
    pub fn for_warnings(max_states: usize) -> Self {
        let work = max_states.max(DEFAULT_STATES).saturating_mul(WARNINGS_WORK_A_STATE);
        Self { states: 0, work: work.into() }
    }

    /// The budget of an automaton that only highlighting needs. No specification is refused for that work.
    pub fn for_highlighting(max_states: usize) -> Self {
        let states = max_states.max(DEFAULT_STATES);
        Self { states, work: states.saturating_mul(AUTOMATON_WORK_A_STATE).into() }
    }

    /// The units of work that are left.
    pub fn left(&self) -> usize {
        self.work.get()
    }

    /// Takes some work out of the budget, and fails if too little is left.
    pub fn spend(&self, work: usize) -> Result<(), TooLarge> {
        self.work.set(self.left().checked_sub(work).ok_or(TooLarge)?);
        Ok(())
    }
}

/// The part of a specification that a stage is working on, by index.
#[derive(Debug, Clone, Copy, Default)]
pub enum Culprit {
    /// No single part.
    #[default]
    Whole,
    /// A rule.
    Rule(usize),
    /// A mode.
    Mode(usize),
}

/// The work of all stages together. Once it is spent, a stage may stop anywhere and give an incomplete
/// result, which the pipeline throws away. The default has no limit.
#[derive(Debug, Default)]
pub struct Work {
    limit: Option<usize>,
    done: Cell<usize>,
    culprit: Cell<Culprit>,
}

impl Work {
    /// A low `max_states` limits the automaton alone.
    pub fn new(max_states: usize) -> Self {
        let limit = max_states.max(DEFAULT_STATES).saturating_mul(WORK_A_STATE);
        Self { limit: Some(limit), ..Self::default() }
    }

    /// Charges for work that is done whether or not the limit allows it.
    pub fn add(&self, work: usize) {
        self.done.set(self.done.get().saturating_add(work));
    }

    /// Charges for work that is about to be done, and fails if it should not be.
    pub fn spend(&self, work: usize) -> Result<(), TooLarge> {
        self.add(work);
        if self.is_spent() { Err(TooLarge) } else { Ok(()) }
    }

    /// Makes the stages stop.
    pub fn exhaust(&self) {
        self.add(usize::MAX);
    }

    /// Whether the limit has been passed.
    pub fn is_spent(&self) -> bool {
        self.limit.is_some_and(|limit| self.done.get() > limit)
    }

    /// The share of the limit that has been used.
    pub fn share(&self) -> f64 {
        self.limit.map_or(0.0, |limit| self.done.get() as f64 / limit as f64)
    }

    /// Says whose work comes next.
    pub fn begin(&self, culprit: Culprit) {
        if !self.is_spent() {
            self.culprit.set(culprit);
        }
    }

    /// Whose work passed the limit.
    pub fn culprit(&self) -> Culprit {
        self.culprit.get()
    }

    /// Makes an automaton within the limit for one automaton, and charges for it.
    pub fn automaton<T>(&self, max_states: usize, make: impl FnOnce(&Budget) -> T) -> T {
        let own = max_states.max(1000).saturating_mul(AUTOMATON_WORK_A_STATE);
        let left = self.limit.map_or(own, |limit| limit.saturating_sub(self.done.get()));
        let budget = Budget { states: max_states, work: own.min(left).into() };
        let made = make(&budget);
        self.add(own.min(left) - budget.left());
        made
    }
}

/// The message for something that passes the limit. `what` names it.
pub fn too_large(what: &str, cure: &str, max_states: usize) -> String {
    format!(
        "{what} takes the automaton past the size limit (`max_states = {max_states}`)\n\
         help: {cure}, or put `#[lexgen(max_states = {})]` on the enum",
        max_states * 4
    )
}
