//! Putting one `lexer!` together.

use super::actions::{self, Action, Head};
use super::callbacks::Functions;
use super::definition::{Definition, Leaf, is_for_logos};
use super::patterns::Pattern;
use super::priorities::{Contender, Verdict, settle};
use super::regex::let_name;
use super::survey::{Survey, derives, last_name};
use super::text::{Edit, Source, comment, range};
use proc_macro2::Span;
use std::ops::Range;
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Attribute, Fields, Variant};

const WIDTH: usize = 100;

struct Rule<'a> {
    leaf: &'a Leaf<'a>,
    pattern: Pattern,
    action: Action,
    /// `skip`, `choose`, or the variant and `=`.
    head: String,
    conditions: String,
}

struct Printer<'a> {
    definition: &'a Definition<'a>,
    source: &'a mut Source,
    /// The margin of the next line.
    indent: String,
    text: String,
}

fn is_cfg(attribute: &&Attribute) -> bool {
    attribute.path().is_ident("cfg")
}

/// A variant's name and its value's type.
fn signature(variant: &Variant, source: &Source) -> String {
    let value = variant.fields.iter().next().map(|it| format!("({})", source.of(&it.ty)));
    format!("{}{}", variant.ident, value.unwrap_or_default())
}

pub fn convert(definition: &Definition<'_>, survey: &Survey<'_>, source: &mut Source) {
    let mut problems = definition.problems.clone();
    let mut rules = Vec::new();
    for leaf in &definition.leaves {
        let patterns = definition.patterns(leaf).unwrap_or_else(|why| {
            let text = format!(
                "the rule for {} is left out: {why}; write it by hand",
                source.of(&leaf.literal)
            );
            problems.push((leaf.literal.span(), text));
            Vec::new()
        });
        for pattern in patterns {
            let action = actions::translate(leaf, definition, survey, source);
            let head = match (action.head, leaf.variant) {
                (Head::Token, Some(variant)) => signature(variant, source) + " =",
                (Head::Choose, _) => "choose".into(),
                _ => "skip".into(),
            };
            let conditions =
                leaf.variant.iter().flat_map(|it| &it.attrs).filter(is_cfg).map(|it| source.of(it));
            rules.push(Rule {
                leaf,
                pattern,
                action,
                head,
                conditions: conditions.collect::<Vec<_>>().join(" "),
            });
        }
    }
    let mut functions = Functions { definition, survey, source, seen: Default::default() };
    definition.leaves.iter().flat_map(|it| &it.callback).for_each(|it| functions.visit_expr(it));

    let indent = source.indent(range(definition.item).start).to_owned();
    let mut printer =
        Printer { definition, source, indent: format!("{indent}    "), text: String::new() };
    printer.whole(&rules, &problems);
    let Printer { text: body, .. } = printer;
    // Whatever the checker still finds is work for the user.
    let mistakes =
        body.parse().ok().and_then(|tokens| lexgen_compiler::internal::compile(tokens).err());
    let mut text = String::from("lexgen_runtime::lexer! {\n");
    for mistake in mistakes.into_iter().flatten() {
        let what = format!(
            "`lexgen check` has advice on this: {}",
            mistake.message.lines().next().unwrap_or_default()
        );
        text += &comment(&format!("{indent}    "), &what, true);
        source.note(definition.item.ident.span(), what, true);
    }
    source.edit(Edit { range: range(definition.item), text: format!("{text}{body}{indent}}}") });
}

