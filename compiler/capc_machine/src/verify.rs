//! Checks the machine IR's types and its SSA form. A reference taken for a number would escape the collector.

use crate::{
    BlockId, Callee, Constant, Exit, Field, FuncId, Function, Inst, LaneStep, Op, Prim, Program, Scalar, Static,
    TryKind, Ty, Value, operand_ty,
};
use cranelift_entity::SecondaryMap;

type Verdict = Result<(), String>;

pub fn verify(program: &Program) -> Verdict {
    for (id, object) in &program.statics {
        if let Static::Record(layout, fields) = object {
            let found: Vec<Ty> = fields.iter().map(|field| field.ty()).collect();
            agree(&found, &program.layouts[*layout].fields).map_err(|fault| format!("{id}: {fault}"))?;
        }
    }
    for (id, function) in &program.functions {
        let verifier = Verifier { program, function };
        verifier.run().map_err(|fault| format!("{fault}\n{}", program.show_function(id)))?;
    }
    program.entry.map_or(Ok(()), |entry| {
        let function = &program.functions[entry];
        Verifier { program, function }.direct_call(entry, &[], &[Ty::I32]).map_err(|fault| format!("entry: {fault}"))
    })
}

fn agree(found: &[Ty], expected: &[Ty]) -> Verdict {
    if found == expected { Ok(()) } else { Err(format!("found {found:?} where {expected:?} belongs")) }
}

fn types(function: &Function, values: &[Value]) -> Vec<Ty> {
    values.iter().map(|&value| function.values[value]).collect()
}

struct Verifier<'a> {
    program: &'a Program,
    function: &'a Function,
}

impl Verifier<'_> {
    fn run(&self) -> Verdict {
        let order = self.function.reverse_postorder();
        let dominators = Dominators::new(self.function, &order);
        let mut homes: SecondaryMap<Value, Option<BlockId>> = SecondaryMap::new();
        for id in order {
            let block = &self.function.blocks[id];
            let mut define = |values: &[Value], used: &[Value]| {
                let in_scope = |value: Value| homes[value].is_some_and(|home| dominators.dominates(home, id));
                if let Some(value) = used.iter().find(|&&value| !in_scope(value)) {
                    return Err(format!("{id}: {value} is used where it may not be defined"));
                }
                let twice = values.iter().find(|&&value| homes[value].replace(id).is_some());
                twice.map_or(Ok(()), |value| Err(format!("{id}: {value} is defined twice")))
            };
            define(&block.params, &[])?;
            let mut used = Vec::new();
            for inst in &block.insts {
                inst.op.for_each_operand(|value| used.push(value));
                define(&inst.results, &used)?;
                self.inst(inst, &self.types(&used)).map_err(|fault| format!("{id}: {:?}: {fault}", inst.op))?;
                used.clear();
            }
            block.exit.for_each_operand(|value| used.push(value));
            define(&[], &used)?;
            self.exit(&block.exit).map_err(|fault| format!("{id}: its exit: {fault}"))?;
        }
        Ok(())
    }

    fn types(&self, values: &[Value]) -> Vec<Ty> {
        types(self.function, values)
    }

    fn field(&self, field: Field) -> Result<Ty, String> {
        self.program.layouts[field.layout].fields.get(field.index as usize).copied().ok_or("no such field".into())
    }

    fn inst(&self, inst: &Inst, operands: &[Ty]) -> Verdict {
        use Ty::{I32, Ref};
        let results = self.types(&inst.results);
        let has_type = |params: &[Ty], result: &[Ty]| agree(operands, params).and(agree(&results, result));
        match inst.op {
            Op::Const(Constant::Tagged(Scalar::Long | Scalar::Double, _)) => Err("it has no tag".into()),
            Op::Const(constant) => has_type(&[], &[constant.ty()]),
            Op::Prim(Prim::ArrayNew | Prim::ArrayGet | Prim::ArraySet | Prim::Throw | Prim::Break, _)
            | Op::Prim(Prim::CellNew | Prim::CellGet | Prim::CellSet, _) => Err("it has a form of its own".into()),
            Op::Prim(Prim::StringConcat, _) => has_type(&vec![Ref; operands.len().max(2)], &[Ref]),
            Op::Prim(prim, _) => {
                let params: Vec<Ty> = prim.params().iter().copied().filter_map(operand_ty).collect();
                has_type(&params, operand_ty(prim.result()).as_slice())
            }
            Op::Select(..) => has_type(&[I32, operands[1], operands[1]], &[operands[1]]),
            Op::Wrap(scalar, _) => has_type(&[scalar.ty()], &[Ref]),
            Op::Unwrap(scalar, _) => has_type(&[Ref], &[scalar.ty()]),
            Op::Is(..) | Op::LayoutOf(_) | Op::ArrayKind(_) => has_type(&[Ref], &[I32]),
            Op::Same(..) => has_type(&[Ref, Ref], &[I32]),
            Op::Require(..) => has_type(&[if operands == [Ref] { Ref } else { I32 }], &[]),
            Op::New(layout, _) => {
                let fields = &self.program.layouts[layout].fields;
                has_type(fields.get(..operands.len()).unwrap_or(fields), &[Ref])
            }
            Op::Load(_, field) => has_type(&[Ref], &[self.field(field)?]),
            Op::Store(_, field, _) => has_type(&[Ref, self.field(field)?], &[]),
            Op::LoadGlobal(global) => has_type(&[], &[self.program.globals[global]]),
            Op::StoreGlobal(global, _) => has_type(&[self.program.globals[global]], &[]),
            Op::NewArray { .. } => has_type(&[I32, I32], &[Ref]),
            Op::ArrayGet(access) => has_type(&[Ref, I32], &[access.element.ty()]),
            Op::ArraySet(access, _) => has_type(&[Ref, I32, access.element.ty()], &[]),
            Op::Lanes(ref lanes, _) => lanes.steps.iter().try_for_each(|step| match *step {
                LaneStep::Operand(operand) => agree(&[operands[operand]], &[lanes.scalar.ty()]),
                LaneStep::Load { array, index } | LaneStep::Store { array, index, .. } => {
                    agree(&[operands[array], operands[index]], &[Ref, I32])
                }
                LaneStep::Shift(_, _, amount) => agree(&[operands[amount]], &[I32]),
                LaneStep::Sum(_) => agree(&results, &[I32]).and(agree(&[lanes.scalar.ty()], &[I32])),
                LaneStep::Unary(..) | LaneStep::Binary(..) | LaneStep::Select(..) => Ok(()),
            }),
            Op::Call(callee, ref args) => self.call(callee, args, &results),
        }
    }

    fn call(&self, callee: Callee, args: &[Value], results: &[Ty]) -> Verdict {
        let args = self.types(args);
        match callee {
            Callee::Direct(id) => self.direct_call(id, &args, results),
            Callee::Indirect(address) => agree(&self.types(&[address]), &[Ty::I64]),
            Callee::Method(_, receiver) => agree(&self.types(&[receiver]), &[Ty::Ref]),
        }
    }

    fn direct_call(&self, id: FuncId, args: &[Ty], results: &[Ty]) -> Verdict {
        let callee = &self.program.functions[id];
        agree(args, &types(callee, callee.params())).and(agree(results, &callee.results))
    }

    fn exit(&self, exit: &Exit) -> Verdict {
        let params = |block: BlockId| self.types(&self.function.blocks[block].params);
        if exit.successors().contains(&self.function.entry()) {
            return Err("it leads to the entry".into());
        }
        exit.edges().iter().try_for_each(|edge| agree(&self.types(&edge.args), &params(edge.block)))?;
        match exit {
            Exit::Jump(_) | Exit::Unreachable => Ok(()),
            Exit::Branch(value, ..) | Exit::Switch(value, ..) => agree(&self.types(&[*value]), &[Ty::I32]),
            Exit::Return(values) => agree(&self.types(values), &self.function.results),
            Exit::TailCall(callee, args) => self.call(*callee, args, &self.function.results),
            Exit::Throw(capability, payload) => agree(&self.types(&[*capability, *payload]), &[Ty::Ref; 2]),
            Exit::Try(attempt) => {
                let is_catch = attempt.kind == TryKind::Catch;
                let args: Vec<Ty> = is_catch.then_some(Ty::Ref).into_iter().chain(self.types(&attempt.args)).collect();
                self.direct_call(attempt.body, &args, &params(attempt.returned))?;
                agree(&params(attempt.thrown), if is_catch { &[Ty::Ref] } else { &[Ty::Ref; 2] })
            }
        }
    }
}

