//! Lexers in hostile surroundings. The test supplies `runtime` and the lint levels.

/// The prelude is gone, and its names mean other things.
pub mod shadowed {
    #![no_implicit_prelude]
    #![allow(dead_code, non_camel_case_types, non_upper_case_globals)]

    struct Result;
    struct Option;
    struct u8;
    struct u16;
    struct usize;
    struct str;
    mod core {}
    mod rt {}
    const pos: () = ();
    const bytes: () = ();
    const kind: () = ();

    crate::runtime::lexer! {
        /// Variants with the prelude's names.
        #[derive(Debug, PartialEq)]
        pub enum Token<'src> {
            type State = bool;
            skip re(r"\s+");
            skip between("/*", "*/");
            Error = "error";
            None = "none";
            Ok = "ok" if followed_by(" "* "(");
            Input = "(" -> push(Some);
            Mode = ")" -> pop => |lex| *lex.state = true;
            /// A name.
            Some(&'src ::core::primitive::str) = re(r"\p{L}+") - "ok";
            /// A number.
            Err(u32) = re("[0-9]+");
            error "?" => "what";
            mode Some {
                Token = "..." | ".";
                Mode = ")" -> pop;
            }
        }
    }
}

/// Two lexers in one module, one with two lifetimes.
pub mod neighbours {
    crate::runtime::lexer! {
        /// Bytes.
        pub enum First {
            type Input = [u8];
            Loop = "x" | "y";
            /// A loop with two ways in.
            Tangle = re("(ab)+c|b(ab)+d|(a|bb?c)*e");
        }
    }

    crate::runtime::lexer! {
        /// A value that borrows from the state.
        pub enum Second<'src, 'names> {
            type State = &'names [&'names str];
            /// A name from the list.
            Known(&'names str) = re("[a-z]+")
                =>? |lex| lex.state.iter().copied().find(|name| *name == lex.text()).ok_or("unknown");
            /// Digits.
            Digits(&'src str) = re("[0-9]+");
        }
    }

    /// The result outlives the input.
    #[must_use]
    pub fn look_up<'names>(names: &'names [&'names str]) -> Option<&'names str> {
        let bytes = *b"two";
        match Second::lexer_with_state(core::str::from_utf8(&bytes).ok()?, names).next()? {
            Ok((Second::Known(name), _)) => Some(name),
            _ => None,
        }
    }
}

/// A lexer inside a function.
#[must_use]
pub fn count_dots(text: &str) -> usize {
    crate::runtime::lexer! {
        enum Local {
            Dot = ".";
            skip any;
        }
    }
    Local::lexer(text).count()
}
