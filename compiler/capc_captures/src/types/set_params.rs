//! Capture-set parameters: written ones, and those that a `*` in the type of a def's parameter stands for.
//!
//! `def run(jobs: List[() => Unit])` is read as `def run[C^](jobs: List[() ->{C} Unit])`. If the body takes no job out, the
//! parameter is needless, and stays only while it does no harm: should the def put any function in, or a caller pass a
//! list of anything, the next pass leaves that `*` as it is.

use crate::elaborator::Elaborator;
use crate::env::{Link, Role, Site, SlotKey};
use crate::types::Roots;
use capc_core::{
    Bounds, Capture, CaptureSet, Header, Name, PrimaryMap, SetArgument, Shape, Signature, TyVarId, Type, TypeParam,
    VarId,
};
use capc_span::Span;
use capc_typeck::tree::{self, NodeId};
use capc_typeck::types as source;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// A def, or all methods that override each other, which must have the same parameters.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Owner {
    Def(VarId),
    Family(usize),
}

/// One `*` in the parameters of a def, counted from the left.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct RootPlace(Owner, usize);

#[derive(Default)]
pub(crate) struct SetParams {
    /// The variable by which sets name each written one. These are the same in every pass.
    written: FxHashMap<TyVarId, VarId>,
    written_names: FxHashSet<VarId>,
    /// By the result of the def that has it, so that all runs agree.
    implicit: FxHashMap<(NodeId, RootPlace), (TyVarId, VarId)>,
    /// The implicit ones that a call has given `*`.
    given_root: FxHashSet<VarId>,
}

impl SetParams {
    pub fn new(tree: &tree::Program, names: &mut PrimaryMap<VarId, Name>) -> SetParams {
        let mut params = SetParams::default();
        params.add_written(tree, names);
        params
    }

    /// Names those of the tree that have no name so far.
    pub fn add_written(&mut self, tree: &tree::Program, names: &mut PrimaryMap<VarId, Name>) {
        for &var in &tree.set_params {
            self.written_names.insert(*self.written.entry(var).or_insert_with(|| names.push(tree.type_vars[var])));
        }
    }

    pub fn forget_implicit(&mut self) {
        (self.implicit, self.given_root) = Default::default();
    }

    pub fn name_of(&self, var: TyVarId) -> Option<VarId> {
        self.written.get(&var).copied()
    }

    pub fn is_written(&self, var: VarId) -> bool {
        self.written_names.contains(&var)
    }
}

/// The type arguments in a parameter's type that have `*` in their own set, and hold what the caller gives.
pub(crate) fn roots_given(ty: &source::Type) -> usize {
    let own = usize::from(ty.boxed && has_root(ty));
    own + match &ty.shape {
        source::Shape::Class(_, args) => args.iter().map(roots_given).sum(),
        source::Shape::Function(function) => roots_given(&function.result),
        _ => 0,
    }
}

pub(super) fn has_root(ty: &source::Type) -> bool {
    !matches!(ty.shape, source::Shape::Set)
        && ty.captures.as_deref().is_some_and(|set| set.contains(&source::CaptureRef::Root))
}