/// The dominator tree, by the iteration of Cooper, Harvey and Kennedy. Blocks are known by their rank in the order.
struct Dominators {
    ranks: SecondaryMap<BlockId, usize>,
    /// Each subtree, as a range of positions in a preorder walk.
    subtrees: Vec<std::ops::Range<usize>>,
}

impl Dominators {
    fn new(function: &Function, order: &[BlockId]) -> Dominators {
        let mut ranks = SecondaryMap::new();
        order.iter().enumerate().for_each(|(rank, &block)| ranks[block] = rank);
        let mut parents = vec![usize::MAX; order.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (rank, &block) in order.iter().enumerate() {
                for next in function.blocks[block].exit.successors().iter().map(|&next| ranks[next]) {
                    let (mut a, mut b) = (rank, if parents[next] == usize::MAX { rank } else { parents[next] });
                    while a != b && next != 0 {
                        (a, b) = (a.min(b), parents[a.max(b)]);
                    }
                    changed |= next != 0 && std::mem::replace(&mut parents[next], a) != a;
                }
            }
        }
        let mut subtrees = vec![0..1; order.len()];
        (1..order.len()).rev().for_each(|rank| subtrees[parents[rank]].end += subtrees[rank].end);
        let mut taken = vec![1; order.len()];
        for rank in 1..order.len() {
            let (parent, size) = (parents[rank], subtrees[rank].end);
            let start = subtrees[parent].start + taken[parent];
            taken[parent] += size;
            subtrees[rank] = start..start + size;
        }
        Dominators { ranks, subtrees }
    }

    fn dominates(&self, above: BlockId, below: BlockId) -> bool {
        self.subtrees[self.ranks[above]].contains(&self.subtrees[self.ranks[below]].start)
    }
}
