//! Scopes, and what a name means in one.

mod imports;
mod lookup;
mod receivers;
mod suggest;

pub use imports::{Import, Prefix};

use crate::prelude::*;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// A frame, together with all the frames around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ScopeId(u32);
cranelift_entity::entity_impl!(ScopeId);

pub struct Frame<'a> {
    pub parent: Option<ScopeId>,
    pub kind: FrameKind<'a>,
    pub in_library: bool,
}

pub enum FrameKind<'a> {
    Package(PackageId),
    Import(Box<Import<'a>>),
    /// A block, a case, or the parameters of a def or a lambda.
    Local(Box<Names>),
    Class {
        class: ClassId,
        this: VarId,
        ty: Type,
    },
    /// What lies inside is moved out of the classes around it, and cannot use their `this` directly. An inner class
    /// names itself here, and reaches them through its outer parameter.
    Lifted(Option<ClassId>),
    /// The header of a class, which may use what is private to its companion.
    Header(ClassId),
    /// The body of a definition that runs as a function of its own.
    Body(TermId),
}

#[derive(Default)]
pub struct Names {
    pub terms: IndexMap<Symbol, Terms, FxBuildHasher>,
    pub types: IndexMap<Symbol, TypeName, FxBuildHasher>,
    pub givens: Vec<TermId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeName {
    Any,
    Nothing,
    Class(ClassId),
    Alias(AliasId),
    Param(TyVarId),
}

impl<'a> Checker<'a> {
    pub fn new_frame(&mut self, parent: ScopeId, kind: FrameKind<'a>) -> ScopeId {
        let in_library = self.frames[parent].in_library;
        self.frames.push(Frame { parent: Some(parent), kind, in_library })
    }

    pub fn new_local_frame(&mut self, parent: ScopeId) -> ScopeId {
        self.new_frame(parent, FrameKind::Local(Box::default()))
    }

    pub fn in_scope<T>(&mut self, scope: ScopeId, step: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let outcome = step(self);
        self.scope = outer;
        outcome
    }

    pub fn in_new_scope<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let scope = self.new_local_frame(self.scope);
        self.in_scope(scope, step)
    }

    pub fn in_library(&self) -> bool {
        self.frames[self.scope].in_library
    }

    /// The current frame and those around it, innermost first.
    pub fn enclosing_frames(&self) -> impl Iterator<Item = ScopeId> + '_ {
        std::iter::successors(Some(self.scope), |&frame| self.frames[frame].parent)
    }

    /// The first answer that `visit` gives, from the current frame outwards.
    pub fn find_in_frames<T>(&mut self, mut visit: impl FnMut(&mut Self, ScopeId) -> Option<T>) -> Option<T> {
        let mut frame = self.scope;
        loop {
            if let Some(found) = visit(self, frame) {
                return Some(found);
            }
            frame = self.frames[frame].parent?;
        }
    }

    /// The names that a definition entered in this frame joins.
    pub fn names_mut(&mut self, frame: ScopeId) -> &mut Names {
        match &mut self.frames[frame].kind {
            FrameKind::Package(package) => &mut self.packages[*package],
            FrameKind::Class { class, .. } => &mut self.classes[*class].names,
            FrameKind::Local(names) => names,
            _ => unreachable!("definitions are entered only in packages, classes and local frames"),
        }
    }

    /// Makes a term visible in a frame.
    pub fn publish(&mut self, frame: ScopeId, term: TermId) {
        let Term { name, span, is_given, .. } = self.terms[term];
        if is_given {
            self.names_mut(frame).givens.push(term);
        }
        if name.is_empty() || name == "_" || name.ends_with('$') {
            return;
        }
        let earlier = self.names_mut(frame).terms.get(&name).and_then(|terms| terms.last().copied());
        match earlier {
            Some(earlier) if !self.can_share_name(earlier, term) => {
                self.duplicate(name, span, self.terms[earlier].span)
            }
            _ => self.names_mut(frame).terms.entry(name).or_default().push(term),
        }
    }

    fn can_share_name(&self, a: TermId, b: TermId) -> bool {
        let overloads = |term: TermId| match self.terms[term].source {
            Source::Method { header, .. } => header.extension.is_some() || !header.clauses.is_empty(),
            source => matches!(source, Source::Constructor(_) | Source::Generated(_)),
        };
        overloads(a) || overloads(b)
    }

    pub fn publish_type(&mut self, frame: ScopeId, name: Ident, ty: TypeName) -> bool {
        if name.is_missing() || name.is_wildcard() {
            return false;
        }
        let known = *self.names_mut(frame).types.entry(name.name).or_insert(ty);
        if known != ty {
            self.duplicate(name.name, name.span, self.type_name_span(known));
        }
        known == ty
    }

    pub fn duplicate(&mut self, name: Symbol, span: Span, earlier: Span) {
        let error = Diagnostic::error(codes::DUPLICATE, span, format!("`{name}` is defined twice"));
        self.report(if earlier.is_none() { error } else { error.label(earlier, "first defined here") });
    }

    pub fn type_name_span(&self, name: TypeName) -> Span {
        match name {
            TypeName::Any | TypeName::Nothing => Span::NONE,
            TypeName::Class(class) => self.program.classes[class].name.span,
            TypeName::Alias(alias) => self.aliases[alias].name.span,
            TypeName::Param(var) => self.program.type_vars[var].span,
        }
    }

    /// Binds a parameter or a pattern's variable in the current frame.
    pub fn bind(&mut self, name: Ident, ty: Type, is_given: bool) -> VarId {
        let var = self.new_var(name);
        let term = Term::new(name, Target::Variable(var), Source::Known, self.scope);
        let term = self.terms.push(Term { is_given, result: Some(Annotation::inferred(ty)), ..term });
        self.publish(self.scope, term);
        var
    }
}
