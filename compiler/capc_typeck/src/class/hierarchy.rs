//! Which classes a class extends. This needs names alone, so it comes before any type argument is looked at.

use super::is_universal_name;
use crate::checker::Checker;
use crate::mentions::{Mentions, bare_type_name};
use crate::names::TypeName;
use crate::symbols::{Alias, ClassInfo, Flavor, Progress};
use crate::types::{ClassId, Shape, Type};
use capc_core::Builtin;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast;

const UNIVERSAL_DEFAULTS: &str = "UniversalDefaults";

impl<'a> Checker<'a> {
    /// The class, then its ancestors.
    pub fn lineage(&mut self, class: ClassId) -> Vec<ClassId> {
        self.complete_ancestry(class);
        std::iter::once(class).chain(self.program.classes[class].linearization.iter().copied()).collect()
    }

    pub fn derives(&mut self, class: ClassId, ancestor: ClassId) -> bool {
        class == ancestor || {
            self.complete_ancestry(class);
            self.program.classes[class].linearization.contains(&ancestor)
        }
    }

    pub fn complete_ancestry(&mut self, class: ClassId) {
        if self.symbols[class].ancestry != Progress::Waiting {
            return;
        }
        if let Some(owner) = self.symbols[class].owner {
            self.complete_ancestry(owner);
            if self.symbols[class].ancestry != Progress::Waiting {
                return;
            }
        }
        self.symbols[class].ancestry = Progress::Running;
        let ClassInfo { template, header_scope, enumeration, .. } = self.symbols[class];
        let written = template.map_or(&[][..], |template| &template.parents);
        self.demand.open_ancestries += 1;
        let named: Vec<_> =
            self.isolated(header_scope, |this| written.iter().map(|parent| this.parent_class(&parent.ty)).collect());
        if named.first() == Some(&Some(self.library.builtin_class(Builtin::Matchable))) && !self.program.is_trait(class)
        {
            self.symbols[class].is_value_class = self.isolated(header_scope, |this| this.means_any_val(&written[0].ty));
        }
        self.demand.open_ancestries -= 1;

        if let Some(enumeration) = enumeration.filter(|enumeration| !named.contains(&Some(*enumeration))) {
            self.add_parent(class, enumeration, None);
        }
        for (parent, syntax) in named.into_iter().zip(written) {
            match parent {
                Some(parent)
                    if matches!(self.program.classes[parent].builtin, Some(Builtin::AnyRef | Builtin::Matchable)) => {}
                Some(parent) if self.admit_parent(class, parent, syntax.ty.span) => {
                    self.add_parent(class, parent, Some(syntax))
                }
                _ => self.symbols[class].has_broken_parent = true,
            }
        }
        self.add_implied_parent(class);
        self.symbols[class].ancestry = Progress::Done;
        self.generate_members(class);
    }

    pub fn add_parent(&mut self, class: ClassId, parent: ClassId, syntax: Option<&'a ast::Parent>) {
        let mut linearization = self.lineage(parent);
        let known = &self.program.classes[class].linearization;
        linearization.retain(|ancestor| !known.contains(ancestor));
        linearization.extend(known);
        self.program.classes[class].linearization = linearization;
        self.program.classes[class].is_capability |= self.program.classes[parent].is_capability;
        self.symbols[class].has_broken_parent |= self.symbols[parent].has_broken_parent;
        self.symbols[class].parents.push((parent, syntax));
        self.symbols[parent].children.push(class);
    }

    fn add_implied_parent(&mut self, class: ClassId) {
        let ClassInfo { template: Some(template), ref expected, .. } = self.symbols[class] else { return };
        // `new { … }` extends what is expected of it.
        if template.parents.is_empty()
            && let Some(parent) = expected.as_ref().and_then(|expected| self.key_class(&self.solver.guide(expected)))
            && self.program.classes[parent].builtin.is_none()
            && self.in_scope(self.symbols[class].header_scope, |this| this.is_type_accessible(TypeName::Class(parent)))
        {
            if self.admit_parent(class, parent, template.span) {
                self.add_parent(class, parent, None)
            } else {
                self.symbols[class].has_broken_parent = true
            }
        }
        // A trait's `super.toString` is that of whatever a subclass puts behind it, and there must be a last one.
        let is_stackable = self.program.is_trait(class)
            && !self.program.classes[class].is_capability
            && template.self_type.is_none()
            && self.sources.is_user_code(template.span);
        if is_stackable
            && template
                .body
                .iter()
                .flatten()
                .filter_map(ast::Stmt::definition)
                .flat_map(|member| Mentions::of(ast::Node::Definition(member)).supers)
                .any(|name| is_universal_name(&name))
            && let Some(defaults) = self.library_class(UNIVERSAL_DEFAULTS)
        {
            self.add_parent(class, defaults, None);
        }
        let mut linearization = std::mem::take(&mut self.program.classes[class].linearization);
        linearization.sort_by_key(|&ancestor| self.is_universal_defaults(ancestor));
        self.program.classes[class].linearization = linearization;
    }

    pub(super) fn is_universal_defaults(&self, class: ClassId) -> bool {
        let name = self.program.classes[class].name;
        name.text == UNIVERSAL_DEFAULTS && !self.sources.is_user_code(name.span)
    }

