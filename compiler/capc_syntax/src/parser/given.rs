//! Givens, in the syntax of Scala 3.0, in that of Scala 3.6, and as `implicit` definitions.

use super::Parser;

use super::params::Owner;
use super::statement::Place;
use crate::ast::*;
use crate::token::Kind;
use capc_span::{Diagnostic, Span, codes};

impl Parser<'_> {
    pub(super) fn given(&mut self) -> DefinitionKind {
        self.bump();
        let (mut name, mut type_params, mut clauses) = (None, Vec::new(), Vec::new());
        if self.at_given_signature() {
            name = self.kind().is_identifier().then(|| self.bump_ident());
            type_params = self.type_params();
            while self.at(Kind::OpenParen) {
                self.nesting_link();
                clauses.push(self.param_clause(Owner::Given));
            }
            self.expect(Kind::Colon, "`:`");
        }
        if self.at(Kind::OpenBracket) && self.after_group().kind == Kind::FatArrow && type_params.is_empty() {
            type_params = self.type_param_clause();
            self.bump();
        }
        let ty = loop {
            if self.at(Kind::OpenParen) && self.after_group().kind == Kind::FatArrow {
                clauses.push(self.param_clause(Owner::Given));
            } else {
                let ty = self.given_type();
                if !self.at(Kind::FatArrow) {
                    break ty;
                }
                let span = ty.span;
                let param = Param { name: None, ty, default: None, modifiers: Modifiers::default(), field: None, span };
                clauses.push(ParamClause { params: vec![param], using: true, implicit: false, span });
            }
            self.nesting_link();
            self.bump();
        };
        DefinitionKind::Given(GivenDef { name, type_params, clauses, body: self.given_body(name, ty) })
    }

    /// Whether `name[T](using A):`, or any part of that with the colon, comes next.
    fn at_given_signature(&self) -> bool {
        let mut index = self.position + usize::from(self.kind().is_identifier());
        while matches!(self.token_at(index).kind, Kind::OpenBracket | Kind::OpenParen) {
            index = self.index_after(index);
        }
        // At the end of a line, the colon of `given Ord[Int]:` opens a body.
        let next = self.token_at(index + 1);
        let opens_body = next.starts_line
            && (self.text().starts_with(char::is_uppercase) || self.token_at(self.position + 1).kind == Kind::Dot);
        self.token_at(index).kind == Kind::Colon && !opens_body
    }

    fn given_body(&mut self, name: Option<Ident>, ty: Type) -> GivenBody {
        let is_instance = self.at(Kind::With)
            || self.at(Kind::Colon)
            || self.at(Kind::Comma)
            || self.at_attached(Kind::OpenBrace)
            || self.at_attached(Kind::OpenParen);
        if !is_instance && (name.is_some() || self.at(Kind::Equals)) {
            return GivenBody::Alias { ty, value: self.right_side() };
        }
        let start = ty.span;
        let mut parents = vec![self.parent_arguments(ty)];
        let mut has_body = false;
        while !has_body && (self.eat(Kind::With) || self.eat(Kind::Comma)) {
            has_body = self.token().starts_line || self.kind() == Kind::OpenBrace;
            if !has_body {
                parents.push(self.parent());
            }
        }
        has_body |= self.at(Kind::Colon) || self.at_attached(Kind::OpenBrace);
        let mut template = self.template(start, parents, has_body.then_some(Place::Class));
        template.body.get_or_insert_default();
        GivenBody::Instance(template)
    }

    pub(super) fn check_implicit(&mut self, kind: &DefinitionKind, implicit: Span) {
        match kind {
            DefinitionKind::Def(def) if def.clauses.iter().any(|clause| !clause.using) => {
                self.check_conversion(&def.clauses, implicit)
            }
            DefinitionKind::Val(_)
            | DefinitionKind::Def(_)
            | DefinitionKind::Class(ClassDef { kind: ClassKind::Object, .. }) => {}
            DefinitionKind::Class(class) if class.kind == ClassKind::Class => {
                self.check_conversion(&class.clauses, implicit)
            }
            _ => self.misplaced(
                implicit,
                "only a `val`, a `def`, a `class` or an `object` can be `implicit`",
                "write `given name: Type = …`",
            ),
        }
    }

    fn check_conversion(&mut self, clauses: &[ParamClause], implicit: Span) {
        if !clauses.first().is_some_and(|first| !first.using && first.params.len() == 1)
            || clauses[1..].iter().any(|clause| !clause.using)
        {
            let error = Diagnostic::error(
                codes::CONVERSION,
                implicit,
                "an implicit conversion takes exactly one ordinary parameter",
            );
            self.report(error.help("give the others to the methods of its result, or make them `using` parameters"));
        }
    }
}