impl Elaborator<'_> {
    /// Brings a capture-set parameter into scope.
    pub fn declare_set(&mut self, var: TyVarId, set: VarId, bound: SetArgument) -> TypeParam {
        self.introduce(
            set,
            Type::new(bound.captures.clone(), Shape::Top),
            Role::Set,
            Site::at(self.core.vars[set].span),
        );
        self.slot(SlotKey::SetUsed(set));
        TypeParam { set: Some(set), ..self.bounds.declare(var, Bounds::of_set(bound)) }
    }

    /// A new parameter with these bounds, which no source names.
    pub fn fresh_param(&mut self, name: Name, bounds: Bounds) -> TypeParam {
        let var = self.core.type_vars.push(name);
        let set = bounds.as_set().map(|bound| {
            let set = self.core.vars.push(name);
            self.env.add_temporary(set, Type::new(bound.captures.clone(), Shape::Top), Site::at(name.span));
            set
        });
        TypeParam { set, ..self.bounds.declare(var, bounds) }
    }

    /// Starts the scope of the sets among the parameters again.
    pub fn enter_sets<'p>(&mut self, params: impl IntoIterator<Item = &'p TypeParam>) {
        params.into_iter().filter_map(|param| param.set).for_each(|set| self.env.scopes.enter(set));
    }

    /// Adds the function's implicit parameters to `params`, and gives what each `*` in its parameters stands for.
    /// `written` has the function's parameters as they are written, and `node` is its result.
    pub fn implicit_sets(
        &mut self,
        owner: Owner,
        node: NodeId,
        written: &[&tree::Param],
        params: &mut Vec<TypeParam>,
    ) -> Vec<Roots> {
        let mut count = 0;
        let mut of_param = |param: &tree::Param| {
            let Some(span) = param.ty.written.filter(|&span| self.sources.is_user_code(span)) else {
                return Roots::Kept;
            };
            let mut sets = VecDeque::new();
            for _ in 0..roots_given(&param.ty.ty) {
                let place = RootPlace(owner, count);
                count += 1;
                if self.lessons.plain_roots.contains(&place) {
                    sets.push_back(Capture::Root);
                    continue;
                }
                let (name, core) = (Name { span, ..self.core.vars[param.var] }, &mut self.core);
                let entry = self.set_params.implicit.entry((node, place));
                let (var, set) = *entry.or_insert_with(|| (core.type_vars.push(name), core.vars.push(name)));
                params.push(self.declare_set(var, set, SetArgument { captures: CaptureSet::root(), is_used: false }));
                sets.push_back(Capture::Var(set));
            }
            Roots::Parameters(sets)
        };
        written.iter().copied().map(&mut of_param).collect()
    }

    pub fn mark_used(&mut self, set: VarId, span: Span) {
        if let Some(slot) = self.env.find_slot(SlotKey::SetUsed(set)) {
            self.env.grow(slot, Capture::Root, vec![Link { capture: Capture::Root, span }]);
        }
    }

    /// The header, with a mark on each set that the function is known to use.
    pub fn signature_of(&self, header: &Header, result: &Type) -> Signature {
        if header.type_params.iter().all(|param| param.set.is_none()) {
            return header.signature(&self.core, result);
        }
        let type_params = header.type_params.iter().map(|param| self.env.marked_if_used(param)).collect();
        Header { type_params, params: header.params.clone() }.signature(&self.core, result)
    }

    /// Marks each set argument that the callee uses, and refuses one that has come to `*`.
    pub fn close_set_arguments(
        &mut self,
        signature: &Signature,
        declared: &[TypeParam],
        types: &mut [Shape],
        span: Span,
    ) {
        for (index, (arg, (_, bounds))) in types.iter_mut().zip(&signature.type_params).enumerate() {
            let (Some(given), Some(bound)) = (arg.as_set(), bounds.as_set()) else { continue };
            let mut captures = given.captures.clone();
            if self.env.solved_set(&captures).has_root() {
                let param = declared.get(index).and_then(|param| param.set);
                self.set_params.given_root.extend(param);
                self.root_in_set_argument(&captures, param, span);
                captures = self.env.refused();
            }
            *arg = SetArgument { captures, is_used: bound.is_used }.into();
        }
    }

    /// The implicit parameters that nothing uses, and that may be the cause of an error.
    pub fn roots_in_the_way(&self) -> impl Iterator<Item = RootPlace> + '_ {
        let all = self.set_params.implicit.iter().map(|(&(_, place), &(_, set))| (place, set));
        let is_used = |&(_, set): &(RootPlace, VarId)| !self.env.solution(SlotKey::SetUsed(set)).is_empty();
        let used: FxHashSet<RootPlace> = all.clone().filter(is_used).map(|(place, _)| place).collect();
        let is_pressed = |set| self.env.was_in_a_failed_cover(set) || self.set_params.given_root.contains(&set);
        all.filter(move |&(place, set)| !used.contains(&place) && is_pressed(set)).map(|(place, _)| place)
    }
}
