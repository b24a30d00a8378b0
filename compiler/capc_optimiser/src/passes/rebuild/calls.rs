//! Decides what becomes of each call: made direct, inlined, sent to a specialised copy, or left as it is.
//!
//! A virtual call is direct if all the receiver's possible classes have one target. One with a few small targets
//! becomes tests, so that they can be inlined, and one on the child of a tree's node tests for the leaves. The more a
//! callee stands to gain from its arguments, the larger it may be.
//!
//! ```text
//! a = invoke shape.area()                  if shape is {Circle} then b1 else b2
//!                                          b1: a = call Circle.area(shape) …
//!                                          b2: a = call Square.area(shape) …
//! ```

use super::merge::Arrival;
use super::{Destination, Frame, Mode, Rebuilder, Site};
use crate::analyses::summary::Summary;
use crate::{Optimiser, spend};
use capc_ir::{
    ClassId, ClassKind, Exit, FuncId, Function, IndexMap, Inlining, Local, Op, Prim, Rep, SetId, Shape, SlotId, Try,
    TryKind, Value,
};

const MAX_INLINING_DEPTH: usize = 32;
/// A virtual call with at most this many targets becomes tests and direct calls.
const MAX_GUARDED_TARGETS: usize = 4;
const MAX_KINDS_OF_NODE: usize = 40;

/// The sizes up to which a callee is inlined, by what is to be gained.
mod limit {
    pub const LEAF: usize = 8;
    pub const SMALL_LOOP: usize = 12;
    pub const PLAIN: usize = 20;
    /// Where a call runs once, and the allowance for such calls is spent. A `for` over a range still fits.
    pub const SPARING: usize = 30;
    pub const IN_LOOP: usize = 60;
    pub const ALLOCATES_RESULT: usize = 60;
    pub const CONSUMES_ARGUMENT: usize = 120;
    pub const ONLY_CALL: usize = 120;
    pub const DISPATCHES_ON_ARGUMENT: usize = 200;
    /// The callee is the body of a closure that is made here, or has that body inlined.
    pub const CLOSURE_AT_HAND: usize = 800;
    /// The size that a recursive function may reach by being inlined into itself.
    pub const UNROLLED: usize = 90;
}

impl Rebuilder<'_, '_> {
    /// Runs code that delivers results, and gives the ends of the paths on which it did.
    fn collect(&mut self, emit: impl FnOnce(&mut Self, Destination)) -> Vec<Arrival> {
        self.collectors.push(Vec::new());
        emit(self, Destination::Collector(self.collectors.len() - 1));
        self.collectors.pop().unwrap_or_default()
    }

    pub(super) fn call_for_value(&mut self, op: Op, args: &[Value], result: Local, site: Site) -> Option<Value> {
        let arrivals = self.collect(|rebuilder, destination| rebuilder.call(op, args, result, site, destination));
        if arrivals.is_empty() {
            return None;
        }
        let (results, _) = self.merge(arrivals, &[result]);
        Some(results[0])
    }

    pub(super) fn call(&mut self, op: Op, args: &[Value], result: Local, site: Site, destination: Destination) {
        match op {
            Op::Invoke(slot, receivers) => self.invoke(slot, receivers, args, result, site, destination),
            Op::Call(callee) => self.call_directly(callee, args, result, site, destination),
            _ => unreachable!("the operation is a call"),
        }
    }

