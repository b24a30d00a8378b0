//! Checking the bodies of definitions.

use crate::checker::Checker;
use crate::infer::{Joins, Subtyping};
use crate::names::FrameKind;
use crate::pattern::bound_names;
use crate::symbols::{Body, Items, Progress, Source, Target, Term, TermId};
use crate::tree::*;
use crate::types::{Shape, Type};
use capc_core::{Builtin, Literal};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Modifier};
use std::rc::Rc;

impl<'a> Checker<'a> {
    pub fn check_items(&mut self, items: &Items) {
        for &class in &items.classes {
            self.complete_ancestry(class);
        }
        for &alias in &items.aliases {
            self.expansion(alias);
        }
        for &term in &items.terms {
            self.check_body(term);
            self.check_distinct_overload(term);
        }
        for &class in &items.classes {
            self.check_class(class);
            self.check_members(class);
        }
    }

    /// Leaves the body, and the result type if that is inferred, in the term.
    pub fn check_body(&mut self, term: TermId) {
        if self.symbols[term].progress != Progress::Waiting {
            return;
        }
        let declared = self.declared_result(term);
        if self.symbols[term].progress != Progress::Waiting {
            return;
        }
        self.symbols[term].progress = Progress::Running;
        let signature = self.signature(term);
        let Term { name, target, scope, span, is_local, .. } = self.symbols[term];
        if !is_local {
            capc_span::activity::start_definition(name);
        }
        let scope = match target {
            Target::Variable(_) => scope,
            _ if Rc::ptr_eq(&signature, self.symbols.no_parameters()) => {
                self.scopes.new_frame(scope, FrameKind::Body(term))
            }
            _ => self.scopes.new_frame(signature.scope, FrameKind::Body(term)),
        };
        let interrupted = std::mem::take(&mut self.demand.open_ancestries);
        let (scope, last_resort) = self.value_scope(term, scope);
        let body = self.isolated(scope, |this| this.body_of(term, declared.as_ref().map(|result| &result.ty)));
        let mut body = body.map(|body| self.as_initialiser(body, last_resort));
        self.demand.open_ancestries = interrupted;
        if declared.is_none() {
            let ty = body.as_ref().map_or(Type::ERROR, |body| self.limit_size(body.ty.clone(), span));
            let Term { modifiers, source, is_mutable, .. } = self.symbols[term];
            // A `var` gets a join of its own, since what is assigned to it does not reach the source of its first value.
            let is_shared = is_mutable && matches!(self.solver.shape(&ty), Shape::Erasable(it) if it.form.is_join());
            let ty = if is_shared { self.join_inferred(&[ty], &[]) } else { ty };
            self.symbols[term].result = Some(Annotation::inferred(self.solver.resolve(&ty)));
            if (modifiers.has(Modifier::Final) || modifiers.has(Modifier::Inline))
                && matches!(source, Source::Value { .. })
                && !is_mutable
                && let Some(value) = body.as_ref().and_then(|body| self.constant(body))
            {
                self.caches.constants.insert(span, value);
            }
        }
        body.iter_mut().for_each(|body| self.check_tail_calls(term, body));
        if !is_local {
            body.iter_mut().for_each(Expr::compact);
        }
        self.symbols[term].body = body.map(Box::new);
        self.symbols[term].progress = Progress::Done;
    }

    fn body_of(&mut self, term: TermId, result: Option<&Type>) -> Option<Expr> {
        let Term { source, span, owner, .. } = self.symbols[term];
        let body = match source {
            Source::Known | Source::Constructor(_) | Source::ClassParam(..) => return None,
            Source::Value { value: None, .. } | Source::Method { body: Body::Absent, .. } => {
                return self.absent_body(term);
            }
            Source::Value { value: Some(value), .. } if self.is_uninitialized(value) => {
                return self.uninitialized(term, result, value.span);
            }
            Source::Value { value: Some(value), .. } if result.is_none() => self.infer_value(value),
            Source::Value { value: Some(body), .. } | Source::Method { body: Body::Expr(body), .. } => {
                self.infer(body, result)
            }
            Source::Default { param, .. } => self.infer(param.default.as_ref()?, result),
            Source::Method { body: Body::Instance(template), .. } => {
                self.anonymous_class(template, result, template.span)
            }
            Source::Method { body: Body::Constructor(class, constructor), .. } => {
                self.secondary_constructor_body(term, class, constructor, result?)
            }
            Source::Method { body: Body::Boundary, .. } => self.boundary_body(term)?,
            Source::Object(class) | Source::Instance(class) => {
                let ty = result?.clone();
                let types = self.args_as(&ty, class)?.iter().cloned().map(Annotation::inferred).collect();
                let values = self.enclosing_outer(class, span).into_iter().collect();
                Expr::new(ExprKind::New(class, Args { types, values }), ty, span)
            }
            Source::Destructured { pattern, ty, value } => self.destructure(pattern, ty, value),
            Source::Part { whole, index, count } => {
                let receiver = owner.map(|class| self.this_of(self.symbols[class].body_scope, span));
                let whole = self.read(whole, receiver, span);
                self.unpack(whole, index, count)
            }
            Source::Generated(generated) => self.generated_body(term, generated)?,
        };
        let body = self.coerce_to(body, result);
        Some(self.naming_enumeration_value(term, body))
    }

