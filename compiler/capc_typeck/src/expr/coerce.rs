//! Making a value fit the type that its place needs.

use crate::call::{FoundConversion, Purpose, Steps};
use crate::checker::Checker;
use crate::infer::{Solving, Subtyping};
use crate::symbols::{TermId, ident};
use crate::tree::{Expr, ExprKind, Function, Stmt};
use crate::types::{FunctionStyle, FunctionType, Shape, Type};
use capc_core::{Builtin, Literal};
use capc_span::{Code, Diagnostic, Span, codes};
use std::rc::Rc;

/// How closely a value's type must suit its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    /// As it is, or as an overload's argument also as a wider number.
    Exact,
    /// After what `coerce` may do.
    Adapted,
}

/// A way to make a value fit although its type does not.
enum Adaptation {
    Number {
        from: Builtin,
        to: Builtin,
    },
    Discard,
    /// The value has this type too.
    Retype(Type),
    /// The same value, reached in another way.
    Replace(Box<Expr>),
    /// A type test shows what the erasure of a union or an intersection has lost.
    Narrow,
    /// One of the library's.
    Conversion(TermId),
    OwnConversion(FoundConversion),
    /// Its `apply` method becomes the function.
    ApplyAsFunction,
    /// A function of this type is wrapped in one that ignores the givens that it is offered, such as a `CanThrow`.
    Wrap(Rc<FunctionType>),
    /// A lambda that was checked before its overload was chosen needs its body held to this result.
    LambdaBody(Type),
}

