//! A language that runs any specification on the real runtime, from its tables and with no scanner.

use crate::derivatives::Terms;
use crate::generate::Generated;
use crate::spec::{Effect, MODE_DEPTH, Transition};
use crate::subjects::{Checks, FromBytes, Tokens};
use crate::{begins_with_a, last_byte, logged, tables, within};
use lexgen_runtime::{
    __v4 as rt, Context, ErrorKind, Input, Item, Language, Scan, Span, Streamable,
};
use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::rc::Rc;

/// More than any capture of a random specification has at once.
const READINGS: usize = 64;

/// The most partial matches of a closer that lexgen allows.
const THREADS: usize = 64;

thread_local! {
    /// By rule.
    static OPENERS: RefCell<Vec<Option<rt::Opener>>> = const { RefCell::new(Vec::new()) };
    /// By delimiter.
static CLOSERS: RefCell<Vec<Option<rt::PatternCloser>>> = const { RefCell::new(Vec::new()) };
    static AUTOMATON: Cell<Option<&'static rt::Automaton>> = const { Cell::new(None) };
    static CURRENT: RefCell<Option<Rc<Generated>>> = const { RefCell::new(None) };
}

/// Makes a specification this thread's current one.
pub fn load(generated: Rc<Generated>) -> Checks {
    let expansion = generated.compiled.expand(&"runtime".parse().expect("a name"));
    let reader = tables::Reader::new(expansion);
    let grammar = &generated.compiled.grammar;
    let modes = reader.modes(grammar.groups());
    AUTOMATON.set(Some(reader.automaton(modes)));
    CLOSERS.set((0..grammar.delimiters.len()).map(|it| reader.pattern_closer(it, modes)).collect());
    OPENERS.set((0..generated.accepted.rules.len()).map(|rule| reader.opener(rule)).collect());
    let checks = if generated.accepted.bytes {
        Checks::of::<Token<[u8]>>()
    } else {
        Checks::of::<Token<str>>()
    };
    CURRENT.set(Some(generated));
    checks
}

/// What the real token's `Debug` would show, and its group.
struct Token<I: ?Sized>(String, u16, PhantomData<I>);

impl<I: ?Sized> std::fmt::Debug for Token<I> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl<I: Input + ?Sized> Language for Token<I> {
    type Input = I;
    type Mode = usize;
    type Stack = rt::WithPrevious<[usize; MODE_DEPTH], { tables::GROUPS }>;
    type StateSet = rt::WithPatterns<8, 1, READINGS, THREADS>;
    const MAIN: usize = 0;

    fn automaton() -> &'static rt::Automaton {
        AUTOMATON.get().expect("a current specification")
    }

    fn __group(token: &Self) -> u16 {
        token.1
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
        let grammar = &generated.compiled.grammar;
        let Some(index) = grammar.rules.iter().position(|rule| rule.effect == Some(kind.into()))
        else {
            return Err(ErrorKind::User("open"));
        };
        match generated.accepted.rules[index].transition {
            Some(Transition::Push(mode)) => lex.push(mode),
            Some(Transition::Goto(mode)) => lex.goto(mode),
            Some(Transition::Pop) => lex.pop(),
            None => {}
        }
        let text = rt::fallible_action(lex, |lex| act(&generated, index, lex))?;
        // `Chosen` is the first variant, so it names its group.
        let group = match &grammar.effects[usize::from(kind)] {
            effect if effect.chooses => {
                grammar.predecessors.first().is_some_and(|it| it == "Chosen").into()
            }
            effect => effect.group as u16,
        };
        Ok(text.map(|text| Self(text, group, PhantomData)))
    }

    fn clone_item(item: &Item<Self>) -> Option<Item<Self>> {
        rt::clone_item(
            item,
            |token| Some(Self(token.0.clone(), token.1, PhantomData)),
            |error| Some(*error),
        )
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
            let delimiter = grammar.rules[index].delimiter.expect("a delimiter");
            let searched = CLOSERS
                .with_borrow(|it| Some(rt::closer_start(it[delimiter].as_ref()?, opener, lex)));
            let body = within(
                text,
                &text[opener..searched.unwrap_or_else(|| text.len() - literals.close.len())],
            );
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
