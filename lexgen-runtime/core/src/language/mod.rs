//! What a generated token enum tells the runtime about finding its matches.
//!
//! [`Language`] has everything that does not depend on the input's lifetime or on the state: the tables, the
//! scanners and the modes. `Scan` adds the making of tokens.

pub(crate) mod finder;
pub(crate) mod identity;
pub(crate) mod modes;
pub(crate) mod snapshot;

pub(crate) use finder::{Finder, at_end};
pub(crate) use identity::is_same_type;
pub(crate) use modes::{ModeError, ModeStack};
pub(crate) use snapshot::{Saved, Snapshot};

use crate::memory::Stack;
use crate::scan::{masks::Masks, room::Room};
use crate::tables::{Match, automaton::Automaton};
use crate::text::Input;
use core::fmt::Debug;

pub(crate) type ModesOf<T> = ModeStack<<T as Language>::Mode, <T as Language>::Stack>;

/// Whether the language `T` has `after` guards. This is a macro so that even an unoptimised build leaves out the code
/// behind it.
macro_rules! has_after {
    ($language:ty) => {
        const { <<$language as $crate::Language>::Stack as $crate::memory::Stack<_>>::GROUPS > 1 }
    };
}

pub(crate) use has_after;

/// The index by which the tables know the current mode after the previous token.
#[inline(always)]
pub(crate) fn row<T: Language>(modes: &ModesOf<T>) -> usize {
    T::mode_index(modes.current()) * T::Stack::GROUPS + usize::from(modes.previous())
}

/// A token enum defined by `lexer!`. Use it in bounds; only generated code implements it.
pub trait Language: Sized {
    /// The specification's `type Input`.
    type Input: Input + ?Sized;
    /// The generated mode enum, or [`SingleMode`](crate::SingleMode).
    type Mode: Copy + Eq + Debug + Send + Sync + 'static;

    /// Room for pushed modes.
    #[doc(hidden)]
    type Stack: Stack<Self::Mode>;
    /// Room for a set of automaton states; none where no attempt can overshoot without bound.
    #[doc(hidden)]
    type StateSet: Room;
    #[doc(hidden)]
    const MAIN: Self::Mode;
    /// Whether some mode may have an `eof` rule.
    #[doc(hidden)]
    const EOF_RULES: bool = true;
    /// The kind of names, if they have an action or a conversion. Names are so common that their action is worth a copy
    /// at each call of `next`. A small lexer has its only such token here.
    #[doc(hidden)]
    const NAME_KIND: Option<u16> = None;
    /// The start and the end of a range of kinds that only change the mode, and that are worth such a copy too.
    #[doc(hidden)]
    const STEERING_KINDS: [u16; 2] = [0; 2];
    /// Whether rustc optimises the lexer's crate.
    #[doc(hidden)]
    const IS_OPTIMISED: bool = true;
    /// Whether each call of `next` gets a copy of the whole lexer, which has a small scanner and no actions. No other
    /// function then sees the lexer's address, so the lexer can stay in registers.
    #[doc(hidden)]
    const IS_INLINED: bool = false;
    /// A hash of the tables, by which the lanes find their own table again.
    #[doc(hidden)]
    const FINGERPRINT: Option<u64> = None;

    #[doc(hidden)]
    fn automaton() -> &'static Automaton;
    #[doc(hidden)]
    fn mode_index(mode: Self::Mode) -> usize;

    /// The group of a token's variant, for `after` guards. The variants that no guard names are in the group 0.
    #[doc(hidden)]
    #[inline(always)]
    fn __group(_token: &Self) -> u16 {
        0
    }

    /// Runs a mode's generated scanner. If `DROPS_SKIPS`, it may pass over plain skips first. Where
    /// it decides nothing, as at the end of input, the kind is `NONE`.
    #[doc(hidden)]
    #[inline]
    fn scan<const DROPS_SKIPS: bool>(
        mode: Self::Mode,
        masks: &mut Masks,
        bytes: &[u8],
        pos: usize,
    ) -> Match {
        let mut found = Match::undecided(pos);
        if !masks.is_paused() {
            Self::fill(mode, &mut found, bytes, bytes.len());
        }
        found
    }

    /// What stands in for `scan` in source of format 1: it completes a match, given its start.
    #[doc(hidden)]
    fn fill(_: Self::Mode, _: &mut Match, _bytes: &[u8], _certain: usize) {}
}
