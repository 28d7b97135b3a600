//! `fill` on whole files: `benches/run whole [PART…]`.
//!
//! The parts are `first`, `fill` or one of its languages, `values`, `analyzer`, `costs` and `growth`.
//! `--once SIDE` lexes a sample with side 0 (`fill`), 1 (iterating), 2 (logos) or 3 (none of them), for
//! an emulator that counts instructions. The part `first` runs this program again with `--first LEXER`.

mod beside_peers;
mod costs;
mod ours;
mod runs;

use beside_peers::LANGUAGES;
use lexgen_benches::inputs;

/// `--once` takes one file in this many.
const SAMPLING: usize = 8;

/// Every side first lexes one file through `fill`, so that building the table is in no side's count.
fn once(side: usize) -> Result<(), String> {
    let ([ours::Ways { mut fill, plain }, ..], [logos, ..]) = (ours::kinds(), bench_whole::kinds());
    let files = inputs::squirrel().map(|all| all.into_iter().step_by(SAMPLING).collect());
    let texts = runs::leak(inputs::texts(files)?);
    fill(texts.iter().max_by_key(|text| text.len()).ok_or("no input")?, false);
    if let Some(run) = [fill, plain, logos].get_mut(side) {
        for text in texts {
            std::hint::black_box(run(text, false));
        }
    }
    Ok(())
}

fn main() -> Result<(), String> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if let [flag, number] = &arguments[..]
        && flag.starts_with("--")
    {
        let number = number.parse().map_err(|_| format!("`{number}` is not a number"))?;
        return match flag.as_str() {
            "--once" => once(number),
            "--first" => costs::print_one_first_use(number),
            _ => Err(format!("unknown option `{flag}`")),
        };
    }
    let wants = |part: &str| arguments.is_empty() || arguments.iter().any(|it| it == part);
    let fill = || beside_peers::fill(|language| wants("fill") || wants(language));
    let parts: [(_, &dyn Fn() -> _); 6] = [
        ("first", &costs::first_use),
        ("fill", &fill),
        ("values", &beside_peers::values),
        ("analyzer", &beside_peers::rust_analyzer),
        ("costs", &costs::beside_iterating),
        ("growth", &costs::growth),
    ];
    let is_known = |name: &str| LANGUAGES.contains(&name) || parts.iter().any(|it| it.0 == name);
    if let Some(unknown) = arguments.iter().find(|it| !is_known(it)) {
        return Err(format!("there is no part named `{unknown}`"));
    }
    for (name, print) in parts {
        if wants(name) || (name == "fill" && LANGUAGES.into_iter().any(wants)) {
            print()?;
        }
    }
    Ok(())
}
