//! Prints terms.

use super::{Layout, Printer};
use crate::text::lexer::{Dialect, write_quoted};
use crate::text::names::Entity;
use crate::{After, Args, Block, ClassId, Expr, FieldId, Lambda, Literal, Op, Step, Stmt, VarId};

impl Printer<'_> {
    pub fn block(&mut self, block: &Block) {
        if self.layout == Layout::Outline {
            return self.put("…");
        }
        for stmt in &block.stmts {
            self.stmt(stmt);
            self.keyword_in();
            self.newline();
        }
        self.expr(&block.result);
    }

    /// The `in` after a value goes on a line of its own if the value ended further in.
    pub(super) fn keyword_in(&mut self) {
        if self.line_indent > self.indent {
            self.newline();
        } else {
            self.put(" ");
        }
        self.put("in");
    }

    /// What follows a header: on the same line if it has no statements.
    pub(super) fn body(&mut self, block: &Block) {
        if block.stmts.is_empty() {
            self.put(" ");
            self.block(block);
        } else {
            self.on_new_lines(block);
        }
    }

    fn on_new_lines(&mut self, block: &Block) {
        self.indented(|printer| {
            printer.newline();
            printer.block(block);
        });
    }

    fn braced(&mut self, block: &Block) {
        self.put(" {");
        self.on_new_lines(block);
        self.newline();
        self.put("}");
    }

    pub(super) fn stmt(&mut self, stmt: &Stmt) {
        self.put("let ");
        match stmt {
            Stmt::Let { var, ty, value } => {
                self.var(*var);
                ty.iter().for_each(|ty| self.annotation(ty));
                self.put(" = ");
                self.expr(value);
            }
            Stmt::Group(group) => self.local_group(group),
        }
    }

    pub fn expr(&mut self, expr: &Expr) {
        match &expr.op {
            Op::Var(var) => self.var(*var),
            Op::Lambda(lambda) => self.lambda(lambda),
            Op::Box(var) => self.prefixed("box ", *var),
            Op::Unbox(key, var) => {
                self.put("unbox ");
                self.set(key);
                self.prefixed(" ", *var);
            }
            Op::Call { callee, args, narrow } => {
                self.put_if(*narrow, "narrow ");
                self.var(*callee);
                self.args(args);
            }
            Op::Block(block) if block.stmts.is_empty() => self.block(block),
            Op::Block(block) if self.layout == Layout::Indented => {
                self.put("(");
                self.on_new_lines(block);
                self.newline();
                self.put(")");
            }
            Op::Block(block) => self.in_parentheses([&**block], Self::block),
            Op::Literal(literal) => self.literal(literal),
            Op::Prim(prim, args) => {
                self.put("@");
                self.put(prim.name());
                self.args(args);
            }
            Op::If { condition, ty, then, otherwise } => {
                self.prefixed("if ", *condition);
                self.annotation(ty);
                self.two_blocks(then, " else", otherwise);
            }
            Op::While { condition, body } => {
                self.put("while");
                self.two_blocks(condition, " do", body);
            }
            Op::Match { scrutinee, ty, cases } => {
                self.prefixed("match ", *scrutinee);
                self.annotation(ty);
                self.cases(cases.iter().map(|case| (&case.steps[..], Some(&case.body))));
            }
            Op::Return(var) => self.prefixed("return ", *var),
            Op::Try(scope) => {
                self.put("try");
                self.annotation(&scope.ty);
                self.put(" ");
                self.in_parentheses(&scope.capabilities, Self::param);
                self.braced(&scope.body);
                self.put(" catch ");
                self.in_parentheses([&scope.caught], Self::param);
                self.braced(&scope.handler);
            }
            Op::Finally { ty, body, finalizer } => {
                self.put("do");
                self.annotation(ty);
                self.two_blocks(body, " finally", finalizer);
            }
            Op::New(class, args) => {
                self.put("new ");
                self.name(Entity::Class(*class));
                self.args(args);
            }
            Op::Invoke { receiver, method, after, args, narrow } => {
                self.put_if(*narrow, "narrow ");
                if let Some(after @ (After::Class(class) | After::AllBefore(class))) = *after {
                    self.put(if after == After::Class(class) { "super[" } else { "super[= " });
                    self.name(Entity::Class(class));
                    self.put("] ");
                }
                self.var(*receiver);
                self.put(".");
                self.member(self.program.methods[*method].owner, Entity::Method(*method));
                self.args(args);
            }
            Op::Get(object, field) => self.selection(*object, *field),
            Op::Peek(object, field) => {
                self.put("peek ");
                self.selection(*object, *field);
            }
            Op::Set(object, field, value) => {
                self.selection(*object, *field);
                self.prefixed(" := ", *value);
            }
            Op::InitField(field, value) => {
                self.put("init ");
                self.field(*field);
                self.prefixed(" := ", *value);
            }
            Op::InitParent(class, values) => {
                self.put("init ");
                self.name(Entity::Class(*class));
                self.in_parentheses(values.iter().copied(), Self::var);
            }
        }
    }

    fn prefixed(&mut self, prefix: &str, var: VarId) {
        self.put(prefix);
        self.var(var);
    }

    fn two_blocks(&mut self, first: &Block, keyword: &str, second: &Block) {
        self.braced(first);
        self.put(keyword);
        self.braced(second);
    }

    fn member(&mut self, owner: ClassId, member: Entity) {
        self.name(Entity::Class(owner));
        self.put("::");
        self.name(member);
    }

    fn field(&mut self, field: FieldId) {
        self.member(self.program.fields[field].owner, Entity::Field(field));
    }

    fn selection(&mut self, object: VarId, field: FieldId) {
        self.var(object);
        self.put(".");
        self.field(field);
    }

    fn lambda(&mut self, lambda: &Lambda) {
        self.put(if lambda.is_wrapper { "fun box" } else { "fun" });
        self.header(&lambda.header);
        lambda.result.iter().for_each(|ty| self.annotation(ty));
        self.put_if(self.dialect == Dialect::Extended, " =>");
        self.body(&lambda.body);
    }

    fn args(&mut self, args: &Args) {
        self.put_if(self.dialect == Dialect::Bare, " ");
        self.in_brackets(args.types.iter(), Self::shape);
        if self.dialect == Dialect::Bare {
            self.separated(args.values.iter().copied(), Self::var);
        } else if args.types.is_empty() || !args.values.is_empty() {
            self.in_parentheses(args.values.iter().copied(), Self::var);
        }
    }

    fn cases<'c>(&mut self, cases: impl Iterator<Item = (&'c [Step], Option<&'c Block>)>) {
        if self.layout == Layout::Outline {
            return self.put(" { … }");
        }
        self.put(" {");
        self.indented(|printer| cases.for_each(|(steps, body)| printer.case(steps, body)));
        self.newline();
        self.put("}");
    }

    fn case(&mut self, steps: &[Step], body: Option<&Block>) {
        self.newline();
        self.put("case");
        self.indent += 2;
        for (index, step) in steps.iter().enumerate() {
            if index == 0 {
                self.put(" ");
            } else {
                self.put(",");
                self.newline();
            }
            self.step(step);
        }
        self.indent -= 2;
        if let Some(body) = body {
            self.put(" =>");
            self.body(body);
        }
    }

    fn step(&mut self, step: &Step) {
        match step {
            Step::Do(stmt) => self.stmt(stmt),
            Step::Equals(var, literal, _) => {
                self.var(*var);
                self.put(" == ");
                self.literal(literal);
            }
            Step::Test(test) => {
                self.var(test.subject);
                self.put(" is ");
                self.in_brackets(test.unknowns.iter(), Self::type_param);
                self.put_if(!test.unknowns.is_empty(), " ");
                self.shape(&test.shape);
                self.prefixed(" as ", test.var);
            }
            Step::Any(rows) => {
                self.put("any");
                self.cases(rows.iter().map(|row| (&row[..], None)));
            }
        }
    }

    fn literal(&mut self, literal: &Literal) {
        match literal {
            Literal::Unit => self.put("()"),
            Literal::Boolean(value) => self.put(&value.to_string()),
            Literal::Byte(value) => self.put(&format!("{value}B")),
            Literal::Short(value) => self.put(&format!("{value}S")),
            Literal::Char(value) => write_quoted(&mut self.out, &value.to_string(), '\''),
            Literal::Int(value) => self.put(&value.to_string()),
            Literal::Long(value) => self.put(&format!("{value}L")),
            Literal::Float(value) => self.put(&format!("{value:?}F")),
            Literal::Double(value) => self.put(&format!("{value:?}").replace("inf", "Infinity")),
            Literal::String(value) => write_quoted(&mut self.out, value, '"'),
        }
    }
}
