//! What callers want to know about a simplified function.

use crate::analyses::plan::Plan;
use capc_ir::{
    ClassId, Exit, FieldId, FuncId, Function, GlobalId, Inst, Op, Program, Scalar, Shape, ShapeId, TryKind, Value,
    ValueMap, cfg,
};
use cranelift_entity::SecondaryMap;
use std::rc::Rc;

/// Those of the functions that have been simplified.
pub type Summaries = SecondaryMap<FuncId, Option<Rc<Summary>>>;

pub struct Summary {
    pub body: Rc<Function>,
    pub plan: Plan,
    pub size: usize,
    pub is_recursive: bool,
    /// Nothing if it never returns, and has no loop either: a path that calls it is then a rare one.
    pub result: Option<ShapeId>,
    pub only_panics: bool,
    pub allocates_result: bool,
    pub writes_fields: bool,
    pub params: Vec<ParamUse>,
    /// As the body of a `try`: whether only its own throws use the capability, and no finalizer lies in their way.
    pub throws_only_locally: bool,
}

#[derive(Clone, Copy)]
pub struct ParamUse {
    /// A virtual call depends on its class, or on that of something in it.
    pub dispatches: bool,
    pub is_inspected: bool,
    /// It is only taken apart, so inlining may make its allocation needless.
    pub is_consumed: bool,
}

impl Summary {
    /// `global` is the one that the function computes, if it is an initialiser.
    pub fn new(
        id: FuncId,
        body: Rc<Function>,
        global: Option<GlobalId>,
        callees: &Summaries,
        program: &mut Program,
    ) -> Summary {
        let returned: Vec<Value> = body.blocks.values().filter_map(|block| returned_value(&block.exit)).collect();
        let definitions = cfg::Definitions::new(&body);
        let shape = |&value: &Value| match definitions.inst(&body, value) {
            Some(Inst { op: Op::New(class), args, .. }) if global.is_some() => {
                with_constant_fields(*class, args, program)
            }
            _ => program.shape_in(&body, value),
        };
        let shapes: Vec<ShapeId> = returned.iter().map(shape).collect();
        let plan = Plan::new(&body);
        let throws = body.blocks.values().any(|block| matches!(block.exit, Exit::Throw(_)));
        let result = shapes.into_iter().reduce(|a, b| program.join(a, b));
        let result = result.or(plan.has_loop.then_some(ShapeId::UNKNOWN));
        let is_allocated = |&value: &Value| {
            let op = definitions.inst(&body, value).map(|inst| inst.op);
            matches!(op, Some(Op::New(_) | Op::Wrap(Scalar::Double | Scalar::Long)))
        };
        let dispatches = dispatching_values(id, &body, callees, program);
        let (inspected, kept) = inspected_and_kept(&body);
        let param = |&param: &Value| ParamUse {
            dispatches: dispatches[param],
            is_inspected: inspected[param],
            is_consumed: inspected[param] && !kept[param],
        };
        let (params, allocates_result) = (body.params().iter().map(param).collect(), returned.iter().any(is_allocated));
        Summary {
            plan,
            only_panics: result.is_none() && !throws,
            size: body.size(),
            is_recursive: body.insts().any(|inst| inst.op == Op::Call(id)),
            result,
            allocates_result,
            writes_fields: writes_fields(id, &body, callees),
            params,
            throws_only_locally: throws_only_locally(&body),
            body: body.clone(),
        }
    }
}

fn returned_value(exit: &Exit) -> Option<Value> {
    if let Exit::Return(value) = exit { Some(*value) } else { None }
}

fn with_constant_fields(class: ClassId, args: &[Value], program: &mut Program) -> ShapeId {
    let is_known = |field: FieldId, arg: Value| arg.is_constant() && !program.fields[field].mutable;
    let fields = program.classes[class].fields.iter().zip(args);
    let fields =
        fields.map(
            |(&field, &arg)| {
                if is_known(field, arg) { program.shapes.add(Shape::Constant(arg)) } else { ShapeId::UNKNOWN }
            },
        );
    let fields = fields.collect();
    program.shapes.add(Shape::Object(class, fields))
}

