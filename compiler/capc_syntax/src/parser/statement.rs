//! Sequences of statements: blocks, class bodies and the top level.

use super::Parser;
use super::expr::Position;

use crate::ast::{Expr, ExprKind, Stmt};
use crate::token::Kind;
use capc_span::{Diagnostic, Span, codes};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// The top level of the package with this index.
    Package(usize),
    Class,
    Enum,
    Block,
}

impl Parser<'_> {
    /// Parses statements up to the end of the region, or up to a token of the construct around them.
    pub(super) fn statements(&mut self, place: Place) -> Vec<Stmt> {
        let mut stmts = Vec::new();
        let outer = self.region.statement;
        let mut is_first = true;
        loop {
            while self.eat(Kind::Semicolon) {}
            if self.has_too_many_errors() {
                self.skip_to_end();
            }
            if self.at_end_of_statements(place) {
                break;
            }
            let first = self.position;
            if !std::mem::take(&mut is_first) {
                self.check_alignment();
            }
            // A stray `else` or `do` starts no statement, so recovery also skips the rest of the block that it broke.
            if !self.kind().ends_block() {
                self.region.statement = self.token().indent;
            }
            self.chain(|parser| parser.statement(place, &mut stmts));
            if self.position == first {
                self.skip_group();
            }
            if !self.token().starts_line && self.kind() != Kind::Semicolon && !self.at_end_of_statements(place) {
                self.unexpected("the end of the statement");
            }
            self.recover();
            if matches!(place, Place::Package(_)) {
                self.record_damage(first);
            }
        }
        self.region.statement = outer;
        stmts
    }

    fn at_end_of_statements(&self, place: Place) -> bool {
        let kind = self.kind();
        self.is_offside()
            || match place {
                Place::Block => kind.ends_block() || self.at_case(),
                Place::Class | Place::Enum => kind.ends_block() && !(self.token().starts_line && kind == Kind::Do),
                Place::Package(_) => kind.is_closer() || kind == Kind::EndOfFile,
            }
    }

    pub(super) fn at_case(&self) -> bool {
        self.at(Kind::Case) && !matches!(self.kind_at(1), Kind::Class | Kind::Object)
    }

    /// A line that leaves an indented block must line up with a block around it.
    fn check_alignment(&mut self) {
        if self.last_outdent == self.position && self.is_indented() && self.kind().starts_expr() | self.at_definition()
        {
            let message = "this line is indented less than the block above it, but more than the block around that";
            self.report(
                Diagnostic::error(codes::INDENTATION, self.span(), message).help("line it up with one of the two"),
            );
            self.note_damage();
        }
    }

    fn statement(&mut self, place: Place, stmts: &mut Vec<Stmt>) {
        match (self.kind(), place) {
            (Kind::End, _) => self.end_marker(stmts.last()),

            (Kind::Package, Place::Package(parent)) => self.package(parent, stmts.is_empty()),
            (Kind::Export, Place::Block) => {
                self.misplaced(self.span(), "a block has no members, so it cannot `export`", "write `import`");
                self.start_recovery();
            }
            (Kind::Import | Kind::Export, _) => self.imports(stmts),
            (Kind::Implicit, Place::Block) if self.is_lambda_at(self.position + 1) => {
                stmts.push(Stmt::Expr(self.expr_at(Position::InBlock)))
            }
            _ if self.at_definition() || place == Place::Enum && self.kind() == Kind::Case => {
                self.nested(|parser| parser.definitions(place, stmts));
            }
            (kind, _) if kind.starts_expr() && kind != Kind::Error || kind == Kind::Error && place == Place::Block => {
                let position = if place == Place::Block { Position::InBlock } else { Position::Elsewhere };
                let expr = self.without_placeholders(|parser| parser.expr_at(position));
                stmts.push(Stmt::Expr(expr));
            }
            (_, Place::Block) => self.unexpected("a statement"),
            _ => self.unexpected("a definition"),
        }
    }

    fn end_marker(&mut self, previous: Option<&Stmt>) {
        self.bump();
        let is_name = self.kind().is_identifier() && !self.at_word("extension");
        let marker = self.bump_ident();
        let name = previous.and_then(|stmt| stmt.definition()?.name());
        let ends_package =
            self.packages.iter().any(|package| package.path.last().is_some_and(|last| last.name == marker.name));
        if is_name && !ends_package && name.is_none_or(|name| name.name != marker.name && !name.is_missing()) {
            let message = format!("`end {}` does not match the statement that it ends", marker.name);
            let error = Diagnostic::error(codes::MISPLACED_SYNTAX, marker.span, message);
            self.report(match name {
                Some(name) => error.fix(format!("write `end {}`", name.name), marker.span, name.name.as_str()),
                None => error.help("line it up with the start of the definition"),
            });
        }
    }

    /// What follows `=`, `=>`, `then` and the like: an indented block, or one expression.
    pub(super) fn body(&mut self) -> Expr {
        if self.is_indented() && !self.kind().is_closer() {
            return self
                .in_indented(|parser| if parser.at_case() { parser.cases_expr() } else { parser.rest_of_block() });
        }
        self.expr()
    }

    /// The statements up to the end of the current region, as one expression.
    pub(super) fn rest_of_block(&mut self) -> Expr {
        let start = self.end_of_previous();
        let mut stmts = self.statements(Place::Block);
        if let [Stmt::Expr(_)] = stmts.as_slice()
            && let Some(Stmt::Expr(expr)) = stmts.pop()
        {
            return expr;
        }
        let span: Span = stmts.first().map_or(start, |first| self.span_from(first.span()));
        Expr { kind: self.block_of(stmts), span }
    }

    /// `{ … }`
    pub(super) fn braces(&mut self) -> Expr {
        let start = self.span();
        let kind = self.in_braces(|parser| {
            if parser.at_case() {
                return ExprKind::Cases(parser.cases_in_braces());
            }
            let stmts = parser.statements(Place::Block);
            parser.block_of(stmts)
        });
        self.expr_from(start, kind)
    }

    /// A block that an error has cut short has no known value.
    fn block_of(&self, mut stmts: Vec<Stmt>) -> ExprKind {
        if self.is_recovering() {
            stmts.push(Stmt::Expr(Expr { kind: ExprKind::Error, span: self.end_of_previous() }));
        }
        ExprKind::Block(stmts)
    }
}
