//! Parameter clauses, for values and for types.

use super::Parser;
use super::left_out::Feature;
use crate::ast::*;
use crate::token::Kind;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Def,
    Class,
    /// Its clauses are `using` clauses, with or without the keyword.
    Given,
}

impl Parser<'_> {
    pub(super) fn param_clauses(&mut self, owner: Owner) -> Vec<ParamClause> {
        let mut clauses = Vec::new();
        while self.kind() == Kind::OpenParen && (self.is_joined() || self.is_indented()) {
            self.nesting_link();
            clauses.push(self.param_clause(owner));
        }
        clauses
    }

    pub(super) fn param_clause(&mut self, owner: Owner) -> ParamClause {
        let start = self.span();
        let implicit = self.kind_at(1) == Kind::Implicit;
        let (params, using) = self.in_parens(|parser| {
            let using = parser.eat(Kind::Implicit)
                || parser.kind_at(1) != Kind::Colon && parser.eat_word("using")
                || owner == Owner::Given;
            let params = if parser.kind().is_closer() {
                Vec::new()
            } else {
                parser.separated(|parser| parser.param(owner, using))
            };
            (params, using)
        });
        for param in params.iter().rev().skip(1).filter(|param| param.is_repeated()) {
            self.misplaced(
                param.ty.span,
                "a repeated parameter must be the last of its clause",
                "move it, or give it a clause of its own",
            );
        }
        ParamClause { params, using, implicit, span: self.span_from(start) }
    }

    fn param(&mut self, owner: Owner, using: bool) -> Param {
        let start = self.span();
        let modifiers = self.modifiers();
        if self.at_word("consume") && self.kind_at(1).is_identifier() {
            let span = self.bump();
            self.left_out(Feature::Separation, span);
        }
        let inline = (self.at_word("inline") && self.kind_at(1).is_identifier()).then(|| self.bump());
        let mut field = match self.kind() {
            Kind::Val => Some(FieldKind::Val),
            Kind::Var => Some(FieldKind::Var),
            _ => None,
        };
        if field.is_some() {
            let span = self.bump();
            if owner != Owner::Class {
                self.misplaced(span, "only a class parameter can be a `val` or a `var`", "remove the keyword");
                field = None;
            }
        }
        let name = (!using || self.kind_at(1) == Kind::Colon).then(|| self.ident_or_wildcard());
        let has_type = name.is_none() || self.expect(Kind::Colon, "`:` and the parameter's type");
        let mut ty = if has_type { self.param_type() } else { Type { kind: TypeKind::Error, span: start } };
        if self.eat_word("*") || self.previous().kind == Kind::Operator && self.text_of(self.previous()) == "^*" {
            ty = self.repeated(ty);
        }
        if let Some(inline) = inline
            && !matches!(ty.kind, TypeKind::ByName { .. })
        {
            let set = CaptureSet { refs: vec![CaptureRef::Root(inline)], span: inline };
            ty = Type { span: ty.span, kind: TypeKind::ByName { set, result: Box::new(ty) } };
        }
        let default = self.right_side();
        let default = if has_type { default } else { None };
        Param { name, ty, default, modifiers, field, span: self.span_from(start) }
    }

    /// The `*` of `=> T*` belongs to `T`.
    fn repeated(&self, ty: Type) -> Type {
        let span = self.span_from(ty.span);
        let kind = match ty.kind {
            TypeKind::ByName { set, result } => TypeKind::ByName { set, result: Box::new(self.repeated(*result)) },
            _ => TypeKind::Repeated(Box::new(ty)),
        };
        Type { kind, span }
    }

    pub(super) fn type_params(&mut self) -> Vec<TypeParam> {
        if self.kind() == Kind::OpenBracket && (self.is_joined() || self.is_indented()) {
            self.type_param_clause()
        } else {
            Vec::new()
        }
    }

    pub(super) fn type_param_clause(&mut self) -> Vec<TypeParam> {
        self.in_parens(|parser| parser.separated(Self::type_param))
    }

    fn type_param(&mut self) -> TypeParam {
        let start = self.span();
        while self.at(Kind::At) {
            self.annotation();
        }
        let variance = if self.eat_word("+") {
            Variance::Covariant
        } else if self.eat_word("-") {
            Variance::Contravariant
        } else {
            Variance::Invariant
        };
        let name = self.ident_or_wildcard();
        if self.at(Kind::OpenBracket) {
            self.skip_group();
            self.left_out(Feature::HigherKinded, self.span_from(name.span));
        }
        if self.at_word("^") {
            if variance != Variance::Invariant {
                self.misplaced(start, "a capture-set parameter is invariant", "remove the sign");
            }
            let (upper, variance) = (Some(self.set_parameter_bound()), Variance::Invariant);
            return TypeParam {
                name,
                variance,
                lower: None,
                upper,
                context_bounds: Vec::new(),
                span: self.span_from(start),
            };
        }
        let (lower, upper) = self.bounds();
        while self.at_word("<%") {
            let span = self.bump();
            self.infix_type();
            self.left_out(Feature::ViewBound, self.span_from(span));
        }
        let mut context_bounds = Vec::new();
        while self.eat(Kind::Colon) {
            if self.at(Kind::OpenBrace) {
                context_bounds.extend(self.list(Self::context_bound));
            } else {
                context_bounds.push(self.context_bound());
            }
        }
        TypeParam { name, variance, lower, upper, context_bounds, span: self.span_from(start) }
    }

    fn context_bound(&mut self) -> ContextBound {
        ContextBound { ty: self.infix_type(), name: self.eat_word("as").then(|| self.ident()) }
    }

    /// `>: L <: U`
    pub(super) fn bounds(&mut self) -> (Option<Type>, Option<Type>) {
        (self.eat(Kind::Supertype).then(|| self.ty()), self.eat(Kind::Subtype).then(|| self.ty()))
    }
}
