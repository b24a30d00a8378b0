//! Where control flow parts and meets: what a branch teaches, and which jumps go past a test that they decide.
//!
//! Where paths meet, only what all of them know survives. So a path that would settle the next branch gets its own copy
//! of the block, in which the branch folds away.
//!
//! ```text
//! b1: jump b3(new Some(x))                 b1: jump b4(x)
//! b2: jump b3(static None)                 b2: jump b5
//! b3(o): if o is {Some} then b4 else b5
//! ```

use super::output::Memory;
use super::{Frame, Rebuilder};
use crate::spend;
use capc_ir::{Block, ClassId, Effect, Exit, Local, MAX_TRACKED_CLASSES, Op, Prim, Rep, Shape, ShapeId, Value, Values};
use capc_span::Span;
use smallvec::SmallVec;

/// On one path, the new values of source values whose block was copied more than once.
pub type Overlay = SmallVec<[(Value, Value); 2]>;

/// The end of a new block that is to go on in some source block.
#[derive(Clone)]
pub struct Arrival {
    pub block: Block,
    pub args: Values,
    pub memory: Memory,
    pub overlay: Overlay,
}

const MAX_THREADED_SIZE: usize = 8;
const MAX_OVERLAY: usize = 24;

impl Rebuilder<'_, '_> {
    /// Goes on in a block that all the arrivals reach, and gives their common arguments and overlay.
    pub(super) fn merge(&mut self, mut arrivals: Vec<Arrival>, params: &[Local]) -> (Values, Overlay) {
        if let [only] = &mut arrivals[..] {
            (self.out.block, self.out.memory) = (only.block, std::mem::take(&mut only.memory));
            return (std::mem::take(&mut only.args), std::mem::take(&mut only.overlay));
        }
        let dominator = arrivals.iter().map(|arrival| arrival.block).reduce(|a, b| self.out.dominators.common(a, b));
        let block = self.out.add_block(dominator.unwrap_or(Block::ENTRY));
        for arrival in &arrivals {
            self.out.function.close(arrival.block, Exit::Jump(block, Values::new()), Span::NONE);
        }
        let mut args = Values::new();
        for (position, &param) in params.iter().enumerate() {
            let inputs: Vec<Value> = arrivals.iter().map(|arrival| arrival.args[position]).collect();
            args.push(self.unite(block, &arrivals, &inputs, param));
        }
        let mut overlay = Overlay::new();
        for &(source, first) in &arrivals[0].overlay {
            let input = |arrival: &Arrival| arrival.overlay.iter().find(|entry| entry.0 == source).map(|entry| entry.1);
            if let Some(inputs) = arrivals.iter().map(input).collect::<Option<Vec<Value>>>() {
                overlay.push((source, self.unite(block, &arrivals, &inputs, self.out.function.rep(first).into())));
            }
        }
        let is_common = |entry: &_| arrivals.iter().all(|arrival| arrival.memory.contains(entry));
        self.out.memory = arrivals[0].memory.iter().copied().filter(is_common).collect();
        self.out.block = block;
        (args, overlay)
    }

    fn unite(&mut self, block: Block, arrivals: &[Arrival], inputs: &[Value], mut local: Local) -> Value {
        if inputs.iter().all(|&input| input == inputs[0]) {
            return inputs[0];
        }
        let mut joined = (local.rep != Rep::Word).then_some(ShapeId::UNKNOWN);
        for (arrival, &input) in arrivals.iter().zip(inputs) {
            self.out.function.blocks[arrival.block].exit.jump_args().push(input);
            if joined != Some(ShapeId::UNKNOWN) {
                self.out.block = arrival.block;
                let shape = self.shape(input);
                joined = Some(joined.map_or(shape, |joined| self.optimiser.program.join(joined, shape)));
            }
        }
        local.shape = self.optimiser.program.sharper(joined.unwrap_or(ShapeId::UNKNOWN), local.shape);
        self.out.add_param(block, local)
    }

    /// Ends the current block with a branch, and gives the blocks for true and for false.
    pub(super) fn branch(&mut self, condition: Value, span: Span) -> [Block; 2] {
        if let Some(opposite) = self.out.operand_of(condition, Op::Prim(Prim::BoolNot)) {
            let [no, yes] = self.branch(opposite, span);
            return [yes, no];
        }
        let sides = [0, 1].map(|_| self.out.add_block(self.out.block));
        self.out.close(Exit::Branch(condition, sides), span);
        for (side, truth) in sides.into_iter().zip([true, false]) {
            let shape = self.shape(Value::boolean(truth));
            self.out.assume(side, condition, shape);
            if let Some((subject, shape)) = self.implied(condition, truth) {
                self.out.assume(side, subject, shape);
            }
        }
        sides
    }