impl Printer<'_> {
    fn line(&mut self, text: &str) {
        self.text.extend([&self.indent, text, "\n"]);
    }

    fn blank(&mut self) {
        if !self.text.ends_with("\n\n") && !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    fn remark(&mut self, span: Span, text: &str, needs_work: bool) {
        self.text += &comment(&self.indent, text, needs_work);
        self.source.note(span, text, needs_work);
    }

    /// Copies the comments from a stretch with no tokens but commas.
    fn comments(&mut self, gap: Range<usize>) {
        let text = self.source.at(gap).to_owned();
        let mut after_blank = false;
        for (at, line) in
            text.split('\n').map(|it| it.trim().trim_start_matches(',').trim_start()).enumerate()
        {
            if line.is_empty() {
                after_blank |= at > 0;
            } else if at == 0 && self.text.ends_with(";\n") {
                self.text.insert_str(self.text.len() - 1, &format!(" {line}"));
            } else {
                if std::mem::take(&mut after_blank) {
                    self.blank();
                }
                self.line(line);
            }
        }
    }

    /// Prints the comments among some attributes, and the attributes that are not for logos.
    fn attributes(&mut self, all: &[Attribute], mut done: usize, end: usize) {
        for attribute in all {
            self.comments(done..range(attribute).start);
            done = range(attribute).end;
            let names = derives(attribute);
            let others: Vec<_> = names
                .iter()
                .filter(|it| last_name(it) != "Logos")
                .map(|it| self.source.of(it))
                .collect();
            if !others.is_empty() {
                self.line(&format!("#[derive({})]", others.join(", ")));
            } else if names.is_empty() && !is_for_logos(attribute) && !self.is_unread(attribute) {
                self.line(self.source.of(attribute).to_owned().trim_end());
            }
        }
        self.comments(done..end);
    }

    fn is_unread(&self, attribute: &Attribute) -> bool {
        self.definition.problems.iter().any(|(span, _)| span.byte_range() == range(attribute))
    }

    fn whole(&mut self, rules: &[Rule<'_>], problems: &[(Span, String)]) {
        let Definition { item, is_bytes, extras, error, subpatterns, .. } = self.definition;
        let start = if matches!(item.vis, syn::Visibility::Inherited) {
            range(&item.enum_token)
        } else {
            range(&item.vis)
        }
        .start;
        let braces = item.brace_token.span.join().byte_range();
        self.attributes(&item.attrs, range(*item).start, start);
        self.line(&format!("{} {{", self.source.at(start..braces.start).trim_end()));
        self.indent += "    ";

        let can_fail = rules.iter().any(|it| it.action.text.starts_with(" =>?"));
        let input = is_bytes.then(|| "type Input = [u8];".to_owned());
        let error =
            error.as_deref().or(can_fail.then_some("()")).map(|it| format!("type Error = {it};"));
        let types = [input.clone(), extras.as_ref().map(|it| format!("type State = {it};")), error];
        let define = |(index, (name, _)): (usize, &(syn::Ident, _))| {
            Some(format!(
                "let {} = {};",
                let_name(&name.to_string()),
                self.definition.subpattern(index)?
            ))
        };
        let lets: Vec<_> = subpatterns.iter().enumerate().filter_map(define).collect();
        for paragraph in [types.into_iter().flatten().collect(), lets.clone()] {
            paragraph.iter().for_each(|line| self.line(line));
            self.blank();
        }
        let contenders = rules.iter().map(|it| Contender {
            pattern: &it.pattern.text,
            weight: it.pattern.priority,
            effect: it.action.text.is_empty().then_some(&it.head),
            conditions: &it.conditions,
        });
        let verdicts =
            settle(&(input.unwrap_or_default() + &lets.concat()), &contenders.collect::<Vec<_>>());

        let mut done = braces.start + 1;
        for variant in [None].into_iter().chain(item.variants.iter().map(Some)) {
            let place = variant.map_or(range(*item).start..braces.start, range);
            if variant.is_some() {
                self.comments(done..place.start);
                done = place.end;
            }
            for (span, text) in
                problems.iter().filter(|it| place.contains(&it.0.byte_range().start))
            {
                self.remark(*span, text, true);
            }
            let is_own = |(rule, _): &(&Rule<'_>, _)| {
                rule.leaf.variant.map(std::ptr::from_ref) == variant.map(std::ptr::from_ref)
            };
            let own: Vec<_> = rules.iter().zip(&verdicts).filter(is_own).collect();
            let mut has_attributes =
                variant.is_some_and(|it| !self.declare(it, own.first().copied()));
            for (rule, verdict) in own {
                self.rule(rule, verdict, rules, std::mem::take(&mut has_attributes));
            }
            if variant.is_none() {
                self.blank();
            }
        }
        self.comments(done..braces.end - 1);
        self.indent.truncate(self.indent.len() - 4);
        self.line("}");
    }

    /// Prints a variant's attributes, and declares it unless its first rule can. Says whether it did.
    fn declare(&mut self, variant: &Variant, first: Option<(&Rule<'_>, &Verdict)>) -> bool {
        self.attributes(&variant.attrs, range(variant).start, range(&variant.ident).start);
        if !matches!(&variant.fields, Fields::Unit | Fields::Unnamed(_)) || variant.fields.len() > 1
        {
            let fields = self.source.of(&variant.fields).to_owned();
            let text = format!(
                "a variant holds one value, so `{fields}` is cut to its first; use a tuple or a struct"
            );
            self.remark(variant.span(), &text, true);
        }
        let is_defined = first.is_some_and(|(rule, verdict)| {
            rule.action.head == Head::Token
                && matches!(verdict, Verdict::Priority(_) | Verdict::Ties(_, Some(_)))
        });
        if is_defined && variant.discriminant.is_none() {
            return false;
        }
        let discriminant =
            variant.discriminant.as_ref().map(|(_, it)| format!(" = {}", self.source.of(it)));
        self.line(&format!(
            "{}{};",
            signature(variant, self.source),
            discriminant.unwrap_or_default()
        ));
        true
    }

    fn rule(&mut self, rule: &Rule<'_>, verdict: &Verdict, all: &[Rule<'_>], has_attributes: bool) {
        let Rule { leaf, pattern, action, head, conditions } = rule;
        let (span, written) = (leaf.literal.span(), self.source.of(&leaf.literal).to_owned());
        let priority = match verdict {
            Verdict::Priority(priority) => *priority,
            Verdict::NeverWins => {
                return self.remark(
                    span,
                    &format!("The rule for {written} is dropped: logos could never choose it."),
                    false,
                );
            }
            Verdict::Refused(why) => {
                return self.remark(
                    span,
                    &format!("the rule for {written} is left out: {why}; write it by hand"),
                    true,
                );
            }
            Verdict::Ties(other, priority) => {
                let other = self.source.of(&all[*other].leaf.literal);
                let text = format!(
                    "in logos {written} ties with {other}, and here it loses to it; check that it should"
                );
                self.remark(span, &text, true);
                let Some(priority) = priority else { return };
                *priority
            }
        };
        if pattern.was_lazy {
            let text = "logos takes the longest match of a lazy repeat, as this does. `until(...)` takes the shortest.";
            self.remark(span, text, false);
        }
        action.problems.iter().for_each(|(span, text)| self.remark(*span, text, true));
        if !has_attributes && !conditions.is_empty() {
            self.line(conditions);
        }
        if priority != 0 {
            self.line(&format!("#[priority({priority})]"));
        }
        let first_line = action.text.lines().next().unwrap_or_default();
        let is_long =
            self.indent.len() + head.len() + pattern.text.len() + first_line.len() + 2 > WIDTH;
        let gap = if is_long && !first_line.is_empty() && !action.text.contains('\n') {
            format!("\n{}   ", self.indent)
        } else {
            String::new()
        };
        self.line(&format!("{head} {}{gap}{};", pattern.text, action.text));
    }
}
