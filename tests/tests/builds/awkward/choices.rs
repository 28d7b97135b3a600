//! What an awkward program is made of. In a type or an action, `'S` stands for the lifetime of the input.

pub const ENUMS: &[&str] =
    &["Token", "r#Token", "r#struct", "token", "Lexer", "Item", "Iterator", "Mode0", "T"];

pub const VARIANTS: &[&str] = &[
    "Plain",
    "r#type",
    "r#match",
    "NEWLINE",
    "Some",
    "None",
    "Ok",
    "Err",
    "Error",
    "Input",
    "Mode",
    "Main",
    "ALL",
    "MAIN",
    "Token",
    "Stored",
    "Stack",
    "Option",
    "Outcome",
    "kind",
    "literal",
    "store",
    "scan",
    "plain",
    "act",
    "fmt",
    "clone",
    "automaton",
    "u8",
    "core",
];

pub const MODES: &[&str] = &["Inner", "r#loop", "Some", "MAIN", "inner", "Mode"];
pub const KINDS: &[&str] = &["Kind", "r#enum", "kinds", "Storable"];
pub const CAPTURES: &[&str] =
    &["name", "text", "r#fn", "value", "opener", "body", "token", "runtime"];
pub const LIFETIMES: &[&str] = &["'src", "'a", "'s", "'buffer", "'buf", "'any", "'lex"];

/// Items that take a name from the prelude, or a name that generated code might want.
pub const NEIGHBOURS: &[&str] = &[
    "struct Option;",
    "type Result = ();",
    "struct Some; struct None;",
    "struct Ok; struct Err;",
    "struct u8; struct u16; struct u64;",
    "struct usize; struct bool;",
    "struct str;",
    "trait Clone {} trait Default {} trait PartialEq {}",
    "trait Sized {} trait Copy {} trait FnOnce {}",
    "mod core {} mod std {} mod diagnostic {}",
    "mod rt {} mod lexgen {} mod lexgen_runtime {}",
    "const input: () = (); static state: () = ();",
    "const kind: () = (); const span: () = (); const mode: () = ();",
    "const pos: () = (); const bytes: () = (); const it: () = (); const f: () = ();",
    "const AUTOMATON: () = (); struct Language; struct Scan; struct Uses;",
    "macro_rules! unreachable { () => {} } macro_rules! matches { () => {} }",
    "trait Kinded { fn kind(self) where Self: ::core::marker::Sized {} } impl<X> Kinded for X {}",
    "trait Copier { fn try_clone(&self) {} fn is_same(&self) {} } impl<X> Copier for X {}",
    "trait Reads { fn in_radix(self) where Self: ::core::marker::Sized {} fn decimal(&self) {} } impl<X> Reads for X {}",
    "trait Texts { fn text(&self) {} fn of(&self) {} } impl<X> Texts for X {}",
];

/// The value of a rule whose text is `n7`.
pub struct Value {
    /// The items that the type needs.
    pub items: &'static str,
    pub ty: &'static str,
    /// The attributes of the rule.
    pub options: &'static str,
    /// `CAPTURE` in an action stands for the capture `7`. With no action, that capture is converted.
    pub action: Option<&'static str>,
    /// The parameter that the enum needs, and the argument for that parameter.
    pub parameter: Option<(&'static str, &'static str)>,
    /// A fragment of a macro in the type: its name and its specifier, and its tokens.
    pub fragment: Option<(&'static str, &'static str)>,
}

const fn converted(items: &'static str, ty: &'static str) -> Value {
    Value { items, ty, options: "", action: None, parameter: None, fragment: None }
}

const fn made(items: &'static str, ty: &'static str, action: &'static str) -> Value {
    Value { action: Some(action), ..converted(items, ty) }
}

pub const VALUES: &[Value] = &[
    converted("", "::core::primitive::u32"),
    converted("", "&'S ::core::primitive::str"),
    converted("type Text<'t> = &'t ::core::primitive::str;", "Text<'S>"),
    converted("mod alias { pub type Option = ::core::primitive::u8; }", "alias::Option"),
    converted("mod twin { pub type str = [::core::primitive::u8]; }", "&'S twin::str"),
    converted("", "::core::option::Option<::core::primitive::u8>"),
    Value {
        options: r#"#[lexgen(radix = 8, ignore = "_")]"#,
        ..converted("", "::core::primitive::u32")
    },
    Value {
        options: r#"#[lexgen(ignore = "_")]"#,
        ..converted("type Real = ::core::primitive::f32;", "Real")
    },
    made("struct Unique;", "Unique", "|_| Unique"),
    made("", "::core::primitive::usize", "|_| CAPTURE.len()"),
    made("", "for<'x> fn(&'x ()) -> &'x ()", "|_| |unit| unit"),
    made("", "(&'S ::core::primitive::str, [(); 1 + 1])", "|_| (CAPTURE, [(); 2])"),
    made(
        "struct Lent<'t>(&'t ::core::primitive::str);
         impl ::core::clone::Clone for Lent<'static> { fn clone(&self) -> Self { Lent(self.0) } }",
        "Lent<'S>",
        "|_| Lent(CAPTURE)",
    ),
    Value {
        parameter: Some(("V: for<'x> ::lexgen_runtime::FromText<'x>", "::core::primitive::u16")),
        ..converted("", "V")
    },
    Value {
        parameter: Some(("S: ::core::default::Default", "()")),
        ..made("", "S", "|_| ::core::default::Default::default()")
    },
    Value {
        parameter: Some(("const N: ::core::primitive::usize", "2")),
        ..made("", "[(); N]", "|_| [(); N]")
    },
    Value {
        fragment: Some(("$object:ty", "dyn ::core::fmt::Debug + ::core::marker::Send")),
        ..made("", "&'static $object", "|_| &1")
    },
    Value {
        fragment: Some(("$pointee:ty", "dyn ::core::fmt::Debug + 'static")),
        ..made("", "*const $pointee", "|_| &1 as &dyn ::core::fmt::Debug")
    },
    Value {
        fragment: Some(("$shift:literal", "-1")),
        ..made("struct Shift<const N: i8>;", "Shift<$shift>", "|_| Shift")
    },
    Value {
        fragment: Some(("$offset:expr", "-2")),
        ..made("struct Offset<const N: i8, const M: i8>;", "Offset<$offset, $offset>", "|_| Offset")
    },
    Value { fragment: Some(("$sum:expr", "1 + 1")), ..made("", "[(); $sum * 2]", "|_| [(); 4]") },
    Value {
        fragment: Some(("$path:path", "::core::option::Option<()>")),
        ..made("", "$path", "|_| ::core::option::Option::None")
    },
];

/// The items that a state needs, its type, and a value of that type.
pub const STATES: &[[&str; 3]] = &[
    ["", "::core::primitive::u32", "0"],
    ["", "&'names mut ::core::primitive::u32", "&mut 0"],
    ["struct State;", "State", "State"],
    [
        "struct Held<'h>(&'h ());
         impl ::core::clone::Clone for Held<'static> { fn clone(&self) -> Self { Held(self.0) } }",
        "Held<'held>",
        "Held(&())",
    ],
];

/// The same for an error.
pub const ERRORS: &[[&str; 3]] = &[["", "()", "()"], ["struct Error;", "Error", "Error"]];
