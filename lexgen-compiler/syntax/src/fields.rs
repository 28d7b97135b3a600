//! The fields of a variant: `(A, B)` or `{ a: A, b: B }`.

use super::angles::Angles;
use super::conditions::Conditions;
use super::cursor::{Cursor, Parsed};
use super::{Field, fragments::regroup};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Ident, TokenStream};

/// The fields that come next, if any do, without those that a `cfg` turns off.
pub(super) fn fields(
    cursor: &mut Cursor,
    variant: &Ident,
    conditions: &mut Conditions,
) -> Parsed<Vec<Field>> {
    let group = cursor.eat_group(Delimiter::Parenthesis);
    let Some(group) = group.or_else(|| cursor.eat_group(Delimiter::Brace)) else {
        return Ok(Vec::new());
    };
    let (mut cursor, mut fields) = (Cursor::inside(&group), Vec::<Field>::new());
    if cursor.is_empty() {
        let error = Diagnostic::new(group.span(), format!("`{variant}` has brackets and no field"));
        return Err(error.help("write a type in them, or remove them"));
    }
    while !cursor.is_empty() {
        let attributes = conditions.apply(cursor.attributes()?)?;
        let name =
            (group.delimiter() == Delimiter::Brace).then(|| name(&mut cursor)).transpose()?;
        let (ty, Some(attributes)) = (field_type(&mut cursor)?, attributes) else { continue };
        fields.push(Field { attributes, name, ty });
    }
    Ok(fields)
}

fn name(cursor: &mut Cursor) -> Parsed<Ident> {
    let name = cursor.rust_name("a field, as in `name: Type`")?;
    cursor.punct(":", "`:` and the field's type")?;
    Ok(name)
}

/// The tokens up to the next comma outside angle brackets. The comma is taken too.
fn field_type(cursor: &mut Cursor) -> Parsed<TokenStream> {
    if cursor.is_empty() || cursor.is_punct(0, ",") {
        return Err(cursor.expected("a type"));
    }
    let (mut tokens, mut angles) = (TokenStream::new(), Angles::default());
    while !(cursor.is_empty() || (angles.are_closed() && cursor.eat_punct(","))) {
        angles.pass(cursor.peek(0));
        tokens.extend(cursor.next());
    }
    Ok(regroup(tokens))
}
