//! The text of a converted enum, with its comments where they were.

use super::actions::{Action, Head};
use super::comments::{self, Comment};
use super::definition::{Definition, is_for_logos};
use super::patterns::Pattern;
use super::priorities::Verdict;
use super::survey::{derives, last_name};
use super::text::{Source, WIDTH, comment, range};
use lexgen_compiler::internal::logos::{Case, Leaf};
use proc_macro2::Span;
use std::ops::Range;
use syn::spanned::Spanned;
use syn::{Attribute, Fields, Variant};

pub struct Rule<'a> {
    leaf: &'a Leaf<'a>,
    pub pattern: Pattern,
    pub action: Action,
    /// `skip`, `choose`, or the variant and `=`.
    pub head: String,
    /// Its variant's `cfg` attributes.
    pub conditions: String,
}

impl<'a> Rule<'a> {
    pub fn new(leaf: &'a Leaf<'a>, pattern: Pattern, action: Action, source: &Source) -> Self {
        let head = match (action.head, leaf.variant) {
            (Head::Token, Some(variant)) => signature(variant, source) + " =",
            (Head::Choose, _) => "choose".into(),
            _ => "skip".into(),
        };
        let attributes = leaf.variant.iter().flat_map(|it| &it.attrs);
        let conditions: Vec<_> =
            attributes.filter(|it| it.path().is_ident("cfg")).map(|it| source.of(it)).collect();
        Self { leaf, pattern, action, head, conditions: conditions.join(" ") }
    }
}

/// A `type` or a `let`.
pub struct Item {
    pub text: String,
    /// Where it comes from, for the comments that go along with it.
    pub anchor: Option<usize>,
}

/// A comment of one of logos's attributes.
struct Carried {
    comment: Comment,
    is_printed: bool,
}

struct Printer<'a> {
    definition: &'a Definition<'a>,
    rules: &'a [Rule<'a>],
    verdicts: &'a [Verdict],
    problems: &'a [(Span, String)],
    source: &'a mut Source,
    carried: Vec<Carried>,
    /// The margin of the next line.
    indent: String,
    text: String,
    /// Whether the last line is code that ends with a semicolon, so that a comment can follow on that line.
    has_room: bool,
}

/// A variant's name and its value's type.
fn signature(variant: &Variant, source: &Source) -> String {
    let value = variant.fields.iter().next().map(|it| format!("({})", source.of(it)));
    format!("{}{}", variant.ident, value.unwrap_or_default())
}

pub fn left_out(leaf: &Leaf<'_>, why: &str, source: &Source) -> String {
    let callback =
        leaf.callback.iter().map(|it| format!(", with the callback `{}`", source.of(it)));
    let (written, callback) = (source.of(&leaf.literal), callback.collect::<String>());
    format!("the rule for {written} is left out: {why}; write it by hand{callback}")
}

