//! The text of the erased IR, as `capc emit erased` and `capc emit opt` show it.

use crate::{
    Block, ClassId, Constant, Exit, FuncId, Function, Inst, Lane, LaneStep, Lanes, Op, Program, Rep, Scalar, SetId,
    TryKind, Value,
};
use capc_span::Symbol;
use rustc_hash::FxHashMap;

pub struct Printer<'a> {
    program: &'a Program,
    functions: Names<FuncId>,
    classes: Names<ClassId>,
    values: Names<Value>,
}

/// Gives out names in the order of first mention, so that a listing does not depend on what it leaves out.
struct Names<K> {
    given: FxHashMap<K, String>,
    counts: FxHashMap<Option<Symbol>, usize>,
}

impl<K: Eq + std::hash::Hash> Names<K> {
    fn new() -> Names<K> {
        Names { given: FxHashMap::default(), counts: FxHashMap::default() }
    }

    fn of(&mut self, key: K, name: Option<Symbol>) -> String {
        let fresh = || {
            let count = self.counts.entry(name).or_default();
            *count += 1;
            match name {
                None => format!("%{count}"),
                Some(name) if *count == 1 => name.to_string(),
                Some(name) => format!("{name}'{count}"),
            }
        };
        self.given.entry(key).or_insert_with(fresh).clone()
    }
}

pub fn rep_name(rep: Rep) -> String {
    rep.scalar().map_or("Word".into(), |scalar| format!("{scalar:?}"))
}

