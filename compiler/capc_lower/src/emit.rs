//! From the erased IR to the machine IR: lays out what is reachable, and chooses how each test and call is made.

mod branches;
mod checks;
mod code;
mod records;

use capc_ir::reach::Reach;
use capc_ir::{self as ir, Constant, Rep, Scalar, UserFiles};
use capc_machine as m;
use cranelift_entity::EntityRef;
use records::Records;
use rustc_hash::FxHashMap;

/// Whether each use of an array or a cell tests its header first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layouts {
    Checked,
    Trusted,
}

struct Emitter<'a> {
    program: &'a ir::Program,
    reach: &'a Reach,
    user: &'a UserFiles,
    records: Records,
    checks: Option<checks::Checks>,
    out: m::Program,
    statics: FxHashMap<ir::Value, m::StaticId>,
    /// The component of each function, and then of each table, in the graph of tail calls.
    tail_cycles: Vec<usize>,
}

pub fn emit(program: &ir::Program, user: &UserFiles, layouts: Layouts) -> m::Program {
    let reach = &Reach::of(program);
    let mut out = m::Program::default();
    let records = Records::new(program, reach, &mut out);
    let tail_cycles = tail_cycles(program, reach);
    let checks = (layouts == Layouts::Checked).then(|| checks::Checks::new(program, reach, &mut out));
    let statics = FxHashMap::default();
    let mut emitter = Emitter { program, reach, user, records, checks, out, statics, tail_cycles };
    emitter.out.globals = program.globals.values().map(|_| m::Ty::Ref).collect();
    emitter.out.entry = program.entry.map(|entry| emitter.function_id(entry));
    let fiber_entry = program.fiber_entry.filter(|entry| reach.functions.contains(entry));
    emitter.out.fiber_entry = fiber_entry.map(|entry| emitter.function_id(entry));
    for targets in reach.tables.values() {
        let entries =
            targets.iter().map(|(&class, &target)| (emitter.records.layout(class), emitter.function_id(target)));
        let entries = entries.collect();
        emitter.out.tables.push(entries);
    }
    for &id in &reach.functions {
        let function = code::translate(&mut emitter, id);
        emitter.out.functions.push(function);
    }
    emitter.out
}

fn node_of(op: ir::Op, reach: &Reach) -> Option<usize> {
    match op {
        ir::Op::Call(callee) => reach.functions.get_index_of(&callee),
        ir::Op::Invoke(slot, _) => Some(reach.functions.len() + reach.tables.get_index_of(&slot)?),
        _ => None,
    }
}

fn tail_cycles(program: &ir::Program, reach: &Reach) -> Vec<usize> {
    let callees = reach.functions.iter().map(|&id| {
        program.functions[id].blocks.values().filter_map(|block| node_of(block.tail_call()?.op, reach)).collect()
    });
    let targets = reach.tables.values();
    let targets = targets.map(|table| table.values().filter_map(|id| reach.functions.get_index_of(id)).collect());
    ir::cfg::components(&callees.chain(targets).collect::<Vec<_>>())
}

fn ty(rep: Rep) -> m::Ty {
    rep.scalar().map_or(m::Ty::Ref, Scalar::ty)
}

impl Emitter<'_> {
    fn function_id(&self, id: ir::FuncId) -> m::FuncId {
        m::FuncId::new(self.reach.functions.get_index_of(&id).expect("whatever is called is reachable"))
    }

    /// A panic in the library is reported at the user's frame, so the user's call keeps that frame if it can.
    fn may_drop_frame(&self, caller: ir::FuncId, call: &ir::Inst) -> bool {
        let is_users = |id: &ir::FuncId| self.user.contain(self.program.functions[*id].span);
        let enters_library = match call.op {
            ir::Op::Invoke(slot, _) => !self.reach.tables[&slot].values().all(is_users),
            op => !matches!(op, ir::Op::Call(callee) if is_users(&callee)),
        };
        let cycle = |op| node_of(op, self.reach).map(|node| self.tail_cycles[node]);
        !self.user.contain(call.span) || cycle(call.op) == cycle(ir::Op::Call(caller)) || !enters_library
    }

    fn constant(&mut self, value: ir::Value) -> m::Constant {
        match *self.program.constants.get(value).expect("the value is a constant") {
            Constant::Raw(Scalar::Long, bits) => m::Constant::I64(bits),
            Constant::Raw(Scalar::Double, bits) => m::Constant::F64(f64::from_bits(bits as u64)),
            Constant::Raw(Scalar::Float, bits) => m::Constant::F32(f64::from_bits(bits as u64) as f32),
            Constant::Wrapped(Scalar::Float, bits) => {
                m::Constant::Tagged(Scalar::Float, (f64::from_bits(bits as u64) as f32).to_bits() as i32)
            }
            Constant::Raw(_, bits) => m::Constant::I32(bits as i32),
            Constant::Wrapped(scalar, bits) if scalar.ty() == m::Ty::I32 => m::Constant::Tagged(scalar, bits as i32),
            Constant::Unit => m::Constant::Unit,
            Constant::Unset => m::Constant::Unset,
            Constant::Platform => m::Constant::Platform,
            Constant::Wrapped(..) | Constant::String(_) | Constant::Object { .. } => {
                m::Constant::Static(self.static_id(value))
            }
        }
    }

    fn static_id(&mut self, value: ir::Value) -> m::StaticId {
        if let Some(&id) = self.statics.get(&value) {
            return id;
        }
        let data = match self.program.constants.get(value) {
            Some(Constant::String(text)) => m::Static::String(text.to_string()),
            Some(&Constant::Wrapped(Scalar::Long, bits)) => m::Static::Long(bits),
            Some(&Constant::Wrapped(_, bits)) => m::Static::Double(f64::from_bits(bits as u64)),
            Some(Constant::Object { class, fields, .. }) => {
                let kept = records::kept(self.program, self.reach, *class, fields);
                m::Static::Record(self.records.layout(*class), kept.map(|field| self.constant(field)).collect())
            }
            _ => unreachable!("only strings, boxes and objects lie in memory"),
        };
        let id = self.out.statics.push(data);
        self.statics.insert(value, id);
        id
    }
}
