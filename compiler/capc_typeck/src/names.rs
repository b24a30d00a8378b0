//! Scopes, and what a name means in one.

mod access;
mod ambiguity;
mod exports;
mod imports;
mod lookup;
mod receivers;
mod scopes;
mod suggest;

pub use exports::Exporter;
pub use imports::Prefix;
pub use scopes::{FrameKind, ScopeId, Scopes};
pub use suggest::closest;

use crate::checker::Checker;
use crate::symbols::{AliasId, PackageId, Passing, Source, Target, Term, TermId, Terms};
use crate::tree::Annotation;
use crate::types::{ClassId, Shape, TyVarId, Type, VarId};
use capc_span::{Span, Symbol};
use capc_syntax::ast::Ident;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Namespace {
    Terms,
    Types,
}

#[derive(Default)]
pub struct Names {
    pub terms: IndexMap<Symbol, Terms, FxBuildHasher>,
    pub types: IndexMap<Symbol, TypeName, FxBuildHasher>,
    pub givens: Vec<TermId>,
    /// The import frame of each `export` clause.
    pub exports: Vec<ScopeId>,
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
    pub fn in_scope<T>(&mut self, scope: ScopeId, step: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scopes.enter(scope);
        let outcome = step(self);
        self.scopes.enter(outer);
        outcome
    }

    pub fn in_new_scope<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let scope = self.scopes.new_local_frame(self.scopes.current());
        let outcome = self.in_scope(scope, step);
        self.body.refinements.end(scope, &mut self.solver);
        outcome
    }

    /// The first answer that `visit` gives, from the current frame outwards.
    pub fn find_in_frames<T>(&mut self, mut visit: impl FnMut(&mut Self, ScopeId) -> Option<T>) -> Option<T> {
        let mut frame = self.scopes.current();
        loop {
            if let Some(found) = visit(self, frame) {
                return Some(found);
            }
            frame = self.scopes[frame].parent?;
        }
    }

    /// The names that a definition entered in this frame joins.
    pub fn names_mut(&mut self, frame: ScopeId) -> &mut Names {
        match self.scopes.kind_mut(frame) {
            FrameKind::Package(package) => &mut self.symbols[*package],
            FrameKind::Class { class, .. } => &mut self.symbols[*class].names,
            FrameKind::Local(names) => names,
            _ => unreachable!("definitions are entered only in packages, classes and local frames"),
        }
    }

    /// The outermost package around the current scope, other than the library's.
    pub fn user_root(&self) -> PackageId {
        let packages = self.scopes.enclosing().filter_map(|frame| match self.scopes[frame].kind {
            FrameKind::Package(package) if !self.scopes[frame].in_library => Some(package),
            _ => None,
        });
        packages.last().unwrap_or(self.library.root)
    }

    /// Makes a term visible in a frame.
    pub fn publish(&mut self, frame: ScopeId, term: TermId) {
        let Term { name, span, is_given, .. } = self.symbols[term];
        if is_given {
            self.names_mut(frame).givens.push(term);
        }
        if name.is_empty() || name == "_" || name.ends_with('$') {
            return;
        }
        let earlier = self.names_mut(frame).terms.get(&name).and_then(|terms| terms.last().copied());
        match earlier {
            Some(earlier) if !self.symbols.can_share_name(earlier, term) => {
                self.reports.duplicate(name, span, self.symbols[earlier].span)
            }
            _ => self.names_mut(frame).terms.entry(name).or_default().push(term),
        }
    }

    pub fn publish_type(&mut self, frame: ScopeId, name: Ident, ty: TypeName) -> bool {
        if name.is_missing() || name.is_wildcard() {
            return false;
        }
        let known = *self.names_mut(frame).types.entry(name.name).or_insert(ty);
        if known != ty {
            self.reports.duplicate(name.name, name.span, self.type_name_span(known));
        }
        known == ty
    }

    pub fn type_name_span(&self, name: TypeName) -> Span {
        match name {
            TypeName::Any | TypeName::Nothing => Span::NONE,
            TypeName::Class(class) => self.program.classes[class].name.span,
            TypeName::Alias(alias) => self.symbols[alias].name.span,
            TypeName::Param(var) => self.solver.param_name(var).span,
        }
    }

    pub fn type_name_text(&self, name: TypeName) -> Symbol {
        match name {
            TypeName::Any => "Any".into(),
            TypeName::Nothing => "Nothing".into(),
            TypeName::Class(class) => self.program.classes[class].name.text,
            TypeName::Alias(alias) => self.symbols[alias].name.name,
            TypeName::Param(var) => self.solver.param_name(var).text,
        }
    }

    /// Binds a parameter or a pattern's variable in the current frame.
    pub fn bind(&mut self, name: Ident, ty: Type) -> VarId {
        self.bind_as(name, ty, Passing::Explicit)
    }

    pub fn bind_as(&mut self, name: Ident, ty: Type, passing: Passing) -> VarId {
        let is_given = passing == Passing::Given;
        let is_conversion = is_given
            && matches!(ty.shape, Shape::Class(class, _) if self.program.classes[class].name.text == "Conversion");
        let var = self.program.new_var(name);
        let term = Term::new(name, Target::Variable(var), Source::Known, self.scopes.current());
        let term = self.symbols.add_term(Term { is_given, result: Some(Annotation::inferred(ty)), ..term });
        if is_conversion {
            self.symbols.add_conversion(term);
        }
        self.publish(self.scopes.current(), term);
        var
    }
}
