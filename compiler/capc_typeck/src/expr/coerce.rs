//! Making a value fit the type that its place needs.

use crate::prelude::*;

/// The literal as a number of another type, if that type can hold it.
pub fn convert_literal(literal: &Literal, target: Builtin) -> Option<Literal> {
    let value = match *literal {
        _ if literal.builtin() == target => return Some(literal.clone()),
        Literal::Int(value) => i64::from(value),
        Literal::Char(value) if target != Builtin::Byte => i64::from(u32::from(value)),
        Literal::Long(value) if target == Builtin::Double => value,
        _ => return None,
    };
    match target {
        Builtin::Byte => i8::try_from(value).ok().map(Literal::Byte),
        Builtin::Char => char::from_u32(u32::try_from(value).ok()?).map(Literal::Char),
        Builtin::Int => i32::try_from(value).ok().map(Literal::Int),
        Builtin::Long => Some(Literal::Long(value)),
        Builtin::Double => Some(Literal::Double(value as f64)),
        _ => None,
    }
}

/// Whether the value is an `Int` literal, perhaps at the end of a block.
fn is_int_literal(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Block(_, result) => is_int_literal(result),
        kind => matches!(kind, ExprKind::Literal(Literal::Int(_))),
    }
}

fn widens(from: Builtin, to: Builtin) -> bool {
    from < to && to >= Builtin::Int
}