fn writes_fields(id: FuncId, body: &Function, callees: &Summaries) -> bool {
    let writes = |inst: &Inst| match inst.op {
        Op::Call(callee) => callee != id && callees[callee].as_ref().is_none_or(|callee| callee.writes_fields),
        Op::Prim(prim) => prim.switches_stacks(),
        op => matches!(op, Op::Set(_) | Op::Invoke(..) | Op::Force(_)),
    };
    body.insts().any(writes) || body.blocks.values().any(|block| matches!(block.exit, Exit::Try(_)))
}

fn throws_only_locally(body: &Function) -> bool {
    let Some(&capability) = body.params().first() else { return false };
    !body.insts().any(|inst| inst.args.contains(&capability))
        && body.blocks.values().all(|block| match &block.exit {
            Exit::Throw([_, payload]) => *payload != capability,
            Exit::Try(attempt) if attempt.kind == TryKind::Finally => false,
            exit => !exit.operands().contains(&capability),
        })
}

/// Which values are looked into, and which are passed on other than on the way to a panic.
fn inspected_and_kept(body: &Function) -> (ValueMap<bool>, ValueMap<bool>) {
    let (mut inspected, mut kept) = (ValueMap::new(body, false), ValueMap::new(body, false));
    let mark = |table: &mut ValueMap<bool>, values: &[Value]| {
        values.iter().filter(|value| !value.is_constant()).for_each(|&value| table[value] = true);
    };
    let doomed = cfg::doomed_blocks(body);
    for (_, data) in body.blocks.iter().filter(|(block, _)| !doomed[*block]) {
        for inst in &data.insts {
            let inspects = matches!(
                inst.op,
                Op::Get(_) | Op::Set(_) | Op::IsClass { .. } | Op::Unwrap(Scalar::Double | Scalar::Long)
            );
            let (subject, others) = inst.args.split_at(usize::from(inspects));
            mark(&mut inspected, subject);
            mark(&mut kept, others);
        }
        if !matches!(data.exit, Exit::Return(_)) {
            mark(&mut kept, data.exit.operands());
        }
    }
    (inspected, kept)
}

fn dispatching_values(id: FuncId, body: &Function, callees: &Summaries, program: &Program) -> ValueMap<bool> {
    // If the first of a pair dispatches, so does the second.
    let mut flows: Vec<(Value, Value)> = Vec::new();
    let mut pending = Vec::new();
    let pass = |callee: FuncId, skipped: usize, args: &[Value], flows: &mut Vec<_>, pending: &mut Vec<_>| match &callees
        [callee]
    {
        Some(summary) => {
            let pairs = summary.params[skipped..].iter().zip(args);
            pending.extend(pairs.filter(|(param, _)| param.dispatches).map(|(_, &arg)| arg));
        }
        None if callee == id => flows.extend(body.params()[skipped..].iter().copied().zip(args.iter().copied())),
        None => pending.extend_from_slice(args),
    };
    for block in body.blocks.values() {
        for inst in &block.insts {
            match inst.op {
                Op::Invoke(..) => pending.push(inst.args[0]),
                Op::Call(callee) => pass(callee, 0, &inst.args, &mut flows, &mut pending),
                Op::Get(field) if program.fields[field].mutable => {}
                Op::Get(_) | Op::Require | Op::New(_) => flows.extend(inst.args.iter().map(|&arg| (inst.result, arg))),
                _ => {}
            }
        }
        match &block.exit {
            Exit::Jump(target, args) => {
                flows.extend(body.blocks[*target].params.iter().copied().zip(args.iter().copied()))
            }
            Exit::Try(attempt) => {
                pass(
                    attempt.body,
                    usize::from(attempt.kind == TryKind::Catch),
                    &attempt.args,
                    &mut flows,
                    &mut pending,
                );
            }
            _ => {}
        }
    }
    let mut dispatches = ValueMap::new(body, false);
    if !pending.is_empty() {
        flows.sort_unstable();
    }
    while let Some(value) = pending.pop() {
        if dispatches.get_mut(value).is_some_and(|mark| !std::mem::replace(mark, true)) {
            let from_value = flows[flows.partition_point(|flow| flow.0 < value)..].iter();
            pending.extend(from_value.take_while(|flow| flow.0 == value).map(|flow| flow.1));
        }
    }
    dispatches
}
