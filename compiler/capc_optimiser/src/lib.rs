//! The whole-program optimiser.
//!
//! It first simplifies each reachable function, callees before callers, to a body that others may inline or specialise.
//! Then, knowing which classes have instances, it finishes each one with the passes that would hide opportunities from
//! a caller. This file orders the `passes` and keeps their budgets; `analyses` answer their questions.

mod analyses;
mod guards;
mod passes;

use crate::analyses::class_flow::ClassFlow;
use crate::analyses::frequency::Frequency;
use crate::analyses::rarity::rare_functions;
use crate::analyses::summary::{Summaries, Summary};
use crate::passes::rebuild::{Budget, Mode, Specialisations};
use crate::passes::results::Workers;
use crate::passes::{
    bounds, fields, hoist, peel, rebuild, recursion, results, rotate, scalars, select, shortcuts, sink, statics,
    stride, strings, sums, unbox,
};
use capc_ir::reach::Reach;
use capc_ir::{ClassId, FuncId, Function, GlobalId, Op, Program, UserFiles, tidy, verify};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// How often the passes may repeat on one function.
const MAX_ROUNDS: usize = 8;
const MAX_NESTED_CHOICES: usize = 3;
/// How many functions may wait for a callee at once. One beyond that is called as it is.
const MAX_NESTING: usize = 150;
/// How many instructions a whole program may spend on each kind of copy whose gain is a guess. A small program gets
/// all such copies, and a large one still builds quickly.
const ALLOWANCE: usize = 2000;
/// The same for the copies of inner loops.
const LOOP_ALLOWANCE: usize = 6000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verify {
    /// Panics on a fault.
    AfterEachPass,
    Never,
}

struct Optimiser<'a> {
    program: &'a mut Program,
    user: &'a UserFiles,
    verify: Verify,
    summaries: Summaries,
    /// The functions that have been simplified, or are being.
    is_started: SecondaryMap<FuncId, bool>,
    nesting: usize,
    frequency: Frequency,
    is_rare: SecondaryMap<FuncId, bool>,
    /// What is left of `ALLOWANCE`, for calls that run once and for unrolling.
    one_off_allowance: usize,
    unrolling_allowance: usize,
    /// What is left of `LOOP_ALLOWANCE`.
    loop_allowance: usize,
    initializers: SecondaryMap<FuncId, Option<GlobalId>>,
    specialisations: Specialisations,
    /// The classes that have instances, once that is known.
    live_classes: Option<FxHashSet<ClassId>>,
    class_flow: Option<ClassFlow>,
    workers: Workers,
}

pub fn optimise(program: &mut Program, user: &UserFiles, verify: Verify) {
    fields::trim(program);
    let mut initializers = SecondaryMap::new();
    for (id, global) in &program.globals {
        global.initializer.into_iter().for_each(|initializer| initializers[initializer.compute] = Some(id));
    }
    let (frequency, specialisations) = (Frequency::new(program), Specialisations::new(program));
    let mut optimiser = Optimiser {
        is_rare: rare_functions(program),
        program,
        user,
        verify,
        summaries: Summaries::new(),
        is_started: SecondaryMap::new(),
        nesting: 0,
        frequency,
        one_off_allowance: ALLOWANCE,
        unrolling_allowance: ALLOWANCE,
        loop_allowance: LOOP_ALLOWANCE,
        initializers,
        specialisations,
        live_classes: None,
        class_flow: None,
        workers: Workers::new(ALLOWANCE),
    };
    let reach = optimiser.for_each_reachable(|optimiser, id| _ = optimiser.summary(id));
    optimiser.class_flow = Some(ClassFlow::new(optimiser.program, &reach));
    optimiser.live_classes = Some(reach.classes.into_keys().collect());
    optimiser.for_each_reachable(Optimiser::finish);
}

/// Takes the cost from a budget, if it is there.
fn spend(budget: &mut usize, cost: usize) -> bool {
    budget.checked_sub(cost).map(|left| *budget = left).is_some()
}

