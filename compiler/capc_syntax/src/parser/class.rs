//! Classes, traits, objects and enums, and their bodies.

use super::Parser;
use super::params::Owner;
use super::statement::Place;
use crate::ast::*;
use crate::token::Kind;
use capc_span::{Diagnostic, Span, codes};

impl Parser<'_> {
    pub(super) fn class(&mut self, kind: ClassKind) -> DefinitionKind {
        self.bump();
        self.class_after_keyword(kind)
    }

    pub(super) fn enum_cases(&mut self) -> Vec<DefinitionKind> {
        self.bump();
        self.separated(|parser| parser.class_after_keyword(ClassKind::EnumCase))
    }

    /// `def this(…) = …`. Gives `None` after an error.
    pub(super) fn secondary_constructor(&mut self) -> Option<DefinitionKind> {
        self.bump();
        let this = self.bump();
        let clauses = self.param_clauses(Owner::Def);
        let body = if self.at(Kind::OpenBrace) {
            self.in_body(Self::braces)
        } else {
            self.right_side().unwrap_or_else(|| self.missing_expr("`=`"))
        };
        let span = body.span;
        let mut stmts = match body.kind {
            ExprKind::Block(stmts) => stmts,
            kind => vec![Stmt::Expr(Expr { kind, span })],
        };
        let first = if stmts.is_empty() { None } else { Some(stmts.remove(0)) };
        let delegation_span = first.as_ref().map_or(span, Stmt::span);
        let Some(delegation) = first.and_then(arguments_of_this) else {
            let error = Diagnostic::error(
                codes::SECONDARY_CONSTRUCTOR,
                delegation_span,
                "a secondary constructor must start by calling another",
            );
            self.report(error.help("write `this(…)` first"));
            self.note_damage();
            return None;
        };
        let rest = Expr { kind: ExprKind::Block(stmts), span };
        Some(DefinitionKind::Constructor(ConstructorDef { this, clauses, delegation, delegation_span, rest }))
    }

    fn class_after_keyword(&mut self, kind: ClassKind) -> DefinitionKind {
        let name = self.ident();
        let type_params = self.type_params();
        let mut constructor_modifiers = Modifiers::default();
        while self.kind() == Kind::At && !self.token().starts_line {
            constructor_modifiers.annotations.push(self.annotation());
        }
        match self.kind() {
            _ if self.token().starts_line => {}
            Kind::Private => self.add_modifier(Modifier::Private, &mut constructor_modifiers),
            Kind::Protected => self.add_modifier(Modifier::Protected, &mut constructor_modifiers),
            _ => {}
        }
        let mut clauses = self.param_clauses(Owner::Class);
        if kind == ClassKind::Object && !(clauses.is_empty() && type_params.is_empty()) {
            self.misplaced(self.span_from(name.span), "an object cannot have parameters", "make it a class");
            clauses.clear();
        }
        let start = if self.token().starts_line { self.end_of_previous() } else { self.span() };
        let parents = if self.eat(Kind::Extends) { self.parents(&[Kind::With, Kind::Comma]) } else { Vec::new() };
        let has_derives = (self.is_joined() || self.is_indented()) && self.eat_word("derives");
        let derives = if has_derives { self.separated(Self::simple_type) } else { Vec::new() };
        let place = if kind == ClassKind::Enum { Place::Enum } else { Place::Class };
        let has_body = self.at(Kind::Colon) || self.at(Kind::OpenBrace) && !self.token().follows_blank_line;
        if !has_body && self.is_indented() && self.at_definition() {
            let message = format!("this line is indented, but is not a member of `{}`", name.name);
            let warning = Diagnostic::warning(codes::INDENTATION, self.span(), message);
            self.report(warning.fix("a body starts with a colon", self.end_of_previous(), ":"));
        }
        let template = Template { derives, ..self.template(start, parents, has_body.then_some(place)) };
        DefinitionKind::Class(ClassDef { kind, name, type_params, constructor_modifiers, clauses, template })
    }

    fn parents(&mut self, separators: &[Kind]) -> Vec<Parent> {
        let mut parents = vec![self.parent()];
        while separators.iter().any(|&separator| self.eat(separator)) {
            parents.push(self.parent());
        }
        parents
    }

    pub(super) fn parent(&mut self) -> Parent {
        let ty = self.simple_type();
        self.parent_arguments(ty)
    }

    pub(super) fn parent_arguments(&mut self, ty: Type) -> Parent {
        let mut args = Vec::new();
        while self.at_attached(Kind::OpenParen) {
            self.link();
            args.push(self.arguments());
        }
        Parent { span: self.span_from(ty.span), ty, args }
    }

    /// `new C(a)`, `new C with T { … }` or `new { … }`
    pub(super) fn instance(&mut self) -> Expr {
        let start = self.bump();
        let parents =
            if matches!(self.kind(), Kind::OpenBrace | Kind::Colon) { Vec::new() } else { self.parents(&[Kind::With]) };
        let opens_block = self.at(Kind::Colon) && self.ahead(1).starts_line;
        let has_body = opens_block || self.at(Kind::OpenBrace) && !self.token().follows_blank_line;
        if parents.is_empty() && !has_body {
            return self.missing_expr("a class");
        }
        let template = self.template(start, parents, has_body.then_some(Place::Class));
        self.expr_from(start, ExprKind::New(Box::new(template)))
    }

    /// `place` is the kind of body that comes next, in braces or indented, if one does.
    pub(super) fn template(&mut self, start: Span, parents: Vec<Parent>, place: Option<Place>) -> Template {
        let (self_type, body) = place.map(|place| self.template_body(place)).unzip();
        Template { parents, derives: Vec::new(), self_type: self_type.flatten(), body, span: self.span_from(start) }
    }

    fn template_body(&mut self, place: Place) -> (Option<SelfType>, Vec<Stmt>) {
        let members = |parser: &mut Self| (parser.self_type(), parser.statements(place));
        if self.at(Kind::OpenBrace) {
            return self.in_braces(members);
        }
        self.eat(Kind::Colon);
        if self.is_indented() {
            return self.in_indented(members);
        }
        if self.kind() != Kind::End {
            self.expected("indented definitions");
        }
        (None, Vec::new())
    }

    /// `name =>` or `name: Type =>`
    pub(super) fn at_name_with_arrow(&self) -> bool {
        if !matches!(self.kind(), Kind::Name | Kind::This | Kind::Underscore) {
            return false;
        }
        let mut index = self.position + 1;
        if self.kind_at(1) == Kind::Colon {
            let is_part = |kind: Kind| {
                kind.is_identifier() || kind.is_opener() || matches!(kind, Kind::Colon | Kind::Dot | Kind::With)
            };
            while is_part(self.token_at(index).kind) && !self.token_at(index).starts_line {
                index = self.index_after(index);
            }
        }
        self.token_at(index).kind == Kind::FatArrow
    }

    fn self_type(&mut self) -> Option<SelfType> {
        if !self.at_name_with_arrow() {
            return None;
        }
        let is_named = self.kind() == Kind::Name;
        let name = self.bump_ident();
        let mut types = Vec::new();
        if self.eat(Kind::Colon) {
            types.push(self.capturing_type());
            while self.eat_word("&") || self.eat(Kind::With) {
                types.push(self.capturing_type());
            }
        }
        let span = self.span_from(name.span);
        self.expect(Kind::FatArrow, "`=>`");
        Some(SelfType { name: is_named.then_some(name), types, span })
    }
}

/// The argument lists of `this(a)(b)`, if the statement has that form.
fn arguments_of_this(stmt: Stmt) -> Option<Vec<Arguments>> {
    let Stmt::Expr(mut call) = stmt else { return None };
    let mut lists = Vec::new();
    while let ExprKind::Apply { function, args } = call.kind {
        lists.insert(0, args);
        call = *function;
    }
    (matches!(call.kind, ExprKind::This(None)) && !lists.is_empty()).then_some(lists)
}
