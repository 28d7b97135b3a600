//! Modes, and the transitions between them.

use lexgen_automata::grammar::Transition;
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{self as syntax, Body, Head, Mode, Specification};
use proc_macro2::Ident;
use std::collections::{HashMap, HashSet};

const MAIN: &str = "Main";

/// How many modes a message lists.
const SHOWN: usize = 30;

pub(super) struct Modes {
    /// The modes by index. A mode may be written in several places, and here has the doc comments, the parents and the
    /// dropped variants of them all.
    pub list: Vec<Mode>,
    indices: HashMap<String, usize>,
    is_external: Vec<bool>,
}

impl Modes {
    pub fn declare(spec: &Specification, errors: &mut Vec<Diagnostic>) -> Self {
        let mut this = Self { list: Vec::new(), indices: HashMap::new(), is_external: Vec::new() };
        let main = spec.modes.iter().map(|it| &it.name).find(|name| *name == MAIN).cloned();
        this.index(&main.unwrap_or_else(|| Ident::new(MAIN, spec.name.span())));
        this.is_external[0] = true;
        let mut links = HashSet::new();
        for Mode { attributes, name, parents, dropped } in &spec.modes {
            let index = this.index(name);
            let mode = &mut this.list[index];
            for attribute in attributes {
                if attribute.path().is_ident("doc") {
                    mode.attributes.push(attribute.clone());
                } else if attribute.path().is_ident("external") {
                    this.is_external[index] = true;
                } else {
                    let message = "a mode takes only doc comments, `#[cfg]` and `#[external]`";
                    errors.push(Diagnostic::new(attribute.bracket_token.span.join(), message));
                }
            }
            mode.parents
                .extend(parents.iter().filter(|it| links.insert((index, it.to_string()))).cloned());
            mode.dropped.extend(dropped.iter().cloned());
        }
        this
    }

    /// The index of a mode, which is added if it is new.
    fn index(&mut self, name: &Ident) -> usize {
        *self.indices.entry(name.to_string()).or_insert_with(|| {
            let (attributes, parents, dropped) = Default::default();
            self.list.push(Mode { attributes, name: name.clone(), parents, dropped });
            self.is_external.push(false);
            self.list.len() - 1
        })
    }

    /// The mode that a rule is written in.
    pub fn of(&self, rule: &syntax::Rule) -> usize {
        rule.mode.as_ref().map_or(0, |name| self.indices[&name.to_string()])
    }

    pub fn resolve(&self, name: &Ident, errors: &mut Vec<Diagnostic>) -> Option<usize> {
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
        transition: &Transition<Ident>,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Transition> {
        match transition {
            Transition::Push(name) => self.resolve(name, errors).map(Transition::Push),
            Transition::Goto(name) => self.resolve(name, errors).map(Transition::Goto),
            Transition::Pop => Some(Transition::Pop),
        }
    }

    /// The modes that a rule may enter.
    fn targets(&self, rule: &syntax::Rule) -> Vec<usize> {
        let Some(body) = &rule.body else { return Vec::new() };
        let action = body.action.as_ref().filter(|it| it.uses.steers || it.uses.reads_ahead());
        let mut names: Vec<_> = action.into_iter().flat_map(|action| action.words()).collect();
        if let Some(Transition::Push(target) | Transition::Goto(target)) = &body.transition {
            names.push(target.clone());
        }
        names.iter().filter_map(|name| self.indices.get(&name.to_string()).copied()).collect()
    }

    /// Reports modes that are empty or never used. `rules` has each mode's own and inherited rules.
    pub fn check_use(
        &self,
        spec: &Specification,
        rules: &[Vec<usize>],
        errors: &mut Vec<Diagnostic>,
    ) {
        let mut own = vec![Vec::new(); self.list.len()];
        for rule in spec.rules.iter().filter(|rule| !matches!(rule.head, Head::Declaration(..))) {
            own[self.of(rule)].push(rule);
        }
        // A rule that could not be read may enter any mode. In an editor, so may a rule with a half-typed mode.
        let is_in_doubt = own.iter().flatten().any(|rule| match &rule.body {
            Some(Body {
                transition: Some(Transition::Push(to) | Transition::Goto(to)), ..
            }) => !spec.outline.is_empty() && !self.indices.contains_key(&to.to_string()),
            body => body.is_none(),
        });
        let mut is_used = vec![is_in_doubt; self.list.len()];
        let parents = |mode: usize| {
            self.list[mode]
                .parents
                .iter()
                .filter_map(|it| self.indices.get(&it.to_string()).copied())
        };
        let mut pending: Vec<_> =
            (0..self.list.len()).filter(|&mode| self.is_external[mode]).collect();
        while let Some(mode) = pending.pop() {
            if !std::mem::replace(&mut is_used[mode], true) {
                pending.extend(
                    own[mode].iter().flat_map(|rule| self.targets(rule)).chain(parents(mode)),
                );
            }
        }
        (0..self.list.len()).flat_map(parents).for_each(|parent| is_used[parent] = true);

        for (index, Mode { name, parents, dropped, .. }) in self.list.iter().enumerate() {
            let error = |message| Diagnostic::new(name.span(), message);
            let is_empty = rules[index].is_empty() && (parents.is_empty() || !dropped.is_empty());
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