    fn invoke(
        &mut self,
        slot: SlotId,
        receivers: SetId,
        args: &[Value],
        result: Local,
        site: Site,
        destination: Destination,
    ) {
        let receivers = self.narrow(args[0], Some(receivers)).unwrap_or(receivers);
        let stored = self.check_stored_classes(args[0], slot, receivers, site);
        let is_own_call = self.mode == Mode::Speculate && self.inlining.is_empty();
        let may_guard = (is_own_call || stored.is_some()) && !site.is_cold && self.has_room();
        let receivers = stored.unwrap_or(receivers);
        let targets = self.targets(slot, receivers, if may_guard { MAX_GUARDED_TARGETS } else { 1 });
        let (guarded, mut remaining) = match targets {
            Some(targets) if targets.len() < 2 || targets.keys().any(|&target| self.is_small(target)) => {
                let mut classes: Vec<ClassId> = targets.values().flatten().copied().collect();
                classes.sort_unstable();
                (targets, classes)
            }
            None if is_own_call
                && may_guard
                && let Some(leaves) = self.leaves(slot, receivers) =>
            {
                (leaves, self.optimiser.program.shapes[receivers].to_vec())
            }
            _ => return self.keep_virtual(Op::Invoke(slot, receivers), args, result, site, destination),
        };
        for (target, classes) in guarded {
            let shapes = &mut self.optimiser.program.shapes;
            if classes.len() == remaining.len() {
                return self.call_directly(target, args, result, site, destination);
            }
            let test = Op::IsClass { classes: shapes.set(&classes), among: Some(shapes.set(&remaining)) };
            remaining.retain(|class| classes.binary_search(class).is_err());
            let is_target = self.out.append(test, &args[..1], Rep::BOOLEAN.into(), site.span);
            let ([yes, no], memory) = (self.branch(is_target, site.span), self.out.memory.clone());
            self.out.block = yes;
            self.call_directly(target, args, result, site, destination);
            (self.out.block, self.out.memory) = (no, memory);
            self.promising = true;
        }
        if !remaining.is_empty() {
            let others = self.optimiser.program.shapes.set(&remaining);
            self.keep_virtual(Op::Invoke(slot, others), args, result, site, destination);
        }
    }

    fn keep_virtual(&mut self, op: Op, args: &[Value], result: Local, site: Site, destination: Destination) {
        self.out.memory.clear();
        let value = self.out.append(op, args, result, site.span);
        self.deliver(value, destination, site.span);
    }

    /// Where a method of the user's calls the same method of other objects, those make a tree, and about half of its
    /// nodes are leaves. Gives the targets that look like theirs, if they are few.
    fn leaves(&mut self, slot: SlotId, receivers: SetId) -> Option<IndexMap<FuncId, Vec<ClassId>>> {
        if !self.optimiser.user.contain(self.out.function.span) {
            return None;
        }
        let mut targets = self.targets(slot, receivers, MAX_KINDS_OF_NODE)?;
        if !targets.contains_key(&self.id) {
            return None;
        }
        targets.retain(|&target, _| {
            let is_leaf = |body: &Function| body.hint.is_none() && !body.insts().any(|inst| inst.op.is_call());
            self.optimiser.summary(target).is_some_and(|summary| summary.size <= limit::LEAF && is_leaf(&summary.body))
        });
        if (1..MAX_GUARDED_TARGETS).contains(&targets.len()) { Some(targets) } else { None }
    }

    /// If the receiver comes from a field that holds fewer classes than its type allows, and they leave few targets,
    /// tests that it has one of those, and gives them.
    fn check_stored_classes(&mut self, receiver: Value, slot: SlotId, receivers: SetId, site: Site) -> Option<SetId> {
        let Op::Get(field) = self.out.definition(receiver)?.op else { return None };
        if site.is_cold || self.mode == Mode::FoldOnly {
            return None;
        }
        let Optimiser { program, class_flow, .. } = &mut *self.optimiser;
        let mut classes = class_flow.as_mut()?.classes_in(field, program)?.to_vec();
        classes.retain(|&class| program.shapes.contains(receivers, class));
        let stored = program.shapes.set(&classes);
        let targets = self.targets(slot, stored, MAX_GUARDED_TARGETS)?;
        if self.targets(slot, receivers, targets.len()).is_some() {
            return None;
        }
        let test = Op::IsClass { classes: stored, among: Some(receivers) };
        let (holds, memory) =
            (self.out.append(test, &[receiver], Rep::BOOLEAN.into(), site.span), self.out.memory.clone());
        let [expected, unexpected] = self.branch(holds, site.span);
        self.out.block = unexpected;
        let cause = self.optimiser.program.constants.string("internal error: a field holds an unexpected class");
        self.prim(Prim::Panic, &[cause], site.span);
        (self.out.block, self.out.memory, self.promising) = (expected, memory, true);
        Some(stored)
    }

