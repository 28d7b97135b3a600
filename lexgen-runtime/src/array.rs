//! Arrays whose length generated code chooses.

pub trait Array<T>: Copy + Send + Sync + AsRef<[T]> + AsMut<[T]> + 'static {
    const IS_EMPTY: bool;

    fn filled(value: T) -> Self;
}

impl<T: Copy + Send + Sync + 'static, const N: usize> Array<T> for [T; N] {
    const IS_EMPTY: bool = N == 0;

    #[inline(always)]
    fn filled(value: T) -> Self {
        [value; N]
    }
}
