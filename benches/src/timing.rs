//! The timing loop of every benchmark.
//!
//! A *round* times each side once, one side after the other. A ratio is taken within each round, and the median of
//! those ratios is reported. A machine that slows down for a while then slows both sides alike.

use std::hint::black_box;
use std::time::Instant;

/// The seconds that some work takes, and its result.
pub fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// The seconds that `run` takes for all the inputs.
pub fn time_each<I, T>(inputs: impl IntoIterator<Item = I>, mut run: impl FnMut(I) -> T) -> f64 {
    timed(|| inputs.into_iter().for_each(|input| drop(black_box(run(black_box(input)))))).0
}

/// For each round, the seconds that each side took.
pub struct Rounds(pub Vec<Vec<f64>>);

impl Rounds {
    /// Runs `count` rounds. `round` gives the seconds of each side.
    pub fn run<R: IntoIterator<Item = f64>>(count: usize, mut round: impl FnMut() -> R) -> Self {
        Self((0..count).map(|_| round().into_iter().collect()).collect())
    }

    /// The median seconds of a side.
    pub fn seconds(&self, side: usize) -> f64 {
        median(self.0.iter().map(|round| round[side]))
    }

    /// The speed of a side in MB/s, if a round reads this many bytes.
    pub fn speed(&self, side: usize, bytes: usize) -> f64 {
        bytes as f64 / 1e6 / self.seconds(side)
    }

    /// How many times as fast a side is as its `peer`.
    pub fn ratio(&self, side: usize, peer: usize) -> f64 {
        median(self.0.iter().map(|round| round[peer] / round[side]))
    }
}

/// The middle value.
pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The mean of some ratios.
pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
