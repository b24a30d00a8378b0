//! The machine IR as text.

use crate::{
    Access, Callee, Constant, Edge, Exit, Field, FuncId, LayoutId, Op, Program, Static, StaticId, Test, Try, TryKind,
    Ty, Values,
};
use std::fmt;
use std::fmt::{Display, Write};

fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

impl Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Ty::I32 => "i32",
            Ty::I64 => "i64",
            Ty::F32 => "f32",
            Ty::F64 => "f64",
            Ty::Ref => "ref",
        })
    }
}

impl Display for Edge {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.args.is_empty() { self.block.fmt(f) } else { write!(f, "{}({})", self.block, list(&self.args)) }
    }
}

impl Display for Access {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Access { element, array, index, checked } = self;
        write!(f, "{array}[{index}] as {element:?}{}", if *checked { "" } else { ", unchecked" })
    }
}

impl Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (id, layout) in &self.layouts {
            writeln!(f, "{id} {}({})", layout.name, list(&layout.fields))?;
        }
        for (id, ty) in &self.globals {
            writeln!(f, "{id}: {ty}")?;
        }
        for (id, object) in &self.statics {
            if let Static::Record(layout, fields) = object {
                writeln!(f, "{id} = {layout}({})", list(fields.iter().map(|&field| self.show_constant(field))))?;
            }
        }
        for (id, entries) in &self.tables {
            let entry = |&(layout, function): &(LayoutId, FuncId)| format!("{layout}: {}", self.name(function));
            writeln!(f, "{id} = [{}]", list(entries.iter().map(entry)))?;
        }
        self.functions.keys().try_for_each(|id| write!(f, "\n{}", self.show_function(id)))
    }
}

impl Program {
    pub fn show_function(&self, id: FuncId) -> String {
        let function = &self.functions[id];
        let typed = |values: &Values| list(values.iter().map(|&value| format!("{value}: {}", function.values[value])));
        let mut text = format!("function {} -> ({})\n", self.name(id), list(&function.results));
        for id in function.reverse_postorder() {
            let block = &function.blocks[id];
            // Writing to a string cannot fail.
            let _ = writeln!(text, "  {id}({}){}:", typed(&block.params), if block.cold { " cold" } else { "" });
            for inst in &block.insts {
                let equals = if inst.results.is_empty() { "" } else { " = " };
                let _ = writeln!(text, "    {}{equals}{}", list(&inst.results), self.show_op(&inst.op));
            }
            let _ = writeln!(text, "    {}", self.show_exit(&block.exit).trim_end());
        }
        text
    }

    pub fn show_static(&self, id: StaticId) -> String {
        match &self.statics[id] {
            Static::String(text) => format!("{text:?}"),
            Static::Long(number) => format!("boxed {number}L"),
            Static::Double(number) => format!("boxed {number:?}"),
            Static::Record(layout, _) => format!("static {}", self.layouts[*layout].name),
        }
    }

    fn name(&self, id: FuncId) -> String {
        format!("{}#{}", self.functions[id].name, id.as_u32())
    }

    fn show_constant(&self, constant: Constant) -> String {
        match constant {
            Constant::I32(number) => number.to_string(),
            Constant::I64(number) => format!("{number}L"),
            Constant::F32(number) => format!("{number:?}f"),
            Constant::F64(number) => format!("{number:?}"),
            Constant::Function(id) => format!("address {}", self.name(id)),
            Constant::Unset => "unset".into(),
            Constant::Unit => "()".into(),
            Constant::Tagged(scalar, payload) => format!("tagged {scalar:?} {payload}"),
            Constant::Static(id) => self.show_static(id),
            Constant::Platform => "platform".into(),
        }
    }

    fn show_call(&self, callee: Callee, args: &Values) -> String {
        match callee {
            Callee::Direct(id) => format!("{}({})", self.name(id), list(args)),
            Callee::Indirect(address) => format!("*{address}({})", list(args)),
            Callee::Method(table, receiver) => format!("{table}[{receiver}]({})", list(args)),
        }
    }

    fn show_op(&self, op: &Op) -> String {
        let field = |Field { layout, index }: &Field| format!("{}.{index}", self.layouts[*layout].name);
        match op {
            Op::Const(constant) => self.show_constant(*constant),
            Op::Prim(prim, args) => format!("{}({})", prim.name(), list(args)),
            Op::Lanes(lanes, args) => format!("lanes({}) {lanes:?}", list(args)),
            Op::Select(condition, then, otherwise) => format!("select {condition}, {then}, {otherwise}"),
            Op::Wrap(scalar, value) => format!("wrap {scalar:?} {value}"),
            Op::Unwrap(scalar, value) => format!("unwrap {scalar:?} {value}"),
            Op::Is(Test::Scalar(scalar), value) => format!("{value} is {scalar:?}"),
            Op::Is(test, value) => format!("{value} is {test:?}"),
            Op::Same(left, right) => format!("same {left}, {right}"),
            Op::LayoutOf(object) => format!("layout {object}"),
            Op::Require(value, cause) => format!("require {value}, {}", self.show_static(*cause)),
            Op::New(layout, fields) => format!("new {}({})", self.layouts[*layout].name, list(fields)),
            Op::Load(object, place) => format!("load {object}, {}", field(place)),
            Op::Store(object, place, value) => format!("store {object}, {}, {value}", field(place)),
            Op::LoadGlobal(global) => format!("load {global}"),
            Op::StoreGlobal(global, value) => format!("store {global}, {value}"),
            Op::NewArray { kind, length } => format!("new array of kind {kind}, length {length}"),
            Op::ArrayKind(array) => format!("kind {array}"),
            Op::ArrayGet(access) => format!("get {access}"),
            Op::ArraySet(access, value) => format!("set {access}, {value}"),
            Op::Call(callee, args) => format!("call {}", self.show_call(*callee, args)),
        }
    }

    fn show_exit(&self, exit: &Exit) -> String {
        match exit {
            Exit::Jump(edge) => format!("jump {edge}"),
            Exit::Branch(condition, then, otherwise) => format!("if {condition} then {then} else {otherwise}"),
            Exit::Switch(value, cases, default) => {
                let cases = list(cases.iter().map(|(key, edge)| format!("{key}: {edge}")));
                format!("switch {value} [{cases}] else {default}")
            }
            Exit::Return(values) => format!("return {}", list(values)),
            Exit::TailCall(callee, args) => format!("tail call {}", self.show_call(*callee, args)),
            Exit::Try(attempt) => {
                let Try { kind, body, args, returned, thrown } = &**attempt;
                let keyword = if *kind == TryKind::Catch { "catch" } else { "finally" };
                format!("try {} then {returned} {keyword} {thrown}", self.show_call(Callee::Direct(*body), args))
            }
            Exit::Throw(capability, payload) => format!("throw {payload} to {capability}"),
            Exit::Unreachable => "unreachable".into(),
        }
    }
}
