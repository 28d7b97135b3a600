//! The expansion compiles without a warning wherever a user puts it.

use lexgen_tests::scratch::{Workspace, path_of};

const STRICT: &str =
    "#![no_std]\n#![forbid(unsafe_code)]\n#![deny(warnings, missing_docs, clippy::pedantic)]\n";

fn library(runtime: &str) -> String {
    let sources =
        [include_str!("surroundings/library.rs"), include_str!("surroundings/fragments.rs")];
    let newer =
        include_str!("../stored/format_2/specification.rs").replace("lexgen_runtime", "runtime");
    format!("{STRICT}{}\nuse {runtime} as runtime;\n{newer}", sources.concat())
}

#[test]
fn any_edition_any_name_and_no_std() {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), "surroundings");
    let bare =
        format!("{}, default-features = false, features = ['macro']", path_of("lexgen-runtime"));
    for edition in [2018, 2021, 2024] {
        let manifest = format!("lexgen-runtime = {{ {bare} }}");
        workspace.add(
            &format!("edition{edition}"),
            edition,
            &manifest,
            "lib.rs",
            &library("lexgen_runtime"),
        );
    }
    let renamed = format!("scan = {{ package = 'lexgen-runtime', {bare} }}");
    workspace.add("renamed", 2024, &renamed, "lib.rs", &library("scan"));
    workspace.add(
        "facade",
        2024,
        &renamed,
        "lib.rs",
        "#![no_std]\npub use scan::{Context, lexer};",
    );
    workspace.add("library", 2024, "facade.path = '../facade'", "lib.rs", &library("facade"));
    workspace.add(
        "program",
        2024,
        "library.path = '../library'",
        "main.rs",
        include_str!("surroundings/program.rs"),
    );

    workspace.lint();
    assert_eq!(
        workspace.succeed("run --bin program"),
        "[Ok, Input, Token, Mode, Err(7), Some(\"é\")]\n\
         [Word(4), Length(2), Text(\"'x\"), If, Abba]\n\
         Some(\"two\") 3\n"
    );
}

#[test]
fn the_stand_in_for_logos_suits_any_edition_any_name_and_no_std() {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), "stand_in");
    let source = format!("{STRICT}{}", include_str!("surroundings/logos.rs"));
    let package = format!(
        "package = 'lexgen-logos', {}, default-features = false, features = ['export_derive']",
        path_of("lexgen-logos")
    );
    for edition in [2018, 2021, 2024] {
        let manifest = format!("logos = {{ {package} }}");
        workspace.add(&format!("edition{edition}"), edition, &manifest, "lib.rs", &source);
    }
    let renamed = source
        .replace("logos::", "inner::scan::")
        .replace("#[logos(", "#[logos(crate = inner::scan, ")
        + "mod inner { pub use ::scan; }";
    workspace.add("renamed", 2024, &format!("scan = {{ {package} }}"), "lib.rs", &renamed);

    // The manual's recipe for a dependency that uses logos.
    let manual = include_str!("../../../docs/migrating.md").replace("\r\n", "\n");
    let sample = |words: &str| {
        let sample = manual
            .split("```toml")
            .find_map(|it| it.split_once("```").filter(|it| it.0.contains(words)));
        sample.expect(words).0.replace("path = \"CLONE/lexgen-logos\"", &path_of("lexgen-logos"))
    };
    workspace.write("logos/Cargo.toml", &sample("0.16.99"));
    workspace.write("logos/src/lib.rs", "pub use lexgen_logos::*;");
    let root = "[workspace]\nresolver = '2'\nmembers = ['crates/*']";
    workspace.write("Cargo.toml", &format!("{root}\n{}", sample("[patch")));
    // logos itself refuses this source, whose `.*` has no `allow_greedy`.
    workspace.add("patched", 2024, "logos = '0.16'", "lib.rs", &source);
    // The first command drops the other versions of logos from the lock file.
    workspace.succeed("update --workspace");
    workspace.succeed("update logos");
    workspace.lint();

    let manifest = format!("logos = {{ {} }}", package.replace("export_derive", "forbid_unsafe"));
    workspace.add("unhonoured", 2024, &manifest, "lib.rs", "");
    assert!(workspace.cargo("check").unwrap_err().contains("forbid_unsafe"));
}

#[test]
fn a_change_to_an_included_file_rebuilds_the_crate() {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), "including");
    let main = r#"lexgen_runtime::lexer! { #[derive(Debug)] enum Token { include "src/a.rules"; } }
        fn main() { print!("{:?}", Token::lexer("a").next()); }"#;
    let manifest = format!("lexgen-runtime.{}", path_of("lexgen-runtime"));
    workspace.add("including", 2024, &manifest, "main.rs", main);
    for name in ["First", "Second"] {
        workspace
            .write("crates/including/src/a.rules", &format!("\u{FEFF}// A rule.\r\n{name} = 'a';"));
        assert_eq!(workspace.succeed("run"), format!("Some(Ok(({name}, 0..1)))"));
    }
}

#[test]
fn hundreds_of_conditions_build_and_a_large_variant_costs_no_table() {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), "large");
    let manifest = format!("lexgen-runtime.{}", path_of("lexgen-runtime"));
    let source = |value_size: usize| {
        let rules = (0..500).map(|number| {
            let value = if number % 2 == 0 { "" } else { "(&'src str)" };
            format!("#[cfg(not(feature = \"f{number}\"))] K{number}{value} = \"k{number}\";")
        });
        format!(
            r#"#![allow(dead_code, unexpected_cfgs)]
            lexgen_runtime::lexer! {{ enum Token<'src> {{
                {} #[cfg(test)] Off = "k7"; Large([u8; {value_size}]); Name = re("[a-z0-9]+");
            }} }}
            fn main() {{
                let mut lexer = Token::lexer(std::hint::black_box("k7"));
                assert!(matches!(lexer.next(), Some(Ok((Token::K7("k7"), _)))));
                print!("{{}}", std::env::current_exe().unwrap().metadata().unwrap().len());
            }}"#,
            rules.collect::<String>()
        )
    };
    let [small, large] = [1, 4096].map(|value_size| {
        workspace.add("large", 2024, &manifest, "main.rs", &source(value_size));
        let run =
            workspace.succeed("run --config profile.dev.package.large.debug-assertions=false");
        run.parse::<usize>().unwrap()
    });
    assert!(large < small + 100_000, "{small} and then {large} bytes");
}

#[test]
fn two_thousand_keywords_build_and_are_told_apart() {
    let word = |number: usize| {
        format!(
            "{}_{}",
            ["get", "set", "current_transaction", "to"][number % 4],
            number * 7919 % 10007
        )
    };
    let rules = (0..2000).map(|number| format!("K{number} = nocase({:?});", word(number)));
    let input: Vec<_> = (0..2500).map(|number| word(number).to_uppercase()).collect();
    let source = format!(
        r#"lexgen_runtime::lexer! {{ enum Token {{ {} Name = re("[A-Za-z0-9_]+"); skip " "; }} }}
        fn main() {{ for item in Token::lexer({:?}) {{ println!("{{}}", item.unwrap().0 as usize); }} }}"#,
        rules.collect::<String>(),
        input.join(" "),
    );
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), "keywords");
    workspace.add(
        "keywords",
        2024,
        &format!("lexgen-runtime.{}", path_of("lexgen-runtime")),
        "main.rs",
        &source,
    );
    let kinds: Vec<usize> =
        workspace.succeed("run").lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(kinds, (0..2500).map(|number| number.min(2000)).collect::<Vec<_>>());
}
