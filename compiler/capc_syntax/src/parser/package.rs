//! A file's `package` clauses and blocks. A `package object p` is read as the block `package p`.

use super::Parser;
use super::left_out::Feature;
use super::statement::Place;
use crate::ast::{Ident, Package};
use crate::token::Kind;

impl Parser<'_> {
    pub(super) fn compilation_unit(&mut self) {
        let path = if self.at_package_clause() {
            self.bump();
            self.path()
        } else {
            Vec::new()
        };
        self.package_body(path, None);
    }

    /// `package a.b` with no block after it.
    fn at_package_clause(&self) -> bool {
        let mut after = 2;
        while self.kind_at(after) == Kind::Dot {
            after += 2;
        }
        self.kind() == Kind::Package
            && self.kind_at(1).is_identifier()
            && !matches!(self.kind_at(after), Kind::Colon | Kind::OpenBrace)
    }

    fn package_body(&mut self, path: Vec<Ident>, parent: Option<usize>) {
        let index = self.packages.len();
        self.packages.push(Package { path, parent, stmts: Vec::new() });
        self.packages[index].stmts = self.nested(|parser| parser.statements(Place::Package(index)));
    }

    pub(super) fn package(&mut self, parent: usize, is_first: bool) {
        let is_clause = self.at_package_clause();
        let start = self.bump();
        let is_object = self.eat(Kind::Object);
        let mut path = self.packages[parent].path.clone();
        path.extend(self.path());
        if is_object && self.at(Kind::Extends) {
            self.left_out(Feature::PackageObjectParent, self.span());
            self.start_recovery();
        } else if is_clause && is_first {
            self.package_body(path, Some(parent));
        } else if is_clause {
            self.misplaced(
                self.span_from(start),
                "a `package` clause must come first in its file",
                "move it to the top",
            );
        } else if self.at(Kind::OpenBrace) {
            self.in_braces(|parser| parser.package_body(path, Some(parent)));
        } else if self.eat(Kind::Colon) && self.is_indented() {
            self.in_indented(|parser| parser.package_body(path, Some(parent)));
        } else if !is_object {
            self.expected("indented definitions");
        }
    }
}