    fn is_small(&mut self, function: FuncId) -> bool {
        self.optimiser
            .summary(function)
            .is_some_and(|summary| summary.size <= limit::PLAIN && !summary.is_recursive && summary.body.hint.is_none())
    }

    fn has_room(&self) -> bool {
        self.expected_size < self.budget.size
    }

    /// The functions that a virtual call can run, each with its receivers, unless there are too many.
    fn targets(&self, slot: SlotId, receivers: SetId, most: usize) -> Option<IndexMap<FuncId, Vec<ClassId>>> {
        let mut targets: IndexMap<FuncId, Vec<ClassId>> = IndexMap::default();
        for (class, target) in self.optimiser.live_targets(Op::Invoke(slot, receivers)) {
            targets.entry(target).or_default().push(class);
            if targets.len() > most {
                return None;
            }
        }
        Some(targets)
    }

    fn call_directly(
        &mut self,
        callee: FuncId,
        args: &[Value],
        mut result: Local,
        site: Site,
        destination: Destination,
    ) {
        let summary = self.optimiser.summary(callee);
        if self.mode != Mode::FoldOnly
            && let Some(summary) = &summary
        {
            if self.is_worth_inlining(callee, summary, args, site) && self.pay_for_inlining(summary, site) {
                return self.inline(callee, &mut Frame::new(&summary.body, &summary.plan, site, destination), args);
            }
            if !site.is_cold
                && !matches!(summary.body.hint, Some(Inlining::Cold | Inlining::Rare))
                && let Some(copy) = self.specialise(callee, summary, args, site)
            {
                return self.call_directly(copy, args, result, site, destination);
            }
        }
        if let Some(shape) = summary.as_ref().and_then(|summary| summary.result) {
            // A constant in place of the result would hide a tail call from the next round.
            let is_constant = matches!(self.optimiser.program.shapes[shape], Shape::Constant(_));
            result.shape = if is_constant { result.shape } else { self.optimiser.program.sharper(shape, result.shape) };
        }
        self.out.forget_after(summary.as_deref());
        let value = self.out.append(Op::Call(callee), args, result, site.span);
        if summary.is_none_or(|summary| summary.result.is_some()) {
            self.deliver(value, destination, site.span);
        }
    }

    pub(super) fn is_one_off(&self, site: Site) -> bool {
        !site.is_in_loop && self.optimiser.frequency.runs_once(self.id)
    }

    fn pay_for_inlining(&mut self, summary: &Summary, site: Site) -> bool {
        let is_affordable = if summary.is_recursive {
            spend(&mut self.optimiser.unrolling_allowance, summary.size)
        } else {
            summary.size <= limit::SPARING
                || !self.is_one_off(site)
                || spend(&mut self.optimiser.one_off_allowance, summary.size)
        };
        is_affordable && spend(&mut self.budget.fuel, summary.size)
    }

    fn inline(&mut self, callee: FuncId, frame: &mut Frame, args: &[Value]) {
        self.promising |= frame.source.blocks.len() > 1;
        self.inlining.push(callee);
        self.copy_body(frame, args);
        self.inlining.pop();
    }

    fn is_worth_inlining(&self, callee: FuncId, summary: &Summary, args: &[Value], site: Site) -> bool {
        if summary.body.hint.is_some() {
            return false;
        }
        if summary.is_recursive {
            return self.mode == Mode::Speculate && callee == self.id && self.may_unroll(summary, site);
        }
        let has_fresh_argument = || args.iter().any(|&arg| self.is_fresh(arg));
        let is_repeat = callee == self.id || self.inlining.contains(&callee);
        // `main` stays a function of its own, for debuggers and listings.
        let is_main = self.optimiser.program.entry == Some(self.id);
        if is_main || self.inlining.len() >= MAX_INLINING_DEPTH || (is_repeat && !has_fresh_argument()) {
            return false;
        }
        let size_of_call = args.len() + 2;
        let may_grow = !site.is_cold && !summary.only_panics && self.has_room();
        let only_throws = summary.result.is_none() && !summary.only_panics;
        summary.size <= size_of_call
            || (may_grow && summary.size <= self.size_limit(callee, summary, args, site))
            || (only_throws && summary.size <= limit::PLAIN)
    }

