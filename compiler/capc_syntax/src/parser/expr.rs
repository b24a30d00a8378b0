//! Expressions, from lambdas and assignments down to operators.

use super::Parser;
use crate::ast::*;
use crate::token::Kind;
use capc_span::{Diagnostic, Span, Symbol, codes};

/// Where an expression stands, which decides how far a lambda's body reaches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    /// A statement of a block. A lambda's body is the rest of the block.
    InBlock,
    Elsewhere,
}

impl Parser<'_> {
    pub(super) fn expr_from(&self, start: Span, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span_from(start) }
    }

    pub(super) fn expr(&mut self) -> Expr {
        self.expr_at(Position::Elsewhere)
    }

    pub(super) fn expr_at(&mut self, position: Position) -> Expr {
        let outer = self.placeholders.len();
        let expr = self.nested(|parser| match parser.kind() {
            _ if parser.is_offside() => parser.missing_expr("an expression"),
            _ if parser.at_inline_hint() => {
                parser.bump();
                parser.expr_at(position)
            }
            Kind::Implicit if parser.is_lambda_at(parser.position + 1) => parser.implicit_lambda(position),
            _ if parser.is_lambda_at(parser.position) => parser.lambda(position),
            _ if position == Position::InBlock && parser.at_bare_typed_parameter() => parser.lambda(position),
            Kind::If => parser.conditional(),
            Kind::While => parser.while_loop(),
            Kind::For => parser.for_loop(),
            Kind::Try => parser.try_expr(),
            Kind::Throw => parser.throw(),
            Kind::Return => parser.return_expr(),
            _ => parser.assignment(),
        });
        if self.placeholders.len() == outer || self.is_last_placeholder(&expr) {
            return expr;
        }
        let params = self.placeholders.split_off(outer);
        Expr { span: expr.span, kind: ExprKind::Lambda { params, body: Box::new(expr), contextual: false } }
    }

    /// The `inline` of `inline if` or of `inline x match`.
    fn at_inline_hint(&self) -> bool {
        if !self.at_word("inline") || self.ahead(1).starts_line {
            return false;
        }
        let mut index = self.position + 1;
        let is_part =
            |kind: Kind| matches!(kind, Kind::Name | Kind::Dot | Kind::This | Kind::OpenParen | Kind::OpenBracket);
        while is_part(self.token_at(index).kind) && !self.token_at(index).starts_line {
            index = self.index_after(index);
        }
        self.kind_at(1) == Kind::If
            || self.token_at(index).kind == Kind::Match
                && matches!(self.kind_at(1), Kind::Name | Kind::This | Kind::OpenParen)
                && !self.touches_next()
    }

    pub(super) fn placeholder(&mut self) -> Expr {
        self.placeholder_count += 1;
        let name = Ident { name: Symbol::from(&format!("_${}", self.placeholder_count)), span: self.bump() };
        self.placeholders.push(LambdaParam { name, ty: None });
        Expr { kind: ExprKind::Ident(name), span: name.span }
    }

    fn is_last_placeholder(&self, expr: &Expr) -> bool {
        matches!((&expr.kind, self.placeholders.last()), (ExprKind::Ident(name), Some(last)) if *name == last.name)
    }

    /// Parses an expression that no `_` may reach out of.
    pub(super) fn without_placeholders(&mut self, parse: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let outer = self.placeholders.len();
        let expr = parse(self);
        let Some(unbound) = self.placeholders.drain(outer..).next() else { return expr };
        self.misplaced(
            unbound.name.span,
            "this `_` is not part of a larger expression",
            "write a lambda, such as `x => x`",
        );
        Expr { kind: ExprKind::Error, span: expr.span }
    }

    pub(super) fn is_lambda_at(&self, index: usize) -> bool {
        matches!(
            self.token_at(index).kind,
            Kind::Name | Kind::Backquoted | Kind::Underscore | Kind::OpenParen | Kind::OpenBracket
        ) && self.token_at(self.index_after(index)).kind.is_lambda_arrow()
    }

    /// The `x: Int =>` that Scala 2 allowed at the start of a block.
    fn at_bare_typed_parameter(&self) -> bool {
        self.previous().kind == Kind::OpenBrace
            && self.text_of(self.ahead(2)).starts_with(char::is_uppercase)
            && self.at_name_with_arrow()
    }

    fn bare_parameter(&mut self) -> LambdaParam {
        let param = LambdaParam { name: self.bump_ident(), ty: self.eat(Kind::Colon).then(|| self.infix_type()) };
        if param.ty.is_some() {
            let span = self.span_from(param.name.span);
            let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, span, "a parameter with a type needs parentheses");
            self.report(error.fix("add them", span, format!("({})", self.source(span))));
        }
        param
    }

    fn lambda(&mut self, position: Position) -> Expr {
        let start = self.span();
        if self.kind() == Kind::OpenBracket {
            let params = self.type_param_clause();
            self.bump();
            let body = Box::new(self.body());
            return self.expr_from(start, ExprKind::PolymorphicLambda { params, body });
        }
        let params = if self.kind() == Kind::OpenParen {
            self.list(|parser| LambdaParam {
                name: parser.ident_or_wildcard(),
                ty: parser.eat(Kind::Colon).then(|| parser.param_type()),
            })
        } else {
            vec![self.bare_parameter()]
        };
        let contextual = self.eat(Kind::ContextArrow);
        if !contextual {
            self.expect(Kind::FatArrow, "`=>`");
        }
        let body =
            Box::new(if position == Position::InBlock && !self.at_case() { self.rest_of_block() } else { self.body() });
        self.expr_from(start, ExprKind::Lambda { params, body, contextual })
    }

    /// `implicit x => e` is `x => { implicit val given$ = x; e }`.
    fn implicit_lambda(&mut self, position: Position) -> Expr {
        let implicit = self.bump();
        let mut lambda = self.lambda(position);
        if let ExprKind::Lambda { params, body, .. } = &mut lambda.kind {
            let givens = params.iter().map(|&LambdaParam { name, .. }| {
                let value = Some(Expr { kind: ExprKind::Ident(name), span: name.span });
                let val = ValDef { name: Ident { name: "given$".into(), ..name }, mutable: false, ty: None, value };
                let modifiers = Modifiers { flags: vec![(Modifier::Implicit, implicit)], ..Modifiers::default() };
                Stmt::Def(Box::new(Definition { kind: DefinitionKind::Val(val), modifiers, doc: None, span: implicit }))
            });
            let inner = Expr { kind: std::mem::replace(&mut body.kind, ExprKind::Error), span: body.span };
            body.kind = ExprKind::Block(givens.chain([Stmt::Expr(inner)]).collect());
        }
        lambda
    }

    fn assignment(&mut self) -> Expr {
        let start = self.span();
        let expr = self.infix_expr();
        if self.at(Kind::Equals) {
            self.bump();
            let value = Box::new(self.body());
            if matches!(expr.kind, ExprKind::Ident(_) | ExprKind::Select { .. } | ExprKind::Apply { .. }) {
                return self.expr_from(start, ExprKind::Assign { target: Box::new(expr), value });
            }
            self.misplaced(
                expr.span,
                "this cannot be assigned to",
                "assign to a `var`, a field or an element; to compare, write `==`",
            );
            return self.expr_from(start, ExprKind::Error);
        }
        if self.at(Kind::Colon) && !self.at_old_spread() { self.ascription(start, expr) } else { expr }
    }

    /// `: _*`
    pub(super) fn at_old_spread(&self) -> bool {
        self.kind() == Kind::Colon && self.kind_at(1) == Kind::Underscore && self.is_word(self.ahead(2), "*")
    }

    /// The `*` of `f(xs*)`.
    pub(super) fn at_spread(&self) -> bool {
        self.at_word("*") && matches!(self.kind_at(1), Kind::CloseParen | Kind::Comma)
    }

    fn ascription(&mut self, start: Span, mut expr: Expr) -> Expr {
        self.bump();
        if self.at(Kind::At) {
            while self.kind() == Kind::At && self.is_joined() {
                self.link();
                let annotation = Box::new(self.annotation());
                expr = self.expr_from(start, ExprKind::Annotated { expr: Box::new(expr), annotation });
            }
            return expr;
        }
        let ty = self.ty();
        if self.is_last_placeholder(&expr)
            && let Some(placeholder) = self.placeholders.last_mut()
        {
            placeholder.ty = Some(ty);
            return expr;
        }
        self.expr_from(start, ExprKind::Ascription { expr: Box::new(expr), ty: Box::new(ty) })
    }

    pub(super) fn infix_expr(&mut self) -> Expr {
        let mut expr = self.prefix_expr();
        loop {
            expr = self.operations(
                expr,
                |parser| parser.at_infix_operator() && !parser.at_spread() && !parser.at_postfix_operator(),
                Self::right_operand,
                |_, left, op, right| Expr {
                    span: left.span.to(right.span),
                    kind: ExprKind::Infix { left: Box::new(left), op, right: Box::new(right) },
                },
            );
            if self.at_postfix_operator() {
                let (start, name) = (expr.span, self.bump_ident());
                return self.expr_from(start, ExprKind::Select { receiver: Box::new(expr), name });
            }
            if !self.at(Kind::Match) {
                return expr;
            }
            expr = self.match_expr(expr);
            expr = self.suffixes(expr);
        }
    }

    /// The `toList` of `(1 to 3 toList)`. Scala wants `import language.postfixOps` for it. Without that import, it is read
    /// so only where the name cannot be an infix operator.
    fn at_postfix_operator(&self) -> bool {
        let next = self.ahead(1);
        let lacks_operand = !next.kind.starts_expr()
            && !matches!(next.kind, Kind::Colon | Kind::Equals | Kind::FatArrow)
            || next.starts_line && next.indent < self.region.floor;
        let is_postfix = if self.allows_postfix {
            lacks_operand || next.follows_blank_line
        } else {
            lacks_operand && self.kind() == Kind::Name
        };
        is_postfix && self.kind().is_identifier() && !self.token().starts_line
    }

    fn right_operand(&mut self) -> Expr {
        if self.at_colon_argument() {
            return self.colon_argument();
        }
        // `a || throw E()` and `n + if c then 1 else 0` need parentheses in Scala, but can mean only one thing.
        if self.is_joined() && matches!(self.kind(), Kind::If | Kind::Throw | Kind::Try | Kind::Return | Kind::For) {
            return self.expr();
        }
        let is_doubly_enclosed = self.kind() == Kind::OpenParen
            && self.kind_at(1) == Kind::OpenParen
            && self.index_after(self.position + 1) + 1 == self.index_after(self.position);
        let operand = self.prefix_expr();
        if is_doubly_enclosed && matches!(operand.kind, ExprKind::Tuple(_)) {
            return Expr { span: operand.span, kind: ExprKind::Block(vec![Stmt::Expr(operand)]) };
        }
        operand
    }

    fn prefix_expr(&mut self) -> Expr {
        let next = self.ahead(1);
        let is_prefix = self.at(Kind::Operator) && matches!(self.text(), "-" | "+" | "!" | "~");
        if is_prefix && next.kind.starts_operand() && !next.starts_line && !self.at_literal() {
            let op = self.bump_ident();
            let operand = Box::new(self.nested(Self::prefix_expr));
            return self.expr_from(op.span, ExprKind::Prefix { op, operand });
        }
        let atom = self.atom();
        self.suffixes(atom)
    }
}
