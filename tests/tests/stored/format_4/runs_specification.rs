lexgen_runtime::lexer! {
    #[derive(Debug, PartialEq)]
    pub enum Row {
        skip " "+;
        Date = re("[0-9]{4}-[0-9]{2}");
        Name = re("[A-Za-z_][A-Za-z0-9_]*");
        Marks = re(r"[!#%')+;=?\[\]]+");
        Text = re("<[^>]*>");
    }
}

lexgen_runtime::lexer! {
    #[derive(Debug, PartialEq)]
    pub enum Inside {
        End = "]]";
        Other = re("[\t -~]");
    }
}
