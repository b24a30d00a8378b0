//! Finds out, also around loops, where the words in block parameters come from.
//!
//! A parameter that receives only `wrap Double …` has the source `Wrap(Double)`, and one that receives only
//! `new Pair(…)` has `Object(Pair)`. Each starts with no source, and sweeps join in those of its arguments.

use capc_ir::{ClassId, Constant, Exit, Function, Op, Program, Rep, Scalar, Shape, ShapeId, Value, ValueMap};

const MAX_SWEEPS: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Wrap(Scalar),
    /// An allocation in this function, or a constant.
    Object(ClassId),
    Other,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Origin {
    /// For the words other than the unset one. Nothing if none has been found.
    pub known: Option<(Source, ShapeId)>,
    pub may_be_unset: bool,
}

/// Nothing if the answer does not settle in time.
pub fn find(function: &Function, program: &mut Program) -> Option<ValueMap<Origin>> {
    let opaque = |value: Value| Origin { known: Some((Source::Other, function[value].shape)), may_be_unset: false };
    let mut origins = ValueMap::new(function, Origin::default());
    function.params().iter().for_each(|&param| origins[param] = opaque(param));
    for data in function.blocks.values() {
        for inst in data.insts.iter().filter(|inst| inst.op != Op::Require) {
            let source = match inst.op {
                Op::Wrap(scalar) => Source::Wrap(scalar),
                Op::New(class) => Source::Object(class),
                _ => Source::Other,
            };
            origins[inst.result].known = Some((source, function[inst.result].shape));
        }
        if let Exit::Try(attempt) = &data.exit {
            attempt
                .targets
                .iter()
                .flat_map(|&target| &function.blocks[target].params)
                .for_each(|&param| origins[param] = opaque(param));
        }
    }
    (0..MAX_SWEEPS).any(|_| !sweep(function, &mut origins, program)).then_some(origins)
}

fn origin_of(value: Value, origins: &ValueMap<Origin>, program: &mut Program) -> Origin {
    let source = match program.constants.get(value) {
        None => return origins[value],
        Some(Constant::Unset) => return Origin { known: None, may_be_unset: true },
        Some(&Constant::Wrapped(scalar, _)) => Source::Wrap(scalar),
        Some(&Constant::Object { class, .. }) => Source::Object(class),
        Some(_) => Source::Other,
    };
    Origin { known: Some((source, program.shapes.add(Shape::Constant(value)))), may_be_unset: false }
}

/// Tells whether something changed that an earlier block has yet to see.
fn sweep(function: &Function, origins: &mut ValueMap<Origin>, program: &mut Program) -> bool {
    let mut changed = false;
    for (block, data) in &function.blocks {
        for check in data.insts.iter().filter(|inst| inst.op == Op::Require) {
            origins[check.result].known = origin_of(check.args[0], origins, program).known;
        }
        let Exit::Jump(target, args) = &data.exit else { continue };
        for (&arg, &param) in
            args.iter().zip(&function.blocks[*target].params).filter(|(arg, _)| function.rep(**arg) == Rep::Word)
        {
            let (old, new) = (origins[param], origin_of(arg, origins, program));
            let known = match (old.known, new.known) {
                (Some(a), Some(b)) => Some((if a.0 == b.0 { a.0 } else { Source::Other }, program.join(a.1, b.1))),
                (a, b) => a.or(b),
            };
            origins[param] = Origin { known, may_be_unset: old.may_be_unset || new.may_be_unset };
            changed |= origins[param] != old && *target <= block;
        }
    }
    changed
}
