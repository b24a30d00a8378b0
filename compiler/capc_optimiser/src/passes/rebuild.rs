//! Inlines and folds in one pass, by copying a function block by block.
//!
//! Each of the two feeds the other: inlining `getOrElse` shows a test of an object that was made a line before, and
//! folding that test leaves less to inline. Doing them in turn would take a round for each level. So the copy is built
//! through `Rebuilder::emit`, which knows what has been emitted so far, and a callee's body is copied in by the same
//! means.
//!
//! ```text
//! o = new Some(x)                          y = x
//! y = call getOrElse(o, default)
//! ```
//!
//! Blocks are visited in reverse postorder, so all ways into a block but back edges are known before it is copied.
//! A block that nothing reaches any more is never visited.

mod arithmetic;
mod calls;
mod fold;
mod merge;
mod output;
mod specialise;

pub use specialise::Specialisations;

use crate::Optimiser;
use crate::analyses::plan::Plan;
use capc_ir::{Block, Exit, FuncId, Function, Local, Value, ValueMap, Values};
use capc_span::Span;
use cranelift_entity::SecondaryMap;
use merge::{Arrival, Overlay};
use output::Output;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Simplify,
    /// Also tests for the few targets of the function's own virtual calls, and inlines it into itself.
    Speculate,
    FoldOnly,
}

impl Mode {
    pub fn next_round(self) -> Mode {
        if self == Mode::Speculate { Mode::Simplify } else { self }
    }
}

/// Bounds the work on one function, over all its rounds.
pub struct Budget {
    /// The size beyond which only calls that are no smaller than their callees are inlined.
    pub size: usize,
    /// How many more instructions may be copied for inlining, or for threading jumps.
    pub fuel: usize,
}

impl Budget {
    pub fn new(source: &Function, mode: Mode) -> Budget {
        let size = source.size();
        Budget {
            size: if mode == Mode::Simplify { 1200 + 3 * size } else { 150 + size + size / 4 },
            fuel: 5000 + 20 * size,
        }
    }
}

/// Where the result of a call goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Destination {
    Return,
    /// To this entry of `Rebuilder::collectors`.
    Collector(usize),
}

/// How many copies a block gets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Copies {
    One,
    /// Each path then remembers which copy of the block's values it has seen.
    Several,
}

/// The circumstances of an instruction.
#[derive(Clone, Copy)]
struct Site {
    span: Span,
    is_cold: bool,
    is_in_loop: bool,
}

/// One body being copied: the function's own, or an inlined one.
struct Frame<'f> {
    source: &'f Function,
    plan: &'f Plan,
    values: ValueMap<Value>,
    overlay: Overlay,
    arrivals: SecondaryMap<Block, Vec<Arrival>>,
    waiting: usize,
    headers: SecondaryMap<Block, Option<Block>>,
    site: Site,
    destination: Destination,
    /// For the body of a `try`, where its throws to its own capability go.
    handler: Option<Destination>,
}

impl<'f> Frame<'f> {
    fn new(source: &'f Function, plan: &'f Plan, site: Site, destination: Destination) -> Frame<'f> {
        Frame {
            source,
            plan,
            values: ValueMap::new(source, Value::UNIT),
            overlay: Overlay::new(),
            arrivals: SecondaryMap::new(),
            waiting: 0,
            headers: SecondaryMap::new(),
            site,
            destination,
            handler: None,
        }
    }

    fn value(&self, value: Value) -> Value {
        self.values.get(value).copied().unwrap_or(value)
    }
}

struct Rebuilder<'r, 'p> {
    optimiser: &'r mut Optimiser<'p>,
    out: Output,
    id: FuncId,
    mode: Mode,
    budget: &'r mut Budget,
    /// The size of the source, and of what has been inlined into it.
    expected_size: usize,
    collectors: Vec<Vec<Arrival>>,
    /// The callees being inlined, outermost first.
    inlining: Vec<FuncId>,
    /// Whether another round may find more to do.
    promising: bool,
}

