//! Primitives: arrays, cells, throws, and the three methods that every value has.

use super::body::{Body, Exit};
use super::*;
use crate::ir::{Local, Op, Prim, Rep, ShapeId, Value, operand_rep};

/// The method by which a class overrides the primitive.
pub fn selector(prim: Prim) -> Option<&'static str> {
    let position = [Prim::ToString, Prim::Equals, Prim::HashCode].iter().position(|&universal| universal == prim)?;
    Some(cc::UNIVERSAL_SELECTORS[position])
}

impl Body<'_, '_> {
    pub fn prim(&mut self, prim: Prim, args: &cc::Args) -> Value {
        let element = args.types.first().map_or(Rep::Word, |shape| self.layouts.rep(shape));
        let (op, params, result) = match prim {
            Prim::ArrayNew => (Op::ArrayNew(element), [Rep::INT; 3], Rep::Word),
            Prim::ArrayGet => (Op::ArrayGet { element, checked: true }, [Rep::Word, Rep::INT, element], element),
            Prim::ArraySet => (Op::ArraySet { element, checked: true }, [Rep::Word, Rep::INT, element], Rep::Word),
            Prim::CellNew => return self.new_cell(element, args.values[0]),
            Prim::CellGet | Prim::CellSet => {
                let content = self.cell_rep(args.values[0], args);
                let (_, field) = self.eraser.cell_class(content);
                let (op, result) =
                    if prim == Prim::CellGet { (Op::Get(field), content) } else { (Op::Set(field), Rep::Word) };
                (op, [Rep::Word, content, content], result)
            }
            Prim::Throw | Prim::Break => {
                let operands = [0, 1].map(|position| self.var_as(args.values[position], Rep::Word));
                self.close(ir::Exit::Throw(operands));
                return Value::UNIT;
            }
            _ if selector(prim).is_some() => {
                return self.join(operand_rep(prim.result()), |body, exit| body.universal_on_vars(prim, args, exit));
            }
            _ => {
                let values = self.values(&args.values);
                return self.plain_prim(prim, &values);
            }
        };
        let values = self.values(&args.values);
        let values = self.convert_all(&values, params);
        self.emit(op, &values, result)
    }

    pub fn plain_prim(&mut self, prim: Prim, values: &[Value]) -> Value {
        let values = self.convert_all(values, prim.params().iter().copied().map(operand_rep));
        let is_string = prim.result() == cc::Operand::Plain(cc::Builtin::String);
        let shape = if is_string { ShapeId::STRING } else { ShapeId::UNKNOWN };
        let result = self.emit(Op::Prim(prim), &values, Local { rep: operand_rep(prim.result()), shape, name: None });
        if prim.result() == cc::Operand::Nothing {
            self.close(ir::Exit::Unreachable);
        }
        result
    }

    /// Goes by the variable's own type where it can, which is the same for all its uses.
    pub fn cell_rep(&self, cell: cc::VarId, args: &cc::Args) -> Rep {
        match self.shape_of(cell) {
            cc::Shape::Builtin(cc::Builtin::Cell, Some(content)) => self.layouts.rep(content),
            _ => self.layouts.rep(&args.types[0]),
        }
    }

    pub fn new_cell(&mut self, content: Rep, initial: cc::VarId) -> Value {
        let (class, _) = self.eraser.cell_class(content);
        let initial = self.var(initial);
        self.new_object(class, &[initial])
    }

    pub fn universal_on_vars(&mut self, prim: Prim, args: &cc::Args, exit: Exit) {
        let values = self.values(&args.values);
        self.universal(prim, args.values[0], &values, exit);
    }

    /// Runs the override of `subject`'s class if it has one, and else the primitive.
    pub fn universal(&mut self, prim: Prim, subject: cc::VarId, values: &[Value], exit: Exit) {
        let is_builtin = match layouts::exposed(self.eraser.checked, self.shape_of(subject)) {
            cc::Shape::Builtin(builtin, _) => !matches!(builtin, cc::Builtin::AnyRef | cc::Builtin::Matchable),
            cc::Shape::Function(_) | cc::Shape::Nothing => true,
            _ => self.function.rep(values[0]) != Rep::Word,
        };
        if !is_builtin {
            let slot @ (_, classes) = self.eraser.universal_slot(prim);
            let among = self.eraser.family_of(self.shape_of(subject), &self.layouts);
            let overrides = self.emit(Op::IsClass { classes, among }, &values[..1], Rep::BOOLEAN);
            let [overridden, plain] = self.branch(overrides);
            self.block = overridden;
            let result = self.invoke(slot, values);
            self.leave(result, exit);
            self.block = plain;
        }
        let result = self.plain_prim(prim, values);
        self.leave(result, exit);
    }
}
