//! Arithmetic with variables.

lexgen_runtime::lexer! {
    /// A token of the calculator.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        skip re(r"\s+");
        skip between("/*", "*/");

        Let = "let";
        /// A variable.
        Name(&'src str) = re(r"[\p{XID_Start}_]\p{XID_Continue}*");
        /// A number.
        Number(f64) = re(r"[0-9]+(\.[0-9]+)?");
        Plus = "+"; Minus = "-"; Times = "*"; Divide = "/";
        Equals = "="; Open = "("; Close = ")"; Semicolon = ";";
    }
}
