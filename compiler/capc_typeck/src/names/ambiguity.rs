//! Which of several bindings of a name wins.
//!
//! Scala ranks them: a definition in this file, then an import by name, then a wildcard import, then a definition in
//! another file. Within one scope the strongest wins. An inner binding hides an outer one only if it is at least as
//! strong, so in `val max = 1; { import math.*; max }` the name is ambiguous. Here the inner one wins, with a warning.

use crate::checker::Checker;
use crate::names::{FrameKind, Namespace, ScopeId};
use capc_span::{Diagnostic, FileId, Span, Symbol, codes};
use capc_syntax::ast::{self, Ident};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    OtherFile,
    Wildcard,
    NamedImport,
    Definition,
}

#[derive(Clone, Copy)]
struct Binding {
    strength: Strength,
    definition: Span,
    is_inherited: bool,
}

impl Checker<'_> {
    /// The frame with the strongest binding, among `frame` and the rest of its scope.
    pub(super) fn strongest_beside(&mut self, frame: ScopeId, name: Symbol, namespace: Namespace) -> ScopeId {
        let FrameKind::Import(import) = &self.scopes[frame].kind else { return frame };
        let file = import.syntax.span.file;
        let mut best = (self.binding(frame, name, namespace, file).map(|binding| binding.strength), frame);
        let mut other = frame;
        while let (FrameKind::Import(_), Some(parent)) = (&self.scopes[other].kind, self.scopes[other].parent) {
            other = parent;
            let strength = self.binding(other, name, namespace, file).map(|binding| binding.strength);
            if strength > best.0 {
                best = (strength, other);
            }
        }
        best.1
    }

    /// `file` is where the name is used.
    fn binding(&mut self, frame: ScopeId, name: Symbol, namespace: Namespace, file: FileId) -> Option<Binding> {
        let (definition, owner) = match namespace {
            Namespace::Terms => {
                let term = *self.terms_in_frame(frame, name).first()?;
                (self.symbols[term].span, self.symbols[term].owner)
            }
            Namespace::Types => {
                let found = self.type_in_frame(frame, name)?;
                (self.type_name_span(found), None)
            }
        };
        let names_it = |selector: &ast::Selector| matches!(selector, ast::Selector::Name { name: original, rename } if rename.unwrap_or(*original).name == name);
        let strength = match &self.scopes[frame].kind {
            FrameKind::Import(import) if import.syntax.selectors.iter().any(names_it) => Strength::NamedImport,
            FrameKind::Import(_) => Strength::Wildcard,
            FrameKind::Package(_) if definition.file != file || definition.is_none() => Strength::OtherFile,
            _ => Strength::Definition,
        };
        let is_inherited = match (&self.scopes[frame].kind, owner) {
            (&FrameKind::Class { class, .. }, Some(owner)) => {
                self.program.classes[class].linearization.contains(&owner)
            }
            _ => false,
        };
        Some(Binding { strength, definition, is_inherited })
    }

    /// Warns if Scala would not let the binding in `frame` hide one further out.
    pub fn check_unambiguous(&mut self, name: Ident, frame: ScopeId, namespace: Namespace) {
        if !matches!(self.scopes[frame].kind, FrameKind::Import(_) | FrameKind::Class { .. })
            || !self.is_checked_fully(name.span)
        {
            return;
        }
        let Some(found) = self.binding(frame, name.name, namespace, name.span.file) else { return };
        if found.strength == Strength::Definition && !found.is_inherited {
            return;
        }
        let home = self.scopes.home(frame);
        for other in self.scopes.outwards(frame).skip(1).collect::<Vec<_>>() {
            let Some(rival) = self.binding(other, name.name, namespace, name.span.file) else { continue };
            let clashes = if found.is_inherited {
                rival.strength == Strength::Definition
                    && !rival.is_inherited
                    && !self.shares_owner(other, frame, name.name)
            } else {
                rival.strength > found.strength || rival.strength == found.strength && self.scopes.home(other) == home
            };
            if clashes && rival.definition != found.definition {
                return self.report_ambiguous_name(name, found, rival);
            }
        }
    }

    /// Whether the class of the frame `outer` has what the inner class inherits, so that both bindings are one member.
    fn shares_owner(&mut self, outer: ScopeId, inner: ScopeId, name: Symbol) -> bool {
        let FrameKind::Class { class, .. } = self.scopes[outer].kind else { return false };
        let inherited = self.terms_in_frame(inner, name);
        inherited.into_iter().any(|term| self.symbols[term].owner.is_some_and(|owner| self.derives(class, owner)))
    }

    fn report_ambiguous_name(&mut self, name: Ident, found: Binding, rival: Binding) {
        let how = |binding: Binding| match binding.strength {
            _ if binding.is_inherited => "inherited",
            Strength::Wildcard | Strength::NamedImport => "imported",
            _ => "defined further out",
        };
        let message = match (how(found), how(rival)) {
            (first, second) if first == second => format!("`{}` is imported twice, with different meanings", name.name),
            (first, second) => format!("`{}` is both {first} and {second}", name.name),
        };
        let mut warning = Diagnostic::warning(codes::AMBIGUOUS_NAME, name.span, message);
        for (definition, label) in [(found.definition, "it means this one"), (rival.definition, "and not this one")] {
            if self.sources.is_user_code(definition) {
                warning = warning.label(definition, label);
            }
        }
        let help = if found.is_inherited {
            format!("write `this.{}`, or rename the other", name.name)
        } else {
            "write a qualified name, or import only the one that is meant".into()
        };
        self.reports.add(warning.note("Scala refuses this as ambiguous").help(help));
    }
}
