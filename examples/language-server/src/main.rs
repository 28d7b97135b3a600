//! A language server that highlights the example languages and reports their lexical errors.

use lexgen_examples::{
    c, calculator, crowbar, go, json, lua, mo, prolog, python, rust, squirrel, velosiraptor,
};

fn main() -> std::io::Result<()> {
    lexgen_server::Server::new("lexgen")
        .language::<c::Token>("c")
        .language::<c::Token>("h")
        .language::<calculator::Token>("calc")
        .language::<crowbar::Token>("cro")
        .language::<crowbar::Token>("hro")
        .language::<go::Token>("go")
        .language::<json::Token>("json")
        .language::<lua::Token>("lua")
        .language::<mo::Token>("mo")
        .language::<prolog::Token>("pl")
        .language::<python::Token>("py")
        .language::<rust::Token>("rs")
        .language::<squirrel::Token>("nut")
        .language::<velosiraptor::Token>("vrs")
        .run()
}
