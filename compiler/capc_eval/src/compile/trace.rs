//! Words the lines of the trace, which are instructions like any other.

use super::Compiler;
use crate::code::{Instruction, Operand};
use capc_core::text::show_operation;
use capc_core::{Expr, Op, Prim, VarId};
use capc_span::Span;

impl Compiler<'_> {
    pub(super) fn trace_step(&mut self, expr: &Expr) {
        if let (Some(names), Some(rule)) = (&mut self.names, rule(&expr.op)) {
            let line = format!("({rule}) {}", show_operation(self.program, names, expr));
            self.emit(Instruction::Trace(line.into(), None));
        }
    }

    pub(super) fn trace_binding(&mut self, var: VarId, value: Operand) {
        if let Some(names) = &mut self.names {
            let name = show_operation(self.program, names, &Expr { op: Op::Var(var), span: Span::NONE });
            self.emit(Instruction::Trace(format!("(let) {name} = ").into(), Some(value)));
        }
    }
}

/// The name of the rule that reduces a term, unless it is an answer already.
fn rule(op: &Op) -> Option<&'static str> {
    Some(match op {
        Op::Var(_) | Op::Lambda(_) | Op::Box(_) | Op::Literal(_) | Op::Block(_) => return None,
        Op::Unbox(..) => "open",
        Op::Call { args, .. } if args.values.is_empty() && !args.types.is_empty() => "tapply",
        Op::Call { .. } => "apply",
        Op::Prim(Prim::Throw | Prim::Break, _) => "throw",
        Op::Prim(..) => "primitive",
        Op::If { .. } => "if",
        Op::While { .. } => "while",
        Op::Match { .. } => "match",
        Op::Return(_) => "return",
        Op::Try(_) => "try",
        Op::Finally { .. } => "finally",
        Op::New(..) => "new",
        Op::Invoke { .. } => "invoke",
        Op::Get(..) | Op::Peek(..) => "get",
        Op::Set(..) => "set",
        Op::InitField(..) | Op::InitParent(..) => "init",
    })
}