impl Checker<'_> {
    /// The number type that `ty` is, or is bounded by.
    pub fn number_type(&self, ty: &Type) -> Option<Builtin> {
        self.program.classes[self.class_of(ty)?]
            .builtin
            .filter(|builtin| (Builtin::Byte..=Builtin::Double).contains(builtin))
    }

    pub fn convert_number(&self, expr: Expr, from: Builtin, to: Builtin) -> Expr {
        use Builtin::*;
        let span = expr.span;
        if let ExprKind::Literal(literal) = &expr.kind
            && let Some(literal) = convert_literal(literal, to)
        {
            return self.literal(literal, span);
        }
        let (prim, reached) = match (from, to) {
            _ if from == to => return expr,
            (Byte, _) => (Prim::ByteToInt, Int),
            (Char, _) => (Prim::CharToInt, Int),
            (Int, Byte) => (Prim::IntToByte, Byte),
            (Int, Char) => (Prim::IntToChar, Char),
            (Int, Long) => (Prim::IntToLong, Long),
            (Int, _) => (Prim::IntToDouble, Double),
            (Long, Double) => (Prim::LongToDouble, Double),
            (Long, _) => (Prim::LongToInt, Int),
            (_, Long) => (Prim::DoubleToLong, Long),
            _ => (Prim::DoubleToInt, Int),
        };
        self.convert_number(self.prim(prim, vec![expr], span), reached, to)
    }

    /// Gives `Int` literals the type of the other values, if those are all numbers of one type.
    pub fn harmonize(&mut self, values: &mut [&mut Expr]) {
        let others =
            values.iter().filter(|value| !is_int_literal(value) && !matches!(self.shape(&value.ty), Shape::Nothing));
        let mut types = others.map(|value| self.number_type(&value.ty));
        let Some(Some(target)) = types.next() else { return };
        if types.all(|ty| ty == Some(target)) {
            for value in values {
                self.adopt_literal(value, target);
            }
        }
    }

    pub fn adopt_literal(&self, value: &mut Expr, target: Builtin) {
        if let ExprKind::Block(_, result) = &mut value.kind
            && is_int_literal(result)
        {
            self.adopt_literal(result, target);
            value.ty = result.ty.clone();
        } else if let ExprKind::Literal(literal @ Literal::Int(_)) = &value.kind
            && let Some(literal) = convert_literal(literal, target)
        {
            *value = self.literal(literal, value.span);
        }
    }

    /// The expected type, or for an unsolved variable the bound that says most about it.
    pub fn guide(&self, expected: &Type) -> Type {
        let Shape::Infer(var) = *self.shape(expected) else { return self.head(expected) };
        self.guiding_bound(var).unwrap_or_else(|| self.head(expected))
    }

    /// An enum case has the type of its enum, until its own is asked for.
    pub fn precise_type(&mut self, expr: &Expr) -> Type {
        let term = match &expr.kind {
            ExprKind::Block(_, result)
                if let ExprKind::New(class, _) = result.kind
                    && !self.classes[class].is_local =>
            {
                return self.precise_type(result);
            }
            ExprKind::New(class, args) => return Type::class(*class, args.types.iter().map(|arg| arg.ty.clone())),
            ExprKind::Var(var) => self.def_terms.get(var),
            ExprKind::Select { member, .. } => self.member_terms.get(member),
            _ => None,
        };
        match term.and_then(|&term| self.terms[term].object_class()) {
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

    pub fn coerce(&mut self, mut expr: Expr, expected: &Type) -> Expr {
        if self.conforms(&expr.ty, expected) {
            return expr;
        }
        let (span, target) = (expr.span, self.guide(expected));
        expr.ty = self.force(&expr.ty);
        if let Some(number) = self.fitting_number(&expr, &target)
            && let Some(from) = self.number_type(&expr.ty)
            && self.conforms(&self.builtin(number), expected)
        {
            return self.convert_number(expr, from, number);
        }
        if self.builtin_of(&target) == Some(Builtin::Unit) && self.conforms(&self.unit_type(), expected) {
            return self.unit(span).after(vec![Stmt::Expr(expr)]);
        }
        for ty in std::iter::once(self.precise_type(&expr)).chain(self.required_types(&expr)) {
            if self.conforms(&ty, expected) {
                return Expr { ty, ..expr };
            }
        }
        if let Some(whole) = self.unnarrowed(&expr).filter(|whole| self.conforms(&whole.ty, expected)) {
            return whole;
        }
        if let ExprKind::Var(var) = expr.kind
            && let Some(method) = self.this_classes.get(&var).and_then(|&class| self.self_value(class))
            && let value = self.read(method, Some(expr.clone()), span)
            && self.conforms(&value.ty, expected)
        {
            return value;
        }
        if let Some(conversion) = self.conversion_to(&expr.ty, expected) {
            let converted = self.convert(conversion, expr, Some(expected));
            return if self.conforms(&converted.ty, expected) {
                converted
            } else {
                self.mismatch(&converted, expected)
            };
        }
        if let Shape::Function(function) = &target.shape {
            let adapted = if self.acts_as_function(&expr.ty, function) {
                self.call_member(expr, ident("apply", span), Steps::new(), Some(&target), span)
            } else {
                self.coerce_lambda_body(expr, function)
            };
            return if self.conforms(&adapted.ty, expected) { adapted } else { self.mismatch(&adapted, expected) };
        }
        self.mismatch(&expr, expected)
    }

    /// Whether `coerce` would succeed.
    pub fn weakly_conforms(&mut self, expr: &Expr, expected: &Type) -> bool {
        let precise = self.precise_type(expr);
        self.conforms(&expr.ty, expected)
            || self.conforms(&precise, expected)
            || self.fitting_number(expr, &self.guide(expected)).is_some()
            || self.conversion_to(&expr.ty, expected).is_some()
            || match (&expr.kind, &self.guide(expected).shape) {
                (ExprKind::Lambda(lambda), Shape::Function(function)) => {
                    self.accepts_params(lambda, function)
                        && lambda.body.as_ref().is_some_and(|body| {
                            self.builtin_of(&function.result) == Some(Builtin::Unit)
                                || self.weakly_conforms(body, &function.result)
                        })
                }
                (_, Shape::Function(function)) => self.acts_as_function(&expr.ty, function),
                _ => false,
            }
    }

    fn fitting_number(&self, expr: &Expr, target: &Type) -> Option<Builtin> {
        let (from, to) = (self.number_type(&expr.ty)?, self.builtin_of(target).and(self.number_type(target))?);
        let is_literal = matches!(&expr.kind, ExprKind::Literal(literal) if convert_literal(literal, to).is_some());
        (is_literal || widens(from, to)).then_some(to)
    }

    /// In Scala, the library's sequences, maps and sets are functions, and so is a class that extends a function type.
    pub fn acts_as_function(&mut self, ty: &Type, function: &FunctionType) -> bool {
        let Some(class) = self.class_of(ty).filter(|_| function.style == FunctionStyle::Plain) else { return false };
        self.accessible_members(class, "apply".into(), false).into_iter().any(|apply| {
            self.comes_from_library(apply)
                && self
                    .signature(apply)
                    .explicit_clauses()
                    .last()
                    .is_some_and(|clause| clause.end - clause.start == function.params.len())
        })
    }

    fn accepts_params(&mut self, lambda: &Function, function: &FunctionType) -> bool {
        lambda.params.len() == function.params.len()
            && lambda.type_params.len() + function.type_params.len() == 0
            && self.attempt(|this| {
                lambda.params.iter().zip(&function.params).all(|(own, (_, given))| this.conforms(given, &own.ty.ty))
            })
    }

    /// Serves a lambda that was checked before its overload was chosen.
    fn coerce_lambda_body(&mut self, mut expr: Expr, function: &FunctionType) -> Expr {
        if let (ExprKind::Lambda(lambda), Shape::Function(own)) = (&mut expr.kind, &mut expr.ty.shape)
            && own.style == function.style
            && self.accepts_params(lambda, function)
            && let Some(body) = &mut lambda.body
        {
            *body = self.coerce(body.take(), &function.result);
            lambda.result.ty = body.ty.clone();
            Rc::make_mut(own).result = body.ty.clone();
        }
        expr
    }

    fn mismatch(&mut self, expr: &Expr, expected: &Type) -> Expr {
        let (span, target) = (expr.span, self.guide(expected));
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
        let is_follow_up = self.has_error(&target) || self.has_error(&expr.ty);
        self.poison(expected);
        if is_follow_up { Expr::error(span) } else { self.refuse(error) }
    }
}
