//! The choices that tests and benchmarks can override, with the feature `__tuning`.

pub use super::gather::Form;

/// What this thread's lexers may use.
#[derive(Debug, Clone, Copy)]
pub struct Settings {
    /// No faster form is used.
    pub limit: Form,
    /// Whether small automata get a narrow table.
    pub may_be_narrow: bool,
    /// If present, every window has this many bytes, and is traced whether or not that pays.
    pub forced_window: Option<usize>,
}

impl Settings {
    /// What users get.
    pub const USUAL: Self =
        Self { limit: Form::Compress, may_be_narrow: true, forced_window: None };
}

#[cfg(feature = "__tuning")]
std::thread_local! {
    /// This thread's settings.
    pub static SETTINGS: core::cell::Cell<Settings> = const { core::cell::Cell::new(Settings::USUAL) };
    /// If present, the length in bytes that this thread's documents give their sections.
    pub static SECTION_LEN: core::cell::Cell<Option<usize>> = const { core::cell::Cell::new(None) };
    /// How many matches this thread's lexers have taken from windows that they have left.
    pub static SERVED: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
pub(super) fn settings() -> Settings {
    #[cfg(feature = "__tuning")]
    return SETTINGS.get();
    #[cfg(not(feature = "__tuning"))]
    Settings::USUAL
}

/// The usual length of a document's sections, given the `least` that bounds their memory.
pub(crate) fn section_len(least: usize) -> usize {
    #[cfg(feature = "__tuning")]
    if let Some(len) = SECTION_LEN.get() {
        return len;
    }
    least.max(512)
}

#[inline(always)]
pub(super) fn count_served(_matches: usize) {
    #[cfg(feature = "__tuning")]
    SERVED.set(SERVED.get() + _matches);
}
