//! What a callback returns, as far as its syntax tells. logos decides that by type.

use super::survey::{Survey, last_name};
use quote::ToTokens;
use syn::visit::Visit;
use syn::{BinOp, Expr, GenericArgument, Ident, PathArguments, ReturnType, Stmt, Type};

#[derive(Clone, Copy, PartialEq)]
pub enum Wrapper {
    None,
    Bool,
    Option,
    Result,
    Filter,
    FilterResult,
}

/// Where two branches differ, the later of these is the better guess.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub enum Payload {
    /// The variant's value, or `()`.
    Value,
    Skip,
    Token,
}

#[derive(Clone)]
pub struct Outcome {
    pub wrapper: Wrapper,
    pub payload: Payload,
    /// The type of its errors, where that is written.
    pub error: Option<String>,
}

const VALUE: Outcome = wrapped(Wrapper::None);

const fn wrapped(wrapper: Wrapper) -> Outcome {
    Outcome { wrapper, payload: Payload::Value, error: None }
}

const OPTIONS: &str = "ok nth next next_back last first get find rfind position strip_prefix strip_suffix \
    split_once rsplit_once then then_some to_digit pop from_u32 from_digit";
const RESULTS: &str =
    "parse try_into try_from map_err ok_or ok_or_else from_str from_str_radix from_utf8";
const TESTS: &str = "starts_with ends_with contains contains_key all any eq eq_ignore_ascii_case";
/// Methods of `Option` and `Result` that give another.
const ADAPTERS: &str = "map and_then or or_else filter copied cloned inspect";
const VALUES: &str = "slice span remainder bump len count unwrap expect clone into to_owned to_string to_vec \
    into_owned into_boxed_str collect sum replace repeat push push_str from new default from_utf8_lossy \
    to_lowercase to_uppercase to_ascii_lowercase to_ascii_uppercase min max abs";

/// What a well-known function or method gives.
fn by_name(name: &str) -> Option<Wrapper> {
    let is = |list: &str, prefixes: &[&str]| {
        list.split_whitespace().any(|it| it == name)
            || prefixes.iter().any(|it| name.starts_with(it))
    };
    [
        (is(OPTIONS, &["checked_"]), Wrapper::Option),
        (is(RESULTS, &[]), Wrapper::Result),
        (is(TESTS, &["is_"]), Wrapper::Bool),
        (
            is(VALUES, &["unwrap_", "trim", "as_", "map_or", "wrapping_", "saturating_"]),
            Wrapper::None,
        ),
    ]
    .into_iter()
    .find_map(|(holds, wrapper)| holds.then_some(wrapper))
}

pub fn spelling(node: &impl ToTokens) -> String {
    node.to_token_stream().to_string()
}

/// The ways out of a closure other than its end.
#[derive(Default)]
pub struct Exits<'a> {
    returns: Vec<&'a Expr>,
    pub any: bool,
}

impl<'a> Exits<'a> {
    pub fn of(body: &'a Expr) -> Self {
        let mut exits = Self::default();
        exits.visit_expr(body);
        exits
    }
}

impl<'a> Visit<'a> for Exits<'a> {
    fn visit_expr(&mut self, expr: &'a Expr) {
        match expr {
            Expr::Closure(_) => return,
            Expr::Return(it) => self.returns.extend(it.expr.as_deref()),
            _ => {}
        }
        self.any |= matches!(expr, Expr::Return(_) | Expr::Try(_));
        syn::visit::visit_expr(self, expr);
    }

    fn visit_item(&mut self, _: &'a syn::Item) {}
}

/// Reads the results of one variant's callbacks.
pub struct Reader<'a> {
    pub survey: &'a Survey<'a>,
    pub name: &'a Ident,
    pub value: Option<&'a Type>,
}

