//! Translates branches, loops, matches and scopes to jumps.

use super::{Compiler, Name, UNIT};
use crate::code::{Condition, Instruction, Label, Local, Operand};
use crate::layout::Member;
use capc_core::{Args, Block, Case, Prim, Shape, Step, Test, Try, VarId};

impl<'p> Compiler<'p> {
    pub(super) fn conditional(&mut self, to: Local, condition: VarId, then: &'p Block, otherwise: &'p Block) {
        let (condition, if_false, end) = (self.var(condition), self.label(), self.label());
        self.emit(Instruction::JumpUnless(Condition::IsTrue(condition), if_false));
        self.block(to, then);
        self.emit(Instruction::Jump(end));
        self.place(if_false);
        self.block(to, otherwise);
        self.place(end);
    }

    pub(super) fn repetition(&mut self, to: Local, condition: &'p Block, body: &'p Block) {
        let (start, end) = (self.label(), self.label());
        self.place(start);
        self.block(to, condition);
        self.emit(Instruction::JumpUnless(Condition::IsTrue(Operand::Local(to)), end));
        self.block(to, body);
        self.emit(Instruction::Jump(start));
        self.place(end);
        self.emit(Instruction::Move { to, from: UNIT });
    }

    pub(super) fn cases(&mut self, to: Local, scrutinee: VarId, cases: &'p [Case]) {
        let end = self.label();
        for case in cases {
            self.row(&case.steps, end, |compiler| compiler.block(to, &case.body));
        }
        self.prim(to, Prim::ToString, &Args { types: Vec::new(), values: vec![scrutinee] });
        self.emit(Instruction::NoMatch(Operand::Local(to)));
        self.place(end);
    }

    /// If the steps pass, runs `body` and goes to `passed`. If not, goes on.
    fn row(&mut self, steps: &'p [Step], passed: Label, body: impl FnOnce(&mut Self)) {
        let failed = self.label();
        self.scoped(|compiler| {
            steps.iter().for_each(|step| compiler.step(step, failed));
            body(compiler);
        });
        self.emit(Instruction::Jump(passed));
        self.place(failed);
    }

    fn step(&mut self, step: &'p Step, failed: Label) {
        match step {
            Step::Do(stmt) => self.stmt(stmt),
            Step::Equals(var, literal, _) => {
                let condition = Condition::Equals(self.var(*var), self.literal(literal));
                self.emit(Instruction::JumpUnless(condition, failed));
            }
            Step::Test(test) => self.test(test, failed),
            Step::Any(rows) => {
                let passed = self.label();
                rows.iter().for_each(|row| self.row(row, passed, |_| ()));
                self.emit(Instruction::Jump(failed));
                self.place(passed);
            }
        }
    }

    fn test(&mut self, test: &Test, failed: Label) {
        let subject = self.var(test.subject);
        match &test.shape {
            Shape::Class(class, args) => {
                self.emit(Instruction::JumpUnless(Condition::IsClass(subject, *class), failed));
                for (arg, (_, param)) in args.iter().zip(&self.program.classes[*class].type_params) {
                    if let Some(unknown) = test.unknowns.iter().find(|unknown| *arg == unknown.as_argument()) {
                        let to = self.bind_type_param_to_new_local(unknown);
                        self.load(to, subject, *class, Member::TypeArg(param.var));
                    }
                }
            }
            Shape::Builtin(builtin, _) => {
                self.emit(Instruction::JumpUnless(Condition::IsBuiltin(subject, *builtin), failed))
            }
            _ => self.emit(Instruction::Jump(failed)),
        }
        let found = self.tested(test, subject);
        self.bind(Name::Var(test.var), found);
        self.trace_binding(test.var, found);
    }

    pub(super) fn try_scope(&mut self, to: Local, scope: &'p Try) {
        let (capability, caught) = (self.local(), self.bind_new_local(Name::Var(scope.caught.var)));
        scope.capabilities.iter().for_each(|param| self.bind(Name::Var(param.var), Operand::Local(capability)));
        let (handler, end) = (self.label(), self.label());
        self.emit(Instruction::EnterTry { capability, caught, handler });
        self.issuing(capability, &scope.capabilities, |compiler| compiler.block(to, &scope.body));
        self.emit(Instruction::Leave);
        self.emit(Instruction::Jump(end));
        self.place(handler);
        self.trace_binding(scope.caught.var, Operand::Local(caught));
        self.watch_binding(scope.caught.var, Some(&scope.caught.ty), Operand::Local(caught));
        self.block(to, &scope.handler);
        self.place(end);
    }

    pub(super) fn finally(&mut self, to: Local, body: &'p Block, finalizer: &'p Block) {
        let (start, ignored) = (self.label(), self.local());
        self.emit(Instruction::EnterFinally { finalizer: start });
        self.block(to, body);
        self.emit(Instruction::Leave);
        self.emit(Instruction::EnterFinalizer);
        self.place(start);
        self.block(ignored, finalizer);
        self.emit(Instruction::LeaveFinalizer);
    }
}
