//! Parsers on `parsing::Cursor`, beside the same parsers on `peek` and `next`: `benches/run cursor`.

mod json;
mod lua;
mod tokens;

use lexgen_benches::inputs;
use lexgen_benches::timing::{Rounds, time_each};
use lexgen_examples::{json::Token as Json, lua::Token as Lua};
use lexgen_runtime::parsing::Cursor;
use tokens::ByHand;

const ROUNDS: usize = 31;

/// Parses a text, and counts its nodes. Gives `None` for a syntax error.
type Parse = fn(&str) -> Option<usize>;

/// Prints a row. The parsers are that on the cursor, that whose `expect` peeks, and that whose `expect` does not.
fn row(name: &str, texts: &[String], parsers: [Parse; 3]) -> Result<(), String> {
    let fails = |text: &&String| {
        parsers.iter().any(|parse| parse(text).is_none() || parse(text) != parsers[0](text))
    };
    if let Some(text) = texts.iter().find(fails) {
        return Err(format!("{name}: the parsers fail or differ on {text:.200}"));
    }
    let rounds = Rounds::run(ROUNDS, || {
        parsers.map(|parse| time_each(texts.iter().map(String::as_str), parse))
    });
    let speed = rounds.speed(0, texts.iter().map(String::len).sum());
    println!("| {name} | {speed:.0} | {:.2} | {:.2} |", rounds.ratio(1, 0), rounds.ratio(2, 0));
    Ok(())
}

fn main() -> Result<(), String> {
    println!(
        "| Parser | On the cursor, MB/s | Of the time by hand | The same, if `expect` never peeks |"
    );
    println!("|---|--:|--:|--:|");
    let json: [Parse; 3] = [
        |text| json::parse(Cursor::new(Json::lexer(text))).ok(),
        |text| json::parse(ByHand::<_, true>(Json::lexer(text))).ok(),
        |text| json::parse(ByHand::<_, false>(Json::lexer(text))).ok(),
    ];
    let lua: [Parse; 3] = [
        |text| lua::parse(Cursor::new(Lua::lexer(text.as_bytes()))).ok(),
        |text| lua::parse(ByHand::<_, true>(Lua::lexer(text.as_bytes()))).ok(),
        |text| lua::parse(ByHand::<_, false>(Lua::lexer(text.as_bytes()))).ok(),
    ];
    row("JSON", &inputs::texts(inputs::json())?, json)?;
    row("Lua", &inputs::texts(inputs::lua())?, lua)
}
