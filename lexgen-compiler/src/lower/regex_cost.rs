//! What translating a regex will cost, found from its syntax tree.
//!
//! regex-syntax cannot be interrupted. It writes out hundreds of ranges for each `\w`, and under `(?i)`
//! it looks up every character of a class, which is over a million for `[\s\S]`.

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem};

/// The ranges in a class from Unicode's tables, at most.
const TABLE_RANGES: usize = 800;

/// The characters in a class from those tables, unless it is negated. A few rare classes have more.
const TABLE_CHARACTERS: usize = 160_000;

const ALL_CHARACTERS: usize = 0x11_0000;

/// The work of translating a regex. `folds_case` says whether any part of it has the flag `i`.
pub(crate) fn of(regex: &Ast, folds_case: bool) -> usize {
    ast::visit(regex, Cost { folds_case, work: 0, brackets: Vec::new() }).unwrap_or(usize::MAX)
}

struct Cost {
    folds_case: bool,
    work: usize,
    /// The classes in brackets that are open, outermost first.
    brackets: Vec<Size>,
}

/// Upper bounds for a class.
#[derive(Clone, Copy, Default)]
struct Size {
    ranges: usize,
    characters: usize,
}

fn table(is_negated: bool) -> Size {
    Size {
        ranges: TABLE_RANGES,
        characters: if is_negated { ALL_CHARACTERS } else { TABLE_CHARACTERS },
    }
}

fn perl(class: &ast::ClassPerl) -> Size {
    match class.kind {
        ClassPerlKind::Word => table(class.negated),
        _ => Size { ranges: 80, characters: if class.negated { ALL_CHARACTERS } else { 1000 } },
    }
}

impl Cost {
    fn fold(&mut self, size: Size) {
        self.work =
            self.work.saturating_add(if self.folds_case { size.characters * 4 / 5 } else { 0 });
    }

    /// A class is made, and is merged into the one around it.
    fn add(&mut self, size: Size) {
        self.work = self.work.saturating_add(2 * size.ranges);
        if let Some(outer) = self.brackets.last_mut() {
            // Ranges that overlap are merged, so tables add up to a few times one table at most.
            let is_table = size.ranges > 1;
            outer.ranges +=
                if is_table && outer.ranges > 2 * size.ranges { 0 } else { size.ranges };
            outer.characters = ALL_CHARACTERS.min(outer.characters + size.characters);
            self.work = self.work.saturating_add(size.ranges + outer.ranges / 20);
        }
    }

    fn unicode(&mut self, class: &ast::ClassUnicode) {
        self.fold(table(false));
        self.add(table(class.is_negated()));
    }

    fn close(&mut self, class: &ast::ClassBracketed) {
        let size = self.brackets.pop().unwrap_or_default();
        self.fold(size);
        self.add(if class.negated { Size { characters: ALL_CHARACTERS, ..size } } else { size });
    }
}

impl ast::Visitor for Cost {
    type Output = usize;
    type Err = ();

    fn finish(self) -> Result<usize, ()> {
        Ok(self.work)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), ()> {
        self.brackets.extend(matches!(ast, Ast::ClassBracketed(_)).then(Size::default));
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), ()> {
        match ast {
            Ast::ClassPerl(class) => self.add(perl(class)),
            Ast::ClassUnicode(class) => self.unicode(class),
            Ast::ClassBracketed(class) => self.close(class),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), ()> {
        self.brackets.extend(matches!(item, ClassSetItem::Bracketed(_)).then(Size::default));
        Ok(())
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), ()> {
        let range = |characters: usize| Size { ranges: 1, characters };
        match item {
            ClassSetItem::Literal(_) => self.add(range(1)),
            ClassSetItem::Range(it) => self.add(range(1 + it.end.c as usize - it.start.c as usize)),
            ClassSetItem::Ascii(it) => {
                self.add(range(if it.negated { ALL_CHARACTERS } else { 0x80 }))
            }
            ClassSetItem::Perl(class) => self.add(perl(class)),
            ClassSetItem::Unicode(class) => self.unicode(class),
            ClassSetItem::Bracketed(class) => self.close(class),
            ClassSetItem::Empty(_) | ClassSetItem::Union(_) => {}
        }
        Ok(())
    }

    /// Both operands of `&&`, `--` and `~~` are folded.
    fn visit_class_set_binary_op_post(&mut self, _: &ast::ClassSetBinaryOp) -> Result<(), ()> {
        self.fold(self.brackets.last().copied().unwrap_or_default());
        Ok(())
    }
}