impl Reader<'_> {
    pub fn of_signature(&self, output: &ReturnType) -> Option<Outcome> {
        match output {
            ReturnType::Default => Some(VALUE),
            ReturnType::Type(_, written) => self.of_type(written),
        }
    }

    fn of_type(&self, written: &Type) -> Option<Outcome> {
        let Type::Path(path) = written else { return Some(VALUE) };
        let last = path.path.segments.last()?;
        if matches!(self.value, Some(value) if spelling(value) == spelling(written)) {
            return Some(VALUE);
        }
        let mut types = Vec::new();
        if let PathArguments::AngleBracketed(list) = &last.arguments {
            types.extend(
                list.args.iter().filter_map(|it| {
                    if let GenericArgument::Type(it) = it { Some(it) } else { None }
                }),
            );
        }
        let wrapper = match last.ident.to_string().as_str() {
            "Option" => Wrapper::Option,
            "Result" => Wrapper::Result,
            "Filter" => Wrapper::Filter,
            "FilterResult" => Wrapper::FilterResult,
            "bool" => return Some(wrapped(Wrapper::Bool)),
            "Skip" => return Some(Outcome { payload: Payload::Skip, ..VALUE }),
            _ if last.ident == *self.name || last.ident == "Self" => {
                return Some(Outcome { payload: Payload::Token, ..VALUE });
            }
            // Unless it is the value's type with other lifetimes, it is an alias of who knows what.
            name => {
                return matches!(self.value, Some(Type::Path(it)) if last_name(&it.path) == name)
                    .then_some(VALUE);
            }
        };
        let payload =
            types.first().and_then(|it| self.of_type(it)).map_or(Payload::Value, |it| it.payload);
        Some(Outcome { wrapper, payload, error: types.get(1).map(spelling) })
    }

    pub fn of_closure(&self, closure: &syn::ExprClosure) -> Option<Outcome> {
        if let ReturnType::Type(..) = closure.output {
            return self.of_signature(&closure.output);
        }
        self.merge(Exits::of(&closure.body).returns.into_iter().chain([&*closure.body]))
    }

    fn merge<'e>(&self, branches: impl IntoIterator<Item = &'e Expr>) -> Option<Outcome> {
        branches
            .into_iter()
            .filter_map(|it| self.of_expr(it))
            .max_by_key(|it| (it.wrapper != Wrapper::None, it.payload))
    }

    fn of_block(&self, block: &syn::Block) -> Option<Outcome> {
        match block.stmts.last() {
            Some(Stmt::Expr(tail, None)) => self.of_expr(tail).or_else(|| {
                // A variable at the end has what the last `let` of its name gave it.
                block.stmts.iter().rev().find_map(|it| match it {
                    Stmt::Local(it)
                        if spelling(&it.pat).trim_start_matches("mut ") == spelling(tail) =>
                    {
                        Some(self.of_expr(&it.init.as_ref()?.expr))
                    }
                    _ => None,
                })?
            }),
            _ => Some(VALUE),
        }
    }

    fn of_path(&self, path: &syn::Path, argument: Option<&Expr>) -> Option<Outcome> {
        let names: Vec<_> = path.segments.iter().map(|it| it.ident.to_string()).collect();
        let around = |wrapper| {
            let payload =
                argument.and_then(|it| self.of_expr(it)).map_or(Payload::Value, |it| it.payload);
            Some(Outcome { payload, ..wrapped(wrapper) })
        };
        match names.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            [.., "Filter", _] => around(Wrapper::Filter),
            [.., "FilterResult", _] => around(Wrapper::FilterResult),
            [.., owner, last]
                if (self.name == owner || owner == "Self")
                    && last.starts_with(char::is_uppercase) =>
            {
                Some(Outcome { payload: Payload::Token, ..VALUE })
            }
            ["Skip"] | ["logos", "Skip"] => Some(Outcome { payload: Payload::Skip, ..VALUE }),
            [.., "Some" | "None"] => around(Wrapper::Option),
            [.., "Ok"] => around(Wrapper::Result),
            [.., "Err"] => Some(wrapped(Wrapper::Result)),
            [.., last] if last.starts_with(char::is_uppercase) => Some(VALUE),
            [.., last] => match self.survey.function(path, self.name) {
                Some(function) => self.of_signature(&function.signature.output),
                None => by_name(last).filter(|_| names.len() > 1).map(wrapped),
            },
            [] => None,
        }
    }

    fn of_expr(&self, expr: &Expr) -> Option<Outcome> {
        match expr {
            Expr::Block(it) => self.of_block(&it.block),
            Expr::Unsafe(it) => self.of_block(&it.block),
            Expr::Paren(it) => self.of_expr(&it.expr),
            Expr::Match(it) => self.merge(it.arms.iter().map(|arm| &*arm.body)),
            Expr::If(it) => {
                let otherwise = it.else_branch.as_ref().and_then(|(_, it)| self.of_expr(it));
                let both = self.of_block(&it.then_branch).into_iter().chain(otherwise);
                both.max_by_key(|it| (it.wrapper != Wrapper::None, it.payload))
            }
            Expr::Path(it) => self.of_path(&it.path, None),
            Expr::Call(call) => match &*call.func {
                Expr::Path(it) => self.of_path(&it.path, call.args.first()),
                _ => None,
            },
            Expr::MethodCall(call) => match call.method.to_string() {
                name if ADAPTERS.split(' ').any(|it| it == name) => {
                    let mapped = call.args.first().and_then(|it| match it {
                        Expr::Closure(it) => self.of_closure(it),
                        other => self.of_expr(other),
                    });
                    let wrapper = self.of_expr(&call.receiver)?.wrapper;
                    Some(Outcome {
                        payload: mapped.map_or(Payload::Value, |it| it.payload),
                        ..wrapped(wrapper)
                    })
                }
                name => {
                    let payload =
                        self.of_expr(&call.receiver).map_or(Payload::Value, |it| it.payload);
                    by_name(&name).map(|wrapper| Outcome { payload, ..wrapped(wrapper) })
                }
            },
            Expr::Macro(it) => match last_name(&it.mac.path).as_str() {
                "matches" => Some(wrapped(Wrapper::Bool)),
                "format" | "vec" | "println" | "eprintln" => Some(VALUE),
                _ => None,
            },
            Expr::Lit(it) if matches!(it.lit, syn::Lit::Bool(_)) => Some(wrapped(Wrapper::Bool)),
            Expr::Unary(it) if matches!(it.op, syn::UnOp::Not(_)) => Some(wrapped(Wrapper::Bool)),
            Expr::Binary(it) => {
                use BinOp::{And, Eq, Ge, Gt, Le, Lt, Ne, Or};
                let is_test =
                    matches!(it.op, And(_) | Or(_) | Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_));
                Some(wrapped(if is_test { Wrapper::Bool } else { Wrapper::None }))
            }
            Expr::Return(_) | Expr::Loop(_) | Expr::Await(_) => None,
            _ => Some(VALUE),
        }
    }
}
