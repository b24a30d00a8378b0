//! The statements of an entry, and the names of their results.

use super::{Results, Variable};
use crate::checker::Checker;
use crate::declare::Site;
use crate::names::ScopeId;
use crate::symbols::{Action, Items, Source, Target, Term, TermId, ident};
use crate::tree::Stmt;
use crate::types::{Shape, Type};
use capc_core::Builtin;
use capc_span::Span;
use capc_syntax::ast;

impl<'a> Checker<'a> {
    /// Gives the scope after the statements of its outermost package.
    pub(super) fn enter_entry_file(
        &mut self,
        file: &'a ast::File,
        home: ScopeId,
        roots: &mut Items,
        actions: &mut Vec<Action<'a>>,
    ) -> ScopeId {
        self.reports.set_spelling(file.id, file.spelling);
        let mut ends: Vec<ScopeId> = Vec::new();
        for block in &file.packages {
            let frame = self.enter_package(&block.path, home, block.parent.map_or(home, |parent| ends[parent]));
            let (own, end) =
                self.enter_statements(&block.stmts, Site { is_script: true, ..Site::package(frame) }, roots);
            actions.extend(own);
            ends.push(end);
        }
        ends[0]
    }

    /// `val n = n + 1` would be a cycle, so there `n` is that of an earlier entry.
    pub(super) fn read_earlier_namesake(&mut self, value: TermId, earlier: ScopeId) {
        if matches!(self.symbols[value].source, Source::Value { ty: None, .. }) {
            self.symbols[value].scope = earlier;
        }
    }

    pub(super) fn check_statements(
        &mut self,
        actions: Vec<Action<'a>>,
        (results, next_result): (Results, &mut usize),
        home: ScopeId,
    ) -> (Vec<Stmt>, Vec<Variable>) {
        let (mut stmts, mut variables) = (Vec::new(), Vec::new());
        for action in actions {
            let stmt = match action {
                Action::Value(term) => self.local_value(term),
                Action::Statement(expr, scope) if results == Results::None => {
                    self.isolated(scope, |this| this.statement(expr))
                }
                Action::Statement(expr, scope) => self.result(expr, (results, next_result), scope, home),
                Action::Group(_) => continue,
            };
            if let Stmt::Val { var, ty, .. } = &stmt
                && !self.program.vars[*var].generated
            {
                let (name, ty) = (self.program.vars[*var].name.span, self.solver.resolve(&ty.ty));
                let exact_type = if is_erasable(&ty) { Some(self.show(&ty, name)) } else { None };
                variables.push(Variable { name, var: *var, exact_type });
            }
            stmts.push(stmt);
        }
        (stmts, variables)
    }

    fn result(
        &mut self,
        expr: &'a ast::Expr,
        (results, next): (Results, &mut usize),
        scope: ScopeId,
        home: ScopeId,
    ) -> Stmt {
        let name = ident(&format!("res{next}"), Span { end: expr.span.start, ..expr.span });
        let (target, source) =
            (Target::Variable(self.program.new_var(name)), Source::Value { ty: None, value: Some(expr) });
        let term = self.symbols.add_term(Term::new(name, target, source, scope));
        match self.local_value(term) {
            Stmt::Val { ty, value, .. } if results == Results::Useful && self.says_nothing(&ty.ty) => Stmt::Expr(value),
            stmt => {
                // The user's own definition of that name, in the same entry, comes first.
                self.names_mut(home).terms.entry(name.name).or_insert_with(|| [term][..].into());
                *next += 1;
                stmt
            }
        }
    }

    fn says_nothing(&self, ty: &Type) -> bool {
        matches!(self.solver.shape(ty), Shape::Nothing) || self.builtin_of(ty) == Some(Builtin::Unit)
    }
}

fn is_erasable(ty: &Type) -> bool {
    matches!(ty.shape, Shape::Erasable(_)) || ty.any_part(is_erasable)
}
