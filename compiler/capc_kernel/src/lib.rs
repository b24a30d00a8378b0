//! The checker that every build must pass. It infers nothing, and only it can make a [`Checked`].
//!
//! A function that implements a rule of the calculus is named after it. `docs/calculus.md` states each rule.

mod classes;
mod context;
mod control;
mod definitions;
mod formation;
mod inheritance;
mod members;
mod patterns;
mod refusal;
mod session;
mod subtyping;
mod typing;

pub use session::{CheckedStep, Session};

use capc_core::{Bounds, CaptureSet, Program, SecondaryMap, TyVarId, Type, VarId};
use capc_span::Diagnostic;
use context::Kernel;

/// Checks a program, and stops at the first rule that it breaks.
pub fn check(program: Program) -> Result<Checked, Box<Diagnostic>> {
    let mut kernel = Kernel::new(&program);
    let (ty, authority) = kernel.program()?;
    let (var_types, bounds) = (kernel.var_types, kernel.bounds);
    Ok(Checked { program, var_types, bounds, ty, authority })
}

/// A program that the kernel has accepted.
pub struct Checked {
    program: Program,
    var_types: SecondaryMap<VarId, Type>,
    bounds: SecondaryMap<TyVarId, Bounds>,
    ty: Option<Type>,
    authority: CaptureSet,
}

impl Checked {
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The type that a variable was bound with.
    pub fn type_of(&self, var: VarId) -> &Type {
        &self.var_types[var]
    }

    pub fn bounds_of(&self, var: TyVarId) -> &Bounds {
        &self.bounds[var]
    }

    /// The minimal type of a term of the bare calculus.
    pub fn term_type(&self) -> Option<&Type> {
        self.ty.as_ref()
    }

    /// The platform variables, or the parameters of `main`, that are in `cv` of the body.
    pub fn authority(&self) -> &CaptureSet {
        &self.authority
    }
}
