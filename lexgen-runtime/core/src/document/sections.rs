//! The places from which a document can lex again, and what the lexing between them depends on.
//!
//! The text is divided into *sections* of some hundred bytes. Each begins at the end of a match, and knows the
//! modes and the state there. It also knows its [`Needs`]: how much of the text its tokens depend on.

use super::edit::Edit;
use crate::memory::splice;
use crate::tables::modes::LOOKBEHIND;
use alloc::{boxed::Box, vec::Vec};

/// What the lexing of a section depends on, besides the modes, the state and the character before it.
#[derive(Clone, Copy, Default)]
pub(super) struct Needs {
    /// How many bytes from its start on. The end of the text counts as one more byte.
    pub len: usize,
    /// Whether an action read the text before its token.
    pub before: bool,
    /// Whether an action learnt where its token is.
    pub offset: bool,
}

/// A place in the text, and in the lists of tokens and of errors.
#[derive(Clone, Copy, Default)]
pub(super) struct DocumentPlace {
    pub offset: usize,
    pub token: usize,
    pub error: usize,
}

/// `V` is a snapshot of the modes and the state.
#[derive(Clone)]
pub(super) struct Section<V> {
    pub start: DocumentPlace,
    /// `None` if it equals that of the section before, as it always does in many languages.
    pub snapshot: Option<Box<V>>,
    pub needs: Needs,
}

/// There is always a first section, which begins at the start of the text and has its own snapshot. The last
/// section depends on the end of the text.
#[derive(Clone)]
pub(super) struct Sections<V>(Vec<Section<V>>);

impl<V: Clone + PartialEq> Sections<V> {
    /// One section, which depends on everything.
    pub fn new(snapshot: V) -> Self {
        let needs = Needs { len: usize::MAX, ..Needs::default() };
        Self(alloc::vec![Section {
            start: DocumentPlace::default(),
            snapshot: Some(Box::new(snapshot)),
            needs
        }])
    }

    /// Gives all the sections, and leaves one that depends on everything.
    pub fn take(&mut self) -> Self {
        core::mem::replace(self, Self::new(self.snapshot(0).clone()))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn start(&self, index: usize) -> Option<DocumentPlace> {
        Some(self.0.get(index)?.start)
    }

    /// The index of the section that holds the snapshot for the one at `index`.
    fn holder(&self, index: usize) -> usize {
        self.0[..=index].iter().rposition(|it| it.snapshot.is_some()).unwrap_or(0)
    }

    pub fn snapshot(&self, index: usize) -> &V {
        match &self.0[self.holder(index)].snapshot {
            Some(snapshot) => snapshot,
            None => unreachable!("the first section has a snapshot"),
        }
    }

    /// The index of the last section that begins no later than a token.
    pub fn holding(&self, token: usize) -> usize {
        self.0.partition_point(|it| it.start.token <= token) - 1
    }

    /// The index of the first section that depends on a byte which an edit changes.
    pub fn first_affected(&self, edit: Edit) -> usize {
        let reaches = |it: &Section<V>| it.start.offset.saturating_add(it.needs.len) > edit.start;
        self.0.iter().position(reaches).unwrap_or(0)
    }

    /// The sections after `first` at which lexing may stop, because nothing from there on can see the edit.
    pub fn rejoinable(&self, first: usize, edit: Edit) -> Rejoinable<'_, V> {
        let past_edit = self.0.partition_point(|it| it.start.offset < edit.old_end + LOOKBEHIND);
        let looks_back =
            |it: &Section<V>| it.needs.before || (it.needs.offset && edit.shift() != 0);
        let past_lookers = self.0[past_edit..].iter().rposition(looks_back).map_or(0, |at| at + 1);
        let index = (past_edit + past_lookers).max(first + 1);
        Rejoinable {
            sections: self,
            index,
            snapshot: self.snapshot(index - 1),
            shift: edit.shift(),
        }
    }

    /// Puts new sections in the place of those from `first` up to `kept`. The first new one takes over the old
    /// snapshot. The kept sections move, so that the first of them begins at `end`.
    pub fn replace(
        &mut self,
        first: usize,
        kept: usize,
        mut new: Vec<Section<V>>,
        end: DocumentPlace,
    ) {
        if let Some(old) = self.start(kept) {
            let last = new.iter().rev().find_map(|it| it.snapshot.as_deref());
            let own = self.snapshot(kept);
            let differs = own != last.unwrap_or_else(|| self.snapshot(first));
            self.0[kept].snapshot = differs.then(|| Box::new(own.clone()));
            for Section { start, .. } in &mut self.0[kept..] {
                start.offset = start.offset - old.offset + end.offset;
                start.token = start.token - old.token + end.token;
                start.error = start.error - old.error + end.error;
            }
        }
        new[0].snapshot = self.0[first].snapshot.take();
        splice(&mut self.0, first..kept, new);
    }
}

/// Goes through the old sections that follow an edit, by their offsets in the new text.
pub(super) struct Rejoinable<'a, V> {
    sections: &'a Sections<V>,
    index: usize,
    /// That of the section before `index`.
    snapshot: &'a V,
    shift: usize,
}

impl<'a, V> Rejoinable<'a, V> {
    /// Moves to the first section that begins at `offset` or later. Gives its index, its offset and its snapshot.
    pub fn at_or_after(&mut self, offset: usize) -> Option<(usize, usize, &'a V)> {
        loop {
            let section = self.sections.0.get(self.index)?;
            let start = section.start.offset.wrapping_add(self.shift);
            let snapshot = section.snapshot.as_deref().unwrap_or(self.snapshot);
            if start >= offset {
                return Some((self.index, start, snapshot));
            }
            (self.index, self.snapshot) = (self.index + 1, snapshot);
        }
    }
}
