//! `import scala.platform.given`, by which a file sees the platform's capabilities, as a script does. Its initialisers
//! need that, since nothing calls them that could pass one.
//!
//! Such a program is a script whose lines force the values beside `main`, and then call it.

use crate::checker::Checker;
use crate::names::{FrameKind, ScopeId};
use crate::symbols::{Flavor, Items, Source, Target, Term, TermId, ident};
use crate::tree::{DefKind, Expr, ExprKind, Stmt};
use crate::types::ClassId;
use capc_span::{Diagnostic, Lead, Span, codes};
use capc_syntax::ast::{self, Modifier};

pub fn imports_platform(import: &ast::Import) -> bool {
    import.prefix.iter().map(|part| part.name.as_str()).eq(["scala", "platform"])
        && matches!(import.selectors[..], [ast::Selector::Given { ty: None, .. }])
}

impl<'a> Checker<'a> {
    /// Gives the frame of the root package, as this file sees it. The capabilities lie outside it, and so hide nothing.
    pub fn enter_platform_import(&mut self, file: &ast::File, root: ScopeId) -> ScopeId {
        let import = file.stmts().find(|stmt| matches!(stmt, ast::Stmt::Import(import) if imports_platform(import)));
        let (Some(span), &FrameKind::Package(package)) = (import.map(ast::Stmt::span), &self.scopes[root].kind) else {
            return root;
        };
        let platform = self.scopes.new_local_frame(root);
        let script = self.script.get_or_insert_default();
        if script.platforms.is_empty() {
            script.span = span;
        }
        script.imports.push(span);
        script.platforms.push(platform);
        self.scopes.new_frame(platform, FrameKind::Package(package))
    }

    /// The authority is the entry point's, so no other file may help itself to it unasked.
    pub(super) fn check_platform_imports(&mut self, entry: Span) {
        let Some(script) = self.script.as_ref().filter(|script| !script.is_imported_in(entry.file)) else { return };
        for &import in &script.imports {
            let message = "this file imports the platform's capabilities, and the file with the entry point does not";
            let mut error = Diagnostic::error(codes::ENTRY_POINT, import, message)
                .label(entry, "the program starts here")
                .help("take the capabilities in `using` clauses");
            error.leads.push(Lead::NoPlatformImport(entry));
            self.reports.add(error);
        }
    }

    /// A program with no entry point can still be checked, and the capabilities need a def to be the parameters of.
    pub(super) fn bind_platform_without_start(&mut self, roots: &mut Items) {
        let Some(script) = self.script.as_mut().filter(|script| script.start.is_none()) else { return };
        let (params, span) = (std::mem::take(&mut script.params), script.span);
        let nothing = ExprKind::Block(Vec::new(), Box::new(self.library.unit(span)));
        self.start_def(params, Expr::new(nothing, self.library.unit_type(), span), span, roots);
    }

    /// Whether code in this place runs once for the program, in a file with the import. A session needs no import.
    fn is_platform_initialiser(&self, owner: Option<ClassId>, span: Span) -> bool {
        let is_static = |class: ClassId| {
            let class = &self.symbols[class];
            matches!(class.flavor, Flavor::Object(_)) && class.outer.is_none() && !class.is_local
        };
        let is_imported = self.script.as_ref().is_some_and(|script| script.is_imported_in(span.file));
        (is_imported || self.entry.is_some() && self.sources.is_user_code(span)) && owner.is_none_or(is_static)
    }

    /// The scope for a definition's body, and the `CanThrow` that it adds for an initialiser. On the JVM too, what that
    /// throws ends the program. But what a lazy val throws could be caught there, so it gets only the platform's errors.
    pub fn value_scope(&mut self, term: TermId, scope: ScopeId) -> (ScopeId, Option<TermId>) {
        let Term { source, target, owner, is_local, span, modifiers, .. } = self.symbols[term];
        if !matches!(source, Source::Value { .. } | Source::Destructured { .. })
            || is_local
            || matches!(target, Target::Variable(_))
            || !self.is_platform_initialiser(owner, span)
        {
            return (scope, None);
        }
        let last_resort = self.last_resort(if modifiers.has(Modifier::Lazy) { "IOError" } else { "Exception" }, span);
        (self.with_given(scope, last_resort), Some(last_resort))
    }

    pub fn as_initialiser(&mut self, body: Expr, last_resort: Option<TermId>) -> Expr {
        match last_resort {
            Some(last_resort) => self.ending_the_program(body, last_resort),
            None => body,
        }
    }

    /// A statement in the body of a class.
    pub fn initialising_statement(&mut self, class: ClassId, expr: &'a ast::Expr, scope: ScopeId) -> Stmt {
        if !self.is_platform_initialiser(Some(class), expr.span) {
            return self.isolated(scope, |this| this.statement(expr));
        }
        let last_resort = self.last_resort("Exception", expr.span);
        let scope = self.with_given(scope, last_resort);
        match self.isolated(scope, |this| this.statement(expr)) {
            Stmt::Expr(checked) => Stmt::Expr(self.ending_the_program(checked, last_resort)),
            other => other,
        }
    }

    /// The call of `main` as the last line of a script. As in Scala, what stands beside `main` is initialised first.
    pub(super) fn after_initialisers(&mut self, main: TermId, call: Expr, roots: &Items) -> Expr {
        if self.script.is_none() {
            return call;
        }
        let Term { scope, span, .. } = self.symbols[main];
        let is_beside_main = |term: &TermId| {
            let term = &self.symbols[*term];
            matches!(term.target, Target::Def(_, DefKind::Lazy | DefKind::Variable))
                && matches!(
                    term.source,
                    Source::Value { .. } | Source::Destructured { .. } | Source::Part { .. } | Source::Instance(_)
                )
                && !term.modifiers.has(Modifier::Lazy)
                && self.scopes.home(term.scope) == self.scopes.home(scope)
                && term.span.file == span.file
        };
        let values: Vec<TermId> = roots.terms.iter().copied().filter(is_beside_main).collect();
        let mut forced: Vec<Expr> = values.into_iter().map(|it| self.read(it, None, self.symbols[it].span)).collect();
        forced.extend(self.holding_object(main));
        forced.retain(|value| matches!(value.kind, ExprKind::Var(_)));
        let started = forced.iter().filter_map(|it| if let ExprKind::Var(var) = it.kind { Some(var) } else { None });
        if let Some(script) = &mut self.script {
            script.started = started.collect();
        }
        let status = self.program.new_var(ident("status$", span));
        let result = Expr::var(status, call.ty.clone(), span);
        result.after(forced.into_iter().map(Stmt::Expr).chain([Stmt::inferred_val(status, call)]).collect())
    }
}
