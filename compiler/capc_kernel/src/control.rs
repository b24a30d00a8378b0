//! Extensions: primitives, branches, loops and scoped jumps.

use crate::context::Kernel;
use crate::refusal::Verdict;
use crate::typing::unit;
use capc_core::{Args, Block, Builtin, CaptureSet, Prim, Shape, Try, Type, VarId};
use capc_span::codes::{ILL_FORMED, ROOT_ESCAPES};

fn anything() -> Type {
    Type::new(CaptureSet::root(), Shape::Top)
}

fn boolean() -> Type {
    Shape::from(Builtin::Boolean).pure()
}

impl Kernel<'_> {
    /// (prim)
    pub fn prim(&mut self, prim: Prim, args: &Args) -> Verdict<Type> {
        let fits = args.types.len() == usize::from(prim.is_generic()) && args.values.len() == prim.params().len();
        self.require(fits, "wrong number of arguments for this primitive")?;
        args.types.iter().try_for_each(|arg| self.wf_shape(arg))?;
        for (&arg, operand) in args.values.iter().zip(prim.params()) {
            self.var_conforms(arg, &operand.param_type(args))?;
        }
        Ok(prim.result().result_type(args))
    }

    /// (if)
    pub fn if_(&mut self, condition: VarId, ty: &Type, branches: [&Block; 2]) -> Verdict<Type> {
        self.var_conforms(condition, &boolean())?;
        self.wf(ty)?;
        branches.iter().try_for_each(|branch| self.block_conforms(branch, ty))?;
        Ok(ty.clone())
    }

    /// (while)
    pub fn while_(&mut self, condition: &Block, body: &Block) -> Verdict<Type> {
        self.block_conforms(condition, &boolean())?;
        self.block_conforms(body, &anything())?;
        Ok(unit())
    }

    /// (return): never from inside a scope that issues a capability, so even a `{*}` result cannot hold one.
    pub fn return_(&mut self, var: VarId) -> Verdict<Type> {
        let Some(result) = self.permits.returns.clone() else {
            return self.refuse(ROOT_ESCAPES, "`return` cannot leave a lambda, a `try` or a `finally`");
        };
        self.var_conforms(var, &result)?;
        Ok(Shape::Nothing.pure())
    }

    /// (try): the loan pattern. The result is as if boxed inside and unboxed outside, so it cannot be `{*}`.
    pub fn try_(&mut self, scope: &Try) -> Verdict<Type> {
        self.wf(&scope.ty)?;
        if scope.ty.captures.has_root() {
            return self.refuse(ROOT_ESCAPES, "a `try` cannot yield a `{*}` value");
        }
        self.wf(&scope.caught.ty)?;
        self.require(scope.caught.ty.captures.is_empty(), "what a `try` catches must be pure or boxed")?;
        self.permitting(self.without_return(), |kernel| {
            for capability in &scope.capabilities {
                let Shape::Builtin(Builtin::CanThrow | Builtin::Label, Some(thrown)) = &capability.ty.shape else {
                    return kernel.refuse(ILL_FORMED, "a `try` issues only `CanThrow` and `Label`");
                };
                if !capability.ty.captures.has_root() {
                    return kernel.refuse(ROOT_ESCAPES, "what a `try` issues must be `{*}`");
                }
                kernel.bind_param(capability)?;
                kernel.shape_conforms(thrown, &scope.caught.ty.shape)?;
            }
            kernel.block_conforms(&scope.body, &scope.ty)
        })?;
        self.scoped(|kernel| {
            kernel.bind_param(&scope.caught)?;
            kernel.block_conforms(&scope.handler, &scope.ty)
        })?;
        Ok(scope.ty.clone())
    }

    /// (finally)
    pub fn finally(&mut self, ty: &Type, body: &Block, finalizer: &Block) -> Verdict<Type> {
        self.wf(ty)?;
        self.permitting(self.without_return(), |kernel| {
            kernel.block_conforms(body, ty)?;
            kernel.block_conforms(finalizer, &anything())
        })?;
        Ok(ty.clone())
    }
}
