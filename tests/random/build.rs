//! Writes a batch of random specifications as `lexer!` invocations.

#[path = "src/forms.rs"]
mod forms;
#[expect(dead_code, reason = "the tests read the rest")]
#[path = "src/generate.rs"]
mod generate;
#[path = "src/source.rs"]
mod source;
#[allow(dead_code, reason = "the tests read the rest")]
#[path = "src/spec.rs"]
mod spec;

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    std::env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

fn main() -> std::io::Result<()> {
    let first = setting("LEXGEN_FIRST_SEED", 0);
    let seeds = first..first + setting("LEXGEN_SPECS", 32);
    let (mut code, mut list) = (String::new(), String::new());
    for seed in seeds {
        let spec = generate::generate(seed).accepted;
        let (source, count) = (spec.source(), spec.parents.len());
        let modes = match count {
            1 => "lexgen_runtime::SingleMode::Main".into(),
            _ => spec::MODES[..count]
                .iter()
                .map(|mode| format!("seed_{seed}::TokenMode::{mode}"))
                .collect::<Vec<_>>()
                .join(","),
        };
        code += &format!(
            "#[allow(dead_code)] mod seed_{seed} {{ lexgen_runtime::lexer! {{ {source} }} }}\n"
        );
        list += &format!("subject!({seed}, seed_{seed}::Token, {modes}),\n");
    }
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    std::fs::write(
        out.join("subjects.rs"),
        format!("{code}pub const SUBJECTS: &[Subject] = &[{list}];"),
    )
}
