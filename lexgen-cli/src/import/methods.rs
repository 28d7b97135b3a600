//! The results of the methods of `str`, slices, iterators, numbers, `Option` and `Result`.
//!
//! `inference` asks here once it knows a receiver's type. A method that is not listed has an unknown
//! result, so the rule that calls it is marked and never guessed at.

use super::types::{Type, Wrapper};

/// What is written in a call, apart from its receiver.
pub struct Call<'a> {
    pub name: &'a str,
    /// The type in `::<T>`.
    pub turbofish: Type,
    /// The type of the first argument.
    pub argument: Type,
    /// What the last argument returns, if that is a function.
    pub mapped: Type,
}

impl Call<'_> {
    fn is(&self, names: &str) -> bool {
        names.split_whitespace().any(|name| match name.strip_suffix('*') {
            Some(start) => self.name.starts_with(start),
            None => self.name == name,
        })
    }

    /// The result of this call on a `receiver`.
    pub fn result(self, receiver: Type) -> Type {
        match receiver {
            Type::Text => self.on_text(),
            Type::Iterator(item) => self.on_iterator(*item),
            Type::Number => self.on_number(),
            Type::Bool if self.name == "then" => Type::option(self.mapped),
            Type::Bool if self.name == "then_some" => Type::option(self.argument),
            Type::Wrapped {
                wrapper: wrapper @ (Wrapper::Option | Wrapper::Result), inner, ..
            } => self.on_wrapper(wrapper, *inner),
            _ => Type::Unknown,
        }
    }

    fn on_text(self) -> Type {
        match self.name {
            "parse" => Type::result(self.turbofish),
            "len" => Type::Number,
            "find" | "rfind" | "first" | "last" => Type::option(Type::Number),
            "strip_prefix" | "strip_suffix" => Type::option(Type::Text),
            "get" | "split_once" | "rsplit_once" => Type::option(Type::Other),
            "chars" | "bytes" => Type::Iterator(Type::Number.into()),
            "iter" | "char_indices" => Type::Iterator(Type::Other.into()),
            "lines" | "split" | "rsplit" | "split_whitespace" | "matches" => {
                Type::Iterator(Type::Text.into())
            }
            _ if self.is("starts_with ends_with contains is_empty is_ascii eq_ignore_ascii_case") => {
                Type::Bool
            }
            _ if self.is(
                "trim trim_start* trim_end* trim_matches trim_ascii* as_bytes as_str to_owned to_string \
                 to_vec into_owned into_boxed_str clone replace replacen repeat to_lowercase \
                 to_uppercase to_ascii_lowercase to_ascii_uppercase",
            ) =>
            {
                Type::Text
            }
            _ => Type::Unknown,
        }
    }

    fn on_iterator(self, item: Type) -> Type {
        match self.name {
            "count" => Type::Number,
            "all" | "any" => Type::Bool,
            "collect" | "sum" => self.turbofish,
            "position" => Type::option(Type::Number),
            "map" => Type::Iterator(self.mapped.into()),
            _ if self.is("next next_back nth last find min max") => Type::option(item),
            _ if self.is("rev skip skip_while take take_while filter copied cloned") => {
                Type::Iterator(item.into())
            }
            _ => Type::Unknown,
        }
    }

    fn on_number(self) -> Type {
        if self.is("to_digit checked_*") {
            Type::option(Type::Number)
        } else if self.is("is_ascii* is_alphabetic is_alphanumeric is_digit is_whitespace") {
            Type::Bool
        } else if self.is("abs min max pow len_utf8 wrapping_* saturating_* to_ascii_*") {
            Type::Number
        } else {
            Type::Unknown
        }
    }

    fn on_wrapper(self, wrapper: Wrapper, inner: Type) -> Type {
        match self.name {
            "ok" => Type::option(inner),
            "ok_or" | "ok_or_else" => Type::result(inner),
            "map" => Type::wrapped(wrapper, self.mapped),
            "and_then" => Type::wrapped(wrapper, Type::Unknown).or(self.mapped),
            "map_or" => self.argument.or(self.mapped),
            "unwrap_or" => inner.or(self.argument),
            "unwrap_or_else" => inner.or(self.mapped),
            "unwrap" | "expect" | "unwrap_or_default" => inner,
            _ if self.is("is_some is_some_and is_none is_none_or is_ok is_err") => Type::Bool,
            _ if self.is("map_err or or_else filter copied cloned inspect") => {
                Type::wrapped(wrapper, inner)
            }
            _ => Type::Unknown,
        }
    }
}
