//! The environment Γ.
//!
//! Variables are unique, so Γ is a table of types and a mark on those that are in scope.

use crate::refusal::Verdict;
use capc_core::{
    After, Bounds, Capture, ClassId, FieldId, Header, KnownObjects, MethodId, Param, Program, SecondaryMap, Shape,
    Test, TyVarId, Type, TypeParam, VarId,
};
use capc_span::Span;
use capc_span::codes::{ILL_FORMED, OUT_OF_SCOPE};
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Binder {
    Var(VarId),
    Type(TyVarId),
    Class(ClassId),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Status {
    #[default]
    Unbound,
    InScope,
    Ended,
}

/// What a variable stands for. Only a value can be an operand, but a set may name any of them.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Sort {
    #[default]
    Value,
    Def,
    SetParameter,
}

/// What the surrounding definitions allow the current term to do.
#[derive(Clone, Default)]
pub(crate) struct Permits {
    pub returns: Option<Type>,
    /// The `toString`, `equals` or `hashCode` that the term is in.
    pub universal: Option<MethodId>,
}

/// The start of a scope.
pub(crate) struct Mark {
    binders: usize,
    bounds: usize,
    known: usize,
    span: Span,
}

pub(crate) struct Kernel<'p> {
    pub program: &'p Program,
    /// Whether the extensions' rules apply.
    pub extended: bool,
    /// The term that an error is about.
    pub span: Span,
    pub var_types: SecondaryMap<VarId, Type>,
    pub bounds: SecondaryMap<TyVarId, Bounds>,
    /// The bounds to put back when the cases that refined them end.
    pub replaced_bounds: Vec<(TyVarId, Bounds)>,
    /// Variables known to be below `{}`: a short cut for subcapturing.
    pub untracked: SecondaryMap<VarId, bool>,
    pub sorts: SecondaryMap<VarId, Sort>,
    pub known: KnownObjects,
    pub class_of_this: SecondaryMap<VarId, Option<ClassId>>,
    /// The block that declares each class. The globals' is 0.
    pub home: SecondaryMap<ClassId, usize>,
    pub current_block: usize,
    pub blocks: usize,
    pub permits: Permits,
    pub classes: Vec<ClassId>,
    /// The refined bounds that are in force where a local class is declared.
    pub refined_at: HashMap<ClassId, Vec<(TyVarId, Bounds)>>,
    /// The members that their owners list.
    pub fields: HashSet<FieldId>,
    pub methods: HashSet<MethodId>,
    /// The `super` calls that each class makes: where the search starts, and for what.
    pub super_calls: HashMap<ClassId, Vec<(After, MethodId)>>,
    /// Each test for a local class.
    pub local_tests: Vec<(ClassId, Span)>,
    /// The blocks of which a test may find an object from another run.
    pub mixed_runs: HashSet<usize>,
    /// Each test that has shown something about type variables, with its subject's shape and the number of facts.
    pub refining_tests: Vec<(Shape, Test, usize)>,
    pub checked_overrides: HashSet<(MethodId, MethodId)>,
    /// How many variables subtyping has made up so far in the current question.
    pub fresh: usize,
    pub fuel: u32,
    pub depth: u32,
    scope: Vec<Binder>,
    var_status: SecondaryMap<VarId, Status>,
    type_status: SecondaryMap<TyVarId, Status>,
    class_status: SecondaryMap<ClassId, Status>,
}

impl<'p> Kernel<'p> {
    pub fn new(program: &'p Program) -> Kernel<'p> {
        Kernel {
            program,
            extended: !program.is_bare_calculus(),
            span: Span::NONE,
            var_types: SecondaryMap::with_capacity(2 * program.vars.len()),
            bounds: SecondaryMap::new(),
            replaced_bounds: Vec::new(),
            untracked: SecondaryMap::new(),
            sorts: SecondaryMap::new(),
            known: KnownObjects::default(),
            class_of_this: SecondaryMap::new(),
            home: SecondaryMap::new(),
            current_block: 0,
            blocks: 0,
            permits: Permits::default(),
            classes: Vec::new(),
            refined_at: HashMap::new(),
            fields: HashSet::new(),
            methods: HashSet::new(),
            super_calls: HashMap::new(),
            local_tests: Vec::new(),
            mixed_runs: HashSet::new(),
            refining_tests: Vec::new(),
            checked_overrides: HashSet::new(),
            fresh: 0,
            fuel: 0,
            depth: 0,
            scope: Vec::new(),
            var_status: SecondaryMap::new(),
            type_status: SecondaryMap::new(),
            class_status: SecondaryMap::new(),
        }
    }

    /// The same Γ, for another state of a session's program.
    pub fn looking_at(self, program: &Program) -> Kernel<'_> {
        Kernel { program, ..self }
    }

    fn status(&mut self, binder: Binder) -> &mut Status {
        match binder {
            Binder::Var(var) => &mut self.var_status[var],
            Binder::Type(var) => &mut self.type_status[var],
            Binder::Class(class) => &mut self.class_status[class],
        }
    }

    pub fn in_scope(&self, binder: Binder) -> Verdict {
        let (status, name) = match binder {
            Binder::Var(var) => (self.var_status[var], self.program.vars.get(var)),
            Binder::Type(var) => (self.type_status[var], self.program.type_vars.get(var)),
            Binder::Class(class) => {
                (self.class_status[class], self.program.classes.get(class).map(|class| &class.name))
            }
        };
        if status == Status::InScope {
            return Ok(());
        }
        self.refuse(OUT_OF_SCOPE, format!("`{}` is not in scope", name.copied().unwrap_or_default().text))
    }