/// `header` has the paragraphs that come before the rules.
pub fn print(
    definition: &Definition<'_>,
    header: &[Vec<Item>],
    (rules, verdicts): (&[Rule<'_>], &[Verdict]),
    problems: &[(Span, String)],
    indent: &str,
    source: &mut Source,
) -> String {
    let (item, text) = (definition.item, String::new());
    // A comment inside a callback is printed with that callback.
    let is_in_action = |comment: &Comment| {
        rules.iter().any(|rule| {
            let callback = rule.leaf.callback.as_ref().map(range).unwrap_or_default();
            callback.contains(&comment.range.start) && !rule.action.text.is_empty()
        })
    };
    let carried = comments::of_attributes(definition, source).into_iter();
    let carried =
        carried.map(|comment| Carried { is_printed: is_in_action(&comment), comment }).collect();
    let mut printer = Printer {
        definition,
        rules,
        verdicts,
        problems,
        source,
        carried,
        indent: indent.into(),
        text,
        has_room: false,
    };
    let braces = item.brace_token.span.join().byte_range();
    let start = match &item.vis {
        syn::Visibility::Inherited => range(&item.enum_token).start,
        visibility => range(visibility).start,
    };
    printer.attributes(&item.attrs, false, range(item).start, start);
    let heading = [range(&item.ident), range(&item.generics), range(&item.generics.where_clause)];
    let end = heading.iter().map(|it| it.end).max().unwrap_or(start);
    printer.line(&format!("{} {{", printer.source.at(start..end)));
    printer.indent += "    ";
    for paragraph in header {
        paragraph.iter().for_each(|item| printer.item(item));
        printer.blank();
    }
    printer.rules_of(None, range(item).start..braces.start);
    printer.restore_comments(range(item).start..braces.start, 0, indent);
    printer.blank();
    let mut done = braces.start + 1;
    for variant in &item.variants {
        printer.comments(done..range(variant).start);
        let start = printer.text.len();
        printer.rules_of(Some(variant), range(variant));
        printer.restore_comments(range(variant), start, &printer.indent.clone());
        done = range(variant).end;
    }
    printer.comments(done..braces.end - 1);
    printer.text + indent + "}\n"
}

impl Printer<'_> {
    fn line(&mut self, text: &str) {
        self.text.extend([&self.indent, text, "\n"]);
        self.has_room = text.ends_with(';');
    }

    /// Prints a comment. A trailing one goes on the last line, if it can.
    fn comment(&mut self, place: Range<usize>, is_trailing: bool) {
        let text = self.source.at(place).to_owned();
        if is_trailing && self.has_room && self.text.ends_with(";\n") {
            self.text.insert_str(self.text.len() - 1, &format!(" {text}"));
        } else {
            self.line(&text);
        }
        self.has_room = false;
    }

    /// The text from `start` on was printed for some `place` of the source. Puts any comment that this text
    /// lacks above it, such as one from inside a `derive(…)`.
    fn restore_comments(&mut self, place: Range<usize>, start: usize, indent: &str) {
        // The heading has opened a brace, which must close for the text to be read.
        let printed = format!("{}{}", &self.text[start..], if start == 0 { "}" } else { "" });
        let lost = self.source.lost_comments(place, &printed);
        self.text.insert_str(
            start,
            &lost.iter().map(|it| format!("{indent}{it}\n")).collect::<String>(),
        );
    }

    fn blank(&mut self) {
        if !self.text.ends_with("\n\n") && !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    fn remark(&mut self, span: Span, text: &str, needs_work: bool) {
        self.text += &comment(&self.indent, text, needs_work);
        self.has_room = false;
        self.source.note(span, text, needs_work);
    }

    /// Prints the carried comments that pass a test.
    fn carry(&mut self, test: impl Fn(&Comment) -> bool) {
        let mut chosen = Vec::new();
        for Carried { comment, is_printed } in
            self.carried.iter_mut().filter(|it| !it.is_printed && test(&it.comment))
        {
            chosen.push((comment.range.clone(), comment.is_trailing));
            *is_printed = true;
        }
        chosen.into_iter().for_each(|(place, is_trailing)| self.comment(place, is_trailing));
    }

    fn item(&mut self, item: &Item) {
        self.carry(|it| Some(it.anchor) == item.anchor && !it.is_trailing);
        self.line(&item.text);
        self.carry(|it| Some(it.anchor) == item.anchor);
    }

    /// Copies the comments from a stretch with no tokens but commas, apart from those that are carried.
    fn comments(&mut self, gap: Range<usize>) {
        let mut done = gap.start;
        for place in self.source.plain_comments(gap.clone()) {
            let breaks = self.source.at(done..place.start).matches('\n').count();
            done = place.end;
            if self.carried.iter().all(|it| it.comment.range != place) {
                if breaks > 1 {
                    self.blank();
                }
                let is_trailing = !self.source.at(gap.start..place.start).contains('\n');
                self.comment(place, is_trailing);
            }
        }
    }

    /// Prints the comments among some attributes, and the attributes that are not for logos. A variant's
    /// `#[lexgen(allow(...))]` is left out, since it goes on each of the variant's rules.
    fn attributes(&mut self, all: &[Attribute], is_variant: bool, mut done: usize, end: usize) {
        for attribute in all {
            self.comments(done..range(attribute).start);
            done = range(attribute).end;
            if is_variant && attribute.path().is_ident("lexgen") {
                continue;
            }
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

    /// Prints a variant, or else the skips, after the problems in its `place`.
    fn rules_of(&mut self, variant: Option<&Variant>, place: Range<usize>) {
        for (span, text) in
            self.problems.iter().filter(|it| place.contains(&it.0.byte_range().start))
        {
            self.remark(*span, text, true);
        }
        let is_own = |(rule, _): &(&Rule<'_>, _)| {
            rule.leaf.variant.map(std::ptr::from_ref) == variant.map(std::ptr::from_ref)
        };
        let own: Vec<_> = self.rules.iter().zip(self.verdicts).filter(is_own).collect();
        let mut has_attributes = variant.is_some_and(|it| !self.declare(it, own.first().copied()));
        for (rule, verdict) in own {
            let anchor = range(&rule.leaf.literal).start;
            self.carry(|it| it.anchor == anchor && !it.is_trailing);
            self.rule(rule, verdict, std::mem::take(&mut has_attributes));
            self.carry(|it| it.anchor == anchor);
        }
        // What these comments were about has left no trace, so each gets a line of its own.
        for carried in self.carried.iter_mut().filter(|it| place.contains(&it.comment.anchor)) {
            carried.comment.is_trailing = false;
        }
        self.carry(|it| place.contains(&it.anchor));
    }

    /// Prints a variant's attributes, and declares it unless its first rule can. Says whether it did.
    fn declare(&mut self, variant: &Variant, first: Option<(&Rule<'_>, &Verdict)>) -> bool {
        self.attributes(&variant.attrs, true, range(variant).start, range(&variant.ident).start);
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

    fn rule(&mut self, rule: &Rule<'_>, verdict: &Verdict, has_attributes: bool) {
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
                return self.remark(span, &left_out(leaf, why, self.source), true);
            }
            Verdict::Ties(other, priority) => {
                let other = self.source.of(&self.rules[*other].leaf.literal);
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
        if leaf.variant.is_none() && leaf.case != Case::Exact {
            self.remark(span, "logos ignores `ignore(...)` on a skip, as this does.", false);
        }
        action.problems.iter().for_each(|(span, text)| self.remark(*span, text, true));
        if !has_attributes && !conditions.is_empty() {
            self.line(conditions);
        }
        for attribute in
            leaf.variant.iter().flat_map(|it| &it.attrs).filter(|it| it.path().is_ident("lexgen"))
        {
            self.line(self.source.of(attribute).to_owned().trim_end());
        }
        if priority != 0 {
            self.line(&format!("#[priority({priority})]"));
        }
        let first_line = action.text.lines().next().unwrap_or_default();
        let last_line = pattern.text.lines().last().unwrap_or_default();
        let is_long =
            self.indent.len() + head.len() + last_line.len() + first_line.len() + 2 > WIDTH;
        let gap = if is_long && !first_line.is_empty() && !action.text.contains('\n') {
            format!("\n{}   ", self.indent)
        } else {
            String::new()
        };
        self.line(&format!("{head} {}{gap}{};", pattern.text, action.text));
    }
}
