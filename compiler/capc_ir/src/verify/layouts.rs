//! Checks that the parts of a newly erased program agree on how its data lies in memory.
//!
//! A pass may put a value beside a use that can never receive it, so this holds only before the first one.

use crate::print::Printer;
use crate::{Function, IndexSet, Inst, Op, Program, Rep, SetId, SlotId, Value, cfg};

/// Panics, with the function's text, if it uses an array or a cell at a layout other than its own.
pub fn expect_consistent_layouts(function: &Function, program: &Program) {
    let mut insts = cfg::reverse_postorder(function).into_iter().flat_map(|block| &function.blocks[block].insts);
    if let Some((found, expected)) = insts.find_map(|inst| misuse(inst, function, program)) {
        let text = Printer::new(program).function(function);
        panic!("invalid IR after erasure: elements that are {found:?} are used as {expected:?}\n{text}");
    }
}

/// The layout that an operand has, and the different one that the instruction expects.
fn misuse(inst: &Inst, function: &Function, program: &Program) -> Option<(Rep, Rep)> {
    let clash = |container: Value, expected: Rep| {
        let found = program.layout_of(function.locals[container.local()?].shape)?;
        (found != expected).then_some((found, expected))
    };
    match inst.op {
        Op::ArrayGet { element, .. } | Op::ArraySet { element, .. } => clash(inst.args[0], element),
        Op::Get(field) | Op::Set(field) => {
            let layouts = clash(inst.args[0], program.fields[field].rep)?;
            program.classes.keys().any(|class| program.content_of(class) == Some(field)).then_some(layouts)
        }
        Op::Call(callee) => {
            let callee = &program.functions[callee];
            let mut pairs = inst.args.iter().zip(callee.params());
            pairs.find_map(|(&arg, &param)| clash(arg, program.layout_of(callee[param].shape)?))
        }
        _ => None,
    }
}

/// Panics unless each receiver of each virtual call has a target that takes and gives what the slot says.
pub fn expect_complete_tables(program: &Program) {
    let mut calls: IndexSet<(SlotId, SetId)> = IndexSet::default();
    for inst in program.functions.values().flat_map(|function| function.insts()) {
        if let Op::Invoke(slot, receivers) = inst.op {
            calls.insert((slot, receivers));
        }
    }
    for (slot, receivers) in calls {
        let slot = &program.slots[slot];
        let fits =
            |target: &Function| target.result == slot.result && target.param_reps().eq(slot.params.iter().copied());
        for &class in &program.shapes[receivers] {
            let has_target = slot.targets.get(&class).is_some_and(|&target| fits(&program.functions[target]));
            assert!(has_target, "invalid IR: `{}` has no fitting `{}`", program.classes[class].name, slot.name);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{expect_complete_tables, expect_consistent_layouts};
    use crate::{Block, Class, ClassKind, Function, Local, Op, Program, Rep, Shape, Slot};
    use capc_span::Span;

    /// Verifies a function that applies the operation to its parameter.
    fn verify(mut program: Program, shape: Shape, op: Op) {
        let mut function = Function::new("f".into(), Span::NONE, Rep::Word);
        let param = function.add_param(Block::ENTRY, Local { shape: program.shapes.add(shape), ..Rep::Word.into() });
        function.append(Block::ENTRY, op, &[param, program.constants.int(0)], Rep::Word, Span::NONE);
        expect_consistent_layouts(&function, &program);
        program.functions.push(function.into());
        expect_complete_tables(&program);
    }

    #[test]
    #[should_panic = "elements that are Raw(Int) are used as Word"]
    fn a_flat_array_is_not_read_as_words() {
        verify(Program::default(), Shape::Array(Rep::INT), Op::ArrayGet { element: Rep::Word, checked: true });
    }

    #[test]
    #[should_panic = "`Cat` has no fitting `bark`"]
    fn each_receiver_has_a_target() {
        let mut program = Program::default();
        let kind = ClassKind::Declared { hashes_by_identity: true };
        let cat = program.classes.push(Class { name: "Cat".into(), kind, fields: Vec::new(), lineage: Vec::new() });
        let slot = Slot::new("bark".into(), vec![Rep::Word], Rep::Word);
        let op = Op::Invoke(program.slots.push(slot), program.shapes.set(&[cat]));
        verify(program, Shape::Unknown, op);
    }
}
