//! The parameters and result types of definitions.

use super::Annotated;
use crate::checker::Checker;
use crate::declare::TypePlace;
use crate::infer::{Substitution, Subtyping};
use crate::mentions::Mentions;
use crate::names::{FrameKind, TypeName};
use crate::symbols::{Body, Header, Parameter, Passing, Progress, Signature, Source, Term, TermId, ident, param_types};
use crate::tree::Annotation;
use crate::types::{ClassId, Shape, TyVarId, Type, TypeParam, Variance};
use capc_core::Name;
use capc_span::{Diagnostic, Span, Symbol, codes};
use capc_syntax::ast::{self, Ident};
use std::rc::Rc;

/// Each definition that waits for the type of a later one takes stack.
const MAX_INFERENCE_DEPTH: usize = 20_000;

impl<'a> Checker<'a> {
    /// Binds the names in the current frame, without bounds so far.
    pub(super) fn name_type_params(&mut self, params: &[ast::TypeParam]) -> Vec<TypeParam> {
        let named = params.iter().map(|param| {
            let var = self.solver.declare_param(Name { text: param.name.name, span: param.name.span });
            self.publish_type(self.scopes.current(), param.name, TypeName::Param(var));
            if param.is_set() {
                self.solver.set_bounds(var, (Type::SET, Type::SET));
            }
            TypeParam::unbounded(var, variance_of(param))
        });
        named.collect()
    }

    pub fn resolve_bounds(&mut self, params: &mut [TypeParam], written: &'a [ast::TypeParam]) {
        for (param, written) in params.iter_mut().zip(written) {
            if let (true, Some(bound)) = (written.is_set(), &written.upper) {
                (param.lower, param.upper) = (Type::SET, self.type_or_set(bound));
                continue;
            }
            param.lower = written.lower.as_ref().map_or(Type::NOTHING, |ty| self.written_type(ty));
            param.upper = written.upper.as_ref().map_or(Type::ANY, |ty| self.written_type(ty));
            if self.bound_leads_to(&param.lower, param.var, |bounds| &bounds.0)
                || self.bound_leads_to(&param.upper, param.var, |bounds| &bounds.1)
            {
                self.reports.error(codes::CYCLE, written.span, format!("`{}` is its own bound", written.name.name));
                (param.lower, param.upper) = (Type::NOTHING, Type::ERROR);
            }
            self.solver.set_bounds(param.var, (param.lower.clone(), param.upper.clone()));
        }
        for (param, written) in params.iter().zip(written).filter(|(_, written)| written.lower.is_some()) {
            if !self.conforms(&param.lower, &param.upper) {
                let message = format!("the lower bound of `{}` is not a subtype of its upper bound", written.name.name);
                self.reports.error(codes::TYPE_ARGUMENTS, written.span, message);
            }
        }
    }

    fn bound_leads_to(&self, bound: &Type, target: TyVarId, side: fn(&(Type, Type)) -> &Type) -> bool {
        let Shape::Param(var) = bound.shape else { return false };
        var == target || self.bound_leads_to(side(self.solver.bounds(var)), target, side)
    }

    /// The type parameters of a def, an alias or a function type, bound in the current frame.
    pub fn declare_type_params(&mut self, written: &'a [ast::TypeParam]) -> Vec<TypeParam> {
        let mut params = self.name_type_params(written);
        params.iter_mut().for_each(|param| param.variance = Variance::Invariant);
        self.resolve_bounds(&mut params, written);
        params
    }

    pub fn signature(&mut self, term: TermId) -> Rc<Signature> {
        let Term { source, scope, owner, ref signature, .. } = self.symbols[term];
        if let Some(signature) = signature {
            return signature.clone();
        }
        if !matches!(
            source,
            Source::Method { .. } | Source::Default { .. } | Source::Constructor(_) | Source::Generated(_)
        ) {
            return self.symbols.no_parameters().clone();
        }
        // A path in a parameter's type can lead back here, and then sees no parameters.
        self.symbols[term].signature = Some(self.symbols.no_parameters().clone());
        if let Some(owner) = owner {
            self.complete_bounds(owner);
        }
        let frame = self.scopes.new_local_frame(scope);
        self.demand.resolving.push(term);
        let signature = Rc::new(self.isolated(frame, |this| match source {
            Source::Method { header, result, body } => this.method_signature(term, header, result, body),
            Source::Default { header, param } => this.default_signature(term, header, param),
            Source::Constructor(class) => this.constructor_signature(class),
            Source::Generated(generated) => this.generated_signature(term, generated),
            _ => Signature::empty(frame),
        }));
        self.demand.resolving.pop();
        self.symbols[term].signature = Some(signature.clone());
        signature
    }

