//! Keeps the fields of objects that never escape in registers, mutable ones and the cells of `var`s included.
//!
//! Allocations and block parameters that flow into each other form a web. A web that holds one object at a time
//! is like a variable, and so each of its fields can be one.
//!
//! ```text
//!   sum = new Cell(0)                        jump b1(0)
//!   jump b1                                b1(sum):
//! b1:                                        jump b1(sum + x)
//!   sum.value := sum.value + x
//!   jump b1
//! ```

use crate::spend;
use capc_ir::variables::{Variable, Variables};
use capc_ir::{
    Aliases, Block, ClassId, ClassKind, Exit, Field, Function, IndexMap, Local, Op, Program, Rep, Value, ValueMap, cfg,
};
use cranelift_entity::EntityRef;
use rustc_hash::{FxHashMap, FxHashSet};

/// A wider object is cheaper in memory.
const MAX_FIELDS: usize = 24;

struct Web {
    class: ClassId,
    /// The allocations and parameters.
    members: Vec<Value>,
    last_use: Block,
    escapes: bool,
}

struct Replacement {
    class: ClassId,
    fields: Vec<Variable>,
    /// False where the web holds the unset word.
    is_set: Variable,
}

pub fn replace(function: &mut Function, program: &mut Program) -> bool {
    if !function.insts().any(|inst| matches!(inst.op, Op::New(_))) {
        return false;
    }
    let mut roots = connect(function);
    let mut webs = find_webs(function, &mut roots, program);
    webs.retain(|_, web| !web.escapes);
    if webs.is_empty() {
        return false;
    }
    let (predecessors, definitions) = (cfg::predecessors(function), cfg::Definitions::new(function));
    // The work on a web grows with the number of blocks that it spans.
    let mut fuel = 10_000 + 100 * function.size();
    webs.retain(|_, web| {
        let extent = web.last_use.index().saturating_sub(definitions.block(web.members[0]).index());
        spend(&mut fuel, extent * program.classes[web.class].fields.len())
    });
    reject_overlapping(function, &predecessors, &definitions, &mut roots, &mut webs);
    let mut variables = Variables::default();
    let replacements: FxHashMap<Value, Replacement> = webs
        .iter()
        .map(|(&root, web)| (root, declare(web.class, function[web.members[0]], &mut variables, program)))
        .collect();
    rewrite(function, &predecessors, &mut roots, &replacements, variables, program);
    !replacements.is_empty()
}

/// Joins each word to the parameters that it is passed to, and to what `Require` makes of it.
fn connect(function: &Function) -> Aliases {
    let mut roots = Aliases::new(function);
    let mut join = |a: Value, b: Value| {
        let (a, b) = (roots.resolve(a), roots.resolve(b));
        if a != b && !a.is_constant() && function.rep(a) == Rep::Word {
            roots.insert(b, a);
        }
    };
    for data in function.blocks.values() {
        data.insts.iter().filter(|inst| inst.op == Op::Require).for_each(|inst| join(inst.args[0], inst.result));
        if let Exit::Jump(target, args) = &data.exit {
            args.iter().zip(&function.blocks[*target].params).for_each(|(&arg, &param)| join(arg, param));
        }
    }
    roots
}

fn find_webs(function: &Function, roots: &mut Aliases, program: &Program) -> IndexMap<Value, Web> {
    let mut webs: IndexMap<Value, Web> = IndexMap::default();
    let mut has_web = ValueMap::new(function, false);
    for inst in function.insts() {
        if let Op::New(class) = inst.op {
            let root = roots.resolve(inst.result);
            let web =
                webs.entry(root).or_insert(Web { class, members: Vec::new(), last_use: Block::ENTRY, escapes: false });
            web.escapes |= web.class != class || program.classes[class].fields.len() > MAX_FIELDS;
            has_web[root] = true;
        }
    }
    let mut update = |value: Value, change: &dyn Fn(&mut Web)| {
        let root = roots.resolve(value);
        if has_web.get(root) == Some(&true) {
            change(&mut webs[&root]);
        }
    };
    let escape = |web: &mut Web| web.escapes = true;
    function.params().iter().for_each(|&param| update(param, &escape));
    for (block, data) in &function.blocks {
        data.params.iter().for_each(|&param| update(param, &|web| web.members.push(param)));
        data.operands().for_each(|operand| update(operand, &|web| web.last_use = block));
        for inst in &data.insts {
            match inst.op {
                Op::New(_) => update(inst.result, &|web| web.members.push(inst.result)),
                Op::Require if !inst.args[0].is_constant() => continue,
                _ => update(inst.result, &escape),
            }
            let mut others = &inst.args[..];
            if let Op::Get(field) | Op::Set(field) = inst.op {
                update(inst.args[0], &|web| web.escapes |= program.classes[web.class].position(field).is_none());
                others = &others[1..];
            }
            others.iter().for_each(|&arg| update(arg, &escape));
        }
        if let Exit::Jump(target, args) = &data.exit {
            let pairs = args.iter().zip(&function.blocks[*target].params);
            pairs
                .filter(|(arg, _)| arg.is_constant() && **arg != Value::UNSET)
                .for_each(|(_, &param)| update(param, &escape));
        } else {
            let received = data.exit.successors().iter().flat_map(|&target| &function.blocks[target].params);
            data.exit.operands().iter().chain(received).for_each(|&value| update(value, &escape));
        }
    }
    webs
}

