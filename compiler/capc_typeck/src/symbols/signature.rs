//! The parameters of a def or a class, with their types resolved.

use crate::names::ScopeId;
use crate::tree::Annotation;
use crate::types::{FunctionStyle, Type, TypeParam, VarId};
use capc_span::{Span, Symbol};
use capc_syntax::ast;

#[derive(Clone, Debug)]
pub struct Signature {
    pub type_params: Vec<TypeParam>,
    /// How many of them belong to the extension, the built-in class or the outer class.
    pub leading_type_params: usize,
    /// How many at their end stand for a `?`.
    pub unnamed_type_params: usize,
    pub params: Vec<Parameter>,
    pub clauses: Vec<Clause>,
    /// Holds the parameters.
    pub scope: ScopeId,
}

impl Signature {
    pub fn empty(scope: ScopeId) -> Signature {
        Signature {
            type_params: Vec::new(),
            leading_type_params: 0,
            unnamed_type_params: 0,
            params: Vec::new(),
            clauses: Vec::new(),
            scope,
        }
    }

    pub fn add_clause(&mut self, params: Vec<Parameter>, passing: Passing) {
        let start = self.params.len();
        self.params.reserve_exact(params.len());
        self.clauses.reserve_exact(1);
        self.params.extend(params);
        self.clauses.push(Clause { start, end: self.params.len(), using: passing == Passing::Given });
    }

    pub fn named_type_params(&self) -> &[TypeParam] {
        &self.type_params[..self.type_params.len() - self.unnamed_type_params]
    }

    pub fn params_of(&self, clause: Clause) -> &[Parameter] {
        &self.params[clause.start..clause.end]
    }

    /// The clauses that are not `using` clauses.
    pub fn explicit_clauses(&self) -> impl Iterator<Item = Clause> + '_ {
        self.clauses.iter().copied().filter(|clause| !clause.using)
    }
}

/// How a parameter gets its argument, and so whether it is a given in its own scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    Explicit,
    Given,
}

impl Passing {
    pub fn of_clause(clause: &ast::ParamClause) -> Passing {
        if clause.using { Passing::Given } else { Passing::Explicit }
    }

    pub fn of_style(style: FunctionStyle) -> Passing {
        if style == FunctionStyle::Context { Passing::Given } else { Passing::Explicit }
    }
}

/// A range of `Signature::params`.
#[derive(Clone, Copy, Debug)]
pub struct Clause {
    pub start: usize,
    pub end: usize,
    pub using: bool,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    /// Absent only in a function type.
    pub var: Option<VarId>,
    pub name: Symbol,
    pub span: Span,
    pub ty: Annotation,
    /// The `T` of `T*`. The parameter's type is then `Seq[T]`.
    pub repeated: Option<Type>,
}
