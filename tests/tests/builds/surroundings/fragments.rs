/// An invocation written by `macro_rules!`.
pub mod templated {
    macro_rules! language {
        ($(#[$doc:meta])* $visibility:vis $name:ident<$life:lifetime> of $input:ty,
         $word:ident: $value:ty = $pattern:expr => $action:expr, $function:path, $($key:ident $text:literal)*) => {
            crate::runtime::lexer! {
                $(#[$doc])*
                $visibility enum $name<$life> {
                    type Input = $input;
                    /// Repeats the whole fragment.
                    $word($value) = $pattern+ => $action;
                    /// By a path.
                    Length(usize) = "#"+ => $function;
                    /// As it is.
                    Text(&$life $input) = "'" any;
                    $($key = $text;)*
                }
            }
        };
    }

    fn length<'a>(lex: &mut crate::runtime::Context<'_, 'a, Token<'a>>) -> usize {
        lex.text().len()
    }

    language! {
        /// Made from fragments.
        #[derive(Debug, PartialEq)]
        pub Token<'a> of str, Word: usize = "a" | "b" => |lex| lex.text().len(), length, If "if" Abba "abba"
    }
}
