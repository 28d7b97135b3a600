//! Putting one `lexer!` together.

use super::actions;
use super::callbacks::Functions;
use super::definition::{Definition, callback};
use super::printer::{self, Item, Rule};
use super::priorities::{Contender, settle};
use super::regex::let_name;
use super::survey::Survey;
use super::text::{Edit, Source, comment, range};
use super::{faults, older};
use syn::visit::Visit;

pub fn convert(definition: &Definition<'_>, survey: &Survey<'_>, source: &mut Source) {
    let (mut problems, mut rules) = (definition.problems.clone(), Vec::new());
    for leaf in &definition.logos.leaves {
        let action = actions::translate(leaf, definition, survey, source);
        if let Some(fault) = older::fault(&definition.logos, leaf) {
            let (minor, written) = (definition.logos.minor, source.of(&leaf.literal));
            let text = format!(
                "in {written}, logos 0.{minor} sometimes {fault}, and this rule never does; check that \
                 nothing relies on what logos gave"
            );
            problems.push((leaf.literal.span(), text));
        }
        match definition.patterns(leaf) {
            Ok(patterns) => rules
                .extend(patterns.into_iter().map(|it| Rule::new(leaf, it, action.clone(), source))),
            Err(why) => problems.push((leaf.literal.span(), printer::left_out(leaf, &why, source))),
        }
    }
    let mut functions = Functions { definition, survey, source, seen: Default::default() };
    definition.logos.leaves.iter().flat_map(callback).for_each(|it| functions.visit_expr(&it));

    let header = [types(definition, &rules), lets(definition)];
    let contenders = rules.iter().map(|it| Contender {
        pattern: &it.pattern.text,
        weight: it.pattern.priority,
        effect: it.action.text.is_empty().then_some(&it.head),
        conditions: &it.conditions,
    });
    let items: String = header.iter().flatten().map(|item| item.text.as_str()).collect();
    let verdicts = settle(&items, &contenders.collect::<Vec<_>>());

    let indent = source.indent(range(definition.item).start).to_owned();
    let inner = format!("{indent}    ");
    let body = printer::print(definition, &header, (&rules, &verdicts), &problems, &inner, source);
    let mut text = String::from("lexgen_runtime::lexer! {\n");
    for advice in check(&body, definition) {
        text += &comment(&inner, &advice, true);
        source.note(definition.item.ident.span(), advice, true);
    }
    source.edit(Edit { range: range(definition.item), text: format!("{text}{body}{indent}}}") });
}

fn types(definition: &Definition<'_>, rules: &[Rule<'_>]) -> Vec<Item> {
    let (logos, can_fail) =
        (&definition.logos, rules.iter().any(|it| it.action.text.starts_with(" =>?")));
    let types = [
        ("Input", definition.is_bytes.then_some("[u8]"), &None),
        ("State", definition.extras.as_deref(), &logos.extras),
        ("Error", definition.error.as_deref().or(can_fail.then_some("()")), &logos.error),
    ];
    let item = |(name, text, written): (_, Option<&str>, &Option<syn::Type>)| {
        let anchor = written.as_ref().map(|it| range(it).start);
        Some(Item { text: format!("type {name} = {};", text?), anchor })
    };
    types.into_iter().filter_map(item).collect()
}

fn lets(definition: &Definition<'_>) -> Vec<Item> {
    let define = |(index, (name, _)): (_, &(syn::Ident, _))| {
        let text =
            format!("let {} = {};", let_name(&name.to_string()), definition.subpattern(index)?);
        Some(Item { text, anchor: Some(range(name).start) })
    };
    definition.logos.subpatterns.iter().enumerate().filter_map(define).collect()
}

/// Compiles the converted enum, and returns the work that this shows to be left for the user.
fn check(body: &str, definition: &Definition<'_>) -> Vec<String> {
    let Ok(tokens) = body.parse() else {
        return vec!["the converted enum is not valid Rust; mend it by hand".into()];
    };
    match lexgen_compiler::internal::compile(tokens) {
        Err(mistakes) => {
            let causes = mistakes.iter().filter_map(|it| it.message.lines().next());
            causes.map(|cause| format!("`lexgen check` has advice on this: {cause}")).collect()
        }
        Ok(compiled) if definition.logos.minor < 16 => {
            let advice = |text| {
                format!(
                    "on {text}, a long match fails and this lexer goes back to a shorter one, which logos \
                     0.{} does not always do; check that nothing relies on what logos gave there",
                    definition.logos.minor
                )
            };
            faults::retreat(&compiled).map(advice).into_iter().collect()
        }
        Ok(_) => Vec::new(),
    }
}
