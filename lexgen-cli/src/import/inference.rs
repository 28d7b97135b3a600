//! The type of a callback's result, where the file's own text proves it.
//!
//! A type is proved by a written signature, by a constructor such as `Some`, or by a chain of standard
//! methods that starts at the lexer. For example, `lex.slice()` is text, `parse` on text gives a `Result`,
//! and `ok` on a `Result` gives an `Option`. `lex.slice().mystery()` is [`Type::Unknown`], and so is a
//! call of a function in another file. The branches of an `if` or a `match` all have one type, so any
//! branch that is known settles the rest.

use super::methods::Call;
use super::survey::{Function, Survey, arguments, last_name};
use super::types::{Type, Wrapper};
use quote::ToTokens;
use std::cell::Cell;
use syn::visit::{self, Visit};
use syn::{BinOp, Expr, ExprClosure, GenericArgument, Ident, Pat, ReturnType, Stmt};

const NUMBERS: &str = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 char";

/// Aliases and variables can refer to each other in circles, or to each other many times over.
const MOST_LOOKUPS: usize = 200;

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
        visit::visit_expr(self, expr);
    }

    fn visit_item(&mut self, _: &'a syn::Item) {}
}

/// Every binding of a name in a closure, with its `let` if the name is that `let`'s whole pattern.
#[derive(Default)]
struct Bindings<'a>(Vec<(&'a Ident, Option<&'a syn::Local>)>);

impl<'a> Visit<'a> for Bindings<'a> {
    fn visit_local(&mut self, local: &'a syn::Local) {
        let first = self.0.len();
        visit::visit_local(self, local);
        let pattern = if let Pat::Type(typed) = &local.pat { &*typed.pat } else { &local.pat };
        if matches!(pattern, Pat::Ident(it) if it.by_ref.is_none()) {
            self.0[first].1 = Some(local);
        }
    }

    fn visit_pat_ident(&mut self, pattern: &'a syn::PatIdent) {
        self.0.push((&pattern.ident, None));
        visit::visit_pat_ident(self, pattern);
    }
}

/// Finds the types in one callback.
pub struct Inference<'a> {
    survey: &'a Survey<'a>,
    token: &'a Ident,
    /// The type of the variant's value.
    value: Option<&'a syn::Type>,
    extras: Option<&'a syn::Type>,
    /// The first is the closure's parameter, if that has a name.
    bindings: Bindings<'a>,
    has_lexer: bool,
    lookups: Cell<usize>,
}

impl<'a> Inference<'a> {
    pub fn new(
        survey: &'a Survey<'a>,
        token: &'a Ident,
        value: Option<&'a syn::Type>,
        extras: Option<&'a syn::Type>,
        callback: &'a Expr,
    ) -> Self {
        let (mut bindings, mut parameters) = (Bindings::default(), Bindings::default());
        if let Expr::Closure(closure) = callback {
            closure.inputs.iter().for_each(|it| parameters.visit_pat(it));
            bindings.visit_expr(callback);
        }
        let has_lexer = !parameters.0.is_empty();
        Self { survey, token, value, extras, bindings, has_lexer, lookups: Cell::new(0) }
    }

    /// What a closure or a function returns.
    pub fn of_callable(&self, callable: &Expr) -> Type {
        match callable {
            Expr::Closure(closure) => self.of_closure(closure),
            Expr::Path(it) => self.of_call(&it.path, Type::Unknown),
            _ => Type::Unknown,
        }
    }

    /// The type that is written, where `Self` is the enum.
    pub fn of_type(&self, written: &syn::Type) -> Type {
        self.of_type_in(written, self.token)
    }

    fn may_look_up(&self) -> bool {
        self.lookups.replace(self.lookups.get() + 1) < MOST_LOOKUPS
    }

    fn of_name(&self, name: &str) -> Type {
        let is_value =
            matches!(self.value, Some(syn::Type::Path(it)) if last_name(&it.path) == name);
        match name {
            _ if self.token == name => Type::Token,
            _ if self.survey.names.is_nominal(name) => Type::Named(name.into()),
            "bool" => Type::Bool,
            "String" | "str" => Type::Text,
            "Vec" | "Box" | "Rc" | "Arc" | "Cow" => Type::Other,
            _ if NUMBERS.split(' ').any(|it| it == name) => Type::Number,
            _ if is_value => Type::Named(name.into()),
            _ => Type::Unknown,
        }
    }

