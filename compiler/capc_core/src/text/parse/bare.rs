//! Parses the bare calculus, and the forms that the extension shares with it.

use super::{BRACES, BRACKETS, PARENTHESES, Parsed, Parser};
use crate::text::lexer::Dialect;
use crate::{Args, Block, Entry, Expr, Lambda, Op, Platform, Stmt};

impl Parser<'_> {
    pub(super) fn bare_file(&mut self) -> Parsed<()> {
        let mut platform = Vec::new();
        while self.eat("platform") {
            let name = self.term_name()?;
            self.expect(":")?;
            let shape = self.shape()?;
            self.expect("=")?;
            if !matches!(self.peek(), "fun" | "box") {
                return Err(self.expected("a value"));
            }
            let value = self.expr()?;
            self.expect("in")?;
            platform.push(Platform { var: self.bind(name), shape, value });
        }
        self.program.entry = Entry::Term { platform, body: Box::new(self.term()?) };
        self.expect_end("the end of the file")
    }

    pub(super) fn term(&mut self) -> Parsed<Block> {
        self.nested(Self::block)
    }

    pub(super) fn block(&mut self) -> Parsed<Block> {
        let mut stmts = Vec::new();
        while self.eat("let") {
            stmts.push(self.stmt()?);
            self.expect("in")?;
        }
        Ok(Block { stmts, result: self.expr()? })
    }

    /// What follows `let`.
    pub(super) fn stmt(&mut self) -> Parsed<Stmt> {
        if self.eat("rec") {
            return self.enclosed(BRACES, Self::group).map(Stmt::Group);
        }
        let name = self.term_name()?;
        let ty = if self.dialect == Dialect::Extended { self.optional_annotation()?.map(Box::new) } else { None };
        self.expect("=")?;
        let value = if self.peek() == "let" { self.term_as_expr()? } else { self.expr()? };
        Ok(Stmt::Let { var: self.bind(name), ty, value })
    }

    fn term_as_expr(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let block = self.term()?;
        if block.stmts.is_empty() {
            return Ok(block.result);
        }
        Ok(Expr { op: Op::Block(Box::new(block)), span: self.span_from(start) })
    }

    fn expr(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let op = match self.peek() {
            "(" if self.fixed_at(self.at + 1) != ")" => return self.enclosed(PARENTHESES, Self::term_as_expr),
            _ if self.eat("fun") => Op::Lambda(Box::new(self.lambda()?)),
            _ if self.eat("box") => Op::Box(self.var()?),
            _ if self.eat("unbox") => Op::Unbox(self.set()?, self.var()?),
            _ if self.eat("if") => self.conditional()?,
            _ if self.dialect == Dialect::Extended => self.extended_op()?,
            _ => self.application()?,
        };
        Ok(Expr { op, span: self.span_from(start) })
    }

    fn lambda(&mut self) -> Parsed<Lambda> {
        let is_wrapper = self.dialect == Dialect::Extended && self.peek() == "box";
        if is_wrapper {
            self.since_second_version("wrappers")?;
            self.expect("box")?;
        }
        self.scoped(|parser| {
            let header = parser.header()?;
            let mut result = None;
            if parser.dialect == Dialect::Extended {
                result = parser.optional_annotation()?;
                parser.expect("=>")?;
            }
            Ok(Lambda { header, result, body: parser.term()?, is_wrapper })
        })
    }

    /// `x`, `x y` or `x [S]`.
    fn application(&mut self) -> Parsed<Op> {
        self.name_at(self.at).ok_or_else(|| self.expected("a term"))?;
        let callee = self.var()?;
        let mut args = Args::default();
        if self.peek() == "[" {
            args.types.push(self.enclosed(BRACKETS, Self::shape)?);
        } else if self.name_at(self.at).is_some() {
            args.values.push(self.var()?);
        } else {
            return Ok(Op::Var(callee));
        }
        Ok(Op::Call { callee, args, narrow: false })
    }
}