    fn may_unroll(&self, summary: &Summary, site: Site) -> bool {
        let calls = summary.body.insts().filter(|inst| inst.op == Op::Call(self.id)).count();
        let copies: usize =
            (0..self.inlining.len() as u32 + 2).map(|level| calls.saturating_pow(level).min(limit::UNROLLED)).sum();
        !site.is_cold && self.inlining.len() < 2 && summary.size * copies <= limit::UNROLLED
    }

    fn size_limit(&self, callee: FuncId, summary: &Summary, args: &[Value], site: Site) -> usize {
        let program = &self.optimiser.program;
        let by_argument = args.iter().zip(&summary.params).map(|(&arg, param)| {
            let op = self.out.definition(arg).map(|inst| inst.op);
            match op {
                Some(Op::New(class)) if param.is_inspected && program.classes[class].kind == ClassKind::Closure => {
                    limit::CLOSURE_AT_HAND
                }
                Some(Op::New(_)) if param.dispatches => limit::DISPATCHES_ON_ARGUMENT,
                Some(Op::New(_) | Op::Wrap(_)) if param.is_consumed => limit::CONSUMES_ARGUMENT,
                _ if param.dispatches && self.is_fresh(arg) => limit::CONSUMES_ARGUMENT,
                _ => 0,
            }
        });
        // A call costs little beside a loop, which gets better registers in a function of its own.
        let is_brief = !summary.plan.has_loop;
        let by_circumstance = [
            (is_brief, limit::PLAIN),
            (site.is_in_loop, limit::SMALL_LOOP),
            (is_brief && site.is_in_loop, limit::IN_LOOP),
            (
                is_brief && self.optimiser.frequency.has_one_call_site(callee) && self.inlining.is_empty(),
                limit::ONLY_CALL,
            ),
            (summary.allocates_result, limit::ALLOCATES_RESULT),
        ];
        by_circumstance
            .into_iter()
            .filter_map(|(applies, limit)| applies.then_some(limit))
            .chain(by_argument)
            .max()
            .unwrap_or(0)
    }

    /// Gives the ends of the paths on which the body returns, and of those on which it throws.
    pub(super) fn attempt(&mut self, attempt: &Try, args: &[Value], site: Site) -> [Vec<Arrival>; 2] {
        let issued = usize::from(attempt.kind == TryKind::Catch);
        // Nothing reads the capability once the body is inlined, so any constant can stand for it.
        let all_args = [&[Value::UNIT][..issued], args].concat();
        let mut body = attempt.body;
        if self.mode != Mode::FoldOnly
            && let Some(summary) = self.optimiser.summary(body)
        {
            body = self.specialise(body, &summary, &all_args, site).unwrap_or(body);
            if let Some(summary) = self.optimiser.summary(body)
                && attempt.kind == TryKind::Catch
                && summary.throws_only_locally
                && self.inlining.len() < MAX_INLINING_DEPTH
                && !self.inlining.contains(&body)
                && self.has_room()
                && spend(&mut self.budget.fuel, summary.size)
            {
                return self.inline_attempt(body, &summary, &all_args, site);
            }
        }
        let targets = [0, 1].map(|_| self.out.add_block(self.out.block));
        self.out.close(Exit::Try(Box::new(Try { kind: attempt.kind, body, args: args.into(), targets })), site.span);
        self.out.memory.clear();
        let reps = [&[self.optimiser.program.functions[body].result][..], &[Rep::Word; 2][issued..]];
        [0, 1].map(|side| {
            self.out.block = targets[side];
            let params = reps[side].iter().map(|&rep| self.out.add_param(targets[side], rep.into())).collect();
            vec![self.depart(params)]
        })
    }

    fn inline_attempt(&mut self, body: FuncId, summary: &Summary, args: &[Value], site: Site) -> [Vec<Arrival>; 2] {
        let mut returned = Vec::new();
        let thrown = self.collect(|rebuilder, handler| {
            returned = rebuilder.collect(|rebuilder, destination| {
                let mut frame = Frame::new(&summary.body, &summary.plan, site, destination);
                frame.handler = Some(handler);
                rebuilder.inline(body, &mut frame, args);
            });
        });
        [returned, thrown]
    }
}
