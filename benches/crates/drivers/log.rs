/// Where items go while the two sides are compared. There is none while they are timed.
pub type Log<'a> = Option<&'a mut dyn FnMut(&dyn core::fmt::Debug)>;

/// Makes the compiler build the whole item, as a parser would need it. Drivers pass the item where
/// it lies, so that no copy of their own is timed.
#[inline(always)]
fn take(item: &impl core::fmt::Debug, log: &mut Log<'_>) {
    let item = core::hint::black_box(item);
    if let Some(log) = log {
        log(item);
    }
}
