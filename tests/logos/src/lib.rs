//! lexgen-logos beside the real logos. Each test compiles the same source with both.

#![cfg(test)]

mod generate;
mod random;

mod with_lexgen {
    use lexgen_logos as logos;
    include!("features.rs");
}

mod with_logos {
    use ::logos;
    include!("features.rs");
}
