//! Putting one `lexer!` together.

use super::actions;
use super::callbacks::Functions;
use super::definition::{Definition, callback};
use super::printer::{self, Rule};
use super::priorities::{Contender, settle};
use super::regex::let_name;
use super::survey::Survey;
use super::text::{Edit, Source, comment, range};
use syn::visit::Visit;

pub fn convert(definition: &Definition<'_>, survey: &Survey<'_>, source: &mut Source) {
    let (mut problems, mut rules) = (definition.problems.clone(), Vec::new());
    for leaf in &definition.logos.leaves {
        let action = actions::translate(leaf, definition, survey, source);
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
    let items = header.concat().concat().replace('\n', " ");
    let verdicts = settle(&items, &contenders.collect::<Vec<_>>());

    let indent = source.indent(range(definition.item).start).to_owned();
    let inner = format!("{indent}    ");
    let body = printer::print(definition, &header, (&rules, &verdicts), &problems, &inner, source);
    let mut text = String::from("lexgen_runtime::lexer! {\n");
    for advice in remaining_mistakes(&body) {
        text += &comment(&inner, &advice, true);
        source.note(definition.item.ident.span(), advice, true);
    }
    source.edit(Edit { range: range(definition.item), text: format!("{text}{body}{indent}}}") });
}

fn types(definition: &Definition<'_>, rules: &[Rule<'_>]) -> Vec<String> {
    let can_fail = rules.iter().any(|it| it.action.text.starts_with(" =>?"));
    let types = [
        ("Input", definition.is_bytes.then_some("[u8]")),
        ("State", definition.extras.as_deref()),
        ("Error", definition.error.as_deref().or(can_fail.then_some("()"))),
    ];
    types.iter().filter_map(|(name, it)| Some(format!("type {name} = {};", (*it)?))).collect()
}

fn lets(definition: &Definition<'_>) -> Vec<String> {
    let names = definition.logos.subpatterns.iter().map(|(name, _)| let_name(&name.to_string()));
    let define = |(index, name)| Some(format!("let {name} = {};", definition.subpattern(index)?));
    names.enumerate().filter_map(define).collect()
}

/// Whatever the checker still finds is work for the user.
fn remaining_mistakes(body: &str) -> Vec<String> {
    let mistakes = body.parse().ok().and_then(|it| lexgen_compiler::internal::compile(it).err());
    let causes = mistakes.iter().flatten().filter_map(|it| it.message.lines().next());
    causes.map(|cause| format!("`lexgen check` has advice on this: {cause}")).collect()
}
