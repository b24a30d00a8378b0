//! Types, with capture sets in both spellings.

use super::Parser;
use super::left_out::Feature;
use crate::ast::*;
use crate::token::{Kind, Token};
use capc_span::{Diagnostic, Span, codes};

#[derive(Clone, Copy)]
struct Arrow {
    contextual: bool,
    impure: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    Ordinary,
    /// In a given's header, `=>`, `with` and `{` end the type.
    GivenHeader,
}

impl Parser<'_> {
    fn type_from(&self, start: Span, kind: TypeKind) -> Type {
        Type { kind, span: self.span_from(start) }
    }

    fn capturing(&self, start: Span, set: CaptureSet, ty: Type) -> Type {
        self.type_from(start, TypeKind::Capturing { set, ty: Box::new(ty) })
    }

    fn refused_type(&mut self, feature: Feature, start: Span) -> Type {
        self.left_out(feature, self.span_from(start));
        self.type_from(start, TypeKind::Error)
    }

    pub(super) fn ty(&mut self) -> Type {
        self.nested(|parser| parser.function_type(Setting::Ordinary))
    }

    pub(super) fn given_type(&mut self) -> Type {
        self.nested(|parser| parser.function_type(Setting::GivenHeader))
    }

    /// A type, which may be by-name.
    pub(super) fn param_type(&mut self) -> Type {
        let start = self.span();
        let set = if self.eat(Kind::FatArrow) {
            CaptureSet { refs: vec![CaptureRef::Root(start)], span: start }
        } else if self.eat_word("->") {
            self.arrow_set().unwrap_or(CaptureSet { refs: Vec::new(), span: start })
        } else if self.at(Kind::OpenBrace) && self.is_word(self.after_group(), "->") {
            let set = self.capture_set(Spelling::Paper);
            self.bump();
            set
        } else {
            return self.ty();
        };
        let result = Box::new(self.ty());
        self.type_from(start, TypeKind::ByName { set, result })
    }

    fn arrow_of(&self, token: Token, setting: Setting) -> Option<Arrow> {
        match token.kind {
            Kind::FatArrow if setting == Setting::Ordinary => Some(Arrow { contextual: false, impure: true }),
            Kind::ContextArrow => Some(Arrow { contextual: true, impure: true }),
            Kind::Operator if self.text_of(token) == "->" => Some(Arrow { contextual: false, impure: false }),
            Kind::Operator if self.text_of(token) == "?->" => Some(Arrow { contextual: true, impure: false }),
            _ => None,
        }
    }

    /// The set that touches the arrow just read.
    fn arrow_set(&mut self) -> Option<CaptureSet> {
        (self.kind() == Kind::OpenBrace && self.previous().end == self.token().start)
            .then(|| self.capture_set(Spelling::Scala))
    }

    fn function_type(&mut self, setting: Setting) -> Type {
        let start = self.span();
        if self.at(Kind::OpenBrace) && self.at_capture_set() {
            let set = self.capture_set(Spelling::Paper);
            let ty = self.nested(|parser| parser.function_type(setting));
            return self.with_leading_set(start, set, ty);
        }
        if self.at(Kind::OpenBracket) {
            return self.polymorphic_type(setting);
        }
        let params = if self.at(Kind::OpenParen) && self.arrow_of(self.after_group(), setting).is_some() {
            self.list(Self::function_type_param)
        } else {
            let ty = if setting == Setting::Ordinary { self.throws_type() } else { self.capturing_type() };
            if self.at(Kind::Match) {
                self.skip_match_type();
                return self.refused_type(Feature::MatchType, start);
            }
            if self.is_offside() || self.arrow_of(self.token(), setting).is_none() {
                return ty;
            }
            vec![FunctionTypeParam { name: None, ty }]
        };
        self.after_arrow(start, setting, |Arrow { contextual, impure }, result| {
            TypeKind::Function(Box::new(FunctionType { params, result, contextual, impure }))
        })
    }

    /// In `{c} T throws E` the set is the result's.
    fn with_leading_set(&self, start: Span, set: CaptureSet, ty: Type) -> Type {
        match ty.kind {
            TypeKind::Throws { result, exceptions } => {
                let result = Type { span: start.to(result.span), kind: TypeKind::Capturing { set, ty: result } };
                self.type_from(start, TypeKind::Throws { result: Box::new(result), exceptions })
            }
            _ => self.capturing(start, set, ty),
        }
    }

    fn after_arrow(&mut self, start: Span, setting: Setting, build: impl FnOnce(Arrow, Type) -> TypeKind) -> Type {
        let Some(arrow) = self.arrow_of(self.token(), Setting::Ordinary) else {
            return self.missing_type("`->` or `=>`");
        };
        let arrow_span = self.bump();
        let set = self.arrow_set();
        if arrow.impure && set.is_some() {
            let error = Diagnostic::error(
                codes::MISPLACED_SYNTAX,
                arrow_span,
                "an arrow that may retain anything cannot have a capture set",
            );
            self.report(error.fix("use a pure arrow", arrow_span, if arrow.contextual { "?->" } else { "->" }));
        }
        let result = self.nested(|parser| parser.function_type(setting));
        let function = self.type_from(start, build(arrow, result));
        match set {
            Some(set) => self.capturing(start, set, function),
            None => function,
        }
    }

    fn function_type_param(&mut self) -> FunctionTypeParam {
        let name = (self.kind_at(1) == Kind::Colon).then(|| self.ident());
        if name.is_some() {
            self.eat(Kind::Colon);
        }
        FunctionTypeParam { name, ty: self.param_type() }
    }

    fn polymorphic_type(&mut self, setting: Setting) -> Type {
        let start = self.span();
        let params = self.type_param_clause();
        if self.eat(Kind::TypeLambdaArrow) {
            self.ty();
            return self.refused_type(Feature::HigherKinded, start);
        }
        self.after_arrow(start, setting, |arrow, result| TypeKind::Polymorphic {
            params,
            result: Box::new(result),
            impure: arrow.impure,
        })
    }

    fn skip_match_type(&mut self) {
        self.bump();
        if self.kind() == Kind::OpenBrace {
            return self.skip_group();
        }
        while !self.kind().is_closer()
            && self.kind() != Kind::EndOfFile
            && (!self.token().starts_line || self.is_indented())
        {
            self.skip_group();
        }
    }

    fn throws_type(&mut self) -> Type {
        let result = self.infix_type();
        let mut exceptions = Vec::new();
        while (self.is_joined() || self.is_indented()) && self.eat_word("throws") {
            self.exceptions(&mut exceptions);
        }
        if exceptions.is_empty() {
            return result;
        }
        self.type_from(result.span, TypeKind::Throws { result: Box::new(result), exceptions })
    }

    fn exceptions(&mut self, exceptions: &mut Vec<Type>) {
        loop {
            if self.at(Kind::OpenParen) {
                self.nested(|parser| parser.in_parens(|parser| parser.exceptions(exceptions)));
            } else {
                exceptions.push(self.simple_type());
            }
            self.nesting_link();
            if !self.eat_word("|") {
                return;
            }
        }
    }

    fn at_type_operator(&self) -> bool {
        let is_operator = match self.kind() {
            Kind::Operator => !matches!(self.text(), "->" | "?->" | "*" | "<%"),
            Kind::Name => !matches!(self.text(), "throws" | "as" | "derives"),
            _ => false,
        };
        is_operator && !self.token().starts_line
    }

    pub(super) fn infix_type(&mut self) -> Type {
        let first = self.refined_type();
        self.operations(first, Self::at_type_operator, Self::refined_type, |_, left, op, right| {
            let span = left.span.to(right.span);
            let kind = match (op.name.as_str(), left.kind) {
                ("|", TypeKind::Union(mut parts)) => {
                    parts.push(right);
                    TypeKind::Union(parts)
                }
                ("|", kind) => TypeKind::Union(vec![Type { kind, span: left.span }, right]),
                ("&", kind) => TypeKind::Intersection(vec![Type { kind, span: left.span }, right]),
                (_, kind) => TypeKind::Named { path: vec![op], args: vec![Type { kind, span: left.span }, right] },
            };
            Type { kind, span }
        })
    }

    /// In a pattern, `|` separates alternatives and `=>` ends the pattern.
    pub(super) fn pattern_type(&mut self) -> Type {
        self.intersection(|parser| parser.eat(Kind::With) || parser.eat_word("&"))
    }

    fn intersection(&mut self, eat_separator: fn(&mut Self) -> bool) -> Type {
        let mut parts = vec![self.capturing_type()];
        while eat_separator(self) {
            parts.push(self.capturing_type());
        }
        if parts.len() == 1 {
            parts.swap_remove(0)
        } else {
            self.type_from(parts[0].span, TypeKind::Intersection(parts))
        }
    }

    fn refined_type(&mut self) -> Type {
        let ty = self.intersection(|parser| parser.eat(Kind::With));
        // Braces after a def's result type are more often a body that lacks its `=`.
        let holds_members = self.kind_at(1).is_definition_keyword() && !self.ahead(1).starts_line;
        if self.kind() == Kind::OpenBrace
            && !self.token().starts_line
            && (holds_members || !self.after_group().starts_line || self.kind_at(1) == Kind::Type)
        {
            self.skip_group();
            return self.refused_type(Feature::Refinement, ty.span);
        }
        ty
    }

    /// A simple type with any capture set and annotations.
    pub(super) fn capturing_type(&mut self) -> Type {
        let start = self.span();
        if self.at(Kind::OpenBrace) {
            if !self.at_capture_set() {
                self.skip_group();
                return self.refused_type(Feature::Refinement, start);
            }
            let set = self.capture_set(Spelling::Paper);
            let ty = self.simple_type();
            return self.capturing(start, set, ty);
        }
        let mut ty = self.simple_type();
        while !self.token().starts_line {
            if self.at_word("^") || self.at_word("^*") {
                let hat = self.bump();
                let has_set = self.kind() == Kind::OpenBrace && !self.token().starts_line && self.at_capture_set();
                let set = if has_set {
                    self.capture_set(Spelling::Scala)
                } else {
                    self.spellings.push(Spelling::Scala);
                    CaptureSet { refs: vec![CaptureRef::Root(hat)], span: hat }
                };
                ty = self.capturing(start, set, ty);
            } else if self.kind() == Kind::At {
                let annotation = Box::new(self.annotation());
                ty = self.type_from(start, TypeKind::Annotated { ty: Box::new(ty), annotation });
            } else {
                break;
            }
            self.nesting_link();
        }
        ty
    }

    pub(super) fn simple_type(&mut self) -> Type {
        let start = self.span();
        let kind = match self.kind() {
            _ if self.is_offside() => return self.missing_type("a type"),
            _ if self.at_literal() => self.literal().map_or(TypeKind::Error, TypeKind::Literal),
            Kind::OpenParen => self.parenthesised_type(),
            Kind::Underscore => self.wildcard_type(),
            Kind::Operator if self.at_word("?") => self.wildcard_type(),
            Kind::This | Kind::Super if self.kind_at(1) == Kind::Dot => self.named_type(),
            kind if kind.is_identifier() => self.named_type(),
            _ => return self.missing_type("a type"),
        };
        if self.eat(Kind::Hash) {
            self.ident();
            return self.refused_type(Feature::TypeProjection, start);
        }
        self.type_from(start, kind)
    }

    fn missing_type(&mut self, description: &str) -> Type {
        self.expected(description);
        Type { kind: TypeKind::Error, span: self.end_of_previous() }
    }

    fn parenthesised_type(&mut self) -> TypeKind {
        let start = self.span();
        if self.kind_at(2) == Kind::Colon {
            let named = self.list(|parser| {
                let name = parser.ident();
                parser.expect(Kind::Colon, "`:` and the element's type");
                (name, parser.ty())
            });
            if named.len() == 1 {
                return self.refused_type(Feature::SingleNamedElement, start).kind;
            }
            let (names, elements) = named.into_iter().unzip();
            return TypeKind::NamedTuple { names, elements };
        }
        let mut elements = self.in_parens(|parser| parser.separated(Self::ty));
        if elements.len() == 1 { elements.swap_remove(0).kind } else { TypeKind::Tuple(elements) }
    }

    fn wildcard_type(&mut self) -> TypeKind {
        self.bump();
        let (lower, upper) = self.bounds();
        TypeKind::Wildcard { lower: lower.map(Box::new), upper: upper.map(Box::new) }
    }

    fn named_type(&mut self) -> TypeKind {
        // Types are never overridden, so `super.T` is `this.T`.
        let first = if self.kind() == Kind::Super {
            Ident { name: "this".into(), span: self.bump() }
        } else {
            self.bump_ident()
        };
        let mut path = vec![first];
        while self.eat(Kind::Dot) {
            if self.eat(Kind::Type) {
                return TypeKind::Singleton(path);
            }
            path.push(if self.at(Kind::This) { self.bump_ident() } else { self.ident() });
        }
        let args = if self.at_attached(Kind::OpenBracket) { self.type_arguments() } else { Vec::new() };
        if path.iter().any(|part| part.is_missing()) { TypeKind::Error } else { TypeKind::Named { path, args } }
    }

    pub(super) fn type_arguments(&mut self) -> Vec<Type> {
        self.in_parens(|parser| parser.separated(Self::type_argument))
    }

    fn type_argument(&mut self) -> Type {
        let is_set = self.at(Kind::OpenBrace)
            && self.at_capture_set()
            && matches!(self.after_group().kind, Kind::Comma | Kind::CloseBracket);
        if is_set { self.set_as_type() } else { self.ty() }
    }
}
