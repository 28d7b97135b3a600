//! Deciding when a window is worth tracing.
//!
//! The lanes take about the same time for every byte. The usual scanners take much longer for a token,
//! but cross a long comment or string far faster. So the lanes pay only where tokens are dense, and
//! where the lexer stays in one mode and does not jump about.
//!
//! A lexer first takes a *sample*: some matches from the usual scanners. If the sample is dense and all
//! in one mode, windows follow for as long as they save more than they cost. Each loss makes the next
//! sample longer, so the losses soon become a small share of the time, whatever the input is.
//!
//! All costs are in units of the time that tracing one byte takes.

use super::trace::WINDOW;

/// With less input left than this, a window's fixed costs outweigh its gain.
pub(super) const LEAST_INPUT: usize = 2000;

/// The size of the first window after a sample, which is the most that a misleading sample can waste.
const FIRST_WINDOW: usize = WINDOW / 4;

/// The gain from one match that the lanes find in place of the usual scanners.
const GAIN: usize = 16;
/// The cost of a search in the batch that finds nothing.
const MISS: usize = 20;

/// The cost of mending one byte.
const MENDING: usize = 4;

/// Earlier gains make up for later losses up to this amount.
const MOST_SAVINGS: usize = WINDOW / 2;

/// The bounds on the number of matches in a sample.
const SHORTEST_SAMPLE: u32 = 16;
const LONGEST_SAMPLE: u32 = 64 * 1024;

/// What one window has cost and gained so far.
#[derive(Clone, Copy)]
pub(super) struct Account {
    traced: usize,
    mended: usize,
    served: usize,
    misses: usize,
    /// The misses in the window's own mode since a match was last served.
    streak: usize,
}

impl Account {
    pub fn new(traced: usize, mended: usize) -> Self {
        Self { traced, mended, served: 0, misses: 0, streak: 0 }
    }

    pub fn served(&self) -> usize {
        self.served
    }

    pub fn serve(&mut self, matches: usize) {
        self.served += matches;
        if matches > 0 {
            self.streak = 0;
        }
    }

    pub fn miss(&mut self, is_in_mode: bool) {
        self.misses += 1;
        self.streak += usize::from(is_in_mode);
    }

    /// Whether the lexer is unlikely to come back to this window's matches. After an action consumes a
    /// raw string, for example, the trace may take every later quote the wrong way round.
    pub fn is_hopeless(&self) -> bool {
        self.streak > 12 || self.misses > self.served + 32
    }
}

/// What to do next.
pub(super) enum Plan {
    /// Take this many matches from the usual scanners.
    Wait(u32),
    /// Trace a window of this many bytes.
    Trace(usize),
}

#[derive(Clone, Copy)]
enum Phase {
    BeforeSample,
    /// In a sample that began at this offset.
    Sampling(usize),
    /// The latest windows have gained `savings` more than they cost. The next window may have `window` bytes.
    Gaining {
        savings: u32,
        window: u32,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Pace {
    phase: Phase,
    /// The number of matches in a sample.
    sample: u32,
}

impl Pace {
    #[inline(always)]
    pub fn new() -> Self {
        Self { phase: Phase::BeforeSample, sample: SHORTEST_SAMPLE }
    }

    /// Plans from the offset `pos`, with `left` bytes after it. `changed_mode` is whether a match since
    /// the last plan was in another mode.
    pub fn plan(&mut self, pos: usize, left: usize, changed_mode: bool) -> Plan {
        let most = match self.phase {
            _ if left < LEAST_INPUT => {
                self.phase = Phase::BeforeSample;
                return Plan::Wait(LEAST_INPUT as u32);
            }
            Phase::Gaining { window, .. } => window as usize,
            Phase::Sampling(start)
                if !changed_mode
                    && (1..self.sample as usize * GAIN).contains(&pos.wrapping_sub(start)) =>
            {
                FIRST_WINDOW
            }
            Phase::Sampling(_) => {
                *self = self.restarted(if changed_mode { 4 } else { 2 });
                return self.begin_sample(pos);
            }
            Phase::BeforeSample => return self.begin_sample(pos),
        };
        // A remainder would be too short to pay, so it joins this window or shares with it.
        Plan::Trace(match left {
            _ if left > most + most / 2 => most,
            _ if left > WINDOW => left / 2,
            _ => left,
        })
    }

    /// Takes in the result of a window.
    pub fn settle(&mut self, account: Account) {
        let Account { traced, mended, served, misses, .. } = account;
        let savings =
            if let Phase::Gaining { savings, .. } = self.phase { savings as usize } else { 0 };
        let cost = traced + mended * MENDING + misses * MISS;
        match (savings + served * GAIN).checked_sub(cost) {
            Some(savings) => {
                let window = if account.is_hopeless() { FIRST_WINDOW } else { WINDOW } as u32;
                self.phase = Phase::Gaining { savings: savings.min(MOST_SAVINGS) as u32, window };
                if savings >= MOST_SAVINGS {
                    self.sample = SHORTEST_SAMPLE.max(self.sample / 2);
                }
            }
            None if account.is_hopeless() => *self = self.restarted(16),
            // A long comment in dense code says little about the code after it.
            None => *self = self.restarted(2),
        }
    }

    /// A pace that begins with a sample, which is `factor` times as long as the last one.
    fn restarted(self, factor: u32) -> Self {
        Self { phase: Phase::BeforeSample, sample: LONGEST_SAMPLE.min(self.sample * factor) }
    }

    fn begin_sample(&mut self, pos: usize) -> Plan {
        self.phase = Phase::Sampling(pos);
        Plan::Wait(self.sample)
    }
}
