//! Writes a batch of random enums that logos accepts, for the tests to compile with both derives.

#[path = "src/generate.rs"]
mod generate;

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    std::env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

fn main() -> std::io::Result<()> {
    let first = setting("LEXGEN_FIRST_SEED", 0);
    let (mut modules, mut subjects) = (String::new(), String::new());
    for seed in first..first + setting("LEXGEN_SPECS", 48) {
        let spec = generate::accepted(seed);
        let (source, has_assertions) = (spec.source(), spec.has_assertions());
        modules += &format!("mod seed_{seed} {{ use super::{{logos, *}};\n{source} }}\n");
        subjects += &format!(
            "Subject {{ seed: {seed}, has_assertions: {has_assertions}, run: run::<seed_{seed}::Token, _> }},"
        );
    }
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    std::fs::write(
        out.join("enums.rs"),
        format!("{modules} pub const SUBJECTS: &[Subject] = &[{subjects}];"),
    )
}
