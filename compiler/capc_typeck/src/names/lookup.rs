//! Looking names up, from the innermost frame outwards.

use super::Prefix;
use crate::checker::Checker;
use crate::names::{FrameKind, ScopeId, TypeName};
use crate::symbols::{Access, PackageId, Source, TermId, Terms};
use crate::types::ClassId;
use capc_span::{Diagnostic, Span, Symbol, codes};
use capc_syntax::ast::Ident;

impl Checker<'_> {
    /// The terms that `name` means here, and the frame that supplies them.
    pub fn lookup_term(&mut self, name: Symbol) -> Option<(Terms, ScopeId)> {
        self.lookup(|this, frame| Some(this.terms_in_frame(frame, name)).filter(|terms| !terms.is_empty()))
    }

    pub fn lookup_type(&mut self, name: Symbol) -> Option<(TypeName, ScopeId)> {
        self.lookup(|this, frame| this.type_in_frame(frame, name))
    }

    /// A definition wins over an import that stands beside it.
    fn lookup<T>(&mut self, in_frame: impl Fn(&mut Self, ScopeId) -> Option<T>) -> Option<(T, ScopeId)> {
        let (found, frame) = self.find_in_frames(|this, frame| Some((in_frame(this, frame)?, frame)))?;
        let home = self.scopes.home(frame);
        if home != frame
            && let Some(defined) = in_frame(self, home)
        {
            return Some((defined, home));
        }
        Some((found, frame))
    }

    /// Leaves out what is not accessible from the current scope.
    pub fn terms_in_frame(&mut self, frame: ScopeId, name: Symbol) -> Terms {
        match &self.scopes[frame].kind {
            FrameKind::Local(names) => names.terms.get(&name).cloned().unwrap_or_default(),
            FrameKind::Package(package) => self.package_terms(*package, name),
            FrameKind::Class { class, .. } => {
                let class = *class;
                let mut terms = self.members_of_this(class, name);
                for required in self.required_classes(class) {
                    if terms.is_empty() {
                        terms = self.accessible_members(required, name);
                    }
                }
                if terms.is_empty()
                    && let Some(cases) = self.symbols.enum_case_names(class)
                {
                    terms.extend(cases.terms.get(&name).into_iter().flatten().copied());
                    terms.retain(|term| self.symbols.is_enum_case(*term));
                }
                terms
            }
            FrameKind::Import(_) => match self.imported(frame, name) {
                Some((prefix, name)) => self.terms_of_prefix(&prefix, name),
                None => Terms::new(),
            },
            FrameKind::Lifted(_) | FrameKind::Header(_) | FrameKind::Body(_) => Terms::new(),
        }
    }

    fn type_in_frame(&mut self, frame: ScopeId, name: Symbol) -> Option<TypeName> {
        match &self.scopes[frame].kind {
            FrameKind::Local(names) => names.types.get(&name).copied(),
            FrameKind::Package(package) => self.type_of_prefix(&Prefix::Package(*package), name),
            FrameKind::Class { class, .. } => {
                let class = *class;
                self.member_type(class, name)
                    .or_else(|| {
                        self.required_classes(class).into_iter().find_map(|other| self.member_type(other, name))
                    })
                    .or_else(|| {
                        let found = *self.symbols.enum_case_names(class)?.types.get(&name)?;
                        matches!(found, TypeName::Class(case) if self.symbols[case].enumeration.is_some())
                            .then_some(found)
                    })
            }
            FrameKind::Import(_) => {
                let (prefix, name) = self.imported(frame, name)?;
                self.type_of_prefix(&prefix, name)
            }
            FrameKind::Lifted(_) | FrameKind::Header(_) | FrameKind::Body(_) => None,
        }
    }

    fn package_terms(&mut self, package: PackageId, name: Symbol) -> Terms {
        let mut terms = self.symbols[package].terms.get(&name).cloned().unwrap_or_default();
        terms.retain(|term| {
            let access = self
                .symbols
                .constructor_among(&[*term])
                .map_or(self.symbols[*term].access, |class| self.symbols[class].access);
            self.is_term_accessible(*term) && (access != Access::Private || self.scopes.is_inside(package))
        });
        terms
    }

    pub fn terms_of_prefix(&mut self, prefix: &Prefix, name: Symbol) -> Terms {
        let terms = match prefix {
            Prefix::Package(package) => self.package_terms(*package, name),
            Prefix::Value(value) => match self.solver.class_of(&value.ty) {
                Some(class) => self.accessible_members(class, name),
                None => Terms::new(),
            },
        };
        if terms.is_empty() && self.falls_back_on_root(prefix, name) {
            self.package_terms(self.library.root, name)
        } else {
            terms
        }
    }

    pub fn type_of_prefix(&mut self, prefix: &Prefix, name: Symbol) -> Option<TypeName> {
        let found = match prefix {
            Prefix::Package(package) => self.symbols[*package].types.get(&name).copied().filter(|found| {
                !matches!(found, TypeName::Class(class) if self.symbols[*class].access == Access::Private)
                    || self.scopes.is_inside(*package)
            }),
            Prefix::Value(value) => self.solver.class_of(&value.ty).and_then(|class| self.member_type(class, name)),
        };
        let root = &self.symbols[self.library.root];
        let found =
            found.or_else(|| root.types.get(&name).copied().filter(|_| self.falls_back_on_root(prefix, name)))?;
        self.is_type_accessible(found).then_some(found)
    }

    /// Scala keeps `Ordering` in `scala.math` and `StringBuilder` in `mutable`, and the library keeps both in its root.
    fn falls_back_on_root(&self, prefix: &Prefix, name: Symbol) -> bool {
        let is_moved = ["Ordering", "Ordered", "Numeric", "Integral", "Fractional", "StringBuilder", "Seq", "Iterable"];
        matches!(prefix, Prefix::Package(package) if self.library.packages.contains(package))
            && is_moved.contains(&name.as_str())
    }

    fn member_type(&mut self, class: ClassId, name: Symbol) -> Option<TypeName> {
        if let Some(found) = self.symbols[class].names.types.get(&name) {
            return Some(*found);
        }
        // While some class looks for its parents, asking for another's could close a cycle that the program lacks.
        if self.demand.open_ancestries == 0 {
            self.complete_ancestry(class);
        }
        let mut ancestors = self.program.classes[class].linearization.iter();
        let found = ancestors.find_map(|&ancestor| self.symbols[ancestor].names.types.get(&name).copied())?;
        self.is_type_accessible(found).then_some(found)
    }

    pub fn is_term_accessible(&mut self, term: TermId) -> bool {
        match self.symbols[term].source {
            Source::Constructor(class) => self.is_type_accessible(TypeName::Class(class)),
            _ => self.is_accessible(self.symbols[term].access, self.symbols[term].owner),
        }
    }

    pub fn is_type_accessible(&mut self, name: TypeName) -> bool {
        match name {
            TypeName::Class(class) => self.is_accessible(self.symbols[class].access, self.symbols[class].owner),
            TypeName::Alias(alias) => self.is_accessible(self.symbols[alias].access, self.symbols[alias].owner),
            _ => true,
        }
    }

    pub fn is_accessible(&mut self, access: Access, owner: Option<ClassId>) -> bool {
        let owner = match (access, owner) {
            (Access::Library, _) => return self.scopes.in_library(),
            (Access::Public, _) | (_, None) => return true,
            (_, Some(owner)) => owner,
        };
        let grants =
            |this: &mut Self, class| class == owner || access == Access::Protected && this.derives(class, owner);
        let inside = self.find_in_frames(|this, frame| {
            let (FrameKind::Class { class, .. } | FrameKind::Header(class)) = this.scopes[frame].kind else {
                return None;
            };
            (grants(this, class) || this.symbols[class].companion.is_some_and(|other| grants(this, other)))
                .then_some(())
        });
        inside.is_some()
    }

    /// Refuses a use of a local definition from before a `val` that precedes it.
    pub fn check_visible(&mut self, name: Ident, definition: Span, visible_from: u32) -> bool {
        let is_visible = name.span.start >= visible_from || name.span.file != definition.file;
        if !is_visible {
            let message = format!("`{}` is used before it is defined", name.name);
            let error =
                Diagnostic::error(codes::FORWARD_REFERENCE, name.span, message).label(definition, "defined here");
            self.reports.add(error.note("in a block, a use may not reach forward over a `val` or a `var`").help(
                if definition.start < name.span.start {
                    "give it another name, or make it a `def` or a `lazy val` if it is recursive"
                } else {
                    "move the definition up"
                },
            ));
        }
        is_visible
    }
}
