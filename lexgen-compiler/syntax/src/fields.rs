//! The fields of a variant: `(A, B)` or `{ a: A, b: B }`.

use super::angles::Angles;
use super::conditions::Conditions;
use super::cursor::{Cursor, Parsed};
use super::{Field, Role, types};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Ident, TokenStream};
use syn::Attribute;

/// The fields that come next, if any do, without those that a `cfg` turns off. Then the first mistake in them.
///
/// A field with a mistake in its type is kept, so that the variant keeps its shape for the rest of the crate.
pub(super) fn fields(
    cursor: &mut Cursor,
    variant: &Ident,
    conditions: &mut Conditions,
) -> (Vec<Field>, Parsed<()>) {
    let group = cursor.eat_group(Delimiter::Parenthesis);
    let Some(group) = group.or_else(|| cursor.eat_group(Delimiter::Brace)) else {
        return (Vec::new(), Ok(()));
    };
    let (mut cursor, has_names) = (cursor.enter(&group), group.delimiter() == Delimiter::Brace);
    if cursor.is_empty() {
        let error = Diagnostic::new(group.span(), format!("`{variant}` has brackets and no field"));
        let error = error.help("write a type in them, or remove them");
        let ty = field_type(&mut cursor).map_err(|_| error.clone());
        let fields = (!has_names).then(|| field(&cursor, Vec::new(), None, &ty));
        return (fields.into_iter().collect(), Err(error));
    }
    let (mut fields, mut result) = (Vec::new(), Ok(()));
    while !cursor.is_empty() {
        let heading = cursor
            .attributes()
            .and_then(|it| conditions.apply(it))
            .and_then(|kept| Ok((kept, has_names.then(|| name(&mut cursor)).transpose()?)));
        if let Ok((Some(_), Some(name))) = &heading {
            cursor.outline.word(Role::Field, Some(name));
        }
        let ty = field_type(&mut cursor);
        match heading {
            Ok((attributes, name)) => {
                fields.extend(attributes.map(|it| field(&cursor, it, name, &ty)))
            }
            Err(error) => result = result.and(Err(error)),
        }
        result = result.and(ty.map(drop));
    }
    (fields, result)
}

fn field(
    cursor: &Cursor,
    attributes: Vec<Attribute>,
    name: Option<Ident>,
    ty: &Parsed<TokenStream>,
) -> Field {
    let is_broken = ty.is_err();
    let ty = ty.clone().unwrap_or_else(|error| types::stand_in(cursor, &error));
    Field { attributes, name, ty, is_broken }
}

fn name(cursor: &mut Cursor) -> Parsed<Ident> {
    let name = cursor.rust_name("a field, as in `name: Type`")?;
    cursor.punct(":", "`:` and the field's type")?;
    Ok(name)
}

/// The tokens up to the next comma outside angle brackets. The comma is taken too.
fn field_type(cursor: &mut Cursor) -> Parsed<TokenStream> {
    let (first, mut tokens, mut angles) = (cursor.span(), TokenStream::new(), Angles::default());
    while !(cursor.is_empty() || (angles.are_closed() && cursor.is_punct(0, ","))) {
        angles.pass(cursor.peek(0));
        tokens.extend(cursor.next());
    }
    let ty = types::checked(cursor, first, tokens);
    cursor.eat_punct(",");
    ty
}
