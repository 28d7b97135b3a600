//! What is allowed in a specification, and is probably not what was meant.
//!
//! Such a thing is a *slip*. Each file here uses only those above it in this table.
//!
//! | File | Job |
//! |---|---|
//! | `written` | What a front end tells the warnings about the rules. |
//! | `search` | The search for example texts. |
//! | `subject` | The lexer that is being examined, and the questions that can be put to it. |
//! | `spelling` | Patterns as text, for cures. |
//! | `shapes` | The sorts of rule that several slips are about, such as a run of characters. |
//! | `slips` | One filter for each slip. Its `mod.rs` says how to add a slip. |

mod search;
mod shapes;
mod slips;
mod spelling;
mod subject;
mod written;

pub(crate) use written::{Dialect, Value, Written, WrittenRule};

use lexgen_automata::simulation::Stages;
use lexgen_syntax::diagnostic::Diagnostic;
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use search::Allowance;
use shapes::Shapes;
use std::collections::HashSet;
use subject::Finding;
use syn::meta::ParseNestedMeta;

/// More warnings of one name than this would tell nobody anything new.
const MOST_WARNINGS: usize = 100;

/// The warnings about one specification.
pub struct Warnings {
    /// Those that the specification does not allow, in the order of their rules.
    pub list: Vec<Warning>,
    /// Whether the searches stopped at a limit, so that there may be more slips.
    pub stopped: bool,
}

/// Runs every filter on a specification that has no mistakes.
pub(crate) fn find(written: &Written, stages: Stages<'_>) -> Warnings {
    let allowance = &Allowance::new(stages.automaton.grammar.max_states);
    let (subject, shapes) = &Shapes::of(written, stages, allowance);
    let all: Vec<_> =
        slips::of(written.dialect).map(|slip| (slip, (slip.find)(subject, shapes))).collect();
    let mut found = HashSet::new();
    for (slip, findings) in &all {
        found.extend(findings.iter().flat_map(|it| &it.rules).map(|&rule| (slip.name, rule)));
    }
    let (mut list, mut stopped) = (Vec::new(), false);
    for (slip, mut findings) in all {
        findings.retain(|finding| {
            let has = |name| finding.rules.iter().any(|&rule| found.contains(&(name, rule)));
            !slip.yields_to.iter().copied().any(has) && !is_allowed(slip.name, finding, written)
        });
        stopped |= findings.len() > MOST_WARNINGS;
        findings.truncate(MOST_WARNINGS);
        list.extend(findings.into_iter().map(|it| Warning::new(slip.name, it, written)));
    }
    list.sort_by_key(|it| it.rule);
    Warnings { list, stopped: stopped || allowance.is_spent() }
}

/// A slip between two rules may be allowed on either. A slip in a `let` must be allowed on every rule that uses it.
fn is_allowed(name: &str, Finding { rules, other, .. }: &Finding, written: &Written) -> bool {
    let allows = |&rule: &usize| written.rules[rule].allowed.contains(&name);
    written.allowed.contains(&name)
        || other.as_ref().is_some_and(|(rule, _)| allows(rule))
        || (!rules.is_empty() && rules.iter().all(allows))
}

/// Reads the names in `allow(...)`.
pub(crate) fn read_allow(
    meta: &ParseNestedMeta<'_>,
    dialect: Dialect,
    allowed: &mut Vec<&'static str>,
) -> syn::Result<()> {
    let names: Vec<_> = slips::of(dialect).map(|slip| slip.name).collect();
    meta.parse_nested_meta(|meta| {
        let unknown = || meta.error(format!("the warnings are `{}`", names.join("`, `")));
        allowed.push(names.iter().find(|name| meta.path.is_ident(name)).ok_or_else(unknown)?);
        Ok(())
    })
}

/// One slip in a specification.
#[derive(Clone)]
pub struct Warning {
    /// The name of the slip, as in `#[lexgen(allow(...))]`.
    pub name: &'static str,
    /// The index of the rule at fault. A slip in a `let` that nothing uses has none.
    pub rule: Option<usize>,
    /// The index of another rule that has a part in the slip.
    pub other: Option<usize>,
    /// The place and the message, which ends by saying how to silence the warning.
    pub diagnostic: Diagnostic,
}

impl Warning {
    fn new(name: &'static str, finding: Finding, written: &Written) -> Self {
        let Finding { place, rules, other, message } = finding;
        let item = match written.dialect {
            Dialect::Logos if rules.iter().any(|&it| !written.rules[it].has_variant) => "enum",
            Dialect::Logos => "variant",
            Dialect::Lexgen => "rule",
        };
        let message =
            format!("{message}\nif this is meant, add `#[lexgen(allow({name}))]` to the {item}");
        let related = other.iter().map(|(rule, label)| (written.rules[*rule].place, label.clone()));
        let diagnostic = Diagnostic { place, message, related: related.collect() };
        Self { name, rule: rules.first().copied(), other: other.map(|it| it.0), diagnostic }
    }

    /// A macro on stable Rust cannot warn, but it can use something that is deprecated. Setting the level
    /// of `warnings` too keeps `#![deny(warnings)]` from making that an error.
    pub(crate) fn to_deprecation(&self) -> TokenStream {
        let Diagnostic { place, message, .. } = &self.diagnostic;
        let (name, span) = (self.name, proc_macro2::Span::call_site());
        let (defined, used) = (Ident::new(name, span), Ident::new(name, place.first));
        // rustc does not report a deprecated path that a derive wrote, so all of the path has the user's span.
        let path = quote_spanned!(place.first=> lexgen::#used);
        quote! {
            #[warn(warnings, deprecated)]
            const _: () = {
                mod lexgen {
                    #[deprecated(note = #message)]
                    pub(super) const fn #defined() {}
                }
                #path();
            };
        }
    }
}
