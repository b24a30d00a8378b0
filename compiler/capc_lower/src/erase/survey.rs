//! What erasure must know of the whole program before it starts: what each body captures, and the analyses' results.

mod walk;

use super::init_order::InitOrder;
use super::layouts::Relevance;
use capc_core::{Block, ClassId, Def, Lambda, MethodId, SecondaryMap, Stmt, TyVarId, VarId};
use capc_ir::IndexMap;
use capc_kernel::Checked;
use capc_span::{Span, Symbol};
use rustc_hash::FxHashMap;
use std::hash::{Hash, Hasher};

/// Something that binds variables and becomes code of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Owner<'a> {
    /// The capabilities around a term of the bare calculus.
    Platform,
    Def(VarId),
    Class(ClassId),
    Init(ClassId),
    Method(MethodId),
    Lambda(Occurrence<'a>),
    /// A part of a `try`.
    Outlined(Occurrence<'a>),
}

/// One block of the program, and not another that reads the same. Core gives blocks no names, so this compares where
/// they lie, which the borrow keeps from changing.
#[derive(Clone, Copy)]
pub struct Occurrence<'a>(&'a Block);

impl PartialEq for Occurrence<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Occurrence<'_> {}

impl Hash for Occurrence<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl<'a> Owner<'a> {
    pub fn lambda(lambda: &'a Lambda) -> Owner<'a> {
        Owner::Lambda(Occurrence(&lambda.body))
    }

    pub fn outlined(block: &'a Block) -> Owner<'a> {
        Owner::Outlined(Occurrence(block))
    }
}

pub struct Scope {
    pub name: Symbol,
    pub span: Span,
    /// `cv` of the erased body, with what the local defs and classes that it uses need. Sorted.
    pub free: Vec<VarId>,
    /// The type variables around it.
    pub outer_types: Vec<TyVarId>,
}

pub struct Survey<'a> {
    pub scopes: IndexMap<Owner<'a>, Scope>,
    pub defs: FxHashMap<VarId, &'a Def>,
    pub lambdas: Vec<&'a Lambda>,
    pub relevance: Relevance,
    pub init_order: InitOrder,
    /// Whether it has a `finally`, or unwinds a fiber. If not, no code can see what an unfinished initialiser leaves behind.
    pub runs_after_panics: bool,
    /// For the class of each top-level `object`, that def.
    objects: FxHashMap<ClassId, &'a Def>,
    /// How many `new`s make an instance of each class or of a subclass.
    instantiations: SecondaryMap<ClassId, u32>,
    binders: SecondaryMap<VarId, Option<u32>>,
    used: SecondaryMap<VarId, bool>,
}

impl<'a> Survey<'a> {
    pub fn new(checked: &'a Checked, is_library: &dyn Fn(Span) -> bool) -> Survey<'a> {
        let program = checked.program();
        let survey = Survey {
            scopes: IndexMap::default(),
            defs: FxHashMap::default(),
            lambdas: Vec::new(),
            relevance: Relevance::new(program, is_library),
            init_order: InitOrder::default(),
            runs_after_panics: false,
            objects: FxHashMap::default(),
            instantiations: SecondaryMap::new(),
            binders: SecondaryMap::new(),
            used: SecondaryMap::new(),
        };
        walk::fill(survey, checked)
    }

    /// The extent and name of each def, method and lambda.
    pub fn definitions(&self) -> Vec<(Span, String)> {
        let named = self
            .scopes
            .iter()
            .filter(|(owner, _)| matches!(owner, Owner::Def(_) | Owner::Method(_) | Owner::Lambda(_)));
        named
            .filter(|(_, scope)| !scope.span.is_none())
            .map(|(_, scope)| (scope.span, scope.name.to_string()))
            .collect()
    }

    pub fn is_global(&self, def: VarId) -> bool {
        self.binders[def].is_none()
    }

    /// The top-level `object` that is the only instance of a class.
    pub fn singleton(&self, class: ClassId) -> Option<&'a Def> {
        // An `object` whose initialiser panics is made again, and the first instance may still be reachable.
        let may_have_a_twin = self.runs_after_panics && self.init_order.is_allocated_early(class);
        if self.instantiations[class] == 1 && !may_have_a_twin { self.objects.get(&class).copied() } else { None }
    }

    /// Whether a statement is the `let` of a value that nothing uses.
    pub fn is_dropped(&self, stmt: &Stmt) -> bool {
        matches!(stmt, Stmt::Let { var, value, .. } if value.op.is_value() && !self.used[*var])
    }

    /// The function that a lambda is, if it only changes that one's boxes.
    pub fn wrapped(&self, lambda: &Lambda) -> Option<VarId> {
        lambda.wrapped().filter(|function| !self.defs.contains_key(function))
    }

    pub fn is_used(&self, var: VarId) -> bool {
        self.used[var]
    }
}

/// A name without the suffix that tells overloads apart.
pub fn source_name(name: Symbol) -> &'static str {
    let name = name.as_str();
    name.rsplit_once('#').filter(|(_, suffix)| suffix.contains(char::is_alphanumeric)).map_or(name, |(stem, _)| stem)
}