    fn implied(&mut self, condition: Value, truth: bool) -> Option<(Value, ShapeId)> {
        let test = self.out.definition(condition)?;
        let subject = *test.args.first()?;
        let shape = match test.op {
            Op::IsClass { classes, among } => {
                let shapes = &mut self.optimiser.program.shapes;
                let remaining: Vec<ClassId> = match among.filter(|&among| shapes[among].len() <= MAX_TRACKED_CLASSES) {
                    Some(among) => shapes[among]
                        .iter()
                        .copied()
                        .filter(|&class| shapes.contains(classes, class) == truth)
                        .collect(),
                    None if truth => return Some((subject, shapes.add(Shape::Among(classes)))),
                    None => return None,
                };
                shapes.among(&remaining)
            }
            Op::IsWhole(classes) if truth => self.optimiser.program.shapes.add(Shape::Among(classes)),
            Op::IsBuiltin(capc_core::Builtin::String) if truth => ShapeId::STRING,
            Op::Same if truth && test.args[1].is_constant() => self.shape(test.args[1]),
            _ => return None,
        };
        (self.optimiser.program.sharper(shape, self.out.shape(subject)) == shape).then_some((subject, shape))
    }

    /// Takes out the arrivals that deserve their own copy of a block.
    pub(super) fn choose_threaded(
        &mut self,
        frame: &mut Frame,
        block: Block,
        arrivals: &mut Vec<Arrival>,
    ) -> Vec<Arrival> {
        let data = &frame.source.blocks[block];
        if arrivals.len() < 2 || data.insts.len() > MAX_THREADED_SIZE {
            return Vec::new();
        }
        let only_passes_on = data.insts.is_empty() && matches!(data.exit, Exit::Jump(..) | Exit::Return(_));
        let is_worthy = |arrival: &mut Arrival| {
            arrival.overlay.len() + data.params.len() + data.insts.len() <= MAX_OVERLAY
                && (only_passes_on || self.decides(frame, block, arrival))
                && spend(&mut self.budget.fuel, 1 + data.insts.len())
        };
        let threaded: Vec<Arrival> = arrivals.extract_if(.., is_worthy).collect();
        self.promising |= !only_passes_on && !threaded.is_empty();
        threaded
    }

    /// Whether what an arrival knows settles the block's branch, or the target of a virtual call in it.
    fn decides(&mut self, frame: &Frame, block: Block, arrival: &Arrival) -> bool {
        let data = &frame.source.blocks[block];
        let condition = if let Exit::Branch(condition, _) = data.exit { Some(condition) } else { None };
        if condition.is_none() && !data.insts.iter().any(|inst| matches!(inst.op, Op::Invoke(..))) {
            return false;
        }
        (self.out.block, self.out.memory) = (arrival.block, arrival.memory.clone());
        let given =
            data.params.iter().copied().zip(arrival.args.iter().copied()).chain(arrival.overlay.iter().copied());
        let mut known: SmallVec<[(Value, Option<Value>); 16]> =
            given.map(|(source, value)| (source, Some(value))).collect();
        let lookup = |rebuilder: &Self, known: &[(Value, Option<Value>)], value: Value| {
            let entry = known.iter().find(|entry| entry.0 == value);
            entry.map_or(Some(frame.value(value)), |entry| entry.1).map(|value| rebuilder.resolve(value))
        };
        for inst in &data.insts {
            if let Op::Invoke(..) = inst.op
                && data.params.contains(&inst.args[0])
                && lookup(self, &known, inst.args[0]).is_some_and(|receiver| self.is_fresh(receiver))
            {
                return true;
            }
            if inst.op.effect(self.optimiser.program) == Effect::Unknown {
                return false;
            }
            if inst.op.effect(self.optimiser.program) == Effect::Ordered && !matches!(inst.op, Op::ArrayGet { .. }) {
                self.out.memory.clear();
            }
            let args: Option<Values> = inst.args.iter().map(|&arg| lookup(self, &known, arg)).collect();
            known.push((inst.result, args.and_then(|args| self.evaluate(inst.op, &args))));
        }
        condition.and_then(|condition| lookup(self, &known, condition)).is_some_and(Value::is_constant)
    }
}
