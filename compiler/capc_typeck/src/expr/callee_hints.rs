//! What the callee in `x => f(1, x)` tells about the lambda, before its body is checked.

use crate::call::{Operand, Reference, Step};
use crate::checker::Checker;
use crate::tree::Annotation;
use crate::types::{CaptureRef, Shape, Type};
use capc_span::Symbol;
use capc_syntax::ast;

/// Only types that need no inference are given.
#[derive(Default)]
pub struct CalleeHints {
    /// For each name that is passed as an argument, the type of its parameter.
    pub params: Vec<(Symbol, Annotation)>,
    pub result: Option<Type>,
}

/// Whether the expression is a dotted name that starts with none of the parameters.
fn is_outside_path(expr: &ast::Expr, params: &[ast::LambdaParam]) -> bool {
    match &expr.kind {
        ast::ExprKind::Ident(name) => params.iter().all(|param| param.name.name != name.name),
        ast::ExprKind::Select { receiver, .. } => is_outside_path(receiver, params),
        kind => matches!(kind, ast::ExprKind::This(_)),
    }
}

impl<'a> Checker<'a> {
    pub(super) fn callee_hints(&mut self, params: &[ast::LambdaParam], body: &'a ast::Expr) -> CalleeHints {
        let mut head = body;
        while let ast::ExprKind::Apply { function, .. } = &head.kind {
            head = function;
        }
        // Resolving a path again later does no harm, unlike checking any other receiver twice.
        if std::ptr::eq(head, body) || !is_outside_path(head, params) {
            return CalleeHints::default();
        }
        let (reference, steps) = self.spine(body);
        let Some((clauses, result)) = self.fixed_signature(reference) else { return CalleeHints::default() };
        let mut hints = CalleeHints { params: Vec::new(), result: result.filter(|_| clauses.len() == steps.len()) };
        for (clause, step) in clauses.iter().zip(&steps) {
            let Step::Values(list) = step else { break };
            for (index, arg) in list.args.iter().enumerate() {
                let formal =
                    arg.name.map_or(clause.get(index), |name| clause.iter().find(|(param, _)| *param == name.name));
                if let (Operand::Written(ast::Expr { kind: ast::ExprKind::Ident(name), .. }), Some((_, Some(ty)))) =
                    (&arg.value, formal)
                {
                    hints.params.push((name.name, self.parameter_like(ty.clone())));
                }
            }
        }
        hints
    }

    fn fixed_signature(&mut self, reference: Reference) -> Option<(Vec<FixedClause>, Option<Type>)> {
        let (callable, term) = match reference {
            Reference::Value(value) => return self.function_signature(&value.ty),
            Reference::Callable(callable) => {
                let callable = self.expand_apply(*callable);
                let [term] = callable.terms[..] else { return None };
                (callable, term)
            }
            _ => return None,
        };
        let signature = self.signature(term);
        let (substitution, _) = self.receiver_substitution(term, callable.receiver.as_ref());
        if signature.clauses.is_empty() {
            let ty = self.result_type(term, callable.name.span);
            let ty = self.solver.substitute(&ty, &substitution);
            return self.function_signature(&ty);
        }
        let fixed = |this: &mut Self, ty: &Type| {
            let own = &signature.type_params;
            let is_own = |shape: &Shape| matches!(shape, Shape::Param(var) if own.iter().any(|own| own.var == *var));
            (!this.solver.contains(ty, &mut |shape| is_own(shape)))
                .then(|| this.solver.substitute(ty.by_name_result().unwrap_or(ty), &substitution))
        };
        let receivers = signature.explicit_clauses().count() - self.own_clause_count(&callable, term);
        let clauses = signature.explicit_clauses().skip(receivers).map(|clause| {
            let params = signature.params_of(clause).iter();
            params.map(|param| (param.name, fixed(self, param.repeated.as_ref().unwrap_or(&param.ty.ty)))).collect()
        });
        let clauses = clauses.collect();
        let result = self.declared_result(term).and_then(|result| fixed(self, &result.ty));
        Some((clauses, result))
    }

    fn function_signature(&self, ty: &Type) -> Option<(Vec<FixedClause>, Option<Type>)> {
        let Shape::Function(function) = self.solver.shape(ty) else { return None };
        let params = function.params.iter().map(|(_, ty)| (Symbol::default(), Some(ty.clone())));
        function.type_params.is_empty().then(|| (vec![params.collect()], Some(function.result.clone())))
    }

    /// The type for a lambda's parameter that is passed on as a parameter of type `ty`. Its capture sets are final
    /// unless they name something of the callee's.
    pub fn parameter_like(&self, ty: Type) -> Annotation {
        if self.solver.is_open(&ty) || names_variables(&ty) {
            Annotation::inferred(ty)
        } else {
            Annotation::generated(ty)
        }
    }
}

/// Each parameter's name, and its type if that mentions no type parameter of the callee.
type FixedClause = Vec<(Symbol, Option<Type>)>;

/// Whether a capture set in the type names anything but `*`.
fn names_variables(ty: &Type) -> bool {
    ty.captures.iter().flat_map(|set| set.iter()).any(|capture| *capture != CaptureRef::Root)
        || ty.boxed && ty.captures.is_some()
        || ty.any_part(names_variables)
}