    /// Gives `None` after an error.
    fn parent_class(&mut self, ty: &'a ast::Type) -> Option<ClassId> {
        let resolved = match &ty.kind {
            ast::TypeKind::Annotated { ty, .. } | ast::TypeKind::Capturing { ty, .. } => return self.parent_class(ty),
            ast::TypeKind::Named { path, .. } => match self.type_name(path)?.name {
                TypeName::Class(class) => return Some(class),
                TypeName::Any => return Some(self.library.builtin_class(Builtin::AnyRef)),
                TypeName::Alias(alias) => self.expansion(alias).1,
                TypeName::Nothing | TypeName::Param(_) => Type::NOTHING,
            },
            _ => self.written_type(ty),
        };
        match resolved.shape {
            Shape::Class(class, _) => return Some(class),
            Shape::Error => {}
            Shape::Function(function) => {
                let class = self.function_class(&function);
                if class.is_none() {
                    let error = Diagnostic::error(
                        codes::FUNCTION_PARENT,
                        ty.span,
                        "a class can extend only a plain function type of at most three parameters",
                    );
                    self.reports.add(
                        error.help(
                            "give the class an `apply` method, and pass `value.apply` where a function is needed",
                        ),
                    );
                }
                return class;
            }
            _ => self.reports.error(codes::PARENT, ty.span, "only a class or a trait can be extended"),
        }
        None
    }

    /// Tells apart the two names of the class `Matchable`, for a type that is known to be that class.
    fn means_any_val(&mut self, ty: &'a ast::Type) -> bool {
        let ast::TypeKind::Named { path, .. } = &ty.kind else { return false };
        match self.type_name(path).map(|named| named.name) {
            Some(TypeName::Alias(alias)) => {
                let Alias { scope, ty, type_params, .. } = self.symbols[alias];
                type_params.is_empty() && self.in_scope(scope, |this| this.means_any_val(ty))
            }
            _ => bare_type_name(ty) != Some("Matchable".into()),
        }
    }

    fn ancestors_with(&mut self, class: ClassId, parent: ClassId) -> usize {
        let added = self.lineage(parent);
        let known = &self.program.classes[class].linearization;
        known.len() + added.iter().filter(|ancestor| !known.contains(ancestor)).count()
    }

    fn admit_parent(&mut self, class: ClassId, parent: ClassId, span: Span) -> bool {
        self.complete_ancestry(parent);
        let name = self.program.class_name(parent);
        if self.symbols[parent].ancestry == Progress::Running {
            self.reports.error(codes::CYCLE, span, format!("`{name}` would be its own ancestor"));
            return false;
        }
        if self.ancestors_with(class, parent) > capc_core::MAX_ANCESTORS {
            if !self.symbols[parent].has_broken_parent {
                self.reports.error(
                    codes::TYPE_SIZE,
                    span,
                    format!("a class can have at most {} ancestors", capc_core::MAX_ANCESTORS),
                );
            }
            return false;
        }
        let is_first = self.symbols[class].parents.is_empty();
        let needed = if self.program.is_trait(parent) { self.program.superclass(parent) } else { None };
        let problem = if self.program.classes[parent].builtin.is_some() {
            format!("`{name}` is built in, and cannot be extended")
        } else if self.symbols.is_final(parent) {
            format!("`{name}` is final")
        } else if self.symbols[parent].flavor == Flavor::Enum && self.symbols[class].enumeration != Some(parent) {
            format!("`{name}` is an enum, and only its cases extend it")
        } else if self.symbols.is_sealed(parent)
            && self.program.classes[parent].span.file != span.file
            && self.sources.is_user_code(span)
            // The entries of a session are one script.
            && (self.entry.is_none() || !self.sources.is_user_code(self.program.classes[parent].span))
        {
            format!("`{name}` is sealed, and can be extended only in its own file")
        } else if self.symbols[class].parents.iter().any(|(known, _)| *known == parent) {
            format!("`{name}` is inherited twice")
        } else if !is_first && !self.program.is_trait(parent) {
            format!("`{name}` is a class, so it can only be the first parent")
        } else if let Some(needed) =
            needed.filter(|&needed| !is_first && !self.program.classes[class].linearization.contains(&needed))
        {
            format!("`{name}` can only be mixed into a subclass of `{}`", self.program.class_name(needed))
        } else if self.symbols[class].is_case
            && self.lineage(parent).iter().any(|&ancestor| self.symbols[ancestor].is_case)
        {
            format!("a case class cannot extend the case class `{name}`")
        } else {
            return true;
        };
        self.reports.error(codes::PARENT, span, problem);
        false
    }

    /// All classes that extend a sealed class directly.
    pub fn children(&mut self, class: ClassId) -> Vec<ClassId> {
        let file = self.program.classes[class].span.file;
        // For `sealed`, the whole library counts as one file.
        let is_library = !self.sources.is_user_code(self.program.classes[class].span);
        if self.caches.linked_files.insert(file) {
            for other in self.program.classes.keys() {
                let span = self.program.classes[other].span;
                if (span.file == file || is_library && !self.sources.is_user_code(span))
                    && !self.symbols[other].is_local
                {
                    self.complete_ancestry(other);
                }
            }
        }
        let mut children = self.symbols[class].children.clone();
        children.sort_unstable();
        children
    }
}
