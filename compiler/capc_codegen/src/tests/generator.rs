//! Random machine programs that check themselves: each reference travels with the number that its object should hold.

use capc_machine::*;
use capc_span::Span;
use fastrand::Rng;

/// A node and its label.
type Pair = [Value; 2];

const PAIR: [Ty; 2] = [Ty::Ref, Ty::I32];

pub struct Generator {
    program: Program,
    rng: Rng,
    node: LayoutId,
    mismatch: StaticId,
    function: Function,
    block: BlockId,
    scope: Vec<Pair>,
    /// Functions from a pair to some pairs.
    callees: Vec<FuncId>,
}

/// It exits with status 0, unless a reference was lost or left stale.
pub fn generate(seed: u64, functions: usize) -> Program {
    let mut program = Program::default();
    let node =
        program.layouts.push(Layout { name: "Node".into(), fields: vec![Ty::I32, Ty::Ref], has_identity: false });
    let mismatch = program.statics.push(Static::String("a reference went astray".into()));
    let (function, block, scope, callees) = (Function::default(), BlockId::from_u32(0), Vec::new(), Vec::new());
    let mut generator =
        Generator { program, rng: Rng::with_seed(seed), node, mismatch, function, block, scope, callees };
    for _ in 0..functions {
        // Some return more values than there are registers for.
        let results = PAIR.repeat([1, 6][generator.rng.usize(..2)]);
        let callee = generator.function(&PAIR, &results, |this, params| {
            this.scope.push([params[0], params[1]]);
            // Some have enough live references to run out of registers, and some to be crowded.
            for _ in 0..[0, 0, 2, 20, 150][this.rng.usize(..5)] {
                this.allocate();
            }
            let all = this.scope.clone();
            this.statements(3);
            all.into_iter().for_each(|pair| this.check(pair));
            Exit::Return(results.chunks(2).flat_map(|_| this.pick()).collect())
        });
        let forwarder = generator.function(&PAIR, &results, |_, params| Exit::TailCall(Callee::Direct(callee), params));
        generator.callees.push(forwarder);
    }
    let entry = generator.function(&[], &[Ty::I32], |this, _| {
        this.allocate();
        this.callees.clone().into_iter().for_each(|callee| this.call(callee));
        Exit::Return([this.number(0)][..].into())
    });
    Program { entry: Some(entry), ..generator.program }
}

impl Generator {
    fn function(&mut self, params: &[Ty], results: &[Ty], body: impl FnOnce(&mut Self, Values) -> Exit) -> FuncId {
        let function = Function { name: "generated".into(), results: results.into(), ..Function::default() };
        let outer = (std::mem::replace(&mut self.function, function), self.block, std::mem::take(&mut self.scope));
        self.block = self.new_block(params);
        let exit = body(self, self.function.params().into());
        self.end(exit);
        let id = self.program.functions.push(std::mem::take(&mut self.function));
        (self.function, self.block, self.scope) = outer;
        id
    }

    fn new_block(&mut self, types: &[Ty]) -> BlockId {
        let params = types.iter().map(|&ty| self.function.values.push(ty)).collect();
        self.function.blocks.push(Block { params, cold: self.rng.usize(..8) == 0, ..Block::default() })
    }

    /// Goes on in a block whose first parameters are a pair.
    fn enter(&mut self, block: BlockId) {
        self.block = block;
        let params = &self.function.blocks[block].params;
        self.scope.push([params[0], params[1]]);
    }

    fn end(&mut self, exit: Exit) {
        self.function.blocks[self.block].exit = exit;
    }

    fn emit(&mut self, op: Op, types: &[Ty]) -> Values {
        let results: Values = types.iter().map(|&ty| self.function.values.push(ty)).collect();
        self.function.blocks[self.block].insts.push(Inst { results: results.clone(), op, span: Span::NONE });
        results
    }

    fn number(&mut self, number: i32) -> Value {
        self.emit(Op::Const(Constant::I32(number)), &[Ty::I32])[0]
    }

    fn prim(&mut self, prim: Prim, args: &[Value]) -> Value {
        self.emit(Op::Prim(prim, args.into()), operand_ty(prim.result()).as_slice())[0]
    }

    fn field(&self, index: u32) -> Field {
        Field { layout: self.node, index }
    }

    fn pick(&mut self) -> Pair {
        self.scope[self.rng.usize(..self.scope.len())]
    }

    fn edge(&mut self, block: BlockId) -> Edge {
        Edge { block, args: self.pick()[..].into() }
    }

    fn check(&mut self, [node, expected]: Pair) {
        let label = self.emit(Op::Load(node, self.field(0)), &[Ty::I32])[0];
        let agrees = self.prim(Prim::IntEq, &[label, expected]);
        self.emit(Op::Require(agrees, self.mismatch), &[]);
    }

    fn allocate(&mut self) -> Pair {
        let label = self.rng.i32(0..);
        let label = self.number(label);
        let pair = [self.emit(Op::New(self.node, [label][..].into()), &[Ty::Ref])[0], label];
        self.scope.push(pair);
        pair
    }

    fn call(&mut self, callee: FuncId) {
        let args = self.pick();
        let types = self.program.functions[callee].results.clone();
        let results = self.emit(Op::Call(Callee::Direct(callee), args[..].into()), &types);
        self.scope.extend(results.as_chunks().0);
    }

