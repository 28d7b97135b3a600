//! Modes, what they inherit, and the transitions between them.

use super::attributes;
use crate::diagnostic::Diagnostic;
use crate::grammar::Transition;
use crate::syntax::{self, Head, Mode, Specification};
use proc_macro2::Ident;
use std::collections::HashMap;

const MAIN: &str = "Main";

/// How many modes a message lists.
const SHOWN: usize = 30;

pub(super) struct Modes {
    /// By index, each with its doc comments.
    pub list: Vec<Mode>,
    indices: HashMap<String, usize>,
    parents: Vec<Option<usize>>,
    is_external: Vec<bool>,
}

impl Modes {
    pub fn declare(spec: &Specification, errors: &mut Vec<Diagnostic>) -> Self {
        let main =
            Mode { attributes: Vec::new(), name: Ident::new(MAIN, spec.name.span()), parent: None };
        let indices = HashMap::from([(MAIN.into(), 0)]);
        let mut this =
            Self { list: vec![main], indices, parents: Vec::new(), is_external: vec![true] };
        let mut defined = HashMap::new();
        for Mode { attributes, name, parent } in &spec.modes {
            let (docs, others): (Vec<_>, Vec<_>) =
                attributes.iter().cloned().partition(|it| it.path().is_ident("doc"));
            for other in others.iter().filter(|it| !it.path().is_ident("external")) {
                let message = "a mode takes only doc comments, `#[cfg]` and `#[external]`";
                errors.push(Diagnostic::new(attributes::span(other), message));
            }
            let mode = Mode { attributes: docs, name: name.clone(), parent: parent.clone() };
            if let Some(first) = defined.get(&name.to_string()).copied() {
                let error =
                    Diagnostic::new(name.span(), format!("the mode `{name}` is defined twice"));
                errors.push(error.help("merge the two").also(first, "it is first defined here"));
                continue;
            }
            defined.insert(name.to_string(), name.span());
            if name == MAIN {
                this.list[0] = mode;
            } else {
                this.indices.insert(name.to_string(), this.list.len());
                this.is_external.push(others.iter().any(|it| it.path().is_ident("external")));
                this.list.push(mode);
            }
        }
        this.link_parents(errors);
        this
    }

    /// A link that would close a circle is reported and left out.
    fn link_parents(&mut self, errors: &mut Vec<Diagnostic>) {
        self.parents = vec![None; self.list.len()];
        for (index, mode) in self.list.iter().enumerate() {
            let Some(name) = &mode.parent else { continue };
            let parent = self.resolve(name, errors);
            if parent.is_some_and(|parent| self.lineage(parent).any(|it| it == index)) {
                let error = Diagnostic::new(
                    name.span(),
                    format!("the mode `{}` inherits from itself", mode.name),
                );
                errors.push(
                    error.help(
                        "move the rules that they share to a mode that inherits from neither",
                    ),
                );
            } else {
                self.parents[index] = parent;
            }
        }
    }

    /// A mode, and then those that it inherits from.
    pub fn lineage(&self, mode: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(mode), |&mode| self.parents[mode])
    }

    /// The mode that a rule is written in.
    pub fn of(&self, rule: &syntax::Rule) -> usize {
        rule.mode.as_ref().map_or(0, |name| self.indices[&name.to_string()])
    }

    fn resolve(&self, name: &Ident, errors: &mut Vec<Diagnostic>) -> Option<usize> {
        self.indices.get(&name.to_string()).copied().or_else(|| {
            let names: Vec<_> =
                self.list.iter().take(SHOWN).map(|it| it.name.to_string()).collect();
            let more = if self.list.len() > SHOWN { " and more" } else { "" };
            let error = Diagnostic::new(name.span(), format!("there is no mode named `{name}`"));
            errors.push(error.help(format!("the modes are `{}`{more}", names.join("`, `"))));
            None
        })
    }

    pub fn transition(
        &self,
        transition: &syntax::Transition,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Transition> {
        match transition {
            syntax::Transition::Push(name) => self.resolve(name, errors).map(Transition::Push),
            syntax::Transition::Goto(name) => self.resolve(name, errors).map(Transition::Goto),
            syntax::Transition::Pop => Some(Transition::Pop),
        }
    }

    /// The modes that a rule may enter.
    fn targets(&self, rule: &syntax::Rule) -> Vec<usize> {
        use syntax::Transition::{Goto, Push};
        let Some(body) = &rule.body else { return Vec::new() };
        let action = body.action.as_ref().filter(|it| it.uses.steers || it.uses.reads_ahead);
        let mut names: Vec<_> = action.into_iter().flat_map(|action| action.words()).collect();
        if let Some(Push(target) | Goto(target)) = &body.transition {
            names.push(target.clone());
        }
        names.iter().filter_map(|name| self.indices.get(&name.to_string()).copied()).collect()
    }

    /// Reports modes that are empty or never used.
    pub fn check_use(&self, spec: &Specification, errors: &mut Vec<Diagnostic>) {
        let mut own = vec![Vec::new(); self.list.len()];
        for rule in spec.rules.iter().filter(|rule| !matches!(rule.head, Head::Declaration(..))) {
            own[self.of(rule)].push(rule);
        }
        // A rule that could not be read may enter any mode.
        let is_in_doubt = own.iter().flatten().any(|rule| rule.body.is_none());
        let mut is_used = vec![is_in_doubt; self.list.len()];
        let mut pending: Vec<_> =
            (0..self.list.len()).filter(|&mode| self.is_external[mode]).collect();
        while let Some(mode) = pending.pop() {
            if !std::mem::replace(&mut is_used[mode], true) {
                pending.extend(
                    own[mode].iter().flat_map(|rule| self.targets(rule)).chain(self.parents[mode]),
                );
            }
        }
        self.parents.iter().flatten().for_each(|&parent| is_used[parent] = true);

        for (index, Mode { name, parent, .. }) in self.list.iter().enumerate() {
            let error = |message| Diagnostic::new(name.span(), message);
            let is_empty = own[index].is_empty() && parent.is_none();
            if index == 0 && is_empty {
                let error = Diagnostic::new(
                    spec.name.span(),
                    "there is no rule in `Main`, where lexing starts",
                );
                errors.push(error.help("add one outside any mode, such as `Plus = \"+\";`"));
            } else if !is_used[index] {
                errors.push(error(format!("the mode `{name}` is never entered")).help(format!(
                    "add `-> push({name})` or `-> goto({name})` to a rule; if only a parser or a \
                     function enters it, mark it `#[external]`"
                )));
            } else if is_empty {
                errors.push(
                    error(format!("the mode `{name}` has no rules"))
                        .help("add a rule, or remove the mode"),
                );
            }
        }
    }
}
