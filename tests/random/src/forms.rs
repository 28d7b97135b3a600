//! Gives a random specification `after`, `up_to`, `nocase`, `fallback`, `- skip` and closers that are patterns.
//!
//! Only half of the specifications get those forms, since several of them keep a lexer off its fast paths.

use crate::generate::{Generator, draw, plain};
use crate::spec::{Closer, Effect, Pattern, Rule, SORTS, Spec, UpTo};

/// What closers and markers are spelled with.
const MARKS: [&str; 6] = ["/", "*", "-", "é", "a", "\n"];

impl Generator {
    /// Adds rules that have the forms, and gives some of the forms to the rules that there are.
    pub fn add_forms(&mut self, spec: &mut Spec) {
        for mode in 0..self.modes {
            spec.skipless.extend(self.chance(30).then_some(mode));
            for _ in 0..draw(&mut self.rng, 0..3) {
                // The model does not say which of two rules is more specific if one has `up_to`.
                let priority = self.pick(&[-1, 1]) * (10 + spec.rules.len() as i32);
                spec.rules.push(Rule { priority, ..self.rule_with_up_to(mode) });
            }
            for _ in 0..draw(&mut self.rng, 1..4) {
                let mut rule = Rule { priority: 2, ..plain(mode, self.marks()) };
                match self.chance(60) {
                    true => self.delimit_by_pattern(&mut rule),
                    false => {
                        rule.closer = Some(Closer {
                            texts: vec![self.text(&MARKS, 1..3).into()],
                            nests: self.rng.bool(),
                            ..Closer::default()
                        })
                    }
                }
                spec.rules.push(rule);
            }
        }
        let after_percent = self.pick(&[0, 10, 25]);
        // The first rule of each mode must stay free of faults.
        for rule in spec.rules.iter_mut().filter(|it| it.pattern != Pattern::Literal(b"~".into())) {
            rule.is_fallback = self.chance(8);
            while self.chance(after_percent) {
                rule.guards.after.push((self.rng.u8(1..1 << SORTS), self.rng.bool()));
            }
            match &mut rule.closer {
                Some(closer) => self.vary_closer(closer),
                None if rule.effect != Effect::Capture && self.chance(10) => {
                    rule.pattern = Pattern::NoCase(rule.pattern.clone().into());
                }
                None => {}
            }
        }
    }

    fn marks(&mut self) -> Pattern {
        Pattern::Literal(self.text(&MARKS, 1..4).into())
    }

    fn marker(&mut self) -> Pattern {
        match self.rng.u8(..7) {
            0 => self.class(),
            1 => Pattern::Sequence(self.marks().into(), self.class().into()),
            2 => Pattern::NoCase(self.marks().into()),
            3 => Pattern::Choice(self.marker().into(), self.marker().into()),
            _ => self.marks(),
        }
    }

    fn rule_with_up_to(&mut self, mode: usize) -> Rule {
        let marker = self.marker();
        let escape = match &marker {
            Pattern::Literal(text) if self.chance(20) => Some(text.clone()),
            _ => self.chance(30).then(|| self.text(&["_", "α"], 1..3).into()),
        };
        let depth = self.rng.u32(..=1);
        let first =
            if self.chance(40) { Pattern::Literal(Vec::new()) } else { self.pattern(depth, false) };
        let mut rule = Rule { up_to: Some(UpTo { marker, escape }), ..plain(mode, first) };
        rule.effect = self.pick(&[Effect::Token, Effect::Token, Effect::Skip, Effect::Count]);
        if self.chance(20) {
            rule.guards.ahead.push((self.pattern(1, true), self.rng.bool()));
        }
        rule
    }

    /// A head or a tail. It is no literal, which would only lengthen the closer's text.
    fn flank(&mut self, may_have_eof: bool) -> Pattern {
        let part = self.pattern(1, false).into();
        match self.rng.u8(..5) {
            0 => Pattern::Star(part),
            1 => Pattern::Optional(part),
            2 if may_have_eof => Pattern::Choice(part, Pattern::Eof.into()),
            2 => Pattern::Plus(part),
            _ => self.class(),
        }
    }

    fn vary_closer(&mut self, closer: &mut Closer) {
        (closer.has_error, closer.or_eof) = (self.chance(30), self.chance(15));
        closer.nocase =
            self.chance(25) && (closer.texts.len() > 1 || closer.texts[0].contains(&b'a'));
        if closer.doubles || self.chance(20) {
            (closer.doubles, closer.escape) = (true, None);
        } else {
            closer.head = self.chance(35).then(|| self.flank(false));
            closer.tail = self.chance(35).then(|| self.flank(true));
            if (closer.head.is_some() || closer.tail.is_some())
                && closer.texts.len() == 1
                && self.chance(30)
            {
                (closer.texts[0], closer.nocase) = (Vec::new(), false);
            }
        }
        closer.guards.context = self.chance(15).into();
        if self.chance(25) {
            closer.guards.ahead.push((self.pattern(1, true), self.rng.bool()));
        }
        if self.chance(15) {
            closer.guards.behind.push((self.class(), self.rng.bool()));
        }
    }
}
