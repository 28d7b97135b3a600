//! Running one contender over some texts.

use bench_whole::sinks::Run;
use lexgen_benches::timing::time_each;
use lexgen_runtime::__tuning::{Form, SETTINGS, Settings};

pub const ROUNDS: usize = 21;

/// Each timing reads at least this many bytes, going over small input many times.
const LEAST_BYTES: usize = 200_000;

pub type Texts = Vec<&'static str>;

/// Tokens borrow from their input, and the storage for them outlives each input.
pub fn leak(texts: Vec<String>) -> Texts {
    texts.into_iter().map(|text| &*text.leak()).collect()
}

pub fn bytes(texts: &[&str]) -> usize {
    texts.iter().map(|text| text.len()).sum()
}

/// The seconds for one pass over `texts`.
pub fn time(run: &mut Run, texts: &[&'static str]) -> f64 {
    let passes = LEAST_BYTES.div_ceil(bytes(texts).max(1));
    time_each((0..passes).flat_map(|_| texts), |text| run(text, false)) / passes as f64
}

/// The same with no form of the lanes beyond `limit`.
pub fn time_within(limit: Form, run: &mut Run, texts: &[&'static str]) -> f64 {
    let usual = SETTINGS.replace(Settings { limit, ..Settings::USUAL });
    let seconds = time(run, texts);
    SETTINGS.set(usual);
    seconds
}

/// Fails unless two contenders give the same tokens for every text.
pub fn compare(name: &str, a: &mut Run, b: &mut Run, texts: &[&'static str]) -> Result<(), String> {
    match texts.iter().find(|text| a(text, true) != b(text, true)) {
        Some(text) => Err(format!("{name}: the tokens differ in {text:.200}")),
        None => Ok(()),
    }
}
