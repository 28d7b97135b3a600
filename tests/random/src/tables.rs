//! The tables in an expansion, read without rustc.

use lexgen_runtime::__v4 as rt;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use std::collections::HashMap;
use syn::{Expr, Item, Lit};

/// The constants and statics of one expansion.
pub struct Reader(HashMap<String, Expr>);

/// The most groups of previous tokens that a random specification has.
pub const GROUPS: usize = crate::spec::SORTS + 1;

/// The runtime wants its tables for ever. A long run goes in batches, each a process of its own.
fn leak<T: 'static>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

/// Functions are not needed, and a scanner's nests too deeply to parse on a test's stack.
fn without_bodies(tokens: TokenStream) -> TokenStream {
    let mut in_signature = false;
    let strip = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            let is_body = std::mem::take(&mut in_signature);
            let inner = if is_body { TokenStream::new() } else { without_bodies(group.stream()) };
            Group::new(Delimiter::Brace, inner).into()
        }
        other => {
            in_signature |= matches!(&other, TokenTree::Ident(word) if word == "fn");
            other
        }
    };
    tokens.into_iter().map(strip).collect()
}

impl Reader {
    pub fn new(expansion: TokenStream) -> Self {
        let expansion: syn::File = syn::parse2(without_bodies(expansion)).expect("valid Rust");
        let (mut values, mut pending) =
            (HashMap::new(), expansion.items.iter().collect::<Vec<_>>());
        while let Some(item) = pending.pop() {
            match item {
                Item::Const(syn::ItemConst { expr, ident, .. })
                | Item::Static(syn::ItemStatic { expr, ident, .. }) => {
                    if let Expr::Block(block) = &**expr {
                        pending.extend(block.block.stmts.iter().filter_map(|it| {
                            if let syn::Stmt::Item(item) = it { Some(item) } else { None }
                        }));
                    } else {
                        values.insert(ident.to_string(), Expr::clone(expr));
                    }
                }
                Item::Mod(module) => pending.extend(module.content.iter().flat_map(|it| &it.1)),
                _ => {}
            }
        }
        Self(values)
    }

    /// An expression without the names and references around it.
    fn value<'e>(&'e self, expr: &'e Expr) -> &'e Expr {
        match expr {
            Expr::Reference(it) => self.value(&it.expr),
            Expr::Unary(it) => self.value(&it.expr),
            Expr::Path(it) => {
                it.path.get_ident().map_or(expr, |name| self.value(&self.0[&name.to_string()]))
            }
            _ => expr,
        }
    }

    fn field<'e>(&'e self, expr: &'e Expr, name: &str) -> &'e Expr {
        let Expr::Struct(value) = self.value(expr) else { panic!("`{name}` is in no struct") };
        let field = value
            .fields
            .iter()
            .find(|it| matches!(&it.member, syn::Member::Named(own) if own == name));
        self.value(&field.expect("a field of that name").expr)
    }

    /// The elements of an array or a tuple, the arguments of a call, or nothing for `None`.
    fn parts<'e>(&'e self, expr: &'e Expr) -> impl Iterator<Item = &'e Expr> {
        let parts = match self.value(expr) {
            Expr::Array(array) => Some(&array.elems),
            Expr::Tuple(tuple) => Some(&tuple.elems),
            Expr::Call(call) => Some(&call.args),
            _ => None,
        };
        parts.into_iter().flatten().map(|part| self.value(part))
    }

    fn number<N: std::str::FromStr<Err: std::fmt::Display>>(expr: &Expr) -> N {
        let Expr::Lit(syn::ExprLit { lit: Lit::Int(number), .. }) = expr else {
            panic!("no number")
        };
        number.base10_parse().expect("a number in range")
    }

    fn is_true(expr: &Expr) -> bool {
        matches!(expr, Expr::Lit(syn::ExprLit { lit: Lit::Bool(it), .. }) if it.value)
    }

