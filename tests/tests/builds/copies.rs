//! A package can hold only its own files, and Windows checks out no symbolic link, so these are copies.

use std::path::Path;

#[test]
fn each_copy_equals_its_original() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let packages = [
        "lexgen-cli",
        "lexgen-compiler",
        "lexgen-compiler/automata",
        "lexgen-compiler/syntax",
        "lexgen-logos",
        "lexgen-logos/derive",
        "lexgen-macro",
        "lexgen-runtime",
        "lexgen-runtime/core",
        "lexgen-server",
    ];
    let licences = packages.into_iter().flat_map(|package| {
        ["LICENSE-APACHE", "LICENSE-MIT"].map(|file| (file, format!("{package}/{file}")))
    });
    for (original, copy) in
        licences.chain([("docs/syntax.md", "lexgen-runtime/src/lexer.md".into())])
    {
        let read = |path: &str| std::fs::read(root.join(path)).unwrap();
        assert!(read(original) == read(&copy), "run: cp {original} {copy}");
    }
}