/// Drops the webs in which one member is still needed after another is defined.
fn reject_overlapping(
    function: &Function,
    predecessors: &cfg::Predecessors,
    definitions: &cfg::Definitions,
    roots: &mut Aliases,
    webs: &mut IndexMap<Value, Web>,
) {
    let mut is_shared = ValueMap::new(function, false);
    webs.iter().filter(|(_, web)| web.members.len() > 1).for_each(|(&root, _)| is_shared[root] = true);
    let original = |mut value: Value| {
        while let Some(check) = definitions.inst(function, value).filter(|inst| inst.op == Op::Require) {
            value = check.args[0];
        }
        value
    };
    let mut latest: FxHashMap<(Value, Block), Value> = FxHashMap::default();
    let mut needed_on_entry = Vec::new();
    let mut overlapping = FxHashSet::default();
    for (block, data) in &function.blocks {
        let steps = data.params.iter().map(|param| (&[][..], Some(*param)));
        let insts =
            data.insts.iter().map(|inst| (&inst.args[..], matches!(inst.op, Op::New(_)).then_some(inst.result)));
        for (used, defined) in steps.chain(insts).chain([(data.exit.operands(), None)]) {
            for &value in used {
                let root = roots.resolve(value);
                if is_shared.get(root) == Some(&true) {
                    match latest.get(&(root, block)) {
                        Some(&member) if member != original(value) => _ = overlapping.insert(root),
                        Some(_) => {}
                        None => needed_on_entry.push((root, original(value), block)),
                    }
                }
            }
            latest.extend(
                defined
                    .map(|member| ((roots.resolve(member), block), member))
                    .filter(|((root, _), _)| is_shared[*root]),
            );
        }
    }
    let mut visited = FxHashSet::default();
    while let Some((root, member, block)) = needed_on_entry.pop() {
        if !overlapping.contains(&root) && visited.insert((member, block)) {
            for &from in &predecessors[block] {
                match latest.get(&(root, from)) {
                    Some(&other) if other != member => _ = overlapping.insert(root),
                    Some(_) => {}
                    None => needed_on_entry.push((root, member, from)),
                }
            }
        }
    }
    webs.retain(|root, _| !overlapping.contains(root));
}

fn declare(class: ClassId, object: Local, variables: &mut Variables, program: &mut Program) -> Replacement {
    let mut fields = Vec::new();
    for field in program.classes[class].fields.clone() {
        let Field { name, rep, .. } = program.fields[field];
        let name = if program.classes[class].kind == ClassKind::Cell { object.name } else { Some(name) };
        fields.push(variables.declare(Local { name, ..rep.into() }, program));
    }
    Replacement { class, fields, is_set: variables.declare(Rep::BOOLEAN.into(), program) }
}

/// Reads become aliases, after which the allocations and the webs' parameters are dead.
fn rewrite(
    function: &mut Function,
    predecessors: &cfg::Predecessors,
    roots: &mut Aliases,
    replacements: &FxHashMap<Value, Replacement>,
    mut variables: Variables,
    program: &Program,
) {
    let mut reads = Vec::new();
    let mut replacement_of = |value: Value| replacements.get(&roots.resolve(value));
    for block in function.blocks.keys() {
        let mut insts = std::mem::take(&mut function.blocks[block].insts);
        insts.retain_mut(|inst| {
            let object = if let Op::New(_) = inst.op { Some(inst.result) } else { inst.args.first().copied() };
            let Some(replacement) = object.and_then(&mut replacement_of) else { return true };
            let variable =
                |field| replacement.fields[program.classes[replacement.class].position(field).unwrap_or_default()];
            match inst.op {
                Op::Get(field) => {
                    reads.push((inst.result, variable(field), block, variables.assigned(variable(field), block)))
                }
                Op::Set(field) => variables.assign(variable(field), block, inst.args[1]),
                Op::Require => {
                    inst.args[0] = function.add_local(Rep::BOOLEAN);
                    inst.result = function.add_local(Rep::BOOLEAN);
                    reads.push((
                        inst.args[0],
                        replacement.is_set,
                        block,
                        variables.assigned(replacement.is_set, block),
                    ));
                }
                _ => {
                    replacement
                        .fields
                        .iter()
                        .zip(&inst.args)
                        .for_each(|(&field, &value)| variables.assign(field, block, value));
                    variables.assign(replacement.is_set, block, Value::TRUE);
                }
            }
            inst.op == Op::Require
        });
        function.blocks[block].insts = insts;
        if let Exit::Jump(target, _) = function.blocks[block].exit {
            for (position, param) in function.blocks[target].params.clone().into_iter().enumerate() {
                if let Some(replacement) = replacement_of(param)
                    && std::mem::replace(&mut function.blocks[block].exit.jump_args()[position], Value::UNSET)
                        == Value::UNSET
                {
                    variables.assign(replacement.is_set, block, Value::FALSE);
                }
            }
        }
    }
    let mut aliases = Aliases::new(function);
    for (result, variable, block, assigned) in reads {
        aliases.insert(result, assigned.unwrap_or_else(|| variables.read(variable, block, function, predecessors)));
    }
    variables.finish(function, predecessors);
    aliases.apply(function);
}
