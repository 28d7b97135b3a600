//! A language that runs any specification on the real runtime, from its tables and with no scanner.

use crate::derivatives::Terms;
use crate::generate::Generated;
use crate::spec::{Effect, MODE_DEPTH, Transition};
use crate::subjects::{Checks, FromBytes, Tokens};
use crate::{begins_with_a, last_byte, logged, tables, within};
use lexgen_runtime::{
    __v3 as rt, Context, ErrorKind, Input, Item, Language, Scan, Span, Streamable,
};
use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::rc::Rc;

/// More than any capture of a random specification has at once.
const READINGS: usize = 64;

thread_local! {
    /// By rule.
    static OPENERS: RefCell<Vec<Option<rt::Opener>>> = const { RefCell::new(Vec::new()) };
    static AUTOMATON: Cell<Option<&'static rt::Automaton>> = const { Cell::new(None) };
    static CURRENT: RefCell<Option<Rc<Generated>>> = const { RefCell::new(None) };
}

/// Makes a specification this thread's current one.
pub fn load(generated: Rc<Generated>) -> Checks {
    let expansion = generated.compiled.expand(&"runtime".parse().expect("a name"));
    let reader = tables::Reader::new(expansion);
    AUTOMATON.set(Some(reader.automaton()));
    OPENERS.set((0..generated.accepted.rules.len()).map(|rule| reader.opener(rule)).collect());
    let checks = if generated.accepted.bytes {
        Checks::of::<Token<[u8]>>()
    } else {
        Checks::of::<Token<str>>()
    };
    CURRENT.set(Some(generated));
    checks
}

/// What the real token's `Debug` would show.
struct Token<I: ?Sized>(String, PhantomData<I>);

impl<I: ?Sized> std::fmt::Debug for Token<I> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl<I: Input + ?Sized> Language for Token<I> {
    type Input = I;
    type Mode = usize;
    type Stack = [usize; MODE_DEPTH];
    type StateSet = rt::WithClosers<8, 1, READINGS>;
    const MAIN: usize = 0;

    fn automaton() -> &'static rt::Automaton {
        AUTOMATON.get().expect("a current specification")
    }

    fn mode_index(mode: usize) -> usize {
        mode
    }
}

impl<'src, I: Input + ?Sized> Scan<'src, u32> for Token<I> {
    type Error = &'static str;

    fn plain(_: u16, _: &'src I, _: Span) -> Option<Self> {
        None
    }

    fn act(kind: u16, lex: &mut Context<'_, 'src, Self, u32>) -> Result<Option<Self>, ErrorKind> {
        let generated = CURRENT.with_borrow(Clone::clone).expect("a current specification");
        let mut rules = generated.compiled.grammar.rules.iter();
        let index =
            rules.position(|rule| rule.effect == Some(kind.into())).expect("a rule of that kind");
        match generated.accepted.rules[index].transition {
            Some(Transition::Push(mode)) => lex.push(mode),
            Some(Transition::Goto(mode)) => lex.goto(mode),
            Some(Transition::Pop) => lex.pop(),
            None => {}
        }
        let text = rt::fallible_action(lex, |lex| act(&generated, index, lex))?;
        Ok(text.map(|text| Self(text, PhantomData)))
    }

    fn clone_item(item: &Item<Self>) -> Option<Item<Self>> {
        rt::clone_item(item, |token| Some(Self(token.0.clone(), PhantomData)), |error| Some(*error))
    }
}

fn act<I: Input + ?Sized>(
    generated: &Generated,
    index: usize,
    lex: &mut Context<'_, '_, Token<I>, u32>,
) -> Result<Option<String>, &'static str> {
    let (effect, text) = (generated.accepted.rules[index].effect, lex.text().as_ref());
    let (grammar, captures) = (&generated.compiled.grammar, &generated.compiled.captures[index]);
    if !matches!(effect, Effect::Token | Effect::Skip | Effect::Error) {
        *lex.state = logged(*lex.state, index, || lex.span());
    }
    match effect {
        Effect::Consume => drop(lex.consume(2)),
        Effect::Gulp => drop(lex.consume(1)),
        Effect::Keep | Effect::Trim => drop(lex.keep(1)),
        Effect::Local => rt::confine(lex),
        Effect::Blame => drop(lex.blame(1..2)),
        _ => {}
    }
    Ok(match effect {
        Effect::Skip | Effect::Tally | Effect::Gulp | Effect::Trim => None,
        Effect::Token | Effect::Consume | Effect::Keep => Some(format!("R{index}")),
        Effect::Error => return Err(format!("R{index}").leak()),
        Effect::Count => Some(format!("R{index}({})", lex.state)),
        Effect::Local => Some(format!(
            "R{index}({:?})",
            (last_byte(lex.before()), lex.remainder().as_ref().len())
        )),
        Effect::Choose => ((text.len() + lex.depth()) % 2 == 1).then(|| "Chosen".into()),
        Effect::Look => begins_with_a(lex.remainder()).then(|| "Chosen".into()),
        Effect::Blame => return Err("blamed"),
        Effect::Capture => {
            Some(format!("R{index}({:?})", captures.extractions[0].find(grammar, text)))
        }
        Effect::Fields => {
            let matched = OPENERS.with_borrow(|it| Some(rt::opener_len(it[index].as_ref()?, lex)));
            let opener = matched.unwrap_or_else(|| {
                // An opener with no table begins with no other opener.
                let pattern = &generated.accepted.rules[index].pattern;
                let mut terms = Terms::new(generated.accepted.bytes);
                let (term, symbols) = (terms.pattern(pattern), terms.symbols(text));
                let count = (0..=symbols.len())
                    .find(|&it| terms.matches(term, symbols[..it].iter().copied()));
                grammar.encode(symbols[..count.expect("an opener")].iter().copied()).len()
            });
            let literals = captures.literals(grammar, index, &text[..opener]).expect("a closer");
            let part = captures.extractions[0].find(grammar, &text[..opener]);
            let body = within(text, &text[opener..text.len() - literals.close.len()]);
            Some(format!("R{index} {{ part: {part:?}, body: {body:?} }}"))
        }
    })
}

impl<I: Input + ?Sized> Streamable<u32> for Token<I> {
    type Error = &'static str;
    type Token<'buf> = Self;
}

impl<I: ?Sized> rt::Storable for Token<I> {
    type Stored = Self;

    fn store(self) -> Self {
        self
    }

    fn is_same(a: &Self, b: &Self) -> bool {
        a.0 == b.0
    }
}

impl<I: Input + FromBytes + ?Sized> Tokens for Token<I> {
    fn mode(index: usize) -> usize {
        index
    }
}
