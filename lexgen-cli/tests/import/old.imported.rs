//! The forms of logos 0.12, and what cannot be carried over.

lexgen_runtime::lexer! {
    enum Token {
        type Error = ();

        Error;
        skip re(r"\s+");
        // A class counts for less than a literal here.
        Pair = re("[a-z][a-z]");
        // TODO(lexgen): in "a[b-z0-9]*[a-z0-9]", logos 0.12 sometimes lets a repeat take a
        // character that the rest of the pattern needs, and this rule never does; check that
        // nothing relies on what logos gave
        #[priority(1)]
        Article = re("a[b-z0-9]*[a-z0-9]");
        End = nocase("end");
        Number(u8) = re("[0-9]+") =>? |lex| lex.text().parse().map_err(drop);
        // TODO(lexgen): the rule for r"<\b>" is left out: no guard means the same as its anchor or
        // boundary; write it by hand
        Boundary;
        // TODO(lexgen): `other::dollar` is not found in this file; make it take a `&mut
        // lexgen_runtime::Context`, and use `=>?` if it can fail
        Dollar(u8) = "$" => other::dollar;
        // TODO(lexgen): the type of this callback's result cannot be read from this file, so the
        // result is taken to be the value; use `=>?` for a `Result`, and `choose` for a token or a
        // skip
        Percent(u8) = "%" => |lex| lex.text().mystery();
        Line(usize) = "^" => line;
    }
}

fn line(lex: &mut lexgen_runtime::Context<'_, '_, Token>) -> usize {
    // TODO(lexgen): an action's `lex` has no `source`; use `before()`, `text()` and `remainder()`
    lex.source()[..lex.span().start].lines().count()
}
