//! The scanner of one mode, as nested blocks and loops.

use super::literals::{byte_list, byte_pattern, number, vector_test};
use super::tables::{Tables, blocks_name, delimiter_name};
use crate::grammar::Grammar;
use crate::plan::graph::{Action, Match, Node, Width};
use crate::plan::layout::Jump;
use crate::plan::{ModePlan, NONE, Plan, kind};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

pub(super) fn fill_name(mode: usize) -> Ident {
    format_ident!("fill_{mode}")
}

pub(super) fn mode(
    grammar: &Grammar,
    plan: &Plan,
    tables: &Tables<'_>,
    mode: usize,
) -> TokenStream {
    let plan = &plan.modes[mode];
    let (fill, scan, keywords) =
        (fill_name(mode), format_ident!("scan_{mode}"), tables.keywords_of(mode));
    let call = match &plan.blocks {
        Some(blocks) => {
            let name = blocks_name(mode);
            let (words, spaces) = (vector_test(&blocks.words), vector_test(&blocks.spaces));
            quote!(rt::fill_by_blocks(batch, bytes, certain, #keywords, &#name, |v| (#words, #spaces), #scan))
        }
        None => quote!(rt::fill(batch, bytes, certain, #keywords, #scan)),
    };
    let singles = plan.graph.singles.as_ref().map(|kinds| {
        let (kinds, none) = (kinds.iter().copied().map(number), number(NONE));
        quote! {
            static SINGLES: [u16; 256] = [#(#kinds),*];
            let kind = SINGLES[usize::from(bytes[pos])];
            if kind != #none {
                return rt::Step::Token(kind, pos + 1);
            }
        }
    });
    let state = plan.layout.has_dispatchers().then(|| quote!(let mut state: u16;));
    let body = Printer { grammar, plan, tables }.tree(0);
    let advances = plan.graph.nodes[0].arms.iter().any(|(_, action)| action.advances());
    let mutable = advances.then(|| quote!(mut));
    quote! {
        #[inline(never)]
        pub(super) fn #fill(batch: &mut rt::Batch, bytes: &[u8], certain: usize) {
            #call;
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn #scan(bytes: &[u8], #mutable pos: usize) -> rt::Step {
            #singles
            #state
            #body
        }
    }
}

/// Every path through the printed code ends in `return`, `break` or `continue`.
struct Printer<'a> {
    grammar: &'a Grammar,
    plan: &'a ModePlan,
    tables: &'a Tables<'a>,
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
            let (label, next) = (label("to_", follower), self.tree(follower));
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
            Jump::Inline => self.tree(to),
        };
        quote!(#state #jump)
    }

    fn node(&self, from: usize, node: &Node) -> TokenStream {
        let run = node.run.as_ref().map(|run| {
            let test = vector_test(&run.test);
            match run.precheck.map(byte_pattern) {
                Some(bytes) => quote! {
                    if let Some(#bytes) = rt::byte(bytes, pos) {
                        pos = rt::run(bytes, pos + 1, |v| #test);
                    }
                },
                None => quote!(pos = rt::run(bytes, pos, |v| #test);),
            }
        });
        let at_end = self.action(from, &node.at_end);
        if node.arms.is_empty() && node.otherwise == node.at_end && from != 0 {
            return quote!(#run #at_end);
        }
        let arms = node.arms.iter().map(|(bytes, action)| {
            // rustc tests ranges one by one, but makes single values into one jump.
            let bytes = if from == 0 { byte_list(*bytes) } else { byte_pattern(*bytes) };
            let action = self.action(from, action);
            quote!(Some(#bytes) => { #action })
        });
        let otherwise = (node.otherwise != node.at_end).then(|| self.action(from, &node.otherwise));
        let otherwise = otherwise.map(|action| quote!(Some(_) => { #action }));
        quote!(#run match rt::byte(bytes, pos) { #(#arms)* #otherwise _ => { #at_end } })
    }

    fn action(&self, from: usize, action: &Action) -> TokenStream {
        match action {
            Action::Goto(target) => self.jump(from, *target),
            Action::Accept(found) => self.accept(found),
            Action::Defer => quote!(return rt::Step::Defer;),
            Action::Choose(list) => {
                let choices = number(self.tables.list_offsets[*list]);
                quote!(return rt::choose(&AUTOMATON, #choices, bytes, pos);)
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
                quote!(pos = rt::run_chars(&CLASSES, bytes, pos, #test); #then)
            }
            Action::IfLineStart(at_start, otherwise) => {
                let (at_start, otherwise) =
                    (self.action(from, at_start), self.action(from, otherwise));
                quote!(if rt::at_line_start(bytes, pos) { #at_start } else { #otherwise })
            }
        }
    }

    fn accept(&self, Match { choice, may_be_keyword, back }: &Match) -> TokenStream {
        let kind = number(kind(choice.effect));
        let step = |end: &TokenStream| match choice.effect {
            None => quote!(rt::Step::Skip(#end)),
            effect if self.grammar.redirects(effect) => quote!(rt::Step::Last(#kind, #end)),
            effect if *may_be_keyword || self.grammar.reads_ahead(effect) => {
                quote!(rt::Step::Word(#kind, #end))
            }
            _ => quote!(rt::Step::Token(#kind, #end)),
        };
        let end =
            (*back > 0).then(|| number(*back)).map_or(quote!(pos), |back| quote!(pos - #back));
        match choice.delimiter.map(delimiter_name) {
            Some(delimiter) => {
                let step = step(&quote!(end));
                quote!(return match #delimiter.end(bytes, #end) { Some(end) => #step, _ => rt::Step::Defer };)
            }
            None => {
                let step = step(&end);
                quote!(return #step;)
            }
        }
    }
}
