lexgen_runtime::lexer! {
    /// What a `Document` needs of format 3: tokens that it can store, and scanners that look only a little ahead.
    #[derive(Debug)]
    #[lexgen(kind = EditedKind)]
    pub enum Edited<'src> {
        skip " "+;
        Less = "<";
        Word(&'src str) = re("[a-z]+");
        Tag = re("<[a-z ]*>");
    }
}
