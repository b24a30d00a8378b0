//! Edits that drop, move, retype or add a statement.

use super::edits::{Editor, change, may_rename_element, resembles};
use capc_core::{Args, Builtin, EntityRef, Expr, Literal, Op, Prim, Shape, Stmt, Type, VarId};
use capc_span::Span;

/// The operands of an operation that has no block inside it.
fn operands(op: &mut Op) -> Vec<&mut VarId> {
    match op {
        Op::Var(var) | Op::Box(var) | Op::Unbox(_, var) | Op::Get(var, _) | Op::InitField(_, var) => vec![var],
        Op::Set(object, _, value) => vec![object, value],
        Op::Call { callee: var, args, .. } | Op::Invoke { receiver: var, args, .. } => {
            args.values.iter_mut().chain([var]).collect()
        }
        Op::Prim(_, Args { values, .. }) | Op::New(_, Args { values, .. }) | Op::InitParent(_, values) => {
            values.iter_mut().collect()
        }
        _ => Vec::new(),
    }
}

impl Editor<'_> {
    fn binding(&mut self, op: Op) -> (VarId, Stmt) {
        self.typed_binding(op, None)
    }

    fn typed_binding(&mut self, op: Op, ty: Option<Type>) -> (VarId, Stmt) {
        let var = VarId::new(self.program().vars.len() + self.added_vars);
        self.added_vars += 1;
        (var, Stmt::Let { var, ty: ty.map(Box::new), value: Expr { op, span: Span::NONE } })
    }

    /// Something to do with a variable in scope, so that a value which should not be there gets used.
    fn new_use(&mut self) -> Option<Op> {
        let (program, var) = (self.program(), self.types.var(|_, ty| !ty.shape.is_data())?);
        let values = |values: &[VarId]| Args { types: Vec::new(), values: values.to_vec() };
        Some(match &self.types.parent.type_of(var).shape {
            Shape::Function(signature) => {
                let fitting =
                    |(_, param): &(_, Type)| self.types.var(|_, ty| resembles(program, &ty.shape, &param.shape));
                let args: Vec<VarId> = signature.params.iter().map(fitting).collect::<Option<_>>()?;
                Op::Call { callee: var, args: values(&args), narrow: false }
            }
            Shape::Class(class, _) if self.roll(4) != 0 => {
                let owner = self.types.rng.choice(program.linearization(*class).collect::<Vec<_>>())?;
                let method = *self.types.rng.choice(&program.classes[owner].methods)?;
                Op::Invoke { receiver: var, method, after: None, args: Args::default(), narrow: false }
            }
            Shape::Builtin(Builtin::Cell, Some(content)) => {
                let value = self.types.var(|_, ty| resembles(program, &ty.shape, content))?;
                Op::Prim(Prim::CellSet, Args { types: vec![(**content).clone()], values: vec![var, value] })
            }
            _ => Op::Prim(Prim::ToString, values(&[var])),
        })
    }

    /// The same value under another name, at another type or with its box changed.
    fn disguise(&mut self, var: VarId) -> (VarId, Stmt) {
        let own = self.types.parent.type_of(var);
        let (op, ty) = match self.roll(6) {
            0 => (Op::Box(var), None),
            1 => (Op::Unbox(self.types.set(&own.captures), var), None),
            _ => (Op::Var(var), Some(self.types.ty(own))),
        };
        self.typed_binding(op, ty)
    }

    /// The same array or cell under another name, with another name for the type of its elements.
    fn container_alias(&mut self, var: VarId) -> Option<(VarId, Stmt)> {
        let own = self.types.parent.type_of(var);
        let Shape::Builtin(container, Some(element)) = &own.shape else { return None };
        let shape = Shape::Builtin(*container, Some(self.types.synonym(element)?.into()));
        Some(self.typed_binding(Op::Var(var), Some(Type::new(own.captures.clone(), shape))))
    }

    pub fn stmt(&mut self, stmts: &mut Vec<Stmt>, index: usize) -> Option<()> {
        match (self.roll(16), &mut stmts[index]) {
            (4.., Stmt::Let { value, .. }) if may_rename_element(&value.op, self.types.scope) && self.roll(4) != 0 => {
                let container = operands(&mut value.op).into_iter().next()?;
                let (alias, stmt) = self.container_alias(*container)?;
                *container = alias;
                stmts.insert(index, stmt);
            }
            (0, _) => _ = stmts.remove(index),
            (1 | 2, _) => stmts.get_mut(index..index + 2)?.swap(0, 1),
            (3, _) => {
                let (cause, literal) = self.binding(Op::Literal(Literal::String("mutant".into())));
                let (_, panic) = self.binding(Op::Prim(Prim::Panic, Args { types: Vec::new(), values: vec![cause] }));
                stmts.splice(index..index, [literal, panic]);
            }
            (4..=6, _) => {
                let op = self.new_use()?;
                stmts.insert(index, self.binding(op).1);
            }
            (7, Stmt::Let { ty, .. }) => return change(ty, None),
            (8..=11, Stmt::Let { value, .. }) => {
                let operand = self.types.rng.choice(operands(&mut value.op))?;
                let (alias, stmt) = self.disguise(*operand);
                *operand = alias;
                stmts.insert(index, stmt);
            }
            (_, Stmt::Let { var, ty, .. }) => {
                return change(ty, Some(Box::new(self.types.ty(self.types.parent.type_of(*var)))));
            }
            _ => return None,
        }
        Some(())
    }
}
