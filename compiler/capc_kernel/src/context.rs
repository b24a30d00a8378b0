//! The environment Γ, and well-formedness.
//!
//! Variables are unique, so Γ is a table of types and a mark on those that are in scope.

use crate::refusal::*;
use capc_core::*;
use capc_span::Span;
use capc_span::codes::OUT_OF_SCOPE;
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

/// What the surrounding definitions allow the current term to do.
#[derive(Clone, Default)]
pub(crate) struct Permits {
    pub returns: Option<Type>,
    /// The `toString`, `equals` or `hashCode` that the term is in.
    pub universal: Option<MethodId>,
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
    pub is_def: SecondaryMap<VarId, bool>,
    /// The class and the arguments of each variable that is bound directly to a `new`.
    pub made: HashMap<VarId, (ClassId, Vec<VarId>)>,
    pub class_of_this: SecondaryMap<VarId, Option<ClassId>>,
    /// The block that declares each class. The globals' is 0.
    pub home: SecondaryMap<ClassId, usize>,
    pub current_block: usize,
    pub blocks: usize,
    pub permits: Permits,
    pub classes: Vec<ClassId>,
    /// The members that their owners list.
    pub fields: HashSet<FieldId>,
    pub methods: HashSet<MethodId>,
    /// The `super` calls that each class makes: where the search starts, and for what.
    pub super_calls: HashMap<ClassId, Vec<(ClassId, MethodId)>>,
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
            is_def: SecondaryMap::new(),
            made: HashMap::new(),
            class_of_this: SecondaryMap::new(),
            home: SecondaryMap::new(),
            current_block: 0,
            blocks: 0,
            permits: Permits::default(),
            classes: Vec::new(),
            fields: HashSet::new(),
            methods: HashSet::new(),
            super_calls: HashMap::new(),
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
        let (mark, bounds_mark, span) = (self.scope.len(), self.replaced_bounds.len(), self.span);
        let result = check(self)?;
        for binder in self.scope.split_off(mark) {
            *self.status(binder) = Status::Ended;
        }
        for (var, bounds) in self.replaced_bounds.drain(bounds_mark..).rev() {
            self.bounds[var] = bounds;
        }
        self.span = span;
        Ok(result)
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

    pub fn declare(&mut self, binder: Binder) -> Verdict {
        let is_new = *self.status(binder) == Status::Unbound;
        self.require(is_new, "a name must be bound only once")?;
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
        self.assume(var, ty);
        self.declare(Binder::Var(var))
    }

    pub fn bind_type_params<'a>(&mut self, params: impl Iterator<Item = &'a TypeParam> + Clone) -> Verdict {
        for param in params.clone() {
            // In the bare calculus a bound may not name its own variable.
            if !self.extended {
                self.wf_shape(&param.bounds.upper)?;
            }
            self.declare(Binder::Type(param.var))?;
            self.bounds[param.var] = param.bounds.clone();
        }
        params.flat_map(|param| [&param.bounds.lower, &param.bounds.upper]).try_for_each(|bound| self.wf_shape(bound))
    }

    pub fn bind_param(&mut self, param: &Param) -> Verdict {
        self.wf(&param.ty)?;
        self.bind(param.var, param.ty.clone())
    }

    pub fn bind_header(&mut self, header: &Header) -> Verdict {
        self.require(header.params.len().max(header.type_params.len()) <= u16::MAX.into(), "too many parameters")?;
        self.bind_type_params(header.type_params.iter())?;
        header.params.iter().try_for_each(|param| self.bind_param(param))
    }

    pub fn reenter_header(&mut self, header: &Header) {
        header.type_params.iter().for_each(|param| self.reenter(Binder::Type(param.var)));
        header.params.iter().for_each(|param| self.reenter(Binder::Var(param.var)));
    }

    /// (capt-wf)
    pub fn wf(&self, ty: &Type) -> Verdict {
        self.wf_under(ty, &mut Vec::new())
    }

    pub fn wf_shape(&self, shape: &Shape) -> Verdict {
        self.wf_shape_under(shape, &mut Vec::new())
    }

    pub fn wf_set(&self, set: &CaptureSet) -> Verdict {
        self.wf(&Type::new(set.clone(), Shape::Top))
    }

    /// `binders` has, for each signature around the type, how many type parameters and parameters are visible.
    fn wf_under(&self, ty: &Type, binders: &mut Vec<(usize, usize)>) -> Verdict {
        for capture in ty.captures.iter() {
            match capture {
                Capture::Root => {}
                Capture::Var(var) => self.in_scope(Binder::Var(var))?,
                Capture::Bound(bound) => self.wf_bound(bound, binders, |visible| visible.1)?,
            }
        }
        self.wf_shape_under(&ty.shape, binders)
    }

    fn wf_bound(&self, bound: Bound, binders: &[(usize, usize)], count: fn(&(usize, usize)) -> usize) -> Verdict {
        let visible = binders.iter().rev().nth(bound.depth.into()).map_or(0, count);
        self.require(usize::from(bound.index) < visible, "a parameter's type may name only earlier parameters")
    }

    fn wf_shape_under(&self, shape: &Shape, binders: &mut Vec<(usize, usize)>) -> Verdict {
        match shape {
            Shape::Top | Shape::Nothing => Ok(()),
            Shape::Var(var) => self.in_scope(Binder::Type(*var)),
            Shape::Bound(bound) => self.wf_bound(*bound, binders, |visible| visible.0),
            Shape::Boxed(content) => self.wf_under(content, binders),
            Shape::Builtin(builtin, arg) => {
                self.require(arg.is_some() == builtin.parameter().is_some(), "wrong number of type arguments")?;
                arg.iter().try_for_each(|arg| self.wf_shape_under(arg, binders))
            }
            Shape::Class(class, args) => {
                self.in_scope(Binder::Class(*class))?;
                let arity = self.program.classes[*class].type_params.len();
                self.require(args.len() == arity, "wrong number of type arguments")?;
                args.iter().try_for_each(|arg| self.wf_shape_under(arg, binders))
            }
            Shape::Function(signature) => {
                let own = binders.len();
                binders.push((signature.type_params.len(), 0));
                for (_, bounds) in &signature.type_params {
                    self.wf_shape_under(&bounds.lower, binders)?;
                    self.wf_shape_under(&bounds.upper, binders)?;
                }
                for (_, param) in &signature.params {
                    self.wf_under(param, binders)?;
                    binders[own].1 += 1;
                }
                self.wf_under(&signature.result, binders)?;
                binders.pop();
                Ok(())
            }
        }
    }
}
