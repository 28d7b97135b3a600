//! One lexer and its caller, timed with `lexer!`, with the stand-in and with logos.

use crate::timing::{Rounds, geometric_mean, time_each};

const ROUNDS: usize = if cfg!(debug_assertions) { 5 } else { 21 };

/// Lexes a text. If asked, it returns a digest of the tokens.
pub type Run = fn(&str, bool) -> u64;

/// The sides of one row.
pub struct Race {
    /// `lexer!`.
    pub ours: Run,
    /// The peer, which is usually logos.
    pub theirs: Run,
    /// logos's source, compiled with lexgen-logos.
    pub stand_in: Option<Run>,
}

/// The result of a race. A ratio is the median over rounds of the peer's time over ours.
pub struct Figures {
    /// The speed of `lexer!`, in MB/s.
    pub speed: f64,
    /// The ratio of `lexer!`.
    pub ratio: f64,
    /// The ratio of the stand-in.
    pub stand_in: Option<f64>,
}

impl Race {
    /// Fails unless all the sides give the same tokens for every text.
    pub fn compare(&self, name: &str, texts: &[&str]) -> Result<(), String> {
        let differs = |text: &&&str| {
            let expected = (self.theirs)(text, true);
            self.stand_in.into_iter().chain([self.ours]).any(|run| run(text, true) != expected)
        };
        match texts.iter().find(differs) {
            Some(text) => Err(format!("{name}: the tokens differ in {text:.200}")),
            None => Ok(()),
        }
    }

    /// Times each side on all the texts.
    pub fn time(&self, texts: &[&str]) -> Figures {
        let Self { ours, theirs, stand_in } = *self;
        let time = |run: Run| time_each(texts, |text| run(text, false));
        let rounds = Rounds::run(ROUNDS, || [ours, theirs].into_iter().chain(stand_in).map(time));
        Figures {
            speed: rounds.speed(0, texts.iter().map(|text| text.len()).sum()),
            ratio: rounds.ratio(0, 1),
            stand_in: stand_in.map(|_| rounds.ratio(2, 1)),
        }
    }
}

impl Figures {
    /// The cells of a table's row: the two ratios and the speed.
    pub fn cells(&self) -> String {
        let stand_in = self.stand_in.map_or(String::new(), |ratio| format!("{ratio:.2}"));
        format!("{:.2} | {stand_in} | {:.0}", self.ratio, self.speed)
    }
}

/// The mean and the worst of some rows, for `lexer!` and for the stand-in.
pub fn summary(rows: &[Figures]) -> String {
    let describe = |ratios: Vec<f64>| {
        let worst = ratios.iter().copied().fold(f64::INFINITY, f64::min);
        format!("mean {:.2}, worst {worst:.2}", geometric_mean(&ratios))
    };
    let ours = describe(rows.iter().map(|it| it.ratio).collect());
    format!("{ours}. The stand-in: {}.", describe(rows.iter().flat_map(|it| it.stand_in).collect()))
}