impl<'a> Printer<'a> {
    pub fn new(program: &'a Program) -> Printer<'a> {
        Printer { program, functions: Names::new(), classes: Names::new(), values: Names::new() }
    }

    pub fn definition(&mut self, id: FuncId) -> String {
        let name = self.callee(id);
        self.titled(&name, &self.program.functions[id])
    }

    pub fn function(&mut self, function: &Function) -> String {
        self.titled(&function.name, function)
    }

    fn titled(&mut self, name: &str, function: &Function) -> String {
        self.values = Names::new();
        let params = self.params(function, Block::ENTRY);
        let results: Vec<String> =
            [function.result].iter().chain(&function.extra_results).copied().map(rep_name).collect();
        let mut text = format!("fun {name}({params}): {}\n", results.join(", "));
        for (block, data) in &function.blocks {
            if block != Block::ENTRY && data.params.is_empty() {
                text += &format!("{block}:\n");
            } else if block != Block::ENTRY {
                text += &format!("{block}({}):\n", self.params(function, block));
            }
            for inst in &data.insts {
                let operation = self.operation(function, inst);
                text += &if inst.op.yields() || function.rep(inst.result) != Rep::Word {
                    format!("  {} = {operation}\n", self.value(function, inst.result))
                } else {
                    format!("  {operation}\n")
                };
            }
            text += &format!("  {}\n", self.exit(function, &data.exit));
        }
        text
    }

    fn callee(&mut self, id: FuncId) -> String {
        self.functions.of(id, Some(self.program.functions[id].name))
    }

    fn params(&mut self, function: &Function, block: Block) -> String {
        let param = |&param: &Value| format!("{}: {}", self.value(function, param), rep_name(function.rep(param)));
        function.blocks[block].params.iter().map(param).collect::<Vec<_>>().join(", ")
    }

    fn value(&mut self, function: &Function, value: Value) -> String {
        match self.program.constants.get(value) {
            Some(constant) => self.constant(constant),
            None => self.values.of(value, function[value].name),
        }
    }

    fn list(&mut self, function: &Function, values: &[Value]) -> String {
        values.iter().map(|&value| self.value(function, value)).collect::<Vec<_>>().join(", ")
    }

    fn constant(&mut self, constant: &Constant) -> String {
        match *constant {
            Constant::Raw(Scalar::Boolean, bits) => (bits != 0).to_string(),
            Constant::Raw(Scalar::Char, bits) => format!("{:?}", char::from_u32(bits as u32).unwrap_or_default()),
            Constant::Raw(Scalar::Byte | Scalar::Short | Scalar::Int, bits) => bits.to_string(),
            Constant::Raw(Scalar::Long, bits) => format!("{bits}L"),
            Constant::Raw(Scalar::Float, bits) => format!("{:?}f", f64::from_bits(bits as u64) as f32),
            Constant::Raw(Scalar::Double, bits) => format!("{:?}", f64::from_bits(bits as u64)),
            Constant::Wrapped(scalar, bits) => format!("word({})", self.constant(&Constant::Raw(scalar, bits))),
            Constant::Unit => "()".into(),
            Constant::Unset => "unset".into(),
            Constant::Platform => "platform".into(),
            Constant::String(ref text) => format!("{text:?}"),
            Constant::Object { class, .. } => format!("static {}", self.class(class)),
        }
    }

    fn class(&mut self, class: ClassId) -> String {
        let name = self.program.classes[class].name;
        self.classes.of(class, Some(if name.is_empty() { "<anonymous>".into() } else { name }))
    }

    fn set(&mut self, set: SetId) -> String {
        const SHOWN: usize = 4;
        let mut members = self.program.shapes[set].to_vec();
        members.sort_by_key(|&class| self.program.classes[class].name);
        let names: Vec<String> = members.iter().take(SHOWN).map(|&class| self.class(class)).collect();
        format!("{{{}{}}}", names.join(", "), if members.len() > SHOWN { ", …" } else { "" })
    }

    fn operation(&mut self, function: &Function, inst: &Inst) -> String {
        let program = self.program;
        let args: Vec<String> = inst.args.iter().map(|&arg| self.value(function, arg)).collect();
        let all = args.join(", ");
        let access = |element, checked| {
            format!("{}[{}: {}]", args[0], args[1], rep_name(element) + if checked { "" } else { ", unchecked" })
        };
        match inst.op {
            Op::Prim(prim) => format!("{}({all})", prim.name()),
            Op::Wrap(scalar) => format!("wrap {scalar:?} {all}"),
            Op::Unwrap(scalar) => format!("unwrap {scalar:?} {all}"),
            Op::Same => format!("same {all}"),
            Op::IsBuiltin(builtin) => format!("{all} is {}", builtin.name()),
            Op::IsClass { classes, .. } => format!("{all} is {}", self.set(classes)),
            Op::Require => format!("require {all}"),
            Op::Select => format!("select {all}"),
            Op::New(class) => format!("new {}({all})", self.class(class)),
            Op::Get(field) => format!("{all}.{}", program.fields[field].name),
            Op::Set(field) => format!("{}.{} := {}", args[0], program.fields[field].name, args[1]),
            Op::ArrayNew(element) => format!("new Array[{}]({all})", rep_name(element)),
            Op::ArrayGet { element, checked } => access(element, checked),
            Op::ArraySet { element, checked } => format!("{} := {}", access(element, checked), args[2]),
            Op::Lanes(lanes) => show_lanes(&program.lanes[lanes], &args),
            Op::Load(global) => format!("global {}", program.globals[global].name),
            Op::Store(global) => format!("global {} := {all}", program.globals[global].name),
            Op::Force(global) | Op::Forced(global) => format!("force {}", program.globals[global].name),
            Op::Call(callee) => format!("call {}({all})", self.callee(callee)),
            Op::Invoke(slot, _) => format!("invoke {}.{}({})", args[0], program.slots[slot].name, args[1..].join(", ")),
            Op::Extra(position) => format!("extra {position} of {all}"),
            Op::IsWhole(classes) => format!("{all} is whole {}", self.set(classes)),
            Op::WithExtras => format!("results {all}"),
        }
    }

    fn exit(&mut self, function: &Function, exit: &Exit) -> String {
        let operands = self.list(function, exit.operands());
        match exit {
            Exit::Jump(target, args) if args.is_empty() => format!("jump {target}"),
            Exit::Jump(target, _) => format!("jump {target}({operands})"),
            Exit::Branch(_, [then, otherwise]) => format!("if {operands} then {then} else {otherwise}"),
            Exit::Return(_) => format!("return {operands}"),
            Exit::Try(attempt) => {
                let [returned, thrown] = attempt.targets;
                let clause = if attempt.kind == TryKind::Catch { "catch" } else { "unwind" };
                format!("try {}({operands}) then {returned} {clause} {thrown}", self.callee(attempt.body))
            }
            Exit::Throw(_) => format!("throw {operands}"),
            Exit::Unreachable => "unreachable".into(),
        }
    }
}

fn show_lanes(lanes: &Lanes, args: &[String]) -> String {
    let names = |lanes: &[Lane]| lanes.iter().map(|lane| format!("${}", lane.0)).collect::<Vec<_>>().join(", ");
    let steps = lanes.steps.iter().enumerate().map(|(position, step)| match *step {
        LaneStep::Operand(operand) => format!("${position} = {}", args[operand]),
        LaneStep::Load { array, index } => format!("${position} = {}[{}…]", args[array], args[index]),
        LaneStep::Store { array, index, value } => format!("{}[{}…] := ${}", args[array], args[index], value.0),
        LaneStep::Unary(prim, only) => format!("${position} = {}(${})", prim.name(), only.0),
        LaneStep::Binary(prim, operands) => format!("${position} = {}({})", prim.name(), names(&operands)),
        LaneStep::Shift(prim, lane, by) => format!("${position} = {}(${}, {})", prim.name(), lane.0, args[by]),
        LaneStep::Sum(term) => format!("sum of ${}", term.0),
        LaneStep::Select(prim, lanes) => {
            format!("${position} = select {}({}), {}", prim.name(), names(&lanes[..2]), names(&lanes[2..]))
        }
    });
    steps.fold(format!("in {} lanes of {:?}", lanes.count, lanes.scalar), |text, step| text + "\n    " + &step)
}