    /// In an `Enumeration`, `val Red = Value` also gives the value its name.
    fn naming_enumeration_value(&mut self, term: TermId, value: Expr) -> Expr {
        let Term { name, source: Source::Value { .. }, owner: Some(owner), is_mutable: false, .. } = self.symbols[term]
        else {
            return value;
        };
        let (Some(enumeration), Some(base)) =
            (self.fetched_class("Enumeration"), self.fetched_class("EnumerationValue"))
        else {
            return value;
        };
        if !self.derives(owner, enumeration) || self.args_as(&value.ty, base).is_none() {
            return value;
        }
        let span = value.span;
        let this = self.this_of(self.symbols[owner].body_scope, span);
        self.call_library("namedEnumerationValue", vec![this, value, self.library.string(&name, span)], span)
    }

    fn absent_body(&mut self, term: TermId) -> Option<Expr> {
        let Term { name, span, target, ref result, .. } = self.symbols[term];
        let message = match target {
            _ if name.is_empty() => return Some(Expr::error(span)),
            Target::Member(_) if result.is_none() => format!("`{name}` has no body, so its type must be written"),
            Target::Member(_) | Target::Primitive(_) => return None,
            _ => {
                format!(
                    "`{}` needs a body: only a member of a class or a trait can be abstract",
                    self.symbols.term_name(term)
                )
            }
        };
        Some(self.reports.refuse(Diagnostic::error(codes::MALFORMED_DEFINITION, span, message)))
    }

    fn is_uninitialized(&mut self, value: &ast::Expr) -> bool {
        match &value.kind {
            ast::ExprKind::Ident(name) => name.name == "uninitialized" && self.lookup_term(name.name).is_none(),
            ast::ExprKind::Select { receiver, name } if name.name == "uninitialized" => {
                matches!(receiver.kind, ast::ExprKind::Ident(package) | ast::ExprKind::Select { name: package, .. } if package.name == "compiletime")
            }
            _ => false,
        }
    }

    fn uninitialized(&mut self, term: TermId, ty: Option<&Type>, span: Span) -> Option<Expr> {
        let is_field = self.symbols[term].is_mutable && self.symbols[term].member().is_some();
        let Some(ty) = ty.filter(|_| is_field) else {
            let message = "only a `var` field with a written type can be `uninitialized`";
            return Some(self.reports.refuse(Diagnostic::error(codes::MISPLACED, span, message)));
        };
        let zero = match self.builtin_of(ty)? {
            Builtin::Boolean => Literal::Boolean(false),
            builtin => crate::expr::convert_literal(&Literal::Int(0), builtin)?,
        };
        Some(self.library.literal(zero, span))
    }

    fn destructure(&mut self, pattern: &'a ast::Pattern, ty: Option<&'a ast::Type>, value: &'a ast::Expr) -> Expr {
        let value = match ty {
            Some(ty) => self.ascription(value, ty, value.span),
            None => self.infer_settled(value),
        };
        let span = pattern.span;
        let (pattern, body) = self.in_new_scope(|this| {
            (
                this.pattern(pattern, &value.ty),
                this.after_pattern(None, |this, _| this.pack(&bound_names(pattern), span)),
            )
        });
        let ty = body.ty.clone();
        Expr::new(ExprKind::Match(Box::new(value), vec![Case { pattern, guard: None, body }]), ty, span)
    }

    /// Takes the checked body out of the term.
    pub fn take_function(&mut self, term: TermId) -> Function {
        self.check_body(term);
        let signature = self.signature(term);
        let params = signature.params.iter().filter_map(|param| Some(Param { var: param.var?, ty: param.ty.clone() }));
        Function {
            type_params: signature.type_params.clone(),
            params: params.collect(),
            result: self.symbols[term].result.clone().unwrap_or(Annotation::inferred(Type::ERROR)),
            body: self.symbols[term].body.take().map(|body| *body),
        }
    }

    pub fn take_def(&mut self, term: TermId) -> Option<Def> {
        let Target::Def(var, kind) = self.symbols[term].target else { return None };
        let function = self.take_function(term);
        let span = function.body.as_ref().map_or(Span::NONE, |body| body.span).to(self.symbols[term].span);
        Some(Def { var, kind, function, span })
    }

    pub fn take_group(&mut self, items: &Items) -> Group {
        self.check_items(items);
        Group {
            defs: items.terms.iter().filter_map(|&term| self.take_def(term)).collect(),
            classes: items.classes.clone(),
        }
    }

    /// Refuses a def that an earlier one of its name cannot be told from.
    pub fn check_distinct_overload(&mut self, term: TermId) {
        let Term { name, span, scope, .. } = self.symbols[term];
        if self.symbols[term].header().is_none() || name.ends_with('$') {
            return;
        }
        let home = self.scopes.home(scope);
        let indexed = self.indexed_overloads(home, name, |this| vec![this.overload_key(term)]);
        let overloads = indexed.unwrap_or_else(|| self.names_mut(home).terms.get(&name).cloned().unwrap_or_default());
        let Some(position) = overloads.iter().position(|&other| other == term) else { return };
        let clash = overloads[..position]
            .iter()
            .find(|&&earlier| self.symbols[earlier].header().is_some() && self.same_parameters(term, earlier, None));
        if let Some(&earlier) = clash {
            self.reports.duplicate(name, span, self.symbols[earlier].span);
            self.names_mut(home).terms[&name].retain(|other| *other != term);
        }
    }
}
