//! Ways to fill a `Vec` that are quick to compile.
//!
//! Users build the compiler before their first lexer. Each call of `collect` or `extend` has its own
//! type of iterator, so rustc generates about a dozen functions of `std` for that one call. The plain
//! loops here need only the iterator's `next`. Those loops are no slower in a macro, which cargo builds
//! without optimisation.

/// Stands in for `collect::<Vec<_>>()`.
pub trait IntoVec: Iterator + Sized {
    /// The items, in order.
    fn into_vec(mut self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        #[expect(clippy::while_let_on_iterator, reason = "`for` would add a call of `into_iter`")]
        while let Some(item) = self.next() {
            all.push(item);
        }
        all
    }
}

impl<I: Iterator> IntoVec for I {}

/// Stands in for `Vec::extend`.
pub trait PushAll<T> {
    /// Appends the items, in order.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
