//! Control expressions, in the new syntax and the old.

use super::Parser;
use super::left_out::Feature;
use crate::ast::*;
use crate::token::Kind;

impl Parser<'_> {
    /// Reads an `else if` chain in a loop, so that it counts as a chain and not as nesting.
    pub(super) fn conditional(&mut self) -> Expr {
        let mut arms = Vec::new();
        let mut else_branch = loop {
            let start = self.bump();
            arms.push((start, self.condition(Kind::Then, "`then`"), self.body()));
            self.link();
            if self.kind() == Kind::Semicolon && self.kind_at(1) == Kind::Else {
                self.bump();
            }
            if !self.eat(Kind::Else) {
                break None;
            }
            if self.kind() != Kind::If || self.token().starts_line {
                break Some(self.body());
            }
        };
        for (start, condition, then_branch) in arms.into_iter().rev() {
            let kind = ExprKind::If {
                condition: Box::new(condition),
                then_branch: Box::new(then_branch),
                else_branch: else_branch.map(Box::new),
            };
            else_branch = Some(self.expr_from(start, kind));
        }
        else_branch.unwrap_or_else(|| self.missing_expr("`if`"))
    }

    /// `c then`, `c do`, or the older `(c)`.
    fn condition(&mut self, keyword: Kind, description: &str) -> Expr {
        if self.at(Kind::OpenParen) && !self.condition_goes_on_to(keyword) {
            return self.in_parens(Self::expr);
        }
        let condition = self.body();
        self.expect(keyword, description);
        condition
    }

    /// Whether the parentheses that come next are only the start of a condition that ends at `keyword`.
    fn condition_goes_on_to(&self, keyword: Kind) -> bool {
        let mut index = self.index_after(self.position);
        loop {
            let token = self.token_at(index);
            let continues_line = !token.starts_line
                || token.kind == Kind::Dot
                || self.token_at(index - 1).kind == Kind::Operator
                || self.is_leading_operator(index);
            let is_part = token.kind.starts_operand()
                || matches!(
                    token.kind,
                    Kind::Dot | Kind::OpenBracket | Kind::InterpolationText | Kind::InterpolationEnd
                );
            if !(continues_line && is_part) {
                return token.kind == keyword || token.kind == Kind::Match && index == self.index_after(self.position);
            }
            index = self.index_after(index);
        }
    }

    pub(super) fn while_loop(&mut self) -> Expr {
        let start = self.bump();
        let condition = Box::new(self.condition(Kind::Do, "`do`"));
        let body = Box::new(self.body());
        self.expr_from(start, ExprKind::While { condition, body })
    }

    pub(super) fn for_loop(&mut self) -> Expr {
        let start = self.bump();
        let is_enclosed = self.at(Kind::OpenBrace) || self.at(Kind::OpenParen) && self.group_holds_generator();
        let enumerators = match self.kind() {
            Kind::OpenBrace if is_enclosed => self.in_braces(Self::enumerators),
            Kind::OpenParen if is_enclosed && self.ahead(1).starts_line => self.in_braces(Self::enumerators),
            Kind::OpenParen if is_enclosed => self.in_parens(Self::enumerators),
            _ if self.is_indented() => self.in_indented(Self::enumerators),
            _ => self.in_lines(self.region.statement + 1, Self::enumerators),
        };
        let yields = self.eat(Kind::Yield);
        if !yields && !self.eat(Kind::Do) && !is_enclosed {
            self.expected("`do` or `yield`");
        }
        let body = Box::new(self.body());
        let first = enumerators.iter().find(|enumerator| !matches!(enumerator, Enumerator::Value { .. }));
        if !matches!(first, Some(Enumerator::Generator { .. })) {
            self.misplaced(start, "a `for` must start with a generator", "write `x <- xs` first");
            return self.expr_from(start, ExprKind::Error);
        }
        self.expr_from(start, ExprKind::For { enumerators, body, yields })
    }

    fn group_holds_generator(&self) -> bool {
        let end = self.index_after(self.position);
        std::iter::successors(Some(self.position + 1), |&index| Some(self.index_after(index)))
            .take_while(|&index| index < end)
            .any(|index| self.token_at(index).kind == Kind::LeftArrow)
    }

    fn enumerators(&mut self) -> Vec<Enumerator> {
        let mut enumerators = Vec::new();
        loop {
            if self.token().starts_line {
                self.region.statement = self.token().indent;
            }
            enumerators.push(self.enumerator());
            self.nesting_link();
            let is_separated = self.eat(Kind::Semicolon) || self.token().starts_line || self.kind() == Kind::If;
            if !is_separated || self.is_offside() || self.kind().ends_block() || self.is_recovering() {
                return enumerators;
            }
        }
    }

    fn enumerator(&mut self) -> Enumerator {
        if self.eat(Kind::If) {
            return Enumerator::Guard(self.guard());
        }
        let filters = self.eat(Kind::Case);
        let pattern = self.generator_pattern();
        if !filters && self.eat(Kind::Equals) {
            return Enumerator::Value { pattern, value: self.body() };
        }
        self.expect(Kind::LeftArrow, "`<-`");
        Enumerator::Generator { pattern, source: self.body(), filters }
    }

    fn guard(&mut self) -> Expr {
        self.without_placeholders(|parser| parser.nested(Self::infix_expr))
    }

    pub(super) fn try_expr(&mut self) -> Expr {
        let start = self.bump();
        let body = Box::new(self.body());
        let mut cases = Vec::new();
        if self.eat(Kind::Catch) {
            if self.kind() == Kind::Name && self.is_joined() {
                let handler = self.expr();
                self.left_out(Feature::CatchHandler, handler.span);
            } else {
                cases = self.case_block();
            }
        }
        let finalizer = self.eat(Kind::Finally).then(|| Box::new(self.body()));
        self.expr_from(start, ExprKind::Try { body, cases, finalizer })
    }

    pub(super) fn throw(&mut self) -> Expr {
        let start = self.bump();
        let exception = Box::new(self.body());
        self.expr_from(start, ExprKind::Throw(exception))
    }

    pub(super) fn return_expr(&mut self) -> Expr {
        let start = self.bump();
        let has_value = self.kind().starts_expr() && (self.is_joined() || self.is_indented());
        let value = has_value.then(|| Box::new(self.body()));
        self.expr_from(start, ExprKind::Return(value))
    }

    pub(super) fn match_expr(&mut self, scrutinee: Expr) -> Expr {
        self.bump();
        let start = scrutinee.span;
        let cases = self.nested(Self::case_block);
        self.link();
        let kind =
            if cases.is_empty() { ExprKind::Error } else { ExprKind::Match { scrutinee: Box::new(scrutinee), cases } };
        self.expr_from(start, kind)
    }

    /// The cases after `match` or `catch`.
    fn case_block(&mut self) -> Vec<Case> {
        if self.at(Kind::OpenBrace) {
            self.in_braces(Self::cases_in_braces)
        } else if self.at_case() && self.token().starts_line {
            self.in_indented(Self::indented_cases)
        } else {
            self.cases_on_this_line()
        }
    }

    /// `case p => e`, and any further cases that are indented under it.
    pub(super) fn cases_on_this_line(&mut self) -> Vec<Case> {
        let mut cases = Vec::new();
        if !self.at_case() {
            self.expected("`case`");
        }
        while self.at_case() && (cases.is_empty() || self.is_indented()) {
            cases.push(self.case(Self::body));
        }
        cases
    }

    pub(super) fn cases_expr(&mut self) -> Expr {
        let start = self.span();
        let cases = self.nested(Self::indented_cases);
        self.expr_from(start, ExprKind::Cases(cases))
    }

    pub(super) fn cases_in_braces(&mut self) -> Vec<Case> {
        self.cases(self.region.floor)
    }

    /// Without braces, a case's body is what is indented under it.
    fn indented_cases(&mut self) -> Vec<Case> {
        self.cases(self.region.floor + 1)
    }

    /// The lines of each body are indented at least to `floor`.
    fn cases(&mut self, floor: u32) -> Vec<Case> {
        let mut cases = Vec::new();
        if !self.at_case() {
            self.expected("`case`");
        }
        while self.at_case() {
            self.region.statement = self.token().indent;
            cases.push(self.case(|parser| parser.in_lines(floor, Self::rest_of_block)));
        }
        cases
    }

    fn case(&mut self, body: impl FnOnce(&mut Self) -> Expr) -> Case {
        let start = self.bump();
        let (pattern, guard) =
            self.across_lines(|parser| (parser.pattern(), parser.eat(Kind::If).then(|| parser.guard())));
        let body = if self.expect(Kind::FatArrow, "`=>`") { body(self) } else { self.missing_expr("`=>`") };
        self.recover();
        Case { pattern, guard, body, span: self.span_from(start) }
    }
}
