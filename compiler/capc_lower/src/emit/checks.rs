//! In unoptimised code, tests the header of each array and cell against the layout that erasure chose for its use.

use super::code::Writer;
use capc_ir::reach::Reach;
use capc_ir::{self as ir, ClassId, FieldId, Op, Prim};
use capc_machine as m;
use rustc_hash::FxHashMap;

pub struct Checks {
    cause: m::StaticId,
    /// The cells that have instances, by their one field.
    cells: FxHashMap<FieldId, ClassId>,
}

impl Checks {
    pub fn new(program: &ir::Program, reach: &Reach, out: &mut m::Program) -> Checks {
        let cause = out.statics.push(m::Static::String(format!("internal error: {}", ir::WRONG_LAYOUT)));
        let cells = reach.classes.keys().filter_map(|&class| Some((program.content_of(class)?, class))).collect();
        Checks { cause, cells }
    }
}

impl Writer<'_, '_> {
    pub fn check_layout(&mut self, op: Op, args: &[m::Value]) {
        let Some(checks) = &self.emitter.checks else { return };
        let (header, expected) = match op {
            Op::ArrayGet { element, .. } | Op::ArraySet { element, .. } => {
                (m::Op::ArrayKind(args[0]), m::Element::kind(element.scalar()))
            }
            Op::Get(field) | Op::Set(field) if let Some(&cell) = checks.cells.get(&field) => {
                (m::Op::LayoutOf(args[0]), self.layout_number(cell))
            }
            _ => return,
        };
        let cause = checks.cause;
        let (found, expected) = (self.push(header, m::Ty::I32), self.int(expected));
        let agrees = self.compare(Prim::IntEq, found, expected);
        self.effect(m::Op::Require(agrees, cause));
    }
}
