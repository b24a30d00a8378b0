//! A global place for one value, which the entry point can fill. A global `var` would need a first value.

use super::placement::Placement;
use crate::symbols::ident;
use crate::tree::{Annotation, Args, DefKind, Expr, ExprKind, Stmt};
use crate::types::Type;
use capc_core::{Builtin, Literal, Prim};
use capc_span::Span;

/// An array of one element. Reading it panics until it is set, but for a number or a `Boolean`, which starts as zero.
pub(super) struct Slot {
    array_and_index: [Expr; 2],
    content: Type,
    unit: Type,
}

impl Placement<'_> {
    pub(super) fn new_slot(&mut self, content: Type, span: Span) -> Slot {
        let array = Type::class(self.library.builtin_class(Builtin::Array), [content.clone()]);
        let [zero, one] = [0, 1].map(|number| self.library.literal(Literal::Int(number), span));
        let var = self.program.new_var(ident("slot$", span));
        let array_and_index = [Expr::var(var, array.clone(), span), zero];
        let slot = Slot { array_and_index, content, unit: self.library.unit_type() };
        let made = slot.prim(Prim::ArrayNew, vec![one], &array);
        self.add_global(var, DefKind::Lazy, Annotation::generated(array), made, span);
        slot
    }
}

impl Slot {
    pub fn get(&self) -> Expr {
        self.prim(Prim::ArrayGet, self.array_and_index.to_vec(), &self.content)
    }

    pub fn set(&self, value: Expr) -> Stmt {
        Stmt::Expr(self.prim(Prim::ArraySet, self.array_and_index.iter().cloned().chain([value]).collect(), &self.unit))
    }

    fn prim(&self, prim: Prim, values: Vec<Expr>, result: &Type) -> Expr {
        let args = Args { types: vec![Annotation::generated(self.content.clone())], values };
        Expr::new(ExprKind::Prim(prim, args), result.clone(), self.array_and_index[0].span)
    }
}
