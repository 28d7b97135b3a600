//! The macro never panics, whatever the rules. The input is the inside of an enum.

#![no_main]

libfuzzer_sys::fuzz_target!(|rules: &str| {
    // A low limit keeps each run short.
    let source = format!("[runtime] #[lexgen(max_states = 500)] enum Token<'src> {{ {rules} }}");
    if let Ok(tokens) = source.parse() {
        assert!(!lexgen_compiler::internal::expand_macro(tokens).is_empty());
    }
    proc_macro2::extra::invalidate_current_thread_spans();
});
