//! The printer's state and layout. Its parts print types, terms and definitions.

mod items;
mod terms;
mod types;

use super::lexer::Dialect;
use super::names::{Entity, Names};
use crate::{Program, VarId};
use capc_span::Span;
use std::rc::Rc;

/// Lines stop moving right at this depth, which keeps the text of deeply nested terms linear in size.
const MAX_INDENT: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Indented,
    OneLine,
    /// One line, without nested blocks.
    Outline,
}

pub struct Printer<'a> {
    program: &'a Program,
    names: &'a mut Names,
    dialect: Dialect,
    layout: Layout,
    out: String,
    indent: usize,
    /// The indentation with which the current line began.
    line_indent: usize,
    /// Where each global item starts in `out`, with the span of its name.
    pub starts: Vec<(Span, usize)>,
}

impl<'a> Printer<'a> {
    pub fn run(program: &'a Program, names: &'a mut Names, layout: Layout, print: impl FnOnce(&mut Self)) -> String {
        let dialect = if program.is_bare_calculus() { Dialect::Bare } else { Dialect::Extended };
        let (out, starts) = Default::default();
        let mut printer = Printer { program, names, dialect, layout, out, indent: 0, line_indent: 0, starts };
        print(&mut printer);
        printer.out
    }

    fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn put_if(&mut self, wanted: bool, text: &str) {
        if wanted {
            self.put(text);
        }
    }

    fn newline(&mut self) {
        if self.layout == Layout::Indented {
            self.out.push('\n');
            self.out.extend(std::iter::repeat_n("  ", self.indent.min(MAX_INDENT)));
            self.line_indent = self.indent;
        } else {
            self.out.push(' ');
        }
    }

    fn indented(&mut self, print: impl FnOnce(&mut Self)) {
        self.indent += 1;
        print(self);
        self.indent -= 1;
    }

    fn separated<T>(&mut self, items: impl IntoIterator<Item = T>, mut print: impl FnMut(&mut Self, T)) {
        for (index, item) in items.into_iter().enumerate() {
            self.put_if(index > 0, ", ");
            print(self, item);
        }
    }

    fn in_parentheses<T>(&mut self, items: impl IntoIterator<Item = T>, print: impl FnMut(&mut Self, T)) {
        self.put("(");
        self.separated(items, print);
        self.put(")");
    }

    /// Prints nothing for no items.
    fn in_brackets<T>(&mut self, items: impl ExactSizeIterator<Item = T>, print: impl FnMut(&mut Self, T)) {
        if items.len() > 0 {
            self.put("[");
            self.separated(items, print);
            self.put("]");
        }
    }

    fn spelling(&mut self, entity: Entity) -> Rc<str> {
        self.names.of(self.program, self.dialect, entity)
    }

    fn name(&mut self, entity: Entity) {
        let spelling = self.spelling(entity);
        self.put(&spelling);
    }

    fn var(&mut self, var: VarId) {
        self.name(Entity::Var(var));
    }
}
