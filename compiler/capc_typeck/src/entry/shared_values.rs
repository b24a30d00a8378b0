//! The variables of a script that its classes name. As globals, they let those classes stay at the top level.
//!
//! A value that needs nothing local simply becomes a global's initialiser. One that was computed with a capability, but
//! cannot hold one, is handed over through an array:
//!
//! ```text
//! val size = readInt()                   val size$ = new Array[Int](1)
//! class Grid { def area = size * size }  val size = size$(0)
//!                                        class Grid { def area = size * size }
//!                                        def main$(…) = { size$(0) = readInt(); size }
//! ```

use super::dependencies::{Node, Users};
use super::placement::Line;
use crate::checker::Checker;
use crate::symbols::ident;
use crate::tree::{Annotation, Args, Def, DefKind, Expr, ExprKind, Function, Stmt};
use crate::types::{Shape, Type, VarId};
use capc_core::{Builtin, Literal, Prim};
use rustc_hash::FxHashSet;

/// The library's classes whose instances hold nothing but their elements.
const CONTAINERS: [&str; 7] = ["Seq", "AnySet", "AnyMap", "Option", "Either", "BigInt", "BigDecimal"];

impl Checker<'_> {
    /// Makes globals of the variables of plain data that classes need, where that lets a class stay global.
    pub(super) fn lift_values(&mut self, params: &[VarId], lines: &mut [Line], users: &mut Users) {
        let (mut with_lines, mut anchors, mut handed_over) = (users.clone(), params.to_vec(), FxHashSet::default());
        for line in lines.iter() {
            let Stmt::Val { var, ty, .. } = &line.stmt else { continue };
            if self.is_always_pure(&ty.ty) {
                handed_over.insert(*var);
            } else {
                with_lines.add(Node::Var(*var), line.named.nodes.keys().copied());
            }
            anchors.extend((!is_plain_data(&ty.ty)).then_some(*var));
        }
        let mut local = FxHashSet::default();
        for var in anchors {
            local.insert(Node::Var(var));
            with_lines.spread(Node::Var(var), |user| local.insert(user));
        }
        for line in lines {
            let Some(var) = line.variable().filter(|&var| !local.contains(&Node::Var(var))) else { continue };
            let reached = with_lines.reached_from(&[var]);
            if reached.iter().any(|node| matches!(node, Node::Class(_)) && !local.contains(node)) {
                if handed_over.contains(&var) { self.hand_over(line, users) } else { self.make_global(line, users) }
            }
        }
    }

    fn is_always_pure(&mut self, ty: &Type) -> bool {
        let (Shape::Class(class, args), None) = (&ty.shape, &ty.captures) else { return false };
        let is_container = match self.program.classes[*class].builtin {
            Some(builtin) => builtin.is_value() || matches!(builtin, Builtin::String | Builtin::Array),
            None if self.sources.is_user_code(self.program.classes[*class].span) => false,
            None => {
                self.is_tuple_class(*class)
                    || self
                        .lineage(*class)
                        .iter()
                        .any(|&ancestor| CONTAINERS.contains(&self.program.classes[ancestor].name.text.as_str()))
                        && self.program.class_name(*class) != "LazyList"
            }
        };
        is_container && args.iter().all(|arg| self.is_always_pure(arg))
    }

    fn hand_over(&mut self, line: &mut Line, users: &mut Users) {
        let Stmt::Val { ty, value, span, .. } = &mut line.stmt else { return };
        let (element, span) = (Annotation::generated(ty.ty.clone()), *span);
        let array = Type::class(self.library.builtin_class(Builtin::Array), [element.ty.clone()]);
        let prim = |prim, values, ty: &Type| {
            Expr::new(ExprKind::Prim(prim, Args { types: vec![element.clone()], values }), ty.clone(), span)
        };
        let [zero, one] = [0, 1].map(|number| self.library.literal(Literal::Int(number), span));
        let var = self.program.new_var(ident("handed$", span));
        let function =
            Function::value(Annotation::generated(array.clone()), Some(prim(Prim::ArrayNew, vec![one], &array)));
        self.program.globals.defs.push(Def { var, kind: DefKind::Lazy, function, span });
        let slot = vec![Expr::var(var, array, span), zero];
        let computed = std::mem::replace(value, prim(Prim::ArrayGet, slot.clone(), &element.ty));
        let store = prim(Prim::ArraySet, slot.into_iter().chain([computed]).collect(), &self.library.unit_type());
        line.named.nodes.clear();
        self.make_global(line, users);
        if let Stmt::Expr(forced) = &mut line.stmt {
            *forced = forced.take().after(vec![Stmt::Expr(store)]);
        }
    }

    /// Turns the line's variable into a global that starts with the line's value. The line is left to force it.
    pub(super) fn make_global(&mut self, line: &mut Line, users: &mut Users) {
        let Stmt::Val { var, ty, mutable, value, span } = &mut line.stmt else { return };
        let (var, span, kind) = (*var, *span, if *mutable { DefKind::Variable } else { DefKind::Lazy });
        self.program.globals.defs.push(Def {
            var,
            kind,
            function: Function::value(ty.clone(), Some(value.take())),
            span,
        });
        line.stmt = Stmt::Expr(Expr::var(var, ty.ty.clone(), span));
        users.add(Node::Var(var), line.named.nodes.keys().copied());
        line.named.nodes.insert(Node::Var(var), span);
    }
}

/// Whether nothing in the type says that it may come to hold a capability.
fn is_plain_data(ty: &Type) -> bool {
    ty.captures.is_none() && !matches!(ty.shape, Shape::Function(_)) && !ty.any_part(|part| !is_plain_data(part))
}