impl Checker<'_> {
    /// An enum case has the type of its enum, until its own is asked for.
    pub fn precise_type(&mut self, expr: &Expr) -> Type {
        let term = match &expr.kind {
            _ if matches!(expr.ty.shape, Shape::Erasable(_)) => None,
            ExprKind::Block(_, result)
                if let ExprKind::New(class, _) = result.kind
                    && !self.symbols[class].is_local =>
            {
                return self.precise_type(result);
            }
            ExprKind::Block(stmts, result)
                if matches!((&stmts[..], &result.kind), ([Stmt::Expr(_)], ExprKind::Var(_)))
                    && self.solver.same_type(&result.ty, &expr.ty) =>
            {
                return self.precise_type(result);
            }
            ExprKind::New(class, args) => return Type::class(*class, args.types.iter().map(|arg| arg.ty.clone())),
            ExprKind::Var(var) => self.symbols.term_of_def(*var),
            ExprKind::Select { member, .. } => self.symbols.term_of_member(*member),
            _ => None,
        };
        match term.and_then(|term| self.symbols[term].object_class()) {
            Some(class) => {
                let receiver =
                    if let ExprKind::Select { receiver, .. } = &expr.kind { Some(&receiver.ty) } else { None };
                Type::class(class, self.outer_type_args(class, receiver))
            }
            None => expr.ty.clone(),
        }
    }

    pub fn coerce_to(&mut self, expr: Expr, expected: Option<&Type>) -> Expr {
        match expected {
            Some(expected) => self.coerce(expr, expected),
            None => expr,
        }
    }

    pub fn coerce(&mut self, expr: Expr, expected: &Type) -> Expr {
        let (mark, span) = (self.solver.join_mark(), expr.span);
        let fitted = self.fitted(expr, expected);
        self.solver.locate_join_facts(mark, span);
        fitted
    }

    fn fitted(&mut self, mut expr: Expr, expected: &Type) -> Expr {
        if self.conforms(&expr.ty, expected) {
            return expr;
        }
        let (span, target) = (expr.span, self.solver.guide(expected));
        expr.ty = self.force(&expr.ty);
        let adapted = match self.adaptation(&expr, &target, expected) {
            None => return self.mismatch(&expr, expected),
            Some(Adaptation::Number { from, to }) => return self.library.convert_number(expr, from, to),
            Some(Adaptation::Discard) => self.library.unit(span).after(vec![Stmt::Expr(expr)]),
            Some(Adaptation::Retype(ty)) => return Expr { ty, ..expr },
            Some(Adaptation::Replace(other)) => return *other,
            Some(Adaptation::Narrow) => return self.narrowed(expr, self.solver.head(expected)),
            Some(Adaptation::Conversion(conversion)) => self.convert(conversion, expr, Some(expected)),
            Some(Adaptation::OwnConversion(conversion)) => self.apply_conversion(conversion, expr, Some(expected)),
            Some(Adaptation::ApplyAsFunction) => {
                self.call_member(expr, ident("apply", span), Steps::new(), Some(&target), span)
            }
            Some(Adaptation::Wrap(own)) => self.call_function(expr, &own, Steps::new(), Some(&target), span),
            Some(Adaptation::LambdaBody(result)) => self.coerce_lambda_body(expr, &result),
        };
        if self.conforms(&adapted.ty, expected) { adapted } else { self.mismatch(&adapted, expected) }
    }

    /// `target` is what is known of `expected`.
    fn adaptation(&mut self, expr: &Expr, target: &Type, expected: &Type) -> Option<Adaptation> {
        if let Some(to) = self.fitting_number(expr, target)
            && let Some(from) = self.number_type(&expr.ty)
            && self.conforms(&self.library.builtin(to), expected)
        {
            return Some(Adaptation::Number { from, to });
        }
        if self.builtin_of(target) == Some(Builtin::Unit) && self.could_conform(&self.library.unit_type(), expected) {
            return Some(Adaptation::Discard);
        }
        let literal = self.constant_of(expr).map(|literal| self.literal_type(literal));
        for ty in std::iter::once(self.precise_type(expr)).chain(literal).chain(self.required_types(expr)) {
            if self.conforms(&ty, expected) {
                return Some(Adaptation::Retype(ty));
            }
        }
        if let Some(whole) = self.unnarrowed(expr).filter(|whole| self.conforms(&whole.ty, expected)) {
            return Some(Adaptation::Replace(Box::new(whole)));
        }
        if let ExprKind::Var(var) = expr.kind
            && let Some(method) = self.symbols.class_of_this(var).and_then(|class| self.symbols.self_value(class))
            && let value = self.read(method, Some(expr.clone()), expr.span)
            && self.conforms(&value.ty, expected)
        {
            return Some(Adaptation::Replace(Box::new(value)));
        }
        if self.is_false_assertion(expr) {
            let cause = self.library.string("assertion failed", expr.span);
            let never = self.call_library("assertionFailed", vec![cause], expr.span);
            return Some(Adaptation::Replace(Box::new(never.after(vec![Stmt::Expr(expr.clone())]))));
        }
        if self.needs_narrowing(expr, expected) {
            return Some(Adaptation::Narrow);
        }
        if let Some(value) = self.by_evidence(expr, |this, ty| this.conforms(ty, expected)) {
            return Some(Adaptation::Replace(Box::new(value)));
        }
        if let Some(conversion) = self.conversion_to(&expr.ty, expected) {
            return Some(Adaptation::Conversion(conversion));
        }
        for fit in [Fit::Exact, Fit::Adapted] {
            if let Some(conversion) = self.find_conversion(expr, Purpose::Instance(expected), fit) {
                return Some(Adaptation::OwnConversion(conversion));
            }
        }
        let Shape::Function(function) = &target.shape else { return None };
        if self.acts_as_function(&expr.ty, function) {
            return Some(Adaptation::ApplyAsFunction);
        }
        match (&expr.kind, &expr.ty.shape) {
            (ExprKind::Lambda(lambda), Shape::Function(own))
                if own.style == function.style && self.accepts_params(lambda, function) =>
            {
                Some(Adaptation::LambdaBody(function.result.clone()))
            }
            (_, Shape::Function(own))
                if [own.style, function.style] == [FunctionStyle::Plain; 2]
                    && own.params.len() == function.params.len()
                    && self.is_context_function(&function.result)
                    && !self.is_context_function(&own.result) =>
            {
                Some(Adaptation::Wrap(own.clone()))
            }
            _ => None,
        }
    }

    pub fn is_context_function(&self, ty: &Type) -> bool {
        matches!(self.solver.shape(ty), Shape::Function(function) if function.style == FunctionStyle::Context)
    }

    /// In Scala, `assert(false)` has the type `Nothing`.
    fn is_false_assertion(&self, expr: &Expr) -> bool {
        let ExprKind::Call(def, args) = &expr.kind else { return false };
        let name = self.program.vars[*def].name;
        name.text == "assert"
            && !self.sources.is_user_code(name.span)
            && matches!(args.values.first().map(|it| &it.kind), Some(ExprKind::Literal(Literal::Boolean(false))))
    }

    /// Whether `coerce` would succeed, and by other means than discarding the value itself.
    pub fn weakly_conforms(&mut self, expr: &Expr, expected: &Type) -> bool {
        if self.conforms(&expr.ty, expected) {
            return true;
        }
        match (self.adaptation(expr, &self.solver.guide(expected), expected), &expr.kind) {
            (None | Some(Adaptation::Discard), _) => false,
            (Some(Adaptation::LambdaBody(result)), ExprKind::Lambda(lambda)) => {
                self.builtin_of(&result) == Some(Builtin::Unit)
                    || lambda.body.as_ref().is_some_and(|body| self.weakly_conforms(body, &result))
            }
            _ => true,
        }
    }

    /// In Scala, the library's sequences, maps and sets are functions, and so is a class that extends a function type.
    pub fn acts_as_function(&mut self, ty: &Type, function: &FunctionType) -> bool {
        let Some(class) = self.solver.class_of(ty).filter(|_| function.style == FunctionStyle::Plain) else {
            return false;
        };
        self.case_class_of_companion(ty).is_some()
            || self.accessible_members(class, "apply".into()).into_iter().any(|apply| {
                self.comes_from_library(apply)
                    && self.may_yield(ty, apply, &function.result)
                    && self
                        .signature(apply)
                        .explicit_clauses()
                        .last()
                        .is_some_and(|clause| clause.end - clause.start == function.params.len())
            })
    }

    /// Whether the one is a function type, and the other a class that extends one.
    pub fn is_function_and_its_class(&mut self, function: &Type, instance: &Type) -> bool {
        let Shape::Function(function) = self.solver.upper_bound(function).shape else { return false };
        self.solver.class_of(instance).is_some_and(|class| {
            self.acts_as_function(instance, &function) && self.sources.is_user_code(self.program.classes[class].span)
        })
    }

    /// An object becomes a function by being wrapped in one, which neither a pattern nor `==` sees through.
    pub fn warn_of_wrapped_object(&mut self, code: Code, message: &str, instance: &Type, span: Span) {
        let class = self.show(instance, span);
        let warning = Diagnostic::warning(code, span, message)
            .note(format!("`{class}` is wrapped in a new function where it is used as one"));
        self.reports.add(
            warning.help("keep the value at the type of its class, or of a trait of your own with an `apply` method"),
        );
    }

    /// Tells `Char => Char` from `Char => B` among overloads, for a `Map[Char, Int]`.
    fn may_yield(&mut self, receiver: &Type, apply: TermId, wanted: &Type) -> bool {
        let result = self.field_type(receiver, apply);
        let value = Expr { ty: result, ..Expr::error(Span::NONE) };
        !self.builtin_of(wanted).is_some_and(|builtin| builtin.is_value() && builtin != Builtin::Unit)
            || !self.signature(apply).type_params.is_empty()
            || self.probe(|this| this.weakly_conforms(&value, wanted))
    }

    fn accepts_params(&mut self, lambda: &Function, function: &FunctionType) -> bool {
        lambda.params.len() == function.params.len()
            && lambda.type_params.len() + function.type_params.len() == 0
            && self.attempt(|this| {
                lambda.params.iter().zip(&function.params).all(|(own, (_, given))| this.conforms(given, &own.ty.ty))
            })
    }

    fn coerce_lambda_body(&mut self, mut expr: Expr, result: &Type) -> Expr {
        if let (ExprKind::Lambda(lambda), Shape::Function(own)) = (&mut expr.kind, &mut expr.ty.shape)
            && let Some(body) = &mut lambda.body
        {
            *body = self.coerce(body.take(), result);
            lambda.result.ty = body.ty.clone();
            Rc::make_mut(own).result = body.ty.clone();
        }
        expr
    }

    fn mismatch(&mut self, expr: &Expr, expected: &Type) -> Expr {
        let (span, target) = (expr.span, self.solver.guide(expected));
        let (wanted, found) = self.show_both(&target, &expr.ty, span);
        let mut error = Diagnostic::error(codes::MISMATCH, span, format!("expected `{wanted}`, found `{found}`"));
        let option = self.library_class("Option").and_then(|option| self.args_as(&expr.ty, option));
        if self.number_type(&expr.ty).is_some() && self.number_type(&target).is_some() {
            error = error.help(format!("convert it with `.to{wanted}`"));
        } else if self.builtin_of(&target) == Some(Builtin::String) && self.number_type(&expr.ty).is_some() {
            error = error.help("convert it with `.toString`");
        } else if option.is_some_and(|args| self.could_conform(&args[0], expected)) {
            error = error.help("take the value out with `getOrElse` or a `match`");
        } else if matches!(&expr.kind, ExprKind::If(_, _, otherwise) if otherwise.span == span) {
            error = error.note("an `if` without `else` has the type `Unit`");
        } else if matches!(expr.kind, ExprKind::Lambda(_)) && !matches!(target.shape, Shape::Function(_)) {
            error = error.note("this is a function: it may be a def that lacks arguments");
        }
        let is_follow_up = self.solver.has_error(&target) || self.solver.has_error(&expr.ty);
        self.solver.poison(expected);
        if is_follow_up { Expr::error(span) } else { self.reports.refuse(error) }
    }
}