pub fn rebuild(
    optimiser: &mut Optimiser,
    id: FuncId,
    source: &Function,
    mode: Mode,
    budget: &mut Budget,
) -> (Function, bool) {
    let (out, collectors, inlining) = (Output::like(source), Vec::new(), Vec::new());
    let mut rebuilder = Rebuilder {
        optimiser,
        out,
        id,
        mode,
        budget,
        expected_size: source.size(),
        collectors,
        inlining,
        promising: false,
    };
    let params: Values =
        source.params().iter().map(|&param| rebuilder.out.add_param(Block::ENTRY, source[param])).collect();
    let site = Site { span: Span::NONE, is_cold: rebuilder.optimiser.is_rare[id], is_in_loop: false };
    let plan = Plan::new(source);
    rebuilder.copy_body(&mut Frame::new(source, &plan, site, Destination::Return), &params);
    let function = rebuilder.out.function;
    let is_promising = rebuilder.promising && function.blocks.len() > 1;
    (function, is_promising)
}

impl Rebuilder<'_, '_> {
    fn copy_body(&mut self, frame: &mut Frame, args: &[Value]) {
        self.copy_block(frame, Block::ENTRY, args, Copies::One);
        for block in frame.source.blocks.keys().skip(1) {
            let mut arrivals = std::mem::take(&mut frame.arrivals[block]);
            let params: Vec<Local> =
                frame.source.blocks[block].params.iter().map(|&param| frame.source[param]).collect();
            let threaded = if frame.plan.is_header[block] {
                Vec::new()
            } else {
                self.choose_threaded(frame, block, &mut arrivals)
            };
            let mut groups: Vec<Vec<Arrival>> = threaded.into_iter().map(|arrival| vec![arrival]).collect();
            if !arrivals.is_empty() {
                groups.push(arrivals);
            }
            let copies = if groups.len() > 1 { Copies::Several } else { Copies::One };
            for group in groups {
                frame.waiting -= group.len();
                let mut args;
                (args, frame.overlay) = self.merge(group, &params);
                frame.overlay.iter().for_each(|&(source, value)| frame.values[source] = value);
                if frame.waiting == 0 {
                    frame.overlay.clear();
                }
                if frame.plan.is_header[block] {
                    args = self.open_loop(frame, block, args, &params);
                }
                self.copy_block(frame, block, &args, copies);
            }
        }
    }

    fn open_loop(&mut self, frame: &mut Frame, block: Block, args: Values, params: &[Local]) -> Values {
        let header = self.out.add_block(self.out.block);
        self.out.close(Exit::Jump(header, args), Span::NONE);
        frame.headers[block] = Some(header);
        self.out.block = header;
        self.out.memory.clear();
        params.iter().map(|&param| self.out.add_param(header, param)).collect()
    }

    /// Library code that is inlined into the user's takes the position of the call, which a panic should name.
    fn site(&self, frame: &Frame, block: Block, span: Span) -> Site {
        let user = self.optimiser.user;
        let inherits = span.is_none() || (user.contain(frame.site.span) && !user.contain(span));
        Site {
            span: if inherits { frame.site.span } else { span },
            is_cold: frame.site.is_cold || (frame.plan.is_doomed[block] && !frame.plan.is_doomed[Block::ENTRY]),
            is_in_loop: frame.site.is_in_loop || frame.plan.is_in_loop[block],
        }
    }

    fn operands(&self, frame: &Frame, values: &[Value]) -> Values {
        values.iter().map(|&value| self.resolve(frame.value(value))).collect()
    }

