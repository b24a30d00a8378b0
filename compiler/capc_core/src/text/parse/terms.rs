//! Parses the terms that only the extension has.

use super::{BRACES, BRACKETS, BRANCH, PARENTHESES, Parsed, Parser, Written};
use crate::text::lexer::Kind;
use crate::{After, Args, Block, Case, ClassId, FieldId, Literal, Op, Prim, Step, Test, Try, TypeParam};

impl Parser<'_> {
    pub(super) fn extended_op(&mut self) -> Parsed<Op> {
        if let Some(literal) = self.literal() {
            return Ok(Op::Literal(literal));
        }
        Ok(match self.peek() {
            _ if self.eat("@") => {
                let name = self.name("a primitive")?;
                let prim = Prim::from_name(self.snippet(name.span));
                Op::Prim(prim.ok_or_else(|| self.unbound("primitive", name.span))?, self.args()?)
            }
            _ if self.eat("while") => {
                Op::While { condition: self.braced()?.into(), body: self.braced_after("do")?.into() }
            }
            _ if self.eat("match") => {
                Op::Match { scrutinee: self.var()?, ty: self.annotation()?, cases: self.cases(Self::case)? }
            }
            _ if self.eat("return") => Op::Return(self.var()?),
            _ if self.eat("try") => Op::Try(Box::new(self.try_scope()?)),
            _ if self.eat("do") => Op::Finally {
                ty: self.annotation()?,
                body: self.braced()?.into(),
                finalizer: self.braced_after("finally")?.into(),
            },
            _ if self.eat("new") => Op::New(self.class_name()?, self.args()?),
            _ if self.eat("peek") => {
                let object = self.var()?;
                self.expect(".")?;
                Op::Peek(object, self.field_reference()?)
            }
            _ if self.eat("init") => self.initialisation()?,
            _ => self.use_of_variable()?,
        })
    }

    fn literal(&mut self) -> Option<Literal> {
        let (literal, length) = match &self.token(self.at).kind {
            Kind::Literal(literal) => (literal.clone(), 1),
            Kind::Fixed("(") if self.fixed_at(self.at + 1) == ")" => (Literal::Unit, 2),
            _ => return None,
        };
        self.at += length;
        Some(literal)
    }

    fn args(&mut self) -> Parsed<Args> {
        if !matches!(self.peek(), "(" | "[") {
            return Err(self.expected("arguments"));
        }
        Ok(Args { types: self.type_args()?, values: self.optional_list(PARENTHESES, Self::var)? })
    }

    fn braced(&mut self) -> Parsed<Block> {
        self.enclosed(BRACES, Self::term)
    }

    /// Apart from `extended_op`, whose large stack frame each link of a long chain would pay for.
    pub(super) fn conditional(&mut self) -> Parsed<Op> {
        let (condition, ty, then) = (self.var()?, self.annotation()?, self.branch()?);
        self.expect("else")?;
        Ok(Op::If { condition, ty, then, otherwise: self.branch()? })
    }

    fn branch(&mut self) -> Parsed<Box<Block>> {
        self.enclosed(BRACES, |parser| parser.deeper(BRANCH, Self::block)).map(Box::new)
    }

    fn braced_after(&mut self, keyword: &str) -> Parsed<Block> {
        self.expect(keyword)?;
        self.braced()
    }

    fn member_name(&mut self) -> Parsed<(ClassId, Written)> {
        let owner = self.class_name()?;
        self.expect("::")?;
        Ok((owner, self.name("a member")?))
    }

    fn field_reference(&mut self) -> Parsed<FieldId> {
        let (owner, name) = self.member_name()?;
        Ok(self.mention_field(owner, name))
    }

    fn initialisation(&mut self) -> Parsed<Op> {
        if self.fixed_at(self.at + 1) != "::" {
            return Ok(Op::InitParent(self.class_name()?, self.list(PARENTHESES, Self::var)?));
        }
        let field = self.field_reference()?;
        self.expect(":=")?;
        Ok(Op::InitField(field, self.var()?))
    }

    fn passed_over(&mut self) -> Parsed<After> {
        Ok(if self.eat("=") { After::AllBefore(self.class_name()?) } else { After::Class(self.class_name()?) })
    }

    /// A variable, a call of it, or a use of one of its members.
    fn use_of_variable(&mut self) -> Parsed<Op> {
        let narrow = self.eat("narrow");
        let after = if self.eat("super") { Some(self.enclosed(BRACKETS, Self::passed_over)?) } else { None };
        self.name_at(self.at).ok_or_else(|| self.expected("a term"))?;
        let var = self.var()?;
        let is_call = |parser: &Self| narrow || after.is_some() || matches!(parser.peek(), "(" | "[");
        if after.is_none() && self.peek() != "." {
            return Ok(if is_call(self) { Op::Call { callee: var, args: self.args()?, narrow } } else { Op::Var(var) });
        }
        self.expect(".")?;
        let (owner, name) = self.member_name()?;
        if is_call(self) {
            let method = self.mention_method(owner, name);
            return Ok(Op::Invoke { receiver: var, method, after, args: self.args()?, narrow });
        }
        let field = self.mention_field(owner, name);
        Ok(if self.eat(":=") { Op::Set(var, field, self.var()?) } else { Op::Get(var, field) })
    }

    fn try_scope(&mut self) -> Parsed<Try> {
        let ty = self.annotation()?;
        let (capabilities, body) =
            self.scoped(|parser| Ok((parser.list(PARENTHESES, Self::param)?, parser.braced()?)))?;
        self.expect("catch")?;
        let (caught, handler) =
            self.scoped(|parser| Ok((parser.enclosed(PARENTHESES, Self::param)?, parser.braced()?)))?;
        Ok(Try { ty, capabilities, body, caught, handler })
    }

    fn cases<T>(&mut self, case: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.enclosed(BRACES, |parser| {
            let mut cases = Vec::new();
            while parser.eat("case") {
                cases.push(parser.nested(case)?);
            }
            Ok(cases)
        })
    }

    fn case(&mut self) -> Parsed<Case> {
        let steps = self.steps()?;
        self.expect("=>")?;
        Ok(Case { steps, body: self.term()? })
    }

    fn steps(&mut self) -> Parsed<Vec<Step>> {
        let mut steps = Vec::new();
        let mut more = !matches!(self.peek(), "=>" | "case" | "}");
        while more {
            steps.push(self.step()?);
            more = self.eat(",");
        }
        Ok(steps)
    }

    fn step(&mut self) -> Parsed<Step> {
        if self.eat("let") {
            return self.stmt().map(Step::Do);
        }
        if self.eat("any") {
            return self.cases(Self::steps).map(Step::Any);
        }
        let start = self.span();
        let subject = self.var()?;
        if self.eat("==") {
            let literal = self.literal().ok_or_else(|| self.expected("a literal"))?;
            return Ok(Step::Equals(subject, literal, self.span_from(start)));
        }
        if !self.eat("is") {
            return Err(self.expected("`==` or `is`"));
        }
        let unknowns = self.type_binders(|parser, name, sort, _| parser.bind_type_param(name, sort), |_| ())?;
        let unknowns = unknowns.into_iter().map(|((), (var, set), bounds)| TypeParam { var, bounds, set }).collect();
        let shape = self.shape()?;
        self.expect("as")?;
        let name = self.term_name()?;
        Ok(Step::Test(Test { subject, var: self.bind(name), unknowns, shape, span: self.span_from(start) }))
    }
}
