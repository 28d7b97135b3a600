//! The size limit.

/// What a build may still spend. Work is limited as well as states, since few states can be huge.
pub(crate) struct Budget {
    pub states: usize,
    pub work: usize,
}

/// The budget ran out.
pub(crate) struct TooLarge;

impl Budget {
    pub fn new(max_states: usize) -> Self {
        Self { states: max_states, work: max_states.max(1000).saturating_mul(300) }
    }

    /// For the searches that find warnings, which only end early if it runs out.
    pub fn for_warnings(max_states: usize) -> Self {
        let Self { states, work } = Self::new(max_states);
        Self { states, work: work / 3 }
    }

    pub fn spend(&mut self, work: usize) -> Result<(), TooLarge> {
        self.work = self.work.checked_sub(work).ok_or(TooLarge)?;
        Ok(())
    }
}
