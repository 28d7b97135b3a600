//! `lexgen check`, for enums that derive `Logos`.
//!
//! `enums` finds them in a file, and `version` finds the crate's version of logos. The compiler then checks
//! each enum as the stand-in would. For an older logos, `changes` finds where the tokens would change.

mod changes;
pub mod enums;
pub mod version;

pub use changes::print_scanner;

use crate::check::count;
use crate::output::remark;
use crate::{Failure, source::Files};
use annotate_snippets::Level;
use changes::{Change, Item, Outcome};
use enums::Enum;
use lexgen_compiler::internal::logos::LATEST;
use lexgen_compiler::internal::{CheckedEnum, check_enum, quote_bytes};
use std::io::{self, Write};
use version::{Release, Version};

/// Checks every enum, even after one with mistakes.
pub fn check(
    enums: &[Enum],
    version: Version,
    files: &Files,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let release = match version {
        Version::Known(release) => release,
        Version::Absent | Version::Unknown => {
            remark(
                "note: no `Cargo.lock` or `Cargo.toml` gives a version of logos from 0.12 to 0.16, so changes of \
                 tokens are not looked for\nhelp: give your version, as in `--logos 0.14`",
            );
            Release::LATEST
        }
    };
    let mut result = Ok(());
    for Enum { item, parts_off } in enums {
        let name = &item.ident;
        if *parts_off > 0 {
            let parts = count(*parts_off, "part");
            remark(format_args!(
                "note: `cfg` turns off {parts} of `{name}`; set options with --cfg"
            ));
        }
        match check_enum(item, release.minor) {
            Ok(checked) => {
                write!(out, "`{name}` is ")?;
                summarise(&checked, files, out)?;
                if release.minor < LATEST {
                    report_input_type(&checked, item, out)?;
                    match changes::find(&checked, release) {
                        Ok(found) => report_changes(&checked, &found, release, out)?,
                        Err(why) => {
                            let message =
                                format!("cannot compare `{name}` with logos {release}: {why}");
                            result = Err(Failure::CannotRun(message));
                        }
                    }
                }
            }
            Err(refused) => {
                files.show(&Level::ERROR, &refused.errors);
                if release.minor < LATEST {
                    remark(format_args!(
                        "note: mend `{name}` and check it again, to see where its tokens change from logos {release}"
                    ));
                }
                result = result.and(Err(Failure::Mistakes));
            }
        }
        out.flush()?;
    }
    result
}

fn summarise(checked: &CheckedEnum<'_>, files: &Files, out: &mut dyn Write) -> io::Result<()> {
    let warnings: Vec<_> = checked.warnings.list.iter().map(|it| it.diagnostic.clone()).collect();
    files.show(&Level::WARNING, &warnings);
    let patterns = count(checked.definition.leaves.len(), "pattern");
    writeln!(out, "ok: {patterns}, {}", count(warnings.len(), "warning"))?;
    if checked.warnings.stopped {
        writeln!(out, "the search for warnings stopped at its limit, so there may be more slips")?;
    }
    Ok(())
}

/// Before logos 0.16, a byte string in a pattern was enough to make the input bytes.
fn report_input_type(
    checked: &CheckedEnum<'_>,
    item: &syn::DeriveInput,
    out: &mut dyn Write,
) -> io::Result<()> {
    let alone = lexgen_compiler::internal::logos::Definition::read(&item.attrs, [], LATEST);
    if alone.is_text() && !checked.definition.is_text() {
        writeln!(
            out,
            "the input changes from `[u8]` to `str`, since a byte string no longer decides its type"
        )?;
        writeln!(out, "  help: add `#[logos(source = [u8])]`; what follows assumes that you did")?;
    }
    Ok(())
}

fn report_changes(
    checked: &CheckedEnum<'_>,
    found: &changes::Found,
    release: Release,
    out: &mut dyn Write,
) -> io::Result<()> {
    if found.changes.is_empty() && !found.stopped {
        return writeln!(out, "the tokens are the same as in logos {release}");
    }
    writeln!(
        out,
        "the tokens differ from logos {release} in {}",
        count(found.changes.len(), "place")
    )?;
    for Change { input, before, after } in &found.changes {
        writeln!(out, "  on {}", quote_bytes(input))?;
        writeln!(out, "    before: {}", show(checked, input, before))?;
        writeln!(out, "    after:  {}", show(checked, input, after))?;
    }
    if found.stopped {
        writeln!(out, "the search for changes stopped at its limit, so there may be more")?;
    }
    Ok(())
}

/// Items as in `Name "new", Colon ":"`.
fn show(checked: &CheckedEnum<'_>, input: &[u8], items: &[Item]) -> String {
    let show = |Item { outcome, span }: &Item| {
        let text = quote_bytes(&input[span.clone()]);
        match *outcome {
            Outcome::Token(effect) => {
                format!("{} {text}", checked.automaton.grammar.effects[effect].name)
            }
            Outcome::Skip => format!("skip {text}"),
            Outcome::Error => format!("error {text}"),
            Outcome::End => format!("no item for {text}"),
            Outcome::Stuck => format!("an endless loop at {text}"),
        }
    };
    items.iter().map(show).collect::<Vec<_>>().join(", ")
}
