//! The search for inputs on which two scanners differ.
//!
//! Both scanners start afresh at each token. So their tokens can only differ on some input if their
//! first match differs on some input. The search tries inputs from the shortest up. It makes an input
//! longer only if that input leads the scanners into a [`Situation`] that no input did before.

use super::{Change, Found, Item, Outcome, new, old};
use std::cmp::Ordering;
use std::collections::{HashSet, VecDeque};

/// The most bytes of input to try. It takes a few seconds.
const BYTE_LIMIT: usize = 400_000_000;

/// One way for the first matches to differ. Each place is reported once.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    before: Outcome,
    after: Outcome,
    lengths: Ordering,
    attempt: Option<usize>,
}

/// What decides how both scanners go on after some text.
#[derive(PartialEq, Eq, Hash)]
struct Situation {
    /// The result if the input ends here.
    place: Place,
    new_state: Option<u32>,
    /// The old scanner if the input ends soon.
    old_waits: Vec<old::Wait>,
    /// The old scanner if the input goes on for long.
    old_beginning: (Outcome, Vec<old::Wait>, Ordering),
}

/// How well a symbol reads in an example. The lower, the better.
fn strangeness(bytes: &[u8]) -> u8 {
    match bytes[0] {
        b'a'..=b'z' => 0,
        b'0'..=b'9' | b' ' => 1,
        b'!'..=b'~' => 2,
        b'\n' | 0x80.. => 3,
        _ => 4,
    }
}

/// One symbol of each sort that either scanner can tell from the others.
fn symbols<'a>(old: &old::Scanner, new: &'a new::Scanner<'_>) -> Vec<&'a [u8]> {
    let arms = old.states.iter().flat_map(|state| &state.arms);
    let sets: HashSet<_> = arms.flat_map(|(sets, _)| sets).collect();
    let (mut symbols, mut seen): (Vec<_>, _) = (new.symbols.iter().collect(), HashSet::new());
    symbols.sort_by_key(|it| strangeness(&it.bytes));
    symbols.retain(|new::Symbol { bytes, class }| {
        let memberships: Vec<_> = sets.iter().map(|set| set.contains(bytes[0])).collect();
        let neighbours = new.symbols.iter().filter(|it| it.bytes[0] == bytes[0]).map(|it| it.class);
        seen.insert((*class, bytes.len(), memberships, neighbours.collect::<Vec<_>>()))
    });
    symbols.into_iter().map(|it| &it.bytes[..]).collect()
}

/// All the items of an input, given a way to find the first.
fn items(input: &[u8], first: impl Fn(&[u8]) -> (Outcome, usize)) -> Vec<Item> {
    let (mut items, mut pos) = (Vec::new(), 0);
    while pos < input.len() {
        let (outcome, len) = first(&input[pos..]);
        items.push(Item { outcome, span: pos..pos + len });
        pos += len;
    }
    items
}

/// The change on an input, unless only skips differ.
fn change(input: &[u8], old: &old::Scanner, new: &new::Scanner<'_>) -> Option<Change> {
    let before = items(input, |text| {
        let old::Run { outcome, len, .. } = old.first(text);
        (outcome, len)
    });
    let after = items(input, |text| {
        let new::Run { outcome, len, .. } = new.first(text);
        (outcome, len)
    });
    let is_seen = |item: &&Item| !matches!(item.outcome, Outcome::Skip | Outcome::End);
    let differs = before.iter().filter(is_seen).ne(after.iter().filter(is_seen));
    differs.then(|| Change { input: input.into(), before, after })
}

pub fn search(old: &old::Scanner, new: &new::Scanner<'_>) -> Found {
    let symbols = symbols(old, new);
    let (mut queue, mut bytes_tried) = (VecDeque::from([Vec::new()]), 0);
    let (mut situations, mut places, mut changes) = (HashSet::new(), HashSet::new(), Vec::new());
    while bytes_tried < BYTE_LIMIT
        && let Some(start) = queue.pop_front()
    {
        for symbol in &symbols {
            let input = [&start[..], symbol].concat();
            bytes_tried += input.len();
            let (before, after) = (old.first(&input), new.first(&input));
            let lengths = before.len.cmp(&after.len);
            // An old scanner that ends early does so whatever the text is.
            let attempt = after.attempt.filter(|_| before.outcome != Outcome::End);
            let place = Place { before: before.outcome, after: after.outcome, lengths, attempt };
            let beginning = old.beginning(&input);
            let is_open = after.state.is_some() || !before.waits.is_empty();
            let is_new = situations.insert(Situation {
                place,
                new_state: after.state,
                old_waits: before.waits,
                old_beginning: (beginning.outcome, beginning.waits, beginning.len.cmp(&after.len)),
            });
            if (place.before != place.after || lengths.is_ne()) && !places.contains(&place) {
                // If a skip is split in another way, only the next token may show that.
                let endings =
                    [&[][..]].into_iter().chain(symbols.iter().copied().filter(|_| is_new));
                let mut inputs = endings.map(|ending| [&input[..], ending].concat());
                if let Some(change) = inputs.find_map(|input| change(&input, old, new)) {
                    places.insert(place);
                    changes.push((place, change));
                }
            }
            if is_new && is_open {
                queue.push_back(input);
            }
        }
    }
    changes.sort_by_key(|(place, _)| {
        place.after == Outcome::Error && matches!(place.before, Outcome::Error | Outcome::End)
    });
    Found {
        changes: changes.into_iter().map(|(_, change)| change).collect(),
        stopped: !queue.is_empty(),
    }
}
