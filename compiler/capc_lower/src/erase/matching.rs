//! Compiles the rows of a match to a decision tree.
//!
//! Trying each row from its start would repeat the tests that rows share. The method here is Sestoft's ("ML pattern
//! match compilation and partial evaluation"): run the rows in order at compile time, remember the outcome of each test
//! along the way, and emit only the tests whose outcome is still open.
//!
//! ```text
//! list match                         if list is Cons then
//!   case 0 :: _ => a                   if list.head == 0 then a else b
//!   case _ :: _ => b                 else c
//!   case _      => c
//! ```
//!
//! Where the first row fails on `0`, the second already knows that it has a `Cons`. Where it fails on `Cons`, so does
//! the second. A row's steps may thus be copied for each way in which the rows before it fail, though its body never
//! is. When the budget for that is spent, or a row has a guard, failures share one copy that assumes nothing.

use super::body::{Binding, Body, Exit};
use super::classes::Constraints;
use super::layouts;
use super::layouts::Layouts;
use capc_core::{self as cc, Step};
use capc_ir::{self as ir, Block, Op, Prim, Rep, Scalar, Value, Values};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Probe {
    Class(cc::ClassId),
    Builtin(cc::Builtin),
    Literal(Value),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Question {
    Passes(Binding, Probe),
    LastPassed(Binding),
    Field(Binding, cc::FieldId, Rep),
}

#[derive(Clone, Copy)]
enum Answer {
    Truth(bool),
    Probe(Probe),
    Value(Binding),
}

/// What is known on the current path through the tree.
#[derive(Default)]
struct Knowledge {
    answers: FxHashMap<Question, Answer>,
    trail: Vec<(Question, Option<Answer>)>,
}

impl Knowledge {
    fn learn(&mut self, question: Question, answer: Answer) {
        self.trail.push((question, self.answers.insert(question, answer)));
    }

    fn forget_since(&mut self, mark: usize) {
        for (question, earlier) in self.trail.drain(mark..).rev() {
            match earlier {
                Some(answer) => self.answers.insert(question, answer),
                None => self.answers.remove(&question),
            };
        }
    }
}

struct Matrix<'a, 'k> {
    rows: Vec<&'a [Step]>,
    /// For each row, the copy that assumes nothing.
    shared: Vec<Option<Block>>,
    /// Where a row that passes leads, with the variables that it binds as parameters.
    successes: ir::IndexMap<(usize, Layouts), Block>,
    failure: Block,
    can_fail: bool,
    /// Those around the match, without what a row learns of its unknowns.
    layouts: Layouts,
    budget: usize,
    knowledge: &'k mut Knowledge,
}

/// Whether a step is small enough to copy, and has no effect.
fn is_light(step: &Step) -> bool {
    match step {
        Step::Do(cc::Stmt::Let { value, .. }) => {
            use cc::Op::*;
            matches!(value.op, Var(_) | Box(_) | Unbox(..) | Get(..) | Peek(..) | Literal(_))
        }
        Step::Do(cc::Stmt::Group(_)) => false,
        Step::Equals(..) | Step::Test(_) => true,
        Step::Any(rows) => rows.iter().flatten().all(|step| !matches!(step, Step::Any(_)) && is_light(step)),
    }
}

impl<'a> Body<'a, '_> {
    pub fn match_cases(&mut self, scrutinee: cc::VarId, cases: &'a [cc::Case], exit: Exit) {
        let (span, outer_layouts) = (self.span, self.layouts.clone());
        let mut knowledge = Knowledge::default();
        let matrix = self.run_matrix(cases.iter().map(|case| &case.steps[..]).collect(), &mut knowledge);
        for ((row, layouts), block) in matrix.successes {
            self.layouts = layouts;
            for (var, param) in self.bound_by(&cases[row].steps).into_iter().zip(self.resume(block)) {
                self.bind(var, param);
            }
            self.finish_block(&cases[row].body, exit);
        }
        (self.span, self.layouts, self.block) = (span, outer_layouts, matrix.failure);
        if matrix.can_fail {
            self.no_case_matches(scrutinee);
        }
    }

    fn no_case_matches(&mut self, scrutinee: cc::VarId) {
        let value = self.var(scrutinee);
        let shown = self.join(Rep::Word, |body, exit| body.universal(Prim::ToString, scrutinee, &[value], exit));
        let prefix = self.eraser.program.constants.string("no case matches ");
        let cause = self.plain_prim(Prim::StringConcat, &[prefix, shown]);
        let exception = self.eraser.program.constants.string("MatchError");
        self.plain_prim(Prim::PanicAs, &[exception, cause, shown]);
    }

    fn bound_by(&self, steps: &[Step]) -> Vec<cc::VarId> {
        let mut vars = Vec::new();
        for step in steps {
            match step {
                Step::Do(cc::Stmt::Let { var, .. }) | Step::Test(cc::Test { var, .. }) => vars.push(*var),
                Step::Do(cc::Stmt::Group(group)) => vars.extend(group.defs.iter().map(|def| def.var)),
                Step::Equals(..) | Step::Any(_) => {}
            }
        }
        vars.retain(|&var| self.eraser.survey.is_used(var));
        vars
    }

    fn run_matrix<'k>(&mut self, rows: Vec<&'a [Step]>, knowledge: &'k mut Knowledge) -> Matrix<'a, 'k> {
        let budget = 64 + 6 * rows.iter().map(|row| row.len() + 1).sum::<usize>();
        let (shared, failure) = (vec![None; rows.len()], self.function.add_block());
        let (successes, layouts) = (Default::default(), self.layouts.clone());
        let mut matrix = Matrix { rows, shared, successes, failure, can_fail: false, layouts, budget, knowledge };
        self.try_row(&mut matrix, 0);
        for row in 0..matrix.rows.len() {
            if let Some(block) = matrix.shared[row] {
                let mark = matrix.knowledge.trail.len();
                self.block = block;
                self.run_steps(&mut matrix, row, 0);
                matrix.knowledge.forget_since(mark);
            }
        }
        matrix
    }

    fn try_row(&mut self, matrix: &mut Matrix<'a, '_>, row: usize) {
        match matrix.rows.get(row) {
            None => {
                matrix.can_fail = true;
                self.jump(matrix.failure);
            }
            Some(steps) if matrix.budget > steps.len() && steps.iter().all(is_light) => {
                let mark = matrix.knowledge.trail.len();
                matrix.budget -= 1;
                self.run_steps(matrix, row, 0);
                matrix.knowledge.forget_since(mark);
            }
            Some(_) => {
                let block = *matrix.shared[row].get_or_insert_with(|| self.function.add_block());
                self.jump(block);
            }
        }
    }

    /// Goes on with the next row in `block`, and leaves the state of this row as it was.
    fn fail_in(&mut self, block: Block, matrix: &mut Matrix<'a, '_>, row: usize, lesson: Option<Question>) {
        let saved = (self.block, self.span, std::mem::replace(&mut self.layouts, matrix.layouts.clone()));
        let mark = matrix.knowledge.trail.len();
        lesson.into_iter().for_each(|question| matrix.knowledge.learn(question, Answer::Truth(false)));
        self.block = block;
        self.try_row(matrix, row + 1);
        matrix.knowledge.forget_since(mark);
        (self.block, self.span, self.layouts) = saved;
    }

    fn run_steps(&mut self, matrix: &mut Matrix<'a, '_>, row: usize, start: usize) {
        let steps = matrix.rows[row];
        for (position, step) in steps.iter().enumerate().skip(start) {
            let may_pass = match step {
                Step::Do(stmt) => {
                    self.do_step(matrix, stmt);
                    true
                }
                Step::Equals(subject, literal, span) => {
                    self.locate(*span);
                    let probe = Probe::Literal(self.literal(literal));
                    self.probe(matrix, row, *subject, probe)
                }
                Step::Test(test) => {
                    self.locate(test.span);
                    let may_pass =
                        probe_for(&test.shape).is_none_or(|probe| self.probe(matrix, row, test.subject, probe));
                    if may_pass {
                        let subject = self.var(test.subject);
                        self.define(test.var, subject, usize::MAX);
                        if self.split_on_layouts(matrix, row, position, test) {
                            return;
                        }
                    }
                    may_pass
                }
                Step::Any(rows) => {
                    self.alternatives(matrix, row, rows);
                    true
                }
            };
            if !may_pass {
                return;
            }
        }
        self.succeed(matrix, row);
    }

    fn succeed(&mut self, matrix: &mut Matrix<'a, '_>, row: usize) {
        let vars = self.bound_by(matrix.rows[row]);
        let block = *matrix.successes.entry((row, self.layouts.clone())).or_insert_with(|| {
            let block = self.function.add_block();
            vars.iter().for_each(|&var| _ = self.function.add_param(block, self.eraser.local(var, &self.layouts)));
            block
        });
        let args: Values = vars.iter().map(|&var| self.var_as(var, self.layouts.rep(self.shape_of(var)))).collect();
        self.close(ir::Exit::Jump(block, args));
    }

    fn alternatives(&mut self, matrix: &mut Matrix<'a, '_>, row: usize, rows: &'a [Vec<Step>]) {
        let Matrix { successes, failure, .. } =
            self.run_matrix(rows.iter().map(Vec::as_slice).collect(), matrix.knowledge);
        matrix.budget = matrix.budget.saturating_sub(rows.len());
        let passed = self.function.add_block();
        for block in successes.into_values() {
            self.block = block;
            self.jump(passed);
        }
        self.block = passed;
        self.fail_in(failure, matrix, row, None);
    }

    /// Reads an immutable field only once, so that tests of it in different rows are seen to be related.
    fn do_step(&mut self, matrix: &mut Matrix<'a, '_>, stmt: &'a cc::Stmt) {
        let cc::Stmt::Let { var, value: cc::Expr { op: cc::Op::Get(object, field), .. }, .. } = stmt else {
            return self.stmt(stmt);
        };
        let question = Question::Field(self.vars[object], *field, self.layouts.rep(self.shape_of(*var)));
        if let Some(&Answer::Value(known)) = matrix.knowledge.answers.get(&question) {
            self.vars.insert(*var, known);
        } else {
            matrix.budget = matrix.budget.saturating_sub(1);
            self.stmt(stmt);
            if !self.eraser.core.fields[*field].mutable {
                matrix.knowledge.learn(question, Answer::Value(self.vars[var]));
            }
        }
    }

    /// Compiles the failure of a test, and tells whether the row goes on.
    fn probe(&mut self, matrix: &mut Matrix<'a, '_>, row: usize, subject: cc::VarId, probe: Probe) -> bool {
        let binding = self.vars[&subject];
        if let Some(passes) = self.predict(matrix.knowledge, subject, probe) {
            if !passes {
                self.fail_in(self.block, matrix, row, None);
            }
            return passes;
        }
        matrix.budget = matrix.budget.saturating_sub(1);
        let condition = self.emit_probe(subject, probe);
        let [passed, failed] = self.branch(condition);
        let question = Question::Passes(binding, probe);
        self.block = passed;
        self.fail_in(failed, matrix, row, Some(question));
        matrix.knowledge.learn(question, Answer::Truth(true));
        matrix.knowledge.learn(Question::LastPassed(binding), Answer::Probe(probe));
        true
    }

    fn predict(&self, knowledge: &Knowledge, subject: cc::VarId, probe: Probe) -> Option<bool> {
        let (binding, core) = (self.vars[&subject], self.eraser.core);
        let outcome = |probe| match knowledge.answers.get(&Question::Passes(binding, probe)) {
            Some(&Answer::Truth(passes)) => Some(passes),
            _ => None,
        };
        let extends = |class, ancestor| core.linearization(class).any(|part| part == ancestor);
        let is_trait = |class: cc::ClassId| core.classes[class].kind == cc::ClassKind::Trait;
        let declared = match layouts::exposed(self.eraser.checked, self.shape_of(subject)) {
            cc::Shape::Class(class, _) => Some(Probe::Class(*class)),
            _ => None,
        };
        let passed = match knowledge.answers.get(&Question::LastPassed(binding)) {
            Some(&Answer::Probe(passed)) => Some(passed),
            _ => declared,
        };
        outcome(probe).or_else(|| match (passed?, probe) {
            (Probe::Class(known), Probe::Class(class)) if extends(known, class) => Some(true),
            (Probe::Class(known), Probe::Class(class)) => {
                (!is_trait(known) && !is_trait(class) && !extends(class, known)).then_some(false)
            }
            (Probe::Literal(known), Probe::Literal(other)) => {
                let rep = self.function.rep(known);
                (rep == self.function.rep(other)
                    && rep == self.layouts.rep(self.shape_of(subject))
                    && !matches!(rep, Rep::Raw(Scalar::Float | Scalar::Double)))
                .then_some(false)
            }
            _ => None,
        })
    }

    fn emit_probe(&mut self, subject: cc::VarId, probe: Probe) -> Value {
        let value = self.var(subject);
        let op = match probe {
            Probe::Literal(Value::TRUE) if self.function.rep(value) == Rep::BOOLEAN => return value,
            Probe::Literal(literal)
                if self.function.rep(value) == Rep::INT && self.function.rep(literal) == Rep::INT =>
            {
                return self.plain_prim(Prim::IntEq, &[value, literal]);
            }
            // As in Scala, it is the literal's `equals` that runs, and never the subject's.
            Probe::Literal(literal) => return self.plain_prim(Prim::Equals, &[value, literal]),
            Probe::Builtin(builtin) => Op::IsBuiltin(builtin),
            Probe::Class(class) => Op::IsClass {
                classes: self.eraser.class_family(class, Constraints::new()),
                among: self.eraser.family_of(self.shape_of(subject), &self.layouts),
            },
        };
        let word = self.convert(value, Rep::Word);
        self.emit(op, &[word], Rep::BOOLEAN)
    }

    /// If the rest of the row needs to know how an unknown type argument is laid out, copies it for each layout.
    fn split_on_layouts(
        &mut self,
        matrix: &mut Matrix<'a, '_>,
        row: usize,
        position: usize,
        test: &'a cc::Test,
    ) -> bool {
        let mut unknowns = layouts::unknown_params(self.eraser.core, test);
        unknowns.retain(|(unknown, _)| self.eraser.survey.relevance.is_relevant(*unknown));
        let (cc::Shape::Class(class, _), false) = (&test.shape, unknowns.is_empty()) else { return false };
        self.eraser.guessed.insert(*class);
        let constraints = |guess: Layouts| unknowns.iter().map(|&(_, param)| (param, guess.get(param))).collect();
        let choices: ir::IndexSet<Constraints> = self.eraser.guesses_for(*class).map(constraints).collect();
        let (object, outer) = (self.var_as(test.var, Rep::Word), self.layouts.clone());
        let among = Some(self.eraser.class_family(*class, Constraints::new()));
        for choice in choices {
            unknowns.iter().zip(&choice).for_each(|(&(unknown, _), &(_, rep))| self.layouts.set(unknown, rep));
            let classes = self.eraser.class_family(*class, choice);
            let fits = self.emit(Op::IsClass { classes, among }, &[object], Rep::BOOLEAN);
            let [chosen, other] = self.branch(fits);
            let mark = matrix.knowledge.trail.len();
            self.block = chosen;
            self.run_steps(matrix, row, position + 1);
            matrix.knowledge.forget_since(mark);
            (self.block, self.layouts) = (other, outer.clone());
        }
        self.close(ir::Exit::Unreachable);
        true
    }
}

/// Nothing for a type that every value has.
fn probe_for(shape: &cc::Shape) -> Option<Probe> {
    match shape {
        cc::Shape::Class(class, _) => Some(Probe::Class(*class)),
        cc::Shape::Builtin(builtin, _) if builtin.is_value() => Some(Probe::Builtin(*builtin)),
        _ => None,
    }
}
