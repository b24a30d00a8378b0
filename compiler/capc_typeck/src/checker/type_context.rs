//! What the solver may ask of the checker.

use crate::checker::Checker;
use crate::infer::{MAX_TYPE_SIZE, Solver, Solving, TypeContext};
use crate::library::Library;
use crate::names::ScopeId;
use crate::tree::Program;
use crate::types::{ClassId, Type, TypeParam};
use capc_span::{Diagnostic, Span, codes};
use std::rc::Rc;

impl TypeContext for Checker<'_> {
    fn solver(&self) -> &Solver {
        &self.solver
    }

    fn solver_mut(&mut self) -> &mut Solver {
        &mut self.solver
    }

    fn library(&self) -> &Library {
        &self.library
    }

    fn program(&self) -> &Program {
        &self.program
    }

    fn lineage(&mut self, class: ClassId) -> Vec<ClassId> {
        Checker::lineage(self, class)
    }

    fn derives(&mut self, class: ClassId, ancestor: ClassId) -> bool {
        Checker::derives(self, class, ancestor)
    }

    fn direct_parents(&self, class: ClassId) -> Vec<ClassId> {
        self.symbols[class].parents.iter().map(|(parent, _)| *parent).collect()
    }

    fn type_params(&mut self, class: ClassId) -> Vec<TypeParam> {
        Checker::type_params(self, class)
    }

    fn base(&mut self, class: ClassId, ancestor: ClassId) -> Option<Rc<[Type]>> {
        self.complete_parents(class);
        self.symbols[class].bases.get(&ancestor).cloned()
    }

    fn limit_size(&mut self, ty: Type, span: Span) -> Type {
        Checker::limit_size(self, ty, span)
    }

    fn report_unsolvable(&mut self, var: u32) {
        let (origin, span) = (self.solver.origin(var), self.solver.span(var));
        let (lower, upper) = self.solver.gathered_bounds(var);
        let list = |bounds: &[Type]| {
            let shown: Vec<_> = bounds.iter().take(4).map(|bound| format!("`{}`", self.show(bound, span))).collect();
            shown.join(" and ")
        };
        let message = format!("no type fits the type parameter `{}`", self.solver.param_name(origin).text);
        let mut error = Diagnostic::error(codes::TYPE_ARGUMENTS, span, message);
        for (bounds, relation) in [(lower, "supertype"), (upper, "subtype")] {
            if !bounds.is_empty() {
                error = error.note(format!("it must be a {relation} of {}", list(bounds)));
            }
        }
        self.reports.add(error);
    }
}

impl Checker<'_> {
    /// Checks another definition on demand. Its variables are all solved, and no running attempt undoes that.
    pub fn isolated<T>(&mut self, scope: ScopeId, step: impl FnOnce(&mut Self) -> T) -> T {
        let suspended = self.solver.suspend();
        let refinements = self.body.refinements.suspend(scope, &self.scopes, &mut self.solver);
        let mark = self.solver.mark();
        let outcome = self.in_scope(scope, |this| {
            let outer = this.solver.reveal(this.opaque_types_in_scope());
            let outcome = step(this);
            this.settle(mark);
            this.solver.reveal(outer);
            outcome
        });
        self.body.refinements.resume(refinements, &mut self.solver);
        self.solver.resume(suspended);
        outcome
    }

    /// Refuses a type past the limit, since a few lines can double a type's size many times.
    pub fn limit_size(&mut self, ty: Type, span: Span) -> Type {
        if self.solver.type_size(&ty) <= MAX_TYPE_SIZE {
            return ty;
        }
        if self.solver.contains_early_error(&ty) {
            return Type::ERROR;
        }
        let message = format!("this type has more than {MAX_TYPE_SIZE} parts");
        self.reports
            .add(Diagnostic::error(codes::TYPE_SIZE, span, message).help("put a part of it in a class of its own"));
        Type::ERROR
    }
}
