//! Characters and sets of characters, in the syntax of Oniguruma, which is the regex engine of TextMate grammars.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use std::sync::LazyLock;

/// Any one character.
pub const ANY: &str = r"[\s\S]";

/// A regex that never matches.
pub const NEVER: &str = "(?!)";

/// The properties of Unicode that may stand for a part of a set, with the larger first. One name replaces hundreds of
/// ranges.
static PROPERTIES: LazyLock<Vec<(String, ClassUnicode)>> = LazyLock::new(|| {
    let names = "ID_Continue XID_Continue Alphabetic ID_Start XID_Start L Lo Ll Lu Lm Lt M Mn Mc N Nd Nl No \
                 S So Sm Sk Sc P Po Ps Pe Pd Cf Cn";
    let property = |name| {
        let regex = format!(r"\p{{{name}}}");
        match regex_syntax::parse(&regex).ok()?.into_kind() {
            HirKind::Class(Class::Unicode(set)) => Some((regex, set)),
            _ => None,
        }
    };
    names.split_whitespace().filter_map(property).collect()
});

/// A regex for exactly one character, inside a class or outside.
///
/// A backslash is written by its code. vscode-textmate searches a regex for `\1` as plain text, and so would misread
/// `\\1`.
pub fn escape(c: char) -> String {
    match c {
        '\n' => r"\n".into(),
        '\r' => r"\r".into(),
        '\t' => r"\t".into(),
        _ if "$&()*+-.?[]^{|}".contains(c) => format!(r"\{c}"),
        ' '..='~' if c != '\\' => c.into(),
        _ => format!(r"\x{{{:X}}}", u32::from(c)),
    }
}

/// A regex for exactly some text, perhaps with its ASCII letters in either case.
pub fn literal(text: &str, nocase: bool) -> String {
    let character = |c: char| match nocase && c.is_ascii_alphabetic() {
        true => format!("[{}{}]", c.to_ascii_uppercase(), c.to_ascii_lowercase()),
        false => escape(c),
    };
    text.chars().map(character).collect()
}

/// A regex for one character of a set.
pub fn print(set: &ClassUnicode) -> String {
    // `negate` would find a gap between these two neighbours, where the surrogates are.
    let (mut set, bridge) = (set.clone(), ClassUnicodeRange::new('\u{D7FF}', '\u{E000}'));
    if set.iter().any(|it| it.end() == bridge.start())
        && set.iter().any(|it| it.start() == bridge.end())
    {
        set.push(bridge);
    }
    let mut others = set.clone();
    others.negate();
    match (set.ranges(), others.ranges()) {
        ([], _) => NEVER.into(),
        (_, []) => ANY.into(),
        ([only], _) if only.start() == only.end() => escape(only.start()),
        _ => std::cmp::min_by_key(
            format!("[{}]", members(&set)),
            format!("[^{}]", members(&others)),
            String::len,
        ),
    }
}

/// What stands between the brackets of a class.
fn members(set: &ClassUnicode) -> String {
    let (mut names, mut rest) = (String::new(), set.clone());
    // The characters that the properties have and the set lacks. They are few, and are mostly in ASCII.
    let mut excess = ClassUnicode::empty();
    for (name, property) in PROPERTIES.iter().filter(|_| set.ranges().len() > 16) {
        let (mut extra, mut left) = (property.clone(), rest.clone());
        extra.difference(set);
        left.difference(property);
        let outside_ascii = extra.iter().filter(|it| !it.end().is_ascii()).count();
        if outside_ascii <= 4
            && left.ranges().len() + extra.ranges().len() + 1 < rest.ranges().len()
        {
            names += name;
            excess.union(&extra);
            rest = left;
        }
    }
    let excess = if excess.ranges().is_empty() {
        String::new()
    } else {
        format!("&&[^{}]", ranges(&excess))
    };
    format!("{names}{}{excess}", ranges(&rest))
}

fn ranges(set: &ClassUnicode) -> String {
    let range = |range: &ClassUnicodeRange| match range.len() {
        1 => escape(range.start()),
        2 => escape(range.start()) + &escape(range.end()),
        _ => format!("{}-{}", escape(range.start()), escape(range.end())),
    };
    set.iter().map(range).collect()
}