    fn method_signature(
        &mut self,
        term: TermId,
        header: Header<'a>,
        mut result: Option<&'a ast::Type>,
        body: Body<'a>,
    ) -> Signature {
        let mut signature = self.header_signature(header, None);
        let extension_params = header.extension.map_or(&[][..], |extension| &extension.type_params);
        self.add_context_bounds(&mut signature, extension_params.iter().chain(header.type_params));
        if let Some(ast::Type { kind: ast::TypeKind::Throws { result: inner, exceptions }, .. }) = result {
            let capabilities = exceptions.iter().map(|exception| {
                let ty = Annotation::written(self.thrown_capability(exception), exception.span);
                self.parameter(ident("canThrow$", exception.span), ty, Passing::Given)
            });
            let capabilities = capabilities.collect();
            signature.add_clause(capabilities, Passing::Given);
            result = Some(inner);
        }
        self.symbols[term].result = result.map(|ty| match body {
            Body::Instance(_) => Annotation::inferred(self.written_type(ty)),
            _ => self.annotation(ty),
        });
        if let Body::Constructor(class, _) = body {
            self.symbols[term].result =
                Some(Annotation::inferred(self.secondary_constructor_result(class, &signature.type_params)));
        }
        signature
    }

    /// Binds the header's parameters, up to the one at `until`. Leaves the current scope at the frame that has them.
    fn header_signature(&mut self, header: Header<'a>, until: Option<Span>) -> Signature {
        let mut signature = Signature::empty(self.scopes.current());
        // A default shares the def's type parameters, but may lack the parameter with the `?`.
        let has_defaults = header.clauses.iter().flat_map(|clause| &clause.params).any(|param| param.default.is_some());
        let (place, outer) =
            (if has_defaults { TypePlace::Elsewhere } else { TypePlace::Parameter }, self.demand.wildcard_params.len());
        if let Some(class) = header.builtin {
            signature.type_params = self.declare_type_params(self.symbols[class].header.type_params);
            let ty = self.class_type(class, param_types(&signature.type_params));
            let name = ident("this", self.program.classes[class].name.span);
            let this = self.program.new_var(name);
            let frame = self
                .scopes
                .new_frame(self.scopes.current(), FrameKind::Class { class, this, ty: Box::new(ty.clone()) });
            let frame = self.scopes.new_local_frame(frame);
            self.scopes.enter(frame);
            let ty = Annotation::generated(ty);
            signature.add_clause(
                vec![Parameter { var: Some(this), name: name.name, span: name.span, ty, repeated: None }],
                Passing::Explicit,
            );
        }
        if let Some(extension) = header.extension {
            signature.type_params = self.declare_type_params(&extension.type_params);
            self.add_clauses(&mut signature, &extension.clauses, None, place);
        }
        signature.leading_type_params = signature.type_params.len();
        signature.type_params.extend(self.declare_type_params(header.type_params));
        self.add_clauses(&mut signature, header.clauses, until, place);
        signature.unnamed_type_params = self.demand.wildcard_params.len() - outer;
        signature.type_params.extend(self.demand.wildcard_params.drain(outer..));
        signature.scope = self.scopes.current();
        signature
    }

    fn add_clauses(
        &mut self,
        signature: &mut Signature,
        clauses: &'a [ast::ParamClause],
        until: Option<Span>,
        place: TypePlace,
    ) {
        for clause in clauses {
            let written = clause.params.iter().take_while(|param| Some(param.span) != until);
            let params: Vec<_> =
                written.map(|param| self.written_parameter(param, Passing::of_clause(clause), place)).collect();
            let is_cut = params.len() < clause.params.len();
            signature.add_clause(params, Passing::of_clause(clause));
            if is_cut {
                return;
            }
        }
    }

    fn written_parameter(&mut self, param: &'a ast::Param, passing: Passing, place: TypePlace) -> Parameter {
        self.check_annotations(&param.modifiers.annotations, Annotated::Parameter, self.scopes.current());
        let ty = Annotation::written(self.written_type_in(&param.ty, place), param.ty.span);
        let repeated = match &ty.ty.by_name_result().unwrap_or(&ty.ty).shape {
            Shape::Class(_, element) if param.is_repeated() => element.first().cloned(),
            _ => None,
        };
        let name = param.name.unwrap_or(ident("given$", param.span));
        Parameter { repeated, span: param.span, ..self.parameter(name, ty, passing) }
    }

    pub fn parameter(&mut self, name: Ident, ty: Annotation, passing: Passing) -> Parameter {
        Parameter {
            var: Some(self.bind_as(name, ty.ty.clone(), passing)),
            name: name.name,
            span: name.span,
            ty,
            repeated: None,
        }
    }

