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

/// Drives the crate's main enum, which each driver names `Bare`, with no wrapper.
pub fn prepare_bare(text: &str) -> impl Fn(Log<'_>) + '_ {
    move |mut log| {
        let mut lexer = logos::Lexer::<Bare<'_>>::new(text.as_ref());
        while let Some(item) = &lexer.next() {
            // An error's span depends on the version of logos, so only tokens are compared.
            if let Ok(token) = item {
                take(&(token, lexer.span()), &mut log);
            }
        }
    }
}
