//! The scanner of one mode, as nested blocks and loops.

use super::constants::{blocks_name, keywords_name, lengths_name, singles_name};
use super::literals::{byte_list, byte_pattern, number, vector_test};
use super::tables::Tables;
use lexgen_automata::byte_set::ByteSet;
use lexgen_automata::plan::graph::{Action, Key, Match, Node, Test, Width};
use lexgen_automata::plan::layout::Jump;
use lexgen_automata::plan::runs::{Pairs, Run};
use lexgen_automata::plan::{ModePlan, Plan, UNEXPECTED, kind};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;
use syn::Lifetime;

/// Each mode's usual path is copied wherever `next` is, so only the first few are.
const INLINED_MODES: usize = 4;

/// The call that scans in a mode. `scope` is the path that leads to the scanners.
pub(super) fn call(mode: usize, scope: &TokenStream, runtime: &TokenStream) -> TokenStream {
    let name = format_ident!("Mode{mode}");
    let scan = if mode < INLINED_MODES { quote!(scan) } else { quote!(scan_apart) };
    quote!(#runtime::__v4::#scan::<#scope #name, __DROPS_SKIPS>(__masks, __bytes, __pos))
}

pub(super) fn mode(
    plan: &Plan,
    tables: &Tables<'_>,
    mode: usize,
    is_optimised: bool,
) -> TokenStream {
    let (name, scan) = (format_ident!("Mode{mode}"), format_ident!("scan_{mode}"));
    let (plan, always) =
        (&plan.modes[mode], quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
    let singles = plan.graph.singles.as_ref().map(|_| singles_name(mode)).into_iter();
    let (blocks, classifier): (TokenStream, TokenStream) = (plan.blocks.iter())
        .map(|blocks| {
            let (proof, classify) = (blocks_name(mode), format_ident!("classify_{mode}"));
            let [words, spaces] =
                [blocks.words, blocks.spaces].map(|it| vector_test("v", &it.vector_test()));
            (
                quote!(const BLOCKS: ::core::option::Option<(&'static rt::Blocks, rt::Classifier)> = Some((#proof, #classify));),
                quote!(#always fn #classify(v: rt::Vector) -> (rt::Vector, rt::Vector) { (#words, #spaces) }),
            )
        })
        .unzip();
    let is_small = plan.graph.is_small.then(|| {
        quote!(
            const IS_SMALL: bool = true;
        )
    });
    let advances = plan.graph.nodes[0].arms.iter().any(|(_, action)| action.advances());
    let (mutable, body) = (advances.then(|| quote!(mut)), body(plan, tables, &name));
    let (constants, previous) =
        match plan.graph.any(&[0], |it| matches!(it, Action::By(Key::Previous, ..))) {
            true => (
                quote!(const HAS_AFTER: bool = true; const SCAN_AFTER: rt::ScannerAfter = #scan;),
                quote!(, previous: u16),
            ),
            false => (quote!(const SCAN: rt::Scanner = #scan;), TokenStream::new()),
        };
    quote! {
        pub(crate) struct #name;

        impl rt::Generated for #name {
            #constants
            #(const SINGLES: ::core::option::Option<rt::ByByte> = Some(#singles);)*
            #blocks
            #is_small
            const IS_OPTIMISED: bool = #is_optimised;
        }

        #classifier

        #always
        fn #scan(bytes: &[u8], #mutable pos: usize #previous) -> (u16, usize) {
            #body
        }
    }
}

fn body(plan: &ModePlan, tables: &Tables<'_>, mode: &Ident) -> TokenStream {
    let order = plan.layout.bottom_up();
    let mut printer = Printer { mode, plan, tables, trees: HashMap::new() };
    for &node in &order {
        let tree = printer.tree(node);
        printer.trees.insert(node, tree);
    }
    let mut code = printer.trees[&0].clone();

    let nodes: Vec<_> = order.into_iter().filter(|&node| node < plan.graph.nodes.len()).collect();
    let may_be_word = |action: &Action| {
        matches!(
            action,
            Action::Accept(Match { may_be_keyword: true, .. })
                | Action::Retreat
                | Action::Choose(_)
        )
    };
    let keywords = plan.keywords.map(keywords_name).filter(|_| plan.graph.any(&nodes, may_be_word));
    let needs_start = |action: &Action| matches!(action, Action::Accept(found) if found.choice.delimiter.is_some_and(|it| tables.closers.needs_start(it)));
    let start = (keywords.is_some() || plan.graph.any(&nodes, needs_start))
        .then(|| quote!(let start = pos;));
    if let Some(keywords) = keywords {
        let lengths = lengths_name(&keywords);
        code = quote! {
            let (kind, end) = 'word: { #code };
            if !rt::may_be_keyword(#lengths, bytes, start, end) {
                return (kind, end);
            }
            (#keywords.kind(bytes, start, end, kind), end)
        };
    }
    let has_fallback = nodes.iter().any(|&node| plan.graph.nodes[node].forgets)
        || plan.graph.any(&nodes, |action| matches!(action, Action::Mark(..) | Action::Retreat));
    let state = plan.layout.has_dispatchers().then(|| quote!(let mut state: u16;));
    let fallback = has_fallback.then(|| quote!(let fallback = &mut { rt::Fallback::NONE };));
    quote!(#state #fallback #start #code)
}

/// Every path through the printed code ends in `return`, `break` or `continue`.
struct Printer<'a> {
    /// The type that stands for the mode.
    mode: &'a Ident,
    plan: &'a ModePlan,
    tables: &'a Tables<'a>,
    /// The code of each node so far, with all that it dominates. Going bottom up avoids recursion.
    trees: HashMap<usize, TokenStream>,
}

fn label(prefix: &str, node: usize) -> Lifetime {
    Lifetime::new(&format!("'{prefix}{node}"), Span::call_site())
}

impl Printer<'_> {
    /// A node, and all that it dominates.
    fn tree(&self, node: usize) -> TokenStream {
        let layout = &self.plan.layout;
        let mut code = match layout.dispatches_to(node) {
            Some(targets) => self.dispatcher(node, targets),
            None => self.node(node, &self.plan.graph.nodes[node]),
        };
        for &follower in layout.followers(node) {
            let (label, next) = (label("to_", follower), &self.trees[&follower]);
            code = quote!(#label: { #code } #next);
        }
        let label = label("state_", node);
        if layout.is_loop(node) { quote!(#label: loop { #code }) } else { code }
    }

    fn dispatcher(&self, node: usize, targets: &[usize]) -> TokenStream {
        let arms = targets.iter().enumerate().map(|(at, &target)| {
            let (state, jump) = (number(target), self.jump(node, target));
            if at + 1 == targets.len() {
                quote!(_ => { #jump })
            } else {
                quote!(#state => { #jump })
            }
        });
        quote!(match state { #(#arms)* })
    }

    fn jump(&self, from: usize, target: usize) -> TokenStream {
        let to = self.plan.layout.route(from, target);
        let state = (to != target).then(|| number(target)).map(|state| quote!(state = #state;));
        let (again, forward) = (label("state_", to), label("to_", to));
        let jump = match self.plan.layout.jump(from, to) {
            Jump::Continue => quote!(continue #again;),
            Jump::Break => quote!(break #forward;),
            Jump::Inline => self.trees[&to].clone(),
        };
        quote!(#state #jump)
    }

    fn run(&self, Run { bytes, test, singly, pairs }: &Run) -> TokenStream {
        let (mode, set, singly) = (self.mode, self.tables.set(*bytes), number(*singly));
        let Some(test) = test.as_ref().map(|test| vector_test("v", test)) else {
            return quote!(pos = rt::run_singly(#set, bytes, pos););
        };
        let pairs = pairs.as_ref().map(|Pairs { first, second, others }| {
            let (first, second) = (vector_test("v", first), vector_test("next", second));
            let others = others.iter().map(|it| vector_test("v", it));
            quote!(pos = rt::run_pairs(bytes, pos, |v, next| (#first) & (#second) #(| #others)*);)
        });
        quote!(#pairs pos = rt::run_of::<#mode, #singly>(#set, bytes, pos, |v| #test);)
    }

    fn node(&self, from: usize, node: &Node) -> TokenStream {
        let run = node.run.as_ref().map(|run| self.run(run));
        let forget = node.forgets.then(|| quote!(fallback.forget();));
        let (run, at_end) = (quote!(#forget #run), self.action(from, &node.at_end));
        if node.arms.is_empty() && node.otherwise == node.at_end && from != 0 {
            return quote!(#run #at_end);
        }
        let arms = node.arms.iter().map(|(bytes, action)| {
            let action = self.action(from, action);
            let pattern = match node.test(*bytes) {
                Test::Ranges => byte_pattern(*bytes),
                // rustc tests ranges one by one, but makes single values into one jump.
                Test::Jump => byte_list(*bytes),
                Test::Table => {
                    let set = self.tables.set(*bytes);
                    return quote!(Some(__byte) if rt::has(#set, __byte) => { #action });
                }
            };
            quote!(Some(#pattern) => { #action })
        });
        let otherwise = (node.otherwise != node.at_end).then(|| self.action(from, &node.otherwise));
        let otherwise = otherwise.map(|action| quote!(Some(_) => { #action }));
        quote!(#run match rt::byte(bytes, pos) { #(#arms)* #otherwise _ => { #at_end } })
    }

    fn action(&self, from: usize, action: &Action) -> TokenStream {
        match action {
            Action::Goto(target) => self.jump(from, *target),
            Action::Accept(found) => self.accept(found),
            Action::Defer => quote!(return rt::DEFER;),
            Action::Fail => {
                let kind = number(UNEXPECTED);
                quote!(return (#kind, pos);)
            }
            Action::Retreat => self.finish(quote!(fallback.get(bytes, pos))),
            Action::Mark(choice, then) => {
                let kind = choice.as_ref().map(|choice| number(kind(choice.effect)));
                let (found, then) = (
                    kind.map_or(quote!(forget()), |kind| quote!(set(#kind, pos))),
                    self.action(from, then),
                );
                quote!(fallback.#found; #then)
            }
            Action::Choose(list) => {
                let choices = number(self.tables.list_offsets[*list]);
                self.finish(quote!(rt::choose(AUTOMATON, #choices, bytes, pos)))
            }
            Action::Advance(width, then) => {
                let then = self.action(from, then);
                match width {
                    Width::Byte => quote!(pos += 1; #then),
                    Width::Char => quote!(pos += rt::char_width(bytes[pos]); #then),
                    Width::Decoded => quote!(pos += len; #then),
                }
            }
            Action::Decode(arms, otherwise) => {
                let arms = arms.iter().map(|(classes, action)| {
                    let len = if action.advances() { quote!(len) } else { quote!(_) };
                    let (classes, action) =
                        (classes.iter().copied().map(number), self.action(from, action));
                    quote!(Some((#(#classes)|*, #len)) => { #action })
                });
                let otherwise = self.action(from, otherwise);
                quote!(match CLASSES.non_ascii(bytes, pos) { #(#arms)* _ => { #otherwise } })
            }
            Action::RunChars(classes, then) => {
                let (classes, then) =
                    (classes.iter().copied().map(number), self.action(from, then));
                let test = quote!(|class| ::core::matches!(class, #(#classes)|*));
                quote!(pos = rt::run_chars(CLASSES, bytes, pos, #test); #then)
            }
            Action::By(key, arms, otherwise) => {
                let key = match key {
                    Key::Context => quote!(MODES.context(bytes, pos)),
                    Key::Previous => quote!(previous),
                };
                let arms = arms.iter().map(|(values, action)| {
                    let (values, action) =
                        (values.iter().copied().map(number), self.action(from, action));
                    quote!(#(#values)|* => { #action })
                });
                let otherwise = self.action(from, otherwise);
                quote!(match #key { #(#arms)* _ => { #otherwise } })
            }
            Action::Foresee(arms, otherwise) => {
                // rustc would take exponential time to check a `match` on slices.
                let test = |(ahead, bytes): (usize, &ByteSet)| {
                    let (ahead, bytes) = (number(ahead), byte_pattern(*bytes));
                    quote!(::core::matches!(rt::byte(bytes, pos + #ahead), Some(#bytes)))
                };
                let arms = arms.iter().map(|(text, action)| {
                    let (tests, action) =
                        (text.iter().enumerate().skip(1).map(test), self.action(from, action));
                    quote!(if #(#tests)&&* { #action })
                });
                let otherwise = self.action(from, otherwise);
                quote!(#(#arms)* #otherwise)
            }
        }
    }

    /// Ends with the match in an `Option`, or else defers.
    fn finish(&self, found: TokenStream) -> TokenStream {
        let exit = if self.plan.keywords.is_some() { quote!(break 'word) } else { quote!(return) };
        quote!(match #found { Some(found) => #exit found, _ => return rt::DEFER })
    }

    fn accept(&self, Match { choice, may_be_keyword }: &Match) -> TokenStream {
        let kind = number(kind(choice.effect));
        let exit = if *may_be_keyword && self.plan.keywords.is_some() {
            quote!(break 'word)
        } else {
            quote!(return)
        };
        match choice.delimiter.map(|it| self.tables.closers.search(it)) {
            Some(search) => {
                quote!(match #search { Some(end) => #exit (#kind, end), _ => return rt::DEFER })
            }
            None => quote!(#exit (#kind, pos);),
        }
    }
}