    fn add_context_bounds(
        &mut self,
        signature: &mut Signature,
        written: impl DoubleEndedIterator<Item = &'a ast::TypeParam>,
    ) {
        let mut bounded: Vec<_> = written.rev().zip(signature.named_type_params().iter().rev()).collect();
        bounded.reverse();
        let mut evidence = Vec::new();
        for (written, param) in bounded {
            for bound in &written.context_bounds {
                let ty = Annotation::written(self.context_bound_type(&bound.ty, param.var), bound.ty.span);
                evidence.push(self.parameter(bound.name.unwrap_or(ident("given$", bound.ty.span)), ty, Passing::Given));
            }
        }
        if !evidence.is_empty() {
            signature.add_clause(evidence, Passing::Given);
        }
    }

    fn context_bound_type(&mut self, bound: &'a ast::Type, param: TyVarId) -> Type {
        if let ast::TypeKind::Named { path, args } = &bound.kind {
            match self.type_name(path) {
                None => return Type::ERROR,
                Some(named) => match named.name {
                    TypeName::Class(class) if args.is_empty() && self.symbols[class].header.type_params.len() == 1 => {
                        let mut args = self.outer_type_args(class, named.receiver.as_ref());
                        args.push(Type::param(param));
                        return self.class_type(class, args);
                    }
                    TypeName::Alias(alias) if args.is_empty() && self.symbols[alias].type_params.len() == 1 => {
                        let (params, body) = self.expansion(alias);
                        return self.solver.substitute(&body, &Substitution::new(&params, &[Type::param(param)]));
                    }
                    _ => {}
                },
            }
        }
        self.reports.error(
            codes::TYPE_ARGUMENTS,
            bound.span,
            "a context bound must name a type with one type parameter",
        );
        Type::ERROR
    }

    /// A default is a def of the same type parameters, and of as many of the earlier parameters as it may use.
    fn default_signature(&mut self, term: TermId, header: Header<'a>, param: &'a ast::Param) -> Signature {
        let mut copies = Vec::new();
        for original in self.variant_params_in_default(term, param) {
            let (name, class_param) = (self.solver.param_name(original.var), Type::param(original.var));
            let var = self.solver.declare_param(name);
            self.publish_type(self.scopes.current(), Ident { name: name.text, span: name.span }, TypeName::Param(var));
            let (lower, upper) = match original.variance {
                Variance::Covariant => (class_param, original.upper),
                _ => (original.lower, class_param),
            };
            self.solver.set_bounds(var, (lower.clone(), upper.clone()));
            copies.push(TypeParam { var, variance: Variance::Invariant, lower, upper });
        }
        let frame = self.scopes.new_local_frame(self.scopes.current());
        self.scopes.enter(frame);
        let mut signature = self.header_signature(header, Some(param.span));
        signature.type_params.splice(..0, copies);
        let given_end = signature.clauses.iter().filter(|clause| clause.using).map(|clause| clause.end).max();
        let mentioned = Mentions::of(ast::Node::Param(param)).terms;
        let last_mentioned = signature.params.iter().rposition(|earlier| mentioned.contains(&earlier.name));
        let has_receiver = header.builtin.is_some() || header.extension.is_some();
        let kept =
            last_mentioned.map_or(0, |index| index + 1).max(given_end.unwrap_or(0)).max(usize::from(has_receiver));
        // An override's default must take the same parameters, and may use any of the earlier clauses.
        let earlier_clauses = signature.clauses.last().map_or(0, |clause| clause.start);
        signature.params.truncate(if self.can_be_overridden(term) { kept.max(earlier_clauses) } else { kept });
        signature.clauses.clear();
        let mut result = self.annotation(&param.ty);
        if let Some(yielded) = result.ty.by_name_result() {
            result.ty = yielded.clone();
        }
        // `x: T = 1` holds only for the calls that leave `x` out, and there it tells what `T` is.
        if let (&Shape::Param(var), Some(default)) = (&result.ty.shape, &param.default)
            && signature.type_params.iter().any(|own| own.var == var)
        {
            let (lower, _) = self.solver.bounds(var);
            // Nothing at hand has the type `T`, so the default's own type is inferred.
            let stands_alone = signature.params.is_empty()
                && matches!(lower.shape, Shape::Nothing)
                && Mentions::of(ast::Node::Expr(default))
                    .types
                    .iter()
                    .all(|&name| signature.type_params.iter().all(|own| self.solver.param_name(own.var).text != name));
            if let ast::ExprKind::Literal(literal) = &default.kind {
                result = Annotation::generated(self.library.builtin(crate::expr::literal_value(literal).builtin()));
            } else if stands_alone && !self.can_be_overridden(term) {
                return signature;
            }
        }
        self.symbols[term].result = Some(result);
        signature
    }

