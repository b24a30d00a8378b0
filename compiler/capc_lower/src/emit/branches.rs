//! Tests of classes, and the switches that runs of tests become.

use super::code::{Writer, edge, edge_to};
use capc_ir::reach::Instances;
use capc_ir::{Block, ClassId, Exit, Inst, Op, Prim, SetId, Value};
use capc_machine as m;
use cranelift_entity::EntityRef;
use std::collections::BTreeMap;

/// Fewer tests than this are as fast one by one.
const MIN_SWITCH_TESTS: usize = 4;

impl<'a> Writer<'a, '_> {
    /// The block's last instruction, if it is a test that only its branch uses and that a switch could make.
    pub fn final_test(&self, block: Block) -> Option<&'a Inst> {
        let data = &self.source.blocks[block];
        let last = data.insts.last()?;
        let is_test = match last.op {
            Op::Prim(Prim::IntEq) => last.args[1].is_constant(),
            op => matches!(op, Op::IsClass { .. }),
        };
        let is_condition = matches!(data.exit, Exit::Branch(condition, _) if condition == last.result);
        (is_test && is_condition && self.uses[last.result] == 1).then_some(last)
    }

    /// The blocks, from this one on, that do nothing but test the same value when the one before fails.
    fn run_of_tests(&self, first: Block) -> Vec<(Block, &'a Inst)> {
        let mut run: Vec<_> = self.final_test(first).map(|test| (first, test)).into_iter().collect();
        while let Some(&(block, previous)) = run.last()
            && let next = self.source.blocks[block].exit.successors()[1]
            && let Some(test) = self.final_test(next)
            && self.source.blocks[next].insts.len() == 1
            && test.args[0] == previous.args[0]
        {
            run.push((next, test));
        }
        run
    }

    pub fn branch_on_test(&mut self, block: Block) {
        let run = self.run_of_tests(block);
        let test = run[0].1;
        let subject = self.value(test.args[0]);
        if run.len() >= MIN_SWITCH_TESTS {
            return self.switch(subject, &run);
        }
        let [yes, no] = [0, 1].map(|side| edge_to(self.source.blocks[block].exit.successors()[side]));
        if let Op::IsClass { classes, among } = test.op {
            return self.branch_on_class(subject, classes, among, yes, no);
        }
        let expected = self.value(test.args[1]);
        let equal = self.compare(Prim::IntEq, subject, expected);
        self.close(m::Exit::Branch(equal, yes, no));
    }

    fn switch(&mut self, mut subject: m::Value, run: &[(Block, &Inst)]) {
        let successor = |block: Block, side: usize| edge_to(self.source.blocks[block].exit.successors()[side]);
        let default = successor(run[run.len() - 1].0, 1);
        let mut cases = BTreeMap::new();
        for &(block, test) in run {
            let keys = match test.op {
                Op::IsClass { classes, .. } => self.live(classes).map(|class| self.layout_number(class)).collect(),
                _ => Vec::from_iter(self.emitter.program.constants.bits(test.args[1]).map(|bits| bits as i32)),
            };
            keys.into_iter().for_each(|key| _ = cases.entry(key).or_insert_with(|| successor(block, 0)));
        }
        run[1..].iter().for_each(|&(block, _)| self.absorbed[block] = true);
        if let Op::IsClass { among, .. } = run[0].1.op {
            subject = self.layout_of(subject, among, &default);
        }
        self.close(m::Exit::Switch(subject, cases.into_iter().collect(), default));
    }

    fn live(&self, set: SetId) -> impl Iterator<Item = ClassId> + use<'a> {
        let reach = self.emitter.reach;
        self.emitter.program.shapes[set].iter().copied().filter(|class| reach.classes.contains_key(class))
    }

    pub fn layout_number(&self, class: ClassId) -> i32 {
        self.emitter.records.layout(class).index() as i32
    }

    pub fn compare(&mut self, prim: Prim, left: m::Value, right: m::Value) -> m::Value {
        self.push(m::Op::Prim(prim, [left, right][..].into()), m::Ty::I32)
    }

    /// Goes on only if the condition holds.
    fn guard(&mut self, condition: m::Value, otherwise: &m::Edge) {
        let next = self.add_block();
        self.close(m::Exit::Branch(condition, edge(next, &[]), otherwise.clone()));
        self.block = next;
    }

    fn layout_of(&mut self, subject: m::Value, among: Option<SetId>, not_an_object: &m::Edge) -> m::Value {
        if among.is_none() {
            let is_object = self.push(m::Op::Is(m::Test::Object, subject), m::Ty::I32);
            self.guard(is_object, not_an_object);
        }
        self.push(m::Op::LayoutOf(subject), m::Ty::I32)
    }

    fn only_instance(&self, classes: &[ClassId]) -> Option<Value> {
        match (classes, classes.first().map(|class| self.emitter.reach.classes[class])) {
            ([_], Some(Instances::Only(instance))) => Some(instance),
            _ => None,
        }
    }

    fn branch_on_class(&mut self, subject: m::Value, classes: SetId, among: Option<SetId>, yes: m::Edge, no: m::Edge) {
        /// Beyond this many other classes, it does not pay to look for a cheaper test.
        const MAX_OTHERS: usize = 64;
        let shapes = &self.emitter.program.shapes;
        let passing: Vec<_> =
            self.live(classes).filter(|&class| among.is_none_or(|set| shapes.contains(set, class))).collect();
        let failing: Option<Vec<_>> = among
            .filter(|&set| shapes[set].len() <= passing.len() + MAX_OTHERS)
            .map(|set| self.live(set).filter(|&class| !shapes.contains(classes, class)).collect());
        if passing.is_empty() || failing.as_ref().is_some_and(Vec::is_empty) {
            return self.close(m::Exit::Jump(if passing.is_empty() { no } else { yes }));
        }
        let by_identity = self.only_instance(&passing).map(|instance| (instance, true));
        if let Some((instance, passes)) = by_identity.or_else(|| Some((self.only_instance(failing.as_ref()?)?, false)))
        {
            let instance = self.value(instance);
            let same = self.push(m::Op::Same(subject, instance), m::Ty::I32);
            return self.close(if passes { m::Exit::Branch(same, yes, no) } else { m::Exit::Branch(same, no, yes) });
        }
        let layout = self.layout_of(subject, among, &no);
        let numbers =
            |classes: Vec<ClassId>| classes.into_iter().map(|class| self.layout_number(class)).collect::<Vec<_>>();
        self.branch_on_layout(layout, &numbers(passing), failing.map(numbers).as_deref(), yes, no);
    }

    /// Without `failing`, any other number may occur.
    fn branch_on_layout(
        &mut self,
        layout: m::Value,
        passing: &[i32],
        failing: Option<&[i32]>,
        yes: m::Edge,
        no: m::Edge,
    ) {
        let (low, high) = passing.iter().fold((i32::MAX, i32::MIN), |(low, high), &n| (low.min(n), high.max(n)));
        let any_failing =
            |holds: &dyn Fn(i32) -> bool| failing.is_none_or(|failing| failing.iter().copied().any(holds));
        let has_gaps = (high - low) as usize >= passing.len() && any_failing(&|number| (low..high).contains(&number));
        if has_gaps {
            return self.close(m::Exit::Switch(
                layout,
                passing.iter().map(|&number| (number, yes.clone())).collect(),
                no,
            ));
        }
        let mut bounds = vec![(Prim::IntEq, low)];
        if low != high {
            let below = any_failing(&|number| number < low).then_some((Prim::IntGe, low));
            bounds =
                below.into_iter().chain(any_failing(&|number| number > high).then_some((Prim::IntLe, high))).collect();
        }
        for (prim, bound) in bounds {
            let bound = self.int(bound);
            let holds = self.compare(prim, layout, bound);
            self.guard(holds, &no);
        }
        self.close(m::Exit::Jump(yes));
    }

    pub fn class_test_value(&mut self, subject: m::Value, classes: SetId, among: Option<SetId>) -> m::Value {
        let done = self.add_block();
        let [yes, no] = [1, 0].map(|truth| edge(done, &[self.int(truth)]));
        self.branch_on_class(subject, classes, among, yes, no);
        self.block = done;
        self.add_param(done, m::Ty::I32)
    }
}
