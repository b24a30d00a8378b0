//! New instances of capability classes that retain nothing, and so would be pure by the kernel's rules.
//!
//! To give one the set `{*}` would lock it in the first list that it is put in. To count its creation as a use would
//! make a function impure for having a capability of its own. So it gets the set of an *origin*, a variable that is
//! tracked but never used. That is the `this` of the object in whose field it is made, or else a variable at the start of
//! the function around it, which outside widens to one global def. Core needs no rule for it: the set is only wider than
//! the kernel's.
//!
//! An instance that retains something keeps just that set. Whether it does is known only once the slots have settled,
//! so until then the global origin is pure, and nothing that derives from it enters a slot.

use crate::elaborator::{Elaborator, Value};
use crate::env::{Link, Role, Site, SlotKey};
use crate::types::Expected;
use capc_core::{Block, Capture, CaptureSet, ClassId, Def, DefKind, Header, Name, Op, Part, Shape, Type, VarId};
use capc_span::Span;
use capc_typeck::tree::NodeId;
use rustc_hash::FxHashMap;

/// Where the capabilities that are made here belong.
#[derive(Clone, Copy, Default)]
pub(crate) enum Maker {
    #[default]
    Program,
    /// The def, method or lambda with this result.
    Function(NodeId),
    Object(ClassId),
}

#[derive(Default)]
pub(crate) struct Origins {
    /// Present if the user declares a capability class, and in a session.
    global: Option<VarId>,
    local: FxHashMap<NodeId, VarId>,
    is_needed: bool,
}

impl Elaborator<'_> {
    pub fn declare_global_origin(&mut self) {
        if self.tree.classes.values().any(|class| class.is_capability && self.sources.is_user_code(class.span)) {
            self.introduce_global_origin();
        }
    }

    /// Any later part may declare a capability class, so the first gives the def.
    pub fn declare_session_origin(&mut self) -> Option<Def> {
        if self.origins.global.is_some() {
            return None;
        }
        self.introduce_global_origin();
        self.origins.is_needed = true;
        self.origin_def()
    }

    fn introduce_global_origin(&mut self) {
        let var = self.core.vars.push(Name { text: "origin".into(), span: Span::NONE });
        let ty = Type::new(CaptureSet::of(self.slot(SlotKey::Origin)), Shape::Top);
        self.introduce(var, ty, Role::Origin, Site::default());
        self.env.scopes.make_global();
        self.origins.global = Some(var);
    }

    pub fn declare_origin(&mut self, class: ClassId) {
        if self.origins.global.is_some() {
            self.slot(SlotKey::Creates(class));
        }
    }

    /// Makes the origins tracked, which queues each definition that has asked for one.
    pub fn track_new_capabilities(&mut self) {
        if let Some(slot) = self.env.find_slot(SlotKey::Origin) {
            self.env.grow(slot, Capture::Root, vec![Link { capture: Capture::Root, span: Span::NONE }]);
        }
    }

    /// The global origin, as Core has it.
    pub fn origin_def(&self) -> Option<Def> {
        let (true, Some(var)) = (self.origins.is_needed, self.origins.global) else { return None };
        let unit = Value::unit(Span::NONE);
        let (result, body) = (unit.ty.clone(), Block { stmts: Vec::new(), result: unit.into_expr() });
        let (uses, header) = (CaptureSet::root(), Header::default());
        Some(Def { var, kind: DefKind::Plain, uses, header, result, body, span: Span::NONE })
    }

    /// Starts the body of the function with this result.
    pub fn start_making(&mut self, function: NodeId) {
        self.enclosing.maker = Maker::Function(function);
        if let (Some(&var), Some(global)) = (self.origins.local.get(&function), self.origins.global) {
            self.define(var, Role::Origin, Type::new(CaptureSet::of(global), Shape::Top), Value::unit(Span::NONE));
        }
    }

    /// Where a capability belongs that is made for a field or a lazy member of this type.
    pub fn maker_for_member(&self, owner: ClassId, ty: &Type) -> Maker {
        let may_keep_one = || {
            ty.captures.has_root()
                || ty.any(|part| matches!(part, Part::Shape(shape) if matches!(shape, Shape::Function(_)) || self.is_new_capability(shape)))
        };
        if self.origins.global.is_some() && may_keep_one() { Maker::Object(owner) } else { Maker::Program }
    }

    /// The global origin, if the class or an ancestor keeps a capability of its own making.
    pub fn created_by(&self, class: ClassId) -> CaptureSet {
        if self.origins.global.is_none() {
            return CaptureSet::empty();
        }
        self.core
            .linearization(class)
            .flat_map(|owner| self.env.solution(SlotKey::Creates(owner)).vars().next())
            .collect()
    }

    /// Whether a value of this shape is or holds a capability, even if it was made from nothing.
    pub fn is_new_capability(&self, shape: &Shape) -> bool {
        let (Some(_), &Shape::Class(id, _)) = (self.origins.global, shape) else { return false };
        let class = &self.tree.classes[id];
        (class.is_capability && self.sources.is_user_code(class.span)) || !self.created_by(id).is_empty()
    }

    /// What a capability that is made here derives from. Absent until origins are tracked.
    pub fn origin(&mut self, span: Span) -> Option<VarId> {
        let global = self.origins.global.filter(|&global| self.env.is_tracked(Capture::Var(global)))?;
        self.origins.is_needed = true;
        match self.enclosing.maker {
            Maker::Program => Some(global),
            Maker::Function(function) => {
                let var = *self.origins.local.entry(function).or_insert_with(|| self.core.vars.push(Name::default()));
                if self.env.scopes.contains(var) {
                    return Some(var);
                }
                self.env.agenda.repeat_current();
                None
            }
            Maker::Object(class) => {
                let capture = Capture::Var(global);
                self.env.grow(self.env.find_slot(SlotKey::Creates(class))?, capture, vec![Link { capture, span }]);
                Some(self.core.classes[class].this)
            }
        }
    }

    /// Tracks the result of a `new`, or of a call that is narrowed, if it is a capability and has come out pure.
    pub fn tracked_if_new(&mut self, mut value: Value, expected: Option<Expected>) -> Value {
        let is_made = match value.op {
            Op::New(class, _) => self.is_new_capability(&value.ty.shape) && !self.must_be_pure(class),
            Op::Call { narrow, .. } | Op::Invoke { narrow, .. } => narrow && self.is_new_capability(&value.ty.shape),
            _ => false,
        };
        if is_made
            && self.env.is_pure(&value.ty)
            && !expected.is_some_and(|expected| self.names_an_owner(expected.ty))
            && let Some(origin) = self.origin(value.site.span)
        {
            value.ty.captures = CaptureSet::of(origin);
        }
        value
    }

    /// Whether the type says what a new capability belongs to: it has a written set, or is a capability class with `{}`.
    fn names_an_owner(&self, ty: &Type) -> bool {
        match &ty.shape {
            Shape::Boxed(content) => self.names_an_owner(content),
            _ if ty.captures.has_root() || self.env.slot_in(&ty.captures).is_some() => false,
            Shape::Class(class, _) if self.tree.classes[*class].is_capability => true,
            _ => !self.env.is_pure(ty),
        }
    }

    /// Whether the set holds nothing but origins.
    pub fn derives_from_nothing(&self, set: &CaptureSet) -> bool {
        let named = self.env.widened(set, |var| self.env[var].role != Role::Temporary);
        named.iter().all(|capture| matches!(capture, Capture::Var(var) if self.env[var].role == Role::Origin))
    }
}
