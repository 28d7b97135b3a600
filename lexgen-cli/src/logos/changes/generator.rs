//! Having an old version of logos write the scanner for some patterns.
//!
//! On some patterns that it cannot build, an old generator panics, overflows the stack or never ends. So the
//! generator runs in a second process of this command.

use crate::logos::version::Release;
use crate::{Failure, source};
use lexgen_compiler::internal::flatten;
use lexgen_compiler::internal::logos::{Case, Definition, Leaf};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

/// What the name of each variant begins with. The index of its leaf follows.
pub const LEAF: &str = "Leaf";

const TIME_LIMIT: Duration = Duration::from_secs(60);

/// The second process: reads an enum from standard input, and prints its scanner.
pub fn print_scanner(release: Release, out: &mut dyn Write) -> Result<(), Failure> {
    let input = Path::new("-");
    let text = source::decode(input, &source::read(input)?)?;
    let item = text.parse().map_err(|error| Failure::CannotRun(format!("{error}")))?;
    let generate = match release {
        Release { minor: 13, .. } => logos_codegen_13::generate,
        Release { minor: 14, patch: Some(0) } => logos_codegen_14::generate,
        // The releases from 0.14.1 to 0.15.1 all build the same automaton.
        _ => logos_codegen_15::generate,
    };
    std::thread::spawn(|| {
        std::thread::sleep(TIME_LIMIT);
        std::process::exit(2);
    });
    Ok(write!(out, "{}", generate(item))?)
}

fn run_generator(release: Release, item: &TokenStream) -> io::Result<Option<TokenStream>> {
    let mut child = Command::new(std::env::current_exe()?)
        .args(["old-scanner", &release.to_string()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    child.stdin.take().map_or(Ok(()), |mut input| input.write_all(item.to_string().as_bytes()))?;
    let output = child.wait_with_output()?;
    Ok(String::from_utf8_lossy(&output.stdout).parse().ok().filter(|_| output.status.success()))
}

/// The code of `impl Logos` for an enum that has one variant for each leaf.
pub fn scanner_code(definition: &Definition<'_>, release: Release) -> Result<TokenStream, String> {
    if release.minor < 13 {
        return Err("only 0.13 to 0.15 can be compared; `--logos 0.13` is the nearest".into());
    }
    let variants = definition.leaves.iter().enumerate().map(|(index, leaf)| {
        let (name, rule) = (format_ident!("{LEAF}{index}"), attribute(definition, leaf));
        quote!(#[#rule] #name)
    });
    let subpatterns =
        definition.subpatterns.iter().map(|(name, it)| quote!(#[logos(subpattern #name = #it)]));
    let item = quote!(#(#subpatterns)* enum Token { #(#variants),* });

    let code = run_generator(release, &item)
        .map_err(|error| format!("cannot run its generator: {error}"))?
        .ok_or("its generator crashes on these patterns, or does not end")?;
    let mut refusal = flatten(code.clone()).skip_while(|(it, _)| it.to_string() != "compile_error");
    match refusal.find(|(it, _)| matches!(it, TokenTree::Literal(_))) {
        Some((message, _)) => Err(format!("it refuses the enum: {}", explain(message, definition))),
        None => Ok(code),
    }
}

/// The first line of a message of the generator's, with the user's patterns in place of our variants.
fn explain(message: TokenTree, definition: &Definition<'_>) -> String {
    let message =
        syn::parse2::<syn::LitStr>(message.into()).map(|it| it.value()).unwrap_or_default();
    let line = message.lines().next().unwrap_or_default().to_owned();
    definition.leaves.iter().enumerate().fold(line, |line, (index, leaf)| {
        line.replace(
            &format!("variant `{LEAF}{index}`"),
            &leaf.literal.to_token_stream().to_string(),
        )
    })
}

/// The attribute of a leaf, without its callback. To the generator, a skip is a `regex` like any other.
fn attribute(definition: &Definition<'_>, leaf: &Leaf<'_>) -> TokenStream {
    let (name, literal) =
        (if leaf.is_regex { quote!(regex) } else { quote!(token) }, &leaf.literal);
    let priority = leaf.priority.map(proc_macro2::Literal::usize_unsuffixed).into_iter();
    let case = match definition.case(leaf) {
        Case::Exact => quote!(),
        Case::Ascii => quote!(, ignore(ascii_case)),
        Case::Unicode => quote!(, ignore(case)),
    };
    quote!(#name(#literal #(, priority = #priority)* #case))
}