impl Optimiser<'_> {
    fn for_each_reachable(&mut self, mut improve: impl FnMut(&mut Self, FuncId)) -> Reach {
        let mut reach = Reach::from_entry(self.program);
        while let Some(id) = reach.next() {
            improve(self, id);
            reach.scan_next(self.program);
        }
        reach
    }

    /// Simplifies the function if need be. There is no summary of one that is being simplified.
    fn summary(&mut self, id: FuncId) -> Option<Rc<Summary>> {
        if !self.is_started[id] && self.nesting < MAX_NESTING {
            self.is_started[id] = true;
            self.nesting += 1;
            let function = self.simplify(id);
            self.nesting -= 1;
            self.program.functions[id] = function.clone();
            let summary = Summary::new(id, function, self.initializers[id], &self.summaries, self.program);
            self.summaries[id] = Some(Rc::new(summary));
        }
        self.summaries[id].clone()
    }

    fn simplify(&mut self, id: FuncId) -> Rc<Function> {
        let source = self.program.functions[id].clone();
        let mut function = self.converge(id, &source, Mode::Simplify);
        if self.run("accumulating", &mut function, |function, program| sums::accumulate(function, id, program)) {
            function = self.converge(id, &function, Mode::FoldOnly);
        }
        if let Some(global) = self.initializers[id] {
            statics::evaluate(&mut function, global, self.program);
        }
        Rc::new(function)
    }

    /// Runs a pass that tells whether it changed the function, and tidies up after it.
    fn run(
        &mut self,
        name: &str,
        function: &mut Function,
        pass: impl FnOnce(&mut Function, &mut Program) -> bool,
    ) -> bool {
        let changed = pass(function, self.program);
        if changed {
            self.tidy_after(name, function);
        }
        changed
    }

    fn tidy_after(&self, pass: &str, function: &mut Function) {
        tidy::tidy(function, self.program);
        if self.verify == Verify::AfterEachPass {
            verify::expect_valid(function, self.program, pass);
        }
    }

    /// The receivers of a virtual call that have instances, as far as that is known, each with its target.
    fn live_targets(&self, call: Op) -> impl Iterator<Item = (ClassId, FuncId)> {
        let Op::Invoke(slot, receivers) = call else { unreachable!("the call is a virtual one") };
        let is_live = |class: &&ClassId| self.live_classes.as_ref().is_none_or(|live| live.contains(class));
        let target = move |class: &ClassId| Some((*class, *self.program.slots[slot].targets.get(class)?));
        self.program.shapes[receivers].iter().filter(is_live).filter_map(target)
    }

    /// Alternates inlining and folding with the passes that take objects apart, while they feed each other.
    fn converge(&mut self, id: FuncId, source: &Function, mode: Mode) -> Function {
        let mut budget = Budget::new(source, mode);
        let (mut function, mut changed) = self.round(id, source, mode, &mut budget);
        for _ in 1..MAX_ROUNDS {
            if changed {
                (function, changed) = self.round(id, &function, mode.next_round(), &mut budget);
            }
        }
        function
    }

    fn round(&mut self, id: FuncId, source: &Function, mode: Mode, budget: &mut Budget) -> (Function, bool) {
        let (mut function, mut changed) = rebuild::rebuild(self, id, source, mode, budget);
        capc_span::activity::start_definition(function.name);
        self.tidy_after("inlining and folding", &mut function);
        changed |= self.run("making loops", &mut function, |function, _| recursion::make_loop(function, id));
        changed |= self.run("replacing objects", &mut function, scalars::replace);
        changed |= self.run("splitting parameters", &mut function, unbox::split_params);
        (function, changed)
    }

    fn finish(&mut self, id: FuncId) {
        let original = self.workers.original(id);
        let Some(summary) = self.summary(original) else { return };
        let mut function = Function::clone(&summary.body);
        self.run("recursion modulo a constructor", &mut function, |function, program| {
            summary.is_recursive && recursion::fill_holes(function, id, program)
        });
        if self.is_rare[id] {
            self.run("joining strings", &mut function, |function, _| strings::fuse_concatenations(function));
            self.program.functions[id] = Rc::new(function);
            return;
        }
        let mut allowance = self.unrolling_allowance;
        self.run("taking shortcuts", &mut function, |function, program| {
            summary.is_recursive && shortcuts::inline_leaf_cases(function, original, program, &mut allowance)
        });
        self.unrolling_allowance = allowance;
        if function.insts().any(|inst| matches!(inst.op, Op::Invoke(..)) || inst.op == Op::Call(id)) {
            function = self.converge(id, &function, Mode::Speculate);
        }
        if results::split(self, id, &mut function) {
            self.tidy_after("splitting results", &mut function);
            function = self.converge(id, &function, Mode::FoldOnly);
        }
        self.run("removing bounds checks", &mut function, |function, program| bounds::remove_checks(function, program));
        if self.run("rotating loops", &mut function, rotate::rotate_loops) {
            function = self.converge(id, &function, Mode::FoldOnly);
        }
        self.run("hoisting loads", &mut function, |function, program| hoist::hoist_loads(function, program));
        self.run("sinking allocations", &mut function, |function, _| sink::sink_allocations(function));
        // An inner choice that goes away leaves its test behind, for tidying to remove before the outer one is seen.
        for _ in 0..MAX_NESTED_CHOICES {
            if !self.run("choosing without branches", &mut function, |function, _| select::form_selects(function)) {
                break;
            }
        }
        let mut allowance = self.loop_allowance;
        self.run("peeling loops", &mut function, |function, program| {
            peel::peel_loops(function, program, &mut allowance)
        });
        self.run("striding", &mut function, |function, program| stride::add_strides(function, program, &mut allowance));
        self.loop_allowance = allowance;
        self.run("joining strings", &mut function, |function, _| strings::fuse_concatenations(function));
        self.program.functions[id] = Rc::new(function);
    }
}