    fn of_type_in(&self, written: &syn::Type, this: &Ident) -> Type {
        let path = match written {
            syn::Type::Path(it) if it.qself.is_none() => &it.path,
            syn::Type::Tuple(it) if it.elems.is_empty() => return Type::Unit,
            syn::Type::Reference(it) if spelling(&it.elem) == "str" => return Type::Text,
            syn::Type::Reference(_) | syn::Type::Tuple(_) | syn::Type::Array(_) => {
                return Type::Other;
            }
            _ => return Type::Unknown,
        };
        let (name, mut types) = (last_name(path), Vec::new());
        for argument in arguments(written) {
            if let GenericArgument::Type(argument) = argument {
                types.push(argument);
            }
        }
        let first = || types.first().map_or(Type::Unknown, |it| self.of_type_in(it, this));
        if let Some(alias) = self.survey.names.alias(path) {
            let target = if self.may_look_up() { self.of_type(alias) } else { Type::Unknown };
            return match target {
                // The error's type may be a parameter of the alias.
                Type::Wrapped { wrapper, inner, .. } => Type::wrapped(wrapper, *inner),
                other => other,
            };
        }
        let wrapper = match name.as_str() {
            "Self" => return self.of_name(&this.to_string()),
            "Skip" if self.survey.names.is_from_logos(path, 1) => return Type::Skip,
            "Filter" if self.survey.names.is_from_logos(path, 1) => Wrapper::Filter,
            "FilterResult" if self.survey.names.is_from_logos(path, 1) => Wrapper::FilterResult,
            "Option" if !self.survey.names.is_nominal(&name) => Wrapper::Option,
            "Result" if !self.survey.names.is_nominal(&name) => Wrapper::Result,
            _ => return self.of_name(&name),
        };
        Type::Wrapped { wrapper, inner: first().into(), error: types.get(1).map(spelling) }
    }

    fn of_function(&self, function: &Function<'_>) -> Type {
        match &function.signature.output {
            ReturnType::Default => Type::Unit,
            ReturnType::Type(_, it) => self.of_type_in(it, function.owner.unwrap_or(self.token)),
        }
    }

    fn of_closure(&self, closure: &ExprClosure) -> Type {
        match &closure.output {
            ReturnType::Type(_, written) => self.of_type(written),
            ReturnType::Default => self
                .of_branches(Exits::of(&closure.body).returns.into_iter().chain([&*closure.body])),
        }
    }

