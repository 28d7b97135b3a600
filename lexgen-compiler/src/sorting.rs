//! One copy of the sorting code. Users compile this crate before their first lexer, and each use of
//! `sort_by_key` would add a copy of its own.

/// A stable sort, by one number and then another.
pub(crate) fn sort_by_numbers<T>(items: &mut Vec<T>, key: impl Fn(&T) -> [usize; 2]) {
    let mut order: Vec<_> = items.iter().map(key).zip(0_usize..).collect();
    order.sort_unstable();
    let mut unsorted: Vec<_> = items.drain(..).map(Some).collect();
    for (_, index) in order {
        items.extend(unsorted[index].take());
    }
}