    /// Runs `check`, and ends the scope of whatever it binds.
    pub fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> Verdict<T>) -> Verdict<T> {
        let mark = self.mark();
        let result = check(self)?;
        self.leave(mark);
        Ok(result)
    }

    pub fn mark(&self) -> Mark {
        Mark {
            binders: self.scope.len(),
            bounds: self.replaced_bounds.len(),
            known: self.known.mark(),
            span: self.span,
        }
    }

    pub fn leave(&mut self, mark: Mark) {
        self.known.leave(mark.known);
        for binder in self.scope.split_off(mark.binders) {
            *self.status(binder) = Status::Ended;
        }
        for (var, bounds) in self.replaced_bounds.drain(mark.bounds..).rev() {
            self.bounds[var] = bounds;
        }
        self.span = mark.span;
    }

    pub fn permitting<T>(&mut self, permits: Permits, check: impl FnOnce(&mut Self) -> Verdict<T>) -> Verdict<T> {
        let outer = std::mem::replace(&mut self.permits, permits);
        let result = self.scoped(check);
        self.permits = outer;
        result
    }

    /// The current permits, for a term that a `return` may not leave.
    pub fn without_return(&self) -> Permits {
        Permits { returns: None, universal: self.permits.universal }
    }

    /// Comes before anything is noted of the binder, since a session's Γ outlives a refusal.
    pub fn is_new(&self, binder: Binder) -> Verdict {
        let status = match binder {
            Binder::Var(var) => self.var_status[var],
            Binder::Type(var) => self.type_status[var],
            Binder::Class(class) => self.class_status[class],
        };
        self.require(status == Status::Unbound, "a name must be bound only once")
    }

    pub fn declare(&mut self, binder: Binder) -> Verdict {
        self.is_new(binder)?;
        self.reenter(binder);
        Ok(())
    }

    /// Brings a binder back for another part of its definition, such as a body after the signature.
    pub fn reenter(&mut self, binder: Binder) {
        *self.status(binder) = Status::InScope;
        self.scope.push(binder);
    }

    pub fn assume(&mut self, var: VarId, ty: Type) {
        self.untracked[var] = ty.shape.is_data() || ty.captures.iter().all(|c| self.is_untracked(c));
        self.var_types[var] = ty;
    }

    pub fn is_untracked(&self, capture: Capture) -> bool {
        matches!(capture, Capture::Var(var) if self.untracked[var])
    }

    pub fn bind(&mut self, var: VarId, ty: Type) -> Verdict {
        let ty = self.sized(ty)?;
        self.declare(Binder::Var(var))?;
        self.assume(var, ty);
        Ok(())
    }

    /// Gives a type variable other bounds until the current scope ends.
    pub fn refine(&mut self, var: TyVarId, bounds: Bounds) {
        self.replaced_bounds.push((var, std::mem::replace(&mut self.bounds[var], bounds)));
    }

    /// The bounds of all type variables see the whole list. That of a capture-set parameter sees only earlier ones.
    pub fn bind_type_params(&mut self, params: &[TypeParam]) -> Verdict {
        for param in params {
            self.is_new(Binder::Type(param.var))?;
            self.bounds[param.var] = param.bounds.clone();
            match (param.set, param.bounds.as_set()) {
                (Some(set), Some(bound)) if self.extended && param.bounds.lower == Shape::Nothing => {
                    self.wf_set(&bound.captures)?;
                    self.bind(set, Type::new(bound.captures.clone(), Shape::Top))?;
                    self.sorts[set] = Sort::SetParameter;
                    // Its own name stands for no type, so that is used up at once.
                    self.scoped(|kernel| kernel.declare(Binder::Type(param.var)))?;
                }
                (None, None) => {
                    // In the bare calculus a bound may not name its own variable.
                    if !self.extended {
                        self.wf_shape(&param.bounds.upper)?;
                    }
                    self.declare(Binder::Type(param.var))?;
                }
                _ => return self.refuse(ILL_FORMED, "a capture-set parameter, and nothing else, is bounded by a set"),
            }
        }
        for TypeParam { bounds, .. } in params.iter().filter(|param| param.set.is_none()) {
            self.wf_shape(&bounds.lower)?;
            self.wf_shape(&bounds.upper)?;
        }
        let position = |shape: &Shape| params.iter().position(|param| Shape::Var(param.var) == *shape);
        self.acyclic(&params.iter().map(|param| &param.bounds).collect::<Vec<_>>(), position)
    }

    pub fn reenter_type_param(&mut self, param: &TypeParam) {
        self.reenter(param.set.map_or(Binder::Type(param.var), Binder::Var));
    }

    pub fn bind_param(&mut self, param: &Param) -> Verdict {
        self.wf(&param.ty)?;
        self.bind(param.var, param.ty.clone())
    }

    pub fn bind_header(&mut self, header: &Header) -> Verdict {
        self.require(header.params.len().max(header.type_params.len()) <= u16::MAX.into(), "too many parameters")?;
        self.bind_type_params(&header.type_params)?;
        header.params.iter().try_for_each(|param| self.bind_param(param))
    }

    pub fn reenter_header(&mut self, header: &Header) {
        header.type_params.iter().for_each(|param| self.reenter_type_param(param));
        header.params.iter().for_each(|param| self.reenter(Binder::Var(param.var)));
    }
}
