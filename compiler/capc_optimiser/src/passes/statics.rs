//! Turns a top-level value that is built from constants alone into data of the executable.
//!
//! Its uses then fold like those of any constant, with no test for the first one. That includes the cell of a `var`
//! that holds a number.
//!
//! ```text
//! fun origin():                            fun origin():
//!   return new Point(0, 0)                   return static Point
//! ```

use capc_ir::{Aliases, Block, BlockData, Exit, Field, Function, GlobalId, Inst, Op, Program, Rep, Value, Values};

/// The collector does not look into the executable's data, so no reference may be stored there later.
fn can_be_static(field: &Field) -> bool {
    !field.mutable || field.rep != Rep::Word
}

/// If the initializer only builds objects, replaces its body by the constant that they make.
pub fn evaluate(function: &mut Function, global: GlobalId, program: &mut Program) {
    let body = &function.blocks[Block::ENTRY];
    let Exit::Return(result) = body.exit else { return };
    let is_static = |inst: &Inst| match inst.op {
        Op::New(class) => program.classes[class].fields.iter().all(|&field| can_be_static(&program.fields[field])),
        op => op == Op::Store(global),
    };
    if !body.insts.iter().all(is_static) {
        return;
    }
    let mut constants = Aliases::new(function);
    for inst in &body.insts {
        if let Op::New(class) = inst.op {
            let fields: Values = inst.args.iter().map(|&arg| constants.resolve(arg)).collect();
            constants.insert(inst.result, program.constants.new_object(class, &fields));
        }
    }
    function.blocks[Block::ENTRY].insts.clear();
    function.blocks[Block::ENTRY].exit = Exit::Return(constants.resolve(result));
}

/// The constant that a function returns, if it does nothing else.
pub fn constant_result(function: &Function) -> Option<Value> {
    match function.blocks[Block::ENTRY] {
        BlockData { ref insts, exit: Exit::Return(value), .. } if insts.is_empty() && value.is_constant() => {
            Some(value)
        }
        _ => None,
    }
}
