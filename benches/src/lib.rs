//! What the benchmarks and the tests on real input share.

pub mod inputs;
pub mod race;
pub mod timing;
