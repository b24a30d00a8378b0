//! Looking names up, from the innermost frame outwards.

use super::Exporter;
use super::Prefix;
use crate::checker::Checker;
use crate::names::{FrameKind, Namespace, ScopeId, TypeName};
use crate::symbols::{PackageId, Terms};
use crate::types::ClassId;
use capc_span::{Diagnostic, Span, Symbol, codes};
use capc_syntax::ast::Ident;

impl Checker<'_> {
    /// The terms that `name` means here, and the frame that supplies them.
    pub fn lookup_term(&mut self, name: Symbol) -> Option<(Terms, ScopeId)> {
        let (terms, frame) = self.find_in_frames(|this, frame| {
            let terms = this.terms_in_frame(frame, name);
            (!terms.is_empty()).then_some((terms, frame))
        })?;
        let strongest = self.strongest_beside(frame, name, Namespace::Terms);
        Some(if strongest == frame { (terms, frame) } else { (self.terms_in_frame(strongest, name), strongest) })
    }

    pub fn lookup_type(&mut self, name: Symbol) -> Option<(TypeName, ScopeId)> {
        let (found, frame) = self.find_in_frames(|this, frame| Some((this.type_in_frame(frame, name)?, frame)))?;
        let strongest = self.strongest_beside(frame, name, Namespace::Types);
        Some(if strongest == frame { (found, frame) } else { (self.type_in_frame(strongest, name)?, strongest) })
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
                if terms.is_empty() { self.exported_terms(Exporter::Class(class), name) } else { terms }
            }
            FrameKind::Import(_) => match self.imported(frame, name) {
                Some((prefix, name)) => self.terms_of_prefix(&prefix, name),
                None => Terms::new(),
            },
            FrameKind::Lifted(_) | FrameKind::Header(_) | FrameKind::Body(_) | FrameKind::Delayed => Terms::new(),
        }
    }

    pub(super) fn type_in_frame(&mut self, frame: ScopeId, name: Symbol) -> Option<TypeName> {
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
            FrameKind::Lifted(_) | FrameKind::Header(_) | FrameKind::Body(_) | FrameKind::Delayed => None,
        }
    }

    fn package_terms(&mut self, package: PackageId, name: Symbol) -> Terms {
        self.fetch_in(package, name);
        let mut terms = self.symbols[package].terms.get(&name).cloned().unwrap_or_default();
        terms.retain(|term| self.is_term_accessible(*term));
        if terms.is_empty() { self.exported_terms(Exporter::Package(package), name) } else { terms }
    }

    pub fn terms_of_prefix(&mut self, prefix: &Prefix, name: Symbol) -> Terms {
        let terms = match prefix {
            Prefix::Package(package) => self.package_terms(*package, name),
            Prefix::Value(value) => match self.solver.class_of(&value.ty) {
                Some(class) => {
                    let own = self.accessible_members(class, name);
                    if own.is_empty() { self.exported_terms(Exporter::Class(class), name) } else { own }
                }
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
        if let Prefix::Package(package) = prefix {
            self.fetch_in(*package, name);
        }
        let found = match prefix {
            Prefix::Package(package) => self.symbols[*package]
                .types
                .get(&name)
                .copied()
                .or_else(|| self.exported_type(Exporter::Package(*package), name)),
            Prefix::Value(value) => self.solver.class_of(&value.ty).and_then(|class| self.member_type(class, name)),
        };
        let root = &self.symbols[self.library.root];
        let found =
            found.or_else(|| root.types.get(&name).copied().filter(|_| self.falls_back_on_root(prefix, name)))?;
        self.is_type_accessible(found).then_some(found)
    }

    /// Scala keeps `Ordering` in `scala.math`, `StringBuilder` in `mutable` and `Integer` in `java.lang`. The library
    /// keeps them all in its root.
    fn falls_back_on_root(&self, prefix: &Prefix, name: Symbol) -> bool {
        const MOVED: &str = "BigDecimal BigInt BigInteger Fractional Integral Iterable MathContext Numeric Ordered \
            Ordering RoundingMode Seq StringBuilder";
        let Prefix::Package(package) = *prefix else { return false };
        self.library.packages.contains(&package) && MOVED.split(' ').any(|moved| name == moved)
            || Some(package) == self.library.java_lang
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
        let found = ancestors.find_map(|&ancestor| self.symbols[ancestor].names.types.get(&name).copied());
        let found = found.or_else(|| self.exported_type(Exporter::Class(class), name))?;
        self.is_type_accessible(found).then_some(found)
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