    fn of_branches<'e>(&self, branches: impl Iterator<Item = &'e Expr>) -> Type {
        branches.map(|it| self.of_expr(it)).fold(Type::Unknown, Type::or)
    }

    fn of_block(&self, block: &syn::Block) -> Type {
        // A block that ends with `;` gives `()`, unless its last statement leaves the block.
        match block.stmts.last() {
            Some(Stmt::Expr(tail, None)) => self.of_expr(tail),
            Some(Stmt::Macro(it)) => match (self.of_macro(&it.mac), it.semi_token) {
                (Type::Unknown, _) => Type::Unknown,
                (_, Some(_)) => Type::Unit,
                (known, None) => known,
            },
            Some(Stmt::Expr(last, Some(_))) => match last {
                Expr::MethodCall(_) | Expr::Call(_) | Expr::Assign(_) | Expr::Binary(_) => {
                    Type::Unit
                }
                other if self.of_expr(other) == Type::Unknown => Type::Unknown,
                _ => Type::Unit,
            },
            _ => Type::Unit,
        }
    }

    fn of_macro(&self, call: &syn::Macro) -> Type {
        match last_name(&call.path).as_str() {
            "matches" => Type::Bool,
            "format" => Type::Text,
            "vec" => Type::Other,
            "print" | "println" | "eprint" | "eprintln" | "assert" | "debug_assert" => Type::Unit,
            _ => Type::Unknown,
        }
    }

    /// The one binding of a name, by index. A name that is bound twice would need scopes to resolve.
    fn binding(&self, expr: &Expr) -> Option<usize> {
        let Expr::Path(path) = expr else { return None };
        let name = path.path.get_ident()?;
        let mut found = (0..self.bindings.0.len()).filter(|&at| self.bindings.0[at].0 == name);
        found.next().filter(|_| found.next().is_none())
    }

    fn is_lexer(&self, expr: &Expr) -> bool {
        self.has_lexer && self.binding(expr) == Some(0)
    }

    fn of_variable(&self, binding: usize) -> Type {
        match self.bindings.0[binding].1.filter(|_| self.may_look_up()) {
            Some(syn::Local { pat: Pat::Type(typed), .. }) => self.of_type(&typed.ty),
            Some(syn::Local { init: Some(init), .. }) => self.of_expr(&init.expr),
            _ => Type::Unknown,
        }
    }

    /// What a function or a constructor gives, or what a path without arguments is.
    fn of_call(&self, path: &syn::Path, argument: Type) -> Type {
        if let Some(function) = self.survey.function(path, self.token) {
            return self.of_function(function);
        }
        let names: Vec<_> = path.segments.iter().map(|it| it.ident.to_string()).collect();
        let is_logos = |len| self.survey.names.is_from_logos(path, len);
        let of_owner =
            |owner: &str| if owner == "Self" { Type::Token } else { self.of_name(owner) };
        let is_variant =
            |name: &str| name.starts_with(char::is_uppercase) && name.to_uppercase() != name;
        match names.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            [.., "Filter", "Emit"] if is_logos(2) => Type::wrapped(Wrapper::Filter, argument),
            [.., "Filter", _] if is_logos(2) => Type::wrapped(Wrapper::Filter, Type::Unknown),
            [.., "FilterResult", "Emit"] if is_logos(2) => {
                Type::wrapped(Wrapper::FilterResult, argument)
            }
            [.., "FilterResult", _] if is_logos(2) => {
                Type::wrapped(Wrapper::FilterResult, Type::Unknown)
            }
            [.., "Skip"] if is_logos(1) => Type::Skip,
            ["Some"] => Type::option(argument),
            ["None"] | ["char", "from_u32" | "from_digit"] => Type::option(Type::Unknown),
            ["Ok"] | [.., "Result", "Ok"] => Type::result(argument),
            ["Err"] | [.., "Result", "Err"] => Type::result(Type::Unknown),
            ["drop"] => Type::Unit,
            [.., "str" | "String", "from_utf8"] => Type::result(Type::Text),
            ["String", "from_utf8_lossy"] => Type::Text,
            [.., owner, "from_str" | "try_from"] => Type::result(of_owner(owner)),
            [owner, "from_str_radix"] if of_owner(owner) == Type::Number => {
                Type::result(Type::Number)
            }
            [.., owner, "from" | "default"] => of_owner(owner),
            [.., owner, "new"] if matches!(of_owner(owner), Type::Text | Type::Other) => {
                of_owner(owner)
            }
            [.., owner, last] if is_variant(last) || self.survey.names.has_variant(owner, last) => {
                of_owner(owner)
            }
            [name] if self.survey.names.is_nominal(name) => self.of_name(name),
            _ => Type::Unknown,
        }
    }

    fn of_method(&self, call: &syn::ExprMethodCall) -> Type {
        let name = &call.method.to_string();
        if self.is_lexer(&call.receiver) {
            return match name.as_str() {
                "slice" | "remainder" | "source" => Type::Text,
                "span" => Type::Other,
                "bump" => Type::Unit,
                _ => Type::Unknown,
            };
        }
        let receiver = self.of_expr(&call.receiver);
        if let Type::Named(owner) = &receiver {
            return self
                .survey
                .method(owner, name)
                .map_or(Type::Unknown, |it| self.of_function(it));
        }
        let turbofish = match call.turbofish.as_ref().and_then(|it| it.args.first()) {
            Some(GenericArgument::Type(written)) => self.of_type(written),
            _ => Type::Unknown,
        };
        let argument = call.args.first().map_or(Type::Unknown, |it| self.of_expr(it));
        let mapped = call.args.last().map_or(Type::Unknown, |it| self.of_callable(it));
        Call { name, turbofish, argument, mapped }.result(receiver)
    }

    fn of_field(&self, field: &syn::ExprField) -> Type {
        let name = spelling(&field.member);
        if self.is_lexer(&field.base) {
            return self
                .extras
                .filter(|_| name == "extras")
                .map_or(Type::Unknown, |it| self.of_type(it));
        }
        match (&*field.base, self.of_expr(&field.base)) {
            (Expr::MethodCall(it), _) if it.method == "span" && self.is_lexer(&it.receiver) => {
                Type::Number
            }
            (_, Type::Named(owner)) => {
                self.survey.names.field(&owner, &name).map_or(Type::Unknown, |it| self.of_type(it))
            }
            _ => Type::Unknown,
        }
    }

    fn of_binary(&self, binary: &syn::ExprBinary) -> Type {
        use BinOp::{And, Eq, Ge, Gt, Le, Lt, Ne, Or};
        match binary.op {
            And(_) | Or(_) | Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_) => Type::Bool,
            operator if spelling(&operator).ends_with('=') => Type::Unit,
            _ => self.of_operand(&binary.left),
        }
    }

    /// The type of an operand, if operators on it give the same type.
    fn of_operand(&self, operand: &Expr) -> Type {
        match self.of_expr(operand) {
            known @ (Type::Number | Type::Bool | Type::Text) => known,
            _ => Type::Unknown,
        }
    }

    fn of_expr(&self, expr: &Expr) -> Type {
        match expr {
            Expr::Block(it) => self.of_block(&it.block),
            Expr::Unsafe(it) => self.of_block(&it.block),
            Expr::Paren(it) => self.of_expr(&it.expr),
            Expr::Match(it) => self.of_branches(it.arms.iter().map(|arm| &*arm.body)),
            Expr::If(it) => match &it.else_branch {
                Some((_, otherwise)) => self.of_block(&it.then_branch).or(self.of_expr(otherwise)),
                None => Type::Unit,
            },
            Expr::Path(it) => match self.binding(expr) {
                Some(binding) if !it.path.is_ident("None") => self.of_variable(binding),
                _ => self.of_call(&it.path, Type::Unknown),
            },
            Expr::Call(call) => match &*call.func {
                Expr::Path(it) => self.of_call(
                    &it.path,
                    call.args.first().map_or(Type::Unknown, |it| self.of_expr(it)),
                ),
                _ => Type::Unknown,
            },
            Expr::MethodCall(call) => self.of_method(call),
            Expr::Field(field) => self.of_field(field),
            Expr::Binary(binary) => self.of_binary(binary),
            Expr::Unary(it) => self.of_operand(&it.expr),
            Expr::Macro(it) => self.of_macro(&it.mac),
            Expr::Cast(it) => self.of_type(&it.ty),
            Expr::Struct(it) if it.path.segments.len() == 1 => self.of_name(&last_name(&it.path)),
            Expr::Struct(it) => self.of_call(&it.path, Type::Unknown),
            Expr::Try(it) => match self.of_expr(&it.expr) {
                Type::Wrapped { inner, .. } => *inner,
                _ => Type::Unknown,
            },
            Expr::Index(it) => match (self.of_expr(&it.expr), &*it.index) {
                (Type::Text, Expr::Range(_)) => Type::Text,
                (Type::Text, Expr::Lit(_)) => Type::Number,
                _ => Type::Unknown,
            },
            Expr::Reference(it) if self.of_expr(&it.expr) == Type::Text => Type::Text,
            Expr::Lit(it) => match it.lit {
                syn::Lit::Bool(_) => Type::Bool,
                syn::Lit::Str(_) | syn::Lit::ByteStr(_) => Type::Text,
                _ => Type::Number,
            },
            Expr::Tuple(it) if it.elems.is_empty() => Type::Unit,
            Expr::Assign(_) | Expr::ForLoop(_) | Expr::While(_) => Type::Unit,
            Expr::Reference(_) | Expr::Tuple(_) | Expr::Array(_) | Expr::Range(_) => Type::Other,
            _ => Type::Unknown,
        }
    }
}
