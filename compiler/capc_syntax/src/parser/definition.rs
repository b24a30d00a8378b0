//! Modifiers, and the definitions that are not classes or givens.

use super::Parser;
use super::left_out::Feature;
use super::params::Owner;
use super::statement::Place;
use crate::ast::*;
use crate::token::{Kind, Token};
use capc_span::{Diagnostic, Span, Symbol, codes};

impl Parser<'_> {
    pub(super) fn at_definition(&self) -> bool {
        let kind = self.kind();
        kind.is_definition_keyword()
            || kind.is_modifier()
            || kind == Kind::At
            || kind == Kind::Case && !self.at_case()
            || self.at_soft_modifier()
            || self.at_extension()
    }

    fn at_extension(&self) -> bool {
        self.at_word("extension")
            && (self.kind_at(1) == Kind::OpenBracket
                || self.kind_at(1) == Kind::OpenParen
                    && (self.kind_at(3) == Kind::Colon || matches!(self.text_of(self.ahead(2)), "using" | "inline")))
    }

    fn is_soft_modifier(&self, token: Token) -> bool {
        token.kind == Kind::Name
            && matches!(
                self.text_of(token),
                "open" | "infix" | "inline" | "transparent" | "opaque" | "update" | "consume"
            )
    }

    fn at_soft_modifier(&self) -> bool {
        let next = self.ahead(1);
        self.is_soft_modifier(self.token())
            && !next.starts_line
            && (next.kind.is_definition_keyword()
                || next.kind.is_modifier()
                || next.kind == Kind::Case
                || self.is_soft_modifier(next))
    }

    pub(super) fn annotation(&mut self) -> Annotation {
        let start = self.bump();
        let name = self.path().pop().unwrap_or(Ident { name: Symbol::default(), span: start });
        let is_attached =
            |parser: &Self, opener| parser.kind() == opener && parser.previous().end == parser.token().start;
        if is_attached(self, Kind::OpenBracket) {
            self.type_arguments();
        }
        // In `class C @inline(x: Int)`, the parentheses hold parameters.
        let has_args = is_attached(self, Kind::OpenParen) && self.kind_at(2) != Kind::Colon;
        let args = if has_args { self.list(Self::expr) } else { Vec::new() };
        Annotation { name, args, span: self.span_from(start) }
    }

    pub(super) fn modifiers(&mut self) -> Modifiers {
        let mut modifiers = Modifiers::default();

        loop {
            let modifier = match self.kind() {
                Kind::At => {
                    modifiers.annotations.push(self.annotation());
                    continue;
                }
                Kind::Implicit => Modifier::Implicit,
                Kind::Abstract => Modifier::Abstract,
                Kind::Final => Modifier::Final,
                Kind::Lazy => Modifier::Lazy,
                Kind::Override => Modifier::Override,
                Kind::Private => Modifier::Private,
                Kind::Protected => Modifier::Protected,
                Kind::Sealed => Modifier::Sealed,
                Kind::Case if !self.at_case() => Modifier::Case,
                Kind::Name if self.at_soft_modifier() => match self.text() {
                    "open" => Modifier::Open,
                    "infix" => Modifier::Infix,
                    "inline" => Modifier::Inline,
                    "opaque" => Modifier::Opaque,
                    "update" | "consume" => {
                        let span = self.bump();
                        self.left_out(Feature::Separation, span);
                        continue;
                    }
                    _ => Modifier::Transparent,
                },
                _ => return modifiers,
            };
            self.add_modifier(modifier, &mut modifiers);
        }
    }

    pub(super) fn add_modifier(&mut self, modifier: Modifier, modifiers: &mut Modifiers) {
        let span = self.bump();
        if modifiers.has(modifier) {
            self.report(Diagnostic::error(codes::MISPLACED_SYNTAX, span, "this modifier is repeated").fix(
                "remove it",
                span,
                "",
            ));
        } else {
            modifiers.flags.push((modifier, span));
        }
        if matches!(modifier, Modifier::Private | Modifier::Protected) && self.kind() == Kind::OpenBracket {
            modifiers.within =
                Some(self.in_parens(|parser| if parser.at(Kind::This) { parser.bump_ident() } else { parser.ident() }));
        }
    }

    fn doc_comment(&self) -> Option<Span> {
        let after = self.docs.partition_point(|&(token, _)| token <= self.position);
        let &(_, span) = self.docs[..after].last().filter(|&&(token, _)| token == self.position)?;
        Some(span)
    }

    /// Parses one definition, which may define several names.
    pub(super) fn definitions(&mut self, place: Place, stmts: &mut Vec<Stmt>) {
        let start = self.span();
        let doc = self.doc_comment();
        let modifiers = self.modifiers();
        let kinds = match self.kind() {
            Kind::Val | Kind::Var => self.vals(),
            Kind::Def if self.kind_at(1) == Kind::This => self.secondary_constructor().into_iter().collect(),
            Kind::Def => vec![self.def()],
            Kind::Type => vec![self.type_alias()],
            Kind::Class => vec![self.class(ClassKind::Class)],
            Kind::Trait => vec![self.class(ClassKind::Trait)],
            Kind::Object => vec![self.class(ClassKind::Object)],
            Kind::Enum => vec![self.class(ClassKind::Enum)],
            Kind::Case if place == Place::Enum => self.enum_cases(),
            Kind::Given => vec![self.given()],
            _ if self.at_extension() => vec![self.extension()],
            _ => return self.expected("a definition"),
        };
        let span = self.span_from(start);
        for kind in kinds {
            if let Some(implicit) = modifiers.span_of(Modifier::Implicit) {
                self.check_implicit(&kind, implicit);
            }
            stmts.push(Stmt::Def(Box::new(Definition { kind, modifiers: modifiers.clone(), doc, span })));
        }
    }

    pub(super) fn type_annotation(&mut self) -> Option<Type> {
        self.eat(Kind::Colon).then(|| self.ty())
    }

    /// `= e`, if it is there.
    pub(super) fn right_side(&mut self) -> Option<Expr> {
        if !self.eat(Kind::Equals) {
            // After an error the body may have been lost, and the definition must not pass for an abstract one.
            return self.is_recovering().then(|| self.missing_expr("`=`"));
        }
        Some(self.in_body(|parser| {
            parser.without_placeholders(|parser| {
                let body = parser.body();
                if parser.at(Kind::Dot) { parser.chain(|parser| parser.suffixes(body)) } else { body }
            })
        }))
    }

    fn vals(&mut self) -> Vec<DefinitionKind> {
        let mutable = self.kind() == Kind::Var;
        self.bump();
        let next = self.ahead(1);
        let is_pattern = match self.kind() {
            kind if kind.is_identifier() => {
                !next.starts_line && (matches!(next.kind, Kind::OpenParen | Kind::Dot | Kind::At | Kind::Operator))
            }
            kind => self.at_literal() || matches!(kind, Kind::OpenParen | Kind::Underscore | Kind::InterpolationStart),
        };
        if is_pattern {
            return self.pattern_vals(mutable);
        }
        let names = self.separated(Self::ident);
        let before = self.size();
        let ty = self.type_annotation();
        let is_default = self.at(Kind::Equals) && self.kind_at(1) == Kind::Underscore && mutable;
        let value = if is_default
            && (self.ahead(2).starts_line || matches!(self.kind_at(2), Kind::Semicolon | Kind::CloseBrace))
        {
            self.bump();
            let span = self.bump();
            Some(Expr { kind: ExprKind::Ident(Ident { name: Symbol::from("uninitialized"), span }), span })
        } else if ty.is_none() {
            Some(self.right_side().unwrap_or_else(|| self.missing_expr("`:` or `=`")))
        } else {
            self.right_side()
        };
        if !self.may_copy((self.size() - before) * (names.len() - 1)) {
            return Vec::new();
        }
        let copies = std::iter::repeat_n((ty, value), names.len());
        names
            .into_iter()
            .zip(copies)
            .map(|(name, (ty, value))| DefinitionKind::Val(ValDef { name, mutable, ty, value }))
            .collect()
    }

    /// In `val (a, b), (c, d) = pair()`, each pattern gets its own copy of the right side.
    fn pattern_vals(&mut self, mutable: bool) -> Vec<DefinitionKind> {
        let patterns = self.separated(Self::binding_pattern);
        let before = self.size();
        let ty = self.type_annotation();
        let value = self.right_side().unwrap_or_else(|| self.missing_expr("`=`"));
        if !self.may_copy((self.size() - before) * (patterns.len() - 1)) {
            return Vec::new();
        }
        let copies = std::iter::repeat_n((ty, value), patterns.len());
        let definition = |(pattern, (ty, value))| DefinitionKind::PatternVal { pattern, ty, value, mutable };
        patterns.into_iter().zip(copies).map(definition).collect()
    }

    fn def(&mut self) -> DefinitionKind {
        self.bump();
        let name = self.ident();
        let type_params = self.type_params();
        let clauses = self.param_clauses(Owner::Def);
        if self.at_attached(Kind::OpenBracket) {
            self.left_out(Feature::LateTypeParameters, self.span());
            self.start_recovery();
        }
        let result = self.type_annotation();
        let has_indented_body = self.is_indented() && self.kind().starts_expr() && !self.at_definition();
        let body = if has_indented_body || self.kind() == Kind::OpenBrace && self.is_joined() {
            let gap = self.end_of_previous();
            let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, gap, "expected `=` before the body");
            self.report(error.fix("add it", gap, if result.is_some() { " =" } else { ": Unit =" }));
            Some(self.in_body(Self::body))
        } else {
            self.right_side()
        };
        DefinitionKind::Def(DefDef { name, type_params, clauses, result, body })
    }

    fn type_alias(&mut self) -> DefinitionKind {
        let start = self.bump();
        let name = self.ident();
        let type_params = self.type_params();
        let (_, bound) = self.bounds();
        let ty = if self.eat(Kind::Equals) {
            self.ty()
        } else {
            self.left_out(Feature::TypeMember, self.span_from(start));
            Type { kind: TypeKind::Error, span: name.span }
        };
        DefinitionKind::TypeAlias { name, type_params, bound, ty }
    }

    fn extension(&mut self) -> DefinitionKind {
        let start = self.bump();
        let type_params = self.type_params();
        let clauses = self.param_clauses(Owner::Def);
        let header = self.span_from(start);
        self.eat(Kind::Colon);
        let mut stmts = Vec::new();
        if self.at(Kind::OpenBrace) {
            stmts = self.in_braces(|parser| parser.statements(Place::Class));
        } else if self.is_indented() {
            stmts = self.in_indented(|parser| parser.statements(Place::Class));
        } else if self.is_joined() && self.at_definition() {
            self.nested(|parser| parser.definitions(Place::Class, &mut stmts));
        } else {
            self.expected("a `def`");
        }
        let mut methods = Vec::new();
        for stmt in stmts {
            match stmt {
                Stmt::Def(definition) if matches!(definition.kind, DefinitionKind::Def(_)) => methods.push(*definition),
                other => {
                    self.misplaced(other.span(), "an extension can hold only defs", "make this a `def`, or move it out")
                }
            }
        }
        let receivers: Vec<usize> =
            clauses.iter().filter(|clause| !clause.using).map(|clause| clause.params.len()).collect();
        if receivers != [1] {
            self.misplaced(header, "an extension takes exactly one parameter", "give the others to its methods");
            methods.clear();
        }
        DefinitionKind::Extension(Extension { type_params, clauses, methods })
    }
}
