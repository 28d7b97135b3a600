//! Measures how much the search for warnings adds to the time of expanding each example lexer.
//!
//! Build this unoptimised, as cargo builds macros.

use lexgen_benches::timing::{Rounds, timed};
use lexgen_compiler::internal::compile;
use proc_macro2::{TokenStream, TokenTree};
use std::error::Error;
use std::path::Path;

const ROUNDS: usize = 15;

/// The contents of each `lexer!` at the top level of a file.
fn specifications(file: TokenStream) -> Vec<TokenStream> {
    let tokens: Vec<_> = file.into_iter().collect();
    let specification = |call: &[TokenTree]| match call {
        [TokenTree::Ident(name), _, TokenTree::Group(body)] if name == "lexer" => {
            Some(body.stream())
        }
        _ => None,
    };
    tokens.windows(3).filter_map(specification).collect()
}

/// Prints the row of one specification.
fn measure(name: &str, tokens: &TokenStream) -> Result<(), Box<dyn Error>> {
    let compiled = compile(tokens.clone()).map_err(|errors| errors[0].message.clone())?;
    let runtime = "runtime".parse()?;
    let expand = || compile(tokens.clone()).map(|it| it.expand(&runtime));
    let rounds = Rounds::run(ROUNDS, || [timed(expand).0, timed(|| compiled.warnings()).0]);
    let (rest, warnings) = (1e3 * rounds.seconds(0), 1e3 * rounds.seconds(1));
    println!("| {name} | {rest:.0} ms | {warnings:.1} ms | {:.1}% |", 100.0 * rounds.ratio(0, 1));
    Ok(())
}

/// Measures the lexers in a file, or in all the files of a folder.
fn visit(root: &Path, path: &Path) -> Result<(), Box<dyn Error>> {
    if path.is_dir() {
        let entries = std::fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
        let mut paths = entries.collect::<std::io::Result<Vec<_>>>()?;
        paths.sort();
        return paths.iter().try_for_each(|path| visit(root, path));
    }
    let name = path.strip_prefix(root)?.display().to_string();
    let all = specifications(std::fs::read_to_string(path)?.parse()?);
    all.iter().try_for_each(|tokens| measure(&name, tokens))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("| Example | All other stages | Warnings | Added |\n|---|--:|--:|--:|");
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/languages");
    visit(&folder, &folder)
}
