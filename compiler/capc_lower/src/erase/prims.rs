//! Primitives: arrays, cells, throws, and the three methods that every value has.

use super::body::{Body, Exit};
use super::{Eraser, Roots, layouts};
use capc_core as cc;
use capc_ir::{self as ir, Block, Function, Local, Op, Prim, Rep, ShapeId, Value, operand_rep};
use capc_span::Span;

/// The method by which a class overrides the primitive.
pub fn selector(prim: Prim) -> Option<&'static str> {
    let position = [Prim::ToString, Prim::Equals, Prim::HashCode].iter().position(|&universal| universal == prim)?;
    Some(cc::UNIVERSAL_SELECTORS[position])
}

/// The platform capability without which a primitive has nothing to act on.
fn capability_behind(prim: Prim) -> Option<cc::Builtin> {
    match (prim, prim.params().first()?) {
        (Prim::SocketAccept | Prim::SocketPort | Prim::SocketSetTimeout | Prim::SocketCloseOutput, _) => {
            Some(cc::Builtin::Net)
        }
        (Prim::ProcessStatus | Prim::ProcessErrors, _) => Some(cc::Builtin::Process),
        (_, &cc::Operand::Cap(capability)) if capability.is_platform() => Some(capability),
        _ => None,
    }
}

impl Eraser<'_> {
    /// By prediction, a primitive outside the authority never runs, even if a box holds a closure that names it.
    fn may_run(&self, prim: Prim) -> bool {
        let is_granted = |capability| {
            self.checked.authority().vars().any(|var| self.checked.type_of(var).shape == cc::Shape::from(capability))
        };
        self.roots == Roots::UserCode || capability_behind(prim).is_none_or(is_granted)
    }

    /// The runtime cannot apply a closure, so it starts each fiber in a function that does.
    fn request_fiber_entry(&mut self) {
        if self.program.fiber_entry.is_none() {
            let slot = self.application_slot(&[], 1);
            let mut function = Function::new("<fiber>".into(), Span::NONE, Rep::Word);
            let params = [Rep::Word; 2].map(|rep| function.add_param(Block::ENTRY, rep));
            self.program.fiber_entry = Some(self.define(function, |body| {
                let result = body.invoke(slot, &params);
                body.leave(result, Exit::Return);
            }));
        }
    }
}

impl Body<'_, '_> {
    pub fn prim(&mut self, prim: Prim, args: &cc::Args) -> Value {
        if !self.eraser.may_run(prim) {
            self.fault("a capability outside the program's authority is used");
            return Value::UNIT;
        }
        match prim {
            Prim::ArrayNew => {
                let (element, length) = (self.element(args), self.var_as(args.values[0], Rep::INT));
                let shape = self.eraser.program.shapes.add(ir::Shape::Array(element));
                self.emit(Op::ArrayNew(element), &[length], Local { shape, ..Rep::Word.into() })
            }
            Prim::ArrayGet | Prim::ArraySet => self.access_array(prim, args),
            Prim::CellNew => self.new_cell(self.element(args), args.values[0]),
            Prim::CellGet | Prim::CellSet => self.access_cell(prim, args),
            Prim::FiberNew => {
                self.eraser.request_fiber_entry();
                let body = self.var(args.values[0]);
                self.plain_prim(prim, &[body])
            }
            Prim::Throw | Prim::Break => {
                let operands = [0, 1].map(|position| self.var_as(args.values[position], Rep::Word));
                self.close(ir::Exit::Throw(operands));
                Value::UNIT
            }
            _ if selector(prim).is_some() => {
                self.join(operand_rep(prim.result()), |body, exit| body.universal_on_vars(prim, args, exit))
            }
            _ => {
                let values = self.values(&args.values);
                self.plain_prim(prim, &values)
            }
        }
    }

    /// The layout of the array or cell that a primitive works on.
    fn element(&self, args: &cc::Args) -> Rep {
        let layout = self.eraser.survey.relevance.layout(&args.types[0], &self.layouts);
        layout.expect("callers pass the layout of each type that elements have")
    }

    fn access_array(&mut self, prim: Prim, args: &cc::Args) -> Value {
        let (element, values) = (self.element(args), self.values(&args.values));
        self.expect_layout(values[0], element);
        let values = self.convert_all(&values, [Rep::Word, Rep::INT, element]);
        if prim == Prim::ArrayGet {
            self.emit(Op::ArrayGet { element, checked: true }, &values, element)
        } else {
            self.emit(Op::ArraySet { element, checked: true }, &values, Rep::Word)
        }
    }

    fn access_cell(&mut self, prim: Prim, args: &cc::Args) -> Value {
        let (content, values) = (self.cell_rep(args.values[0], args), self.values(&args.values));
        self.expect_layout(values[0], content);
        let values = self.convert_all(&values, [Rep::Word, content]);
        let (_, field) = self.eraser.cell_class(content);
        if prim == Prim::CellGet {
            self.emit(Op::Get(field), &values, content)
        } else {
            self.emit(Op::Set(field), &values, Rep::Word)
        }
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

    pub fn cell_rep(&self, cell: cc::VarId, args: &cc::Args) -> Rep {
        match layouts::cell_content(self.shape_of(cell)) {
            Some(content) if self.eraser.survey.relevance.is_private_cell(cell) => self.layouts.rep(content),
            _ => self.element(args),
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
