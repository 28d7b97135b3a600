//! A parser of JSON that counts the values.

use crate::tokens::Tokens;
use lexgen_examples::json::Kind;

pub fn parse<T: Tokens<Kind>>(mut tokens: T) -> Result<usize, T::Error> {
    let count = value(&mut tokens)?;
    if tokens.at_end() { Ok(count) } else { Err(tokens.unexpected()) }
}

fn value<T: Tokens<Kind>>(tokens: &mut T) -> Result<usize, T::Error> {
    let mut count = 1;
    match tokens.kind() {
        Some(Kind::String | Kind::Number | Kind::True | Kind::False | Kind::Null) => {
            tokens.bump()?
        }
        Some(Kind::BeginArray) => {
            tokens.bump()?;
            while !tokens.eat(Kind::EndArray)? {
                if count > 1 {
                    tokens.expect(Kind::Comma)?;
                }
                count += value(tokens)?;
            }
        }
        Some(Kind::BeginObject) => {
            tokens.bump()?;
            while !tokens.eat(Kind::EndObject)? {
                if count > 1 {
                    tokens.expect(Kind::Comma)?;
                }
                tokens.expect(Kind::String)?;
                tokens.expect(Kind::Colon)?;
                count += value(tokens)?;
            }
        }
        _ => return Err(tokens.unexpected()),
    }
    Ok(count)
}
