//! One copy of the sorting code.
//!
//! Users build the compiler before their first lexer. Each call of `std`'s `sort_by_key` would add its own
//! copy of a large algorithm to that build, and so would each type of `BTreeMap`.

use crate::vectors::{IntoVec, PushAll};
use std::cmp::Ordering;

/// Sorts the items by a key. Items with equal keys keep their order.
pub fn sort_by_key<T, K: Ord>(items: &mut Vec<T>, key: impl Fn(&T) -> K) {
    let keys = items.iter().map(key).into_vec();
    let order = sorted_indices(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
    rearrange(items, &order);
}

/// Sorts numbers and removes the repeated ones, which makes a set of them.
pub(crate) fn sorted_set(mut numbers: Vec<u32>) -> Vec<u32> {
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}

/// This function is not generic, so all callers share its code.
fn sorted_indices(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = (0..len).into_vec();
    order.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    order
}

fn rearrange<T>(items: &mut Vec<T>, order: &[usize]) {
    let mut unsorted = std::mem::take(items).into_iter().map(Some).into_vec();
    for &index in order {
        items.push_all(unsorted[index].take());
    }
}