    fn copy_block(&mut self, frame: &mut Frame, block: Block, args: &[Value], copies: Copies) {
        let source = frame.source;
        let data = &source.blocks[block];
        for (&param, &arg) in data.params.iter().zip(args) {
            self.out.inherit(arg, source[param], self.optimiser.program);
            frame.values[param] = arg;
        }
        let tail_call = data.tail_call();
        if !self.inlining.is_empty() {
            self.expected_size += data.insts.len() + usize::from(matches!(data.exit, Exit::Branch(..)));
        }
        for inst in &data.insts[..data.insts.len() - usize::from(tail_call.is_some())] {
            let (args, site) = (self.operands(frame, &inst.args), self.site(frame, block, inst.span));
            let result = if inst.op.is_call() {
                self.call_for_value(inst.op, &args, source[inst.result], site)
            } else {
                self.emit(inst.op, &args, source[inst.result], site.span)
            };
            let Some(result) = result else { return };
            self.out.inherit(result, source[inst.result], self.optimiser.program);
            frame.values[inst.result] = result;
        }
        if let Some(call) = tail_call {
            let (args, site) = (self.operands(frame, &call.args), self.site(frame, block, call.span));
            return self.call(call.op, &args, source[call.result], site, frame.destination);
        }
        if copies == Copies::Several {
            let outliving = data.defined().filter(|&value| frame.plan.last_use[value] > block);
            frame.overlay.extend(outliving.map(|value| (value, frame.values[value])));
        }
        self.copy_exit(frame, block);
    }

    fn copy_exit(&mut self, frame: &mut Frame, block: Block) {
        let data = &frame.source.blocks[block];
        let (operands, site) = (self.operands(frame, data.exit.operands()), self.site(frame, block, data.exit_span));
        match data.exit {
            Exit::Jump(target, _) => self.jump(frame, target, operands),
            Exit::Branch(_, targets) => match self.optimiser.program.constants.bits(operands[0]) {
                Some(truth) => {
                    self.promising = true;
                    self.jump(frame, targets[usize::from(truth == 0)], Values::new());
                }
                None => {
                    let memory = self.out.memory.clone();
                    for (side, target) in self.branch(operands[0], site.span).into_iter().zip(targets) {
                        (self.out.block, self.out.memory) = (side, memory.clone());
                        self.jump(frame, target, Values::new());
                    }
                }
            },
            Exit::Return(_) => self.deliver(operands[0], frame.destination, site.span),
            Exit::Throw([capability, _]) => match frame.handler {
                Some(handler) if capability == frame.source.params()[0] => {
                    self.deliver(operands[1], handler, site.span)
                }
                _ => self.out.close(Exit::Throw([operands[0], operands[1]]), site.span),
            },
            Exit::Try(ref attempt) => {
                for (arrivals, target) in self.attempt(attempt, &operands, site).into_iter().zip(attempt.targets) {
                    for arrival in arrivals {
                        (self.out.block, self.out.memory) = (arrival.block, arrival.memory);
                        self.jump(frame, target, arrival.args);
                    }
                }
            }
            Exit::Unreachable => {}
        }
    }

    /// Leaves the current block open: how it ends depends on what else arrives at the target.
    fn jump(&mut self, frame: &mut Frame, target: Block, args: Values) {
        if let Some(header) = frame.headers[target] {
            return self.out.close(Exit::Jump(header, args), Span::NONE);
        }
        let overlay =
            frame.overlay.iter().copied().filter(|&(value, _)| frame.plan.last_use[value] >= target).collect();
        frame.waiting += 1;
        frame.arrivals[target].push(Arrival { overlay, ..self.depart(args) });
    }

    fn depart(&mut self, args: Values) -> Arrival {
        Arrival { block: self.out.block, args, memory: std::mem::take(&mut self.out.memory), overlay: Overlay::new() }
    }

    fn deliver(&mut self, value: Value, destination: Destination, span: Span) {
        match destination {
            Destination::Return => self.out.close(Exit::Return(value), span),
            Destination::Collector(index) => {
                let arrival = self.depart(Values::from_slice(&[value]));
                self.collectors[index].push(arrival);
            }
        }
    }
}
