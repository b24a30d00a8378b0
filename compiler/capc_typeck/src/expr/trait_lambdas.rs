//! Lambdas that stand for a trait with one abstract method.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::names::TypeName;
use crate::symbols::{Clause, Parameter, Passing, Progress, Signature, Source, Target, Term, TermId};
use crate::tree::{Annotation, Expr, Function, Group, MemberKind};
use crate::types::{ClassId, Type};
use capc_core::ClassKind;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::Ident;
use std::rc::Rc;

impl Checker<'_> {
    pub(super) fn single_abstract_method(&mut self, class: ClassId) -> Option<TermId> {
        if self.program.classes[class].kind == ClassKind::Concrete
            || self.symbols.is_sealed(class)
            || !self.symbols[class].params.is_empty()
            || self.symbols[class].modifiers.within.is_some()
                && self.sources.is_user_code(self.program.classes[class].span)
                && !self.is_type_accessible(TypeName::Class(class))
        {
            return None;
        }
        let terms = self.lineage(class).into_iter().flat_map(|owner| &self.symbols[owner].terms);
        let mut missing: Vec<_> = terms.copied().filter(|&term| self.symbols[term].is_abstract()).collect();
        missing.retain(|&term| {
            let families = self.families(class, self.symbols[term].name);
            families.iter().any(|family| {
                family.iter().all(|&other| self.symbols[other].is_abstract())
                    && family.contains(&term)
                    && self.representative(class, family) == term
            })
        });
        let [method] = missing[..] else { return None };
        let signature = self.signature(method);
        (signature.type_params.is_empty() && matches!(signature.clauses[..], [Clause { using: false, .. }]))
            .then_some(method)
    }

    /// An anonymous class whose one method is the lambda.
    pub(super) fn implement(&mut self, parent: Type, method: TermId, function: Function, span: Span) -> Expr {
        let (Some(parent_class), Some(owner)) = (self.solver.class_of(&parent), self.symbols[method].owner) else {
            return Expr::error(span);
        };
        if let Some(inner) = self.body.last_return.filter(|&inner| span.contains(inner)) {
            let error =
                Diagnostic::error(codes::MISPLACED, inner, "`return` cannot leave a lambda that stands for a trait");
            return self.reports.refuse(error.help("use `boundary` and `break`"));
        }
        let class = self.declare_anonymous_class(span);
        self.add_parent(class, parent_class, None);
        self.inherit(class, Annotation::inferred(Type::new(parent.shape.clone())));
        (self.symbols[class].ancestry, self.symbols[class].parent_types) = (Progress::Done, Progress::Done);
        let scope = self.symbols[class].body_scope;
        let substitution = self.seen_from(&parent, owner);
        let mut params = Vec::new();
        for (param, declared) in function.params.into_iter().zip(self.signature(method).params.clone()) {
            let ty = self.solver.substitute(&declared.ty.ty, &substitution);
            if !self.unify(&param.ty.ty, &ty) {
                let message = format!("this parameter must have the type `{}`", self.show(&ty, span));
                return self.reports.refuse(Diagnostic::error(
                    codes::MISMATCH,
                    param.ty.written.unwrap_or(span),
                    message,
                ));
            }
            params.push(Parameter { var: Some(param.var), ty: param.ty, ..declared });
        }
        let mut signature = Signature::empty(scope);
        signature.add_clause(params, Passing::Explicit);
        let name = Ident { name: self.symbols[method].name, span };
        let member = self.program.new_member(class, name, MemberKind::Method);
        let term = self.symbols.add_term(Term {
            owner: Some(class),
            signature: Some(Rc::new(signature)),
            result: Some(function.result),
            progress: Progress::Done,
            body: function.body.map(Box::new),
            ..Term::new(name, Target::Member(member), Source::Known, scope)
        });
        self.publish(scope, term);
        self.check_class(class);
        self.check_members(class);
        self.instance_of_anonymous(class, Group { defs: Vec::new(), classes: vec![class] }, None, span)
    }
}