    /// A default returns its parameter's type, which in a method has the wrong variance for that. So its def takes
    /// these type parameters of the class as its own, ahead of the method's.
    pub fn variant_params_in_default(&mut self, getter: TermId, param: &ast::Param) -> Vec<TypeParam> {
        let owner = self.symbols[getter].member().and(self.symbols[getter].owner);
        let mut params = owner.map(|owner| self.type_params(owner)).unwrap_or_default();
        params.retain(|other| {
            other.variance != Variance::Invariant
                && Mentions::in_type(&param.ty).types.contains(&self.solver.param_name(other.var).text)
        });
        params
    }

    fn constructor_signature(&mut self, class: ClassId) -> Signature {
        let header = self.symbols[class].header;
        let mut signature =
            Signature { type_params: self.type_params(class), ..Signature::empty(self.scopes.current()) };
        signature.leading_type_params = signature.type_params.len() - header.type_params.len();
        if header.clauses.iter().all(|clause| clause.using) {
            signature.add_clause(Vec::new(), Passing::Explicit);
        }
        self.add_clauses(&mut signature, header.clauses, None, TypePlace::Elsewhere);
        for (param, term) in signature.params.iter_mut().zip(self.symbols[class].params.clone()) {
            if self.symbols[term].member().is_some() && param.ty.ty.by_name_result().is_some() {
                let error = Diagnostic::error(
                    codes::MALFORMED_DEFINITION,
                    param.span,
                    "a parameter that is a field cannot be by-name",
                );
                self.reports.add(error.help("give it a function type, such as `() => T`"));
                param.ty.ty = Type::ERROR;
            }
        }
        self.add_context_bounds(&mut signature, header.type_params.iter());
        signature
    }

    pub fn class_param(&mut self, class: ClassId, index: usize) -> Parameter {
        let signature = self.signature(self.symbols[class].constructor);
        signature.params.get(index).cloned().unwrap_or_else(|| {
            let ty = Annotation::inferred(Type::ERROR);
            Parameter { var: None, name: Symbol::default(), span: Span::NONE, ty, repeated: None }
        })
    }

    /// The type of a value or the result of a def, in terms of its owner's and its own type parameters.
    pub fn result_type(&mut self, term: TermId, used_at: Span) -> Type {
        if self.demand.resolving.contains(&term) {
            let span = if used_at.is_none() { self.symbols[term].span } else { used_at };
            self.reports.error(
                codes::CYCLE,
                span,
                format!("the type of `{}` depends on itself", self.symbols.term_name(term)),
            );
            return Type::ERROR;
        }
        if let Some(result) = self.declared_result(term) {
            return result.ty;
        }
        if self.symbols[term].progress == Progress::Running {
            let Term { name, span, .. } = self.symbols[term];
            let error = Diagnostic::error(
                codes::NEEDS_TYPE,
                span,
                format!("`{name}` is recursive, so its type must be written"),
            );
            self.reports.add(error.label(used_at, "used here, while its type is being inferred"));
            return Type::ERROR;
        }
        if self.demand.inference_depth >= MAX_INFERENCE_DEPTH {
            let message = format!("more than {MAX_INFERENCE_DEPTH} inferred types depend on each other here");
            let help = format!("write the type of `{}`", self.symbols.term_name(term));
            self.reports.add(Diagnostic::error(codes::TYPE_SIZE, self.symbols[term].span, message).help(help));
            return Type::ERROR;
        }
        self.demand.inference_depth += 1;
        self.check_body(term);
        self.demand.inference_depth -= 1;
        self.symbols[term].result.as_ref().map_or(Type::ERROR, |result| result.ty.clone())
    }

    /// The result, if it is known without checking the body.
    pub fn declared_result(&mut self, term: TermId) -> Option<Annotation> {
        if self.symbols[term].result.is_none() {
            self.signature(term);
        }
        let Term { source, scope, span, owner, ref result, .. } = self.symbols[term];
        if result.is_some() {
            return result.clone();
        }
        if let Some(owner) = owner {
            self.complete_bounds(owner);
        }
        let result = match source {
            Source::Value { ty: Some(ty), .. } => {
                self.demand.resolving.push(term);
                let result = self.isolated(scope, |this| this.annotation(ty));
                self.demand.resolving.pop();
                result
            }
            Source::ClassParam(class, index) => self.class_param(class, index).ty,
            Source::Object(class) | Source::Instance(class) => {
                let outer = self.symbols[class].outer.map(|outer| &self.program.classes[outer.class].type_params[..]);
                Annotation::inferred(Type::class(class, param_types(outer.unwrap_or_default())))
            }
            _ => Annotation::inferred(self.inherited_result(term, span)?),
        };
        self.symbols[term].result = Some(result.clone());
        Some(result)
    }
}

pub(super) fn variance_of(param: &ast::TypeParam) -> Variance {
    match param.variance {
        ast::Variance::Invariant => Variance::Invariant,
        ast::Variance::Covariant => Variance::Covariant,
        ast::Variance::Contravariant => Variance::Contravariant,
    }
}
