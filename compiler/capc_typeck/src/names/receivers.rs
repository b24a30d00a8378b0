//! The receiver that a name found in a class or an import is selected on.

use super::Prefix;
use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::names::{FrameKind, ScopeId};
use crate::symbols::{Flavor, Target, TermId};
use crate::tree::{Args, Expr, ExprKind};
use crate::types::{ClassId, Type};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::Ident;
use std::rc::Rc;

impl Checker<'_> {
    /// The innermost class frame whose class passes the test.
    pub fn class_frame(&mut self, test: impl Fn(&mut Self, ClassId) -> bool) -> Option<(ScopeId, ClassId)> {
        self.find_in_frames(|this, frame| match this.scopes[frame].kind {
            FrameKind::Class { class, .. } => test(this, class).then_some((frame, class)),
            _ => None,
        })
    }

    /// The class that `this` or `C.this` means.
    pub fn named_class_frame(&mut self, name: Option<Ident>, span: Span) -> Option<(ScopeId, ClassId)> {
        let found =
            self.class_frame(|this, class| name.is_none_or(|name| this.program.classes[class].name.text == name.name));
        if found.is_none() {
            let place = name.map_or("a class, a trait or an object".into(), |name| format!("`{}`", name.name));
            self.reports.error(
                codes::MISPLACED,
                span,
                format!("`this` and `super` can only be used in the body of {place}"),
            );
        }
        found
    }

    /// The `this` of the class frame `target`, as the current scope reaches it.
    pub fn this_of(&mut self, target: ScopeId, span: Span) -> Expr {
        let this = self.reach_this(target, span);
        self.mark_outers_used(&this);
        this
    }

    pub fn this_type_of(&mut self, target: ScopeId) -> Type {
        self.reach_this(target, Span::NONE).ty
    }

    fn reach_this(&mut self, target: ScopeId, span: Span) -> Expr {
        // The instance of the class frame passed last, and whether a `Lifted` frame was passed since the last block.
        let mut inner: Option<(ClassId, Expr)> = None;
        let mut lifted: Option<Option<ClassId>> = None;
        let found = self.find_in_frames(|this, frame| {
            match this.scopes[frame].kind {
                FrameKind::Lifted(class) => lifted = Some(class),
                FrameKind::Local(_) | FrameKind::Body(_) => lifted = None,
                FrameKind::Class { class, this: var, ref ty } => {
                    let ty = Type::clone(ty);
                    let instance = match (lifted, this.symbols[class].flavor) {
                        (None, _) => Expr::var(var, ty, span),
                        (Some(Some(nested)), _) => {
                            let nested_this = inner.take().filter(|(class, _)| *class == nested);
                            this.outer_instance(nested, nested_this.map(|(_, instance)| instance), span)
                        }
                        (Some(None), Flavor::Object(object)) => this.emit(object, None, Args::default(), ty, span),
                        (Some(None), _) => Expr::error(span),
                    };
                    if frame == target {
                        return Some(instance);
                    }
                    inner = Some((class, instance));
                }
                _ => {}
            }
            None
        });
        found.unwrap_or_else(|| Expr::error(span))
    }

    /// The instance around `instance`, or around the one under construction.
    pub fn outer_instance(&mut self, class: ClassId, instance: Option<Expr>, span: Span) -> Expr {
        let Some(outer) = self.symbols[class].outer else { return Expr::error(span) };
        let ty = self.program.members[outer.member].function.result.ty.clone();
        let Some(instance) = instance else { return Expr::var(outer.var, ty, span) };
        let substitution = self.seen_from(&instance.ty, class);
        let ty = self.solver.substitute(&ty, &substitution);
        self.program.select_member(instance, outer.member, Args::default(), ty, span)
    }

    pub fn mark_outers_used(&mut self, path: &Expr) {
        let class = match &path.kind {
            ExprKind::Select { receiver, member, .. } => {
                self.mark_outers_used(receiver);
                Some(self.program.members[*member].owner)
            }
            ExprKind::Var(var) => self.scopes.enclosing().find_map(|frame| match self.scopes[frame].kind {
                FrameKind::Lifted(class) => {
                    class.filter(|&class| self.symbols[class].outer.is_some_and(|outer| outer.var == *var))
                }
                _ => None,
            }),
            _ => None,
        };
        if let Some(outer) = class.and_then(|class| self.symbols[class].outer.as_mut()) {
            outer.used = true;
        }
    }

    pub fn needs_receiver(&self, term: TermId) -> bool {
        match self.symbols[term].target {
            Target::Member(_) | Target::ClassParam(..) => true,
            Target::Constructor(class) => self.symbols[class].outer.is_some(),
            _ => self.symbols[term].header().is_some_and(|header| header.builtin.is_some()),
        }
    }

    /// What the terms that `frame` supplied are selected on, if on anything.
    pub fn receiver_in_frame(&mut self, frame: ScopeId, terms: &[TermId], span: Span) -> Option<Expr> {
        self.receiver_of_name(frame, terms, Ident { name: self.symbols[*terms.first()?].name, span })
    }

    /// The same, for terms that an import or an export may have renamed to `name`.
    pub fn receiver_of_name(&mut self, frame: ScopeId, terms: &[TermId], name: Ident) -> Option<Expr> {
        let term = terms.iter().copied().find(|&term| self.needs_receiver(term))?;
        let (owner, span) = (self.symbols[term].owner?, name.span);
        let (holder, original) = match self.scopes[frame].kind {
            FrameKind::Class { class, .. } => {
                if self.symbols[class].companion == Some(owner)
                    && let Flavor::Object(companion) = self.symbols[owner].flavor
                {
                    return Some(self.object_value(companion, span));
                }
                let this = self.this_of(frame, span);
                (Prefix::Value(Rc::new(self.as_required(this, owner))), name.name)
            }
            FrameKind::Package(package) => (Prefix::Package(package), name.name),
            _ => {
                let original = self.imported(frame, name.name).map_or(name.name, |(_, original)| original);
                match self.import_prefix(frame)? {
                    Prefix::Value(value) => (Prefix::Value(Rc::new(self.relocate(&value, span))), original),
                    package => (package, original),
                }
            }
        };
        self.exported_receiver(holder, term, Ident { name: original, span })
    }

    /// An object, which may be a member of a class around the current scope.
    pub fn object_value(&mut self, object: TermId, span: Span) -> Expr {
        let Some(class) = self.symbols[object].object_class() else { return Expr::error(span) };
        if let Some((frame, _)) = self.class_frame(|_, enclosing| enclosing == class) {
            return self.this_of(frame, span);
        }
        let receiver = self.enclosing_outer(class, span);
        self.read(object, receiver, span)
    }

    /// For an inner class, the nearest instance around the current scope that it could belong to.
    pub fn enclosing_outer(&mut self, class: ClassId, span: Span) -> Option<Expr> {
        let outer = self.symbols[class].outer?.class;
        if let Some((frame, _)) = self.class_frame(|this, enclosing| this.derives(enclosing, outer)) {
            return Some(self.this_of(frame, span));
        }
        match self.symbols[outer].flavor {
            Flavor::Object(object) => Some(self.object_value(object, span)),
            _ => {
                let (inner, outer) = (self.program.class_name(class), self.program.class_name(outer));
                let message = format!("`{inner}` belongs to an instance of `{outer}`, and there is none here");
                let error = Diagnostic::error(codes::NOT_CONSTRUCTIBLE, span, message);
                Some(self.reports.refuse(error.help(format!("move `{inner}` out of `{outer}`, or to its companion"))))
            }
        }
    }

    /// An import's path, as the current scope reaches it.
    fn relocate(&mut self, path: &Expr, span: Span) -> Expr {
        match &path.kind {
            ExprKind::Var(var) => {
                let is_its_frame =
                    |frame: &ScopeId| matches!(self.scopes[*frame].kind, FrameKind::Class { this, .. } if this == *var);
                let frame = self.scopes.enclosing().find(is_its_frame);
                frame.map_or_else(|| Expr { span, ..path.clone() }, |frame| self.this_of(frame, span))
            }
            ExprKind::Select { receiver, member, .. } => {
                let receiver = self.relocate(receiver, span);
                self.program.select_member(receiver, *member, Args::default(), path.ty.clone(), span)
            }
            ExprKind::Block(_, object) => self.relocate(object, span),
            _ => path.clone(),
        }
    }

    /// The classes that a self type lets this expression be used as, if it is a `this`.
    pub fn required_types(&mut self, expr: &Expr) -> Vec<Type> {
        let ExprKind::Var(var) = expr.kind else { return Vec::new() };
        let Some(class) = self.symbols.class_of_this(var) else { return Vec::new() };
        self.complete_parents(class);
        self.program.classes[class].required.clone()
    }

    pub fn required_classes(&mut self, class: ClassId) -> Vec<ClassId> {
        if self.demand.open_ancestries > 0
            || self.symbols[class].template.is_none_or(|template| template.self_type.is_none())
        {
            return Vec::new();
        }
        self.complete_parents(class);
        self.program.classes[class].required.iter().filter_map(|ty| self.solver.class_of(ty)).collect()
    }

    /// Gives `this` the part of its self type that has the members of `owner`.
    pub fn as_required(&mut self, this: Expr, owner: ClassId) -> Expr {
        if self.solver.class_of(&this.ty).is_some_and(|class| self.derives(class, owner)) {
            return this;
        }
        match self.required_types(&this).into_iter().find(|ty| self.args_as(ty, owner).is_some()) {
            Some(ty) => Expr { ty, ..this },
            None => this,
        }
    }
}