    fn bytes(expr: &Expr) -> &'static [u8] {
        let Expr::Lit(syn::ExprLit { lit: Lit::ByteStr(bytes), .. }) = expr else {
            panic!("no bytes")
        };
        bytes.value().leak()
    }

    fn table(&self, of: &Expr, name: &str) -> rt::Table {
        let parts: Vec<_> = self.parts(self.field(of, name)).collect();
        rt::Table(Self::number(parts[0]), Self::bytes(parts[1]))
    }

    fn classes(&self, of: &Expr) -> &'static rt::Classes {
        let it = self.field(of, "classes");
        let [bytes, page_of, pages, range_starts, range_classes] =
            ["bytes", "page_of", "pages", "range_starts", "range_classes"]
                .map(|name| self.table(it, name));
        leak(rt::Classes {
            text: Self::is_true(self.field(it, "text")),
            bytes,
            page_of,
            pages,
            range_starts,
            range_classes,
        })
    }

    fn keywords(&self, it: &Expr) -> &'static rt::Keywords {
        let long = self.parts(self.field(it, "long")).map(|it| rt::LongKeyword {
            text: Self::bytes(self.field(it, "text")),
            nocase: Self::is_true(self.field(it, "nocase")),
            kind: Self::number(self.field(it, "kind")),
        });
        leak(rt::Keywords {
            multiplier: Self::number(self.field(it, "multiplier")),
            second_multiplier: Self::number(self.field(it, "second_multiplier")),
            slot_bits: Self::number(self.field(it, "slot_bits")),
            bucket_bits: Self::number(self.field(it, "bucket_bits")),
            displacements: self.table(it, "displacements"),
            keys: Self::bytes(self.field(it, "keys")),
            folds: Self::bytes(self.field(it, "folds")),
            kinds: self.table(it, "kinds"),
            long: long.collect::<Vec<_>>().leak(),
        })
    }

    fn helper(&self, it: &Expr) -> &'static rt::Helper {
        leak(rt::Helper {
            classes: self.classes(it),
            class_count: Self::number(self.field(it, "class_count")),
            transitions: self.table(it, "transitions"),
            labels: self.table(it, "labels"),
        })
    }

    /// The name of the variant that a call makes, and its arguments.
    fn variant<'e>(&'e self, expr: &'e Expr) -> (String, Vec<&'e Expr>) {
        let Expr::Call(syn::ExprCall { func, .. }) = expr else { panic!("no variant") };
        let Expr::Path(syn::ExprPath { path, .. }) = &**func else { panic!("no variant") };
        (path.segments.last().expect("a name").ident.to_string(), self.parts(expr).collect())
    }

    fn captured_closer(&self, it: &Expr, escape: Option<&'static [u8]>) -> rt::CapturedCloser {
        let bound = |it| match self.variant(it) {
            (name, parts) if name == "Start" => rt::Bound::Start(Self::number(parts[0])),
            (name, parts) if name == "End" => rt::Bound::End(Self::number(parts[0])),
            (name, parts) => {
                let run = if name == "StartRun" { rt::Bound::StartRun } else { rt::Bound::EndRun };
                run(
                    Self::number(parts[0]),
                    Self::bytes(parts[1]).try_into().expect("a set of bytes"),
                )
            }
        };
        let captures =
            self.parts(self.field(it, "captures")).map(|it| match self.variant(it).1[..] {
                [from, to] => rt::Location::Between(bound(from), bound(to)),
                ref parts => rt::Location::Searched(self.helper(parts[0])),
            });
        let parts = self.parts(self.field(it, "parts")).map(|it| match self.variant(it) {
            (name, parts) if name == "Literal" => rt::Part::Literal(Self::bytes(parts[0])),
            (_, parts) => rt::Part::Capture(Self::number(parts[0])),
        });
        let (captures, parts) = (Vec::from_iter(captures).leak(), Vec::from_iter(parts).leak());
        rt::CapturedCloser { captures, parts, escape }
    }

    /// The closer of a delimiter, if that is a pattern.
    pub fn pattern_closer(
        &self,
        delimiter: usize,
        modes: &'static rt::Modes,
    ) -> Option<rt::PatternCloser> {
        let it = Some(self.value(&self.0[&format!("DELIMITER_{delimiter}")]))
            .filter(|it| Self::is_a(it, "PatternCloser"))?;
        let optional = |name| self.parts(self.field(it, name)).next();
        let [head, tail] = ["head", "tail"].map(|name| optional(name).map(|it| self.helper(it)));
        let literal = |it| rt::Literal {
            text: Self::bytes(self.field(it, "text")),
            nocase: Self::is_true(self.field(it, "nocase")),
        };
        let [open, escape] = ["open", "escape"].map(|name| optional(name).map(literal));
        let [nocase, or_eof, doubles] =
            ["nocase", "or_eof", "doubles"].map(|name| Self::is_true(self.field(it, name)));
        let contexts =
            optional("contexts").and_then(|it| Some((modes, Self::bytes(self.parts(it).last()?))));
        let (needle, guards) = (
            self.captured_closer(self.field(it, "needle"), None),
            Self::number(self.field(it, "guards")),
        );
        let idle = Self::bytes(self.field(it, "idle")).try_into().expect("an entry for each byte");
        Some(rt::PatternCloser {
            head,
            needle,
            nocase,
            tail,
            or_eof,
            open,
            escape,
            doubles,
            contexts,
            guards,
            idle,
        })
    }

    fn is_a(expr: &Expr, name: &str) -> bool {
        matches!(expr, Expr::Struct(it) if it.path.segments[1].ident == name)
    }

    fn delimiter(
        &self,
        index: usize,
        it: &Expr,
        modes: &'static rt::Modes,
    ) -> &'static dyn rt::StoredDelimiter {
        let optional = |name| self.parts(self.field(it, name)).next().map(Self::bytes);
        if let [inner, kind] = self.parts(it).collect::<Vec<_>>()[..] {
            leak(rt::WithError(self.delimiter(index, inner, modes), Self::number(kind)))
        } else if let Some(closer) = self.pattern_closer(index, modes) {
            leak(closer)
        } else if Self::is_a(it, "CapturedCloser") {
            leak(self.captured_closer(it, optional("escape")))
        } else {
            let [open, escape] = ["open", "escape"].map(optional);
            leak(rt::Delimiter { open, close: Self::bytes(self.field(it, "close")), escape })
        }
    }

    /// The table for a rule's opener, if it has one.
    pub fn opener(&self, rule: usize) -> Option<rt::Opener> {
        let it = self.0.get(&format!("OPENER_{rule}"))?;
        let guards = self.parts(self.field(it, "guards")).map(|guard| {
            let parts: Vec<_> = self.parts(guard).collect();
            (Self::number(parts[0]), Self::is_true(parts[1]))
        });
        Some(rt::Opener {
            texts: self.helper(self.field(it, "texts")),
            guards: Vec::from_iter(guards).leak(),
        })
    }

    /// Each mode has rows for some `groups`. Those rows are repeated until the mode has `GROUPS` of them.
    pub fn modes(&self, groups: usize) -> &'static rt::Modes {
        let all = &self.0["MODES"];
        let rows: Vec<_> = self.parts(self.field(all, "modes")).collect();
        let modes = rows.chunks(groups).flat_map(|own| own.iter().cycle().take(GROUPS)).map(|it| {
            let spaces: Vec<_> = self.parts(self.field(it, "spaces")).map(Self::number).collect();
            let keywords =
                self.parts(self.field(it, "keywords")).next().map(|it| self.keywords(it));
            rt::Mode { starts: self.table(it, "starts"), keywords, spaces: [spaces[0], spaces[1]] }
        });
        let behind = self.parts(self.field(all, "behind")).next().map(|it| self.helper(it));
        leak(rt::Modes { behind, modes: modes.collect::<Vec<_>>().leak() })
    }

    pub fn automaton(&self, modes: &'static rt::Modes) -> &'static rt::Automaton {
        let it = &self.0["AUTOMATON"];
        let delimiters = self.parts(self.field(it, "delimiters")).enumerate();
        let delimiters = delimiters.map(|(index, it)| self.delimiter(index, it, modes));
        leak(rt::Automaton {
            classes: self.classes(it),
            class_count: Self::number(self.field(it, "class_count")),
            transitions: self.table(it, "transitions"),
            states: self.table(it, "states"),
            choices: self.table(it, "choices"),
            kinds: Self::bytes(self.field(it, "kinds")),
            delimiters: delimiters.collect::<Vec<_>>().leak(),
            modes,
            lookahead: Self::number(self.field(it, "lookahead")),
        })
    }
}
