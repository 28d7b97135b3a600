//! The table of languages, and of how their kinds of token are highlighted.
//!
//! A kind that is not listed is a keyword or an operator if it has one literal, and is otherwise left plain.

use crate::file::File;
use lexgen_examples::{
    c, calculator, crowbar, go, json, lua, mo, prolog, python, rust, squirrel, velosiraptor,
};

/// Lexes a file, if its extension is that of a known language.
pub fn open(extension: &str, text: &str) -> Option<Box<dyn File>> {
    Some(match extension {
        "c" | "h" => language!(text, c {
            Identifier => Variable,
            Directive => Macro,
            Integer | Float => Number,
            String | Character => String,
        }),
        "calc" => language!(text, calculator { Name => Variable, Number => Number }),
        "cro" | "hro" => language!(text, crowbar {
            Identifier => Variable,
            Integer | Float => Number,
            String | Character => String,
        }),
        "go" => language!(text, go {
            Identifier => Variable,
            Integer | Float | Imaginary => Number,
            String | Rune => String,
        }),
        "json" => language!(text, json { Number => Number, String => String }),
        "lua" => language!(text, lua {
            Name => Variable,
            Number => Number,
            String | LongString => String,
        }),
        "mo" => language!(text, mo {
            Identifier => Variable,
            Operator => Operator,
            Number => Number,
            String => String,
            LineComment | BlockComment | NestedComment | SectionComment => Comment,
        }),
        "nut" => language!(text, squirrel {
            Identifier => Variable,
            Integer | Float => Number,
            String | VerbatimString => String,
        }),
        "pl" => language!(text, prolog {
            Variable => Variable,
            Name | QuotedName => Function,
            Graphic | Solo => Operator,
            Integer | Float | SmallFloat | Decimal | CharCode => Number,
            String | BackQuoted => String,
        }),
        "py" => language!(text, python {
            Name => Variable,
            Number => Number,
            String | FStringStart | FStringMiddle | FStringEnd => String,
        }),
        "rs" => language!(text, rust {
            Identifier | Lifetime => Variable,
            Integer | Float => Number,
            String | RawString | Character => String,
        }),
        "vrs" => language!(text, velosiraptor {
            Identifier => Variable,
            Boolean => Keyword,
            Number => Number,
            LineComment | BlockComment => Comment,
        }),
        _ => return None,
    })
}
