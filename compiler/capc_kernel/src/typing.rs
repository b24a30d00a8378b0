//! The paper's typing rules. Each gives a term's minimal type.

use crate::context::{Binder, Kernel, Sort};
use crate::refusal::Verdict;
use capc_core::{
    Args, Block, Builtin, Capture, CaptureSet, Expr, Lambda, MAX_TYPE_SIZE, Op, Open, Rewrite, Shape, Signature, Stmt,
    Type, VarId, Variance,
};
use capc_span::codes::{ILL_FORMED, ROOT_ESCAPES, TYPE_TOO_LARGE, WRONG_SHAPE};
use std::collections::HashSet;

pub(crate) fn unit() -> Type {
    Shape::from(Builtin::Unit).pure()
}

impl Kernel<'_> {
    pub fn expr(&mut self, expr: &Expr) -> Verdict<Type> {
        self.span = expr.span;
        match &expr.op {
            Op::Var(var) => self.var(*var),
            Op::Lambda(lambda) => self.abs(lambda),
            Op::Box(var) => self.box_(*var),
            Op::Unbox(key, var) => self.unbox(key, *var),
            Op::Call { callee, args, narrow } => self.call(*callee, args, *narrow),
            Op::Block(block) => self.let_(block),
            _ if !self.extended => self.refuse(ILL_FORMED, "this term is not part of the bare calculus"),
            Op::Literal(literal) => Ok(Shape::from(literal.builtin()).pure()),
            Op::Prim(prim, args) => self.prim(*prim, args),
            Op::If { condition, ty, then, otherwise } => self.if_(*condition, ty, [then, otherwise]),
            Op::While { condition, body } => self.while_(condition, body),
            Op::Match { scrutinee, ty, cases } => self.match_(*scrutinee, ty, cases),
            Op::Return(var) => self.return_(*var),
            Op::Try(scope) => self.try_(scope),
            Op::Finally { ty, body, finalizer } => self.finally(ty, body, finalizer),
            Op::New(class, args) => self.new_(*class, args),
            Op::Invoke { receiver, method, after, args, narrow } => {
                self.invoke(*receiver, (*method, *after), args, *narrow)
            }
            Op::Get(object, field) => self.get(*object, *field),
            Op::Peek(object, field) => self.peek(*object, *field),
            Op::Set(object, field, value) => self.set(*object, *field, *value),
            Op::InitField(..) | Op::InitParent(..) => {
                self.refuse(ILL_FORMED, "only a statement of a class's initialiser may initialise")
            }
        }
    }

    /// (var)
    pub fn var(&self, var: VarId) -> Verdict<Type> {
        self.in_scope(Binder::Var(var))?;
        self.require(self.sorts[var] != Sort::Def, "a def can only be called")?;
        self.require(self.sorts[var] != Sort::SetParameter, "a capture-set parameter stands only in sets")?;
        Ok(Type::new(CaptureSet::of(var), self.var_types[var].shape.clone()))
    }

    pub fn var_conforms(&mut self, var: VarId, expected: &Type) -> Verdict {
        let found = self.var(var)?;
        self.conforms(&found, expected)
    }

    /// (abs) and (tabs)
    fn abs(&mut self, lambda: &Lambda) -> Verdict<Type> {
        let result = self.permitting(self.without_return(), |kernel| {
            kernel.bind_header(&lambda.header)?;
            let Some(result) = &lambda.result else { return kernel.let_(&lambda.body) };
            kernel.wf(result)?;
            kernel.block_conforms(&lambda.body, result)?;
            Ok(result.clone())
        })?;
        let captures = self.charged_to_function(&lambda.header, &lambda.body)?.set();
        Ok(Type::new(captures, lambda.header.signature(self.program, &result).into()))
    }

    fn call(&mut self, callee: VarId, args: &Args, narrow: bool) -> Verdict<Type> {
        self.in_scope(Binder::Var(callee))?;
        let Shape::Function(signature) = self.expose(&self.var_types[callee].shape)? else {
            return self.expected("a function", callee);
        };
        let result = self.app(&signature, args)?;
        Ok(if narrow { self.narrow(result, callee, args) } else { result })
    }

    /// (tapp)
    pub fn tapp(&mut self, signature: &Signature, types: &[Shape]) -> Verdict {
        if types.len() != signature.type_params.len() {
            return self.refuse(WRONG_SHAPE, format!("expected {} type arguments", signature.type_params.len()));
        }
        let pairs = types.iter().zip(&signature.type_params);
        pairs.clone().try_for_each(|(arg, (_, bounds))| self.wf_argument(arg, bounds))?;
        for (arg, (_, bounds)) in pairs {
            let bounds = Open { types, values: &[] }.apply_bounds(bounds);
            self.shape_conforms(arg, &bounds.upper)?;
            self.shape_conforms(&bounds.lower, arg)?;
        }
        Ok(())
    }

    /// (app), after (tapp) for the type arguments.
    pub fn app(&mut self, signature: &Signature, args: &Args) -> Verdict<Type> {
        self.tapp(signature, &args.types)?;
        if args.values.len() != signature.params.len() {
            return self.refuse(WRONG_SHAPE, format!("expected {} arguments", signature.params.len()));
        }
        let mut open = Open { types: &args.types, values: &args.values };
        for (&arg, (_, param)) in args.values.iter().zip(&signature.params) {
            let param = self.sized(open.apply(param))?;
            self.var_conforms(arg, &param)?;
        }
        self.sized(open.apply(&signature.result))
    }

    /// (narrow): by authority preservation, a result holds no more than the callee and the arguments did.
    pub fn narrow(&self, result: Type, callee: VarId, args: &Args) -> Type {
        if !result.captures.has_root() {
            return result;
        }
        Type::new(args.charges().chain([Capture::Var(callee)]).collect(), result.shape)
    }

    /// (box)
    fn box_(&self, var: VarId) -> Verdict<Type> {
        Ok(self.var(var)?.boxed().pure())
    }

    /// (unbox)
    fn unbox(&mut self, key: &CaptureSet, var: VarId) -> Verdict<Type> {
        let boxed = self.var(var)?;
        self.wf_set(key)?;
        if key.has_root() {
            return self.refuse(ROOT_ESCAPES, "`*` cannot be unboxed");
        }
        let shape = match self.expose(&boxed.shape)? {
            Shape::Boxed(content) => {
                self.covers("the box holds", &content.captures, key)?;
                content.shape.clone()
            }
            _ if self.extended => boxed.shape,
            _ => return self.expected("a box", var),
        };
        // By (pure-box) the box may be the tracked value itself, so its own set must not be lost.
        Ok(Type::new(if self.extended { key.union(&boxed.captures) } else { key.clone() }, shape))
    }

    pub fn stmt(&mut self, stmt: &Stmt) -> Verdict {
        match stmt {
            Stmt::Group(group) => self.group(group),
            Stmt::Let { var, ty, value } => {
                let mut found = self.expr(value)?;
                self.is_new(Binder::Var(*var))?;
                self.known.note(*var, &value.op);
                let Some(declared) = ty.as_deref() else { return self.bind(*var, found) };
                self.wf(declared)?;
                if let Op::Var(same) = value.op {
                    found = self.upcast(same, &declared.shape)?;
                }
                self.conforms(&found, declared)?;
                self.bind(*var, declared.clone())
            }
        }
    }

    /// Checks a block's contents, with its own scope for variables and classes.
    pub fn in_block<T>(&mut self, check: impl FnOnce(&mut Self) -> Verdict<T>) -> Verdict<T> {
        self.blocks += 1;
        let outer = std::mem::replace(&mut self.current_block, self.blocks);
        let result = self.scoped(check);
        self.current_block = outer;
        result
    }

    /// (let), when the type is given: it was formed outside, so it avoids the block's names already.
    pub fn block_conforms(&mut self, block: &Block, expected: &Type) -> Verdict {
        self.in_block(|kernel| {
            block.stmts.iter().try_for_each(|stmt| kernel.stmt(stmt))?;
            let found = kernel.expr(&block.result)?;
            kernel.conforms(&found, expected)
        })
    }

    /// (let), with the minimal type that avoids the block's names.
    pub fn let_(&mut self, block: &Block) -> Verdict<Type> {
        let mut ty = self.in_block(|kernel| {
            block.stmts.iter().try_for_each(|stmt| kernel.stmt(stmt))?;
            kernel.expr(&block.result)
        })?;
        let mut locals = HashSet::new();
        for stmt in &block.stmts {
            match stmt {
                Stmt::Let { var, .. } => locals.extend([*var]),
                Stmt::Group(group) => locals.extend(group.defs.iter().map(|def| def.var)),
            }
        }
        if !locals.is_empty() {
            let cover = |var| if locals.contains(&var) { Some(self.widen(var, &locals)) } else { None };
            ty = self.avoided(self.program.avoid(&ty, Variance::Covariant, cover))?;
        }
        // Only a local class can still be out of scope.
        self.wf(&ty)?;
        self.sized(ty)
    }

    /// The capture set of `var`, with each of `locals` replaced by its own in turn.
    fn widen(&self, var: VarId, locals: &HashSet<VarId>) -> CaptureSet {
        let (mut seen, mut pending, mut outside) = (HashSet::from([var]), vec![var], Vec::new());
        while let Some(local) = pending.pop() {
            for capture in self.var_types[local].captures.iter() {
                match capture {
                    Capture::Var(var) if locals.contains(&var) => {
                        if seen.insert(var) {
                            pending.push(var);
                        }
                    }
                    Capture::Var(_) if self.extended && self.is_untracked(capture) => {}
                    _ => outside.push(capture),
                }
            }
        }
        outside.into_iter().collect()
    }

    pub fn sized(&self, ty: Type) -> Verdict<Type> {
        if ty.shape.is_too_large() {
            return self.refuse(TYPE_TOO_LARGE, format!("this term's type has more than {MAX_TYPE_SIZE} parts"));
        }
        Ok(ty)
    }
}
