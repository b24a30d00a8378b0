//! The operands of operators: atoms, and the selections and applications after them.

use super::Parser;
use super::left_out::Feature;
use crate::ast::*;
use crate::token::Kind;

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Expr {
        let start = self.span();
        let kind = match self.kind() {
            _ if self.is_offside() => return self.missing_expr("an expression"),
            _ if self.at_literal() => self.literal().map_or(ExprKind::Error, ExprKind::Literal),
            Kind::Name if self.kind_at(1) == Kind::Dot && self.kind_at(2) == Kind::This => {
                let class = self.bump_ident();
                self.position += 2;
                ExprKind::This(Some(class))
            }
            Kind::Name if self.kind_at(1) == Kind::Dot && self.kind_at(2) == Kind::Super => {
                let class = self.bump_ident();
                self.bump();
                self.super_reference(Some(class))
            }
            Kind::Name if self.text() == "$" && self.kind_at(1) == Kind::OpenBrace && self.touches_next() => {
                self.bump();
                self.skip_group();
                self.left_out(Feature::Macro, self.span_from(start));
                ExprKind::Error
            }
            Kind::Operator
                if self.kind_at(1).starts_operand()
                    && !self.ahead(1).starts_line
                    && !self.touches_next()
                    && !self.at_word("???") =>
            {
                return self.missing_expr("an expression");
            }
            Kind::Name | Kind::Operator | Kind::Backquoted => ExprKind::Ident(self.bump_ident()),
            Kind::InterpolationStart => return self.nested(Self::interpolated),
            Kind::Underscore => return self.placeholder(),
            Kind::OpenParen => return self.parenthesised(),
            Kind::OpenBrace => return self.braces(),
            Kind::New => return self.instance(),
            Kind::This => {
                self.bump();
                ExprKind::This(None)
            }
            Kind::Super => self.super_reference(None),
            Kind::Null => {
                self.bump();
                self.left_out(Feature::Null, start);
                ExprKind::Error
            }
            _ => return self.missing_expr("an expression"),
        };
        self.expr_from(start, kind)
    }

    fn super_reference(&mut self, class: Option<Ident>) -> ExprKind {
        self.bump();
        let parent = self.at(Kind::OpenBracket).then(|| self.in_parens(Self::ident));
        if self.at(Kind::Dot) { ExprKind::Super { class, parent } } else { self.missing_expr("`.` after `super`").kind }
    }

    fn parenthesised(&mut self) -> Expr {
        let start = self.span();
        let mut elements = self.list(Self::expr);
        let kind = match elements.as_slice() {
            [] => ExprKind::Literal(Literal::Unit),
            [_] => elements.swap_remove(0).kind,
            [Expr { kind: ExprKind::Assign { .. }, .. }, ..] => self.named_tuple(elements),
            _ => ExprKind::Tuple(elements),
        };
        self.expr_from(start, kind)
    }

    fn named_tuple(&mut self, assignments: Vec<Expr>) -> ExprKind {
        let (mut names, mut elements) = (Vec::new(), Vec::new());
        for Expr { kind, span } in assignments {
            if let ExprKind::Assign { target, value } = kind
                && let ExprKind::Ident(name) = target.kind
            {
                names.push(name);
                elements.push(*value);
            } else {
                self.misplaced(span, "a tuple names all of its elements, or none", "write `name = value` here too");
                return ExprKind::Error;
            }
        }
        ExprKind::NamedTuple { names, elements }
    }

    pub(super) fn suffixes(&mut self, mut expr: Expr) -> Expr {
        loop {
            let start = expr.span;
            let kind = match self.kind() {
                Kind::Dot if self.at(Kind::Dot) => self.selection(expr),
                Kind::OpenParen if self.at_attached(Kind::OpenParen) => {
                    ExprKind::Apply { function: Box::new(expr), args: self.arguments() }
                }
                Kind::OpenBracket if self.at_attached(Kind::OpenBracket) => {
                    ExprKind::TypeApply { function: Box::new(expr), args: self.type_arguments() }
                }
                Kind::OpenBrace if self.at_attached(Kind::OpenBrace) => apply_to_block(expr, self.nested(Self::braces)),
                Kind::Colon if self.at_colon_argument() => apply_to_block(expr, self.colon_argument()),
                Kind::Underscore if !self.token().starts_line => {
                    self.bump();
                    ExprKind::EtaExpansion(Box::new(expr))
                }
                _ => return expr,
            };
            expr = self.expr_from(start, kind);
            self.link();
        }
    }

    fn selection(&mut self, receiver: Expr) -> ExprKind {
        self.bump();
        if self.at(Kind::Match) {
            return self.match_expr(receiver).kind;
        }
        // A line that ends in a dot goes on in the next, however that is indented.
        let name = if self.kind().is_identifier() && !self.is_offside() { self.bump_ident() } else { self.ident() };
        if name.name != "asInstanceOf" || self.at(Kind::OpenBracket) {
            return ExprKind::Select { receiver: Box::new(receiver), name };
        }
        self.left_out(Feature::Cast, name.span);
        ExprKind::Error
    }

    pub(super) fn arguments(&mut self) -> Arguments {
        let start = self.span();
        let (args, using) = self.in_parens(|parser| {
            let using = parser.kind_at(1).starts_expr() && parser.eat_word("using");
            (if parser.kind().is_closer() { Vec::new() } else { parser.separated(Self::argument) }, using)
        });
        Arguments { args, using, span: self.span_from(start) }
    }

    fn argument(&mut self) -> Argument {
        let may_be_named = self.kind_at(1) == Kind::Equals;
        let (name, value) = match self.expr() {
            Expr { kind: ExprKind::Assign { target, value }, span } => match target.kind {
                ExprKind::Ident(name) if may_be_named => (Some(name), *value),
                _ => (None, Expr { kind: ExprKind::Assign { target, value }, span }),
            },
            value => (None, value),
        };
        if self.at_old_spread() {
            self.position += 2;
        }
        Argument { name, value, spread: self.eat_word("*") }
    }

    /// Whether a colon comes next that starts an argument, and not a type.
    pub(super) fn at_colon_argument(&self) -> bool {
        if self.kind() != Kind::Colon || self.token().starts_line {
            return false;
        }
        let next = self.ahead(1);
        if next.starts_line {
            return self.starts_indented_line(next);
        }
        let mut body = self.position + 1;
        while self.is_lambda_at(body) && !self.token_at(body).starts_line {
            body = self.index_after(body) + 1;
        }
        if body == self.position + 1 {
            return next.kind == Kind::Case;
        }
        // On one line, `f: x => e` differs from `f: A => B` only by convention.
        let first = if next.kind == Kind::OpenParen { self.ahead(2) } else { next };
        self.starts_indented_line(self.token_at(body))
            || !self.is_in_parens() && self.text_of(first).starts_with(|c: char| c.is_lowercase() || c == '_')
    }

    pub(super) fn colon_argument(&mut self) -> Expr {
        self.bump();
        if self.at_case() && !self.token().starts_line {
            let start = self.span();
            let cases = self.nested(Self::cases_on_this_line);
            return self.expr_from(start, ExprKind::Cases(cases));
        }
        self.body()
    }
}

fn apply_to_block(function: Expr, block: Expr) -> ExprKind {
    let args =
        Arguments { span: block.span, using: false, args: vec![Argument { name: None, value: block, spread: false }] };
    ExprKind::Apply { function: Box::new(function), args }
}