    /// A number below `bound` that the compiler cannot know.
    fn unknown(&mut self, bound: i32) -> Value {
        let ([_, label], bound) = (self.pick(), self.number(bound));
        self.prim(Prim::IntRem, &[label, bound])
    }

    fn statements(&mut self, depth: u32) {
        for _ in 0..self.rng.usize(1..6) {
            let pair = self.pick();
            match self.rng.usize(..if depth == 0 { 7 } else { 11 }) {
                0 | 1 => _ = self.allocate(),
                2 | 3 => self.check(pair),
                // Only the first calls nothing, which keeps the running time short.
                4 => self.callees.first().copied().into_iter().for_each(|callee| self.call(callee)),
                5 => {
                    let word = self.emit(Op::Wrap(Scalar::Int, pair[1]), &[Ty::Ref])[0];
                    self.prim(Prim::ToString, &[word]);
                }
                6 => self.store_and_reload(pair),
                7 | 8 => self.switch(depth - 1),
                9 => self.repeat(depth - 1),
                _ => self.attempt(depth - 1),
            }
        }
    }

    /// Only the write barrier keeps the new node alive.
    fn store_and_reload(&mut self, [holder, _]: Pair) {
        let [node, label] = self.allocate();
        self.scope.pop();
        self.emit(Op::Store(holder, self.field(1), node), &[]);
        let word = self.emit(Op::Wrap(Scalar::Int, label), &[Ty::Ref])[0];
        self.prim(Prim::ToString, &[word]);
        let reloaded = self.emit(Op::Load(holder, self.field(1)), &[Ty::Ref])[0];
        self.check([reloaded, label]);
        self.scope.push([reloaded, label]);
    }

    fn arm(&mut self, block: BlockId, depth: u32, join: BlockId) {
        let outer = self.scope.len();
        self.enter(block);
        self.statements(depth);
        let edge = self.edge(join);
        self.end(Exit::Jump(edge));
        self.scope.truncate(outer);
    }

    fn switch(&mut self, depth: u32) {
        let [first, second, join] = [(); 3].map(|()| self.new_block(&PAIR));
        let (count, spread) = (self.rng.i32(1..9), self.rng.i32(1..9));
        let key = self.unknown(count * spread + 1);
        let cases = (0..count).map(|case| (case * spread, self.edge([first, join][case as usize % 2]))).collect();
        let default = self.edge(second);
        self.end(Exit::Switch(key, cases, default));
        [first, second].into_iter().for_each(|block| self.arm(block, depth, join));
        self.enter(join);
    }

    fn repeat(&mut self, depth: u32) {
        let (header, after) = (self.new_block(&[Ty::Ref, Ty::I32, Ty::I32]), self.new_block(&PAIR));
        let outer = self.scope.len();
        let mut start = self.edge(header);
        start.args.push(self.number(2));
        self.end(Exit::Jump(start));
        self.enter(header);
        self.statements(depth);
        let one = self.number(1);
        let left = self.prim(Prim::IntSub, &[self.function.blocks[header].params[2], one]);
        let (mut again, done) = (self.edge(header), self.edge(after));
        again.args.push(left);
        self.end(Exit::Branch(left, again, done));
        self.scope.truncate(outer);
        self.enter(after);
    }

    /// A `try` around a `finally` around a body that may throw.
    fn attempt(&mut self, depth: u32) {
        let params = [Ty::Ref, Ty::Ref, Ty::I32];
        let inner = self.function(&params, &PAIR, |this, params| {
            this.scope.push([params[1], params[2]]);
            this.statements(depth);
            let [throws, returns] = [(); 2].map(|()| this.new_block(&PAIR));
            let exit = Exit::Branch(this.unknown(2), this.edge(throws), this.edge(returns));
            this.end(exit);
            this.block = throws;
            this.end(Exit::Throw(params[0], this.function.blocks[throws].params[0]));
            this.enter(returns);
            Exit::Return(this.pick()[..].into())
        });
        let body = self.function(&params, &PAIR, |this, params| {
            let kept = [params[1], params[2]];
            let (returned, thrown) = (this.new_block(&PAIR), this.new_block(&[Ty::Ref; 2]));
            this.end(Exit::Try(Box::new(Try { kind: TryKind::Finally, body: inner, args: params, returned, thrown })));
            this.block = thrown;
            this.allocate();
            this.check(kept);
            let passed = &this.function.blocks[thrown].params;
            this.end(Exit::Throw(passed[0], passed[1]));
            this.scope.clear();
            this.enter(returned);
            Exit::Return(this.pick()[..].into())
        });
        let (returned, thrown, join) = (self.new_block(&PAIR), self.new_block(&[Ty::Ref]), self.new_block(&PAIR));
        let args = self.pick()[..].into();
        self.end(Exit::Try(Box::new(Try { kind: TryKind::Catch, body, args, returned, thrown })));
        self.arm(returned, 0, join);
        self.block = thrown;
        let payload = self.function.blocks[thrown].params[0];
        let label = self.emit(Op::Load(payload, self.field(0)), &[Ty::I32])[0];
        self.end(Exit::Jump(Edge { block: join, args: [payload, label][..].into() }));
        self.enter(join);
    }
}
